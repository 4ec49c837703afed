//! Recursive descent, with a limit on depth. It never looks past the end of the statement that it returns.

use super::lexer::{Token, TokenKind, token_at};
use super::tree::{ExprKind, Operation};
use super::{Block, Expr, Statement, StatementKind, Unit, Word};
use pantin_files::{Diagnostic, Source};

/// How deeply blocks, lists and operators can nest.
pub(super) const MAX_DEPTH: usize = 64;

/// Why text could not be parsed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{diagnostic}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// The place and the cause.
    pub diagnostic: Diagnostic,
    /// The text ran out, and more lines may yet finish the statement.
    pub incomplete: bool,
}

impl SyntaxError {
    pub(super) fn incomplete(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, incomplete: true }
    }
}

impl From<Diagnostic> for SyntaxError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, incomplete: false }
    }
}

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Self {
        error.diagnostic
    }
}

type Parsed<T> = Result<T, SyntaxError>;

/// Reads statements from a source.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    source: &'a Source,
    /// The end of the last token taken.
    offset: usize,
    next: Option<Token>,
    depth: usize,
    is_last_semicolon_optional: bool,
}

impl<'a> Parser<'a> {
    /// Starts at the beginning.
    pub fn new(source: &'a Source) -> Self {
        Self::starting_at(source, 0)
    }

    /// Starts at a byte offset, such as the end of an earlier statement.
    pub fn starting_at(source: &'a Source, offset: usize) -> Self {
        let offset = source.text().floor_char_boundary(offset);
        Self { source, offset, next: None, depth: 0, is_last_semicolon_optional: false }
    }

    /// Lets a call or an assignment that ends the text go without its `;`. Not for text that may yet go on.
    pub fn with_last_semicolon_optional(self) -> Self {
        Self { is_last_semicolon_optional: true, ..self }
    }

    /// How many bytes have been used. After an error, that is as many as before the faulty statement.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The next statement, or nothing if only blanks and comments are left.
    pub fn next_statement(&mut self) -> Result<Option<Statement>, SyntaxError> {
        let before = self.offset;
        let parsed = self.statement_unless(&TokenKind::End);
        if parsed.is_err() {
            (self.offset, self.next, self.depth) = (before, None, 0);
        }
        parsed
    }

    /// All that is left, as one expression.
    pub fn whole_expression(&mut self) -> Result<Expr, SyntaxError> {
        let expression = self.expression()?;
        if self.peek()?.kind == TokenKind::End { Ok(expression) } else { self.expected("nothing more") }
    }

    fn statement_unless(&mut self, closer: &TokenKind) -> Parsed<Option<Statement>> {
        while self.eat(';')? {}
        if self.peek()?.kind == *closer { Ok(None) } else { self.statement().map(Some) }
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let name = self.path("a statement")?;
        let start = name.offset;
        if name.text.contains('.') {
            let message =
                "a statement cannot start with a dotted name; a field is set as in `joint arm.elbow->rest = 0;`";
            return Err(self.source.error(start, message).into());
        }
        let kind = if self.eat('=')? {
            StatementKind::Assign { name, value: self.expression()? }
        } else if self.eat('(')? {
            StatementKind::Call { name, arguments: self.items()? }
        } else if name.text == "connect" {
            self.connect()?
        } else {
            StatementKind::Block(self.nested(|parser| parser.block(name))?)
        };
        let is_ended = match kind {
            StatementKind::Block(_) => true,
            StatementKind::Call { .. } | StatementKind::Assign { .. } => {
                self.is_last_semicolon_optional && self.depth == 0 && self.peek()?.kind == TokenKind::End
            }
            _ => false,
        };
        if !is_ended {
            self.expect(';', "`;`")?;
        }
        Ok(Statement { span: start..self.offset, kind })
    }

    fn connect(&mut self) -> Parsed<StatementKind> {
        let first = self.path("a site")?;
        let span = self.peek()?.span.clone();
        if &self.source.text()[span] != "to" {
            return self.expected("`to`");
        }
        self.take()?;
        Ok(StatementKind::Connect { first, second: self.path("a site")? })
    }

    fn block(&mut self, kind: Word) -> Parsed<Block> {
        let file = if self.eat('[')? { Some(self.file_name()?) } else { None };
        let name = if self.peek()?.kind == TokenKind::Path { Some(self.path("a name")?) } else { None };
        let body = if self.eat('{')? {
            Some(self.body(self.offset - 1)?)
        } else if name.is_some() && self.peek()?.kind == TokenKind::Arrow {
            self.take()?;
            Some(vec![self.statement()?])
        } else if file.is_some() {
            self.expect(';', "`{` or `;`")?;
            None
        } else if name.is_some() {
            return self.expected("`{` or `->`");
        } else {
            return self.expected(&format!("`=`, `(` or a name after `{}`", kind.text));
        };
        Ok(Block { kind, file, name, body })
    }

    fn file_name(&mut self) -> Parsed<Word> {
        let TokenKind::Text(text) = self.peek()?.kind.clone() else { return self.expected("a file's name in quotes") };
        let offset = self.take()?.span.start;
        self.expect(']', "`]`")?;
        Ok(Word { text, offset })
    }

    fn body(&mut self, opened_at: usize) -> Parsed<Vec<Statement>> {
        let mut body = Vec::new();
        loop {
            while self.eat(';')? {}
            if self.eat('}')? {
                body.shrink_to_fit();
                return Ok(body);
            }
            if self.peek()?.kind == TokenKind::End {
                return Err(SyntaxError::incomplete(self.source.error(opened_at, "this `{` has no closing `}`")));
            }
            body.push(self.statement()?);
        }
    }

    fn expression(&mut self) -> Parsed<Expr> {
        self.chain("+-", |parser| parser.chain("*/", Self::signed))
    }

    fn chain(&mut self, operators: &str, operand: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        let first = operand(self)?;
        let operations = self.operations(operators, operand)?;
        Ok(self.chained(first, operations))
    }

    fn operations(&mut self, operators: &str, operand: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Vec<Operation>> {
        let mut operations = Vec::new();
        while let TokenKind::Mark(operator) = self.peek()?.kind
            && operators.contains(operator)
        {
            operations.push(Operation { operator, offset: self.take()?.span.start, operand: operand(self)? });
        }
        operations.shrink_to_fit();
        Ok(operations)
    }

    fn chained(&self, first: Expr, operations: Vec<Operation>) -> Expr {
        if operations.is_empty() {
            return first;
        }
        Expr { span: first.offset()..self.offset, kind: ExprKind::Chain(Box::new(first), operations) }
    }

    fn signed(&mut self) -> Parsed<Expr> {
        self.nested(|parser| {
            let start = parser.peek()?.span.start;
            if parser.eat('-')? {
                let kind = ExprKind::Negated(Box::new(parser.signed()?));
                return Ok(Expr { span: start..parser.offset, kind });
            }
            parser.eat('+')?;
            let base = parser.operand()?;
            let powers = parser.operations("^", Self::signed)?;
            Ok(parser.chained(base, powers))
        })
    }

    fn operand(&mut self) -> Parsed<Expr> {
        if !matches!(
            self.peek()?.kind,
            TokenKind::Number(..) | TokenKind::Text(_) | TokenKind::Path | TokenKind::Mark('(' | '$')
        ) {
            return self.expected("a value");
        }
        let Token { kind, span } = self.take()?;
        let written = &self.source.text()[span.clone()];
        let kind = match kind {
            TokenKind::Number(value, dimension) => ExprKind::Number(value, dimension),
            TokenKind::Text(_) if written.starts_with(super::LONG_QUOTE) => ExprKind::LongText,
            TokenKind::Text(text) => ExprKind::Text(text),
            TokenKind::Mark('$') => ExprKind::Ask,
            TokenKind::Path if self.eat('(')? => ExprKind::Call(written.to_owned(), self.items()?),
            TokenKind::Path => ExprKind::Path(written.to_owned()),
            _ => ExprKind::List(self.items()?),
        };
        Ok(Expr { span: span.start..self.offset, kind })
    }

    /// What follows a `(`.
    fn items(&mut self) -> Parsed<Vec<Expr>> {
        let mut items = Vec::new();
        while !self.eat(')')? {
            items.push(self.expression()?);
            if !self.eat(',')? {
                self.expect(')', "`,` or `)`")?;
                break;
            }
        }
        items.shrink_to_fit();
        Ok(items)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return Err(self.source.error(self.offset, format!("this is nested more than {MAX_DEPTH} deep")).into());
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn path(&mut self, wanted: &str) -> Parsed<Word> {
        if self.peek()?.kind != TokenKind::Path {
            return self.expected(wanted);
        }
        let span = self.take()?.span;
        Ok(Word { offset: span.start, text: self.source.text()[span].to_owned() })
    }

    fn peek(&mut self) -> Parsed<&Token> {
        let token = self.next.take().map_or_else(|| token_at(self.source, self.offset), Ok)?;
        Ok(self.next.insert(token))
    }

    fn take(&mut self) -> Parsed<Token> {
        let token = self.next.take().map_or_else(|| token_at(self.source, self.offset), Ok)?;
        self.offset = token.span.end;
        Ok(token)
    }

    fn eat(&mut self, mark: char) -> Parsed<bool> {
        if self.peek()?.kind == TokenKind::Mark(mark) { self.take().map(|_| true) } else { Ok(false) }
    }

    fn expect(&mut self, mark: char, wanted: &str) -> Parsed<()> {
        if self.eat(mark)? { Ok(()) } else { self.expected(wanted) }
    }

    fn expected<T>(&mut self, wanted: &str) -> Parsed<T> {
        let span = self.peek()?.span.clone();
        let (before, found) = (&self.source.text()[..self.offset], &self.source.text()[span.clone()]);
        if found.is_empty() {
            let message = format!("expected {wanted}, but the text ends");
            return Err(SyntaxError::incomplete(self.source.error(self.offset, message)));
        }
        let is_loose_unit = Unit::from_symbol(found).is_some() && before.ends_with(|last: char| last.is_ascii_digit());
        let hint = if is_loose_unit { "; a unit touches its number" } else { "" };
        // A forgotten `;` is blamed on the line that lacks it.
        let offset = if wanted == "`;`" { self.offset } else { span.start };
        let found = &found[..found.floor_char_boundary(40)];
        Err(self.source.error(offset, format!("expected {wanted}, not `{found}`{hint}")).into())
    }
}
