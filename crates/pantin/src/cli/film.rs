//! `pantin render`: a picture, numbered pictures, a GIF or an MP4.

use super::output::watch_inputs;
use super::{Inputs, headless, parse_size};
use crate::host::Shared;
use crate::picture::{self, Area};
use anyhow::{Context, ensure};
use clap::builder::{PathBufValueParser, TypedValueParser};
use glam::UVec2;
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, ImageFormat, RgbaImage};
use pantin_files::{Diagnostic, FilesRead};
use pantin_jcl::param::{frame, integer, output_file};
use pantin_jcl::{Failure, Placement, Table, Workbench};
use std::io::{self, IsTerminal, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;

/// How many frames are looked at to find all the room that the motions take.
const FRAMING_SAMPLES: u32 = 24;

#[derive(clap::Args)]
pub(super) struct Options {
    #[command(flatten)]
    inputs: Inputs,
    /// A .png, .jpg, .gif or .mp4 file. With --frames, a picture's number replaces `####` or follows its name
    #[arg(short, long, value_name = "OUT", value_parser = PathBufValueParser::new().try_map(parse_output))]
    output: (PathBuf, Format),
    /// In pixels
    #[arg(long, value_name = "WxH", default_value = "1280x720", value_parser = parse_size)]
    size: UVec2,
    /// The first and last frames, both included. A GIF or an MP4 has the whole timeline by default
    #[arg(long, value_name = "A..B", value_parser = parse_frames)]
    frames: Option<RangeInclusive<u32>>,
    /// Draw goal handles, balance and lights, as the window does
    #[arg(long)]
    goals: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Format {
    Still(ImageFormat),
    Gif,
    Mp4,
}

pub(super) type Picture = Result<(u32, RgbaImage), Diagnostic>;

pub(super) fn parse_output(path: PathBuf) -> Result<(PathBuf, Format), &'static str> {
    let format = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "gif" => Format::Gif,
        Some(extension) if extension == "mp4" => Format::Mp4,
        _ => Format::Still(picture::still_format(&path).or(Err("the name must end in .png, .jpg, .gif or .mp4"))?),
    };
    Ok((path, format))
}

fn parse_frames(text: &str) -> Result<RangeInclusive<u32>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if first <= last && last <= pantin_sim::timeline::MAX_FRAME => Ok(first..=last),
        _ => Err(format!("give a first and a last frame from 0 to {}, such as 0..59", pantin_sim::timeline::MAX_FRAME)),
    }
}

pub(super) fn render(bench: &mut Workbench, shared: &Shared, options: Options) -> anyhow::Result<()> {
    let Options { inputs, output: (path, format), size, frames, goals } = options;
    shared.notes().default_area = Area::of_size(size);
    let files_read = watch_inputs();
    let check = || match &frames {
        Some(frames) => check_frames(&files_read, format, &path, frames.clone()),
        None => files_read.check_output(&path),
    };
    check()?;
    headless::run(bench, shared, inputs.or_demo(), None)?;
    // Only now are the inputs known.
    check()?;
    let view = bench.views().first();
    if let (Format::Still(format), None) = (format, &frames) {
        return Ok(picture::save(&shared.photograph(bench, view, size, goals)?, format, &path)?);
    }
    frame_all_motion(bench, Area::of_size(size).aspect());
    let frames = frames.unwrap_or_else(|| bench.play_range());
    let pictures = frames.clone().map(|frame| {
        bench.set_time(frame);
        show_progress(frame, &frames);
        Ok((frame, shared.photograph(bench, view, size, goals)?))
    });
    save_frames(pictures, format, size, &path)
}

/// The same from a menu or a script, of a view as it is seen.
pub(crate) fn add_command(table: &mut Table, shared: &Arc<Shared>) {
    let shared = shared.clone();
    let help = "Films the current view as a GIF, an MP4 or numbered pictures: over the play range, and at its own width, \
        unless those are given.";
    let width = integer("width", 1..=pantin_render::MAX_IMAGE_SIDE).optional();
    let parameters =
        (output_file(&["gif", "mp4", "png", "jpg"]), frame("first").optional(), frame("last").optional(), width);
    table.menu("write").query("write_film", help, parameters, move |bench, (path, first, last, width)| {
        let (path, format) = parse_output(path).map_err(|cause| Failure::at("file", cause))?;
        let (first, last) = (first.unwrap_or(*bench.play_range().start()), last.unwrap_or(*bench.play_range().end()));
        if last < first {
            return Err(Failure::at("first", format!("the first frame must not be after the last, {last}")));
        }
        let view = bench.with_host(|_, bench| bench.views().current());
        let area = shared.area_of(bench, view);
        let size = width.map_or(area.size, |width| UVec2::new(width, (f64::from(width) / area.aspect()).ceil() as u32));
        let shown = bench.scene().clone();
        let pictures = (first..=last).map(|frame| {
            let done = f64::from(frame - first) / f64::from(last - first + 1);
            bench.progress("Filming", Some(done)).map_err(|_| Diagnostic::error("cancelled"))?;
            bench.scene_mut().set_time(frame);
            Ok((frame, shared.photograph(bench, view, size, false)?))
        });
        let saved = save_frames(pictures, format, size, &path);
        *bench.scene_mut() = shown;
        saved.map_err(|error| error.downcast().unwrap_or_else(|other| Diagnostic::error(format!("{other:#}"))))?;
        bench.say(format!("Wrote {}", path.display()));
        Ok(())
    });
}

/// Checks each file that [`save_frames`] would write.
pub(super) fn check_frames(
    inputs: &FilesRead,
    format: Format,
    path: &Path,
    frames: RangeInclusive<u32>,
) -> Result<(), Diagnostic> {
    let Format::Still(_) = format else { return inputs.check_output(path) };
    // The first tests the folder for all that are new.
    let pictures = frames.map(|frame| numbered(path, frame)).enumerate();
    pictures.filter(|(index, path)| *index == 0 || path.exists()).try_for_each(|(_, path)| inputs.check_output(&path))
}

pub(super) fn save_frames(
    mut pictures: impl Iterator<Item = Picture>,
    format: Format,
    size: UVec2,
    path: &Path,
) -> anyhow::Result<()> {
    match format {
        Format::Still(format) => pictures.try_for_each(|drawn: Picture| {
            let (frame, image) = drawn?;
            Ok(picture::save(&image, format, &numbered(path, frame))?)
        }),
        Format::Gif => Ok(pantin_files::save(path, |out| write_gif(pictures, out))?),
        Format::Mp4 => write_mp4(pictures, size, path),
    }
}

/// The whole timeline is framed whichever part is drawn, so that parts drawn apart fit together.
fn frame_all_motion(bench: &mut Workbench, aspect: f64) {
    let (view, last) = (bench.views().first(), bench.scene().last_frame());
    if !matches!(bench.views()[view].placement(), Placement::Scene(_)) {
        return;
    }
    let bounds = (0..=FRAMING_SAMPLES).filter_map(|sample| {
        bench.set_time((u64::from(last) * u64::from(sample) / u64::from(FRAMING_SAMPLES)) as u32);
        pantin_render::scene_bounds(bench.environment())
    });
    if let Some(bounds) = bounds.reduce(|all, one| all.union(one)) {
        bench.move_camera(view, aspect, |camera| camera.frame(bounds, aspect));
    }
}

pub(super) fn show_progress(frame: u32, frames: &RangeInclusive<u32>) {
    if io::stderr().is_terminal() {
        let (done, count) = (frame - frames.start() + 1, frames.end() - frames.start() + 1);
        let _ = write!(io::stderr(), "frame {done} of {count}{}", if done == count { '\n' } else { '\r' });
    }
}

fn numbered(path: &Path, frame: u32) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let name = match stem.split_once('#') {
        Some((before, rest)) => {
            let after = rest.trim_start_matches('#');
            format!("{before}{frame:0digits$}{after}", digits = rest.len() - after.len() + 1)
        }
        None => format!("{stem}_{frame:04}"),
    };
    path.with_file_name(format!("{name}.{}", path.extension().unwrap_or_default().display()))
}

fn write_gif(pictures: impl Iterator<Item = Picture>, out: &mut dyn Write) -> io::Result<()> {
    let mut encoder = GifEncoder::new_with_speed(out, 10);
    encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
    for drawn in pictures {
        let (frame, image) = drawn.map_err(|error| io::Error::other(error.message))?;
        // A GIF counts hundredths of a second, and three frames take ten of them.
        let delay = Delay::from_numer_denom_ms(if frame % 3 == 2 { 40 } else { 30 }, 1);
        encoder.encode_frame(image::Frame::from_parts(image, 0, 0, delay)).map_err(io::Error::other)?;
    }
    Ok(())
}

fn write_mp4(pictures: impl Iterator<Item = Picture>, size: UVec2, path: &Path) -> anyhow::Result<()> {
    let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
    let draft = folder.path().join("film.mp4");
    let mut ffmpeg = Command::new("ffmpeg")
        .args(["-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgba", "-framerate", "30", "-video_size"])
        .args([&format!("{}x{}", size.x, size.y), "-i", "-"])
        // Players want even sides.
        .args(["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p", "-movflags", "+faststart"])
        .arg(&draft)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .context("an MP4 needs the program `ffmpeg`; install it, or write a .gif or .png instead")?;
    let mut input = ffmpeg.stdin.take().context("ffmpeg takes no input")?;
    let fed = { pictures }.try_for_each(|drawn| input.write_all(&drawn?.1).context("ffmpeg stopped early"));
    drop(input);
    let status = ffmpeg.wait()?;
    fed?;
    ensure!(status.success(), "ffmpeg failed ({status})");
    Ok(pantin_files::save(path, |out| io::copy(&mut std::fs::File::open(&draft)?, out).map(drop))?)
}
