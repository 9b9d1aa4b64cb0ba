//! A plan: a dataflow, and a construction for each of its products.

use super::tiling::DspBudget;
use crate::arithmetic::Problem;
use crate::plan::construction::Construction;
use crate::plan::options::Method;

/// What to build, but for how its sums are added up. Its indices are those of the planner that made it.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::plan) struct Plan {
    pub(super) dataflow: usize,
    /// The table of prices that chooses for every problem that is not listed here.
    pub(super) table: usize,
    /// For the products of the dataflow, the dearest first.
    pub(super) tops: Vec<(Problem, Construction)>,
    /// For products anywhere below those.
    pub(super) parts: Vec<(Problem, Construction)>,
    /// The multiplier blocks of the products. One that has some follows this, and no list above.
    pub(super) dsps: DspBudget,
    /// Its size by those prices.
    pub estimate: f64,
    /// What summing one bit costs by those prices.
    pub(super) heap_bit: f64,
}

impl Plan {
    /// Its estimate in bits of a heap, or about full adders, which compares across targets.
    pub fn heap_bits(&self) -> f64 {
        self.estimate / self.heap_bit
    }

    /// The dearest product and its construction. A sum of words has none.
    pub fn top(&self) -> Option<(Problem, Construction)> {
        self.tops.first().copied()
    }

    /// The same plan and estimate with another construction for the dearest product.
    pub fn with_top(&self, construction: Construction) -> Self {
        let mut plan = self.clone();
        if let Some(top) = plan.tops.first_mut() {
            top.1 = construction;
        }
        plan
    }

    /// The same plan and estimate with `construction` wherever `problem` is not the dearest product.
    pub fn with_part(&self, problem: Problem, construction: Construction) -> Self {
        let mut plan = self.clone();
        for top in plan.tops.iter_mut().skip(1).filter(|top| top.0 == problem) {
            top.1 = construction;
        }
        plan.parts.retain(|part| part.0 != problem);
        plan.parts.push((problem, construction));
        plan
    }

    /// The problems whose constructions are not open to change under `method`.
    pub fn fixed_problems(&self, method: Method) -> Vec<Problem> {
        let count = if method == Method::Auto {
            1
        } else {
            usize::MAX
        };
        self.tops.iter().take(count).map(|top| top.0).collect()
    }

    /// Whether both give the same logic, whatever their estimates.
    pub fn builds_the_same(&self, other: &Self) -> bool {
        (self.table == other.table || self.is_flat() && self.dsps.is_empty())
            && self.dataflow == other.dataflow
            && (&self.tops, &self.parts, &self.dsps) == (&other.tops, &other.parts, &other.dsps)
    }

    /// Whether other prices have led to what looks like the same plan.
    pub fn resembles(&self, other: &Self) -> bool {
        (self.dataflow, &self.tops) == (other.dataflow, &other.tops)
            && (self.estimate == other.estimate || self.is_flat())
    }

    /// Whether it leaves no part for the prices to choose.
    fn is_flat(&self) -> bool {
        let has_no_parts = |top| matches!(top, Construction::Rows(_) | Construction::Stored(_));
        self.tops.iter().all(|top| has_no_parts(top.1))
    }
}
