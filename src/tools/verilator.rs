//! Verilator: builds a simulator of SystemVerilog that neither Yosys nor Icarus reads.

use itertools::Itertools;

use super::pins::{DeclaredPort, TopModule};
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
pub(crate) fn ports(scratch: &Scratch, top: &TopModule) -> Result<Vec<DeclaredPort>> {
    let arguments = format!("--cc --Mdir ports {}", top.arguments("-G"));
    let header = scratch.text(&translate(scratch, top.name, &arguments)?, "ports/Vtop.h")?;
    // Such as `VL_IN8(&a,3,0);`
    let port = |line: &str| {
        let (kind, rest) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
        let (name, left, right) = rest.split([',', ')']).next_tuple()?;
        let name = name.trim_start_matches("__SYM__");
        let range = (left.parse().ok()?, right.parse().ok()?);
        Some(DeclaredPort::new(name, kind.starts_with("OUT"), range))
    };
    Ok(header.lines().filter_map(port).collect())
}

pub(crate) fn build(scratch: &Scratch, top: &str, files: &str) -> Result<()> {
    translate(scratch, top, &format!("{BUILD_FLAGS} {files}")).map(drop)
}

/// Verilator has no x, so all that is undefined takes one level.
pub(crate) fn simulate(scratch: &Scratch, undefined: bool) -> Result<Run> {
    let level = format!("+verilator+rand+reset+{}", u8::from(undefined));
    scratch.run_built(PROGRAM, "simulation", &[&level])
}

fn translate(scratch: &Scratch, top: &str, arguments: &str) -> Result<Run> {
    let arguments = format!("{FLAGS} --top-module {top} {arguments}");
    let arguments: Vec<_> = arguments.split(' ').collect();
    let run = scratch.run(&Tool::VERILATOR, "verilator", &arguments)?;
    let is_fault = |line: &&str| line.starts_with("%Error") && line.contains(".v:");
    let complaint = run.log.lines().find(is_fault).unwrap_or_default();
    match complaint.split_once(": ") {
        Some((_, fault)) => Err(Error::input(fault)),
        None => run.succeeded(),
    }
}
