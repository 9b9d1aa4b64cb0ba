//! Tiny netlists whose best pipelines are known.

use super::{Period, Pin, Pipeline};
use crate::netlist::{Cell, CellKind, Clocked, Control, Generic, Logic, Net, Netlist};
use crate::targets::Mapped;

/// XORs of the listed nets, of which 2, 3, ... are the `inputs`. The last cell is the output.
fn parity(inputs: usize, cells: &[&[usize]]) -> Mapped {
    let mut logic = Logic::new();
    logic.input("a", inputs);
    let mut mapped = Mapped::new(&logic);
    let mut last = Net::FALSE;
    for nets in cells {
        let table = 0x6996 & ((1 << (1 << nets.len())) - 1);
        let kind = mapped.netlist.kind(CellKind::table(nets.len(), table));
        let nets: Vec<_> = nets.iter().copied().map(Net::at).collect();
        last = mapped.add(kind, &nets, &[None]);
    }
    mapped.netlist.output("p", vec![last]);
    mapped
}

fn unit(_: &Cell, _: usize) -> Pin {
    Pin {
        delay: 1,
        is_glued: false,
    }
}

fn plain(stages: u32) -> Pipeline {
    let control = Control::None;
    Pipeline { stages, control }
}

/// The most cells in a stage, and the number of registers.
fn figures(Mapped { netlist, .. }: Mapped) -> (u32, usize) {
    let registers = netlist.cells().filter(|cell| cell.kind.is_register());
    (netlist.depth(|_| 1), registers.count())
}

#[test]
fn a_chain_is_cut_into_equal_parts() {
    let chain = parity(1, &[&[2], &[3], &[4], &[5], &[6], &[7]]);
    for (stages, depth) in [(1, 6), (2, 3), (3, 2), (4, 2), (6, 1), (9, 1)] {
        let staged = plain(stages).build(&chain, &unit, &Generic::Tables);
        assert_eq!(figures(staged), (depth, stages as usize));
    }
}

#[test]
fn a_boundary_moves_to_the_fewest_nets_that_the_period_allows() {
    // Three levels in two stages leave a choice: cut after the first level, or after the second.
    let narrow_first = parity(3, &[&[2, 3, 4], &[5], &[5], &[5], &[6, 7, 8]]);
    let narrow_second = parity(3, &[&[2], &[3], &[4], &[5, 6, 7], &[8]]);
    for mapped in [narrow_first, narrow_second] {
        let staged = plain(2).build(&mapped, &unit, &Generic::Tables);
        assert_eq!(figures(staged), (2, 2));
    }
}

#[test]
fn slack_in_the_period_buys_fewer_registers() {
    let mapped = parity(2, &[&[2], &[3], &[4], &[5], &[6, 7], &[8]]);
    let within = |period| figures(plain(2).build_within(&mapped, &unit, &Generic::Tables, period));
    let (tight, loose) = ((2, 3), (3, 2));
    assert_eq!([0, 3].map(Period::Within).map(within), [tight, loose]);
    assert_eq!([1.4, 1.5].map(Period::Relaxed).map(within), [tight, loose]);
}

#[test]
fn no_register_stands_before_a_glued_pin() {
    let chain = parity(1, &[&[2], &[3], &[4], &[5]]);
    let pin = |cell: &Cell, _| Pin {
        delay: 1,
        is_glued: cell.inputs[0] == Net::at(4),
    };
    assert_eq!(
        figures(plain(2).build(&chain, &pin, &Generic::Tables)),
        (3, 2)
    );
}

fn wire_in_two_stages(control: Control) -> Netlist {
    let pipeline = Pipeline { stages: 2, control };
    pipeline
        .build(&parity(1, &[&[2]]), &unit, &Generic::Gates)
        .netlist
}

#[test]
fn an_enable_holds_every_stage() {
    let mut run = Clocked::new(&wire_in_two_stages(Control::Enable));
    let cycles = [[5, !0], [9, 0], [6, !0], [9, 0], [0, !0], [0, !0]];
    assert_eq!(
        cycles.map(|inputs| run.step(&inputs)[0]),
        [0, 0, 0, 5, 5, 6]
    );
}

#[test]
fn a_handshake_fills_the_pipeline_and_then_waits() {
    let mut run = Clocked::new(&wire_in_two_stages(Control::Handshake));
    // `a`, `rst`, `in_valid` and `out_ready`, and then `p`, `in_ready` and `out_valid`.
    let cycles = [
        ([1, 0, 1, 0], [0, 1, 0]),
        ([0, 0, 1, 0], [0, 1, 0]),
        ([1, 0, 1, 0], [1, 0, 1]),
        ([1, 0, 1, 1], [1, 1, 1]),
        ([0, 1, 0, 0], [0, 1, 0]),
        ([0, 0, 0, 0], [1, 1, 0]),
        ([0, 0, 0, 0], [0, 1, 0]),
    ];
    for (inputs, outputs) in cycles {
        let found: Vec<_> = run.step(&inputs).iter().map(|word| word & 1).collect();
        assert_eq!(found, outputs, "{inputs:?}");
    }
}
