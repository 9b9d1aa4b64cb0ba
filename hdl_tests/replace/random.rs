//! Random expressions of mixed widths and signs. `MULSMITH_SEEDS=100` tries more than CI does.

use fastrand::Rng;

use super::equivalence::{QUICKLY, behaves_alike, column, replaced};
use crate::common::Folder;

const INPUTS: usize = 6;
const WIRES: usize = 24;

struct Author {
    rng: Rng,
    /// The width of each signal so far. Signal `i` is named `s{i}`.
    widths: Vec<usize>,
}

impl Author {
    fn declare(&mut self, widest: usize) -> String {
        let (sign, width) = (
            ["", "signed "][self.rng.usize(..2)],
            self.rng.usize(1..=widest),
        );
        self.widths.push(width);
        format!("{sign}[{}:0] s{}", width - 1, self.widths.len() - 1)
    }

    /// Often the last wire, so that sums pass through wires that may wrap.
    fn leaf(&mut self) -> String {
        let index = match self.rng.usize(..4) {
            0 => self.widths.len() - 1,
            _ => self.rng.usize(..INPUTS),
        };
        let (name, top) = (format!("s{index}"), self.widths[index] - 1);
        let (count, high, value) = (
            self.rng.usize(1..6),
            self.rng.usize(..=top),
            self.rng.u8(..),
        );
        match self.rng.usize(..20) {
            0 => format!("{name}[{high}:{}]", self.rng.usize(..=high)),
            1 => format!("{name}[{high}:0]"),
            2 => format!("{{{{{count}{{{name}[{top}]}}}}, {name}}}"),
            3 => format!("{{{name}, {count}'d0}}"),
            4 => format!("{{1'b1, {name}}}"),
            5 => format!("$signed({{1'b0, {name}}})"),
            6 => format!("8'd{value}"),
            7 => format!("8'sd{value}"),
            8 => format!("(-{value})"),
            9..=13 => format!("$signed({name})"),
            _ => name,
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return match self.rng.usize(..3) {
                0 => self.leaf(),
                _ => format!("{} * {}", self.leaf(), self.leaf()),
            };
        }
        let shallower = self.rng.usize(..depth);
        let (x, y, count) = (
            self.expression(depth - 1),
            self.expression(shallower),
            self.rng.usize(1..4),
        );
        match self.rng.usize(..16) {
            0 => format!("(-({x}))"),
            1 => format!("({x} << {count})"),
            2 => format!("({x} >>> {count})"),
            3 => format!("$signed({x})"),
            4 => format!("$unsigned({x})"),
            5 => format!("({x} * {})", self.leaf()),
            6 => format!("(s0[0] ? {x} : {y})"),
            7..=10 => format!("({x} - {y})"),
            _ => format!("({y} + {x})"),
        }
    }

    fn module(seed: u64) -> String {
        let mut author = Self {
            rng: Rng::with_seed(seed),
            widths: Vec::new(),
        };
        let mut ports: Vec<_> = (0..INPUTS)
            .map(|_| format!("input {}", author.declare(7)))
            .collect();
        let mut body = String::new();
        for index in INPUTS..INPUTS + WIRES {
            let depth = author.rng.usize(..4);
            let value = author.expression(depth);
            body += &format!("  wire {} = {value};\n", author.declare(20));
            // A wire that is no output can join the sum that reads it.
            let top = author.widths[index] - 1;
            let low = match author.rng.usize(..5) {
                0 | 1 => continue,
                2 => author.rng.usize(..=top),
                _ => 0,
            };
            ports.push(format!("output [{}:0] y{index}", top - low));
            body += &format!("  assign y{index} = s{index}[{top}:{low}];\n");
        }
        format!("module top({});\n{body}endmodule\n", ports.join(", "))
    }
}

#[test]
fn random_expressions_keep_their_values() {
    let seeds = std::env::var("MULSMITH_SEEDS").map_or(2, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let (folder, design) = (Folder::new(), Author::module(seed));
        let report = replaced(&folder, &design, QUICKLY);
        assert!(
            column(&report, "replacements", "proof").len() >= 3,
            "{design}{report}"
        );
        behaves_alike(&folder, "top", &["after.v"]);
    }
}
