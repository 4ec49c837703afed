//! Expressions, and the machine that works them out.

use crate::value::{Fault, Strings, Value, fault};
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Literal(Value),
    /// Of the production, or a coordinate of the turtle.
    Parameter(usize),
    /// A constant that is not known until the seed is.
    Constant(usize),
    Binary(Operator, Box<[Expr; 2]>),
    Call(&'static Function, Box<Expr>),
    If(Box<[Expr; 3]>),
    Rand,
    Gauss,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Less,
    Greater,
    Add,
    Subtract,
    Power,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    /// Each spelling with how tightly it binds. A spelling comes before any that it starts with.
    pub(crate) const ALL: [(&str, Self, u8); 15] = [
        ("||", Self::Or, 1),
        ("&&", Self::And, 2),
        ("==", Self::Equal, 3),
        ("!=", Self::Unequal, 3),
        ("<=", Self::AtMost, 4),
        (">=", Self::AtLeast, 4),
        ("<", Self::Less, 4),
        (">", Self::Greater, 4),
        ("+", Self::Add, 5),
        ("-", Self::Subtract, 5),
        ("**", Self::Power, Self::TIGHTEST),
        ("^", Self::Power, Self::TIGHTEST),
        ("*", Self::Multiply, 6),
        ("/", Self::Divide, 6),
        ("%", Self::Remainder, 6),
    ];
    pub(crate) const TIGHTEST: u8 = 7;

    pub(crate) fn spelling(self) -> &'static str {
        Self::ALL.iter().find(|own| own.1 == self).map_or("", |own| own.0)
    }

    /// Not finite if either operand is a string.
    #[inline(always)]
    fn on_numbers(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => a % b,
            Self::Power if !a.is_nan() && !b.is_nan() => a.powf(b),
            _ => a.partial_cmp(&b).and_then(|order| self.on_order(order)).map_or(f64::NAN, |truth| truth.0),
        }
    }

    fn on_order(self, order: Ordering) -> Option<Value> {
        Some(Value::truth(match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::AtMost => order.is_le(),
            Self::AtLeast => order.is_ge(),
            Self::Less => order.is_lt(),
            Self::Greater => order.is_gt(),
            _ => return None,
        }))
    }
}

/// A function, or an operator, of one number.
#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    apply: fn(f64) -> f64,
}

pub(crate) static FUNCTIONS: [Function; 12] = [
    Function { name: "-", apply: |x| -x },
    Function { name: "sin", apply: f64::sin },
    Function { name: "cos", apply: f64::cos },
    Function { name: "tan", apply: f64::tan },
    Function { name: "asin", apply: f64::asin },
    Function { name: "acos", apply: f64::acos },
    Function { name: "atan", apply: f64::atan },
    Function { name: "abs", apply: f64::abs },
    Function { name: "sqrt", apply: f64::sqrt },
    Function { name: "exp", apply: f64::exp },
    Function { name: "log", apply: f64::ln },
    Function { name: "log10", apply: f64::log10 },
];

impl Expr {
    fn operands(&self) -> &[Self] {
        match self {
            Self::Binary(_, both) => &both[..],
            Self::Call(_, only) => std::slice::from_ref(only),
            Self::If(all) => &all[..],
            _ => &[],
        }
    }

    pub(crate) fn terms(&self) -> usize {
        1 + self.operands().iter().map(Self::terms).sum::<usize>()
    }

    pub(crate) fn depth(&self) -> usize {
        1 + self.operands().iter().map(Self::depth).max().unwrap_or(0)
    }

    pub(crate) fn literal(&self) -> Option<Value> {
        if let Self::Literal(value) = self { Some(*value) } else { None }
    }
}

/// What expressions are worked out with.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub(crate) strings: Strings,
    pub(crate) constants: Vec<Value>,
    pub(crate) random: fastrand::Rng,
    /// What has been spent of [`crate::limits::MAX_WORK`].
    pub(crate) work: usize,
}

impl Machine {
    pub(crate) fn new(strings: Strings, seed: u32) -> Self {
        Self { strings, constants: Vec::new(), random: fastrand::Rng::with_seed(seed.into()), work: 0 }
    }

    /// Replaces an operation on literals by its result. One that fails is kept, since it may never be reached.
    pub(crate) fn fold(&mut self, expr: Expr) -> Expr {
        if let Expr::If(all) = &expr
            && let Some(test) = all[0].literal()
        {
            return all[if self.strings.is_true(test) { 1 } else { 2 }].clone();
        }
        let is_known = !expr.operands().is_empty() && expr.operands().iter().all(|own| own.literal().is_some());
        if is_known { self.value(&expr, &[]).map_or(expr, Expr::Literal) } else { expr }
    }

    #[inline(always)]
    pub(crate) fn value(&mut self, expr: &Expr, parameters: &[Value]) -> Result<Value, Fault> {
        match *expr {
            Expr::Literal(value) => Ok(value),
            Expr::Parameter(index) => Ok(parameters[index]),
            _ => self.compound(expr, parameters),
        }
    }

    pub(crate) fn number(&mut self, expr: &Expr, parameters: &[Value]) -> Result<f64, Fault> {
        let value = self.value(expr, parameters)?;
        self.strings.number(value)
    }

    pub(crate) fn holds(&mut self, expr: &Expr, parameters: &[Value]) -> Result<bool, Fault> {
        let value = self.value(expr, parameters)?;
        Ok(self.strings.is_true(value))
    }

    fn compound(&mut self, expr: &Expr, parameters: &[Value]) -> Result<Value, Fault> {
        Ok(match expr {
            Expr::Binary(operator @ (Operator::And | Operator::Or), both) => {
                let first = self.holds(&both[0], parameters)?;
                let decides = first == (*operator == Operator::Or);
                Value::truth(if decides { first } else { self.holds(&both[1], parameters)? })
            }
            Expr::Binary(operator, both) => {
                let (a, b) = (self.value(&both[0], parameters)?, self.value(&both[1], parameters)?);
                let result = operator.on_numbers(a.0, b.0);
                if result.is_finite() { Value(result) } else { self.promote(*operator, a, b)? }
            }
            Expr::Call(function, argument) => {
                let argument = self.number(argument, parameters)?;
                let result = Some((function.apply)(argument)).filter(|result| result.is_finite());
                Value(result.ok_or_else(|| fault(format!("{}({argument:?}) is not a finite number", function.name)))?)
            }
            Expr::If(all) => {
                let chosen = if self.holds(&all[0], parameters)? { 1 } else { 2 };
                self.value(&all[chosen], parameters)?
            }
            Expr::Rand => Value(self.random.f64().max(f64::MIN_POSITIVE)),
            Expr::Gauss => Value(self.gauss()),
            Expr::Constant(index) => self.constants[*index],
            Expr::Literal(value) => *value,
            Expr::Parameter(index) => parameters[*index],
        })
    }

    /// A normal distribution with three deviations to each side of a half, and its tails drawn again.
    fn gauss(&mut self) -> f64 {
        loop {
            let (length, turn) = ((-2.0 * self.random.f64().ln()).sqrt(), self.random.f64() * std::f64::consts::TAU);
            let sample = 0.5 + length * turn.cos() / 6.0;
            if sample > 0.0 && sample < 1.0 {
                return sample;
            }
        }
    }

    /// The left operand decides whether the operation is on numbers or strings, unless the right is no number.
    #[cold]
    fn promote(&mut self, operator: Operator, a: Value, b: Value) -> Result<Value, Fault> {
        let (left, right) = (self.strings.text(a), self.strings.text(b));
        self.work += left.len() + right.len();
        if self.work > crate::limits::MAX_WORK {
            return Err(crate::derive::too_much_work());
        }
        if a.is_string() || self.strings.as_number(b).is_none() {
            if operator == Operator::Add {
                return self.strings.add(format!("{left}{right}"));
            }
            if let Some(truth) = operator.on_order(left.cmp(&right)) {
                return Ok(truth);
            }
        }
        let result = Some(operator.on_numbers(self.strings.number(a)?, self.strings.number(b)?));
        let result = result.filter(|result| result.is_finite()).map(Value);
        result.ok_or_else(|| fault(format!("{left} {} {right} is not a finite number", operator.spelling())))
    }
}
