//! The cells of one or more Liberty files.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;

use globset::{Glob, GlobSetBuilder};

use super::excerpt::{Detail, Excerpt};
use super::fault::{Fault, Parsed, fault, quote};
use super::pins::is_supply_name;
use super::preamble::Preamble;
use super::syntax::{self, Group};
use super::{logic, text};
use crate::netlist::CellKind;
use crate::targets::cells::cell::{LibraryCell, Limits, WireLoad};
use crate::{Error, Result};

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
    /// The indices of its text and its preamble, and its place in that text.
    text: usize,
    preamble: usize,
    span: Range<usize>,
}

/// A standard-cell library. A fault in one cell is an error only once that cell is wanted.
#[derive(Debug, Default)]
pub(crate) struct Library {
    /// The cells that have a model, in the order of the files.
    cells: Vec<LibraryCell>,
    entries: BTreeMap<String, Entry>,
    texts: Vec<String>,
    /// At least one.
    preambles: Vec<Preamble>,
    /// The cells that a later file defines again. The first definition counts.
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
            library.add(path, text::read_text(path)?)?;
        }
        if library.preambles.is_empty() {
            return Err(Error::input("no library is given; give --liberty"));
        }
        Ok(library)
    }

    /// Adds the cells of every library in one file's text.
    pub(in crate::targets::cells) fn add(&mut self, path: &Path, text: String) -> Result<()> {
        let added = self.add_file(path, &text);
        self.texts.push(text);
        added.map_err(|fault| Error::input(located(path, &fault)))
    }

    fn add_file(&mut self, path: &Path, text: &str) -> Parsed<()> {
        let file = syntax::parse(text, "")?;
        if file.groups("library").next().is_none() {
            let message = "there is no `library (...) { ... }` group; is this a Liberty file?";
            return fault(1, message);
        }
        for library in file.groups("library") {
            self.preambles.push(Preamble::read(library)?);
            for cell in library.groups("cell") {
                let name = cell.name()?;
                match self.entries.get(name) {
                    Some(old) if old.text < self.texts.len() => self.repeated.push(name.into()),
                    Some(_) => {
                        return fault(cell.line, format!("cell {} is defined twice", quote(name)));
                    }
                    None => self.add_cell(path, name, cell),
                }
            }
        }
        Ok(())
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
        let supplies: Vec<_> = supplies.map(|supply| supply.0).collect();
        let pins = || {
            ["pin", "bus", "bundle"]
                .into_iter()
                .flat_map(|x| cell.groups(x))
        };
        let signals = pins()
            .flat_map(|pin| &pin.names)
            .map(|&name| name.to_owned());
        let entry = Entry {
            area: area.ok().flatten(),
            model: model.is_some().then_some(self.cells.len()),
            fault,
            signals: signals.filter(|name| !supplies.contains(name)).collect(),
            has_outputs: pins().any(|pin| {
                pin.text("direction") != Some("input")
                    && !pin.names.iter().all(|name| is_supply_name(name))
            }),
            supplies,
            text: self.texts.len(),
            preamble: self.preambles.len() - 1,
            span: cell.span.clone(),
        };
        self.cells.extend(model);
        self.entries.insert(name.to_owned(), entry);
    }

    /// The cells for ordinary logic whose names match none of the `dont_use` patterns.
    pub(in crate::targets::cells) fn allowed(
        &self,
        dont_use: &[String],
    ) -> Result<Vec<&LibraryCell>> {
        let bad_pattern = |error| {
            Error::input(format!(
                "--dont-use needs a pattern such as '*_dly*': {error}"
            ))
        };
        let mut patterns = GlobSetBuilder::new();
        for pattern in dont_use {
            patterns.add(Glob::new(pattern).map_err(bad_pattern)?);
        }
        let patterns = patterns.build().map_err(bad_pattern)?;
        for (name, entry) in &self.entries {
            if let Some(fault) = entry.fault.as_ref().filter(|_| !patterns.is_match(name)) {
                return Err(Error::input(format!(
                    "{fault}; mend it, or leave the cell out with --dont-use {name}"
                )));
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
        self.preambles
            .iter()
            .find_map(|preamble| preamble.wire.as_ref())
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
        let mut excerpt = Excerpt::new(detail);
        for name in names.into_iter().collect::<BTreeSet<_>>() {
            let Some(entry) = self.entries.get(name) else {
                continue;
            };
            let text = &self.texts[entry.text][entry.span.clone()];
            for library in syntax::parse(text, "library").iter() {
                for cell in library.groups("cell") {
                    excerpt.add(name, cell, &self.preambles[entry.preamble]);
                }
            }
        }
        excerpt.finish(&self.preambles[0], self.wire())
    }
}
