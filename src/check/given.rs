//! What the user has said about a design: its function, its ports and its timing. All that is left
//! out is worked out from the design, or comes from our header.

use itertools::Itertools;

use crate::formats::Header;
use crate::spec::{NumberType, Op, Origin, Rounding, Signs};
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) struct Given<'a> {
    pub function: GivenFunction<'a>,
    /// None to take the signs that Verilog declares.
    pub signs: Option<Signs>,
    pub results: GivenResults<'a>,
    pub ports: GivenPorts<'a>,
    pub timing: GivenTiming<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum GivenFunction<'a> {
    Operation(GivenOperation),
    /// With the types of some of its inputs.
    Expression(&'a str, &'a [(String, NumberType)]),
}

#[derive(Clone, Copy, Default)]
pub(super) struct GivenOperation {
    pub op: Option<Op>,
    pub terms: Option<usize>,
    /// The widths of `a` and `b`, which then take the input bits in the file's order.
    pub widths: Option<(usize, Option<usize>)>,
}

/// How the exact results are cut down to the ports.
#[derive(Clone, Copy)]
pub(super) struct GivenResults<'a> {
    pub drop_bits: usize,
    pub rounding: Option<Rounding>,
    /// One width for all results, or one for each, or none for those of the ports.
    pub widths: &'a [usize],
    pub saturate: bool,
}

#[derive(Clone, Copy)]
pub(super) struct GivenPorts<'a> {
    /// The port of each operand, and then of each result.
    pub names: &'a [String],
    /// Operands and results that are put together from bits, ports or slices.
    pub bits: &'a [(String, Vec<String>)],
    pub holds: &'a [(String, u64)],
    pub clock: Option<&'a str>,
}

#[derive(Clone, Copy)]
pub(super) enum GivenTiming<'a> {
    /// It is to be found by trial.
    Unknown,
    /// New operands come in every cycle, and their results this many edges later.
    Pipelined(usize),
    /// The operands stay until their results have come.
    Multicycle {
        latency: Option<usize>,
        start: Option<&'a str>,
        done: Option<&'a str>,
    },
}

impl GivenTiming<'_> {
    pub fn latency(self) -> Option<usize> {
        match self {
            Self::Unknown => None,
            Self::Pipelined(latency) => Some(latency),
            Self::Multicycle { latency, .. } => latency,
        }
    }

    pub fn is_multicycle(self) -> bool {
        matches!(self, Self::Multicycle { .. })
    }
}

impl Given<'_> {
    /// Options may repeat what a header says, but not change it.
    pub fn confirm(&self, header: &Header) -> Result<()> {
        fn differs<T: PartialEq>(given: Option<T>, actual: Option<T>) -> bool {
            given.is_some() && given != actual
        }
        let (formula, results) = (&header.formula, self.results);
        let (finish, latency) = (formula.finish(), header.stats.latency as usize);
        let squeezed = |text: &str| text.replace(char::is_whitespace, "");
        let (spec, text) = match formula.origin() {
            Origin::Operation(spec) => (Some(spec), None),
            Origin::Expression { text, .. } => (None, Some(squeezed(text))),
        };
        let (operation, expression, types) = match self.function {
            GivenFunction::Operation(operation) => (operation, None, &[][..]),
            GivenFunction::Expression(text, types) => (Default::default(), Some(text), types),
        };
        let terms = spec.and_then(|spec| spec.terms());
        let has_type = |(name, given): &(String, _)| formula.operands().contains(&(name, *given));
        let mut widths = results.widths.iter().cycle().zip(formula.outputs());
        let sign_option = match self.signs {
            Some(Signs::Unsigned) => "--unsigned",
            _ => "--signed",
        };
        let differences = [
            ("--op", differs(operation.op, spec.map(|spec| spec.op()))),
            ("--terms", differs(operation.terms, terms)),
            ("--expr", differs(expression.map(squeezed), text)),
            ("--in", !types.iter().all(has_type)),
            (sign_option, differs(self.signs, Some(formula.signs()))),
            (
                "--drop-bits",
                ![0, finish.drop_bits].contains(&results.drop_bits),
            ),
            ("--round", differs(results.rounding, Some(finish.rounding))),
            ("--saturate", results.saturate && !finish.saturate),
            ("--out-bits", widths.any(|(&width, bus)| width != bus.width)),
            ("--latency", differs(self.timing.latency(), Some(latency))),
            ("--ports", !self.ports.names.is_empty()),
            ("--width", operation.widths.is_some()),
            ("--bits", !self.ports.bits.is_empty()),
            (
                "--start, --done and --multicycle",
                self.timing.is_multicycle(),
            ),
        ];
        match differences.into_iter().find(|difference| difference.1) {
            Some((option, _)) => Err(Error::input(format!(
                "its header gives the function, {formula}; drop {option}"
            ))),
            None => Ok(()),
        }
    }
}
