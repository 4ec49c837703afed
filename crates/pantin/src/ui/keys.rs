//! From key presses to the workbench's bindings.

use super::{Cx, Wish, wishes};
use egui::{Event, Key, Modifiers, Ui};

/// With Ctrl, these still belong to a text field.
const EDITING_KEYS: [Key; 14] = {
    use Key::*;
    [A, C, V, X, Y, Z, ArrowLeft, ArrowRight, ArrowUp, ArrowDown, Home, End, Backspace, Delete]
};

fn is_match(binding: &str, key: Key, held: Modifiers) -> bool {
    let mut rest = binding;
    let [ctrl, alt, shift] =
        ["Ctrl+", "Alt+", "Shift+"].map(|name| rest.strip_prefix(name).map(|after| rest = after).is_some());
    // Whether a mark needs Shift depends on the keyboard.
    let is_mark = rest.len() == 1 && rest.starts_with(|letter: char| letter.is_ascii_punctuation());
    Key::from_name(rest) == Some(key)
        && (ctrl, alt) == (held.command, held.alt)
        && (shift == held.shift || is_mark && !shift)
}

/// Runs the lines that this frame's keys are bound to, and takes those keys out of the input.
/// It stops at one that works the window itself, which it returns.
pub(super) fn dispatch(
    ui: &Ui,
    cx: &mut Cx<'_>,
    view: Option<pantin_jcl::ViewId>,
    is_line_empty: bool,
) -> Option<Wish> {
    let is_typing = ui.memory(|memory| memory.focused().is_some());
    let mut events = ui.input_mut(|input| std::mem::take(&mut input.events)).into_iter().peekable();
    let (mut kept, mut wish) = (Vec::new(), None);
    while let Some(event) = events.next() {
        // An empty line has no typing to undo, so that key is the scene's.
        let is_undo = matches!(event, Event::Key { key: Key::Z, modifiers, .. } if modifiers.command);
        let Some(line) = bound_line(cx, &event, is_typing && !(is_undo && is_line_empty)).filter(|_| wish.is_none())
        else {
            kept.push(event);
            continue;
        };
        events.next_if(|next| matches!(next, Event::Text(_)));
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        view.into_iter().for_each(|view| cx.make_current(view));
        wish = wishes::named(&line);
        if wish.is_none() {
            cx.later(move |bench| drop(bench.type_line(&line)));
        }
    }
    ui.input_mut(|input| input.events = kept);
    wish
}

fn bound_line(cx: &Cx<'_>, event: &Event, is_typing: bool) -> Option<String> {
    let &Event::Key { key, pressed: true, modifiers, repeat, .. } = event else { return None };
    let is_free = (modifiers.command && !EDITING_KEYS.contains(&key)) || (Key::F1..=Key::F35).contains(&key);
    let may_repeat = modifiers.command && key == Key::Z || matches!(key, Key::ArrowLeft | Key::ArrowRight);
    let binding = cx.bench.bindings().into_iter().find(|binding| is_match(&binding.key, key, modifiers))?;
    ((is_free || !is_typing) && (may_repeat || !repeat)).then_some(binding.line)
}
