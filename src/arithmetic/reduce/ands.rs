//! Sums for an and-inverter graph.

use super::Reducer;
use crate::arithmetic::{Heap, Trace};
use crate::netlist::{Logic, Signal};

/// Another reducer's blocks, in a logic whose XORs are dear. A full adder then takes 7 AND nodes,
/// and a half adder 3.
pub(crate) struct InAnds<'r>(pub &'r mut dyn Reducer);

impl Reducer for InAnds<'_> {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, heap: Heap) -> Vec<Signal> {
        self.0.reduce(logic, trace, heap)
    }

    fn empty_logic(&self) -> Logic {
        Logic::for_ands()
    }
}
