//! Pantin's command line and windows, as a library. The `pantin` program is [`Pantin::main`] with nothing added.
//!
//! A program of your own can add commands, menus, per-frame functions, marks in the views and panels:
//!
//! ```no_run
//! use pantin::Pantin;
//! use pantin::jcl::Call;
//!
//! fn main() -> std::process::ExitCode {
//!     Pantin::new()
//!         .setup(|bench| {
//!             bench.commands_mut().menu("mine").query("count", "Prints how many figures there are.", (), |bench, ()| {
//!                 let count = bench.environment().figures().len();
//!                 bench.print(count);
//!                 Ok(())
//!             });
//!         })
//!         .panel("Mine", |ui, cx| {
//!             if ui.button("Count").clicked() {
//!                 cx.call(Call::new("count"));
//!             }
//!         })
//!         .main()
//! }
//! ```

mod cli;
mod host;
mod inputs;
mod panels;
mod picture;
mod ui;
mod viewport;
mod window;

pub use ui::{Cx, Interface};
pub use {egui, glam, pantin_jcl as jcl, pantin_render as render, pantin_sim as sim, peabody};

use host::{Shared, Terminal};
use pantin_jcl::Workbench;
use std::process::ExitCode;
use std::sync::Arc;

type Setup = Box<dyn FnOnce(&mut Workbench)>;

/// The program, and what is added to it.
#[derive(Default)]
#[must_use]
pub struct Pantin {
    setups: Vec<Setup>,
    drawers: Vec<picture::Drawer>,
    panels: Vec<ui::AddedPanel>,
}

impl Pantin {
    /// Pantin as it comes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a function that prepares the workbench before any file is read, with or without a window.
    pub fn setup(mut self, setup: impl FnOnce(&mut Workbench) + 'static) -> Self {
        self.setups.push(Box::new(setup));
        self
    }

    /// Adds a function that puts marks in every view and rendered picture.
    pub fn overlay(mut self, draw: impl Fn(&Workbench, &mut render::Overlay) + Send + Sync + 'static) -> Self {
        self.drawers.push(Box::new(draw));
        self
    }

    /// Adds a tab to the sidebar.
    pub fn panel(mut self, title: &str, show: impl FnMut(&mut egui::Ui, &mut Cx<'_>) + 'static) -> Self {
        self.panels.push(ui::AddedPanel { title: title.to_owned(), show: Box::new(show) });
        self
    }

    /// Does what the command line asks. Call it from the main thread.
    pub fn main(self) -> ExitCode {
        cli::main(self)
    }

    /// The menus and panels with no window and no pictures, to test them with `egui_kittest`.
    pub fn into_interface(self) -> Interface {
        let (bench, session) = self.start(true);
        Interface::new(bench, session)
    }

    fn start(self, is_interactive: bool) -> (Workbench, ui::Session) {
        let shared = Arc::new(Shared::new(self.drawers));
        let mut bench = Workbench::new(Terminal { shared: shared.clone(), is_interactive });
        ui::add_commands(bench.commands_mut(), &shared);
        cli::film::add_command(bench.commands_mut(), &shared);
        window::drawing::add_command(bench.commands_mut(), &shared);
        self.setups.into_iter().for_each(|setup| setup(&mut bench));
        (bench, ui::Session::new(shared, self.panels))
    }
}
