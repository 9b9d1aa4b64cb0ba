//! The names of a netlist's nets in the text formats.

use crate::formats::Format;
use crate::formats::names::bit_labels;
use crate::netlist::{Cell, Form, Net, Netlist, Port};

const UNLABELLED: u32 = u32::MAX;

/// A netlist with a name for each net. A cell's output takes the name of the first port bit that
/// it drives wherever tools allow that, and other port bits are copies or constants.
pub(super) struct View<'a> {
    pub netlist: &'a Netlist,
    pub is_clocked: bool,
    pub has_unread_nets: bool,
    /// The two constants, the input bits, then the output bits.
    labels: Vec<String>,
    first_output_label: usize,
    /// The names of all nets, end to end. A net without a label is `n` and its index.
    names: String,
    /// Where each name starts, and where the last ends.
    starts: Vec<u32>,
    /// For each net, whether it has no label.
    is_numbered: Vec<bool>,
    /// The labels that need a constant driver.
    constants: Vec<(usize, bool)>,
    /// The labels that repeat a net of another name.
    copies: Vec<(usize, Net)>,
}

impl<'a> View<'a> {
    pub fn new(netlist: &'a Netlist, format: Format) -> Self {
        let is_verilog = matches!(format, Format::Verilog | Format::SystemVerilog);
        let buses = |ports: &[Port<Net>]| if is_verilog { 0 } else { ports.len() };
        let constant = |bit| format!("{}{bit}", if is_verilog { "1'b" } else { "n" });
        let mut labels = vec![constant(0), constant(1)];
        labels.extend(bit_labels(netlist.inputs(), buses(netlist.operands())));
        let first_output_label = labels.len();
        let mut label_of: Vec<_> = (0..labels.len() as u32).collect();
        label_of.resize(netlist.net_count(), UNLABELLED);
        labels.extend(bit_labels(netlist.outputs(), buses(netlist.results())));

        // Layout tools refuse `assign` beside instances. Elsewhere Verilator warns of reading one
        // bit of a port to compute another, and a port cannot be part `reg`.
        let mut is_read = vec![false; netlist.net_count()];
        let mut keeps_number = vec![false; netlist.net_count()];
        let mut is_clocked = false;
        for cell in netlist.cells() {
            let is_instance = matches!(cell.kind.form, Form::Instance(_));
            for net in cell.inputs {
                is_read[net.index()] = true;
                keeps_number[net.index()] |= !is_instance;
            }
            keeps_number[cell.output.index()] |= matches!(cell.kind.form, Form::Register);
            is_clocked |= cell.kind.is_register();
        }

        let mut constants = vec![(0, false), (1, true)];
        constants.retain(|&(label, _)| !is_verilog && is_read[label]);
        let mut copies = Vec::new();
        for (label, net) in (first_output_label..).zip(netlist.output_bits()) {
            let index = net.index();
            is_read[index] = true;
            if let Some(value) = net.constant() {
                constants.push((label, value));
            } else if label_of[index] != UNLABELLED || (is_verilog && keeps_number[index]) {
                copies.push((label, net));
            } else {
                label_of[index] = label as u32;
            }
        }
        if is_verilog {
            // A copy reads the net, so a net with copies keeps its number too.
            for (_, net) in copies.clone() {
                let label = label_of[net.index()];
                if label != UNLABELLED && label as usize >= first_output_label {
                    copies.push((label as usize, net));
                    label_of[net.index()] = UNLABELLED;
                }
            }
        }
        let (names, starts) = spell(&label_of, &labels);
        Self {
            netlist,
            is_clocked,
            has_unread_nets: is_read[2..].contains(&false),
            labels,
            first_output_label,
            names,
            starts,
            is_numbered: label_of.iter().map(|&label| label == UNLABELLED).collect(),
            constants,
            copies,
        }
    }

    #[inline]
    pub fn name(&self, net: Net) -> &str {
        &self.names[self.starts[net.index()] as usize..self.starts[net.index() + 1] as usize]
    }

    pub fn is_numbered(&self, net: Net) -> bool {
        self.is_numbered[net.index()]
    }

    #[inline]
    pub fn input(&self, cell: &Cell, pin: usize) -> &str {
        self.name(cell.inputs[pin])
    }

    pub fn inputs(&self, cell: &Cell<'a>) -> impl Iterator<Item = &str> {
        cell.inputs.iter().map(|&net| self.name(net))
    }

    #[inline]
    pub fn output(&self, cell: &Cell) -> &str {
        self.name(cell.output)
    }

    pub fn input_labels(&self) -> &[String] {
        &self.labels[2..self.first_output_label]
    }

    pub fn output_labels(&self) -> &[String] {
        &self.labels[self.first_output_label..]
    }

    pub fn constants(&self) -> impl Iterator<Item = (&str, bool)> {
        let named = |&(label, value): &(usize, bool)| (self.labels[label].as_str(), value);
        self.constants.iter().map(named)
    }

    pub fn copies(&self) -> impl Iterator<Item = (&str, &str)> {
        let named = |&(label, net): &(usize, Net)| (self.labels[label].as_str(), self.name(net));
        self.copies.iter().map(named)
    }
}

fn spell(label_of: &[u32], labels: &[String]) -> (String, Vec<u32>) {
    let mut names = String::with_capacity(8 * label_of.len());
    let mut starts = Vec::with_capacity(label_of.len() + 1);
    starts.push(0);
    for (index, &label) in label_of.iter().enumerate() {
        match labels.get(label as usize) {
            Some(label) => names.push_str(label),
            None => names.extend(["n", itoa::Buffer::new().format(index)]),
        }
        starts.push(names.len() as u32);
    }
    (names, starts)
}

/// The tables of a function of `inputs` bits with its last input at 0 and at 1, and the table of
/// the constant 1 over the others.
pub(super) fn cofactors(table: u64, inputs: usize) -> (u64, u64, u64) {
    let half = 1 << (inputs - 1);
    let ones = (1u64 << half) - 1;
    (table & ones, table >> half & ones, ones)
}
