//! Adding fields and blocks to the language.

use crate::syntax::Value;
use crate::{Environment, FigureId, JointId, Properties, SegmentId, SiteId};
use pantin_files::Diagnostic;
use std::fmt;
use std::sync::Arc;

type Check = dyn Fn(Value) -> Result<Value, Diagnostic> + Send + Sync;
type Action = dyn Fn(&mut Environment, &BlockRead) -> Result<(), Diagnostic> + Send + Sync;

/// Fields and blocks that a [`Reader`](crate::Reader) knows besides its own.
///
/// Their values live in the [`Properties`] of whatever holds them, so they are copied, undone and written back with it.
/// Defining one adds checks with errors that point into the file, warnings about misspellings, and code to run.
///
/// ```
/// use pantin_files::{Finder, Source};
/// use peabody::syntax::{Dimension, Value};
/// use peabody::{Environment, Extensions, Reader};
///
/// let mut extensions = Extensions::default();
/// extensions.field("figure", "payload", |value| value.to_number(Dimension::Mass).map(Value::mass));
///
/// let finder = Finder::default();
/// let source = Source::new("cell.env", "figure arm { payload = 5cm; }");
/// let error = Reader::new(&finder).extended(&extensions).read_source(&mut Environment::default(), &source, None);
/// assert!(error.unwrap_err().to_string().starts_with("cell.env:1:24: error: expected a mass"));
/// ```
#[derive(Clone, Default)]
pub struct Extensions {
    fields: Vec<(String, String, Arc<Check>)>,
    blocks: Vec<(String, Arc<Action>)>,
}

impl Extensions {
    /// Defines the field `name` in blocks of a `kind`: one of the language's, one of your own, or `environment` for
    /// what is outside any block. `check` refuses a value, or returns what is to be kept.
    ///
    /// The language's own fields cannot be replaced.
    pub fn field(
        &mut self,
        kind: &str,
        name: &str,
        check: impl Fn(Value) -> Result<Value, Diagnostic> + Send + Sync + 'static,
    ) -> &mut Self {
        self.fields.push((kind.to_owned(), name.to_owned(), Arc::new(check)));
        self
    }

    /// Defines a `kind` of block, to stand alone or in a figure, segment, site or joint. `action` runs for each one
    /// after the whole file is read, and may change the scene or refuse the file.
    ///
    /// It runs again whenever a saved scene is opened, so running twice must do no more than running once.
    pub fn block(
        &mut self,
        kind: &str,
        action: impl Fn(&mut Environment, &BlockRead) -> Result<(), Diagnostic> + Send + Sync + 'static,
    ) -> &mut Self {
        self.blocks.push((kind.to_owned(), Arc::new(action)));
        self
    }

    pub(crate) fn fields_of(&self, kind: &str) -> impl Iterator<Item = (&str, &Check)> {
        self.fields.iter().filter(move |(own, ..)| own == kind).map(|(_, name, check)| (&**name, &**check))
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = (&str, &Action)> {
        self.blocks.iter().map(|(kind, action)| (&**kind, &**action))
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields = self.fields.iter().map(|(kind, name, _)| format!("{kind}->{name}"));
        f.debug_set().entries(self.blocks().map(|(kind, _)| kind)).entries(fields).finish()
    }
}

/// A block of an added kind, as it stands once its file is read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BlockRead {
    /// What holds it.
    pub owner: Owner,
    /// Empty if it has none.
    pub name: String,
    /// Its fields and blocks.
    pub properties: Properties,
}

/// Something that has [`Properties`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Owner {
    Environment,
    Figure(FigureId),
    Segment(SegmentId),
    Site(SiteId),
    Joint(JointId),
}

impl Owner {
    /// The figure that it is, or is part of.
    pub fn figure(self) -> Option<FigureId> {
        match self {
            Self::Environment => None,
            Self::Figure(id) => Some(id),
            Self::Segment(id) => Some(id.figure),
            Self::Site(id) => Some(id.figure),
            Self::Joint(id) => Some(id.figure),
        }
    }

    /// Its properties, unless it was deleted.
    pub fn properties(self, environment: &Environment) -> Option<&Properties> {
        match self {
            Self::Environment => Some(environment.properties()),
            Self::Figure(id) => environment.figure(id).map(|figure| figure.properties()),
            Self::Segment(id) => environment.segment(id).map(|segment| &segment.properties),
            Self::Site(id) => environment.site(id).map(|site| &site.properties),
            Self::Joint(id) => environment.joint(id).map(|joint| &joint.properties),
        }
    }

    /// The same part of a copy of its figure.
    pub(crate) fn in_figure(self, copy: FigureId) -> Self {
        match self {
            Self::Environment => self,
            Self::Figure(_) => Self::Figure(copy),
            Self::Segment(id) => Self::Segment(copy.part(id.key)),
            Self::Site(id) => Self::Site(copy.part(id.key)),
            Self::Joint(id) => Self::Joint(copy.part(id.key)),
        }
    }
}
