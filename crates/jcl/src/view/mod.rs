//! Views and windows as plain data. Whoever draws them mirrors it.

mod camera;
mod display;
mod framing;
mod layout;
mod looks;

pub use camera::{Camera, Projection, StandardView};
pub use display::{BodyDisplay, Display, Overlay, Style};
pub(crate) use framing::Outline;
pub use layout::{Layout, Pane, Split, Window};
pub use looks::Looks;
pub(crate) use looks::{MODE_FIELD, STYLE_FIELD, TRACE_FIELD};

use pantin_files::Diagnostic;
use pantin_psurf::Bounds;
use peabody::{Environment, Name, SiteId};
use slotmap::SlotMap;

/// Each view costs a picture a frame, so a script that makes them without end is stopped.
const MAX_VIEWS: usize = 64;

slotmap::new_key_type! {
    /// A view.
    pub struct ViewId;
    /// A window.
    pub struct WindowId;
}

/// What decides where a view's camera stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Placement {
    /// Nobody has set it, so it frames the scene, whose bounds these were when last looked at.
    Scene(Option<Bounds>),
    /// It frames these bounds, whatever the shape of its pane.
    Framing(Bounds),
    /// A script or the user has set it.
    Set,
    /// It rides on a site, and looks along the site's -z.
    Attached(SiteId),
}

/// A camera on the scene, with its options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    name: Name,
    pub(crate) camera: Camera,
    pub(crate) placement: Placement,
    /// What it frames, while it does.
    outline: Outline,
    /// What it draws.
    pub display: Display,
    /// The scene as it was when the view was frozen, to be drawn in place of the present one.
    pub frozen: Option<Environment>,
}

impl View {
    /// What commands call it.
    pub fn name(&self) -> &Name {
        &self.name
    }

    /// What decides where its camera stands.
    pub fn placement(&self) -> Placement {
        self.placement
    }

    /// Its camera, for a picture `aspect` times as wide as it is high.
    pub fn camera(&self, environment: &Environment, aspect: f64) -> Camera {
        let environment = self.frozen.as_ref().unwrap_or(environment);
        let mut camera = self.camera;
        match self.placement {
            Placement::Scene(_) | Placement::Framing(_) => camera.frame_points(&self.outline.0, aspect),
            Placement::Attached(site) if environment.site(site).is_some() => {
                camera.place(environment.site_frame(site), camera.distance);
            }
            _ => {}
        }
        camera
    }

    /// Frames the scene, now and as it changes.
    pub(crate) fn follow(&mut self, scene: Outline) {
        (self.placement, self.outline) = (Placement::Scene(scene.bounds()), scene);
    }

    /// Frames these, and then stays.
    pub(crate) fn frame(&mut self, things: Outline) {
        (self.placement, self.outline) = (things.bounds().map_or(Placement::Scene(None), Placement::Framing), things);
    }

    /// Sets its camera, which then stays where it is put.
    pub(crate) fn set_camera(&mut self, camera: Camera) {
        (self.camera, self.placement) = (camera, Placement::Set);
    }
}

/// Every view and window. There is always a window, and each has a view.
#[derive(Clone, Debug)]
pub struct Views {
    views: SlotMap<ViewId, View>,
    windows: SlotMap<WindowId, Window>,
    window_order: Vec<WindowId>,
    current: ViewId,
}

impl Default for Views {
    fn default() -> Self {
        let name = Name::legalize("main");
        let (mut views, mut windows) = (SlotMap::with_key(), SlotMap::with_key());
        let (camera, placement, display) = (Camera::default(), Placement::Scene(None), Display::default());
        let current = views.insert(View {
            name: name.clone(),
            camera,
            placement,
            outline: Outline::default(),
            display,
            frozen: None,
        });
        let window_order = vec![windows.insert(Window { name, layout: Layout::Pane(current) })];
        Self { views, windows, window_order, current }
    }
}

impl Views {
    /// The windows, oldest first.
    pub fn windows(&self) -> impl ExactSizeIterator<Item = (WindowId, &Window)> {
        self.window_order.iter().map(|&id| (id, &self.windows[id]))
    }

    /// A window, unless it was closed.
    pub fn window(&self, id: WindowId) -> Option<&Window> {
        self.windows.get(id)
    }

    /// The views, a window at a time.
    pub fn iter(&self) -> impl Iterator<Item = (ViewId, &View)> {
        self.windows().flat_map(|(_, window)| window.layout.views()).map(|id| (id, &self.views[id]))
    }

    /// A view, unless it was closed.
    pub fn get(&self, id: ViewId) -> Option<&View> {
        self.views.get(id)
    }

    /// A view to change, unless it was closed.
    pub fn get_mut(&mut self, id: ViewId) -> Option<&mut View> {
        self.views.get_mut(id)
    }

    /// The view of that name.
    pub fn find(&self, name: &str) -> Option<ViewId> {
        self.views.iter().find(|(_, view)| &*view.name == name).map(|(id, _)| id)
    }

    /// The top left view of the oldest window.
    pub fn first(&self) -> ViewId {
        self.iter().next().map_or(self.current, |(id, _)| id)
    }

    /// The view that commands act on when they name none.
    pub fn current(&self) -> ViewId {
        self.current
    }

    /// Chooses the view that commands act on, such as the one under the pointer.
    pub fn set_current(&mut self, id: ViewId) {
        if self.views.contains_key(id) {
            self.current = id;
        }
    }

    /// The window that shows a view.
    pub fn window_of(&self, view: ViewId) -> Option<WindowId> {
        self.windows().find(|(_, window)| window.layout.views().any(|own| own == view)).map(|(id, _)| id)
    }

    /// Resizes a window's panes. A layout of other views than it has is ignored.
    pub fn set_layout(&mut self, id: WindowId, layout: Layout) {
        if let Some(window) = self.windows.get_mut(id).filter(|window| window.layout.views().eq(layout.views())) {
            window.layout = layout;
        }
    }

    /// Closes a window and its views, unless it is the last. Says whether it did.
    pub fn close_window(&mut self, id: WindowId) -> bool {
        let Some(window) = self.windows.get(id).filter(|_| self.windows.len() > 1) else { return false };
        window.layout.views().for_each(|view| drop(self.close(view)));
        true
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut View> {
        self.views.values_mut()
    }

    pub(crate) fn free_name(&self, stem: &str) -> Name {
        Name::legalize(stem).unique(|name| self.find(name).is_some())
    }

    pub(crate) fn rename(&mut self, id: ViewId, name: Name) -> Result<(), Diagnostic> {
        if self.find(&name) != Some(id) {
            self.check_free(&name)?;
        }
        let old = std::mem::replace(&mut self[id].name, name.clone());
        if let Some(window) = self.window_of(id).filter(|&window| self.windows[window].name == old) {
            self.windows[window].name = name;
        }
        Ok(())
    }

    /// Opens a window on a copy of the current view.
    pub(crate) fn open_window(&mut self, name: Name) -> Result<ViewId, Diagnostic> {
        let view = self.copy(self.current, name.clone())?;
        self.window_order.push(self.windows.insert(Window { name, layout: Layout::Pane(view) }));
        Ok(view)
    }

    /// Gives the right or lower half of a view's pane to a copy of it.
    pub(crate) fn split(&mut self, id: ViewId, split: Split, name: Name) -> Result<ViewId, Diagnostic> {
        let copy = self.copy(id, name)?;
        if let Some(pane) = self.windows.values_mut().find_map(|window| window.layout.pane_mut(id)) {
            *pane = Layout::halves(split, Layout::Pane(id), Layout::Pane(copy));
        }
        Ok(copy)
    }

    /// Closes a view, and its window if that has no other.
    pub(crate) fn close(&mut self, id: ViewId) -> Result<(), Diagnostic> {
        let Some(window) = self.window_of(id).filter(|_| self.views.len() > 1) else {
            return Err(Diagnostic::error("the last view cannot be closed; `quit()` ends the program"));
        };
        self.views.remove(id);
        let rest = self.windows[window].layout.without(id);
        let neighbour = rest.as_ref().and_then(|rest| rest.views().next());
        if let Some(rest) = rest {
            self.windows[window].layout = rest;
        } else {
            self.windows.remove(window);
            self.window_order.retain(|&other| other != window);
        }
        if self.current == id {
            self.current = neighbour.unwrap_or(self.first());
        }
        Ok(())
    }

    fn copy(&mut self, id: ViewId, name: Name) -> Result<ViewId, Diagnostic> {
        self.check_free(&name)?;
        if self.views.len() >= MAX_VIEWS {
            return Err(Diagnostic::error(format!("there can be at most {MAX_VIEWS} views")));
        }
        let copy = View { name, frozen: None, ..self[id].clone() };
        Ok(self.views.insert(copy))
    }

    fn check_free(&self, name: &str) -> Result<(), Diagnostic> {
        match self.find(name) {
            Some(_) => Err(Diagnostic::error(format!("there is already a view named `{name}`"))),
            None => Ok(()),
        }
    }
}

impl std::ops::Index<ViewId> for Views {
    type Output = View;
    fn index(&self, id: ViewId) -> &View {
        &self.views[id]
    }
}

impl std::ops::IndexMut<ViewId> for Views {
    fn index_mut(&mut self, id: ViewId) -> &mut View {
        &mut self.views[id]
    }
}
