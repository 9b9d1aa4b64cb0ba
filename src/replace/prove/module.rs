//! Proves a new module from its own text.

use crate::Result;
use crate::check::{CheckOptions, UseTools, check};
use crate::plan::Design;
use crate::tools::Scratch;

/// The proof covers every input, so the simulation before it can be short.
const PROOF_VECTORS: u64 = 256;

/// Unless `check --prove` accepts this `file` of a design, its report.
pub(crate) fn module_fault(
    scratch: &Scratch,
    design: &Design,
    name: &str,
    file: &str,
) -> Result<Option<String>> {
    let path = format!("{name}.v");
    scratch.write(&path, file.as_bytes())?;
    let options = CheckOptions {
        prove: true,
        tools: UseTools::Never,
        vectors: Some(PROOF_VECTORS),
        liberty: design.options.liberty.clone(),
        more_liberty: design.options.more_liberty.clone(),
        ..CheckOptions::default()
    };
    let report = check(scratch.path(&path), &options)?;
    Ok((!report.passed()).then(|| report.to_string()))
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
        let fault = |design: &Design| {
            module_fault(
                &scratch,
                design,
                "m",
                &crate::replace::write::new_module(design, "m")?.0,
            )
        };
        assert!(fault(&design)?.is_none());
        design.formula = formula("x*y + 3")?;
        assert!(fault(&design)?.is_some());
        Ok(())
    }
}
