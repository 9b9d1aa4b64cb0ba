//! Designs of two-input gates.

use super::depth::smallest_within;
use super::fewest::smallest;
use super::{Design, Method, Optimize, Options, Stats};
use crate::Result;
use crate::netlist::rewrite::{MOST_INPUTS, Walk};
use crate::netlist::{Cell, Form, GateOp, Generic, Logic};
use crate::spec::Spec;
use crate::targets::Mapped;
use crate::targets::gates::{self, Keep};
use crate::targets::pipeline::{Pin, Pipeline};

/// The work spent on rewriting a very small design: some hundredths of a second.
const REWRITING_EFFORT: usize = 10_000_000;

pub(super) fn generate(spec: &Spec, options: &Options) -> Result<Design> {
    let mut built = smallest(spec, options.method);
    let mut mapped = gates::map(&built.logic, Keep::Inverters);
    let is_enough = |mapped: &Mapped| match options.max_depth {
        Some(limit) => Stats::count(&mapped.netlist, &built.logic, 0).depth <= limit,
        None => options.optimize == Optimize::Area,
    };
    if !is_enough(&mapped) {
        built = smallest_within(spec, options.method, options.max_depth, built)?;
        mapped = gates::map(&built.logic, Keep::Depth);
    } else if options.method == Method::Auto {
        mapped = polish(&built.logic, mapped, is_enough);
    }
    if options.stages > 0 {
        let pin = |cell: &Cell, _| Pin {
            delay: u32::from(cell.kind.form != Form::Gate(GateOp::Not)),
            is_glued: false,
        };
        let (stages, control) = (options.stages, options.control);
        mapped = Pipeline { stages, control }.build(&mapped, &pin, &Generic::Gates);
    }
    Ok(Design::new(spec, options, built, mapped))
}

/// A very small design with fewer gates, if a walk finds one that `is_enough` and that has no more
/// cells with its inverters. No net of it has an origin: the proof compares whole truth tables.
fn polish(logic: &Logic, mut best: Mapped, is_enough: impl Fn(&Mapped) -> bool) -> Mapped {
    if logic.input_bits().count() > MOST_INPUTS {
        return best;
    }
    let cells = |mapped: &Mapped| mapped.netlist.cells().len();
    let (mut walk, most_cells) = (Walk::new(logic), cells(&best));
    let (mut gates, mut least) = (walk.gates(), walk.gates());
    let steps = (REWRITING_EFFORT / walk.effort()).min(gates.pow(3));
    for step in 0..steps {
        // The walk may stray one gate above its best, and in its second half two.
        walk.step(walk.gates() <= least + 2 * step / steps);
        least = least.min(walk.gates());
        if walk.gates() <= gates {
            let mut mapped = gates::map(&walk.logic, Keep::Inverters);
            let is_better = walk.gates() < gates || cells(&mapped) < cells(&best);
            if is_better && cells(&mapped) <= most_cells && is_enough(&mapped) {
                mapped.origins.fill(None);
                (best, gates) = (mapped, walk.gates());
            }
        }
    }
    best
}
