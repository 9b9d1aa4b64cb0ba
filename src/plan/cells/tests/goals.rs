//! What each goal promises, and the registers and supplies that can be asked for.

use clap::ValueEnum;

use super::designs::{count, mul, with};
use crate::netlist::Control;
use crate::plan::{Method, Optimize, Options, Stats};
use crate::spec::{Op, Signs, Spec};
use crate::targets::cells::tests::sketch::{INV, NAND, SKETCH, Sketch};

fn within(limit: f64) -> Options {
    with(|options| options.max_delay_ns = Some(limit))
}

fn optimized(optimize: Optimize) -> Options {
    with(|options| options.optimize = optimize)
}

/// The number in a refusal that follows these words.
fn number_after(message: &str, words: &str) -> f64 {
    let rest = message.split(words).nth(1).expect(message);
    rest.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn auto_is_never_worse_than_a_method_and_meets_any_limit_that_one_meets() {
    let square = Spec::new(Op::Square, 5, None)
        .unwrap()
        .with_signs(Signs::Signed)
        .unwrap();
    type Figure = fn(&Stats) -> Option<f64>;
    let goals: [(Spec, Optimize, Figure); 4] = [
        (mul(4), Optimize::Area, |x| x.area),
        (square, Optimize::Delay, |x| Some(x.area? * x.delay_ns?)),
        (mul(3), Optimize::Speed, |x| x.delay_ns),
        (mul(2), Optimize::Energy, |x| x.energy_pj),
    ];
    for (spec, optimize, figure) in goals {
        let by = |&method: &Method| {
            SKETCH
                .design(
                    spec,
                    &Options {
                        method,
                        ..optimized(optimize)
                    },
                )
                .stats
        };
        let all: Vec<_> = Method::value_variants().iter().map(by).collect();
        assert!(
            all.iter().all(|other| figure(&all[0]) <= figure(other)),
            "{optimize}: {all:?}"
        );
        let delays = all.iter().filter_map(|stats| stats.delay_ns);
        SKETCH.design(spec, &within(delays.fold(f64::INFINITY, f64::min)));
    }
}

#[test]
fn a_looser_limit_gives_no_larger_design_and_an_impossible_one_names_the_best() {
    let of_rows = |options| Options {
        method: Method::Booth,
        ..options
    };
    let design = |options| SKETCH.design(mul(6), &of_rows(options)).stats;
    let least = number_after(&SKETCH.refusal(&of_rows(within(0.01))), "takes ");
    let [smallest, fast] = [Optimize::Area, Optimize::Delay].map(|x| design(optimized(x)));
    let slowest = smallest.delay_ns.unwrap();
    let areas = [0.0, 0.1, 0.2, 0.4, 0.7, 1.0].map(|share| {
        let limit = least + share * (slowest - least) + 1e-9;
        let stats = design(within(limit));
        assert!(stats.delay_ns.unwrap() <= limit);
        stats.area
    });
    assert!(
        least < 0.75 * slowest && areas.is_sorted_by(|x, y| x >= y),
        "{areas:?}"
    );
    assert!(areas[0] > areas[5] && areas[5] <= smallest.area);
    assert!(design(within(fast.delay_ns.unwrap())).area <= fast.area);
}

#[test]
fn a_period_takes_the_fewest_stages_that_meet_it() {
    let clocked = |period, stages| Options {
        period_ns: Some(period),
        method: Method::And,
        stages,
        ..Options::default()
    };
    for (period, stages) in [(5.0, 1), (0.7, 2)] {
        let stats = SKETCH.design(mul(6), &clocked(period, 0)).stats;
        assert!(
            stats.latency == stages && stats.period_ns <= Some(period),
            "{stats:?}"
        );
    }
    assert!(number_after(&SKETCH.refusal(&clocked(0.7, 1)), "needs ") > 0.7);
    // A flip-flop alone takes 160 ps.
    assert!(number_after(&SKETCH.refusal(&clocked(0.1, 0)), "needs ") > 0.16);
}

#[test]
fn any_flip_flop_serves_with_and_without_stalls() {
    let kinds = [
        (&["S"][..], "next_state : D;"),
        (&["SN"], "next_state : !D;"),
        (&["SN", "S"], "next_state : D; clear : !A; preset : B;"),
        (&["S"], "next_state : D E + S !E;"),
        (&["SN"], "next_state : A (D !E + S E);"),
    ];
    for (flip_flop, next) in kinds {
        for control in [Control::None, Control::Enable, Control::Handshake] {
            let options = Options {
                stages: 2,
                control,
                method: Method::And,
                ..Options::default()
            };
            let header = "default_max_fanout : 5;";
            let design = Sketch {
                flip_flop,
                next,
                header,
                ..SKETCH
            }
            .design(mul(3), &options);
            assert_eq!(design.stats.registers, count(&design, "state"));
            assert!(design.notes.is_empty(), "{next}: {:?}", design.notes);
        }
    }
    let next = "next_state : D; clear : !A;";
    let untied = Sketch {
        next,
        ..Sketch::of(&[INV, NAND])
    };
    assert!(untied.refusal(&with(|x| x.stages = 1)).contains("tie cell"));
}

#[test]
fn supplies_are_connected_only_when_asked_for() {
    let supplies = |power_pins| {
        let design = SKETCH.design(mul(2), &with(|x| x.power_pins = power_pins));
        design.netlist.kinds()[0].supplies.clone()
    };
    let wanted = [("UP", "UP"), ("WELL", "UP"), ("DOWN", "DOWN")];
    assert_eq!(
        supplies(true),
        wanted.map(|(pin, port)| (pin.into(), port.into()))
    );
    assert!(supplies(false).is_empty());
}

#[test]
fn a_late_addend_costs_less_than_the_same_delay_of_every_input() {
    let spec = Spec::new(Op::Mac, 10, None).unwrap();
    let fast = SKETCH.design(spec, &optimized(Optimize::Delay)).stats;
    let late = fast.delay_ns.unwrap() / 4.0;
    let with_late = |names: &[&str]| {
        let mut options = within(5.0 * late);
        options.arrivals = names.iter().map(|&name| (name.into(), late)).collect();
        SKETCH.design(spec, &options).stats
    };
    let (addend, all) = (with_late(&["c"]), with_late(&["a", "b", "c"]));
    assert!(addend.area < all.area && addend.delay_ns <= Some(5.0 * late));
    assert!(all.delay_ns > Some(4.0 * late) && all.delay_ns <= Some(5.0 * late));
}
