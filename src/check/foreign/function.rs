//! The formula of someone else's design, with its widths and signs taken from the ports.

use rustc_hash::FxHashSet;

use super::ports::PortMap;
use super::side::Side;
use crate::check::options::CheckOptions;
use crate::spec::{Formula, NumberType, Op, Signs, Spec};
use crate::tools::pins::{Pinout, quoted, stem};
use crate::{Error, Result};

pub(super) fn formula(
    assignment: &PortMap,
    pins: &Pinout,
    options: &CheckOptions,
) -> Result<Formula> {
    let is_told = options.unsigned || options.signs != Signs::Unsigned;
    let is_declared =
        |bits: &[usize]| !is_told && pins.is_signed(&pins.inputs[bits[bits.len() - 1]]);
    let ports = assignment
        .operands
        .iter()
        .map(|(name, bits)| match is_declared(bits) {
            true => (name.as_str(), NumberType::Signed(bits.len())),
            false => (name.as_str(), NumberType::Unsigned(bits.len())),
        });
    let ports: Vec<_> = ports.collect();
    let whole = match &options.expression {
        Some(text) => of_expression(text, &ports, options)?,
        None => of_operation(&ports, assignment, options)?,
    };
    let widths = match options.out_bits[..] {
        [] => assignment
            .results
            .iter()
            .map(|(_, bits)| bits.len())
            .collect(),
        _ => options.out_bits.clone(),
    };
    let rounded = whole.with_rounding(options.drop_bits, options.rounding.unwrap_or_default())?;
    let cut = rounded.with_out_bits(&widths)?;
    if options.saturate {
        cut.saturated()
    } else {
        Ok(cut)
    }
}

fn of_expression(
    text: &str,
    ports: &[(&str, NumberType)],
    options: &CheckOptions,
) -> Result<Formula> {
    let mut types: Vec<_> = options
        .types
        .iter()
        .map(|(name, given)| (name.as_str(), *given))
        .collect();
    let told: FxHashSet<_> = types.iter().map(|entry| entry.0).collect();
    let untold: Vec<_> = ports
        .iter()
        .filter(|(name, _)| !told.contains(name))
        .collect();
    let width = untold.first().map_or(1, |(_, port)| port.width());
    // The signs that the options give can be read off any formula of these names.
    let nominal = Formula::parse(text, 1, options.signs, &[])?;
    let signed: FxHashSet<_> = nominal
        .inputs()
        .iter()
        .filter(|bus| bus.signed)
        .map(|bus| &*bus.name)
        .collect();
    if options.signs == Signs::Runtime {
        return Formula::parse(text, width, options.signs, &types);
    }
    types.extend(
        untold
            .into_iter()
            .map(|&(name, port)| match signed.contains(name) {
                true => (name, NumberType::Signed(port.width())),
                false => (name, port),
            }),
    );
    Formula::parse(text, width, Signs::Unsigned, &types)
}

fn of_operation(
    ports: &[(&str, NumberType)],
    assignment: &PortMap,
    options: &CheckOptions,
) -> Result<Formula> {
    let widths: Vec<_> = ports.iter().map(|(_, port)| port.width()).collect();
    let result_bits = assignment.results[0].1.len();
    let op = match (&widths[..], options.op) {
        ([_], Some(op @ (Op::Square | Op::Popcount))) | ([_, _], Some(op @ Op::Dot)) => op,
        (&[a], None) if result_bits == a.ilog2() as usize + 1 && options.drop_bits == 0 => {
            Op::Popcount
        }
        ([_], None) => Op::Square,
        ([_, _], None | Some(Op::Mul)) => Op::Mul,
        ([_, _, _], None | Some(Op::Mac)) => Op::Mac,
        (_, op) => {
            let op = op.map_or("any operation".to_owned(), |op| op.to_string());
            return Err(Error::input(format!(
                "{} operands do not suit {op}; name the operands and then the result with --ports",
                widths.len()
            )));
        }
    };
    let declared: Vec<_> = ports.iter().map(|(_, port)| port.is_signed()).collect();
    let signs = match declared[..] {
        _ if options.signs != Signs::Unsigned || op == Op::Popcount => options.signs,
        // The operation gives its addend the sign of the product.
        [a, b, c] if c != (a || b) => return Formula::parse("a*b + c", 1, Signs::Unsigned, ports),
        [true] | [true, true, ..] => Signs::Signed,
        [true, ..] => Signs::A,
        [false, true, ..] => Signs::B,
        _ => Signs::Unsigned,
    };
    let terms = options.terms.or(assignment.terms);
    let count = terms.unwrap_or(1);
    if (op == Op::Dot && terms.is_none()) || widths.iter().any(|width| !width.is_multiple_of(count))
    {
        return Err(Error::input(
            "a dot product needs --terms, by which the width of each operand must divide",
        ));
    }
    let mut spec =
        Spec::new(op, widths[0] / count, widths.get(1).map(|b| b / count))?.with_signs(signs)?;
    if let Some(&bits) = widths.get(2) {
        spec = spec.with_addend_bits(bits)?;
    }
    Ok(terms
        .map_or(Ok(spec), |terms| spec.with_terms(terms))?
        .into())
}

/// Gives the assignment just the ports of the formula: those that choose signs are added, and a
/// result is cut to the width that the options give it.
pub(super) fn complete(
    assignment: &mut PortMap,
    formula: &Formula,
    pins: &Pinout,
    options: &CheckOptions,
) -> Result<()> {
    let inputs = Side::inputs(pins);
    for bus in &formula.inputs()[assignment.operands.len()..] {
        let (operand, suffix) = bus.name.rsplit_once('_').unwrap_or_default();
        let bits = assignment.operands.iter().find(|(name, _)| name == operand);
        let port = bits.map_or(operand, |(_, bits)| stem(&pins.inputs[bits[0]]).0);
        let found = inputs
            .find(&format!("{port}_{suffix}"))
            .or_else(|_| inputs.find(&bus.name));
        let found = found.map_err(|error| {
            Error::input(format!("{error}; name it with --bits {}=PIN", bus.name))
        });
        let bits = inputs.given(&bus.name, options)?.map_or(found, Ok)?;
        assignment.operands.push((bus.name.clone(), bits));
    }
    for ((_, bits), bus) in assignment.results.iter_mut().zip(formula.outputs()) {
        bits.truncate(bus.width);
    }
    let bound = assignment.operands.iter().chain(&assignment.results);
    let buses = formula.inputs().iter().chain(formula.outputs());
    if let Some(((name, bits), bus)) = bound
        .clone()
        .zip(buses)
        .find(|((_, bits), bus)| bits.len() != bus.width)
    {
        return Err(Error::input(format!(
            "the options make {name} {} bits wide, and its port has {}",
            bus.width,
            bits.len()
        )));
    }
    let is_unknown = |(name, _): &&(String, _)| bound.clone().all(|(known, _)| known != name);
    if let Some((name, _)) = options.bits.iter().find(is_unknown) {
        return Err(Error::input(format!(
            "--bits names {}, which is no part of {formula}",
            quoted(name)
        )));
    }
    Ok(())
}
