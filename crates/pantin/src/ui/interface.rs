//! A desk with no window, for tests.

use super::{Cx, Desk, Session, theme};
use egui::Ui;
use pantin_jcl::Workbench;

/// The workbench's menus and panels with no window. See [`Pantin::into_interface`](crate::Pantin::into_interface).
pub struct Interface {
    bench: Workbench,
    session: Session,
    desk: Desk,
    is_styled: bool,
}

impl Interface {
    pub(crate) fn new(bench: Workbench, session: Session) -> Self {
        Self { bench, session, desk: Desk::new(true), is_styled: false }
    }

    /// The workbench that it shows.
    pub fn bench(&mut self) -> &mut Workbench {
        &mut self.bench
    }

    /// Shows one frame, and then runs the commands that it gave rise to.
    pub fn show(&mut self, ui: &mut Ui) {
        let before = (self.bench.revision(), self.session.revision);
        let window = self.bench.views().window_of(self.bench.views().first());
        // Fonts take effect in the frame after they are set.
        match window.filter(|_| std::mem::replace(&mut self.is_styled, true)) {
            Some(window) => self.desk.show(ui, &mut Cx::new(&mut self.bench, &mut self.session, window), None),
            None => {
                theme::apply(ui.ctx());
                ui.ctx().request_repaint();
            }
        }
        self.session.work.drain(..).for_each(|work| work(&mut self.bench));
        if before != (self.bench.revision(), self.session.revision) {
            ui.ctx().request_repaint();
        }
    }
}
