//! Works out the wires of a site's instance, and the logic that chooses its operands or enables it.
//!
//! Nothing here has to be right for the output to be right, as each splice is proved afterwards.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::site::{Interface, Outlet, Site, SiteSum};
use super::survey::Survey;
use crate::formats::rtlil::{RtlBit, RtlCell, RtlWire};
use crate::netlist::{CLOCK, Control, Gate, Signal};
use crate::replace::design::{Number, Splice};

/// The most gates of such logic in one splice. It bounds the recursion.
const MOST_GLUE: usize = 200;

impl Survey<'_> {
    /// None if a select or an enable takes too much logic.
    pub(super) fn splice(&mut self, site: &Site, interface: &Interface) -> Option<Splice> {
        // Of several bits with one value, the one that the old cells read is undefined just when they were.
        let mut operands = FxHashMap::default();
        for &cell in site.members.iter().flat_map(|member| &member.cells) {
            for bit in ["A", "B"].map(|pin| self.cell(cell).pin(pin)).concat() {
                operands.entry(self.exact.value(bit)).or_insert(bit);
            }
        }
        let mut builder = SpliceBuilder {
            survey: self,
            splice: Splice::default(),
            operands,
            added: FxHashMap::default(),
            gates_left: MOST_GLUE,
        };
        for (bus, choices) in interface.formula.inputs().iter().zip(&interface.inputs) {
            let bits = builder.chosen(site, choices, bus.width)?;
            builder.connect(&bus.name, bits);
        }
        if let Some(clocking) = site.members[0].outlet.clocking {
            let pins = [
                (CLOCK, clocking.clock),
                (Control::Enable.inputs()[0], clocking.enable),
            ];
            for (pin, signal) in pins.into_iter().filter(|pin| pin.1 != Signal::TRUE) {
                let bit = builder.control(signal)?;
                builder.connect(pin, vec![bit]);
            }
        }
        let (flag, outputs) = (
            builder.reset_flag(&site.members[0].outlet)?,
            interface.formula.outputs(),
        );
        for (bus, members) in outputs
            .iter()
            .zip(site.members.chunks(site.members.len() / outputs.len()))
        {
            let result = builder.wire(bus.name.clone(), bus.width);
            let sign = if bus.signed {
                result[bus.width - 1]
            } else {
                RtlBit::ZERO
            };
            // Unused bits get a level too. In simulation an `x` would spoil any word that it joins.
            let driver = |bit: usize| match bit.checked_sub(interface.lowest_bit) {
                Some(position) => result.get(position).copied().unwrap_or(sign),
                None => RtlBit::ZERO,
            };
            for SiteSum { outlet, .. } in members {
                let mut drivers = outlet
                    .nets
                    .iter()
                    .map(|&(_, bit)| driver(bit))
                    .collect_vec();
                if let Some(flag) = flag {
                    let levels = outlet
                        .nets
                        .iter()
                        .map(|(_, bit)| (outlet.reset_levels.get(bit) == Some(&true)).into());
                    drivers = builder.cell(
                        "$mux",
                        &[
                            ("A", &drivers),
                            ("B", &levels.collect_vec()),
                            ("S", &[flag]),
                        ],
                    );
                }
                builder
                    .splice
                    .connections
                    .extend(outlet.ends().zip(drivers));
            }
            builder.connect(&bus.name, result);
        }
        let mut splice = builder.splice;
        if let Some(source) = self.cell(site.members[0].cells[0]).attributes.raw("src") {
            splice.instance.attributes.set("src", source);
        }
        Some(splice)
    }
}

struct SpliceBuilder<'s, 'a> {
    survey: &'s Survey<'a>,
    splice: Splice,
    /// The bit for a signal of the exact model.
    operands: FxHashMap<Signal, RtlBit>,
    /// The gates that were added, each for a signal and for whether that is of the exact model.
    added: FxHashMap<(Signal, bool), RtlBit>,
    gates_left: usize,
}

impl SpliceBuilder<'_, '_> {
    fn connect(&mut self, pin: &str, bits: Vec<RtlBit>) {
        self.splice.instance.pins.push((format!("\\{pin}"), bits));
    }

    fn wire(&mut self, name: String, width: usize) -> Vec<RtlBit> {
        let index = self.survey.graph.module.wires.len() + self.splice.wires.len();
        self.splice.wires.push(RtlWire::new(name, width, ""));
        RtlBit::of_wire(index, width)
    }

    /// Adds a cell with these inputs, and returns its result.
    fn cell(&mut self, kind: &str, inputs: &[(&str, &[RtlBit])]) -> Vec<RtlBit> {
        let result = self.wire(format!("n{}", self.splice.wires.len()), inputs[0].1.len());
        let pins = [inputs, &[("Y", &result)]].concat();
        self.splice.glue.push(RtlCell::operation(kind, &pins));
        result
    }

    /// Adds a flag for each rank that the outlet's resets reach, and returns the last one, if any.
    fn reset_flag(&mut self, outlet: &Outlet) -> Option<Option<RtlBit>> {
        let mut earlier = None;
        for (rank, &(reset, starts_reset)) in outlet.resets.iter().enumerate() {
            let (flag, clocking) = (self.wire(format!("was_reset{rank}"), 1), outlet.clocking?);
            if starts_reset {
                self.splice
                    .wires
                    .last_mut()?
                    .set_initial_values(&[RtlBit::ONE]);
            }
            let mut next = vec![earlier.unwrap_or(RtlBit::ZERO)];
            for (select, other) in [(!clocking.enable, flag[0]), (reset.at_edge, RtlBit::ONE)] {
                if select != Signal::FALSE {
                    let select = self.control(select)?;
                    next = self.cell("$mux", &[("A", &next), ("B", &[other]), ("S", &[select])]);
                }
            }
            let (clock, at_once) = (
                [self.control(clocking.clock)?],
                [self.control(reset.at_once)?],
            );
            let pins = [
                ("CLK", &clock[..]),
                ("D", &next),
                ("Q", &flag),
                ("ARST", &at_once),
            ];
            let mut register = RtlCell::operation("$dff", &pins[..3]);
            if reset.at_once != Signal::FALSE {
                register = RtlCell::operation("$adff", &pins);
                register.parameters.set("ARST_VALUE", "1'1");
            }
            self.splice.glue.push(register);
            earlier = Some(flag[0]);
        }
        Some(earlier)
    }

    /// The low bits of the one among `choices` that the site's selects pick. Bits that all have alike
    /// need no multiplexer.
    fn chosen(&mut self, site: &Site, choices: &[Number], width: usize) -> Option<Vec<RtlBit>> {
        let mut bit = |signal: Signal| {
            self.operands
                .get(&signal)
                .copied()
                .filter(|_| signal.constant().is_none())
                .or_else(|| self.bit_of(signal, true))
        };
        let choices = choices
            .iter()
            .map(|number| number.low_bits(width).into_iter().map(&mut bit).collect());
        let mut choices: Vec<Vec<_>> = choices.collect::<Option<_>>()?;
        let mut bits = choices.pop()?;
        for (own, &(select, _)) in choices.iter().zip(&site.choices).rev() {
            let places = (0..width).filter(|&i| own[i] != bits[i]).collect_vec();
            let [other, own] =
                [&bits, own].map(|side| places.iter().map(|&i| side[i]).collect_vec());
            if !places.is_empty() {
                let select = self.control(select)?;
                let result = self.cell("$mux", &[("A", &other), ("B", &own), ("S", &[select])]);
                places
                    .into_iter()
                    .zip(result)
                    .for_each(|(i, bit)| bits[i] = bit);
            }
        }
        Some(bits)
    }

    /// A bit that has a signal of the opaque model.
    fn control(&mut self, signal: Signal) -> Option<RtlBit> {
        self.bit_of(signal, false)
    }

    /// A bit that has a signal of either model. Where the module has none, gates are added.
    fn bit_of(&mut self, signal: Signal, is_exact: bool) -> Option<RtlBit> {
        let model = if is_exact {
            &self.survey.exact
        } else {
            &self.survey.opaque
        };
        let known = |signal| {
            self.added
                .get(&(signal, is_exact))
                .or(model.origins.get(&signal))
                .copied()
        };
        if let Some(bit) = signal.constant().map(RtlBit::from).or(known(signal)) {
            return Some(bit);
        }
        self.gates_left = self.gates_left.checked_sub(1)?;
        let (kind, fanins) = match model.logic.gate(signal.node()) {
            _ if signal.is_inverted() || known(!signal).is_some() => ("$not", vec![!signal]),
            Gate::And(x, y) => ("$and", vec![x, y]),
            Gate::Xor(x, y) => ("$xor", vec![x, y]),
            Gate::Source => return None,
        };
        let bits: Vec<_> = fanins
            .into_iter()
            .map(|fanin| self.bit_of(fanin, is_exact))
            .collect::<Option<_>>()?;
        let bit = self.cell(
            kind,
            &["A", "B"].into_iter().zip(bits.chunks(1)).collect_vec(),
        )[0];
        Some(*self.added.entry((signal, is_exact)).or_insert(bit))
    }
}
