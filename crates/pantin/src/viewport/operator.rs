//! The one move operator. A handle, a gizmo or a key starts it; the pointer or typed digits say how far.

use super::gizmo::{self, Grip};
use super::lens::Lens;
use super::snap::{self, ANGLE_STEP, Snap};
use super::subject::{Movable, Subject};
use crate::picture::joint_axes;
use crate::ui::{Cx, form, theme};
use egui::{Key, Modifiers, Pos2};
use glam::{DAffine3, DMat3, DVec3};
use pantin_jcl::Call;
use peabody::syntax::Dimension;

pub(crate) struct Move {
    movable: Movable,
    /// As it was at the start, in case the camera rides on what moves.
    pub(crate) lens: Lens,
    pub(crate) grip: Grip,
    /// The place and direction of each axis that a grip can name.
    axes: Vec<(DVec3, DVec3)>,
    from: Pos2,
    to: Pos2,
    /// Summed step by step, so that it can pass half a turn.
    turned_deg: f64,
    typed: String,
    /// Started by a key, so it follows the pointer until a click.
    pub(crate) is_modal: bool,
    pub(crate) has_moved: bool,
    is_stale: bool,
    /// What has been done so far, or why it cannot be.
    pub(crate) readout: String,
}

impl Move {
    pub(crate) fn begin(cx: &mut Cx<'_>, movable: Movable, lens: Lens, grip: Grip, from: Pos2) -> Self {
        let axes = match movable.subject {
            Subject::Joint(id, _) => joint_axes(cx.bench.environment(), id),
            _ => {
                let axes = cx.session.tools.axes_of(movable.frame);
                (0..3).map(|axis| (movable.frame.translation, axes.col(axis))).collect()
            }
        };
        if !(matches!(movable.subject, Subject::Answer { .. }) && cx.bench.is_dragging()) {
            cx.bench.begin_drag();
        }
        let (typed, readout) = Default::default();
        let mut begun = Self {
            movable,
            lens,
            grip,
            axes,
            from,
            to: from,
            turned_deg: 0.0,
            typed,
            is_modal: false,
            has_moved: false,
            is_stale: false,
            readout,
        };
        begun.constrain(cx, grip.axis(), matches!(grip, Grip::Across(_)));
        begun
    }

    pub(crate) fn subject(&self) -> &Subject {
        &self.movable.subject
    }

    /// The line that it slides along or turns about.
    pub(crate) fn line(&self) -> (DVec3, DVec3) {
        let center = self.movable.frame.translation;
        self.grip.axis().and_then(|axis| self.axes.get(axis).copied()).unwrap_or((center, -self.lens.camera.forward()))
    }

    pub(crate) fn follow(&mut self, to: Pos2) {
        let (center, axis) = self.line();
        self.turned_deg += gizmo::turn_about(&self.lens, center, axis, self.to, to).unwrap_or(0.0);
        self.to = to;
        // A hand that shakes while it clicks has not dragged.
        self.has_moved |= self.from.distance(to) > 2.0;
        self.is_stale = true;
    }

    pub(crate) fn refresh(&mut self) {
        self.is_stale = true;
    }

    pub(crate) fn type_text(&mut self, text: &str) {
        self.typed.extend(text.chars().filter(|letter| matches!(letter, '0'..='9' | '.' | '-' | ',')));
        self.has_moved |= !self.typed.is_empty();
        self.is_stale = true;
    }

    pub(crate) fn press(&mut self, cx: &Cx<'_>, key: Key, modifiers: Modifiers) {
        if key == Key::Backspace {
            self.typed.pop();
        } else if let Some(axis) = self.axis_named(cx, key) {
            let is_again = self.grip.axis() == Some(axis) && matches!(self.grip, Grip::Across(_)) == modifiers.shift;
            self.constrain(cx, (!is_again).then_some(axis), modifiers.shift);
            self.turned_deg = 0.0;
        }
        self.is_stale = true;
    }

    fn axis_named(&self, cx: &Cx<'_>, key: Key) -> Option<usize> {
        let letter = [Key::X, Key::Y, Key::Z].iter().position(|&own| own == key)?;
        let Subject::Joint(id, _) = self.movable.subject else { return Some(letter) };
        cx.bench.environment().joint(id)?.axes().iter().position(|axis| theme::letter_of(axis) == Some(letter))
    }

    fn constrain(&mut self, cx: &Cx<'_>, axis: Option<usize>, is_plane: bool) {
        self.grip = match (&self.movable.subject, axis) {
            (Subject::Joint(id, _), _) => {
                let index = axis.or(self.grip.axis()).unwrap_or(0);
                let own = cx.bench.environment().joint(*id).and_then(|joint| joint.axes().get(index));
                if own.is_some_and(|own| own.kind == peabody::AxisKind::Slide) {
                    Grip::Along(index)
                } else {
                    Grip::About(index)
                }
            }
            (_, None) if self.grip.turns() => Grip::Spin,
            (_, None) => Grip::Free,
            (_, Some(axis)) if self.grip.turns() => Grip::About(axis),
            (_, Some(axis)) if is_plane => Grip::Across(axis),
            (_, Some(axis)) => Grip::Along(axis),
        };
    }

    /// Shows where it has got to. Once a frame is enough, however many events there were.
    pub(crate) fn preview(&mut self, cx: &mut Cx<'_>, modifiers: Modifiers) {
        if !std::mem::take(&mut self.is_stale) || !self.has_moved {
            return;
        }
        let snap = (cx.session.tools.is_snapping != modifiers.command).then_some(cx.session.tools.snap);
        let calls = match self.movable.subject.clone() {
            Subject::Joint(id, values) => self.joint_call(cx, id, values, snap.is_some()).into_iter().collect(),
            subject => {
                let Some(frame) = self.frame(cx, snap) else { return };
                if matches!(subject, Subject::Answer { .. }) {
                    return cx.session.prompt.place(cx.bench, frame, self.grip.turns());
                }
                self.movable.calls(cx.bench.environment(), frame, self.grip.turns())
            }
        };
        if !self.typed.is_empty() {
            self.readout = format!("{}   [{}]", self.readout, self.typed);
        }
        if let Err(error) = cx.bench.preview_all(&calls) {
            self.readout = error.message;
        }
    }

    pub(crate) fn finish(mut self, cx: &mut Cx<'_>, modifiers: Modifiers) {
        self.preview(cx, modifiers);
        match self.movable.subject {
            Subject::Answer { .. } => {}
            _ if self.has_moved => drop(cx.bench.commit_drag()),
            _ => cx.bench.cancel_drag(),
        }
    }

    pub(crate) fn cancel(self, cx: &mut Cx<'_>) {
        match self.movable.subject {
            Subject::Answer { .. } => cx.session.prompt.place(cx.bench, self.movable.frame, false),
            _ => cx.bench.cancel_drag(),
        }
    }

    /// In centimetres or degrees.
    fn typed_values(&self, cx: &Cx<'_>) -> Option<Vec<f64>> {
        let unit = cx.bench.units().of(self.dimension()).size();
        let value = |text: &str| text.parse().ok().filter(|own: &f64| own.is_finite()).unwrap_or(0.0) * unit;
        (!self.typed.is_empty()).then(|| self.typed.split(',').map(value).collect())
    }

    fn dimension(&self) -> Dimension {
        if self.grip.turns() { Dimension::Angle } else { Dimension::Length }
    }

    fn joint_call(&mut self, cx: &Cx<'_>, id: peabody::JointId, mut values: Vec<f64>, snaps: bool) -> Option<Call> {
        let (index, (center, direction)) = (self.grip.axis()?, self.line());
        let axis = *cx.bench.environment().joint(id)?.axes().get(index)?;
        let (amount, step) = match self.grip.turns() {
            true => (self.turned_deg, ANGLE_STEP),
            false => (gizmo::slide_along(&self.lens, center, direction, self.from, self.to)?, 1.0),
        };
        let dragged = snap::round_to(values[index] + amount, if snaps { step } else { 0.01 });
        values[index] = axis.clamp(self.typed_values(cx).map_or(dragged, |typed| values[index] + typed[0]));
        let dimension = self.dimension();
        let shown = |value| form::quantity(value, dimension, cx.bench.units());
        self.readout = shown(values[index]);
        if axis.lower.is_finite() && axis.upper.is_finite() {
            self.readout += &format!("   (limits {} to {})", shown(axis.lower), shown(axis.upper));
        }
        Some(Call::new("adjust_joint").with(id).with(values))
    }

    fn frame(&mut self, cx: &Cx<'_>, snap: Option<Snap>) -> Option<DAffine3> {
        let (start, (center, direction), typed) = (self.movable.frame, self.line(), self.typed_values(cx));
        let dimension = self.dimension();
        let shown = |value| form::quantity(value, dimension, cx.bench.units());
        if self.grip.turns() {
            let dragged = if snap.is_some() { snap::round_to(self.turned_deg, ANGLE_STEP) } else { self.turned_deg };
            let degrees = typed.map_or(dragged, |typed| typed[0]);
            self.readout = format!("Turn {}", shown(degrees));
            return Some(gizmo::turned(start, direction, degrees));
        }
        let axes = DMat3::from_cols(self.axes[0].1, self.axes[1].1, self.axes[2].1);
        let is_free = |axis: &usize| match self.grip {
            Grip::Along(own) => own == *axis,
            Grip::Across(own) => own != *axis,
            _ => true,
        };
        let allowed =
            |shift: DVec3| (0..3).filter(is_free).map(|axis| shift.project_onto(axes.col(axis))).sum::<DVec3>();
        let shift = match (typed, self.grip) {
            (Some(typed), _) => (0..3).filter(is_free).zip(typed).map(|(axis, value)| axes.col(axis) * value).sum(),
            (None, grip) => {
                let dragged = match grip {
                    Grip::Along(_) => {
                        direction * gizmo::slide_along(&self.lens, center, direction, self.from, self.to)?
                    }
                    _ => gizmo::slide_across(&self.lens, center, direction, self.from, self.to)?,
                };
                let snapped =
                    snap.and_then(|snap| snap.target(cx, &self.lens, &self.movable, center + dragged, self.to));
                snapped.map_or(dragged, |target| allowed(target - center))
            }
        };
        let part = |axis: usize| format!("{} {}", ["X", "Y", "Z"][axis], shown(shift.dot(axes.col(axis))));
        self.readout = (0..3).filter(is_free).map(part).collect::<Vec<_>>().join("   ");
        // Digits far finer than the pointer can tell would only clutter the recorded script.
        let step = 10f64.powf((0.1 * self.lens.centimetres_per_point(center)).log10().floor());
        let is_rough = self.typed.is_empty() && snap.is_none() && step.is_normal();
        let tidy = |axis: usize| match center[axis] + shift[axis] {
            moved if is_rough && shift[axis] != 0.0 => snap::round_to(moved, step),
            exact => exact,
        };
        Some(DAffine3 { translation: [0, 1, 2].map(tidy).into(), ..start })
    }
}
