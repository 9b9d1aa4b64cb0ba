//! Chains of `CCU2C`, two bits to a cell.
//!
//! Each half has a LUT4 that says whether the carry passes. Where it does not, the new carry is
//! the same LUT's value at `C = D = 0`. `CIN` comes only from a `COUT`, and `COUT` goes only to a
//! `CIN`, so a chain leaves its first `CIN` open, makes its own carry, and lets it out as a sum.

use super::primitives::model;
use crate::netlist::{CellKind, Form, Net, Signal};
use crate::targets::cuts::VARIABLES;
use crate::targets::fpga::builder::CellBuilder;
use crate::targets::fpga::chain::Slot;
use crate::targets::fpga::cone;
use crate::targets::fpga::drivers::Drivers;
use crate::targets::fpga::family::{HardCells, Need};
use crate::targets::fpga::primitive::{hex, primitive};

#[derive(Clone, Copy, Debug)]
struct Half {
    /// `A` to `D`. An unused pin is 1.
    pins: [Signal; 4],
    table: u16,
    sum: Option<Signal>,
    carry_out: Option<Signal>,
}

impl Half {
    /// Passes no carry, and makes none.
    const IDLE: Self = Self {
        pins: [Signal::TRUE; 4],
        table: 0,
        sum: None,
        carry_out: Some(Signal::FALSE),
    };

    /// Makes `carry`, whatever comes in.
    fn entry(drivers: &Drivers, carry: Signal) -> Self {
        let pin = drivers.natural(carry.node());
        Self {
            pins: [pin, Signal::TRUE, Signal::TRUE, Signal::TRUE],
            table: cone::table(drivers.logic, carry, &[pin]) as u16 & 0xF,
            sum: None,
            carry_out: Some(carry),
        }
    }

    /// The half that adds the bits of `slot` from these pins, if some order and polarity of
    /// them allows it.
    fn adder(drivers: &Drivers, slot: &Slot, pins: &[Signal]) -> Option<Self> {
        // Each way to choose the two pins that go to `A` and `B`.
        const ORDERS: [[usize; 4]; 6] = [
            [0, 1, 2, 3],
            [0, 2, 1, 3],
            [1, 2, 0, 3],
            [0, 3, 1, 2],
            [1, 3, 0, 2],
            [2, 3, 0, 1],
        ];
        let with_order = |order: [usize; 4], inverted: [bool; 2]| {
            let mut pins = order.map(|index| pins.get(index).copied().unwrap_or(Signal::TRUE));
            for (pin, invert) in pins[2..].iter_mut().zip(inverted) {
                *pin = *pin ^ (invert && drivers.is_from_lut(*pin));
            }
            let table_of = |bit| cone::table(drivers.logic, bit, &pins) as u16;
            let [x, y] = slot.addends.map(table_of);
            let mut table = x ^ y;
            let (ones, zeros) = (x & y, !x & !y);
            if pins[3] == Signal::TRUE {
                // With `D` tied, the low half of the table is free to give the carry.
                table = table & VARIABLES[3] as u16 | (ones | ones >> 4) & 0xF;
            }
            let made = (table & 0xF) * 0x1111;
            // Where the addends are equal, the carry that the half makes must be their value.
            (made & ones == ones && made & zeros == 0).then_some(Self {
                pins,
                table,
                sum: Some(slot.sum),
                carry_out: Some(slot.carry_out),
            })
        };
        let polarities = [[false, false], [true, false], [false, true], [true, true]];
        let with_polarities = |inverted| ORDERS.into_iter().find_map(|x| with_order(x, inverted));
        polarities.into_iter().find_map(with_polarities)
    }
}

pub(super) struct Ccu2cChain(Vec<Half>);

impl Ccu2cChain {
    pub fn new(drivers: &Drivers, slots: &[Slot]) -> Self {
        let mut halves = vec![Half::IDLE];
        if slots[0].carry_in != Signal::FALSE {
            halves.push(Half::entry(drivers, slots[0].carry_in));
        }
        for slot in slots {
            let sets = drivers.pin_sets(slot.addends, 4);
            let half = sets.iter().find_map(|x| Half::adder(drivers, slot, x));
            halves.push(half.expect("two pins fit in any order"));
        }
        Self(halves)
    }
}

impl HardCells for Ccu2cChain {
    fn needs(&self) -> Vec<Need> {
        let pins = self.0.iter().flat_map(|half| half.pins);
        pins.map(Need::Exactly).collect()
    }

    fn build(&self, cells: &mut CellBuilder) {
        let mut halves = self.0.clone();
        // No carry leaves the top bit, so its LUT may invert the sum.
        if let Some(top) = halves.last_mut()
            && let Some(sum) = top.sum.filter(|&sum| cells.wants_complement(sum))
        {
            (top.table, top.sum, top.carry_out) = (!top.table, Some(!sum), None);
        }
        halves.resize(halves.len().next_multiple_of(2), Half::IDLE);
        let mut carry = None;
        for pair in halves.chunks(2) {
            let [low, high] = [pair[0], pair[1]];
            let settings = [low.table.into(), high.table.into(), carry.is_some().into()];
            let make = || ccu2c([low.table, high.table], carry.is_none());
            let kind = cells.kind("CCU2C", settings, make);
            let mut nets = Vec::from_iter(carry);
            nets.extend(cells.nets(&[low.pins, high.pins].concat()));
            let first = cells.add(kind, &nets, &[low.sum, high.sum, high.carry_out]);
            for (index, sum) in (first.index()..).zip([low.sum, high.sum]) {
                sum.inspect(|&sum| cells.publish(sum, Net::at(index)));
            }
            carry = Some(Net::at(first.index() + 2));
        }
    }
}

/// The first cell of a chain has a low half that ignores `CIN`. nextpnr needs that pin to be there,
/// and adds a cell to feed it unless it is undriven.
fn ccu2c(tables: [u16; 2], is_first: bool) -> CellKind {
    let inject = if is_first { "\"YES\"" } else { "\"NO\"" };
    let parameters = [
        ("INIT0", hex(16, tables[0].into())),
        ("INIT1", hex(16, tables[1].into())),
        ("INJECT1_0", inject.to_owned()),
        ("INJECT1_1", "\"NO\"".to_owned()),
    ];
    let kind = primitive(model, "CCU2C", &parameters);
    match kind.form {
        Form::Instance(mut instance) if is_first => {
            instance.undriven.push(instance.inputs.remove(0));
            CellKind::new(Form::Instance(instance), 8, |logic, pins| {
                logic.inline(&kind.function, &[&[Signal::FALSE], pins].concat())
            })
        }
        _ => kind,
    }
}
