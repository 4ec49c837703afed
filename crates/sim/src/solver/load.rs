//! Turns a figure's constraints into tasks, variables and springs.

use super::damping::{LimitSpring, Sympathy};
use super::task::{Binding, Model};
use super::variables::unit_of;
use super::{Anchor, METRE, Measure, Member, Scope, Solver, Task, Variable, to_metres};
use glam::{DAffine3, DVec3};
use peabody::constraint::{End, Goal, KeepClear, Objective, Orientation, Position, Reach};
use peabody::{Constraint, ConstraintKey, Environment, Figure, FigureId, JointKey, SegmentId, Tree};
use std::sync::Arc;

/// A joint spring's weight next to a goal's: it weighs a radian as the goal does a centimetre, so it settles the joints
/// that goals leave free and gives way to them elsewhere.
const SPRING: f64 = 1e-4;
/// A keep-clear constraint's weight next to a goal's.
const KEEP_CLEAR: f64 = 1e4;
/// What one step up in priority multiplies a weight by, and what all the steps together may.
const PRIORITY_STEP: f64 = 1e6;
const PRIORITY_RANGE: f64 = 1e10;
/// A longer step could carry a segment right through an obstacle.
const LONGEST_STEP_AMONG_OBSTACLES: f64 = 0.1;

/// The figure being solved, which may be a changed copy of the one in the environment.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) environment: &'a Environment,
    pub(crate) id: FigureId,
    pub(crate) figure: &'a Figure,
    /// Joints that something else is driving.
    pub(crate) pinned: &'a [JointKey],
}

/// What a constraint of weight 1 amounts to. See the fields of [`Task`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strength {
    pub(crate) weight: f64,
    pub(crate) most_force: f64,
    pub(crate) caution: f64,
}

impl Strength {
    pub(crate) const UNIT: Self = Self { weight: 1.0, most_force: f64::INFINITY, caution: 0.0 };

    pub(crate) fn times(self, factor: f64) -> Self {
        Self { weight: self.weight * factor, most_force: self.most_force * factor, ..self }
    }

    /// Part of the way to `other`, by ratio.
    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        let between = |from: f64, to: f64| from * (to / from).powf(share);
        Self {
            weight: between(self.weight, other.weight),
            most_force: between(self.most_force, other.most_force),
            ..self
        }
    }

    pub(crate) fn task(self, end: Anchor, goal: Anchor, measure: Measure) -> Task {
        let Self { weight, most_force, caution } = self;
        Task { end, goal, measure, weight, most_force, caution, scope: Scope::All, constraint: None }
    }
}

impl Subject<'_> {
    /// Where a frame on any segment is, for this figure: on one of its links if the segment moves with it.
    pub(crate) fn anchor(&self, tree: &Tree, segment: SegmentId, frame: DAffine3) -> Anchor {
        let in_world = self.environment.segment_frame(segment) * frame;
        let mut carrier = segment;
        while carrier.figure != self.id {
            let Some(attachment) = self.environment[carrier.figure].attachment() else {
                return Anchor::World(to_metres(in_world));
            };
            carrier = attachment.site.figure.part(self.environment[attachment.site].segment());
        }
        let local =
            if carrier == segment { frame } else { self.environment.segment_frame(carrier).inverse() * in_world };
        Anchor::Link(tree.index_of(carrier.key).unwrap_or_default(), to_metres(local))
    }

    pub(crate) fn end_anchor(&self, tree: &Tree, end: End) -> Option<Anchor> {
        let (segment, frame) = match end {
            End::Site(site) => self.figure.site(site).map(|site| (site.segment(), site.location))?,
            End::Node(segment, node) => {
                (segment, DAffine3::from_translation(*self.figure.segment(segment)?.psurf()?.nodes().get(node)?))
            }
            End::CenterOfMass => return Some(Anchor::CenterOfMass),
            _ => return None,
        };
        Some(Anchor::Link(tree.index_of(segment)?, to_metres(frame)))
    }

    pub(crate) fn goal_anchor(&self, tree: &Tree, reach: &Reach) -> Option<Anchor> {
        Some(match self.environment.goal_anchor(reach)? {
            (Some(segment), frame) => self.anchor(tree, segment, frame),
            (None, frame) => Anchor::World(to_metres(frame)),
        })
    }

    /// Gives `add` the tasks of a constraint that makes sense. Joint springs are no tasks.
    pub(crate) fn tasks(&self, tree: &Tree, constraint: &Constraint, strength: Strength, mut add: impl FnMut(Task)) {
        let scope = constraint.start_joint.and_then(|joint| tree.index_beyond(joint)).map_or(Scope::All, Scope::From);
        let mut add = |task| add(Task { scope, ..task });
        match &constraint.objective {
            Objective::Reach(reach) => {
                let ends = self.end_anchor(tree, reach.end).zip(self.goal_anchor(tree, reach));
                let Some((end, goal)) = ends else { return };
                let both = reach.position.and(reach.orientation).is_some();
                let shares = if both { [reach.position_share, 1.0 - reach.position_share] } else { [0.5; 2] };
                let [position, orientation] = shares.map(|share| strength.times(2.0 * share));
                let placing = self.placing(reach).filter(|_| position.weight > 0.0);
                placing.into_iter().for_each(|measure| add(position.task(end, goal, measure)));
                let turning = turning(reach).into_iter().flatten().filter(|_| orientation.weight > 0.0);
                turning.for_each(|measure| add(orientation.task(end, goal, measure)));
            }
            Objective::KeepClear(clear) => self.keep_clear(tree, clear, strength.times(KEEP_CLEAR), add),
            _ => {}
        }
    }

    fn placing(&self, reach: &Reach) -> Option<Measure> {
        let psurf = |segment| self.environment.segment(segment)?.psurf();
        Some(match (reach.position?, reach.goal) {
            (Position::Line(direction), _) => Measure::Line(direction),
            (Position::Plane(normal), _) => Measure::Plane(normal),
            (Position::Edge, Goal::Edge(segment, edge)) => {
                let (edge, nodes) = psurf(segment).and_then(|own| Some((own.edges().get(edge)?, own.nodes())))?;
                let half = (nodes[edge.head as usize] - nodes[edge.tail as usize]) * (METRE / 2.0);
                Measure::Edge([-half, half])
            }
            (Position::Face, Goal::Face(segment, face)) => {
                let psurf = psurf(segment)?.clone();
                Measure::Face { origin: psurf.face(face)?.center(), psurf, face }
            }
            _ => Measure::Point,
        })
    }

    fn keep_clear(&self, tree: &Tree, clear: &KeepClear, strength: Strength, mut add: impl FnMut(Task)) {
        for (own, other) in crate::collision::kept_apart(self.environment, self.id, clear) {
            let Some(shapes) = self.environment[own].psurf().zip(self.environment[other].psurf()) else { continue };
            let measure = Measure::Clear { shapes: [shapes.0.clone(), shapes.1.clone()], gap: clear.clearance * METRE };
            let [end, goal] = [own, other].map(|segment| self.anchor(tree, segment, DAffine3::IDENTITY));
            add(strength.task(end, goal, measure));
        }
    }
}

fn turning(reach: &Reach) -> [Option<Measure>; 2] {
    let first = match reach.orientation {
        Some(Orientation::Frame) => Measure::Frame,
        Some(Orientation::Aim { end }) => Measure::Aim { end },
        Some(Orientation::Direction { end, goal }) => Measure::Direction { end, goal },
        Some(Orientation::PlaneDirection { end, normal }) => Measure::PlaneDirection { end, normal },
        Some(Orientation::View) => {
            let level = Measure::PlaneDirection { end: DVec3::X, normal: DVec3::Y };
            return [Some(Measure::Aim { end: DVec3::NEG_Z }), Some(level)];
        }
        _ => return [None, None],
    };
    [Some(first), None]
}

/// The constraints that are on and make sense, each with its weight scaled by its priority.
pub(crate) fn weighed<'a>(
    subject: Subject<'a>,
    constraints: impl Iterator<Item = (&'a Constraint, Option<ConstraintKey>)> + Clone,
) -> impl Iterator<Item = (&'a Constraint, Option<ConstraintKey>, f64)> + Clone {
    let is_sound = move |own: &Constraint| own.on && subject.environment.check_constraint(subject.id, own).is_ok();
    let mut priorities: Vec<i32> = constraints.clone().filter(|(own, _)| own.on).map(|(own, _)| own.priority).collect();
    priorities.sort_unstable();
    priorities.dedup();
    let step = PRIORITY_STEP.min(PRIORITY_RANGE.powf(1.0 / (priorities.len().max(2) - 1) as f64));
    constraints.filter(move |(own, _)| is_sound(own)).map(move |(own, key)| {
        let rank = priorities.partition_point(|&lower| lower < own.priority);
        (own, key, own.weight.clamp(1e-9, 1e9) * step.powi(rank as i32))
    })
}

impl Solver {
    /// Loads a figure that is no human.
    pub(crate) fn load_constraints<'a>(
        &mut self,
        subject: Subject<'a>,
        constraints: impl Iterator<Item = (&'a Constraint, Option<ConstraintKey>)> + Clone,
    ) {
        let constraints = weighed(subject, constraints);
        self.begin(subject, subject.figure.tree(), crate::has_floating_base(subject.figure));
        let least_weight = constraints.clone().map(|(.., weight)| weight).fold(f64::INFINITY, f64::min).min(1e9);
        self.add_constraints(subject, constraints.clone(), Strength::UNIT);
        self.recruit(subject);
        self.add_springs(subject, constraints, SPRING);
        self.finish(subject, 1e-7 * least_weight);
        for task in &mut self.tasks {
            let reach = if task.measure.is_angle() { f64::INFINITY } else { 2.0 * self.damping.size };
            // A far stronger task must not freeze the joints each time a step leaves it a hair off.
            (task.most_force, task.caution) = (task.weight * reach, 0.25 * task.weight.min(least_weight * 10.0));
        }
    }

    pub(crate) fn begin(&mut self, subject: Subject, tree: &Arc<Tree>, floating: bool) {
        self.tree.clone_from(tree);
        self.tasks.clear();
        self.damping.limit_springs.clear();
        self.damping.sympathies.clear();
        self.variables.reset(subject.figure, tree, floating, subject.pinned);
        (self.longest_step, self.resting_step) = (0.6, 1e-9);
    }

    pub(crate) fn add_constraints<'a>(
        &mut self,
        subject: Subject,
        constraints: impl Iterator<Item = (&'a Constraint, Option<ConstraintKey>, f64)>,
        strength: Strength,
    ) {
        for (own, constraint, weight) in constraints {
            subject.tasks(&self.tree, own, strength.times(weight), |task| self.tasks.push(Task { constraint, ..task }));
            match own.objective {
                Objective::KeepClear(_) => self.longest_step = LONGEST_STEP_AMONG_OBSTACLES,
                Objective::RestAngle { joint, .. } | Objective::LimitSpring { joint, .. } => self.free(subject, joint),
                _ => {}
            }
        }
    }

    /// Lets a joint move, though no task may need it.
    pub(crate) fn free(&mut self, subject: Subject, joint: JointKey) {
        if let Some(link) = self.tree.index_beyond(joint) {
            self.variables.free(subject.figure, &self.tree, link);
        }
    }

    /// Makes axes bend as one, unless their joints were freed already.
    pub(crate) fn add_gang(&mut self, subject: Subject, members: &[Member]) -> Option<&mut Variable> {
        let variable = self.variables.add_gang(subject.figure, &self.tree, members)?;
        Some(&mut self.variables.list[variable])
    }

    pub(crate) fn add_sympathy(&mut self, sympathy: Sympathy) {
        self.damping.sympathies.push(sympathy);
    }

    /// Frees the joints that the tasks need.
    pub(crate) fn recruit(&mut self, subject: Subject) {
        for task in &self.tasks {
            task.recruit(&self.tree, |link| self.variables.free(subject.figure, &self.tree, link));
        }
        self.variables.add_followers(subject.figure, &self.tree);
    }

    pub(crate) fn add_springs<'a>(
        &mut self,
        subject: Subject,
        constraints: impl Iterator<Item = (&'a Constraint, Option<ConstraintKey>, f64)>,
        scale: f64,
    ) {
        for (constraint, _, weight) in constraints {
            let (Objective::RestAngle { joint, .. } | Objective::LimitSpring { joint, .. }) = constraint.objective
            else {
                continue;
            };
            let Some(link) = self.tree.index_beyond(joint) else { continue };
            for (index, axis) in subject.figure[joint].axes().iter().enumerate() {
                let Some(drive) = self.variables.drive(link, index).filter(|drive| !drive.is_shared) else { continue };
                let (variable, weight) = (drive.variable, weight * scale);
                match constraint.objective {
                    Objective::RestAngle { ref values, .. } => {
                        self.variables.list[variable].draw_to(values[index] * unit_of(axis.kind), weight);
                    }
                    Objective::LimitSpring { exponent, .. } => {
                        self.damping.limit_springs.push(LimitSpring { variable, weight, exponent });
                    }
                    _ => {}
                }
            }
        }
    }

    /// Compiles what was added, and leaves the solver ready to step.
    pub(crate) fn finish(&mut self, subject: Subject, least_damping: f64) {
        self.mechanism.compile(subject.figure, &self.tree, &self.variables);
        if self.tasks.iter().any(|task| matches!(task.end, Anchor::CenterOfMass)) {
            self.weigh(subject);
        }
        self.system.reset(self.variables.list.len());
        self.workers.clear();
        self.bindings.clear();
        let mut size = self.mechanism.length;
        for task in &self.tasks {
            let model = Model { tree: &self.tree, mechanism: &self.mechanism, floating: self.variables.floating };
            self.bindings.push(Binding::new(task, model, &mut self.workers, &mut self.system));
            size = size.max(self.mechanism.length + self.bindings[self.bindings.len() - 1].overhang());
        }
        let one_sided = self.tasks.iter().filter(|task| task.measure.is_one_sided()).count();
        self.workers.reserve(one_sided * self.mechanism.axes.len());
        self.damping.resize(self.variables.list.len());
        (self.damping.least, self.damping.size) = (least_damping, size.max(0.5));
        self.loaded.take(&self.variables.values, self.mechanism.frames[0]);
        self.best.take(&self.variables.values, self.mechanism.frames[0]);
        self.rewind();
    }

    /// Counts the figure's mass, and that of everything it carries.
    fn weigh(&mut self, subject: Subject) {
        for (index, link) in self.tree.links().iter().enumerate() {
            let segment = &subject.figure[link.segment];
            self.mechanism.add_mass(index, segment.mass.unwrap_or(0.0), segment.mass_center() * METRE);
        }
        for rider in crate::riders::with_riders(subject.environment, subject.id).into_iter().skip(1) {
            for (key, segment) in subject.environment[rider].segments() {
                let anchor =
                    || subject.anchor(&self.tree, rider.part(key), DAffine3::from_translation(segment.mass_center()));
                if let Some((mass, Anchor::Link(link, frame))) = segment.mass.map(|mass| (mass, anchor())) {
                    self.mechanism.add_mass(link, mass, frame.translation);
                }
            }
        }
    }
}
