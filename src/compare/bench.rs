//! Yosys, set up for one target: it synthesises the module `dut`, and tells what that takes.

use super::baseline::{self, Inference, Means, YosysScript};
use super::liberty;
use crate::formats::rtlil::{RtlDesign, parse, plain};
use crate::measure::{MappedDesign, Technology};
use crate::plan::{Options, Target};
use crate::targets::cells::{Detail, Library};
use crate::tools::cells::Cells;
use crate::tools::scratch::{Run, Scratch};
use crate::tools::yosys;
use crate::{Error, Result};

/// ABC's mapping for delay takes wide gates and the weakest sizes as quick, which under load they
/// are not. `quick.lib` has only gates of at most this many inputs.
const MOST_QUICK_INPUTS: usize = 4;

/// Writes the module for OpenSTA and Icarus.
pub(super) const WRITE_VERILOG: &str = "opt_clean -purge\nsplitnets\nopt_clean -purge\nwrite_verilog -noattr -noexpr -simple-lhs dut.v";

pub(crate) struct Workbench<'a> {
    pub scratch: &'a Scratch,
    pub options: &'a Options,
    pub cells: Cells,
    means: Means,
}

impl<'a> Workbench<'a> {
    pub fn new(scratch: &'a Scratch, options: &'a Options) -> Result<Self> {
        let cells = Cells::open(options.target, &options.liberty_files())?;
        let synthesis = cells.yosys_flow().map_or("synth", |flow| flow.synthesis);
        let command = synthesis.split(' ').next().unwrap_or_default();
        let general = yosys::help(scratch, "synth")?;
        let mut means = Means {
            has_choices: general.contains("-extra-map"),
            help: help(scratch, command)?,
            has_booth: general.contains("-booth"),
            ..Means::default()
        };
        if let Some(library) = cells.library() {
            write_library(scratch, library, options, &mut means)?;
        }
        Ok(Self {
            scratch,
            options,
            cells,
            means,
        })
    }

    /// Those of a size and of a delay.
    pub fn units(options: &Options) -> (&'static str, &'static str) {
        match options.target.family() {
            Some(family) if family.yosys().is_some() => ("LUTs", "ns"),
            Some(_) => ("LUTs", "levels"),
            None if options.liberty.is_some() => ("area", "ns"),
            None if options.target == Target::Aig => ("AND nodes", "levels"),
            None => ("gates", "levels"),
        }
    }

    pub(super) fn scripts(&self, inference: Inference) -> Vec<YosysScript> {
        baseline::scripts(self.options, inference, &self.means)
    }

    /// The flows that a design is held against: the usual one, and then any that is often smaller.
    pub fn strongest_scripts(&self, inference: Inference) -> Vec<YosysScript> {
        baseline::strongest(self.options, inference, &self.means)
    }

    pub fn technology(&self) -> Technology<'_> {
        Technology::new(&self.cells, self.options)
    }

    /// The command that synthesis for a library needs first.
    pub fn read_library(&self) -> String {
        self.cells
            .library()
            .map_or_else(String::new, |_| yosys::read_pins(&self.cells))
    }

    /// The design as `commands` leave it, and the run, which ends with `afterwards`. Jobs of
    /// different names may run at once.
    pub fn mapped(
        &self,
        job: &str,
        commands: &[&str],
        afterwards: &str,
    ) -> Result<(RtlDesign, Run)> {
        let file = format!("{job}.mapped.il");
        self.scratch.remove(&file);
        let write = format!(
            "hierarchy -purge_lib\n{}",
            yosys::write_rtlil(self.scratch, &file)?
        );
        let script = [
            commands,
            &["design -push-copy", &write, "design -pop", afterwards],
        ]
        .concat();
        let run = yosys::run(self.scratch, job, &script)?.succeeded()?;
        Ok((parse(&yosys::rtlil(self.scratch, &run, &file)?)?, run))
    }

    /// The same for the module `dut`.
    pub(super) fn inspect(
        &self,
        job: &str,
        commands: &[&str],
        afterwards: &str,
    ) -> Result<(MappedDesign, Run)> {
        let (design, run) = self.mapped(job, commands, afterwards)?;
        let module = design
            .modules
            .iter()
            .find(|module| plain(&module.name) == "dut");
        let module = module.ok_or_else(|| run.failure("left no module dut"))?;
        Ok((MappedDesign::of_module(&design, module), run))
    }
}

/// The help of a synthesis command. One that only wraps another lists no option, and names that one.
fn help(scratch: &Scratch, command: &str) -> Result<String> {
    let own = yosys::help(scratch, command)?;
    let mut words = own.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    match words.find(|word| word.starts_with("synth_") && *word != command) {
        Some(wrapped) if !own.contains("-top") => yosys::help(scratch, wrapped),
        _ => Ok(own),
    }
}

fn write_library(
    scratch: &Scratch,
    library: &Library,
    options: &Options,
    means: &mut Means,
) -> Result<()> {
    let conditions = &options.conditions;
    if let Some(driver) = conditions.driver.as_ref().filter(|cell| !library.has(cell)) {
        return Err(Error::input(format!(
            "--driver names {driver:?}, which the library lacks"
        )));
    }
    means.has_adder_map = liberty::write_library(scratch, library, &options.dont_use, conditions)?;
    scratch.write(
        "carries.v",
        include_bytes!("../../templates/baseline_carries.v"),
    )?;

    let is_quick = |name: &&str| {
        !name.ends_with("_0")
            && library
                .model(name)
                .is_some_and(|kind| kind.input_count() <= MOST_QUICK_INPUTS)
    };
    let quick = library
        .allowed_names(&options.dont_use)?
        .into_iter()
        .filter(is_quick);
    scratch.write(
        "quick.lib",
        library.excerpt(quick, Detail::Timing).as_bytes(),
    )?;

    let driver = conditions
        .driver
        .iter()
        .map(|cell| format!("set_driving_cell {cell}\n"));
    let load = conditions.load_ff.map(|load| format!("set_load {load}\n"));
    let constraints: String = driver.chain(load).collect();
    means.has_constraints = !constraints.is_empty();
    scratch.write("abc.constr", constraints.as_bytes())
}
