//! The command table. One entry holds all that menus, prompts, scripts and the reference know about a command.

mod argument;
mod failure;
mod locate;
pub mod param;
mod parameter;
mod read;
mod reference;
mod table;

pub use argument::{Argument, Call, FromArguments};
pub use failure::{Blame, Failure, Outcome};
pub use param::{Param, Params};
pub use parameter::{Kind, Need, Parameter};
pub(crate) use read::Reader;
pub use table::{Menu, MenuBuilder, MenuItem, Table};

use crate::Workbench;
use std::fmt;
use std::sync::Arc;

type Handler = Arc<dyn Fn(&mut Workbench, &[Argument]) -> Outcome + Send + Sync>;

/// What running a command does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effect {
    /// It changes the scene. The figures settle, and it is recorded and can be undone.
    Edit,
    /// It changes views, the selection or the user's preferences.
    View,
    /// It prints, or writes a file, and changes nothing.
    Query,
    /// It steers the workbench itself, as `undo`, `play` and `quit` do.
    Control,
}

/// Something that the user can do.
#[derive(Clone)]
pub struct Command {
    name: String,
    menu: String,
    help: String,
    shortcut: Option<String>,
    effect: Effect,
    is_barred_from_scenes: bool,
    /// A `.jcl` file that it writes is a saved scene, and not a script.
    pub(crate) saves_scenes: bool,
    parameters: Vec<Parameter>,
    pub(crate) handler: Handler,
}

impl Command {
    /// Its name in JCL.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its name in a menu.
    pub fn label(&self) -> String {
        self.name.replace('_', " ")
    }

    /// Its menu, and after each `/` a submenu.
    pub fn menu(&self) -> &str {
        &self.menu
    }

    /// What it does, in a sentence or a few.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// The key that runs it until the user binds another, such as `Ctrl+Shift+Z`.
    pub fn default_shortcut(&self) -> Option<&str> {
        self.shortcut.as_deref()
    }

    /// Gives it a default key.
    pub fn shortcut(&mut self, key: &str) -> &mut Self {
        self.shortcut = Some(key.to_owned());
        self
    }

    /// Keeps a scene that is being opened from running it, because it acts outside the scene. A command that takes a
    /// file to write is barred without this.
    pub fn bar_from_scenes(&mut self) -> &mut Self {
        self.is_barred_from_scenes = true;
        self
    }

    pub(crate) fn is_barred_from_scenes(&self) -> bool {
        self.is_barred_from_scenes || self.parameters.iter().any(|own| matches!(own.kind.item(), Kind::OutputFile(_)))
    }

    /// What running it does.
    pub fn effect(&self) -> Effect {
        self.effect
    }

    /// What it takes.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// How it is called, with `?` after what may be left out.
    pub fn signature(&self) -> String {
        let mark = |parameter: &Parameter| if parameter.is_required() { "" } else { "?" };
        let parameters: Vec<_> = self.parameters.iter().map(|own| format!("{}{}", own.name, mark(own))).collect();
        format!("{}({})", self.name, parameters.join(", "))
    }

    pub(crate) fn least_arguments(&self) -> usize {
        self.parameters.iter().rposition(Parameter::is_required).map_or(0, |last| last + 1)
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.signature())
    }
}

/// Declares an enum whose values are words in JCL. Its `WORDS` suits [`param::choice`].
#[macro_export]
macro_rules! choices {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$own:meta])* $variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis enum $name { $($(#[$own])* $variant),+ }

        impl $name {
            /// Each value with its word in JCL.
            $vis const WORDS: &[(&str, Self)] = &[$(($word, Self::$variant)),+];

            /// Its word in JCL.
            $vis fn word(self) -> &'static str {
                Self::WORDS[self as usize].0
            }
        }

        impl From<$name> for $crate::Argument {
            fn from(choice: $name) -> Self {
                choice.word().into()
            }
        }
    };
}
