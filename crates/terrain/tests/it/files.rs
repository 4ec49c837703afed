use crate::{grid_bytes, settings, shaped};
use fastrand::Rng;
use pantin_files::Source;
use pantin_terrain::{Heights, Landscape, Script, Settings};
use peabody::syntax::Value;

#[test]
fn a_parameter_file_gives_back_every_setting() {
    let mut own = settings("algorithm carpenter/seed 4000000000/sun 0.1 0.2 -3/hwratio 1.2345678901234/width 1.5m");
    own.set("sky_top", Value::vector([0.3, 0.123456, 1.0])).unwrap();
    assert_eq!(settings(&own.to_text()), own);
    assert_eq!(own.get("width").unwrap(), Value::length(150.0));
}

#[test]
fn a_script_changes_settings_from_frame_to_frame() {
    let text = "sun\t0 3 4\nbrightness 16\n*\nglitter 3\nBrightness,17,,\nwater_color 0 65535 13107\n*\nsea_level 9";
    let mut warnings = Vec::new();
    let script = Script::parse(&Source::new("dawn", text), &mut warnings).unwrap();
    let frames: Vec<_> = script.frames(Settings::default()).collect();
    assert_eq!((script.frame_count(), frames.len(), warnings.len()), (2, 2, 1));
    assert!(warnings[0].to_string().starts_with("dawn:4:1: warning"));
    assert_eq!([0, 1].map(|frame| frames[frame].get("brightness").unwrap()), [16.0.into(), 17.0.into()]);
    assert_eq!(frames[1].get("water_color").unwrap(), Value::vector([0.0, 1.0, 0.2]));
    assert!(frames[1].to_sun().abs_diff_eq(glam::dvec3(0.0, 0.6, -0.8), 1e-12));
}

#[test]
fn a_setting_on_the_line_of_a_frame_is_warned_of() {
    let mut warnings = Vec::new();
    Script::parse(&Source::new("a", "* first frame\n* sea_level 5"), &mut warnings).unwrap();
    assert!(warnings.len() == 1 && warnings[0].to_string().starts_with("a:2:1: warning: `sea_level` is not changed"));
}

#[test]
fn faults_in_text_have_a_place_and_a_cause() {
    for (text, wanted) in [
        ("\nhwratio 0", "2:9: error: `hwratio` must be from 0.25 to 25, not 0"),
        ("zoom nan", "`nan` is not one"),
        ("hwratio 1,5", "takes one value, and has 2"),
        ("sun 0 0 0", "must be a direction"),
        ("sky_top 0.5 0.5 1", "whole numbers from 0 to 65535"),
        ("num_divides 99", "from 1 to 14"),
        ("noise pink", "uniform or gaussian or sinusoidal"),
        ("pantin_landscape 2", "up to version 1"),
        ("figure a { }", "no line of this file"),
        ("", "no line of this file"),
    ] {
        let error = Script::parse(&Source::new("a", text), &mut Vec::new()).unwrap_err().to_string();
        assert!(error.contains(wanted), "{error}");
    }
}

#[test]
fn text_that_is_too_long_or_of_another_kind_is_refused() {
    let fault = |text: String| Script::parse(&Source::new("a", text), &mut Vec::new()).unwrap_err().to_string();
    assert!(fault("*\n".repeat(9 << 20)).contains("up to 16 MiB"));
    let prose = (0..100_000).fold("seed 1\n".to_owned(), |text, line| text + &format!("word{line}\n"));
    assert!(fault(prose).starts_with("a:22:1: error: over 20 keywords"));
}

#[test]
fn no_mutation_of_a_parameter_file_or_a_grid_panics_or_gives_heights_that_are_not_finite() {
    let (text, grid) = (Settings::default().to_text().into_bytes(), grid_bytes(2, |column, row| 900 * column - row));
    let (mut random, mut accepted) = (Rng::with_seed(8), 0);
    for _ in 0..600 {
        let (mut text, mut grid, mut own) = (text.clone(), grid.clone(), Settings::default());
        for _ in 0..random.u8(1..4) {
            let (at, byte) = (random.usize(..text.len()), random.choice(*b"0019-.e* \n#,\xff").unwrap());
            if random.bool() {
                text[at] = byte
            } else {
                text.insert(at, byte)
            }
            let at = random.usize(..grid.len());
            grid[at] = random.u8(..);
        }
        let Ok(script) = Script::parse(&Source::new("a", pantin_files::decode_text(&text)), &mut Vec::new()) else {
            continue;
        };
        script.apply(&mut own);
        for (name, value) in [("algorithm", "carpenter"), ("num_divides", "3")] {
            own.set_from_text(name, value).unwrap();
        }
        let land = Landscape::new(own, Heights::from_grid_bytes(&grid).ok()).unwrap();
        assert!(land.heights().values().iter().all(|height| height.is_finite()));
        accepted += 1;
    }
    assert!((100..500).contains(&accepted), "{accepted}");
}

#[test]
fn a_bad_grid_says_what_is_wrong() {
    let fault = |bytes: &[u8]| Heights::from_grid_bytes(bytes).unwrap_err().message;
    assert!(fault(&[]).contains("too short"));
    assert!(fault(&[3, 0, 0, 0]).contains("little-endian"));
    assert!(fault(&[0, 14, 0, 0]).contains("and this has 4"));
    assert!(fault(&grid_bytes(3, |_, _| 0)[..163]).contains("has 164 bytes"));
}

#[test]
fn height_maps_run_from_black_to_white_with_the_back_first() {
    let land = shaped("", |column, row| 100 * row - 500 + i16::from(column == 8 && row == 8) * 200);
    let (mut png, mut raw) = (Vec::new(), Vec::new());
    land.heights().write_png16(&mut png).unwrap();
    land.heights().write_r16(&mut raw).unwrap();
    let image::DynamicImage::ImageLuma16(picture) = image::load_from_memory(&png).unwrap() else { panic!("16 bits") };
    assert_eq!([(8, 0), (0, 2), (8, 8)].map(|(x, y)| picture[(x, y)].0[0]), [0, 13107, 65535]);
    assert_eq!(raw, picture.iter().flat_map(|height| height.to_le_bytes()).collect::<Vec<_>>());
}

#[test]
fn a_dxf_has_every_triangle_with_z_up_and_a_flat_sea() {
    let mut bytes = Vec::new();
    shaped("width 32768/sea_level 50", |_, row| 400 - 100 * row).write_dxf(&mut bytes).unwrap();
    let lines: Vec<_> = str::from_utf8(&bytes).unwrap().lines().collect();
    let values = |code| lines.chunks(2).filter(move |pair| pair[0] == code).map(|pair| pair[1]);
    assert_eq!((values("0").filter(|&own| own == "3DFACE").count(), lines.last()), (128, Some(&"EOF")));
    assert_eq!(["10", "20", "30"].map(|code| values(code).next().unwrap()), ["-16384", "16384", "400"]);
    assert_eq!((values("31").next_back(), values("8").filter(|&layer| layer == "sea").count()), (Some("50"), 64));
}
