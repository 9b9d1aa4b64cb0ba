//! Sees a select between two numbers as a sum, in which the select is a factor of one bit.
//!
//! | in the design | as a sum |
//! |---|---|
//! | `a & {8{s}}` | `s*a` |
//! | `s ? p + a : p` | `p + s*a` |
//! | `s ? x - a*b : x + a*b` | `x + a*b - 2*s*a*b` |

use itertools::{Itertools, iproduct};

use super::model::Model;
use super::words::{Number, Select};
use crate::netlist::{Gate, Logic, Signal};
use crate::spec::{Node, Range, Sum, Term, WordId};

/// A multiplexer is an OR of ANDs, so its select lies this many gates behind its output.
const MULTIPLEXER_LEVELS: u32 = 2;

impl Model<'_> {
    /// A number as a constant or a shifted word, which may be that of a select.
    pub(super) fn term(&mut self, number: Number) -> Term {
        self.add_select(&number);
        self.words.term(number)
    }

    /// Adds the words of the selects that no arithmetic reads, such as the last of a chain.
    pub fn add_last_selects(&mut self) {
        let multiplexers = self
            .graph
            .module
            .cells
            .iter()
            .filter(|cell| cell.kind == "$mux");
        let mut all = multiplexers
            .map(|cell| self.values(cell.pin("Y")))
            .collect_vec();
        all.extend(
            std::mem::take(&mut self.after_arms)
                .into_values()
                .map(|bits| bits.into_values().collect()),
        );
        all.into_iter()
            .for_each(|bits| self.add_select(&Number::shortest(bits, false)));
    }

    fn add_select(&mut self, number: &Number) {
        let bits = number
            .bits
            .iter()
            .copied()
            .skip_while(|&bit| bit == Signal::FALSE)
            .collect_vec();
        let is_new_gate = |bit: &Signal| {
            self.logic.gate(bit.node()) != Gate::Source && self.words.owner(*bit).is_none()
        };
        if bits.len() < 2 || !bits.iter().all(is_new_gate) {
            return;
        }
        let near = self
            .logic
            .fanins(bits[0].node())
            .flat_map(|fanin| self.logic.fanins(fanin.node()).chain([fanin]));
        for select in near.map(Signal::plain).unique().collect_vec() {
            let mut gates = Vec::new();
            let arms = [select, !select].map(|known| {
                let arm = bits.iter().map(|&bit| {
                    cofactor(&self.logic, bit, known, MULTIPLEXER_LEVELS, &mut gates)
                        .filter(|&own| own != bit)
                });
                Some(Number::exact(arm.collect::<Option<_>>()?, number.is_signed))
            });
            let [Some(one), Some(zero)] = arms else {
                continue;
            };
            let read = [&one.bits[..], &zero.bits, &[select]].concat();
            let arms = [one, zero].map(|arm| self.words.term(arm));
            let Some((sum, range, opened)) = self.select_sum(select, &arms, bits.len()) else {
                continue;
            };
            let is_data = |&word: &WordId| {
                self.words
                    .number(word)
                    .bits
                    .iter()
                    .any(|bit| bit.node() != select.node())
            };
            let gated = sum
                .terms
                .last()
                .and_then(|term| term.factors.iter().copied().find(is_data));
            let word = self.words.graph.add_within(sum, range);
            bits.iter()
                .take(self.words.width(word))
                .for_each(|&bit| self.words.push_bit(word, bit));
            let arms = arms
                .iter()
                .flat_map(|arm| &arm.factors)
                .map(|&arm| self.words.graph.unwrapped(arm, 0))
                .collect();
            self.words.selects.insert(
                word,
                Select {
                    select,
                    gated,
                    arms,
                    opened,
                    gates,
                    read,
                },
            );
            return;
        }
    }

    /// A sum that equals the select in so many low `bits`, its range, and the words that are written out in it.
    /// None unless the arms differ in one term, and the sum has no more products than either.
    fn select_sum(
        &mut self,
        select: Signal,
        arms: &[Term; 2],
        bits: usize,
    ) -> Option<(Sum, Range, Vec<WordId>)> {
        let ways = arms.each_ref().map(|arm| {
            let closed = (Sum::of([arm.clone()]), None);
            let opened = self.opened(arm, bits).map(|(sum, word)| (sum, Some(word)));
            [closed].into_iter().chain(opened).collect_vec()
        });
        iproduct!(&ways[0], &ways[1]).find_map(|((one, first), (zero, second))| {
   let mut terms = one.terms.iter().filter(|term| zero.terms.contains(term)).cloned().collect_vec();
   let [one, zero] = [one, zero].map(|arm| arm.terms.iter().filter(|term| !terms.contains(term)).at_most_one().ok());
   let (mut opened, own) = (first.iter().chain(second).copied().collect_vec(), [one?, zero?]);
   let is_negation = matches!(own, [Some(x), Some(y)] if x.factors == y.factors && x.coefficient == -&y.coefficient);
   let products = own.map(|term| self.opened(term?, bits).filter(|(sum, _)| sum.terms.len() == 1 && sum.terms[0].multiplies()));
   let is_choice = own.iter().all(Option::is_some) && !is_negation;
   if is_choice && (terms.is_empty() || products.iter().any(Option::is_some) || own.iter().flatten().any(|term| term.factors.len() > 1)) { return None; }
   let common = self.words.graph.range_of(&Sum::of(terms.clone()));
let mut ranges = [common.clone(), common];
for (side, (term, product)) in own.into_iter().zip(products).enumerate() {
    let Some(term) = term else { continue };
    let term = product.as_ref().map_or(term, |(sum, _)| &sum.terms[0]);
    opened.extend(product.as_ref().map(|own| own.1));
    ranges[side] = ranges[side].plus(&term.range(|word| self.words.graph.range(word)));
    let factor = match (is_negation, side) {
     (true, 1) => Term::new(1, []),
     _ => Term::new(1 + i32::from(is_negation), [self.words.input(Number { bits: vec![select ^ (side == 1)], is_signed: false })]),
    };
    terms.push(term.times(&factor));
   }
   let [x, y] = ranges;
let range = Range::between(x.low.min(y.low), x.high.max(y.high));
own.iter().any(Option::is_some).then(|| (Sum::of(terms), range, opened.into_iter().unique().collect()))
  })
    }

    /// A term as the sum of the cell behind it, if they are equal in so many low `bits`.
    fn opened(&self, term: &Term, bits: usize) -> Option<(Sum, WordId)> {
        let (graph, word) = (
            &self.words.graph,
            self.words.graph.unwrapped(term.shifted_word()?, bits),
        );
        match graph.node(word) {
            Node::Sum(sum) if !graph.sources(word).is_empty() => {
                Some((sum.scaled(&term.coefficient), word))
            }
            _ => None,
        }
    }
}

/// A signal that equals `bit` while `known` is 1, unless that takes a new gate. Notes the `gates` that it passes.
fn cofactor(
    logic: &Logic,
    bit: Signal,
    known: Signal,
    levels: u32,
    gates: &mut Vec<Signal>,
) -> Option<Signal> {
    let (x, y) = match logic.gate(bit.node()) {
        _ if bit.node() == known.node() => return Some((bit == known).into()),
        Gate::And(x, y) if levels > 0 => (x, y),
        _ => return Some(bit),
    };
    let value = match [x, y].map(|fanin| cofactor(logic, fanin, known, levels - 1, gates)) {
        [Some(first), Some(second)] if (first, second) == (x, y) => return Some(bit),
        [Some(Signal::FALSE), _] | [_, Some(Signal::FALSE)] => Signal::FALSE,
        [Some(Signal::TRUE), other] | [other, Some(Signal::TRUE)] => other?,
        _ => return None,
    };
    gates.push(bit.plain());
    Some(value ^ bit.is_inverted())
}
