//! A Verilog testbench that carries its own vectors and reference results.

use askama::Template;
use itertools::Itertools;
use num_bigint::BigUint;

use crate::netlist::{CLOCK, Control};
use crate::plan::{Design, Stats};
use crate::spec::{Bus, Formula, Rounding, Vectors};

/// In five seconds, Icarus gets through about this many cells times vectors.
const CELL_VECTORS: u64 = 3_000_000;

/// Icarus refuses very long literals.
const DIGITS_A_LITERAL: usize = 256;

/// Verilator refuses very long lines.
const LITERALS_A_LINE: usize = 16;

/// How the module under test declares its ports.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wiring {
    /// As buses, with `clk`.
    Buses,
    /// As ABC writes them: one escaped name for each bit, with `clock`.
    AbcBits,
}

/// How a run of the testbench ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Passed,
    Mismatch {
        operands: Vec<BigUint>,
        /// The index of the wrong result.
        result: usize,
        /// Its bits, or words for those that are undefined.
        actual: Result<BigUint, String>,
    },
    /// The handshake broke this rule.
    Violation(String),
}

#[derive(Template)]
#[template(path = "testbench.v", escape = "none")]
pub(crate) struct Testbench<'a> {
    pub module: &'a str,
    pub formula: Formula,
    latency: u32,
    /// None for a module without registers.
    clock: Option<&'static str>,
    control: Control,
    supplies: Vec<String>,
    wiring: Wiring,
    vectors: Vectors,
    pub count: u64,
}

impl<'a> Testbench<'a> {
    /// The most vectors that a testbench gets by default.
    pub const MOST_VECTORS: u64 = 4096;

    /// How many vectors Icarus gets through in a few seconds on a netlist of this size.
    pub fn vectors_for(gates: usize) -> u64 {
        (CELL_VECTORS / gates.max(1) as u64).clamp(8, Self::MOST_VECTORS)
    }

    /// For a module with no register, control or supply.
    pub fn of(module: &'a str, formula: &Formula, vectors: Vectors, wiring: Wiring) -> Self {
        Self {
            module,
            formula: formula.clone(),
            latency: 0,
            clock: None,
            control: Control::None,
            supplies: Vec::new(),
            wiring,
            count: vectors.remaining(),
            vectors,
        }
    }

    /// The one that goes with a design's Verilog.
    pub fn of_design(module: &'a str, design: &Design) -> Self {
        let vectors = Vectors::of(&design.formula, Self::vectors_for(design.stats.gates), 0);
        Self::of(module, &design.formula, vectors, Wiring::Buses)
            .timed(&design.stats)
            .controlled(design.netlist.control())
            .supplied(&design.netlist.supplies())
    }

    /// Expects each result `stats.latency` clock edges after its operands.
    pub fn timed(mut self, stats: &Stats) -> Self {
        self.latency = stats.latency;
        let is_clocked = stats.registers > 0 || stats.latency > 0 && stats.dsps > Some(0);
        self.clock = is_clocked.then_some(match self.wiring {
            Wiring::Buses => CLOCK,
            Wiring::AbcBits => "clock",
        });
        self
    }

    /// Stalls the pipeline at random, through the ports of `control`.
    pub fn controlled(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Feeds these ports with power or ground.
    pub fn supplied(self, ports: &[impl ToString]) -> Self {
        let supplies = ports.iter().map(ToString::to_string).collect();
        Self { supplies, ..self }
    }

    /// Reads what a run printed. A run that stopped early has no ending.
    pub fn ending(&self, log: &str) -> Option<Ending> {
        let after = |start| log.lines().find_map(|x| x.trim_end().strip_prefix(start));
        if let Some(rule) = after("VIOLATION: ") {
            return Some(Ending::Violation(rule.to_owned()));
        }
        let Some(line) = after("MISMATCH ") else {
            let checked = format!("{} vectors checked", self.count);
            return (after("PASS: ")? == checked).then_some(Ending::Passed);
        };
        let mut values = line.split(' ').filter_map(|x| Some(x.split_once('=')?.1));
        let number = |digits: &str| BigUint::parse_bytes(digits.as_bytes(), 16);
        let operands = self.operands().iter().map(|_| number(values.next()?));
        let operands = operands.collect::<Option<_>>()?;
        let (actual, name) = (values.nth(1)?, values.next());
        let is_named = |bus: &Bus| name.is_none_or(|name| name == bus.name);
        Some(Ending::Mismatch {
            operands,
            result: self.results().iter().position(is_named)?,
            actual: number(actual).ok_or_else(|| format!("undefined bits (hex {actual})")),
        })
    }

    fn operands(&self) -> &[Bus] {
        self.formula.inputs()
    }

    fn results(&self) -> &[Bus] {
        self.formula.outputs()
    }

    /// Whether a result may have either of two values.
    fn is_faithful(&self) -> bool {
        self.formula.finish().rounding == Rounding::Faithful
    }

    /// Each pin of the module under test, with its net here. A prefix keeps the names of its ports
    /// apart from the testbench's own.
    fn connections(&self) -> Vec<(String, String)> {
        let clock = self.clock.map(|pin| (pin, CLOCK));
        let control = self.control.inputs().iter().chain(self.control.outputs());
        let supply = |port| match is_ground(port) {
            true => (port, "supply_low"),
            false => (port, "supply_high"),
        };
        let scalars = (clock.into_iter())
            .chain(control.map(|&name| (name, name)))
            .chain(self.supplies.iter().map(String::as_str).map(supply));
        let mut connections: Vec<_> = scalars.map(|(pin, net)| (pin.into(), net.into())).collect();
        let operands = self.operands().iter().map(|bus| ("operand", bus));
        let results = self.results().iter().map(|bus| ("result", bus));
        for (prefix, Bus { name, width, .. }) in operands.chain(results) {
            let net = format!("{prefix}_{name}");
            let bit = |bit| (format!("\\{name}[{bit}] "), format!("{net}[{bit}]"));
            match self.wiring {
                Wiring::Buses => connections.push((name.clone(), net)),
                Wiring::AbcBits => connections.extend((0..*width).map(bit)),
            }
        }
        connections
    }

    /// The literals of each vector: its operands, then each value that each result may have.
    fn rows(&self) -> impl Iterator<Item = String> {
        self.vectors.clone().map(|operands| {
            let literal = |(value, bus): (&BigUint, &Bus)| literal(value, bus.width);
            let mut row: Vec<_> = operands.iter().zip(self.operands()).map(literal).collect();
            for (expected, bus) in self.formula.reference(&operands).iter().zip(self.results()) {
                row.push(literal((&expected.down, bus)));
                row.extend(self.is_faithful().then(|| literal((&expected.up, bus))));
            }
            let mut lines = row.chunks(LITERALS_A_LINE).map(|line| line.join(", "));
            lines.join(",\n      ")
        })
    }
}

/// Libraries name ground and the bias of their p-wells in few ways.
fn is_ground(port: &str) -> bool {
    let name = port.to_ascii_uppercase();
    name.contains("GND") || name.contains("VSS") || ["VNB", "VPW", "VBN"].contains(&name.as_str())
}

fn literal(value: &BigUint, width: usize) -> String {
    let step = 4 * DIGITS_A_LITERAL;
    if width <= step {
        return format!("{width}'h{value:x}");
    }
    let mask = (BigUint::from(1u8) << step) - 1u8;
    let part = |low: usize| literal(&((value >> low) & &mask), step.min(width - low));
    let mut parts = (0..width).step_by(step).rev().map(part);
    format!("{{{}}}", parts.join(",\n      "))
}
