//! Wavefront OBJ and its MTL material libraries.

mod map;
mod mtl;
mod read;
mod stated_unit;
mod write;

pub(crate) use read::{read, read_as_centimetres};
pub(crate) use write::write;

/// A line of either format.
struct Statement<'a> {
    keyword: &'a str,
    /// All that follows, as a name with spaces needs it.
    rest: &'a str,
}

impl<'a> Statement<'a> {
    /// The words after the keyword, up to a comment.
    fn words(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let before_comment = self.rest.split_once('#').map_or(self.rest, |(before, _)| before);
        before_comment.split(|c: char| c.is_whitespace() || c == '\\').filter(|word| !word.is_empty())
    }
}

/// Skips comments and empty lines. A line that ends in a backslash goes on in the next.
fn statements(mut text: &str) -> impl Iterator<Item = Statement<'_>> {
    std::iter::from_fn(move || {
        loop {
            text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\0');
            let is_comment = text.starts_with('#');
            let mut ends = text.match_indices('\n').map(|(at, _)| at);
            let end = ends.find(|&at| is_comment || !text[..at].trim_end_matches([' ', '\t']).ends_with('\\'));
            let line = &text[..end.unwrap_or(text.len())];
            text = &text[line.len()..];
            if !is_comment {
                let (keyword, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
                return (!line.is_empty()).then(|| Statement { keyword, rest: rest.trim() });
            }
        }
    })
}
