//! The lines of a header that say what the file computes.

use super::fields::{Fields, damaged, field, labelled, word_for};
use crate::Result;
use crate::spec::{Finish, Formula, NumberType, Origin, Signs, Spec};

/// A long expression goes on over further lines, as Icarus fails on very long comments.
const LINE: usize = 1000;

const SIGNS: [(Signs, Option<&str>); 5] = [
    (Signs::Unsigned, Some("no")),
    (Signs::Signed, Some("yes")),
    (Signs::A, Some("a")),
    (Signs::B, Some("b")),
    (Signs::Runtime, Some("runtime")),
];
const SATURATE: [(bool, Option<&str>); 2] = [(false, None), (true, Some("yes"))];
const EXPRESSION: &str = "expr";

/// Reads `32` or `24x16`.
pub(crate) fn parse_width(text: &str) -> Result<(usize, Option<usize>), String> {
    let number = |part: &str| {
        let is_plain = part.bytes().all(|c| c.is_ascii_digit());
        let width = part.parse().ok().filter(|_| is_plain);
        width.ok_or_else(|| format!("{text:?} is not a width such as 32 or 24x16"))
    };
    Ok(match text.split_once(['x', 'X']) {
        Some((a, b)) => (number(a)?, Some(number(b)?)),
        None => (number(text)?, None),
    })
}

pub(super) fn width_of(formula: &Formula) -> String {
    let widths = match formula.origin() {
        Origin::Operation(spec) => spec.widths(),
        Origin::Expression { width, .. } => (*width, None),
    };
    match widths {
        (a, Some(b)) if a != b => format!("{a}x{b}"),
        (a, _) => a.to_string(),
    }
}

pub(super) fn lines(formula: &Formula) -> Vec<String> {
    let finish = formula.finish();
    let drops = finish.drop_bits > 0;
    let common = [
        field("width", Some(width_of(formula))),
        field("signed", word_for(formula.signs(), &SIGNS)),
        field("drop-bits", drops.then_some(finish.drop_bits)),
        field("round", drops.then_some(finish.rounding)),
        field("saturate", word_for(finish.saturate, &SATURATE)),
    ]
    .concat();
    match formula.origin() {
        Origin::Operation(spec) => vec![format!(
            "spec: op={}{common}{}{} out-bits={}",
            spec.op(),
            field("addend-bits", spec.addend_bits()),
            field("terms", spec.terms()),
            formula.outputs()[0].width,
        )],
        Origin::Expression { text, types, .. } => {
            let mut lines = vec![format!("spec: op={EXPRESSION}{common}")];
            let pieces = text.as_bytes().chunks(LINE).map(String::from_utf8_lossy);
            lines.extend(pieces.map(|piece| format!("{EXPRESSION}: {}", piece.trim())));
            let inputs = types.iter().map(|(name, own)| (&**name, *own));
            lines.extend(type_lines("in", inputs));
            lines.extend(type_lines("out", formula.results()));
            lines
        }
    }
}

fn type_lines<'n>(label: &str, types: impl Iterator<Item = (&'n str, NumberType)>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (name, number_type) in types {
        let word = field(name, Some(number_type));
        match lines.last_mut().filter(|line| line.len() < LINE) {
            Some(line) => *line += &word,
            None => lines.push(format!("{label}:{word}")),
        }
    }
    lines
}

pub(super) fn parse(fields: &Fields, lines: &[&str]) -> Result<Formula> {
    let widths = parse_width(&fields.required::<String>("width")?).map_err(damaged)?;
    let signs = fields.one_of("signed", &SIGNS)?;
    let is_expression = fields.required::<String>("op")? == EXPRESSION;
    let mut results = Vec::new();
    let (formula, out_bits) = if is_expression {
        results = read_types(lines, "out")?;
        let text: String = labelled(lines, EXPRESSION).collect();
        let formula = Formula::parse(&text, widths.0, signs, &read_types(lines, "in")?);
        (formula, results.iter().map(|x| x.1.width()).collect())
    } else {
        let spec = Spec::new(fields.choice("op")?, widths.0, widths.1);
        let (addend_bits, terms) = (fields.optional("addend-bits")?, fields.optional("terms")?);
        let spec = spec.and_then(|spec| spec.with_signs(signs)?.with_details(addend_bits, terms));
        (spec.map(Formula::from), vec![fields.required("out-bits")?])
    };
    let mut finish = Finish {
        saturate: fields.one_of("saturate", &SATURATE)?,
        ..Finish::default()
    };
    if let Some(drop_bits) = fields.optional("drop-bits")? {
        (finish.drop_bits, finish.rounding) = (drop_bits, fields.choice("round")?);
    }
    let formula = formula.and_then(|formula| formula.finished(finish, &out_bits));
    let formula = formula.map_err(damaged)?;
    if is_expression && !formula.results().eq(results) {
        return Err(damaged("its results are not those of its expression"));
    }
    Ok(formula)
}

fn read_types<'a>(lines: &[&'a str], label: &str) -> Result<Vec<(&'a str, NumberType)>> {
    let words = labelled(lines, label).flat_map(str::split_whitespace);
    let read = |word: &'a str| {
        let (name, number_type) = word.split_once('=').unwrap_or((word, ""));
        Ok((name, number_type.parse().map_err(damaged)?))
    };
    words.map(read).collect()
}
