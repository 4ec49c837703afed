//! The neighbours of each module along the plant, rather than along the word.
//!
//! To the left is the module that it grows from, past any branches between and out of its own. To the right is the
//! next on its own branch. One pass each way finds them all, so that a step stays linear however deep the branches.

use super::Tape;
use crate::LSystem;
use crate::system::Production;
use crate::value::Value;
use std::collections::HashSet;

const NOBODY: u32 = u32::MAX;

#[derive(Clone, Copy)]
enum Role {
    Opens,
    Closes,
    Ignored,
    Counts,
}

pub(super) struct Neighbours<'a> {
    tape: &'a Tape,
    left: Vec<u32>,
    right: Vec<u32>,
    /// Where each module's parameters start, and then where the last ends.
    starts: Vec<u32>,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(system: &LSystem, tape: &'a Tape, work: &mut usize) -> Self {
        *work += 3 * tape.symbols.len() + 10 * (system.symbols.len() + system.ignored.len());
        let ignored: HashSet<_> = system.ignored.iter().collect();
        let roles = system.symbols.keys().map(|signature| match &*signature.name {
            "[" => Role::Opens,
            "]" => Role::Closes,
            _ if ignored.contains(&signature.name) => Role::Ignored,
            _ => Role::Counts,
        });
        let (roles, arities) = (roles.collect::<Vec<_>>(), system.arities());
        let modules = tape.symbols.iter().map(|&symbol| roles[usize::from(symbol)]).enumerate();
        let (mut left, mut right) = (vec![NOBODY; modules.len()], vec![NOBODY; modules.len()]);
        let (mut last, mut outer) = (NOBODY, Vec::new());
        for (index, role) in modules.clone() {
            left[index] = last;
            match role {
                Role::Opens => outer.push(last),
                Role::Closes => last = outer.pop().unwrap_or(last),
                Role::Counts => last = index as u32,
                Role::Ignored => {}
            }
        }
        let (mut next, mut outer) = (NOBODY, Vec::new());
        for (index, role) in modules.rev() {
            right[index] = next;
            match role {
                Role::Closes => outer.push(std::mem::replace(&mut next, NOBODY)),
                Role::Opens => next = outer.pop().unwrap_or(NOBODY),
                Role::Counts => next = index as u32,
                Role::Ignored => {}
            }
        }
        let ends = tape.symbols.iter().scan(0, |end, &symbol| {
            *end += arities[usize::from(symbol)] as u32;
            Some(*end)
        });
        Self { tape, left, right, starts: std::iter::once(0).chain(ends).collect() }
    }

    /// Whether the module at `index` has the production's context. If so, `parameters` are those of all that matched.
    pub(super) fn bind(&self, production: &Production, index: usize, parameters: &mut Vec<Value>) -> bool {
        let values = |at: usize| &self.tape.values[self.starts[at] as usize..self.starts[at + 1] as usize];
        let follow = |links: &[u32], from: usize, symbol| {
            Some(links[from] as usize).filter(|&at| self.tape.symbols.get(at) == Some(symbol))
        };
        parameters.clear();
        let has_left = production.left.iter().rev().try_fold(index, |from, symbol| {
            follow(&self.left, from, symbol).inspect(|&at| parameters.extend(values(at).iter().rev()))
        });
        parameters.reverse();
        parameters.extend(values(index));
        let has_right = production.right.iter().try_fold(index, |from, symbol| {
            follow(&self.right, from, symbol).inspect(|&at| parameters.extend(values(at)))
        });
        has_left.is_some() && has_right.is_some()
    }
}
