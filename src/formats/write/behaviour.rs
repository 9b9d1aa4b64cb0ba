//! A formula in behavioural Verilog, with `*` and `+`.

use askama::Template;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use crate::netlist::{CLOCK, Control};
use crate::plan::Options;
use crate::spec::{
    Bus, Division, Finish, Formula, Node, Range, Rounding, Sign, Sum, Term, Variable, WordId,
};

#[derive(Template)]
#[template(path = "baseline.v", escape = "none")]
pub(crate) struct Behaviour<'a> {
    formula: &'a Formula,
    finish: Finish,
    stages: u32,
    control: Control,
    /// Starts every inner name, and no port's.
    own: String,
    /// One unsigned operand makes a whole Verilog expression unsigned, so it is all or none.
    is_signed: bool,
}

/// What the template needs of one result.
struct ResultText<'a> {
    port: &'a str,
    /// Starts the names of its wires and registers.
    stem: String,
    width: usize,
    signed: bool,
    /// The port's bits below its sign.
    magnitude_width: usize,
    /// The port's least value, whose complement is its greatest.
    least: String,
    /// With what rounding adds to it.
    sum: String,
    /// Enough for a sign where the result saturates, and else for the bits that are kept.
    exact_width: usize,
}

impl<'a> Behaviour<'a> {
    pub fn new(formula: &'a Formula, options: &Options) -> Self {
        let ports = formula.inputs().iter().chain(formula.outputs());
        let underscores = ports.map(|bus| bus.name.bytes().take_while(|&c| c == b'_').count());
        Self {
            formula,
            finish: formula.finish(),
            stages: options.stages,
            control: options.control,
            own: "_".repeat(underscores.max().unwrap_or(0) + 1) + "s",
            is_signed: formula.variables().iter().any(|v| v.sign != Sign::Unsigned)
                || formula
                    .graph()
                    .divisions()
                    .any(|of| formula.graph().range(of.dividend).low.is_negative()),
        }
    }

    /// A module that simulates quickly, for a formula that has no registers and at most drops low bits.
    pub fn quick_module(&self, name: &str) -> String {
        let mut text = format!("module {name} ({});\n", self.port_names().join(", "));
        for (direction, buses) in [
            ("input", self.formula.inputs()),
            ("output", self.formula.outputs()),
        ] {
            text.extend(
                buses
                    .iter()
                    .map(|bus| format!("  {direction} [{}:0] {};\n", bus.width - 1, bus.name)),
            );
        }
        for ResultText {
            port,
            sum,
            exact_width,
            ..
        } in self.results()
        {
            let top = exact_width - 1;
            text += &match self.finish.drop_bits {
                0 => format!("  assign {port} = {sum};\n"),
                low => format!(
                    "  wire [{top}:0] {port}_sum = {sum};\n  assign {port} = {port}_sum[{top}:{low}];\n"
                ),
            };
        }
        text + "endmodule\n"
    }

    fn port_names(&self) -> Vec<&str> {
        let buses = self.formula.inputs().iter().chain(self.formula.outputs());
        let controls = self.control.inputs().iter().chain(self.control.outputs());
        let clock = (self.stages > 0).then_some(CLOCK);
        (buses
            .map(|bus| &*bus.name)
            .chain(controls.copied())
            .chain(clock))
        .collect()
    }

    /// When the registers load.
    fn condition(&self) -> &'static str {
        match self.control {
            Control::None => "",
            Control::Enable => "if (en) ",
            Control::Handshake => "if (in_ready) ",
        }
    }

    fn results(&self) -> Vec<ResultText<'_>> {
        // Faithful rounding allows the floor, which costs Yosys least.
        let bias = self.finish.bias().low;
        let result = |(output, bus): (&crate::spec::Output, &'a Bus)| {
            let terms = output
                .sum
                .terms
                .iter()
                .cloned()
                .chain(Sum::constant(bias.clone()).terms);
            let kept = bus.width + self.finish.drop_bits;
            let whole = output.bound.plus(&self.finish.bias()).bits(true);
            let least = BigUint::from(bus.signed) << (bus.width - 1);
            ResultText {
                port: &bus.name,
                stem: format!("{}_{}_", self.own, bus.name),
                width: bus.width,
                signed: bus.signed,
                magnitude_width: bus.width - usize::from(bus.signed),
                least: format!("{}'h{least:x}", bus.width),
                sum: self.sum(&Sum::of(terms)),
                exact_width: if self.finish.saturate {
                    whole.max(kept + 1)
                } else {
                    kept
                },
            }
        };
        self.formula
            .sums()
            .iter()
            .zip(self.formula.outputs())
            .map(result)
            .collect()
    }

    fn sum(&self, sum: &Sum) -> String {
        let (subtracted, added): (Vec<_>, _) = sum
            .terms
            .iter()
            .partition(|term| term.coefficient.is_negative());
        match subtracted.is_empty() {
            true => self.tree(&added),
            false => format!("({} - {})", self.tree(&added), self.tree(&subtracted)),
        }
    }

    /// The terms without their signs, in a balanced tree, as Yosys's parser recurses along a chain.
    fn tree(&self, terms: &[&Term]) -> String {
        let [term] = terms else {
            let (low, high) = terms.split_at(terms.len() / 2);
            return match terms.is_empty() {
                true => self.constant(&BigInt::ZERO),
                false => format!("({} + {})", self.tree(low), self.tree(high)),
            };
        };
        let is_bit = |&&word: &&WordId| {
            *self.formula.graph().range(word) == Range::of_bits(1, false) && term.factors.len() > 1
        };
        let (bits, words): (Vec<_>, Vec<_>) = term.factors.iter().partition(is_bit);
        let mut factors: Vec<_> = words.into_iter().map(|&word| self.word(word)).collect();
        if factors.is_empty() || !term.coefficient.magnitude().is_one() {
            factors.push(self.constant(&term.coefficient));
        }
        // A factor of one bit selects, so that a 0 there hides an `x` in the others.
        let select = |rest, &bit| {
            format!(
                "({} != 0 ? {rest} : {})",
                self.word(bit),
                self.constant(&BigInt::ZERO)
            )
        };
        bits.into_iter().fold(factors.join(" * "), select)
    }

    fn word(&self, word: WordId) -> String {
        let graph = self.formula.graph();
        match graph.node(word) {
            Node::Sum(sum) => format!("({})", self.sum(sum)),
            // The width of the divisor keeps the dividend from wrapping.
            Node::Divide(Division { dividend, divisor }, part) => {
                let width = graph
                    .range(*dividend)
                    .bits(true)
                    .max(divisor.bits() as usize + 1);
                let sign = if self.is_signed { "s" } else { "" };
                format!(
                    "({} {} {width}'{sign}h{divisor:x})",
                    self.word(*dividend),
                    part.symbol()
                )
            }
            _ => self.variable(&self.formula.variables()[word]),
        }
    }

    fn constant(&self, value: &BigInt) -> String {
        let sign = if self.is_signed { "s" } else { "" };
        format!("{}'{sign}h{:x}", value.bits() + 1, value.magnitude())
    }

    fn variable(&self, variable: &Variable) -> String {
        let name = |port: usize| &*self.formula.inputs()[port].name;
        let (port, top) = (name(variable.port), variable.bits.end - 1);
        let bits = format!("{port}[{top}:{}]", variable.bits.start);
        match &variable.sign {
            Sign::Unsigned if !self.is_signed => bits,
            Sign::Unsigned => format!("$signed({{1'b0, {bits}}})"),
            Sign::Signed => format!("$signed({bits})"),
            Sign::ChosenBy(ports) => {
                let choosers: Vec<_> = ports.iter().map(|&port| name(port)).collect();
                format!(
                    "$signed({{({}) & {port}[{top}], {bits}}})",
                    choosers.join(" | ")
                )
            }
        }
    }
}
