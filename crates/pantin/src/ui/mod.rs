//! The menus, bars and dialogs round the views.

mod autosave;
mod command_line;
mod desk;
mod dialogs;
mod file_dialog;
pub(crate) mod form;
pub(crate) mod icons;
mod interface;
mod keys;
pub(crate) mod menus;
mod palette;
mod prompt;
mod session;
pub(crate) mod theme;
pub(crate) mod widgets;
mod wishes;

pub(crate) use autosave::Autosave;
pub(crate) use desk::Desk;
pub(crate) use dialogs::show_progress;
pub use interface::Interface;
pub use session::Cx;
pub(crate) use session::{AddedPanel, Session, Work};
pub(crate) use wishes::{Wish, add_commands};
