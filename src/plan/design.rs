//! A finished design.

use super::options::{Options, Target};
use super::planner::build::Derivation;
use super::request::Request;
use crate::netlist::{CellKind, Form, GateOp, Logic, Netlist};
use crate::spec::{Formula, Spec};
use crate::targets::{Mapped, gates};
use crate::{Error, Result};

/// The size and speed of a design, counted on its netlist.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Stats {
    /// Two-input gates, which for [`Target::Aig`] are its AND nodes. For cells and LUTs, those of
    /// the logic before it was mapped.
    pub gates: usize,
    /// One-input gates, which only the gates target has. Yosys counts `gates + inverters` cells.
    pub inverters: usize,
    /// Levels of gates, cells or LUTs on the longest path, which in a pipeline lies in one stage.
    /// Inverters of the gates target and carry cells count for nothing.
    pub depth: u32,
    /// LUTs, for an FPGA target. A `LUT6_2` is one and a `CCU2C` is two.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub luts: Option<usize>,
    /// Logic cells as nextpnr packs them, for the iCE40. A carry or a register that shares no cell
    /// with a LUT takes one of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub logic_cells: Option<usize>,
    /// Multiplier blocks, for an FPGA design that may use some.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dsps: Option<usize>,
    /// Cell area in the library's unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
    /// The longest path through library cells, under [`Options::conditions`]. For an FPGA, a rough
    /// estimate of the routed delay, good only for ranking designs. It includes [`Options::arrivals`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delay_ns: Option<f64>,
    /// The shortest clock period of a pipeline of cells, setup time included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period_ns: Option<f64>,
    /// The mean dynamic energy of an operation on random operands, glitches included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy_pj: Option<f64>,
    /// Clock edges from operands to result.
    pub latency: u32,
    /// One-bit registers, without those inside multiplier blocks.
    pub registers: usize,
}

impl Stats {
    pub(super) fn count(netlist: &Netlist, logic: &Logic, latency: u32) -> Self {
        let is_inverter = |kind: &CellKind| kind.form == Form::Gate(GateOp::Not);
        let mut stats = Self {
            latency,
            depth: netlist.depth(|kind| u32::from(!is_inverter(kind))),
            ..Self::default()
        };
        let mut is_mapped = false;
        for (kind, count) in netlist.census() {
            match kind.form {
                _ if kind.is_flip_flop() => stats.registers += count,
                Form::Gate(GateOp::Not) => stats.inverters += count,
                Form::Gate(_) => stats.gates += count,
                _ => is_mapped = true,
            }
        }
        if is_mapped {
            stats.gates = logic.gate_count();
        }
        stats
    }
}

/// A built circuit, ready to be written.
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) formula: Formula,
    pub(crate) options: Options,
    pub(crate) netlist: Netlist,
    pub(crate) stats: Stats,
    pub(crate) notes: Vec<String>,
    /// How the design was made. A custom circuit has none.
    pub(crate) derivation: Option<Derivation>,
}

impl Design {
    /// A circuit of your own that claims to compute `spec`, so that it can be written and checked.
    ///
    /// Its inputs must be `a`, then `b` and `c` where the operation has them, and its output `p`,
    /// all as wide as `spec` says. Its file carries no hints for a proof.
    pub fn custom(spec: Spec, logic: Logic) -> Result<Self> {
        let formula = Formula::from(spec);
        let wanted = formula.inputs().iter().chain(formula.outputs());
        let wanted: Vec<_> = wanted.map(|bus| (bus.name.as_str(), bus.width)).collect();
        let ports = logic.inputs().iter().chain(logic.outputs());
        let found: Vec<_> = ports.map(|port| (&*port.name, port.bits.len())).collect();
        if found != wanted || logic.outputs().len() != 1 {
            return Err(Error::input(format!(
                "the circuit has the ports {found:?}; give it {wanted:?}, with the last as its output"
            )));
        }
        let netlist = gates::map(&logic, gates::Keep::Inverters).netlist;
        Ok(Self::of_netlist(formula, Options::default(), netlist))
    }

    /// A netlist that claims to compute `formula`, and has no hints.
    pub(crate) fn of_netlist(formula: Formula, options: Options, netlist: Netlist) -> Self {
        Self {
            stats: Stats::count(&netlist, &netlist.flatten(), options.stages),
            formula,
            options,
            netlist,
            notes: Vec::new(),
            derivation: None,
        }
    }

    /// Counts a finished design with so many `stages`.
    pub(super) fn of(request: &Request, stages: u32, mut made: Derivation, mapped: Mapped) -> Self {
        made.origins = mapped.origins;
        Self {
            formula: request.planner.formula.clone(),
            options: request.recorded_options(stages),
            stats: Stats::count(&mapped.netlist, &made.logic, stages),
            netlist: mapped.netlist,
            notes: Vec::new(),
            derivation: Some(made),
        }
    }

    pub(crate) fn is_custom(&self) -> bool {
        self.derivation.is_none()
    }

    /// What the design computes.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The size and speed.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// What a user should know, such as that a method fell back on another.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The plan as an indented tree, with the gates of each part.
    pub fn explain(&self) -> String {
        let Some(Derivation { logic, plan, .. }) = &self.derivation else {
            return "a custom circuit, which has no plan\n".to_owned();
        };
        let mut tree = super::explain::tree(logic, plan);
        let last_step = match self.options.target {
            Target::Aig => Some("as AND nodes"),
            _ => (self.stats.gates < logic.gate_count()).then_some("after annealing"),
        };
        tree.extend(last_step.map(|step| format!("{:>10} {:>10}  {step}\n", self.stats.gates, "")));
        tree
    }
}
