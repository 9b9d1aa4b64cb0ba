//! Proves that a module of the edited sources is the module whose splices were proved.
//!
//! Both become logic in one hashed model, in which ports, registers and the outputs of instances are
//! free signals by their names. All that can be seen must then have the very same signal in both.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCell, RtlModule, plain};
use crate::netlist::Signal;
use crate::netlist::order::cone;
use crate::replace::design::{Model, Shared};

/// Something that can be seen of a module, and the signals that it takes.
type Fact = (String, Vec<Signal>);

/// The name of something that differs. `is_new` tells the names of the new modules.
pub(crate) fn difference(
    spliced: &RtlModule,
    edited: &RtlModule,
    is_new: &dyn Fn(&str) -> bool,
) -> Option<String> {
    let mut shared = Shared::default();
    let [old, new] = [spliced, edited].map(|module| {
        let module = comparable(module, is_new);
        Model::hashed(&BitGraph::new(&module), &mut shared, facts)
    });
    // The edited module may keep a register for a value that only replaced expressions read.
    let missing = old[0]
        .symmetric_difference(&new[0])
        .chain(old[1].difference(&new[1]));
    missing
        .map(|fact| fact.0.split(' ').next().unwrap_or_default().to_owned())
        .next()
}

/// A new instance becomes an operation, whose results then depend only on its module and its operands.
/// A wire that only an instance drives is named after its pin.
fn comparable(module: &RtlModule, is_new: &dyn Fn(&str) -> bool) -> RtlModule {
    let mut module = module.with_ranked_blocks();
    for cell in module
        .cells
        .iter_mut()
        .filter(|cell| is_new(plain(&cell.kind)))
    {
        let pins = cell.pins.iter().sorted();
        let [a, y] = ['x', 'y'].map(|first| {
            pins.clone()
                .filter(|(pin, _)| plain(pin).starts_with(first))
                .flat_map(|(_, bits)| bits.clone())
                .collect_vec()
        });
        let widths = pins
            .map(|(pin, bits)| format!("{pin}{}", bits.len()))
            .join("");
        *cell = RtlCell::operation(&format!("${}{widths}", cell.kind), &[("A", &a), ("Y", &y)]);
    }
    for cell in module
        .cells
        .iter()
        .filter(|cell| cell.is_instance())
        .sorted_by_key(|cell| &cell.name)
    {
        for (pin, bits) in cell.pins.iter().sorted() {
            for (position, wire) in bits.iter().filter_map(|bit| bit.wire()).enumerate() {
                if std::mem::take(&mut module.wires[wire].is_internal) {
                    module.wires[wire].name = format!("{}:{pin}:{position}", cell.name);
                }
            }
        }
    }
    module
}

/// What the outside sees, and what each bit of a register takes if the outside can ever see that bit.
fn facts(model: &mut Model) -> [BTreeSet<Fact>; 2] {
    let (graph, mut seen, mut stored) = (model.graph, BTreeSet::new(), BTreeSet::new());
    let module = graph.module;
    let name = |bit: RtlBit| match bit {
        RtlBit::Wire(wire, position) => {
            format!("{} {position}", plain(&module.wires[wire as usize].name))
        }
        constant => format!("{constant:?}"),
    };
    for bit in
        module.bits_of(|wire| wire.is_port() || wire.attributes.is_set("keep") && !wire.is_internal)
    {
        seen.insert((name(bit), vec![model.value(bit)]));
    }
    // A bit on a bus or on a loop is a free signal, so its drivers must be compared too.
    for (&bit, &source) in module
        .connections
        .iter()
        .flat_map(|(driven, driver)| driven.iter().zip(driver))
    {
        let value = model.value(source);
        seen.extend((model.value(bit) != value).then(|| (name(bit), vec![value])));
    }
    let is_live = cone(graph.len(), graph.visible(), |node| {
        graph.fanins(node).iter().copied()
    });
    for cell in &module.cells {
        let pins = cell
            .pins
            .iter()
            .filter(|(pin, _)| !cell.drives(pin))
            .sorted();
        if cell.is_register() {
            let outputs = cell.pin("Q").iter().enumerate();
            for (position, &output) in
                outputs.filter(|(_, bit)| graph.node(**bit).is_some_and(|node| is_live[node]))
            {
                let own = |bits: &[RtlBit]| {
                    bits.get(if bits.len() == 1 { 0 } else { position })
                        .copied()
                };
                let settings = cell
                    .parameters
                    .0
                    .iter()
                    .sorted()
                    .map(|(key, _)| key.rsplit('\\').next().unwrap_or(key));
                let settings = settings.filter(|&key| key != "WIDTH").map(|key| {
                    match key.ends_with("VALUE") {
                        true => cell.parameters.bits(key).and_then(|bits| own(&bits)),
                        false => Some(cell.parameters.is_set(key).into()),
                    }
                });
                let label = format!(
                    "{} {} {:?} {:?}",
                    name(output),
                    cell.kind,
                    settings.collect_vec(),
                    module.initial_value(output)
                );
                stored.insert((
                    label,
                    pins.clone()
                        .filter_map(|(_, bits)| Some(model.value(own(bits)?)))
                        .collect(),
                ));
            }
        } else if cell.has_effect()
            || cell
                .outputs()
                .any(|bit| graph.driver(bit) == Driver::Several)
        {
            let label = if cell.is_instance() {
                plain(&cell.name).to_owned()
            } else {
                cell.signature()
            };
            seen.insert((
                label,
                pins.flat_map(|(_, bits)| model.values(bits)).collect(),
            ));
        }
    }
    [seen, stored]
}
