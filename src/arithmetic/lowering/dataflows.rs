//! The dataflows of a formula.
//!
//! A bracket becomes a word of its own. So does a product that is used twice, and so does `a*b` in
//! `a*b*c`. A constant becomes one addend for each of its signed digits: `7*a` is `8*a - a`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::share_partial_sums;
use crate::arithmetic::dataflow::{Addend, Addition, Value};
use crate::arithmetic::finish::Finishing;
use crate::arithmetic::rewrites::fewer_products;
use crate::arithmetic::word::signed_digits;
use crate::arithmetic::{Dataflow, Weight};
use crate::spec::{Formula, Node, Sum, Term, WordGraph, WordId};

/// The ways to arrange `formula`: first the plain one, and then those that share more. Each comes
/// once for every way to divide.
pub(crate) fn dataflows(formula: &Formula) -> Vec<Dataflow> {
    let written: Vec<_> = formula.sums().iter().map(|x| x.sum.clone()).collect();
    let mut graph = formula.graph().clone();
    let factored = Some(fewer_products(&mut graph, &written)).filter(|sums| *sums != written);
    let mut all = Vec::new();
    for sums in [written].into_iter().chain(factored) {
        let plain = lower(formula, &graph, &sums);
        let shared = share_partial_sums(formula, &plain);
        for dataflow in [plain].into_iter().chain(shared) {
            if !all.contains(&dataflow) {
                all.push(dataflow);
            }
        }
    }
    all.into_iter()
        .flat_map(|dataflow| dataflow.with_dividers(formula))
        .collect()
}

fn lower(formula: &Formula, graph: &WordGraph, sums: &[Sum]) -> Dataflow {
    let mut lowering = Lowering {
        graph,
        widths: formula.variables().iter().map(|v| v.bits.len()).collect(),
        inner: Vec::new(),
        uses: FxHashMap::default(),
        brackets: FxHashMap::default(),
        products: FxHashMap::default(),
        dividends: FxHashMap::default(),
    };
    let mut seen = FxHashSet::default();
    for sum in sums {
        lowering.count_uses(sum, &mut seen);
    }
    let mut results = Vec::new();
    for (sum, finishing) in sums.iter().zip(Finishing::all(formula)) {
        results.push((lowering.addition(sum, 0), finishing.columns()));
    }
    Dataflow::new(formula, lowering.inner, results)
}

struct Lowering<'s> {
    graph: &'s WordGraph,
    /// An estimate of each value's width.
    widths: Vec<usize>,
    inner: Vec<Addition>,
    /// How many terms have each list of factors.
    uses: FxHashMap<&'s [WordId], usize>,
    brackets: FxHashMap<WordId, (Value, usize)>,
    products: FxHashMap<[Value; 2], Value>,
    dividends: FxHashMap<WordId, Value>,
}

impl<'s> Lowering<'s> {
    fn count_uses(&mut self, sum: &'s Sum, seen: &mut FxHashSet<WordId>) {
        for term in &sum.terms {
            *self.uses.entry(&term.factors).or_default() += 1;
            for &word in &term.factors {
                let mut word = word;
                while let Node::Divide(of, _) = self.graph.node(word) {
                    word = of.dividend;
                }
                if let Node::Sum(inner) = self.graph.node(word)
                    && seen.insert(word)
                {
                    self.count_uses(inner, seen);
                }
            }
        }
    }

    /// The addition for `sum / 2^zeros`. That power of two divides every coefficient.
    fn addition(&mut self, sum: &'s Sum, zeros: usize) -> Addition {
        let mut addition = Addition::default();
        for term @ Term { factors, .. } in &sum.terms {
            let mut coefficient = &term.coefficient >> zeros;
            let mut values = Vec::new();
            for &factor in factors {
                let (value, shift) = self.value(factor);
                coefficient <<= shift;
                values.push(value);
            }
            let is_used_once = self.uses[&factors[..]] == 1 && term.is_shift();
            self.multiply_down_to(&mut values, if is_used_once { 2 } else { 1 });
            let Some(&value) = values.first() else {
                addition.constant = coefficient;
                continue;
            };
            let times = values.get(1).copied();
            let digits = signed_digits(&coefficient).into_iter();
            addition.addends.extend(digits.map(|weight| Addend {
                weight,
                value,
                times,
            }));
        }
        addition
    }

    /// A factor as a value and a shift.
    fn value(&mut self, word: WordId) -> (Value, usize) {
        if let Some(&known) = self.brackets.get(&word) {
            return known;
        }
        let (addition, zeros) = match self.graph.node(word) {
            Node::Sum(sum) => (self.addition(sum, sum.zeros()), sum.zeros()),
            Node::Divide(division, part) => {
                let dividend = Addend::of(Weight::ONE, self.dividend(division.dividend));
                let divided = Some((division.clone(), *part));
                (
                    Addition {
                        divided,
                        ..Addition::of(vec![dividend])
                    },
                    0,
                )
            }
            _ => return (word, 0),
        };
        let value = self.define(addition);
        self.brackets.insert(word, (value, zeros));
        (value, zeros)
    }

    /// A word as a value with no shift.
    fn dividend(&mut self, word: WordId) -> Value {
        match (self.value(word), self.dividends.get(&word)) {
            ((value, 0), _) | (_, Some(&value)) => value,
            ((value, shift), None) => {
                let shifted = self.define(Addition::of(vec![Addend::of(Weight::at(shift), value)]));
                *self.dividends.entry(word).or_insert(shifted)
            }
        }
    }

    /// Multiplies factors until `count` are left: first equal ones, as a square costs half, and
    /// then the narrowest.
    fn multiply_down_to(&mut self, values: &mut Vec<Value>, count: usize) {
        while values.len() > count {
            values.sort_by_key(|&value| (self.widths[value], value));
            let equal = values.windows(2).position(|two| two[0] == two[1]);
            let first = equal.unwrap_or(0);
            let two = [values.remove(first), values.remove(first)];
            let product = self.products.get(&two).copied().unwrap_or_else(|| {
                let mut addend = Addend::of(Weight::ONE, two[0]);
                addend.times = Some(two[1]);
                self.define(Addition::of(vec![addend]))
            });
            self.products.insert(two, product);
            values.push(product);
        }
    }

    fn define(&mut self, addition: Addition) -> Value {
        let bits = |addend: &Addend| addend.values().map(|x| self.widths[x]).sum::<usize>();
        let width = addition.addends.iter().map(|x| x.weight.shift + bits(x));
        self.widths.push(width.max().unwrap_or(0));
        self.inner.push(addition);
        self.widths.len() - 1
    }
}
