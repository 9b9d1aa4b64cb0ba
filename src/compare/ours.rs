//! Our designs for a comparison, from the smallest to the fastest.

use crate::Result;
use crate::plan::{Design, Optimize, Options, generate_formula};
use crate::spec::Formula;

/// How many designs are tried between the smallest and the fastest.
const STEPS_BETWEEN: i32 = 3;

/// `asked`, the smallest, the fastest and some between, without repeats.
pub(super) fn designs(formula: &Formula, asked: Design) -> Result<Vec<Design>> {
    let small = Options {
        optimize: Optimize::Area,
        max_depth: None,
        max_delay_ns: None,
        period_ns: None,
        stages: asked.stats.latency,
        ..asked.options.clone()
    };
    let fast = Options {
        optimize: Optimize::Delay,
        ..small.clone()
    };
    let ends = [
        generate_formula(formula, &small)?,
        generate_formula(formula, &fast)?,
    ];
    let mut others = match small.dsp {
        0 => limits_between(formula, &ends)?,
        most => fewer_blocks(most)
            .map(|dsp| Options {
                dsp,
                ..small.clone()
            })
            .collect(),
    };
    if small.liberty.is_some() {
        others.extend([Optimize::Speed, Optimize::Energy].map(|optimize| Options {
            optimize,
            ..small.clone()
        }));
    }
    // A limit between the ends may be one that no design meets.
    let others = others
        .iter()
        .filter_map(|options| generate_formula(formula, options).ok());
    let mut designs = vec![asked];
    for design in ends.into_iter().chain(others) {
        if designs.iter().all(|known| known.stats != design.stats) {
            designs.push(design);
        }
    }
    Ok(designs)
}

fn limits_between(formula: &Formula, ends: &[Design; 2]) -> Result<Vec<Options>> {
    let base = &ends[0].options;
    let delay = |design: &Design| match base.liberty {
        Some(_) => design.stats.delay_ns.unwrap_or(0.0),
        None => design.stats.depth.into(),
    };
    // Limits apply before pipelining.
    let unpipelined = |design: &Design| match base.stages {
        0 => Ok(delay(design)),
        _ => {
            let (stages, control) = Default::default();
            generate_formula(
                formula,
                &Options {
                    stages,
                    control,
                    ..design.options.clone()
                },
            )
            .map(|design| delay(&design))
        }
    };
    let (slowest, fastest) = (unpipelined(&ends[0])?, unpipelined(&ends[1])?);
    let limited = |step| {
        // Size changes most near the fast end.
        let limit = fastest * (slowest / fastest.max(1e-3)).powf(0.5f64.powi(step));
        let mut options = base.clone();
        match base.liberty {
            Some(_) => options.max_delay_ns = Some((limit * 100.0).round() / 100.0),
            None => options.max_depth = Some(limit.round() as u32),
        }
        options
    };
    Ok((1..=STEPS_BETWEEN).map(limited).collect())
}

/// Even steps from no block up to `most`.
fn fewer_blocks(most: usize) -> impl Iterator<Item = usize> {
    let steps = STEPS_BETWEEN as usize + 1;
    (0..most).step_by(most.div_ceil(steps))
}

/// The options that set a design apart from our others.
pub(super) fn name(design: &Design) -> String {
    let options = &design.options;
    let goal = match (options.max_depth, options.max_delay_ns, options.period_ns) {
        (Some(depth), ..) => format!("--max-depth {depth}"),
        (_, Some(ns), _) => format!("--max-delay {ns}"),
        (.., Some(ns)) => format!("--period {ns}"),
        _ if options.optimize == Optimize::Speed => "--max-delay min".to_owned(),
        _ => format!("--optimize {}", options.optimize),
    };
    match options.dsp {
        0 => goal,
        blocks => format!("{goal} --dsp {blocks}"),
    }
}
