//! Random edits of a netlist's text, most of them where tools are known to differ.

use fastrand::Rng;

/// Pieces of syntax, with `¦` between them.
const SPLINTERS: &str = " ¦\t¦\n¦\n\n¦\r¦\r\n¦\x0c¦\0¦\u{a0}¦\u{feff}¦\\¦\\\n¦ \\\n¦#¦//¦/*¦*/¦/**/¦(*¦*)¦(* x *)¦\
    `¦`define n7 n8\n¦`timescale 1ns/1ps\n¦\"¦'¦?¦:¦;¦,¦.¦=¦<=¦(¦)¦()¦[¦]¦[0]¦[0:0] ¦{¦}¦~¦!¦&¦|¦^¦^~¦~^¦-¦+¦_¦$¦\
    0¦1¦2¦00¦9¦x¦z¦1'b0¦1'b1¦1'bx¦1'h1?¦ ? a[0] : b[0]¦ & 1'b1¦ | 1'b0¦ ^ a[0] & b[0]¦signed ¦#1 ¦\
    synopsys translate_off¦synthesis ¦verilator ¦.end\n¦.exdc\n¦.clock clk\n¦.names n901\n¦\n1\n¦ 0";

/// Names that some tool reserves or reads in a way of its own.
const NAMES: &str = "wire reg logic bool wreal table cell and buf dff mux input clk clock a p n0 n1 n07 \
    n900 u900 n4294967296 \\n7 \\n900 $true $false $undef $x x$ _ 1 2 7 vdd gnd INPUT OUTPUT1 \
    INPUTS a[9] a[00] p[0] AND XNOR MUX BUF and NIL re fe max SB_LUT4 LUT2 INVX1";

/// `text` after one edit or a few.
pub fn mutate(text: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut text = text.to_vec();
    for _ in 0..rng.choice([1, 1, 1, 2, 3]).unwrap() {
        let place = place(&text, rng);
        let (word, line) = (word_at(&text, place), line_at(&text, place));
        let other = self::place(&text, rng);
        let (range, new) = match rng.u8(..12) {
            0 => (place..(place + rng.usize(1..3)).min(text.len()), Vec::new()),
            1 => (place..place + 1, vec![rng.u8(..)]),
            2 => (place..place, splinter(rng)),
            3 => (word.start..word.start, splinter(rng)),
            4 => (word.end..word.end, splinter(rng)),
            5 => (word, name(rng)),
            6 => (word, text[word_at(&text, other)].to_vec()),
            7 => (line, Vec::new()),
            8 => (line.start..line.start, comment(&text, rng)),
            9 => (line.start..line.start, text[line_at(&text, other)].to_vec()),
            10 => (0..text.len(), moved(&text, line, other)),
            _ => (0..text.len(), renamed(&text, &text[word], &name(rng))),
        };
        text.splice(range, new);
        text.extend(text.is_empty().then_some(b'\n'));
    }
    text
}

/// Mostly in the code, and often in the spare cell, where an edit cannot change the function.
fn place(text: &[u8], rng: &mut Rng) -> usize {
    let find = |word: &[u8]| text.windows(word.len()).rposition(|found| found == word);
    let start = find(b"command: ").filter(|_| !text.starts_with(b"aig"));
    let end = find(b": hints").unwrap_or(text.len());
    match (rng.u8(..10), find(b"n900")) {
        (0, _) => rng.usize(..text.len()),
        (1..4, Some(spare)) => rng.usize(line_at(text, spare)),
        _ => rng.usize(start.unwrap_or(0).min(end - 1)..end),
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn around(text: &[u8], place: usize, is_part: impl Fn(u8) -> bool) -> std::ops::Range<usize> {
    let before = text[..place].iter().rev().take_while(|&&c| is_part(c));
    let after = text[place..].iter().take_while(|&&c| is_part(c));
    place - before.count()..place + after.count()
}

fn word_at(text: &[u8], place: usize) -> std::ops::Range<usize> {
    around(text, place, is_word)
}

fn line_at(text: &[u8], place: usize) -> std::ops::Range<usize> {
    let line = around(text, place, |byte| byte != b'\n');
    line.start..(line.end + 1).min(text.len())
}

fn pick(list: &str, separator: char, rng: &mut Rng) -> Vec<u8> {
    let all: Vec<_> = list.split(separator).collect();
    rng.choice(all).unwrap().into()
}

fn splinter(rng: &mut Rng) -> Vec<u8> {
    pick(SPLINTERS, '¦', rng)
}

fn name(rng: &mut Rng) -> Vec<u8> {
    pick(NAMES, ' ', rng)
}

fn comment(text: &[u8], rng: &mut Rng) -> Vec<u8> {
    let (open, close) = match (text[0], rng.bool()) {
        (b'#', _) => ("#", "\n"),
        (_, true) => ("//", "\n"),
        (_, false) => ("/*", "*/\n"),
    };
    let body: Vec<_> = (0..rng.u8(..4)).flat_map(|_| splinter(rng)).collect();
    [open.as_bytes(), &body, close.as_bytes()].concat()
}

fn moved(text: &[u8], line: std::ops::Range<usize>, place: usize) -> Vec<u8> {
    let mut rest = text.to_vec();
    let line: Vec<_> = rest.drain(line).collect();
    let start = line_at(&rest, place.min(rest.len())).start;
    [&rest[..start], &line, &rest[start..]].concat()
}

fn renamed(text: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let words = text.chunk_by(|&x, &y| is_word(x) == is_word(y));
    let words = words.flat_map(|word| if word == old { new } else { word });
    words.copied().collect()
}
