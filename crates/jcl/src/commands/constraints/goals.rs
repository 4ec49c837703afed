//! Changing a constraint's goal and its end effector.

use super::{check_own, edit_reach, edit_reach_in, reach_of};
use crate::Table;
use crate::param::{constraint, edge, face, goal, node, shape, site, transform};
use glam::DAffine3;
use pantin_sim::Target;
use pantin_sim::timeline::Channel;
use peabody::constraint::{End, Goal, Position};
use peabody::{ConstraintId, SegmentId};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("edit/constraint/goal");
    let now = goal("goal").current(|bench, id: ConstraintId| {
        let reach = bench.environment()[id].reach()?;
        let frame = bench.environment().goal_frame(reach)?;
        Some(if reach.orientation.is_some() { Target::Frame(frame) } else { Target::Point(frame.translation) })
    });
    let help = "Moves a constraint's goal, or puts it on a site. What is asked of the end stays the same.";
    menu.edit("move_goal", help, (constraint(), now), |bench, (id, target)| {
        bench.pose(Channel::Goal(id), |environment| {
            edit_reach_in(environment, id, |now, reach| target.move_goal(now, reach))
        })
    });
    menu.edit("hold_goal", "Holds a constraint's goal where its end now is.", constraint(), |bench, id| {
        bench.scene_mut().pose(&[Channel::Goal(id)], |environment| {
            edit_reach_in(environment, id, |now, reach| {
                reach.hold(now[id.figure].end_frame(reach.end).unwrap_or_default())
            })
        })
    });
    type Item = fn(SegmentId, usize) -> Goal;
    let items: [(_, _, Item, _); 3] = [
        ("node", node(), Goal::Node, Position::Point),
        ("edge", edge(), Goal::Edge, Position::Edge),
        ("face", face(), Goal::Face, Position::Face),
    ];
    for (noun, item, goal, position) in items {
        let help = format!("Makes a constraint's goal a {noun} of a shape, and asks the end to lie on it.")
            .replace("a edge", "an edge");
        menu.edit(&format!("set_goal_{noun}"), &help, (constraint(), shape(), item), move |bench, (id, on, index)| {
            edit_reach(bench, id, |reach| (reach.goal, reach.position) = (goal(on, index), Some(position)))
        });
    }
    let now = transform("displacement").current(|bench, id| reach_of(bench, id).map(|own| own.displacement));
    let help = "Offsets the true goal, in the axes of what it is on.";
    menu.edit("set_goal_displacement", help, (constraint(), now), |bench, (id, displacement): (_, DAffine3)| {
        edit_reach(bench, id, |reach| reach.displacement = displacement)
    });
    menu.edit(
        "set_end_effector",
        "Gives a constraint another site of its figure.",
        (constraint(), site()),
        |bench, (id, site)| {
            check_own(id.figure, site.figure, "site")?;
            edit_reach(bench, id, |reach| reach.end = End::Site(site.key))
        },
    );
    let help = "Gives a constraint a node of its figure as its end.";
    menu.edit("set_end_effector_node", help, (constraint(), shape(), node()), |bench, (id, on, node)| {
        check_own(id.figure, on.figure, "segment")?;
        edit_reach(bench, id, |reach| reach.end = End::Node(on.key, node))
    });
}
