//! A motion that plays a recording.
//!
//! The whole recording is fitted to the motion's span, and its travel starts from wherever the figure then is.

use super::{Action, Channel, Drive, FRAME_RATE, Progress, Record, Run, Sample, Span};
use crate::{Control, Human, Side, SimError};
use glam::{DAffine3, DMat3, DQuat, DVec3};
use peabody::{Clip, Environment, Figure, FigureId, JointKey, Kind, Mover, SegmentKey, Track};
use std::sync::Arc;

/// Plays a [`Clip`] on a figure.
#[derive(Clone, Debug)]
pub struct ClipMotion {
    figure: FigureId,
    title: String,
    clip: Arc<Clip>,
    joints: Arc<[(JointKey, Track)]>,
    place: Option<(SegmentKey, Track)>,
}

impl ClipMotion {
    /// Refused unless the figure has every part that the clip moves. `title` is shown on the bar.
    pub fn new(environment: &Environment, id: FigureId, title: &str, clip: Clip) -> Result<Self, SimError> {
        let figure = environment.figure(id).ok_or(peabody::ModelError::Deleted(Kind::Figure))?;
        let lacks = |part: String| SimError::refused(format!("the clip moves {part}, which `{}` lacks", figure.name()));
        let (mut joints, mut place) = (Vec::new(), None);
        for track in clip.tracks() {
            match &track.mover {
                Mover::Joint(name) => {
                    let key = figure.respell(Kind::Joint, name).and_then(|name| figure.find_joint(name));
                    let key = key.ok_or_else(|| lacks(format!("a joint `{name}`")))?;
                    joints.push((key, track.clone()));
                }
                Mover::Place(name) | Mover::Stand(name) => {
                    let key = figure.respell(Kind::Segment, name).and_then(|name| figure.find_segment(name));
                    let key = key.ok_or_else(|| lacks(format!("a segment `{name}`")))?;
                    place = Some((key, track.clone()));
                }
                other => return Err(lacks(format!("{other:?}"))),
            }
        }
        Ok(Self { figure: id, title: title.to_owned(), clip: Arc::new(clip), joints: joints.into(), place })
    }

    /// The recording.
    pub fn clip(&self) -> &Clip {
        &self.clip
    }

    /// Takes a figure that the clip has posed at one frame on to another, which need not be a whole one. Both count
    /// from the clip's start, at the speed of the recording.
    pub fn advance(&self, figure: &mut Figure, from_frame: f64, to_frame: f64) {
        let [from, to] = [from_frame, to_frame].map(|frame| self.clip.position(frame, FRAME_RATE.into()));
        let place = self.place.as_ref().filter(|(segment, _)| figure.segment(*segment).is_some());
        let world_from_clip = place.map(|(key, track)| figure.segment_frame(*key) * track.frame_at(from).inverse());
        if let Some(location) = self.pose(figure, to, world_from_clip) {
            figure.set_location(location);
        }
    }

    /// Sets the joints, and returns where the figure then belongs: its root may be on any segment.
    fn pose(&self, figure: &mut Figure, position: f64, world_from_clip: Option<DAffine3>) -> Option<DAffine3> {
        let axes = self
            .values(figure, position)
            .flat_map(|(key, values)| values.into_iter().enumerate().map(move |(axis, value)| (key, axis, value)));
        let axes: Vec<_> = axes.collect();
        figure.set_axis_values(axes);
        let ((segment, track), world_from_clip) = self.place.as_ref().zip(world_from_clip)?;
        Some(
            world_from_clip * track.frame_at(position) * (figure.segment_frame(*segment).inverse() * figure.location()),
        )
    }

    /// The height of a human's soles, or of the lowest site that a character's clip moves.
    fn floor(&self, figure: &Figure, place: &Track) -> Option<f64> {
        let sites: Vec<_> = if let Some(human) = Human::of(figure) {
            Side::BOTH.into_iter().flat_map(|side| [human.toes(side), human.anatomy.legs[side].heel]).collect()
        } else if matches!(place.mover, Mover::Stand(_)) {
            let ends = self.joints.iter().filter_map(|(key, _)| figure.joint(*key)?.sites()).map(|[_, end]| end);
            ends.flat_map(|end| figure[figure[end].segment()].sites()).collect()
        } else {
            return None;
        };
        sites.into_iter().map(|site| figure.site_frame(site).translation.y).reduce(f64::min)
    }

    /// A hand that rests on its own knee or hip would drag the body after the recorded arm.
    fn free_hands(&self, drive: &mut Drive) {
        let figure = &drive.environment()[self.figure];
        let Some(human) = Human::of(figure) else { return };
        let is_tied = |&side: &Side| {
            let wrist = figure[figure[human.palm(side)].segment()].joints();
            Control::Hand(side).active(figure).is_some_and(|reach| reach.goal.figure() == Some(self.figure))
                && self.joints.iter().any(|(key, _)| wrist.contains(key))
        };
        for side in Side::BOTH.into_iter().filter(is_tied).collect::<Vec<_>>() {
            drive.control(self.figure, |puppet| puppet.release(Control::Hand(side)));
        }
    }

    fn position(&self, share: f64) -> f64 {
        let rate_hz = f64::from(FRAME_RATE);
        self.clip.position(share * f64::from(self.clip.frames(rate_hz) - 1), rate_hz)
    }

    /// The joints that are still there, with their values at `position`.
    fn values<'a>(&'a self, figure: &'a Figure, position: f64) -> impl Iterator<Item = (JointKey, Vec<f64>)> + 'a {
        self.joints.iter().filter_map(move |(key, track)| {
            let axes = figure.joint(*key)?.axes();
            Some((*key, track.at(position, axes)[..axes.len()].to_vec()))
        })
    }

    fn stands_at(&self, figure: &Figure, position: f64) -> bool {
        self.values(figure, position).all(|(key, values)| figure.values(key) == values)
    }

    /// A human or a character stays upright, with its soles' height as the floor. Any other figure takes the clip along however it
    /// was turned. Either way, a repeat carries on over the same floor.
    fn world_from_clip(&self, figure: &Figure) -> Option<DAffine3> {
        let (segment, track) = self.place.as_ref().filter(|(key, _)| figure.segment(*key).is_some())?;
        let (now, first, last) = (figure.segment_frame(*segment), track.frame_at(0.0), self.position(1.0));
        Some(if self.stands_at(figure, last) && !self.stands_at(figure, 0.0) {
            let before = now * track.frame_at(last).inverse();
            level_move(before * first, now) * before
        } else if let Some(floor) = self.floor(figure, track) {
            DAffine3::from_translation(DVec3::Y * floor) * level_move(first, now)
        } else {
            now * first.inverse()
        })
    }
}

/// The turn about the vertical and the shift along the floor that bring `from` nearest to `to`.
fn level_move(from: DAffine3, to: DAffine3) -> DAffine3 {
    let turn = DQuat::from_mat3(&(to.matrix3 * from.matrix3.transpose()));
    let heading = DMat3::from_rotation_y(2.0 * turn.y.atan2(turn.w));
    DAffine3::from_mat3_translation(heading, (to.translation - heading * from.translation).with_y(0.0))
}

impl Action for ClipMotion {
    fn figure(&self) -> FigureId {
        self.figure
    }

    fn part(&self, _: &Environment) -> String {
        "clip".into()
    }

    fn describe(&self, _: &Environment) -> String {
        self.title.clone()
    }

    fn channels(&self) -> Vec<Channel> {
        let joints = self.joints.iter().map(|(key, _)| Channel::Joint(self.figure.part(*key)));
        joints.chain(self.place.as_ref().map(|_| Channel::Location(self.figure))).collect()
    }

    /// Deleting one joint leaves the rest of the recording.
    fn exists(&self, environment: &Environment) -> bool {
        environment.figure(self.figure).is_some()
    }

    fn record(&self, environment: &Environment) -> Record {
        let figure = &environment[self.figure];
        let moving = |track: &Track, mover| {
            let mut track = track.clone();
            track.mover = mover;
            track
        };
        let joint = |(key, track): &(_, Track)| Some(moving(track, Mover::Joint(figure.joint(*key)?.name().clone())));
        let place = |(key, track): &(_, Track)| {
            let mover = if matches!(track.mover, Mover::Stand(_)) { Mover::Stand } else { Mover::Place };
            Some(moving(track, mover(figure.segment(*key)?.name().clone())))
        };
        let tracks = self.place.iter().filter_map(place).chain(self.joints.iter().filter_map(joint)).collect();
        let renamed = Clip::new(self.clip.rate_hz(), self.clip.samples(), tracks);
        let clip = renamed.as_ref().unwrap_or(&self.clip).to_value();
        Record::new("create_clip_motion", vec![figure.name().into()], vec![self.title.as_str().into(), clip])
    }

    fn recorded_bytes(&self) -> usize {
        self.clip.samples() * self.clip.tracks().len() * size_of::<[f64; peabody::MAX_AXES]>()
    }

    fn as_clip(&self) -> Option<&ClipMotion> {
        Some(self)
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        Box::new(Playing { world_from_clip: self.world_from_clip(&environment[self.figure]), motion: self.clone() })
    }
}

#[derive(Debug)]
struct Playing {
    motion: ClipMotion,
    world_from_clip: Option<DAffine3>,
}

impl Run for Playing {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let (id, position) = (self.motion.figure, self.motion.position(progress.share));
        if progress.frame == 0 {
            self.motion.free_hands(drive);
        }
        let mut figure = drive.environment()[id].clone();
        for (key, values) in self.motion.values(&figure, position) {
            drive.set(Channel::Joint(id.part(key)), Sample::numbers(&values), progress.weight);
        }
        if let Some(location) = self.motion.pose(&mut figure, position, self.world_from_clip) {
            drive.set(Channel::Location(id), Sample::Frame(location), progress.weight);
        }
    }
}
