//! Connections and buffers. To Yosys's passes a connection makes two nets one, while in Verilog it
//! has a direction. That matters on a bus, which may have a value that its local driver has not.

use crate::formats::rtlil::{BitGraph, Driver, RtlCell, RtlModule};

impl RtlModule {
    /// Makes a buffer of each connection that drives a bus.
    pub fn buffer_buses(&mut self) {
        let graph = BitGraph::new(self);
        let connections = self.connections.iter();
        let is_bus: Vec<_> = connections
            .map(|(driven, _)| {
                driven
                    .iter()
                    .any(|&bit| graph.driver(bit) == Driver::Several)
            })
            .collect();
        let mut is_bus = is_bus.into_iter();
        for (number, (driven, driver)) in self
            .connections
            .extract_if(.., |_| is_bus.next() == Some(true))
            .enumerate()
        {
            let mut buffer = RtlCell::operation("$pos", &[("A", &driver), ("Y", &driven)]);
            buffer.name = format!("$bus${number}");
            buffer.attributes.set("keep", 1);
            self.cells.push(buffer);
        }
    }

    /// Makes connections of the cells that only copy or extend a signal.
    pub fn dissolve_buffers(&mut self) {
        let is_buffer = |cell: &mut RtlCell| matches!(&*cell.kind, "$pos" | "$buf" | "$_BUF_");
        for cell in self.cells.extract_if(.., is_buffer) {
            let value = (0..cell.pin("Y").len()).map(|position| cell.operand_bit("A", position));
            self.connections
                .push((cell.pin("Y").to_vec(), value.collect()));
        }
    }
}
