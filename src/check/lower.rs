//! Has Yosys turn any Verilog into one-bit gates. No pass that optimises runs, as those take far
//! longer than all the rest on a deep netlist.

use std::collections::BTreeMap;

use super::job::Job;
use crate::formats::rtlil::{self, RtlDesign};
use crate::tools::sources::{confirm_read, restore_declarations};
use crate::tools::verilog::{Dialect, Pruned, SourceOutline};
use crate::tools::{Scratch, yosys};
use crate::{Error, Result};

/// The design's name in a scratch folder.
pub(super) const DESIGN: &str = "design.v";
/// A product of two operands wider than this takes Yosys minutes and gigabytes to make gates of.
const WIDEST_PRODUCT: usize = 64;

pub(super) struct Lowered {
    pub design: RtlDesign,
    /// How many cells of each type there were before their logic was read.
    pub instances: BTreeMap<String, usize>,
}

/// `pruned` is what [`DESIGN`] holds. `read_cells` is the command that reads the logic of the cells that
/// the design lacks, if it lacks any. An [`Error::Input`] says why Yosys makes no gates of the design.
pub(super) fn lower(job: &Job, pruned: &Pruned, read_cells: Option<&str>) -> Result<Lowered> {
    let top = &pruned.plain_top;
    let settings = |flag: &str, equals: &str| -> String {
        let setting = |(name, value): &(_, _)| format!(" {flag} {name}{equals}{value}");
        job.sources.parameters.iter().map(setting).collect()
    };
    let own = |dialect: Dialect| {
        let (reader, settings) = (dialect.yosys_reader(), settings("-chparam", " "));
        let read = format!("{reader} -defer -icells {DESIGN}\nhierarchy -top {top}{settings}");
        run(&job.scratch, &read, top, read_cells)
    };
    let slang = |flags: &str| {
        // slang must know the cells' pins while it reads. Their logic comes later.
        let pins = read_cells.unwrap_or("").replacen(" -defer", "", 1);
        let (pins, settings) = (pins.replacen(' ', " -lib ", 1), settings("-G", "="));
        let read = format!(
            "{pins}\nread_slang {flags} --top {top}{settings} {DESIGN}\ndelete =A:blackbox"
        );
        let mut outcome = run(&job.scratch, &read, top, read_cells)?;
        let outline = SourceOutline::new(&pruned.text);
        if let (Ok(lowered), Some(unit)) = (&mut outcome, outline.find(top)) {
            let modules = lowered.design.modules.iter_mut();
            for module in modules.filter(|module| rtlil::plain(&module.name) == top) {
                restore_declarations(module, &outline, unit);
            }
        }
        Ok(outcome)
    };
    let own = || Dialect::SystemVerilog.or_the_other(own);
    let lowered = job.sources.frontend.read(&job.scratch, own, slang)?;
    lowered.map_err(Error::Input)
}

/// The inner error is for a design that was read, so that no other reader need try it.
fn run(
    scratch: &Scratch,
    read: &str,
    top: &str,
    cells: Option<&str>,
) -> Result<Result<Lowered, String>> {
    let add_cells = cells.map(|read| {
        format!("flatten\ntee -q -o stat.json stat -json\n{read}\nhierarchy -check -top {top}\nproc -noopt")
    });
    let wide_products =
        format!("t:$mul r:A_WIDTH>{WIDEST_PRODUCT} %i r:B_WIDTH>{WIDEST_PRODUCT} %i");
    let commands = [
        read,
        "proc -noopt",
        add_cells.as_deref().unwrap_or("hierarchy -check"),
        &format!("select -assert-none {wide_products}"),
        "opt_clean m:* %m\nmemory_collect\nmemory_map\ntechmap\nflatten\ndffunmap\nopt_clean -purge",
        // Each gate would repeat its place in the source, which doubles the file.
        "setattr -unset src",
        &yosys::write_rtlil(scratch, "lowered.il")?,
    ];
    let run = yosys::run(scratch, "lower", &commands)?;
    if run.log.contains("Assertion failed: selection is not empty") {
        let objection = format!("it has a product of more than {WIDEST_PRODUCT} bits");
        return Ok(Err(objection));
    }
    confirm_read(&run)?;
    if let Some((_, rest)) = run.log.split_once("Driver-driver conflict for ") {
        let net = rest.split(" between ").next().unwrap_or(rest);
        let net = rtlil::plain(net);
        return Ok(Err(format!("net `{net}` has conflicting drivers")));
    }
    let run = run.succeeded()?;
    let stat = cells.map(|_| scratch.result(&run, "stat.json"));
    let instances = stat.transpose()?.and_then(|stat| yosys::cell_counts(&stat));
    Ok(Ok(Lowered {
        design: rtlil::parse(&yosys::rtlil(scratch, &run, "lowered.il")?)?,
        instances: instances.unwrap_or_default(),
    }))
}
