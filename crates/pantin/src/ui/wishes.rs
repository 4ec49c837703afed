//! Commands that work the window itself. They are in the table so that menus, the palette and key bindings have them
//! like any other; with no window they do nothing.

use crate::host::Shared;
use crate::viewport::{Level, Snap, Tool};
use pantin_jcl::param::choice;
use pantin_jcl::{Table, Workbench};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) enum Wish {
    Save,
    Grab,
    Turn,
    Palette,
    TypedLine,
    Sidebar,
    Dock,
    Controls,
    Tool(Tool),
    Level(Level),
    Snap(Snap),
    SwitchSnapping,
    SwitchAxes,
}

/// Name, menu, key, help and what it does.
const PLAIN: [(&str, &str, &str, &str, Wish); 10] = [
    ("save", "file", "Ctrl+S", "Saves the scene where it was last saved, or asks where.", Wish::Save),
    ("grab", "edit/move", "G", "Moves the selection with the pointer, until a click.", Wish::Grab),
    ("turn", "edit/move", "R", "Turns the selection with the pointer, until a click.", Wish::Turn),
    ("switch_axes", "edit/move", ",", "Changes between the world's axes and the selection's own.", Wish::SwitchAxes),
    ("switch_snapping", "edit/move", "Shift+S", "Turns snapping on or off.", Wish::SwitchSnapping),
    ("switch_sidebar", "view/window", "N", "Shows or hides the outliner and the inspector.", Wish::Sidebar),
    ("switch_timeline", "view/window", "T", "Shows or hides the timeline and the log.", Wish::Dock),
    ("search_commands", "utility", "F3", "Finds a command by its name or by what it does.", Wish::Palette),
    ("type_command", "utility", ":", "Goes to the typed line.", Wish::TypedLine),
    ("show_controls", "utility", "F1", "Lists what the mouse and the keys do.", Wish::Controls),
];

/// Granted at once when its key is pressed, so that the keys that follow it go to the right place.
pub(super) fn named(name: &str) -> Option<Wish> {
    PLAIN.iter().find(|own| own.0 == name).map(|own| own.4)
}

pub(crate) fn add_commands(table: &mut Table, shared: &Arc<Shared>) {
    let shared = shared.clone();
    let post = move |bench: &mut Workbench, wish| {
        if bench.with_host(|host, _| host.is_interactive()) {
            shared.notes().wishes.push(wish);
            // So that the windows are drawn again.
            bench.views_mut();
        }
        Ok(())
    };
    for (name, menu, key, help, wish) in PLAIN {
        let post = post.clone();
        table.menu(menu).view(name, help, (), move |bench, ()| post(bench, wish)).shortcut(key).bar_from_scenes();
    }
    let choices = [
        ("set_tool", "Chooses the gizmo that the selection carries.", choice("tool", Tool::WORDS).map(Wish::Tool)),
        ("set_picking", "Chooses what a click selects.", choice("kind", Level::WORDS).map(Wish::Level)),
        (
            "snap_to",
            "Chooses what moves snap to, and turns snapping on.",
            choice("target", Snap::WORDS).map(Wish::Snap),
        ),
    ];
    for (name, help, parameter) in choices {
        table.menu("edit/move").view(name, help, parameter, post.clone());
    }
}
