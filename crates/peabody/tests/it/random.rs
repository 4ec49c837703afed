//! Seeded scenes that use every feature, with names chosen to collide with the language's words.

use fastrand::Rng;
use glam::{DAffine3, DMat3, DQuat, DVec3};
use pantin_psurf::{Alpha, Attribute, Psurf, Texture, Wrap};
use peabody::constraint::{End, Goal, KeepClear, Objective, Orientation, Position, Reach};
use peabody::syntax::{Unit, Units, Value};
use peabody::{
    Axis, Constraint, Coupling, Environment, Figure, FigureId, Geometry, Light, LightKind, Name, Properties, Skin,
    SkinBone, SkinWeights,
};
use std::sync::Arc;

const NAMES: [&str; 12] = ["a", "b", "x", "_1", "world", "none", "figure", "connect", "to", "point", "base", "reach"];

pub(crate) struct Random(pub(crate) Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    pub(crate) fn pick<T>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        self.0.choice(items.into_iter().collect::<Vec<_>>())
    }

    fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.0.bool().then(|| make(self))
    }

    fn several<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.0.usize(..=most)).map(|_| make(self)).collect()
    }

    fn name(&mut self) -> Name {
        Name::legalize(NAMES[self.0.usize(..NAMES.len())])
    }

    pub(crate) fn number(&mut self) -> f64 {
        if self.0.bool() { f64::from(self.0.i32(-2..3)) * 45.0 } else { self.0.f64() * 200.0 - 100.0 }
    }

    fn vector(&mut self) -> DVec3 {
        DVec3::new(self.number(), self.number(), self.number())
    }

    fn direction(&mut self) -> DVec3 {
        self.vector().normalize_or(DVec3::NEG_Z)
    }

    pub(crate) fn frame(&mut self) -> DAffine3 {
        let turn = DQuat::from_axis_angle(self.direction(), self.number().to_radians() * 2.0);
        DAffine3::from_rotation_translation(turn, self.vector())
    }

    pub(crate) fn units(&mut self) -> Units {
        self.several(4, |random| Unit::ALL[random.0.usize(..Unit::ALL.len())])
            .into_iter()
            .fold(Units::default(), Units::with)
    }

    fn value(&mut self) -> Value {
        match self.0.u8(..7) {
            0 => Value::length(self.number()),
            1 => Value::mass(self.number()),
            2 => ["C:\\new \"cell\"\\", "two\r\nlines", "é /* ''' // }", ""][self.0.usize(..4)].into(),
            3 => (&self.name()).into(),
            4 => Value::List(self.several(5, Self::value)),
            5 => Value::Call("f".into(), self.several(2, Self::value)),
            _ => Value::angle(self.number()),
        }
    }

    fn properties(&mut self, properties: &mut Properties) {
        self.several(2, |random| properties.add(&random.name(), random.value()));
        if self.0.u8(..4) == 0 {
            let name = self.name();
            self.properties(properties.block_mut("sensor", &name));
        }
    }

    fn attribute(&mut self, attribute: &mut Attribute) {
        [attribute.ambient, attribute.diffuse, attribute.specular] =
            [(); 3].map(|()| [(); 3].map(|()| self.0.f64()).into());
        (attribute.glossiness, attribute.opacity) = (self.0.f64() * 99.0, self.0.f64());
        let bytes = self.maybe(|random| random.several(200, |random| random.0.u8(..)).into());
        attribute.texture = self.maybe(|_| Texture::new("not on disk.png", bytes));
        let alphas = [Alpha::default(), Alpha::Ignored, Alpha::Blended, Alpha::Cutoff(self.0.f64())];
        attribute.sampling.alpha = alphas[self.0.usize(..alphas.len())];
        attribute.sampling.wrap = [(); 2].map(|()| Wrap::ALL[self.0.usize(..Wrap::ALL.len())]);
        attribute.sampling.is_pixelated = self.0.bool();
    }

    fn shape(&mut self) -> Arc<Psurf> {
        // One is saved as text, and the other packed.
        let shapes = [Psurf::cuboid(self.vector().abs() + 1.0), Psurf::sphere(1.0, 10)];
        self.pick(shapes).unwrap().unwrap().transformed(self.frame()).unwrap().into()
    }

    fn axis(&mut self) -> Axis {
        let mut axis = [Axis::turn, Axis::slide][self.0.usize(..2)](self.direction());
        axis.lower = self.maybe(|random| -random.number().abs()).unwrap_or(axis.lower);
        axis.upper = self.maybe(|random| random.number().abs()).unwrap_or(axis.upper);
        axis.stiffness = self.maybe(|random| random.0.f64());
        axis
    }

    fn add_segment(&mut self, figure: &mut Figure) {
        let key = figure.add_segment(self.name().unique(|name| figure.find_segment(name).is_some())).unwrap();
        figure.set_loose_location(key, self.frame()).unwrap();
        self.add_sites(figure, key);
        let segment = figure.segment_mut(key).unwrap();
        segment.geometry = self.maybe(|random| Geometry::generated(random.shape()));
        segment.attributes = self.several(2, Self::name);
        (segment.mass, segment.center_of_mass) = (self.maybe(|random| random.0.f64()), self.maybe(Self::vector));
        segment.inertia = self.maybe(|random| DMat3::from_cols(random.vector(), random.vector(), random.vector()));
        segment.pivot_distance = self.maybe(Self::number);
        segment.light = self.maybe(|_| Light::default());
        if let Some(light) = &mut segment.light {
            (light.color, light.intensity) = (self.direction().abs(), self.0.f64());
            light.kind = [LightKind::Point, LightKind::Sun][self.0.usize(..2)];
        }
        self.properties(&mut segment.properties);
    }

    fn add_sites(&mut self, figure: &mut Figure, segment: peabody::SegmentKey) {
        for _ in 0..self.0.usize(..4) {
            let name = self.name().unique(|name| figure[segment].find_site(name).is_some());
            let site = figure.add_site(segment, name, self.frame()).unwrap();
            self.properties(&mut figure.site_mut(site).unwrap().properties);
        }
    }

    /// It stays unconnected where its sites would close a loop.
    fn add_joint(&mut self, figure: &mut Figure) {
        let leaders = figure.joints().flat_map(|(key, joint)| (0..joint.axes().len()).map(move |axis| (key, axis)));
        let leader = self.pick(leaders).filter(|_| self.0.u8(..3) == 0);
        let key = figure.add_joint(self.name().unique(|name| figure.find_joint(name).is_some())).unwrap();
        if let [Some(first), Some(second)] = [(); 2].map(|()| self.pick(figure.sites().map(|(key, _)| key))) {
            figure.connect(key, first, second).ok();
        }
        let mut axes = self.several(6, Self::axis);
        match axes.last_mut() {
            Some(last) => {
                last.coupling = leader.map(|(joint, axis)| Coupling::new(joint, axis, self.0.f64(), self.number()))
            }
            None => figure.joint_mut(key).unwrap().fixed_displacement = self.frame(),
        }
        figure.set_axes(key, &axes).unwrap();
        let mut state = *figure.joint_state(key);
        state.values = [(); 6].map(|()| self.number());
        state.rest = self.maybe(|random| [(); 6].map(|()| random.number())).filter(|_| !axes.is_empty());
        state.frozen = self.0.bool();
        figure.set_joint_state(key, state);
        self.properties(&mut figure.joint_mut(key).unwrap().properties);
    }

    fn skin(&mut self, figure: &Figure) -> Option<Arc<Skin>> {
        let bones = (0..6).map(|_| Some(SkinBone::new(self.pick(figure.segments())?.0, self.frame())));
        let bones = bones.collect::<Option<_>>()?;
        let shape = self.shape();
        let weights = shape
            .nodes()
            .iter()
            .map(|_| SkinWeights::new(self.several(5, |random| (random.0.u16(..6), random.0.f32()))));
        let weights = weights.collect();
        let skin = Skin::new(shape, bones, weights, self.several(2, Self::name)).unwrap();
        Some(skin.with_stretch(self.maybe(|random| [(); 3].map(|()| random.0.f64() + 0.5).into())).unwrap().into())
    }

    pub(crate) fn figure(&mut self, name: Name) -> Figure {
        let mut figure = Figure::new(name);
        self.grow(&mut figure, 7);
        figure
    }

    pub(crate) fn grow(&mut self, figure: &mut Figure, most: usize) {
        self.several(most, |random| random.add_segment(figure));
        self.several(most, |random| random.add_joint(figure));
        if let Some((joint, [first, second])) =
            self.pick(figure.joints().filter_map(|(key, joint)| Some((key, joint.sites()?))))
            && self.0.u8(..4) == 0
        {
            figure.connect(joint, second, first).unwrap();
        }
        self.several(most / 3, |random| {
            let name = random.name();
            random.attribute(figure.attribute_mut(name));
        });
        if let Some(site) = self.pick(figure.sites().map(|(key, _)| key)).filter(|_| self.0.bool()) {
            figure.reroot(site).unwrap();
        }
        if self.0.u8(..3) == 0 {
            figure.set_skin(self.skin(figure)).unwrap();
        }
        figure.set_location(self.frame());
        self.properties(figure.properties_mut());
        self.several(2, |random| figure.properties_mut().add("behavior", Value::from(random.0.f64())));
    }

    fn reach(&mut self, environment: &Environment, id: FigureId, other: FigureId) -> Option<Reach> {
        let (figure, item) = (&environment[id], self.0.usize(..6));
        let ends = [
            End::Site(self.pick(figure.sites())?.0),
            End::Node(self.pick(figure.segments())?.0, item),
            End::CenterOfMass,
        ];
        let site = other.part(self.pick(environment[other].sites())?.0);
        let on = other.part(environment[site].segment());
        let goals = [
            Goal::Held(self.frame()),
            Goal::Site(site),
            Goal::Segment(on),
            Goal::Node(on, item),
            Goal::Edge(on, item),
            Goal::Face(on, item),
        ];
        let mut reach = Reach::new(self.pick(ends)?, self.pick(goals)?);
        let (end, goal) = (self.direction(), self.direction());
        let positions = [Position::Point, Position::Line(goal), Position::Plane(goal), Position::Edge, Position::Face];
        let turns = [
            Orientation::Frame,
            Orientation::View,
            Orientation::Aim { end },
            Orientation::Direction { end, goal },
            Orientation::PlaneDirection { end, normal: goal },
        ];
        reach.position = self.pick(positions).filter(|_| self.0.u8(..4) > 0);
        reach.orientation = self.pick(turns).filter(|_| self.0.bool());
        (reach.displacement, reach.position_share) = (self.frame(), self.0.f64());
        Some(reach)
    }

    fn constraint(&mut self, environment: &Environment, id: FigureId) -> Option<Constraint> {
        let figure = &environment[id];
        let other = self.pick(environment.figures().map(|(id, _)| id).chain([environment.world().figure]))?;
        let joint = self.pick(figure.joints())?.0;
        let objective = match self.0.u8(..7) {
            0 => Objective::RestAngle { joint, values: figure.values(joint).to_vec() },
            1 => Objective::LimitSpring { joint, exponent: 1.0 + self.0.f64() },
            2 => {
                let obstacles = environment[other].segments().map(|(key, _)| other.part(key)).collect();
                Objective::KeepClear(KeepClear::new(vec![self.pick(figure.segments())?.0], obstacles, self.0.f64()))
            }
            _ => Objective::Reach(self.reach(environment, id, other)?),
        };
        let mut constraint =
            Constraint::new(self.name().unique(|name| figure.find_constraint(name).is_some()), objective);
        (constraint.weight, constraint.priority, constraint.on) = (self.0.f64(), self.0.i32(-3..3), self.0.bool());
        constraint.start_joint = self.maybe(|_| joint);
        self.properties(&mut constraint.properties);
        Some(constraint)
    }

    pub(crate) fn scene(&mut self) -> Environment {
        let mut environment = Environment::default();
        let world = environment.world();
        environment.edit(world.figure, |figure| self.add_sites(figure, world.key)).unwrap();
        self.properties(environment.properties_mut());
        for name in self.several(2, Self::name) {
            self.attribute(environment.shared_attribute_mut(name));
        }
        for _ in 0..3 {
            let name = environment.unique_figure_name(&self.name());
            let figure = self.figure(name);
            environment.add_figure(figure.clone()).unwrap();
            self.maybe(|_| {
                environment.add_figure(figure.clone().renamed(environment.unique_figure_name(figure.name())))
            });
        }
        let ids: Vec<_> = environment.figures().map(|(id, _)| id).collect();
        for &id in ids.iter().rev() {
            let carrier = self.pick(ids.iter().copied().chain([world.figure])).unwrap();
            if let Some((site, _)) = self.pick(environment[carrier].sites()) {
                environment.attach(id, carrier.part(site)).ok();
            }
            for _ in 0..3 {
                let constraint = self.constraint(&environment, id);
                environment.edit(id, |figure| constraint.map(|own| figure.add_constraint(own).unwrap())).unwrap();
            }
        }
        let moved = self.pick(ids).unwrap();
        environment.edit(moved, |figure| figure.set_location(self.frame())).unwrap();
        environment
    }
}
