//! Quotients and remainders by constants, simulated and proved.

use clap::ValueEnum;

use super::formulas::{confirm, confirm_drawn};
use crate::arithmetic::reduce::Pairs;
use crate::arithmetic::{Builder, Costs};
use crate::plan::planner::plans::Planner;
use crate::plan::{Method, Optimize, Options, Target, generate_formula};
use crate::spec::tests::random_division;
use crate::spec::{Formula, Signs};

#[test]
fn random_divisions_are_right_and_proved() {
    confirm_drawn(1, 25, |rng| random_division(rng, 4), |_| Options::default());
    confirm_drawn(
        2,
        100,
        |rng| random_division(rng, 24),
        |_| Options::default(),
    );
}

#[test]
fn divisions_take_every_target_goal_and_pipeline() {
    confirm_drawn(
        3,
        30,
        |rng| random_division(rng, 10),
        |rng| {
            let target = *rng.choice(Target::value_variants()).unwrap();
            let has_blocks = matches!(target, Target::Ice40 | Target::Ecp5 | Target::Xc7);
            Options {
                target,
                optimize: [Optimize::Area, Optimize::Area, Optimize::Delay][rng.usize(..3)],
                stages: rng.u32(..3),
                dsp: usize::from(has_blocks && rng.bool()),
                ..Options::default()
            }
        },
    );
}

/// The search shows only its winners.
#[test]
fn every_divider_is_right_on_every_input() {
    for (divisor, signs) in
        itertools::iproduct!([3, 10, 31, 48, 101], [Signs::Unsigned, Signs::Signed])
    {
        let formula = Formula::parse(
            &format!("q = a / {divisor}; r = a % {divisor}"),
            10,
            signs,
            &[],
        )
        .unwrap();
        let planner = Planner::new(formula.clone());
        let plans = planner.plans(&[Costs::gates()], Method::Auto, 1);
        assert!(plans.len() >= 3, "{formula}");
        for plan in plans {
            let logic = planner.build(&plan, Builder::new(&mut Pairs)).logic;
            for value in 0..1024u64 {
                let bits = logic.simulate(&Vec::from_iter((0..10).map(|bit| value >> bit & 1)));
                let expected = formula
                    .reference(&[value.into()])
                    .into_iter()
                    .zip(formula.outputs());
                let expected = expected
                    .flat_map(|(own, bus)| (0..bus.width as u64).map(move |bit| own.down.bit(bit)));
                assert!(
                    bits.iter().map(|bit| bit & 1 == 1).eq(expected),
                    "{formula} on {value}"
                );
            }
        }
    }
}

#[test]
fn divisions_keep_their_sizes() -> crate::Result<()> {
    let prime = "a*b % 0xb7e151628aed2a6abf7158809cf4f3c762e7160f38b4da56a784d9045190cfef";
    for (text, width, target, today) in [
        ("a*b % 3329", 12, Target::Gates, 867),
        ("a*b % 8380417", 23, Target::Gates, 2486),
        ("a*b % (2**255 - 19)", 255, Target::Gates, 116_774),
        (prime, 256, Target::Gates, 208_794),
        // In logic cells, by which the iCE40 is ranked. `x / 255` has a design of 18 LUTs, whose lone
        // carries take more cells.
        ("q = x / 10; r = x % 10", 16, Target::Ice40, 51),
        ("x / 255", 16, Target::Ice40, 28),
    ] {
        let formula = Formula::parse(text, width, Signs::Unsigned, &[])?;
        let design = generate_formula(
            &formula,
            &Options {
                target,
                ..Options::default()
            },
        )?;
        confirm(&design);
        assert!(
            design.stats.logic_cells.unwrap_or(design.stats.gates) <= today + today / 200,
            "{text}: {:?}",
            design.stats
        );
    }
    Ok(())
}
