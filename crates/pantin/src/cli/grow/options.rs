//! graphtal's options, and ours.

use glam::{DVec3, UVec2};
use pantin_files::FilePath;
use pantin_plants::limits::MAX_PICTURE_SIDE;
use pantin_plants::{Drawing, Finish, Graftal, Stems, Variation, Viewpoint};
use std::path::PathBuf;

const USUAL_SIZE: UVec2 = UVec2::splat(400);
const EXAMPLES: &str = "\
Examples:
  pantin grow oak.lsys                          A line drawing in the window
  pantin grow -R 1280 960 -O fern.png fern.lsys
  pantin grow -DSEASON='\"autumn\"' -O oak.obj oak.lsys
  pantin grow -d flat tree.lsys > tree.ppm
  pantin grow --graftal '0 -> 1[0]0; 1 -> 11' --steps 2 -d no -p";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Driver {
    /// Draw nothing
    No,
    /// A line of text for each shape
    Example,
    /// The bounding box, and a view that frames it
    Bbox,
    /// A scene for the ray tracer rayshade
    Rayshade,
    /// Lines, in the window
    X11simple,
    /// Wire frames, in the window
    X11wire,
    /// A PPM or PNG picture lit from the eye, with no graphics card
    Flat,
    /// Lit surfaces with shadows, in the window
    Shaded,
}

#[derive(clap::Args)]
#[command(args_override_self = true, allow_negative_numbers = true, after_help = EXAMPLES)]
pub(in crate::cli) struct Options {
    /// An L-system, on disk or built in. With none, or `-`, standard input
    pub(super) file: Option<PathBuf>,
    /// The file to write. Its extension chooses a picture, or any format that `convert` writes
    #[arg(short = 'O', short_alias = 'o', long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    /// The driver [default: x11simple, unless -O or --stats is given]
    #[arg(short, long)]
    driver: Option<Driver>,
    /// The picture's size in pixels [default: 400 400]
    #[arg(short = 'R', num_args = 2, value_names = ["WIDTH", "HEIGHT"], action = clap::ArgAction::Set,
        value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_PICTURE_SIDE)))]
    resolution: Vec<u32>,
    /// Where the eye is [default: far enough to see the whole plant]
    #[arg(short = 'E', num_args = 3, value_names = ["X", "Y", "Z"], action = clap::ArgAction::Set, value_parser = finite)]
    eye: Vec<f64>,
    /// The point that it looks at
    #[arg(short = 'L', num_args = 3, value_names = ["X", "Y", "Z"], action = clap::ArgAction::Set, value_parser = finite)]
    lookat: Vec<f64>,
    /// Which way is up [default: 0 0 1]
    #[arg(short = 'U', num_args = 3, value_names = ["X", "Y", "Z"], action = clap::ArgAction::Set, value_parser = finite)]
    up: Vec<f64>,
    /// The field of view from left to right, in degrees [default: 45]
    #[arg(short = 'f', value_name = "ANGLE", value_parser = finite)]
    field_of_view: Option<f64>,
    /// Define a name for the preprocessor, as 1 or as TEXT
    #[arg(short = 'D', value_name = "NAME[=TEXT]")]
    pub(super) defines: Vec<String>,
    /// Toggle spheres between the cylinders
    #[arg(short = 'c', action = clap::ArgAction::Count)]
    cone_spheres: u8,
    /// Show the hulls
    #[arg(short = 's')]
    shows_hulls: bool,
    /// Tell of each stage on standard error
    #[arg(short)]
    pub(super) verbose: bool,
    /// Give no warnings
    #[arg(short)]
    pub(super) quiet: bool,
    /// Print the L-system, with its constants folded
    #[arg(short = 'l')]
    pub(super) prints_system: bool,
    /// Print the final string of modules
    #[arg(short = 'p')]
    pub(super) prints_word: bool,
    /// Erase the modules once the turtle has read them, as is always done
    #[arg(short = 'e')]
    _erases: bool,
    /// Print `modules`, `segments`, `min` and `max` as one line of JSON
    #[arg(long)]
    pub(super) stats: bool,
    /// In place of the file's own
    #[arg(long)]
    seed: Option<u32>,
    /// Sweep the branches along splines, whether or not the file asks for that
    #[arg(long, conflicts_with = "cone_spheres")]
    smooth: bool,
    #[command(flatten)]
    graftal: GraftalOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Graftals")]
struct GraftalOptions {
    /// Grow a graftal from rules such as '0 -> 1[0]0; 1 -> 11'
    #[arg(long, value_name = "RULES", conflicts_with_all = ["file", "defines"])]
    graftal: Option<String>,
    /// The first word [default: 0]
    #[arg(long, value_name = "WORD", requires = "graftal")]
    axiom: Option<String>,
    /// How often the rules are applied [default: 6]
    #[arg(long, value_name = "N", requires = "graftal")]
    steps: Option<u32>,
    /// The branch angle, in degrees [default: 35]
    #[arg(long, requires = "graftal", value_parser = finite)]
    angle: Option<f64>,
    /// The trunk's diameter, where the longest path is 300 [default: 11]
    #[arg(long, value_name = "CM", requires = "graftal", value_parser = thickness)]
    thickness: Option<f64>,
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("give a finite number")
}

fn thickness(text: &str) -> Result<f64, &'static str> {
    finite(text).ok().filter(|number| (0.0..=1e5).contains(number)).ok_or("give a number from 0 to 100000")
}

impl Options {
    /// In lower case.
    pub(super) fn extension(&self) -> Option<String> {
        self.output.as_ref().map(|path| FilePath::from(path).extension())
    }

    pub(super) fn driver(&self) -> Driver {
        self.driver.unwrap_or(match self.extension().as_deref() {
            None if self.stats => Driver::No,
            None => Driver::X11simple,
            Some("ppm") => Driver::Flat,
            Some("ray") => Driver::Rayshade,
            Some(_) => Driver::Shaded,
        })
    }

    pub(in crate::cli) fn opens_window(&self) -> bool {
        self.output.is_none() && matches!(self.driver(), Driver::X11simple | Driver::X11wire | Driver::Shaded)
    }

    pub(super) fn given_size(&self) -> Option<UVec2> {
        self.resolution.get(..2).map(UVec2::from_slice)
    }

    pub(super) fn size(&self) -> UVec2 {
        self.given_size().unwrap_or(USUAL_SIZE)
    }

    pub(super) fn viewpoint(&self, drawing: &Drawing) -> Viewpoint {
        let mut own = Viewpoint::default();
        [own.eye, own.lookat, own.up] =
            [&self.eye, &self.lookat, &self.up].map(|all| all.get(..3).map(DVec3::from_slice));
        own.field_of_view_deg = self.field_of_view;
        own.or(drawing.viewpoint())
    }

    pub(super) fn finish(&self, drawing: &Drawing) -> Finish {
        let mut finish = Finish::default();
        finish.shows_hulls = self.shows_hulls;
        finish.stems = match self.driver() {
            Driver::X11simple => Stems::Lines,
            _ if self.cone_spheres % 2 == 1 => Stems::Jointed,
            _ if self.smooth || drawing.is_smooth() => Stems::Smooth,
            _ => Stems::Cylinders,
        };
        finish
    }

    pub(super) fn variation(&self) -> Variation {
        let mut variation = Variation::default();
        variation.seed = self.seed;
        variation
    }

    pub(super) fn graftal(&self) -> Option<Graftal> {
        let (given, mut graftal) = (&self.graftal, Graftal::default());
        graftal.rules = given.graftal.clone()?;
        graftal.axiom = given.axiom.clone().unwrap_or(graftal.axiom);
        graftal.steps = given.steps.unwrap_or(graftal.steps);
        graftal.branch_angle_deg = given.angle.unwrap_or(graftal.branch_angle_deg);
        graftal.thickness = given.thickness.unwrap_or(graftal.thickness);
        Some(graftal)
    }
}
