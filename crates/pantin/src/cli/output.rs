//! Standard output.

use anyhow::Context;
use std::io::{self, BufWriter, ErrorKind, Write};

/// A reader that has gone away is no error.
pub(super) fn write_standard_output(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(cause).context("cannot write the output"),
        _ => Ok(()),
    }
}
