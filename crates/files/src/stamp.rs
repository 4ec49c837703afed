//! Telling that somebody else has changed a file, and keeping what they made of it.

use crate::Diagnostic;
use std::fs::File;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

/// Equal for a file whose bytes are the same. Dates would not do: they are coarse, and copying changes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(u64);

impl Stamp {
    /// That of an ordinary file that can be read.
    pub fn of(path: &Path) -> Option<Self> {
        let file = path.is_file().then(|| File::open(path))?.ok()?;
        let (mut reader, mut hasher) = (BufReader::with_capacity(1 << 16, file), DefaultHasher::new());
        while let bytes @ [_, ..] = reader.fill_buf().ok()? {
            hasher.write(bytes);
            let length = bytes.len();
            reader.consume(length);
        }
        Some(Self(hasher.finish()))
    }
}

/// Copies `a.jcl` to `a.theirs.jcl`, or to `a.theirs2.jcl` if that is taken, where no later save will replace it.
pub fn keep_their_version(path: &Path) -> Result<PathBuf, Diagnostic> {
    let extension = path.extension().map(|extension| format!(".{}", extension.display())).unwrap_or_default();
    let copy = || {
        let mut number = String::new();
        for next in 2_u64.. {
            let name = path.with_extension(format!("theirs{number}{extension}"));
            match File::create_new(&name) {
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => number = next.to_string(),
                made => return made.and_then(|_| std::fs::copy(path, &name)).map(|_| name),
            }
        }
        Err(io::ErrorKind::AlreadyExists.into())
    };
    copy().map_err(|cause| Diagnostic::error(format!("cannot keep the other version of `{}`: {cause}", path.display())))
}
