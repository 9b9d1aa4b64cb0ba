//! Sums of products, constants and rounding, simulated and proved.

use clap::ValueEnum;
use num_bigint::BigUint;

use crate::plan::{Design, Method, Optimize, Options, Target, generate_formula};
use crate::proof::Verdict;
use crate::proof::tests::verdict;
use crate::spec::tests::random_formula;
use crate::spec::{Formula, Op, Rounding, Signs, Spec, Vectors};

/// Confirms a design against its formula's reference values, and by its proof.
pub(crate) fn confirm(design: &Design) {
    let (formula, logic) = (&design.formula, design.netlist.flatten());
    let request = || format!("{formula}\n{:?}\n{}", design.options, design.explain());
    let vectors: Vec<_> = Vectors::of(formula, 128, 0).collect();
    for batch in vectors.chunks(64) {
        let mut words = Vec::new();
        for (port, bus) in formula.inputs().iter().enumerate() {
            let word = |bit| {
                batch
                    .iter()
                    .rev()
                    .fold(0, |word, v| word << 1 | u64::from(v[port].bit(bit)))
            };
            words.extend((0..bus.width as u64).map(word));
        }
        let outputs = logic.simulate(&words);
        for (lane, vector) in batch.iter().enumerate() {
            let mut digits = outputs.iter().map(|word| (word >> lane & 1) as u8);
            for (bus, expected) in formula.outputs().iter().zip(formula.reference(vector)) {
                let digits: Vec<_> = digits.by_ref().take(bus.width).collect();
                let actual = BigUint::from_radix_le(&digits, 2).unwrap();
                assert!(expected.allows(&actual), "on {vector:?}: {}", request());
            }
        }
    }
    assert_eq!(verdict(design), Verdict::Proved, "{}", request());
}

fn confirm_random(
    seed: u64,
    count: usize,
    widest: usize,
    choose: impl Fn(&mut fastrand::Rng) -> Options,
) {
    confirm_drawn(seed, count, |rng| random_formula(rng, widest), choose);
}

/// `MULSMITH_FUZZ=N` makes these N times as long.
pub(super) fn confirm_drawn(
    seed: u64,
    count: usize,
    draw: impl Fn(&mut fastrand::Rng) -> Formula,
    choose: impl Fn(&mut fastrand::Rng) -> Options,
) {
    let times = std::env::var("MULSMITH_FUZZ").map_or(1, |times| times.parse().unwrap());
    let mut rng = fastrand::Rng::with_seed(seed);
    for _ in 0..count * times {
        let formula = draw(&mut rng);
        let mut options = choose(&mut rng);
        if formula.has_product() && rng.bool() {
            options.method = *rng.choice(Method::value_variants()).unwrap();
        }
        confirm(&generate_formula(&formula, &options).unwrap());
    }
}

#[test]
fn random_formulas_are_right_and_proved() {
    confirm_random(1, 300, 4, |_| Options::default());
    confirm_random(2, 200, 12, |_| Options::default());
    confirm_random(3, 20, 40, |_| Options::default());
}

#[test]
fn shallow_formulas_are_right_and_proved() {
    confirm_random(4, 60, 9, |_| Options {
        optimize: Optimize::Delay,
        ..Options::default()
    });
}

#[test]
fn formulas_in_and_nodes_are_right_and_proved() {
    confirm_random(6, 150, 12, |rng| Options {
        target: Target::Aig,
        optimize: [Optimize::Area, Optimize::Area, Optimize::Delay][rng.usize(..3)],
        ..Options::default()
    });
}

#[test]
fn formulas_in_luts_are_right_and_proved() {
    confirm_random(5, 40, 8, |rng| Options {
        target: *rng.choice(Target::value_variants()).unwrap(),
        optimize: [Optimize::Area, Optimize::Area, Optimize::Delay][rng.usize(..3)],
        ..Options::default()
    });
}

fn dot(bits: usize, terms: usize, signs: Signs) -> crate::Result<Formula> {
    Ok(Spec::new(Op::Dot, bits, None)?
        .with_terms(terms)?
        .with_signs(signs)?
        .into())
}

#[test]
fn every_step_takes_a_batch_of_products() -> crate::Result<()> {
    let signed_sum = Formula::parse("a*b - c*d - e*f + g*g - h*h", 21, Signs::Signed, &[])?;
    for &method in Method::value_variants() {
        let options = Options {
            method,
            ..Options::default()
        };
        confirm(&generate_formula(&dot(20, 3, Signs::Unsigned)?, &options)?);
        confirm(&generate_formula(&signed_sum, &options)?);
    }
    Ok(())
}

#[test]
fn a_dot_product_of_1024_terms_is_proved() -> crate::Result<()> {
    confirm(&generate_formula(
        &dot(8, 1024, Signs::Signed)?,
        &Options::default(),
    )?);
    Ok(())
}

#[test]
fn formulas_keep_their_gate_counts() -> crate::Result<()> {
    let parse = |text, bits, signs| Formula::parse(text, bits, signs, &[]);
    let mul = |bits, signs| Spec::mul(bits, bits)?.with_signs(signs).map(Formula::from);
    let q15 = mul(16, Signs::Signed)?.with_rounding(15, Rounding::HalfUp)?;
    let luma = parse("77*r + 150*g + 29*b", 8, Signs::Unsigned)?;
    let counts = [
        (dot(8, 4, Signs::Signed)?, 1124),
        (dot(32, 16, Signs::Unsigned)?, 55_623),
        (
            parse("re = ar*br - ai*bi; im = ar*bi + ai*br", 16, Signs::Signed)?,
            3590,
        ),
        (
            parse("a*0x9e3779b1", 32, Signs::Unsigned)?.with_out_bits(&[32])?,
            524,
        ),
        (luma.with_rounding(8, Rounding::HalfUp)?, 275),
        (q15.with_out_bits(&[16])?.saturated()?, 986),
        (
            mul(32, Signs::Unsigned)?.with_rounding(32, Rounding::Faithful)?,
            2416,
        ),
        (mul(32, Signs::Runtime)?, 3773),
    ];
    for (formula, today) in counts {
        let design = generate_formula(&formula, &Options::default())?;
        confirm(&design);
        assert!(
            design.stats.gates <= today + today / 200,
            "{formula}: {:?}",
            design.stats
        );
    }
    Ok(())
}

#[test]
fn results_share_their_constants_and_products() -> crate::Result<()> {
    let gates = |text| {
        let formula = Formula::parse(text, 12, Signs::Unsigned, &[])?;
        generate_formula(&formula, &Options::default()).map(|design| design.stats.gates)
    };
    assert_eq!(gates("x = 45*a; y = 90*a")?, gates("45*a")?);
    assert!(gates("x = 725*a; y = 1365*a")? < gates("725*a")? + gates("1365*a")? - 40);
    assert!(gates("x = a*b + c; y = a*b - d")? < gates("a*b")? + 220);
    assert_eq!(gates("a*b + a*c")?, gates("a*(b + c)")?);
    assert_eq!(gates("(a << 3) + a - a")?, 0);
    Ok(())
}
