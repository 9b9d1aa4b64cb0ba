//! The mapper, the timing and the energy on tiny logic, whose best answers can be worked out.

pub(crate) mod sketch;

use super::*;
use crate::arithmetic::Trace;
use crate::arithmetic::blocks::full_adder;
use crate::netlist::{Control, Logic, Netlist, PortTimes, Signal};
use crate::targets::cuts::VARIABLES;
use crate::targets::pipeline::Pipeline;
use sketch::{BUF, FULL, INV, NAND, RICH, SKETCH, Sketch};

type Function = fn(&mut Logic, &[Signal]) -> Vec<Signal>;

fn logic(inputs: usize, function: Function) -> Logic {
    let mut logic = Logic::new();
    let inputs = logic.input("x", inputs);
    let outputs = function(&mut logic, &inputs);
    logic.output("y", &outputs);
    logic
}

fn mapper(sketch: Sketch, conditions: &Conditions) -> Mapper {
    Mapper::new(&sketch.library(), &[], conditions).unwrap()
}

fn conditions(driver: Option<&str>, load_ff: Option<f64>, wire_ff: Option<f64>) -> Conditions {
    Conditions {
        driver: driver.map(str::to_owned),
        load_ff,
        wire_ff,
    }
}

/// An AND takes 200 ps as one cell of area 5, or 80 ps as a NAND and an inverter of area 6.
fn with_a_slow_and() -> Mapper {
    let sketch = Sketch::of(&[INV, NAND, ("and", 5, &["A B"])]);
    let mut library = Library::default();
    let text = sketch.text().replace("0.045, 0.545", "0.2, 0.7");
    library.add("slow.lib".as_ref(), text).unwrap();
    Mapper::new(&library, &[], &Conditions::default()).unwrap()
}

fn netlist(mapping: &Mapping) -> Netlist {
    mapping.to_mapped(Supplies::Implied).netlist
}

/// A mapping that computes the logic.
fn map<'a>(mapper: &'a Mapper, logic: &Logic, tradeoff: Tradeoff) -> Mapping<'a> {
    map_timed(mapper, logic, &PortTimes::default(), tradeoff)
}

fn map_timed<'a>(
    mapper: &'a Mapper,
    logic: &Logic,
    times: &PortTimes,
    goal: Tradeoff,
) -> Mapping<'a> {
    let mapping = mapper.map((logic, &Trace::default()), false, times, goal, 16);
    let mapping = mapping.unwrap();
    let inputs = &VARIABLES[..logic.input_bits().count()];
    let found = netlist(&mapping).flatten().simulate(inputs);
    assert_eq!(found, logic.simulate(inputs));
    mapping
}

const AND: Function = |logic, x| vec![logic.and(x[0], x[1])];
const XOR: Function = |logic, x| vec![logic.xor(x[0], x[1])];
const ADDER: Function = |logic, x| <[_; 2]>::from(full_adder(logic, x[0], x[1], x[2])).to_vec();
/// Five NANDs in a row, of which each also reads an input.
const CHAIN: Function = |logic, x| vec![x[1..].iter().fold(x[0], |y, &x| !logic.and(x, y))];

#[test]
fn tiny_logic_gets_its_least_area() {
    let and_or: Function = |logic, x| {
        let terms = [0, 2, 4].map(|pin| logic.and(x[pin], x[pin + 1]));
        let first_two = logic.or(terms[0], terms[1]);
        vec![!logic.or(first_two, terms[2])]
    };
    let nands = &[INV, NAND][..];
    for (gates, inputs, function, area) in [
        (RICH, 2, AND, 6),
        (RICH, 2, XOR, 7),
        (RICH, 3, ADDER, 16),
        (RICH, 6, and_or, 8),
        (nands, 2, XOR, 4 * 3),
        (nands, 3, ADDER, 9 * 3),
        (nands, 6, CHAIN, 5 * 3),
    ] {
        let mapper = mapper(Sketch::of(gates), &Conditions::default());
        let mapping = map(&mapper, &logic(inputs, function), Tradeoff::AREA);
        assert_eq!(mapping.quality.area, f64::from(area));
    }
}

#[test]
fn a_limit_takes_the_quicker_of_two_covers_only_if_it_must() {
    let mapper = with_a_slow_and();
    for (limit, area, delay) in [(0.3, 5.0, 0.2), (0.1, 6.0, 0.08)] {
        let mapping = map(&mapper, &logic(2, AND), Tradeoff::within(limit, 0.05));
        assert_eq!(mapping.quality.area, area);
        assert_eq!(mapping.delay(PathEnd::AtPin), delay);
    }
}

#[test]
fn only_the_path_with_a_late_input_or_an_early_deadline_gets_the_quicker_cover() {
    let mapper = with_a_slow_and();
    let two = logic(4, |l, x| vec![l.and(x[0], x[1]), l.and(x[2], x[3])]);
    for (arrivals, margins, area, delay) in [
        (vec![], vec![], 10.0, 0.2),
        (vec![0.0, 0.0, 0.2], vec![], 11.0, 0.28),
        (vec![], vec![0.2], 11.0, 0.28),
        (vec![0.1], vec![0.1, 0.15], 12.0, 0.28),
    ] {
        let times = PortTimes { arrivals, margins };
        let mapping = map_timed(&mapper, &two, &times, Tradeoff::within(0.3, 0.5));
        let found = (mapping.quality.area, mapping.delay(PathEnd::AtPin));
        assert_eq!(found, (area, delay), "{times:?}");
    }
}

#[test]
fn the_driver_the_load_and_the_wires_each_add_their_delay() {
    let delay = |driver, load_ff, wire_ff| {
        let conditions = conditions(driver, load_ff, wire_ff);
        let mapper = mapper(Sketch::of(&[INV, NAND, BUF]), &conditions);
        map(&mapper, &logic(2, AND), Tradeoff::AREA).delay(PathEnd::AtPin)
    };
    // Two cells of 35 ps, and 5 ps for each femtofarad.
    assert_eq!(delay(None, None, None), 0.080);
    assert_eq!(delay(Some("g3"), None, None), 0.090);
    assert_eq!(delay(None, Some(4.0), None), 0.100);
    assert_eq!(delay(Some("g3"), None, Some(1.0)), 0.100);
}

#[test]
fn an_input_gets_buffers_once_it_has_a_driver() {
    let mut wide = Logic::new();
    let x = wide.input("x", 41);
    let outputs: Vec<_> = x[1..].iter().map(|&bit| !wide.and(x[0], bit)).collect();
    wide.output("y", &outputs);
    let [ideal, driven] = [None, Some("g3")].map(|driver| {
        let conditions = conditions(driver, None, None);
        let mapper = mapper(Sketch::of(&[INV, NAND, BUF]), &conditions);
        let (wide, times) = ((&wide, &Trace::default()), PortTimes::default());
        let mapping = mapper.map(wide, false, &times, Tradeoff::Product(1.0), 20);
        mapping.unwrap().quality
    });
    assert_eq!(ideal.area, 120.0);
    // Without buffers it takes 435 ps, and with six well placed 205 ps. The bound is looser, as the
    // tuner is greedy: it gives each buffer the readers that gain most at that moment, which small
    // designs need to get any, and here it then stops at five buffers and 335 ps.
    assert!(driven.area > 120.0 && driven.delay < 0.34, "{driven:?}");
}

#[test]
fn a_chain_is_cut_in_the_middle_and_its_period_counts_the_flip_flops() {
    let mapper = mapper(Sketch::of(&[INV, NAND]), &Conditions::default());
    let whole = map(&mapper, &logic(6, CHAIN), Tradeoff::AREA);
    let (stages, control) = (2, Control::None);
    let period = Some(Tradeoff::within(0.25, 0.05));
    let staged = mapper
        .pipeline(&whole, Pipeline { stages, control }, period)
        .unwrap();
    // Four NANDs of 45 ps fit before the first flip-flops, and one behind their 110 ps.
    assert_eq!(staged.quality.area, 15.0 + 3.0 * 16.0);
    assert!((staged.delay(PathEnd::AtClock) - (4.0 * 0.045 + 0.05)).abs() < 1e-9);
}

#[test]
fn energy_counts_each_transition_and_each_glitch() {
    let check = |gates, inputs, function, load_ff, exact_fj: f64| {
        let (sketch, conditions) = (Sketch::of(gates), conditions(None, load_ff, None));
        let mapper = mapper(sketch, &conditions);
        let netlist = netlist(&map(&mapper, &logic(inputs, function), Tradeoff::AREA));
        let found = 1e3 * energy_pj(&sketch.library(), &conditions, &netlist).unwrap();
        assert!((found / exact_fj - 1.0).abs() < 0.05, "{found} {exact_fj}");
    };
    // A pin takes 4 fJ. An input changes in half the operations, and an AND in three of eight.
    check(&[INV, NAND], 2, AND, None, 4.0 + 0.375 * (5.0 + 1.0));
    check(&[INV, NAND], 2, AND, Some(10.0), 4.0 + 0.375 * (5.0 + 21.0));
    // The inputs of an adder cell change together, so it does not glitch.
    check(&[INV, NAND, FULL], 3, ADDER, None, 6.0 + 1.0);
    // The second of two XORs hears of one input 65 ps before the others, and passes on both changes.
    let parity: Function = |logic, x| {
        let first = logic.xor(x[0], x[1]);
        vec![logic.xor(first, x[2])]
    };
    let gates = &[INV, NAND, ("xor", 7, &["A^B"][..])];
    check(gates, 3, parity, Some(1.0), 6.0 + 0.5 * 5.0 + 1.0 * 3.0);
}

#[test]
fn a_driver_must_be_a_timed_cell_of_one_output() {
    for (name, words) in [
        ("absent", "not in the library"),
        ("g4", "one output"),
        ("g13", "one output"),
    ] {
        let mapper = Mapper::new(&SKETCH.library(), &[], &conditions(Some(name), None, None));
        let error = mapper.err().unwrap().to_string();
        assert!(error.contains(words), "{error}");
        assert!(error.contains("such as g3"), "{error}");
    }
}
