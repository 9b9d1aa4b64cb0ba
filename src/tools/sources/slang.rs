//! What every user of `read_slang` needs: its flags, and the declarations that it drops.

use itertools::Itertools;

use crate::formats::rtlil::{RtlModule, plain};
use crate::tools::verilog::{SourceOutline, Unit};
use crate::{Error, Result};

/// Makes slang as lenient as simulators are.
const FLAGS: &str =
    "--single-unit --compat vcs --timescale 1ns/1ps --ignore-timing --ignore-assertions";

/// The most rounds of any loop, and of one that counts, as to fill a ROM. A loop that ends by its data
/// is unrolled up to the limit, which for the first takes seconds and for the second all memory.
const MOST_ROUNDS: [usize; 2] = [10_000, 1_000_000];

/// How slang's complaint about a longer loop starts.
const TOO_MANY_ROUNDS: &str = "unroll limit of";

/// Calls `read` with slang's flags, and again if a loop that counts needs more rounds.
pub(super) fn with_flags<T>(read: impl Fn(&str) -> Result<T>) -> Result<T> {
    let [first, second] = MOST_ROUNDS.map(|most| format!("{FLAGS} --unroll-limit {most}"));
    match read(&first) {
        Err(Error::Input(refusal)) if refusal.contains(TOO_MANY_ROUNDS) => read(&second),
        outcome => outcome,
    }
}

/// The refusal of a `while` or `forever` loop that has not ended. slang quotes it below its complaint.
pub(super) fn endless_loop(log: &str) -> Option<String> {
    log.lines().tuple_windows().find_map(|(complaint, quoted)| {
        let (place, _) = complaint.split_once(&format!("error: {TOO_MANY_ROUNDS}"))?;
        let mut words = quoted.split(|c: char| !c.is_alphanumeric() && c != '_');
        let word = words.find(|word| ["while", "do", "forever"].contains(word))?;
        Some(format!(
            "slang cannot read the design: {place}this `{word}` loop ends by its data, or after over {} rounds; write it as a `for` loop",
            MOST_ROUNDS[0]
        ))
    })
}

/// slang sorts the ports by name, and drops `signed`.
pub(crate) fn restore_declarations(module: &mut RtlModule, outline: &SourceOutline, unit: &Unit) {
    let signed = outline.signed_names(unit);
    for wire in module
        .wires
        .iter_mut()
        .filter(|wire| signed.contains(plain(&wire.name)) && !wire.is("signed"))
    {
        wire.options.push("signed".to_owned());
    }
    let header = outline.header_words(unit);
    let mut ports: Vec<_> = module
        .wires
        .iter_mut()
        .filter(|wire| wire.is_port())
        .collect();
    // The signals of an interface `bus` are the ports `bus.valid` and so on.
    ports.sort_by_cached_key(|port| {
        let name = plain(&port.name);
        header
            .iter()
            .rposition(|&word| word == name || Some(word) == name.split(['.', '[']).next())
    });
    for (index, port) in ports.into_iter().enumerate() {
        let direction = port.direction();
        let mut rest = port
            .options
            .iter_mut()
            .skip_while(|word| Some(word.as_str()) != direction);
        rest.nth(1)
            .into_iter()
            .for_each(|number| *number = (index + 1).to_string());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_loop_that_counts_gets_more_rounds() {
        let attempt = |code: &str| {
            with_flags(|flags| {
                let log = format!("m.v:9:5: error: unroll limit of 10000 exhausted\n  {code}\n");
                match flags.ends_with(" 1000000") {
                    true => Ok(()),
                    false => Err(Error::Input(endless_loop(&log).unwrap_or(log))),
                }
            })
        };
        assert!(attempt("for (i = 0; i < done; i++)").is_ok());
        let refusal = attempt("while(rest != 0)").unwrap_err().to_string();
        assert!(refusal.contains("m.v:9:5: this `while` loop"), "{refusal}");
    }
}
