//! Standard output, and the files that a subcommand writes.

use super::Reported;
use crate::host::tell;
use anyhow::Context;
use pantin_files::{Diagnostic, FilesRead};
use std::io::{self, BufWriter, ErrorKind, Write};

/// A reader that has gone away is no error.
pub(super) fn write_standard_output(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(cause).context("cannot write the output"),
        _ => Ok(()),
    }
}

/// Starts noting the files that are read. One that the shell has made standard input counts too.
pub(super) fn watch_inputs() -> FilesRead {
    let inputs = FilesRead::watch();
    inputs.add("/dev/stdin".as_ref());
    inputs
}

/// Goes through all the writes, so that one that fails does not lose the others.
pub(super) fn write_each(writes: impl IntoIterator<Item = anyhow::Result<()>>) -> anyhow::Result<()> {
    let failures = writes.into_iter().filter_map(Result::err).inspect(report).count();
    if failures == 0 { Ok(()) } else { Err(Reported.into()) }
}

pub(super) fn report(error: &anyhow::Error) {
    if let Some(diagnostic) = error.downcast_ref::<Diagnostic>() {
        tell(diagnostic);
    } else if !error.is::<Reported>() {
        tell(Diagnostic::error(format!("{error:#}")));
    }
}
