//! The Verilog of a new module.

use crate::formats::{Export, Format, unpair_carries};
use crate::plan::Design;
use crate::{Error, Result};

/// A design as `gen` would write it, which can be proved, and as it goes into the user's design.
pub(crate) fn new_module(design: &Design, name: &str) -> Result<(String, String)> {
    let (export, mut file) = (
        Export::new(design, Format::Verilog, Some(name))?,
        Vec::new(),
    );
    export
        .write(&mut file)
        .map_err(|error| Error::io("cannot write a module", error))?;
    // The header would make the whole design pass for a file of `gen`.
    let text = String::from_utf8_lossy(&file);
    let code: String = text
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("//"))
        .collect();
    let code = format!(
        "\n// Built and proved by mulsmith: {}\n{}\n",
        design.formula,
        unpair_carries(code.trim())
    );
    Ok((text.into_owned(), code))
}
