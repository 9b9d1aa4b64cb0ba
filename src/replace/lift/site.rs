//! The sums that one new module replaces, and the formula of that module.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use indexmap::IndexSet;
use itertools::Itertools;

use super::marks::Constraints;
use super::survey::Survey;
use crate::Result;
use crate::formats::rtlil::RtlBit;
use crate::netlist::{Control, Signal};
use crate::plan::Options;
use crate::replace::design::{Number, Reset};
use crate::replace::report::Location;
use crate::spec::{Formula, Listing, Node, NumberType, Rounding, Sum, Term, WordGraph, WordId};

/// What all registers of one pipeline share, as signals of the opaque model.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Clocking {
    pub clock: Signal,
    pub enable: Signal,
}

/// The way from a sum to the nets that its replacement must drive.
#[derive(Clone)]
pub(super) struct Outlet {
    /// Each net, with the bit of the sum that it carries.
    pub nets: Vec<(RtlBit, usize)>,
    /// From the lowest bit that the design needs to the highest.
    pub used: Range<usize>,
    pub stages: u32,
    pub clocking: Option<Clocking>,
    /// For each stage from the first that has a reset on: that reset, and whether it starts as reset.
    pub resets: Vec<(Reset, bool)>,
    /// The level that those resets give to each bit of the sum.
    pub reset_levels: BTreeMap<usize, bool>,
}

impl Outlet {
    pub fn ends(&self) -> impl Iterator<Item = RtlBit> {
        self.nets.iter().map(|&(net, _)| net)
    }
}

/// A sum of products in the design.
#[derive(Clone)]
pub(super) struct SiteSum {
    pub word: WordId,
    /// It equals that word in every bit that is used.
    pub sum: Sum,
    /// The cells that compute it. The first gives the word itself.
    pub cells: Vec<usize>,
    /// The multiplications among them, by which it is known. With none, or with selects, all of them.
    pub products: Vec<usize>,
    /// How many selects have become factors of its terms.
    pub selects: usize,
    pub outlet: Outlet,
}

/// A place in a module where one instance goes.
#[derive(Clone)]
pub(super) struct Site {
    /// Each is a result of the new module, unless there are `choices`.
    pub members: Vec<SiteSum>,
    /// Where the members take turns at one multiplier: for each, when it is needed, and its factors.
    pub choices: Vec<(Signal, [Number; 2])>,
    pub constraints: Constraints,
    pub notes: Vec<String>,
}

/// A site's formula, with what its ports stand for.
pub(super) struct Interface {
    pub formula: Formula,
    /// For each input of the formula, its value under each choice.
    pub inputs: Vec<Vec<Number>>,
    /// The bit of each sum that is bit 0 of its result.
    pub lowest_bit: usize,
}

impl Site {
    pub fn of(member: SiteSum, constraints: Constraints) -> Self {
        let (members, choices, notes) = (vec![member], Vec::new(), Vec::new());
        Self {
            members,
            choices,
            constraints,
            notes,
        }
    }

    pub fn products(&self) -> impl Iterator<Item = usize> {
        self.members
            .iter()
            .flat_map(|member| &member.products)
            .copied()
    }

    /// The options of its constraints, with the pipeline of the site.
    pub fn options(&self) -> Options {
        let Outlet {
            stages, clocking, ..
        } = self.members[0].outlet;
        let has_enable = clocking.is_some_and(|clocking| clocking.enable != Signal::TRUE);
        let control = if has_enable {
            Control::Enable
        } else {
            Control::None
        };
        Options {
            stages,
            control,
            ..self.constraints.options.clone()
        }
    }

    /// The bits of a multiplier's result that any of its members needs.
    pub fn used_by_any(&self) -> Range<usize> {
        let used = self.members.iter().map(|member| member.outlet.used.clone());
        used.reduce(|x, y| x.start.min(y.start)..x.end.max(y.end))
            .unwrap_or_default()
    }
}

/// The narrowest type for each of these numbers, of which only `bits` low ones matter.
pub(super) fn common_type(numbers: &[Number], bits: usize) -> NumberType {
    let is_signed = numbers.iter().any(|number| number.is_signed);
    let widths = numbers
        .iter()
        .map(|number| number.bits.len() + usize::from(is_signed != number.is_signed));
    NumberType::new(widths.max().unwrap_or(1).min(bits), is_signed)
}

impl Survey<'_> {
    /// The outputs of some cells of one word, unless the design needs none.
    pub(super) fn outlet(&mut self, cells: &[usize]) -> Option<Outlet> {
        let nets = cells
            .iter()
            .flat_map(|&cell| self.cell(cell).outputs().zip(self.exact.lowest_bit(cell)..))
            .collect_vec();
        let used = nets.iter().filter(|&&(net, _)| self.is_used(net));
        let (low, high) = used.map(|&(_, bit)| bit).minmax().into_option()?;
        Some(Outlet {
            nets,
            used: low..high + 1,
            stages: 0,
            clocking: None,
            resets: Vec::new(),
            reset_levels: BTreeMap::new(),
        })
    }

    /// The formula, in which no name is the user's, so that equal sites have equal formulas.
    pub(super) fn interface(&self, site: &Site) -> Result<Interface> {
        let node = |member: &SiteSum| self.exact.words.graph.node(member.word);
        let (inputs, mut sums, used): (Vec<_>, Vec<_>, _) =
            if let Node::Divide(of, _) = node(&site.members[0]) {
                let used = site.members.iter().map(|member| member.outlet.used.clone());
                (
                    vec![vec![self.exact.words.number(of.dividend)]],
                    Vec::new(),
                    used.collect(),
                )
            } else if site.choices.is_empty() {
                let mut words = IndexSet::new();
                let sums = site
                    .members
                    .iter()
                    .map(|member| self.in_fixed_order(&member.sum, &mut words));
                let (sums, used) = (
                    sums.collect(),
                    site.members.iter().map(|member| member.outlet.used.clone()),
                );
                let inputs = words
                    .into_iter()
                    .map(|word| vec![self.exact.words.number(word)]);
                (inputs.collect(), sums, used.collect())
            } else {
                let factor = |side: usize| {
                    site.choices
                        .iter()
                        .map(|choice| choice.1[side].clone())
                        .collect()
                };
                (
                    vec![factor(0), factor(1)],
                    vec![Sum::of([Term::new(1, [0, 1])])],
                    vec![site.used_by_any()],
                )
            };
        let types = inputs
            .iter()
            .map(|input| {
                common_type(
                    input,
                    if sums.is_empty() {
                        usize::MAX
                    } else {
                        site.used_by_any().end
                    },
                )
            })
            .collect_vec();
        let mut graph = WordGraph::of_inputs(types.iter().map(|own| own.range()));
        for member in &site.members {
            if let Node::Divide(of, part) = node(member) {
                sums.push(graph.divide(Sum::word(0), &of.divisor, *part));
            }
        }
        let listing = Listing {
            graph,
            inputs: (0..inputs.len()).map(|index| format!("x{index}")).collect(),
            results: (0..).map(|index| format!("y{index}")).zip(sums).collect(),
        };
        let exact = Formula::of_listing(listing, &types)?;

        // Bits past a result's own width are copies of its sign, which take only wires.
        let used = used.into_iter().zip(exact.outputs());
        let used = used
            .map(|(used, bus)| used.start.min(bus.width - 1)..used.end.min(bus.width))
            .collect_vec();
        let lowest_bit = used.iter().map(|used| used.start).min().unwrap_or(0);
        let widths = used.iter().map(|used| used.end - lowest_bit).collect_vec();
        let formula = exact
            .with_rounding(lowest_bit, Rounding::Floor)?
            .with_out_bits(&widths)?;
        Ok(Interface {
            formula,
            inputs,
            lowest_bit,
        })
    }

    /// A sum over the places of its words among the `inputs`, which it adds to. Products and wide
    /// factors go first, so that `c + b*a` and `a*b + c` are one formula.
    fn in_fixed_order(&self, sum: &Sum, inputs: &mut IndexSet<WordId>) -> Sum {
        let terms = sum
            .terms
            .iter()
            .sorted_by_key(|term| Reverse(term.factors.len()));
        let sum = Sum::of(terms.cloned());
        for term in &sum.terms {
            inputs.extend(term.factors.iter().sorted_by_key(|&&word| {
                let own = self.exact.words.number(word);
                (Reverse(own.bits.len()), own.is_signed)
            }));
        }
        sum.mapped(|word| inputs.insert_full(word).0)
    }

    /// Where a site stands, with its sums in the user's names. What has no name is `_1`, `_2`, ...
    pub(super) fn describe(&mut self, site: &Site) -> Location {
        let (mut unnamed, mut operands, mut results) =
            (IndexSet::new(), IndexSet::new(), Vec::new());
        for SiteSum {
            sum,
            outlet,
            word,
            cells,
            ..
        } in &site.members
        {
            let mut names = rustc_hash::FxHashMap::default();
            for word in self.exact.words.operands(sum, *word) {
                let number = self.exact.words.number(word);
                let name = self
                    .name(&number.bits)
                    .unwrap_or_else(|| format!("_{}", 1 + unnamed.insert_full(word).0));
                operands.insert(format!("{name}: {}", number.number_type()));
                names.insert(word, name);
            }
            let text = self
                .exact
                .words
                .graph
                .text(sum, &mut |word| names.get(&word).cloned());
            let text = match outlet.used.start {
                _ if self.cell(cells[0]).is_comparison() => format!("{text} < 0"),
                0 => text,
                lowest => format!("({text}) >> {lowest}"),
            };
            let ends = outlet
                .nets
                .iter()
                .filter(|(_, bit)| outlet.used.contains(bit))
                .unique_by(|(_, bit)| bit);
            let ends = ends.map(|&(net, _)| self.exact.value(net)).collect_vec();
            results.push(
                self.name(&ends)
                    .map_or(text.clone(), |name| format!("{name} = {text}")),
            );
        }
        let cell = site.products().next().unwrap_or(site.members[0].cells[0]);
        self.location(cell, results.join("; "), operands.into_iter().collect())
    }
}
