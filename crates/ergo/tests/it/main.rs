//! Tests of each method, against worked examples, hand calculations and other programs.

mod lifting;
mod postures;
mod space;
mod statics;
mod worksheets;

use glam::{DAffine3, DVec3};
use pantin_ergo::{Analysis, Settings};
use pantin_manikin::{Body, Sex};
use pantin_psurf::Psurf;
use pantin_sim::{Puppet, Scene, SimError};
use peabody::{Figure, FigureId, Geometry, Name, SiteId};

/// A scene with one human, named `h`.
struct Shop {
    scene: Scene,
    human: FigureId,
    settings: Settings,
}

fn man() -> Body {
    Body::percentile(Sex::Male, 50.0).unwrap()
}

fn bare_man() -> Figure {
    man().skeleton(Name::legalize("h"))
}

/// With these joints set, and every other at zero.
fn posed(mut figure: Figure, angles: &[(&str, &[f64])]) -> Figure {
    figure
        .joints()
        .map(|(key, _)| key)
        .collect::<Vec<_>>()
        .into_iter()
        .for_each(|key| figure.set_values(key, &[0.0; 3]));
    angles.iter().for_each(|(joint, values)| figure.set_values(figure.find_joint(joint).expect(joint), values));
    figure
}

impl Shop {
    fn with(figure: Figure) -> Self {
        let mut scene = Scene::default();
        let human = scene.edit(|environment| environment.add_figure(figure)).unwrap();
        Self { scene, human, settings: Settings::default() }
    }

    fn analysis(&self) -> Analysis<'_> {
        Analysis::new(self.scene.environment(), self.human, &self.settings).unwrap()
    }

    fn act(&mut self, act: impl FnOnce(&mut Puppet) -> Result<(), SimError>) {
        self.scene.edit(|environment| act(&mut Puppet::new(environment, self.human)?)).unwrap();
        self.scene.settle();
    }

    /// A box with a site `base` at its middle.
    fn add_box(&mut self, name: &str, size: DVec3, middle: DVec3, mass: Option<f64>) -> FigureId {
        let mut figure = Figure::new(Name::legalize(name));
        let key = figure.add_segment(Name::legalize(name)).unwrap();
        let segment = figure.segment_mut(key).unwrap();
        (segment.geometry, segment.mass) = (Some(Geometry::generated(Psurf::cuboid(size).unwrap())), mass);
        figure.add_site(key, Name::legalize("base"), DAffine3::IDENTITY).unwrap();
        figure.set_location(DAffine3::from_translation(middle));
        self.scene.edit(|environment| environment.add_figure(figure)).unwrap()
    }

    fn site(&self, name: &str) -> SiteId {
        self.scene.environment().find_site(name).expect(name)
    }

    fn at(&self, site: &str) -> DVec3 {
        self.scene.environment().site_frame(self.site(site)).translation
    }
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}
