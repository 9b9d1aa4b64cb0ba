//! Finds how to use an `ff` group as a D flip-flop, whatever else it can do.

use super::pins::Pins;
use super::syntax::{Group, Parsed};
use crate::targets::cuts::{MAX_LEAVES, VARIABLES, compose};

const DATA: u64 = VARIABLES[0];
const ENABLE: u64 = VARIABLES[1];
/// The stored bit is the last variable, after the inputs.
const STATE: u64 = VARIABLES[MAX_LEAVES - 1];

/// The parts that a flip-flop's inputs play.
pub(super) struct Roles {
    data: usize,
    /// The pin, and the level at which it loads.
    pub enable: Option<(usize, bool)>,
    pub ties: Vec<(usize, bool)>,
}

/// Takes the clock out of the inputs, puts the others in the order of their roles, and makes the
/// state known. Gives `None` for what is no rising-edge D flip-flop.
pub(super) fn read<'a>(pins: &mut Pins<'a>, ff: &'a Group<'a>) -> Parsed<Option<Roles>> {
    let edge = ff.text("clocked_on").unwrap_or("");
    let edge = edge.trim_matches(['(', ')', ' ']);
    let Some(clock) = pins.inputs.iter().position(|pin| pin.0 == edge) else {
        return Ok(None);
    };
    pins.clock = Some(pins.inputs.remove(clock));
    if pins.inputs.len() >= MAX_LEAVES || ff.text("clocked_on_also").is_some() {
        return Ok(None);
    }
    let states = |state: u64| ff.names.iter().copied().zip([state, !state]);
    let inputs = pins.inputs.iter().map(|pin| pin.0).zip(VARIABLES);
    pins.known = inputs.chain(states(STATE)).collect();
    let table = |name| ff.attribute(name).map_or(Ok(Some(0)), |x| pins.evaluate(x));
    let (Some(next), Some(clear), Some(preset)) =
        (table("next_state")?, table("clear")?, table("preset")?)
    else {
        return Ok(None);
    };
    // A scan input could serve as data too, but is slower. Libraries call the data input D.
    let mut all = Roles::all(pins.inputs.len());
    all.sort_by_key(|roles| {
        let name = pins.inputs[roles.data].0;
        (roles.enable.is_none(), !name.starts_with(['D', 'd']))
    });
    let stores = |roles: Roles| Some((roles.stored(next, clear | preset)?, roles));
    let Some((stored, roles)) = all.into_iter().find_map(stores) else {
        return Ok(None);
    };
    let others = roles.enable.iter().chain(&roles.ties).map(|pin| pin.0);
    let order = [roles.data].into_iter().chain(others);
    pins.inputs = order.map(|pin| pins.inputs[pin]).collect();
    pins.known = states(stored).collect();
    Ok(Some(roles))
}

impl Roles {
    /// Every way to give roles to this many pins.
    fn all(count: usize) -> Vec<Self> {
        let mut all = Vec::new();
        for data in 0..count {
            for levels in (0..1 << count).filter(|levels| levels >> data & 1 == 0) {
                let others = (0..count).filter(|&pin| pin != data);
                let others = others.map(|pin| (pin, levels >> pin & 1 == 1));
                for enable in others.clone().map(Some).chain([None]) {
                    let ties = others.clone().filter(|&pin| Some(pin) != enable).collect();
                    all.push(Self { data, enable, ties });
                }
            }
        }
        all
    }

    /// What the flip-flop loads in these roles, if that is the data or its complement, if it
    /// holds while disabled, and if it is never `forced` by a set or a reset.
    fn stored(&self, next: u64, forced: u64) -> Option<u64> {
        let mut inputs = [STATE; MAX_LEAVES];
        inputs[self.data] = DATA;
        for &(pin, level) in &self.ties {
            inputs[pin] = if level { !0 } else { 0 };
        }
        let mut loads = !0;
        if let Some((pin, level)) = self.enable {
            (inputs[pin], loads) = (ENABLE, if level { ENABLE } else { !ENABLE });
        }
        let is_stored = |stored: &u64| compose(next, &inputs) == stored & loads | STATE & !loads;
        let stored = [DATA, !DATA].into_iter().find(is_stored);
        stored.filter(|_| compose(forced, &inputs) == 0)
    }
}
