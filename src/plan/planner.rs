//! What targets use until they run on the shared search.
use std::sync::Arc;

use super::build::{Built, Plan};
use super::construction::Construction;
use super::problem::Problem;
use super::{Method, dynamic};
use crate::arithmetic::{Reducer, dataflows};
use crate::spec::{Formula, Spec};
use crate::targets::Costs;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub step: Construction,
    pub estimate: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Planner(Arc<dynamic::Planner>, Method);

impl Planner {
    pub fn new(costs: Costs, method: Method) -> Self {
        Self(Arc::new(dynamic::Planner::new(costs, method)), method)
    }

    fn plans(&self, spec: &Spec) -> Vec<Plan> {
        let formula = Arc::new(Formula::from(*spec));
        Plan::all(
            &formula,
            &Arc::new(dataflows(&formula).swap_remove(0)),
            &self.0,
            self.1,
        )
    }

    pub fn candidates(&mut self, spec: &Spec) -> Vec<Candidate> {
        let candidate = |plan: Plan| Candidate {
            step: plan.top().map_or(Construction::AND_ROWS, |top| top.1),
            estimate: plan.estimate,
        };
        self.plans(spec).into_iter().map(candidate).collect()
    }

    pub fn build(&mut self, spec: &Spec, top: Construction, reducer: &mut dyn Reducer) -> Built {
        self.plans(spec)[0].with_top(top).build(reducer)
    }
}

impl Problem {
    pub fn of(spec: &Spec) -> Option<Self> {
        Self::all_in(&dataflows(&(*spec).into())[0])
            .first()
            .copied()
    }
}
