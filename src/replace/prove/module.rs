//! Proves a new module from its own text.

use crate::check::{CheckOptions, UseTools, check};
use crate::formats::{Export, Format};
use crate::plan::Design;
use crate::tools::Scratch;
use crate::{Error, Result};

/// The proof covers every input, so the simulation before it can be short.
const PROOF_VECTORS: u64 = 256;

/// The Verilog of a design without its hints, if `check --prove` accepts it, or else the report.
pub(crate) fn proved_verilog(
    scratch: &Scratch,
    design: &Design,
    module: &str,
) -> Result<std::result::Result<String, String>> {
    let (export, mut bytes) = (
        Export::new(design, Format::Verilog, Some(module))?,
        Vec::new(),
    );
    export
        .write(&mut bytes)
        .map_err(|error| Error::io("cannot write a module", error))?;
    scratch.write("module.v", &bytes)?;
    let options = CheckOptions {
        prove: true,
        tools: UseTools::Never,
        vectors: Some(PROOF_VECTORS),
        liberty: design.options.liberty.clone(),
        more_liberty: design.options.more_liberty.clone(),
        ..CheckOptions::default()
    };
    let report = check(scratch.path("module.v"), &options)?;
    if !report.passed() {
        return Ok(Err(report.to_string()));
    }
    // The header would make the whole design pass for a file of `gen`.
    let text = String::from_utf8_lossy(&bytes);
    let code: String = text
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("//"))
        .collect();
    Ok(Ok(format!(
        "\n// Built and proved by mulsmith: {}\n{}\n",
        design.formula,
        code.trim()
    )))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::{Options, generate_formula};
    use crate::spec::{Formula, Signs};
    use crate::tools::DEFAULT_TIME_LIMIT;

    #[test]
    fn a_module_that_computes_another_formula_is_not_proved() -> Result<()> {
        let scratch = Scratch::new(DEFAULT_TIME_LIMIT, None)?;
        let formula = |text| Formula::parse(text, 3, Signs::Unsigned, &[]);
        let mut design = generate_formula(&formula("x*y + 2")?, &Options::default())?;
        assert!(proved_verilog(&scratch, &design, "m")?.is_ok());
        design.formula = formula("x*y + 3")?;
        assert!(proved_verilog(&scratch, &design, "m")?.is_err());
        Ok(())
    }
}
