//! Reaching once, and the solver's options.

use crate::param::{boolean, figure, goal, joint, length, number, site};
use crate::{Blame, Table};
use pantin_sim::timeline::Channel;
use peabody::{Figure, FigureId, JointId, SiteId};
use std::time::Duration;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("edit/figure");
    let help = "Brings a site to a goal once, with the joints from `start_joint` out. It may start again from other \
        postures. Out of reach is a warning.";
    menu.edit("reach", help, (site(), joint().named("start_joint"), goal("goal")), |bench, (site, start, target)| {
        let chain = chain(&bench.start_environment()[site.figure], site, start);
        let reach = |environment: &mut _| pantin_sim::reach(environment, site, start, target);
        let miss = bench.scene_mut().pose(&chain, reach).blame("start_joint")?;
        if !miss.is_met() {
            let name = bench.start_environment().site_name(site);
            bench.warn_at("goal", format!("this is out of reach: `{name}` is left {miss} from it"));
        }
        Ok(())
    });
    let floating =
        boolean("floating").current(|bench, id: FigureId| pantin_sim::has_floating_base(&bench.environment()[id]));
    let help = "Lets constraints move a figure's root, as a robot on legs needs, or fixes it again.";
    menu.edit("set_floating_base", help, (figure(), floating), |bench, (id, floating)| {
        bench.change_figure(id, |figure| pantin_sim::set_floating_base(figure, floating))
    });

    let mut menu = table.menu("options/solver");
    let now = length("distance").not_negative().current(|bench, ()| bench.scene().pace().step_factor.unwrap_or(0.0));
    let help =
        "In a drag, sends an end effector at most this far each frame; 0 for no limit. Scripts are not affected.";
    menu.edit("set_step_factor", help, now, |bench, distance| {
        let mut pace = bench.scene().pace();
        pace.step_factor = (distance > 0.0).then_some(distance);
        bench.scene_mut().set_pace(pace);
        Ok(())
    });
    let now = number("milliseconds")
        .within(0.0..=10_000.0)
        .current(|bench, ()| bench.scene().pace().time_limit.as_secs_f64() * 1e3);
    menu.edit(
        "set_time_limit",
        "In a drag, solves for at most this long each frame. Scripts are not affected.",
        now,
        |bench, milliseconds| {
            let mut pace = bench.scene().pace();
            pace.time_limit = Duration::from_secs_f64(milliseconds / 1e3);
            bench.scene_mut().set_pace(pace);
            Ok(())
        },
    );
}

/// The joints that move, from `start` out to `site`.
fn chain(figure: &Figure, site: SiteId, start: JointId) -> Vec<Channel> {
    let tree = figure.tree();
    let Some(first) = tree.index_beyond(start.key).filter(|_| start.figure == site.figure) else { return Vec::new() };
    let is_in_chain = |key| {
        tree.carries(key, figure[site.key].segment())
            && tree.index_beyond(key).is_some_and(|link| tree.subtree(first).contains(&link))
    };
    let joints = figure.joints().filter(|&(key, joint)| !joint.axes().is_empty() && is_in_chain(key));
    joints.map(|(key, _)| Channel::Joint(site.figure.part(key))).collect()
}
