//! What a column of a heap holds: a bit, or two bits coded as a pair.

use super::blocks::Pair;
use crate::netlist::Signal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Bit(Signal),
    Pair(Pair),
}

impl From<Signal> for Item {
    fn from(bit: Signal) -> Self {
        Self::Bit(bit)
    }
}

impl From<Pair> for Item {
    fn from(pair: Pair) -> Self {
        Self::Pair(pair)
    }
}
