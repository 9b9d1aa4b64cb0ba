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
    assert!(small.notes[0].contains("at least 4 bits"));
    assert_eq!(small.stats.gates, 30);
    let fitting = generate(&square_mul(4), &options).unwrap();
    assert!(fitting.notes.is_empty() && fitting.explain().contains("Karatsuba on 2-bit limbs"));
}

#[test]
fn auto_is_below_the_paper_at_every_width() {
    for n in (1..=72).chain((73..=300).step_by(13)) {
        let (ours, paper) = (
            stats(square_mul(n), Method::Auto),
            paper::best_bound(n) as usize,
        );
        assert!(ours.gates < paper || n == 1 && ours.gates == 1, "{n}");
        assert!(n < 12 || ours.gates + ours.inverters < paper, "{n}");
        assert!(n < 21 || 10 * ours.gates <= 9 * paper, "{n}");
    }
}

#[test]
fn auto_meets_its_ceilings() -> Result<()> {
    let mut ceilings = Vec::new();
    let unsigned = [
        (9, 380),
        (12, 658),
        (16, 1050),
        (24, 2419),
        (32, 3968),
        (53, 9779),
        (64, 12_400),
    ];
    let large = [
        (128, 39_000),
        (256, 115_000),
        (512, 370_732),
        (1024, 950_000),
    ];
    for (n, most) in unsigned.into_iter().chain(large) {
        ceilings.push((square_mul(n), most));
    }
    for (n, most) in [(8, 279), (16, 1048), (32, 4009), (64, 13_639)] {
        ceilings.push((square_mul(n).with_signs(Signs::Signed)?, most));
    }
    for (n, most) in [(32, 2101), (64, 8053)] {
        ceilings.push((square_mul(n).with_out_bits(n)?, most));
    }
    for (n, most) in [(16, 639), (32, 2508), (64, 8842)] {
        ceilings.push((Spec::new(Op::Square, n, None)?, most));
    }
    for (n, most) in [(7, 19), (31, 119), (127, 543), (1023, 4563)] {
        ceilings.push((Spec::new(Op::Popcount, n, None)?, most));
    }
    ceilings.push((Spec::mul(32, 16)?, 2117));
    ceilings.push((Spec::new(Op::Mac, 32, None)?.with_out_bits(64)?, 4254));
    for (spec, most) in ceilings {
        let gates = stats(spec, Method::Auto).gates;
        assert!(gates <= most, "{spec:?} has {gates} gates");
    }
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
