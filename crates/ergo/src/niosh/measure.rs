//! A lift's terms, measured on a human.

use super::{Hands, Lift, OutOfScope};
use crate::{Analysis, Settings, Support};
use glam::DVec3;
use pantin_sim::timeline::FRAME_RATE;
use pantin_sim::{Scene, Side, SimError};
use peabody::FigureId;

/// Ankles that move farther than this many centimetres have taken more than a step or two.
const LONGEST_CARRY: f64 = 100.0;
/// In centimetres a second.
const FASTEST: f64 = 76.2;
/// Hands nearer than this many centimetres to the ankles, over the floor, have no bearing to speak of.
const LEAST_FOR_A_BEARING: f64 = 10.0;

impl Analysis<'_> {
    /// H, V and A of the point midway between the palms.
    pub fn hands(&self) -> Hands {
        let offset = self.footing().heading.transpose() * (self.grip() - self.ankles()).with_y(0.0);
        let bearing = if offset.length() < LEAST_FOR_A_BEARING { 0.0 } else { offset.x.atan2(offset.z) };
        Hands::new(offset.length(), self.grip().y - self.footing().floor, bearing.abs().to_degrees())
    }

    /// The ends of H and V: on the floor between the ankles, on the floor under the grip, and the grip.
    pub fn lift_corners(&self) -> [DVec3; 3] {
        let floor = self.footing().floor;
        [self.ankles().with_y(floor), self.grip().with_y(floor), self.grip()]
    }

    /// A short lift of what the hands now bear, from where they now are, at the pace and with the grip of its settings.
    pub fn present_lift(&self) -> Lift {
        let Settings { lifts_per_minute, hours, coupling, .. } = *self.settings;
        let lift = Lift::new(self.loads().in_hands.iter().sum(), self.hands(), 0.0);
        Lift { lifts_per_minute, hours, coupling, observed: self.faults_of_posture(), ..lift }
    }

    fn faults_of_posture(&self) -> Vec<OutOfScope> {
        let [left, right] = self.loads().in_hands.map(|load| load > 0.0);
        let faults = [
            (left != right, OutOfScope::OneHanded),
            (self.posture().support == Support::Seated, OutOfScope::Seated),
            (self.posture().support == Support::Kneeling, OutOfScope::Kneeling),
        ];
        faults.into_iter().filter(|&(applies, _)| applies).map(|(_, fault)| fault).collect()
    }

    fn grip(&self) -> DVec3 {
        self.palm(Side::Left).midpoint(self.palm(Side::Right))
    }

    fn ankles(&self) -> DVec3 {
        let [left, right] = Side::BOTH.map(|side| self.at(self.human.leg(side).centers[2]));
        left.midpoint(right)
    }
}

impl Lift {
    /// The lift that a human makes between two frames, with control at its destination. Its load is the most that the
    /// hands bear at either frame or half way between.
    pub fn measure(
        scene: &mut Scene,
        human: FigureId,
        frames: [u32; 2],
        settings: &Settings,
    ) -> Result<Self, SimError> {
        let mut at = |frame| {
            let environment = scene.environment_at(frame);
            Analysis::new(&environment, human, settings).map(|body| (body.present_lift(), body.grip(), body.ankles()))
        };
        let [from, to] = frames;
        let ((start, first_grip, first_ankles), (middle, ..), (end, last_grip, last_ankles)) =
            (at(from)?, at(from.midpoint(to))?, at(to)?);
        let mut observed = [&start, &middle, &end].map(|lift| &lift.observed[..]).concat();
        if first_ankles.with_y(0.0).distance(last_ankles.with_y(0.0)) > LONGEST_CARRY {
            observed.push(OutOfScope::Carried);
        }
        let seconds = f64::from(from.abs_diff(to)) / f64::from(FRAME_RATE);
        if (last_grip - last_ankles).distance(first_grip - first_ankles) > FASTEST * seconds {
            observed.push(OutOfScope::TooFast);
        }
        observed.sort_by_key(|&fault| fault as u8);
        observed.dedup();
        let (load, travel) =
            (start.load.max(middle.load).max(end.load), (end.origin.vertical - start.origin.vertical).abs());
        Ok(Self { load, travel, destination: Some(end.origin), observed, ..start })
    }
}
