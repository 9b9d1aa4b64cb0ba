//! The steps of version 2: batches, signs chosen at run time, rounding and saturation.

use num_bigint::BigUint;

use super::{AND, File, NOT, ONLY_SECOND, OR, by, gate, reason};
use crate::plan::{Method, generate_formula};
use crate::proof::Verdict;
use crate::spec::{Finish, Formula, Rounding, Signs, Vectors};

fn formula(text: &str, width: usize, signs: Signs, finish: Finish, out_bits: &[usize]) -> Formula {
    let formula = Formula::parse(text, width, signs, &[]).unwrap();
    formula.finished(finish, out_bits).unwrap()
}

fn dropping(drop_bits: usize, rounding: Rounding) -> Finish {
    Finish {
        drop_bits,
        rounding,
        saturate: false,
    }
}

fn clamping(finish: Finish) -> Finish {
    Finish {
        saturate: true,
        ..finish
    }
}

fn file(formula: &Formula, method: Method) -> File {
    File::of(&generate_formula(formula, &by(method)).unwrap())
}

/// Each with a step that it needs. None is rewritten, so every gate has its place in the hints.
fn samples() -> [(&'static str, File); 7] {
    let (whole, and) = (Finish::default(), Method::And);
    let half_even = dropping(3, Rounding::HalfEven);
    [
        (
            "also",
            formula("a*b - c*d", 3, Signs::Unsigned, whole, &[]),
            Method::RefinedKaratsuba,
        ),
        ("sign", formula("a*b", 4, Signs::Runtime, whole, &[]), and),
        (
            "omit",
            formula(
                "a*b",
                6,
                Signs::Unsigned,
                dropping(6, Rounding::Faithful),
                &[],
            ),
            and,
        ),
        (
            "either",
            formula("a*b", 5, Signs::Signed, half_even, &[]),
            and,
        ),
        (
            "either",
            formula("a*b", 5, Signs::Signed, clamping(half_even), &[4]),
            and,
        ),
        (
            "result",
            formula(
                "x = a*b + 11*c; y = 45*c - a*b",
                4,
                Signs::Unsigned,
                whole,
                &[],
            ),
            and,
        ),
        (
            "cut",
            formula(
                "x = a*b*c; y = (a*b*c*c << 4)",
                4,
                Signs::Signed,
                whole,
                &[7],
            ),
            and,
        ),
    ]
    .map(|(step, formula, method)| (step, file(&formula, method)))
}

/// Whether the file gives an allowed result on every input.
pub(super) fn is_right(file: &File) -> bool {
    let table = file.table();
    Vectors::of(&file.formula, u64::MAX, 0)
        .enumerate()
        .all(|(row, vector)| {
            let mut digits = table[row / 64]
                .iter()
                .map(|word| (word >> (row % 64) & 1) as u8);
            let mut ports = file
                .formula
                .outputs()
                .iter()
                .zip(file.formula.reference(&vector));
            ports.all(|(bus, expected)| {
                let digits: Vec<_> = digits.by_ref().take(bus.width).collect();
                expected.allows(&BigUint::from_radix_le(&digits, 2).unwrap())
            })
        })
}

#[test]
fn a_mutated_gate_is_proved_only_if_every_result_is_still_allowed() {
    for (step, file) in samples() {
        assert!(
            file.hints.starts_with("hints 2") && file.hints.contains(step),
            "{step}"
        );
        assert!(
            is_right(&file) && file.verdict() == Verdict::Proved,
            "{step}"
        );
        let mut refused = 0;
        for (node, table) in file.gates().zip([OR, ONLY_SECOND, AND].into_iter().cycle()) {
            let mutant = file.altered(node, |netlist, _, inputs| gate(netlist, table, &inputs));
            match mutant.verdict() {
                Verdict::Proved => assert!(is_right(&mutant), "{step}, net {node}"),
                Verdict::Refuted { .. } => assert!(!is_right(&mutant), "{step}, net {node}"),
                Verdict::NotProved(_) => {}
            }
            refused += usize::from(mutant.verdict() != Verdict::Proved);
        }
        assert!(2 * refused > file.gates().len(), "{step}");
    }
}

#[test]
fn no_change_of_one_step_proves_a_wrong_circuit() {
    let mut rng = fastrand::Rng::with_seed(11);
    for (step, file) in samples() {
        let steps: Vec<_> = file.hints.lines().collect();
        let wrong = file.altered(file.gates().end - 1, |netlist, net, _| {
            gate(netlist, NOT, &[net])
        });
        assert!(!is_right(&wrong));
        for at in 0..steps.len() {
            let mut changed = steps.clone();
            changed[at] = [
                "",
                "also",
                "result",
                "omit 0 i0",
                steps[rng.usize(..steps.len())],
            ][at % 5];
            let hints = changed.join("\n");
            assert_ne!(
                File {
                    hints,
                    ..wrong.clone()
                }
                .verdict(),
                Verdict::Proved,
                "{step}"
            );
        }
    }
}

#[test]
fn one_way_to_finish_is_not_proved_as_another() {
    let roundings = [
        Rounding::Floor,
        Rounding::HalfUp,
        Rounding::HalfEven,
        Rounding::Faithful,
    ];
    let finishes = roundings.map(|rounding| dropping(4, rounding));
    let formulas: Vec<_> = [finishes, finishes.map(clamping)]
        .concat()
        .into_iter()
        .map(|finish| formula("a*b", 5, Signs::Signed, finish, &[4]))
        .collect();
    for built in formulas.iter().map(|formula| file(formula, Method::And)) {
        for formula in &formulas {
            let claimed = File {
                formula: formula.clone(),
                ..built.clone()
            };
            let is_proved = claimed.verdict() == Verdict::Proved;
            assert!(is_proved || *formula != built.formula);
            assert!(
                !is_proved || is_right(&claimed),
                "{} as {formula}",
                built.formula
            );
        }
    }
}

#[test]
fn the_faithful_bound_holds_on_both_sides() {
    // Floor leaves out nothing, and adds the constant that the expression says.
    let claim = formula(
        "a*b",
        5,
        Signs::Unsigned,
        dropping(4, Rounding::Faithful),
        &[6],
    );
    for (constant, is_faithful) in [(-1, false), (0, true), (15, true), (16, false)] {
        let text = format!("a*b + {constant}");
        let built = formula(
            &text,
            5,
            Signs::Unsigned,
            dropping(4, Rounding::Floor),
            &[6],
        );
        let file = File {
            formula: claim.clone(),
            ..file(&built, Method::And)
        };
        assert_eq!(file.verdict() == Verdict::Proved, is_faithful, "{text}");
        assert_eq!(is_right(&file), is_faithful, "{text}");
    }
    // An honest account of leaving out more than the constant makes up for.
    let lower = formula(
        "a*b - 15",
        5,
        Signs::Unsigned,
        dropping(4, Rounding::Faithful),
        &[6],
    );
    let file = File {
        formula: claim,
        ..file(&lower, Method::And)
    };
    assert!(reason(&file).contains("not the result that the header specifies"));
}

#[test]
fn each_false_step_of_version_2_is_named() {
    let samples = samples();
    let step_of = |index: usize, keyword: &str| {
        let hints = &samples[index].1.hints;
        let line = hints
            .lines()
            .find(|line| line.starts_with(keyword))
            .unwrap();
        line.to_owned()
    };
    let (sign, either) = (step_of(1, "sign"), step_of(3, "either"));
    let (kept, named) = either.rsplit_once(' ').unwrap();
    let falsehoods = [
        (0, "also", String::new(), "do not add up to the product"),
        (1, &sign, "sign w0 i3".to_owned(), "not the word's sign"),
        (
            2,
            "omit 1",
            "omit 2".to_owned(),
            "do not add the sum's terms",
        ),
        (
            3,
            &either,
            format!("either i0 i1 {named}"),
            "no part in the OR",
        ),
        (3, &either, format!("{kept} i0"), "not the OR"),
        (3, &either, format!("result {either}"), "not finished"),
        (5, "result", "result result".to_owned(), "not the result"),
    ];
    for (index, truth, falsehood, words) in falsehoods {
        let file = &samples[index].1;
        let altered = File {
            hints: file.hints.replacen(truth, &falsehood, 1),
            ..file.clone()
        };
        let reason = reason(&altered);
        assert!(reason.contains(words), "{reason}");
    }
    let cut_short = |index: usize, keyword: &str| {
        let file = &samples[index].1;
        let hints = file.hints.rsplit_once(keyword).unwrap().0.to_owned();
        reason(&File {
            hints,
            ..file.clone()
        })
    };
    assert!(cut_short(4, "either").contains("before the last result"));
    assert!(cut_short(5, "result").contains("before the last result"));
}

#[test]
fn a_sum_that_wraps_cannot_be_clamped() {
    let wraps = formula("a*b", 4, Signs::Unsigned, Finish::default(), &[5]);
    let clamps = wraps.clone().saturated().unwrap();
    let file = File {
        formula: clamps,
        ..file(&wraps, Method::And)
    };
    assert!(reason(&file).contains("not as wide as the result"));
}

#[test]
fn a_factor_that_lacks_a_needed_carry_is_not_proved() {
    // The low 4 bits of `a + b` serve a product of 4 bits, and not the same one in a sum of 5.
    let low = formula("(a + b)*c", 4, Signs::Unsigned, Finish::default(), &[4]);
    let mut file = file(&low, Method::And);
    let (before, after) = file.hints.rsplit_once("sum 4").unwrap();
    file.hints = format!("{before}sum 5{after}");
    assert!(reason(&file).contains("lost a carry"), "{}", reason(&file));
}
