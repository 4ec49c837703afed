use glam::{DAffine3, DVec3};
use pantin_files::{Finder, Source};
use pantin_manikin::{Body, Sex};
use pantin_psurf::Psurf;
use pantin_sim::timeline::{Action, Motion, MotionId, Span};
use pantin_sim::{Balance, Human, Puppet, Scene, SimError, Target};
use peabody::constraint::{End, Objective, Reach};
use peabody::{Constraint, ConstraintId, Figure, FigureId, Geometry, Name, Reader, SiteId};
use std::ops::{Deref, DerefMut};

/// Two links of 30 and 20 cm in the xy plane, straight along x, with a third axis that turns the tip.
pub(crate) const PLANAR_ARM: &str = "figure arm {
    segment base { site pin->location = trans(0, 0, 0); }
    segment upper { site near->location = trans(0, 0, 0); site far->location = trans(30, 0, 0); }
    segment lower { site near->location = trans(0, 0, 0); site far->location = trans(20, 0, 0); }
    segment hand { site tip->location = trans(0, 0, 0); }
    joint shoulder { connect base.pin to upper.near; type = R(z); }
    joint elbow { connect upper.far to lower.near; type = R(z); llimit = (0); ulimit = (170); }
    joint wrist { connect lower.far to hand.tip; type = R(z); }
    root = base.pin;
}";

/// One segment that can slide and turn any way.
pub(crate) const FLYER: &str = "figure fly {
    segment base { site pin->location = trans(0, 0, 0); }
    segment body { site tip->location = trans(0, 0, 0); mass = 1; }
    joint free { connect base.pin to body.tip; type = R(x) * R(y) * R(z) * T(x) * T(y) * T(z); }
    root = base.pin;
}";

#[derive(Clone)]
pub(crate) struct Stage(Scene);

impl Default for Stage {
    /// With so long a time limit that a busy machine cannot change what a step does.
    fn default() -> Self {
        let mut scene = Scene::default();
        let mut pace = scene.pace();
        pace.time_limit = std::time::Duration::from_secs(60);
        scene.set_pace(pace);
        Self(scene)
    }
}

impl Deref for Stage {
    type Target = Scene;
    fn deref(&self) -> &Scene {
        &self.0
    }
}

impl DerefMut for Stage {
    fn deref_mut(&mut self) -> &mut Scene {
        &mut self.0
    }
}

pub(crate) fn skeleton(sex: Sex, percentile: f64) -> Figure {
    Body::percentile(sex, percentile).unwrap().skeleton(Name::legalize("h"))
}

impl Stage {
    pub(crate) fn reading(text: &str) -> Self {
        let mut stage = Self::default();
        stage.read(text);
        stage
    }

    pub(crate) fn with(figure: Figure) -> Self {
        let mut stage = Self::default();
        stage.edit(|environment| environment.add_figure(figure)).unwrap();
        stage
    }

    /// A man of middle height, named `h`.
    pub(crate) fn with_human() -> Self {
        Self::with(skeleton(Sex::Male, 50.0))
    }

    pub(crate) fn read(&mut self, text: &str) {
        let source = Source::new("test", text);
        self.edit(|environment| Reader::new(&Finder::default()).read_source(environment, &source, None)).unwrap();
        self.settle();
    }

    /// A box with a site `base` at its middle.
    pub(crate) fn add_box(&mut self, name: &str, size: DVec3, middle: DVec3) -> FigureId {
        let mut figure = Figure::new(Name::legalize(name));
        let segment = figure.add_segment(Name::legalize(name)).unwrap();
        figure.add_site(segment, Name::legalize("base"), DAffine3::IDENTITY).unwrap();
        figure.segment_mut(segment).unwrap().geometry = Some(Geometry::generated(Psurf::cuboid(size).unwrap()));
        figure.set_location(DAffine3::from_translation(middle));
        self.edit(|environment| environment.add_figure(figure)).unwrap()
    }

    pub(crate) fn id(&self, name: &str) -> FigureId {
        self.environment().find_figure(name).unwrap()
    }

    pub(crate) fn figure(&self, name: &str) -> &Figure {
        &self.environment()[self.id(name)]
    }

    #[track_caller]
    pub(crate) fn site(&self, name: &str) -> SiteId {
        self.environment().find_site(name).expect(name)
    }

    pub(crate) fn frame(&self, site: &str) -> DAffine3 {
        self.environment().site_frame(self.site(site))
    }

    pub(crate) fn at(&self, site: &str) -> DVec3 {
        self.frame(site).translation
    }

    /// The value of the axis nearest the joint's first site.
    pub(crate) fn angle(&self, joint: &str) -> f64 {
        let id = self.environment().find_joint(joint).expect(joint);
        *self.environment()[id.figure].values(id.key).last().unwrap()
    }

    pub(crate) fn values(&self) -> Vec<f64> {
        let figures = self.environment().figures();
        figures
            .flat_map(|(_, figure)| figure.joints().flat_map(|(key, _)| figure.values(key).iter().copied()))
            .collect()
    }

    /// Fails, naming the joint, if any has moved `most` or more from `before`.
    #[track_caller]
    pub(crate) fn assert_smooth(&self, before: &[f64], most: f64) {
        let figure = self.figure("h");
        let axes =
            figure.joints().flat_map(|(key, joint)| figure.values(key).iter().map(|value| (joint.name(), value)));
        for ((name, now), was) in axes.zip(before) {
            assert!((now - was).abs() < most, "frame {}: {name} went from {was} to {now}", self.time());
        }
    }

    pub(crate) fn change(&mut self, name: &str, change: impl FnOnce(&mut Figure)) {
        let id = self.id(name);
        self.edit(|environment| environment.edit(id, change)).unwrap();
        self.settle();
    }

    pub(crate) fn pose(&mut self, joint: &str, values: &[f64]) {
        let id = self.environment().find_joint(joint).unwrap();
        self.edit(|environment| environment.edit(id.figure, |figure| figure.set_values(id.key, values))).unwrap();
        self.settle();
    }

    pub(crate) fn add_constraint(
        &mut self,
        figure: FigureId,
        objective: Objective,
        adjust: impl FnOnce(&mut Constraint),
    ) -> ConstraintId {
        let name = Name::legalize("goal").unique(|name| self.environment()[figure].find_constraint(name).is_some());
        let mut constraint = Constraint::new(name, objective);
        adjust(&mut constraint);
        self.environment().check_constraint(figure, &constraint).unwrap();
        let key =
            self.edit(|environment| environment.try_edit(figure, |figure| figure.add_constraint(constraint))).unwrap();
        self.settle();
        figure.part(key)
    }

    pub(crate) fn constrain(
        &mut self,
        site: &str,
        target: Target,
        adjust: impl FnOnce(&mut Constraint),
    ) -> ConstraintId {
        let site = self.site(site);
        let mut reach = Reach::new(End::Site(site.key), target.goal());
        target.apply_to(&mut reach);
        self.add_constraint(site.figure, Objective::Reach(reach), adjust)
    }

    /// Without settling.
    pub(crate) fn move_goal(&mut self, id: ConstraintId, point: DVec3) {
        let hold = |own: &mut Constraint| own.reach_mut().unwrap().hold(DAffine3::from_translation(point));
        self.edit(|environment| environment.try_edit(id.figure, |figure| figure.edit_constraint(id.key, hold)))
            .unwrap();
    }

    /// Without settling.
    pub(crate) fn ask(&mut self, act: impl FnOnce(&mut Puppet) -> Result<(), SimError>) {
        let id = self.id("h");
        self.edit(|environment| act(&mut Puppet::new(environment, id)?)).unwrap();
    }

    pub(crate) fn act(&mut self, act: impl FnOnce(&mut Puppet) -> Result<(), SimError>) {
        self.ask(act);
        self.settle();
    }

    pub(crate) fn human(&self) -> Human {
        Human::require(self.figure("h")).unwrap()
    }

    pub(crate) fn balance(&self) -> Balance {
        self.human().balance(self.environment(), self.id("h")).unwrap()
    }

    pub(crate) fn feet(&self) -> [DVec3; 4] {
        ["h.left_toes.distal", "h.right_toes.distal", "h.left_foot.heel", "h.right_foot.heel"].map(|site| self.at(site))
    }

    pub(crate) fn play(&mut self, start: u32, end: u32, action: impl Action + 'static) -> MotionId {
        self.add_motion(Motion::new(Span::new(start, end).unwrap(), action)).unwrap()
    }
}

pub(crate) fn point(x: f64, y: f64, z: f64) -> Target {
    Target::Point(DVec3::new(x, y, z))
}

#[track_caller]
pub(crate) fn assert_near(actual: DVec3, expected: impl Into<DVec3>, tolerance: f64) {
    let expected = expected.into();
    assert!(actual.distance(expected) <= tolerance, "{actual} is not {expected}");
}

#[track_caller]
pub(crate) fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
}

pub(crate) fn largest_change(from: &[f64], to: &[f64]) -> f64 {
    from.iter().zip(to).map(|(from, to)| (from - to).abs()).fold(0.0, f64::max)
}
