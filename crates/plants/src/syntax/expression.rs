//! Expressions, read by precedence climbing and folded as they are read.

use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::expression::{Expr, FUNCTIONS, Operator};
use crate::limits::MAX_NESTING;
use crate::system::Spot;
use crate::value::{Value, finite};
use std::collections::HashMap;
use std::f64::consts;

const TURTLE: [[&str; 2]; 3] = [["tx", "turtlex"], ["ty", "turtley"], ["tz", "turtlez"]];

pub(super) fn predefined() -> HashMap<String, Expr> {
    let all = [
        ("M_PI", consts::PI),
        ("M_PI_2", consts::FRAC_PI_2),
        ("M_PI_4", consts::FRAC_PI_4),
        ("M_E", consts::E),
        ("M_SQRT2", consts::SQRT_2),
        ("M_LN2", consts::LN_2),
        ("M_LN10", consts::LN_10),
        ("true", 1.0),
        ("false", 0.0),
    ];
    all.into_iter().map(|(name, number)| (name.to_owned(), Expr::Literal(Value(number)))).collect()
}

impl Parser<'_> {
    /// Whether all of the tokens make an expression that is true.
    pub(super) fn truth(mut self) -> Parsed<bool> {
        let (spot, expr) = (self.spot(), self.expression()?);
        if self.ahead(0).kind != Kind::End {
            return Err(self.expected("the end of the line"));
        }
        self.machine.holds(&expr, &[]).map_err(|fault| self.blame(spot, *fault))
    }

    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.binding(0)
    }

    /// An expression whose operators bind at least so tightly.
    fn binding(&mut self, least: u8) -> Parsed<Expr> {
        self.nesting += 1;
        self.check_depth(self.nesting)?;
        let mut left = self.unary()?;
        while !self.is_at("->")
            && let Some(&(spelling, operator, binding)) = Operator::ALL.iter().find(|own| self.is_at(own.0))
            && binding >= least
        {
            self.eat(spelling);
            let right = self.binding(if operator == Operator::Power { binding } else { binding + 1 })?;
            left = self.machine.fold(Expr::Binary(operator, Box::new([left, right])));
            self.check_depth(left.depth())?;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn check_depth(&self, depth: usize) -> Parsed {
        if depth > MAX_NESTING {
            return Err(self.error(self.spot(), format!("this expression passes the limit of {MAX_NESTING} deep")));
        }
        Ok(())
    }

    fn unary(&mut self) -> Parsed<Expr> {
        let Some(sign) = ["-", "+", "!"].into_iter().find(|sign| !self.is_at("->") && self.eat(sign)) else {
            return self.primary();
        };
        let operand = self.binding(Operator::TIGHTEST)?;
        let [no, yes] = [false, true].map(|truth| Expr::Literal(Value::truth(truth)));
        Ok(self.machine.fold(match sign {
            "-" => Expr::Call(&FUNCTIONS[0], Box::new(operand)),
            "!" => Expr::If(Box::new([operand, no, yes])),
            _ => operand,
        }))
    }

    /// A number, a constant or something in parentheses, with its sign: for lists that have no commas.
    pub(super) fn signed_operand(&mut self) -> Parsed<Expr> {
        let is_negative = !self.eat("+") && self.eat("-");
        let spot = self.spot();
        let operand = match self.ahead(0).kind {
            Kind::Name => self.name("a constant").and_then(|name| self.variable(&name, spot))?,
            _ => self.primary()?,
        };
        Ok(if is_negative { self.machine.fold(Expr::Call(&FUNCTIONS[0], Box::new(operand))) } else { operand })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let spot = self.spot();
        match self.ahead(0).kind {
            Kind::Number => {
                let number = finite(&self.take().text).ok_or_else(|| self.error(spot, "this number is too large"))?;
                Ok(Expr::Literal(Value(number)))
            }
            Kind::String => {
                let text = self.take().text.to_string();
                self.system.string_spots.entry(text.clone()).or_insert(spot);
                self.machine.strings.add(text).map(Expr::Literal).map_err(|fault| self.blame(spot, *fault))
            }
            Kind::Name => {
                let name = self.take().text;
                if self.is_at("(") { self.call(&name, spot) } else { self.variable(&name, spot) }
            }
            _ if self.is_at("::") => {
                self.expect("::")?;
                let name = self.name("a global constant")?;
                let unknown = || self.error(spot, format!("there is no global constant `{name}`"));
                self.globals.get(&name).cloned().ok_or_else(|| unknown().suggest(&name, self.globals.keys()))
            }
            _ if self.is_at("(") => {
                self.expect("(")?;
                self.expression().and_then(|inner| self.expect(")").map(|()| inner))
            }
            _ => Err(self.expected("a number, a string or a name")),
        }
    }

    fn variable(&self, name: &str, spot: Spot) -> Parsed<Expr> {
        let parameter = self.parameters.get_index_of(name).map(Expr::Parameter);
        let known = parameter.or_else(|| self.locals.get(name).or(self.globals.get(name)).cloned());
        match (known, TURTLE.iter().position(|names| names.contains(&name))) {
            (Some(known), _) => Ok(known),
            (_, Some(axis)) if self.sees_turtle => Ok(Expr::Parameter(axis)),
            (_, Some(_)) => Err(self.error(spot, format!("`{name}` is known only in `tropism` and `weight`"))),
            _ => {
                let names = self.parameters.iter().chain(self.locals.keys()).chain(self.globals.keys());
                Err(self.error(spot, format!("`{name}` is no parameter or constant")).suggest(name, names))
            }
        }
    }

    fn call(&mut self, name: &str, spot: Spot) -> Parsed<Expr> {
        let mut arguments = self.parenthesized(Self::expression)?;
        let function = FUNCTIONS.iter().find(|function| function.name == name);
        let (wanted, given) = (if name == "if" { 3 } else { usize::from(function.is_some()) }, arguments.len());
        let call = match (name, function) {
            ("rand", _) => Some(Expr::Rand),
            ("gauss", _) => Some(Expr::Gauss),
            ("if", _) => arguments.try_into().ok().map(Expr::If),
            (_, Some(function)) => arguments.pop().map(|only| Expr::Call(function, Box::new(only))),
            _ => {
                let names = FUNCTIONS.iter().map(|function| function.name).chain(["rand", "gauss", "if"]);
                return Err(self.error(spot, format!("there is no function `{name}`")).suggest(name, names));
            }
        };
        let miscount = || self.error(spot, format!("`{name}` takes {wanted} arguments, not {given}"));
        let call = call.filter(|_| wanted == given).ok_or_else(miscount)?;
        Ok(self.machine.fold(call))
    }
}
