//! How to check a file.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::formats::Header;
use crate::spec::{Formula, NumberType, Op, Origin, Rounding, Signs};
use crate::tools::sources::Frontend;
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
    pub(super) fn liberty_files(&self) -> Vec<&Path> {
        let files = self.liberty.iter().chain(&self.more_liberty);
        files.map(PathBuf::as_path).collect()
    }

    /// Names and values reach tools' scripts, so they must be plain.
    pub(super) fn validate(&self) -> Result<()> {
        let macros_and_parameters = self.defines.iter().chain(&self.parameters);
        let is_number = |value: &str| {
            let is_part = |c: char| c.is_ascii_alphanumeric() || "_'".contains(c);
            value.starts_with(|c: char| c.is_ascii_digit()) && value.chars().all(is_part)
        };
        let fault = if self.vectors == Some(0) {
            "no vector would check nothing; ask for at least one".to_owned()
        } else if let Some((name, _)) = macros_and_parameters
            .into_iter()
            .find(|(name, _)| !is_identifier(name))
        {
            format!("the name {name:?} is not a plain identifier")
        } else if let Some((name, value)) =
            self.parameters.iter().find(|(_, value)| !is_number(value))
        {
            format!("the parameter {name} cannot be {value:?}; give a number such as 8 or 4'b1010")
        } else if self.latency > Some(MOST_LATENCY) {
            format!("the limit of --latency is {MOST_LATENCY}")
        } else if self.expression.is_some()
            && (self.op.is_some() || self.terms.is_some() || self.widths.is_some())
        {
            "--expr is the whole function; drop --op, --terms and --width".to_owned()
        } else if self.expression.is_none() && !self.types.is_empty() {
            "--in gives types to the names of an expression; give --expr, or use --signed"
                .to_owned()
        } else {
            return Ok(());
        };
        Err(Error::input(fault))
    }

    /// Options may repeat what a header says, but not change it.
    pub(super) fn confirm(&self, header: &Header) -> Result<()> {
        if let Some(name) = header
            .liberty
            .as_ref()
            .filter(|_| self.liberty_files().is_empty())
        {
            return Err(Error::input(format!(
                "it is made of the cells of {name}; give that file with --liberty"
            )));
        }
        let formula = &header.formula;
        let differs = [
            (
                "--latency",
                self.latency
                    .is_some_and(|edges| edges != header.stats.latency as usize),
            ),
            ("--ports", !self.ports.is_empty()),
            ("--width", self.widths.is_some()),
            ("--bits", !self.bits.is_empty()),
            ("--start, --done and --multicycle", self.is_multicycle()),
        ];
        let mut differences = self.differences(formula).into_iter().chain(differs);
        match differences.find(|difference| difference.1) {
            Some((option, _)) => Err(Error::input(format!(
                "its header gives the function, {formula}; drop {option}"
            ))),
            None => Ok(()),
        }
    }

    pub(super) fn is_multicycle(&self) -> bool {
        self.multicycle || self.start.is_some() || self.done.is_some()
    }

    /// Each option that describes a function, with whether it describes another than this.
    fn differences(&self, formula: &Formula) -> [(&'static str, bool); 10] {
        fn differs<T: PartialEq>(given: Option<T>, actual: Option<T>) -> bool {
            given.is_some() && given != actual
        }
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
        let (spec, text) = match formula.origin() {
            Origin::Operation(spec) => (Some(spec), None),
            Origin::Expression { text, .. } => (None, Some(squeezed(text))),
        };
        let (finish, signs) = (formula.finish(), formula.signs());
        let has_type = |(name, given): &(String, NumberType)| {
            formula.operands().any(|port| port == (name, *given))
        };
        let widths = formula.outputs().iter().map(|bus| &bus.width);
        [
            ("--op", differs(self.op, spec.map(|spec| spec.op()))),
            (
                "--terms",
                differs(self.terms, spec.and_then(|spec| spec.terms())),
            ),
            (
                "--expr",
                differs(self.expression.as_deref().map(squeezed), text),
            ),
            ("--in", !self.types.iter().all(has_type)),
            ("--signed", ![Signs::Unsigned, signs].contains(&self.signs)),
            ("--unsigned", self.unsigned && signs != Signs::Unsigned),
            (
                "--drop-bits",
                ![0, finish.drop_bits].contains(&self.drop_bits),
            ),
            ("--round", differs(self.rounding, Some(finish.rounding))),
            ("--saturate", self.saturate && !finish.saturate),
            (
                "--out-bits",
                self.out_bits
                    .iter()
                    .cycle()
                    .zip(widths)
                    .any(|(x, y)| x != y),
            ),
        ]
    }
}
