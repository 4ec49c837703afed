//! An L-system as its file gives it, with constants folded and names resolved.

use crate::expression::Expr;
use crate::value::{Fault, Strings};
use indexmap::IndexMap;
use pantin_files::{Diagnostic, Source};
use std::collections::HashMap;

/// A place in one of the files that were read.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spot {
    pub(crate) file: usize,
    pub(crate) offset: usize,
}

impl Spot {
    pub(crate) fn blame(self, sources: &[Source], diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.or_at(|| sources[self.file].place(self.offset))
    }
}

/// A module's name together with its number of parameters, as an index into [`LSystem::symbols`].
pub(crate) type Symbol = u16;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub(crate) name: String,
    pub(crate) arity: usize,
}

/// Modules whose parameters are still to be worked out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Modules {
    pub(crate) symbols: Vec<Symbol>,
    /// Those of every module, one after another.
    pub(crate) arguments: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Successor {
    pub(crate) weight: f64,
    pub(crate) modules: Modules,
}

#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub(crate) left: Vec<Symbol>,
    pub(crate) symbol: Symbol,
    pub(crate) right: Vec<Symbol>,
    /// Those of the left context, the module and the right context, as written.
    pub(crate) parameters: Vec<String>,
    pub(crate) condition: Option<Expr>,
    /// Their weights add up to 1.
    pub(crate) successors: Vec<Successor>,
    pub(crate) spot: Spot,
}

impl Production {
    pub(crate) fn has_context(&self) -> bool {
        !self.left.is_empty() || !self.right.is_empty()
    }
}

/// A table, and how often it is applied.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub(crate) table: usize,
    pub(crate) steps: Steps,
    pub(crate) spot: Spot,
}

#[derive(Clone, Debug)]
pub(crate) enum Steps {
    Once,
    Count(Expr),
    Infinity,
}

/// A keyword with its arguments: an attribute, or a primitive or transform of a hull.
#[derive(Clone, Debug)]
pub(crate) struct Clause<K> {
    pub(crate) keyword: K,
    pub(crate) arguments: Vec<Expr>,
    pub(crate) spot: Spot,
}

/// Declares an enum of keywords, each with its spelling and the numbers of arguments that it may have.
macro_rules! keywords {
    ($name:ident { $($variant:ident $word:literal $counts:expr,)+ }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($variant,)+ }

        impl $name {
            pub(crate) const ALL: &[(&str, Self)] = &[$(($word, Self::$variant),)+];

            pub(crate) fn word(self) -> &'static str {
                Self::ALL[self as usize].0
            }

            pub(crate) fn counts(self) -> &'static [usize] {
                match self { $(Self::$variant => &$counts,)+ }
            }
        }
    };
}

keywords!(Setting {
    Roll "roll" [1],
    Turn "turn" [1],
    Pitch "pitch" [1],
    Angle "angle" [1],
    Forward "forward" [1],
    Randomize "randomize" [0, 1],
    Tropism "tropism" [3],
    Weight "weight" [1],
    Eye "eye" [3],
    Lookat "lookat" [3],
    Up "up" [3],
    Fov "fov" [1],
    Coneres "coneres" [1],
    Sphereres "sphereres" [1],
    Smooth "smooth" [0, 1],
});

keywords!(HullWord {
    Sphere "sphere" [4],
    Triangle "triangle" [9],
    Plane "plane" [6],
    Cylinder "cylinder" [7],
    Cone "cone" [8],
    Translate "translate" [3],
    Scale "scale" [3],
    Rotate "rotate" [4],
    Transform "transform" [9, 12],
});

/// A grammar in graphtal's language. `Display` writes it in that language, with its constants folded.
#[derive(Clone, Debug, Default)]
pub struct LSystem {
    pub(crate) name: String,
    pub(crate) sources: Vec<Source>,
    /// Each with the place where it is first written.
    pub(crate) symbols: IndexMap<Signature, Spot>,
    pub(crate) strings: Strings,
    /// Where each string is first written.
    pub(crate) string_spots: HashMap<String, Spot>,
    /// Those that could not be folded.
    pub(crate) constants: Vec<(Expr, Spot)>,
    pub(crate) hulls: IndexMap<String, Vec<Clause<HullWord>>>,
    pub(crate) tables: IndexMap<String, Vec<Production>>,
    pub(crate) axiom: Modules,
    pub(crate) axiom_spot: Spot,
    pub(crate) stages: Vec<Stage>,
    pub(crate) settings: Vec<Clause<Setting>>,
    /// The names of the modules that contexts look past.
    pub(crate) ignored: Vec<String>,
}

impl LSystem {
    /// The name after `lsystem`.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn signature(&self, symbol: Symbol) -> &Signature {
        self.symbols.get_index(symbol.into()).expect("symbols come from this table").0
    }

    pub(crate) fn arities(&self) -> Vec<usize> {
        self.symbols.keys().map(|signature| signature.arity).collect()
    }

    pub(crate) fn blame(&self, spot: Spot) -> impl FnOnce(Fault) -> Diagnostic {
        move |fault| spot.blame(&self.sources, *fault)
    }
}
