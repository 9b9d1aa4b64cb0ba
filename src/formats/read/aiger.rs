//! Reads AIGER, binary or ASCII. flussab-aiger, which writes it, panics on some damaged symbol
//! tables, and refuses the binary data that ABC keeps among the comments.

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Wire, check_port_bits};
use super::message::{at, quoted};
use crate::Result;

pub(super) fn parse(bytes: &[u8]) -> Result<Draft<'static>> {
    let mut reader = AigerReader {
        rest: bytes,
        variables: 0,
        sparse: FxHashMap::default(),
        draft: Draft::new(bytes.len()),
    };
    let is_binary = !bytes.starts_with(b"aag");
    let [inputs, latches, outputs, ands] = reader.header(is_binary)?;
    // A binary file leaves out the literals that it defines, as they are 2, 4, 6, ...
    let mut implied = (2..).step_by(2).take_while(|_| is_binary);
    for index in 0..inputs {
        let literal = reader.literals(implied.next(), 1..=1)?[0];
        let wire = reader.defined(literal)?;
        reader.draft.add_input(format!("i{index}"), wire)?;
    }
    for _ in 0..latches {
        let latch = reader.literals(implied.next(), 2..=3)?;
        // The third number is the initial value. The latch's own literal there means none.
        let initial = latch.get(2).copied().unwrap_or(0);
        let initial = (initial < 2).then_some(initial == 1);
        let (input, output) = (reader.value(latch[1])?, reader.defined(latch[0])?);
        reader.draft.register(input, output, None, initial)?;
    }
    for index in 0..outputs {
        let literal = reader.literals(None, 1..=1)?[0];
        let wire = reader.value(literal)?;
        reader.draft.add_output(format!("o{index}"), wire)?;
    }
    for _ in 0..ands {
        let [output, x, y] = match implied.next() {
            Some(output) => reader.packed_gate(output)?,
            None => reader.literals(None, 3..=3).map(|n| [n[0], n[1], n[2]])?,
        };
        // The one row of the truth table in which both literals are true.
        let row = (!x & 1) + 2 * (!y & 1);
        let wires = [reader.variable(x)?, reader.variable(y)?];
        let output = reader.defined(output)?;
        reader.draft.table(1 << row, &wires, output)?;
    }
    reader.symbols()?;
    Ok(reader.draft)
}

struct AigerReader<'a> {
    rest: &'a [u8],

    variables: usize,
    /// The wires of variables whose numbers are out of proportion to the file.
    sparse: FxHashMap<usize, Wire>,
    draft: Draft<'static>,
}

impl<'a> AigerReader<'a> {
    /// The numbers of inputs, latches, outputs and AND nodes, if the file is long enough for them.
    fn header(&mut self, is_binary: bool) -> Result<[usize; 4]> {
        let length = self.rest.len();
        let text = self.text_line()?;
        self.draft.line = 1;
        let counts = text.strip_prefix(if is_binary { "aig " } else { "aag " });
        let counts = counts.and_then(numbers).unwrap_or_default();
        let Some((&[variables, inputs, latches, outputs, ands], properties)) =
            counts.split_first_chunk()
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

    /// Takes the bytes up to and including the first that `is_last`.
    fn take_through(&mut self, is_last: impl Fn(&u8) -> bool) -> Result<&'a [u8]> {
        let last = self.rest.iter().position(is_last);
        let taken = last.and_then(|last| self.rest.split_off(..=last));
        taken.ok_or_else(|| {
            self.draft
                .fault("the file stops too early; is it truncated?")
        })
    }

    fn text_line(&mut self) -> Result<String> {
        let line = self.take_through(|&byte| byte == b'\n')?;
        self.draft.line += u32::from(self.draft.line > 0);
        Ok(String::from_utf8_lossy(&line[..line.len() - 1]).into_owned())
    }

    /// The `implied` literal if there is one, and then those of a line if `count` asks for more.
    fn literals(
        &mut self,
        implied: Option<usize>,
        count: RangeInclusive<usize>,
    ) -> Result<Vec<usize>> {
        let mut literals = Vec::from_iter(implied);
        if literals.len() < *count.start() {
            literals.extend(numbers(&self.text_line()?).unwrap_or_default());
        }
        if !count.contains(&literals.len()) {
            let message = "the line does not hold the literals that the header promises";
            return Err(self.draft.fault(message));
        }
        Ok(literals)
    }

    /// An AND node, as the differences from its literal to its first input and on to its second.
    /// Each difference has seven bits in a byte, the lowest first, and at most five bytes.
    fn packed_gate(&mut self, output: usize) -> Result<[usize; 3]> {
        // Lines have no meaning after binary data.
        self.draft.line = 0;
        let mut literals = [output; 3];
        for index in 1..3 {
            let bytes = self.take_through(|&byte| byte < 0x80)?;
            let add =
                |sum: usize, byte: &u8| Some(sum.checked_mul(128)? + usize::from(byte & 0x7f));
            let difference = bytes.iter().rev().try_fold(0, add);
            match difference.and_then(|difference| literals[index - 1].checked_sub(difference)) {
                Some(literal) if bytes.len() <= 5 => literals[index] = literal,
                _ => return Err(at(0, format!("AND node {} is damaged", output / 2))),
            }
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
            let Some(bit) = bit.filter(|_| named.insert((key.as_bytes()[0], index))) else {
                let message = format!("{} is not the one symbol of a port", quoted(&text));
                return Err(self.draft.fault(message));
            };
            if !name.is_empty() {
                name.clone_into(&mut bit.name);
            }
        }
        Ok(())
    }

    /// The wire of a literal's variable.
    fn variable(&mut self, literal: usize) -> Result<Wire> {
        let draft = &mut self.draft;
        match literal / 2 {
            0 => Ok(0),
            variable if variable > self.variables => Err(draft.fault(format!(
                "literal {literal} is beyond the header's last variable"
            ))),
            variable if variable < draft.number_limit => Ok(draft.numbered(variable)),
            variable => Ok(*self.sparse.entry(variable).or_insert_with(|| draft.fresh())),
        }
    }

    /// The wire of a literal that a line defines.
    fn defined(&mut self, literal: usize) -> Result<Wire> {
        if literal % 2 == 1 {
            let message = format!("literal {literal} is odd, so it cannot be defined");
            return Err(self.draft.fault(message));
        }
        self.variable(literal)
    }

    /// A wire that carries the literal, inverted if it is.
    fn value(&mut self, literal: usize) -> Result<Wire> {
        let plain = self.variable(literal)?;
        let table = if literal % 2 == 1 { 0b01 } else { 0b10 };
        self.draft.gate(table, &[plain])
    }
}

fn numbers(text: &str) -> Option<Vec<usize>> {
    let words = text.split_ascii_whitespace();
    words.map(|word| word.parse().ok()).collect()
}
