//! Reads BENCH: the ISCAS gates, ABC's tables and constants, and cirbo's further gates.

use super::draft::{Draft, OUTSIDE, Wire};
use super::message::{at, quoted};
use crate::Result;

pub(super) fn parse(text: &str) -> Result<Draft<'_>> {
    let mut draft = Draft::new(text.len());
    let mut inputs = Vec::new();
    for (whole, line) in text.lines().zip(1..) {
        draft.line = line;
        let code = whole.split('#').next().unwrap_or("").trim();
        if code.is_empty() {
            continue;
        }
        let (target, call) = match code.split_once('=') {
            Some((target, call)) => (Some(target.trim()), call),
            None => (None, code),
        };
        let (operator, arguments) = match call.split_once('(') {
            Some((operator, rest)) => match rest.strip_suffix(')') {
                Some(arguments) => (operator.trim(), arguments.trim()),
                None => return Err(at(line, "the line lacks its `)`; is the file truncated?")),
            },
            None => (call.trim(), ""),
        };
        let names = arguments.split(',').filter(|_| !arguments.is_empty());
        inputs.clear();
        for name in names.map(str::trim).chain(target) {
            if name.is_empty() || name.contains([' ', '\t', '(', ')', ',', '=']) {
                return Err(at(line, format!("{} is not a net's name", quoted(name))));
            }
            inputs.push(draft.wire(name, 0));
        }
        let operator = operator.to_ascii_uppercase();
        match (target, operator.as_str(), &inputs[..]) {
            (None, "INPUT", &[wire]) => draft.add_input(arguments.to_owned(), wire)?,
            (None, "OUTPUT", &[wire]) => draft.add_output(arguments.to_owned(), wire)?,
            (Some(_), _, [inputs @ .., output]) => gate(&mut draft, &operator, inputs, *output)?,
            _ => {
                let expected = "INPUT(net), OUTPUT(net) or net = GATE(nets)";
                return Err(draft.fault(format!("expected {expected}, found {}", quoted(code))));
            }
        }
    }
    Ok(draft)
}

fn gate(draft: &mut Draft, operator: &str, inputs: &[Wire], output: Wire) -> Result<()> {
    let table = match (operator, inputs) {
        ("DFF", &[input]) => return draft.register(input, output, None, None),
        // This is how our own files spell the constant 0.
        ("XOR", &[x, y]) if x == y && draft.drivers[x as usize] == OUTSIDE => {
            draft.spelled_zeros += 1;
            return draft.alias(0, output);
        }
        ("GND" | "ALWAYS_FALSE", _) => return draft.alias(0, output),
        ("VDD" | "ALWAYS_TRUE", _) => return draft.alias(1, output),
        ("BUF" | "BUFF" | "IFF", [_]) => Some(0b10),
        ("NOT", [_]) => Some(0b01),
        ("GT", [_, _]) => Some(0b0010),
        ("LT", [_, _]) => Some(0b0100),
        ("GEQ", [_, _]) => Some(0b1011),
        ("LEQ", [_, _]) => Some(0b1101),
        ("LIFF", [_, _]) => Some(0b1010),
        ("RIFF", [_, _]) => Some(0b1100),
        ("LNOT", [_, _]) => Some(0b0101),
        ("RNOT", [_, _]) => Some(0b0011),
        _ if operator.starts_with("LUT") && inputs.len() <= 6 => {
            let digits = operator[3..].trim_start().strip_prefix("0X");
            digits.and_then(|digits| u64::from_str_radix(digits, 16).ok())
        }
        _ => None,
    };
    if let Some(table) = table {
        return draft.table(table, inputs, output);
    }
    let (join, invert, (&last, rest)) = match (operator, inputs.split_last()) {
        ("AND" | "NAND", Some(split)) => (0b1000, operator != "AND", split),
        ("OR" | "NOR", Some(split)) => (0b1110, operator != "OR", split),
        ("XOR" | "XNOR" | "NXOR", Some(split)) => (0b0110, operator != "XOR", split),
        _ => {
            let (operator, count) = (quoted(operator), inputs.len());
            return Err(draft.fault(format!("there is no gate {operator} with {count} inputs")));
        }
    };
    let flip = u64::from(invert).wrapping_neg();
    if rest.is_empty() {
        return draft.table(0b10 ^ flip, inputs, output);
    }
    let first = draft.fold(join, rest, 0)?;
    draft.table(join ^ flip, &[first, last], output)
}
