//! Says bits of a module in the words of its source.
//!
//! A bit is an operand as the user wrote it, or part of a signal that is in scope. Failing that, as
//! for a blocking temporary of a clocked process, the logic behind it is written out as a new wire.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCase, RtlCell, RtlWire, plain};
use crate::netlist::Signal;
use crate::netlist::order::fanouts;
use crate::replace::write::{number, operator};

/// The longest value of a new wire, in characters. No one would review a longer one.
const LONGEST_VALUE: usize = 2000;
const TOO_MUCH: &str = "its operands come from more logic inside a process than fits beside it";

/// Some text that may stand beside the replaced expressions, and the bits that it gives.
pub(super) struct Spelling<'a> {
    pub text: String,
    pub signals: &'a [Signal],
    /// The signal whose name it is.
    pub wire: Option<&'a RtlWire>,
    /// Whether a part of it can be selected.
    pub has_parts: bool,
    /// Whether it may be a packed array, of which a part is taken by a shift and a cast.
    pub is_array: bool,
    /// Whether it cannot depend on the replaced expressions within a cycle.
    pub is_upstream: bool,
    /// Of two that give as many bits, the one of greater rank is taken.
    pub rank: u8,
    /// The names that it reads.
    pub names: Vec<&'a str>,
}

pub(super) struct Wiring<'a> {
    /// The module with its splices.
    graph: &'a BitGraph<'a>,
    readers: Vec<Vec<usize>>,
    /// Those of each wire that the module had before.
    signals: &'a [Vec<Signal>],
    spellings: &'a [Spelling<'a>],
    /// Each place of a signal among the spellings.
    places: FxHashMap<Signal, Vec<(usize, usize)>>,
    /// For a bit of a new wire: its name, its width and the position.
    made: FxHashMap<RtlBit, (String, usize, usize)>,
    stem: String,
    wires_left: usize,
    /// The declarations of the new wires.
    pub lines: Vec<String>,
    /// The source's names that are read: for each, whether all of it is.
    pub read: FxHashSet<(&'a str, bool)>,
}

impl<'a> Wiring<'a> {
    /// It may make so many `wires`, whose names start with `stem`.
    pub fn new(
        graph: &'a BitGraph<'a>,
        signals: &'a [Vec<Signal>],
        spellings: &'a [Spelling<'a>],
        stem: &str,
        wires: usize,
    ) -> Self {
        let places = spellings.iter().enumerate().flat_map(|(index, own)| {
            own.signals
                .iter()
                .enumerate()
                .map(move |(position, &signal)| (signal, (index, position)))
        });
        Self {
            graph,
            readers: fanouts(graph.len(), |node| graph.fanins(node).to_vec()),
            signals,
            spellings,
            places: places
                .filter(|place| place.0.constant().is_none())
                .into_group_map()
                .into_iter()
                .collect(),
            made: FxHashMap::default(),
            stem: stem.to_owned(),
            wires_left: wires,
            lines: Vec::new(),
            read: FxHashSet::default(),
        }
    }

    /// Notes that a wire of this name has these bits.
    pub fn name(&mut self, name: &str, bits: &[RtlBit]) {
        self.made.extend(
            bits.iter()
                .enumerate()
                .map(|(position, &bit)| (bit, (name.to_owned(), bits.len(), position))),
        );
    }

    pub fn root(&self, bit: RtlBit) -> RtlBit {
        self.graph.source(bit, |_| false)
    }

    /// An expression of just these bits. The value of a replaced expression must be said `upstream`
    /// of it, and not by the signal that it is assigned to.
    pub fn text(&mut self, mut bits: &[RtlBit], upstream: bool) -> Result<String, &'static str> {
        let mut parts = Vec::new();
        while let Some(&first) = bits.first() {
            let roots = || bits.iter().map(|&bit| self.root(bit));
            let constants = roots().take_while(|bit| bit.is_constant()).collect_vec();
            let (part, length) = if !constants.is_empty() {
                (number(&constants, ""), constants.len())
            } else if let Some((name, width, low)) = self.made.get(&self.root(first)) {
                let run = roots().zip(*low..).take_while(|(bit, place)| {
                    self.made
                        .get(bit)
                        .is_some_and(|own| (&own.0, &own.2) == (name, place))
                });
                let length = run.count();
                (
                    select(name, *low..low + length, *width, |position| position as i64),
                    length,
                )
            } else if let Some(found) = self.spelled(bits, upstream) {
                found
            } else {
                self.write_out(self.root(first), upstream)?;
                continue;
            };
            parts.push(part);
            bits = &bits[length..];
        }
        let mut parts = parts
            .into_iter()
            .rev()
            .dedup_with_count()
            .map(|(count, part)| {
                if count > 1 {
                    format!("{{{count}{{{part}}}}}")
                } else {
                    part
                }
            });
        Ok(match parts.by_ref().collect_vec() {
            parts if parts.len() == 1 => parts.concat(),
            parts => format!("{{{}}}", parts.join(", ")),
        })
    }

    /// The spelling for the most of the first `bits`, and how many those are.
    fn spelled(&mut self, bits: &[RtlBit], upstream: bool) -> Option<(String, usize)> {
        let signal = |bit: &RtlBit| match *bit {
            RtlBit::Wire(wire, position) => {
                Some(self.signals.get(wire as usize)?[position as usize])
            }
            constant => constant.level().map(Signal::from),
        };
        let runs = self
            .places
            .get(&signal(&bits[0])?)?
            .iter()
            .map(|&(index, low)| {
                let own = &self.spellings[index];
                let length = own.signals[low..]
                    .iter()
                    .zip(bits)
                    .take_while(|&(&own, bit)| signal(bit) == Some(own))
                    .count();
                (own, low..low + length, length == own.signals.len())
            });
        let runs = runs.filter(|(own, _, is_whole)| {
            (*is_whole || own.has_parts) && (own.is_upstream || !upstream)
        });
        let (own, run, is_whole) =
            runs.max_by_key(|(own, run, is_whole)| (run.len(), own.rank, *is_whole))?;
        self.read
            .extend(own.names.iter().map(|&name| (name, is_whole)));
        let index = |position| {
            own.wire
                .map_or(position as i64, |wire| wire.index(position))
        };
        let text = match own.is_array && !is_whole {
            true => format!("{}'({} >> {})", run.len(), own.text, run.start),
            false => select(&own.text, run.clone(), own.signals.len(), index),
        };
        Some((text, run.len()))
    }

    /// Adds a wire for the cell or the process that drives a bit.
    fn write_out(&mut self, bit: RtlBit, upstream: bool) -> Result<(), &'static str> {
        self.wires_left = self.wires_left.checked_sub(1).ok_or(TOO_MUCH)?;
        let module = self.graph.module;
        let (value, bits) = match self.graph.driver(bit) {
            Driver::Cell(cell, position) if !module.cells[cell].is_register() => {
                let mut bits = module.cells[cell].outputs().collect_vec();
                let is_read = |&bit: &RtlBit| {
                    self.graph
                        .node(bit)
                        .is_some_and(|node| !self.readers[node].is_empty())
                };
                bits.truncate(1 + bits.iter().rposition(is_read).unwrap_or(0).max(position));
                (
                    self.operation(&module.cells[cell], bits.len(), upstream)?,
                    bits,
                )
            }
            Driver::Process(process, _) => {
                let process = &module.processes[process];
                (
                    self.after_case(&process.root, None, upstream)?
                        .ok_or(TOO_MUCH)?,
                    process.driven.clone(),
                )
            }
            _ => {
                return Err(
                    "an operand has no name that can be used beside it; name the block that it is in",
                );
            }
        };
        let name = format!("{}_wire{}", self.stem, self.lines.len());
        self.lines
            .push(format!("wire [{}:0] {name} = {value};", bits.len() - 1));
        self.name(&name, &bits);
        Ok(())
    }

    /// The low `width` bits of a cell's result.
    fn operation(
        &mut self,
        cell: &RtlCell,
        width: usize,
        upstream: bool,
    ) -> Result<String, &'static str> {
        // In these the low bits of the result need only the low bits of the operands, whatever their sign.
        let is_test = ["$eq", "$ne"].contains(&&*cell.kind) && !cell.is_signed("A");
        let is_modular = is_test || cell.is_arithmetic() || cell.bitwise_inputs(0).is_some();
        // A linter wants both sides of a test as wide as each other.
        let significant = |pin| {
            cell.pin(pin)
                .iter()
                .rposition(|&bit| self.root(bit) != RtlBit::ZERO)
                .unwrap_or(0)
                + 1
        };
        let width = if is_test {
            significant("A").max(significant("B"))
        } else {
            width
        };
        let mut operand = |pin: &str| -> Result<_, _> {
            let is_cut =
                matches!(pin, "A" | "B") && is_modular || pin == "A" && cell.kind.ends_with("shl");
            let bits = if is_cut {
                (0..width)
                    .map(|position| cell.operand_bit(pin, position))
                    .collect()
            } else {
                cell.pin(pin).to_vec()
            };
            Ok(match self.text(&bits, upstream)? {
                text if is_cut || !matches!(pin, "A" | "B") => text,
                text if cell.is_signed(pin) => format!("$signed({text})"),
                text => format!("$unsigned({text})"),
            })
        };
        Ok(
            match (operator(&cell.kind), cell.parameters.text("MEMID")) {
                (Some(operator), _) if cell.pin("B").is_empty() => {
                    format!("{operator}{}", operand("A")?)
                }
                (Some(operator), _) => format!("{} {operator} {}", operand("A")?, operand("B")?),
                (_, Some(memory)) if cell.kind.starts_with("$memrd") => {
                    format!("{}[{}]", plain(&memory), operand("ADDR")?)
                }
                _ if cell.kind == "$mux" => {
                    format!("{} ? {} : {}", operand("S")?, operand("B")?, operand("A")?)
                }
                _ => return Err(TOO_MUCH),
            },
        )
    }

    /// The value that a process drives after one of its cases, if it had `value` before.
    fn after_case(
        &mut self,
        case: &RtlCase,
        mut value: Option<String>,
        upstream: bool,
    ) -> Result<Option<String>, &'static str> {
        if let Some((_, assigned)) = case.actions.last() {
            value = Some(self.text(assigned, upstream)?);
        }
        for switch in &case.switches {
            let before = value.clone();
            for arm in switch.cases.iter().rev() {
                let taken = self.after_case(arm, before.clone(), upstream)?;
                let mut tests = Vec::new();
                for pattern in &arm.patterns {
                    let (tested, wanted): (Vec<_>, Vec<_>) = switch
                        .signal
                        .iter()
                        .zip(pattern)
                        .filter(|(_, wanted)| **wanted != RtlBit::ANY)
                        .unzip();
                    let tested = self.text(&tested, upstream)?;
                    tests.push(if wanted == [RtlBit::ONE] {
                        tested
                    } else {
                        format!("{tested} == {}", self.text(&wanted, upstream)?)
                    });
                }
                value = match (taken, value) {
                    (Some(taken), Some(other)) if !tests.is_empty() => {
                        Some(format!("({} ? {taken} : {other})", tests.join(" || ")))
                    }
                    (taken, other) => taken.or(other),
                };
                if value
                    .as_ref()
                    .is_some_and(|value| value.len() > LONGEST_VALUE)
                {
                    return Err(TOO_MUCH);
                }
            }
        }
        Ok(value)
    }
}

/// Some positions of a signal of this `width`.
fn select(name: &str, run: Range<usize>, width: usize, index: impl Fn(usize) -> i64) -> String {
    match run.len() {
        all if all == width => name.to_owned(),
        1 => format!("{name}[{}]", index(run.start)),
        _ => format!("{name}[{}:{}]", index(run.end - 1), index(run.start)),
    }
}
