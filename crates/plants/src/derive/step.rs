//! One step: every module is rewritten at once by the first production that fits it.

use super::context::Neighbours;
use super::{Tape, too_much_work};
use crate::LSystem;
use crate::expression::{Expr, Machine};
use crate::limits::MAX_WORK;
use crate::system::{Modules, Production};
use crate::value::{Fault, Value};

pub(super) struct Rule<'a> {
    pub(super) production: &'a Production,
    cost_to_try: usize,
    cost_to_apply: usize,
}

/// What a table does with one symbol.
pub(super) struct Entry<'a> {
    pub(super) arity: usize,
    pub(super) rules: Vec<Rule<'a>>,
}

/// A table, indexed by symbol.
pub(super) struct Rules<'a> {
    pub(super) system: &'a LSystem,
    pub(super) entries: Vec<Entry<'a>>,
    has_context: bool,
    has_branch_in_context: bool,
}

impl<'a> Rules<'a> {
    pub(super) fn new(system: &'a LSystem, productions: &'a [Production]) -> Self {
        let mut entries: Vec<_> =
            system.arities().into_iter().map(|arity| Entry { arity, rules: Vec::new() }).collect();
        for production in productions {
            let terms = |modules: &Modules| modules.arguments.iter().map(Expr::terms).sum::<usize>();
            let context = production.left.len() + production.right.len() + production.parameters.len();
            let dearest = production.successors.iter().map(|own| terms(&own.modules)).max().unwrap_or(0);
            entries[usize::from(production.symbol)].rules.push(Rule {
                production,
                cost_to_try: 1 + context + production.condition.as_ref().map_or(0, Expr::terms),
                cost_to_apply: production.successors.len() + dearest,
            });
        }
        let is_bracket = |&symbol: &_| system.symbols.get_index(usize::from(symbol)).is_some_and(|it| it.0.name == "[");
        let has_branch_in_context = productions.iter().flat_map(|production| &production.right).any(is_bracket);
        Self { system, entries, has_context: productions.iter().any(Production::has_context), has_branch_in_context }
    }

    /// Writes the next word in `to` and returns true, unless no production matches.
    pub(super) fn step(&self, from: &Tape, to: &mut Tape, machine: &mut Machine) -> Result<bool, Fault> {
        to.symbols.clear();
        to.values.clear();
        machine.work += from.symbols.len() + from.values.len();
        let neighbours =
            self.has_context.then(|| Neighbours::new(self.system, from, self.has_branch_in_context, &mut machine.work));
        let mut with_context = Vec::new();
        // Modules that stay are copied a run at a time, from here.
        let (mut symbols_done, mut values_done, mut end) = (0, 0, 0);
        for (index, &symbol) in from.symbols.iter().enumerate() {
            let (entry, start) = (&self.entries[usize::from(symbol)], end);
            end += entry.arity;
            for &Rule { production, cost_to_try, cost_to_apply } in &entry.rules {
                machine.work += cost_to_try;
                if machine.work > MAX_WORK {
                    return Err(too_much_work());
                }
                let parameters = match &neighbours {
                    None => &from.values[start..end],
                    Some(neighbours) if neighbours.bind(production, index, &mut with_context) => &with_context[..],
                    Some(_) => continue,
                };
                let blame = |fault| Box::new(self.system.blame(production.spot)(fault));
                if let Some(modules) = choose(production, parameters, machine).map_err(blame)? {
                    machine.work += cost_to_apply;
                    if symbols_done < index {
                        to.copy(&from.symbols[symbols_done..index], &from.values[values_done..start])?;
                    }
                    to.check_room(modules.symbols.len(), modules.arguments.len())?;
                    to.write(modules, parameters, machine).map_err(blame)?;
                    (symbols_done, values_done) = (index + 1, end);
                    break;
                }
            }
        }
        if symbols_done > 0 {
            to.copy(&from.symbols[symbols_done..], &from.values[values_done..])?;
        }
        if machine.work > MAX_WORK { Err(too_much_work()) } else { Ok(symbols_done > 0) }
    }
}

/// One of the successors, if the condition holds.
#[inline]
fn choose<'a>(
    production: &'a Production,
    parameters: &[Value],
    machine: &mut Machine,
) -> Result<Option<&'a Modules>, Fault> {
    if let Some(condition) = &production.condition
        && !machine.holds(condition, parameters)?
    {
        return Ok(None);
    }
    if let [only] = &production.successors[..] {
        return Ok(Some(&only.modules));
    }
    let mut left = machine.random.f64();
    let drawn = production.successors.iter().find(|successor| {
        left -= successor.weight;
        left < 0.0
    });
    Ok(drawn.or_else(|| production.successors.iter().rfind(|own| own.weight > 0.0)).map(|own| &own.modules))
}
