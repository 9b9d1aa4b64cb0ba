use std::ops::{BitXor, Not};

/// The output of a node of a [`Logic`](crate::Logic), or its complement. `!signal` costs no gate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signal(u32);

impl Signal {
    /// The constant 0.
    pub const FALSE: Self = Self(0);
    /// The constant 1.
    pub const TRUE: Self = Self(1);

    pub(crate) fn of(node: usize) -> Self {
        Self((node as u32) << 1)
    }

    pub(crate) fn node(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub(crate) fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    /// The same node, not inverted.
    pub(crate) fn plain(self) -> Self {
        Self(self.0 & !1)
    }

    pub(crate) fn constant(self) -> Option<bool> {
        (self.node() == 0).then_some(self.is_inverted())
    }

    /// This signal's 64 values, given those of every node.
    pub(crate) fn read(self, values: &[u64]) -> u64 {
        values[self.node()] ^ u64::from(self.is_inverted()).wrapping_neg()
    }
}

impl From<bool> for Signal {
    fn from(value: bool) -> Self {
        Self(u32::from(value))
    }
}

impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// `signal ^ true` is its complement.
impl BitXor<bool> for Signal {
    type Output = Self;

    fn bitxor(self, invert: bool) -> Self {
        Self(self.0 ^ u32::from(invert))
    }
}
