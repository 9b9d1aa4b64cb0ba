//! The registers after a sum that can become its pipeline.

use super::find::FusedSum;
use crate::replace::design::{Horizon, ModuleNets, Terminal};
use crate::replace::design::{RtlBit, RtlCell};

/// The level at which an enable lets a register load.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Active {
    High,
    Low,
}

/// What all registers of one pipeline share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clocking {
    pub clock: RtlBit,
    pub enable: Option<(RtlBit, Active)>,
}

/// The way from a sum to the nets that its replacement must drive.
#[derive(Clone, Debug)]
pub(crate) struct Outlet {
    /// Each net, with the bit of the sum that it carries.
    pub nets: Vec<(RtlBit, usize)>,
    /// The `D` pins of the registers on the way.
    pub registers: Vec<Terminal>,
    pub stages: u32,
    pub clocking: Option<Clocking>,
}

/// Whether a module's outputs leave the design, or go on to logic that is not seen here.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standing {
    Top,
    Inner,
}

impl Outlet {
    /// The used bits of the sum itself.
    pub fn direct(nets: &ModuleNets, sum: &FusedSum) -> Self {
        let result = nets.pin(sum.root(), "Y").into_iter().zip(0..);
        Self {
            nets: result.filter(|&(net, _)| nets.is_used(net)).collect(),
            registers: Vec::new(),
            stages: 0,
            clocking: None,
        }
    }

    /// The way past every rank of registers that can move, and why it ends where more seem to follow.
    pub fn retimed(
        nets: &ModuleNets,
        sum: &FusedSum,
        standing: Standing,
    ) -> (Self, Option<&'static str>) {
        let mut outlet = Self::direct(nets, sum);
        if nets
            .fanout(&outlet.ends(), Horizon::AllCycles)
            .contains(&sum.root())
        {
            return (outlet, Some("its result feeds back into it"));
        }
        loop {
            match outlet.one_rank_on(nets, standing) {
                Ok(next) => outlet = next,
                Err(reason) => {
                    let is_register = |reader: Terminal| nets.cell(reader.cell).is_flip_flop();
                    let is_natural = outlet.stages > 0 && !outlet.readers(nets).any(is_register);
                    return (outlet, Some(reason).filter(|_| !is_natural));
                }
            }
        }
    }

    pub fn ends(&self) -> Vec<RtlBit> {
        self.nets.iter().map(|&(net, _)| net).collect()
    }

    fn readers<'a>(&'a self, nets: &'a ModuleNets) -> impl Iterator<Item = Terminal> + 'a {
        (self.nets.iter()).flat_map(|&(net, _)| nets.readers(net).iter().copied())
    }

    fn one_rank_on(&self, nets: &ModuleNets, standing: Standing) -> Result<Self, &'static str> {
        let is_data =
            |pin: Terminal| nets.cell(pin.cell).is_flip_flop() && nets.pin_name(pin) == "D";
        if !self.readers(nets).any(is_data) {
            return Err("no register follows it directly: logic, a reset or a port comes first");
        }
        if !self.readers(nets).all(is_data)
            || self.nets.iter().any(|&(net, _)| nets.is_visible(net))
        {
            return Err("its value is also used before the register, or is marked `keep`");
        }
        let mut next = Self {
            nets: Vec::new(),
            stages: self.stages + 1,
            ..self.clone()
        };
        let mut has_initial_value = false;
        for &(net, bit) in &self.nets {
            for &pin in nets.readers(net) {
                let register = nets.cell(pin.cell);
                let clocking = clocking(nets, register)?;
                if *next.clocking.get_or_insert(clocking) != clocking {
                    return Err("the registers differ in their clock or enable");
                }
                let output = nets.net(register.pin("Q")[pin.position]);
                has_initial_value |= starts_defined(nets, output);
                next.registers.push(pin);
                next.nets
                    .extend(nets.is_used(output).then_some((output, bit)));
            }
        }
        if next.nets.is_empty() {
            return Err("nothing reads the register");
        }
        if has_initial_value && (standing == Standing::Inner || next.may_be_remembered(nets)) {
            return Err("the register has an initial value, which later state could remember");
        }
        Ok(next)
    }

    /// Whether the values before the pipeline has filled could still matter long after.
    fn may_be_remembered(&self, nets: &ModuleNets) -> bool {
        let remembers = |index: usize| {
            let cell = nets.cell(index);
            let is_in_step = || clocking(nets, cell).ok() == self.clocking;
            let is_in_loop = || {
                nets.fanout(&nets.pin(index, "Q"), Horizon::AllCycles)
                    .contains(&index)
            };
            cell.is_instance()
                || cell.kind.starts_with("$mem")
                || !cell.pin("Q").is_empty() && (!is_in_step() || is_in_loop())
        };
        nets.fanout(&self.ends(), Horizon::AllCycles)
            .into_iter()
            .any(remembers)
    }
}

fn clocking(nets: &ModuleNets, register: &RtlCell) -> Result<Clocking, &'static str> {
    if !matches!(&*register.kind, "$dff" | "$dffe") {
        return Err("the register has a reset");
    }
    if register.attributes.is_set("keep") {
        return Err("the register is marked `keep`");
    }
    if !register.parameters.is_set("CLK_POLARITY") {
        return Err("the register takes the falling edge");
    }
    let active = match register.parameters.is_set("EN_POLARITY") {
        true => Active::High,
        false => Active::Low,
    };
    Ok(Clocking {
        clock: nets.net(register.pin("CLK")[0]),
        enable: register
            .pin("EN")
            .first()
            .map(|&bit| (nets.net(bit), active)),
    })
}

fn starts_defined(nets: &ModuleNets, net: RtlBit) -> bool {
    nets.wires_on(net).iter().any(|&(wire, position)| {
        nets.module.wires[wire]
            .initial_value(position)
            .level()
            .is_some()
    })
}
