//! Where `pantin grow` sends a drawing.

use super::options::{Driver, Options};
use super::write_standard_output;
use crate::cli::Reported;
use crate::picture::{self, Area};
use crate::ui::Session;
use crate::window;
use anyhow::Context;
use glam::{DAffine3, DMat3, UVec2};
use image::{DynamicImage, RgbImage};
use pantin_jcl::{Call, Style, Workbench};
use pantin_plants::{Drawing, FIGURE_FROM_TURTLE, Plant, View, Viewpoint};
use peabody::Name;
use std::io::{self, Write};
use std::path::Path;

const USUAL_RAYSHADE_FILE: &str = "default.ray";

pub(super) fn output_file(options: &Options) -> Option<&Path> {
    match options.driver() {
        Driver::No => None,
        Driver::Rayshade => options.output.as_deref().or(Some(Path::new(USUAL_RAYSHADE_FILE))),
        _ => options.output.as_deref(),
    }
}

pub(super) fn run(
    mut bench: Workbench,
    session: Session,
    (name, drawing): (Name, Drawing),
    options: &Options,
) -> anyhow::Result<()> {
    let (size, output, finish) = (options.size(), options.output.as_deref(), options.finish(&drawing));
    let view = || options.viewpoint(&drawing).view(drawing.bounds(), aspect(size));
    let still = output.and_then(|path| Some((picture::still_format(path).ok()?, path)));
    match options.driver() {
        Driver::No => Ok(()),
        Driver::Example => write(output, |out| drawing.write_shapes(out)),
        Driver::Bbox => view().map(|view| write(output, |out| drawing.write_bounds(&view, out)))?,
        Driver::Rayshade => {
            Ok(drawing.save_rayshade(output.unwrap_or(Path::new(USUAL_RAYSHADE_FILE)), &view()?, size, finish)?)
        }
        Driver::Flat => {
            let pixels = drawing.paint(&view()?, size, finish)?;
            let Some((format, path)) = still else {
                let header = format!("P6\n{} {}\n255\n", size.x, size.y);
                return write(output, |out| [header.as_bytes(), &pixels].iter().try_for_each(|own| out.write_all(own)));
            };
            let image = RgbImage::from_raw(size.x, size.y, pixels).context("the picture has the wrong size")?;
            Ok(picture::save(&DynamicImage::from(image).into_rgba8(), format, path)?)
        }
        driver @ (Driver::X11simple | Driver::X11wire | Driver::Shaded) => {
            let (first, is_seen) = (bench.views().first(), output.is_none() || still.is_some());
            let is_aimed = is_seen && options.viewpoint(&drawing) != Viewpoint::default();
            let view = is_aimed.then(view).transpose()?;
            let figure = Plant::new(drawing, finish).figure(name)?;
            bench.edit(|environment| environment.add_figure(figure))?;
            view.iter().for_each(|view| aim(&mut bench, view, aspect(size)));
            if driver == Driver::X11wire {
                bench.views_mut()[first].display.style = Style::Wireframe;
            }
            // Lending the host frames the scene.
            bench.with_host(|_, _| ());
            match (still, output) {
                (Some((format, path)), _) => {
                    let image = session.shared.photograph(&bench, first, size, false)?;
                    Ok(picture::save(&image, format, path)?)
                }
                (_, Some(path)) => bench.call(&Call::new("write_file").with(path)).or(Err(Reported.into())),
                _ => window::open(bench, session, Vec::new(), None, options.given_size()),
            }
        }
    }
}

fn aspect(size: UVec2) -> f64 {
    Area::of_size(size).aspect()
}

fn write(file: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    match file {
        Some(path) => Ok(pantin_files::save(path, write)?),
        None => write_standard_output(write),
    }
}

fn aim(bench: &mut Workbench, view: &View, aspect: f64) {
    let back = (view.eye - view.lookat).normalize();
    let right = view.up.cross(back).normalize();
    let turtle_from_camera =
        DAffine3::from_mat3_translation(DMat3::from_cols(right, back.cross(right), back), view.eye);
    bench.move_camera(bench.views().first(), aspect, |camera| {
        camera.place(DAffine3::from_mat3(FIGURE_FROM_TURTLE) * turtle_from_camera, view.eye.distance(view.lookat));
        // graphtal's field of view is across the picture, and a camera's is up it.
        camera.field_of_view_deg =
            2.0 * ((view.field_of_view_deg.to_radians() / 2.0).tan() / aspect).atan().to_degrees();
    });
}
