//! Works out which bits of someone else's design are the operands, and which the results.

use rustc_hash::FxHashSet;

use super::side::{Bits, Side};
use crate::check::options::CheckOptions;
use crate::spec::{Listing, Op, Spec};
use crate::tools::pins::{PinGroup, PinRole, stem};
use crate::{Error, Result};

/// The names that an operation gives its operands, and its result.
const OPERANDS: [&str; 3] = ["a", "b", "c"];
const RESULT: &str = "p";

/// A bus with a name such as `mode` is no operand if it is at most this wide.
const WIDEST_MODE: usize = 3;

/// The operands and the results, each under its name in the formula.
#[derive(Default)]
pub(super) struct PortMap {
    pub operands: Vec<(String, Bits)>,
    pub results: Vec<(String, Bits)>,
    /// Of a dot product whose terms have ports of their own.
    pub terms: Option<usize>,
    /// Whether the ports could as well be meant in another way.
    pub is_guess: bool,
}

pub(super) struct Assigner<'a> {
    pub inputs: Side<'a>,
    pub outputs: Side<'a>,
    pub options: &'a CheckOptions,
    /// The inputs that the options, or the design's registers, give another use.
    pub reserved: FxHashSet<usize>,
    pub is_clocked: bool,
}

impl Assigner<'_> {
    pub fn assign(&self) -> Result<PortMap> {
        if self.inputs.names.is_empty() || self.outputs.names.is_empty() {
            return Err(Error::input(
                "the netlist lacks inputs or outputs; is the file truncated?",
            ));
        }
        match &self.options.expression {
            Some(text) => {
                let listing = Listing::parse(text)?;
                let results = listing.results.into_iter().map(|(name, _)| name);
                self.by_names(listing.inputs, results.collect())
            }
            None => self.for_operation(),
        }
    }

    /// Each name takes what `--bits` or `--ports` gives it, or else the port of that name.
    pub fn by_names(&self, operands: Vec<String>, results: Vec<String>) -> Result<PortMap> {
        let names = [&operands[..], &results].concat();
        let (ports, is_one_result) = (&self.options.ports, results.len() == 1);
        if ![0, names.len()].contains(&ports.len()) {
            return Err(Error::input(format!(
                "--ports must name one port for each of {}",
                names.join(", ")
            )));
        }
        let mut ports = ports.iter();
        let mut bind = |side: &Side, name: String| {
            let port = ports.next();
            let bits = match (
                side.given(&name, self.options)?,
                side.find(port.unwrap_or(&name)),
            ) {
                (Some(bits), _) | (_, Ok(bits)) => bits,
                _ if port.is_none() && is_one_result && side.word == "output" => {
                    self.lone_result()?
                }
                (_, Err(error)) => {
                    return Err(Error::input(format!(
                        "{error}; use the ports' names, or match them with --ports or --bits"
                    )));
                }
            };
            Ok((name, bits))
        };
        Ok(PortMap {
            operands: operands
                .into_iter()
                .map(|name| bind(&self.inputs, name))
                .collect::<Result<_>>()?,
            results: results
                .into_iter()
                .map(|name| bind(&self.outputs, name))
                .collect::<Result<_>>()?,
            ..PortMap::default()
        })
    }

    fn for_operation(&self) -> Result<PortMap> {
        let options = self.options;
        let names = |count| OPERANDS.into_iter().take(count).map(str::to_owned);
        if let Some(count) = options.ports.len().checked_sub(1) {
            if !(1..=OPERANDS.len()).contains(&count) {
                return Err(Error::input(
                    "--ports takes one to three operands and then the result; for more, give --expr",
                ));
            }
            return self.by_names(names(count).collect(), vec![RESULT.to_owned()]);
        }
        let result = match self.outputs.given(RESULT, options)? {
            Some(bits) => bits,
            None => self.lone_result()?,
        };
        let given = OPERANDS.iter().map(|name| self.inputs.given(name, options));
        let given: Vec<_> = given.collect::<Result<_>>()?;
        let free = self
            .candidates()
            .without(&given.iter().flatten().flatten().copied().collect());
        let is_told = options.widths.is_some() || given.iter().any(Option::is_some);
        let mut terms = None;
        let operands = match (options.widths, &free.groups[..]) {
            _ if given.iter().any(Option::is_some) => {
                let mut rest = free.groups.iter().map(|group| group.bits.clone());
                given
                    .into_iter()
                    .map_while(|bits| bits.or_else(|| rest.next()))
                    .collect()
            }
            (Some(widths), _) => split(&free.all(), widths, options)?,
            (None, [only]) => {
                lone_bus(&only.bits, result.len(), options.op).ok_or_else(|| self.unclear())?
            }
            (None, groups @ [_, _, _, _, ..])
                if options.op == Some(Op::Dot) && groups.len() % 2 == 0 =>
            {
                terms = Some(groups.len() / 2);
                packed(groups)
            }
            (None, groups @ ([_, _] | [_, _, _])) => by_convention(groups),
            (None, _) => return Err(self.unclear()),
        };
        let is_named =
            |group: &PinGroup| ["a", "b", "c", "cin"].contains(&&*group.name.to_lowercase());
        let is_guess = !is_told
            && match &free.groups[..] {
                [_] | [_, _] => false,
                groups => !groups.iter().all(is_named),
            };
        Ok(PortMap {
            is_guess: is_guess || options.bits.is_empty() && self.has_second_result(&result),
            operands: names(operands.len()).zip(operands).collect(),
            results: vec![(RESULT.to_owned(), result)],
            terms,
        })
    }

    /// The inputs that may be operands.
    fn candidates(&self) -> Side<'_> {
        let mut side = self.inputs.without(&self.reserved);
        let buses = side
            .groups
            .iter()
            .filter(|group| group.bits.len() > 1)
            .count();
        side.groups
            .retain(|group| match (group.bits.len(), PinRole::of(group.name)) {
                (1, PinRole::Unknown) => {
                    let is_operand = ["a", "b", "c", "cin"].contains(&&*group.name.to_lowercase());
                    is_operand || !self.is_clocked || buses == 0
                }
                (1, _) => false,
                (..=WIDEST_MODE, PinRole::Mode) => buses <= 2,
                _ => true,
            });
        side
    }

    /// Beside the result there may be flags, or it may come in two halves.
    fn lone_result(&self) -> Result<Bits> {
        let groups = &self.outputs.groups;
        let buses: Vec<_> = groups.iter().filter(|group| group.bits.len() > 1).collect();
        let named = |words: &[&str]| {
            let has_word = |group: &&&PinGroup| {
                words
                    .iter()
                    .any(|word| group.name.to_lowercase().contains(word))
            };
            match buses.iter().filter(has_word).collect::<Vec<_>>()[..] {
                [only] => Some(only.bits.clone()),
                _ => None,
            }
        };
        let halves = named(&["lo", "lsb"]).zip(named(&["hi", "upper", "msb"]));
        match (&groups[..], &buses[..], halves) {
            ([only], ..) => Ok(only.bits.clone()),
            _ if self.options.widths.is_some() && !self.is_clocked => Ok(self.outputs.all()),
            (_, [only], _) => Ok(only.bits.clone()),
            (_, [_, _], Some((low, high))) if low != high => Ok([low, high].concat()),
            _ => {
                let found = named(&["prod", "result"]).or_else(|| self.outputs.find(RESULT).ok());
                let operand_bits = self.candidates().all().len();
                let whole = buses
                    .iter()
                    .filter(|group| group.bits.len() == operand_bits);
                match (found, &whole.collect::<Vec<_>>()[..]) {
                    (Some(bits), _) => Ok(bits),
                    (None, [only]) => Ok(only.bits.clone()),
                    _ => Err(self.unclear()),
                }
            }
        }
    }

    /// Whether another output is as wide as the one that was taken for the result.
    fn has_second_result(&self, result: &Bits) -> bool {
        let mut groups = self.outputs.groups.iter();
        groups.any(|group| group.bits.len() == result.len() && group.bits != *result)
    }

    fn unclear(&self) -> Error {
        Error::input(format!(
            "cannot tell the operands and the result from inputs {} and outputs {}; name them with --ports A,B,P or --bits, give the function with --expr, or give --width to take the bits in the file's order",
            self.inputs.list(),
            self.outputs.list()
        ))
    }
}

/// Operands named `a`, `b` and `c` are those. Otherwise the file's order holds, except that the
/// addend of three is a lone bit, or else the widest.
fn by_convention(groups: &[PinGroup]) -> Vec<Bits> {
    let mut groups: Vec<_> = groups.iter().collect();
    if groups
        .iter()
        .all(|group| OPERANDS.contains(&&*group.name.to_lowercase()))
    {
        groups.sort_by_key(|group| group.name.to_lowercase());
    } else if groups.len() == 3 {
        let rank = |&index: &usize| (groups[index].bits.len() == 1, groups[index].bits.len());
        let addend = (0..3).max_by_key(rank).unwrap_or(2);
        groups[addend..].rotate_left(1);
    }
    groups.iter().map(|group| group.bits.clone()).collect()
}

/// The two factors of each term, from `a0, a1, b0, b1` or else from ports that alternate.
fn packed(groups: &[PinGroup]) -> Vec<Bits> {
    let mut groups: Vec<_> = groups.iter().enumerate().collect();
    let first = stem(groups[0].1.name).0;
    let alike = groups
        .iter()
        .filter(|(_, group)| stem(group.name).0 == first);
    if 2 * alike.count() == groups.len() {
        groups.sort_by_key(|(_, group)| (stem(group.name).0 != first, stem(group.name).1));
    } else {
        groups.sort_by_key(|(index, _)| index % 2);
    }
    let bits = |half: &[(usize, &PinGroup)]| {
        half.iter()
            .flat_map(|(_, group)| group.bits.clone())
            .collect()
    };
    groups.chunks(groups.len() / 2).map(bits).collect()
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
        false => width
            .is_multiple_of(2)
            .then(|| bits.chunks(width / 2).map(<[_]>::to_vec).collect()),
    }
}

fn split(
    bits: &[usize],
    (a, b): (usize, Option<usize>),
    options: &CheckOptions,
) -> Result<Vec<Bits>> {
    let (op, terms) = (options.op, options.terms.unwrap_or(1).min(bits.len()));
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
    Ok(parts
        .into_iter()
        .filter(|part| !part.is_empty())
        .map(<[_]>::to_vec)
        .collect())
}
