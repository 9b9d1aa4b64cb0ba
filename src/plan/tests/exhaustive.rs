//! Every construction on every input, against machine arithmetic.

use clap::ValueEnum;

use crate::plan::request::Request;
use crate::plan::{Method, Options, generate};
use crate::spec::{Formula, Op, Signs, Spec};

const SIGNS: [Signs; 4] = [Signs::Unsigned, Signs::Signed, Signs::A, Signs::B];

/// The result for the input whose bits, the lowest of `a` first, are those of `index`.
fn expected(op: Op, ports: &[(usize, bool)], mut index: i64) -> i64 {
    let mut values = [0; 3];
    for (value, &(width, signed)) in values.iter_mut().zip(ports) {
        *value = index & ((1 << width) - 1);
        *value -= (*value >> (width - 1) << width) * i64::from(signed);
        index >>= width;
    }
    let [a, b, c] = values;
    match op {
        Op::Mul | Op::Mac | Op::Dot => a * b + c,
        Op::Square => a * a,
        Op::Popcount => a.count_ones().into(),
    }
}

fn confirm_every_method(spec: Spec) {
    let formula = Formula::from(spec);
    let ports: Vec<_> = formula
        .inputs()
        .iter()
        .map(|port| (port.width, port.signed))
        .collect();
    let input_bits: usize = ports.iter().map(|&(width, _)| width).sum();
    let build = |&method| {
        let options = Options {
            method,
            ..Options::default()
        };
        // A method that falls back would repeat another.
        let request = Request::new(&formula, &options, &|_| {}).ok()?;
        (request.method() == method).then(|| generate(&spec, &options).unwrap())
    };
    let designs: Vec<_> = Method::value_variants().iter().filter_map(build).collect();
    assert!(designs.len() >= 4, "{spec:?}");
    let circuits: Vec<_> = designs
        .iter()
        .map(|design| design.netlist.flatten())
        .collect();
    let words = |values: [i64; 64], bits: usize| -> Vec<u64> {
        let word = |bit| {
            values
                .iter()
                .rev()
                .fold(0, |word, value| word << 1 | (value >> bit & 1) as u64)
        };
        (0..bits).map(word).collect()
    };
    for base in (0..1i64 << input_bits).step_by(64) {
        let indices = std::array::from_fn(|lane| base + lane as i64);
        let inputs = words(indices, input_bits);
        let outputs = words(
            indices.map(|index| expected(spec.op(), &ports, index)),
            spec.result_bits(),
        );
        for (circuit, design) in circuits.iter().zip(&designs) {
            assert!(
                circuit.simulate(&inputs) == outputs,
                "{} on {spec:?} near input {base}",
                design.options.method
            );
        }
    }
}

fn with_each_sign(spec: Spec) -> impl Iterator<Item = Spec> {
    SIGNS
        .into_iter()
        .filter_map(move |signs| spec.with_signs(signs).ok())
}

#[test]
fn every_product_up_to_14_input_bits() {
    let widths = (1..14).flat_map(|a| (1..=14 - a).map(move |b| Spec::mul(a, b).unwrap()));
    widths
        .flat_map(with_each_sign)
        .for_each(confirm_every_method);
}

#[test]
fn products_of_20_input_bits() {
    let widths = [(10, 10), (9, 11), (13, 7), (1, 19)].map(|(a, b)| Spec::mul(a, b).unwrap());
    widths
        .into_iter()
        .flat_map(with_each_sign)
        .for_each(confirm_every_method);
}

#[test]
fn every_square_and_popcount_up_to_20_input_bits() {
    for width in 1..=20 {
        let square = Spec::new(Op::Square, width, None).unwrap();
        [square, square.with_signs(Signs::Signed).unwrap()]
            .into_iter()
            .for_each(confirm_every_method);
        confirm_every_method(Spec::new(Op::Popcount, width, None).unwrap());
    }
}

#[test]
fn every_truncation_of_a_product_and_a_square() {
    for whole in [Spec::mul(8, 7), Spec::new(Op::Square, 10, None)].map(Result::unwrap) {
        let cuts = (1..whole.result_bits()).map(|bits| whole.with_out_bits(bits).unwrap());
        cuts.flat_map(with_each_sign).for_each(confirm_every_method);
    }
}

#[test]
fn narrow_and_wide_addends() {
    for (a, b, c) in [(1, 1, 1), (2, 3, 12), (4, 4, 8), (5, 4, 1), (7, 7, 6)] {
        let mac = Spec::new(Op::Mac, a, Some(b)).and_then(|mac| mac.with_addend_bits(c));
        with_each_sign(mac.unwrap()).for_each(confirm_every_method);
    }
}
