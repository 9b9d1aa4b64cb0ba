//! A formula as additions of shifted words and products of two words.
//!
//! Each addition becomes one heap. A formula has several dataflows, which differ in what they
//! share: a shallow one adds everything at once, and a small one reuses partial sums.

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::dividers::schedule::{self, Divider};
use super::word::{Shape, Weight};
use crate::spec::{Division, Formula, Part, Range};

/// The range of a linear sum sees what cancels only up to this many variables. The proof has the
/// same limit, and could not confirm a tighter range.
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
        Self {
            weight,
            value,
            times: None,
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
    /// Makes it a quotient or a remainder of its only addend.
    pub divided: Option<(Division, Part)>,
}

impl Addition {
    pub fn of(addends: Vec<Addend>) -> Self {
        Self {
            addends,
            ..Self::default()
        }
    }

    fn text(&self) -> String {
        let terms = self.addends.iter().map(|addend| {
            let values = addend.values().map(|value| format!("v{value}")).join("*");
            format!(" + {}*{values}", addend.weight.times(&1.into()))
        });
        let constant = (!self.constant.is_zero()).then(|| format!(" + {}", self.constant));
        let divided = self
            .divided
            .iter()
            .map(|(of, part)| format!(" {} {}", part.symbol(), of.divisor));
        let text: String = terms.chain(constant).chain(divided).collect();
        let text = text.replace("+ -", "- ").replace(" 1*", " ");
        text.trim_start_matches([' ', '+']).to_owned()
    }

    /// The values that it reads, those of the last addend first.
    fn reads(&self) -> impl Iterator<Item = Value> {
        self.addends.iter().rev().flat_map(|addend| addend.values())
    }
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

/// One way to compute a formula.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dataflow {
    /// The additions that make values. Each reads only earlier ones.
    pub inner: Vec<Addition>,
    /// The addition for each output, with the number of its columns.
    pub results: Vec<(Addition, usize)>,
    /// The outline of each value.
    pub outlines: Vec<Outline>,
    /// One for each division, which gives both its quotient and its remainder.
    pub dividers: Vec<Divider>,
}

impl Dataflow {
    /// Orders the `inner` additions, and leaves out what cannot reach the columns of `results`.
    pub fn new(formula: &Formula, inner: Vec<Addition>, results: Vec<(Addition, usize)>) -> Self {
        let mut dataflow = Self {
            inner,
            results,
            outlines: Vec::new(),
            dividers: Vec::new(),
        };
        let variables = formula.variables().len();
        dataflow.sort(variables);
        dataflow.prune(variables);
        dataflow.sort(variables);
        dataflow.outline(formula);
        dataflow
    }

    /// Itself with each set of dividers that is worth a price.
    pub fn with_dividers(self, formula: &Formula) -> Vec<Self> {
        let parts = self
            .inner
            .iter()
            .filter_map(|sum| Some((sum.divided.as_ref()?, sum.addends[0].value)));
        let has_quotient = |of: &Division| {
            parts
                .clone()
                .any(|(own, _)| own.0 == *of && own.1 == Part::Quotient)
        };
        let each = parts
            .clone()
            .unique_by(|(own, _)| &own.0)
            .map(|((of, _), value)| {
                let Shape { bits, signed, .. } = self.outlines[value].shape;
                let range = formula
                    .graph()
                    .range(of.dividend)
                    .clone()
                    .within(&Range::of_bits(bits, signed));
                schedule::dividers(of, range, has_quotient(of))
            });
        let each = each.collect_vec();
        let sets = (0..each.first().map_or(1, Vec::len))
            .map(|way| each.iter().map(|own| own[way].clone()).collect_vec());
        sets.unique()
            .map(|dividers| Self {
                dividers,
                ..self.clone()
            })
            .collect()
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

    /// The addends of its tallest sum.
    pub fn most_addends(&self) -> usize {
        self.additions()
            .map(|(sum, _)| sum.addends.len())
            .fold(0, usize::max)
    }

    /// Keeps the inner additions that a result reads, each after those that it reads itself.
    fn sort(&mut self, variables: usize) {
        let old = std::mem::take(&mut self.inner);
        let mut places: Vec<_> = (0..variables).map(Some).collect();
        places.resize(variables + old.len(), None);
        let results = self.results.iter().rev();
        let mut pending: Vec<_> = results.flat_map(|(sum, _)| sum.reads()).collect();
        while let Some(&value) = pending.last() {
            if places[value].is_some() {
                pending.pop();
                continue;
            }
            let (sum, before) = (&old[value - variables], pending.len());
            pending.extend(sum.reads().filter(|&read| places[read].is_none()));
            if pending.len() == before {
                places[value] = Some(variables + self.inner.len());
                self.inner.push(sum.clone());
            }
        }
        let results = self.results.iter_mut().map(|(sum, _)| sum);
        let sums = self.inner.iter_mut().chain(results);
        for addend in sums.flat_map(|sum| &mut sum.addends) {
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
            // Every bit of a dividend counts. Half the greatest number leaves room to add widths to it.
            let room = if sum.divided.is_some() {
                usize::MAX / 2
            } else {
                rooms[variables + index]
            };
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
            if let Some((division, part)) = &sum.divided {
                forms.push(Some(Linear::of(ranges.len())));
                ranges.push(formula.graph().range_of_part(division, *part));
                continue;
            }
            let form = Linear::of_sum(sum, &forms);
            let by_form = form.as_ref().map(|form| form.range(&ranges));
            ranges.push(by_form.unwrap_or_else(|| range_of(sum, &ranges)));
            forms.push(form);
        }
        for (value, (range, room)) in ranges.into_iter().zip(rooms).enumerate() {
            let mut shape = Shape::holding(&range);
            let sum = value.checked_sub(variables.len()).map(|i| &self.inner[i]);
            if let Some(sum) = sum.filter(|sum| sum.divided.is_none()) {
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

/// A listing such as `v2 = v0 + 4*v0; v2*v1 - 8*v2 + 3`: each inner addition, and then each result.
impl fmt::Display for Dataflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inner = (self.first_inner()..).zip(&self.inner);
        let inner = inner.map(|(value, sum)| format!("v{value} = {}", sum.text()));
        let results = self.results.iter().map(|(sum, _)| sum.text());
        write!(f, "{}", inner.chain(results).format("; "))
    }
}

/// The range of a sum whose values are taken to be independent.
fn range_of(sum: &Addition, ranges: &[Range]) -> Range {
    let mut total = Range::point(sum.constant.clone());
    for addend in &sum.addends {
        let first = &ranges[addend.value];
        total = total.plus(&addend.weight.scale(&match addend.times {
            None => first.clone(),
            Some(other) if other == addend.value => first.power(2),
            Some(other) => first.times(&ranges[other]),
        }));
    }
    total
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
            let is_linear = addend.times.is_none();
            let form = forms[addend.value].as_ref().filter(|_| is_linear)?;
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
        let mut total = Range::point(self.constant.clone());
        for (&variable, multiple) in &self.multiples {
            total = total.plus(&ranges[variable].scaled(multiple));
        }
        total
    }
}
