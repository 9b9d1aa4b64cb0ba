//! A formula as additions of shifted words and products of two words.
//!
//! Each addition becomes one heap. A formula has several dataflows, which differ in what they
//! share: a shallow one adds everything at once, and a small one reuses partial sums.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;

use super::word::{Shape, Weight};
use crate::spec::{Formula, Range};

/// A linear sum of more variables than this is bounded by its addends alone, as the proof does.
const FEW_VARIABLES: usize = 15;

/// A formula's variables are the first values, and its inner additions follow.
pub(crate) type Value = usize;

/// `weight * value`, or `weight * value * times`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Addend {
    pub weight: Weight,
    pub value: Value,
    pub times: Option<Value>,
}

impl Addend {
    pub fn of(weight: Weight, value: Value) -> Self {
        let times = None;
        Self {
            weight,
            value,
            times,
        }
    }

    pub fn values(self) -> impl Iterator<Item = Value> {
        [self.value].into_iter().chain(self.times)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Addition {
    pub addends: Vec<Addend>,
    pub constant: BigInt,
}

/// What is known of a value before it is built.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Outline {
    pub range: Range,
    /// How many of its low bits anything needs.
    pub room: usize,
    pub shape: Shape,
    /// Whether its bits must be the value itself. Otherwise they may be the value less a constant,
    /// which the sums that read them add back. A factor needs this, as `(x - 5) * y` is not `x * y`
    /// less a constant. So does the only addend of a sum, which then needs no adder at all.
    pub is_plain: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dataflow {
    /// Each reads only earlier values.
    pub inner: Vec<Addition>,
    /// One for each output, with the number of its columns.
    pub results: Vec<(Addition, usize)>,
    /// One for each value.
    pub outlines: Vec<Outline>,
}

impl Dataflow {
    /// Orders the `inner` additions, and leaves out what cannot reach the columns of `results`.
    pub fn new(formula: &Formula, inner: Vec<Addition>, results: Vec<(Addition, usize)>) -> Self {
        let mut dataflow = Self {
            inner,
            results,
            outlines: Vec::new(),
        };
        let variables = formula.variables().len();
        dataflow.sort(variables);
        dataflow.prune(variables);
        dataflow.sort(variables);
        dataflow.outline(formula);
        dataflow
    }

    pub fn first_inner(&self) -> Value {
        self.outlines.len() - self.inner.len()
    }

    /// Every addition with the number of its columns, the results last.
    pub fn additions(&self) -> impl Iterator<Item = (&Addition, usize)> {
        let widths = self.outlines[self.first_inner()..].iter();
        let inner = self.inner.iter().zip(widths.map(|value| value.shape.bits));
        inner.chain(self.results.iter().map(|(sum, width)| (sum, *width)))
    }

    /// Keeps the inner additions that a result reads, each after those that it reads itself.
    fn sort(&mut self, variables: usize) {
        let mut old: Vec<_> = self.inner.drain(..).map(Some).collect();
        let mut places: Vec<_> = (0..variables).map(Some).collect();
        places.resize(variables + old.len(), None);
        let read = |sum: &Addition| -> Vec<_> {
            sum.addends
                .iter()
                .rev()
                .flat_map(|addend| addend.values())
                .collect()
        };
        let mut pending: Vec<_> = self.results.iter().rev().flat_map(|r| read(&r.0)).collect();
        while let Some(&value) = pending.last() {
            let Some(sum) = value.checked_sub(variables).map(|index| &mut old[index]) else {
                pending.pop();
                continue;
            };
            let before = pending.len();
            pending.extend(sum.iter().flat_map(read).filter(|&v| places[v].is_none()));
            if pending.len() == before {
                pending.pop();
                places[value].get_or_insert(variables + self.inner.len());
                self.inner.extend(sum.take());
            }
        }
        let results = self.results.iter_mut().map(|(sum, _)| sum);
        for addend in self
            .inner
            .iter_mut()
            .chain(results)
            .flat_map(|s| &mut s.addends)
        {
            addend.value = places[addend.value].unwrap_or_default();
            addend.times = addend.times.and_then(|value| places[value]);
        }
    }

    /// Drops the addends above their sum's room, and returns the room of each value.
    fn prune(&mut self, variables: usize) -> Vec<usize> {
        let mut rooms = vec![0; variables + self.inner.len()];
        let prune = |rooms: &mut [usize], sum: &mut Addition, room: usize| {
            sum.addends.retain(|addend| addend.weight.shift < room);
            for addend in &sum.addends {
                for value in addend.values() {
                    rooms[value] = rooms[value].max(room - addend.weight.shift);
                }
            }
        };
        for (sum, width) in &mut self.results {
            prune(&mut rooms, sum, *width);
        }
        for (index, sum) in self.inner.iter_mut().enumerate().rev() {
            let room = rooms[variables + index];
            prune(&mut rooms, sum, room);
        }
        rooms
    }

    fn outline(&mut self, formula: &Formula) {
        let variables = formula.variables();
        let rooms = self.prune(variables.len());
        let mut ranges: Vec<_> = variables.iter().map(|v| v.range()).collect();
        let mut forms: Vec<_> = (0..variables.len()).map(|v| Some(Linear::of(v))).collect();
        for sum in &self.inner {
            let form = Linear::of_sum(sum, &forms);
            let by_form = form.as_ref().map(|form| form.range(&ranges));
            ranges.push(by_form.unwrap_or_else(|| range_of(sum, &ranges)));
            forms.push(form);
        }
        for (value, (range, room)) in ranges.into_iter().zip(rooms).enumerate() {
            let mut shape = Shape::holding(&range);
            if let Some(sum) = value.checked_sub(variables.len()).map(|i| &self.inner[i]) {
                shape.bits = shape.bits.min(room);
                let is_even = |addend: &Addend| addend.weight.shift > 0;
                shape.odd =
                    shape.bits > 1 && sum.constant.is_odd() && sum.addends.iter().all(is_even);
            }
            self.outlines.push(Outline {
                range,
                room,
                shape,
                is_plain: false,
            });
        }
        let results = self.results.iter().map(|(sum, _)| sum);
        for sum in self.inner.iter().chain(results) {
            let is_plain = |addend: &&Addend| addend.times.is_some() || sum.addends.len() == 1;
            for value in sum.addends.iter().filter(is_plain).flat_map(|a| a.values()) {
                self.outlines[value].is_plain = true;
            }
        }
    }
}

/// The range of a sum whose values are taken to be independent.
fn range_of(sum: &Addition, ranges: &[Range]) -> Range {
    let add = |total: Range, addend: &Addend| {
        let first = &ranges[addend.value];
        total.plus(&addend.weight.scale(&match addend.times {
            None => first.clone(),
            Some(other) if other == addend.value => first.power(2),
            Some(other) => first.times(&ranges[other]),
        }))
    };
    sum.addends
        .iter()
        .fold(Range::point(sum.constant.clone()), add)
}

/// A value as a constant and a multiple of each of a few variables. Its range sees what cancels,
/// as in `8a - a`.
struct Linear {
    multiples: BTreeMap<Value, BigInt>,
    constant: BigInt,
}

impl Linear {
    fn of(variable: Value) -> Self {
        Self {
            multiples: [(variable, BigInt::from(1))].into(),
            constant: BigInt::ZERO,
        }
    }

    fn of_sum(sum: &Addition, forms: &[Option<Self>]) -> Option<Self> {
        let (mut multiples, mut constant) = (BTreeMap::new(), sum.constant.clone());
        for addend in &sum.addends {
            let form = forms[addend.value]
                .as_ref()
                .filter(|_| addend.times.is_none())?;
            constant += addend.weight.times(&form.constant);
            for (&variable, multiple) in &form.multiples {
                *multiples.entry(variable).or_default() += addend.weight.times(multiple);
            }
        }
        (multiples.len() <= FEW_VARIABLES).then_some(Self {
            multiples,
            constant,
        })
    }

    fn range(&self, ranges: &[Range]) -> Range {
        let add = |total: Range, (&variable, multiple): (&Value, &BigInt)| {
            total.plus(&ranges[variable].scaled(multiple))
        };
        self.multiples
            .iter()
            .fold(Range::point(self.constant.clone()), add)
    }
}
