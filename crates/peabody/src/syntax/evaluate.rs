//! Expressions to values.

use super::parser::MAX_DEPTH;
use super::tree::ExprKind;
use super::{Expr, Value, functions, operators};
use glam::DVec3;
use pantin_files::{Diagnostic, Source};
use std::collections::HashMap;

/// The most items or characters that one expression takes from variables. `a = (a, a);` doubles with each repeat.
const MAX_COPIED: usize = 100_000;

/// Names that stand for values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Variables(HashMap<String, Value>);

impl Variables {
    /// A variable's value.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name)
    }

    /// Sets a variable, and returns its former value.
    pub fn set(&mut self, name: impl Into<String>, value: Value) -> Option<Value> {
        self.0.insert(name.into(), value)
    }

    /// Forgets a variable.
    pub fn remove(&mut self, name: &str) -> Option<Value> {
        self.0.remove(name)
    }

    /// Their names, in order.
    pub fn names(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.0.keys().map(String::as_str).collect();
        names.sort_unstable();
        names
    }
}

impl Expr {
    /// Its value. A name that is no variable gives a [`Value::Path`]. `source` is what it was parsed from.
    pub fn evaluate(&self, source: &Source, variables: &Variables) -> Result<Value, Diagnostic> {
        self.evaluate_counting(source, variables).map(|(value, _)| value)
    }

    /// Its value, and how many items and characters it took from variables.
    pub(crate) fn evaluate_counting(
        &self,
        source: &Source,
        variables: &Variables,
    ) -> Result<(Value, usize), Diagnostic> {
        let mut evaluation = Evaluation { source, variables, copied: 0 };
        Ok((evaluation.value(self, 0)?, evaluation.copied))
    }

    /// The direction of `x`, `-y` and the like, whatever variables have those names.
    fn as_axis_name(&self) -> Option<DVec3> {
        match &self.kind {
            ExprKind::Path(name) => ["x", "y", "z"].iter().position(|own| own == name).map(|axis| DVec3::AXES[axis]),
            ExprKind::Negated(inner) => inner.as_axis_name().map(|direction| DVec3::ZERO - direction),
            _ => None,
        }
    }
}

struct Evaluation<'a> {
    source: &'a Source,
    variables: &'a Variables,
    copied: usize,
}

impl Evaluation<'_> {
    fn value(&mut self, expr: &Expr, depth: usize) -> Result<Value, Diagnostic> {
        let result = match &expr.kind {
            ExprKind::Number(number, dimension) => Ok(Value::Number(*number, *dimension)),
            ExprKind::Text(text) => Ok(Value::Text(text.clone())),
            ExprKind::LongText => Ok(expr.as_long_text(self.source).unwrap_or_default().into()),
            ExprKind::Ask => Ok(Value::Ask),
            ExprKind::Path(path) => self.variable(path, depth),
            ExprKind::List(items) => self.values(items, depth).map(Value::List),
            ExprKind::Call(name, arguments) => match arguments.first().and_then(Expr::as_axis_name) {
                Some(direction) if arguments.len() == 1 && matches!(&**name, "R" | "T") => {
                    functions::call(name, vec![Value::vector(direction)])
                }
                _ => functions::call(name, self.values(arguments, depth)?),
            },
            ExprKind::Negated(inner) => {
                let value = self.value(inner, depth)?;
                let refusal = |_| self.blaming_names(value.mismatch("a number after `-`"), [&value]);
                operators::apply('*', &Value::from(-1.0), &value).map_err(refusal)
            }
            ExprKind::Chain(first, operations) => {
                operations.iter().try_fold(self.value(first, depth)?, |left, operation| {
                    match (left, operation.operator, self.value(&operation.operand, depth)?) {
                        // In place, since text with many line breaks is a long sum.
                        (Value::Text(left), '+', Value::Text(right)) => Ok(Value::Text(left + &right)),
                        (left, operator, right) => operators::apply(operator, &left, &right).map_err(|error| {
                            self.blaming_names(error, [&left, &right]).or_at(|| self.source.place(operation.offset))
                        }),
                    }
                })
            }
        };
        result.map_err(|error| error.or_at(|| self.source.place(expr.offset())))
    }

    fn values(&mut self, items: &[Expr], depth: usize) -> Result<Vec<Value>, Diagnostic> {
        items.iter().map(|item| self.value(item, depth + 1)).collect()
    }

    fn variable(&mut self, name: &str, depth: usize) -> Result<Value, Diagnostic> {
        let Some(value) = self.variables.get(name) else { return Ok(Value::Path(name.to_owned())) };
        if self.fits(value, depth) {
            return Ok(value.clone());
        }
        let limits = format!("{MAX_COPIED} items and {MAX_DEPTH} levels");
        Err(Diagnostic::error(format!("with `{name}`, this value is over the limit of {limits}")))
    }

    fn fits(&mut self, value: &Value, depth: usize) -> bool {
        self.copied += match value {
            Value::Text(text) | Value::Scaled(text, _) | Value::Path(text) | Value::Call(text, _) => 1 + text.len(),
            _ => 1,
        };
        let inner = if let Value::List(items) | Value::Call(_, items) = value { &items[..] } else { &[] };
        // Two levels are left for the parentheses and sign of the text that the value is written as.
        self.copied <= MAX_COPIED && depth + 2 < MAX_DEPTH && inner.iter().all(|item| self.fits(item, depth + 1))
    }

    /// Arithmetic on a bare name is nearly always a misspelt variable.
    fn blaming_names<const N: usize>(&self, error: Diagnostic, operands: [&Value; N]) -> Diagnostic {
        match operands.map(Value::unwrapped).into_iter().find(|operand| matches!(operand, Value::Path(_))) {
            Some(Value::Path(name)) => {
                Diagnostic::error(format!("no variable is named `{name}`")).suggest(name, self.variables.names())
            }
            _ => error,
        }
    }
}
