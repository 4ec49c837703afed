//! Anything that can be picked or selected.

use glam::DAffine3;
use peabody::{ConstraintId, Environment, FigureId, JointId, SegmentId, SiteId};

/// Something in the scene. A light is the segment that gives it. Nodes, edges and faces count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Thing {
    Figure(FigureId),
    Segment(SegmentId),
    Site(SiteId),
    Joint(JointId),
    Constraint(ConstraintId),
    Node(SegmentId, usize),
    Edge(SegmentId, usize),
    Face(SegmentId, usize),
}

impl Thing {
    /// The figure that it is, or is part of.
    pub fn figure(self) -> FigureId {
        match self {
            Self::Figure(id) => id,
            Self::Segment(id) | Self::Node(id, _) | Self::Edge(id, _) | Self::Face(id, _) => id.figure,
            Self::Site(id) => id.figure,
            Self::Joint(id) => id.figure,
            Self::Constraint(id) => id.figure,
        }
    }

    /// The segment that it is, or is on.
    pub fn segment(self, environment: &Environment) -> Option<SegmentId> {
        match self {
            Self::Segment(id) | Self::Node(id, _) | Self::Edge(id, _) | Self::Face(id, _) => Some(id),
            Self::Site(id) => environment.site(id).map(|site| id.figure.part(site.segment())),
            Self::Figure(_) | Self::Joint(_) | Self::Constraint(_) => None,
        }
    }

    /// Whether the environment has it.
    pub fn exists(self, environment: &Environment) -> bool {
        match self {
            Self::Joint(id) => environment.joint(id).is_some(),
            Self::Constraint(id) => environment.constraint(id).is_some(),
            _ => self.frame(environment).is_some(),
        }
    }

    /// Where it is: a figure's root, a joint's first site, a constraint's goal, the middle of an edge or a face.
    pub fn frame(self, environment: &Environment) -> Option<DAffine3> {
        let psurf = |id| environment.segment(id)?.psurf();
        let at = |id, point| environment.segment_frame(id) * DAffine3::from_translation(point);
        Some(match self {
            Self::Figure(id) => environment.figure(id)?.location(),
            Self::Segment(id) => environment.segment(id).map(|_| environment.segment_frame(id))?,
            Self::Site(id) => environment.site(id).map(|_| environment.site_frame(id))?,
            Self::Joint(id) => environment.site_frame(id.figure.part(environment.joint(id)?.sites()?[0])),
            Self::Constraint(id) => environment.goal_frame(environment.constraint(id)?.reach()?)?,
            Self::Node(id, node) => at(id, *psurf(id)?.nodes().get(node)?),
            Self::Edge(id, edge) => {
                let psurf = psurf(id)?;
                let edge = psurf.edges().get(edge)?;
                let [tail, head] = [edge.tail, edge.head].map(|node| psurf.nodes()[node as usize]);
                at(id, tail.midpoint(head))
            }
            Self::Face(id, face) => at(id, psurf(id)?.face(face)?.center()),
        })
    }

    /// Its full name, or for a node, an edge or a face, that of its segment. Nothing if it is gone.
    pub fn name(self, environment: &Environment) -> Option<String> {
        self.exists(environment).then(|| match self {
            Self::Figure(id) => environment[id].name().to_string(),
            Self::Segment(id) | Self::Node(id, _) | Self::Edge(id, _) | Self::Face(id, _) => {
                environment.segment_name(id)
            }
            Self::Site(id) => environment.site_name(id),
            Self::Joint(id) => environment.joint_name(id),
            Self::Constraint(id) => environment.constraint_name(id),
        })
    }
}
