//! From a library's path to its text.

use std::path::Path;

use crate::text::{decode, read, tidy};
use crate::{Error, Result};

/// The most bytes of a library, once unzipped.
const MAX_BYTES: u64 = 1 << 30;

/// The text of a Liberty file: unzipped, without a byte-order mark, and with `\n` line ends.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let failed = |source| {
        Error::io(
            format!("cannot read the library {}", path.display()),
            source,
        )
    };
    Ok(tidy(decode(read(path, MAX_BYTES).map_err(failed)?)))
}
