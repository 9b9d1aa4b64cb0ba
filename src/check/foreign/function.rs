//! The formula of someone else's design, with its widths and signs taken from the ports.

use super::interface::Interface;
use super::side::PortMap;
use crate::check::given::{Given, GivenFunction};
use crate::spec::{Bus, Formula, NumberType, Op, Signs, Spec};
use crate::tools::pins::{Pinout, quoted, stem};
use crate::{Error, Result};

/// Each operand's name, and the type that its port has.
type OperandTypes<'a> = [(&'a str, NumberType)];

pub(super) fn formula(ports: &PortMap, pins: &Pinout, given: Given) -> Result<Formula> {
    let mut operands = Vec::new();
    for (name, bits) in &ports.operands {
        let is_signed = given.signs.is_none() && pins.is_signed(&pins.inputs[bits[bits.len() - 1]]);
        operands.push(match is_signed {
            true => (name.as_str(), NumberType::Signed(bits.len())),
            false => (name.as_str(), NumberType::Unsigned(bits.len())),
        });
    }
    let (signs, results) = (given.signs.unwrap_or_default(), given.results);
    let whole = match given.function {
        GivenFunction::Expression(text, types) => of_expression(text, types, &operands, signs)?,
        GivenFunction::Operation(operation) => {
            let op = likely_op(operation.op, ports, results.drop_bits)?;
            of_operation(op, operation.terms.or(ports.terms), &operands, signs)?
        }
    };
    let widths = match results.widths {
        [] => ports.results.values().map(Vec::len).collect(),
        widths => widths.to_vec(),
    };
    let rounded = whole.with_rounding(results.drop_bits, results.rounding.unwrap_or_default())?;
    match results.saturate {
        true => rounded.with_out_bits(&widths)?.saturated(),
        false => rounded.with_out_bits(&widths),
    }
}

fn of_expression(
    text: &str,
    given: &[(String, NumberType)],
    operands: &OperandTypes,
    signs: Signs,
) -> Result<Formula> {
    let mut types = Vec::from_iter(given.iter().map(|(name, given)| (name.as_str(), *given)));
    let mut untyped = operands.to_vec();
    untyped.retain(|(name, _)| given.iter().all(|(typed, _)| typed != name));
    // A formula of any width shows which inputs `--signed` means.
    let nominal = Formula::parse(text, 1, signs, &[])?;
    if signs == Signs::Runtime {
        let width = untyped.first().map_or(1, |(_, port)| port.width());
        return Formula::parse(text, width, signs, &types);
    }
    for (name, port) in untyped {
        let is_signed = nominal.inputs().iter().any(|b| b.signed && b.name == name);
        let signed = NumberType::Signed(port.width());
        types.push((name, if is_signed { signed } else { port }));
    }
    Formula::parse(text, 1, Signs::Unsigned, &types)
}

/// The operation that was `given`, or else the one that the number and the widths of the ports suggest.
fn likely_op(given: Option<Op>, ports: &PortMap, drop_bits: usize) -> Result<Op> {
    let is_count = || ports.results[0].len() == ports.operands[0].len().ilog2() as usize + 1;
    match (ports.operands.len(), given) {
        (1, Some(op @ (Op::Square | Op::Popcount))) | (2, Some(op @ Op::Dot)) => Ok(op),
        (1, None) if is_count() && drop_bits == 0 => Ok(Op::Popcount),
        (1, None) => Ok(Op::Square),
        (2, None | Some(Op::Mul)) => Ok(Op::Mul),
        (3, None | Some(Op::Mac)) => Ok(Op::Mac),
        (count, op) => {
            let op = op.map_or("any operation".to_owned(), |op| op.to_string());
            Err(Error::input(format!(
                "{count} operands do not suit {op}; name the operands and then the result with --ports"
            )))
        }
    }
}

fn of_operation(
    op: Op,
    terms: Option<usize>,
    ports: &OperandTypes,
    signs: Signs,
) -> Result<Formula> {
    let widths: Vec<_> = ports.iter().map(|(_, port)| port.width()).collect();
    let declared: Vec<_> = ports.iter().map(|(_, port)| port.is_signed()).collect();
    let signs = match declared[..] {
        _ if signs != Signs::Unsigned || op == Op::Popcount => signs,
        // `--op mac` gives its addend the sign of the product, so any other needs an expression.
        [a, b, c] if c != (a || b) => return Formula::parse("a*b + c", 1, Signs::Unsigned, ports),
        [true] | [true, true, ..] => Signs::Signed,
        [true, ..] => Signs::A,
        [false, true, ..] => Signs::B,
        _ => Signs::Unsigned,
    };
    let count = terms.unwrap_or(1);
    if (op == Op::Dot && terms.is_none()) || widths.iter().any(|w| !w.is_multiple_of(count)) {
        let message = "a dot product needs --terms, by which the width of each operand must divide";
        return Err(Error::input(message));
    }
    let (a, b) = (widths[0] / count, widths.get(1).map(|b| b / count));
    let mut spec = Spec::new(op, a, b)?.with_signs(signs)?;
    if let Some(&bits) = widths.get(2) {
        spec = spec.with_addend_bits(bits)?;
    }
    if let Some(terms) = terms {
        spec = spec.with_terms(terms)?;
    }
    Ok(spec.into())
}

/// Makes `ports` just those of the formula. The inputs that choose signs at run time are added, and
/// each result is cut to the width that the options give it.
pub(super) fn complete(
    ports: &mut PortMap,
    formula: &Formula,
    interface: &Interface,
) -> Result<()> {
    let (inputs, given) = (&interface.inputs, interface.given.ports);
    for Bus { name, .. } in &formula.inputs()[ports.operands.len()..] {
        // If the operand `a` is the port `x`, then `a_signed` is most likely `x_signed`.
        let (operand, suffix) = name.rsplit_once('_').unwrap_or_default();
        let bits = ports.operands.get(operand);
        let port = bits.map_or(operand, |bits| stem(&inputs.names[bits[0]]).0);
        let found = inputs.find(&format!("{port}_{suffix}"));
        let remedy = |error| Error::input(format!("{error}; name it with --bits {name}=PIN"));
        let found = found.or_else(|_| inputs.find(name)).map_err(remedy);
        let bits = inputs.given(name, given)?.map_or(found, Ok)?;
        ports.operands.insert(name.clone(), bits);
    }
    for (bits, bus) in ports.results.values_mut().zip(formula.outputs()) {
        bits.truncate(bus.width);
    }
    let bound = ports.operands.iter().chain(&ports.results);
    let buses = formula.inputs().iter().chain(formula.outputs());
    for ((name, bits), Bus { width, .. }) in bound.clone().zip(buses) {
        if bits.len() != *width {
            return Err(Error::input(format!(
                "the options make {name} {width} bits wide, and its port has {}",
                bits.len()
            )));
        }
    }
    let is_unknown = |(name, _): &&(String, _)| bound.clone().all(|(known, _)| known != name);
    if let Some((name, _)) = given.bits.iter().find(is_unknown) {
        let message = format!(
            "--bits names {}, which is no part of {formula}",
            quoted(name)
        );
        return Err(Error::input(message));
    }
    Ok(())
}
