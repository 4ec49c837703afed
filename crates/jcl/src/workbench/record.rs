//! The statements that led to the scene. It is a linked list, so each undo snapshot holds its own for one pointer.

use super::Workbench;
use pantin_files::{FilePath, Source, canonical, relative_name};
use peabody::syntax::Value;
use std::fmt::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A recorded argument, or part of a statement.
pub(super) enum Piece {
    Text(String),
    /// Not copied, since it can be the whole of a saved scene.
    Excerpt(Arc<Source>, Range<usize>),
    /// Absolute, and spelled only when it is known where the script will lie.
    Path(PathBuf),
}

pub(super) enum Entry {
    Call(String, Vec<Piece>),
    Time(u32),
    /// An assignment or a peabody statement, as it was written.
    Statement(Vec<Piece>),
}

struct Link {
    entry: Entry,
    earlier: Record,
}

#[derive(Clone, Default)]
pub(super) struct Record(Option<Arc<Link>>);

impl Piece {
    pub(super) fn file(file: &FilePath) -> Self {
        match file {
            FilePath::Disk(path) => Self::Path(canonical(path)),
            _ => Self::Text(Value::from(file.to_string()).to_string()),
        }
    }

    fn spell(&self, folder: Option<&Path>) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Excerpt(source, span) => source.text()[span.clone()].to_owned(),
            Self::Path(path) => {
                let near = folder.and_then(|folder| relative_name(path, folder));
                Value::from(near.unwrap_or_else(|| path.display().to_string())).to_string()
            }
        }
    }
}

impl Record {
    pub(super) fn push(&mut self, entry: Entry) {
        let earlier = std::mem::take(self);
        self.0 = Some(Arc::new(Link { entry, earlier }));
    }

    /// Of a run of frames only the first and the last are kept: the first leaves the frame of the edit before it.
    pub(super) fn push_time(&mut self, frame: u32) {
        let is_time = |link: &&Link| matches!(link.entry, Entry::Time(_));
        if let [last, _] = self.links().take(2).take_while(is_time).collect::<Vec<_>>()[..] {
            *self = last.earlier.clone();
        }
        self.push(Entry::Time(frame));
    }

    /// The latest first.
    fn links(&self) -> impl Iterator<Item = &Link> {
        std::iter::successors(self.0.as_deref(), |link| link.earlier.0.as_deref())
    }
}

/// A link at a time, since a long record would overflow the stack.
impl Drop for Record {
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut link) = next.and_then(Arc::into_inner) {
            next = link.earlier.0.take();
        }
    }
}

impl Workbench {
    /// The commands that led to the scene, as JCL. Files are named from `folder`.
    pub fn recorded_script(&self, folder: Option<&Path>) -> String {
        let real_folder = folder.and_then(|folder| folder.canonicalize().ok());
        let folder = real_folder.as_deref().or(folder);
        let links: Vec<_> = self.state.record.links().collect();
        let mut script = String::new();
        for link in links.into_iter().rev() {
            match &link.entry {
                Entry::Call(name, pieces) => {
                    let arguments: Vec<_> = pieces.iter().map(|piece| piece.spell(folder)).collect();
                    writeln!(script, "{name}({});", arguments.join(", "))
                }
                Entry::Time(frame) => writeln!(script, "set_time({frame});"),
                Entry::Statement(pieces) => {
                    writeln!(script, "{}", pieces.iter().map(|piece| piece.spell(folder)).collect::<String>())
                }
            }
            .ok();
        }
        script
    }
}
