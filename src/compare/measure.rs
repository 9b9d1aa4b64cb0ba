//! The one flow that our netlists and the baseline's both go through.

use serde::Serialize;

use super::bench::{WRITE_VERILOG, Workbench};
use crate::check::{claim, simulation};
use crate::formats::{Export, Format, Source, Testbench, Wiring};
use crate::measure::{Footprint, MappedCell, MappedDesign};
use crate::netlist::Control;
use crate::plan::{Design, Stats};
use crate::spec::{Formula, Vectors};
use crate::targets::cells::energy_pj;
use crate::targets::fpga::YosysFlow;
use crate::targets::pipeline::Pipeline;
use crate::tools::cells::Cells;
use crate::tools::mismatch::Mismatch;
use crate::tools::scratch::Progress;
use crate::tools::{icarus, sta, yosys};
use crate::{Error, Result};

const ICARUS_VECTORS: u64 = 200;
const BULK_VECTORS: u64 = 1 << 16;

/// What was measured on one design of a [`Comparison`](crate::Comparison).
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Figures {
    /// In the comparison's unit.
    pub size: f64,
    /// In a pipeline, that of the slowest stage.
    pub delay: f64,
    /// On an FPGA: the delay by Yosys's `sta`, or a cell whose paths it would drop.
    #[serde(skip)]
    pub(crate) cell_delay: Result<f64, String>,
    /// One for each bit.
    pub registers: usize,
    /// Multiplier blocks, where the design may have some.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dsps: Option<usize>,
    /// The energy of an operation, where the library has power tables.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy_pj: Option<f64>,
    /// Whether simulation found no wrong result.
    pub correct: bool,
    /// The first wrong result, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mismatch: Option<String>,
}

/// Holds one netlist at a time as module `dut`: in BLIF for gates and plain LUTs, else in Verilog.
pub(super) struct Gauge<'a> {
    pub bench: &'a Workbench<'a>,
    pub formula: &'a Formula,
    /// About how large the netlists are.
    pub gates: usize,
}

impl Gauge<'_> {
    pub fn ours(&self, design: &Design) -> Result<Figures> {
        let export = Export::new(design, self.format(), Some("dut"))?;
        self.bench
            .scratch
            .fill(&self.file(), |out| export.write(out))?;
        self.measure()
    }

    /// Measures what `commands` make of `baseline.v`.
    pub fn baseline(&self, commands: &str) -> Result<Figures> {
        let write = match self.bench.cells {
            Cells::Plain => "dffunmap\nopt_clean -purge\nwrite_blif -noalias dut.blif",
            _ => WRITE_VERILOG,
        };
        let read = "read_verilog baseline.v\nhierarchy -top dut";
        let scratch = self.bench.scratch;
        scratch.remove(&self.file());
        let script = [&self.bench.read_library(), read, commands, write];
        scratch.result(
            &yosys::run(scratch, "baseline", &script)?.succeeded()?,
            &self.file(),
        )?;
        self.measure()
    }

    fn format(&self) -> Format {
        match self.bench.cells {
            Cells::Plain => Format::Blif,
            _ => Format::Verilog,
        }
    }

    fn file(&self) -> String {
        format!("dut.{}", self.format().extension())
    }

    fn measure(&self) -> Result<Figures> {
        let Workbench { cells, options, .. } = self.bench;
        let (module, cell_delay) = match cells.yosys_flow() {
            Some(flow) => self.read_and_time(flow)?,
            None => (self.read()?, Ok(0.0)),
        };
        let is_unmapped = |kind: &&str| kind.starts_with('$') && !matches!(cells, Cells::Plain);
        if let Some(kind) = module
            .cells
            .iter()
            .map(|cell| &*cell.kind)
            .find(is_unmapped)
        {
            return Err(Error::Tool(format!(
                "Yosys left cells of type {kind} unmapped"
            )));
        }
        let footprint = module.footprint(&self.bench.technology());
        let mismatch = match (cells, options.control) {
            (Cells::Plain, Control::None) => self.simulate_in_bulk()?,
            _ => self.simulate_in_icarus(&footprint)?,
        };
        Ok(Figures {
            size: footprint.luts.map_or(footprint.size, |luts| luts as f64),
            delay: match cells.library() {
                Some(_) => sta::delay_under(
                    self.bench.scratch,
                    "dut",
                    footprint.registers > 0,
                    &options.conditions,
                )?,
                None => footprint.delay.unwrap_or(0.0),
            },
            cell_delay,
            registers: footprint.registers,
            dsps: (options.dsp > 0).then_some(footprint.dsps),
            energy_pj: self.energy_pj(),
            correct: mismatch.is_none(),
            mismatch: mismatch.map(|mismatch| mismatch.to_string()),
        })
    }

    /// `None` without a library's power tables, or for a netlist with a cell that we do not model.
    fn energy_pj(&self) -> Option<f64> {
        let Workbench { cells, options, .. } = self.bench;
        let library = cells.library().filter(|library| library.has_power())?;
        let source = Source::open(&self.bench.scratch.path(&self.file())).ok()?;
        let draft = source.parse(None, &|module, parameters| cells.model(module, parameters));
        let circuit = claim::connect(&draft.ok()?, self.formula, options.control).ok()?;
        energy_pj(library, &options.conditions, &circuit.ok()?.netlist)
    }

    fn read(&self) -> Result<MappedDesign> {
        let (read, write) = match self.bench.cells {
            Cells::Plain => ("read_blif -wideports dut.blif", yosys::WRITE_TABLES),
            _ => ("read_verilog dut.v", ""),
        };
        let commands = [
            &self.bench.read_library(),
            read,
            "hierarchy -check -top dut",
        ];
        Ok(self.bench.inspect("count", &commands, write)?.0)
    }

    /// Also gives the longest path by the timing in Yosys's models. `sta` only warns of a cell
    /// without arcs, and goes on without the paths through it.
    fn read_and_time(&self, flow: &YosysFlow) -> Result<(MappedDesign, Result<f64, String>)> {
        self.bench
            .scratch
            .write("own_models.v", flow.own_models.as_bytes())?;
        self.bench
            .scratch
            .write("timed.v", flow.timing_map.as_bytes())?;
        let models = format!(
            "read_verilog -lib -specify -nooverwrite {} {} own_models.v",
            flow.timing_defines, flow.models
        );
        let commands = [&models, "read_verilog dut.v\nhierarchy -check -top dut"];
        let (module, run) =
            self.bench
                .inspect("timing", &commands, "techmap -map timed.v\nopt_clean\nsta")?;
        let is_dropped =
            |line: &&str| line.contains("has no timing arcs") || line.contains("Ignoring.");
        let dropped = run
            .log
            .lines()
            .filter(is_dropped)
            .filter_map(|line| line.split('\'').nth(1));
        // No path leads through a cell without inputs.
        let is_passed = |kind: &&str| {
            let mut cells = module
                .cells
                .iter()
                .filter(|cell| cell.kind == *kind)
                .peekable();
            cells.peek().is_none() || !cells.all(MappedCell::is_source)
        };
        if let Some(kind) = dropped.into_iter().find(is_passed) {
            return Ok((module, Err(kind.to_owned())));
        }
        let arrival = |line: &str| {
            let rest = line.strip_prefix("Latest arrival time in 'dut' is ")?;
            rest.trim_end_matches(':').parse::<f64>().ok()
        };
        match run.log.lines().find_map(arrival) {
            Some(picoseconds) => Ok((module, Ok(picoseconds / 1000.0))),
            None if run.log.contains("No timing paths found") => Ok((module, Ok(0.0))),
            None => Err(run.failure("gave no delay")),
        }
    }

    fn simulate_in_bulk(&self) -> Result<Option<Mismatch>> {
        let source = Source::open(&self.bench.scratch.path(&self.file()))?;
        let draft = source.parse(None, &|_, _| Ok(None))?;
        let pipeline = Pipeline {
            stages: self.bench.options.stages,
            control: Control::None,
        };
        let netlist = claim::confirm(&draft, self.formula, pipeline)?
            .map_err(Error::Tool)?
            .netlist;
        let vectors = Vectors::of(self.formula, BULK_VECTORS, 0);
        Ok(simulation::first_mismatch(
            &netlist.flatten(),
            self.formula,
            vectors,
            Progress::new(None),
        ))
    }

    fn simulate_in_icarus(&self, footprint: &Footprint) -> Result<Option<Mismatch>> {
        let count = Testbench::vectors_for(self.gates).min(ICARUS_VECTORS);
        let vectors = Vectors::of(self.formula, count, 0);
        let timing = Stats {
            latency: self.bench.options.stages,
            registers: footprint.registers,
            dsps: Some(footprint.dsps),
            ..Stats::default()
        };
        let testbench = Testbench::of("dut", self.formula, vectors, Wiring::Buses);
        let testbench = testbench
            .timed(&timing)
            .controlled(self.bench.options.control);
        icarus::simulate(self.bench.scratch, &testbench, &self.bench.cells)
    }
}
