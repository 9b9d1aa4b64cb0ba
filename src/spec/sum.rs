//! Sums of products of the words of a [`WordGraph`](super::WordGraph).

use indexmap::IndexMap;
use num_bigint::BigInt;
use num_traits::Zero;

use super::range::Range;

/// The index of a word. A formula's variables are its first words.
pub(crate) type WordId = usize;

/// A sum in which no two terms have the same factors, and no coefficient is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Sum {
    pub terms: Vec<Term>,
}

/// A constant times any number of words, which are in ascending order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub factors: Vec<WordId>,
    pub coefficient: BigInt,
}

impl Term {
    pub fn new(coefficient: impl Into<BigInt>, factors: impl Into<Vec<WordId>>) -> Self {
        let (coefficient, mut factors) = (coefficient.into(), factors.into());
        factors.sort_unstable();
        Self {
            factors,
            coefficient,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(
            &self.coefficient * &other.coefficient,
            [&self.factors[..], &other.factors].concat(),
        )
    }

    /// Whether its coefficient is a power of two or the negative of one, and so needs no adder.
    pub fn is_shift(&self) -> bool {
        self.coefficient.magnitude().count_ones() == 1
    }

    /// The one word that it shifts or negates, if it does no more.
    pub fn shifted_word(&self) -> Option<WordId> {
        (self.factors.len() == 1 && self.is_shift()).then(|| self.factors[0])
    }

    /// Whether it takes more than wires and a sign.
    pub fn multiplies(&self) -> bool {
        self.factors.len() + usize::from(!self.is_shift()) > 1
    }

    /// How many of its low bits are 0 because of its coefficient.
    pub fn zeros(&self) -> usize {
        self.coefficient.trailing_zeros().unwrap_or(0) as usize
    }

    /// Its values, given the range of each word. A square is never negative.
    pub fn range<'r>(&self, range: impl Fn(WordId) -> &'r Range) -> Range {
        let powers = self.factors.chunk_by(|x, y| x == y);
        let powers = powers.map(|run| range(run[0]).power(run.len() as u32));
        powers.fold(Range::point(self.coefficient.clone()), |x, y| x.times(&y))
    }
}

impl Sum {
    /// The sum of `terms`, with like ones gathered where the first of them stands.
    pub fn of(terms: impl IntoIterator<Item = Term>) -> Self {
        let mut gathered = IndexMap::<_, BigInt>::new();
        for term in terms {
            *gathered.entry(term.factors).or_default() += term.coefficient;
        }
        let terms = gathered.into_iter().filter(|term| !term.1.is_zero());
        let terms = terms.map(|(factors, coefficient)| Term::new(coefficient, factors));
        Self {
            terms: terms.collect(),
        }
    }

    pub fn constant(value: BigInt) -> Self {
        Self::of([Term::new(value, [])])
    }

    pub fn word(word: WordId) -> Self {
        Self::of([Term::new(1, [word])])
    }

    /// The word, if it is just that word.
    pub fn as_word(&self) -> Option<WordId> {
        self.words()
            .next()
            .filter(|&word| *self == Self::word(word))
    }

    pub fn as_constant(&self) -> Option<BigInt> {
        match &self.terms[..] {
            [] => Some(BigInt::ZERO),
            [term] if term.factors.is_empty() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    pub fn scaled(&self, by: &BigInt) -> Self {
        let scaled = |term: &Term| Term::new(&term.coefficient * by, &*term.factors);
        Self::of(self.terms.iter().map(scaled))
    }

    /// The same sum over other words.
    pub fn mapped(&self, mut image: impl FnMut(WordId) -> WordId) -> Self {
        Self::of(self.terms.iter().map(|term| {
            let factors = term.factors.iter().map(|&word| image(word));
            Term::new(term.coefficient.clone(), Vec::from_iter(factors))
        }))
    }

    /// Each factor of each term.
    pub fn words(&self) -> impl Iterator<Item = WordId> {
        self.terms.iter().flat_map(|term| &term.factors).copied()
    }

    /// How many of its low bits are always 0.
    pub fn zeros(&self) -> usize {
        self.terms.iter().map(Term::zeros).min().unwrap_or(0)
    }

    pub fn evaluate(&self, mut value: impl FnMut(WordId) -> BigInt) -> BigInt {
        let of_term = |term: &Term| {
            let factors = term.factors.iter().map(|&word| value(word));
            factors.fold(term.coefficient.clone(), |product, factor| product * factor)
        };
        self.terms.iter().map(of_term).sum()
    }
}
