//! How to check a file.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::given::{Given, GivenFunction, GivenOperation, GivenPorts, GivenResults, GivenTiming};
use crate::spec::{NumberType, Op, Rounding, Signs};
use crate::tools::sources::{Frontend, Sources};
use crate::tools::verilog::is_identifier;
use crate::{Error, Result};

/// The longest latency that may be given.
const MOST_LATENCY: usize = 100_000;

/// When Yosys, ABC and Icarus are asked for their opinion.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum UseTools {
    /// For files of up to 150,000 cells
    #[default]
    Auto,
    /// For files of any size
    Always,
    /// Never: count, simulate and prove with mulsmith alone
    Never,
}

/// How to check a file. Start from the default and set fields.
///
/// The fields from `op` on are for files without our header, which says all that itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// How many vectors to simulate. The default suits the file's size.
    pub vectors: Option<u64>,
    /// Picks the random vectors.
    pub seed: u64,
    /// Also prove the file right for every input.
    pub prove: bool,
    /// The Liberty file whose cells the netlist is made of.
    pub liberty: Option<PathBuf>,
    /// The other files of a library that comes in several.
    pub more_liberty: Vec<PathBuf>,
    /// When to run the outside tools.
    pub tools: UseTools,
    /// For each run of a tool. The default is ten minutes.
    pub time_limit: Option<Duration>,
    /// A folder in which to leave the tools' scripts and logs.
    pub keep: Option<PathBuf>,
    /// Gets a line now and then while a step takes long.
    pub progress: Option<fn(&str)>,

    /// The other Verilog files of the design.
    pub more_files: Vec<PathBuf>,
    /// Where to look for included files, after the folder of the file that includes them.
    pub include_folders: Vec<PathBuf>,
    /// Verilog macros, each with its text.
    pub defines: Vec<(String, String)>,
    /// Parameters of the top module, each with a Verilog number.
    pub parameters: Vec<(String, String)>,
    /// The module to check.
    pub top: Option<String>,
    /// Who reads the Verilog that is more than plain gates.
    pub frontend: Frontend,

    /// The operation. By default the ports decide.
    pub op: Option<Op>,
    /// The number of products in a dot product.
    pub terms: Option<usize>,
    /// An expression in the ports' names, in place of an operation.
    pub expression: Option<String>,
    /// The inputs of the expression whose sign is not that of the others.
    pub types: Vec<(String, NumberType)>,
    /// Which operands are in two's complement. By default, those that Verilog declares so.
    pub signs: Signs,
    /// Takes operands as unsigned even if Verilog declares them signed.
    pub unsigned: bool,
    /// How many low bits each result has lost.
    pub drop_bits: usize,
    /// How it was rounded then.
    pub rounding: Option<Rounding>,
    /// The width of all results or of each, if not that of its port.
    pub out_bits: Vec<usize>,
    /// Whether results are clamped to their width. Otherwise they wrap.
    pub saturate: bool,

    /// The names of the operands, and then of the results.
    pub ports: Vec<String>,
    /// The widths of `a` and `b`, to take the bits in file order.
    pub widths: Option<(usize, Option<usize>)>,
    /// Operands and results, each with its bits, ports or slices from the least significant.
    pub bits: Vec<(String, Vec<String>)>,
    /// Inputs that stay at a value. A reset leaves it only at power-up.
    pub holds: Vec<(String, u64)>,

    /// The clock input. By default it is found.
    pub clock: Option<String>,
    /// The clock edges from operands to their results. By default they are found.
    pub latency: Option<usize>,
    /// Whether the operands must stay until their results have come.
    pub multicycle: bool,
    /// The input that starts an operation of a multicycle design.
    pub start: Option<String>,
    /// The output that says when it is over.
    pub done: Option<String>,
}

impl CheckOptions {
    /// The design that starts with the file `path`. Names and values reach tools' scripts, so they
    /// must be plain.
    pub(super) fn sources(&self, path: &Path) -> Result<Sources> {
        let mut settings = self.defines.iter().chain(&self.parameters);
        if let Some((name, _)) = settings.find(|(name, _)| !is_identifier(name)) {
            let message = format!("the name {name:?} is not a plain identifier");
            return Err(Error::input(message));
        }
        for (name, value) in &self.parameters {
            let is_part = |c: char| c.is_ascii_alphanumeric() || "_'".contains(c);
            if !value.starts_with(|c: char| c.is_ascii_digit()) || !value.chars().all(is_part) {
                return Err(Error::input(format!(
                    "the parameter {name} cannot be {value:?}; give a number such as 8 or 4'b1010"
                )));
            }
        }
        Ok(Sources {
            files: [&[path.to_owned()], &self.more_files[..]].concat(),

            top: self.top.clone(),
            include_folders: self.include_folders.clone(),
            defines: self.defines.clone(),
            parameters: self.parameters.clone(),
            frontend: self.frontend,
            ..Sources::default()
        })
    }

    pub(super) fn given(&self) -> Result<Given<'_>> {
        Ok(Given {
            function: self.function().map_err(Error::input)?,
            signs: Some(self.signs).filter(|&signs| self.unsigned || signs != Signs::Unsigned),
            results: GivenResults {
                drop_bits: self.drop_bits,
                rounding: self.rounding,
                widths: &self.out_bits,
                saturate: self.saturate,
            },
            ports: GivenPorts {
                names: &self.ports,
                bits: &self.bits,
                holds: &self.holds,
                clock: self.clock.as_deref(),
            },
            timing: self.timing()?,
        })
    }

    fn function(&self) -> Result<GivenFunction<'_>, &str> {
        let (op, terms, widths) = (self.op, self.terms, self.widths);
        match &self.expression {
            Some(_) if (op, terms, widths) != (None, None, None) => {
                Err("--expr is the whole function; drop --op, --terms and --width")
            }
            Some(text) => Ok(GivenFunction::Expression(text, &self.types)),
            None if !self.types.is_empty() => {
                Err("--in gives types to the names of an expression; give --expr, or use --signed")
            }
            None => Ok(GivenFunction::Operation(GivenOperation {
                op,
                terms,
                widths,
            })),
        }
    }

    fn timing(&self) -> Result<GivenTiming<'_>> {
        let (latency, start, done) = (self.latency, self.start.as_deref(), self.done.as_deref());
        if latency > Some(MOST_LATENCY) {
            let message = format!("the limit of --latency is {MOST_LATENCY}");
            return Err(Error::input(message));
        }
        Ok(match self.multicycle || start.or(done).is_some() {
            true => GivenTiming::Multicycle {
                latency,
                start,
                done,
            },
            false => latency.map_or(GivenTiming::Unknown, GivenTiming::Pipelined),
        })
    }
}
