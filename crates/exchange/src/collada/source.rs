//! Arrays of numbers, and the inputs and accessors that say how to read them.

use super::Library;
use crate::reading::parse_number;
use crate::xml::Element;
use glam::DVec3;
use pantin_files::Diagnostic;

pub(super) type Parse = fn(&str) -> Result<f64, String>;

pub(super) fn input<'a>(of: Element<'a>, semantic: &str) -> Option<Element<'a>> {
    of.children("input").find(|input| input.attribute("semantic") == Some(semantic))
}

/// A count or an offset. No honest one is larger, and sums of these cannot overflow.
pub(super) fn small_number(element: Element<'_>, name: &str, default: u16) -> Result<usize, Diagnostic> {
    let number = element.attribute(name).map_or(Ok(default), |text| text.trim().parse());
    number.map(usize::from).map_err(|_| element.error_in(name, "expected a small whole number"))
}

pub(super) fn indices<T: std::str::FromStr>(list: Element<'_>) -> Result<Vec<T>, Diagnostic> {
    list.words()
        .map(|word| word.parse().map_err(|_| list.error(format!("expected an index, found `{word:.40}`"))))
        .collect()
}

/// A `<source>`.
#[derive(Clone, Copy)]
pub(super) struct Source<'a>(Element<'a>);

impl<'a> Source<'a> {
    /// The one that an input of `owner` names.
    pub(super) fn of(input: Element<'a>, owner: Element<'a>, library: &Library<'a>) -> Result<Self, Diagnostic> {
        // Exporters reuse an id in several meshes, and mean the nearest.
        let id = input.required("source")?.strip_prefix('#');
        let nearest = owner.children("source").find(|source| source.peek("id") == id);
        nearest.map_or_else(|| library.follow("source", input, "source"), Ok).map(Self)
    }

    fn array(self) -> Result<Element<'a>, Diagnostic> {
        let array = self.0.elements().find(|child| child.name().ends_with("_array"));
        array.ok_or_else(|| self.0.error("this <source> has no <float_array>"))
    }

    pub(super) fn names(self) -> Result<Vec<&'a str>, Diagnostic> {
        Ok(self.array()?.words().collect())
    }

    pub(super) fn numbers(self, parse: Parse) -> Result<Vec<f64>, Diagnostic> {
        let array = self.array()?;
        array
            .words()
            .map(|word| array.number(word, parse))
            .collect::<Result<_, _>>()
            .map_err(|cause| array.error(cause))
    }

    /// Pairs are given a zero third part.
    pub(super) fn vectors(self, parse: Parse) -> Result<Vec<DVec3>, Diagnostic> {
        let accessor = self.0.descendant("accessor").map_or_else(|| self.array(), Ok)?;
        let params: Vec<_> = accessor.children("param").collect();
        let offset = small_number(accessor, "offset", 0)?;
        let stride = small_number(accessor, "stride", if params.len() == 2 { 2 } else { 3 })?;
        // A parameter with no name is skipped, unless the exporter has named none.
        let is_named = |param: &Element<'_>| param.attribute("name").is_some_and(|name| !name.is_empty());
        let mut parts: Vec<_> = (0..params.len()).filter(|&part| is_named(&params[part])).collect();
        if parts.is_empty() || parts.len() == params.len() {
            parts = vec![0, 1, 2];
        }
        let vector = |item: &[f64]| {
            [0, 1, 2].map(|axis| parts.get(axis).and_then(|&part| item.get(part)).map_or(0.0, |&part| part))
        };
        let numbers = self.numbers(parse)?;
        Ok(numbers.get(offset..).unwrap_or_default().chunks_exact(stride.max(1)).map(vector).map(DVec3::from).collect())
    }
}

/// The vertices of a `<mesh>`.
pub(super) fn positions<'a>(mesh: Element<'a>, library: &Library<'a>) -> Result<Vec<DVec3>, Diagnostic> {
    let vertices = mesh.required_child("vertices")?;
    let positions = input(vertices, "POSITION").ok_or_else(|| vertices.error("these vertices have no POSITION"))?;
    Source::of(positions, mesh, library)?.vectors(parse_number)
}
