//! Tests of bodies and the figures built from them.

mod bodies;
mod resizing;
mod skeleton;
mod surfaces;
mod survey;
mod table_wordings;
mod tables;
mod workbooks;

use glam::DVec3;
use pantin_manikin::{Body, Sex};
use peabody::{Figure, Name};

fn name() -> Name {
    Name::legalize("human")
}

/// Small, middling and large bodies of each sex, and some of no typical build.
fn bodies() -> Vec<Body> {
    let typical = |sex| [1.0, 50.0, 99.0].map(|percentile| Body::percentile(sex, percentile).unwrap());
    let random = |sex| [0, 1, 2].map(|index| Body::sample(sex, 7, index));
    Sex::ALL.into_iter().flat_map(|sex| typical(sex).into_iter().chain(random(sex))).collect()
}

fn site(figure: &Figure, path: &str) -> DVec3 {
    let (segment, site) = path.split_once('.').unwrap();
    figure.site_frame(figure.find_site(segment, site).expect(path)).translation
}

/// Angles are listed from the pelvis outward.
fn bend(figure: &mut Figure, joint: &str, angles: &[f64]) {
    let joint = figure.find_joint(joint).expect(joint);
    assert_eq!(figure[joint].axes().len(), angles.len());
    figure.set_values(joint, &angles.iter().rev().copied().collect::<Vec<_>>());
}

fn straighten(figure: &mut Figure) {
    for joint in figure.joints().map(|(key, _)| key).collect::<Vec<_>>() {
        figure.set_values(joint, &[0.0; 3]);
    }
}
