//! The ports of a file must be exactly those that its header stands for.

use rustc_hash::FxHashMap;

use crate::formats::{Draft, PortBit, Wire};
use crate::netlist::{CLOCK, Control, Port};
use crate::spec::{Bus, Formula};

/// The file's inputs and outputs, in the order of `formula` and then of `control`.
///
/// `clk` is not among them, so [`Draft::connect`] refuses logic that reads it.
pub(super) fn find(
    draft: &Draft,
    formula: &Formula,
    control: Control,
) -> Result<[Vec<Port<Wire>>; 2], String> {
    let (mut inputs, mut outputs) = (by_name(&draft.inputs)?, by_name(&draft.outputs)?);
    let clock = inputs.remove(CLOCK);
    if draft.clocks.iter().any(|&wire| Some(wire) != clock) {
        return Err(format!("a register's clock is not the input {CLOCK}"));
    }
    let ports = [
        take(&mut inputs, formula.inputs(), control.inputs())?,
        take(&mut outputs, formula.outputs(), control.outputs())?,
    ];
    if let Some(name) = inputs.keys().chain(outputs.keys()).min() {
        return Err(format!(
            "the port {name:?} is no part of the header's function"
        ));
    }
    if draft.is_ansi {
        signs(draft, formula)?;
    }
    Ok(ports)
}

fn by_name(bits: &[PortBit]) -> Result<FxHashMap<&str, Wire>, String> {
    let mut wires = FxHashMap::default();
    for bit in bits {
        if wires.insert(bit.name.as_str(), bit.wire).is_some() {
            return Err(format!("the port {:?} is listed twice", bit.name));
        }
    }
    Ok(wires)
}

fn take(
    wires: &mut FxHashMap<&str, Wire>,
    buses: &[Bus],
    scalars: &[&str],
) -> Result<Vec<Port<Wire>>, String> {
    let port = |(name, width): (&str, usize)| {
        let bit = |index| {
            let wire = wires.remove(format!("{name}[{index}]").as_str());
            let wire = wire.or_else(|| wires.remove(name).filter(|_| width == 1));
            wire.ok_or_else(|| {
                format!("the header's function needs the port {name}[{index}], which is missing")
            })
        };
        let bits = (0..width).map(bit).collect::<Result<_, String>>()?;
        let name = name.to_owned();
        Ok(Port { name, bits })
    };
    let buses = buses.iter().map(|bus| (bus.name.as_str(), bus.width));
    let scalars = scalars.iter().map(|&name| (name, 1));
    buses.chain(scalars).map(port).collect()
}

/// A port's sign decides what a wider or narrower wire gets, so it is part of the function.
fn signs(draft: &Draft, formula: &Formula) -> Result<(), String> {
    let buses = formula.inputs().iter().chain(formula.outputs());
    let mut wanted: Vec<_> = buses
        .filter(|bus| bus.signed)
        .map(|bus| &bus.name)
        .collect();
    let mut found: Vec<_> = draft.signed.iter().collect();
    wanted.sort_unstable();
    found.sort_unstable();
    match found == wanted {
        true => Ok(()),
        false => Err(format!(
            "the ports {found:?} are declared signed, and the header's function has {wanted:?}"
        )),
    }
}
