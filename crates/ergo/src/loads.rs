//! What a human carries, and where its weight acts.

use crate::Analysis;
use glam::{DVec3, Vec3Swizzles};
use pantin_sim::{Control, Side};
use peabody::{Environment, FigureId, SegmentKey};

/// A weight on a segment. The ground's push is a load with a negative mass.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Load {
    /// What bears it.
    pub segment: SegmentKey,
    /// In kilograms.
    pub mass: f64,
    /// A point in the world on its line of action.
    pub point: DVec3,
}

impl Load {
    /// `mass` kilograms on `segment`, acting through `point`.
    pub fn new(segment: SegmentKey, mass: f64, point: DVec3) -> Self {
        Self { segment, mass, point }
    }

    /// A figure that rides on another, with all that rides on it in turn, unless they have no mass.
    pub(crate) fn of_rider(environment: &Environment, rider: FigureId) -> Option<Self> {
        let (mut pending, mut mass, mut moment) = (vec![rider], 0.0, DVec3::ZERO);
        while let Some(id) = pending.pop() {
            let figure = &environment[id];
            mass += figure.mass();
            moment += figure.mass() * figure.center_of_mass().unwrap_or_default();
            pending.extend(environment.riders(id));
        }
        let segment = environment[environment[rider].attachment()?.site].segment();
        (mass > 0.0).then(|| Self::new(segment, mass, moment / mass))
    }

    /// Shares it between two supports by the lever rule. What lies off the line between them, both take as a moment.
    pub(crate) fn shared(self, supports: [(SegmentKey, DVec3); 2]) -> [Self; 2] {
        let [first, second] = supports.map(|(_, point)| point);
        let span = (first - second).xz();
        let share = (self.point - second).xz().dot(span) / span.length_squared();
        // Supports that are one above the other have no lever between them.
        let share = if span.length() > 1.0 { share.clamp(0.0, 1.0) } else { 0.5 };
        let offset = self.point - second.lerp(first, share);
        [(supports[0], share), (supports[1], 1.0 - share)]
            .map(|((segment, point), share)| Self::new(segment, self.mass * share, point + offset))
    }
}

/// Everything that a human carries.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Loads {
    /// The hand loads of its settings, and the figures that ride on it.
    pub all: Vec<Load>,
    /// How many kilograms of them the left and the right hand bear.
    pub in_hands: [f64; 2],
    /// The figures that its hands hold.
    pub held: Vec<FigureId>,
}

impl Loads {
    pub(crate) fn of(body: &Analysis) -> Self {
        let palms = Side::BOTH.map(|side| (body.segment_of(body.human.palm(side)), body.palm(side)));
        let typed = Side::BOTH.map(|side| Load::new(palms[side].0, body.settings.hand_loads[side], palms[side].1));
        let mut loads = Self { all: typed.into_iter().filter(|load| load.mass > 0.0).collect(), ..Self::default() };
        let holder = |segment| {
            Side::BOTH.into_iter().find(|&side| body.human.tree().carries(body.human.arm(side).joints[2], segment))
        };
        for &rider in body.environment.riders(body.id) {
            let hand = body.environment[rider].attachment().and_then(|own| holder(body.segment_of(own.site.key)));
            loads.held.extend(hand.map(|_| rider));
            let Some(load) = Load::of_rider(body.environment, rider) else { continue };
            if hand.is_some_and(|side| is_on(body, side.opposite(), rider)) {
                loads.all.extend(load.shared(palms));
            } else {
                loads.all.push(load);
            }
        }
        for load in &loads.all {
            if let Some(side) = holder(load.segment) {
                loads.in_hands[side] += load.mass;
            }
        }
        loads
    }
}

/// Whether a hand keeps its place on a figure.
fn is_on(body: &Analysis, side: Side, figure: FigureId) -> bool {
    Control::Hand(side).active(body.figure).and_then(|reach| reach.goal.figure()) == Some(figure)
}
