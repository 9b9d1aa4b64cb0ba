//! How many trials and passes a design of some size gets.

/// The heap bits of a 32-bit multiplier.
const REFERENCE_SIZE: f64 = 1000.0;

/// Designs up to this many times that size get the same effort, and so take longer.
const PATIENCE: f64 = 4.0;

/// A number of trials or passes: the least, that for a 32-bit multiplier, and the most. Smaller
/// designs get as many as take the same time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort(pub usize, pub usize, pub usize);

impl Effort {
    pub fn at(self, heap_bits: f64) -> usize {
        let Self(least, at_32_bits, most) = self;
        let size = (heap_bits / REFERENCE_SIZE).max(f64::EPSILON);
        let share = (1.0 / size).max((PATIENCE / size).min(1.0));
        ((at_32_bits as f64 * share) as usize).clamp(least, most)
    }
}
