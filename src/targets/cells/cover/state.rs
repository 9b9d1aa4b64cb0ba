//! A cover with its reference counts.

use super::choice::{Choice, Literal, literal, signal};
use super::cut_matches::CutMatches;
use super::paths::Paths;
use crate::netlist::{Logic, PortTimes};
use crate::targets::Mapped;
use crate::targets::cells::catalog::Catalog;
use crate::targets::cells::network::Network;
use crate::targets::cells::supergates::matches::MatchTable;
use crate::targets::cells::supergates::supergate::{Supergate, Typical};

pub struct Cover<'a> {
    pub logic: &'a Logic,
    pub times: &'a PortTimes,
    pub matches: &'a MatchTable,
    pub cuts: &'a CutMatches<'a>,
    pub choices: Vec<Choice>,
    /// For each literal, the pins and ports that read it.
    pub references: Vec<u32>,
    /// For each adder, how many of its outputs are used.
    pub adder_references: Vec<u8>,
    pub paths: Paths,
    /// Picofarads on each output.
    pub output_load: f64,
    /// The temperature of the annealing, as an area.
    pub temperature: f64,
    pub rng: fastrand::Rng,
    stack: Vec<Literal>,
}

impl<'a> Cover<'a> {
    /// An empty cover, for [`Self::start`].
    pub fn new(cuts: &'a CutMatches<'a>, times: &'a PortTimes, catalog: &Catalog) -> Self {
        let (logic, matches) = (cuts.logic, cuts.matches);
        Self {
            logic,
            times,
            matches,
            cuts,
            choices: vec![Choice::default(); 2 * logic.len()],
            references: vec![0; 2 * logic.len()],
            adder_references: vec![0; cuts.adders.len()],
            paths: Paths::new(logic.len(), Typical::of(catalog)),
            output_load: catalog.output_load,
            temperature: 0.0,
            rng: fastrand::Rng::with_seed(1),
            stack: Vec::new(),
        }
    }

    pub fn outputs(&self) -> impl Iterator<Item = Literal> + use<'a> {
        self.logic.output_bits().map(literal)
    }

    /// Each output with its margin.
    pub fn ends(&self) -> impl Iterator<Item = (Literal, f64)> + use<'a> {
        let margins = self.times.margins.iter().copied();
        self.outputs().zip(margins.chain(std::iter::repeat(0.0)))
    }

    pub fn supergate(&self, choice: &Choice) -> &'a Supergate {
        &self.matches.supergates[choice.supergate as usize]
    }

    pub fn reference(&mut self, literal: Literal) {
        self.count::<1, true>(literal);
    }

    pub fn dereference(&mut self, literal: Literal) {
        self.count::<-1, true>(literal);
    }

    /// Adds a reference without moving any load, and returns the price of what comes to life.
    pub fn try_reference(&mut self, literal: Literal) -> f64 {
        self.count::<1, false>(literal)
    }

    pub fn undo_reference(&mut self, literal: Literal) {
        self.count::<-1, false>(literal);
    }

    /// Adds `STEP` to a reference count, and to those of all that comes to life or dies with it.
    /// Returns the price of that.
    fn count<const STEP: i8, const MOVES_LOADS: bool>(&mut self, mut literal: Literal) -> f64 {
        let mut price = 0.0;
        loop {
            let count = &mut self.references[literal];
            *count = count.wrapping_add_signed(STEP.into());
            let choice = &self.choices[literal];
            let changes = *count == u32::from(STEP > 0)
                && choice.adder.is_none_or(|adder| {
                    let count = &mut self.adder_references[adder as usize];
                    *count = count.wrapping_add_signed(STEP);
                    *count == u8::from(STEP > 0)
                });
            if changes {
                price += choice.price;
                self.stack.extend(choice.pins());
            }
            if changes && MOVES_LOADS && self.paths.is_priced && !choice.inverts() {
                for (pin, &load) in choice.pins().zip(&self.supergate(choice).loads) {
                    self.paths.reload(pin, f64::from(STEP) * load);
                }
            }
            match self.stack.pop() {
                Some(next) => literal = next,
                None => return price,
            }
        }
    }

    /// Takes a node out of the cover, and returns how many references each literal had.
    pub fn lift(&mut self, node: usize) -> [u32; 2] {
        let mut references = [0; 2];
        for literal in self.in_order(node).into_iter().rev() {
            references[literal % 2] = self.references[literal];
            if self.references[literal] > 0 {
                self.references[literal] = 1;
                self.dereference(literal);
            }
        }
        references
    }

    /// Puts a lifted node back with new choices.
    pub fn settle(&mut self, node: usize, choices: [Choice; 2], references: [u32; 2]) {
        self.choices[2 * node..2 * node + 2].copy_from_slice(&choices);
        for phase in (0..2).filter(|&phase| references[phase] > 0) {
            self.reference(2 * node + phase);
            self.references[2 * node + phase] += references[phase] - 1;
        }
        self.follow_loads();
        self.retime(node);
    }

    pub fn is_used(&self, node: usize) -> bool {
        self.references[2 * node] + self.references[2 * node + 1] > 0
    }

    /// The adder that makes a node, if both of its outputs are used.
    pub fn whole_adder(&self, node: usize) -> Option<usize> {
        let [first, second] = self.in_order(node);
        let is_second = self.references[first] == 0 && self.references[second] > 0;
        let adder = self.choices[if is_second { second } else { first }].adder? as usize;
        (self.adder_references[adder] == 2).then_some(adder)
    }

    /// A node's literals, with an inverter after the literal that it reads.
    pub fn in_order(&self, node: usize) -> [Literal; 2] {
        let first = 2 * node + usize::from(self.choices[2 * node].inverts());
        [first, first ^ 1]
    }

    /// The used literals that supergates make, in topological order.
    pub fn used(&self) -> impl DoubleEndedIterator<Item = Literal> + '_ {
        let all = (1..self.logic.len()).flat_map(|node| self.in_order(node));
        all.filter(|&x| self.references[x] > 0 && self.choices[x].has_supergate())
    }

    pub fn network<'c>(&self, catalog: &'c Catalog) -> Network<'c> {
        let mut network = Network::new(catalog, &Mapped::new(self.logic), self.logic.outputs());
        network.times = self.times.clone();
        let mut nets = vec![0; self.choices.len()];
        for (net, &origin) in network.origins.iter().flatten().enumerate() {
            nets[literal(origin)] = net;
        }
        let mut adders: Vec<Vec<usize>> = vec![Vec::new(); self.adder_references.len()];
        for literal in self.used() {
            let choice = &self.choices[literal];
            if !choice.is_driver {
                let (supergate, mut own) = (self.supergate(choice), Vec::new());
                let wires = choice.adder.map_or(&mut own, |x| &mut adders[x as usize]);
                if wires.is_empty() {
                    wires.extend(choice.pins().map(|pin| nets[pin]));
                    network.place(supergate, wires);
                }
                nets[literal] = wires[supergate.outputs[usize::from(choice.output)]];
                network.origins[nets[literal]] = Some(signal(literal));
            }
            if let Some(buffer) = choice.buffer.filter(|_| self.paths.is_priced) {
                let cell = catalog.buffers()[usize::from(buffer)];
                nets[literal] = network.repeat(nets[literal], cell);
            }
        }
        network.ports = self.outputs().map(|output| nets[output]).collect();
        network
    }
}
