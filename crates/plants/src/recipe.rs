//! All that it takes to grow a plant again, kept in a `plant` block of its figure.

use crate::limits::MAX_JOINTS;
use crate::plant::root_of;
use crate::{
    Colors, Drawing, FIGURE_FROM_TURTLE, Graftal, LSystem, Obstacle, Plant, Response, Surroundings, Variation,
};
use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, FilePath, Finder};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, Figure, FigureId, ModelError, Properties};

const BLOCK: &str = "plant";

/// The grammar that a plant comes from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Origin {
    /// An L-system: the name of a built-in file, or else a path.
    File(String),
    /// A graftal.
    Graftal(Graftal),
}

impl From<&FilePath> for Origin {
    fn from(file: &FilePath) -> Self {
        Self::File(match file {
            FilePath::Disk(path) => std::path::absolute(path).as_ref().unwrap_or(path).display().to_string(),
            _ => file.to_string(),
        })
    }
}

/// How to grow a plant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// Its grammar.
    pub origin: Origin,
    /// For the preprocessor, each `name` or `name=text`.
    pub defines: Vec<String>,
    /// Its seed and steps.
    pub variation: Variation,
    /// Centimetres for each of the turtle's units.
    pub size: f64,
    /// Whether its branches are smooth. The grammar decides unless this does.
    pub smooth: Option<bool>,
    /// The most joints that it has, up to [`MAX_JOINTS`].
    pub joints: u32,
    /// The name of a figure that it cannot grow through, and what its branches do on meeting it.
    pub hull: Option<(String, Response)>,
    /// From 0, a seed, to 1, fully grown.
    pub growth: f64,
}

impl Recipe {
    /// Fully grown, rigid, and as its grammar has it.
    pub fn new(origin: Origin) -> Self {
        let (defines, variation) = Default::default();
        Self { origin, defines, variation, size: 1.0, smooth: None, joints: 0, hull: None, growth: 1.0 }
    }

    /// Grows it at the origin of a scene that has nothing else in it.
    pub fn grow(&self, finder: &Finder, warnings: &mut Vec<Diagnostic>) -> Result<Plant, Diagnostic> {
        self.grow_among(None, finder, warnings)
    }

    /// Grows it where the figure `id` stands in a scene, which matters if it has a hull.
    pub fn grow_as(
        &self,
        scene: &Environment,
        id: FigureId,
        finder: &Finder,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Plant, Diagnostic> {
        let figure = scene.figure(id).ok_or(ModelError::Deleted(peabody::Kind::Figure))?;
        let obstacle = self.obstacle(scene, figure.segment_frame(root_of(figure)?), warnings);
        self.grow_among(obstacle, finder, warnings)
    }

    fn grow_among(
        &self,
        obstacle: Option<Obstacle>,
        finder: &Finder,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Plant, Diagnostic> {
        if !(self.size.is_normal()
            && self.size > 0.0
            && (0.0..=1.0).contains(&self.growth)
            && self.joints <= MAX_JOINTS)
        {
            let message =
                format!("a plant needs a size above 0, a growth from 0 to 1, and at most {MAX_JOINTS} joints");
            return Err(Diagnostic::error(message));
        }
        let mut recipe = self.clone();
        let drawing = match &self.origin {
            Origin::Graftal(graftal) => {
                recipe.variation.seed.get_or_insert(1);
                let mut drawing = graftal.draw(recipe.variation)?;
                obstacle.iter().try_for_each(|obstacle| obstacle.prune(&mut drawing.items))?;
                drawing
            }
            Origin::File(name) => recipe.draw_file(name, obstacle, finder, warnings)?,
        };
        recipe.smooth.get_or_insert(drawing.is_smooth());
        Ok(Plant::following(drawing, recipe))
    }

    /// Keeps the seed that was used, which may have come from the clock.
    fn draw_file(
        &mut self,
        name: &str,
        obstacle: Option<Obstacle>,
        finder: &Finder,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Drawing, Diagnostic> {
        let built_in = finder.built_in.iter().find(|file| file.0 == name).map(|&file| FilePath::BuiltIn(file));
        let file = built_in.or_else(|| finder.find(name, None).filter(|file| matches!(file, FilePath::Disk(_))));
        let file =
            file.ok_or_else(|| Diagnostic::error(format!("cannot find `{name}`, which the plant grows from")))?;
        let system = LSystem::read(file.read_text()?, Some(&file), finder, &self.defines, warnings)?;
        let word = system.derive(self.variation)?;
        self.variation.seed = Some(word.seed());
        let colors = Colors::from_environment(None)?;
        word.draw(&Surroundings { colors, finder: finder.clone(), file: Some(file), obstacle }, warnings)
    }

    fn obstacle(
        &self,
        scene: &Environment,
        world_from_plant: DAffine3,
        warnings: &mut Vec<Diagnostic>,
    ) -> Option<Obstacle> {
        let (name, response) = self.hull.as_ref()?;
        let Some((_, figure)) = scene.figures().find(|(_, figure)| **figure.name() == **name) else {
            warnings.push(Diagnostic::warning(format!("there is no figure `{name}`, so the plant grows with no hull")));
            return None;
        };
        let turtle_from_world = (world_from_plant * DAffine3::from_mat3(FIGURE_FROM_TURTLE * self.size)).inverse();
        let surfaces = figure
            .segment_frames()
            .filter_map(|(key, frame)| Some((figure[key].psurf()?.clone(), turtle_from_world * frame)));
        Some(Obstacle::new(surfaces, *response))
    }

    /// That of a figure, if it is a plant.
    pub fn of(figure: &Figure) -> Option<Self> {
        let block = figure.properties().block(BLOCK, "")?;
        let fields = Fields(block);
        let file = file_of(figure).or_else(|| fields.text("source"));
        let mut recipe = Self::new(file.map(Origin::File).or_else(|| fields.graftal().map(Origin::Graftal))?);
        recipe.defines = block.all("define").iter().filter_map(|own| own.as_str().map(str::to_owned)).collect();
        recipe.variation.seed = fields.integer("seed");
        recipe.variation.more_steps = fields.integer("more_steps").unwrap_or(0);
        recipe.size = fields.number("size", Dimension::Plain).unwrap_or(1.0);
        recipe.smooth = block.get("smooth").and_then(|own| own.to_bool().ok());
        recipe.joints = fields.integer("joints").unwrap_or(0);
        let response = fields
            .number("reflectance", Dimension::Plain)
            .map_or(Response::Prune, |own| Response::Reflect(own.clamp(0.0, 1.0)));
        recipe.hull = fields.text("hull").map(|name| (name, response));
        recipe.growth = fields.number("growth", Dimension::Plain).unwrap_or(1.0);
        Some(recipe)
    }

    /// Writes it in a figure, whose shape stays as it is.
    pub fn store(&self, figure: &mut Figure) {
        let kept = figure.properties_mut().kept_block_mut(BLOCK, "");
        *kept = Default::default();
        let block = &mut kept.properties;
        match &self.origin {
            // In the block's brackets, so that it is found again beside a scene that has moved.
            Origin::File(path) if path.contains(['/', '\\']) => kept.file_name = Some(path.clone()),
            Origin::File(name) => block.set("source", &**name),
            Origin::Graftal(graftal) => store_graftal(graftal, block),
        }
        self.defines.iter().for_each(|definition| block.add("define", &**definition));
        self.variation.seed.iter().for_each(|&seed| block.set("seed", f64::from(seed)));
        block.set("more_steps", f64::from(self.variation.more_steps));
        block.set("size", self.size);
        self.smooth.iter().for_each(|&smooth| block.set("smooth", smooth));
        block.set("joints", f64::from(self.joints));
        if let Some((name, response)) = &self.hull {
            block.set("hull", &**name);
            if let Response::Reflect(reflectance) = *response {
                block.set("reflectance", reflectance);
            }
        }
        block.set("growth", self.growth);
    }
}

fn file_of(figure: &Figure) -> Option<String> {
    let (_, _, block) = figure.properties().blocks().find(|(kind, ..)| ***kind == *BLOCK)?;
    let name = block.file_name.as_ref()?;
    let found = figure.properties().found_at(name).filter(|file| matches!(file, FilePath::Disk(_)));
    Some(found.map_or_else(|| name.clone(), FilePath::to_string))
}

fn store_graftal(graftal: &Graftal, block: &mut Properties) {
    block.set("rules", &*graftal.rules);
    block.set("axiom", &*graftal.axiom);
    block.set("steps", f64::from(graftal.steps));
    block.set("branch_angle", Value::angle(graftal.branch_angle_deg));
    block.set("length", Value::length(graftal.length));
    block.set("thickness", Value::length(graftal.thickness));
    block.set("leaf_length", Value::length(graftal.leaf_length));
    block.set("leaf_color", Value::vector(DVec3::from(graftal.leaf_color.to_array())));
}

struct Fields<'a>(&'a Properties);

impl Fields<'_> {
    fn text(&self, name: &str) -> Option<String> {
        self.0.get(name)?.as_str().map(str::to_owned)
    }

    fn number(&self, name: &str, dimension: Dimension) -> Option<f64> {
        self.0.get(name)?.to_number(dimension).ok()
    }

    fn integer<T: TryFrom<i64>>(&self, name: &str) -> Option<T> {
        self.0.get(name)?.to_integer().ok()
    }

    fn graftal(&self) -> Option<Graftal> {
        Some(Graftal {
            rules: self.text("rules")?,
            axiom: self.text("axiom")?,
            steps: self.integer("steps")?,
            branch_angle_deg: self.number("branch_angle", Dimension::Angle)?,
            length: self.number("length", Dimension::Length)?,
            thickness: self.number("thickness", Dimension::Length)?,
            leaf_length: self.number("leaf_length", Dimension::Length)?,
            leaf_color: self.0.get("leaf_color")?.to_vector(Dimension::Plain).ok()?.to_array().into(),
        })
    }
}
