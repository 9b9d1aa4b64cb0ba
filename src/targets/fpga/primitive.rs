//! The means by which a family models its primitives.

use crate::netlist::{CellKind, Form, Instance, Logic, Signal};
use crate::{Error, Result};

/// A family's models: that of the primitive with these parameters, if it has one.
pub(super) type Models = fn(&Parameters) -> Result<Option<CellKind>>;

/// One of the primitives that we write.
pub(super) fn primitive(models: Models, module: &str, parameters: &[(&str, String)]) -> CellKind {
    let owned = |(name, value): &(&str, String)| ((*name).to_owned(), value.clone());
    let parameters = &parameters.iter().map(owned).collect::<Vec<_>>();
    let kind = models(&Parameters { module, parameters });
    kind.ok().flatten().expect("we model all that we write")
}

/// The low `bits` of a value as a Verilog literal.
pub(super) fn hex(bits: usize, value: u64) -> String {
    let value = value & u64::MAX >> (64 - bits);
    format!("{bits}'h{value:0digits$X}", digits = bits.div_ceil(4))
}

/// Pins whose names are parted by spaces.
pub(super) fn pins(names: &str) -> Vec<String> {
    names.split(' ').map(str::to_owned).collect()
}

/// Which input of a flip-flop with an enable and a reset wins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Priority {
    Enable,
    Reset,
}

/// A primitive's name, and its parameters with their values as Verilog literals.
pub(super) struct Parameters<'a> {
    pub module: &'a str,
    pub parameters: &'a [(String, String)],
}

impl Parameters<'_> {
    /// A primitive without a clock. Pins are parted by spaces.
    pub fn logic(
        &self,
        inputs: &str,
        outputs: &str,
        function: impl FnOnce(&mut Logic, &[Signal]) -> Vec<Signal>,
    ) -> CellKind {
        let instance = self.instance(inputs, outputs);
        let count = instance.inputs.len();
        CellKind::new(Form::Instance(instance), count, function)
    }

    /// A flip-flop with the output `Q`. Its `inputs` are the data, then the enable and the
    /// synchronous reset, as far as it has them.
    pub fn flip_flop(&self, clock: &str, inputs: &str, priority: Priority) -> CellKind {
        let mut instance = self.instance(inputs, "Q");
        instance.clock = Some(clock.to_owned());
        let count = instance.inputs.len();
        CellKind::holding(Form::Instance(instance), count, |logic, x, held| {
            let enable = x.get(1).copied().unwrap_or(Signal::TRUE);
            let reset = x.get(2).copied().unwrap_or(Signal::FALSE);
            let moves = match priority {
                Priority::Enable => enable,
                Priority::Reset => logic.or(enable, reset),
            };
            let data = logic.and(x[0], !reset);
            vec![logic.mux(moves, data, held)]
        })
    }

    fn instance(&self, inputs: &str, outputs: &str) -> Instance {
        Instance {
            module: self.module.to_owned(),
            parameters: self.parameters.to_vec(),
            inputs: pins(inputs),
            outputs: pins(outputs),
            ..Instance::default()
        }
    }

    pub fn lut(&self, parameter: &str, inputs: &str, output: &str) -> Result<CellKind> {
        self.allow(&[parameter])?;
        let table = self.number(parameter, 1 << inputs.split(' ').count())?;
        Ok(self.logic(inputs, output, |logic, x| vec![logic.table(table, x)]))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let found = self.parameters.iter().find(|(given, _)| given == name);
        found.map(|(_, value)| value.trim())
    }

    /// Refuses every parameter but these.
    pub fn allow(&self, known: &[&str]) -> Result<()> {
        for (index, (name, _)) in self.parameters.iter().enumerate() {
            let module = self.module;
            if !known.contains(&name.as_str()) {
                return Err(Error::input(format!(
                    "mulsmith has no model of {module} with the parameter {name}; leave it out"
                )));
            }
            if self.parameters[..index].iter().any(|(old, _)| old == name) {
                return Err(Error::input(format!(
                    "{module} has the parameter {name} twice; give it once"
                )));
            }
        }
        Ok(())
    }

    /// A parameter of at most `bits` bits, which is 0 if it is not given.
    pub fn number(&self, name: &str, bits: u32) -> Result<u64> {
        let Some(text) = self.get(name) else {
            return Ok(0);
        };
        let value = literal(text).filter(|&value| fits(value, bits));
        value.ok_or_else(|| self.refuse(name, text, &format!("a number of {bits} bits")))
    }

    pub fn refuse(&self, name: &str, value: &str, wanted: &str) -> Error {
        let module = self.module;
        Error::input(format!(
            "the parameter {name} of {module} is {value}; it must be {wanted}"
        ))
    }
}

fn fits(value: u64, bits: u32) -> bool {
    value.checked_shr(bits).unwrap_or(0) == 0
}

/// An unsigned Verilog number without x or z, whose digits fit its size.
fn literal(text: &str) -> Option<u64> {
    let text: String = text.chars().filter(|&c| c != '_' && c != ' ').collect();
    let (size, radix, digits) = match text.split_once('\'') {
        None => (31, 10, text.as_str()),
        Some((size, rest)) => {
            let radix = match rest.chars().next()?.to_ascii_lowercase() {
                'b' => 2,
                'o' => 8,
                'd' => 10,
                'h' => 16,
                _ => return None,
            };
            let size = if size.is_empty() { "32" } else { size };
            (size.parse().ok()?, radix, &rest[1..])
        }
    };
    let value = u64::from_str_radix(digits, radix).ok()?;
    fits(value, size).then_some(value)
}

#[test]
fn parameters_that_we_do_not_model_are_refused() {
    let of = |name: &str, value: &str| {
        let (module, parameters) = ("LUT2", &[(name.to_owned(), value.to_owned())]);
        let kind = Parameters { module, parameters }.lut("INIT", "I0 I1", "O");
        kind.map(|kind| kind.function.simulate(&[0b1010, 0b1100])[0] & 0xF)
    };
    for literal in ["4'h6", "4'b01_10", "4 'D6", "'o6", "6"] {
        assert_eq!(of("INIT", literal).unwrap(), 6);
    }
    for literal in ["4'hx", "2'h6", "8'h16", "4'sh6", "4'", "\"6\"", "-1"] {
        assert!(of("INIT", literal).is_err(), "{literal}");
    }
    assert!(of("IS_I0_INVERTED", "1'b1").is_err());
}
