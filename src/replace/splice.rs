//! The edit that puts an instance in the place of a site's cells.

use rustc_hash::{FxHashMap, FxHashSet};

use super::hierarchy::fresh;
use super::nets::{ModuleNets, Terminal};
use super::parse;
use super::retime::Active;
use super::rtlil::{RtlBit, RtlCell, RtlModule, RtlWire, Settings, constant_text, plain};
use super::site::{Interface, Site};
use crate::netlist::{CLOCK, Control};

/// What leaves a module, and what joins it.
#[derive(Clone, Default)]
pub(super) struct Splice {
    pub removed_cells: Vec<usize>,
    /// The `D` pins of the register bits that leave.
    pub removed_registers: Vec<Terminal>,
    /// The index of the first new wire in the module, after those of earlier splices.
    first_wire: usize,
    wires: Vec<RtlWire>,
    /// In an order in which each reads only earlier ones. The instance is the last.
    pub cells: Vec<RtlCell>,
    /// Each is a net of the module, and its new driver.
    pub connections: Vec<(RtlBit, RtlBit)>,
}

impl Splice {
    /// Puts an instance of `module` at the site, once the `earlier` splices have been made.
    pub fn new(
        nets: &ModuleNets,
        site: &Site,
        interface: &Interface,
        module: &str,
        earlier: &[Self],
    ) -> Self {
        let mut splice = Self {
            removed_cells: site.cells().collect(),
            first_wire: earlier.last().map_or(nets.module.wires.len(), |last| {
                last.first_wire + last.wires.len()
            }),
            ..Self::default()
        };
        let stem = fresh(&format!("mulsmith{}", earlier.len()), |stem| {
            let wires = nets.module.wires.iter().map(|wire| &wire.name);
            let mut names = wires.chain(nets.module.cells.iter().map(|cell| &cell.name));
            names.any(|name| plain(name).starts_with(stem))
        });
        let mut instance = RtlCell {
            kind: format!("\\{module}"),
            name: format!("\\{stem}"),
            ..RtlCell::default()
        };
        if let Some(source) = nets.cell(site.members[0].sum.root()).attributes.raw("src") {
            instance.attributes.set("src", source);
        }
        let mut connect = |pin: &str, bits| instance.pins.push((format!("\\{pin}"), bits));

        for (bus, input) in interface.formula.inputs().iter().zip(&interface.inputs) {
            connect(&bus.name, input.nets.clone());
        }
        if let Some(clocking) = site.members[0].outlet.clocking {
            connect(CLOCK, vec![clocking.clock]);
            if let Some((enable, active)) = clocking.enable {
                let enable = match active {
                    Active::High => enable,
                    Active::Low => splice.invert(enable, &stem),
                };
                connect(Control::Enable.inputs()[0], vec![enable]);
            }
        }
        for (bus, member) in interface.formula.outputs().iter().zip(&site.members) {
            let result = splice.wire(format!("\\{stem}_{}", bus.name), bus.width);
            let sign = if bus.signed {
                result[bus.width - 1]
            } else {
                RtlBit::ZERO
            };
            let driver = |bit: usize| {
                result
                    .get(bit - interface.lowest_bit)
                    .copied()
                    .unwrap_or(sign)
            };
            let ends = member.outlet.nets.iter();
            splice
                .connections
                .extend(ends.map(|&(net, bit)| (net, driver(bit))));
            splice.removed_registers.extend(&member.outlet.registers);
            connect(&bus.name, result);
        }
        splice.cells.push(instance);
        splice
    }

    fn wire(&mut self, name: String, width: usize) -> Vec<RtlBit> {
        self.wires.push(RtlWire::new(name, width, ""));
        RtlBit::of_wire(self.first_wire + self.wires.len() - 1, width)
    }

    fn invert(&mut self, net: RtlBit, stem: &str) -> RtlBit {
        let inverse = self.wire(format!("\\{stem}_en"), 1)[0];
        let mut parameters = Settings::default();
        for (name, value) in [("A_SIGNED", 0), ("A_WIDTH", 1), ("Y_WIDTH", 1)] {
            parameters.set(name, value);
        }
        self.cells.push(RtlCell {
            kind: "$not".to_owned(),
            name: format!("${stem}$not"),
            parameters,
            pins: vec![
                ("\\A".to_owned(), vec![net]),
                ("\\Y".to_owned(), vec![inverse]),
            ],
            ..RtlCell::default()
        });
        inverse
    }
}

/// The module after all its splices.
pub(super) fn apply(nets: &ModuleNets, splices: &[Splice]) -> RtlModule {
    let mut module = nets.module.clone();
    let mut removed: FxHashSet<_> = splices
        .iter()
        .flat_map(|s| s.removed_cells.clone())
        .collect();
    let mut moved = FxHashMap::<usize, FxHashSet<usize>>::default();
    for pin in splices.iter().flat_map(|splice| &splice.removed_registers) {
        moved.entry(pin.cell).or_default().insert(pin.position);
        let output = nets.net(nets.cell(pin.cell).pin("Q")[pin.position]);
        for &(wire, position) in nets.wires_on(output) {
            forget_initial_value(&mut module.wires[wire], position);
        }
    }
    for (index, positions) in moved {
        let register = &mut module.cells[index];
        for (_, bits) in
            (register.pins.iter_mut()).filter(|(pin, _)| matches!(plain(pin), "D" | "Q"))
        {
            let mut position = 0..;
            bits.retain(|_| position.next().is_some_and(|i| !positions.contains(&i)));
        }
        match register.pin("Q").len() {
            0 => drop(removed.insert(index)),
            width => register.parameters.set("WIDTH", width),
        }
    }
    // Yosys may have driven another bit of a net than the one that stands for it here.
    let driven_bit = |net: RtlBit| {
        let driver = nets.driver(net);
        driver.map_or(net, |pin| nets.cell(pin.cell).pins[pin.pin].1[pin.position])
    };
    let mut index = 0..;
    module
        .cells
        .retain(|_| index.next().is_some_and(|i| !removed.contains(&i)));
    for splice in splices {
        module.wires.extend_from_slice(&splice.wires);
        module.cells.extend_from_slice(&splice.cells);
        let connections = splice.connections.iter();
        module.connections.push(
            connections
                .map(|&(net, driver)| (driven_bit(net), driver))
                .unzip(),
        );
    }
    module
}

/// Only a register's bit may have one.
fn forget_initial_value(wire: &mut RtlWire, position: usize) {
    let Some(mut bits) = wire.attributes.raw("init").and_then(parse::constant) else {
        return;
    };
    let undefined = RtlBit::Constant(b'x');
    bits.get_mut(position)
        .into_iter()
        .for_each(|bit| *bit = undefined);
    match bits.iter().all(|&bit| bit == undefined) {
        true => wire.attributes.remove("init"),
        false => wire.attributes.set("init", constant_text(&bits)),
    }
}
