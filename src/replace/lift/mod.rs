//! Finds the arithmetic of a design, and works out the edit that would replace each piece.
//!
//! A `survey` of a module has its sums and products as a word graph. `find` fuses those into sums of
//! products, `retime` adds the registers after them, and `share` joins the sums that can use one
//! module. That gives the `site`s. Each becomes a `splice`, and `candidates` keeps those that are proved.

mod candidates;
mod find;
mod marks;
mod readers;
mod retime;
mod share;
mod site;
mod splice;
mod survey;
mod usage;

pub(super) use candidates::{Candidate, Candidates, NewModule};
pub(super) use marks::SkipList;
pub(crate) use marks::{Constraints, DelayLimit};
