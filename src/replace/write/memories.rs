//! Memories as Verilog arrays, with the bounds of the source and every bit of each address.

use std::collections::BTreeMap;

use super::module::ModuleWriter;
use super::names::{attributes, identifier, number, operand, origin};
use crate::formats::rtlil::{RtlBit, RtlCell, RtlMemory};
use crate::replace::design::{Arithmetic, Model};
use crate::replace::read::SIGNED_ADDRESS;
use crate::{Error, Result};

impl ModuleWriter<'_> {
    pub fn memories(&mut self) -> Result<()> {
        let (module, mut model) = (self.module, None);
        for memory in &module.memories {
            let (name, last) = (identifier(&memory.name), memory.offset + memory.words - 1);
            let mut marks = attributes(&memory.attributes);
            // Yosys fails where it tries to make single registers of such an array.
            marks.extend((memory.offset < 0).then_some("(* nomem2reg *) "));
            self.line(format!(
                "{marks}reg [{}:0] {name} [{}:{last}];",
                memory.width - 1,
                memory.offset
            ));
            let mut ports: Vec<_> = module
                .cells
                .iter()
                .filter(|cell| cell.is_port_of(memory))
                .collect();
            ports.sort_by_key(|port| {
                port.parameters
                    .number("PRIORITY")
                    .or(port.parameters.number("PORTID"))
            });
            let of_kind = |kind| {
                ports
                    .iter()
                    .copied()
                    .filter(move |port| port.kind.starts_with(kind))
            };
            self.contents(memory, of_kind("$meminit"))?;
            for port in of_kind("$memrd") {
                self.assign(
                    port.pin("DATA"),
                    &self.word(memory, port),
                    &origin(&port.attributes),
                );
            }
            // Of two writes at one edge, the later in the block wins.
            let mut blocks = BTreeMap::<_, Vec<_>>::new();
            for port in of_kind("$memwr") {
                let model =
                    model.get_or_insert_with(|| Model::new(self.graph, Arithmetic::Exact, &[]));
                let (event, _) = self.control(port, "CLK", 0).unwrap_or_default();
                blocks
                    .entry(event)
                    .or_default()
                    .extend(self.writes(memory, port, model));
            }
            for (event, statements) in blocks {
                self.line(format!("always @({event}) begin"));
                statements
                    .iter()
                    .for_each(|statement| self.line(format!("  {statement}")));
                self.line("end");
            }
        }
        Ok(())
    }

    fn word(&self, memory: &RtlMemory, port: &RtlCell) -> String {
        let address = operand(
            self.module,
            port.pin("ADDR"),
            port.attributes.is_set(SIGNED_ADDRESS),
        );
        format!("{}[{address}]", identifier(&memory.name))
    }

    /// One statement for each run of bits with equal enables, so that tools see whole words or bytes.
    fn writes(&self, memory: &RtlMemory, port: &RtlCell, model: &mut Model) -> Vec<String> {
        let (enables, mut statements, mut low) = (model.values(port.pin("EN")), Vec::new(), 0);
        for run in enables.chunk_by(|x, y| x == y) {
            let high = low + run.len() - 1;
            let part = if run.len() == enables.len() {
                String::new()
            } else {
                format!("[{high}:{low}]")
            };
            if run[0].constant() != Some(false) {
                statements.push(format!(
                    "if ({}) {}{part} <= {};{}",
                    self.signal(&port.pin("EN")[low..=low]),
                    self.word(memory, port),
                    self.signal(&port.pin("DATA")[low..=high]),
                    origin(&port.attributes)
                ));
            }
            low = high + 1;
        }
        statements
    }

    fn contents<'c>(
        &mut self,
        memory: &RtlMemory,
        fills: impl Iterator<Item = &'c RtlCell>,
    ) -> Result<()> {
        let (width, mut words) = (memory.width.max(1) as usize, BTreeMap::new());
        for fill in fills {
            let [address, data, enables] = ["ADDR", "DATA", "EN"].map(|pin| {
                Vec::from_iter(
                    fill.pin(pin)
                        .iter()
                        .map(|&bit| self.graph.source(bit, |_| false)),
                )
            });
            if !address
                .iter()
                .chain(&data)
                .chain(&enables)
                .all(|bit| bit.is_constant())
            {
                let place = fill.attributes.place().unwrap_or_default();
                return Err(Error::input(format!(
                    "{place}: Yosys cannot work out this initial value; use constants, or $readmemh"
                )));
            }
            let mut first = address
                .iter()
                .take(32)
                .rev()
                .fold(0, |index, &bit| index << 1 | i64::from(bit == RtlBit::ONE));
            if fill.attributes.is_set(SIGNED_ADDRESS) && address.last() == Some(&RtlBit::ONE) {
                first -= 1 << address.len().min(32);
            }
            for (index, data) in (first..).zip(data.chunks(width)) {
                let word = words
                    .entry(index)
                    .or_insert_with(|| vec![RtlBit::UNDEFINED; width]);
                let enabled = (0..width).filter(|&bit| enables.get(bit) != Some(&RtlBit::ZERO));
                enabled.for_each(|bit| word[bit] = data[bit]);
            }
        }
        words.retain(|index, _| (memory.offset..memory.offset + memory.words).contains(index));
        // Yosys takes time in the square of the length of a block.
        for block in Vec::from_iter(words).chunks(64) {
            self.line("initial begin");
            for (index, word) in block {
                self.line(format!(
                    "  {}[{index}] = {};",
                    identifier(&memory.name),
                    number(word, "")
                ));
            }
            self.line("end");
        }
        Ok(())
    }
}
