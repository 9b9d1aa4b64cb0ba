//! `mulsmith replace`, judged by Icarus on the design before and after.

mod choices;
mod equivalence;
mod files;
mod random;
mod retiming;
