//! A human's goals, behaviours and postures.

use super::json::xyz;
use crate::param::{
    angle, boolean, choice, goal, human, input_file, joint, length, number, point, segment, side, site,
};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use glam::{DVec2, DVec3};
use pantin_sim::timeline::Channel;
use pantin_sim::{
    BalanceMode, Control, FootMode, HandMode, Human, NamedPosture, PelvisMode, Puppet, Side, SimError, Target,
    TorsoBend, TorsoMode,
};
use peabody::{FigureId, JointId};
use serde_json::json;

pub(super) fn add(table: &mut Table) {
    add_limbs(table);
    add_trunk(table);
    add_gaze(table);
    add_behaviors(table);
    add_balance(table);
    add_postures(table);
    let help = "Prints a human's `center_of_mass` with its load, the `support` polygon, the `margin` inside that, the \
        `left_share` of the weight, whether it is `seated` and `balanced`, and its `root`.";
    table.menu("info").query("print_balance", help, human(), print_balance);
}

trait Act: FnOnce(&mut Puppet) -> Result<(), SimError> {}
impl<F: FnOnce(&mut Puppet) -> Result<(), SimError>> Act for F {}

/// Moves one control, which can then be keyed.
fn send(bench: &mut Workbench, id: FigureId, control: Control, act: impl Act) -> Outcome {
    Ok(bench.pose(Channel::Body(id, control), |environment| act(&mut Puppet::new(environment, id)?))?)
}

/// Changes how some controls behave, which holds from the start unless a motion drives them.
fn steer(bench: &mut Workbench, id: FigureId, controls: &[Control], act: impl Act) -> Outcome {
    let parts: Vec<_> = controls.iter().map(|&control| Channel::Body(id, control)).collect();
    Ok(bench.scene_mut().pose(&parts, |environment| act(&mut Puppet::new(environment, id)?))?)
}

fn pose_whole(bench: &mut Workbench, id: FigureId, act: impl Act) -> Outcome {
    Ok(bench.scene_mut().pose(&[Channel::Whole(id)], |environment| act(&mut Puppet::new(environment, id)?))?)
}

fn read<T>(bench: &Workbench, id: FigureId, get: impl FnOnce(&Human, &peabody::Figure) -> T) -> Option<T> {
    let figure = bench.environment().figure(id)?;
    Human::of(figure).map(|human| get(&human, figure))
}

/// Where a control now has its end, as a goal: with its orientation if that is being held.
pub(super) fn present(bench: &Workbench, id: FigureId, control: Control) -> Option<Target> {
    read(bench, id, |human, figure| {
        let end = figure.end_frame(human.end_of(control))?;
        let reach = control.active(figure);
        Some(match control {
            Control::Gaze | Control::Eyes => {
                let goal = reach.and_then(|reach| bench.environment().goal_frame(reach));
                Target::Point(goal.map_or(end.transform_point3(DVec3::NEG_Z * 100.0), |goal| goal.translation))
            }
            _ if reach.is_some_and(|reach| reach.orientation.is_some()) => Target::Frame(end),
            _ => Target::Point(end.translation),
        })
    })?
}

pub(super) fn limb_goal(control: fn(Side) -> Control) -> Param<Target> {
    goal("goal").current(move |bench, (id, side)| present(bench, id, control(side)))
}

pub(super) fn heel_height() -> Param<f64> {
    let now =
        |bench: &Workbench, (id, side)| read(bench, id, |human, figure| tidy(human.heel_height(figure, side)).max(0.0));
    length("height").within(0.0..=20.0).current(now)
}

pub(super) fn center_of_mass() -> Param<DVec3> {
    point("point").current(|bench, id: FigureId| bench.environment()[id].center_of_mass())
}

/// Later digits mean nothing to the user who is offered a value.
pub(super) fn tidy(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

fn add_limbs(table: &mut Table) {
    let mut menu = table.menu("human/hand");
    let help = "Sends the centre of a palm to a goal and keeps it there. The whole body follows, in balance.";
    menu.edit("move_hand", help, (human(), side(), limb_goal(Control::Hand)), |bench, (id, side, goal)| {
        send(bench, id, Control::Hand(side), |puppet| puppet.move_hand(side, goal))
    });
    let help = "Draws an elbow towards a goal, as far as the hand's goal allows.";
    menu.edit("move_elbow", help, (human(), side(), limb_goal(Control::Elbow)), |bench, (id, side, goal)| {
        send(bench, id, Control::Elbow(side), |puppet| puppet.move_elbow(side, goal))
    });
    menu.edit("release_elbow", "Lets an elbow go where is comfortable.", (human(), side()), |bench, (id, side)| {
        steer(bench, id, &[Control::Elbow(side)], |puppet| puppet.release(Control::Elbow(side)))
    });

    let mut menu = table.menu("human/foot");
    let help = "Sends the tip of the toes to a goal. A foot that leaves the ground gives its weight to the other.";
    menu.edit("move_foot", help, (human(), side(), limb_goal(Control::Foot)), |bench, (id, side, goal)| {
        send(bench, id, Control::Foot(side), |puppet| puppet.move_foot(side, goal))
    });
    menu.edit(
        "move_heel",
        "Holds a heel this high above its toes.",
        (human(), side(), heel_height()),
        |bench, (id, side, height)| send(bench, id, Control::Heel(side), |puppet| puppet.move_heel(side, height)),
    );
    let help = "Lets a heel stay down, and rise only for a deep squat or a high reach.";
    menu.edit("release_heel", help, (human(), side()), |bench, (id, side)| {
        steer(bench, id, &[Control::Heel(side)], |puppet| puppet.release(Control::Heel(side)))
    });
}

fn add_trunk(table: &mut Table) {
    let mut menu = table.menu("human/trunk");
    let part = |name, index: usize, range, now: fn(&Workbench, FigureId) -> Option<DVec3>| {
        angle(name).within(range).or(0.0).current(move |bench, id| now(bench, id).map(|own| tidy(own[index])))
    };
    let level = |name| joint().named(name).optional();
    let bend = |bench: &Workbench, id| read(bench, id, Human::torso_bend);
    let (flexion, twist, lean) = (
        part("flexion", 0, -90.0..=120.0, bend),
        part("twist", 1, -90.0..=90.0, bend),
        part("side", 2, -90.0..=90.0, bend),
    );
    let parameters =
        (human(), flexion, twist, lean, level("low"), level("high"), level("initiator"), level("resistor"));
    let help = "Bends the spine forward, round to the left and over to the left, and holds it so until the torso is \
        set free. Only the joints from `low` to `high` take part; `initiator` leads and `resistor` stays.";
    menu.edit("bend_torso", help, parameters, |bench, (id, flexion, twist, side, low, high, initiator, resistor)| {
        let mut bend = TorsoBend::new(DVec3::new(flexion, twist, side));
        let own = |joint: Option<JointId>, parameter| match joint {
            Some(joint)
                if !read(bench, id, |human, _| joint.figure == id && human.spine().any(|own| own == joint.key))
                    .unwrap_or(false) =>
            {
                Err(Failure::at(parameter, "this is not a joint of that human's spine"))
            }
            _ => Ok(joint.map(|joint| joint.key)),
        };
        (bend.low, bend.high) = (own(low, "low")?, own(high, "high")?);
        (bend.initiator, bend.resistor) = (own(initiator, "initiator")?, own(resistor, "resistor")?);
        send(bench, id, Control::Torso, |puppet| puppet.bend_torso(&bend))
    });
    let turn =
        |bench: &Workbench, id| read(bench, id, |human, figure| human.pelvis_angles(bench.environment(), figure));
    let parameters = (
        human(),
        part("pitch", 0, -90.0..=120.0, turn),
        part("yaw", 1, -180.0..=180.0, turn),
        part("roll", 2, -90.0..=90.0, turn),
    );
    let help = "Holds the pelvis tipped forward, turned to the left and tipped to the right, from upright and facing as \
        the feet do. Turned over 40°, the feet step round.";
    menu.edit("rotate_pelvis", help, parameters, |bench, (id, pitch, yaw, roll)| {
        send(bench, id, Control::Pelvis, |puppet| puppet.rotate_pelvis(DVec3::new(pitch, yaw, roll)))
    });
}

fn add_gaze(table: &mut Table) {
    let mut menu = table.menu("human/gaze");
    let target = |control| goal("goal").current(move |bench, id| present(bench, id, control));
    let help = "Aims the head and eyes at a point, or at a site wherever it goes.";
    menu.edit("look_at", help, (human(), target(Control::Gaze)), |bench, (id, goal)| {
        send(bench, id, Control::Gaze, |puppet| puppet.look_at(goal))
    });
    menu.edit("aim_eyes", "Aims the eyes alone.", (human(), target(Control::Eyes)), |bench, (id, goal)| {
        send(bench, id, Control::Eyes, |puppet| puppet.aim_eyes(goal))
    });
    menu.edit("release_gaze", "Lets the head and eyes look ahead.", human(), |bench, id| {
        steer(bench, id, &[Control::Gaze, Control::Eyes], |puppet| {
            puppet.release(Control::Gaze).and(puppet.release(Control::Eyes))
        })
    });
}

/// A choice of mode that offers the one in force.
fn mode<A: crate::FromArguments, T: Copy + PartialEq + Send + Sync + 'static>(
    words: &'static [(&'static str, T)],
    now: impl Fn(&Workbench, A) -> Option<T> + Send + Sync + 'static,
) -> Param<T> {
    choice("behavior", words).current(move |bench, earlier| {
        let now = now(bench, earlier)?;
        words.iter().find(|(_, own)| *own == now).map(|(word, _)| *word)
    })
}

fn add_behaviors(table: &mut Table) {
    let mut menu = table.menu("human/hand");
    const HANDS: [(&str, HandMode); 4] = [
        ("release", HandMode::Release),
        ("on hips", HandMode::OnHip),
        ("on knees", HandMode::OnKnee),
        ("hold", HandMode::Hold),
    ];
    let now = mode(&HANDS, |bench, (id, side)| read(bench, id, |human, figure| human.hand_mode(figure, id, side)));
    let help = "Lets a hand hang, rests it on the body, or holds it where it is in the world.";
    menu.edit("set_hand_behavior", help, (human(), side(), now), |bench, (id, side, mode)| {
        steer(bench, id, &[Control::Hand(side)], |puppet| puppet.set_hand_mode(side, mode))
    });
    let help = "Keeps a hand where it is on a segment, wherever that goes.";
    menu.edit("hold_hand_on", help, (human(), side(), segment()), |bench, (id, side, on)| {
        steer(bench, id, &[Control::Hand(side)], |puppet| puppet.set_hand_mode(side, HandMode::HoldOn(on)))
    });
    menu.edit(
        "hold_hand_at",
        "Sends a hand to a site, and keeps it there.",
        (human(), side(), site()),
        |bench, (id, side, at)| {
            steer(bench, id, &[Control::Hand(side)], |puppet| puppet.set_hand_mode(side, HandMode::AtSite(at)))
        },
    );

    let mut menu = table.menu("human/foot");
    const FEET: [(&str, FootMode); 3] =
        [("hold", FootMode::Hold), ("pivot", FootMode::Pivot), ("release", FootMode::Release)];
    let now = mode(&FEET, |bench, (id, side)| read(bench, id, |human, figure| human.foot_mode(figure, side)));
    let help = "Holds a foot where it is in the world, lets it swivel on its toes, or lets it go with the leg.";
    menu.edit("set_foot_behavior", help, (human(), side(), now), |bench, (id, side, mode)| {
        steer(bench, id, &[Control::Foot(side)], |puppet| puppet.set_foot_mode(side, mode))
    });
    let help = "Keeps a foot where it is on a segment, wherever that goes.";
    menu.edit("hold_foot_on", help, (human(), side(), segment()), |bench, (id, side, on)| {
        steer(bench, id, &[Control::Foot(side)], |puppet| puppet.set_foot_mode(side, FootMode::HoldOn(on)))
    });

    let mut menu = table.menu("human/trunk");
    const TORSOS: [(&str, TorsoMode); 3] =
        [("free", TorsoMode::Free), ("vertical", TorsoMode::Vertical), ("hold", TorsoMode::Hold)];
    let now = mode(&TORSOS, |bench, id| read(bench, id, Human::torso_mode).flatten());
    let help = "Lets the torso bend as the goals need, keeps the chest upright, or keeps it turned as it is.";
    menu.edit("set_torso_behavior", help, (human(), now), |bench, (id, mode)| {
        steer(bench, id, &[Control::Torso], |puppet| puppet.set_torso_mode(mode))
    });
    const PELVES: [(&str, PelvisMode); 2] = [("follow feet", PelvisMode::FollowFeet), ("hold", PelvisMode::Hold)];
    let now = mode(&PELVES, |bench, id| read(bench, id, Human::pelvis_mode));
    let help = "Lets the pelvis face as the feet do, or keeps it turned as it is.";
    menu.edit("set_pelvis_behavior", help, (human(), now), |bench, (id, mode)| {
        steer(bench, id, &[Control::Pelvis], |puppet| puppet.set_pelvis_mode(mode))
    });
}

fn add_balance(table: &mut Table) {
    let mut menu = table.menu("human/balance");
    let help =
        "Shifts the weight, and holds its height. It stays over the feet, which step if it is taken well past them.";
    menu.edit("move_center_of_mass", help, (human(), center_of_mass()), |bench, (id, point)| {
        send(bench, id, Control::CenterOfMass, |puppet| puppet.move_center_of_mass(point))
    });
    const BALANCES: [(&str, BalanceMode); 5] = [
        ("between feet", BalanceMode::BetweenFeet(None)),
        ("hold", BalanceMode::Hold),
        ("hold elevation", BalanceMode::HoldElevation),
        ("release elevation", BalanceMode::ReleaseElevation),
        ("seated", BalanceMode::Seated),
    ];
    let now = mode(&BALANCES, |bench, id| read(bench, id, Human::balance_mode));
    let help = "Keeps the weight between the feet or over where it is, holds or frees its height, or keeps the pelvis \
        where it is as if on a seat.";
    menu.edit("set_balance_behavior", help, (human(), now), |bench, (id, mode)| {
        steer(bench, id, &[Control::CenterOfMass], |puppet| puppet.set_balance_mode(mode))
    });
    let share = |name, index: usize| {
        let now = move |bench: &Workbench, id| {
            read(bench, id, |human, figure| tidy(human.between_feet(figure)[index]).clamp(0.0, 1.0))
        };
        number(name).within(0.0..=1.0).or(0.5).current(now)
    };
    let help =
        "Puts the weight between the feet: from the left foot (0) to the right (1), and the heels (0) to the toes (1).";
    menu.edit(
        "set_balance_point",
        help,
        (human(), share("left_to_right", 0), share("heel_to_toe", 1)),
        |bench, (id, x, z)| {
            steer(bench, id, &[Control::CenterOfMass], |puppet| {
                puppet.set_balance_mode(BalanceMode::BetweenFeet(Some(DVec2::new(x, z))))
            })
        },
    );
    let steps = boolean("steps").current(|bench, id| read(bench, id, Human::steps));
    let help = "Chooses whether a human steps when its weight or its pelvis is dragged too far.";
    menu.edit("set_stepping", help, (human(), steps), |bench, (id, steps)| {
        steer(bench, id, &[], |puppet| puppet.set_stepping(steps))
    });
    let automatic = boolean("automatic").current(|bench, id| read(bench, id, Human::has_automatic_root));
    let help = "Chooses whether a human's root moves to a foot that bears over 60% of its weight, and to its pelvis when \
        it sits or is low.";
    menu.edit("set_automatic_root", help, (human(), automatic), |bench, (id, automatic)| {
        steer(bench, id, &[], |puppet| puppet.set_automatic_root(automatic))
    });
}

fn add_postures(table: &mut Table) {
    let mut menu = table.menu("human/posture");
    let help = "Takes a posture on the spot, and lets go of every goal but the gaze.";
    menu.edit("take_posture", help, (human(), choice("posture", &NamedPosture::ALL)), |bench, (id, posture)| {
        bench.note_posture(id, posture);
        pose_whole(bench, id, |puppet| puppet.take_posture(posture))
    });
    let help = "Takes the posture that `write_posture` saved from a body of any size, standing on the spot.";
    menu.edit("take_saved_posture", help, (human(), input_file(&["post"])), |bench, (id, file)| {
        let whole = [Channel::Whole(id)];
        let spot =
            bench.scene_mut().pose(&whole, |environment| Puppet::new(environment, id).map(|puppet| puppet.spot()))?;
        bench.read_pose(id, |reader, environment| reader.read_posture(environment, &file, id))?;
        pose_whole(bench, id, |puppet| puppet.stand_at(spot))
    });
    menu.edit("mirror_posture", "Swaps left and right, in the joints and the goals.", human(), |bench, id| {
        pose_whole(bench, id, |puppet| puppet.mirror())
    });
    let help = "Sits on a seat, and follows it. Its site is under the buttocks, with +z to the front.";
    menu.edit("sit_on", help, (human(), site().named("seat")), |bench, (id, seat)| {
        if seat.figure == id {
            return Err(Failure::at("seat", "the seat must be on another figure"));
        }
        pose_whole(bench, id, |puppet| puppet.sit_on(seat)).blame("seat")
    });
}

fn print_balance(bench: &mut Workbench, id: FigureId) -> Outcome {
    let environment = bench.environment();
    let balance = read(bench, id, |human, _| human.balance(environment, id)).flatten();
    let balance = balance.ok_or_else(|| Failure::at("human", "this human's segments have no masses"))?;
    bench.print(json!({
        "center_of_mass": xyz(balance.center_of_mass),
        "support": balance.support.iter().copied().map(xyz).collect::<Vec<_>>(),
        "margin": balance.margin,
        "left_share": balance.left_share,
        "seated": balance.is_seated,
        "balanced": balance.is_balanced,
        "root": environment[id].root().map(|root| environment.site_name(id.part(root))),
    }));
    Ok(())
}
