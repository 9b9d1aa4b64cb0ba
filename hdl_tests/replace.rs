//! `mulsmith replace`, judged by Icarus on the design before and after.

mod arithmetic;
mod choices;
mod context;
mod differential;
mod edits;
mod equivalence;
mod fidelity;
mod files;
mod generator;
mod random;
mod retiming;
mod sources;
