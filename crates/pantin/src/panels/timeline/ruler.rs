//! Between frames and places across the timeline.

use crate::ui::theme;
use egui::{Align2, Color32, Painter, Rangef, Rect, pos2, vec2};
use pantin_sim::timeline::MAX_FRAME;
use std::ops::RangeInclusive;

const LEAST_LABEL_GAP: f64 = 56.0;
const FEWEST_FRAMES: f64 = 8.0;

pub(super) struct Ruler {
    pub(super) across: Rangef,
    /// Those at its two ends.
    pub(super) frames: (f64, f64),
}

impl Ruler {
    fn frames_per_point(&self) -> f64 {
        (self.frames.1 - self.frames.0) / f64::from(self.across.span().max(1.0))
    }

    pub(super) fn x(&self, frame: f64) -> f32 {
        self.across.min + ((frame - self.frames.0) / self.frames_per_point()) as f32
    }

    pub(super) fn frame_at(&self, x: f32) -> f64 {
        self.frames.0 + f64::from(x - self.across.min) * self.frames_per_point()
    }

    pub(super) fn pan(&mut self, points: f32) {
        if points != 0.0 {
            self.set(self.frame_at(self.across.min - points), self.frames.1 - self.frames.0);
        }
    }

    pub(super) fn zoom(&mut self, x: f32, factor: f32) {
        if factor != 1.0 {
            let (held, before) = (self.frame_at(x), self.frames.1 - self.frames.0);
            let count = (before / f64::from(factor)).clamp(FEWEST_FRAMES, 1.1 * f64::from(MAX_FRAME));
            self.set(held - (held - self.frames.0) * count / before, count);
        }
    }

    fn set(&mut self, first: f64, count: f64) {
        let first = first.clamp(-0.02 * count, MAX_FRAME.into());
        self.frames = (first, first + count);
    }

    /// The scale in `strip`, and the background of all the lanes below it.
    pub(super) fn paint(&self, painter: &Painter, strip: Rect, played: RangeInclusive<u32>) {
        let lanes = painter.clip_rect();
        painter.rect_filled(lanes, 0.0, theme::DEEP);
        let played = self.x((*played.start()).into())..=self.x((*played.end()).into());
        painter.rect_filled(Rect::from_x_y_ranges(played, lanes.y_range()).intersect(lanes), 0.0, theme::BAR);
        let least = (LEAST_LABEL_GAP * self.frames_per_point()).max(1.0);
        let decade = 10f64.powf(least.log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().map(|own| own * decade).find(|&own| own >= least).unwrap_or(10.0 * decade);
        for count in (self.frames.0 / step).max(0.0) as u32..=(self.frames.1 / step) as u32 {
            let frame = f64::from(count) * step;
            painter.vline(self.x(frame), strip.bottom() - 3.0..=lanes.bottom(), (1.0, Color32::from_gray(52)));
            painter.text(
                pos2(self.x(frame), strip.center().y - 1.0),
                Align2::CENTER_CENTER,
                frame,
                theme::small(),
                theme::FAINT,
            );
        }
    }

    pub(super) fn paint_playhead(&self, painter: &Painter, strip: Rect, frame: u32) {
        let (x, label) =
            (self.x(frame.into()), painter.layout_no_wrap(frame.to_string(), theme::small(), Color32::WHITE));
        let plate = Rect::from_center_size(pos2(x, strip.center().y - 1.0), label.size() + vec2(12.0, 2.0));
        painter.vline(x, plate.bottom()..=painter.clip_rect().bottom(), (1.5, theme::SERIES[0]));
        painter.rect_filled(plate, 4.0, theme::ACCENT);
        painter.galley(plate.center() - label.size() / 2.0, label, Color32::WHITE);
    }
}
