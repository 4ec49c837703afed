//! Applying tables of productions to the axiom.
//!
//! A word is two flat arrays: two bytes for each module, and eight for each parameter. A symbol stands for a name and a
//! number of parameters together, so that matching is one look-up and a module needs no offset of its own.

mod context;
mod repeat;
mod step;

use crate::LSystem;
use crate::expression::Machine;
use crate::limits::{MAX_MODULES, MAX_STEPS, MAX_WORK};
use crate::system::{Modules, Setting, Stage, Steps, Symbol};
use crate::value::{Fault, Value, fault};
use pantin_files::Diagnostic;
use std::fmt;
use std::time::{SystemTime, UNIX_EPOCH};

/// The seed of a file that does not say `randomize`.
const USUAL_SEED: u32 = 1;

/// How a derivation differs from the one that the file asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variation {
    /// In place of the file's own.
    pub seed: Option<u32>,
    /// Added to the first number of steps that the derivation states.
    pub more_steps: i32,
}

#[derive(Debug, Default)]
struct Tape {
    symbols: Vec<Symbol>,
    values: Vec<Value>,
}

impl Tape {
    #[inline]
    fn check_room(&self, symbols: usize, values: usize) -> Result<(), Fault> {
        if self.symbols.len() + symbols > MAX_MODULES {
            return Err(fault(format_args!("the plant passes the limit of {MAX_MODULES} modules; use fewer steps")));
        }
        if self.values.len() + values > MAX_MODULES {
            return Err(fault(format_args!("the plant passes the limit of {MAX_MODULES} parameters; use fewer steps")));
        }
        Ok(())
    }

    #[inline]
    fn copy(&mut self, symbols: &[Symbol], values: &[Value]) -> Result<(), Fault> {
        self.check_room(symbols.len(), values.len())?;
        self.symbols.extend_from_slice(symbols);
        self.values.extend_from_slice(values);
        Ok(())
    }

    #[inline]
    fn write(&mut self, modules: &Modules, parameters: &[Value], machine: &mut Machine) -> Result<(), Fault> {
        self.check_room(modules.symbols.len(), modules.arguments.len())?;
        self.symbols.extend_from_slice(&modules.symbols);
        for argument in &modules.arguments {
            self.values.push(machine.value(argument, parameters)?);
        }
        Ok(())
    }
}

pub(crate) fn too_much_work() -> Fault {
    fault(format!("the plant passes the limit of {MAX_WORK} operations; use fewer steps"))
}

/// The string of modules that a derivation ends with. `Display` writes them with spaces between.
#[derive(Debug)]
pub struct Word<'a> {
    pub(crate) system: &'a LSystem,
    pub(crate) machine: Machine,
    tape: Tape,
    seed: u32,
}

impl Word<'_> {
    /// How many modules it has.
    pub fn len(&self) -> usize {
        self.tape.symbols.len()
    }

    /// Whether it has no modules.
    pub fn is_empty(&self) -> bool {
        self.tape.symbols.is_empty()
    }

    /// The seed that gives it again.
    pub fn seed(&self) -> u32 {
        self.seed
    }

    pub(crate) fn modules(&self) -> impl Iterator<Item = (Symbol, &[Value])> {
        let arities = self.system.arities();
        self.tape.symbols.iter().scan(&self.tape.values[..], move |rest, &symbol| {
            Some((symbol, rest.split_off(..arities[usize::from(symbol)])?))
        })
    }
}

impl fmt::Display for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (symbol, values)) in self.modules().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { " " }, self.system.signature(symbol).name)?;
            for (index, &value) in values.iter().enumerate() {
                write!(f, "{}{}", if index == 0 { '(' } else { ',' }, self.machine.strings.quoted(value))?;
            }
            f.write_str(if values.is_empty() { "" } else { ")" })?;
        }
        Ok(())
    }
}

impl LSystem {
    /// Applies the tables to the axiom.
    pub fn derive(&self, variation: Variation) -> Result<Word<'_>, Diagnostic> {
        let seed = variation.seed.map_or_else(|| self.own_seed(), Ok)?;
        let mut word =
            Word { system: self, machine: Machine::new(self.strings.clone(), seed), tape: Tape::default(), seed };
        for (constant, spot) in &self.constants {
            let value = word.machine.value(constant, &[]).map_err(self.blame(*spot))?;
            word.machine.constants.push(value);
        }
        word.tape.write(&self.axiom, &[], &mut word.machine).map_err(self.blame(self.axiom_spot))?;
        let mut more_steps = variation.more_steps;
        for stage in &self.stages {
            let steps = count_steps(stage, &mut more_steps, &mut word.machine).map_err(self.blame(stage.spot))?;
            self.apply(stage, steps, &mut word).map_err(self.blame(stage.spot))?;
        }
        Ok(word)
    }

    fn own_seed(&self) -> Result<u32, Diagnostic> {
        let Some(clause) = self.settings.iter().rfind(|own| own.keyword == Setting::Randomize) else {
            return Ok(USUAL_SEED);
        };
        let Some(given) = clause.arguments.first() else {
            return Ok(SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_micros() as u32);
        };
        let seed = given.literal().ok_or_else(|| fault("the seed must be a constant number"));
        seed.and_then(|seed| self.strings.number(seed)).map(|seed| seed as i64 as u32).map_err(self.blame(clause.spot))
    }

    /// With no number of steps, it goes on until nothing matches.
    fn apply(&self, stage: &Stage, steps: Option<usize>, word: &mut Word) -> Result<(), Fault> {
        let rules = step::Rules::new(self, &self.tables[stage.table]);
        word.machine.work += self.symbols.len() + self.tables[stage.table].len();
        if let Some(steps) = steps.filter(|&steps| repeat::suits(&rules, steps)) {
            word.tape = repeat::expand(&rules, &word.tape, steps, &mut word.machine)?;
            return Ok(());
        }
        let mut spare = Tape::default();
        for _ in 0..steps.unwrap_or(MAX_STEPS + 1) {
            if !rules.step(&word.tape, &mut spare, &mut word.machine)? {
                return Ok(());
            }
            std::mem::swap(&mut word.tape, &mut spare);
        }
        steps.map(drop).ok_or_else(|| fault(format!("productions still match at the limit of {MAX_STEPS} steps")))
    }
}

fn count_steps(stage: &Stage, more: &mut i32, machine: &mut Machine) -> Result<Option<usize>, Fault> {
    let count = match &stage.steps {
        Steps::Once => return Ok(Some(1)),
        Steps::Infinity => return Ok(None),
        Steps::Count(count) => machine.number(count, &[])?,
    };
    // The slack keeps 0.3 / 0.1 from being two steps.
    match (count + 1e-9).floor() + f64::from(std::mem::take(more)) {
        _ if count < 0.0 => Err(fault(format!("a table cannot be applied {count} times"))),
        steps if steps > MAX_STEPS as f64 => Err(fault(format!("this passes the limit of {MAX_STEPS} steps"))),
        steps => Ok(Some(steps as usize)),
    }
}
