//! Data goes to standard output, and everything else to standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use crate::formats::PendingFile;
use crate::{Error, Result};

/// Writes to standard output. A reader that has left is no failure, and changes no exit code.
pub fn data(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = io::stdout().lock();
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("cannot write to standard output", error))
        }
        _ => Ok(()),
    }
}

pub fn json(value: &impl serde::Serialize) -> Result<()> {
    data(|out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

pub fn progress(line: &str) {
    note(format_args!("... {line}"));
}

/// One line on standard error. If that is closed, there is nobody left to tell.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// The name of standard output among output files.
pub const STANDARD: &str = "-";

/// Refuses to let an output `file` or standard output overwrite an input, or each other.
pub fn protect(inputs: &[impl AsRef<Path>], file: Option<&Path>) -> Result<()> {
    let outputs: Vec<_> = [Path::new(STANDARD)].into_iter().chain(file).collect();
    PendingFile::protect(inputs, &outputs)
}
