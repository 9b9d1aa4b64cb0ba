//! The stored circuits, and the annealing that finds them.

use super::formulas::confirm;
use crate::plan::{Method, Options, Target, for_the_store, generate, generate_formula};
use crate::proof::tests::on;
use crate::spec::{Formula, Op, Signs, Spec};

const STORE: &str = include_str!("../../arithmetic/constructions/stored.txt");

/// The target and the function of a line's first field.
fn request(key: &str) -> (Target, Spec) {
    let words: Vec<_> = key.split(' ').collect();
    let target = clap::ValueEnum::from_str(words[0], false).unwrap();
    let width = |word: &str| word[1..].parse().unwrap();
    let spec = match words[1..] {
        [a] => Spec::new(Op::Square, width(a), None),
        _ => Spec::mul(width(words[1]), width(words[2])),
    };
    let signs = match (
        words[1].starts_with('s'),
        words[words.len() - 1].starts_with('s'),
    ) {
        (true, true) => Signs::Signed,
        (true, false) => Signs::A,
        _ => Signs::Unsigned,
    };
    (target, spec.unwrap().with_signs(signs).unwrap())
}

#[test]
fn every_stored_circuit_is_proved_or_beaten() {
    let lines: Vec<_> = STORE.lines().skip(1).collect();
    assert!(lines.len() >= 2 * (28 + 28 + 49 + 14));
    for line in lines {
        let fields: Vec<_> = line.split("; ").collect();
        let (target, spec) = request(fields[0]);
        let design = generate(&spec, &on(target)).unwrap();
        confirm(&design);
        assert!(
            design.stats.gates <= fields[3].split(' ').count(),
            "{}",
            fields[0]
        );
    }
}

#[test]
fn a_stored_circuit_serves_as_a_leaf_even_if_its_factors_are_related() {
    let mut with_leaves = 0;
    for text in [
        "a*b*c",
        "a*a*a",
        "(a*b)*(a+b)",
        "a*a - b*b",
        "x = a*b; y = a*b*a",
    ] {
        for (bits, target) in [
            (3, Target::Gates),
            (4, Target::Gates),
            (4, Target::Aig),
            (7, Target::Gates),
        ] {
            for signs in [Signs::Unsigned, Signs::Signed] {
                let formula = Formula::parse(text, bits, signs, &[]).unwrap();
                let design = generate_formula(&formula, &on(target)).unwrap();
                confirm(&design);
                with_leaves += usize::from(design.explain().contains("a stored circuit"));
            }
        }
    }
    assert!(with_leaves > 20, "{with_leaves}");
}

#[test]
fn a_run_gives_the_line_that_names_it() {
    let line = STORE
        .lines()
        .find(|line| line.starts_with("gates u3 u3;"))
        .unwrap();
    let fields: Vec<_> = line.split("; ").collect();
    let after = |flag| {
        fields[2]
            .split(' ')
            .skip_while(|&word| word != flag)
            .nth(1)
            .unwrap()
    };
    let number = |flag| after(flag).parse::<usize>().unwrap();
    let method: Method = clap::ValueEnum::from_str(after("--method"), false).unwrap();
    let start = generate(
        &request(fields[0]).1,
        &Options {
            method,
            ..Options::default()
        },
    )
    .unwrap();
    let run = (
        number("--seed") as u64,
        number("--moves"),
        number("--growth") as f64 / 100.0,
        fields[2].contains("--window").then(|| number("--window")),
    );
    assert_eq!(
        for_the_store(&start, run).unwrap(),
        [0, 1, 3, 4].map(|index| fields[index])
    );

    let low_half = Spec::mul(3, 3).unwrap().with_out_bits(3).unwrap();
    assert!(for_the_store(&generate(&low_half, &Options::default()).unwrap(), run).is_err());
}
