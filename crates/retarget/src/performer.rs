//! The figure that performs: a Pantin human, or a character from another program. Keeps its joint values for each frame.

use crate::attitude::{LowerBody, UpperBody};
use crate::axes::{Axes, turn};
use crate::feet::{Footing, Leg};
use crate::fit::Chain;
use crate::map::{BoneMap, SIDES};
use crate::poser::Poser;
use crate::skeleton::{Limb, Marker, Skeleton};
use glam::{DAffine3, DMat3, DVec3};
use pantin_files::Diagnostic;
use peabody::{Clip, Figure, JointKey, Mover, Track, sampling};
use std::collections::{BTreeMap, HashSet};

const MOST_LIFTS: usize = 5;

pub(crate) struct Performer {
    figure: Figure,
    skeleton: Skeleton,
    axes: Axes,
    legs: [Leg; 2],
    /// The tip of each foot, on the sole.
    tips: [Marker; 2],
    /// Whether it has a Pantin human's sites on its soles.
    is_human: bool,
    held: HashSet<JointKey>,
    places: Vec<DAffine3>,
    /// Of the joints that are moved.
    values: BTreeMap<JointKey, Vec<f64>>,
}

impl Performer {
    pub(crate) fn new(body: &Figure) -> Result<Self, Diagnostic> {
        let mut figure = sampling::at_zero(body);
        let unfit = |why: &str| Diagnostic::error(format!("cannot retarget onto `{}`: {why}", body.name()));
        // A map is for the source's bones, so the advice to give one is cut off.
        let mut skeleton = Skeleton::find(&figure, &BoneMap::of_human(body), &mut Vec::new())
            .map_err(|error| unfit(error.message.split(';').next().unwrap_or_default()))?;
        skeleton.unmirror(std::slice::from_ref(&figure));
        let root = figure[skeleton.pelvis.segment].sites().next();
        root.map(|site| figure.reroot(site)).transpose()?;
        let limbs = skeleton.legs.as_ref().ok_or_else(|| unfit("none of its bones is recognised as a leg"))?;
        let standing = skeleton.standing_axes(&figure).ok_or_else(|| unfit("it does not stand at zero"))?;
        figure.set_location(DAffine3::from_mat3(standing.transpose()) * figure.location());
        // Half bent, elbows and knees show which way they go.
        let mut bent = figure.clone();
        for limb in skeleton.limbs() {
            Chain::between(&figure, limb.upper.segment, limb.lower.segment).set_shares(&mut bent, |_| 0.5);
        }
        let axes = Axes::learn(&skeleton, &[figure.clone(), bent], DVec3::Y);
        let marked = [0, 1].map(|side| marked_sole(&figure, side));
        let soles = [0, 1].map(|side| marked[side].unwrap_or_else(|| sole(&figure, &limbs[side], skeleton.leg_length)));
        let legs = [0, 1].map(|side| {
            let (limb, Sole { heel, tip }) = (&limbs[side], soles[side]);
            let [hip, knee, ankle] = [limb.upper, limb.lower, limb.end].map(|joint| joint.at(&figure));
            let sole_from_world = (turn(&figure, limb.end.segment) * axes.feet[side]).transpose();
            let [heel, ball] = [heel, limb.extra.unwrap_or(tip)].map(|end| sole_from_world * (end.at(&figure) - ankle));
            let (thigh, shank) = (hip.distance(knee), knee.distance(ankle));
            Leg { hip: hip - skeleton.hips(&figure), thigh, shank, heel, ball }
        });
        let (is_human, tips) = (marked.iter().all(Option::is_some), soles.map(|sole| sole.tip));
        let held = if is_human { HashSet::new() } else { helpers(&figure, &skeleton) };
        Ok(Self { figure, skeleton, axes, legs, tips, is_human, held, places: Vec::new(), values: BTreeMap::new() })
    }

    pub(crate) fn leg_length(&self) -> f64 {
        self.skeleton.leg_length
    }

    pub(crate) fn legs(&self) -> [Leg; 2] {
        self.legs
    }

    /// Adds a frame. With no lower body, the pelvis and the legs are left to other motions.
    pub(crate) fn perform(&mut self, upper: &UpperBody, lower: Option<(&LowerBody, &Footing)>) {
        let Self { figure, skeleton, axes, held, .. } = self;
        let pelvis = skeleton.pelvis.segment;
        if let Some((lower, footing)) = lower {
            let now = figure.segment_frame(pelvis);
            let hips = now.inverse().transform_point3(skeleton.hips(figure));
            let turn: DMat3 = lower.pelvis * axes.pelvis.transpose();
            let place = DAffine3::from_mat3_translation(turn, footing.hips - turn * hips);
            figure.set_location(place * now.inverse() * figure.location());
        }
        let mut poser = Poser { figure, skeleton, axes, held, moved: Vec::new() };
        poser.trunk(upper);
        if let Some(((lower, footing), limbs)) = lower.zip(skeleton.legs.as_ref()) {
            // A straight leg at its hip's limit can leave the floor only if the whole body rises.
            let mut sunk = 0.0;
            for _ in 0..MOST_LIFTS {
                poser.figure.set_location(DAffine3::from_translation(DVec3::Y * sunk) * poser.figure.location());
                let [left, right] = [0, 1].map(|side| {
                    poser.leg(side, &limbs[side], &self.legs[side], &lower.legs[side], &footing.feet[side])
                });
                sunk = left.max(right);
                if sunk < 0.1 {
                    break;
                }
            }
            (0..2).for_each(|side| poser.toes(side, &limbs[side], &self.legs[side], self.tips[side]));
            self.places.push(poser.figure.segment_frame(pelvis));
        }
        (0..2).for_each(|side| poser.arm(side, upper));
        let mut moved = poser.moved;
        moved.sort_unstable();
        moved.dedup();
        for joint in moved {
            let axes = self.figure[joint].axes().iter().zip(self.figure.values(joint));
            self.values
                .entry(joint)
                .or_default()
                .extend(axes.map(|(axis, &value)| axis.clamp(sampling::rounded(value))));
        }
    }

    pub(crate) fn into_clip(self, rate_hz: f64, samples: usize) -> Result<Clip, Diagnostic> {
        let Self { figure, skeleton, places, values, is_human, .. } = self;
        let pelvis = figure[skeleton.pelvis.segment].name();
        let place = (!places.is_empty()).then(|| {
            let mut track = Track::of_place(pelvis.clone(), places);
            if !is_human {
                track.mover = Mover::Stand(pelvis.clone());
            }
            track
        });
        let joints = values.into_iter().map(|(key, values)| {
            Track::new(Mover::Joint(figure[key].name().clone()), figure[key].axes().len(), values)
        });
        Clip::new(rate_hz, samples, place.into_iter().chain(joints).collect())
    }
}

#[derive(Clone, Copy)]
struct Sole {
    heel: Marker,
    tip: Marker,
}

fn marked_sole(human: &Figure, side: usize) -> Option<Sole> {
    let marker = |segment: &str, site: &str| {
        let site = &human[human.find_site(&format!("{}_{segment}", SIDES[side]), site)?];
        Some(Marker { segment: site.segment(), point: site.location.translation })
    };
    Some(Sole { heel: marker("foot", "heel")?, tip: marker("toes", "distal")? })
}

/// A character's sole is level with the lowest site of its foot as it stands, facing along z.
fn sole(figure: &Figure, leg: &Limb, leg_length: f64) -> Sole {
    let toes = leg.extra.unwrap_or(leg.end);
    let sites = [leg.end, toes].into_iter().flat_map(|joint| figure[joint.segment].sites());
    let floor = sites.map(|site| figure.site_frame(site).translation.y).fold(f64::INFINITY, f64::min);
    let ahead_of = |joint: Marker, share: f64| {
        let point = joint.at(figure).with_y(floor) + DVec3::Z * share * leg_length;
        Marker { point: figure.segment_frame(joint.segment).inverse().transform_point3(point), ..joint }
    };
    Sole { heel: ahead_of(leg.end, -0.05), tip: ahead_of(toes, if leg.extra.is_some() { 0.06 } else { 0.15 }) }
}

/// A character's joints have no limits, so those that only twist a limb's skin must not be used to bend it.
fn helpers(figure: &Figure, skeleton: &Skeleton) -> HashSet<JointKey> {
    let mut helpers: HashSet<_> = figure.joints().map(|(key, _)| key).collect();
    let head = skeleton.head.map_or(skeleton.chest, |head| head.segment);
    let spine = [skeleton.pelvis.segment, head].map(|end| figure.joint_path(end, skeleton.chest).unwrap_or_default());
    let bones = skeleton.limbs().flat_map(|limb| limb.joints().chain(limb.digits.iter().flatten().copied()));
    let crossings = bones.filter_map(|bone| figure.tree().links()[figure.tree().index_of(bone.segment)?].crossing);
    for joint in crossings.map(|crossing| crossing.joint).chain(spine.into_iter().flatten()) {
        helpers.remove(&joint);
    }
    helpers
}
