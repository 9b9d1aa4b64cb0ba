//! The cells of one or more Liberty files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use itertools::Itertools;

use super::excerpt::{Detail, Excerpt};
use super::pins::is_supply_name;
use super::preamble::Preamble;
use super::syntax::{self, Fault, Group, Parsed, fault, quote};
use super::{dont_use, logic};
use crate::netlist::CellKind;
use crate::targets::cells::cell::{LibraryCell, Limits, WireLoad};
use crate::text::{decode, read, tidy};
use crate::{Error, Result};

/// The most bytes of a library, once unzipped.
const MAX_BYTES: u64 = 1 << 30;

/// Parts of the names of cells that only fill a layout. Libraries often leave those out.
const PHYSICAL_NAMES: [&str; 7] = [
    "tap", "fill", "decap", "endcap", "diode", "antenna", "welltie",
];

/// What we keep of every cell, with or without a model.
#[derive(Debug)]
struct Entry {
    area: Option<f64>,
    /// An index into [`Library::cells`].
    model: Option<usize>,
    /// Why a cell that is meant for ordinary logic cannot be used.
    fault: Option<String>,
    signals: Vec<String>,
    supplies: Vec<String>,
    has_outputs: bool,
    /// Its `cell` group, for excerpts.
    source: String,
    /// An index into [`Library::preambles`].
    preamble: usize,
}

/// A standard-cell library. A fault in one cell is an error only once that cell is wanted.
#[derive(Debug, Default)]
pub(crate) struct Library {
    /// The cells that have a model, in the order of the files.
    cells: Vec<LibraryCell>,
    entries: BTreeMap<String, Entry>,

    /// At least one.
    preambles: Vec<Preamble>,
    /// The cells that a later file of the same corner defines again. The first definition counts.
    pub repeated: Vec<String>,
}

fn located(path: &Path, fault: &Fault) -> String {
    format!("{}: line {}: {}", path.display(), fault.line, fault.message)
}

impl Library {
    /// Reads Liberty files, plain or gzipped, each in its own units.
    pub fn open(paths: &[impl AsRef<Path>]) -> Result<Self> {
        let mut library = Self::default();
        for path in paths.iter().map(AsRef::as_ref) {
            let action = format!("cannot read the library {}", path.display());
            let bytes = read(path, MAX_BYTES).map_err(|source| Error::io(action, source))?;
            library.add(path, tidy(decode(bytes)))?;
        }
        if library.preambles.is_empty() {
            return Err(Error::input("no library is given; give --liberty"));
        }
        dont_use::bar_slow_buffers(&mut library.cells);
        Ok(library)
    }

    /// Adds the cells of every library in one file's text.
    pub(in crate::targets::cells) fn add(&mut self, path: &Path, text: String) -> Result<()> {
        let added = self.add_file(path, &text);
        added.map_err(|fault| Error::input(located(path, &fault)))
    }

    fn add_file(&mut self, path: &Path, text: &str) -> Parsed<()> {
        let file = syntax::parse(text, "")?;
        if file.groups("library").next().is_none() {
            let message = "there is no `library (...) { ... }` group; is this a Liberty file?";
            return fault(1, message);
        }
        let earlier = self.preambles.len();
        for library in file.groups("library") {
            self.preambles.push(Preamble::read(library)?);
            for cell in library.groups("cell") {
                let name = cell.name()?;
                match self.entries.get(name) {
                    Some(old) if old.preamble >= earlier => {
                        return cell.fault(format!("cell {} is defined twice", quote(name)));
                    }
                    Some(old) => {
                        self.check_corner(cell, old)?;
                        self.repeated.push(name.into());
                    }
                    None => self.add_cell(path, name, cell),
                }
            }
        }
        Ok(())
    }

    /// Refuses a cell that an earlier file defines for another corner.
    fn check_corner(&self, cell: &Group, old: &Entry) -> Parsed<()> {
        let first = &self.preambles[old.preamble].corner;
        let second = &self.preambles[self.preambles.len() - 1].corner;
        if !first.contradicts(second) {
            return Ok(());
        }
        let (name, first, second) = (quote(cell.name()?), first.describe(), second.describe());
        cell.fault(format!("cell {name} is defined for two corners, first for ({first}) and here for ({second}); give the files of one corner only"))
    }

    fn add_cell(&mut self, path: &Path, name: &str, cell: &Group) {
        let preamble = &self.preambles[self.preambles.len() - 1];
        let (area, model) = (cell.amount("area"), logic::read(cell, preamble));
        let fault = match (&model, &area, logic::is_ordinary(cell)) {
            (Ok(None), ..) | (.., Ok(false)) => None,
            (Err(fault), ..) | (_, Err(fault), _) => Some(located(path, fault)),
            (.., ordinary) => ordinary.err().map(|fault| located(path, &fault)),
        };
        let model = model.ok().flatten();
        let supplies = logic::supplies(cell, preamble).into_iter();
        let supplies = supplies.map(|supply| supply.0).collect_vec();
        let (mut signals, mut has_outputs) = (Vec::new(), false);
        for pin in ["pin", "bus", "bundle"].iter().flat_map(|x| cell.groups(x)) {
            signals.extend(pin.names.iter().map(|&name| name.to_owned()));
            let is_supply = pin.names.iter().all(|name| is_supply_name(name));
            has_outputs |= pin.text("direction") != Some("input") && !is_supply;
        }
        let entry = Entry {
            area: area.ok().flatten(),
            model: model.is_some().then_some(self.cells.len()),
            fault,
            signals,
            has_outputs,
            supplies,
            source: cell.source.to_owned(),
            preamble: self.preambles.len() - 1,
        };
        self.cells.extend(model);
        self.entries.insert(name.to_owned(), entry);
    }

    /// The cells for ordinary logic whose names match none of the `dont_use` patterns.
    pub(in crate::targets::cells) fn allowed(
        &self,
        dont_use: &[String],
    ) -> Result<Vec<&LibraryCell>> {
        let patterns = dont_use::patterns(dont_use)?;
        for (name, entry) in &self.entries {
            if let Some(fault) = entry.fault.as_ref().filter(|_| !patterns.is_match(name)) {
                let why = format!("{fault}; mend it, or leave the cell out with --dont-use {name}");
                return Err(Error::input(why));
            }
        }
        // In a library with timing, a cell without it would pass for infinitely fast.
        let is_timed = self.cells.iter().any(|cell| !cell.arcs.is_empty());
        let allowed = self.cells.iter().filter(|cell| {
            let lacks_timing = is_timed && cell.arcs.is_empty() && !cell.inputs.is_empty();
            cell.usable && !lacks_timing && !patterns.is_match(&cell.name)
        });
        Ok(allowed.collect())
    }

    /// The names of those cells.
    pub fn allowed_names(&self, dont_use: &[String]) -> Result<Vec<&str>> {
        let cells = self.allowed(dont_use)?.into_iter();
        Ok(cells.map(|cell| cell.name.as_str()).collect())
    }

    pub(in crate::targets::cells) fn cell(&self, name: &str) -> Option<&LibraryCell> {
        Some(&self.cells[self.entries.get(name)?.model?])
    }

    /// The tightest default limits of the files.
    pub(in crate::targets::cells) fn limits(&self) -> Limits {
        let all = self.preambles.iter().map(|preamble| preamble.limits);
        all.fold(self.preambles[0].limits, |x, y| Limits {
            capacitance: x.capacitance.min(y.capacitance),
            fanout: x.fanout.min(y.fanout),
            transition: x.transition.min(y.transition),
        })
    }

    /// The first default wire-load model.
    pub(in crate::targets::cells) fn wire(&self) -> Option<&WireLoad> {
        self.preambles.iter().find_map(|x| x.wire.as_ref())
    }

    /// The lower, middle and upper thresholds of a rising edge, as shares of the supply, and the
    /// derating of slews. Thresholds that make no sense give way to the usual ones.
    pub(in crate::targets::cells) fn thresholds(&self) -> [f64; 4] {
        let [_, _, middle, _, lower, _, upper, _, derate] = self.preambles[0].thresholds;
        let [lower, middle, upper] = [lower, middle, upper].map(|threshold| threshold.1 / 100.0);
        match [0.0, lower, middle, upper, 1.0].is_sorted_by(|x, y| x < y) && derate.1 > 0.0 {
            true => [lower, middle, upper, derate.1],
            false => [0.2, 0.5, 0.8, 1.0],
        }
    }

    /// Whether it has what an estimate of energy needs: a supply, and power and delay tables.
    pub fn has_power(&self) -> bool {
        let has_tables = |cell: &LibraryCell| !cell.energies.is_empty() && !cell.arcs.is_empty();
        self.voltage().is_some() && self.cells.iter().any(has_tables)
    }

    /// The first nominal supply, in volts.
    pub(in crate::targets::cells) fn voltage(&self) -> Option<f64> {
        self.preambles.iter().find_map(|preamble| preamble.voltage)
    }

    /// What the named cell computes, if it is combinational or a rising-edge flip-flop, and has at
    /// most six inputs. Cells that the mapper avoids have a model too.
    pub fn model(&self, name: &str) -> Option<CellKind> {
        self.cell(name).map(LibraryCell::kind)
    }

    /// Fails, with the line, if the named cell has no model because its text is at fault.
    pub fn verify(&self, name: &str) -> Result<()> {
        let entry = self.entries.get(name).filter(|entry| entry.model.is_none());
        let fault = entry.and_then(|entry| entry.fault.as_ref());
        fault.map_or(Ok(()), |fault| Err(Error::input(fault)))
    }

    pub fn has(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    /// The named cell's area, in the library's unit.
    pub fn area(&self, name: &str) -> Option<f64> {
        self.entries.get(name)?.area
    }

    /// Whether a pin of a cell, which the library need not have, carries power and no signal.
    pub fn is_supply(&self, cell: &str, pin: &str) -> bool {
        let is_in = |pins: &[String]| pins.iter().any(|name| name == pin);
        match self.entries.get(cell) {
            Some(entry) if is_in(&entry.supplies) => true,
            Some(entry) if is_in(&entry.signals) => false,
            _ => is_supply_name(pin),
        }
    }

    /// Whether a cell has no output, as a tap, a filler or a decoupling capacitor. One that the
    /// library lacks goes by its name.
    pub fn is_physical(&self, cell: &str) -> bool {
        let name = cell.to_ascii_lowercase();
        let by_name = PHYSICAL_NAMES.iter().any(|part| name.contains(part));
        self.entries.get(cell).map_or(by_name, |x| !x.has_outputs)
    }

    pub(in crate::targets::cells) fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(String::as_str)
    }

    /// The cells whose names stand as words in a netlist's text.
    pub fn names_in(&self, text: &str) -> BTreeSet<&str> {
        let plain = text.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == '$'));
        let escaped = text.split_whitespace().filter_map(|x| x.strip_prefix('\\'));
        let words = plain.chain(escaped);
        let found = words.filter_map(|word| self.entries.get_key_value(word));
        found.map(|(name, _)| name.as_str()).collect()
    }

    /// One Liberty text of the named cells alone. Names that the library lacks are passed over.
    pub fn excerpt<'n>(&self, names: impl IntoIterator<Item = &'n str>, detail: Detail) -> String {
        let names = names.into_iter().sorted().dedup();
        let cells = names.filter_map(|name| {
            let entry = self.entries.get(name)?;
            let mut library = syntax::parse(&entry.source, "library").ok()?;
            Some((library.children.pop()?, &self.preambles[entry.preamble]))
        });
        let excerpt = Excerpt {
            cells: cells.collect(),
            is_timed: detail != Detail::Logic,
            preamble: &self.preambles[0],
            wire: self.wire().filter(|_| detail == Detail::Timing),
        };
        excerpt.to_string()
    }
}
