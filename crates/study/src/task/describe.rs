//! The task in words for a reader, and as a number that tells it from other tasks.

use super::demands::{goes_with, is_goal};
use super::tailor::is_seated;
use super::{Task, is_ignored};
use glam::DAffine3;
use pantin_sim::{Control, Human};
use peabody::constraint::Objective;
use peabody::{Environment, Figure};

impl Task {
    /// Each demand, as a sentence.
    pub(crate) fn describe(&self) -> Vec<String> {
        let (environment, figure, settings) = (&self.environment, &self.bare, &self.settings);
        let mut lines = vec![match is_seated(figure) {
            true => format!("Sit or kneel where {} does.", figure.name()),
            false => format!("Stand in balance with the toes where those of {} are.", figure.name()),
        }];
        for (_, constraint) in figure.constraints().filter(|(_, own)| is_goal(environment, self.id, own)) {
            let (control, Some(reach)) = (Control::named(constraint.name()), constraint.reach()) else { continue };
            if matches!(control, Some(Control::Foot(_))) && reach.goal.figure().is_none() {
                continue;
            }
            let at = environment.goal_frame(reach).unwrap_or_default().translation;
            let [x, y, z] = at.to_array().map(|own| (own * 10.0).round() / 10.0 + 0.0);
            let on = reach.goal.figure().map(|id| format!(" on {}", environment[id].name())).unwrap_or_default();
            lines.push(match control {
                Some(control) => format!("Bring the {control} to ({x}, {y}, {z}) cm{on}."),
                None => format!("Meet the constraint {} at ({x}, {y}, {z}) cm{on}.", constraint.name()),
            });
        }
        if let Some((scene, stops)) = &self.timeline {
            let frames: Vec<_> = stops.iter().map(|stop| stop.frame.to_string()).collect();
            let last = scene.last_frame();
            lines.push(format!(
                "Follow the timeline to frame {last}, meeting its goals at frames {}.",
                frames.join(", ")
            ));
        }
        lines.extend(self.sights.iter().map(|&site| format!("See {}.", environment.site_name(site))));
        let margins = pantin_ergo::obstacles(environment).into_iter().filter(|own| own.margin > 0.0);
        lines.extend(margins.map(|own| format!("Keep {} cm from {}.", own.margin, environment[own.figure].name())));
        let ignored = environment.figures().filter(|(_, own)| is_ignored(own)).map(|(_, own)| own.name().to_string());
        lines.push(match ignored.collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => "Pass through nothing.".to_owned(),
            names => format!("Pass through nothing but {names}."),
        });
        let tiptoe = if settings.allows_tiptoe { "allowed" } else { "not allowed" };
        let (distance, angle) = (settings.tolerance, settings.angle_tolerance);
        lines.push(format!("A goal is met within {distance} cm and {angle}°. Tiptoe is {tiptoe}."));
        lines
    }

    /// Adds all that verdicts depend on. The size and posture of the scene's own human are not among that.
    pub(crate) fn add_to_fingerprint(&self, hasher: &mut crc32fast::Hasher) {
        let (environment, mut numbers) = (&self.environment, self.tailor.landmarks());
        let mut words = format!("{:?} {:?} {}", self.describe(), self.ergonomics, self.settings.is_thorough);
        for (id, figure) in environment.figures().filter(|&(id, _)| id != self.id) {
            match goes_with(environment, id, self.id) {
                true => numbers.push(figure.mass()),
                false => add_shapes(figure, &mut numbers),
            }
        }
        numbers.extend(self.sights.iter().flat_map(|&site| frame_numbers(environment.site_frame(site))));
        let axes = self.bare.joints().flat_map(|(_, joint)| joint.axes());
        numbers.extend(axes.flat_map(|axis| [axis.lower, axis.upper, axis.stiffness.unwrap_or(1.0)]));
        self.add_constraints(environment, &mut words, &mut numbers);
        for (_, motion) in self.timeline.iter().flat_map(|(scene, _)| scene.motions()) {
            let manner = (motion.span, motion.weight, motion.weight_function, motion.velocity_control, motion.muted);
            words += &format!("{manner:?} {:?}", motion.action().record(environment));
        }
        hasher.update(words.as_bytes());
        // The offset keeps round numbers away from the edge between two hundredths.
        numbers.iter().for_each(|own| hasher.update(&((own * 100.0 + 0.37).floor() as i64).to_le_bytes()));
    }

    fn add_constraints(&self, environment: &Environment, words: &mut String, numbers: &mut Vec<f64>) {
        for (_, constraint) in self.bare.constraints().filter(|(_, own)| own.on) {
            *words += &format!("{} {} {}", constraint.name(), constraint.weight, constraint.priority);
            match &constraint.objective {
                Objective::Reach(reach) => {
                    *words += &format!("{:?} {:?} {}", reach.position, reach.orientation, reach.position_share);
                    let is_footprint = matches!(Control::named(constraint.name()), Some(Control::Foot(_)));
                    if !is_footprint && reach.goal.figure() != Some(self.id) {
                        numbers.extend(environment.goal_frame(reach).into_iter().flat_map(frame_numbers));
                    }
                }
                other => *words += &format!("{other:?}"),
            }
        }
        numbers.extend(Human::of(&self.bare).iter().flat_map(|own| own.between_feet(&self.bare).to_array()));
    }
}

fn frame_numbers(frame: DAffine3) -> impl Iterator<Item = f64> {
    let points = [frame.translation, frame.matrix3.y_axis * 100.0, frame.matrix3.z_axis * 100.0];
    points.into_iter().flat_map(|own| own.to_array())
}

fn add_shapes(figure: &Figure, numbers: &mut Vec<f64>) {
    for (key, frame) in figure.segment_frames() {
        numbers.extend(frame_numbers(frame));
        numbers.extend(figure[key].sites().flat_map(|site| figure[site].location.translation.to_array()));
        if let Some(psurf) = figure[key].psurf() {
            let spread: f64 = psurf.nodes().iter().map(|node| node.length()).sum();
            numbers.extend([psurf.face_count() as f64, spread]);
            numbers.extend(psurf.nodes().iter().sum::<glam::DVec3>().to_array());
        }
    }
}
