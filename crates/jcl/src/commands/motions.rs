//! Making motions. Each goal is offered as things now stand, so a motion is made by posing and then saying when.

use super::human::{center_of_mass, heel_height, limb_goal, present};
use crate::param::{
    choice, color, constraint, figure, frame, goal, human, joint, light, number, point, side, site, transform, value,
};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use glam::DVec3;
use pantin_psurf::Bounds;
use pantin_sim::timeline::{
    Action, Channel, Destination, FRAME_RATE, Grasp, Motion, PostureChange, Span, Support, Tween, VelocityControl,
    Walk, WeightFunction,
};
use pantin_sim::{Control, Human, NamedPosture, Puppet, Side, Target};
use peabody::syntax::{Dimension, Value};
use peabody::{Constraint, ConstraintId, FigureId, SegmentId, SiteId};

/// A motion's weight, weight function and velocity control.
pub(super) type Pacing = (Option<f64>, Option<WeightFunction>, Option<VelocityControl>);

pub(super) fn start() -> Param<u32> {
    // Having posed a later frame, the user most likely wants to arrive at it.
    frame("start").current(|bench, ()| bench.scene().time().saturating_sub(FRAME_RATE))
}

pub(super) fn end() -> Param<u32> {
    frame("end").current(|bench, ()| bench.scene().time().max(FRAME_RATE))
}

pub(super) fn weight() -> Param<f64> {
    number("weight").within(1e-6..=1e6)
}

pub(super) fn weight_function() -> Param<WeightFunction> {
    choice("weight_function", &WeightFunction::ALL)
}

pub(super) fn velocity_control() -> Param<VelocityControl> {
    choice("velocity_control", &VelocityControl::ALL)
}

impl Workbench {
    /// Puts an action on the timeline, for a command with parameters named `start` and `end`.
    pub fn add_motion(&mut self, start: u32, end: u32, action: impl Action + 'static, pacing: Pacing) -> Outcome {
        let mut motion = Motion::new(Span::new(start, end).blame("end")?, action);
        motion.weight = pacing.0.unwrap_or(motion.weight);
        (motion.weight_function, motion.velocity_control) =
            (pacing.1.unwrap_or_default(), pacing.2.unwrap_or_default());
        let id = self.scene_mut().add_motion(motion)?;
        self.say(format!("Made motion {id}"));
        self.warn_of_long_turns();
        Ok(())
    }
}

/// Declares `name(subject.., start, end, arguments.., weight?, weight_function?, velocity_control?)`.
macro_rules! motion {
    ($menu:expr, $name:expr, $help:expr, [$($subject:ident: $kind:expr),*], [$($argument:ident: $sort:expr),*], |$bench:pat_param| $action:expr) => {{
        let parameters = ($($kind,)* start(), end(), $($sort,)* weight().optional(), weight_function().optional(), velocity_control().optional());
        $menu.edit($name, $help, parameters, move |bench, ($($subject,)* start, end, $($argument,)* weight, function, velocity)| {
            let action = {
                let $bench = &*bench;
                $action
            };
            bench.add_motion(start, end, action, (weight, function, velocity))
        })
    }};
}

pub(super) fn add(table: &mut Table) {
    let help = "Turns the poses made at this frame into motions that end here. Each starts at `start`, or where its \
        figure's last motion ended.";
    table.menu("motion").control("key_pose", help, frame("start").optional(), Workbench::key_pose).shortcut("I");
    let help = "Takes back the poses made at this frame that have not been keyed.";
    table.menu("motion").control("discard_pose", help, (), |bench, ()| bench.discard_pose()).shortcut("Alt+I");
    add_for_figures(table);
    add_for_limbs(table);
    add_for_bodies(table);
    add_tasks(table);
}

fn to(channel: Channel, target: Target) -> Tween {
    Tween::new(channel, Destination::Target(target))
}

fn to_numbers(channel: Channel, numbers: &[f64]) -> Tween {
    Tween::new(channel, Destination::Numbers(numbers.to_vec()))
}

fn add_for_figures(table: &mut Table) {
    let mut menu = table.menu("motion/create");
    let parameters = (
        joint(),
        start(),
        end(),
        super::joints::angles(),
        velocity_control().optional(),
        weight().optional(),
        weight_function().optional(),
    );
    let help = "Turns a joint from wherever it is at `start`. It arrives at frame `end - 1`, and stays.";
    menu.edit(
        "create_joint_motion",
        help,
        parameters,
        |bench, (id, start, end, angles, velocity, weight, function)| {
            let axes = bench.start_environment()[id].axes();
            if axes.is_empty() {
                return Err(Failure::at("joint", "this joint is fixed, so it has nothing to turn"));
            }
            if axes.iter().zip(&angles).any(|(axis, &angle)| axis.clamp(angle) != angle) {
                bench.warn_at(
                    "angles",
                    format!("`{}` will stop at its limits", bench.start_environment().joint_name(id)),
                );
            }
            bench.add_motion(start, end, to_numbers(Channel::Joint(id), &angles), (weight, function, velocity))
        },
    );
    let location = goal("goal").current(|bench, id: FigureId| Target::Frame(bench.environment()[id].location()));
    motion!(menu, "create_figure_motion", "Moves a figure's root to a goal.", [id: figure()], [goal: location], |_| to(Channel::Location(id), goal));
    let location = transform("location").current(|bench, id: SiteId| bench.environment()[id].location);
    motion!(menu, "create_site_motion", "Moves a site on its segment.", [id: site()], [location: location], |_| {
        to(Channel::Site(id), Target::Frame(location))
    });
    let now = goal("goal").current(|bench, id: ConstraintId| {
        bench.environment().goal_frame(bench.environment().constraint(id)?.reach()?).map(Target::Frame)
    });
    let pacing = (weight().optional(), weight_function().optional(), velocity_control().optional());
    let parameters = (constraint(), start(), end(), now, pacing.0, pacing.1, pacing.2);
    let help = "Turns a constraint on, and moves its goal.";
    menu.edit("create_goal_motion", help, parameters, |bench, (id, start, end, goal, weight, function, velocity)| {
        let id = lasting_goal(bench, id)?;
        bench.add_motion(start, end, to(Channel::Goal(id), goal), (weight, function, velocity))
    });
    let reached =
        goal("goal").current(|bench, id: SiteId| Target::Point(bench.environment().site_frame(id).translation));
    let help = "Takes any site to a goal, with the joints from `start_joint` out, and holds it there.";
    motion!(menu, "create_end_effector_motion", help, [id: site(), from: joint().named("start_joint")], [goal: reached], |bench| {
        pantin_sim::timeline::EndEffector::new(bench.start_environment(), id, from, goal).blame("start_joint")?
    });
    let shining = |bench: &Workbench, id: SegmentId| bench.environment()[id].light;
    let tint = color("color").current(move |bench, id| shining(bench, id).map(|light| light.color));
    let intensity = number("intensity")
        .not_negative()
        .or(1.0)
        .current(move |bench, id| shining(bench, id).map(|light| light.intensity));
    motion!(menu, "create_light_motion", "Changes a light's colour and intensity.", [id: light()], [color: tint, intensity: intensity], |_| {
        to_numbers(Channel::Light(id), &DVec3::from(color.to_array()).extend(intensity).to_array())
    });
}

/// A constraint that a motion or a trial pose has made is put into the start too, turned off, so that it can be saved.
fn lasting_goal(bench: &mut Workbench, id: ConstraintId) -> Outcome<ConstraintId> {
    let shown = &bench.environment_with(|start| start.constraint(id).is_some())[id];
    shown.reach().ok_or_else(|| Failure::at("constraint", "this constraint has no goal"))?;
    if bench.start_environment().constraint(id).is_some() {
        return Ok(id);
    }
    let mut dormant = Constraint::new(shown.name().clone(), shown.objective.clone());
    (dormant.on, dormant.start_joint) = (false, shown.start_joint);
    bench.scene_mut().edit_start(|start| {
        if Human::of(&start[id.figure]).is_some() {
            // That plants its feet, whose goals must not start turned off.
            Puppet::new(start, id.figure)?;
        }
        let planted = start[id.figure].find_constraint(dormant.name());
        let key = planted.map_or_else(|| start.try_edit(id.figure, |figure| figure.add_constraint(dormant)), Ok)?;
        Ok(id.figure.part(key))
    })
}

fn add_for_limbs(table: &mut Table) {
    let mut menu = table.menu("motion/create for a human");
    type Limb = fn(Side) -> Control;
    let limbs: [(_, Limb); 3] = [("hand", Control::Hand), ("elbow", Control::Elbow), ("foot", Control::Foot)];
    for (part, control) in limbs {
        let help = format!("Takes one {part} to a goal, from wherever it is at `start`, and holds it there.");
        motion!(menu, &format!("create_{part}_motion"), &help, [id: human(), side: side()], [goal: limb_goal(control)], |_| {
            to(Channel::Body(id, control(side)), goal)
        });
    }
    motion!(menu, "create_heel_motion", "Raises or lowers a heel.", [id: human(), side: side()], [height: heel_height()], |_| {
        to_numbers(Channel::Body(id, Control::Heel(side)), &[height])
    });
    for (part, moved, control) in [("gaze", "head and eyes", Control::Gaze), ("eye", "eyes alone", Control::Eyes)] {
        let target = goal("goal").current(move |bench, id| present(bench, id, control));
        let help = format!("Turns the {moved} to a point or a site.");
        motion!(menu, &format!("create_{part}_motion"), &help, [id: human()], [goal: target], |_| to(Channel::Body(id, control), goal));
    }
}

fn add_for_bodies(table: &mut Table) {
    let mut menu = table.menu("motion/create for a human");
    motion!(menu, "create_center_of_mass_motion", "Shifts the weight.", [id: human()], [point: center_of_mass()], |_| {
        to(Channel::Body(id, Control::CenterOfMass), Target::Point(point))
    });
    let angles = |now: fn(&Workbench, &Human, &peabody::Figure) -> DVec3| {
        value("angles").current(move |bench, id: FigureId| {
            let figure = &bench.environment()[id];
            Human::of(figure)
                .map(|human| now(bench, &human, figure).to_array().map(Value::angle).into_iter().collect::<Value>())
        })
    };
    let pelvis = angles(|bench, human, figure| human.pelvis_angles(bench.environment(), figure));
    motion!(menu, "create_pelvis_motion", "Turns the pelvis to `(pitch, yaw, roll)`.", [id: human()], [angles: pelvis], |_| {
        to_numbers(Channel::Body(id, Control::Pelvis), &angles.to_vector(Dimension::Angle).blame("angles")?.to_array())
    });
    let torso = angles(|_, human, figure| human.torso_bend(figure));
    motion!(menu, "create_torso_motion", "Bends the spine to `(flexion, twist, side)`.", [id: human()], [angles: torso], |_| {
        to_numbers(Channel::Body(id, Control::Torso), &angles.to_vector(Dimension::Angle).blame("angles")?.to_array())
    });
    let help = "Goes into a named posture, on the spot.";
    motion!(menu, "create_posture_motion", help, [id: human()], [posture: choice("posture", &NamedPosture::ALL)], |_| PostureChange::new(id, posture));
    let help = "Roots a human at a foot or at its lower torso, and shifts its weight onto that.";
    motion!(menu, "create_support_motion", help, [id: human()], [on: choice("support", &Support::PARTS)], |_| Support::new(id, on));
}

fn add_tasks(table: &mut Table) {
    let mut menu = table.menu("motion/create for a human");
    let facing = || point("facing").optional();
    let help =
        "Walks to a point, over whatever ground is there, and ends turned towards the point `facing` if it is given.";
    motion!(menu, "create_walk_motion", help, [id: human()], [goal: point("point"), facing: facing()], |_| {
        Walk::new(id, vec![goal], facing).blame("point")?
    });
    let help = "Walks a smooth path through a list of points.";
    motion!(menu, "create_path_walk_motion", help, [id: human()], [path: point("points").list(), facing: facing()], |_| {
        Walk::new(id, path, facing).blame("points")?
    });
    let help = "Closes one hand or both on a figure, which then goes with them.";
    let pacing = (weight().optional(), weight_function().optional(), velocity_control().optional());
    let (hands, object) = (choice("hands", &Grasp::HANDS), figure().named("object"));
    let parameters = (human(), hands, start(), end(), object, pacing.0, pacing.1, pacing.2);
    menu.edit(
        "create_grasp_motion",
        help,
        parameters,
        |bench, (id, hands, start, end, object, weight, function, velocity)| {
            let grasp = Grasp::taking(id, hands, object).blame("object")?;
            bench.add_motion(start, end, grasp, (weight, function, velocity))?;
            warn_of_far_hands(bench, id, hands, object, start);
            Ok(())
        },
    );
    let help = "Opens one hand or both, leaves what they hold where it is, and lowers them.";
    motion!(menu, "create_release_motion", help, [id: human(), hands: choice("hands", &Grasp::HANDS)], [], |_| Grasp::releasing(id, hands));
}

fn warn_of_far_hands(bench: &mut Workbench, id: FigureId, hands: &[Side], object: FigureId, start: u32) {
    const NEAR_CM: f64 = 15.0;
    /// A later grasp is not worth the wait for all the frames before it.
    const LAST_FRAME_CHECKED: u32 = 60 * FRAME_RATE;
    if start > LAST_FRAME_CHECKED {
        return;
    }
    let then = bench.scene_mut().environment_at(start);
    let (Some(human), thing) = (Human::of(&then[id]), &then[object]) else { return };
    let shapes =
        thing.segment_frames().filter_map(|(key, frame)| Some(thing[key].psurf()?.bounds()?.transformed(frame)));
    let Some(bounds) = shapes.reduce(Bounds::union) else { return };
    for &side in hands {
        let palm = then[id].site_frame(human.palm(side)).translation;
        let gap = palm.distance(palm.clamp(bounds.min, bounds.max));
        if gap > NEAR_CM {
            let advice = "A grasp does not reach: bring the hand there with a hand motion";
            bench.warn_at("object", format!("at frame {start} the {side} hand is {gap:.0} cm from this. {advice}"));
        }
    }
}
