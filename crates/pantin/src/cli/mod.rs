//! The command line.

pub(crate) mod film;
mod grow;
mod headless;
mod output;
mod study;
mod terrain;

use crate::host::Terminal;
use crate::inputs::{Input, Listener};
use crate::{Pantin, window};
use clap::{Args, CommandFactory, Parser, Subcommand};
use glam::UVec2;
use pantin_render::MAX_IMAGE_SIDE;
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  pantin                                    Open the demo
  pantin cell.env task.jcl                  Open a scene, then run a script
  my-program | pantin -                     Watch what another program commands
  pantin run -e \"create_human(h); print_figure(h);\"
  pantin render task.jcl -o task.gif --size 640x360
  pantin study shelf.jcl -o shelf.html
  pantin convert part.stl part.pss --unit mm";

const RUN_EXAMPLES: &str = "\
Examples:
  pantin run cell.env task.jcl
  pantin run -e \"create_human(h); move_hand(h, left, (30, 150, 30)); print_balance(h);\"
  pantin run -e \"help();\"                   List every command
  pantin run -e \"help(move_hand);\"          Describe one";
const RENDER_EXAMPLES: &str = "\
Examples:
  pantin render -o demo.png
  pantin render task.jcl -o task.gif --size 640x360
  pantin render task.jcl -o frame####.png --frames 0..59";
const CONVERT_EXAMPLES: &str = "\
Examples:
  pantin convert part.stl part.pss --unit mm
  pantin convert robot.urdf robot.fig";
const COMPLETION_EXAMPLES: &str = "\
Add the line for your shell to its startup file:
  bash, zsh    source <(pantin completions bash)      (or zsh)
  fish         pantin completions fish | source
  PowerShell   pantin completions powershell | Out-String | Invoke-Expression";

/// An open workbench for articulated figures
#[derive(Parser)]
#[command(name = "pantin", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    mode: Option<Mode>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    listen: Listen,
    /// The window's size, before the display's scaling
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<UVec2>,
}

#[derive(Subcommand)]
enum Mode {
    /// Read files and run JCL with no window
    #[command(after_help = RUN_EXAMPLES)]
    Run {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        listen: Listen,
    },
    /// Draw the scene to a PNG or JPEG, numbered pictures, a GIF or an MP4
    #[command(after_help = RENDER_EXAMPLES)]
    Render(film::Options),
    /// Grow a plant from an L-system or a graftal, with the options and drivers of graphtal
    Grow(Box<grow::Options>),
    /// Convert a file to the format that another's extension names
    #[command(after_help = CONVERT_EXAMPLES)]
    Convert(Conversion),
    /// Find who in a population can do the scene's task
    Study(study::Options),
    /// Make a fractal landscape, as a picture, a film, a mesh or a height map
    Terrain(terrain::Options),
    /// Print the script that completes Pantin's arguments in a shell
    #[command(after_help = COMPLETION_EXAMPLES)]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args, Default)]
struct Inputs {
    /// Scenes, figures, meshes or JCL scripts, read in order. `-` is JCL from standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// JCL to run after the files
    #[arg(short = 'e', long = "execute", value_name = "JCL")]
    texts: Vec<String>,
}

#[derive(Args)]
struct Listen {
    /// Take JCL from TCP clients on this machine, whose first line must be the token
    #[arg(long = "listen", value_name = "PORT")]
    port: Option<u16>,
}

#[derive(Args)]
struct Conversion {
    #[arg(value_name = "IN")]
    input: PathBuf,
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The unit of IN, if it is an OBJ, STL or BVH file [default: cm]
    #[arg(long, value_name = "UNIT")]
    unit: Option<pantin_exchange::Unit>,
    /// The unit of OUT, if it is an OBJ, STL or BVH file [default: cm]
    #[arg(long, value_name = "UNIT")]
    output_unit: Option<pantin_exchange::Unit>,
}

impl Inputs {
    fn in_order(self) -> Vec<Input> {
        let file = |path: PathBuf| if path.as_os_str() == "-" { Input::Stdin } else { Input::File(path) };
        self.files.into_iter().map(file).chain(self.texts.into_iter().map(Input::Text)).collect()
    }

    fn or_demo(self) -> Vec<Input> {
        Some(self.in_order()).filter(|inputs| !inputs.is_empty()).unwrap_or_else(|| vec![Input::Demo])
    }
}

impl Listen {
    fn bind(&self) -> anyhow::Result<Option<Listener>> {
        self.port.map(Listener::bind).transpose()
    }
}

/// An error that has been written to standard error already.
#[derive(Debug, thiserror::Error)]
#[error("stopped at an error")]
pub(crate) struct Reported;

pub(crate) fn main(program: Pantin) -> ExitCode {
    let Err(error) = dispatch(program, CommandLine::parse()) else { return ExitCode::SUCCESS };
    output::report(&error);
    ExitCode::FAILURE
}

fn dispatch(program: Pantin, line: CommandLine) -> anyhow::Result<()> {
    let has_window = line.mode.as_ref().is_none_or(|mode| matches!(mode, Mode::Grow(own) if own.opens_window()));
    let (mut bench, session) = program.start(has_window);
    match line.mode {
        None => window::open(bench, session, line.inputs.or_demo(), line.listen.bind()?, line.size),
        Some(Mode::Run { inputs, listen }) => {
            headless::run(&mut bench, &session.shared, inputs.in_order(), listen.bind()?)
        }
        Some(Mode::Grow(options)) => grow::run(bench, session, &options),
        Some(Mode::Render(options)) => film::render(&mut bench, &session.shared, options),
        Some(Mode::Terrain(options)) => terrain::run(&mut bench, options),
        Some(Mode::Completions { shell }) => print_completions(shell),
        Some(Mode::Study(options)) => study::run(&mut bench, &session.shared, options),
        Some(Mode::Convert(options)) => {
            let host = Terminal { shared: session.shared, is_interactive: false };
            let (from, to) = ((&*options.input, options.unit), (&*options.output, options.output_unit));
            pantin_jcl::convert(host, from, to).or(Err(Reported.into()))
        }
    }
}

fn print_completions(shell: clap_complete::Shell) -> anyhow::Result<()> {
    // Gathered first, since the generator panics if its output is closed.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "pantin", &mut script);
    output::write_standard_output(|out| out.write_all(&script))
}

fn parse_size(text: &str) -> Result<UVec2, String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=MAX_IMAGE_SIDE).contains(side));
    let size = text.split_once(['x', 'X']).and_then(|(width, height)| Some(UVec2::new(side(width)?, side(height)?)));
    size.ok_or_else(|| format!("give a width and a height from 1 to {MAX_IMAGE_SIDE}, such as 1280x720"))
}
