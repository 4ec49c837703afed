//! Elements that can blame their place. Asking one for a child, an attribute or its text counts as reading it.

use super::visits::Visits;
use crate::reading::parse_number;
use pantin_files::Diagnostic;
use roxmltree::Node;
use std::fmt::Display;
use std::hash::{Hash, Hasher};

#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    node: Node<'a, 'a>,
    visits: &'a Visits<'a>,
}

impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Eq for Element<'_> {}

impl Hash for Element<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.node.id().hash(state);
    }
}

impl<'a> Element<'a> {
    pub(super) fn new(node: Node<'a, 'a>, visits: &'a Visits<'a>) -> Self {
        Self { node, visits }
    }

    fn visited(self) -> Node<'a, 'a> {
        self.visits.add_element(self.node);
        self.node
    }

    /// Has `thing` named among what is not read, at this place.
    pub(crate) fn leave_out(self, thing: impl Display) {
        self.visits.noted.borrow_mut().note(thing, |thing| self.error(thing));
    }

    /// Likewise, where `thing` is a better name for this element than the one that it would be given.
    pub(crate) fn leave_out_whole(self, thing: impl Display) {
        self.leave_out(thing);
        self.accept_whole();
    }

    /// Counts all of it as read.
    pub(crate) fn accept_whole(self) {
        for node in self.node.descendants() {
            self.visits.add_element(node);
            node.attributes().for_each(|attribute| self.visits.add_attribute(&attribute));
        }
    }

    /// An attribute, for a search that does not count as reading.
    pub(crate) fn peek(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name)
    }

    /// Its children of a name, likewise.
    pub(crate) fn peek_children(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.node.children().filter(move |node| node.tag_name().name() == name).map(move |node| Self { node, ..self })
    }

    /// Without its namespace.
    pub(crate) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(crate) fn namespace(self) -> &'a str {
        self.node.tag_name().namespace().unwrap_or_default()
    }

    pub(crate) fn elements(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.visited().children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub(crate) fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub(crate) fn children(self, name: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.elements().filter(move |child| child.name() == name)
    }

    pub(crate) fn child(self, name: &'static str) -> Option<Self> {
        self.children(name).next()
    }

    pub(crate) fn descendant(self, name: &str) -> Option<Self> {
        self.descendants().find(|element| element.name() == name)
    }

    pub(crate) fn required_child(self, name: &'static str) -> Result<Self, Diagnostic> {
        self.child(name).ok_or_else(|| self.error(format!("this <{}> has no <{name}>", self.name())))
    }

    pub(crate) fn attribute(self, name: &str) -> Option<&'a str> {
        let attribute = self.visited().attribute_node(name)?;
        self.visits.add_attribute(&attribute);
        Some(attribute.value())
    }

    pub(crate) fn required(self, name: &str) -> Result<&'a str, Diagnostic> {
        self.attribute(name).ok_or_else(|| self.error(format!("this <{}> has no `{name}`", self.name())))
    }

    pub(crate) fn text(self) -> &'a str {
        self.visited()
            .children()
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .map(str::trim)
            .find(|text| !text.is_empty())
            .unwrap_or_default()
    }

    /// The words of its text, on both sides of any comments in it.
    pub(crate) fn words(self) -> impl Iterator<Item = &'a str> {
        self.visited().children().filter(Node::is_text).filter_map(|node| node.text()).flat_map(str::split_whitespace)
    }

    /// The numbers in its text.
    pub(crate) fn content<const N: usize>(self) -> Result<[f64; N], Diagnostic> {
        self.exactly(self.words()).map_err(|cause| self.error(cause))
    }

    /// The numbers in an attribute that must be there.
    pub(crate) fn numbers<const N: usize>(self, name: &str) -> Result<[f64; N], Diagnostic> {
        self.exactly(self.required(name)?.split_whitespace()).map_err(|cause| self.error_in(name, cause))
    }

    /// The numbers in an attribute, or `default` if it is absent or empty.
    pub(crate) fn numbers_or<const N: usize>(self, name: &str, default: [f64; N]) -> Result<[f64; N], Diagnostic> {
        if self.attribute(name).is_none_or(|text| text.trim().is_empty()) { Ok(default) } else { self.numbers(name) }
    }

    pub(crate) fn error(self, message: impl Display) -> Diagnostic {
        self.visits.source.error(self.node.range().start, message)
    }

    /// An error that points at one of its attributes.
    pub(crate) fn error_in(self, name: &str, message: impl Display) -> Diagnostic {
        self.visits
            .source
            .error(self.node.attribute_node(name).map_or(self.node.range(), |own| own.range()).start, message)
    }

    /// One word, with a decimal comma if the format allows that.
    pub(crate) fn number(self, word: &str, parse: fn(&str) -> Result<f64, String>) -> Result<f64, String> {
        let has_comma = self.visits.dialect.allows_decimal_commas && word.contains(',');
        if has_comma { parse(&word.replace(',', ".")).or_else(|_| parse(word)) } else { parse(word) }
    }

    fn exactly<'w, const N: usize>(self, words: impl Iterator<Item = &'w str>) -> Result<[f64; N], String> {
        let numbers = words.map(|word| self.number(word, parse_number)).collect::<Result<Vec<_>, _>>()?;
        let plural = if N == 1 { "" } else { "s" };
        numbers.try_into().map_err(|numbers: Vec<_>| format!("expected {N} number{plural}, found {}", numbers.len()))
    }
}
