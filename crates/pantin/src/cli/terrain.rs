//! `pantin terrain`: a fractal landscape, with no window and no graphics card.

use super::output::{watch_inputs, write_each, write_standard_output};
use super::{Reported, film, parse_size};
use crate::host::tell;
use anyhow::{Context, anyhow, ensure};
use glam::UVec2;
use image::DynamicImage;
use pantin_files::{Diagnostic, FilePath, FilesRead, is_same_file};
use pantin_jcl::{Call, Workbench};
use pantin_terrain::{Heights, Landscape, MAX_LEVEL, Script, Settings, ViewPart};
use peabody::Name;
use serde_json::json;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  pantin terrain --seed 5 -o alps.png -o alps.land
  pantin terrain alps.land --level 11 --size 3840x2160 --set sea_level=900 -o fjord.png
  pantin terrain --algorithm carpenter --level 8 -o land.obj --heights heights.png
  pantin terrain alps.land --script sunrise.txt -o sunrise.mp4
  pantin alps.land                          Walk about in it";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Options {
    /// A parameter file, which the other options override
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    /// [default: miller, or carpenter with a grid]
    #[arg(long, value_parser = ["carpenter", "miller"], ignore_case = true)]
    algorithm: Option<String>,
    /// How many times to subdivide [default: 10]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_LEVEL)))]
    level: Option<u32>,
    /// A whole number, or `random` [default: 1]
    #[arg(long, value_name = "S", value_parser = parse_seed)]
    seed: Option<Seed>,
    /// [default: gaussian]
    #[arg(long, value_parser = ["uniform", "gaussian", "sinusoidal"], ignore_case = true)]
    noise: Option<String>,
    /// Any setting of a parameter file, such as `sun=1,0.2,0`. `-o all.land` lists them
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_change)]
    changes: Vec<(String, String)>,
    /// A grid file of heights to start from
    #[arg(long, value_name = "FILE")]
    grid: Option<PathBuf>,
    /// A script, whose frames go to numbered pictures, a GIF or an MP4
    #[arg(long, value_name = "FILE", requires = "outputs")]
    script: Option<PathBuf>,
    /// Outline the triangles
    #[arg(long)]
    lines: bool,
    /// Look from high up
    #[arg(long)]
    alternate_view: bool,
    /// Change zoom, zoffset, yoffset or yxlate so that the front of the sea meets the bottom of the picture
    #[arg(long, value_name = "PART", value_parser = parse_part)]
    conform: Option<ViewPart>,
    /// In pixels [default: 1280x720]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<UVec2>,
    /// A picture (.png, .jpg), parameters (.land), heights (.r16, .grid), .dxf, or any mesh or scene that Pantin writes
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
    /// The heights, as a 16-bit .png, .r16 or .grid
    #[arg(long, value_name = "OUT")]
    heights: Option<PathBuf>,
    /// Print one line of JSON, as happens anyway when nothing is written
    #[arg(long)]
    stats: bool,
    /// Start from these settings from now on, but for the seed
    #[arg(long)]
    save_defaults: bool,
    /// Ignore the saved defaults
    #[arg(long)]
    factory: bool,
}

#[derive(Clone, Copy)]
enum Seed {
    Fixed(u32),
    Random,
}

fn parse_part(text: &str) -> Result<ViewPart, &'static str> {
    let found = ViewPart::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.map(|&(_, part)| part).ok_or("give zoom, zoffset, yoffset or yxlate")
}

fn parse_seed(text: &str) -> Result<Seed, String> {
    match text {
        "random" => Ok(Seed::Random),
        _ => text.parse().map(Seed::Fixed).map_err(|_| format!("give a number from 0 to {}, or `random`", u32::MAX)),
    }
}

fn parse_change(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("give a name and a value, such as sea_level=500")?;
    Settings::default().set_from_text(name, value).map_err(|error| error.message)?;
    Ok((name.to_owned(), value.to_owned()))
}

pub(super) fn run(bench: &mut Workbench, options: Options) -> anyhow::Result<()> {
    let inputs = watch_inputs();
    let settings = settings(&options)?;
    let grid = options.grid.as_ref().map(|path| Heights::load_grid(&path.into())).transpose()?;
    let script = options.script.as_ref().map(|file| read_script(file, &settings)).transpose()?;
    check_outputs(&options, script.as_ref(), &inputs)?;
    let landscape = Landscape::new(settings.clone(), grid.clone())?;
    let outputs = options.outputs.iter().map(|path| match &script {
        Some((script, size)) => animate(script, *size, &settings, grid.as_ref(), path),
        None => save(bench, &landscape, path),
    });
    let heights = options.heights.iter().map(|path| Ok(landscape.heights().save(path)?));
    let saved = inputs.protect(|| write_each(outputs.chain(heights)));
    if options.save_defaults {
        let path = Workbench::landscape_defaults().context("there is no folder for configuration")?;
        settings.save_as_defaults(&path)?;
    }
    if options.stats || (options.outputs.is_empty() && options.heights.is_none() && !options.save_defaults) {
        let (heights, seed) = (landscape.heights(), settings.get("seed")?.to_integer::<u32>()?);
        let ([min, max], points, triangles) = (heights.range(), heights.point_count(), heights.triangle_count());
        let stats = json!({"points": points, "triangles": triangles, "side": heights.side(), "min": min, "max": max, "seed": seed});
        write_standard_output(|out| writeln!(out, "{stats}"))?;
    }
    saved
}

fn check_outputs(options: &Options, script: Option<&(Script, UVec2)>, inputs: &FilesRead) -> anyhow::Result<()> {
    for path in &options.outputs {
        let is_shared = options.heights.as_ref().is_some_and(|heights| is_same_file(heights, path));
        ensure!(!is_shared, "`{}` is given for both --output and --heights", path.display());
        match script {
            Some((script, _)) => film::check_frames(inputs, film_format(path)?, path, frames_of(script))?,
            None => inputs.check_output(path)?,
        }
    }
    Ok(options.heights.iter().try_for_each(|path| inputs.check_output(path))?)
}

fn settings(options: &Options) -> anyhow::Result<Settings> {
    let (mut settings, mut warnings) = (Settings::default(), Vec::new());
    // A parameter file gives the same land on any machine.
    let defaults = || Workbench::landscape_defaults().filter(|path| !options.factory && path.exists());
    if let Some(path) = options.file.clone().or_else(defaults) {
        settings.load(&path.into(), &mut warnings)?;
    }
    warnings.into_iter().for_each(tell);
    if options.alternate_view {
        settings.use_alternate_view();
    }
    let seed = match options.seed {
        Some(Seed::Fixed(seed)) => Some(seed),
        Some(Seed::Random) => {
            let seed = getrandom::u32().map_err(|error| anyhow!("cannot draw a seed: {error}"))?;
            tell(format!("seed {seed}"));
            Some(seed)
        }
        None => None,
    };
    let text = |number: u32| number.to_string();
    let flags = [
        ("algorithm", options.algorithm.clone().or(options.grid.as_ref().map(|_| "carpenter".to_owned()))),
        ("num_divides", options.level.map(text)),
        ("seed", seed.map(text)),
        ("noise", options.noise.clone()),
        ("style", options.lines.then(|| "lines".to_owned())),
        ("image_width", options.size.map(|size| text(size.x))),
        ("image_height", options.size.map(|size| text(size.y))),
    ];
    let flags = flags.iter().filter_map(|(name, value)| Some((*name, value.as_ref()?)));
    let changes = options.changes.iter().map(|(name, value)| (&**name, value));
    flags.chain(changes).try_for_each(|(name, value)| settings.set_from_text(name, value))?;
    if let Some(part) = options.conform {
        settings.conform(part)?;
    }
    Ok(settings)
}

fn save(bench: &mut Workbench, landscape: &Landscape, path: &Path) -> anyhow::Result<()> {
    let name = Name::legalize("landscape");
    let figure = match &*FilePath::from(path).extension() {
        own if Landscape::EXTENSIONS.contains(&own) => return Ok(landscape.save(path)?),
        "gif" | "mp4" => anyhow::bail!("a film needs a --script that says what its frames are"),
        "env" | "fig" | "jcl" => landscape.figure(name)?,
        _ => landscape.sheet(name)?,
    };
    let id = bench.edit(|environment| environment.add_figure(figure))?;
    bench.call(&Call::new("write_file").with(path)).or(Err(Reported))?;
    Ok(bench.edit(|environment| environment.remove_figure(id))?)
}

fn film_format(path: &Path) -> anyhow::Result<film::Format> {
    Ok(film::parse_output(path.to_owned()).map_err(|cause| anyhow!("with a script, {cause}"))?.1)
}

fn frames_of(script: &Script) -> RangeInclusive<u32> {
    0..=script.frame_count() as u32 - 1
}

/// One that has frames, with their size.
fn read_script(file: &Path, start: &Settings) -> anyhow::Result<(Script, UVec2)> {
    let mut warnings = Vec::new();
    let script = Script::parse(&FilePath::from(file).read_text()?, &mut warnings)?;
    warnings.into_iter().for_each(tell);
    let none = || Diagnostic::error("it asks for no frame; a `*` on a line of its own does").in_file(file.display());
    let size = script.frames(start.clone()).next().ok_or_else(none)?.image_size();
    let is_steady = script.frames(start.clone()).all(|frame| frame.image_size() == size);
    ensure!(is_steady, "`{}` changes the picture's size between frames", file.display());
    Ok((script, size))
}

fn animate(script: &Script, size: UVec2, start: &Settings, grid: Option<&Heights>, path: &Path) -> anyhow::Result<()> {
    let frames = frames_of(script);
    let pictures = frames.clone().zip(script.frames(start.clone())).map(|(frame, settings)| {
        film::show_progress(frame, &frames);
        Ok((frame, DynamicImage::from(Landscape::new(settings, grid.cloned())?.picture()).into_rgba8()))
    });
    film::save_frames(pictures, film_format(path)?, size, path)
}
