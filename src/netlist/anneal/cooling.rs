//! How readily a walk lets its circuit grow, from move to move.

use super::moves::Mover;
use super::walk::Walk;
use crate::netlist::{Basis, Logic};

/// A cycle of cooling takes this many moves for each gate. Shorter ones freeze too early, and
/// longer ones do no better than several of these.
const CYCLE_PER_GATE: usize = 600;

/// The same for a window, where many short cycles do best.
const WINDOW_CYCLE_PER_GATE: usize = 100;

/// A window is kept if it leaves at most so many gates more than the best circuit has. Without any,
/// a run stays near its first good circuit.
const WINDOW_SLACK: usize = 1;
/// Circuits that only tie with the best abound, so at most one in so many moves is shown.
const MOVES_BETWEEN_TIES: usize = 24;

/// One run. The same settings give the same circuits on every platform.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Annealing {
    pub basis: Basis,
    /// Moves stay within so many levels, or else make paths shorter.
    pub max_depth: Option<u32>,
    pub seed: u64,
    pub moves: usize,
    /// The chance that a move takes one gate more than it must. It falls to 0 in each cycle.
    pub growth: f64,
    /// How many gates a cycle may move, if not all. A long run does far better that way: a window can be
    /// much hotter than a whole circuit, and one that ends up larger is simply taken back.
    pub window: Option<usize>,
}

impl Annealing {
    /// Walks from `start`, and shows circuits to `judge`, which answers with the most gates that
    /// are still of interest.
    pub fn run(self, start: &Logic, mut judge: impl FnMut(&Logic) -> usize) {
        let mut walk = Walk::new(start, Mover::new(self.basis, self.max_depth, self.seed));
        let cycle = self.window.map_or(CYCLE_PER_GATE * walk.gates(), |gates| {
            WINDOW_CYCLE_PER_GATE * gates
        });
        let cycle = cycle.min(self.moves).max(1);
        let (mut record, mut done, mut next_tie) = (judge(start), 0, 0);
        let (mut fewest, mut kept, mut cycles) = (walk.gates(), walk.circuit().clone(), 0);
        while done < self.moves {
            if let Some(window) = self.window {
                let begins = done / cycle >= cycles;
                if walk.gates() <= kept.order.len()
                    || begins && walk.gates() <= fewest + WINDOW_SLACK
                {
                    kept.clone_from(walk.circuit());
                }
                if begins {
                    walk.resume(&kept, window);
                    cycles += 1;
                }
            }
            let cooled = (done % cycle) as f64 / cycle as f64;
            done += walk.advance(self.growth * (1.0 - cooled), fewest);
            let gates = walk.gates();
            if gates < fewest || gates <= record && done >= next_tie {
                (fewest, next_tie) = (fewest.min(gates), done + MOVES_BETWEEN_TIES);
                record = judge(&walk.logic());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn annealed(start: &Logic, basis: Basis, window: Option<usize>) -> Logic {
        let mut best = start.clone();
        let (seed, moves, growth) = (1, 3000, 0.3);
        let annealing = Annealing {
            basis,
            max_depth: None,
            seed,
            moves,
            growth,
            window,
        };
        annealing.run(start, |logic| {
            best = logic.clone();
            best.gate_count()
        });
        best
    }

    #[test]
    fn a_full_adder_of_minterms_comes_down_to_its_known_least_size() {
        let mut start = Logic::new();
        let x = start.input("x", 3);
        let outputs = [0x96u8, 0xe8].map(|table| {
            let rows = (0..8).filter(|row| table >> row & 1 == 1);
            rows.fold(false.into(), |any, row| {
                let two = start.and(x[0] ^ (row & 1 == 0), x[1] ^ (row & 2 == 0));
                let minterm = start.and(two, x[2] ^ (row & 4 == 0));
                start.or(any, minterm)
            })
        });
        start.output("y", &outputs);
        let bases = [(Basis::AndXor, 5), (Basis::And, 7)];
        for ((basis, least), window) in itertools::iproduct!(bases, [None, Some(10)]) {
            let best = annealed(&start, basis, window);
            assert_eq!(best.gate_count(), least);
            let tables = best.simulate(&[0xaa, 0xcc, 0xf0]);
            assert_eq!([tables[0] & 0xff, tables[1] & 0xff], [0x96, 0xe8]);
        }
    }

    #[test]
    fn a_gate_that_matters_on_one_input_in_65536_stays() {
        let mut start = Logic::new();
        let x = start.input("x", 16);
        let all = x.iter().fold(true.into(), |all, &bit| start.and(all, bit));
        start.output("y", &[all]);
        assert_eq!(annealed(&start, Basis::AndXor, None).gate_count(), 15);
    }
}
