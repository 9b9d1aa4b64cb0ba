//! Every recipe is proved and held to the devices' rules, and the chosen ones to their figures.

use clap::ValueEnum;

use super::*;
use crate::proof::Verdict;
use crate::proof::tests::{on, verdict};
use crate::spec::{Op, Signs};
use crate::targets::fpga::placement::broken_rule;

const TARGETS: [Target; 4] = [Target::Ice40, Target::Ecp5, Target::Xc7, Target::Lut6];

fn stats(bits: usize, options: &Options) -> Result<crate::Stats> {
    Ok(crate::generate(&Spec::mul(bits, bits)?, options)?.stats)
}

fn random_spec(rng: &mut fastrand::Rng) -> Result<Spec> {
    let op = [Op::Mul, Op::Mul, Op::Mac, Op::Square, Op::Popcount][rng.usize(..5)];
    let widest = [3, 8, 8, 14, 26][rng.usize(..5)];
    let b = matches!(op, Op::Mul | Op::Mac).then(|| rng.usize(1..=widest));
    let mut spec = Spec::new(op, rng.usize(1..=widest), b)?;
    let signs = [Signs::Unsigned, Signs::Signed, Signs::A, Signs::B][rng.usize(..4)];
    spec = spec.with_signs(signs).unwrap_or(spec);
    if op == Op::Mac && rng.bool() {
        spec = spec.with_addend_bits(rng.usize(1..=2 * widest))?;
    }
    if rng.usize(..3) == 0 {
        spec = spec.with_out_bits(rng.usize(1..=spec.result_bits()))?;
    }
    Ok(spec)
}

#[test]
fn random_recipes_are_proved_and_can_be_placed() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut faults = Vec::new();
    for case in 0..1500 {
        let spec = random_spec(&mut rng)?;
        let methods = Method::value_variants();
        let is_forced = spec.op() != Op::Popcount && rng.bool();
        let options = Options {
            method: methods[if is_forced {
                rng.usize(..methods.len())
            } else {
                0
            }],
            optimize: [Optimize::Area, Optimize::Delay][rng.usize(..2)],
            stages: rng.u32(..8).saturating_sub(4),
            ..on(TARGETS[case % 4])
        };
        let mut search = Search::new(&spec, &options).unwrap();
        let recipe = rng.choice(search.recipes()).unwrap();
        let design = search.design(recipe);
        let findings = (
            verdict(&design),
            broken_rule(&design.netlist, |x, cell| search.family.rules(x, cell)),
        );
        if !matches!(findings, (Verdict::Proved, None)) {
            faults.push(format!("{findings:?} {spec:?} {options:?} {recipe:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

#[test]
fn the_smallest_designs_meet_their_ceilings() -> Result<()> {
    let ceilings = [
        (Target::Ice40, Spec::mul(16, 16)?, 271),
        (Target::Ice40, Spec::mul(32, 32)?, 960),
        (Target::Ecp5, Spec::mul(32, 32)?, 1000),
        (Target::Xc7, Spec::mul(32, 32)?, 544),
        (Target::Lut6, Spec::mul(64, 64)?, 3300),
        (
            Target::Ice40,
            Spec::mul(32, 32)?.with_signs(Signs::Signed)?,
            1000,
        ),
        (Target::Ecp5, Spec::new(Op::Popcount, 31, None)?, 52),
        (Target::Xc7, Spec::new(Op::Square, 32, None)?, 440),
        (Target::Lut6, Spec::mul(3, 3)?, 6),
    ];
    for (target, spec, most) in ceilings {
        let design = crate::generate(&spec, &on(target))?;
        assert!(design.stats.luts.unwrap() <= most, "{target} {spec:?}");
        assert!(matches!(verdict(&design), Verdict::Proved));
    }
    Ok(())
}

#[test]
fn depth_is_traded_for_luts_down_to_the_least_that_a_refusal_names() -> Result<()> {
    for target in TARGETS {
        let within = |max_depth| {
            let options = Options {
                max_depth: Some(max_depth),
                ..on(target)
            };
            stats(12, &options)
        };
        let refusal = within(1).unwrap_err().to_string();
        let named = refusal.split(' ').rev().nth(2).unwrap();
        let least: u32 = named.parse().unwrap();
        assert!(within(least - 1).is_err(), "{target}");
        let (small, shallow) = (stats(12, &on(target))?, within(least)?);
        assert!(shallow.depth <= least && least < small.depth, "{target}");
        assert!(within(small.depth)?.luts <= small.luts, "{target}");
        let fast = Options {
            optimize: Optimize::Delay,
            ..on(target)
        };
        assert!(stats(12, &fast)?.depth < small.depth, "{target}");
    }
    Ok(())
}

#[test]
fn a_fast_design_may_have_any_kind_of_row() -> Result<()> {
    let fast = Options {
        optimize: Optimize::Delay,
        ..on(Target::Lut6)
    };
    // AND rows reach this depth too, with over 2,000 LUTs.
    let stats = stats(32, &fast)?;
    assert!(stats.depth <= 10 && stats.luts <= Some(1450), "{stats:?}");
    Ok(())
}

#[test]
fn stages_share_the_levels() -> Result<()> {
    for target in TARGETS {
        let whole = stats(16, &on(target))?;
        let options = Options {
            stages: 4,
            ..on(target)
        };
        let cut = stats(16, &options)?;
        assert_eq!((cut.luts, cut.latency), (whole.luts, 4));
        assert!(cut.depth <= whole.depth.div_ceil(4) + 1, "{target}");
    }
    Ok(())
}
