//! Trees of blocks as text.

use super::Result;
use super::describe::call;
use super::embed::Embedder;
use super::files::Destination;
use super::node::{Entry, Node};
use crate::Geometry;
use crate::syntax::{Units, Value};
use crate::vocabulary::{FORMAT_VERSION, VERSION_FIELD};
use glam::DVec3;
use pantin_files::{Diagnostic, FilePath};
use pantin_psurf::Texture;
use std::collections::HashSet;

const MOST_ROWS_ON_A_LINE: usize = 4;
const INDENT: &str = "    ";

pub(super) struct Printer {
    pub(super) destination: Destination,
    units: Units,
    text: String,
    depth: usize,
    /// The kept fields so far, which the reader will take as variables.
    variables: HashSet<String>,
    /// Goes at the end, out of a reader's way.
    embedder: Embedder,
}

impl Printer {
    pub(super) fn new(units: Units, destination: Destination) -> Self {
        Self {
            destination,
            units,
            text: format!("{VERSION_FIELD} = {FORMAT_VERSION};\n"),
            depth: 0,
            variables: HashSet::new(),
            embedder: Embedder::default(),
        }
    }

    pub(super) fn finish(self) -> String {
        self.text + self.embedder.text()
    }

    pub(super) fn block(&mut self, node: &Node) -> Result<()> {
        let file = node.file.as_ref().map(|file| self.destination.rebased(file));
        if file.as_ref().is_some_and(|file| file.contains('\n')) {
            return Err(Diagnostic::error(format!(
                "the file of {} `{}` has a line break in its name",
                node.kind, node.name
            )));
        }
        let file = file.map(|file| format!("[\"{}\"]", file.replace('"', "\"\"")));
        let words = [Some(&node.kind), file.as_ref(), Some(&node.name).filter(|name| !name.is_empty())];
        let head = words.into_iter().flatten().map(String::as_str).collect::<Vec<_>>().join(" ");
        if self.depth == 0 {
            self.text.push('\n');
        }
        let takes_arrow = matches!(&*node.kind, "site" | "joint" | "jointcouple") && !node.name.is_empty();
        if node.is_empty() {
            self.line(&format!("{head}{}", if file.is_some() { ";" } else { " { }" }));
        } else if takes_arrow
            && node.children.is_empty()
            && let Some(only) = self.only_statement(node)?
        {
            self.line(&format!("{head}->{only}"));
        } else {
            self.line(&format!("{head} {{"));
            self.depth += 1;
            self.contents(node)?;
            self.depth -= 1;
            self.line("}");
        }
        Ok(())
    }

    fn only_statement(&mut self, node: &Node) -> Result<Option<String>> {
        match node.fields.first().filter(|_| node.fields.len() == 1) {
            Some((name, entry @ Entry::Value(_))) => Ok(self.statements(node, name, entry)?.pop()),
            Some((name, entry @ Entry::Kept(values))) if values.len() == 1 => {
                Ok(self.statements(node, name, entry)?.pop())
            }
            _ => Ok(None),
        }
    }

    /// As in Jack's files, a figure's fields follow its parts, and any other block's come first.
    pub(super) fn contents(&mut self, node: &Node) -> Result<()> {
        let children = |printer: &mut Self| node.children.values().try_for_each(|child| printer.block(child));
        if node.kind == "figure" {
            children(self)?;
        }
        for (name, entry) in &node.fields {
            self.statements(node, name, entry)?.iter().for_each(|statement| self.line(statement));
        }
        if node.kind == "figure" { Ok(()) } else { children(self) }
    }

    fn line(&mut self, line: &str) {
        self.text.extend(std::iter::repeat_n(INDENT, self.depth).chain([line, "\n"]));
    }

    fn statements(&mut self, node: &Node, name: &str, entry: &Entry) -> Result<Vec<String>> {
        let values = match entry {
            Entry::Connect([first, second]) => return Ok(vec![format!("connect {first} to {second};")]),
            Entry::Value(value) => vec![value.clone()],
            Entry::Kept(values) => values.clone(),
            Entry::Files(files) => files.iter().map(|file| self.destination.rebased(file).into()).collect(),
            Entry::Geometry(geometry) => {
                vec![self.geometry(if node.name.is_empty() { &node.kind } else { &node.name }, geometry)]
            }
            Entry::Weights(weights) => vec![self.embedder.weights(weights)],
            Entry::Texture(texture, found_at) => vec![self.texture(&node.name, texture, found_at.as_ref())],
        };
        if !values.iter().all(Value::is_finite) {
            let owner =
                if node.kind.is_empty() { "the scene".to_owned() } else { format!("{} `{}`", node.kind, node.name) };
            return Err(Diagnostic::error(format!("cannot write `{name}` of {owner}, which is not a finite number")));
        }
        if matches!(entry, Entry::Kept(_) | Entry::Files(_)) {
            self.variables.insert(name.to_owned());
        }
        Ok(values.into_iter().map(|value| format!("{name} = {};", self.value(value))).collect())
    }

    /// A long list of lists has a line for each.
    fn value(&self, value: Value) -> String {
        match self.unshadowed(value) {
            Value::List(rows) if rows.len() > MOST_ROWS_ON_A_LINE && matches!(rows[0], Value::List(_)) => {
                let indent = INDENT.repeat(self.depth);
                let rows: Vec<_> =
                    rows.iter().map(|row| format!("{indent}{INDENT}{}", row.in_units(self.units))).collect();
                format!("(\n{}\n{indent})", rows.join(",\n"))
            }
            other => other.in_units(self.units).to_string(),
        }
    }

    /// A bare name would be read as the variable of that name, if there is one.
    fn unshadowed(&self, value: Value) -> Value {
        match value {
            Value::Path(name) if self.variables.contains(&name) => call("name", [name.into()]),
            Value::List(items) => items.into_iter().map(|item| self.unshadowed(item)).collect(),
            Value::Call(name, items) => {
                Value::Call(name, items.into_iter().map(|item| self.unshadowed(item)).collect())
            }
            other => other,
        }
    }

    fn geometry(&mut self, segment: &str, geometry: &Geometry) -> Value {
        let found = geometry.file_name.as_ref().zip(geometry.found_at.as_ref());
        let name =
            match (found.and_then(|(name, found_at)| self.destination.reference(name, found_at)), &geometry.psurf) {
                (Some(name), _) => name,
                (None, None) => geometry.file_name.clone().unwrap_or_default(),
                (None, Some(psurf)) => return self.embedder.psurf(segment, psurf),
            };
        if geometry.scale == DVec3::ONE { name.into() } else { Value::Scaled(name, geometry.scale) }
    }

    fn texture(&mut self, attribute: &str, texture: &Texture, found_at: Option<&FilePath>) -> Value {
        let Some(bytes) = &texture.bytes else { return texture.file.clone().into() };
        match self.destination.texture(texture, found_at) {
            Some(name) => name.into(),
            // Where it once lay says nothing on another machine.
            None => {
                self.embedder.picture(attribute, bytes, texture.file.rsplit(['/', '\\']).next().unwrap_or_default())
            }
        }
    }
}
