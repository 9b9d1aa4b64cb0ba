//! Ports, and for each result a sum of terms and how it is finished.

use std::fmt;

use num_bigint::BigUint;

use super::bounds;
use super::bus::{Bus, MAX_WIDTH, NumberType, Sign, Variable, check_width};
use super::expression::{DEFAULT_RESULT, Listing};
use super::finish::{Expected, Finish, Rounding};
use super::graph::{Division, Node, WordGraph};
use super::operation::{Signs, Spec};
use super::range::Range;
use super::sum::{Sum, Term, WordId};
use crate::{Error, Result};

/// The most bits of all inputs together, and of all results: those of the widest `a*b+c`.
const MOST_PORT_BITS: usize = 4 * MAX_WIDTH;
/// The most products of two terms that it may take to multiply out all brackets, as the proof does.
const MOST_EXPANDED: usize = 1 << 17;

/// The most bits of a dividend and of a divisor: enough for a product modulo a prime of 2,048 bits.
/// The time to plan a divider grows with their square.
const WIDEST_DIVISION: usize = 4200;

/// What a formula was made from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    /// Its `out_bits` have moved into the formula.
    Operation(Spec),
    Expression {
        text: String,
        width: usize,
        signs: Signs,
        /// The inputs that have a type of their own.
        types: Vec<(String, NumberType)>,
    },
}

/// What one result is, before it is finished.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Output {
    pub sum: Sum,
    /// Holds every value of the sum, by the plain bound that a proof can follow.
    pub bound: Range,
    /// The values that decide the port's width and sign.
    range: Range,
}

/// Any function that mulsmith builds: sums of products, quotients and remainders, rounded and cut.
///
/// ```
/// use mulsmith::{Formula, NumberType, Rounding, Signs, Spec};
///
/// let types = [("c", NumberType::Signed(20))];
/// let mac = Formula::parse("a0*b0 + a1*b1 - c", 8, Signs::Signed, &types)?;
/// assert_eq!(mac.results().collect::<Vec<_>>(), [("p", NumberType::Signed(21))]);
///
/// let q15 = Formula::from(Spec::mul(16, 16)?.with_signs(Signs::Signed)?)
///     .with_rounding(15, Rounding::HalfUp)?
///     .with_out_bits(&[16])?
///     .saturated()?;
/// assert_eq!(q15.results().collect::<Vec<_>>(), [("p", NumberType::Signed(16))]);
/// # Ok::<(), mulsmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    origin: Origin,
    inputs: Vec<Bus>,
    variables: Vec<Variable>,
    /// Its first words are the variables.
    graph: WordGraph,
    sums: Vec<Output>,
    /// One for each sum.
    outputs: Vec<Bus>,
    finish: Finish,
    /// The widths that were asked for: none, or one for each result.
    out_bits: Vec<usize>,
}

impl From<Spec> for Formula {
    fn from(spec: Spec) -> Self {
        let (inputs, variables, sum) = spec.ports_and_terms();
        let results = vec![(DEFAULT_RESULT.to_owned(), sum)];
        let origin = Origin::Operation(spec.whole());
        // An operation has no bracket, so there is nothing to multiply out.
        let graph = WordGraph::of_inputs(variables.iter().map(Variable::range));
        let mut formula = Self::new(origin, (inputs, variables), &graph, results, usize::MAX)
            .unwrap_or_else(|| unreachable!("no budget is exceeded"));
        formula.out_bits.extend(spec.asked_bits());
        formula.size_outputs();
        formula
    }
}

impl Formula {
    /// The formula of an expression such as `a*b + 3*c`, `a**2 % 3329`, or `re = ...; im = ...`.
    ///
    /// Each name is an input of `width` bits with these `signs`, unless `types` lists it.
    pub fn parse(
        text: &str,
        width: usize,
        signs: Signs,
        types: &[(&str, NumberType)],
    ) -> Result<Self> {
        check_width("an operand", width, MAX_WIDTH)?;
        let words = text.split(|c: char| c.is_whitespace() || c == '\u{feff}');
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        Self::of_text(
            words.join(" "),
            Listing::parse(text)?,
            (width, signs),
            types,
        )
    }

    /// The formula of a graph whose inputs have these `types`.
    pub(crate) fn of_listing(listing: Listing, types: &[NumberType]) -> Result<Self> {
        let names = listing.inputs.clone();
        let types: Vec<_> = names
            .iter()
            .map(String::as_str)
            .zip(types.to_vec())
            .collect();
        Self::of_text(
            listing.readable_text()?,
            listing,
            (1, Signs::Unsigned),
            &types,
        )
    }

    /// `text` is only kept for headers and messages.
    fn of_text(
        text: String,
        listing: Listing,
        (width, signs): (usize, Signs),
        types: &[(&str, NumberType)],
    ) -> Result<Self> {
        let (inputs, variables) = super::inputs::of_names(&listing, width, signs, types)?;
        let Listing { graph, results, .. } = listing;
        let mut bits = 0;
        for (name, sum) in &results {
            bits += widest(&graph, sum, &variables);
            if bits > MOST_PORT_BITS {
                return Err(Error::input(format!(
                    "with {name}, the exact results have over {MOST_PORT_BITS} bits; use narrower operands or fewer factors"
                )));
            }
        }
        for Division { dividend, divisor } in graph.divisions() {
            if widest(&graph, &Sum::word(*dividend), &variables).max(divisor.bits() as usize)
                > WIDEST_DIVISION
            {
                return Err(Error::input(format!(
                    "a dividend or a divisor has over {WIDEST_DIVISION} bits; use narrower operands"
                )));
            }
        }
        let own_type = |&(name, number_type): &(&str, _)| (name.to_owned(), number_type);
        let origin = Origin::Expression {
            text,
            width,
            signs,
            types: types.iter().map(own_type).collect(),
        };
        let formula = Self::new(origin, (inputs, variables), &graph, results, MOST_EXPANDED);
        let formula = formula.ok_or_else(|| {
            Error::input(format!(
                "multiplying out the expression's brackets takes over {MOST_EXPANDED} products, which is the limit of the proof; split it into several designs"
            ))
        })?;
        formula.checked()
    }

    /// Drops the `drop_bits` lowest bits of each result.
    pub fn with_rounding(mut self, drop_bits: usize, rounding: Rounding) -> Result<Self> {
        let widest = (0..self.sums.len()).map(|index| self.whole_type(index).width());
        let widest = widest.max().unwrap_or(0);
        if drop_bits >= widest {
            return Err(Error::input(format!(
                "--drop-bits {drop_bits} leaves nothing of a {widest}-bit result; drop fewer bits than it has"
            )));
        }
        self.finish.drop_bits = drop_bits;
        self.finish.rounding = if drop_bits > 0 {
            rounding
        } else {
            Rounding::Floor
        };
        self.checked()
    }

    /// Gives all results one width, or each its own. A result wraps, or is extended.
    pub fn with_out_bits(mut self, bits: &[usize]) -> Result<Self> {
        let results = self.sums.len();
        self.out_bits = match bits {
            [all] => vec![*all; results],
            _ if bits.len() == results => bits.to_vec(),
            _ => {
                return Err(Error::input(format!(
                    "--out-bits gives {} widths; give one, or one for each result, of which there are {results}",
                    bits.len()
                )));
            }
        };
        for &bits in bits {
            check_width("a result", bits, MOST_PORT_BITS)?;
        }
        self.checked()
    }

    /// Clamps each result to the width that [`with_out_bits`](Self::with_out_bits) gave it.
    pub fn saturated(mut self) -> Result<Self> {
        if self.out_bits.is_empty() {
            return Err(Error::input(
                "--saturate clamps a result to a width; give --out-bits too",
            ));
        }
        if self.signs() == Signs::Runtime {
            return Err(Error::input(
                "with --signed=runtime a result has no fixed sign to clamp by; drop --saturate, or fix the signs",
            ));
        }
        self.finish.saturate = true;
        Ok(self)
    }

    /// The name and the type of each input port, in order.
    pub fn operands(&self) -> impl Iterator<Item = (&str, NumberType)> {
        self.inputs
            .iter()
            .map(|bus| (&*bus.name, bus.number_type()))
    }

    /// The name and the type of each output port, in order.
    pub fn results(&self) -> impl Iterator<Item = (&str, NumberType)> {
        self.outputs
            .iter()
            .map(|bus| (&*bus.name, bus.number_type()))
    }

    /// Rounds, cuts and clamps as given. Without `out_bits`, each result has its own width.
    pub(crate) fn finished(mut self, finish: Finish, out_bits: &[usize]) -> Result<Self> {
        self = self.with_rounding(finish.drop_bits, finish.rounding)?;
        if !out_bits.is_empty() {
            self = self.with_out_bits(out_bits)?;
        }
        if finish.saturate {
            self.saturated()
        } else {
            Ok(self)
        }
    }

    /// Whether the first release could describe it.
    pub(crate) fn is_classic(&self) -> bool {
        let Origin::Operation(spec) = &self.origin else {
            return false;
        };
        let is_plain = self.finish == Finish::default() && spec.signs() != Signs::Runtime;
        is_plain && spec.terms().is_none() && self.outputs[0].width <= spec.result_bits()
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    pub(crate) fn signs(&self) -> Signs {
        match &self.origin {
            Origin::Operation(spec) => spec.signs(),
            Origin::Expression { signs, .. } => *signs,
        }
    }

    pub(crate) fn inputs(&self) -> &[Bus] {
        &self.inputs
    }

    pub(crate) fn outputs(&self) -> &[Bus] {
        &self.outputs
    }

    pub(crate) fn variables(&self) -> &[Variable] {
        &self.variables
    }

    pub(crate) fn graph(&self) -> &WordGraph {
        &self.graph
    }

    /// One for each output.
    pub(crate) fn sums(&self) -> &[Output] {
        &self.sums
    }

    pub(crate) fn finish(&self) -> Finish {
        self.finish
    }

    /// Whether some result has another width than it would have by itself.
    pub(crate) fn is_resized(&self) -> bool {
        let differs = |(index, &bits)| bits != self.natural_type(index).width();
        self.out_bits.iter().enumerate().any(differs)
    }

    /// Whether a result has fewer bits than its values need.
    pub(crate) fn is_cut(&self, index: usize) -> bool {
        self.outputs[index].width < self.natural_type(index).width()
    }

    /// Whether two variables are multiplied anywhere.
    pub(crate) fn has_product(&self) -> bool {
        self.sums
            .iter()
            .any(|output| self.graph.degree(&output.sum) > 1)
    }

    /// The bits that each output may have, given the bits of each input.
    pub(crate) fn reference(&self, inputs: &[BigUint]) -> Vec<Expected> {
        let values = self.variables.iter().map(|v| v.value(inputs));
        let values = self.graph.values(values.collect());
        let expected = |(output, bus): (&Output, &Bus)| {
            let exact = Range::point(output.sum.evaluate(|word| values[word].clone()));
            let Range { low, high } = self.finish.round(&exact);
            let [down, up] = [low, high].map(|value| match self.finish.saturate {
                true => bus.bits(bus.range().nearest(value)),
                false => bus.bits(value),
            });
            Expected { down, up }
        };
        self.sums.iter().zip(&self.outputs).map(expected).collect()
    }

    /// `None` if multiplying out the brackets takes more than `budget` products.
    fn new(
        origin: Origin,
        (inputs, variables): (Vec<Bus>, Vec<Variable>),
        graph: &WordGraph,
        results: Vec<(String, Sum)>,
        mut budget: usize,
    ) -> Option<Self> {
        let ranges: Vec<_> = variables.iter().map(Variable::range).collect();
        // A result is as wide as if every sign that is chosen at run time were unsigned.
        let nominal = |variable: &Variable| {
            Range::of_bits(variable.bits.len(), variable.sign == Sign::Signed)
        };
        let nominal = graph.with_input_ranges(&Vec::from_iter(variables.iter().map(nominal)));
        let graph = graph.with_input_ranges(&ranges);
        let (mut sums, mut outputs) = (Vec::new(), Vec::new());
        let mut trials = bounds::MOST_EVALUATIONS;
        for (name, sum) in results {
            let expanded = bounds::expand(&graph, &sum, &mut budget)?;
            let range = bounds::tightest(&nominal, &expanded, &mut trials);
            sums.push(Output {
                bound: graph.range_of(&expanded),
                range: range.within(&nominal.range_of(&sum)),
                sum,
            });
            outputs.push(Bus {
                name,
                width: 0,
                signed: false,
            });
        }
        Some(Self {
            origin,
            inputs,
            variables,
            graph,
            sums,
            outputs,
            finish: Finish::default(),
            out_bits: Vec::new(),
        })
    }

    fn checked(mut self) -> Result<Self> {
        self.size_outputs();
        for (what, ports) in [("inputs", &self.inputs), ("results", &self.outputs)] {
            let bits: usize = ports.iter().map(|bus| bus.width).sum();
            if bits > MOST_PORT_BITS + 2 {
                return Err(Error::input(format!(
                    "the {what} have {bits} bits, and the limit is {MOST_PORT_BITS}; use fewer or narrower ones"
                )));
            }
        }
        Ok(self)
    }

    fn size_outputs(&mut self) {
        for index in 0..self.outputs.len() {
            let natural = self.natural_type(index);
            self.outputs[index].signed = natural.is_signed();
            self.outputs[index].width = self.out_bits.get(index).map_or(natural.width(), |&b| b);
        }
    }

    /// The type of a result whose width is not given.
    fn natural_type(&self, index: usize) -> NumberType {
        match self.finish.drop_bits {
            0 => self.whole_type(index),
            _ => NumberType::holding(&self.finish.round(&self.sums[index].range)),
        }
    }

    /// The type of a result that keeps all its bits.
    fn whole_type(&self, index: usize) -> NumberType {
        match &self.origin {
            Origin::Operation(spec) => spec.whole_type(),
            Origin::Expression { .. } => NumberType::holding(&self.sums[index].range),
        }
    }
}

/// At least the bits of the sum's values. It takes no arithmetic on them, which may be huge.
fn widest(graph: &WordGraph, sum: &Sum, variables: &[Variable]) -> usize {
    let of_factor = |&word: &WordId| match graph.node(word) {
        Node::Input => variables[word].bits.len(),
        Node::Sum(inner) => widest(graph, inner, variables),
        Node::Wrap(_, to) => to.width(),
        Node::Divide(of, _) => widest(graph, &Sum::word(of.dividend), variables),
    };
    let of_term = |term: &Term| {
        term.coefficient.bits() as usize + term.factors.iter().map(of_factor).sum::<usize>()
    };
    let longest = sum.terms.iter().map(of_term).max().unwrap_or(0);
    longest + sum.terms.len().max(1).ilog2() as usize
}

/// How many characters of an expression, and how many ports, a description shows.
const SHOWN_CHARACTERS: usize = 200;
const SHOWN_PORTS: usize = 12;

/// The function in words, with the type of each port.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Finish {
            drop_bits,
            rounding,
            saturate,
        } = self.finish;
        let is_cut = !saturate && (0..self.outputs.len()).any(|index| self.is_cut(index));
        let cut = if is_cut { "the low bits of " } else { "" };
        match &self.origin {
            Origin::Operation(spec) => write!(f, "{DEFAULT_RESULT} = {cut}{}", spec.in_words())?,
            Origin::Expression { text, .. } => {
                let name = if text.contains('=') { "" } else { "p = " };
                match text.split_at_checked(SHOWN_CHARACTERS) {
                    Some((shown, _)) => write!(f, "{name}{cut}{shown} ...")?,
                    None => write!(f, "{name}{cut}{text}")?,
                }
            }
        }
        if drop_bits > 0 {
            write!(f, ", without {drop_bits} low bits, rounded {rounding}")?;
        }
        if saturate {
            f.write_str(", saturated")?;
        }
        let mut shown = Vec::new();
        for ports in [&self.inputs, &self.outputs] {
            let show = |bus: &Bus| {
                let sign = if bus.signed { "signed" } else { "unsigned" };
                format!("{}: {}-bit {sign}", bus.name, bus.width)
            };
            shown.extend(ports.iter().take(SHOWN_PORTS).map(show));
            shown.extend((ports.len() > SHOWN_PORTS).then(|| "...".to_owned()));
        }
        write!(f, " ({})", shown.join(", "))
    }
}
