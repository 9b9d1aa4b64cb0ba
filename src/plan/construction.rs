//! The ways to multiply, as plain data.

use std::fmt;

use crate::arithmetic::{self, Builder, Cut, Heap, Multiply, Product, Rows};

/// One construction with its parameters. With `swap`, `a` and `b` change places first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Construction {
    Rows {
        rows: Rows,
        swap: bool,
    },
    Schoolbook {
        cut: Cut,
        swap: bool,
    },
    Karatsuba {
        limb: usize,
    },
    RefinedKaratsuba {
        cuts: [Cut; 2],
        kept: usize,
    },
    Toom3([Cut; 2]),
    Toom4([Cut; 2]),
    /// The first products of a batch, each in one multiplier block.
    Dsp {
        blocks: usize,
        swap: bool,
    },
}

impl Construction {
    pub const AND_ROWS: Self = Self::Rows {
        rows: Rows::And,
        swap: false,
    };

    /// Below `H`, the word `T` stands alone in its heap, where a constant would need a half adder
    /// in each column. So `T` keeps that part.
    pub fn refined_karatsuba(cuts: [Cut; 2]) -> Self {
        Self::RefinedKaratsuba {
            cuts,
            kept: cuts[0].limb - 2,
        }
    }

    /// Steps of the same price that may differ by a few half adders.
    pub fn variants(self) -> Vec<Self> {
        let Self::RefinedKaratsuba { cuts, kept } = self else {
            return vec![self];
        };
        (0..4)
            .map(|halves| Self::RefinedKaratsuba {
                cuts,
                kept: kept + halves * cuts[0].limb / 2,
            })
            .collect()
    }

    /// Whether the step trades products for additions, which deepens the circuit.
    pub fn is_level(self) -> bool {
        !matches!(
            self,
            Self::Rows { .. } | Self::Schoolbook { .. } | Self::Dsp { .. }
        )
    }

    /// Whether it does its own work once for a whole batch of products.
    pub(super) fn takes_batches(self) -> bool {
        !matches!(self, Self::Rows { .. } | Self::Karatsuba { .. })
    }

    pub(super) fn apply(
        self,
        builder: &mut Builder,
        heap: &mut Heap,
        products: &[Product],
        multiply: Multiply,
    ) {
        match self {
            Self::Rows { rows, swap } => {
                for product in products {
                    arithmetic::rows(builder, heap, product.swapped_if(swap), rows);
                }
            }
            Self::Karatsuba { limb } => {
                for &product in products {
                    arithmetic::karatsuba(builder, heap, product, limb, multiply);
                }
            }
            Self::Schoolbook { cut, swap } => {
                let products: Vec<_> = products.iter().map(|p| p.swapped_if(swap)).collect();
                arithmetic::schoolbook(builder, heap, &products, cut, multiply)
            }
            Self::RefinedKaratsuba { cuts, kept } => {
                arithmetic::refined_karatsuba(builder, heap, products, (cuts, kept), multiply)
            }
            Self::Dsp { blocks, swap } => {
                let (in_blocks, rest) = products.split_at(blocks);
                for product in in_blocks {
                    arithmetic::dsp(builder, heap, product.swapped_if(swap));
                }
                multiply(builder, heap, rest);
            }
            Self::Toom3(cuts) => arithmetic::toom3(builder, heap, products, cuts, multiply),
            Self::Toom4(cuts) => arithmetic::toom4(builder, heap, products, cuts, multiply),
        }
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, cuts) = match *self {
            Self::Rows { rows, .. } => {
                return f.write_str(match rows {
                    Rows::And => "AND rows",
                    Rows::Booth => "Booth rows",
                    Rows::Odd | Rows::OddUnfolded | Rows::OddAdded => {
                        "radix-4 rows with odd digits"
                    }
                    Rows::Recoded => "radix-4 rows with digits -1 to 2",
                });
            }
            Self::Dsp { blocks: 1, .. } => return f.write_str("a multiplier block"),
            Self::Dsp { blocks, .. } => return write!(f, "{blocks} multiplier blocks"),
            Self::Karatsuba { limb } => return write!(f, "Karatsuba on {limb}-bit limbs"),
            Self::Schoolbook { cut, .. } => ("schoolbook split", [cut; 2]),
            Self::RefinedKaratsuba { cuts, .. } => ("refined Karatsuba", cuts),
            Self::Toom3(cuts) => ("Toom-3", cuts),
            Self::Toom4(cuts) => ("Toom-4", cuts),
        };
        let balanced = match cuts.map(|cut| cut.balanced) {
            [true, true] => ", balanced",
            [true, false] => ", the first balanced",
            [false, true] => ", the second balanced",
            [false, false] => "",
        };
        write!(f, "{name} on {}-bit limbs{balanced}", cuts[0].limb)
    }
}
