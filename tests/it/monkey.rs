//! Random clicks, drags and keys. `PANTIN_RANDOM_ROUNDS` asks for more of them.

use crate::panels::{ARM, Screen, screen_of};
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Role, pos2};
use egui_kittest::kittest::{NodeT, Queryable};
use fastrand::Rng;
use pantin::jcl::Kind;

const SIZE: [f32; 2] = [1000.0, 640.0];
const KEYS: [Key; 18] = {
    use Key::*;
    [G, R, X, Y, A, H, F, Enter, Enter, Escape, Escape, Tab, Space, Delete, ArrowDown, ArrowRight, Num5, F3]
};
const LINES: [&str; 12] = [
    "four_views();",
    "single_view();",
    "close_view();",
    "freeze_view();",
    "undo();",
    "redo();",
    "select(arm.swing);",
    "select(h.left_elbow);",
    "select(arm.boom.tip);",
    "set_tool(turn);",
    "set_picking(joint);",
    "snap_to(sites);",
];

fn place(screen: &Screen, random: &mut Rng) -> Pos2 {
    let is_control =
        |role| matches!(role, Role::Button | Role::Slider | Role::SpinButton | Role::ComboBox | Role::CheckBox);
    let controls: Vec<_> = screen
        .query_all_by(|node| is_control(node.role()))
        .filter(|own| own.accesskit_node().bounding_box().is_some())
        .collect();
    // The last are those of whatever menu or dialog is open.
    let first = if random.bool() { controls.len().saturating_sub(12) } else { 0 };
    match random.choice(&controls[first..]).filter(|_| random.u8(..4) > 0) {
        Some(control) => control.rect().center(),
        None => pos2(random.f32() * SIZE[0], random.f32() * SIZE[1]),
    }
}

fn act(screen: &mut Screen, random: &mut Rng) {
    let button = [PointerButton::Secondary, PointerButton::Middle]
        .get(random.usize(..12))
        .copied()
        .unwrap_or(PointerButton::Primary);
    let click = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
    let (from, to) = (place(screen, random), place(screen, random));
    match random.u8(..12) {
        0..6 => [Event::PointerMoved(from), click(from, true), click(from, false)]
            .into_iter()
            .for_each(|own| screen.event(own)),
        6 => [Event::PointerMoved(from), click(from, true), Event::PointerMoved(to)]
            .into_iter()
            .for_each(|own| screen.event(own)),
        7 => screen.event(click(to, false)),
        8 | 9 => screen.key_press(KEYS[random.usize(..KEYS.len())]),
        10 => screen.event(Event::Text(["3", "-", ",", "0", "é"][random.usize(..5)].into())),
        _ => drop(screen.state_mut().bench().run(LINES[random.usize(..LINES.len())])),
    }
}

#[test]
fn no_input_panics_or_leaves_a_figure_outside_its_limits() {
    let rounds = std::env::var("PANTIN_RANDOM_ROUNDS").map_or(2, |rounds| rounds.parse().unwrap());
    let script = format!("{ARM} create_human(h); create_box(b); create_joint_motion(arm.swing, 0, 20, (40));");
    for seed in 0..rounds {
        println!("seed {seed}");
        let (mut screen, mut random) = (screen_of(pantin::Pantin::new(), &script, SIZE), Rng::with_seed(seed));
        for _ in 0..250 {
            act(&mut screen, &mut random);
            screen.step();
            let bench = screen.state_mut().bench();
            bench.tick(std::time::Duration::from_millis(30));
            // It must not write over real files.
            if bench.question().is_some_and(|question| matches!(question.parameter().kind, Kind::OutputFile(_))) {
                bench.cancel();
            }
            assert!(bench.environment().figures().all(|(_, own)| own.location().is_finite() && own.is_within_limits()));
        }
    }
}
