//! What a solve may change, and how each joint axis follows from it.
//!
//! Most axes are a variable each. A coupled axis shares its leader's, and a gang is many axes that bend as one.

use super::mechanism::{BASE_VARIABLES, METRE};
use peabody::{Axis, AxisKind, Figure, JointKey, MAX_AXES, Tree};

/// An axis as a function of a variable: linear on each side of zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Drive {
    pub(crate) variable: usize,
    /// Whether other axes may follow the same variable.
    pub(crate) is_shared: bool,
    offset: f64,
    rate_below_zero: f64,
    rate_above_zero: f64,
}

impl Drive {
    /// The axis's value, and how fast it changes with the variable.
    pub(crate) fn at(&self, variable: f64) -> (f64, f64) {
        let rate = if variable < 0.0 { self.rate_below_zero } else { self.rate_above_zero };
        (self.offset + rate * variable, rate)
    }
}

/// Radians or metres in one of the axis's own units.
pub(crate) fn unit_of(kind: AxisKind) -> f64 {
    match kind {
        AxisKind::Turn => std::f64::consts::PI / 180.0,
        AxisKind::Slide => METRE,
    }
}

/// One axis of a gang. `sign` is -1 where it turns the other way from the rest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    pub(crate) joint: JointKey,
    pub(crate) axis: usize,
    pub(crate) sign: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub(crate) kind: AxisKind,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
    /// How reluctantly it moves.
    pub(crate) inertia: f64,
    /// How strongly it is drawn to `rest`.
    pub(crate) spring: f64,
    pub(crate) rest: f64,
}

impl Variable {
    fn new(kind: AxisKind, lower: f64, upper: f64, stiffness: Option<f64>) -> Self {
        Self { kind, lower, upper, inertia: stiffness.unwrap_or(1.0).clamp(1e-3, 1e9), spring: 0.0, rest: 0.0 }
    }

    /// Radians or metres in a degree or a centimetre.
    pub(crate) fn unit(&self) -> f64 {
        unit_of(self.kind)
    }

    pub(crate) fn clamp(&self, value: f64) -> f64 {
        value.max(self.lower).min(self.upper)
    }

    /// Whether it can get past a limit by coming round the other way.
    pub(crate) fn goes_round(&self) -> bool {
        self.kind == AxisKind::Turn && self.upper - self.lower > std::f64::consts::TAU - 1e-12
    }

    /// Adds a spring. Two springs are one, to their weighted mean.
    pub(crate) fn draw_to(&mut self, rest: f64, spring: f64) {
        self.spring += spring;
        self.rest += (rest - self.rest) * spring / self.spring;
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Variables {
    pub(crate) list: Vec<Variable>,
    pub(crate) values: Vec<f64>,
    pub(crate) floating: bool,
    /// By link, then by axis.
    drives: Vec<[Option<Drive>; MAX_AXES]>,
    /// By link: whether its joint may not move.
    held: Vec<bool>,
}

impl Variables {
    pub(crate) fn reset(&mut self, figure: &Figure, tree: &Tree, floating: bool, pinned: &[JointKey]) {
        self.list.clear();
        self.values.clear();
        self.floating = floating;
        self.drives.clear();
        self.drives.resize(tree.links().len(), [None; MAX_AXES]);
        let is_held = |joint| figure.joint_state(joint).frozen || pinned.contains(&joint);
        self.held.clear();
        self.held.extend(tree.links().iter().map(|link| link.crossing.is_none_or(|crossing| is_held(crossing.joint))));
        for index in 0..self.base_count() {
            let kind = if index < 3 { AxisKind::Slide } else { AxisKind::Turn };
            self.push(Variable::new(kind, f64::NEG_INFINITY, f64::INFINITY, None), 0.0);
        }
    }

    /// How many of the first variables move the base.
    pub(crate) fn base_count(&self) -> usize {
        if self.floating { BASE_VARIABLES } else { 0 }
    }

    fn push(&mut self, variable: Variable, value: f64) -> usize {
        self.list.push(variable);
        self.values.push(value);
        self.list.len() - 1
    }

    pub(crate) fn moves(&self, link: usize) -> bool {
        self.drives[link].iter().any(Option::is_some)
    }

    pub(crate) fn drive(&self, link: usize, axis: usize) -> Option<Drive> {
        self.drives[link][axis]
    }

    /// Makes one variable of `members`: the sum of their turns from rest, shared out by the room that each has.
    pub(crate) fn add_gang(&mut self, figure: &Figure, tree: &Tree, members: &[Member]) -> Option<usize> {
        /// An unlimited axis would take the whole bend.
        const MOST_ROOM: f64 = 1.0;
        let variable = self.list.len();
        let (mut totals, mut bend) = ([0.0; 2], 0.0);
        for member in members {
            let is_free = |&link: &usize| !self.held[link] && self.drives[link][member.axis].is_none();
            let (axis, state) = (&figure[member.joint].axes()[member.axis], figure.joint_state(member.joint));
            let Some(link) = tree.index_beyond(member.joint).filter(is_free).filter(|_| axis.coupling.is_none()) else {
                continue;
            };
            let rest = axis.clamp(state.rest.as_ref().unwrap_or(&state.values)[member.axis]);
            let [below, above] = [rest - axis.lower, axis.upper - rest].map(|room| room.to_radians().min(MOST_ROOM));
            let [below, above] = if member.sign < 0.0 { [above, below] } else { [below, above] };
            totals = [totals[0] + below, totals[1] + above];
            bend += member.sign * (state.values[member.axis] - rest).to_radians();
            // The rates are divided by the totals once those are known.
            let (offset, rate_below_zero, rate_above_zero) =
                (rest.to_radians(), member.sign * below, member.sign * above);
            self.drives[link][member.axis] =
                Some(Drive { variable, is_shared: true, offset, rate_below_zero, rate_above_zero });
        }
        for (link, axis) in members.iter().filter_map(|own| Some((tree.index_beyond(own.joint)?, own.axis))) {
            let slot = &mut self.drives[link][axis];
            slot.take_if(|drive| drive.variable == variable && totals == [0.0; 2]);
            if let Some(drive) = slot.as_mut().filter(|drive| drive.variable == variable) {
                let rates = [drive.rate_below_zero / totals[0], drive.rate_above_zero / totals[1]];
                // With no room on one side, the variable must still see the way out on the other.
                [drive.rate_below_zero, drive.rate_above_zero] =
                    [0, 1].map(|side| rates[if totals[side] > 0.0 { side } else { 1 - side }]);
            }
        }
        (totals != [0.0; 2]).then(|| self.push(Variable::new(AxisKind::Turn, -totals[0], totals[1], None), bend))
    }

    /// Lets the joint of a link move, or whatever leads it.
    pub(crate) fn free(&mut self, figure: &Figure, tree: &Tree, link: usize) {
        let Some(crossing) = tree.links()[link].crossing.filter(|_| !self.held[link]) else { return };
        for index in 0..figure[crossing.joint].axes().len() {
            if self.drives[link][index].is_some() {
                continue;
            }
            let Leader { joint, index, .. } = leader_of(figure, crossing.joint, index);
            let Some(link) = tree.index_beyond(joint).filter(|&link| !self.held[link]) else { continue };
            if self.drives[link][index].is_none() {
                let Axis { kind, lower, upper, stiffness, .. } = figure[joint].axes()[index];
                let unit = unit_of(kind);
                let variable = Variable::new(kind, lower * unit, upper * unit, stiffness);
                let variable = self.push(variable, figure.values(joint)[index] * unit);
                self.drives[link][index] =
                    Some(Drive { variable, is_shared: false, offset: 0.0, rate_below_zero: 1.0, rate_above_zero: 1.0 });
            }
        }
    }

    /// Drives every coupled axis whose leader moves, and keeps the leader where the follower's limits allow.
    pub(crate) fn add_followers(&mut self, figure: &Figure, tree: &Tree) {
        for (link, joint) in tree.links().iter().enumerate().filter_map(|(at, link)| Some((at, link.crossing?.joint))) {
            for (index, axis) in figure[joint].axes().iter().enumerate().filter(|(_, axis)| axis.coupling.is_some()) {
                let leader = leader_of(figure, joint, index);
                let Some(lead) = tree.index_beyond(leader.joint).and_then(|at| self.drives[at][leader.index]) else {
                    continue;
                };
                let unit = unit_of(axis.kind);
                let ratio = leader.ratio * unit / unit_of(figure[leader.joint].axes()[leader.index].kind);
                let drive = Drive {
                    variable: lead.variable,
                    is_shared: true,
                    offset: leader.offset * unit + ratio * lead.offset,
                    rate_below_zero: ratio * lead.rate_below_zero,
                    rate_above_zero: ratio * lead.rate_above_zero,
                };
                self.drives[link][index] = Some(drive);
                if drive.rate_below_zero == drive.rate_above_zero && drive.rate_above_zero != 0.0 {
                    let [a, b] =
                        [axis.lower, axis.upper].map(|end| (end * unit - drive.offset) / drive.rate_above_zero);
                    let variable = &mut self.list[drive.variable];
                    let (lower, upper) = (variable.lower.max(a.min(b)), variable.upper.min(a.max(b)));
                    // Real robots' files have followers whose limits contradict their leader's.
                    if lower < upper {
                        (variable.lower, variable.upper) = (lower, upper);
                    }
                }
            }
        }
    }
}

struct Leader {
    joint: JointKey,
    index: usize,
    ratio: f64,
    offset: f64,
}

fn leader_of(figure: &Figure, joint: JointKey, index: usize) -> Leader {
    let mut leader = Leader { joint, index, ratio: 1.0, offset: 0.0 };
    while let Some(next) = figure[leader.joint].axes()[leader.index].coupling {
        let (ratio, offset) = (leader.ratio * next.ratio, leader.offset + leader.ratio * next.offset);
        leader = Leader { joint: next.joint, index: next.axis, ratio, offset };
    }
    leader
}
