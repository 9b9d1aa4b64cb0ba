//! The registers on each path through a data path.

use crate::netlist::Netlist;

/// The registers on the paths that end at a net.
#[derive(Clone, Copy)]
struct PathRegisters {
    /// On a path from an input, or `u32::MAX` if there is none.
    fewest: u32,
    /// On a path from an input or a constant.
    most: u32,
}

/// Confirms that the result follows its operands by exactly `latency` clock edges.
pub(super) fn latency(netlist: &Netlist, latency: u32) -> Result<(), String> {
    let constant = PathRegisters {
        fewest: u32::MAX,
        most: 0,
    };
    let mut paths = vec![constant; netlist.net_count()];
    for net in netlist.input_bits() {
        paths[net.index()].fewest = 0;
    }
    for cell in netlist.cells() {
        let step = u32::from(cell.kind.is_register());
        let inputs = cell.inputs.iter().map(|net| paths[net.index()]);
        let joined = PathRegisters {
            fewest: inputs
                .clone()
                .map(|p| p.fewest)
                .min()
                .unwrap_or(u32::MAX)
                .saturating_add(step),
            most: inputs.map(|p| p.most).max().unwrap_or(0) + step,
        };
        cell.outputs().for_each(|net| paths[net.index()] = joined);
    }
    for port in netlist.outputs() {
        for (bit, net) in port.bits.iter().enumerate() {
            let PathRegisters { fewest, most } = paths[net.index()];
            if fewest < latency || most > latency {
                let found = if fewest < latency { fewest } else { most };
                let (name, found) = (&port.name, crate::wording::counted(found, "registers"));
                return Err(format!(
                    "a path to {name}[{bit}] passes {found}, and the latency is {latency}"
                ));
            }
        }
    }
    Ok(())
}
