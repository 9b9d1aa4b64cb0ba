//! Designs on small libraries of our own. Every design is proved.

mod designs;
mod goals;

use clap::ValueEnum;

use crate::plan::{Design, Method, Optimize, Options, generate};
use crate::proof::{Verdict, tests::verdict};
use crate::spec::{Op, Signs, Spec};
use crate::targets::cells::tests::sketch::{BUF, FULL, INV, NAND, RICH, SKETCH, Sketch};
use designs::{count, mul, with};

/// The most pins that any cell's output drives.
fn largest_fanout(design: &Design) -> usize {
    let mut readers = vec![0; design.netlist.net_count()];
    design
        .netlist
        .cells()
        .flat_map(|cell| cell.inputs)
        .for_each(|net| readers[net.index()] += 1);
    let outputs = design.netlist.cells().flat_map(|cell| cell.outputs());
    outputs.map(|net| readers[net.index()]).max().unwrap()
}

#[test]
fn random_requests_are_proved() {
    let mut rng = fastrand::Rng::with_seed(7);
    let lean = Sketch {
        gates: &RICH[..9],
        ..SKETCH
    };
    for round in 0..36 {
        let op = [Op::Mul, Op::Mul, Op::Mac, Op::Square, Op::Popcount][rng.usize(..5)];
        let has_b = matches!(op, Op::Mul | Op::Mac);
        let spec = Spec::new(op, rng.usize(1..10), has_b.then(|| rng.usize(1..10))).unwrap();
        let signs = [Signs::Unsigned, Signs::Signed, Signs::A, Signs::B][rng.usize(..4)];
        let spec = spec.with_signs(signs).unwrap_or(spec);
        let spec = spec.with_out_bits(rng.usize(1..40)).unwrap_or(spec);
        let options = with(|options| {
            if op != Op::Popcount {
                options.method = Method::value_variants()[round % Method::value_variants().len()];
            }
            options.optimize = [Optimize::Area, Optimize::Area, Optimize::Delay][rng.usize(..3)];
            options.stages = [0, 0, 1, 3][rng.usize(..4)];
        });
        [SKETCH, lean][round % 2].design(spec, &options);
    }
}

#[test]
fn adder_and_and_or_cells_are_found_by_function() {
    let design = SKETCH.design(mul(12), &Options::default());
    assert!(count(&design, "g4") > 50 && count(&design, "g11") > 40);
    let area: usize = RICH
        .iter()
        .map(|gate| count(&design, gate.0) * gate.1 as usize)
        .sum();
    assert_eq!(design.stats.area, Some(area as f64));
    // AND rows and a Dadda tree of the same cells.
    assert!(area < 144 * 3 + 120 * 16 + 12 * 7);
}

#[test]
fn inverting_adders_serve_too() {
    let gates = [INV, NAND, ("f", 12, &["!(A^B^C)", "!(A B + B C + A C)"])];
    let design = Sketch {
        gates: &gates,
        ..SKETCH
    }
    .design(mul(6), &Options::default());
    assert!(count(&design, "f") >= 20);
}

#[test]
fn an_inverter_and_any_two_input_gate_suffice() {
    let functions: [&[&str]; 6] = [
        &["A B"],
        &["A+B"],
        &["!(A B)"],
        &["!(A+B)"],
        &["A !B"],
        &["!A+B"],
    ];
    for function in functions {
        let sketch = Sketch {
            gates: &[INV, ("x", 4, function)],
            ..SKETCH
        };
        // A square has a constant output and one that is an input, here without ties or buffers.
        sketch.design(Spec::new(Op::Square, 4, None).unwrap(), &Options::default());
    }
}

#[test]
fn units_do_not_change_the_figures() {
    let [plain, small] = [false, true].map(|small_units| {
        Sketch {
            small_units,
            ..SKETCH
        }
        .design(mul(5), &Options::default())
        .stats
    });
    assert_eq!(plain.area, small.area);
    assert!((plain.delay_ns.unwrap() / small.delay_ns.unwrap() - 1.0).abs() < 0.02);
    // One AND: a NAND of 35 ps that drives 2 fF, and an inverter of 35 ps.
    let delay = Sketch {
        gates: &[INV, NAND],
        small_units: true,
        ..SKETCH
    }
    .design(mul(1).with_out_bits(1).unwrap(), &Options::default());
    assert!((delay.stats.delay_ns.unwrap() - 0.080).abs() < 2e-4);
}

#[test]
fn cells_that_are_set_aside_are_not_used() {
    let bait = |mark: &str| {
        let cell = SKETCH.cell(("bait", 1, &["!(A B)"]), None);
        cell.replace("area : 1;", &format!("area : 1; {mark}"))
    };
    let used = |mark, options: &Options| {
        count(
            &Sketch {
                header: &bait(mark),
                ..SKETCH
            }
            .design(mul(3), options),
            "bait",
        )
    };
    assert!(used("", &Options::default()) > 0);
    assert_eq!(
        used("", &with(|options| options.dont_use = vec!["b?i*".into()])),
        0
    );
    for mark in [
        "dont_use : true;",
        "is_isolation_cell : true;",
        "is_level_shifter : true;",
        "cell_footprint : probe;",
    ] {
        assert_eq!(used(mark, &Options::default()), 0, "{mark}");
    }
}

#[test]
fn loads_stay_within_each_kind_of_limit() {
    let booth = with(|options| options.method = Method::Booth);
    assert!(largest_fanout(&SKETCH.design(mul(8), &booth)) > 6);
    let no_buffer = &[INV, NAND, FULL];
    for sketch in [
        Sketch {
            on_outputs: "max_capacitance : 0.009;",
            ..SKETCH
        },
        Sketch {
            on_outputs: "max_fanout : 4;",
            ..SKETCH
        },
        Sketch {
            header: "default_max_fanout : 4;",
            gates: no_buffer,
            ..SKETCH
        },
        Sketch {
            header: "default_max_transition : 0.08;",
            gates: &[INV, NAND],
            ..SKETCH
        },
    ] {
        for options in [
            booth.clone(),
            Options {
                stages: 2,
                optimize: Optimize::Delay,
                ..booth.clone()
            },
        ] {
            let design = Sketch {
                flip_flop: &["S"],
                ..sketch
            }
            .design(mul(8), &options);
            let is_hopeless = options.stages > 0 && sketch.header.contains("transition");
            assert!(
                largest_fanout(&design) <= 4,
                "{}{}",
                sketch.header,
                sketch.on_outputs
            );
            assert_eq!(
                design.notes.iter().any(|note| note.contains("limits")),
                is_hopeless
            );
        }
    }
}

#[test]
fn any_plain_flip_flop_makes_balanced_stages() {
    let whole = SKETCH
        .design(mul(8), &Options::default())
        .stats
        .delay_ns
        .unwrap();
    for flip_flop in [&["S"][..], &["SN"], &["SN", "S"]] {
        let design = Sketch {
            flip_flop,
            ..SKETCH
        }
        .design(mul(8), &with(|options| options.stages = 3));
        assert_eq!(design.stats.registers, count(&design, "state"));
        assert!(design.stats.delay_ns.unwrap() < whole / 3.0 + 0.3);
    }
}

#[test]
fn an_insufficient_library_is_refused_with_what_it_lacks() {
    let plain = Options::default();
    assert!(
        Sketch {
            gates: &[NAND],
            ..SKETCH
        }
        .refusal(&plain)
        .contains("inverter")
    );
    assert!(
        Sketch {
            gates: &[INV, BUF, FULL],
            ..SKETCH
        }
        .refusal(&plain)
        .contains("two-input NAND")
    );
    assert!(
        SKETCH
            .refusal(&with(|options| options.dont_use = vec!["g1".into()]))
            .contains("inverter")
    );
    assert!(
        SKETCH
            .refusal(&with(|options| options.dont_use = vec!["[".into()]))
            .contains("--dont-use needs")
    );
    assert!(
        Sketch {
            flip_flop: &[],
            ..SKETCH
        }
        .refusal(&with(|options| options.stages = 1))
        .contains("flip-flop")
    );
    assert!(
        Sketch {
            header: "\n\narea 3;",
            ..SKETCH
        }
        .refusal(&plain)
        .contains("line 3")
    );
}

#[test]
fn a_library_of_areas_alone_serves_until_a_delay_is_asked_for() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, SKETCH.text().replace("timing", "ignored")).unwrap();
    let mut options = with(|options| options.liberty = Some(file.path().into()));
    options.optimize = Optimize::Delay;
    let design = generate(&mul(5), &options).unwrap();
    assert!(matches!(verdict(&design), Verdict::Proved) && design.stats.delay_ns.is_none());
    options.max_delay_ns = Some(1.0);
    assert!(
        generate(&mul(5), &options)
            .unwrap_err()
            .to_string()
            .contains("no `timing`")
    );
}
