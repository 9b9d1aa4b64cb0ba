//! Depth limits against the peers, and pipelines.

use crate::netlist::Netlist;
use crate::plan::{Design, Method, Optimize, Options, Target, generate};
use crate::spec::{Op, Spec};

/// Widths, and the gates and depth of each design of cirbo, Yosys and multgen at that width.
const PEERS: [(usize, [(usize, u32); 7]); 3] = [
    (
        16,
        [
            (1303, 175),
            (1303, 192),
            (1488, 60),
            (1379, 65),
            (1408, 61),
            (1543, 31),
            (1678, 29),
        ],
    ),
    (
        32,
        [
            (5423, 660),
            (4789, 259),
            (6181, 110),
            (5159, 130),
            (5888, 125),
            (6260, 38),
            (6632, 36),
        ],
    ),
    (
        64,
        [
            (22_111, 2400),
            (16_158, 381),
            (24_989, 168),
            (19_829, 235),
            (24_064, 253),
            (25_009, 44),
            (25_954, 42),
        ],
    ),
];

fn fastest(spec: Spec, stages: u32) -> Design {
    generate(
        &spec,
        &Options {
            optimize: Optimize::Delay,
            stages,
            ..Options::default()
        },
    )
    .unwrap()
}

fn within(n: usize, depth: u32) -> crate::Result<Design> {
    generate(
        &Spec::mul(n, n)?,
        &Options {
            max_depth: Some(depth),
            ..Options::default()
        },
    )
}

/// For each output that is not constant, the registers on every path to it.
fn latencies(netlist: &Netlist) -> Vec<u32> {
    let mut ranks = vec![None, None];
    ranks.extend(netlist.input_bits().map(|_| Some(0)));
    for cell in netlist.cells() {
        let mut inputs: Vec<u32> = cell
            .inputs
            .iter()
            .filter_map(|net| ranks[net.index()])
            .collect();
        inputs.dedup();
        assert_eq!(
            inputs.len(),
            1,
            "the paths to a cell differ in their registers"
        );
        ranks.push(Some(inputs[0] + u32::from(cell.kind.is_register())));
    }
    netlist
        .output_bits()
        .filter_map(|net| ranks[net.index()])
        .collect()
}

#[test]
fn at_each_peers_depth_there_are_15_percent_fewer_gates() {
    for (n, peers) in PEERS {
        for (gates, depth) in peers {
            let ours = within(n, depth).unwrap().stats;
            assert!(
                ours.depth <= depth && 100 * ours.gates <= 85 * gates,
                "{n} bits at {depth}: {ours:?}"
            );
        }
    }
}

#[test]
fn a_level_less_than_the_smallest_design_costs_few_gates() {
    assert!(within(16, 65).unwrap().stats.gates <= 1049);
}

#[test]
fn the_least_depth_is_below_every_peers_and_less_is_refused() {
    for (n, peers) in PEERS {
        let least = fastest(Spec::mul(n, n).unwrap(), 0).stats.depth;
        assert!(peers.iter().all(|&(_, depth)| least < depth));
        assert_eq!(within(n, least).unwrap().stats.depth, least);
        let refusal = within(n, least - 1).unwrap_err().to_string();
        assert!(
            refusal.contains(&format!("the least is {least}")),
            "{refusal}"
        );
    }
}

#[test]
fn tiny_designs_are_annealed_to_their_depth() {
    for spec in [Spec::new(Op::Square, 4, None), Spec::mul(3, 2)] {
        let options = Options {
            max_depth: Some(4),
            ..Options::default()
        };
        let stats = generate(&spec.unwrap(), &options).unwrap().stats;
        assert!(stats.depth <= 4 && stats.gates <= 13, "{stats:?}");
    }
}

#[test]
fn no_goal_loses_to_a_method_or_to_another_goal() {
    let specs = [
        Spec::mul(3, 3),
        Spec::mul(7, 6),
        Spec::new(Op::Square, 5, None),
        Spec::new(Op::Mac, 2, None),
    ];
    for spec in specs.map(Result::unwrap) {
        for target in [Target::Gates, Target::Aig] {
            let stats = |method, optimize, max_depth| {
                let options = Options {
                    method,
                    optimize,
                    max_depth,
                    target,
                    ..Options::default()
                };
                generate(&spec, &options).unwrap().stats
            };
            let [small, fast] =
                [Optimize::Area, Optimize::Delay].map(|goal| stats(Method::Auto, goal, None));
            for &method in <Method as clap::ValueEnum>::value_variants() {
                let rival = stats(method, Optimize::Area, None);
                assert!(
                    small.gates <= rival.gates && fast.depth <= rival.depth,
                    "{spec:?} {method}"
                );
            }
            for rival in [small, fast] {
                let within = stats(Method::Auto, Optimize::Area, Some(rival.depth));
                assert!(
                    within.depth <= rival.depth && within.gates <= rival.gates,
                    "{spec:?} {target}"
                );
            }
        }
    }
}

#[test]
fn stages_divide_the_depth_evenly() {
    let spec = Spec::mul(32, 32).unwrap();
    let whole = fastest(spec, 0).stats;
    for stages in [1, 2, 4, 7, 40] {
        let design = fastest(spec, stages);
        assert_eq!(design.stats.depth, whole.depth.div_ceil(stages));
        assert_eq!(
            (design.stats.gates, design.stats.latency),
            (whole.gates, stages)
        );
        assert_eq!(latencies(&design.netlist), [stages; 64]);
    }
}

#[test]
fn a_boundary_takes_the_narrowest_place() {
    // The boundary in the count of 7 bits is narrower than its inputs.
    let options = Options {
        stages: 2,
        ..Options::default()
    };
    let design = generate(&Spec::new(Op::Popcount, 7, None).unwrap(), &options).unwrap();
    assert!(design.stats.registers < 7 + 3, "{:?}", design.stats);
}

#[test]
fn a_constant_output_needs_no_register() {
    let options = Options {
        stages: 1,
        ..Options::default()
    };
    let square = generate(&Spec::new(Op::Square, 2, None).unwrap(), &options).unwrap();
    assert_eq!(
        (square.formula.outputs()[0].width, square.stats.registers),
        (4, 3)
    );
}
