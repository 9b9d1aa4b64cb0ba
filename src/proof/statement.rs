//! What is to be proved.

use crate::netlist::{Net, Netlist};
use crate::spec::Formula;

/// A circuit as read from a file, and what it is said to compute.
pub(crate) struct Statement<'a> {
    pub formula: &'a Formula,
    /// The file's cells, with the spec's ports in the spec's order.
    pub netlist: &'a Netlist,
    /// Finds a net by the number that the hints give it.
    pub nets: &'a dyn Fn(u32) -> Option<Net>,
    pub hints: &'a str,
}
