use crate::{land, settings, shaped};
use image::RgbImage;
use pantin_terrain::ViewPart;

/// The land's front edge is at the bottom, its middle at row 83, its back at row 75, and the horizon at row 50.
const VIEW: &str = "image_width 100/image_height 100/zoom 1000/zoffset 32768/yoffset -16384/yxlate 0";
const PLAIN: &str = "fog_level 500000/clouds 0/mottling 0/wave_amplitude 0/mountain_bottom 0 50000 0";

fn picture(lines: &str, height: impl Fn(i16, i16) -> i16) -> RgbImage {
    shaped(&format!("{VIEW}/{PLAIN}/{lines}"), height).picture()
}

fn middle(lines: &str) -> [u8; 3] {
    picture(lines, |_, _| 10)[(50, 83)].0
}

#[test]
fn the_levels_choose_the_colour() {
    let is_only = |part: usize, color: [u8; 3]| (0..3).all(|own| (color[own] > 60) == (own == part));
    let high = "mountain_top 50000 0 0/sea_level -9000/lower_transition -990";
    assert!(is_only(1, middle("")));
    assert!(is_only(0, middle(&format!("{high}/upper_transition 0"))));
    let [red, green, _] = middle(&format!("{high}/upper_transition 1010"));
    assert!(red.abs_diff(green) < 8 && red > 60);
    assert!(middle(&format!("{high}/upper_transition 1010/mountain_gradient hsv"))[0] > red + 50);
    assert!(middle("snow_threshold 5").iter().all(|&part| part > 180));
    assert!(is_only(0, middle("sea_level 20/water_color 50000 0 0/sky_top 0 0 0/sky_bottom 0 0 0")));
}

#[test]
fn slush_holds_snow_only_where_it_is_flat() {
    let slush = "sea_level -32000/snow_threshold 20000/slush 30000/upper_transition 20000/lower_transition 20000";
    assert!(middle(slush)[2] > 180);
    assert!(picture(slush, |column, _| (column - 4) * 7000)[(50, 83)].0[2] < 60);
}

#[test]
fn the_sky_runs_straight_or_round_the_colour_wheel() {
    let sky = |gradient| picture(&format!("sky_top 0 0 65535/sky_bottom 65535 0 0/sky_gradient {gradient}"), |_, _| 0);
    let is_near = |own: [u8; 3], wanted: [u8; 3]| own.iter().zip(wanted).all(|(own, wanted)| own.abs_diff(wanted) < 8);
    assert!(is_near(sky("rgb")[(50, 0)].0, [0, 0, 255]));
    assert!(is_near(sky("rgb")[(50, 25)].0, [128, 0, 128]));
    assert!(is_near(sky("hsv")[(50, 25)].0, [255, 0, 255]));
}

#[test]
fn fog_sun_and_ambient_light_do_what_they_say() {
    let fog = picture("fog_level 1/fog_color 65535 0 0", |_, _| 10);
    assert!(fog.pixels().all(|pixel| pixel.0 == [255, 0, 0]));
    assert_eq!(middle("brightness 0/ambient 0/fog_color 0 0 0"), [0; 3]);
    assert!(middle("sun 0 1 0")[1] > middle("sun 1 0.3 0")[1] + 30);
}

#[test]
fn a_wall_shades_the_side_away_from_the_sun() {
    let wall = |column, _| if column == 4 { 6000 } else { 10 };
    for (sun, lit, shaded) in [("1 0.5 0.2", 66, 33), ("-1 0.5 0.2", 33, 66)] {
        let picture = picture(&format!("sun {sun}/ambient 5"), wall);
        assert!(picture[(lit, 83)].0[1] > 2 * picture[(shaded, 83)].0[1], "{sun}");
    }
}

#[test]
fn waves_vary_the_water_and_lines_are_ink_on_paper() {
    let spread = |lines| {
        let picture = picture(
            &format!(
                "sea_level 5000/sun 0 1 0/water_color 0 30000 50000/wave_x_period 9000/wave_z_period 5000/{lines}"
            ),
            |_, _| 0,
        );
        // Water looks the same all along a row, but for its waves.
        let reds = (0..100).map(|x| picture[(x, 95)].0[0]);
        reds.clone().max().unwrap() - reds.min().unwrap()
    };
    assert!(spread("wave_amplitude 0") <= 1 && spread("wave_amplitude 1") > 5);
    let lines = picture("style lines", |_, _| 10);
    assert!(lines.pixels().all(|pixel| pixel.0[0] == pixel.0[2]) && lines[(50, 10)].0 == [255; 3]);
    assert!((76..99).all(|y| lines[(49, y)].0[0] < 200), "the middle line of the grid is straight ahead");
}

#[test]
fn conforming_brings_the_front_of_the_sea_to_the_bottom() {
    for (part, name, wrong) in [
        (ViewPart::Zoom, "zoom", 70.0),
        (ViewPart::ZOffset, "zoffset", 70.0),
        (ViewPart::YOffset, "yoffset", 70.0),
        (ViewPart::YTranslate, "yxlate", 70.0),
    ] {
        let mut own = settings(VIEW);
        own.set(name, wrong).unwrap();
        own.conform(part).unwrap();
        assert_eq!(own, settings(VIEW));
    }
    assert!(settings("zoffset 0").conform(ViewPart::Zoom).is_err());
}

#[test]
fn any_view_gives_a_picture() {
    for view in
        ["zoffset -32000", "yoffset 0/yxlate 0", "yoffset 9000", "zoom 1", "zoom 100000/yxlate -1000000", "sun 0 -1 0"]
    {
        let picture = land(&format!("num_divides 1/image_width 7/image_height 3/{view}")).picture();
        assert_eq!(picture.dimensions(), (7, 3));
        assert!(picture.pixels().any(|pixel| pixel.0 != [0; 3]), "{view}");
    }
}
