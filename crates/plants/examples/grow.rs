//! Grows a plant and saves it as a scene: `grow oak.lsys oak.env [name=value]...`

use pantin_files::{Diagnostic, Finder};
use pantin_plants::Recipe;
use peabody::{Environment, Name, Writer};

fn main() -> Result<(), Diagnostic> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [grammar, output, defines @ ..] = &arguments[..] else {
        return Err(Diagnostic::error("give an L-system to read and a scene to write"));
    };
    let mut recipe = Recipe::for_file(&grammar.into());
    recipe.defines = defines.to_vec();
    let mut warnings = Vec::new();
    let plant = recipe.grow(&Finder::default(), &mut warnings)?;
    warnings.iter().for_each(|warning| eprintln!("{warning}"));

    let figure = plant.figure(Name::legalize("plant"))?;
    let faces: usize = figure.segments().filter_map(|(_, own)| own.psurf()).map(|psurf| psurf.face_count()).sum();
    println!("{faces} faces");
    let mut scene = Environment::default();
    scene.add_figure(figure)?;
    Writer::new(&scene).save_environment(output.as_ref())
}
