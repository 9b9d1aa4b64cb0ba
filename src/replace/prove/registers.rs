//! What is proved about registers: that some bits are constant or equal, and that a rank only delays.

use rustc_hash::FxHashMap;

use crate::netlist::{Signal, order::cone};
use crate::proof::Solver;
use crate::replace::design::{Assumption, BitGraph, Driver, Model, RtlBit, RtlCell, plain};

/// The model under those `hints` that hold by induction. Each says that a register's bit always
/// equals a constant, or the bit of another register about which there is no hint.
pub(super) fn model_with_facts<'g>(
    graph: &'g BitGraph<'g>,
    hints: &[(RtlBit, RtlBit)],
) -> Model<'g> {
    let mut facts = hints.to_vec();
    loop {
        let assumptions = facts
            .iter()
            .map(|&(bit, other)| (bit, Assumption::Equal(other)));
        let assumptions: FxHashMap<_, _> = assumptions.collect();
        let (mut model, count) = (Model::new(graph, &assumptions), facts.len());
        facts.retain(|&(bit, other)| {
            !assumptions.contains_key(&other) && stays_equal(&mut model, bit, other) == Some(true)
        });
        if facts.len() == count {
            return model;
        }
    }
}

/// Whether both start alike, and load equal values at the same times.
fn stays_equal(model: &mut Model, bit: RtlBit, other: RtlBit) -> Option<bool> {
    let own = RegisterBit::of(model, bit)?;
    let Some(level) = other.level() else {
        return Some(own == RegisterBit::of(model, other)?);
    };
    Some(
        own.loads.iter().all(|&value| value == level.into())
            && [other, RtlBit::UNDEFINED].contains(&own.initial),
    )
}

/// All that decides what one bit of a register holds.
#[derive(PartialEq)]
struct RegisterBit<'m> {
    kind: &'m str,
    /// The clock, the enable and the resets, each inverted if it is active low.
    controls: Vec<(&'m str, Signal)>,
    /// The data, and the value of each reset.
    loads: Vec<Signal>,
    initial: RtlBit,
}

impl<'m> RegisterBit<'m> {
    fn of(model: &mut Model<'m>, bit: RtlBit) -> Option<Self> {
        let (cell, position) =
            register(model.graph, bit).filter(|(cell, _)| cell.pin("SET").is_empty())?;
        let names = ["CLK", "EN", "ARST", "SRST", "ALOAD"].into_iter();
        let controls = names
            .filter_map(|pin| Some((pin, active(model, cell, pin)?)))
            .collect();
        let resets =
            ["ARST_VALUE", "SRST_VALUE"].map(|name| cell.parameters.bits(name).unwrap_or_default());
        let loads = [cell.pin("D"), cell.pin("AD"), &resets[0], &resets[1]];
        let RtlBit::Wire(wire, place) = bit else {
            return None;
        };
        Some(Self {
            kind: plain(&cell.kind),
            controls,
            loads: loads
                .iter()
                .filter_map(|bits| Some(model.value(*bits.get(position)?)))
                .collect(),
            initial: model.graph.module.wires[wire as usize].initial_value(place as usize),
        })
    }
}

fn register<'m>(graph: &BitGraph<'m>, bit: RtlBit) -> Option<(&'m RtlCell, usize)> {
    let Driver::Cell(cell, position) = graph.driver(bit) else {
        return None;
    };
    let cell = &graph.module.cells[cell];
    // One of Yosys's single gates has its settings in its name.
    (cell.is_register() && !cell.kind.starts_with("$_")).then_some((cell, position))
}

/// When a control pin is active, if the cell has it.
fn active(model: &mut Model, cell: &RtlCell, pin: &str) -> Option<Signal> {
    let is_active_high = cell.parameters.is_set(&format!("{pin}_POLARITY"));
    Some(model.value(*cell.pin(pin).first()?) ^ !is_active_high)
}

/// The net whose value a register's bit takes at each rising edge of `clock` while `enable` is 1.
/// It must keep its value at all other times.
pub(super) fn delayed_net(
    model: &mut Model,
    solver: &mut Solver,
    bit: RtlBit,
    clock: Signal,
    enable: Signal,
) -> Option<RtlBit> {
    let (cell, position) =
        register(model.graph, bit).filter(|(cell, _)| cell.is_plain_register())?;
    active(model, cell, "CLK").filter(|&own| own == clock)?;
    let (data, output) = (model.value(cell.pin("D")[position]), model.value(bit));
    let loads = active(model, cell, "EN").unwrap_or(Signal::TRUE);
    let next = model.logic.mux(loads, data, output);

    let fanins = |node| {
        model
            .logic
            .gate(node)
            .fanins()
            .into_iter()
            .flatten()
            .map(Signal::node)
    };
    let [in_data, in_enable] =
        [data, enable].map(|signal| cone(model.logic.len(), [signal.node()], fanins));
    let sources = (0..in_data.len())
        .filter(|&node| in_data[node])
        .map(Signal::of);
    let mut sources: Vec<_> = sources
        .filter_map(|signal| Some((signal, *model.origins.get(&signal)?)))
        .collect();
    sources.sort_by_key(|(signal, _)| in_enable[signal.node()]);
    sources.into_iter().find_map(|(source, net)| {
        let expected = model.logic.mux(enable, source, output);
        let differs = model.logic.xor(next, expected);
        solver
            .is_impossible(&model.logic, &[differs])
            .then_some(net)
    })
}
