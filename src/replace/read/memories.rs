//! What Yosys's readers lose of a memory: the order in which it is filled, and the sign of an index.

use super::source::ModuleSource;
use crate::Result;
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCell, RtlModule, RtlWire, plain};
use crate::tools::verilog::LastFill;

/// The attribute of a port whose address is a signed number.
pub(crate) const SIGNED_ADDRESS: &str = "mulsmith_signed";

/// The width of an `integer`. An address this wide is past every memory if it is negative.
const INTEGER_BITS: usize = 32;

/// Whether each port is as Verilog gives it: one word wide, and clocked just if it writes.
pub(super) fn are_plain(module: &RtlModule) -> bool {
    module.memories.iter().all(|memory| {
        let mut ports = module.cells.iter().filter(|cell| cell.is_port_of(memory));
        ports.all(|port| {
            port.parameters.is_set("CLK_ENABLE") == port.kind.starts_with("$memwr")
                && port.parameters.number("WIDTH") == Some(memory.width)
        })
    })
}

/// Yosys lets assignments in an `initial` block win over `$readmemh`, whichever comes first.
pub(super) fn restore_fill_order(module: &mut RtlModule, source: &ModuleSource) -> Result<()> {
    for memory in &module.memories {
        let is_fill =
            |cell: &&mut RtlCell| cell.is_port_of(memory) && cell.kind.starts_with("$meminit");
        // The enable of an assignment comes from its process.
        let is_file = |cell: &&mut RtlCell| cell.pin("EN").iter().all(|bit| bit.is_constant());
        let (files, assignments): (Vec<_>, Vec<_>) =
            module.cells.iter_mut().filter(is_fill).partition(is_file);
        let priority = |cell: &RtlCell| cell.parameters.number("PRIORITY").unwrap_or(0);
        let Some(last) = assignments
            .iter()
            .map(|cell| priority(cell))
            .max()
            .filter(|_| !files.is_empty())
        else {
            continue;
        };
        let name = own_name(&memory.name);
        match source.outline.last_fill(source.unit, name) {
            LastFill::Assignments => {}
            LastFill::File => files
                .into_iter()
                .for_each(|cell| cell.parameters.set("PRIORITY", last + priority(cell))),
            LastFill::Mixed(call) => {
                return Err(source.refusal(call, &format!(
                    "{name} is assigned both before and after this call, and Yosys loses that order; put those words into the file"
                )));
            }
        }
    }
    Ok(())
}

/// Marks the ports whose index is signed in the source: it is a signed signal, or a signed operation.
pub(super) fn mark_signed_addresses(module: &mut RtlModule, source: &ModuleSource) -> Result<()> {
    let graph = BitGraph::new(module);
    let mut signed = Vec::new();
    for memory in &module.memories {
        let ports = module
            .cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| cell.is_port_of(memory));
        let (wide, narrow): (Vec<_>, Vec<_>) =
            ports.partition(|(_, port)| port.pin("ADDR").len() >= INTEGER_BITS);
        signed.extend(
            wide.iter()
                .filter(|_| memory.offset < 0)
                .map(|(index, _)| *index),
        );
        // Otherwise a negative index only reads some word where the source reads `x`.
        let matters = narrow
            .iter()
            .filter(|(_, port)| memory.offset < 0 || port.kind.starts_with("$memwr"));
        let matters: Vec<_> = matters
            .map(|(index, port)| (*index, is_signed(&graph, port.pin("ADDR"))))
            .collect();

        // A cast leaves no trace in the cells.
        let has_signed = matters.iter().any(|(_, is_signed)| *is_signed);
        let is_cast = |&at: &usize| match source.outline.word(at) {
            "$signed" | "signed" => matters.iter().any(|(_, is_signed)| !is_signed),
            "$unsigned" | "unsigned" | "{" => has_signed,
            name => {
                let is_signed = |wire: &RtlWire| wire.is("signed") && own_name(&wire.name) == name;
                has_signed
                    && source.outline.word(at + 1) == "["
                    && module.wires.iter().any(is_signed)
            }
        };
        let name = own_name(&memory.name);
        if let Some(index) = source
            .outline
            .indices(source.unit, name)
            .into_iter()
            .find(is_cast)
        {
            return Err(source.refusal(
                index,
                &format!(
                    "Yosys loses the sign of this index of {name}; give the index a wire of its own"
                ),
            ));
        }
        signed.extend(
            matters
                .into_iter()
                .filter(|(_, is_signed)| *is_signed)
                .map(|(index, _)| index),
        );
    }
    signed
        .into_iter()
        .for_each(|port| module.cells[port].attributes.set(SIGNED_ADDRESS, 1));
    Ok(())
}

/// Without the generate blocks around it.
pub(super) fn own_name(name: &str) -> &str {
    plain(name).rsplit('.').next().unwrap_or_default()
}

/// Follows the top bit of an address back to the signal or the operation that the source names.
fn is_signed(graph: &BitGraph, address: &[RtlBit]) -> bool {
    let module = graph.module;
    let origin = |mut bit: RtlBit| {
        for _ in 0..graph.len() {
            bit = match graph.driver(bit) {
                _ if !module.wires[bit.wire()?].is_internal => break,
                Driver::Connection(source) => source,
                Driver::Process(process, position) => {
                    let values = module.processes[process]
                        .root
                        .values()
                        .map(|value| value[position]);
                    values.filter(|value| *value != RtlBit::UNDEFINED).last()?
                }
                Driver::Cell(cell, position)
                    if matches!(&*module.cells[cell].kind, "$pos" | "$buf") =>
                {
                    module.cells[cell].operand_bit("A", position)
                }
                _ => break,
            };
        }
        Some(bit)
    };
    let bits: Option<Vec<_>> = address.iter().map(|&bit| origin(bit)).collect();
    let mut bits = bits.unwrap_or_default();
    bits.dedup();
    let Some(index) = bits.last().and_then(|bit| bit.wire()) else {
        return false;
    };
    let wire = &module.wires[index];
    bits == RtlBit::of_wire(index, wire.width)
        && match graph.driver(bits[0]) {
            Driver::Cell(cell, _) if wire.is_internal && module.cells[cell].is_arithmetic() => {
                module.cells[cell].is_signed("A")
            }
            _ => wire.is("signed"),
        }
}
