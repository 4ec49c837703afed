//! The parts of a file: constants, hulls, tables and attributes.

use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::expression::Expr;
use crate::system::{Clause, HullWord, Setting, Stage, Steps};
use std::collections::HashMap;

impl Parser<'_> {
    pub(super) fn file(&mut self) -> Parsed {
        self.expect("lsystem")?;
        self.system.name = self.name("the L-system's name")?;
        self.skip_semicolons();
        while !self.eat("attributes") {
            if !self.constant(|parser| &mut parser.globals)? {
                let section = self.keyword(&[("hull", Self::hull as fn(&mut Self) -> Parsed), ("table", Self::table)]);
                section.ok_or_else(|| self.expected("`const`, `hull`, `table` or `attributes`"))?(self)?;
            }
            self.skip_semicolons();
        }
        self.attributes()?;
        self.warn_of_impossible_contexts();
        self.skip_semicolons();
        if self.ahead(0).kind == Kind::End { Ok(()) } else { Err(self.expected("nothing after the attributes")) }
    }

    fn skip_semicolons(&mut self) {
        while self.eat(";") {}
    }

    /// Reads a constant if one comes next.
    fn constant(&mut self, scope: fn(&mut Self) -> &mut HashMap<String, Expr>) -> Parsed<bool> {
        if !self.eat("const") && !self.is_ahead(1, "=") {
            return Ok(false);
        }
        let (spot, name) = (self.spot(), self.name("a constant's name")?);
        self.expect("=")?;
        let mut value = self.expression()?;
        self.expect(";")?;
        if value.literal().is_none() {
            let index = self.system.constants.len();
            self.system.constants.push((std::mem::replace(&mut value, Expr::Constant(index)), spot));
        }
        match scope(self).insert(name.clone(), value) {
            Some(_) => Err(self.error(spot, format!("the constant `{name}` already has a value"))),
            None => Ok(true),
        }
    }

    fn heading(&mut self, kind: &str, is_taken: fn(&Self, &str) -> bool) -> Parsed<String> {
        let (spot, name) = (self.spot(), self.name(&format!("the {kind}'s name"))?);
        if is_taken(self, &name) {
            return Err(self.error(spot, format!("there is already a {kind} `{name}`")));
        }
        self.expect("{").map(|()| name)
    }

    fn table(&mut self) -> Parsed {
        let name = self.heading("table", |parser, name| parser.system.tables.contains_key(name))?;
        let mut productions = Vec::new();
        // A `}` is also a module, which a production may start with.
        while ["->", ":", "<", ">", "("].iter().any(|mark| self.is_ahead(1, mark)) || !self.eat("}") {
            if !self.constant(|parser| &mut parser.locals)? {
                productions.push(self.production()?);
            }
            self.skip_semicolons();
        }
        self.locals.clear();
        self.system.tables.insert(name, productions);
        Ok(())
    }

    fn hull(&mut self) -> Parsed {
        let name = self.heading("hull", |parser, name| parser.system.hulls.contains_key(name))?;
        let mut clauses = Vec::new();
        while !self.eat("}") {
            let spot = self.spot();
            let keyword =
                self.keyword(HullWord::ALL).ok_or_else(|| self.unknown("a primitive or transform", HullWord::ALL))?;
            let mut arguments = Vec::new();
            while !self.is_at("}") && !self.is_at(";") && !HullWord::ALL.iter().any(|own| self.is_at(own.0)) {
                if !self.eat("[") && !self.eat("]") && !self.eat(",") {
                    arguments.push(self.signed_operand()?);
                }
            }
            self.skip_semicolons();
            clauses.push(self.counted(Clause { keyword, arguments, spot }, keyword.word(), keyword.counts())?);
        }
        self.system.hulls.insert(name, clauses);
        Ok(())
    }

    fn unknown<K>(&self, what: &str, keywords: &[(&str, K)]) -> pantin_files::Diagnostic {
        self.expected(what).suggest(&self.ahead(0).text, keywords.iter().map(|own| own.0))
    }

    fn counted<K>(&self, clause: Clause<K>, word: &str, counts: &[usize]) -> Parsed<Clause<K>> {
        let given = clause.arguments.len();
        if counts.contains(&given) {
            return Ok(clause);
        }
        let counts: Vec<_> = counts.iter().map(usize::to_string).collect();
        Err(self.error(clause.spot, format!("`{word}` takes {} numbers, not {given}", counts.join(" or "))))
    }

    fn attributes(&mut self) -> Parsed {
        let (start, mut has_axiom) = (self.spot(), false);
        self.expect("{")?;
        while !self.eat("}") {
            let spot = self.spot();
            if self.eat("axiom") {
                (self.system.axiom, self.system.axiom_spot, has_axiom) = (self.modules()?, spot, true);
            } else if self.eat("derivation") {
                self.system.stages = self.list(Self::stage)?;
            } else if self.eat("ignore") {
                while let Some(name) = self.module_name() {
                    self.system.ignored.push(name);
                }
            } else {
                self.setting()?;
            }
            self.expect(";")?;
        }
        match (has_axiom, self.system.stages.is_empty()) {
            (false, _) => Err(self.error(start, "the attributes have no `axiom`")),
            (_, true) => Err(self.error(start, "the attributes have no `derivation`")),
            _ => Ok(()),
        }
    }

    fn setting(&mut self) -> Parsed {
        let spot = self.spot();
        let unknown = |parser: &Self| {
            let words = Setting::ALL.iter().map(|own| own.0).chain(["axiom", "derivation", "ignore"]);
            parser.expected("an attribute").suggest(&parser.ahead(0).text, words)
        };
        let keyword = self.keyword(Setting::ALL).ok_or_else(|| unknown(self))?;
        self.sees_turtle = matches!(keyword, Setting::Tropism | Setting::Weight);
        let arguments = if self.is_at(";") { Vec::new() } else { self.list(Self::expression)? };
        self.sees_turtle = false;
        let clause = self.counted(Clause { keyword, arguments, spot }, keyword.word(), keyword.counts())?;
        self.system.settings.push(clause);
        Ok(())
    }

    fn stage(&mut self) -> Parsed<Stage> {
        let (spot, name) = (self.spot(), self.name("a table's name")?);
        let tables = &self.system.tables;
        let unknown = || self.error(spot, format!("there is no table `{name}`")).suggest(&name, tables.keys());
        let table = tables.get_index_of(&name).ok_or_else(unknown)?;
        if !self.eat("(") {
            return Ok(Stage { table, steps: Steps::Once, spot });
        }
        let steps = if self.eat("infinity") { Steps::Infinity } else { Steps::Count(self.expression()?) };
        self.expect(")").map(|()| Stage { table, steps, spot })
    }
}
