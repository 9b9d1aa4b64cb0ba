//! Arrays of which Yosys has made single registers, as it does where they have a reset.
//!
//! It then compares only the low bits of an index, so `words[at + 1] <= x` writes word 0 when it
//! should write nothing. Here each such comparison gets the whole index back.

use rustc_hash::FxHashMap;

use super::memories::own_name;
use super::source::ModuleSource;
use crate::formats::rtlil::{RtlBit, RtlModule, RtlSwitch, RtlWire, plain};

/// Stands in the name of the variable that holds the index of one write.
const WRITE: &str = "$mem2reg_wr$\\";

pub(super) fn restore_indices(module: &mut RtlModule, source: &ModuleSource) {
    let (wires, mut words) = (&module.wires, FxHashMap::<&str, Vec<i64>>::default());
    for wire in wires {
        let word = plain(&wire.name)
            .strip_suffix(']')
            .and_then(|name| name.rsplit_once('['));
        if let Some((array, Ok(index))) = word.map(|(array, index)| (array, index.parse())) {
            words.entry(array).or_default().push(index);
        }
    }
    for process in &mut module.processes {
        process.root.edit(&mut |case| {
            for (target, low_bits) in &case.actions {
                let name = target
                    .first()
                    .and_then(|bit| bit.wire())
                    .map_or("", |wire| &wires[wire].name);
                let array = name.split_once(WRITE).filter(|_| name.contains("_ADDR"));
                let Some((array, _)) = array.and_then(|(_, rest)| rest.split_once('$')) else {
                    continue;
                };
                let Some(words) = words.get(array) else {
                    continue;
                };
                let index = whole_index(wires, source, own_name(array), low_bits);
                let is_write = |switch: &&mut RtlSwitch| {
                    let mut targets = switch
                        .cases
                        .iter()
                        .flat_map(|arm| arm.all())
                        .flat_map(|arm| &arm.actions);
                    let is_word = |bit: &RtlBit| {
                        bit.wire()
                            .is_some_and(|wire| wires[wire].name.contains(&format!("\\{array}[")))
                    };
                    switch.signal == *low_bits && targets.any(|(bits, _)| bits.iter().any(is_word))
                };
                case.switches
                    .iter_mut()
                    .filter(is_write)
                    .take(1)
                    .for_each(|switch| widen(switch, &index, words));
            }
        });
    }
}

/// The index of which these are the low bits, with one more bit for its sign.
fn whole_index(
    wires: &[RtlWire],
    source: &ModuleSource,
    array: &str,
    low_bits: &[RtlBit],
) -> Vec<RtlBit> {
    let unsigned = |bits: &[RtlBit]| [bits, &[RtlBit::ZERO]].concat();
    let Some(&RtlBit::Wire(index, low)) = low_bits.first() else {
        return unsigned(low_bits);
    };
    let (wire, outline) = (&wires[index as usize], source.outline);
    let bits = RtlBit::of_wire(index as usize, wire.width);
    let whole = [
        &bits[..],
        &[if wire.is("signed") {
            bits[wire.width - 1]
        } else {
            RtlBit::ZERO
        }],
    ]
    .concat();
    let is_within = |at: usize| {
        wire.attributes.place() == Some(source.place(at).trim_start_matches("./").to_owned())
    };
    let candidate = |at: usize| match [0, 1, 2, 3, 4, 5, 6].map(|offset| outline.word(at + offset))
    {
        [name, "]", ..] => (name == own_name(&wire.name)).then(|| whole.clone()),
        [name, "[", left, ":", right, "]", "]"] if name == own_name(&wire.name) => {
            let width = left.parse::<i64>().ok()?.abs_diff(right.parse().ok()?) as usize + 1;
            Some(unsigned(bits.get(low as usize..low as usize + width)?))
        }
        [_, "[", ..] | ["{", ..] => None,
        _ => (wire.is_internal && is_within(at)).then(|| whole.clone()),
    };
    let starts_alike = |index: &Vec<RtlBit>| index.iter().zip(low_bits).all(|(x, y)| x == y);
    let indices = outline
        .indices(source.unit, array)
        .into_iter()
        .filter(|&at| outline.is_assigned(at - 2));
    let mut candidates: Vec<_> = indices.filter_map(candidate).filter(starts_alike).collect();
    candidates.dedup();
    match candidates.len() {
        1 => candidates.swap_remove(0),
        _ => unsigned(low_bits),
    }
}

/// Makes a switch on the low bits of an index one on all of it. `words` are the array's indices.
fn widen(switch: &mut RtlSwitch, index: &[RtlBit], words: &[i64]) {
    let width = index.len().max(switch.signal.len() + 1);
    let bits_of = |word: i64| {
        (0..width).map(move |i| {
            if word >> i.min(63) & 1 == 1 {
                RtlBit::ONE
            } else {
                RtlBit::ZERO
            }
        })
    };
    for pattern in switch.cases.iter_mut().flat_map(|arm| &mut arm.patterns) {
        let word = words
            .iter()
            .find(|&&word| bits_of(word).zip(pattern.iter()).all(|(x, y)| x == *y));
        match word {
            Some(&word) => *pattern = bits_of(word).collect(),
            None => pattern.resize(width, RtlBit::ZERO),
        }
    }
    switch.signal = (0..width).map(|i| index[i.min(index.len() - 1)]).collect();
}
