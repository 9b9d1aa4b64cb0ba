//! What every way to multiply has: its gates, its price and its name.

use std::fmt;

use crate::arithmetic::{Builder, Costs, Heap, Multiply, Problem, Product};

/// One way to multiply, with its parameters.
pub(crate) trait Construct {
    /// Its line in a plan, such as `Karatsuba on 16-bit limbs`.
    fn name(&self) -> String;

    /// Adds a batch of like products to `heap`, and leaves its own smaller ones to `multiply`.
    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply);

    /// What `build` costs.
    fn price(&self, costs: &Costs, problem: Problem) -> Price;

    /// Whether it trades products for additions, which deepens the circuit.
    fn is_level(&self) -> bool {
        false
    }
}

impl fmt::Display for dyn Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}

/// What a construction costs, without building it.
///
/// A price includes summing every bit that the construction puts into its caller's heap. So a value
/// that is compressed and then used once costs little, and each further use costs its width in bits.
pub(crate) struct Price {
    pub own: f64,
    /// The products that it leaves to others.
    pub parts: Vec<Problem>,
}
