//! Reads AIGER, binary or ASCII. flussab-aiger, which writes it, panics on some damaged symbol
//! tables, and refuses the binary data that ABC keeps among the comments.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Wire, check_port_bits};
use super::message::{at, quoted};
use crate::{Error, Result};

pub(super) fn parse(bytes: &[u8]) -> Result<Draft<'static>> {
    let mut reader = AigerReader {
        rest: bytes,
        line: 0,
        variables: 0,
        sparse: FxHashMap::default(),
        draft: Draft::new(bytes.len()),
    };
    let is_binary = !bytes.starts_with(b"aag");
    let [inputs, latches, outputs, ands] = reader.header(is_binary)?;
    // A binary file leaves out the literals that it defines, as they are 2, 4, 6, ...
    let mut implied =
        (1..)
            .map(|variable| 2 * variable)
            .take(if is_binary { usize::MAX } else { 0 });

    for index in 0..inputs {
        let [literal] = reader.record(implied.next())?;
        let wire = reader.defined(literal)?;
        reader
            .draft
            .add_input(format!("i{index}"), wire, reader.line)?;
    }
    for _ in 0..latches {
        let ([state, next], initial) = reader.record_and_spare(implied.next(), 1)?;
        let initial = initial.map_or(Some(false), |value| (value < 2).then_some(value == 1));
        let (input, output) = (reader.value(next)?, reader.defined(state)?);
        reader
            .draft
            .register(input, output, None, initial, reader.line)?;
    }
    for index in 0..outputs {
        let [literal] = reader.record(None)?;
        let wire = reader.value(literal)?;
        reader
            .draft
            .add_output(format!("o{index}"), wire, reader.line)?;
    }
    for _ in 0..ands {
        let [output, x, y] = match implied.next() {
            Some(output) => reader.packed_gate(output)?,
            None => reader.record(None)?,
        };
        let row = (!x & 1) + 2 * (!y & 1);
        let (wires, output) = (
            [reader.variable(x)?, reader.variable(y)?],
            reader.defined(output)?,
        );
        reader.draft.table(1 << row, &wires, output, reader.line)?;
    }
    reader.symbols()?;
    Ok(reader.draft)
}

struct AigerReader<'a> {
    rest: &'a [u8],
    /// The line that was read last, or 0 once binary data has made lines meaningless.
    line: u32,
    variables: usize,
    /// The wires of variables whose numbers are out of proportion to the file.
    sparse: FxHashMap<usize, Wire>,
    draft: Draft<'static>,
}

impl AigerReader<'_> {
    /// The numbers of inputs, latches, outputs and AND nodes, if the file is long enough for them.
    fn header(&mut self, is_binary: bool) -> Result<[usize; 4]> {
        let length = self.rest.len();
        let text = self.text_line()?;
        self.line = 1;
        let counts = text
            .strip_prefix(if is_binary { "aig " } else { "aag " })
            .and_then(numbers);
        let Some(
            &[
                variables,
                inputs,
                latches,
                outputs,
                ands,
                ref properties @ ..,
            ],
        ) = counts.as_deref()
        else {
            return Err(at(1, "expected an AIGER header such as `aig 7 2 0 1 5`"));
        };
        check_port_bits(inputs.max(outputs), 1)?;
        let stored = latches.saturating_add(outputs).saturating_add(ands);
        let fault = if properties.iter().any(|&count| count > 0) {
            "the file has model-checking properties, which a multiplier has not"
        } else if stored > length / 2 {
            "the header promises more than the file can hold; is it truncated?"
        } else if is_binary && variables != inputs + latches + ands {
            "the header's counts do not add up"
        } else {
            self.variables = variables;
            return Ok([inputs, latches, outputs, ands]);
        };
        Err(at(1, fault))
    }

    fn text_line(&mut self) -> Result<String> {
        let end = self
            .rest
            .iter()
            .position(|&c| c == b'\n')
            .ok_or_else(|| self.truncated())?;
        let text = String::from_utf8_lossy(&self.rest[..end]).into_owned();
        self.rest = &self.rest[end + 1..];
        self.line += u32::from(self.line > 0);
        Ok(text)
    }

    /// `N` literals: `implied` if there is one, and the others from a line.
    fn record<const N: usize>(&mut self, implied: Option<usize>) -> Result<[usize; N]> {
        Ok(self.record_and_spare(implied, 0)?.0)
    }

    /// The same from a line with up to `spare` more numbers, and the first of those.
    fn record_and_spare<const N: usize>(
        &mut self,
        implied: Option<usize>,
        spare: usize,
    ) -> Result<([usize; N], Option<usize>)> {
        let mut literals = Vec::from_iter(implied);
        if literals.len() < N {
            let text = self.text_line()?;
            literals.extend(numbers(&text).unwrap_or_default());
        }
        let record = literals
            .first_chunk()
            .filter(|_| literals.len() <= N + spare);
        let spare = literals.get(N).copied();
        record.map(|&record| (record, spare)).ok_or_else(|| {
            at(
                self.line,
                "the line does not hold the literals that the header promises",
            )
        })
    }

    /// An AND node, as the differences from its literal to its first input and on to its second.
    fn packed_gate(&mut self, output: usize) -> Result<[usize; 3]> {
        self.line = 0;
        let mut literals = [output; 3];
        for index in 1..3 {
            let last = self
                .rest
                .iter()
                .position(|&byte| byte < 0x80)
                .ok_or_else(|| self.truncated())?;
            let (digits, rest) = self.rest.split_at(last + 1);
            self.rest = rest;
            let add = |sum: usize, byte: &u8| {
                sum.checked_mul(128)
                    .map(|sum| sum + usize::from(byte & 0x7f))
            };
            let difference = digits
                .iter()
                .rev()
                .try_fold(0, add)
                .filter(|_| digits.len() <= 5);
            literals[index] = (difference
                .and_then(|difference| literals[index - 1].checked_sub(difference)))
            .ok_or_else(|| at(0, format!("AND node {} is damaged", output / 2)))?;
        }
        Ok(literals)
    }

    /// Names the ports. The comments start at a `c`, and are not read here.
    fn symbols(&mut self) -> Result<()> {
        let mut named = FxHashSet::default();
        while self.rest.first().is_some_and(|&c| c != b'c') {
            let text = self.text_line()?;
            // Yosys lists every name of a bit, with the port's first.
            let mut words = text.split(' ').filter(|word| !word.is_empty());
            let (key, name) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
            let index = key.get(1..).and_then(|digits| digits.parse::<usize>().ok());
            let bit = match (key.bytes().next(), index) {
                (None, _) | (Some(b'l'), Some(_)) => continue,
                (Some(b'i'), Some(index)) => self.draft.inputs.get_mut(index),
                (Some(b'o'), Some(index)) => self.draft.outputs.get_mut(index),
                _ => None,
            };
            match bit.filter(|_| named.insert((key.as_bytes()[0], index))) {
                Some(_) if name.is_empty() => {}
                Some(bit) => name.clone_into(&mut bit.name),
                None => {
                    return Err(at(
                        self.line,
                        format!("{} is not the one symbol of a port", quoted(&text)),
                    ));
                }
            }
        }
        Ok(())
    }

    /// The wire of a literal's variable.
    fn variable(&mut self, literal: usize) -> Result<Wire> {
        match literal / 2 {
            0 => Ok(0),
            variable if variable > self.variables => Err(at(
                self.line,
                format!("literal {literal} is beyond the header's last variable"),
            )),
            variable if variable < self.draft.number_limit => Ok(self.draft.numbered(variable)),
            variable => Ok(*(self.sparse.entry(variable)).or_insert_with(|| self.draft.fresh())),
        }
    }

    /// The wire of a literal that a line defines.
    fn defined(&mut self, literal: usize) -> Result<Wire> {
        if literal % 2 == 1 {
            return Err(at(
                self.line,
                format!("literal {literal} is odd, so it cannot be defined"),
            ));
        }
        self.variable(literal)
    }

    /// A wire that carries the literal, inverted if it is.
    fn value(&mut self, literal: usize) -> Result<Wire> {
        let (plain, wire) = (self.variable(literal)?, self.draft.fresh());
        let table = if literal % 2 == 1 { 0b01 } else { 0b10 };
        self.draft.table(table, &[plain], wire, self.line)?;
        Ok(wire)
    }

    fn truncated(&self) -> Error {
        at(self.line, "the file stops too early; is it truncated?")
    }
}

fn numbers(text: &str) -> Option<Vec<usize>> {
    text.split_ascii_whitespace()
        .map(|word| word.parse().ok())
        .collect()
}
