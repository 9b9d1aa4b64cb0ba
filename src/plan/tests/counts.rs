//! Gate counts against the paper and the stated figures.

use crate::plan::*;
use crate::spec::{Op, Signs};
use crate::{Result, Spec};

fn stats(spec: Spec, method: Method) -> Stats {
    let options = Options {
        method,
        ..Options::default()
    };
    generate(&spec, &options).unwrap().stats
}

fn square_mul(n: usize) -> Spec {
    Spec::mul(n, n).unwrap()
}

/// The gates of one of the paper's methods, which must need no inverter.
fn paper_gates(n: usize, method: Method) -> u64 {
    let stats = stats(square_mul(n), method);
    assert_eq!(stats.inverters, 0, "{method} at {n} bits");
    stats.gates as u64
}

#[test]
fn standard_and_dadda_have_exactly_the_papers_counts() {
    for n in (1..=70).chain([127, 128]) {
        assert_eq!(paper_gates(n, Method::Standard), paper::standard_bound(n));
        let baseline = if n == 1 { 1 } else { 6 * n * n - 8 * n };
        assert_eq!(paper_gates(n, Method::Dadda), baseline as u64);
    }
}

#[test]
fn karatsuba_and_paper_stay_within_the_papers_bounds() {
    for n in (1..=140).chain([255, 256, 257, 512, 1024]) {
        assert!(paper_gates(n, Method::Paper) <= paper::best_bound(n), "{n}");
        let bound = paper::karatsuba_bound(n).unwrap_or(u64::MAX);
        assert!(paper_gates(n, Method::Karatsuba) <= bound, "{n}");
    }
}

#[test]
fn the_papers_methods_are_half_as_deep_as_cirbos() {
    assert!(stats(square_mul(32), Method::Standard).depth <= 660 / 2);
    assert!(stats(square_mul(32), Method::Karatsuba).depth <= 259 / 2);
}

#[test]
fn a_step_that_does_not_fit_falls_back_and_says_so() {
    let options = Options {
        method: Method::Karatsuba,
        ..Options::default()
    };
    let small = generate(&square_mul(3), &options).unwrap();
    let toom3 = stats(square_mul(4), Method::Toom3);
    assert_eq!(toom3, stats(square_mul(4), Method::Auto));
    assert!(small.notes[0].contains("at least 4 bits"));
    assert_eq!(small.stats.gates, 30);
    let fitting = generate(&square_mul(4), &options).unwrap();
    assert!(fitting.notes.is_empty() && fitting.explain().contains("Karatsuba on 2-bit limbs"));
}

#[test]
fn auto_is_below_the_paper_at_every_width() {
    for n in (1..=40).chain((41..=300).step_by(23)) {
        let (ours, paper) = (
            stats(square_mul(n), Method::Auto),
            paper::best_bound(n) as usize,
        );
        assert!(ours.gates < paper || n == 1 && ours.gates == 1, "{n}");
        assert!(n < 12 || ours.gates + ours.inverters < paper, "{n}");
        assert!(n < 21 || 10 * ours.gates <= 9 * paper, "{n}");
    }
}

/// Each design has at most half a per cent more gates than its figure.
fn assert_figures(target: Target, figures: impl IntoIterator<Item = (Spec, usize)>) {
    let options = Options {
        target,
        ..Options::default()
    };
    for (spec, figure) in figures {
        let gates = generate(&spec, &options).unwrap().stats.gates;
        assert!(gates <= figure + figure / 200, "{spec:?} has {gates} gates");
    }
}

#[test]
fn auto_keeps_its_gate_counts() -> Result<()> {
    let small = [
        (3, 23),
        (4, 53),
        (5, 97),
        (6, 150),
        (7, 205),
        (8, 269),
        (9, 346),
        (12, 597),
    ];
    let middle = [(16, 1038), (24, 2228), (32, 3688), (53, 8741), (64, 12_094)];
    let large = [
        (128, 37_642),
        (256, 111_840),
        (512, 319_411),
        (1024, 889_977),
    ];
    let unsigned = [&small[..], &middle, &large].concat().into_iter();
    let mut figures: Vec<_> = unsigned.map(|(n, gates)| (square_mul(n), gates)).collect();
    for (n, gates) in [(8, 241), (16, 972), (32, 3470), (64, 11_739)] {
        figures.push((square_mul(n).with_signs(Signs::Signed)?, gates));
    }
    for (n, gates) in [(32, 1983), (64, 7807)] {
        figures.push((square_mul(n).with_out_bits(n)?, gates));
    }
    for (n, gates) in [(8, 94), (16, 475), (32, 2020), (64, 6883)] {
        figures.push((Spec::new(Op::Square, n, None)?, gates));
    }
    for (n, gates) in [(7, 19), (31, 119), (127, 543), (1023, 4563)] {
        figures.push((Spec::new(Op::Popcount, n, None)?, gates));
    }
    figures.push((Spec::mul(32, 16)?, 2030));
    figures.push((Spec::new(Op::Mac, 32, None)?.with_out_bits(64)?, 3986));
    assert_figures(Target::Gates, figures);
    Ok(())
}

#[test]
fn auto_keeps_its_counts_of_and_nodes() -> Result<()> {
    let products = [(4, 77), (6, 215), (8, 414), (16, 1661), (32, 5990)];
    assert_figures(
        Target::Aig,
        products.map(|(n, nodes)| (square_mul(n), nodes)),
    );
    assert_figures(Target::Aig, [(Spec::new(Op::Square, 16, None)?, 874)]);
    Ok(())
}

#[test]
fn a_design_past_the_size_limit_is_refused() {
    let refusal = |n, method| {
        let options = Options {
            method,
            ..Options::default()
        };
        request::Request::new(&square_mul(n).into(), &options, &|_| {})
            .map(drop)
            .map_err(|error| error.to_string())
    };
    assert_eq!(refusal(4096, Method::Karatsuba), Ok(()));
    assert!(
        refusal(4096, Method::Standard)
            .unwrap_err()
            .contains("limit is 25 million")
    );
    assert!(
        refusal(65_536, Method::Auto)
            .unwrap_err()
            .contains("narrower")
    );
}
