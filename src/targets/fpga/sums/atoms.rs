//! Chains whose six-input LUTs count bits on the way, so that each removes up to two from a sum.
//!
//! An atom is two bits of a chain. It takes six bits of its lower column, or four and one of the
//! upper. The lower LUT adds the last bit to the parity of the others, and the upper LUT adds their
//! carries. See Preusser, "Generic and Universal Parallel Matrix Summation with a Flexible
//! Compression Goal for Xilinx FPGAs" (FPL 2017).

use super::columns::{ColumnBit, Columns};
use super::counters::count_column;
use crate::arithmetic::Item;
use crate::netlist::Signal;
use crate::targets::fpga::chain::Adder;

/// The bits that each kind of atom takes of its lower column.
const LARGE_ATOM: usize = 6;
const SMALL_ATOM: usize = 4;

/// A chain under way, with the carries that its last atom leaves for the next column.
struct OpenChain {
    adder: Adder,
    carries: Vec<Signal>,
}

impl Columns<'_> {
    /// Adds levels of such chains while any column is tall enough for an atom.
    pub fn add_atoms(&mut self) {
        loop {
            let heights: Vec<_> = self.columns.iter().map(Vec::len).collect();
            if heights.iter().all(|&height| height < SMALL_ATOM) {
                return;
            }
            self.add_level_of_atoms(fits_one_chain(&heights));
        }
    }

    /// The last level is one chain, which goes on wherever there is a carry to pass.
    fn add_level_of_atoms(&mut self, is_last: bool) {
        let (mut open, mut adders) = (Vec::<OpenChain>::new(), Vec::new());
        for column in 0..self.width() {
            let mut bits = self.latest_first(column);
            let (mut halfway, free): (Vec<_>, Vec<_>) = open
                .into_iter()
                .partition(|chain| !chain.carries.is_empty());
            for chain in &mut halfway {
                let first = chain.carries[0];
                let second = chain
                    .carries
                    .get(1)
                    .copied()
                    .unwrap_or_else(|| take(&mut bits));
                chain.adder.addends.push([first, second]);
                chain.carries.clear();
            }
            open = halfway;
            for mut chain in free {
                if bits.len() > 1 || is_last {
                    self.extend_chain(&mut chain, &mut bits);
                    open.push(chain);
                } else {
                    adders.push(chain.adder);
                }
            }
            while bits.len() >= if is_last { 2 } else { SMALL_ATOM } {
                // A large atom needs the pin that a carry would enter by.
                let has_spare = bits.len() < LARGE_ATOM && bits.len() % 2 == 1;
                let carry_in = if has_spare {
                    self.take_carry_in(&mut bits)
                } else {
                    Signal::FALSE
                };
                let mut chain = OpenChain {
                    adder: Adder::new(column, carry_in),
                    carries: Vec::new(),
                };
                self.extend_chain(&mut chain, &mut bits);
                open.push(chain);
            }
            self.columns[column] = bits;
        }
        for adder in adders
            .into_iter()
            .chain(open.into_iter().map(|chain| chain.adder))
        {
            self.add(adder, 0, 0);
        }
    }

    /// Gives a chain the lower half of the largest atom that `bits` fill, or else two plain bits.
    fn extend_chain(&mut self, chain: &mut OpenChain, bits: &mut Vec<ColumnBit>) {
        let Some(count) = [LARGE_ATOM, SMALL_ATOM]
            .into_iter()
            .find(|&count| count <= bits.len())
        else {
            return chain.adder.addends.push([take(bits), take(bits)]);
        };
        let mut taken: Vec<_> = (0..count).map(|_| take(bits)).collect();
        for bit in &taken {
            self.fabric.wires.grow_and_insert(bit.node());
        }
        // The carry logic reads one bit as it is, so that one should need no inverter.
        let upright = taken
            .iter()
            .position(|&bit| self.fabric.has_net(self.logic, bit));
        let direct = taken.remove(upright.unwrap_or(0));
        let (parity, carries) = count_column(self.logic, &taken);
        let items = |bits: &[Signal]| bits.iter().map(|&bit| bit.into()).collect::<Vec<Item>>();
        let column = chain.adder.low + chain.adder.addends.len();
        self.trace.block(
            column,
            &[&items(&taken)],
            &[&items(&[parity]), &items(&carries)],
        );
        chain.adder.addends.push([direct, parity]);
        chain.carries = carries;
    }
}

fn take(bits: &mut Vec<ColumnBit>) -> Signal {
    bits.pop().map_or(Signal::FALSE, |bit| bit.signal)
}

/// Whether a single chain takes all bits of columns of these heights.
fn fits_one_chain(heights: &[usize]) -> bool {
    let mut heights = heights.iter().copied().skip_while(|&height| height < 2);
    let mut is_first = true;
    while let Some(height) = heights.next() {
        let has_carry_in = std::mem::take(&mut is_first) && height < LARGE_ATOM && height % 2 == 1;
        let fits = match height - usize::from(has_carry_in) {
            0..=2 => true,
            SMALL_ATOM => heights.next().unwrap_or(0) <= 1,
            LARGE_ATOM => heights.next().unwrap_or(0) == 0,
            _ => false,
        };
        if !fits {
            return false;
        }
    }
    true
}
