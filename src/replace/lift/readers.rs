//! Which sums of a module may be replaced, and which of them only one other sum reads.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::survey::Survey;
use crate::netlist::Signal;
use crate::replace::design::Words;
use crate::replace::report::LeftAlone;
use crate::spec::{Node, Sum, Term, WordId};

/// What a reader counts as if it needs a word's own bits, so that the word can join no sum. It is more than
/// any number of sums.
pub(super) const NEEDS_BITS: isize = 1 << 24;

pub(super) struct Readers {
    /// The words that the design needs and that may be replaced, each with its sum, in their order.
    pub open: Vec<(WordId, Sum)>,
    /// For each word, how many of those sums add it.
    pub counts: Vec<isize>,
}

impl Readers {
    /// The selects are not counted yet: see [`take_selects`](Self::take_selects).
    pub fn new(survey: &Survey, left_alone: &mut Vec<LeftAlone>) -> Self {
        let (model, words, observed) = (
            &survey.exact,
            &survey.exact.words,
            survey.exact.observed([]),
        );
        let mut readers = Self {
            open: Vec::new(),
            counts: vec![0; words.graph.len()],
        };
        let is_live = |word| {
            words
                .number(word)
                .bits
                .iter()
                .any(|&bit| observed.is_live(bit))
        };
        let mut select_gates = FxHashSet::<Signal>::default();
        for word in 0..words.graph.len() {
            let sum = match words.graph.node(word) {
                Node::Sum(sum) if is_live(word) => sum.clone(),
                Node::Divide(..) if is_live(word) => Sum::word(word),
                _ => continue,
            };
            let bits = words
                .operands(&sum, word)
                .into_iter()
                .flat_map(|own| words.number(own).bits)
                .collect_vec();
            let is_defined = !bits.iter().any(|bit| model.undefined.contains(bit));
            let cell = words
                .graph
                .sources(word)
                .iter()
                .copied()
                .find(|&cell| survey.cell(cell).is_replaceable());
            if let Some(cell) =
                cell.filter(|&cell| !is_defined && survey.cell(cell).is_multiplicative())
            {
                left_alone.push(LeftAlone {
                    location: survey.location(cell, "*".to_owned(), Vec::new()),
                    reason: "an operand has x or z bits".to_owned(),
                });
            }
            let is_open = is_defined && (cell.is_some() || words.selects.contains_key(&word));
            match (words.selects.get(&word), words.graph.node(word)) {
                (Some(select), _) if is_open => select_gates.extend(&select.gates),
                (Some(select), _) => readers.read_bits(words, &select.read, 1),
                (None, Node::Sum(_)) if is_open => readers.read_sum(words, &sum, 1),
                _ => readers.read_bits(words, &bits, 1),
            }
            readers.open.extend(is_open.then_some((word, sum)));
        }
        let is_logic = |signal: &Signal| {
            observed.is_live(*signal)
                && words.owner(*signal).is_none()
                && !select_gates.contains(signal)
        };
        let logic = (0..model.logic.len()).map(Signal::of).filter(is_logic);
        readers.read_bits(
            words,
            &logic
                .flat_map(|signal| model.inputs(signal.node()))
                .collect_vec(),
            1,
        );
        readers.read_bits(words, &observed.ends, 1);
        readers
    }

    /// Keeps open the selects that can stand for the cells that they open, unless those must `stay`.
    /// Returns those that join no further sum, and so end a site.
    pub fn take_selects(
        &mut self,
        words: &Words,
        stay: impl Fn(WordId) -> bool,
    ) -> FxHashSet<WordId> {
        let selects = self
            .open
            .iter()
            .filter(|(word, _)| words.selects.contains_key(word))
            .cloned()
            .collect_vec();
        let rows = selects
            .iter()
            .counts_by(|(word, _)| words.selects[word].gated);
        let (mut last, mut closed) = (FxHashSet::default(), FxHashSet::default());
        for (word, sum) in selects.iter().rev() {
            let select = &words.selects[word];
            let read_opened = |readers: &mut Self, times| {
                for &own in &select.opened {
                    if let Node::Sum(inner) = words.graph.node(own) {
                        readers.read_sum(words, inner, times);
                    }
                }
            };
            read_opened(self, -1);
            let is_free = select
                .opened
                .iter()
                .all(|&own| self.counts[own] == 0 && !stay(own));
            // A lone mask stays, as it may clear an accumulator of the `x` that a simulation starts with.
            let joins =
                self.counts[*word] == 1 && (!select.opened.is_empty() || rows[&select.gated] > 1);
            // An arm that passes a value on unchanged is often a register's enable, which costs nothing.
            let is_sum = |arm: &WordId| {
                select.opened.contains(arm)
                    || words
                        .selects
                        .get(arm)
                        .is_some_and(|own| !own.opened.is_empty())
            };
            let ends =
                self.counts[*word] > 1 && select.arms.len() == 2 && select.arms.iter().all(is_sum);
            if is_free && (joins || ends) {
                self.read_sum(words, sum, 1);
                self.read_bits(words, &[select.select], 1);
                last.extend(ends.then_some(*word));
            } else {
                read_opened(self, 1);
                self.read_bits(words, &select.read, 1);
                closed.insert(*word);
            }
        }
        self.open.retain(|(word, _)| !closed.contains(word));
        last
    }

    /// The words that may join the sums that add them: those with one reader, and constant multiples
    /// such as `5*x` that are written anew in each of several long sums, as in the rows of a matrix.
    /// Their module shares what pays.
    pub fn joinable(&self, words: &Words) -> FxHashSet<WordId> {
        let added = |sum: &Sum| {
            sum.terms
                .iter()
                .filter_map(Term::shifted_word)
                .map(|word| words.graph.unwrapped(word, 0))
                .collect_vec()
        };
        let is_multiple = |word| matches!(words.graph.node(word), Node::Sum(sum) if matches!(&sum.terms[..], [term] if term.factors.len() == 1));
        let is_part = |word| self.counts[word] == 1 && !is_multiple(word);
        let short = self
            .open
            .iter()
            .map(|(word, sum)| (*word, added(sum)))
            .filter(|(word, added)| !is_part(*word) && !added.iter().any(|&own| is_part(own)));
        let in_short_sums: FxHashSet<_> = short.flat_map(|(_, added)| added).collect();
        let is_repeated = |word| {
            is_multiple(word)
                && !in_short_sums.contains(&word)
                && (2..=words.graph.sources(word).len() as isize).contains(&self.counts[word])
        };
        let open = self.open.iter().map(|open| open.0);
        open.filter(|&word| self.counts[word] == 1 || is_repeated(word))
            .collect()
    }

    fn read_sum(&mut self, words: &Words, sum: &Sum, times: isize) {
        for term in &sum.terms {
            match term
                .shifted_word()
                .map(|word| words.graph.unwrapped(word, 0))
            {
                Some(inner) if *words.graph.node(inner) != Node::Input => {
                    self.counts[inner] += times
                }
                _ => term
                    .factors
                    .iter()
                    .for_each(|&word| self.read_bits(words, &words.number(word).bits, times)),
            }
        }
    }

    fn read_bits(&mut self, words: &Words, bits: &[Signal], times: isize) {
        bits.iter()
            .filter_map(|&bit| words.owner(bit))
            .for_each(|word| self.counts[word] += NEEDS_BITS * times);
    }
}
