//! The words of a file. Blanks, commas and semicolons part them, and `#` starts a comment.

use pantin_files::{Diagnostic, Place, Source};

pub(crate) struct Words<'a> {
    source: &'a Source,
    rest: &'a str,
    /// Where the last word that was taken starts.
    last: usize,
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';')
}

impl<'a> Words<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        let mut words = Self { source, rest: source.text(), last: 0 };
        words.skip(0);
        words
    }

    fn skip(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start_matches(is_gap);
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').unwrap_or_default().1.trim_start_matches(is_gap);
        }
    }

    fn peek(&self) -> &'a str {
        self.rest.split(|own| is_gap(own) || own == '#').next().unwrap_or_default()
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub(crate) fn is_at_number(&self) -> bool {
        self.rest.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first))
    }

    /// How many words the next one's line has, from that one on.
    pub(crate) fn left_on_line(&self) -> usize {
        let line = self.rest.split(['\n', '#']).next().unwrap_or_default();
        line.split(is_gap).filter(|word| !word.is_empty()).count()
    }

    /// Where the last word is. It is cheap to ask, and the place is found only for an error.
    pub(crate) fn here(&self) -> impl Fn() -> Place + Copy + use<'a> {
        let (source, offset) = (self.source, self.last);
        move || source.place(offset)
    }

    /// The next word, as `read` understands it. `wanted` names what it should be.
    pub(crate) fn take<T>(&mut self, wanted: &str, read: impl FnOnce(&'a str) -> Option<T>) -> Result<T, Diagnostic> {
        let word = self.peek();
        self.last = self.source.text().len() - self.rest.len();
        self.skip(word.len());
        let found = || if word.is_empty() { "the end of the file".to_owned() } else { format!("`{word:.40}`") };
        let value = Some(word).filter(|word| !word.is_empty()).and_then(read);
        value.ok_or_else(|| self.source.error(self.last, format!("expected {wanted}, not {}", found())))
    }

    pub(crate) fn number(&mut self) -> Result<f64, Diagnostic> {
        self.take("a number", |word| word.parse().ok().filter(|number: &f64| number.is_finite()))
    }

    pub(crate) fn whole<T: std::str::FromStr>(&mut self) -> Result<T, Diagnostic> {
        self.take("a whole number", |word| word.parse().ok())
    }

    /// As in `1,5 2 3`, which would otherwise be a point and a weight.
    fn is_at_decimal_commas(&self) -> bool {
        const LONGEST_POINT: usize = 200;
        let line = self.rest[..self.rest.floor_char_boundary(LONGEST_POINT)].split(['\n', '#']).next();
        let cells = line.unwrap_or_default().split([' ', '\t', ';']).filter(|cell| !cell.is_empty());
        let cells: Vec<_> = cells.take(3).map(|cell| cell.trim_matches(',')).collect();
        let is_number = |cell: &&str| !cell.is_empty() && cell.replace(',', ".").parse::<f64>().is_ok();
        cells.len() == 3 && cells.iter().all(is_number) && cells.iter().any(|cell| cell.contains(','))
    }

    pub(crate) fn position(&mut self) -> Result<glam::DVec3, Diagnostic> {
        if self.is_at_decimal_commas() {
            let offset = self.source.text().len() - self.rest.len();
            return Err(self.source.error(offset, "write decimals with a point, since a comma parts two numbers"));
        }
        Ok([self.number()?, self.number()?, self.number()?].into())
    }
}
