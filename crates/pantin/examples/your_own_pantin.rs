//! A Pantin of your own. It adds a menu of commands, a kind of motion, a per-frame function, marks in the views and a
//! panel, and keeps every option of the command line:
//!
//! ```sh
//! cargo run --release --example your_own_pantin -- -e 'create_box(b); create_hop_motion(b, 0, 30, 50cm); play();'
//! ```

use pantin::glam::{DAffine3, DVec3};
use pantin::jcl::param::{choice, figure, frame, length, number};
use pantin::jcl::{Call, Workbench};
use pantin::peabody::syntax::Value;
use pantin::peabody::{Environment, FigureId};
use pantin::render::{Color, Overlay};
use pantin::sim::timeline::{
    Action, Channel, Drive, Progress, Record, Run, Sample, Span, VelocityControl, WeightFunction,
};
use pantin::{Cx, Pantin, egui};

fn main() -> std::process::ExitCode {
    program().main()
}

pub(crate) fn program() -> Pantin {
    Pantin::new().setup(add_commands).overlay(draw_plumb_lines).panel("Toys", show_panel)
}

fn add_commands(bench: &mut Workbench) {
    let mut menu = bench.commands_mut().menu("toys");

    // An edit is recorded, and can be undone, with no more work.
    menu.edit("hover", "Holds a figure's root at a height.", (figure(), length("height")), |bench, (id, height)| {
        bench.change_figure(id, |figure| {
            let location = figure.location();
            figure.set_location(DAffine3 { translation: location.translation.with_y(height), ..location });
        })
    });

    // A motion's command ends with these three, so that a saved scene keeps what the timeline's editor has set.
    let weight = number("weight").positive().optional();
    let function = choice("weight_function", &WeightFunction::ALL).optional();
    let velocity = choice("velocity_control", &VelocityControl::ALL).optional();
    let parameters = (figure(), frame("start"), frame("end"), length("height").or(30.0), weight, function, velocity);
    let help = "Makes a figure jump, and land where it was.";
    menu.edit(
        "create_hop_motion",
        help,
        parameters,
        |bench, (figure, start, end, height, weight, function, velocity)| {
            bench.add_motion(start, end, Hop { figure, height }, (weight, function, velocity))
        },
    );

    menu.control("circle_once", "Carries the camera once round the scene.", (), |bench, ()| {
        let (view, mut left_deg) = (bench.views().current(), 360.0);
        bench.each_frame(move |bench, elapsed| {
            let step_deg = f64::min(90.0 * elapsed.as_secs_f64(), left_deg);
            bench.move_camera(view, 16.0 / 9.0, |camera| camera.orbit(step_deg, 0.0));
            left_deg -= step_deg;
            left_deg > 0.0
        });
        Ok(())
    })
    .shortcut("Shift+C");
}

#[derive(Clone, Copy, Debug)]
struct Hop {
    figure: FigureId,
    height: f64,
}

#[derive(Debug)]
struct Hopping {
    hop: Hop,
    from: DAffine3,
}

impl Action for Hop {
    fn figure(&self) -> FigureId {
        self.figure
    }

    fn part(&self, _: &Environment) -> String {
        "location".into()
    }

    fn describe(&self, _: &Environment) -> String {
        format!("hop {} cm", self.height)
    }

    fn channels(&self) -> Vec<Channel> {
        vec![Channel::Location(self.figure)]
    }

    fn record(&self, environment: &Environment) -> Record {
        Record::new("create_hop_motion", vec![environment[self.figure].name().into()], vec![Value::length(self.height)])
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        Box::new(Hopping { hop: *self, from: environment[self.figure].location() })
    }
}

impl Run for Hopping {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let rise = DVec3::Y * self.hop.height * 4.0 * progress.share * (1.0 - progress.share);
        let location = Sample::Frame(DAffine3::from_translation(rise) * self.from);
        drive.set(Channel::Location(self.hop.figure), location, progress.weight);
    }
}

fn draw_plumb_lines(bench: &Workbench, overlay: &mut Overlay) {
    for (_, figure) in bench.environment().figures() {
        let root = figure.location().translation;
        overlay.in_scene.dashed_line(root, root.with_y(0.0), 2.0, Color::rgb(255, 220, 120));
    }
}

fn show_panel(ui: &mut egui::Ui, cx: &mut Cx<'_>) {
    let Some(id) = cx.bench().selection().last().map(|thing| thing.figure()) else {
        ui.label("Select a figure.");
        return;
    };
    let mut height = cx.bench().environment()[id].location().translation.y;
    let slider =
        ui.add(egui::Slider::new(&mut height, 0.0..=200.0).clamping(egui::SliderClamping::Edits).text("Height"));
    if slider.changed() {
        cx.adjust(&slider, Call::new("hover").with(id).with(height));
    }
    if ui.button("Hop").clicked() {
        let now = cx.bench().scene().time();
        cx.call(Call::new("create_hop_motion").with(id).with(now).with(now + 21));
    }
}
