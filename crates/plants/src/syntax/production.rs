//! Productions and modules.

use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::system::{Modules, Production, Signature, Spot, Successor, Symbol};
use pantin_files::Diagnostic;
use std::collections::HashSet;

const MODULE_MARKS: &str = "+-^&\\/|$[]{.}~%";

impl Parser<'_> {
    pub(super) fn production(&mut self) -> Parsed<Production> {
        let spot = self.spot();
        let (mut left, mut middle) = (Vec::new(), self.patterns()?);
        if self.eat("<") {
            left = std::mem::replace(&mut middle, self.patterns()?);
        }
        let [symbol] = middle[..] else {
            return Err(self.error(spot, "a production rewrites one module: expected `->` after the first"));
        };
        let right = if self.eat(">") { self.patterns()? } else { Vec::new() };
        let condition = self.eat(":").then(|| self.expression()).transpose()?;
        let successors = self.successors(spot)?;
        self.expect(";")?;
        let parameters = self.parameters.drain(..).collect();
        Ok(Production { left, symbol, right, parameters, condition, successors, spot })
    }

    pub(super) fn warn_of_impossible_contexts(&mut self) {
        let names: Vec<_> = self.system.symbols.keys().map(|signature| &*signature.name).collect();
        let ignored: HashSet<_> = self.system.ignored.iter().map(String::as_str).collect();
        let obstacle = |production: &Production| {
            let [left, right] =
                [&production.left, &production.right].map(|side| side.iter().map(|&symbol| names[usize::from(symbol)]));
            let is_bracket = |name: &str| matches!(name, "[" | "]");
            let deepen = |depth: usize, name| match name {
                "]" => depth.checked_sub(1),
                _ => Some(depth + usize::from(name == "[")),
            };
            if left.clone().any(is_bracket) {
                return Some("a left context is the path to the root, which has no brackets".to_owned());
            }
            if right.clone().try_fold(0, deepen).is_none() {
                return Some("its right context has a `]` with no `[`".to_owned());
            }
            let unseen = left.chain(right).find(|name| !is_bracket(name) && ignored.contains(name))?;
            Some(format!("its context has `{unseen}`, which `ignore` lists"))
        };
        let warnings = self.system.tables.values().flatten().filter_map(|production| {
            let message = format!("this production never applies: {}", obstacle(production)?);
            Some(self.blame(production.spot, Diagnostic::warning(message)))
        });
        let warnings: Vec<_> = warnings.take(crate::MAX_WARNINGS).collect();
        self.warnings.extend(warnings);
    }

    fn patterns(&mut self) -> Parsed<Vec<Symbol>> {
        let mut symbols = Vec::new();
        while let (spot, Some(name)) = (self.spot(), self.module_name()) {
            let arity = self.parenthesized(Self::parameter)?.len();
            symbols.push(self.symbol(Signature { name, arity }, spot)?);
        }
        if symbols.is_empty() { Err(self.expected("a module")) } else { Ok(symbols) }
    }

    fn parameter(&mut self) -> Parsed {
        let (spot, name) = (self.spot(), self.name("a parameter's name")?);
        match self.parameters.replace(name) {
            Some(name) => Err(self.error(spot, format!("there is already a parameter `{name}`"))),
            None => Ok(()),
        }
    }

    fn successors(&mut self, production: Spot) -> Parsed<Vec<Successor>> {
        let mut successors = Vec::new();
        self.expect("->")?;
        loop {
            let (spot, weight) = (self.spot(), self.probability()?);
            if weight.is_none() && !successors.is_empty() && self.warnings.len() < crate::MAX_WARNINGS {
                let message = "this further successor has no probability, so it gets 1; is a `;` missing before it?";
                self.warnings.push(self.blame(spot, Diagnostic::warning(message)));
            }
            successors.push(Successor { weight: weight.unwrap_or(1.0), modules: self.modules()? });
            if !self.eat("->") {
                break;
            }
        }
        let total: f64 = successors.iter().map(|own| own.weight).sum();
        if !total.is_normal() {
            return Err(self.error(production, "the probabilities must add up to a finite number above 0"));
        }
        successors.iter_mut().for_each(|own| own.weight /= total);
        Ok(successors)
    }

    fn probability(&mut self) -> Parsed<Option<f64>> {
        if self.ahead(0).kind != Kind::Number && !self.is_at("(") {
            return Ok(None);
        }
        let (spot, weight) = (self.spot(), self.signed_operand()?.literal());
        let weight = weight.filter(|weight| weight.0 >= 0.0).map(|weight| Some(weight.0));
        weight.ok_or_else(|| self.error(spot, "a probability must be a constant number, 0 or more"))
    }

    pub(super) fn modules(&mut self) -> Parsed<Modules> {
        let mut modules = Modules::default();
        while let (spot, Some(name)) = (self.spot(), self.module_name()) {
            let arguments = self.parenthesized(Self::expression)?;
            modules.symbols.push(self.symbol(Signature { name, arity: arguments.len() }, spot)?);
            modules.arguments.extend(arguments);
        }
        Ok(modules)
    }

    pub(super) fn module_name(&mut self) -> Option<String> {
        if self.is_at("@") && self.ahead(1).is("v") && self.ahead(1).is_joined {
            return Some([self.take().text, self.take().text].concat());
        }
        let token = self.ahead(0);
        let is_mark = token.kind == Kind::Mark && MODULE_MARKS.contains(&*token.text) && !self.is_at("->");
        (is_mark || token.kind == Kind::Name).then(|| self.take().text.to_string())
    }

    fn symbol(&mut self, signature: Signature, spot: Spot) -> Parsed<Symbol> {
        let entry = self.system.symbols.entry(signature);
        let index = entry.index();
        entry.or_insert(spot);
        index.try_into().map_err(|_| self.error(spot, format!("the kinds of module pass the limit of {index}")))
    }
}
