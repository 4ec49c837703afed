//! The statements, expressions and values that peabody files and JCL scripts share.
//!
//! A [`Parser`] gives one [`Statement`] at a time. It knows no keywords: any name can be a kind of block or a field.
//! An [`Expr`] evaluates to a [`Value`], whose `Display` writes text that reads back to it.
//!
//! ```
//! use pantin_files::Source;
//! use peabody::syntax::{Dimension, Parser, StatementKind, Variables};
//!
//! let source = Source::new("typed", "lift(crate.lid, 1m + 2 * 5cm);");
//! let statement = Parser::new(&source).next_statement()?.expect("there is one");
//! let StatementKind::Call { name, arguments } = statement.kind else { panic!("it is a call") };
//! let height = arguments[1].evaluate(&source, &Variables::default())?;
//! assert_eq!((&*name.text, height.to_number(Dimension::Length)?), ("lift", 110.0));
//! assert_eq!(height.to_string(), "110cm");
//! # Ok::<(), pantin_files::Diagnostic>(())
//! ```

mod convert;
mod evaluate;
mod functions;
mod lexer;
mod operators;
mod parser;
mod print;
mod tree;
mod units;
mod value;

pub use evaluate::Variables;
pub(crate) use lexer::LONG_QUOTE;
pub use parser::{Parser, SyntaxError};
pub use tree::{Block, Expr, Statement, StatementKind, Word};
pub use units::{Dimension, Unit, Units};
pub use value::Value;
