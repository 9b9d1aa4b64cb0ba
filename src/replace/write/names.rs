//! Names, constants, signals and attributes in Verilog.

use crate::formats::is_keyword;
use crate::formats::rtlil::{RtlBit, RtlModule, RtlWire, Settings, constant, plain, runs};
use crate::tools::verilog::is_identifier;

/// What Yosys notes for itself. Ours start with `mulsmith_`.
const UNWRITTEN_ATTRIBUTES: &str = "src init hdlname cells_not_processed dynports module_not_derived \
    nosync unused_bits always_ff always_comb always_latch wiretype single_bit_vector force_downto force_upto";

/// Some tools refuse a number of many thousand digits.
const LONGEST_CONSTANT: usize = 4096;

/// An RTLIL name, escaped where Verilog needs that.
pub(crate) fn identifier(name: &str) -> String {
    match plain(name) {
        name if is_identifier(name) && !is_keyword(name) => name.to_owned(),
        name => format!("\\{name} "),
    }
}

/// Such as `signed [7:0] sum`.
pub(super) fn declarator(wire: &RtlWire) -> String {
    let sign = if wire.is("signed") { "signed " } else { "" };
    let (left, right) = (wire.index(wire.width - 1), wire.index(0));
    match (left, right) {
        (0, 0) => format!("{sign}{}", identifier(&wire.name)),
        _ => format!("{sign}[{left}:{right}] {}", identifier(&wire.name)),
    }
}

/// Such as `8'h09` or `4'b1x?0`. `sign` is `s` or empty.
pub(crate) fn number(bits: &[RtlBit], sign: &str) -> String {
    if bits.len() > LONGEST_CONSTANT {
        return concatenation(bits.chunks(LONGEST_CONSTANT).map(|part| number(part, "")));
    }
    let digit = |nibble: &[RtlBit]| {
        let value = nibble
            .iter()
            .rev()
            .try_fold(0, |value, bit| Some(2 * value + u32::from(bit.level()?)));
        char::from_digit(value?, 16)
    };
    let binary = |bit: &RtlBit| match *bit {
        RtlBit::ANY => '?',
        RtlBit::Constant(digit @ (b'0' | b'1' | b'z')) => char::from(digit),
        _ => 'x',
    };
    match bits
        .chunks(4)
        .rev()
        .map(digit)
        .collect::<Option<String>>()
        .filter(|_| bits.len() > 1)
    {
        Some(digits) => format!("{}'{sign}h{digits}", bits.len()),
        None => format!(
            "{}'{sign}b{}",
            bits.len(),
            String::from_iter(bits.iter().rev().map(binary))
        ),
    }
}

/// The parts are given from the lowest. Verilator fails on very long lines.
pub(super) fn concatenation(parts: impl DoubleEndedIterator<Item = String>) -> String {
    let parts: Vec<_> = parts.rev().collect();
    let lines: Vec<_> = parts.chunks(64).map(|line| line.join(", ")).collect();
    match &parts[..] {
        [only] => only.clone(),
        _ => format!("{{{}}}", lines.join(",\n    ")),
    }
}

/// Bits as an expression. It is signed if they are the whole of a signed wire.
pub(super) fn signal(module: &RtlModule, bits: &[RtlBit]) -> String {
    let part = |run: &[RtlBit]| match run[0] {
        RtlBit::Wire(wire, low) => {
            let (wire, low) = (&module.wires[wire as usize], low as usize);
            let name = identifier(&wire.name);
            match run.len() {
                width if width == wire.width => name,
                1 => format!("{name}[{}]", wire.index(low)),
                width => format!(
                    "{name}[{}:{}]",
                    wire.index(low + width - 1),
                    wire.index(low)
                ),
            }
        }
        RtlBit::Constant(_) => number(run, ""),
    };
    let runs: Vec<_> = runs(bits).collect();
    concatenation(
        runs.chunk_by(|x, y| x == y)
            .map(|copies| match copies.len() {
                1 => part(copies[0]),
                count => format!("{{{count}{{{}}}}}", part(copies[0])),
            }),
    )
}

/// Bits as an expression with just this sign.
pub(super) fn operand(module: &RtlModule, bits: &[RtlBit], is_signed: bool) -> String {
    let wire = bits.first().and_then(|bit| bit.wire());
    let is_declared_signed = wire.is_some_and(|index| {
        module.wires[index].is("signed")
            && bits == RtlBit::of_wire(index, module.wires[index].width)
    });
    match (is_signed, is_declared_signed) {
        _ if bits.is_empty() => "1'b0".to_owned(),
        (true, false) => format!("$signed({})", signal(module, bits)),
        (false, true) => format!("$unsigned({})", signal(module, bits)),
        _ => signal(module, bits),
    }
}

/// A parameter's or an attribute's value. Its `key` may start with `signed` or `real`.
pub(super) fn value(key: &str, raw: &str) -> String {
    let is = |word| key.split(' ').any(|own| own == word);
    match constant(raw) {
        // RTLIL's strings have Verilog's escapes.
        None if is("real") => raw.trim_matches('"').to_owned(),
        None => raw.to_owned(),
        Some(bits) if bits.is_empty() => "\"\"".to_owned(),
        Some(_) if is("signed") && raw.parse::<i32>().is_ok_and(|number| number > i32::MIN) => {
            raw.to_owned()
        }
        Some(bits) => number(
            &bits,
            if is("signed") || raw.contains("'s") {
                "s"
            } else {
                ""
            },
        ),
    }
}

/// Such as `(* keep = 1 *) `, or nothing.
pub(super) fn attributes(settings: &Settings) -> String {
    let is_written = |name: &str| {
        !name.starts_with("mulsmith_")
            && !name.starts_with("enum_")
            && !UNWRITTEN_ATTRIBUTES.split(' ').any(|own| own == name)
    };
    let written = settings
        .0
        .iter()
        .filter(|(name, _)| is_written(plain(name)));
    written
        .map(|(name, raw)| format!("(* {} = {} *) ", identifier(name), value("signed", raw)))
        .collect()
}

/// A comment that says where something stands in the source, or nothing.
pub(super) fn origin(settings: &Settings) -> String {
    let place = settings
        .place()
        .map(|place| place.replace(|c: char| !c.is_ascii_graphic(), "_"));
    place
        .filter(|place| !place.contains("_off"))
        .map_or_else(String::new, |place| format!(" // from {place}"))
}
