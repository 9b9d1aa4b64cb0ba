//! The steps of version 3: quotients and remainders.

use super::formulas::is_right;
use super::{AND, File, NOT, ONLY_SECOND, OR, by, gate, reason};
use crate::plan::{Method, generate_formula};
use crate::proof::Verdict;
use crate::spec::{Formula, Signs};

fn formula(text: &str, width: usize, signs: Signs) -> Formula {
    Formula::parse(text, width, signs, &[]).unwrap()
}

/// Between them they have every step. A named method anneals nothing.
fn samples() -> [File; 3] {
    let formulas = [
        formula("q = a / 10; r = a % 10", 8, Signs::Signed),
        formula("a*b % 61", 6, Signs::Unsigned),
        formula("a / 63", 12, Signs::Unsigned),
    ];
    formulas.map(|formula| File::of(&generate_formula(&formula, &by(Method::Dadda)).unwrap()))
}

#[test]
fn a_mutated_divider_is_proved_only_if_it_is_still_right() {
    for file in samples() {
        assert!(
            file.hints.starts_with("hints 3")
                && is_right(&file)
                && file.verdict() == Verdict::Proved
        );
        let mut refused = 0;
        for (node, table) in file.gates().zip([OR, ONLY_SECOND, AND].into_iter().cycle()) {
            let mutant = file.altered(node, |netlist, _, inputs| gate(netlist, table, &inputs));
            let is_proved = mutant.verdict() == Verdict::Proved;
            assert!(
                !is_proved || is_right(&mutant),
                "{}, net {node}",
                file.formula
            );
            refused += usize::from(!is_proved);
        }
        assert!(2 * refused > file.gates().len());
    }
}

#[test]
fn one_division_is_not_proved_as_another() {
    let [_, modular, _] = samples();
    for text in [
        "a*b % 59",
        "a*b % 122",
        "(a*b + 1) % 61",
        "a*b / 61",
        "a*(b + a) % 61",
    ] {
        let formula = formula(text, 6, Signs::Unsigned)
            .with_out_bits(&[6])
            .unwrap();
        assert_ne!(
            File {
                formula,
                ..modular.clone()
            }
            .verdict(),
            Verdict::Proved,
            "{text}"
        );
    }
}

#[test]
fn each_false_step_of_version_3_is_named() {
    let files = samples();
    // A step, the token of it that changes, and what that becomes.
    for (keyword, place, token, words) in [
        ("dividend", 1, "1", "no such division"),
        ("lookup", 2, "1", "table"),
        ("lookup", 3, "0x0", "divisor above 0"),
        ("bound", 3, "0x7", "do not add up"),
        ("bound", 2, "-0x1", "not above 0"),
        ("correct", 2, "0x3", "do not add the sum's terms"),
        ("divided", 1, "w0", "outside the divisor"),
        ("divided", 2, "w0", "not the result of the division"),
    ] {
        let (file, step) = files
            .iter()
            .find_map(|file| {
                Some((
                    file,
                    file.hints.lines().find(|line| line.starts_with(keyword))?,
                ))
            })
            .expect(keyword);
        let mut tokens: Vec<_> = step.split(' ').collect();
        tokens[place] = token;
        let reason = reason(&File {
            hints: file.hints.replacen(step, &tokens.join(" "), 1),
            ..file.clone()
        });
        assert!(reason.contains(words), "{keyword}: {reason}");
    }
}

#[test]
fn no_change_of_one_token_proves_a_wrong_divider() {
    let mut rng = fastrand::Rng::with_seed(3);
    for file in samples() {
        let wrong = file.altered(file.gates().end - 1, |netlist, net, _| {
            gate(netlist, NOT, &[net])
        });
        let tokens: Vec<_> = file.hints.split_whitespace().collect();
        for at in 0..tokens.len() {
            let mut changed = tokens.clone();
            changed[at] = tokens[rng.usize(..tokens.len())];
            assert_ne!(
                File {
                    hints: changed.join(" "),
                    ..wrong.clone()
                }
                .verdict(),
                Verdict::Proved
            );
        }
    }
}
