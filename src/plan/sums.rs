//! The ways to add up the heaps of a plan.

use crate::arithmetic::reduce::{Adders, EarlyPairs, Pairs, Reducer, Timed};
use crate::targets::cells::{AdderOrder, FewestAdders, RowForm};
use crate::targets::fpga::{Fabric, SumStyle, Summer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sums {
    /// Half and full adders.
    Adders,
    /// MDFA blocks, which take the fewest two-input gates.
    Pairs,
    /// The same, with a few more gates for fewer levels.
    EarlyPairs,
    /// A tree and a prefix adder, which meet a deadline.
    Timed(Timed),
    /// The least area of adder cells, where a half adder takes this share of a full one's.
    Fewest(f64, RowForm, AdderOrder),
    /// An FPGA's carry chains and counters.
    Device(SumStyle),
}

impl Sums {
    /// Only an FPGA has a `fabric`, in which the reducer notes its chains.
    pub fn reducer(self, fabric: Option<&mut Fabric>) -> Box<dyn Reducer + '_> {
        match (self, fabric) {
            (Self::Device(style), Some(fabric)) => Box::new(Summer::new(fabric, style)),
            (Self::Adders | Self::Device(_), _) => Box::new(Adders),
            (Self::Pairs, _) => Box::new(Pairs),
            (Self::EarlyPairs, _) => Box::new(EarlyPairs),
            (Self::Timed(timed), _) => Box::new(timed),
            (Self::Fewest(half, form, order), _) => Box::new(FewestAdders::new(half, form, order)),
        }
    }
}
