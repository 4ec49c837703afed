//! Which elements and attributes a reader has asked about, and so which it has not.

use super::Dialect;
use crate::unread::{Unread, is_among};
use pantin_files::Source;
use roxmltree::{Attribute, Node, NodeId};
use std::cell::RefCell;
use std::collections::HashSet;

pub(super) struct Visits<'a> {
    pub(super) source: &'a Source,
    pub(super) dialect: &'static Dialect,
    elements: RefCell<HashSet<NodeId>>,
    /// By where they start.
    attributes: RefCell<HashSet<usize>>,
    pub(super) noted: RefCell<Unread>,
}

impl<'a> Visits<'a> {
    pub(super) fn new(source: &'a Source, dialect: &'static Dialect) -> Self {
        let (elements, attributes, noted) = Default::default();
        Self { source, dialect, elements, attributes, noted }
    }

    pub(super) fn add_element(&self, element: Node<'_, '_>) {
        self.elements.borrow_mut().insert(element.id());
    }

    pub(super) fn add_attribute(&self, attribute: &Attribute<'_, '_>) {
        self.attributes.borrow_mut().insert(attribute.range().start);
    }

    /// What the reader noted itself, and all that it passed over in the elements that it did look into.
    pub(super) fn unread(&self, root: Node<'_, '_>) -> Unread {
        let (elements, attributes, mut unread) = (self.elements.borrow(), self.attributes.borrow(), self.noted.take());
        for parent in root.descendants().filter(|node| elements.contains(&node.id())) {
            let parent_name = parent.tag_name().name();
            let is_listed = |name, list| is_among(name, list) || is_among(&format!("{parent_name}/{name}"), list);
            for attribute in parent.attributes().filter(|attribute| !attributes.contains(&attribute.range().start)) {
                if !is_listed(attribute.name(), self.dialect.harmless_attributes) {
                    let thing = format!("`{:.40}` of <{parent_name}>", attribute.name());
                    unread.note(thing, |thing| self.source.error(attribute.range().start, thing));
                }
            }
            for child in parent.children().filter(|child| child.is_element() && !elements.contains(&child.id())) {
                if says_anything(child) && !is_listed(child.tag_name().name(), self.dialect.harmless_elements) {
                    let thing = format!("<{:.40}> in <{parent_name}>", child.tag_name().name());
                    unread.note(thing, |thing| self.source.error(child.range().start, thing));
                }
            }
        }
        unread
    }
}

fn says_anything(element: Node<'_, '_>) -> bool {
    let has_words = |child: Node<'_, '_>| child.is_text() && child.text().is_some_and(|text| !text.trim().is_empty());
    element.attributes().len() > 0 || element.children().any(|child| child.is_element() || has_words(child))
}
