//! How one polarity of one node is made.

use crate::netlist::Signal;
use crate::targets::cuts::MAX_LEAVES;

/// A node in one polarity: twice the node, plus 1 if it is inverted.
pub type Literal = usize;

pub fn literal(signal: Signal) -> Literal {
    2 * signal.node() + usize::from(signal.is_inverted())
}

pub fn signal(literal: Literal) -> Signal {
    Signal::of(literal / 2) ^ (literal % 2 == 1)
}

/// The default is for an ideal input or a constant, which needs no supergate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice {
    pub supergate: u32,
    pub pins: [u32; MAX_LEAVES],
    pub pin_count: u8,
    /// Whether the supergate is the driver of an input.
    pub is_driver: bool,
    /// When an input comes, in nanoseconds.
    pub arrival: f32,
    /// Which output of the supergate it is.
    pub output: u8,
    /// The adder whose other output shares the supergate.
    pub adder: Option<u32>,
    /// The supergate's area, and what its pins cost in delay to their drivers.
    pub price: f64,
    /// The buffer that a heavy load is expected to need.
    pub buffer: Option<u8>,
}

/// A cost, and the choices for both literals of a node that have it.
pub type Pick = (f64, [Choice; 2]);

impl Choice {
    /// The choice of an input with this driver, or of an ideal one.
    pub fn input(driver: Option<usize>, arrival: f64) -> Self {
        Self {
            supergate: driver.unwrap_or(0) as u32,
            is_driver: driver.is_some(),
            arrival: arrival as f32,
            ..Self::default()
        }
    }

    pub fn pins(&self) -> impl Iterator<Item = Literal> + '_ {
        let pins = self.pins[..usize::from(self.pin_count)].iter();
        pins.map(|&pin| pin as usize)
    }

    /// The choice for an adder's sum (0) or carry (1), given this one for its sum.
    pub fn for_result(mut self, result: usize) -> Self {
        self.output ^= result as u8;
        self
    }

    pub fn has_supergate(&self) -> bool {
        self.pin_count > 0 || self.is_driver
    }

    pub fn inverts(&self) -> bool {
        self.pin_count == 1
    }
}
