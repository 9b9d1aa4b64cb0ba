//! A design as a user of the library walks and simulates it.

use num_bigint::{BigInt, BigUint};

use super::design::Design;
use crate::netlist::{Cell, Clocked, Form, GateOp, Net, Port};
use crate::spec::Bus;
use crate::{Error, Result};

/// One gate, look-up table, register or instance of a [`Design`].
#[derive(Clone, Copy, Debug)]
pub struct DesignCell<'a>(Cell<'a>);

/// What a [`DesignCell`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CellFunction<'a> {
    /// `x & y`
    And,
    /// `x | y`
    Or,
    /// `x ^ y`
    Xor,
    /// `!(x ^ y)`
    Xnor,
    /// `!x`
    Not,
    /// A look-up table. Bit `i` is its output when its inputs spell `i`, the first lowest.
    Table(u64),
    /// A register on the rising edge of `clk`. Its inputs are the data, and any enable.
    Register,
    /// A library's cell or an FPGA's primitive.
    #[non_exhaustive]
    Instance {
        /// The cell's name.
        module: &'a str,
        /// Names with their values, as Verilog spells them.
        parameters: &'a [(String, String)],
        /// The pin of each of [`DesignCell::inputs`].
        input_pins: &'a [String],
        /// The pin of each of [`DesignCell::outputs`].
        output_pins: &'a [String],
        /// The pin that takes `clk`, if the cell has a register.
        clock_pin: Option<&'a str>,
    },
}

impl<'a> DesignCell<'a> {
    /// What it is.
    pub fn function(&self) -> CellFunction<'a> {
        match &self.0.kind.form {
            Form::Gate(GateOp::And) => CellFunction::And,
            Form::Gate(GateOp::Or) => CellFunction::Or,
            Form::Gate(GateOp::Xor) => CellFunction::Xor,
            Form::Gate(GateOp::Xnor) => CellFunction::Xnor,
            Form::Gate(GateOp::Not) => CellFunction::Not,
            &Form::Table { table, .. } => CellFunction::Table(table),
            Form::Register => CellFunction::Register,
            Form::Instance(cell) => CellFunction::Instance {
                module: &cell.module,
                parameters: &cell.parameters,
                input_pins: &cell.inputs,
                output_pins: &cell.outputs,
                clock_pin: cell.clock.as_deref(),
            },
        }
    }

    /// The nets that it reads, without the clock.
    pub fn inputs(&self) -> &'a [Net] {
        self.0.inputs
    }

    /// The nets that it drives. Only an instance may have more than one.
    pub fn outputs(&self) -> impl Iterator<Item = Net> + use<> {
        self.0.outputs()
    }
}

impl Design {
    /// The input ports but `clk`, each with its nets from the least significant bit.
    pub fn inputs(&self) -> impl Iterator<Item = (&str, &[Net])> {
        self.netlist.inputs().iter().map(named)
    }

    /// The output ports, each with its nets from the least significant bit.
    pub fn outputs(&self) -> impl Iterator<Item = (&str, &[Net])> {
        self.netlist.outputs().iter().map(named)
    }

    /// One more than the highest [`Net::index`].
    pub fn net_count(&self) -> usize {
        self.netlist.net_count()
    }

    /// The cells, each after those that it reads. Only a register of a pipeline that can stall may
    /// read a later net.
    ///
    /// ```
    /// use mulsmith::{CellFunction, Options, Spec, generate};
    ///
    /// let design = generate(&Spec::mul(8, 8)?, &Options::default())?;
    /// let mut levels = vec![0; design.net_count()];
    /// for cell in design.cells() {
    ///     let latest = cell.inputs().iter().map(|net| levels[net.index()]).max();
    ///     let level = latest.unwrap_or(0) + u32::from(cell.function() != CellFunction::Not);
    ///     cell.outputs().for_each(|net| levels[net.index()] = level);
    /// }
    /// assert_eq!(levels.into_iter().max(), Some(design.stats().depth));
    /// # Ok::<(), mulsmith::Error>(())
    /// ```
    pub fn cells(&self) -> impl ExactSizeIterator<Item = DesignCell<'_>> {
        self.netlist.cells().map(DesignCell)
    }

    /// Starts to simulate the cells, with every input and every register at 0.
    ///
    /// ```
    /// use mulsmith::{Options, Signs, Spec, generate};
    ///
    /// let mut options = Options::default();
    /// options.stages = 2;
    /// let design = generate(&Spec::mul(8, 8)?.with_signs(Signs::Signed)?, &options)?;
    /// let mut run = design.simulator();
    /// run.set("a", -7)?.set("b", 100)?.tick().tick();
    /// assert_eq!(run.get("p")?, (-700).into());
    /// # Ok::<(), mulsmith::Error>(())
    /// ```
    pub fn simulator(&self) -> Simulator<'_> {
        Simulator {
            design: self,
            clocked: Clocked::new(&self.netlist),
            inputs: vec![0; self.netlist.input_bits().count()],
        }
    }
}

/// A [`Design`] under simulation, cycle by cycle. [`Design::simulator`] makes one.
#[derive(Clone, Debug)]
pub struct Simulator<'a> {
    design: &'a Design,
    clocked: Clocked,
    /// One word for each input bit.
    inputs: Vec<u64>,
}

impl Simulator<'_> {
    /// Gives an input a value, until the next. The port takes its bits in two's complement, and
    /// refuses one that fits neither as a signed number nor as an unsigned one.
    pub fn set(&mut self, input: &str, value: impl Into<BigInt>) -> Result<&mut Self> {
        let (netlist, value) = (&self.design.netlist, value.into());
        let (first, bus) = find(netlist.inputs(), self.design.formula.inputs(), input)?;
        let (limit, bits) = (BigInt::from(1) << bus.width, bus.bits(value.clone()));
        if value >= limit || &value * 2 < -limit {
            let width = bus.width;
            return Err(Error::input(format!(
                "{value} does not fit the {width}-bit input {input}"
            )));
        }
        for (place, word) in (0..).zip(&mut self.inputs[first..][..bus.width]) {
            *word = bits.bit(place).into();
        }
        Ok(self)
    }

    /// The value that an output has now. That of a signed result may be negative.
    pub fn get(&self, output: &str) -> Result<BigInt> {
        let (netlist, mut bits) = (&self.design.netlist, BigUint::ZERO);
        let (first, bus) = find(netlist.outputs(), self.design.formula.outputs(), output)?;
        let words = self.clocked.outputs(&self.inputs);
        for (place, word) in (0..).zip(&words[first..][..bus.width]) {
            bits.set_bit(place, word & 1 == 1);
        }
        Ok(bus.value(&bits))
    }

    /// One rising edge of the clock.
    pub fn tick(&mut self) -> &mut Self {
        self.clocked.step(&self.inputs);
        self
    }
}

fn named(port: &Port<Net>) -> (&str, &[Net]) {
    (&port.name, &port.bits)
}

/// The place of a port's first bit among all bits, and its type. `ports` start with the `buses`.
fn find(ports: &[Port<Net>], buses: &[Bus], name: &str) -> Result<(usize, Bus)> {
    let Some(index) = ports.iter().position(|port| port.name == name) else {
        let names: Vec<_> = ports.iter().map(|port| port.name.as_str()).collect();
        let names = names.join(", ");
        return Err(Error::input(format!("{name:?} is none of {names}")));
    };
    let bus = Bus {
        name: name.to_owned(),
        width: ports[index].bits.len(),
        signed: buses.get(index).is_some_and(|bus| bus.signed),
    };
    Ok((ports[..index].iter().map(|port| port.bits.len()).sum(), bus))
}

#[cfg(test)]
mod tests {
    use crate::{CellFunction, Control, Options, Result, Spec, Target, generate};

    #[test]
    fn a_stalled_pipeline_of_primitives_is_walked_and_run() -> Result<()> {
        let options = Options {
            target: Target::Ice40,
            stages: 1,
            control: Control::Enable,
            ..Options::default()
        };
        let design = generate(&Spec::mul(4, 3)?, &options)?;
        let widths: Vec<_> = design.inputs().map(|(n, nets)| (n, nets.len())).collect();
        assert_eq!(widths, [("a", 4), ("b", 3), ("en", 1)]);
        let luts = design.cells().filter(
            |cell| matches!(cell.function(), CellFunction::Instance { module, .. } if module == "SB_LUT4"),
        );
        assert_eq!(Some(luts.count()), design.stats().luts);

        let mut run = design.simulator();
        run.set("a", -1)?.set("b", 7)?.tick();
        assert_eq!(run.get("p")?, 0.into());
        assert_eq!(run.set("en", 1)?.tick().get("p")?, 105.into());
        assert!(run.set("a", 16).is_err() && run.set("a", -9).is_err());
        assert!(run.set("p", 0).is_err() && run.get("a").is_err());
        Ok(())
    }
}
