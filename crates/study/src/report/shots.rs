//! Choosing whom a report shows, and from where.

use super::Report;
use crate::Point;
use glam::DVec3;
use pantin_files::Diagnostic;
use pantin_sim::{Control, Side};
use peabody::Environment;

/// Pictures of the worst case of so many reasons, at most.
const MOST_FAILURES: usize = 4;

/// A picture that a report wants.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shot {
    /// The scene, with one of the population in it.
    pub environment: Environment,
    /// Where the camera stands, upright.
    pub eye: DVec3,
    /// What it looks at.
    pub target: DVec3,
    /// From the bottom of the picture to its top, in degrees.
    pub field_of_view: f64,
    /// In pixels.
    pub size: [u32; 2],
    /// The goals of the hands, to be marked.
    pub goals: Vec<DVec3>,
}

/// Draws a shot, as the bytes of a JPEG.
pub type Photographer<'a> = &'a mut dyn FnMut(&Shot) -> Result<Vec<u8>, Diagnostic>;

pub(super) struct Picture {
    pub(super) title: &'static str,
    pub(super) point: Point,
    pub(super) jpeg: Vec<u8>,
}

impl Report<'_> {
    pub(super) fn pictures(&self, photographer: Photographer) -> Result<Vec<Picture>, Diagnostic> {
        let failures = self.summary.reasons.iter().take(MOST_FAILURES).map(|own| ("Fails by most", &own.worst));
        let passes = ["Shortest who can", "Tallest who can"].into_iter().zip(self.summary.extremes.iter().flatten());
        let mut chosen: Vec<_> = failures.chain(passes).collect();
        chosen.dedup_by_key(|(_, point)| point.index);
        let draw = |(title, point): (_, &Point)| {
            Ok(Picture { title, point: point.clone(), jpeg: photographer(&self.shot(point.index))? })
        };
        chosen.into_iter().map(draw).collect()
    }

    /// From the side of the working hand and a little behind, and the same for every body in the same place.
    fn shot(&self, index: usize) -> Shot {
        const FIELD_OF_VIEW: f64 = 22.0;
        let (mut environment, id) = (self.study.tableau(index), self.study.human());
        let goal_of = |side| {
            let reach = Control::Hand(side).active(&environment[id]).filter(|own| own.goal.figure() != Some(id))?;
            Some(environment.goal_frame(reach)?.translation)
        };
        let goals = Side::BOTH.map(goal_of);
        let side = if goals[Side::Right].is_none() && goals[Side::Left].is_some() { Side::Left } else { Side::Right };
        let spot = pantin_sim::Puppet::new(&mut environment, id).map(|puppet| puppet.spot()).unwrap_or_default();
        let goals: Vec<_> = goals.into_iter().flatten().collect();
        let height = goals.iter().map(|goal| goal.y - spot.translation.y + 20.0).fold(205.0, f64::max).min(280.0);
        let ahead = goals.first().map_or(DVec3::ZERO, |goal| (*goal - spot.translation).with_y(0.0));
        let target = spot.translation + (0.3 * ahead).clamp_length_max(35.0) + DVec3::Y * 0.49 * height;
        let distance = 0.56 * height / (0.5 * FIELD_OF_VIEW).to_radians().tan();
        let eye = target + spot.transform_vector3(DVec3::new(side.sign(), 0.16, -0.36).normalize()) * distance;
        Shot { environment, eye, target, field_of_view: FIELD_OF_VIEW, size: [680, 800], goals }
    }
}
