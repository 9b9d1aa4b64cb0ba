//! ```text
//! INPUT(BIT)                            one line or more
//! OUTPUT(BIT)                           one line or more
//! NET = AND(NET, NET)                   or OR, XOR, NXOR
//! NET = NOT(NET)                        or BUFF, DFF
//! NET = vdd
//! ```
//!
//! Comments stand before the first line or after the last.

use rustc_hash::FxHashSet;

use super::cursor::TextCursor;
use crate::Result;
use crate::formats::names::is_bench_keyword;
use crate::formats::read::message::quoted;

pub(in crate::formats::read) fn recognize(text: &str) -> Result<()> {
    let mut cursor = TextCursor::new(text)?;
    cursor.skip_hash_comments()?;
    let mut ports = FxHashSet::default();
    for keyword in ["INPUT(", "OUTPUT("] {
        cursor.expect(keyword)?;
        loop {
            let bit = cursor.bit()?;
            if !ports.insert(bit) || is_bench_keyword(bit) {
                return Err(cursor.refuse(format!("the name {} is taken", quoted(bit))));
            }
            cursor.expect(")")?;
            cursor.end_line()?;
            if !cursor.accept(keyword) {
                break;
            }
        }
    }
    while !cursor.rest.is_empty() && !cursor.rest.starts_with('#') {
        cursor.known_net(&ports)?;
        cursor.expect(" = ")?;
        let gate = cursor;
        let separators: &[&str] = match cursor.word() {
            "AND" | "OR" | "XOR" | "NXOR" => &["(", ", "],
            "NOT" | "BUFF" | "DFF" => &["("],
            "vdd" => &[],
            _ => return Err(gate.unexpected("AND, OR, XOR, NXOR, NOT, BUFF, DFF or vdd")),
        };
        for separator in separators {
            cursor.expect(separator)?;
            cursor.known_net(&ports)?;
        }
        cursor.expect(if separators.is_empty() { "" } else { ")" })?;
        cursor.end_line()?;
    }
    cursor.skip_hash_comments()?;
    cursor.end_text()
}
