//! Reads a netlist file into a design.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::entry::{own_file, with_files};
use super::job::Job;
use super::load::OpenFile;
use super::options::CheckOptions;
use super::simulation::Simulation;
use super::subject::{Engine, OwnFile};
use super::{claim, counts, foreign, load};
use crate::netlist::{CellKind, Form, GateOp, Generic, Net, Netlist};
use crate::plan::{Design, Options, Target};
use crate::targets::gates::{self, Keep};
use crate::targets::pipeline::Pipeline;
use crate::tools::cells::Cells;
use crate::{Error, Result};

impl Design {
    /// Reads a file that [`check`](crate::check) takes, under the same options.
    ///
    /// A file with our header keeps its cells and registers. Anyone else's must be combinational,
    /// and becomes two-input gates with the ports of its function. Only `check` says whether the
    /// design is right, and a file that is saved from it has no hints for a proof.
    ///
    /// ```
    /// use mulsmith::{CheckOptions, Design};
    ///
    /// let folder = tempfile::tempdir()?;
    /// let file = folder.path().join("row.v");
    /// let text = "module row(input [3:0] x, input y, output [3:0] z); assign z = x & {4{y}}; endmodule";
    /// std::fs::write(&file, text)?;
    ///
    /// let design = Design::open(&file, &CheckOptions::default())?;
    /// assert_eq!(design.stats().gates, 4);
    /// assert_eq!(design.simulator().set("a", 9)?.set("b", 1)?.get("p")?, 9.into());
    /// design.save(folder.path().join("row.aig"), "row")?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(path: impl AsRef<Path>, options: &CheckOptions) -> Result<Self> {
        let read = |job: &Job, files: &[OpenFile]| match own_file(job, files)? {
            Some(file) => read_own(job, &file),
            None => read_foreign(job, files),
        };
        with_files(path.as_ref(), options, read).map(|(design, _)| design)
    }
}

fn read_own(job: &Job, file: &OwnFile) -> Result<Design> {
    let (header, cells) = (&file.header, &file.cells);
    let draft = job.parse(file.source, job.top(), cells)?;
    let (stages, control) = (header.stats.latency, header.control);
    let pipeline = Pipeline { stages, control };
    let untrue = |fault| Error::input(format!("it is not what its header says: {fault}"));
    let path = claim::confirm(&draft, &header.formula, pipeline)?.map_err(untrue)?;
    counts::by_reader(file, &draft, &path.netlist).map_err(untrue)?;
    let options = Options {
        stages,
        control,
        target: header.target,
        liberty: cells.library().and(job.liberty.first()).map(PathBuf::from),
        ..Options::default()
    };
    // A format spells a register that holds in its own way, so the control is built anew.
    let netlist = match (cells, header.stats.luts) {
        (Cells::Plain, None) => pipeline.control(&as_gates(&path.netlist), &Generic::Gates),
        (Cells::Plain, _) => pipeline.control(&path.netlist, &Generic::Tables),
        _ => {
            let whole = claim::connect(&draft, &header.formula, control)?;
            whole.map_err(untrue)?.netlist
        }
    };
    let mut design = Design::of_netlist(header.formula.clone(), options, netlist);
    if !matches!(cells, Cells::Plain) {
        design.stats = header.stats.clone();
        design.stats.delay_ns = None;
    } else if header.stats.luts.is_some() {
        design.stats.luts = Some(design.netlist.cells().len() - design.stats.registers);
    }
    Ok(design)
}

fn read_foreign(job: &Job, files: &[OpenFile]) -> Result<Design> {
    let cells = Cells::open(Target::Gates, &job.liberty)?;
    let subject = load::load(job, files, &cells)?;
    let machine = match &subject.engine {
        Engine::Gates(machine) if subject.device().registers() == Some(0) => machine,
        Engine::Gates(_) => {
            let message =
                "it has registers and no mulsmith header; only `check` takes such a design";
            return Err(Error::input(message));
        }
        Engine::Code(_, why) => return Err(Error::input(format!("it has no gates, as {why}"))),
    };
    let (formula, timing) = foreign::function_and_timing(job, &subject)?;
    let mut report = job.report(&subject.module, &formula);
    let simulation = Simulation::new(subject.device(), &timing.schedule, &formula);
    if job.simulate(&mut report, &simulation)?.is_some() {
        return Err(Error::input("a result depends on an x, a z or a latch"));
    }
    let logic = machine.wired(&formula, &timing.schedule);
    let netlist = gates::map(&logic, Keep::Inverters).netlist;
    Ok(Design::of_netlist(formula, Options::default(), netlist))
}

/// The same data path with gates in place of its truth tables. AIGER's tables have inverted inputs,
/// which become inverters, one for each net.
fn as_gates(path: &Netlist) -> Netlist {
    let mut new = path.without_cells();
    let kinds = GateOp::ALL.map(|op| (op, new.kind(CellKind::gate(op))));
    let kinds = FxHashMap::from_iter(kinds.map(|(op, id)| (Form::Gate(op), id)));
    let register = new.kind(CellKind::register());
    let spell = |kind: &CellKind| gates::map(&kind.function, Keep::Inverters).netlist;
    let spellings: Vec<_> = path.kinds().iter().map(spell).collect();
    let mut nets: Vec<_> = (0..new.net_count()).map(Net::at).collect();
    let mut inverters = FxHashMap::default();
    for cell in path.cells() {
        let inputs = cell.inputs.iter().map(|net| nets[net.index()]);
        let mut local: Vec<_> = [Net::FALSE, Net::TRUE].into_iter().chain(inputs).collect();
        if cell.kind.is_register() {
            nets.push(new.add(register, &local[2..]));
            continue;
        }
        let spelling = &spellings[cell.id.index()];
        for gate in spelling.cells() {
            let pins: Vec<_> = gate.inputs.iter().map(|net| local[net.index()]).collect();
            let mut add = || new.add(kinds[&gate.kind.form], &pins);
            local.push(match pins[..] {
                [input] => *inverters.entry(input).or_insert_with(add),
                _ => add(),
            });
        }
        nets.extend(spelling.output_bits().map(|net| local[net.index()]));
    }
    for port in path.outputs() {
        let bits = port.bits.iter().map(|net| nets[net.index()]);
        new.output(&port.name, bits.collect());
    }
    new
}
