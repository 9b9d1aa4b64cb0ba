//! Simulated annealing among the circuits of one small function.
//!
//! Each move is a resubstitution with don't-cares: a gate gives way to at most two others that have
//! its value wherever an output depends on it. In a long run, two gates may also exchange their
//! readers. Whole truth tables confirm every circuit that is kept, so the function never changes.

mod cooling;
mod moves;
mod resubstitution;
mod sampled;
mod walk;

pub(crate) use cooling::Annealing;
pub(crate) use walk::MOST_INPUTS;
