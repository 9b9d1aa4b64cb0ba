//! Has Yosys turn any Verilog into one-bit gates. No pass that optimises runs, as those take far
//! longer than all the rest on a deep netlist.

use std::collections::BTreeMap;

use crate::tools::scratch::Scratch;
use crate::tools::sources::{Frontend, GET_SLANG, SLANG_FLAGS, has_slang, unresolved_name};
use crate::tools::verilog::Dialect;
use crate::tools::yosys;
use crate::{Error, Result};

/// The design's name in a scratch folder.
pub(super) const DESIGN: &str = "design.v";

/// A product of two operands wider than this takes Yosys minutes and gigabytes to make gates of.
const WIDEST_PRODUCT: usize = 64;

/// Starts the objection to a design that Yosys cannot read at all.
pub(super) const REJECTED: &str = "Yosys rejects it";

pub(super) struct GateLowering<'a> {
    pub top: &'a str,
    pub frontend: Frontend,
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
    /// An [`Error::Input`] says why Yosys makes no gates of the design.
    pub fn run(&self, scratch: &Scratch) -> Result<Lowered> {
        let top = self.top;
        let settings = |spell: fn(&(String, String)) -> String| {
            String::from_iter(self.parameters.iter().map(spell))
        };
        let own = |dialect: Dialect| {
            let (reader, settings) = (
                dialect.yosys_reader(),
                settings(|(name, value)| format!(" -chparam {name} {value}")),
            );
            self.run_after(
                scratch,
                &format!("{reader} -defer -icells {DESIGN}\nhierarchy -top {top}{settings}"),
            )
        };
        let slang = || {
            let settings = settings(|(name, value)| format!(" -G {name}={value}"));
            let pins = self
                .read_cells
                .as_ref()
                .map(|read| read.replacen(" -defer", "", 1).replacen(' ', " -lib ", 1));
            let read = format!(
                "read_slang {SLANG_FLAGS} --top {top}{settings} {DESIGN}\ndelete =A:blackbox"
            );
            self.run_after(scratch, &format!("{}\n{read}", pins.unwrap_or_default()))
        };
        let first = match self.frontend {
            Frontend::Slang => Err(Error::input("--frontend slang needs read_slang")),
            _ => Dialect::SystemVerilog.or_the_other(own),
        };
        match (first, self.frontend) {
            (Err(Error::Input(fault)), Frontend::Slang) => match has_slang(scratch)? {
                true => slang(),
                false => Err(Error::Input(format!(
                    "{fault}, which this Yosys lacks; {GET_SLANG}"
                ))),
            },
            (Err(Error::Input(fault)), Frontend::Auto) if fault.starts_with(REJECTED) => {
                match has_slang(scratch)? {
                    true => slang().map_err(|error| match error {
                        Error::Input(second) if !second.starts_with(REJECTED) => {
                            Error::Input(second)
                        }
                        _ => Error::Input(fault),
                    }),
                    false => Err(Error::Input(fault)),
                }
            }
            (first, _) => first,
        }
    }

    fn run_after(&self, scratch: &Scratch, read: &str) -> Result<Lowered> {
        let top = self.top;
        let cells = self.read_cells.as_ref().map(|read| {
            format!("flatten\ntee -q -o stat.json stat -json\n{read}\nhierarchy -check -top {top}\nproc -noopt")
        });
        let commands = [
            read,
            "proc -noopt",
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
    } else if let Some(name) = unresolved_name(line) {
        Some(format!("{REJECTED}: it does not know `{name}`"))
    } else if let Some((_, rest)) = line.split_once("Driver-driver conflict for ") {
        let net = rest.split(" between ").next()?.trim_start_matches('\\');
        Some(format!("net `{net}` has conflicting drivers"))
    } else {
        let (place, fault) = line
            .split_once("ERROR: ")
            .or_else(|| line.split_once("error: "))?;
        Some(format!(
            "{REJECTED}: {place}{}",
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
