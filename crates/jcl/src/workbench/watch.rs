//! Keeps the views and the selection in step with the scene.

use super::Workbench;
use crate::view::Outline;
use crate::{Camera, Placement, Thing, ViewId};
use glam::DAffine3;

/// What the views last saw of the scene.
#[derive(Default)]
pub(super) struct Watched {
    camera_figure: Option<DAffine3>,
    figure_count: usize,
    pub(super) is_framing_stale: bool,
    pub(super) holds_framing: bool,
}

impl Workbench {
    /// A view's camera, for a picture `aspect` times as wide as it is high. A closed view gives the first view's.
    pub fn camera(&self, view: ViewId, aspect: f64) -> Camera {
        let view = self.views.get(view).unwrap_or_else(|| &self.views[self.views.first()]);
        view.camera(self.environment(), aspect)
    }

    /// The width of a view's picture over its height, as the host has it.
    pub fn aspect(&self, view: ViewId) -> f64 {
        self.host.aspect(self, view)
    }

    /// Orbits, pans, zooms or otherwise moves a view's camera, which then stays where it is put.
    pub fn move_camera(&mut self, view: ViewId, aspect: f64, change: impl FnOnce(&mut Camera)) {
        self.frame_scene();
        let mut camera = self.camera(view, aspect);
        change(&mut camera);
        if let Some(view) = self.views_mut().get_mut(view).filter(|_| camera.world_from_camera().is_finite()) {
            view.set_camera(camera);
        }
    }

    /// For when a view has come to draw more than the figures.
    pub(crate) fn frame_again(&mut self) {
        self.watched.is_framing_stale = true;
    }

    /// After a command or a frame.
    pub(super) fn follow_scene(&mut self) {
        self.forget_what_is_gone();
        self.sample_meters();
        self.report_scene_warnings();
        let scene = &self.state.scene;
        let figure = scene.start().find_figure("camera").and_then(|id| scene.environment().figure(id));
        let location = figure.map(|figure| figure.location());
        if std::mem::replace(&mut self.watched.camera_figure, location) != location
            && let Some(figure) = figure
        {
            let first = self.views.first();
            let mut camera = self.views[first].camera;
            let distance = figure.segments().find_map(|(_, segment)| segment.pivot_distance).filter(|&own| own > 0.0);
            camera.place(figure.location(), distance.unwrap_or(camera.distance));
            self.views[first].set_camera(camera);
        }
    }

    pub(super) fn report_scene_warnings(&mut self) {
        self.state.scene.take_warnings().into_iter().for_each(|warning| self.warn(warning));
    }

    pub(super) fn forget_what_is_gone(&mut self) {
        let scene = &self.state.scene;
        let exists = |thing: Thing| thing.exists(scene.start()) || thing.exists(scene.environment());
        self.selection.retain(|&thing| exists(thing));
        self.meters.retain(|meter| exists(meter.metered.thing()));
        for view in self.views.values_mut() {
            let Placement::Attached(site) = view.placement else { continue };
            match Thing::Site(site).frame(scene.environment()) {
                // Noted, so that the camera stays where it was if the site goes.
                Some(frame) => view.camera.place(frame, view.camera.distance),
                None => view.placement = Placement::Set,
            }
        }
    }

    /// Shows the whole scene in the views that nobody has set.
    ///
    /// A view that somebody is watching holds still, unless figures have come or gone or one has left the picture.
    pub(super) fn frame_scene(&mut self) {
        let is_stale = std::mem::take(&mut self.watched.is_framing_stale) && !self.watched.holds_framing;
        let count = self.start_environment().figures().len();
        let is_same_cast = std::mem::replace(&mut self.watched.figure_count, count) == count;
        let is_wanted = self.views.iter().any(|(_, view)| matches!(view.placement, Placement::Scene(_)));
        if !is_wanted || (is_same_cast && !is_stale) {
            return;
        }
        let outline = Outline::of_scene(self.environment());
        let may_hold = is_same_cast && self.host.is_interactive();
        let unset = self.views.iter().filter(|(_, view)| matches!(view.placement, Placement::Scene(_)));
        let outlines = unset.map(|(id, view)| (id, outline.with_envelopes(self.environment(), &view.display)));
        let holds =
            |id, outline: &Outline| may_hold && outline.is_seen_by(&self.camera(id, self.aspect(id)), self.aspect(id));
        for (id, outline) in outlines.filter(|(id, outline)| !holds(*id, outline)).collect::<Vec<_>>() {
            self.views[id].follow(outline);
        }
    }
}
