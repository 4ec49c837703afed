//! The figure named `camera`, which the first view follows, and its motions.

use super::cameras::{check_apart, eye, target};
use super::motions::{end, start, velocity_control, weight, weight_function};
use super::primitives::lone_segment;
use crate::{Camera, Outcome, Table, Workbench};
use glam::{DAffine3, DVec3};
use pantin_sim::timeline::{Action, Channel, Drive, Progress, Record, Run, Sample, Span};
use peabody::syntax::Value;
use peabody::{Environment, FigureId, Name};

const CAMERA: &str = "camera";

pub(super) fn add(table: &mut Table) {
    let help = "Makes the figure named `camera`, which the first view follows, at a point and looking at another.";
    table.menu("create").edit("create_camera", help, (eye(), target()), |bench, (eye, target)| {
        create_camera(bench, Shot::new(eye, target)?).map(drop)
    });
    let help = "Carries the figure named `camera` to a point, turning to look at another. If there is no such figure, \
        one is made there.";
    let pacing = (weight().optional(), weight_function().optional(), velocity_control().optional());
    let parameters = (start(), end(), eye(), target(), pacing.0, pacing.1, pacing.2);
    table.menu("motion/create").edit(
        "create_camera_motion",
        help,
        parameters,
        |bench, (start, end, eye, target, weight, function, velocity)| {
            let to = Shot::new(eye, target)?;
            let camera = bench.start_environment().find_figure(CAMERA).map_or_else(|| create_camera(bench, to), Ok)?;
            bench.add_motion(start, end, CameraMove { camera, to }, (weight, function, velocity))
        },
    );
}

fn create_camera(bench: &mut Workbench, shot: Shot) -> Outcome<FigureId> {
    let (mut figure, segment) = lone_segment(Name::legalize(CAMERA), DAffine3::IDENTITY)?;
    figure.segment_mut(segment)?.pivot_distance = Some(shot.distance());
    figure.set_location(shot.frame());
    Ok(bench.edit(|environment| environment.add_figure(figure))?)
}

#[derive(Clone, Copy, Debug)]
struct Shot {
    eye: DVec3,
    target: DVec3,
}

impl Shot {
    fn new(eye: DVec3, target: DVec3) -> Outcome<Self> {
        check_apart(eye, target)?;
        Ok(Self { eye, target })
    }

    fn distance(self) -> f64 {
        self.eye.distance(self.target)
    }

    fn frame(self) -> DAffine3 {
        let mut camera = Camera::default();
        camera.look_at(self.eye, self.target);
        DAffine3::from_rotation_translation(camera.orientation, self.eye)
    }
}

#[derive(Clone, Copy, Debug)]
struct CameraMove {
    camera: FigureId,
    to: Shot,
}

impl Action for CameraMove {
    fn figure(&self) -> FigureId {
        self.camera
    }

    fn part(&self, _: &Environment) -> String {
        "location".into()
    }

    fn describe(&self, _: &Environment) -> String {
        let eye = self.to.eye.round() + 0.0;
        format!("to {}, {}, {}", eye.x, eye.y, eye.z)
    }

    fn channels(&self) -> Vec<Channel> {
        vec![Channel::Location(self.camera)]
    }

    /// Its command finds the camera by name, so under another name it is saved as a plain figure motion.
    fn record(&self, environment: &Environment) -> Record {
        match environment[self.camera].name() {
            name if &**name == CAMERA => {
                Record::new("create_camera_motion", Vec::new(), [self.to.eye, self.to.target].map(Value::point).into())
            }
            name => Record::new("create_figure_motion", vec![name.into()], vec![self.to.frame().into()]),
        }
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        let frame = environment[self.camera].location();
        // The point of its sight line that is nearest the new target, so that a target which stays is kept in view.
        let ahead = (frame.translation - self.to.target).dot(frame.matrix3.z_axis).max(0.5 * self.to.distance());
        let from = Shot { eye: frame.translation, target: frame.transform_point3(DVec3::NEG_Z * ahead) };
        Box::new(Moving { action: *self, from })
    }
}

#[derive(Debug)]
struct Moving {
    action: CameraMove,
    from: Shot,
}

impl Run for Moving {
    fn apply(&self, drive: &mut Drive, Progress { share, weight, .. }: Progress) {
        let (from, to) = (self.from, self.action.to);
        let shot = Shot { eye: from.eye.lerp(to.eye, share), target: from.target.lerp(to.target, share) };
        drive.set(Channel::Location(self.action.camera), Sample::Frame(shot.frame()), weight);
    }
}
