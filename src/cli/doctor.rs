//! `mulsmith doctor`

use super::print::output;
use super::{Exit, TimeLimit};
use crate::Result;
use crate::tools::sources::{GET_SLANG, has_slang};
use crate::tools::{Scratch, Tool};

/// Lists every tool, and fails if one that `check` needs does not work.
pub fn run(time_limit: &TimeLimit) -> Result<Exit> {
    let scratch = Scratch::new(time_limit.duration(), Some(output::progress))?;
    let mut exit = Exit::Done;
    for tool in &Tool::ALL {
        let (name, purpose) = (tool.name, tool.purpose);
        let line = match version(&scratch, tool) {
            Ok(found) => format!("{name:<9} ok      {found}"),
            Err(error) => {
                if tool.is_essential {
                    exit = Exit::ToolFailed;
                }
                format!("{name:<9} MISSING {error} (needed by {purpose})")
            }
        };
        output::data(|out| writeln!(out, "{line}"))?;
    }
    let slang = match has_slang(&scratch) {
        Ok(true) => "ok      in Yosys, as read_slang".to_owned(),
        _ => format!("MISSING {GET_SLANG} (needed for packages, structs and interfaces)"),
    };
    output::data(|out| writeln!(out, "{:<9} {slang}", "slang"))?;
    output::note("gen, table and `check --tools never` need no outside tool.");
    Ok(exit)
}

fn version(scratch: &Scratch, tool: &Tool) -> Result<String> {
    let run = scratch
        .run(tool, tool.name, tool.version_arguments)?
        .succeeded()?;
    let line = run
        .log
        .lines()
        .find(|line| line.contains(|c: char| c.is_ascii_digit()));
    let line = line.ok_or_else(|| run.failure("gave no version"))?;
    Ok(format!("{}: {}", tool.find()?.display(), line.trim()))
}
