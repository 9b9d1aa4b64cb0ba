//! The stage of each cell.
//!
//! The period is the least at which the cells fit into the stages. Each boundary then moves to a
//! minimum cut among the places that keep that period.

use itertools::Itertools;

use super::flow::minimum_cut;
use super::graph::{DelayGraph, Direction};

/// Boundaries are placed one at a time, so a second sweep can improve on the first.
const SWEEPS: usize = 2;

/// How long a stage may take, if that saves registers.
#[derive(Clone, Copy)]
pub(crate) enum Period<Time = u32> {
    /// This many times the least.
    Relaxed(f64),
    /// This long, or else the least.
    Within(Time),
}

/// For each cell, its stage from 0 to `stages - 1`.
pub(super) fn assign(graph: &DelayGraph, stages: u32, period: Period) -> Vec<u32> {
    let (least, mut stage) = latest_stages(graph, stages);
    let period = least.max(match period {
        Period::Relaxed(factor) => (factor * f64::from(least)) as u32,
        Period::Within(period) => period,
    });
    for boundary in (0..SWEEPS).flat_map(|_| 0..stages - 1) {
        let is_before: Vec<_> = stage.iter().map(|&stage| stage < boundary).collect();
        let is_beyond: Vec<_> = stage.iter().map(|&stage| stage > boundary + 1).collect();
        let may_precede = graph.one_more_stage(Direction::Forward, &is_before, period);
        let mut may_follow = graph.one_more_stage(Direction::Backward, &is_beyond, period);
        for cell in is_before.iter().positions(|&is_before| is_before) {
            may_follow[cell] = false;
        }
        let precedes = minimum_cut(graph, &may_precede, &may_follow);
        for (stage, precedes) in stage.iter_mut().zip(precedes) {
            *stage = match precedes {
                true => boundary.min(*stage),
                false => (boundary + 1).max(*stage),
            };
        }
    }
    stage
}

/// The least period, and the latest stage that each cell can have at that period.
fn latest_stages(graph: &DelayGraph, stages: u32) -> (u32, Vec<u32>) {
    let pack = |period: u32| {
        let (mut stage_of, mut placed) = (vec![0; graph.len()], vec![false; graph.len()]);
        for stage in (0..stages).rev() {
            let more = graph.one_more_stage(Direction::Backward, &placed, period);
            let added = (0..graph.len()).filter(|&cell| more[cell] && !placed[cell]);
            added.for_each(|cell| stage_of[cell] = stage);
            placed = more;
        }
        (!placed.contains(&false)).then_some(stage_of)
    };
    let whole = graph.longest_path();
    let (mut best, mut least) = ((whole, vec![stages - 1; graph.len()]), whole / stages);
    while least < best.0 {
        let period = least + (best.0 - least) / 2;
        match pack(period) {
            Some(stage_of) => best = (period, stage_of),
            None => least = period + 1,
        }
    }
    best
}
