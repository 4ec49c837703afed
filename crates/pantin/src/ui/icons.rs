//! Icons drawn from lines, so that they are sharp at any scale and need no font.
//!
//! Each is laid out in a square from -1 to 1, with y down.

use super::theme;
use egui::{Color32, Painter, Pos2, Response, Role, Sense, Shape, Stroke, Ui, WidgetInfo, vec2};
use std::f32::consts::TAU;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Icon {
    Play,
    Pause,
    ToStart,
    ToEnd,
    StepBack,
    StepOn,
    Loop,
    Undo,
    Redo,
    Search,
    Close,
    Pointer,
    Move,
    Rotate,
    Magnet,
    Globe,
    Fit,
    FourViews,
    Eye,
    EyeShut,
    Human,
    Cube,
    Bone,
    Joint,
    Site,
    Target,
    Light,
    Camera,
    Mesh,
    Folder,
    File,
    Up,
    Collapsed,
    Expanded,
}

/// A square button. `label` is its tooltip, and its name to a screen reader.
pub(crate) fn button(ui: &mut Ui, icon: Icon, label: &str, shortcut: Option<&str>, on: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(24.0, 22.0), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), on, label));
    if on || response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, 3.0, if on { theme::ACCENT } else { theme::HOVERED });
    }
    paint(ui.painter(), icon, rect.center(), 7.0, if on { Color32::WHITE } else { theme::TEXT });
    response.on_hover_ui(|ui| {
        ui.horizontal(|ui| {
            ui.label(label);
            shortcut.map(|shortcut| ui.weak(shortcut));
        });
    })
}

pub(crate) fn paint(painter: &Painter, icon: Icon, center: Pos2, radius: f32, color: Color32) {
    let pen = Pen { painter, center, radius, color, mirror: 1.0 };
    match icon {
        Icon::ToStart => draw(Pen { mirror: -1.0, ..pen }, Icon::ToEnd),
        Icon::StepBack => draw(Pen { mirror: -1.0, ..pen }, Icon::StepOn),
        Icon::Redo => draw(Pen { mirror: -1.0, ..pen }, Icon::Undo),
        _ => draw(pen, icon),
    }
}

fn draw(pen: Pen<'_>, icon: Icon) {
    match icon {
        Icon::Play => pen.fill(&[[-0.6, -0.85], [0.85, 0.0], [-0.6, 0.85]]),
        Icon::Pause => pen.bar(-0.65, -0.2).bar(0.2, 0.65),
        Icon::ToStart | Icon::ToEnd => pen.fill(&[[-0.7, -0.7], [0.35, 0.0], [-0.7, 0.7]]).bar(0.4, 0.7),
        Icon::StepBack | Icon::StepOn | Icon::Collapsed => pen.line(&[[-0.3, -0.6], [0.3, 0.0], [-0.3, 0.6]]),
        Icon::Expanded => pen.line(&[[-0.6, -0.3], [0.0, 0.3], [0.6, -0.3]]),
        Icon::Loop => pen
            .line(&[[-0.85, 0.1], [-0.85, -0.5], [0.5, -0.5]])
            .fill(&[[0.35, -0.95], [1.0, -0.5], [0.35, -0.05]])
            .line(&[[0.85, 0.0], [0.85, 0.55], [-0.5, 0.55]])
            .fill(&[[-0.35, 1.0], [-1.0, 0.55], [-0.35, 0.1]]),
        Icon::Undo | Icon::Redo => pen
            .line(&[[-0.4, -0.85], [-0.85, -0.4], [-0.4, 0.05]])
            .line(&[[-0.85, -0.4], [0.25, -0.4]])
            .arc([0.25, 0.2], 0.6, -0.25..0.25)
            .line(&[[0.25, 0.8], [-0.3, 0.8]]),
        Icon::Search => pen.ring([-0.2, -0.2], 0.62).line(&[[0.27, 0.27], [0.9, 0.9]]),
        Icon::Close => pen.line(&[[-0.6, -0.6], [0.6, 0.6]]).line(&[[0.6, -0.6], [-0.6, 0.6]]),
        Icon::Pointer => pen.fill(&[[-0.55, -0.95], [0.7, 0.3], [-0.55, 0.7]]).line(&[[0.0, 0.3], [0.3, 1.0]]),
        Icon::Move => pen
            .line(&[[-0.8, 0.0], [0.8, 0.0]])
            .line(&[[0.0, -0.8], [0.0, 0.8]])
            .fill(&[[-1.15, 0.0], [-0.65, -0.38], [-0.65, 0.38]])
            .fill(&[[1.15, 0.0], [0.65, 0.38], [0.65, -0.38]])
            .fill(&[[0.0, -1.15], [0.38, -0.65], [-0.38, -0.65]])
            .fill(&[[0.0, 1.15], [-0.38, 0.65], [0.38, 0.65]]),
        Icon::Rotate => pen.arc([0.0, 0.0], 0.82, 0.06..0.88).fill(&[[1.0, -1.0], [1.0, -0.15], [0.15, -0.15]]),
        Icon::Magnet => pen
            .arc([0.0, 0.2], 0.65, 0.0..0.5)
            .line(&[[-0.65, 0.2], [-0.65, -0.5]])
            .line(&[[0.65, 0.2], [0.65, -0.5]])
            .fill(&[[-0.95, -0.9], [-0.35, -0.9], [-0.35, -0.35], [-0.95, -0.35]])
            .fill(&[[0.35, -0.9], [0.95, -0.9], [0.95, -0.35], [0.35, -0.35]]),
        Icon::Globe => pen
            .ring([0.0, 0.0], 0.9)
            .line(&[[-0.9, 0.0], [0.9, 0.0]])
            .arc([0.75, 0.0], 1.17, 0.36..0.64)
            .arc([-0.75, 0.0], 1.17, -0.14..0.14),
        Icon::Fit => [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
            .into_iter()
            .fold(pen, |pen, [x, y]| pen.line(&[[0.35 * x, 0.85 * y], [0.85 * x, 0.85 * y], [0.85 * x, 0.35 * y]]))
            .dot([0.0, 0.0], 0.25),
        Icon::FourViews => pen
            .outline(&[[-0.9, -0.8], [0.9, -0.8], [0.9, 0.8], [-0.9, 0.8]])
            .line(&[[0.0, -0.8], [0.0, 0.8]])
            .line(&[[-0.9, 0.0], [0.9, 0.0]]),
        Icon::Eye => pen.arc([0.0, 0.55], 1.15, 0.58..0.92).arc([0.0, -0.55], 1.15, 0.08..0.42).dot([0.0, 0.0], 0.3),
        Icon::EyeShut => [-0.7, 0.0, 0.7].into_iter().fold(pen.arc([0.0, -0.8], 1.15, 0.08..0.42), |pen, x: f32| {
            pen.line(&[[x, 0.35 - x.abs() * 0.3], [x * 1.3, 0.8 - x.abs() * 0.4]])
        }),
        Icon::Human => pen
            .dot([0.0, -0.75], 0.3)
            .line(&[[-0.75, -0.15], [0.0, -0.3], [0.75, -0.15]])
            .line(&[[0.0, -0.3], [0.0, 0.25]])
            .line(&[[-0.45, 1.05], [0.0, 0.25], [0.45, 1.05]]),
        Icon::Cube => pen
            .outline(&[[0.0, -0.95], [0.85, -0.5], [0.85, 0.5], [0.0, 0.95], [-0.85, 0.5], [-0.85, -0.5]])
            .line(&[[-0.85, -0.5], [0.0, -0.05], [0.85, -0.5]])
            .line(&[[0.0, -0.05], [0.0, 0.95]]),
        Icon::Bone => pen.outline(&[[-0.8, 0.8], [-0.7, -0.1], [0.85, -0.85], [0.1, 0.7]]),
        Icon::Joint => {
            pen.ring([-0.35, 0.35], 0.42).line(&[[-0.25, -0.1], [0.1, -0.95]]).line(&[[0.1, 0.4], [0.95, 0.5]])
        }
        Icon::Site => pen.line(&[[-0.2, -0.9], [-0.2, 0.25], [0.95, 0.25]]).line(&[[-0.2, 0.25], [-0.85, 0.85]]),
        Icon::Target => pen.ring([0.0, 0.0], 0.8).dot([0.0, 0.0], 0.3),
        Icon::Light => (0..8).fold(pen.dot([0.0, 0.0], 0.38), |pen, ray| {
            let (y, x) = (ray as f32 * TAU / 8.0).sin_cos();
            pen.line(&[[0.65 * x, 0.65 * y], [x, y]])
        }),
        Icon::Camera => pen.outline(&[[-0.95, -0.55], [0.35, -0.55], [0.35, 0.55], [-0.95, 0.55]]).fill(&[
            [0.35, 0.0],
            [1.05, -0.55],
            [1.05, 0.55],
        ]),
        Icon::Mesh => {
            let corners = [[-0.8, 0.7], [0.0, -0.75], [0.8, 0.7]];
            corners.into_iter().fold(pen.outline(&corners), |pen, corner| pen.dot(corner, 0.3))
        }
        Icon::Folder => pen.outline(&[[-0.9, -0.7], [-0.25, -0.7], [0.0, -0.4], [0.9, -0.4], [0.9, 0.7], [-0.9, 0.7]]),
        Icon::File => pen.outline(&[[-0.65, -0.9], [0.2, -0.9], [0.65, -0.45], [0.65, 0.9], [-0.65, 0.9]]),
        Icon::Up => pen.line(&[[0.0, 0.85], [0.0, -0.8]]).line(&[[-0.65, -0.15], [0.0, -0.8], [0.65, -0.15]]),
    };
}

#[derive(Clone, Copy)]
struct Pen<'a> {
    painter: &'a Painter,
    center: Pos2,
    radius: f32,
    color: Color32,
    mirror: f32,
}

impl Pen<'_> {
    fn place(self, [x, y]: [f32; 2]) -> Pos2 {
        self.center + vec2(x * self.mirror, y) * self.radius
    }

    fn places(self, points: &[[f32; 2]]) -> Vec<Pos2> {
        points.iter().map(|&point| self.place(point)).collect()
    }

    fn stroke(self) -> Stroke {
        Stroke::new(1.3, self.color)
    }

    fn add(self, shape: Shape) -> Self {
        self.painter.add(shape);
        self
    }

    fn line(self, points: &[[f32; 2]]) -> Self {
        self.add(Shape::line(self.places(points), self.stroke()))
    }

    fn outline(self, points: &[[f32; 2]]) -> Self {
        self.add(Shape::closed_line(self.places(points), self.stroke()))
    }

    fn fill(self, points: &[[f32; 2]]) -> Self {
        self.add(Shape::convex_polygon(self.places(points), self.color, Stroke::NONE))
    }

    fn bar(self, left: f32, right: f32) -> Self {
        self.fill(&[[left, -0.75], [right, -0.75], [right, 0.75], [left, 0.75]])
    }

    fn dot(self, center: [f32; 2], radius: f32) -> Self {
        self.add(Shape::circle_filled(self.place(center), radius * self.radius, self.color))
    }

    fn ring(self, center: [f32; 2], radius: f32) -> Self {
        self.add(Shape::circle_stroke(self.place(center), radius * self.radius - 0.6, self.stroke()))
    }

    fn arc(self, [x, y]: [f32; 2], radius: f32, turns: std::ops::Range<f32>) -> Self {
        let point = |step: u8| {
            let (sin, cos) = (TAU * (turns.start + (turns.end - turns.start) * f32::from(step) / 16.0)).sin_cos();
            [x + radius * cos, y + radius * sin]
        };
        self.line(&(0..=16).map(point).collect::<Vec<_>>())
    }
}
