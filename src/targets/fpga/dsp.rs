//! A family's multiplier block as a cell: its settings, its pins and what it computes.

use super::cone::majority;
use super::primitive::Parameters;
use crate::arithmetic::DspShape;
use crate::netlist::{CellKind, Form, Instance, Logic, MultiplyAdd, Net, Signal};
use crate::{Error, Result};

/// All that we vary in a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DspMode {
    /// Whether each factor is in two's complement.
    pub signed: [bool; 2],
    /// Whether its output register is on.
    pub is_registered: bool,
}

/// What some inputs of a block are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PinUse {
    /// `a`, `b` or `c` of `a * b + c`, by its place there.
    Operand(usize),
    /// Whether `a` and `b` are signed. These two pins must follow `c`.
    Signs,
    /// They hold this number, the first pin lowest.
    Tied(u64),
    /// The clock of the output register. Without that register it is tied to 0.
    Clock,
    /// The same for its enable.
    Enable,
    /// Two pins that make the halves of the register hold, in place of an enable. Without that
    /// register they are tied to 0.
    Holds,
}

/// The multiplier block of a family.
pub(crate) struct DspBlock {
    pub module: &'static str,
    pub shape: DspShape,
    /// Every parameter that we set, with its value. We model a block with just these.
    pub parameters: fn(DspMode) -> Vec<(&'static str, String)>,
    pub inputs: fn() -> Vec<(Vec<String>, PinUse)>,
    pub outputs: fn() -> Vec<String>,
    /// The pins that are left open, and not tied, while the output register is off.
    pub register_pins: &'static [&'static str],
    /// What users must know to keep such a block intact in their flow.
    pub caution: Option<&'static str>,
}

/// The pins `NAME[0]`, `NAME[1]`, ... of a bus.
pub(super) fn bus(name: &str, bits: std::ops::Range<usize>) -> Vec<String> {
    bits.map(|bit| format!("{name}[{bit}]")).collect()
}

impl DspBlock {
    /// The model of a block whose parameters are those of one of our modes.
    pub(super) fn model(&self, given: &Parameters) -> Result<CellKind> {
        let mut modes = (0..8).map(|bits| DspMode {
            signed: [bits & 1 != 0, bits & 2 != 0],
            is_registered: bits & 4 != 0,
        });
        let is_given = |&mode: &DspMode| {
            let ours = (self.parameters)(mode);
            let has = |(name, value): &(&str, String)| given.get(name) == Some(value);
            ours.len() == given.parameters.len() && ours.iter().all(has)
        };
        let mode = modes.find(is_given).ok_or_else(|| {
            Error::input(format!(
                "mulsmith has no model of {} with these parameters; leave them as `gen` wrote them",
                self.module
            ))
        })?;
        Ok(self.kind(mode))
    }

    pub(super) fn kind(&self, mode: DspMode) -> CellKind {
        let owned = |(name, value): (&str, String)| (name.to_owned(), value);
        let mut instance = Instance {
            module: self.module.to_owned(),
            parameters: (self.parameters)(mode).into_iter().map(owned).collect(),
            outputs: (self.outputs)(),
            ..Instance::default()
        };
        let mut function = MultiplyAdd {
            operands: [0..0, 0..0, 0..0],
            signed: Some(mode.signed.map(|x| x || self.shape.is_signed_only)),
        };
        let (mut idle, mut enables, mut twins) = (Vec::new(), Vec::new(), None);
        for (mut names, role) in (self.inputs)() {
            let places = instance.inputs.len()..instance.inputs.len() + names.len();
            match role {
                PinUse::Operand(index) => function.operands[index] = places,
                PinUse::Signs => function.signed = None,
                PinUse::Clock if mode.is_registered => instance.clock = names.pop(),
                PinUse::Enable if mode.is_registered => enables.push((places.start, true)),
                PinUse::Holds if mode.is_registered => {
                    enables.push((places.start, false));
                    twins = Some([places.start, places.start + 1]);
                }
                PinUse::Clock | PinUse::Enable | PinUse::Holds => {
                    idle.extend(places.map(|pin| (pin, false)))
                }
                PinUse::Tied(value) => {
                    idle.extend(places.zip(0..).map(|(pin, i)| (pin, value >> i & 1 == 1)))
                }
            }
            instance.inputs.extend(names);
        }
        if !mode.is_registered {
            instance.open = self.register_pins.iter().map(|&pin| pin.into()).collect();
            idle.retain(|&(pin, _)| !instance.open.contains(&instance.inputs[pin]));
        }
        let (inputs, width) = (instance.inputs.len(), instance.outputs.len());
        let kind = CellKind::new(Form::Instance(instance), inputs, |logic, x| {
            multiply_add(logic, &function, x, width)
        });
        CellKind {
            idle,
            enables,
            twins,
            multiply_add: Some(function),
            ..kind
        }
    }
}

/// The nets for the inputs of a block of this `kind`. Its register is enabled.
pub(super) fn connect(kind: &CellKind, operands: &[Vec<Net>; 3], signed: [bool; 2]) -> Vec<Net> {
    let constant = |value: bool| Net::at(value.into());
    let mut nets = vec![Net::TRUE; kind.input_count()];
    let holds = kind.twins.into_iter().flatten().map(|pin| (pin, false));
    for (pin, value) in kind.idle.iter().copied().chain(holds) {
        nets[pin] = constant(value);
    }
    if let Some(function) = &kind.multiply_add {
        for (places, operand) in function.operands.clone().into_iter().zip(operands) {
            nets[places].copy_from_slice(operand);
        }
        if function.signed.is_none() {
            nets[function.operands[2].end..][..2].copy_from_slice(&signed.map(constant));
        }
    }
    nets
}

/// The operands and the signs at the `inputs` of a block, as [`connect`] took them.
pub(super) fn connected(function: &MultiplyAdd, inputs: &[Net]) -> ([Vec<Net>; 3], [bool; 2]) {
    let by_pins = || [0, 1].map(|pin| inputs[function.operands[2].end + pin] == Net::TRUE);
    let operands = function.operands.clone().map(|pins| inputs[pins].to_vec());
    (operands, function.signed.unwrap_or_else(by_pins))
}

/// `a * b + c` in plain rows of gates, for simulation.
fn multiply_add(logic: &mut Logic, block: &MultiplyAdd, x: &[Signal], width: usize) -> Vec<Signal> {
    let [a, b, c] = block.operands.clone().map(|places| &x[places]);
    let signed = match block.signed {
        Some(fixed) => fixed.map(Signal::from),
        None => [0, 1].map(|pin| x[block.operands[2].end + pin]),
    };
    let a_sign = logic.and(a[a.len() - 1], signed[0]);
    let b_sign = logic.and(b[b.len() - 1], signed[1]);
    let mut sum = c.to_vec();
    sum.resize(width, Signal::FALSE);
    for (shift, &digit) in b.iter().chain([&b_sign]).enumerate() {
        let is_subtracted = shift == b.len();
        let mut carry = Signal::from(is_subtracted);
        for (index, bit) in sum.iter_mut().skip(shift).enumerate() {
            let term = logic.and(a.get(index).copied().unwrap_or(a_sign), digit) ^ is_subtracted;
            let differ = logic.xor(*bit, term);
            let total = logic.xor(differ, carry);
            (*bit, carry) = (total, majority(logic, [*bit, term, carry]));
        }
    }
    sum
}
