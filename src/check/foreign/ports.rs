//! Works out which bits of someone else's design are the operands, and which the results.

use std::iter::zip;

use itertools::Itertools;

use super::interface::Interface;
use super::side::{Bits, PortMap, Side};
use crate::check::given::{GivenFunction, GivenOperation};
use crate::spec::{Listing, Op, Spec};
use crate::tools::pins::{PinGroup, PinRole, stem};
use crate::{Error, Result};

/// The names that an operation gives its operands, and its result.
const OPERANDS: [&str; 3] = ["a", "b", "c"];
const RESULT: &str = "p";

/// A bus with a name such as `mode` is no operand if it is at most this wide.
const WIDEST_MODE: usize = 3;

impl Interface<'_> {
    pub fn assign(&self) -> Result<PortMap> {
        if self.inputs.names.is_empty() || self.outputs.names.is_empty() {
            let message = "the netlist lacks inputs or outputs; is the file truncated?";
            return Err(Error::input(message));
        }
        match (self.given.function, self.given.ports.names.len()) {
            (GivenFunction::Expression(text, _), _) => {
                let listing = Listing::parse(text)?;
                let results = listing.results.into_iter().map(|(name, _)| name);
                self.by_names(listing.inputs, results.collect())
            }
            (GivenFunction::Operation(operation), 0) => self.guess(operation),
            (_, ports @ 2..=4) => self.by_names(operand_names(ports - 1), vec![RESULT.to_owned()]),
            _ => Err(Error::input(
                "--ports takes one to three operands and then the result; for more, give --expr",
            )),
        }
    }

    /// Each name takes what `--bits` or `--ports` gives it, or else the port of that name.
    pub fn by_names(&self, operands: Vec<String>, results: Vec<String>) -> Result<PortMap> {
        let (names, ports) = ([&operands[..], &results].concat(), self.given.ports);
        if ![0, names.len()].contains(&ports.names.len()) {
            let message = format!(
                "--ports must name one port for each of {}",
                names.join(", ")
            );
            return Err(Error::input(message));
        }
        let mut map = PortMap::default();
        for (index, name) in names.into_iter().enumerate() {
            let (port, is_result) = (ports.names.get(index), index >= operands.len());
            let (side, bound) = match is_result {
                true => (&self.outputs, &mut map.results),
                false => (&self.inputs, &mut map.operands),
            };
            let bits = match (side.given(&name, ports)?, side.find(port.unwrap_or(&name))) {
                (Some(bits), _) | (_, Ok(bits)) => bits,
                _ if port.is_none() && is_result && results.len() == 1 => self.lone_result()?,
                (_, Err(error)) => {
                    let remedy = "use the ports' names, or match them with --ports or --bits";
                    return Err(Error::input(format!("{error}; {remedy}")));
                }
            };
            bound.insert(name, bits);
        }
        Ok(map)
    }

    /// The ports of an operation, by their names, their widths and their order.
    fn guess(&self, operation: GivenOperation) -> Result<PortMap> {
        let (ports, GivenOperation { op, widths, .. }) = (self.given.ports, operation);
        let result = match self.outputs.given(RESULT, ports)? {
            Some(bits) => bits,
            None if widths.is_some() && !self.is_clocked() => self.outputs.all(),
            None => self.lone_result()?,
        };
        let given = OPERANDS.iter().map(|name| self.inputs.given(name, ports));
        let given: Vec<_> = given.try_collect()?;
        let has_bits = given.iter().any(Option::is_some);
        let taken = given.iter().flatten().flatten().copied();
        let (free, mut terms) = (self.candidates().without(taken), None);
        let operands = match (widths, &free.groups[..]) {
            (_, groups) if has_bits => {
                let mut rest = groups.iter().map(|group| group.bits.clone());
                let fill = |bits: Option<Bits>| bits.or_else(|| rest.next());
                given.into_iter().map_while(fill).collect()
            }
            (Some(widths), _) => split(&free.all(), widths, operation)?,
            (_, [bus]) => lone_bus(&bus.bits, result.len(), op).ok_or_else(|| self.unclear())?,
            (_, groups @ ([_, _] | [_, _, _])) => by_convention(groups),
            (_, groups @ [_, ..]) if op == Some(Op::Dot) && groups.len() % 2 == 0 => {
                terms = Some(groups.len() / 2);
                packed(groups)
            }
            _ => return Err(self.unclear()),
        };
        let are_operands_clear = widths.is_some()
            || has_bits
            || free.groups.len() <= 2
            || free.groups.iter().all(is_named_as_operand);
        let is_rival = |group: &PinGroup| group.bits.len() == result.len() && group.bits != result;
        let has_second_result = ports.bits.is_empty() && self.outputs.groups.iter().any(is_rival);
        Ok(PortMap {
            is_guess: !are_operands_clear || has_second_result,
            operands: zip(operand_names(operands.len()), operands).collect(),
            results: [(RESULT.to_owned(), result)].into(),
            terms,
        })
    }

    /// The inputs that may be operands.
    fn candidates(&self) -> Side<'_> {
        let mut side = self.inputs.without(self.reserved());
        let buses = side.groups.len() - side.scalars().count();
        let may_be_operand = |group: &PinGroup| match (group.bits.len(), PinRole::of(group.name)) {
            (1, PinRole::Unknown) => is_named_as_operand(group) || !self.is_clocked() || buses == 0,
            (1, _) => false,
            (..=WIDEST_MODE, PinRole::Mode) => buses <= 2,
            _ => true,
        };
        side.groups.retain(may_be_operand);
        side
    }

    /// The one result among the outputs. There may be flags beside it, or it may come in two halves.
    fn lone_result(&self) -> Result<Bits> {
        let groups = &self.outputs.groups;
        let buses: Vec<_> = groups.iter().filter(|group| group.bits.len() > 1).collect();
        let only = |suits: &dyn Fn(&PinGroup) -> bool| {
            let found = buses.iter().filter(|bus| suits(bus)).exactly_one();
            found.ok().map(|bus| bus.bits.clone())
        };
        let named =
            |words: &[&str]| only(&|bus| words.iter().any(|w| bus.name.to_lowercase().contains(w)));
        let halves = named(&["lo", "lsb"]).zip(named(&["hi", "upper", "msb"]));
        match (&groups[..], &buses[..], halves) {
            ([only], ..) | (_, &[only], _) => Ok(only.bits.clone()),
            (_, [_, _], Some((low, high))) if low != high => Ok([low, high].concat()),
            _ => {
                let product_bits = self.candidates().all().len();
                let found = named(&["prod", "result"]).or_else(|| self.outputs.find(RESULT).ok());
                let found = found.or_else(|| only(&|bus| bus.bits.len() == product_bits));
                found.ok_or_else(|| self.unclear())
            }
        }
    }

    fn unclear(&self) -> Error {
        let (inputs, outputs) = (self.inputs.list(), self.outputs.list());
        Error::input(format!(
            "cannot tell the operands and the result from inputs {inputs} and outputs {outputs}; name them with --ports A,B,P or --bits, give the function with --expr, or give --width to take the bits in the file's order"
        ))
    }
}

fn operand_names(count: usize) -> Vec<String> {
    OPERANDS.map(String::from).into_iter().take(count).collect()
}

fn is_named_as_operand(group: &PinGroup) -> bool {
    ["a", "b", "c", "cin"].contains(&&*group.name.to_lowercase())
}

/// Operands named `a`, `b` and `c` are those. Otherwise the file's order holds, except that the
/// addend of three is a lone bit, or else the widest.
fn by_convention(groups: &[PinGroup]) -> Vec<Bits> {
    let mut groups: Vec<_> = groups.iter().collect();
    let is_named = |group: &&PinGroup| OPERANDS.contains(&&*group.name.to_lowercase());
    if groups.iter().all(is_named) {
        groups.sort_by_key(|group| group.name.to_lowercase());
    } else if groups.len() == 3 {
        let rank = |&index: &usize| (groups[index].bits.len() == 1, groups[index].bits.len());
        let addend = (0..3).max_by_key(rank).unwrap_or(2);
        groups[addend..].rotate_left(1);
    }
    groups.iter().map(|group| group.bits.clone()).collect()
}

/// The two operands of a dot product, from ports such as `a0, a1, b0, b1`, or else from ports that
/// alternate between them.
fn packed(groups: &[PinGroup]) -> Vec<Bits> {
    let is_first = |group: &&PinGroup| stem(group.name).0 == stem(groups[0].name).0;
    let (mut a, mut b): (Vec<_>, Vec<_>) = groups.iter().partition(is_first);
    if a.len() == b.len() {
        a.sort_by_key(|group| stem(group.name).1);
        b.sort_by_key(|group| stem(group.name).1);
    } else {
        (a, b) = groups.iter().tuples::<(_, _)>().unzip();
    }
    let bits = |terms: Vec<&PinGroup>| terms.iter().flat_map(|term| term.bits.clone()).collect();
    vec![bits(a), bits(b)]
}

/// One bus is one operand, or two of equal width side by side.
fn lone_bus(bits: &[usize], result_bits: usize, op: Option<Op>) -> Option<Vec<Bits>> {
    let width = bits.len();
    let is_unary = match op {
        Some(Op::Mac) => return None,
        Some(op) => matches!(op, Op::Square | Op::Popcount),
        None => {
            result_bits == 2 * width || (width > 2 && result_bits == width.ilog2() as usize + 1)
        }
    };
    match is_unary {
        true => Some(vec![bits.to_vec()]),
        false if width % 2 == 1 => None,
        false => Some(bits.chunks(width / 2).map(Vec::from).collect()),
    }
}

/// Cuts the input bits into operands of the widths that `--width` gives.
fn split(
    bits: &[usize],
    (a, b): (usize, Option<usize>),
    given: GivenOperation,
) -> Result<Vec<Bits>> {
    let (op, terms) = (given.op, given.terms.unwrap_or(1).min(bits.len()));
    Spec::new(op.unwrap_or_default(), a, b)?;
    let is_unary =
        matches!(op, Some(Op::Square | Op::Popcount)) || (op, b, a) == (None, None, bits.len());
    let (a, b) = (terms * a, terms * b.unwrap_or(a));
    let factors = if is_unary { a } else { a + b };
    if factors > bits.len() || (factors < bits.len()) != (op == Some(Op::Mac)) {
        return Err(Error::input(format!(
            "--width stands for {factors} input bits, and the netlist has {}; with --op mac, c takes the rest",
            bits.len()
        )));
    }
    let parts = [&bits[..a], &bits[a..factors], &bits[factors..]];
    let parts = parts.into_iter().filter(|part| !part.is_empty());
    Ok(parts.map(Vec::from).collect())
}
