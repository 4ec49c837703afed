//! Writing an L-system back in its language.

use crate::LSystem;
use crate::expression::Expr;
use crate::system::{Modules, Production, Stage, Steps, Symbol};
use crate::value::Plain;
use std::fmt;

impl fmt::Display for LSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "lsystem {};", self.name)?;
        for (index, (value, _)) in self.constants.iter().enumerate() {
            writeln!(f, "const constant_{index} = {};", self.spell(value, &[]))?;
        }
        for (name, clauses) in &self.hulls {
            writeln!(f, "hull {name} {{")?;
            for clause in clauses {
                let numbers: Vec<_> = clause.arguments.iter().map(|own| self.spell_operand(own, &[])).collect();
                writeln!(f, "  {} {}", clause.keyword.word(), numbers.join(" "))?;
            }
            writeln!(f, "}};")?;
        }
        for (name, productions) in &self.tables {
            writeln!(f, "table {name} {{")?;
            productions.iter().try_for_each(|production| self.write_production(f, production))?;
            writeln!(f, "}};")?;
        }
        self.write_attributes(f)
    }
}

impl LSystem {
    fn write_attributes(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "attributes {{\n  axiom {};", self.spell_modules(&self.axiom, &[]))?;
        let stages: Vec<_> = self.stages.iter().map(|stage| self.spell_stage(stage)).collect();
        writeln!(f, "  derivation {};", stages.join(", "))?;
        if !self.ignored.is_empty() {
            writeln!(f, "  ignore {};", self.ignored.join(" "))?;
        }
        let turtle = ["tx", "ty", "tz"].map(String::from);
        for clause in &self.settings {
            let numbers: Vec<_> = clause.arguments.iter().map(|own| format!(" {}", self.spell(own, &turtle))).collect();
            writeln!(f, "  {}{};", clause.keyword.word(), numbers.join(","))?;
        }
        writeln!(f, "}};")
    }

    fn spell_stage(&self, stage: &Stage) -> String {
        let name = self.tables.get_index(stage.table).map_or("", |(name, _)| name);
        match &stage.steps {
            Steps::Once => name.to_owned(),
            Steps::Count(count) => format!("{name}({})", self.spell(count, &[])),
            Steps::Infinity => format!("{name}(infinity)"),
        }
    }

    fn write_production(&self, f: &mut fmt::Formatter<'_>, production: &Production) -> fmt::Result {
        let names = &production.parameters[..];
        let mut unused = names.iter().cloned();
        f.write_str(" ")?;
        let parts = [("", &production.left[..], " <"), ("", &[production.symbol], ""), (" >", &production.right, "")];
        for (before, symbols, after) in parts.into_iter().filter(|(_, symbols, _)| !symbols.is_empty()) {
            write!(f, "{before} {}{after}", self.spell_symbols(symbols, &mut unused))?;
        }
        if let Some(condition) = &production.condition {
            write!(f, " : {}", self.spell(condition, names))?;
        }
        for successor in &production.successors {
            match production.successors.len() {
                1 => write!(f, " -> ")?,
                _ => write!(f, "\n    -> ({}) ", Plain(successor.weight))?,
            }
            f.write_str(&self.spell_modules(&successor.modules, names))?;
        }
        writeln!(f, ";")
    }

    fn spell_modules(&self, modules: &Modules, names: &[String]) -> String {
        self.spell_symbols(&modules.symbols, &mut modules.arguments.iter().map(|own| self.spell(own, names)))
    }

    fn spell_symbols(&self, symbols: &[Symbol], arguments: &mut dyn Iterator<Item = String>) -> String {
        let modules = symbols.iter().map(|&symbol| self.signature(symbol)).map(|own| match own.arity {
            0 => own.name.clone(),
            arity => format!("{}({})", own.name, arguments.take(arity).collect::<Vec<_>>().join(",")),
        });
        modules.collect::<Vec<_>>().join(" ")
    }

    fn spell(&self, expr: &Expr, names: &[String]) -> String {
        let [plain, operand] = [Self::spell, Self::spell_operand].map(|spell| move |own| spell(self, own, names));
        match expr {
            Expr::Literal(value) => self.strings.quoted(*value),
            Expr::Parameter(index) => names[*index].clone(),
            Expr::Constant(index) => format!("constant_{index}"),
            Expr::Binary(operator, both) => {
                format!("{}{}{}", operand(&both[0]), operator.spelling(), operand(&both[1]))
            }
            Expr::Call(function, argument) => format!("{}({})", function.name, plain(argument)),
            Expr::If(all) => format!("if({},{},{})", plain(&all[0]), plain(&all[1]), plain(&all[2])),
            Expr::Rand => "rand()".into(),
            Expr::Gauss => "gauss()".into(),
        }
    }

    fn spell_operand(&self, expr: &Expr, names: &[String]) -> String {
        let text = self.spell(expr, names);
        if matches!(expr, Expr::Binary(..)) || text.starts_with('-') { format!("({text})") } else { text }
    }
}
