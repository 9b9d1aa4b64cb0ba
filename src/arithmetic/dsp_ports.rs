//! What the constructions know of an FPGA's multiplier blocks.

use super::word::Shape;
use crate::netlist::{Logic, Signal};

/// The ports of a device's block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DspShape {
    /// The bits of each factor.
    pub factors: [usize; 2],
    /// Whether it reads every factor as signed, so that an unsigned one must be a bit narrower.
    pub is_signed_only: bool,
    /// The bits of its result, and of its addend.
    pub width: usize,
    pub has_adder: bool,
}

impl DspShape {
    /// The most bits that a factor may have at each of the two ports.
    pub fn capacity(self, factor: Shape) -> [usize; 2] {
        self.factors
            .map(|bits| bits - usize::from(self.is_signed_only && !factor.signed))
    }

    /// Whether the block holds `a` at its first port and `b` at its second.
    pub fn holds(self, a: Shape, b: Shape) -> bool {
        a.bits <= self.capacity(a)[0] && b.bits <= self.capacity(b)[1]
    }
}

/// One block of a design. Its outputs are the low bits of `a * b + c`.
#[derive(Clone, Debug)]
pub(crate) struct Dsp {
    /// A signal for each pin of `a`, `b` and `c`.
    pub operands: [Vec<Signal>; 3],
    pub signed: [bool; 2],
    /// Nodes that no gate drives.
    pub outputs: Vec<Signal>,
}

/// A target that has multiplier blocks.
pub(crate) trait Dsps {
    fn shape(&self) -> Option<DspShape>;

    /// Whether a block's adder may read this bit, which must take no LUT of its own.
    fn may_add(&self, logic: &Logic, bit: Signal) -> bool;

    fn place(&mut self, logic: &mut Logic, dsp: Dsp);
}
