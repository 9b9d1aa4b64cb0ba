//! The edit that puts an instance in the place of some arithmetic.

use rustc_hash::FxHashSet;

use super::hierarchy::fresh;
use super::sweep::sweep;
use crate::formats::rtlil::{NEW_INSTANCE, RtlBit, RtlCell, RtlModule, RtlWire, plain};

/// What joins a module, and which of its nets that drives. The cells that drove them leave, and
/// with them all that nothing else reads.
#[derive(Clone, Default)]
pub(crate) struct Splice {
    /// Their indices follow those of the module's own wires, and their names that of the instance.
    pub wires: Vec<RtlWire>,
    /// The logic that chooses the operands of a shared product, or that makes an enable.
    pub glue: Vec<RtlCell>,
    /// Its name is given as the splice is applied.
    pub instance: RtlCell,
    /// Each is an output bit of a sum, a product or a register, and its new driver.
    pub connections: Vec<(RtlBit, RtlBit)>,
}

/// The module after these splices, and the name of each one's instance.
pub(crate) fn apply(old: &RtlModule, splices: &[&Splice]) -> (RtlModule, Vec<String>) {
    let mut module = old.clone();
    let connections = splices.iter().flat_map(|splice| &splice.connections);
    let ends: FxHashSet<_> = connections.map(|&(end, _)| end).collect();
    module.remove_register_bits(|bit| ends.contains(&bit));
    module
        .cells
        .retain(|cell| !cell.outputs().any(|bit| ends.contains(&bit)));

    let names = old.names().map(plain);
    let taken: Vec<_> = names.filter(|name| name.starts_with("mulsmith")).collect();
    let mut instances = Vec::new();
    for (number, splice) in splices.iter().enumerate() {
        let is_taken = |stem: &str| taken.iter().any(|name| name.starts_with(stem));
        let stem = format!("\\{}", fresh(&format!("mulsmith{number}"), is_taken));
        let offset = (module.wires.len() - old.wires.len()) as u32;
        let moved = |bit| match bit {
            RtlBit::Wire(wire, position) if wire as usize >= old.wires.len() => {
                RtlBit::Wire(wire + offset, position)
            }
            _ => bit,
        };
        module.wires.extend(splice.wires.iter().map(|wire| RtlWire {
            name: format!("{stem}_{}", wire.name),
            ..wire.clone()
        }));
        for (index, cell) in splice.glue.iter().chain([&splice.instance]).enumerate() {
            let mut cell = cell.clone();
            cell.pins
                .iter_mut()
                .flat_map(|(_, bits)| bits)
                .for_each(|bit| *bit = moved(*bit));
            cell.name = format!("${stem}${index}");
            if index == splice.glue.len() {
                cell.name.clone_from(&stem);
                cell.attributes.set(NEW_INSTANCE, 1);
            }
            module.cells.push(cell);
        }
        let connections = splice
            .connections
            .iter()
            .map(|&(end, driver)| (end, moved(driver)));
        module.connections.push(connections.unzip());
        instances.push(stem);
    }
    (sweep(&module), instances)
}
