//! Finds a human's parts by name, and what its joints' axes mean by looking at them.
//!
//! Everything is measured on a copy with every joint at zero, in *body axes*: x to the left, y up and z forward. The
//! trunk and legs are taken to be roughly straight there; the arms may point anywhere.

use super::Side;
use crate::solver::Member;
use glam::{DMat3, DVec3};
use peabody::{AxisKind, Figure, JointKey, SegmentKey, SiteKey, Tree};
use std::sync::Arc;

/// The name that a figure lacks.
#[derive(Clone, Debug)]
pub(super) struct Missing(pub(super) String);

/// A way of turning, about a body axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Turn {
    /// About x: the top goes forward.
    Pitch,
    /// About y: the front goes to the left.
    Yaw,
    /// About z: the top goes to the right.
    Roll,
}

/// A joint, and the direction of each of its axes in body axes, as it turns the side away from the pelvis.
#[derive(Clone, Debug)]
pub(crate) struct BodyJoint {
    pub(crate) key: JointKey,
    /// The link beyond it.
    pub(crate) link: usize,
    /// Its site on that link.
    pub(crate) site: SiteKey,
    /// Zero for an axis that slides.
    pub(crate) directions: Vec<DVec3>,
    pub(crate) center: DVec3,
}

impl BodyJoint {
    /// The axis that turns most nearly about `direction`, if any is near.
    pub(crate) fn axis_about(&self, direction: DVec3) -> Option<Member> {
        let dots = self.directions.iter().map(|own| own.dot(direction)).enumerate();
        let (axis, dot) = dots.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        (dot.abs() > 0.6).then(|| Member { joint: self.key, axis, sign: dot.signum() })
    }

    pub(crate) fn axis(&self, turn: Turn) -> Option<Member> {
        self.axis_about(DVec3::AXES[turn as usize])
    }
}

/// How a knee or an elbow bends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hinge {
    /// Its sign is that of bending.
    pub(crate) member: Member,
    /// The value at which the limb is straight.
    pub(crate) straight: f64,
}

/// A site, with the body's axes in the site's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Landmark {
    pub(crate) site: SiteKey,
    pub(crate) axes: DMat3,
}

#[derive(Clone, Debug)]
pub(crate) struct Arm {
    pub(crate) clavicle: Option<BodyJoint>,
    pub(crate) shoulder: BodyJoint,
    pub(crate) elbow: BodyJoint,
    pub(crate) wrist: BodyJoint,
    pub(crate) hinge: Option<Hinge>,
    pub(crate) palm: SiteKey,
}

#[derive(Clone, Debug)]
pub(crate) struct Leg {
    pub(crate) hip: BodyJoint,
    pub(crate) knee: BodyJoint,
    pub(crate) ankle: BodyJoint,
    pub(crate) ball: Option<BodyJoint>,
    pub(crate) hinge: Option<Hinge>,
    pub(crate) heel: SiteKey,
    pub(crate) toes: SiteKey,
    /// The axes of the sole, in those of `toes`.
    pub(crate) sole: DMat3,
    /// The heel from the toes, in the sole's axes.
    pub(crate) heel_offset: DVec3,
}

#[derive(Clone, Debug)]
pub(crate) struct Anatomy {
    /// From the pelvis, whatever the figure's root.
    pub(crate) tree: Arc<Tree>,
    /// The figure with every joint at zero, in body axes.
    zero_frames: Vec<glam::DAffine3>,
    /// Every joint with an axis.
    pub(crate) joints: Vec<BodyJoint>,
    pub(crate) pelvis: Landmark,
    pub(crate) chest: Landmark,
    pub(crate) sight: SiteKey,
    pub(crate) eyes: Vec<(BodyJoint, SiteKey)>,
    /// From the pelvis up.
    pub(crate) spine: Vec<BodyJoint>,
    pub(crate) neck: Vec<BodyJoint>,
    /// By [`Turn`].
    pub(crate) spine_gangs: [Vec<Member>; 3],
    pub(crate) neck_gangs: [Vec<Member>; 3],
    pub(crate) arms: [Arm; 2],
    pub(crate) legs: [Leg; 2],
    /// The height of the hips over the soles.
    pub(crate) leg_length: f64,
    /// From the shoulder to the palm.
    pub(crate) arm_length: f64,
    /// The height of the shoulders over the hips.
    pub(crate) trunk_length: f64,
    pub(crate) mass: f64,
    /// Over the soles, standing straight.
    pub(crate) center_of_mass_height: f64,
}

impl Anatomy {
    pub(super) fn new(figure: &Figure) -> Result<Self, Missing> {
        let lower_torso = figure.find_segment("lower_torso").ok_or_else(|| Missing("lower_torso".into()))?;
        let survey = Survey::new(figure, lower_torso)?;
        let sight = survey.site("bottom_head", "sight")?;
        let arms = [survey.arm(Side::Left)?, survey.arm(Side::Right)?];
        let legs = [survey.leg(Side::Left)?, survey.leg(Side::Right)?];
        let to_head = survey.joints_to(figure[sight].segment());
        let (spine, neck): (Vec<_>, Vec<_>) =
            to_head.into_iter().partition(|joint| survey.tree.carries(joint.key, figure[arms[0].palm].segment()));
        let first_site = |joints: &[BodyJoint]| {
            let joint = joints.first()?;
            figure[joint.key].sites()?.into_iter().find(|&site| site != joint.site)
        };
        let pelvis = figure[lower_torso].find_site("proximal").or(first_site(&spine));
        let pelvis = pelvis.ok_or_else(|| Missing("lower_torso.proximal".into()))?;
        let chest = first_site(&neck).ok_or_else(|| Missing("base_of_neck".into()))?;
        let eye = |side: Side| {
            let name = format!("{side}_eyeball");
            survey.joint(&name).ok().zip(figure.find_site(&name, "sight"))
        };
        let gangs = |joints: &[BodyJoint]| {
            [Turn::Pitch, Turn::Yaw, Turn::Roll].map(|turn| joints.iter().filter_map(|own| own.axis(turn)).collect())
        };
        let (arm, leg) = (&arms[0], &legs[0]);
        let bone = |from: &BodyJoint, to: &BodyJoint| from.center.distance(to.center);
        Ok(Self {
            zero_frames: survey.tree.links().iter().map(|link| survey.zero.segment_frame(link.segment)).collect(),
            joints: figure.joints().filter_map(|(key, _)| survey.body_joint(key)).collect(),
            pelvis: survey.landmark(pelvis),
            chest: survey.landmark(chest),
            sight,
            eyes: Side::BOTH.into_iter().filter_map(eye).collect(),
            spine_gangs: gangs(&spine),
            neck_gangs: gangs(&neck),
            leg_length: (leg.hip.center.y - survey.at(leg.heel).y).max(bone(&leg.hip, &leg.knee)).max(1.0),
            arm_length: bone(&arm.shoulder, &arm.elbow) + arm.elbow.center.distance(survey.at(arm.palm)),
            trunk_length: (arm.shoulder.center.y - leg.hip.center.y).max(1.0),
            mass: figure.mass(),
            center_of_mass_height: survey.zero.center_of_mass().unwrap_or(leg.hip.center).y - survey.at(leg.heel).y,
            tree: Arc::new(survey.tree),
            spine,
            neck,
            arms,
            legs,
        })
    }

    /// The link that a site is on.
    pub(crate) fn link_of(&self, figure: &Figure, site: SiteKey) -> usize {
        self.tree.index_of(figure[site].segment()).unwrap_or_default()
    }

    /// A link's frame with every joint at zero, in body axes.
    pub(crate) fn zero_frame(&self, link: usize) -> glam::DAffine3 {
        self.zero_frames[link]
    }

    /// A site's frame with every joint at zero, in body axes.
    pub(crate) fn zero_site_frame(&self, figure: &Figure, site: SiteKey) -> glam::DAffine3 {
        self.zero_frame(self.link_of(figure, site)) * figure[site].location
    }

    /// Where a site is with every joint at zero, in body axes.
    pub(crate) fn zero_point(&self, figure: &Figure, site: SiteKey) -> DVec3 {
        self.zero_frame(self.link_of(figure, site)).transform_point3(figure[site].location.translation)
    }

    pub(crate) fn hip_width(&self) -> f64 {
        self.legs[0].hip.center.distance(self.legs[1].hip.center)
    }

    pub(crate) fn foot_length(&self) -> f64 {
        self.legs[0].heel_offset.length().max(1.0)
    }
}

struct Survey {
    zero: Figure,
    tree: Tree,
}

impl Survey {
    fn new(figure: &Figure, lower_torso: SegmentKey) -> Result<Self, Missing> {
        // From a root of its own, so that not even a last digit depends on the pose in which it was first asked for.
        let mut rooted = figure.clone();
        figure[lower_torso].sites().next().map(|site| rooted.reroot(site));
        let mut zero = peabody::sampling::at_zero(&rooted);
        zero.set_location(zero.segment_frame(lower_torso).inverse() * zero.location());
        let mut survey = Self { tree: Tree::new(figure, lower_torso), zero };
        let pair = |name| Ok(Side::BOTH.map(|side| survey.joint(&format!("{side}_{name}")).map(|joint| joint.center)));
        let ([left_hip, right_hip], [left_shoulder, right_shoulder]) = (pair("hip")?, pair("shoulder")?);
        let (left_hip, right_hip) = (left_hip?, right_hip?);
        let up = left_shoulder?.midpoint(right_shoulder?) - left_hip.midpoint(right_hip);
        let body_from_pelvis = axes_from(left_hip - right_hip, up).transpose();
        let location = glam::DAffine3::from_mat3(body_from_pelvis) * survey.zero.location();
        survey.zero.set_location(location);
        Ok(survey)
    }

    fn at(&self, site: SiteKey) -> DVec3 {
        self.zero.site_frame(site).translation
    }

    fn site(&self, segment: &str, site: &str) -> Result<SiteKey, Missing> {
        self.zero.find_site(segment, site).ok_or_else(|| Missing(format!("{segment}.{site}")))
    }

    fn landmark(&self, site: SiteKey) -> Landmark {
        Landmark { site, axes: self.zero.site_frame(site).matrix3.transpose() }
    }

    fn joint(&self, name: &str) -> Result<BodyJoint, Missing> {
        self.zero.find_joint(name).and_then(|key| self.body_joint(key)).ok_or_else(|| Missing(name.into()))
    }

    fn body_joint(&self, key: JointKey) -> Option<BodyJoint> {
        let (link, [first, second]) = self.tree.index_beyond(key).zip(self.zero[key].sites())?;
        let reversed = self.tree.links()[link].crossing?.reversed;
        let axes = self.zero.site_frame(first).matrix3 * if reversed { -1.0 } else { 1.0 };
        let direction =
            |axis: &peabody::Axis| if axis.kind == AxisKind::Turn { axes * axis.direction } else { DVec3::ZERO };
        let directions: Vec<_> = self.zero[key].axes().iter().map(direction).collect();
        let site = if reversed { first } else { second };
        (!directions.is_empty()).then(|| BodyJoint { key, link, site, directions, center: self.at(site) })
    }

    /// From the pelvis out.
    fn joints_to(&self, segment: SegmentKey) -> Vec<BodyJoint> {
        let links = self.tree.ancestry(self.tree.index_of(segment).unwrap_or_default());
        let crossings = links.filter_map(|link| self.tree.links()[link].crossing);
        let mut joints: Vec<_> = crossings.filter_map(|crossing| self.body_joint(crossing.joint)).collect();
        joints.reverse();
        joints
    }

    fn arm(&self, side: Side) -> Result<Arm, Missing> {
        let joint = |name| self.joint(&format!("{side}_{name}"));
        let (shoulder, elbow, wrist) = (joint("shoulder")?, joint("elbow")?, joint("wrist")?);
        let palm = self.site(&format!("{side}_palm"), "palmcenter")?;
        let hinge = self.hinge(shoulder.center, &elbow, wrist.center);
        Ok(Arm { clavicle: joint("clavicle_joint").ok(), shoulder, elbow, wrist, hinge, palm })
    }

    fn leg(&self, side: Side) -> Result<Leg, Missing> {
        let joint = |name| self.joint(&format!("{side}_{name}"));
        let (hip, knee, ankle) = (joint("hip")?, joint("knee")?, joint("ankle")?);
        let (heel, toes) = (self.site(&format!("{side}_foot"), "heel")?, self.site(&format!("{side}_toes"), "distal")?);
        let site_from_body = self.zero.site_frame(toes).matrix3.transpose();
        let along = self.at(toes) - self.at(heel);
        // Both sites lie on the sole, so it is level exactly when they are.
        let up = along.cross(DVec3::X).try_normalize().unwrap_or(DVec3::Y);
        let body_from_sole = DMat3::from_cols(DVec3::X, up, DVec3::X.cross(up));
        let (sole, heel_offset) = (site_from_body * body_from_sole, body_from_sole.transpose() * -along);
        let hinge = self.hinge(hip.center, &knee, ankle.center);
        Ok(Leg { hip, knee, ankle, ball: joint("toes").ok(), hinge, heel, toes, sole, heel_offset })
    }

    fn hinge(&self, above: DVec3, joint: &BodyJoint, below: DVec3) -> Option<Hinge> {
        let (upper, lower) = (joint.center - above, below - joint.center);
        let across = |direction: &DVec3| direction.cross(lower.normalize_or_zero()).length();
        let (index, &about) = joint.directions.iter().enumerate().max_by(|a, b| across(a.1).total_cmp(&across(b.1)))?;
        let [upper, lower] = [upper, lower].map(|bone| bone - about * about.dot(bone));
        let straight = lower.cross(upper).dot(about).atan2(lower.dot(upper)).to_degrees();
        let axis = self.zero[joint.key].axes()[index];
        let sign = if axis.upper - straight >= straight - axis.lower { 1.0 } else { -1.0 };
        Some(Hinge { member: Member { joint: joint.key, axis: index, sign }, straight })
    }
}

/// Left, up and forward. Up is taken as one of the frame's own axes where it is near one, since a spine leans a little.
fn axes_from(left: DVec3, up: DVec3) -> DMat3 {
    let left = left.normalize_or(DVec3::X);
    let up = up.normalize_or(DVec3::Y);
    let own_axis = DVec3::AXES.into_iter().map(|axis| axis * axis.dot(up).signum()).find(|axis| axis.dot(up) > 0.98);
    let forward = left.cross(own_axis.unwrap_or(up)).normalize_or(left.any_orthonormal_vector());
    DMat3::from_cols(left, forward.cross(left), forward)
}
