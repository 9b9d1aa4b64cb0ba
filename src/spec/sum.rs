//! Sums of products of variables, with brackets kept as the user wrote them.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

/// A sum in which no two terms have the same factors, and no coefficient is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sum {
    pub terms: Vec<Term>,
}

/// A constant times any number of factors, which are in ascending order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    pub factors: Vec<Factor>,
    pub coefficient: BigInt,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Factor {
    /// An index into the formula's variables.
    Variable(usize),
    /// A sum of at least two terms.
    Bracket(Sum),
}

/// A sum without brackets: the coefficient of each ascending list of variables.
pub(super) type Expansion = BTreeMap<Vec<usize>, BigInt>;

impl Term {
    pub fn of_variables(variables: impl IntoIterator<Item = usize>) -> Self {
        Self {
            factors: variables.into_iter().map(Factor::Variable).collect(),
            coefficient: BigInt::one(),
        }
    }
}

impl Sum {
    /// The sum of `terms`, with like ones gathered where the first of them stands.
    pub fn of(terms: impl IntoIterator<Item = Term>) -> Self {
        let (mut gathered, mut places) = (Vec::<Term>::new(), FxHashMap::default());
        for term in terms {
            let place = *places.entry(term.factors.clone()).or_insert(gathered.len());
            match gathered.get_mut(place) {
                Some(like) => like.coefficient += term.coefficient,
                None => gathered.push(term),
            }
        }
        gathered.retain(|term| !term.coefficient.is_zero());
        Self { terms: gathered }
    }

    pub fn constant(value: BigInt) -> Self {
        Self::of([Term {
            factors: Vec::new(),
            coefficient: value,
        }])
    }

    pub fn as_constant(&self) -> Option<BigInt> {
        match &self.terms[..] {
            [] => Some(BigInt::ZERO),
            [term] if term.factors.is_empty() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    /// The product. Only a shift or a change of sign opens a bracket, as those cost no adder.
    pub fn times(self, other: Self) -> Self {
        let [x, y] = [self, other].map(Self::into_term);
        let mut factors = [x.factors, y.factors].concat();
        factors.sort();
        let coefficient = x.coefficient * y.coefficient;
        match &mut factors[..] {
            [Factor::Bracket(sum)] if coefficient.magnitude().count_ones() == 1 => {
                for term in &mut sum.terms {
                    term.coefficient *= &coefficient;
                }
                std::mem::take(sum)
            }
            _ => Self::of([Term {
                factors,
                coefficient,
            }]),
        }
    }

    pub fn evaluate(&self, variables: &[BigInt]) -> BigInt {
        let times = |product: BigInt, factor: &Factor| match factor {
            Factor::Variable(index) => product * &variables[*index],
            Factor::Bracket(sum) => product * sum.evaluate(variables),
        };
        let value = |term: &Term| term.factors.iter().fold(term.coefficient.clone(), times);
        self.terms.iter().map(value).sum()
    }

    /// The sum multiplied out, unless that takes more than `budget` products of two terms.
    pub(super) fn expand(&self, budget: &mut usize) -> Option<Expansion> {
        let mut total = Expansion::new();
        for term in &self.terms {
            let mut product = Expansion::from([(Vec::new(), term.coefficient.clone())]);
            for factor in &term.factors {
                let factor = match factor {
                    Factor::Variable(index) => Expansion::from([(vec![*index], BigInt::one())]),
                    Factor::Bracket(sum) => sum.expand(budget)?,
                };
                *budget = budget.checked_sub(product.len() * factor.len())?;
                product = multiply(&product, &factor);
            }
            for (variables, coefficient) in product {
                *total.entry(variables).or_default() += coefficient;
            }
        }
        total.retain(|_, coefficient| !coefficient.is_zero());
        Some(total)
    }

    fn into_term(mut self) -> Term {
        if self.terms.len() > 1 {
            return Term {
                factors: vec![Factor::Bracket(self)],
                coefficient: BigInt::one(),
            };
        }
        self.terms.pop().unwrap_or(Term {
            factors: Vec::new(),
            coefficient: BigInt::ZERO,
        })
    }
}

fn multiply(x: &Expansion, y: &Expansion) -> Expansion {
    let mut product = Expansion::new();
    for (x_variables, x_coefficient) in x {
        for (y_variables, y_coefficient) in y {
            let mut variables = [&x_variables[..], y_variables].concat();
            variables.sort_unstable();
            *product.entry(variables).or_default() += x_coefficient * y_coefficient;
        }
    }
    product
}
