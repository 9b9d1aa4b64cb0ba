//! Small designs of gates, in which each gate takes one level.

use itertools::Itertools;

use super::*;
use crate::formats::rtlil::parse;
use crate::spec::{Formula, Signs};

/// Each cell is `KIND OUTPUT INPUT...`, and the inputs of a register are its data and its clock.
fn design(cells: &str) -> MappedDesign {
    let mut text =
        "module \\box\nwire input 1 \\a\nwire output 2 \\p\nend\nmodule \\m\n".to_owned();
    text += "wire input 1 \\i\nwire input 2 \\fast\nwire input 3 \\slow\nwire output 4 \\o\n";
    text.extend(
        "r s t u v w x y"
            .split(' ')
            .map(|name| format!("wire \\{name}\n")),
    );
    for (index, cell) in cells.split(", ").enumerate() {
        let (kind, nets) = cell.split_once(' ').unwrap();
        let (kind, pins) = match kind {
            "rise" => ("$_DFF_P_", "Q D C"),
            "fall" => ("$_DFF_N_", "Q D C"),
            "box" => ("\\box", "p a"),
            _ => ("$_AND_", "Y A B"),
        };
        let pins = pins
            .split(' ')
            .zip(nets.split(' '))
            .map(|(pin, net)| format!("connect \\{pin} \\{net}\n"));
        text += &format!("cell {kind} ${index}\n{}end\n", String::from_iter(pins));
    }
    let design = parse(&(text + "end\n")).unwrap();
    MappedDesign::of_module(&design, &design.modules[1])
}

fn clocks(sdc: &str) -> Clocks {
    let mut clocks = Clocks::default();
    clocks.read_text(sdc, "x.sdc").unwrap();
    clocks
}

fn periods(cells: &str, sdc: &str) -> String {
    let graph = TimingGraph::new(&design(cells), &Technology::Gates, |_| false);
    let paths = Analysis::new(&graph, &clocks(sdc)).critical_paths(&[]);
    paths
        .iter()
        .map(|(group, path)| format!("{group}: {} {}-{}", path.period, path.from, path.to))
        .join("; ")
}

const TWO_CLOCKS: &str =
    "rise r i fast, and u r r, and v u u, rise s v fast, and w s s, rise t w slow, and o t t";

#[test]
fn each_clock_has_its_own_paths() {
    assert_eq!(
        periods(TWO_CLOCKS, ""),
        "fast: 2 r-s; fast at the ports: 0 i-r; slow at the ports: 1 t-o; fast to slow: 1 s-t"
    );
    assert_eq!(
        periods("rise r r fast, and u r r, fall s u fast", ""),
        "fast: 2 r-s"
    );
}

#[test]
fn constraints_change_what_each_path_needs() {
    let sdc = "# Clocks\nset p 4; create_clock -name f -period $p [get_ports fast]\n\
        create_clock -period [expr {$p * (1 + 1)}] slow\n\
        set_input_delay -clock f -max [expr $p/8] \\\n [remove_from_collection [all_inputs] [get_ports fast]]\n\
        set_output_delay 2 -clock [get_clocks slow] [get_ports {o}]\n\
        set_multicycle_path 4 -setup -from [get_pins r_reg/Q] -to [get_cells s*]\n\
        set_multicycle_path 3 -hold -from r\nset_max_fanout 8 top\n\
        set_clock_groups -asynchronous -group f -group {slow}";
    assert_eq!(
        periods(TWO_CLOCKS, sdc),
        "f: 0.5 r-s; f at the ports: 0.5 i-r; slow at the ports: 3 t-o"
    );
    let read = clocks(sdc);
    assert_eq!(read.asked(&Group::Inner("slow".into())), Some(8.0));
    assert_eq!(
        read.ignored,
        [
            "x.sdc:8: set_multicycle_path is ignored",
            "x.sdc:9: set_max_fanout is ignored"
        ]
    );
    assert!(!periods(TWO_CLOCKS, "set_false_path -to [get_ports o]").contains("t-o"));
}

#[test]
fn a_broken_file_of_constraints_is_refused_with_its_line() {
    for (text, fault) in [
        (
            "\ncreate_clock -period fast clk",
            "x.sdc:2: expected a number",
        ),
        ("create_clock -period 0 clk", "positive"),
        ("create_clock -period $p clk", "p is not set"),
        ("set_load 1 [all_outputs", "never closed"),
        ("set p [expr sqrt(2)]", "more than numbers"),
        (&"[a ".repeat(99), "nest at most"),
    ] {
        let error = Clocks::default()
            .read_text(text, "x.sdc")
            .unwrap_err()
            .to_string();
        assert!(error.contains(fault), "{error}");
    }
}

#[test]
fn a_black_box_gets_the_time_that_the_rest_leaves() {
    let design = design("and u i i, box v u, and w v v, box x w, and y x x, and o y y");
    let graph = TimingGraph::new(&design, &Technology::Gates, |cell| cell.kind == "box");
    assert_eq!(graph.chains(&[1.0, 2.0]), [[1.0, 2.0], [3.0, 0.0]]);
    let formula = Formula::parse("a", 1, Signs::Unsigned, &[]).unwrap();
    let (clocks, limits) = (
        Clocks::default(),
        Limits([(Group::Ports(String::new()), 10.0)].into()),
    );
    let windows = Analysis::new(&graph, &clocks).windows(&[1.0, 2.0], &limits, |_| {
        [formula.inputs(), formula.outputs()]
    });
    let lengths = windows.iter().flatten().map(Window::length).collect_vec();
    assert_eq!(lengths, [Some(4.0), Some(5.0)]);
}
