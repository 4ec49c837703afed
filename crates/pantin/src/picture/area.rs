//! Rectangles of a window in physical pixels. Drawing, picking and `print_pixel` all take their panes from here.

use egui::{Rect, pos2, vec2};
use glam::{DVec2, UVec2};
use pantin_jcl::{Layout, ViewId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Area {
    /// From the top left of the window's client area.
    pub(crate) corner: UVec2,
    /// Never zero.
    pub(crate) size: UVec2,
    /// Pixels to a point.
    pub(crate) scale: f32,
}

impl Default for Area {
    fn default() -> Self {
        Self::of_size(UVec2::new(1280, 720))
    }
}

impl Area {
    pub(crate) fn of_size(size: UVec2) -> Self {
        Self { corner: UVec2::ZERO, size, scale: 1.0 }
    }

    pub(crate) fn of_rect(rect: Rect, scale: f32) -> Self {
        let [min, max] = [rect.min, rect.max].map(|at| (glam::vec2(at.x, at.y) * scale).round().as_uvec2());
        Self::between(min, max, scale)
    }

    fn between(min: UVec2, max: UVec2, scale: f32) -> Self {
        Self { corner: min, size: max.saturating_sub(min).max(UVec2::ONE), scale }
    }

    pub(crate) fn rect(self) -> Rect {
        let (corner, size) = (self.corner.as_vec2() / self.scale, self.size.as_vec2() / self.scale);
        Rect::from_min_size(pos2(corner.x, corner.y), vec2(size.x, size.y))
    }

    pub(crate) fn aspect(self) -> f64 {
        f64::from(self.size.x) / f64::from(self.size.y)
    }

    pub(crate) fn contains(self, pixel: DVec2) -> bool {
        pixel.cmpge(self.corner.as_dvec2()).all() && pixel.cmplt((self.corner + self.size).as_dvec2()).all()
    }

    /// Shares it out among a layout's views, with a thin gap between neighbours.
    pub(crate) fn panes(self, layout: &Layout) -> Vec<(ViewId, Self)> {
        let edge = |share: DVec2, inward: f64| {
            let is_inner = share.cmpgt(DVec2::ZERO) & share.cmplt(DVec2::ONE);
            let gap = DVec2::select(is_inner, DVec2::splat(inward * f64::from(self.scale)), DVec2::ZERO);
            self.corner + (share * self.size.as_dvec2() + gap).round().as_uvec2()
        };
        let panes = layout.panes().into_iter();
        panes.map(|pane| (pane.view, Self::between(edge(pane.min, 1.0), edge(pane.max, -1.0), self.scale))).collect()
    }
}
