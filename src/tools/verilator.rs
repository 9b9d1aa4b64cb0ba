//! Verilator: builds a simulator of SystemVerilog that neither Yosys nor Icarus reads.

use super::pins::DeclaredPort;
use super::scratch::{Run, Scratch};
use super::tool::Tool;
use crate::{Error, Result};

/// The simulator's path in a scratch folder.
const PROGRAM: &str = "obj_dir/Vtop";

/// Other people's code is full of what Verilator would stop and warn of.
const FLAGS: &str =
    "--prefix Vtop --timing -Wno-fatal -Wno-lint -Wno-style --x-assign unique --x-initial unique";

/// Compiling takes longer than running, so the compiler does not optimise.
const BUILD_FLAGS: &str = "--binary -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0";

/// The ports of a module, from the C++ header of its model. An [`Error::Input`] quotes Verilator.
pub(crate) fn ports(
    scratch: &Scratch,
    files: &[&str],
    top: &str,
    parameters: &[(String, String)],
) -> Result<Vec<DeclaredPort>> {
    let settings: Vec<_> = parameters
        .iter()
        .map(|(name, value)| format!("-G{name}={value}"))
        .collect();
    let inputs = ["--cc", "--Mdir", "ports"]
        .into_iter()
        .chain(settings.iter().map(String::as_str));
    let run = translate(scratch, top, inputs.chain(files.iter().copied()))?;
    let header = scratch.result(&run, "ports/Vtop.h")?;
    let port = |line: &str| {
        let (kind, rest) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
        let mut fields = rest.split([',', ')']);
        Some(DeclaredPort {
            name: fields.next()?.trim_start_matches("__SYM__").to_owned(),
            is_output: kind.starts_with("OUT"),
            left: fields.next()?.parse().ok()?,
            right: fields.next()?.parse().ok()?,
        })
    };
    Ok(String::from_utf8_lossy(&header)
        .lines()
        .filter_map(port)
        .collect())
}

pub(crate) fn build(scratch: &Scratch, files: &[&str], top: &str) -> Result<()> {
    translate(
        scratch,
        top,
        BUILD_FLAGS.split(' ').chain(files.iter().copied()),
    )
    .map(drop)
}

/// Verilator has no x, so all that is undefined takes one level.
pub(crate) fn simulate(scratch: &Scratch, undefined: bool) -> Result<Run> {
    let level = format!("+verilator+rand+reset+{}", u8::from(undefined));
    scratch.run_built(PROGRAM, "simulation", &[&level])
}

fn translate<'a>(
    scratch: &Scratch,
    top: &'a str,
    inputs: impl Iterator<Item = &'a str>,
) -> Result<Run> {
    let arguments: Vec<_> = FLAGS
        .split(' ')
        .chain(["--top-module", top])
        .chain(inputs)
        .collect();
    let run = scratch.run(&Tool::VERILATOR, "verilator", &arguments)?;
    let is_fault = |line: &&str| line.starts_with("%Error") && line.contains(".v:");
    match run
        .log
        .lines()
        .find(is_fault)
        .and_then(|line| line.split_once(": "))
    {
        Some((_, fault)) => Err(Error::input(fault)),
        None => run.succeeded(),
    }
}
