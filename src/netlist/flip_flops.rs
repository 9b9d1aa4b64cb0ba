//! Builds registers from the flip-flops that a target or a file format has.

use super::{CellKind, Form, GateOp, KindId, Net, Netlist, Register};

/// All that a target says about its registers.
pub(crate) trait FlipFlops {
    /// Its flip-flop for this type of register, if it has one. It must have a plain one.
    ///
    /// The cell's one output is Q. Its inputs are the data, then the enable and the reset, as far
    /// as it has them. Those that `register` lacks are tied off.
    fn flip_flop(&self, register: Register) -> Option<CellKind>;

    /// Adds cells that compute `glue` of `inputs`, and returns their output.
    fn glue(&self, netlist: &mut Netlist, glue: Glue, inputs: &[Net]) -> Net;
}

/// The logic around flip-flops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Glue {
    /// `x2 ? x1 : x0`, which gives a plain flip-flop an enable.
    Hold,
    /// `x0 & !x1`, which gives a flip-flop a reset.
    Clear,
    /// `x0 | x1 | !x2`, which says that a handshake's pipeline moves.
    Advance,
}

impl Glue {
    /// The number of inputs, and the truth table.
    pub fn table(self) -> (usize, u64) {
        match self {
            Self::Hold => (3, 0b1100_1010),
            Self::Clear => (2, 0b0010),
            Self::Advance => (3, 0b1110_1111),
        }
    }
}

/// Generic registers, plain or with an enable, and glue of two-input gates or of look-up tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Generic {
    Gates,
    Tables,
}

impl FlipFlops for Generic {
    fn flip_flop(&self, register: Register) -> Option<CellKind> {
        (register != Register::EnableReset).then(|| CellKind::of_register(register))
    }

    fn glue(&self, netlist: &mut Netlist, glue: Glue, x: &[Net]) -> Net {
        if *self == Self::Tables {
            let (inputs, table) = glue.table();
            let kind = netlist.kind(CellKind::table(inputs, table));
            return netlist.add(kind, x);
        }
        let mut gate = |op, inputs: &[Net]| {
            let kind = netlist.kind(CellKind::gate(op));
            netlist.add(kind, inputs)
        };
        let not_last = gate(GateOp::Not, &x[x.len() - 1..]);
        match glue {
            Glue::Clear => gate(GateOp::And, &[x[0], not_last]),
            Glue::Hold => {
                let kept = gate(GateOp::And, &[x[0], not_last]);
                let taken = gate(GateOp::And, &[x[1], x[2]]);
                gate(GateOp::Or, &[kept, taken])
            }
            Glue::Advance => {
                let either = gate(GateOp::Or, &[x[0], x[1]]);
                gate(GateOp::Or, &[either, not_last])
            }
        }
    }
}

impl Netlist {
    /// This netlist with the flip-flops of `target` for its generic registers. Every net keeps its
    /// number. The glue for a missing enable or reset comes after all other cells.
    pub fn with_flip_flops(&self, target: &dyn FlipFlops) -> Self {
        let mut new = self.without_cells();
        // For each kind: the kind that replaces it, and the type of register that this serves as.
        let replace = |kind: &CellKind| {
            let lesser = Register::ALL.into_iter().take(kind.input_count()).rev();
            let mut flip_flops = lesser
                .filter(|_| kind.form == Form::Register)
                .filter_map(|register| Some((target.flip_flop(register)?, Some(register))));
            let (kind, register) = flip_flops.next().unwrap_or_else(|| (kind.clone(), None));
            (new.kind(kind), register)
        };
        let kinds: Vec<(KindId, _)> = self.kinds().iter().map(replace).collect();
        let mut lacking = Vec::new();
        for cell in self.cells() {
            let (kind, Some(register)) = kinds[cell.id.index()] else {
                new.add(kinds[cell.id.index()].0, cell.inputs);
                continue;
            };
            let mut pins = [Net::FALSE, Net::TRUE, Net::FALSE];
            let used = register.input_count();
            pins[..used].copy_from_slice(&cell.inputs[..used]);
            let pins = &pins[..new.kinds()[kind.index()].input_count()];
            let (_, data_pin) = new.add_register(kind, pins);
            if used < cell.inputs.len() {
                lacking.push((cell, register, data_pin));
            }
        }
        for (cell, register, data_pin) in lacking {
            let mut data = cell.inputs[0];
            if let Some(&reset) = cell.inputs.get(2) {
                data = target.glue(&mut new, Glue::Clear, &[data, reset]);
            }
            if register == Register::Plain {
                data = target.glue(&mut new, Glue::Hold, &[cell.output, data, cell.inputs[1]]);
            }
            new.reconnect(data_pin, data);
        }
        for port in self.outputs() {
            new.output(&port.name, port.bits.clone());
        }
        new
    }
}
