//! A process as a Verilog function.
//!
//! Unlike an `always @*` block, a function in an assignment runs at time 0 whether or not its inputs
//! change. Its arguments have the names of the wires that it reads.

use std::collections::BTreeSet;

use super::module::ModuleWriter;
use super::names::{attributes, declarator, identifier, operand, origin};
use crate::formats::rtlil::{RtlBit, RtlCase, RtlProcess, RtlSwitch};

/// Deeper statements are indented no further, or a long chain of `else if` would be mostly spaces.
const DEEPEST_INDENT: usize = 12;

impl ModuleWriter<'_> {
    pub fn process(&mut self, process: &RtlProcess) {
        let (name, width) = (self.new_name("case"), process.driven.len());
        let read = process
            .root
            .conditions()
            .chain(process.root.values().flatten().copied());
        let inputs: BTreeSet<_> = read.filter_map(RtlBit::wire).collect();
        let inputs: Vec<_> = inputs
            .into_iter()
            .map(|wire| &self.module.wires[wire])
            .collect();
        self.line(format!(
            "function [{}:0] {name};{}",
            width - 1,
            origin(&process.attributes)
        ));
        inputs
            .iter()
            .for_each(|wire| self.line(format!("  input {};", declarator(wire))));
        let mut arguments: Vec<_> = inputs.iter().map(|wire| identifier(&wire.name)).collect();
        if arguments.is_empty() {
            // A function needs one.
            self.line("  input unused;");
            arguments.push("1'b0".to_owned());
        }
        self.line("  begin");
        if process.root.actions.is_empty() {
            self.line(format!("    {name} = {width}'bx;"));
        }
        self.statements(&process.root, &name, 2);
        self.line("  end");
        self.line("endfunction");
        let lines: Vec<_> = arguments.chunks(64).map(|line| line.join(", ")).collect();
        self.assign(
            &process.driven,
            &format!("{name}({})", lines.join(",\n    ")),
            "",
        );
    }

    fn indented(&mut self, depth: usize, text: &str) {
        self.line("  ".repeat(depth.min(DEEPEST_INDENT)) + text);
    }

    fn statements(&mut self, case: &RtlCase, target: &str, depth: usize) {
        for (_, value) in &case.actions {
            self.indented(depth, &format!("{target} = {};", self.signal(value)));
        }
        case.switches
            .iter()
            .for_each(|switch| self.switch(switch, target, depth));
    }

    /// `label` and then the statements of an arm, as one statement.
    fn arm(&mut self, label: &str, case: &RtlCase, target: &str, depth: usize) {
        match (&case.actions[..], &case.switches[..]) {
            ([], []) => self.indented(depth, &format!("{label} ;")),
            ([(_, value)], []) => self.indented(
                depth,
                &format!("{label} {target} = {};", self.signal(value)),
            ),
            _ => {
                self.indented(depth, &format!("{label} begin"));
                self.statements(case, target, depth + 1);
                self.indented(depth, "end");
            }
        }
    }

    fn switch(&mut self, switch: &RtlSwitch, target: &str, depth: usize) {
        let default = switch
            .cases
            .iter()
            .position(|arm| arm.patterns.is_empty() || switch.signal.is_empty());
        let (arms, default) = (
            &switch.cases[..default.unwrap_or(switch.cases.len())],
            default.map(|index| &switch.cases[index]),
        );
        let (selector, marks) = (
            operand(self.module, &switch.signal, false),
            attributes(&switch.attributes),
        );
        match arms {
            [] => default
                .into_iter()
                .for_each(|arm| self.statements(arm, target, depth)),
            [only] if only.patterns == [[RtlBit::ONE]] && marks.is_empty() => {
                self.arm(&format!("if ({selector})"), only, target, depth);
                default
                    .into_iter()
                    .for_each(|arm| self.arm("else", arm, target, depth));
            }
            _ => {
                let has_wildcard = arms
                    .iter()
                    .flat_map(|arm| &arm.patterns)
                    .any(|bits| bits.contains(&RtlBit::ANY));
                let keyword = if has_wildcard { "casez" } else { "case" };
                self.indented(depth, &format!("{marks}{keyword} ({selector})"));
                for arm in arms {
                    let patterns: Vec<_> =
                        arm.patterns.iter().map(|bits| self.signal(bits)).collect();
                    self.arm(&format!("{}:", patterns.join(", ")), arm, target, depth + 1);
                }
                // A full case with a default would leave synthesis no freedom.
                let nothing = RtlCase::default();
                let nothing = Some(&nothing).filter(|_| !switch.attributes.is_set("full_case"));
                default
                    .or(nothing)
                    .into_iter()
                    .for_each(|arm| self.arm("default:", arm, target, depth + 1));
                self.indented(depth, "endcase");
            }
        }
    }
}
