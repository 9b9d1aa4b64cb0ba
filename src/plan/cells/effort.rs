//! How many trials and passes a design of some size gets.

/// The heap bits of a 32-bit multiplier.
const REFERENCE_SIZE: f64 = 1000.0;

/// Designs up to this many times that size get the same effort, and so take longer.
const PATIENCE: f64 = 4.0;

/// A number of trials or passes. Smaller designs get as many as take the same time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    pub least: usize,
    pub at_32_bits: usize,
    pub most: usize,
}

impl Effort {
    pub const fn new(least: usize, at_32_bits: usize, most: usize) -> Self {
        Self {
            least,
            at_32_bits,
            most,
        }
    }

    pub fn at(self, heap_bits: f64) -> usize {
        let size = (heap_bits / REFERENCE_SIZE).max(f64::EPSILON);
        let share = (1.0 / size).max((PATIENCE / size).min(1.0));
        ((self.at_32_bits as f64 * share) as usize).clamp(self.least, self.most)
    }
}
