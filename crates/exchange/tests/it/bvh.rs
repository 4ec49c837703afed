use crate::*;
use pantin_exchange::{ExportOptions, Unit, export_motion};
use peabody::Environment;

const SPACED: &str = include_str!("spaced.bvh");

fn open_bvh(text: impl AsRef<[u8]>) -> Imported {
    open_moving(&Folder::new().write("take.bvh", text))
}

/// A root, a child 10 along x with `channels`, and a tip 5 along y from that.
fn chain(channels: &str, time: &str, rows: &[&str]) -> String {
    let count = channels.split_whitespace().count();
    format!(
        "HIERARCHY\nROOT a {{ OFFSET 0 0 0\nJOINT b {{ OFFSET 10 0 0 CHANNELS {count} {channels}\n\
        JOINT tip {{ OFFSET 0 5 0 }} }} }}\nMOTION\nFrames: {}\nFrame Time: {time}\n{}",
        rows.len(),
        rows.join("\n")
    )
}

#[test]
fn names_with_spaces_and_colons_and_mixed_orders_give_the_right_place() {
    let take = open_bvh(SPACED);
    let names: Vec<_> = take.figure.segments().map(|(_, segment)| &**segment.name()).collect();
    assert_eq!(names, ["Rig_Hips", "Rig_Upper_Back", "Rig_Head"]);
    assert_near(base(&take.figure, "Rig_Head"), [0.0, 120.0, 5.0]);
    assert_within(base(&posed(&take, 1.0), "Rig_Head"), [19.3043, 108.9951, 0.9645], 1e-4);
}

#[test]
fn channels_apply_in_their_order_and_a_position_replaces_its_offset() {
    let cases = [
        ("Zrotation Xrotation", "90 90", [10.0, 0.0, 5.0]),
        ("Xrotation Zrotation", "90 90", [5.0, 0.0, 0.0]),
        ("Zrotation Xrotation Zrotation", "90 90 -90", [10.0, 5.0, 0.0]),
        ("Zrotation Xposition", "90 3", [-2.0, 0.0, 0.0]),
        ("zPOSITION Yposition", "1 2", [10.0, 7.0, 1.0]),
    ];
    for (channels, row, expected) in cases {
        assert_near(base(&open_bvh(chain(channels, "1", &[row])).figure, "tip"), expected);
    }
}

#[test]
fn a_frame_time_is_a_whole_rate_only_where_its_digits_allow() {
    for (time, rate) in
        [(".03333", 30.0), ("0.0083333", 120.0), ("0.03", 100.0 / 3.0), ("0.033367", 29.9697), ("2", 0.5)]
    {
        let found = open_bvh(chain("Zrotation", time, &["0", "1"])).clips[0].1.rate_hz();
        assert!((found - rate).abs() < 1e-4, "{time} gave {found}");
    }
}

#[test]
fn between_samples_a_joint_turns_the_short_way() {
    let take = open_bvh(chain("Zrotation", "1", &["170", "-170"]));
    assert_near(base(&posed(&take, 0.5), "tip"), [10.0, -5.0, 0.0]);
    // The same rotation, spelled both ways.
    let take = open_bvh(chain("Zrotation Yrotation Xrotation", "1", &["90 0 0", "-90 180 180"]));
    assert_near(base(&posed(&take, 0.5), "tip"), [5.0, 0.0, 0.0]);
}

#[test]
fn a_unit_and_an_up_axis_can_be_given() {
    let (folder, mut options) = (Folder::new(), ImportOptions::default());
    (options.unit, options.z_up) = (Some(Unit::Inch), true);
    let (figure, _) = try_open(&folder.write("a.bvh", SPACED), &options).unwrap();
    assert_near(base(&figure, "Rig_Head"), DVec3::new(0.0, 5.0, -120.0) * 2.54);
}

#[test]
fn positions_at_zero_collapse_a_bone_with_a_warning_unless_offsets_are_kept() {
    let (folder, mut options) = (Folder::new(), ImportOptions::default());
    let path = folder.write("a.bvh", chain("Xposition Yposition Zposition", "1", &["0 0 0"]));
    let (figure, warnings) = open(&path);
    assert_near(base(&figure, "b"), [0.0; 3]);
    assert!(warnings[0].contains("`keep_offsets`"));
    options.keep_offsets = true;
    assert_near(base(&try_open(&path, &options).unwrap().0, "b"), [10.0, 0.0, 0.0]);
}

#[test]
fn two_skeletons_with_the_same_names_are_one_figure() {
    let root = "ROOT hip\n{ OFFSET 0 9 0 CHANNELS 1 Xposition }\n";
    let take = open_bvh(format!("HIERARCHY\n{root}{root}MOTION\nFrames: 1\nFrame Time: 0\n3 4"));
    assert_near(base(&take.figure, "hip"), [3.0, 9.0, 0.0]);
    assert_near(base(&take.figure, "hip2"), [4.0, 9.0, 0.0]);
}

#[test]
fn faults_are_named_with_their_line() {
    let faults = [
        (" 20 -60", " 20", "25:1: error: this row has 8 values, and the joints have 9 channels"),
        ("1.5 90", "N/A 90", "25:1: error: expected a number"),
        ("1.5 90", "1,5 90", "write decimals with a point"),
        (".0333333", "0", "23:13: error: the frame time must be above zero"),
        ("CHANNELS 3", "CHANNELS 99999999999", "10:3: error: expected a channel"),
        ("Yposition", "Xposition", "already has `Xposition`"),
        ("}\nMOTION", "MOTION", "found `MOTION`"),
    ];
    for (right, wrong, message) in faults {
        assert_refused("a.bvh", SPACED.replace(right, wrong), message);
    }
    let deep = format!("HIERARCHY ROOT a {{{}", " JOINT b {".repeat(30_000));
    assert_refused("a.bvh", deep, "limit of 20000 joints");
    let (_, warnings) = open(&Folder::new().write("a.bvh", SPACED.replace("Frames: 2", "Frames: 4000000000")));
    assert_eq!(warnings, ["this says 4000000000 frames, and there are 2"]);
}

#[test]
fn a_lost_value_holds_the_last_one_with_a_warning() {
    let (folder, mut warnings) = (Folder::new(), Vec::new());
    let path = folder.write("a.bvh", chain("Zrotation", "1", &["-nan(ind)", "90", "1.#QNAN", "inf", "0"]));
    let take = import_with_motion(&path.into(), &Finder::default(), &ImportOptions::default(), &mut warnings).unwrap();
    assert!(warnings[0].message.contains("3 in all"));
    (0..4).for_each(|sample| assert_near(base(&posed(&take, sample.into()), "tip"), [5.0, 0.0, 0.0]));
}

#[test]
fn harmless_blemishes_change_nothing() {
    let plain = chain("Zrotation Xscale", "1", &["0 1", "90 1"]);
    let blemishes = [
        ("HIERARCHY", "# From a tracker\nHIERARCHY // of one actor"),
        ("Frame Time", "FrameTime"),
        ("0 1\n90 1", "0\n1 90\n1"),
        ("0 1\n90 1", "0 1 90 1"),
        ("OFFSET 0 5 0", "OFFSET 0 5 0 End Site { OFFSET 0 1 0 CHANNELS 0 }"),
    ];
    for (clean, blemished) in blemishes {
        assert_near(base(&posed(&open_bvh(plain.replace(clean, blemished)), 1.0), "tip"), [5.0, 0.0, 0.0]);
    }
    let (_, warnings) = open(&Folder::new().write("a.bvh", plain.replace("90 1", "90 2")));
    assert!(warnings[0].contains("scale channels are left out"));
}

#[test]
fn damaged_files_never_panic() {
    survives_damage("a.bvh", SPACED.as_bytes());
    survives_mutation("a.bvh", SPACED);
}

#[test]
fn what_is_written_moves_as_what_was_read() {
    let rows = ["0 0 0 10 0", "30 90 -50 12 1", "170 -100 20 9 4"];
    let slides = chain("Yrotation Xrotation Zrotation Xposition Zposition", "0.1", &rows);
    for (text, name) in [(SPACED, "a.bvh"), (&slides, "a.bvh"), (SPACED, "a.glb"), (&slides, "a.gltf")] {
        let (folder, take, mut environment) = (Folder::new(), open_bvh(text), Environment::default());
        let id = environment.add_figure(take.figure.clone()).unwrap();
        let samples = take.clips[0].1.samples();
        let later = (1..samples).map(|sample| {
            let mut later = environment.clone();
            later.edit(id, |figure| *figure = posed(&take, sample as f64)).unwrap();
            later
        });
        export_motion(&environment, later, 30.0, &[id], &folder.path(name), &ExportOptions::default()).unwrap();
        let again = open_moving(&folder.path(name));
        assert_eq!((again.clips[0].1.samples(), again.clips[0].1.rate_hz()), (samples, 30.0));
        for sample in 0..samples {
            let [before, after] = [&take, &again].map(|own| posed(own, sample as f64));
            for (key, frame) in before.segment_frames() {
                let found = after.segment_frame(after.find_segment(before[key].name()).unwrap());
                assert!(found.abs_diff_eq(frame, 1e-4), "{name}, sample {sample}: {found} is not {frame}");
            }
        }
    }
}
