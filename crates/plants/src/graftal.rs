//! Graftals: words over `0 1 [ ]`, where a digit is a piece of stem and brackets hold a branch that ends in a leaf.

use crate::drawing::{Drawing, Item, Look, Macro, Shape, Stem, reaches};
use crate::expression::Expr;
use crate::limits::MAX_BRANCH_DEPTH;
use crate::system::{Modules, Production, Signature, Spot, Stage, Steps, Successor, Symbol};
use crate::value::{Fault, Value, fault};
use crate::{LSystem, Variation, Word};
use glam::{DAffine3, DMat3, DVec3, dvec3};
use pantin_files::{Diagnostic, Source};
use pantin_psurf::Rgb;
use std::f64::consts::TAU;

const ALPHABET: &str = "01[]";
const OPEN: Symbol = 2;
const CLOSE: Symbol = 3;
const WOBBLE_DEG: f64 = 3.0;
const STEM_LENGTHS: [f64; 5] = [0.7, 0.85, 1.0, 1.15, 1.3];
const BARK: [u8; 3] = [104, 80, 58];
/// What the leaf colour's red, green and blue are multiplied by.
const LEAF_SHADES: [[f64; 3]; 5] = [[0.7, 0.78, 0.8], [0.85, 0.9, 0.9], [1.0; 3], [1.2, 1.1, 0.95], [1.5, 1.18, 0.9]];

/// A graftal's grammar, and how it is drawn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Graftal {
    /// Parted by `;`, `,` or new lines. `0 -> 1[0]0` has no context; `1 < 0 > * -> 11` has, and `*` is any.
    pub rules: String,
    /// The first word.
    pub axiom: String,
    /// How often the rules are applied.
    pub steps: u32,
    /// Between a branch and what it grows from.
    pub branch_angle_deg: f64,
    /// Of the longest path from the root to a tip, about.
    pub length: f64,
    /// The trunk's diameter at the root. It tapers to nothing along the longest path.
    pub thickness: f64,
    /// From a leaf's stalk to its point. With 0 there are no leaves.
    pub leaf_length: f64,
    /// Each leaf is one of a few shades near this.
    pub leaf_color: Rgb,
}

impl Default for Graftal {
    fn default() -> Self {
        Self {
            rules: "0 -> 1[0]1[0][0]0; 1 -> 11".into(),
            axiom: "0".into(),
            steps: 6,
            branch_angle_deg: 35.0,
            length: 300.0,
            thickness: 11.0,
            leaf_length: 9.0,
            leaf_color: Rgb::new(0.33, 0.55, 0.2),
        }
    }
}

impl Graftal {
    /// The word after all of its steps.
    pub fn word(&self) -> Result<String, Diagnostic> {
        Ok(self.system()?.derive(Variation::default())?.to_string().replace(' ', ""))
    }

    /// Draws it. The seed decides which way each branch turns, and how each stem wobbles.
    pub fn draw(&self, variation: Variation) -> Result<Drawing, Diagnostic> {
        let system = self.system()?;
        let word = system.derive(variation)?;
        let mut drawing = self.sketch(&word).map_err(|fault| *fault)?;
        self.fit(&mut drawing.items);
        Ok(drawing)
    }

    fn system(&self) -> Result<LSystem, Diagnostic> {
        let sources = [("rules", &self.rules), ("axiom", &self.axiom)].map(|(name, text)| Source::new(name, text));
        let mut productions = Vec::new();
        let mut offset = 0;
        for rule in self.rules.split([';', ',', '\n']) {
            if !rule.trim().is_empty() {
                let spot = Spot { file: 0, offset: offset + rule.len() - rule.trim_start().len() };
                productions.push(production(rule, spot).map_err(|fault| spot.blame(&sources, *fault))?);
            }
            offset += rule.len() + 1;
        }
        // A rule with a context is the exception to one without, wherever it is written.
        productions.sort_by_key(|own| std::cmp::Reverse(own.left.len() + own.right.len()));
        let axiom = letters(&self.axiom).map_err(|fault| Spot { file: 1, offset: 0 }.blame(&sources, *fault))?;
        let steps = Steps::Count(Expr::Literal(Value(self.steps.into())));
        Ok(LSystem {
            sources: sources.into(),
            symbols: ALPHABET.chars().map(|own| (Signature { name: own.into(), arity: 0 }, Spot::default())).collect(),
            tables: [("rules".to_owned(), productions)].into(),
            axiom: Modules { symbols: axiom, arguments: Vec::new() },
            stages: vec![Stage { table: 0, steps, spot: Spot::default() }],
            ..LSystem::default()
        })
    }

    /// With stems about one unit long.
    fn sketch(&self, word: &Word) -> Result<Drawing, Fault> {
        let mut drawing = Drawing::new();
        (drawing.is_smooth, drawing.macros) = (true, vec![leaf()]);
        let bark = Look { color: drawing.add_color(BARK, Some("bark"))?, texture: 0 };
        let mut random = fastrand::Rng::with_seed(word.seed().into());
        let (mut frame, mut bearer, mut is_branch, mut branches) = (DAffine3::IDENTITY, None, false, Vec::new());
        // The trunk ends in a leaf too.
        for symbol in word.modules().map(|(symbol, _)| symbol).chain([CLOSE]) {
            drawing.spend(if symbol == CLOSE { drawing.macros[0].size } else { 1 })?;
            match symbol {
                OPEN if branches.len() >= MAX_BRANCH_DEPTH => {
                    return Err(fault(format!("branches are nested past the limit of {MAX_BRANCH_DEPTH}")));
                }
                OPEN => {
                    branches.push((frame, bearer, std::mem::replace(&mut is_branch, true)));
                    let lean = DMat3::from_rotation_x(self.branch_angle_deg.to_radians());
                    frame.matrix3 *= DMat3::from_rotation_z(random.f64() * TAU) * lean;
                }
                CLOSE => {
                    let shade = DVec3::from(LEAF_SHADES[random.u32(..LEAF_SHADES.len() as u32) as usize]);
                    let rgb =
                        (DVec3::from(self.leaf_color.to_array()) * shade * 255.0).to_array().map(|part| part as u8);
                    let look = Look { color: drawing.add_color(rgb, Some("leaf"))?, texture: 0 };
                    let shape = if self.leaf_length > 0.0 { Shape::Macro(0, Box::new(frame)) } else { Shape::Unborn };
                    drawing.items.push(Item { shape, look, bearer });
                    (frame, bearer, is_branch) = branches.pop().unwrap_or((frame, bearer, is_branch));
                }
                _ => {
                    let [x, y] = [(); 2].map(|()| (WOBBLE_DEG * (2.0 * random.f64() - 1.0)).to_radians());
                    frame.matrix3 *= DMat3::from_rotation_x(x) * DMat3::from_rotation_y(y);
                    let (from, length) =
                        (frame.translation, STEM_LENGTHS[random.u32(..STEM_LENGTHS.len() as u32) as usize]);
                    frame.translation += frame.matrix3.z_axis * length;
                    let stem = Stem {
                        from,
                        to: frame.translation,
                        radii: [0.0; 2],
                        is_branch: std::mem::take(&mut is_branch),
                    };
                    let index = drawing.items.len() as u32;
                    drawing.items.push(Item { shape: Shape::Stem(stem), look: bark, bearer: bearer.replace(index) });
                }
            }
        }
        Ok(drawing)
    }

    /// Gives it its length, its taper and the size of its leaves.
    fn fit(&self, items: &mut [Item]) {
        let distances = reaches(items, |_| 1.0);
        let longest = distances.iter().copied().fold(1.0, f64::max);
        let (unit, taper) = (self.length / longest, self.thickness / 2.0 / longest);
        for (item, distance) in items.iter_mut().zip(distances) {
            match &mut item.shape {
                Shape::Stem(stem) => {
                    (stem.from, stem.to) = (stem.from * unit, stem.to * unit);
                    stem.radii = [distance * taper, (distance - 1.0) * taper];
                }
                Shape::Macro(_, frame) => {
                    **frame =
                        DAffine3::from_mat3_translation(frame.matrix3 * self.leaf_length, frame.translation * unit);
                }
                _ => {}
            }
        }
    }
}

/// One unit long, and folded a little along its rib.
fn leaf() -> Macro {
    let half = |side: f64| {
        let mut corners = [DVec3::ZERO, DVec3::Z, dvec3(0.23 * side, 0.069, 0.65), dvec3(0.25 * side, 0.075, 0.28)];
        if side < 0.0 {
            corners.reverse();
        }
        Item { shape: Shape::Polygon(corners.into()), look: Look::default(), bearer: None }
    };
    Macro { name: "leaf".into(), items: vec![half(1.0), half(-1.0)], size: 8 }
}

fn letters(text: &str) -> Result<Vec<Symbol>, Fault> {
    let letter = |own| ALPHABET.find(own).ok_or_else(|| fault(format!("expected 0, 1, [ or ], found `{own}`")));
    let symbols = text.chars().filter(|own| !own.is_whitespace()).map(|own| letter(own).map(|index| index as Symbol));
    symbols.collect()
}

fn production(rule: &str, spot: Spot) -> Result<Production, Fault> {
    let halves = rule.split_once("->").or_else(|| rule.split_once('→'));
    let (pattern, successor) = halves.ok_or_else(|| fault("expected a rule such as `0 -> 1[0]0`"))?;
    let (left, rest) = pattern.split_once('<').unwrap_or(("", pattern));
    let (middle, right) = rest.split_once('>').unwrap_or((rest, ""));
    let [symbol] = letters(middle)?[..] else { return Err(fault("a rule rewrites one symbol")) };
    let context = |text: &str| if text.trim() == "*" { Ok(Vec::new()) } else { letters(text) };
    let successors =
        vec![Successor { weight: 1.0, modules: Modules { symbols: letters(successor)?, arguments: Vec::new() } }];
    let (left, right) = (context(left)?, context(right)?);
    Ok(Production { left, symbol, right, parameters: Vec::new(), condition: None, successors, spot })
}
