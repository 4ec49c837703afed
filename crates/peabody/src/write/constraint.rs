//! A constraint's fields.

use super::describe::{call, counted_from_one, word};
use crate::constraint::{End, Goal, Objective, Orientation, Position, Reach};
use crate::syntax::{Dimension, Value};
use crate::vocabulary::NONE;
use crate::{Constraint, Environment, Figure, FigureId, JointKey, SegmentId, SiteId, SiteKey};
use glam::DVec3;

type Fields = Vec<(&'static str, Value)>;

/// Every field of a constraint on the figure `id`, its `type` first; or nothing if it refers to a deleted thing.
pub(crate) fn constraint_fields(environment: &Environment, id: FigureId, constraint: &Constraint) -> Option<Fields> {
    let names = Names { environment, own: id };
    let mut fields = match &constraint.objective {
        Objective::Reach(reach) => names.reach(reach)?,
        Objective::RestAngle { joint, values } => {
            let axes = environment.joint(id.part(*joint))?.axes().iter().map(|axis| axis.kind.dimension());
            let dimensions = axes.chain(std::iter::repeat(Dimension::Plain));
            let angles = values.iter().zip(dimensions).map(|(&value, dimension)| Value::Number(value, dimension));
            vec![("type", word("rest_angle")), ("joint", names.joint(*joint)?), ("angles", angles.collect())]
        }
        Objective::LimitSpring { joint, exponent } => {
            vec![("type", word("limit_spring")), ("joint", names.joint(*joint)?), ("exponent", (*exponent).into())]
        }
        Objective::KeepClear(clear) => vec![
            ("type", word("keep_clear")),
            ("segments", clear.segments.iter().filter_map(|&key| names.segment(id.part(key))).collect()),
            ("obstacles", clear.obstacles.iter().filter_map(|&other| names.segment(other)).collect()),
            ("clearance", Value::length(clear.clearance)),
        ],
    };
    fields.extend([
        ("start", constraint.start_joint.and_then(|joint| names.joint(joint)).unwrap_or_else(|| word(NONE))),
        ("weight", constraint.weight.into()),
        ("priority", f64::from(constraint.priority).into()),
        ("on", constraint.on.into()),
    ]);
    Some(fields)
}

/// The constraint as it would be if its figure were alone, if anything is left of it.
pub(super) fn without_other_figures(
    environment: &Environment,
    id: FigureId,
    constraint: &Constraint,
) -> Option<Constraint> {
    let mut alone = constraint.clone();
    match &mut alone.objective {
        Objective::Reach(reach) if reach.goal.figure().is_some_and(|other| other != id) => {
            reach.hold(environment.goal_frame(reach)?);
        }
        Objective::KeepClear(clear) => {
            clear.obstacles.retain(|obstacle| obstacle.figure == id);
            clear.obstacles.first()?;
        }
        _ => {}
    }
    Some(alone)
}

/// `segment.site`
pub(super) fn site_path(figure: &Figure, site: SiteKey) -> String {
    format!("{}.{}", figure[figure[site].segment()].name(), figure[site].name())
}

/// Names things as they are seen from within the figure `own`.
struct Names<'a> {
    environment: &'a Environment,
    own: FigureId,
}

impl Names<'_> {
    fn joint(&self, key: JointKey) -> Option<Value> {
        self.environment.joint(self.own.part(key)).map(|joint| {
            // Bare, that name would mean that there is no joint.
            if &**joint.name() == NONE { NONE.into() } else { joint.name().into() }
        })
    }

    fn segment(&self, id: SegmentId) -> Option<Value> {
        let name = self.environment.segment(id)?.name();
        let is_plain_world = id == self.environment.world() && self.environment[self.own].find_segment(name).is_none();
        Some(match id.figure == self.own || is_plain_world {
            true => name.into(),
            false => Value::Path(format!("{}.{name}", self.environment[id.figure].name())),
        })
    }

    fn site(&self, id: SiteId) -> Option<Value> {
        let site = self.environment.site(id)?;
        Some(Value::Path(format!("{}.{}", self.segment(id.figure.part(site.segment()))?.as_str()?, site.name())))
    }

    fn item(&self, kind: &str, segment: SegmentId, index: usize) -> Option<Value> {
        Some(call(kind, [self.segment(segment)?, counted_from_one(index)]))
    }

    fn reach(&self, reach: &Reach) -> Option<Fields> {
        let end = match reach.end {
            End::Site(site) => self.site(self.own.part(site))?,
            End::Node(segment, node) => self.item("node", self.own.part(segment), node)?,
            End::CenterOfMass => word("centerofmass"),
        };
        let goal = match reach.goal {
            Goal::Held(frame) => frame.into(),
            Goal::Site(site) => self.site(site)?,
            Goal::Segment(segment) => call("segment", [self.segment(segment)?]),
            Goal::Node(segment, index) => self.item("node", segment, index)?,
            Goal::Edge(segment, index) => self.item("edge", segment, index)?,
            Goal::Face(segment, index) => self.item("face", segment, index)?,
        };
        Some(vec![
            ("type", word("reach")),
            ("end", end),
            ("goal", goal),
            ("displacement", reach.displacement.into()),
            ("position", reach.position.map_or_else(|| word(NONE), position)),
            ("orientation", reach.orientation.map_or_else(|| word(NONE), orientation)),
            ("position_weight", reach.position_share.into()),
        ])
    }
}

fn with_vector(name: &str, vector: DVec3) -> Value {
    call(name, vector.to_array().map(Value::from))
}

fn position(position: Position) -> Value {
    match position {
        Position::Point => word("point"),
        Position::Line(along) => with_vector("line", along),
        Position::Plane(normal) => with_vector("plane", normal),
        Position::Edge => word("edge"),
        Position::Face => word("face"),
    }
}

fn orientation(orientation: Orientation) -> Value {
    match orientation {
        Orientation::Frame => word("frame"),
        Orientation::View => word("view"),
        Orientation::Aim { end } => with_vector("aim", end),
        Orientation::Direction { end, goal } => call("direction", [end, goal].map(Value::vector)),
        Orientation::PlaneDirection { end, normal } => call("plane_direction", [end, normal].map(Value::vector)),
    }
}
