//! What a view draws of each human's analysis.

mod cost;
mod space;

use crate::ui::theme;
use pantin_ergo::{Analysis, Concern, Settings, obstacles, sight_targets};
use pantin_jcl::{Overlay, ViewId, Workbench};
use pantin_render::{Color, View};
use pantin_sim::{Human, Side};

fn color_of(concern: Concern) -> Color {
    super::marks::color(theme::of_concern(concern))
}

fn verdict(passes: bool) -> Color {
    color_of(if passes { Concern::Low } else { Concern::Severe })
}

pub(super) fn add(seen: &mut View, bench: &Workbench, view: ViewId) {
    let (display, environment) = (bench.views()[view].display, super::environment(bench, view));
    let targets = if display.shows(Overlay::SightLines) { sight_targets(environment) } else { Vec::new() };
    let obstacles = if display.shows(Overlay::Clearances) { obstacles(environment) } else { Vec::new() };
    for (id, figure) in environment.figures().filter(|(_, figure)| Human::of(figure).is_some()) {
        let now = Settings::at_frame(bench.scene(), id, bench.scene().time());
        let Ok(settings) = (if bench.views()[view].frozen.is_some() { Settings::of(figure) } else { now }) else {
            continue;
        };
        let Ok(body) = Analysis::new(environment, id, &settings) else { continue };
        display.envelopes(&body).iter().for_each(|(reaching, envelope)| space::envelope(seen, envelope, *reaching));
        if display.shows(Overlay::ViewCones) {
            space::cones(seen, &body);
        }
        targets.iter().for_each(|&site| space::sight_line(seen, &body.sight_of(site)));
        for obstacle in &obstacles {
            body.clearance(obstacle.figure).inspect(|gap| space::gap(seen, gap, obstacle.margin));
        }
        if display.shows(Overlay::Rula) {
            cost::tint(seen, &body, id, figure, Side::BOTH.map(|side| body.rula(side).parts().cloned().collect()));
        } else if display.shows(Overlay::Reba) {
            cost::tint(seen, &body, id, figure, Side::BOTH.map(|side| body.reba(side).parts().cloned().collect()));
        }
        if display.shows(Overlay::Torques) {
            cost::torques(seen, &body);
        }
        if display.shows(Overlay::LowBack) {
            cost::low_back(seen, &body);
        }
        if display.shows(Overlay::Torques) || display.shows(Overlay::LowBack) {
            cost::loads(seen, &body);
        }
        if display.shows(Overlay::Lifting) {
            cost::lift(seen, &body);
        }
    }
}
