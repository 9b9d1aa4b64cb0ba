//! The word graph: whole numbers, each computed from earlier ones.
//!
//! `--expr` parses into it, `--op` builds it, and `replace` lifts a module's arithmetic into it. For
//! `(a + b)*c - 3` it has the inputs `a`, `b` and `c` and a word for `a + b`, and the result is a
//! [`Sum`] over those. Constants, shifts and products are all terms of a sum.
//!
//! A graph only grows. A rewrite adds words to it, and returns new sums.

use std::sync::OnceLock;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::bus::NumberType;
use super::range::Range;
use super::sum::{Sum, Term, WordId};

/// How a word is computed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Input,
    Sum(Sum),
    /// The low bits of a word, read as this type. That is what a wire too narrow for it holds.
    Wrap(WordId, NumberType),
    Divide(Division, Part),
}

/// A word over a constant of at least 2. As in Verilog, the quotient is rounded toward zero, and the
/// remainder has the sign of the dividend.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Division {
    pub dividend: WordId,
    pub divisor: BigInt,
}

/// Which result of a [`Division`] a word is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Quotient,
    Remainder,
}

impl Part {
    pub fn of(self, dividend: &BigInt, divisor: &BigInt) -> BigInt {
        match self {
            Self::Quotient => dividend / divisor,
            Self::Remainder => dividend % divisor,
        }
    }

    pub fn symbol(self) -> char {
        match self {
            Self::Quotient => '/',
            Self::Remainder => '%',
        }
    }
}

#[derive(Clone, Debug)]
struct Entry {
    node: Node,
    /// Found on demand, so that a parser can refuse a huge expression before any arithmetic.
    range: OnceLock<Range>,
    /// Where the source computes it. In a lifted module these are cells.
    sources: Vec<usize>,
}

/// Words in topological order. Equal nodes are one word.
#[derive(Clone, Debug, Default)]
pub(crate) struct WordGraph {
    words: Vec<Entry>,
    known: FxHashMap<Node, WordId>,
}

impl PartialEq for WordGraph {
    fn eq(&self, other: &Self) -> bool {
        (self.len(), &self.known) == (other.len(), &other.known)
    }
}

impl WordGraph {
    /// Inputs with these ranges, and nothing else yet.
    pub fn of_inputs(ranges: impl IntoIterator<Item = Range>) -> Self {
        let mut graph = Self::default();
        ranges.into_iter().for_each(|range| _ = graph.input(range));
        graph
    }

    /// The same graph with other ranges for its first words, which are inputs.
    pub fn with_input_ranges(&self, ranges: &[Range]) -> Self {
        let mut graph = self.clone();
        for (word, entry) in graph.words.iter_mut().enumerate() {
            entry.range = ranges
                .get(word)
                .cloned()
                .map(OnceLock::from)
                .unwrap_or_default();
        }
        graph
    }

    pub fn input(&mut self, range: Range) -> WordId {
        self.push(Node::Input, range.into())
    }

    /// The word of a node that is no input.
    pub fn add(&mut self, node: Node) -> WordId {
        if let Some(&word) = self.known.get(&node) {
            return word;
        }
        self.known.insert(node.clone(), self.len());
        self.push(node, OnceLock::new())
    }

    /// A new word for a sum that is known to stay within a narrower range than its terms show.
    pub fn add_within(&mut self, sum: Sum, range: Range) -> WordId {
        self.push(Node::Sum(sum), range.into())
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn node(&self, word: WordId) -> &Node {
        &self.words[word].node
    }

    pub fn sources(&self, word: WordId) -> &[usize] {
        &self.words[word].sources
    }

    pub fn note_source(&mut self, word: WordId, source: usize) {
        self.words[word].sources.push(source);
    }

    /// The product. A sum of several terms becomes a word, unless it is only shifted or negated.
    pub fn times(&mut self, x: Sum, y: Sum) -> Sum {
        let [x, y] = [x, y].map(|sum| self.term(sum));
        let term = x.times(&y);
        match term.shifted_word().map(|word| self.node(word)) {
            Some(Node::Sum(sum)) if sum.terms.len() > 1 => sum.scaled(&term.coefficient),
            _ => Sum::of([term]),
        }
    }

    /// A quotient or a remainder. The `divisor` is not 0.
    pub fn divide(&mut self, sum: Sum, divisor: &BigInt, part: Part) -> Sum {
        if let Some(value) = sum.as_constant() {
            return Sum::constant(part.of(&value, divisor));
        }
        if divisor.magnitude().is_one() {
            return sum.scaled(&part.of(&BigInt::one(), divisor));
        }
        let dividend = sum.as_word().unwrap_or_else(|| self.add(Node::Sum(sum)));
        let word = self.add(Node::Divide(
            Division {
                dividend,
                divisor: divisor.abs(),
            },
            part,
        ));
        let is_negated = part == Part::Quotient && divisor.is_negative();
        Sum::of([Term::new(if is_negated { -1 } else { 1 }, [word])])
    }

    /// Each division once, in the order in which their operators are first worked out. Hints count on that order.
    pub fn divisions(&self) -> impl Iterator<Item = &Division> {
        let all = self.words.iter().filter_map(|entry| match &entry.node {
            Node::Divide(division, _) => Some(division),
            _ => None,
        });
        all.unique()
    }

    pub fn range_of_part(&self, division: &Division, part: Part) -> Range {
        match part {
            Part::Quotient => self.range(division.dividend).quotients(&division.divisor),
            Part::Remainder => self.range(division.dividend).remainders(&division.divisor),
        }
    }

    /// Holds every value of a word, if the words that it reads are taken to be independent.
    pub fn range(&self, word: WordId) -> &Range {
        self.words[word]
            .range
            .get_or_init(|| match self.node(word) {
                Node::Input => Range::default(),
                Node::Sum(sum) => self.range_of(sum),
                &Node::Wrap(of, to) if to.range().holds(self.range(of)) => self.range(of).clone(),
                Node::Wrap(_, to) => to.range(),
                Node::Divide(division, part) => self.range_of_part(division, *part),
            })
    }

    pub fn range_of(&self, sum: &Sum) -> Range {
        let ranges = sum
            .terms
            .iter()
            .map(|term| term.range(|word| self.range(word)));
        ranges.fold(Range::default(), |total, range| total.plus(&range))
    }

    /// The word without the wraps that change none of its low `bits`.
    pub fn unwrapped(&self, word: WordId, bits: usize) -> WordId {
        match *self.node(word) {
            Node::Wrap(of, to) if to.width() >= bits || to.range().holds(self.range(of)) => {
                self.unwrapped(of, bits)
            }
            _ => word,
        }
    }

    /// The value of every word, given those of the inputs, which come first.
    pub fn values(&self, mut values: Vec<BigInt>) -> Vec<BigInt> {
        for word in values.len()..self.len() {
            values.push(match self.node(word) {
                Node::Input => BigInt::ZERO,
                Node::Sum(sum) => sum.evaluate(|word| values[word].clone()),
                Node::Wrap(of, to) => to.wrap(&values[*of]),
                Node::Divide(of, part) => part.of(&values[of.dividend], &of.divisor),
            });
        }
        values
    }

    /// The most inputs that are multiplied together in one term, through any brackets.
    pub fn degree(&self, sum: &Sum) -> usize {
        let of_word = |&word: &WordId| match self.node(word) {
            Node::Sum(inner) => self.degree(inner),
            Node::Divide(of, _) => self.degree(&Sum::word(of.dividend)),
            _ => 1,
        };
        let of_term = |term: &Term| term.factors.iter().map(of_word).sum();
        sum.terms.iter().map(of_term).max().unwrap_or(0)
    }

    /// Such as `3*a*(b + c) - 1`. A word that has no `name` is written out.
    pub fn text(&self, sum: &Sum, name: &mut dyn FnMut(WordId) -> Option<String>) -> String {
        let mut text = String::new();
        for term in &sum.terms {
            text += match (text.is_empty(), term.coefficient.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let magnitude = term.coefficient.magnitude();
            let is_shown = !magnitude.is_one() || term.factors.is_empty();
            let mut factors = Vec::from_iter(is_shown.then(|| magnitude.to_string()));
            factors.extend(term.factors.iter().map(|&word| self.word_text(word, name)));
            text += &factors.join("*");
        }
        match sum.as_word().map(|word| self.node(word)) {
            _ if text.is_empty() => "0".into(),
            Some(Node::Divide(..)) if text.starts_with('(') => text[1..text.len() - 1].into(),
            _ => text,
        }
    }

    fn word_text(&self, word: WordId, name: &mut dyn FnMut(WordId) -> Option<String>) -> String {
        name(word).unwrap_or_else(|| match self.node(word) {
            Node::Input => format!("x{word}"),
            Node::Sum(sum) => format!("({})", self.text(sum, name)),
            Node::Divide(of, part) => format!(
                "({} {} {})",
                self.word_text(of.dividend, name),
                part.symbol(),
                of.divisor
            ),
            Node::Wrap(of, to) => match self.word_text(*of, name) {
                inner if inner.starts_with('(') => format!("{to}{inner}"),
                inner => format!("{to}({inner})"),
            },
        })
    }

    /// A sum as one term, which for several terms is a new word.
    fn term(&mut self, mut sum: Sum) -> Term {
        match sum.terms.len() {
            0 => Term::new(0, []),
            1 => sum.terms.remove(0),
            _ => Term::new(1, [self.add(Node::Sum(sum))]),
        }
    }

    fn push(&mut self, node: Node, range: OnceLock<Range>) -> WordId {
        let sources = Vec::new();
        self.words.push(Entry {
            node,
            range,
            sources,
        });
        self.len() - 1
    }
}
