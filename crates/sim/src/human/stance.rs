//! Which feet bear weight, the ground that they cover, and where the weight belongs.

use super::{Control, Human, Side, ramp};
use crate::ground_below;
use crate::riders::loaded_center_of_mass;
use glam::{DAffine3, DMat3, DVec2, DVec3, Vec3Swizzles};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, Figure, FigureId};

/// The field of the centre-of-mass constraint that holds the two balance parameters.
pub(super) const BETWEEN_FEET: &str = "between_feet";
/// A foot hands its weight to the other as it rises through these heights, in centimetres.
const LIFTING: [f64; 2] = [1.0, 7.0];
/// A heel higher than this many centimetres bears no weight.
const RAISED_HEEL: f64 = 2.0;
/// A foot's half breadth over its length.
const HALF_BREADTH: f64 = 0.18;
/// How far along the foot its ball is.
pub(super) const BALL: f64 = 0.76;
/// Two feet that both bear weight are at most this many leg lengths apart.
const WIDEST_STANCE: f64 = 1.25;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Foot {
    /// At the tip of the toes: x to the left, y up from the sole, z forward.
    pub(crate) sole: DAffine3,
    /// The heel, were the foot flat.
    pub(crate) heel: DVec3,
    /// From 1 on the ground to 0 in the air.
    pub(crate) support: f64,
    pub(crate) is_held: bool,
}

impl Foot {
    /// From 0 at the heel to 1 at the toes.
    pub(crate) fn along(&self, share: f64) -> DVec3 {
        self.heel.lerp(self.sole.translation, share)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stance {
    pub(crate) feet: [Foot; 2],
    /// The foot that stays when the two cannot both be met, unless both are already.
    pub(super) anchor: Option<Side>,
    /// The height of the lowest sole.
    pub(crate) floor: f64,
    pub(crate) is_seated: bool,
}

impl Stance {
    /// Of the feet's goals: where they are about to be.
    pub(crate) fn wanted(human: &Human, environment: &Environment, figure: &Figure) -> Self {
        let goals = Side::BOTH.map(|side| environment.goal_frame(Control::Foot(side).active(figure)?));
        let actual = Side::BOTH.map(|side| figure.site_frame(human.toes(side)));
        let frames = Side::BOTH.map(|side| goals[side].unwrap_or(actual[side]));
        let mut stance = Self::at(human, environment, figure, frames);
        let [left, right] = Side::BOTH.map(|side| {
            let travel = frames[side].translation.distance(actual[side].translation);
            let foot = &stance.feet[side];
            if foot.is_held { (travel - 0.5).max(0.0) + 1e9 * (1.0 - foot.support) } else { f64::INFINITY }
        });
        stance.anchor = (left != right).then_some(if left < right { Side::Left } else { Side::Right });
        if let Some(anchor) = stance.anchor.filter(|_| !stance.is_seated) {
            let (fixed, moved) = (stance.feet[anchor].sole.translation, &mut stance.feet[anchor.opposite()]);
            let span = moved.sole.translation - fixed;
            let shift = (span.clamp_length_max(WIDEST_STANCE * human.anatomy.leg_length) - span) * moved.support;
            (moved.sole.translation, moved.heel) = (moved.sole.translation + shift, moved.heel + shift);
        }
        stance
    }

    /// Of the feet as they are.
    pub(crate) fn actual(human: &Human, environment: &Environment, figure: &Figure) -> Self {
        Self::at(human, environment, figure, Side::BOTH.map(|side| figure.site_frame(human.toes(side))))
    }

    fn at(human: &Human, environment: &Environment, figure: &Figure, toes: [DAffine3; 2]) -> Self {
        let mut feet = Side::BOTH.map(|side| {
            let leg = &human.anatomy.legs[side];
            let sole = toes[side] * DAffine3::from_mat3(leg.sole);
            let is_held = Control::Foot(side).key(figure).is_none_or(|key| figure[key].on);
            Foot { sole, heel: sole.transform_point3(leg.heel_offset), support: 0.0, is_held }
        });
        let lowest = |foot: &Foot| foot.heel.y.min(foot.sole.translation.y);
        // A foot that is dragged down meets the floor that the other stands on.
        if feet.iter().any(|foot| lowest(foot).abs() < 0.5) {
            for foot in feet.iter_mut().filter(|foot| lowest(foot) < -0.5) {
                let ground = ground_below(environment, foot.along(0.5).with_y(0.0)).unwrap_or(0.0);
                let rise = DVec3::Y * (ground - lowest(foot)).max(0.0);
                (foot.sole.translation, foot.heel) = (foot.sole.translation + rise, foot.heel + rise);
            }
        }
        let floor = lowest(&feet[0]).min(lowest(&feet[1]));
        for foot in feet.iter_mut().filter(|foot| foot.is_held) {
            let mut height = lowest(foot) - floor;
            if height > LIFTING[0] {
                let under = |share| ground_below(environment, foot.along(share) + DVec3::Y * 3.0);
                let ground = [0.3, BALL].into_iter().filter_map(under).fold(floor, f64::max);
                height = lowest(foot) - ground;
            }
            foot.support = (1.0 - ramp(height, LIFTING[0], LIFTING[1])) * ramp(foot.sole.matrix3.y_axis.y, 0.5, 0.8);
        }
        let is_seated = has_seat(figure);
        Self { feet, anchor: None, floor, is_seated }
    }

    /// Whether there is anything to balance on.
    pub(crate) fn is_standing(&self) -> bool {
        !self.is_seated && self.feet.iter().any(|foot| foot.support > 0.0)
    }

    /// Level axes that face the way the feet do.
    pub(crate) fn heading(&self) -> DMat3 {
        let left = (self.feet[0].sole.matrix3.x_axis + self.feet[1].sole.matrix3.x_axis).with_y(0.0);
        let left = left.normalize_or(DVec3::X);
        DMat3::from_cols(left, DVec3::Y, left.cross(DVec3::Y))
    }

    /// Between the middles of the feet, on the floor.
    pub(crate) fn center(&self) -> DVec3 {
        self.feet[0].along(0.5).midpoint(self.feet[1].along(0.5)).with_y(self.floor)
    }

    /// The point that `between` names: x from the left foot (0) to the right (1), and y from the heels (0) to the toes
    /// (1). A foot that is lifting gives its share to the other, and a raised heel moves the weight to the ball.
    pub(super) fn balance_point(&self, between: DVec2, heel_heights: [f64; 2]) -> DVec3 {
        let [left, right] = Side::BOTH.map(|side| {
            let on_ball = ramp(heel_heights[side], 0.0, RAISED_HEEL) * (BALL + 0.04 - between.y).max(0.0);
            self.feet[side].along(between.y + on_ball)
        });
        let [left_support, right_support] = self.feet.map(|foot| foot.support);
        let most = left_support.max(right_support).max(1e-9);
        let share = between.x * (right_support / most) + (1.0 - between.x) * (1.0 - left_support / most);
        left.lerp(right, share)
    }

    /// The parameters whose balance point is nearest to `point`, of those that keep the weight on the feet.
    pub(super) fn parameters_for(&self, point: DVec3) -> DVec2 {
        let span = self.feet[0].along(0.5).distance(self.feet[1].along(0.5)).max(1.0);
        let overhang = 0.5 * HALF_BREADTH * self.feet[0].heel.distance(self.feet[0].sole.translation) / span;
        let (least, most) = (DVec2::new(-overhang, 0.12), DVec2::new(1.0 + overhang, 0.88));
        let at = |between| self.balance_point(between, [0.0; 2]).xz();
        let mut between = DVec2::splat(0.5);
        // The point is linear in each parameter alone, so each can be solved for in turn.
        for axis in (0..60).map(|sweep| DVec2::AXES[sweep % 2]) {
            let along = at(between + axis) - at(between);
            let change = along.dot(point.xz() - at(between)) / (along.length_squared() + 1e-9);
            between = (between + axis * change).clamp(least, most);
        }
        between
    }

    /// The convex outline of the feet that bear weight, on the ground.
    pub(super) fn outline(&self, heel_heights: [f64; 2]) -> Vec<DVec3> {
        let bearing = Side::BOTH.into_iter().filter(|&side| self.feet[side].support > 0.5);
        let corners = bearing.flat_map(|side| {
            let foot = self.feet[side];
            let half = foot.sole.matrix3.x_axis * HALF_BREADTH * foot.heel.distance(foot.sole.translation);
            let back = if heel_heights[side] > RAISED_HEEL { BALL - 0.14 } else { 0.0 };
            let rows = [(back, 0.65), (BALL, 1.0), (1.0, 0.6)];
            rows.into_iter()
                .flat_map(move |(share, breadth)| [-1.0, 1.0].map(|way| foot.along(share) + half * breadth * way))
        });
        convex_outline(corners.collect())
    }
}

/// Whether its pelvis is held in place, as when it sits or kneels.
pub(super) fn has_seat(figure: &Figure) -> bool {
    Control::Pelvis.active(figure).is_some_and(|reach| reach.position.is_some())
}

pub(super) fn between_feet(figure: &Figure) -> DVec2 {
    let stored = Control::CenterOfMass.key(figure).and_then(|key| figure[key].properties.get(BETWEEN_FEET));
    match stored.and_then(|value: &Value| value.to_numbers(Dimension::Plain).ok()).as_deref() {
        Some(&[x, z]) => DVec2::new(x, z).clamp(DVec2::splat(-1.0), DVec2::splat(2.0)),
        _ => DVec2::splat(0.5),
    }
}

/// Andrew's monotone chain, seen from above.
fn convex_outline(mut points: Vec<DVec3>) -> Vec<DVec3> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.z.total_cmp(&b.z)));
    let half = |points: &mut dyn Iterator<Item = &DVec3>| {
        let mut chain: Vec<DVec3> = Vec::new();
        for &point in points {
            while let [.., a, b] = chain[..]
                && (b - a).xz().perp_dot((point - a).xz()) <= 0.0
            {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [half(&mut points.iter()), half(&mut points.iter().rev())].concat()
}

/// How far inside an outline a point is, seen from above; negative outside.
pub(super) fn margin(outline: &[DVec3], point: DVec3) -> Option<f64> {
    let sides = outline.iter().zip(outline.iter().cycle().skip(1)).map(|(from, to)| {
        let (side, offset) = ((to - from).xz(), (point - from).xz());
        let along = (offset.dot(side) / side.length_squared()).clamp(0.0, 1.0);
        (offset.distance(side * along), side.perp_dot(offset) >= 0.0)
    });
    let (distance, is_inside) = sides.reduce(|a, b| (a.0.min(b.0), a.1 && b.1))?;
    Some(if is_inside { distance } else { -distance })
}

/// How a human's weight lies on its support.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Balance {
    /// Of the body and whatever it carries.
    pub center_of_mass: DVec3,
    /// The convex outline of the feet that bear weight, on the ground. Empty if none does.
    pub support: Vec<DVec3>,
    /// How far inside that outline the centre of mass is, in centimetres; negative outside it.
    pub margin: Option<f64>,
    /// The share of the weight on the left foot, from 0 to 1.
    pub left_share: f64,
    /// Whether it sits or kneels, and so needs no balancing.
    pub is_seated: bool,
    /// Whether it is seated, or has its weight over its support.
    pub is_balanced: bool,
}

impl Human {
    /// How the figure's weight lies on its feet, unless it has no mass.
    pub fn balance(&self, environment: &Environment, id: FigureId) -> Option<Balance> {
        let figure = environment.figure(id)?;
        let center_of_mass = loaded_center_of_mass(environment, id)?;
        let stance = Stance::actual(self, environment, figure);
        let support = stance.outline(Side::BOTH.map(|side| self.heel_height(figure, side)));
        let margin = margin(&support, center_of_mass);
        let (left_share, is_seated) = (stance.left_share(center_of_mass), stance.is_seated);
        let is_balanced = is_seated || margin.is_some_and(|margin| margin >= 0.0);
        Some(Balance { center_of_mass, support, margin, left_share, is_seated, is_balanced })
    }

    /// How far a heel is above the plane of its toes' sole, in centimetres.
    pub fn heel_height(&self, figure: &Figure, side: Side) -> f64 {
        let leg = &self.anatomy.legs[side];
        let toes = figure.site_frame(leg.toes);
        (toes.matrix3 * leg.sole.y_axis).dot(figure.site_frame(leg.heel).translation - toes.translation)
    }
}

impl Stance {
    pub(super) fn left_share(&self, center_of_mass: DVec3) -> f64 {
        let [left, right] = self.feet.map(|foot| foot.along(0.5).xz());
        let share = (center_of_mass.xz() - right).dot(left - right) / (left.distance_squared(right) + 1e-9);
        match self.feet.map(|foot| foot.support > 0.5) {
            [true, false] => 1.0,
            [false, true] => 0.0,
            _ => share.clamp(0.0, 1.0),
        }
    }
}
