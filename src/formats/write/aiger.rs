//! Binary AIGER. An XOR takes three AND nodes, of which it may share some.

use std::io::{self, Write};

use flussab::DeferredWriter;
use flussab_aiger::aig::{OrderedAig, OrderedAndGate, OrderedLatch, Symbol, SymbolTarget};
use rustc_hash::FxHashMap;

use super::hold::spelled_out;
use crate::formats::header::CLOSING_LINE;
use crate::formats::hints::Hints;
use crate::formats::names::bit_labels;
use crate::formats::{Format, Header};
use crate::netlist::{Form, GateOp, Net, Netlist};
use crate::plan::Design;

pub(super) fn write(
    design: &Design,
    netlist: &Netlist,
    mut header: Header,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut aig, literals) = convert(netlist);
    header.and_nodes = Some(aig.and_gates.len());
    let number = |net: Net| (literals[net.index()] >> 1, literals[net.index()] & 1 == 1);
    let hints = Hints::new(design, ": ", number).map(|hints| hints.to_string());
    let comment = header.lines().join("\n") + "\n" + hints.as_deref().unwrap_or("");
    aig.comment = Some(comment + CLOSING_LINE);
    let mut writer = flussab_aiger::binary::Writer::new(DeferredWriter::from_write(&mut *out));
    writer.write_ordered_aig(&aig);
    writer.flush()?;
    drop(writer);
    out.flush()
}

/// The size of a design of gates in this format.
pub(crate) fn and_nodes(design: &Design) -> usize {
    let (aig, _) = convert(&spelled_out(&design.netlist, Format::Aiger));
    aig.and_gates.len()
}

/// The graph, and the literal of each net: twice its variable, plus one if inverted.
fn convert(netlist: &Netlist) -> (OrderedAig<u32>, Vec<u32>) {
    let input_count = netlist.input_bits().count();
    let registers = netlist.cells().filter(|x| x.kind.is_register()).count();
    let mut graph = AndGraph {
        first_and: (1 + input_count + registers) as u32,
        ..AndGraph::default()
    };
    let mut literals = vec![0, 1];
    literals.extend((1..=input_count as u32).map(|variable| 2 * variable));
    let mut latches = Vec::new();
    for cell in netlist.cells() {
        let input = |pin: usize| literals[cell.inputs[pin].index()];
        let literal = match cell.kind.form {
            Form::Gate(GateOp::And) => graph.and(input(0), input(1)),
            Form::Gate(GateOp::Or) => graph.and(input(0) ^ 1, input(1) ^ 1) ^ 1,
            Form::Gate(GateOp::Xor) => graph.xor(input(0), input(1)),
            Form::Gate(GateOp::Xnor) => graph.xor(input(0), input(1)) ^ 1,
            Form::Gate(GateOp::Not) => input(0) ^ 1,
            Form::Register => {
                latches.push(cell.inputs[0]);
                2 * (input_count + latches.len()) as u32
            }
            Form::Table { .. } | Form::Instance(_) => unreachable!("AIGER holds gates only"),
        };
        literals.push(literal);
    }
    let latch = |data: Net| OrderedLatch {
        next_state: literals[data.index()],
        initialization: Some(false),
    };
    let symbols = |ports, buses: &[_], target: fn(usize) -> SymbolTarget| {
        let labels = bit_labels(ports, buses.len()).enumerate();
        labels.map(move |(index, name)| Symbol {
            target: target(index),
            name: name.into(),
        })
    };
    let inputs = symbols(netlist.inputs(), netlist.operands(), SymbolTarget::Input);
    let outputs = symbols(netlist.outputs(), netlist.results(), SymbolTarget::Output);
    let aig = OrderedAig {
        max_var_index: input_count + registers + graph.ands.len(),
        input_count,
        latches: latches.into_iter().map(latch).collect(),
        outputs: netlist.output_bits().map(|x| literals[x.index()]).collect(),
        and_gates: graph.ands,
        symbols: inputs.chain(outputs).collect(),
        ..OrderedAig::default()
    };
    (aig, literals)
}

#[derive(Default)]
struct AndGraph {
    first_and: u32,
    ands: Vec<OrderedAndGate<u32>>,
    known: FxHashMap<[u32; 2], u32>,
}

impl AndGraph {
    fn and(&mut self, x: u32, y: u32) -> u32 {
        let inputs = [x.max(y), x.min(y)];
        *self.known.entry(inputs).or_insert_with(|| {
            self.ands.push(OrderedAndGate { inputs });
            2 * (self.first_and + self.ands.len() as u32 - 1)
        })
    }

    /// Of the two ways to make an XOR of three nodes, this takes one that has a node already.
    fn xor(&mut self, x: u32, y: u32) -> u32 {
        let is_known = |x: u32, y: u32| self.known.contains_key(&[x.max(y), x.min(y)]);
        let flip = u32::from(is_known(x, y ^ 1) || is_known(x ^ 1, y));
        let both = self.and(x, y ^ flip);
        let neither = self.and(x ^ 1, y ^ flip ^ 1);
        self.and(both ^ 1, neither ^ 1) ^ flip
    }
}
