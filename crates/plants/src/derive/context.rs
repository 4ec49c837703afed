//! The neighbours of each module along the plant, rather than along the word.
//!
//! To the left is the module that it grows from, past any branches between and out of its own. To the right is the
//! next on its own branch. One pass each way finds them all, so that a step stays linear however deep the branches.
//!
//! Brackets in a right context match a branch that starts there, and `]` skips what is left of it, as in section 1.8 of
//! The Algorithmic Beauty of Plants.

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
    /// By symbol.
    roles: Vec<Role>,
    /// For each module, the `[` and `]` of the branch that comes straight after it. Empty unless a context needs it.
    branches: Vec<[u32; 2]>,
    /// Where each module's parameters start, and then where the last ends.
    starts: Vec<u32>,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(system: &LSystem, tape: &'a Tape, sees_branches: bool, work: &mut usize) -> Self {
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
        for (index, role) in modules.clone().rev() {
            right[index] = next;
            match role {
                Role::Closes => outer.push(std::mem::replace(&mut next, NOBODY)),
                Role::Opens => next = outer.pop().unwrap_or(NOBODY),
                Role::Counts => next = index as u32,
                Role::Ignored => {}
            }
        }
        let branches = if sees_branches { following_branches(modules) } else { Vec::new() };
        *work += branches.len();
        let ends = tape.symbols.iter().scan(0, |end, &symbol| {
            *end += arities[usize::from(symbol)] as u32;
            Some(*end)
        });
        Self { tape, left, right, roles, branches, starts: std::iter::once(0).chain(ends).collect() }
    }

    /// Whether the module at `index` has the production's context. If so, `parameters` are those of all that matched.
    pub(super) fn bind(&self, production: &Production, index: usize, parameters: &mut Vec<Value>) -> bool {
        let values = |at: usize| &self.tape.values[self.starts[at] as usize..self.starts[at + 1] as usize];
        let matching = |at: u32, symbol| Some(at as usize).filter(|&at| self.tape.symbols.get(at) == Some(symbol));
        parameters.clear();
        let has_left = production.left.iter().rev().try_fold(index, |from, symbol| {
            matching(self.left[from], symbol).inspect(|&at| parameters.extend(values(at).iter().rev()))
        });
        parameters.reverse();
        parameters.extend(values(index));
        let mut branch_ends = Vec::new();
        let has_right = production.right.iter().try_fold(index, |from, symbol| {
            let at = match self.roles[usize::from(*symbol)] {
                Role::Opens => {
                    let [start, end] = *self.branches.get(from)?;
                    branch_ends.push(end);
                    start
                }
                Role::Closes => branch_ends.pop()?,
                Role::Ignored | Role::Counts => self.right[from],
            };
            matching(at, symbol).inspect(|&at| parameters.extend(values(at)))
        });
        has_left.is_some() && has_right.is_some()
    }
}

fn following_branches(modules: impl DoubleEndedIterator<Item = (usize, Role)> + ExactSizeIterator) -> Vec<[u32; 2]> {
    const NONE: [u32; 2] = [NOBODY; 2];
    let (mut branches, mut next, mut ends) = (vec![NONE; modules.len()], NONE, Vec::new());
    for (index, role) in modules.rev() {
        branches[index] = next;
        next = match role {
            Role::Opens => [index as u32, ends.pop().unwrap_or(NOBODY)],
            Role::Closes => {
                ends.push(index as u32);
                NONE
            }
            Role::Counts => NONE,
            Role::Ignored => next,
        };
    }
    branches
}
