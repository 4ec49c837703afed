//! Where constraints' goals are, and whether a constraint makes sense.

use super::Environment;
use crate::constraint::{End, Goal, KeepClear, Objective, Orientation, Position, Reach};
use crate::{Constraint, Figure, FigureId, Kind, ModelError, SegmentId};
use glam::DAffine3;

impl Environment {
    /// The world frame of a goal, displacement included, if the goal exists.
    pub fn goal_frame(&self, reach: &Reach) -> Option<DAffine3> {
        let (segment, frame) = self.goal_anchor(reach)?;
        Some(segment.map_or(frame, |segment| self.segment_frame(segment) * frame))
    }

    /// The segment that carries a goal, and the goal's frame in that segment's, or in the world where there is none.
    pub fn goal_anchor(&self, reach: &Reach) -> Option<(Option<SegmentId>, DAffine3)> {
        let psurf = |segment| self.segment(segment)?.psurf();
        let at = |segment, point| (Some(segment), DAffine3::from_translation(point));
        let (segment, frame) = match reach.goal {
            Goal::Held(frame) => (None, frame),
            Goal::Site(id) => self.site(id).map(|site| (Some(id.figure.part(site.segment)), site.location))?,
            Goal::Segment(on) => self.segment(on).map(|_| (Some(on), DAffine3::IDENTITY))?,
            Goal::Node(on, node) => at(on, *psurf(on)?.nodes().get(node)?),
            Goal::Edge(on, edge) => {
                let psurf = psurf(on)?;
                let edge = psurf.edges().get(edge)?;
                let [tail, head] = [edge.tail, edge.head].map(|node| psurf.nodes()[node as usize]);
                at(on, tail.midpoint(head))
            }
            Goal::Face(on, face) => at(on, psurf(on)?.face(face)?.center()),
        };
        Some((segment, frame * reach.displacement))
    }

    /// Whether `constraint` makes sense on that figure, and if not, why.
    pub fn check_constraint(&self, id: FigureId, constraint: &Constraint) -> Result<(), ModelError> {
        let figure = self.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?;
        let axes = |joint| figure.joint(joint).map(|joint| joint.axes().len()).ok_or("its joint does not exist");
        let fault = || {
            require(constraint.weight > 0.0 && constraint.weight.is_finite(), "its weight must be above zero")?;
            constraint.start_joint.map(axes).transpose()?;
            match &constraint.objective {
                Objective::Reach(reach) => self.check_reach(figure, reach),
                Objective::RestAngle { joint, values } => {
                    require(axes(*joint)? == values.len(), "it needs one value for each of the joint's axes")
                }
                Objective::LimitSpring { joint, exponent } => {
                    axes(*joint).and(require((1.0..=100.0).contains(exponent), "its exponent must be from 1 to 100"))
                }
                Objective::KeepClear(clear) => self.check_keep_clear(figure, clear),
            }
        };
        let (figure, name) = (figure.name(), constraint.name());
        fault().map_err(|why| ModelError::BadConstraint(format!("constraint `{figure}.{name}` cannot be met: {why}")))
    }

    fn check_reach(&self, figure: &Figure, reach: &Reach) -> Result<(), &'static str> {
        match reach.end {
            End::CenterOfMass => {
                require(figure.segments().any(|(_, own)| own.mass > Some(0.0)), "the figure has no mass")?;
                require(reach.orientation.is_none(), "a centre of mass has no orientation")?;
            }
            End::Site(site) => require(figure.site(site).is_some(), "its end site does not exist")?,
            end => require(figure.end_frame(end).is_some(), "its end node does not exist")?,
        }
        require(self.goal_anchor(reach).is_some(), "its goal does not exist")?;
        require((0.0..=1.0).contains(&reach.position_share), "its position weight must be from 0 to 1")?;
        let is_unit = |vector: glam::DVec3| require(vector.is_normalized(), "a direction must not be zero");
        match (reach.position, reach.goal) {
            (None, _) => require(reach.orientation.is_some(), "it asks for neither position nor orientation")?,
            (Some(Position::Line(vector) | Position::Plane(vector)), _) => is_unit(vector)?,
            (Some(Position::Edge), goal) => require(matches!(goal, Goal::Edge(..)), "its goal must be an edge")?,
            (Some(Position::Face), goal) => require(matches!(goal, Goal::Face(..)), "its goal must be a face")?,
            (Some(Position::Point), _) => {}
        }
        match reach.orientation {
            Some(Orientation::Aim { end }) => is_unit(end),
            Some(Orientation::Direction { end, goal: other } | Orientation::PlaneDirection { end, normal: other }) => {
                is_unit(end).and(is_unit(other))
            }
            Some(Orientation::Frame | Orientation::View) | None => Ok(()),
        }
    }

    fn check_keep_clear(&self, figure: &Figure, clear: &KeepClear) -> Result<(), &'static str> {
        require(!clear.segments.is_empty() && !clear.obstacles.is_empty(), "it needs a segment and an obstacle")?;
        require(clear.segments.iter().all(|&own| figure.segment(own).is_some()), "a segment does not exist")?;
        require(clear.obstacles.iter().all(|&other| self.segment(other).is_some()), "an obstacle does not exist")?;
        require(clear.clearance >= 0.0 && clear.clearance.is_finite(), "its clearance must not be negative")
    }
}

fn require(holds: bool, otherwise: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(otherwise) }
}
