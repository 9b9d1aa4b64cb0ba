//! Instances of library cells and primitives.

use rustc_hash::FxHashMap;

use super::draft::{Draft, NONE, Wire};
use super::message::quoted;
use crate::Result;
use crate::netlist::{CellKind, Form};

/// No primitive has more parameters.
const MOST_PARAMETERS: usize = 64;

/// Finds what a module does with given parameters, if it is a known cell.
pub(crate) type CellModels<'a> = &'a dyn Fn(&str, &[(String, String)]) -> Result<Option<CellKind>>;

/// A pin's name, its bit if it is a bus, and the wire on it.
pub(super) type Connection<'a> = (&'a str, Option<usize>, Wire);

/// Names with their values as written.
pub(super) type ParameterTexts<'a> = Vec<(&'a str, &'a str)>;

/// The kinds that a draft has so far, by module and parameters.
pub(super) struct KnownCells<'a, 'm> {
    models: CellModels<'m>,
    kinds: FxHashMap<(&'a str, ParameterTexts<'a>), u32>,
}

impl<'a, 'm> KnownCells<'a, 'm> {
    pub fn new(models: CellModels<'m>) -> Self {
        let kinds = FxHashMap::default();
        Self { models, kinds }
    }

    pub fn has(&self, module: &str) -> bool {
        self.kinds.contains_key(&(module, Vec::new()))
            || !matches!((self.models)(module, &[]), Ok(None))
    }

    pub fn kind(
        &mut self,
        draft: &mut Draft,
        module: &'a str,
        parameters: ParameterTexts<'a>,
    ) -> Result<u32> {
        let key = (module, parameters);
        if let Some(&kind) = self.kinds.get(&key) {
            return Ok(kind);
        }
        let mut owned: Vec<(String, String)> = Vec::new();
        for &(name, value) in &key.1 {
            if owned.len() == MOST_PARAMETERS || owned.iter().any(|known| known.0 == name) {
                return Err(draft.fault(format!("parameter {} is one too many", quoted(name))));
            }
            owned.push((name.to_owned(), value.to_owned()));
        }
        let model = (self.models)(module, &owned).map_err(|error| draft.fault(error))?;
        let unknown = || format!("{} is not a known cell or statement", quoted(module));
        let model = model.ok_or_else(|| draft.fault(unknown()))?;
        Ok(*self.kinds.entry(key).or_insert(draft.add_kind(model)))
    }
}

impl Draft<'_> {
    /// Adds a library cell or a primitive. An input may be open only if the model ignores it.
    pub(super) fn instance(&mut self, kind: u32, connected: &[Connection]) -> Result<()> {
        let model = &self.kinds[kind as usize];
        let Form::Instance(cell) = &model.form else {
            return Err(self.fault("this cell has no named pins"));
        };
        let module = || quoted(&cell.module);
        let pins = cell.inputs.iter().chain(&cell.outputs).chain(&cell.clock);
        let mut wires = vec![NONE; pins.clone().count()];
        for &(name, bit, wire) in connected {
            match pins.clone().position(|pin| is_pin(pin, name, bit)) {
                Some(pin) if wires[pin] == NONE => wires[pin] = wire,
                Some(_) => {
                    return Err(self.fault(format!("pin {} is connected twice", quoted(name))));
                }
                None if model.supplies.iter().any(|supply| supply.0 == name) => {}
                None => {
                    let message = format!("{} has no pin {} of that width", module(), quoted(name));
                    return Err(self.fault(message));
                }
            }
        }
        let (inputs, outputs) = (cell.inputs.len(), cell.outputs.len());
        if let Some(pin) = (0..inputs).find(|&pin| wires[pin] == NONE && matters(model, pin)) {
            let message = format!("input {} of {} is open", cell.inputs[pin], module());
            return Err(self.fault(message));
        }
        match wires.get(inputs + outputs) {
            Some(&NONE) => return Err(self.fault(format!("the clock of {} is open", module()))),
            Some(&clock) => self.note_register(Some(clock), None),
            None => {}
        }
        for (pin, wire) in wires.iter_mut().enumerate() {
            if *wire == NONE {
                *wire = if pin < inputs { 0 } else { self.fresh() };
            }
        }
        let (inputs, rest) = wires.split_at(inputs);
        self.add(kind, inputs, &rest[..outputs])
    }
}

/// Whether a model's `pin`, such as `A` or `S[2]`, is this `bit` of `name`.
fn is_pin(pin: &str, name: &str, bit: Option<usize>) -> bool {
    let index = |rest: &str| rest.strip_prefix('[')?.strip_suffix(']')?.parse().ok();
    match pin.strip_prefix(name) {
        Some("") => bit.is_none(),
        Some(rest) => bit.is_some() && index(rest) == bit,
        None => false,
    }
}

/// Whether a model needs a value on this input.
fn matters(model: &CellKind, pin: usize) -> bool {
    let node = model.function.inputs()[0].bits[pin].node();
    let is_open =
        matches!(&model.form, Form::Instance(cell) if cell.open.contains(&cell.inputs[pin]));
    model.multiply_add.is_some() && !is_open
        || model.idle.iter().any(|idle| idle.0 == pin)
        || model.function.live()[node]
}
