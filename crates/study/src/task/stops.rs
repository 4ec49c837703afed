//! The frames of a timeline at which a body is judged: the first, and each at which a motion arrives.
//!
//! On the way there a hand's goal runs in a straight line, perhaps through the very shelf that it is bound for. That
//! is the timeline's doing and no part of the task.

use super::demands::goes_with;
use pantin_sim::timeline::{Channel, Motion};
use pantin_sim::{Control, Puppet, Scene};
use peabody::{Environment, FigureId};
use std::collections::BTreeSet;

#[derive(Debug)]
pub(super) struct Stop {
    pub(super) frame: u32,
    /// The hands that are still on their way elsewhere.
    in_flight: Vec<Control>,
}

impl Stop {
    pub(super) fn environment(&self, scene: &mut Scene, id: FigureId) -> Environment {
        let mut environment = scene.environment_at(self.frame);
        for &hand in &self.in_flight {
            Puppet::new(&mut environment, id).and_then(|mut puppet| puppet.release(hand)).ok();
        }
        environment
    }
}

pub(super) fn find(scene: &mut Scene, id: FigureId) -> Vec<Stop> {
    let motions: Vec<Motion> = scene.motions().map(|(_, own)| own.clone()).filter(|own| !own.muted).collect();
    let arrival = |motion: &Motion| motion.span.end() - 1;
    let mut concerns_human = |motion: &&Motion| {
        let environment = scene.environment_at(arrival(motion));
        let goals = environment[id].constraints().filter(|(_, own)| own.on).flat_map(|(_, own)| own.watched_figures());
        goes_with(&environment, motion.figure(), id)
            || goals.into_iter().any(|on| goes_with(&environment, on, motion.figure()))
    };
    let frames: BTreeSet<u32> = motions.iter().filter(&mut concerns_human).map(arrival).chain([0]).collect();
    let stop = |frame: u32| {
        let under_way = motions.iter().filter(|own| own.span.start() < frame && frame < arrival(own));
        let mut in_flight = Vec::new();
        for channel in under_way.flat_map(|motion| motion.action().channels()) {
            match channel {
                Channel::Body(own, hand @ Control::Hand(_)) if own == id => in_flight.push(hand),
                // Between steps, nobody is in balance.
                Channel::Body(own, Control::Foot(_)) | Channel::Whole(own) if own == id => return None,
                _ => {}
            }
        }
        Some(Stop { frame, in_flight })
    };
    frames.into_iter().filter_map(stop).collect()
}
