//! Random requests, each simulated on extreme and patterned operands, and proved.

use clap::ValueEnum;

use crate::plan::{Method, Optimize, Options, generate};
use crate::proof::Verdict;
use crate::proof::tests::verdict;
use crate::spec::{Op, Signs, Spec};

fn random_spec(rng: &mut fastrand::Rng, widths: std::ops::RangeInclusive<usize>) -> Spec {
    let op = [Op::Mul, Op::Mul, Op::Mul, Op::Square, Op::Mac, Op::Popcount][rng.usize(..6)];
    let has_own_b = matches!(op, Op::Mul | Op::Mac) && rng.bool();
    let b_bits = has_own_b.then(|| rng.usize(1..=*widths.end()));
    let addend_bits = rng.usize(1..3 * widths.end());
    let mut spec = Spec::new(op, rng.usize(widths), b_bits).unwrap();
    spec = spec
        .with_signs([Signs::Unsigned, Signs::Signed, Signs::A, Signs::B][rng.usize(..4)])
        .unwrap_or(spec);
    spec = spec.with_addend_bits(addend_bits).unwrap_or(spec);
    if rng.u8(..3) == 0 {
        spec = spec
            .with_out_bits(rng.usize(1..=spec.result_bits()))
            .unwrap();
    }
    spec
}

fn confirm(seed: u64, count: usize, widths: std::ops::RangeInclusive<usize>, is_timed: bool) {
    let mut rng = fastrand::Rng::with_seed(seed);
    for _ in 0..count {
        let spec = random_spec(&mut rng, widths.clone());
        let mut options = Options::default();
        if spec.op() != Op::Popcount {
            options.method = *rng.choice(Method::value_variants()).unwrap();
        }
        if is_timed {
            options.optimize = Optimize::Delay;
            let least = generate(&spec, &options).unwrap().stats.depth;
            options.max_depth = Some(least + rng.u32(..=least) * rng.u32(..3));
            options.stages = rng.u32(..4);
        }
        let design = generate(&spec, &options).unwrap();
        super::formulas::confirm(&design);
        assert!(
            options
                .max_depth
                .is_none_or(|limit| design.stats.depth <= limit)
        );
    }
}

#[test]
fn small_designs_are_right() {
    confirm(1, 800, 1..=24, false);
}

#[test]
fn designs_with_nested_steps_are_right() {
    confirm(2, 60, 25..=100, false);
    confirm(3, 12, 200..=320, false);
}

#[test]
fn designs_with_a_depth_limit_are_right_and_within_it() {
    confirm(4, 200, 1..=26, true);
}

#[test]
fn the_largest_headline_design_is_proved() {
    let design = generate(&Spec::mul(1024, 1024).unwrap(), &Options::default()).unwrap();
    assert_eq!(verdict(&design), Verdict::Proved);
}
