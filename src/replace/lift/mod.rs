//! Finds the arithmetic of a design, and works out the edit that would replace each piece.
//!
//! Yosys optimises a `copy`. In each module of that, `survey` lists the sites: sums of products
//! (`find`), with the registers after them (`retime`), joined where they share a factor (`site`).
//! `transfer` makes of each site a splice of the original, and `candidates` keeps those that are proved.

mod candidates;
mod copy;
mod find;
mod marks;
mod retime;
mod site;
mod survey;
mod transfer;
mod usage;

pub(super) use candidates::{Candidate, Candidates};
pub(super) use marks::SkipList;
pub(crate) use marks::{Constraints, DelayLimit};
