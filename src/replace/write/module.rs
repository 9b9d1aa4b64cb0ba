//! One module as Verilog: its declarations and connections, and then its cells and processes.

use rustc_hash::FxHashSet;

use super::names::{attributes, declarator, identifier, number, signal};
use crate::Result;
use crate::formats::rtlil::{BitGraph, RtlBit, RtlModule, plain};

/// Collects the statements of a module.
pub(super) struct ModuleWriter<'m> {
    pub module: &'m RtlModule,
    pub graph: &'m BitGraph<'m>,
    /// Whether each wire is declared `reg`, which it is if only registers drive it.
    pub is_variable: Vec<bool>,
    pub body: String,
    names: FxHashSet<&'m str>,
    next_name: usize,
}

pub(super) fn verilog(module: &RtlModule) -> Result<String> {
    let graph = BitGraph::new(module);
    let is_stored = |bit| graph.node(bit).is_some_and(|node| graph.is_stored(node));
    let wires = module.wires.iter().enumerate();
    let is_variable = wires.map(|(index, wire)| {
        !wire.is("inout")
            && RtlBit::of_wire(index, wire.width)
                .into_iter()
                .all(is_stored)
    });
    let mut writer = ModuleWriter {
        module,
        graph: &graph,
        is_variable: is_variable.collect(),
        body: String::new(),
        names: module.names().map(plain).collect(),
        next_name: 0,
    };
    writer.declarations();
    writer.memories()?;
    module.cells.iter().for_each(|cell| writer.cell(cell));
    module
        .processes
        .iter()
        .for_each(|process| writer.process(process));
    for (driven, driver) in &module.connections {
        let pairs = driven
            .iter()
            .zip(driver)
            .filter(|(bit, _)| !bit.is_constant());
        let (driven, driver): (Vec<_>, Vec<_>) = pairs.unzip();
        writer.assign(&driven, &signal(module, &driver), "");
    }

    let mut ports: Vec<_> = module
        .wires
        .iter()
        .filter(|wire| wire.is_port() && wire.width > 0)
        .collect();
    ports.sort_by_key(|port| {
        port.direction()
            .and_then(|direction| port.number(direction))
    });
    let ports: Vec<_> = ports.iter().map(|port| identifier(&port.name)).collect();
    let lines: Vec<_> = ports.chunks(64).map(|line| line.join(", ")).collect();
    Ok(format!(
        "{}module {}({});\n{}endmodule\n",
        attributes(&module.attributes)
            .replace(") (", ")\n(")
            .replace(" *) ", " *)\n"),
        identifier(&module.name),
        lines.join(",\n    "),
        writer.body
    ))
}

impl ModuleWriter<'_> {
    pub fn line(&mut self, text: impl AsRef<str>) {
        self.body.extend(["  ", text.as_ref(), "\n"]);
    }

    pub fn signal(&self, bits: &[RtlBit]) -> String {
        signal(self.module, bits)
    }

    pub fn assign(&mut self, driven: &[RtlBit], value: &str, comment: &str) {
        if !driven.is_empty() {
            self.line(format!(
                "assign {} = {value};{comment}",
                self.signal(driven)
            ));
        }
    }

    /// A name that nothing else has, such as `_case3_`.
    pub fn new_name(&mut self, stem: &str) -> String {
        loop {
            self.next_name += 1;
            let name = format!("_{stem}{}_", self.next_name);
            if !self.names.contains(&*name) {
                return name;
            }
        }
    }

    /// Such as ` = 8'h09`, or nothing if these bits have no initial value.
    pub fn initialiser(&self, bits: &[RtlBit]) -> String {
        let bits: Vec<_> = bits
            .iter()
            .map(|&bit| self.module.initial_value(bit))
            .collect();
        match bits.iter().all(|&bit| bit == RtlBit::UNDEFINED) {
            true => String::new(),
            false => format!(" = {}", number(&bits, "")),
        }
    }

    fn declarations(&mut self) {
        let module = self.module;
        let used: FxHashSet<_> = module.bits().filter_map(RtlBit::wire).collect();
        for (index, wire) in module
            .wires
            .iter()
            .enumerate()
            .filter(|(_, wire)| wire.width > 0)
        {
            let (mut attributes, name) = (attributes(&wire.attributes), declarator(wire));
            if let Some(direction) = wire.direction() {
                self.line(format!(
                    "{}{direction} {name};",
                    std::mem::take(&mut attributes)
                ));
            }
            if self.is_variable[index] {
                let initial = self.initialiser(&RtlBit::of_wire(index, wire.width));
                self.line(format!("{attributes}reg {name}{initial};"));
            } else if wire.is_port() || used.contains(&index) || wire.attributes.is_set("keep") {
                self.line(format!("{attributes}wire {name};"));
            }
        }
    }
}
