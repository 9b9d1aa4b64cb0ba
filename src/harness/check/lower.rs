//! Has Yosys turn any Verilog into one-bit gates. No pass that optimises runs, as those take far
//! longer than all the rest on a deep netlist.

use std::collections::BTreeMap;

use crate::harness::scratch::Scratch;
use crate::harness::verilog::Dialect;
use crate::harness::yosys;
use crate::{Error, Result};

/// The design's name in a scratch folder.
pub(super) const DESIGN: &str = "design.v";

/// A product of two operands wider than this takes Yosys minutes and gigabytes to make gates of.
const WIDEST_PRODUCT: usize = 64;

pub(super) struct GateLowering<'a> {
    pub top: &'a str,
    pub parameters: &'a [(String, String)],
    /// The command that reads the logic of the cells that the design lacks, if it lacks any.
    pub read_cells: Option<String>,
}

pub(super) struct Lowered {
    pub json: Vec<u8>,
    /// How many cells of each type there were before their logic was read.
    pub instances: BTreeMap<String, usize>,
}

impl GateLowering<'_> {
    /// An [`Error::Input`] says why Yosys makes no gates of the design in either dialect.
    pub fn run(&self, scratch: &Scratch) -> Result<Lowered> {
        match self.run_as(scratch, Dialect::SystemVerilog) {
            Err(Error::Input(first)) if first.contains(DESIGN) => {
                match self.run_as(scratch, Dialect::Verilog) {
                    // The dialect that got further is the one that was meant.
                    Err(Error::Input(second))
                        if line_of(&second).is_some_and(|line| Some(line) <= line_of(&first)) =>
                    {
                        Err(Error::Input(first))
                    }
                    second => second,
                }
            }
            first => first,
        }
    }

    fn run_as(&self, scratch: &Scratch, dialect: Dialect) -> Result<Lowered> {
        let top = self.top;
        let setting = |(name, value): &(String, String)| format!(" -chparam {name} {value}");
        let settings: String = self.parameters.iter().map(setting).collect();
        let cells = self.read_cells.as_ref().map(|read| {
            format!("flatten\ntee -q -o stat.json stat -json\n{read}\nhierarchy -check -top {top}\nproc -noopt")
        });
        let commands = [
            &format!("{} -defer -icells {DESIGN}", dialect.yosys_reader()),
            &format!("hierarchy -top {top}{settings}\nproc -noopt"),
            cells.as_deref().unwrap_or("hierarchy -check"),
            &format!(
                "select -assert-none t:$mul r:A_WIDTH>{WIDEST_PRODUCT} %i r:B_WIDTH>{WIDEST_PRODUCT} %i"
            ),
            "opt_clean m:* %m\nmemory_collect\nmemory_map\ntechmap\nflatten\ndffunmap\nopt_clean -purge",
            "write_json lowered.json",
        ];
        let run = yosys::run(scratch, "lower", &commands)?;
        if let Some(objection) = run.log.lines().find_map(objection) {
            return Err(Error::Input(objection));
        }
        let run = run.succeeded()?;
        let stat = cells
            .map(|_| scratch.result(&run, "stat.json"))
            .transpose()?;
        Ok(Lowered {
            json: scratch.result(&run, "lowered.json")?,
            instances: stat
                .and_then(|stat| yosys::cell_counts(&stat))
                .unwrap_or_default(),
        })
    }
}

fn objection(line: &str) -> Option<String> {
    if line.contains("ERROR: Assertion failed: selection is not empty") {
        Some(format!(
            "it has a product of more than {WIDEST_PRODUCT} bits"
        ))
    } else if let Some((_, rest)) = line.split_once("Driver-driver conflict for ") {
        let net = rest.split(" between ").next()?.trim_start_matches('\\');
        Some(format!("net `{net}` has conflicting drivers"))
    } else {
        let (place, fault) = line.split_once("ERROR: ")?;
        Some(format!(
            "Yosys rejects it: {place}{}",
            fault.trim_end_matches([':', '.', '!'])
        ))
    }
}

/// The first line of the design that a tool's message names.
pub(super) fn line_of(message: &str) -> Option<usize> {
    let (_, rest) = message.split_once(&format!("{DESIGN}:"))?;
    rest.split(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}
