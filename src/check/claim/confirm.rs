//! The steps that lead from a file to its data path.

use super::control;
use super::latency::latency;
use super::ports::find;
use crate::Result;
use crate::formats::{Circuit, Draft};
use crate::netlist::{Cofactor, Control, Netlist, Signal};
use crate::spec::Formula;
use crate::targets::pipeline::Pipeline;

/// The data path of a file that claims to compute `formula` in this `pipeline`, or else the claim
/// that does not hold. The outer error is for a file that is no circuit at all.
pub(crate) fn confirm(
    draft: &Draft,
    formula: &Formula,
    pipeline: Pipeline,
) -> Result<Result<Circuit, String>> {
    let circuit = connect(draft, formula, pipeline.control)?;
    Ok(circuit.and_then(|circuit| data_path(circuit, pipeline)))
}

/// The whole circuit, control included, if the file has just the ports that it claims.
pub(crate) fn connect(
    draft: &Draft,
    formula: &Formula,
    control: Control,
) -> Result<Result<Circuit, String>> {
    match find(draft, formula, control) {
        Ok([inputs, outputs]) => draft.connect_controlled(&inputs, &outputs, control).map(Ok),
        Err(fault) => Ok(Err(fault)),
    }
}

fn data_path(mut circuit: Circuit, pipeline: Pipeline) -> Result<Circuit, String> {
    let netlist = &circuit.netlist;
    idle_pins(netlist)?;
    let has_registers = netlist.census().any(|(kind, _)| kind.is_register());
    let path = match pipeline.control {
        Control::None if !has_registers => None,
        Control::None => Some(Cofactor::new(netlist, &[]).data_path()?),
        Control::Enable => Some(control::enable(netlist)?),
        Control::Handshake => Some(control::handshake(netlist, pipeline.stages)?),
    };
    if let Some(path) = path {
        circuit = circuit.narrowed(path);
    }
    latency(&circuit.netlist, pipeline.stages)?;
    Ok(circuit)
}

/// Confirms that each pin that a cell's model takes to stand still is tied to its level.
fn idle_pins(netlist: &Netlist) -> Result<(), String> {
    if netlist.kinds().iter().all(|kind| kind.idle.is_empty()) {
        return Ok(());
    }
    let tied = Cofactor::new(netlist, &[]);
    for cell in netlist.cells() {
        for &(pin, level) in &cell.kind.idle {
            if tied.value(cell.inputs[pin]) != Signal::from(level) {
                let pin = cell.kind.describe_input(pin);
                return Err(format!("{pin} is not tied to {}", u8::from(level)));
            }
        }
        if let Some(pins) = cell
            .kind
            .twins
            .filter(|&[x, y]| cell.inputs[x] != cell.inputs[y])
        {
            let [x, y] = pins.map(|pin| cell.kind.describe_input(pin));
            return Err(format!("{x} and {y} are not on one net"));
        }
    }
    Ok(())
}
