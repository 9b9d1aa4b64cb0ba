//! The pictures of the docs are those of today's blocks. `REDRAW=1 cargo test picture` renews them.

use askama::Template;

use super::canvas::Canvas;
use super::{picture, schematic};
use crate::arithmetic::blocks::{Pair, mdfa};
use crate::netlist::Logic;
use crate::plan::{Method, Options, generate};
use crate::spec::Spec;

fn of_product(bits: usize, method: Method) -> String {
    let options = Options {
        method,
        ..Options::default()
    };
    let design = generate(&Spec::mul(bits, bits).unwrap(), &options).unwrap();
    picture(&design).render().unwrap()
}

fn of_mdfa() -> String {
    let mut logic = Logic::new();
    let [x1, d1, z, x2, d2] =
        ["x1", "x1 ^ y1", "z", "x2", "x2 ^ y2"].map(|name| logic.input(name, 1)[0]);
    let [one, two] = [(x1, d1), (x2, d2)].map(|(first, differ)| Pair { first, differ });
    let (carries, sum) = mdfa(&mut logic, one, two, z);
    for (name, bit) in [
        ("u1", carries.first),
        ("u1 ^ u2", carries.differ),
        ("v", sum),
    ] {
        logic.output(name, &[bit]);
    }
    let mut canvas = Canvas::new("MDFA: x1 + y1 + x2 + y2 + z = 2(u1 + u2) + v. A ring inverts.");
    schematic::draw(&mut canvas, &logic);
    canvas.render().unwrap()
}

#[test]
fn the_pictures_in_the_docs_are_current() {
    let pictures = [
        ("heap", of_product(8, Method::Standard)),
        ("mdfa", of_mdfa()),
        ("karatsuba", of_product(24, Method::RefinedKaratsuba)),
    ];
    for (name, picture) in pictures {
        let path = format!("{}/docs/{name}.svg", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("REDRAW").is_some() {
            std::fs::write(&path, &picture).unwrap();
        }
        assert!(
            std::fs::read_to_string(&path).is_ok_and(|old| old == picture),
            "{path} is stale; set REDRAW=1"
        );
    }
}

#[test]
fn a_heap_has_a_dot_for_each_bit_until_it_is_too_large_for_dots() {
    assert_eq!(
        of_product(8, Method::Standard).matches("<circle").count(),
        64
    );
    let large = of_product(200, Method::Standard);
    assert!(!large.contains("<circle") && large.contains("40000 bits in 400 columns"));
}
