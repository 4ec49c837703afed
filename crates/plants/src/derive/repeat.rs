//! Many steps at once, for a table that leaves nothing to chance, context or parameters.
//!
//! There, what a module becomes after so many steps is always the same. The last word is written depth first, and each
//! such stretch is worked out once and copied from then on. No earlier word is ever held.

use super::step::{Rule, Rules};
use super::{Tape, too_much_work};
use crate::expression::Machine;
use crate::limits::MAX_WORK;
use crate::system::Symbol;
use crate::value::{Fault, Value};
use std::ops::Range;

/// The most stretches that are kept track of.
const MOST_STRETCHES: usize = 1 << 20;

pub(super) fn suits(rules: &Rules, steps: usize) -> bool {
    let is_fixed = |&Rule { production, .. }: &Rule| {
        let is_plain = production.parameters.is_empty() && production.condition.is_none() && !production.has_context();
        is_plain
            && matches!(&production.successors[..], [only] if only.modules.arguments.iter().all(|own| own.literal().is_some()))
    };
    (1..=MOST_STRETCHES).contains(&(steps * rules.entries.len()))
        && rules.entries.iter().flat_map(|entry| &entry.rules).all(is_fixed)
}

#[derive(Clone)]
struct Stretch {
    symbols: Range<usize>,
    values: Range<usize>,
}

/// Modules that are still to be written.
struct Task<'a> {
    symbols: &'a [Symbol],
    values: &'a [Value],
    /// The stretch that they make, and the lengths of the word when it began.
    makes: Option<(usize, [usize; 2])>,
}

pub(super) fn expand(rules: &Rules, from: &Tape, steps: usize, machine: &mut Machine) -> Result<Tape, Fault> {
    let successors = rules.entries.iter().map(|entry| {
        let modules = &entry.rules.first()?.production.successors[0].modules;
        Some(Tape {
            symbols: modules.symbols.clone(),
            values: modules.arguments.iter().filter_map(|own| own.literal()).collect(),
        })
    });
    let successors: Vec<_> = successors.collect();
    let mut stretches: Vec<Option<Stretch>> = vec![None; steps * successors.len()];
    let mut tasks = vec![Task { symbols: &from.symbols, values: &from.values, makes: None }];
    let mut to = Tape::default();
    machine.work += stretches.len();
    while let (depth, Some(task)) = (tasks.len(), tasks.last_mut()) {
        machine.work += 4;
        if machine.work > MAX_WORK {
            return Err(too_much_work());
        }
        let Some(&symbol) = task.symbols.split_off_first() else {
            if let Some((slot, [symbols, values])) = task.makes {
                stretches[slot] = Some(Stretch { symbols: symbols..to.symbols.len(), values: values..to.values.len() });
            }
            tasks.pop();
            continue;
        };
        let values = task.values.split_off(..rules.entries[usize::from(symbol)].arity).unwrap_or_default();
        let Some(successor) = successors[usize::from(symbol)].as_ref().filter(|_| depth <= steps) else {
            to.copy(&[symbol], values)?;
            continue;
        };
        let slot = (depth - 1) * successors.len() + usize::from(symbol);
        if let Some(Stretch { symbols, values }) = stretches[slot].clone() {
            to.check_room(symbols.len(), values.len())?;
            to.symbols.extend_from_within(symbols);
            to.values.extend_from_within(values);
        } else {
            let makes = Some((slot, [to.symbols.len(), to.values.len()]));
            tasks.push(Task { symbols: &successor.symbols, values: &successor.values, makes });
        }
    }
    Ok(to)
}
