//! What a column of a heap holds: a bit, or two bits coded as a pair.

use super::blocks::Pair;
use crate::netlist::Signal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Bit(Signal),
    Pair(Pair),
}

impl Item {
    /// The bit, unless this is a pair.
    pub fn bit(self) -> Option<Signal> {
        match self {
            Self::Bit(bit) => Some(bit),
            Self::Pair(_) => None,
        }
    }

    /// How many bits it stands for: 1 or 2.
    pub fn count(self) -> usize {
        self.bit().map_or(2, |_| 1)
    }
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
