//! Picks the top module, and blanks all that is no part of its logic. Lines keep their numbers.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::expanded::{Expanded, newlines};
use super::outline::{Instantiation, SourceOutline, Unit};
use crate::formats::tokens::{TokenKind, is_identifier};
use crate::targets::cells::{Library, is_supply_name};
use crate::tools::pins::{listed, quoted};
use crate::wording::counted;
use crate::{Error, Result};

/// How the names of system tasks start that only print or stop.
const PRINTING: &str = "$display $write $monitor $strobe $dump $finish $stop $fdisplay $fwrite \
    $fmonitor $fstrobe $fclose $fflush $error $warning $info $fatal $timeformat $sdf_annotate $shm_ \
    $vcd $fsdb $printtimescale $system";

/// Words by which a multiplier's name differs from that of a spare adder.
const MULTIPLIER_WORDS: [&str; 7] = ["mul", "booth", "wallace", "dadda", "vedic", "mac", "top"];

/// A design that stands alone.
pub(crate) struct Pruned {
    pub text: String,
    /// The top module's own name.
    pub top: String,
    /// Its name in `text`, which needs no escape.
    pub plain_top: String,
    /// How many modules are left.
    pub modules: usize,
    /// The modules that it needs and that the text lacks, each with the pins that it names.
    pub missing: BTreeMap<String, BTreeSet<String>>,
    /// What was left out, in words.
    pub omissions: Vec<String>,
}

/// Reduces the text to `top`, or to the module that is most likely meant.
pub(crate) fn prune(
    expanded: &Expanded,
    top: Option<&str>,
    library: Option<&Library>,
) -> Result<Pruned> {
    let outline = SourceOutline::new(&expanded.text);
    let mut pruner = Pruner {
        expanded,
        outline: &outline,
        library,
        definitions: BTreeMap::new(),
        edits: Vec::new(),
        missing: BTreeMap::new(),
        physical_cells: 0,
    };
    for unit in outline.units.iter().filter(|unit| unit.has_logic) {
        pruner.definitions.entry(unit.name).or_default().push(unit);
    }
    let top = pruner
        .top(top)
        .map_err(|error| match expanded.missing_includes.first() {
            Some(include) => missing_include(expanded, include),
            None => error,
        })?;
    let mut kept = BTreeSet::new();
    for name in pruner.reachable(top) {
        let unit = pruner.definition(name, top)?;
        kept.insert(unit.tokens.start);
        pruner.clean(unit);
    }
    let is_dropped = |unit: &&Unit| !kept.contains(&unit.tokens.start);
    for unit in outline.units.iter().filter(is_dropped) {
        pruner.edits.push((unit.tokens.clone(), ""));
    }
    let mut plain_top = top.name;
    if !is_identifier(plain_top) {
        plain_top = "escaped_top";
        let name = top.tokens.start + 1;
        pruner.edits.push((name..name + 1, plain_top));
    }
    let text = pruner.edited();
    pruner.confirm_includes(&kept, &text)?;
    Ok(Pruned {
        text,
        top: top.name.to_owned(),
        plain_top: plain_top.to_owned(),
        modules: kept.len(),
        omissions: pruner.omissions(top),
        missing: pruner.missing,
    })
}

fn missing_include(expanded: &Expanded, (line, name): &(usize, String)) -> Error {
    let place = expanded.place(*line);
    Error::input(format!(
        "{place}: cannot find the included file {name:?}; give its folder with -I"
    ))
}

struct Pruner<'a> {
    expanded: &'a Expanded,
    outline: &'a SourceOutline<'a>,
    library: Option<&'a Library>,
    /// Without black boxes.
    definitions: BTreeMap<&'a str, Vec<&'a Unit<'a>>>,
    /// Runs of tokens, each with what takes its place.
    edits: Vec<(Range<usize>, &'a str)>,
    missing: BTreeMap<String, BTreeSet<String>>,
    physical_cells: usize,
}

impl<'a> Pruner<'a> {
    fn top(&self, wanted: Option<&str>) -> Result<&'a Unit<'a>> {
        let units = &self.outline.units;
        if let Some(wanted) = wanted {
            let named = units.iter().filter(|unit| unit.name == wanted);
            return named.min_by_key(|unit| !unit.has_logic).ok_or_else(|| {
                let names = listed(units.iter().map(|unit| quoted(unit.name)));
                Error::input(format!(
                    "there is no module {}; there is {names}",
                    quoted(wanted)
                ))
            });
        }
        let tested = self.used_by(|unit| !unit.has_inputs);
        let rank = |unit: &Unit| {
            let name = unit.name.to_lowercase();
            let sounds_right = MULTIPLIER_WORDS.iter().any(|word| name.contains(word));
            let size = self.reachable(unit).len();
            (tested.contains(unit.name), sounds_right, size)
        };
        let roots: Vec<_> = self.roots().map(|unit| (rank(unit), unit)).collect();
        let best = roots.iter().map(|root| root.0).max();
        let firsts = roots.iter().filter(|root| Some(root.0) == best);
        match firsts.map(|root| root.1).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            [] => Err(Error::input(
                "there is no module with inputs and logic; is this Verilog, and is it whole?",
            )),
            ref several => Err(Error::input(format!(
                "any of {} may be the design; choose one with --top",
                listed(several.iter().map(|unit| quoted(unit.name)))
            ))),
        }
    }

    /// The modules that only testbenches use, if any do.
    fn roots(&self) -> impl Iterator<Item = &'a Unit<'a>> {
        let inner = self.used_by(|unit| unit.has_inputs);
        let firsts = self.definitions.values().map(|units| units[0]);
        firsts.filter(move |unit| {
            let is_module = self.outline.word(unit.tokens.start).ends_with("module");
            is_module && unit.has_inputs && !inner.contains(unit.name)
        })
    }

    fn used_by(&self, is_user: impl Fn(&Unit) -> bool) -> BTreeSet<&'a str> {
        let users = self.outline.units.iter().filter(|unit| is_user(unit));
        let uses = |unit: &'a Unit<'a>| {
            let modules = unit.instances.iter().map(|instance| instance.module);
            modules.filter(|&module| module != unit.name)
        };
        users.flat_map(uses).collect()
    }

    /// The names of `top` and of the units below it. Primitives and interfaces need no instance
    /// name, so any mention of one counts.
    fn reachable(&self, top: &'a Unit<'a>) -> BTreeSet<&'a str> {
        let (mut names, mut unread) = (BTreeSet::from([top.name]), vec![top]);
        let is_no_module = |unit: &&Unit| !self.outline.word(unit.tokens.start).ends_with("module");
        let others: Vec<_> = self.outline.units.iter().filter(is_no_module).collect();
        while let Some(unit) = unread.pop() {
            let instances = unit.instances.iter();
            let used = instances.filter_map(|instance| self.definitions.get(instance.module));
            let mentioned = others
                .iter()
                .filter(|o| self.outline.mentions(unit, o.name));
            for &inner in used.flatten().chain(mentioned) {
                if names.insert(inner.name) {
                    unread.extend(self.definitions.get(inner.name).into_iter().flatten());
                }
            }
        }
        names
    }

    /// Files often bring their own copy of an adder. The one beside `top` then counts.
    fn definition(&self, name: &str, top: &'a Unit<'a>) -> Result<&'a Unit<'a>> {
        let Some(units) = self.definitions.get(name) else {
            let mut units = self.outline.units.iter();
            return Ok(units.find(|unit| unit.name == name).unwrap_or(top));
        };
        let words = |unit: &Unit| unit.tokens.clone().map(|at| self.outline.word(at));
        let Some(other) = units[1..]
            .iter()
            .find(|unit| words(unit).ne(words(units[0])))
        else {
            return Ok(if name == top.name { top } else { units[0] });
        };
        let file = |unit: &Unit| self.expanded.origin(self.line(unit)).map(|at| at.0);
        let beside = units.iter().filter(|unit| file(unit) == file(top));
        match beside.collect::<Vec<_>>()[..] {
            [only] if name != top.name => Ok(only),
            _ => Err(Error::input(format!(
                "the module {} differs between {} and {}; leave one out",
                quoted(name),
                self.expanded.place(self.line(units[0])),
                self.expanded.place(self.line(other))
            ))),
        }
    }

    fn line(&self, unit: &Unit) -> usize {
        self.outline.line(self.expanded, unit.start())
    }

    /// Refuses a missing include that the design may need. `kept` has the first token of each of
    /// its units, and `text` is what is left.
    fn confirm_includes(&self, kept: &BTreeSet<usize>, text: &str) -> Result<()> {
        let (expanded, outline) = (self.expanded, self.outline);
        let file = |line| expanded.origin(line).map(|(file, _)| file);
        let is_needed = |&&(line, _): &&(usize, String)| {
            let holds_it = |unit: &&Unit| {
                (self.line(unit)..=outline.line(expanded, unit.tokens.end - 1)).contains(&line)
            };
            match outline.units.iter().find(holds_it) {
                Some(unit) => kept.contains(&unit.start()),
                // It may hold a macro or a module that the design lacks.
                None => {
                    let is_beside =
                        |&unit: &usize| file(outline.line(expanded, unit)) == file(line);
                    kept.iter().any(is_beside) || text.contains('`') || !self.missing.is_empty()
                }
            }
        };
        match expanded.missing_includes.iter().find(is_needed) {
            Some(include) => Err(missing_include(expanded, include)),
            None => Ok(()),
        }
    }

    /// Drops what only a simulator or a layout needs.
    fn clean(&mut self, unit: &'a Unit<'a>) {
        for instance in &unit.instances {
            let is_defined = self.definitions.contains_key(instance.module);
            // Yosys knows its own gates, whose names start with `$`.
            if !is_defined && !instance.module.starts_with('$') {
                self.clean_cell(instance);
            }
        }
        let outline = self.outline;
        let mut at = unit.tokens.start;
        while at < unit.tokens.end {
            let (word, next) = (outline.word(at), outline.word(at + 1));
            let is_system = outline.tokens[at].kind == TokenKind::System;
            let edit = match word {
                "specify" => Some((at..outline.after(at, "endspecify"), "")),
                "property" if outline.word(at + 2) != "=" && is_identifier(next) => {
                    Some((at..outline.after(at, "endproperty"), ""))
                }
                "timeunit" | "timeprecision" => Some((at..outline.after(at, ";"), "")),
                // Yosys refuses a latch in `always_comb`, even one that never holds.
                "always_comb" => Some((at..at + 1, "always @*")),
                "assert" | "assume" | "cover" if ["(", "property", "final"].contains(&next) => {
                    let is_labelled = next == "property" && outline.word(at - 1) == ":";
                    let start = if is_labelled { at - 2 } else { at };
                    let rest = if next == "(" { ";" } else { "" };
                    Some((start..self.after_assertion(at), rest))
                }
                _ if is_system && PRINTING.split(' ').any(|start| word.starts_with(start)) => {
                    let is_whole_block = outline.word(at - 1) == "initial";
                    let nothing = if is_whole_block { "begin end" } else { ";" };
                    Some((at..outline.after(at, ";"), nothing))
                }
                _ => None,
            };
            at = edit.as_ref().map_or(at + 1, |edit| edit.0.end);
            self.edits.extend(edit);
        }
    }

    fn after_assertion(&self, start: usize) -> usize {
        let (outline, mut depth) = (self.outline, 0);
        let is_last = |&at: &usize| {
            let word = outline.word(at);
            depth += i32::from(word == "begin") - i32::from(word == "end");
            depth <= 0 && [";", "end"].contains(&word) && outline.word(at + 1) != "else"
        };
        let end = outline.tokens.len();
        (start..end).find(is_last).map_or(end, |at| at + 1)
    }

    /// Drops a cell's supply pins, or all of it if it computes nothing.
    fn clean_cell(&mut self, instance: &Instantiation) {
        let (outline, module) = (self.outline, instance.module);
        let is_supply = |pin| match self.library {
            Some(library) => library.is_supply(module, pin),
            None => is_supply_name(pin),
        };
        let connections = instance.connections.iter().flatten();
        let (supplies, signals): (Vec<_>, Vec<_>) = connections.partition(|c| is_supply(c.pin));
        let is_physical = self
            .library
            .is_some_and(|library| library.is_physical(module))
            || (instance.connections.is_some() && signals.is_empty());
        if is_physical && outline.word(instance.tokens.end) == ";" {
            self.physical_cells += 1;
            return self
                .edits
                .push((instance.tokens.start..instance.tokens.end + 1, ""));
        }
        let last_signal = signals.last().map_or(0, |signal| signal.tokens.start);
        for Range { start, end } in supplies.iter().map(|supply| supply.tokens.clone()) {
            // One comma goes with it.
            let tokens = match outline.word(start - 1) {
                "," if start > last_signal => start - 1..end,
                _ if start < last_signal => start..end + 1,
                _ => start..end,
            };
            self.edits.push((tokens, ""));
        }
        if !self.missing.contains_key(module) {
            let pins = signals.iter().map(|signal| signal.pin.to_owned());
            self.missing.insert(module.to_owned(), pins.collect());
        }
    }

    fn edited(&mut self) -> String {
        self.edits.sort_by_key(|edit| edit.0.start);
        let (old, mut new, mut copied) = (&self.expanded.text, String::new(), 0);
        for (tokens, replacement) in &self.edits {
            let Range { start, end } = self.outline.bytes(tokens);
            if start >= copied {
                new.extend([&old[copied..start], replacement]);
                new.extend(std::iter::repeat_n('\n', newlines(&old[start..end])));
                copied = end;
            }
        }
        new + &old[copied..]
    }

    fn omissions(&self, top: &Unit) -> Vec<String> {
        let names = |units: Vec<&Unit>| {
            let others = units.into_iter().filter(|unit| unit.name != top.name);
            Some(listed(others.map(|unit| quoted(unit.name)))).filter(|names| !names.is_empty())
        };
        let is_testbench = |unit: &&Unit| !unit.has_inputs && !unit.instances.is_empty();
        let testbenches = names(self.outline.units.iter().filter(is_testbench).collect());
        let cells = Some(self.physical_cells).filter(|&count| count > 0);
        let omissions = [
            testbenches.map(|names| format!("the testbench {names}")),
            names(self.roots().collect()).map(|names| format!("{names} (see --top)")),
            cells.map(|count| counted(count, "physical cells")),
        ];
        omissions.into_iter().flatten().collect()
    }
}
