//! Asks a SAT solver about the signals of a [`Logic`], within a budget.

use std::cell::Cell;

use batsat::{Callbacks, Lit, SolverInterface, SolverOpts, lbool};

use crate::netlist::{Gate, Logic, Signal};

struct Budget(Cell<usize>);

impl Callbacks for Budget {
    fn stop(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

/// Serves one logic, which may grow between questions. It learns only the gates that it is asked about.
pub(crate) struct Solver {
    solver: batsat::Solver<Budget>,
    /// By node.
    literals: Vec<Option<Lit>>,
}

impl Solver {
    /// After about so many `decisions` in all, it answers no more.
    pub fn new(decisions: usize) -> Self {
        Self {
            solver: batsat::Solver::new(SolverOpts::default(), Budget(Cell::new(decisions))),
            literals: Vec::new(),
        }
    }

    /// Whether it is proved that these signals are never all 1.
    pub fn is_impossible(&mut self, logic: &Logic, signals: &[Signal]) -> bool {
        signals.contains(&Signal::FALSE) || {
            let assumptions = self.literals(logic, signals);
            self.solver.solve_limited(&assumptions) == lbool::FALSE
        }
    }

    /// From now on, one of these must be 1.
    pub fn require_any(&mut self, logic: &Logic, signals: &[Signal]) {
        let mut clause = self.literals(logic, signals);
        self.solver.add_clause_reuse(&mut clause);
    }

    /// Values of `signals` that meet all requirements, if it finds some.
    pub fn example(&mut self, logic: &Logic, signals: &[Signal]) -> Option<Vec<bool>> {
        let literals = self.literals(logic, signals);
        let is_found = self.solver.solve_limited(&[]) == lbool::TRUE;
        let is_true = |&literal: &Lit| self.solver.value_lit(literal) == lbool::TRUE;
        is_found.then(|| literals.iter().map(is_true).collect())
    }

    fn literals(&mut self, logic: &Logic, signals: &[Signal]) -> Vec<Lit> {
        self.literals.resize(logic.len(), None);
        let (mut pending, mut new) = (signals.to_vec(), Vec::new());
        while let Some(node) = pending.pop().map(Signal::node) {
            if self.literals[node].is_none() {
                self.literals[node] = Some(Lit::UNDEF);
                new.push(node);
                pending.extend(logic.fanins(node));
            }
        }
        new.sort_unstable();
        for &node in &new {
            self.literals[node] = Some(Lit::new(self.solver.new_var_default(), true));
        }
        let literal = |signal: &Signal| {
            let plain = self.literals[signal.node()].unwrap_or(Lit::UNDEF);
            plain.apply_sign(!signal.is_inverted())
        };
        for out in new.into_iter().map(Signal::of) {
            let clauses: &[&[_]] = match logic.gate(out.node()) {
                _ if out == Signal::FALSE => &[&[Signal::TRUE]],
                Gate::Source => &[],
                Gate::And(x, y) => &[&[!out, x], &[!out, y], &[out, !x, !y]],
                Gate::Xor(x, y) => &[&[!out, x, y], &[!out, !x, !y], &[out, !x, y], &[out, x, !y]],
            };
            for clause in clauses {
                self.solver
                    .add_clause_reuse(&mut clause.iter().map(literal).collect());
            }
        }
        signals.iter().map(literal).collect()
    }
}
