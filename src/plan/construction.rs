//! The ways to multiply, as plain data.

use std::fmt;
use std::ops::Deref;

use crate::arithmetic::{
    Construct, Costs, Cut, InBlocks, InRows, Karatsuba, Price, Problem, RefinedKaratsuba, Rows,
    Schoolbook, Stored, Toom3, Toom4,
};

/// One construction with its parameters. It builds, prices and prints as what it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Construction {
    Rows(InRows),
    Schoolbook(Schoolbook),
    Karatsuba(Karatsuba),
    RefinedKaratsuba(RefinedKaratsuba),
    Toom3(Toom3),
    Toom4(Toom4),
    Dsp(InBlocks),
    Stored(Stored),
}

impl Deref for Construction {
    type Target = dyn Construct;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Rows(construct) => construct,
            Self::Schoolbook(construct) => construct,
            Self::Karatsuba(construct) => construct,
            Self::RefinedKaratsuba(construct) => construct,
            Self::Toom3(construct) => construct,
            Self::Toom4(construct) => construct,
            Self::Dsp(construct) => construct,
            Self::Stored(construct) => construct,
        }
    }
}

impl Construction {
    pub const AND_ROWS: Self = Self::Rows(InRows {
        rows: Rows::And,
        swap: false,
    });

    pub fn refined_karatsuba(cuts: [Cut; 2]) -> Self {
        Self::RefinedKaratsuba(RefinedKaratsuba::new(cuts, 2))
    }

    pub fn rows(rows: Rows, swap: bool) -> Self {
        Self::Rows(InRows { rows, swap })
    }

    /// Two products, of the parts of the first factor or with `swap` of the second.
    pub fn split(cut: Cut, swap: bool) -> Self {
        Self::Schoolbook(Schoolbook { cut, swap })
    }

    /// Its price, without the parts that lie above the columns needed.
    pub fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let mut price = (**self).price(costs, problem);
        price.parts.retain(|part| part.room > 0);
        price
    }

    /// Constructions of the same price that may differ by a few gates.
    pub fn variants(self) -> Vec<Self> {
        match self {
            Self::RefinedKaratsuba(step) => step.variants().map(Self::RefinedKaratsuba).to_vec(),
            _ => vec![self],
        }
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
