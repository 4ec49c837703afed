//! Reach, vision and clearance.

use super::print;
use crate::commands::json::{joined, xyz};
use crate::param::{boolean, figure, goal, human, length, side, site};
use crate::{Failure, Table};
use glam::DVec3;
use pantin_ergo::{Analysis, Gap, Reaching, Sight, obstacles, set_obstacle, set_sight_target, sight_targets};
use pantin_sim::Side;
use peabody::{Environment, FigureId};
use serde_json::{Value, json};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("ergonomics/space");
    let help = "Chooses a site that humans must be able to see.";
    menu.edit("check_sight", help, (site(), boolean("on").optional()), |bench, (site, on)| {
        Ok(bench.edit(|environment| set_sight_target(environment, site, on.unwrap_or(true)))?)
    });
    let help = "Chooses a figure that humans must keep clear of, by a margin.";
    let parameters = (figure(), length("margin").not_negative().or(0.0), boolean("on").optional());
    menu.edit("check_clearance", help, parameters, |bench, (id, margin, on)| {
        Ok(bench.edit(|environment| set_obstacle(environment, id, on.unwrap_or(true).then_some(margin)))?)
    });
    let help = "Prints whether a site is `visible`: `in_view`, by its `angle` from where the head faces, and not \
        `hidden_by` a segment.";
    menu.query("print_sight", help, (human(), site()), |bench, (id, site)| {
        print(bench, id, |body, environment| Ok(sight(environment, &body.sight_of(site))))
    });
    let help = "Prints the `distance` from a human to a figure, which is negative where they overlap, the nearest \
        `segment` and `obstacle`, and their nearest points.";
    menu.query("print_clearance", help, (human(), figure()), |bench, (id, other)| {
        print(bench, id, |body, environment| {
            let (name, human) = (environment[other].name(), environment[id].name());
            let lack =
                || Failure::at("figure", format!("`{name}` has no shape, or is part of what `{human}` is or carries"));
            Ok(gap(environment, id, &body.clearance(other).ok_or_else(lack)?))
        })
    });
    let help = "Prints a human's `sights` and `clearances` for all that was chosen, and whether it `passes` them all.";
    menu.query("print_checks", help, human(), |bench, id| {
        print(bench, id, |body, environment| Ok(checks(body, environment, id)))
    });
    let help = "Prints the `center`, `min` and `max` of a palm's envelopes, by the `arm` alone and with the `trunk`. Given \
        a point or a site, each says if it is `reachable`, and by what `margin`.";
    menu.query("print_reach", help, (human(), side(), goal("point").optional()), |bench, (id, side, target)| {
        print(bench, id, |body, environment| {
            let frame = target.and_then(|target| target.frame(environment));
            Ok(reach(body, side, frame.map(|frame| frame.translation)))
        })
    });
}

fn sight(environment: &Environment, sight: &Sight) -> Value {
    json!({
        "visible": sight.is_visible(),
        "in_view": sight.in_view,
        "hidden_by": sight.hidden_by.map(|segment| environment.segment_name(segment)),
        "angle": sight.angle,
        "distance": sight.distance,
    })
}

fn gap(environment: &Environment, human: FigureId, gap: &Gap) -> Value {
    json!({
        "distance": gap.distance + 0.0,
        "segment": environment.segment_name(human.part(gap.segment)),
        "obstacle": environment.segment_name(gap.obstacle),
        "point1": xyz(gap.points[0]),
        "point2": xyz(gap.points[1]),
    })
}

fn checks(body: &Analysis, environment: &Environment, id: FigureId) -> Value {
    let mut passes = true;
    let sights = sight_targets(environment).into_iter().map(|site| {
        let seen = body.sight_of(site);
        passes &= seen.is_visible();
        (environment.site_name(site), sight(environment, &seen))
    });
    let sights: Value = sights.collect();
    let clearances = obstacles(environment).into_iter().filter_map(|obstacle| {
        let found = body.clearance(obstacle.figure)?;
        let is_clear = found.distance >= obstacle.margin;
        passes &= is_clear;
        let verdict = json!({"clear": is_clear, "margin": obstacle.margin});
        Some((environment[obstacle.figure].name().to_string(), joined(verdict, gap(environment, id, &found))))
    });
    let clearances: Value = clearances.collect();
    json!({"passes": passes, "sights": sights, "clearances": clearances})
}

fn reach(body: &Analysis, side: Side, point: Option<DVec3>) -> Value {
    let envelopes = Reaching::ALL.map(|reaching| {
        let envelope = body.envelope(side, reaching);
        let (bounds, margin) = (envelope.bounds(), point.map(|point| envelope.margin(point)));
        let extent = json!({"center": xyz(envelope.center()), "min": xyz(bounds.min), "max": xyz(bounds.max)});
        (
            reaching.name(),
            joined(extent, json!(margin.map(|margin| json!({"reachable": margin >= 0.0, "margin": margin})))),
        )
    });
    Value::from_iter(envelopes)
}
