//! Reads environments, figures, postures and lone psurfs.
//!
//! Statements change a draft of each figure that they mention. Whatever refers to another thing by name waits until the
//! end of the file, so the order of statements matters little. Only then do the drafts replace the figures, in a copy of
//! the environment that is kept if all went well.

mod attribute;
mod constraint;
mod document;
mod draft;
mod embedded;
mod fields;
mod figure;
mod files;
mod finish;
mod joint;
mod kept;
mod references;
mod segment;
mod session;
mod skin;

use crate::syntax::{Statement, Variables};
use crate::{Environment, Extensions, FigureId, Name};
use document::{Document, Parsed};
use pantin_files::{Diagnostic, FilePath, Finder, Source};
use session::Session;
use std::borrow::Cow;

type Result<T> = std::result::Result<T, Diagnostic>;

/// What a read did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// The figures that were made or reopened, in order of first mention.
    pub figures: Vec<FigureId>,
    /// Files that are missing, and likely mistakes.
    pub warnings: Vec<Diagnostic>,
}

/// Reads peabody into an environment. After an error, the environment is as it was.
///
/// ```
/// use pantin_files::{Finder, Source};
/// use peabody::{Environment, Reader};
///
/// let mut environment = Environment::default();
/// let source = Source::new("typed", "site world.mark->location = trans(1m, 0, 0);");
/// Reader::new(&Finder::default()).read_source(&mut environment, &source, None)?;
/// let mark = environment.find_site("world.mark").expect("it was just made");
/// assert_eq!(environment.site_frame(mark).translation.x, 100.0);
/// # Ok::<(), pantin_files::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    finder: &'a Finder,
    extensions: Option<&'a Extensions>,
}

impl<'a> Reader<'a> {
    /// The extensions of the files that it reads. Any other is read as an environment.
    pub const FILE_EXTENSIONS: &'static [&'static str] = &["env", "fig", "post", "pss", pantin_psurf::BINARY_EXTENSION];

    /// `finder` looks for the files that others name.
    pub fn new(finder: &'a Finder) -> Self {
        Self { finder, extensions: None }
    }

    /// The same, knowing more fields and blocks.
    pub fn extended(self, extensions: &'a Extensions) -> Self {
        Self { extensions: Some(extensions), ..self }
    }

    /// Reads a file, as its extension says.
    ///
    /// A figure or psurf file makes the figure `name`, or one named after the file, or reopens the one that it made
    /// before. A posture goes to the figure `name`, or else to the only one that has its joints.
    pub fn read_file(&self, environment: &mut Environment, file: &FilePath, name: Option<Name>) -> Result<Outcome> {
        self.run(environment, |session| match &*file.extension() {
            "fig" => session.figure_file(file, name),
            "post" => session.posture_file(file, name),
            _ if files::is_psurf(file) => session.psurf_file(file, name),
            _ => session.environment_file(&Parsed::read(file)?, name),
        })
    }

    /// Reads a file with any extension as a posture for `figure`. Joints that it lacks are passed over with a warning.
    pub fn read_posture(&self, environment: &mut Environment, file: &FilePath, figure: FigureId) -> Result<Outcome> {
        let name = environment.figure(figure).ok_or(crate::ModelError::Deleted(crate::Kind::Figure))?.name().clone();
        self.run(environment, |session| session.posture_file(file, Some(name)))
    }

    /// Reads text as an environment. The files that it names are looked for beside `file` first.
    pub fn read_source(
        &self,
        environment: &mut Environment,
        source: &Source,
        file: Option<&FilePath>,
    ) -> Result<Outcome> {
        let parsed = Parsed::new(Cow::Borrowed(source), file.cloned())?;
        self.run(environment, |session| session.environment_file(&parsed, None))
    }

    /// Like [`read_source`](Self::read_source), for statements that have been parsed from `source` already.
    pub fn read_statements(
        &self,
        environment: &mut Environment,
        statements: &[Statement],
        source: &Source,
        file: Option<&FilePath>,
    ) -> Result<Outcome> {
        let (mut document, mut rest) = (Document::new(Cow::Borrowed(source), file.cloned()), Vec::new());
        for statement in statements {
            if !document.absorb(statement)? {
                rest.push(statement);
            }
        }
        let nameless = file.map(|file| Name::legalize(&file.stem()));
        self.run(environment, |session| session.statements(document.into(), rest, Variables::default(), nameless))
    }

    /// Runs one statement of a script, which was parsed from `source`, with the script's variables.
    pub fn run_statement(
        &self,
        environment: &mut Environment,
        statement: &Statement,
        source: &Source,
        file: Option<&FilePath>,
        variables: &Variables,
    ) -> Result<Outcome> {
        let document = Document::new(Cow::Borrowed(source), file.cloned()).into();
        self.run(environment, |session| {
            session.statements(document, std::slice::from_ref(statement), variables.clone(), None)
        })
    }

    fn run<'b>(
        &self,
        environment: &mut Environment,
        read: impl FnOnce(&mut Session<'b>) -> Result<()>,
    ) -> Result<Outcome>
    where
        'a: 'b,
    {
        static NONE: std::sync::LazyLock<Extensions> = std::sync::LazyLock::new(Extensions::default);
        let mut session = Session::new(environment.clone(), self.finder, self.extensions.unwrap_or(&NONE));
        read(&mut session)?;
        let figures = session.finish()?;
        *environment = session.environment;
        Ok(Outcome { figures, warnings: session.warnings })
    }
}
