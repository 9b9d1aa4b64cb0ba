//! The changes to the text: a new wire in the place of each expression, and its drivers beside it.
//!
//! ```verilog
//! localparam mulsmith_p_fits = W == 8;
//! wire [(mulsmith_p_fits ? 15 : 0):0] mulsmith_p;
//! generate if (mulsmith_p_fits) begin : mulsmith_p_block
//!   mulsmith_3f9c21d0e4 mulsmith_p_unit (.x0(a), .x1(b), .y0(mulsmith_p));
//! end ...
//! always @(posedge clk) p <= mulsmith_p_fits ? mulsmith_p : a * b;
//! ```

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::file::Change;
use super::locate::{Home, Target, Text, Variant};
use super::spellings;
use super::uses::{self, Use};
use super::wiring::Wiring;
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlDesign, plain};
use crate::replace::design::fresh;
use crate::replace::lift::Candidates;
use crate::tools::verilog::{Form, Scope};

/// How many wires of logic may be written for each instance and each value. More would hide the edit.
const WIRES_FOR_EACH: usize = 12;
/// The most words of the array that stands for an expression in loops.
const MOST_WORDS: i32 = 1 << 16;
const NOT_FOUND: &str = "no expression of its module's own text gives its result";

#[derive(Default)]
pub(super) struct Changes {
    /// By the index of the file.
    pub of_files: BTreeMap<usize, Vec<Change>>,
    /// The candidates that cannot be written, each with the reason.
    pub obstacles: BTreeMap<usize, &'static str>,
}

/// The expressions in some items that stand together, and the candidates behind them.
struct Group<'g> {
    text: &'g Text<'g>,
    home: Home,
    scope: Scope<'g>,
    /// None of them lies inside another.
    targets: Vec<usize>,
    candidates: BTreeSet<usize>,
    /// Starts the names that belong to no one target.
    stem: String,
}

/// The wire, or in a loop the array, that takes the place of an expression.
struct NewWire {
    name: String,
    /// For each loop, one more than its greatest index.
    counts: Vec<i32>,
}

/// `spliced` is the design with these candidates, whose instances have these names.
pub(super) fn of(
    text: &Text,
    variants: &[Variant],
    candidates: &Candidates,
    (spliced, instances): &(RtlDesign, Vec<String>),
) -> Changes {
    let (mut changes, mut uses) = (Changes::default(), Vec::new());
    for variant in variants.iter().enumerate() {
        let (found, lost) = uses::of_variant(text, variant, candidates);
        uses.extend(found);
        changes
            .obstacles
            .extend(lost.into_iter().map(|candidate| (candidate, NOT_FOUND)));
    }
    let mut taken = FxHashSet::default();
    let groups = groups(text, &uses);
    let grouped: FxHashSet<_> = groups
        .iter()
        .flat_map(|group| &group.candidates)
        .copied()
        .collect();
    changes.obstacles.extend(
        (0..candidates.all.len())
            .filter(|own| !grouped.contains(own))
            .map(|own| (own, NOT_FOUND)),
    );
    for mut group in groups {
        let names = group
            .targets
            .iter()
            .map(|&target| new_name(text, &text.targets[target], &mut taken))
            .collect_vec();
        group.stem.clone_from(&names[0]);
        match group.changes(
            names,
            &uses,
            variants,
            |own| (candidates.all[own].module, &instances[own][..]),
            spliced,
        ) {
            Ok(own) => changes
                .of_files
                .entry(group.home.0)
                .or_default()
                .extend(own),
            Err(reason) => changes
                .obstacles
                .extend(group.candidates.iter().map(|&own| (own, reason))),
        }
    }
    changes
}

fn groups<'g>(text: &'g Text<'g>, uses: &[Use]) -> Vec<Group<'g>> {
    let served = uses.iter().flat_map(|own| {
        own.candidates
            .iter()
            .map(|&candidate| (candidate, own.elaboration.target))
    });
    let tokens = |target: usize| &text.targets[target].expression.tokens;
    let group = |targets: Vec<usize>, candidates| {
        let ((outline, unit), home) = (
            text.unit(text.targets[targets[0]].home),
            text.targets[targets[0]].home,
        );
        let ends = targets
            .iter()
            .flat_map(|&own| [tokens(own).start, tokens(own).end]);
        let (start, end) = ends.minmax().into_option().unwrap_or_default();
        let is_inside = |own: usize| {
            targets.iter().any(|&other| {
                other > own
                    && tokens(other).start <= tokens(own).start
                    && tokens(own).end <= tokens(other).end
            })
        };
        let targets = targets
            .iter()
            .copied()
            .filter(|&own| !is_inside(own))
            .sorted()
            .dedup()
            .collect();
        Group {
            text,
            home,
            scope: outline.scope(unit, &(start..end)),
            targets,
            candidates,
            stem: String::new(),
        }
    };
    let singles = served
        .into_group_map()
        .into_iter()
        .map(|(candidate, targets)| group(targets, BTreeSet::from([candidate])));
    let mut groups = Vec::<Group>::new();
    for mut next in singles.sorted_by_key(|own| {
        (
            own.home,
            own.scope.items.start,
            own.candidates.first().copied(),
        )
    }) {
        while let Some(last) = groups
            .pop_if(|last| last.home == next.home && last.scope.items.end > next.scope.items.start)
        {
            next = group(
                [last.targets, next.targets].concat(),
                &last.candidates | &next.candidates,
            );
        }
        groups.push(next);
    }
    groups
}

/// `mulsmith_p` for an expression that is assigned to `p`. It depends on no other expression, so a
/// later run gives the same name.
fn new_name(text: &Text, target: &Target, taken: &mut FxHashSet<(Home, String)>) -> String {
    let (outline, unit) = text.unit(target.home);
    let before = (unit.start()..target.expression.tokens.start + 1)
        .rev()
        .take_while(|&at| outline.word(at) != ";");
    let is_compared = |at: usize| outline.word(at + 1) == "=" && outline.word(at + 2) == "=";
    let is_updated =
        |at| matches!(&target.expression.form, Form::Update(variable) if variable.start == at);
    let mut assigned = before.filter(|&at| {
        outline.is_name(at) && (outline.is_assigned(at) && !is_compared(at) || is_updated(at))
    });
    let assigned = assigned.next().map(|at| outline.tokens[at].name());
    let wanted = format!("mulsmith_{}", assigned.unwrap_or("value"))
        .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let words = unit
        .tokens
        .clone()
        .map(|at| outline.word(at))
        .filter(|word| word.starts_with("mulsmith_"))
        .collect_vec();
    let name = fresh(&wanted, |name| {
        words.contains(&name) || taken.contains(&(target.home, name.to_owned()))
    });
    taken.insert((target.home, name.clone()));
    name
}

impl NewWire {
    /// The wire, or the word of the array for these indices.
    fn at(&self, indices: &[impl ToString]) -> String {
        let term = |(level, index): (usize, String)| match self.counts[level + 1..].iter().product()
        {
            1 => index,
            step => format!("{step}*{index}"),
        };
        match indices
            .iter()
            .map(ToString::to_string)
            .enumerate()
            .map(term)
            .join(" + ")
        {
            index if index.is_empty() => self.name.clone(),
            index => format!("{}[{index}]", self.name),
        }
    }
}

impl Group<'_> {
    /// `instance` gives a candidate's module, and the name of its instance there.
    fn changes<'i>(
        &self,
        names: Vec<String>,
        uses: &[Use],
        variants: &[Variant],
        instance: impl Fn(usize) -> (usize, &'i str),
        spliced: &RtlDesign,
    ) -> Result<Vec<Change>, &'static str> {
        let (text, (outline, unit), stem) = (self.text, self.text.unit(self.home), &self.stem);
        let is_active = |variant: &Variant| {
            self.candidates
                .iter()
                .any(|&own| instance(own).0 == variant.module)
        };
        let active = variants.iter().positions(is_active).collect_vec();
        let uses_of = |target: usize| {
            uses.iter()
                .filter(|own| own.elaboration.target == target && active.contains(&own.variant))
                .collect_vec()
        };
        let (uses, mut wires) = (
            self.targets
                .iter()
                .map(|&target| uses_of(target))
                .collect_vec(),
            Vec::new(),
        );
        for (name, uses) in names.into_iter().zip(&uses) {
            let indices = |level| {
                uses.iter()
                    .map(move |own: &&Use| own.elaboration.indices[level])
            };
            let counts = (0..uses[0].elaboration.indices.len())
                .map(|level| indices(level).max().unwrap_or(0).saturating_add(1))
                .collect_vec();
            let is_distinct = uses
                .iter()
                .map(|own| (own.variant, &own.elaboration.indices))
                .all_unique();
            let words = counts
                .iter()
                .fold(1, |words: i32, &count| words.saturating_mul(count));
            if !is_distinct
                || words > MOST_WORDS
                || (0..counts.len()).flat_map(indices).any(|index| index < 0)
            {
                return Err(
                    "it is in a loop whose rounds cannot be numbered from 0 by the loop's variable",
                );
            }
            wires.push(NewWire { name, counts });
        }

        let (mut head, mut body, mut fits, mut read) =
            (Vec::new(), Vec::new(), Vec::new(), FxHashSet::default());
        let (open, close) = if self.scope.is_in_generate {
            ("", "")
        } else {
            ("generate ", " endgenerate")
        };
        for (nth, &index) in active.iter().enumerate() {
            let (variant, graph) = (
                &variants[index],
                BitGraph::new(&spliced.modules[variants[index].module]),
            );
            let spellings = spellings::beside(text, variant, &graph, &self.scope, &self.targets);
            let values = wires.iter().zip(&uses).flat_map(|(wire, uses)| {
                uses.iter()
                    .filter(|own| own.variant == index)
                    .map(|own| (wire.at(&own.elaboration.indices), *own))
            });
            let values = values.collect_vec();
            let in_order = self.candidates.iter().sorted_by_key(|own| {
                values
                    .iter()
                    .position(|value| value.1.candidates.contains(own))
            });
            let stem_of = |candidate: usize| {
                let value = values
                    .iter()
                    .find(|value| value.1.candidates.contains(&candidate));
                value
                    .and_then(|value| value.0.split('[').next())
                    .unwrap_or(stem)
                    .to_owned()
            };
            let instances = in_order.filter(|&&own| instance(own).0 == variant.module);
            let instances = instances
                .map(|&own| (stem_of(own), instance(own).1))
                .collect_vec();
            let mut wiring = Wiring::new(
                &graph,
                &variant.signals,
                &spellings,
                stem,
                WIRES_FOR_EACH * (values.len() + instances.len()),
            );
            let lines = Self::drivers(&mut wiring, &graph, &instances, values)?;
            read.extend(
                wiring
                    .read
                    .iter()
                    .map(|&(name, is_whole)| (name.to_owned(), is_whole)),
            );
            let (guard, number) = (variant.guard.clone()?, numbered(nth));
            if guard.is_empty() {
                body = lines;
                break;
            }
            fits.push(format!("{stem}_fits{number}"));
            head.push(format!("localparam {} = {guard};", fits[nth]));
            body.push(format!(
                "{}if ({}) begin : {stem}_block{number}",
                if nth == 0 { open } else { "end else " },
                fits[nth]
            ));
            body.extend(lines.into_iter().map(|line| format!("  {line}")));
        }
        if !fits.is_empty() {
            let idle = wires
                .iter()
                .filter(|wire| wire.counts.is_empty())
                .map(|wire| format!("assign {} = 1'b0; ", wire.name));
            body.push(format!(
                "end else begin : {stem}_idle {}end{close}",
                String::from_iter(idle)
            ));
        }

        let mut changes = Vec::new();
        for ((&target, wire), uses) in self.targets.iter().zip(&wires).zip(&uses) {
            // Beside the old expression, a signed wire of one bit changes neither its sign nor its width.
            let is_signed = uses.iter().any(|own| own.is_signed)
                || !fits.is_empty() && outline.mentions(unit, "signed");
            let top = |variant: usize| {
                uses.iter()
                    .filter(|own| own.variant == variant)
                    .map(|own| own.nets.len() - 1)
                    .max()
                    .unwrap_or(0)
            };
            let tops = fits
                .iter()
                .zip(&active)
                .map(|(fits, &variant)| format!("{fits} ? {} : ", top(variant)));
            let top = if fits.is_empty() {
                top(active[0]).to_string()
            } else {
                format!("({}0)", String::from_iter(tops))
            };
            let words = (!wire.counts.is_empty())
                .then(|| format!(" [0:{}]", wire.counts.iter().product::<i32>() - 1));
            head.push(format!(
                "wire {}[{top}:0] {}{};",
                if is_signed { "signed " } else { "" },
                wire.name,
                words.unwrap_or_default()
            ));
            changes.extend(self.substitution(&text.targets[target], wire, is_signed, &fits, &read));
        }
        head[0] += " // From mulsmith. Run it again if this arithmetic changes.";

        let first_use = |name: &str| {
            unit.tokens
                .clone()
                .find(|&at| outline.tokens[at].name() == name)
                .unwrap_or(0)
        };
        let last_name = read
            .iter()
            .map(|(name, _)| first_use(name))
            .max()
            .unwrap_or(0);
        let Range { start, end } = self.scope.items;
        let place = [start]
            .iter()
            .chain(&self.scope.later)
            .copied()
            .find(|&at| at > last_name)
            .or(self.scope.later.last().copied())
            .unwrap_or(end);
        let (file, gap) = (&text.files[self.home.0], |at: usize| {
            outline.tokens[at - 1].end()..outline.tokens[at].start
        });
        let indent = file.indent(outline.tokens[start].start);
        if place == start {
            head.append(&mut body);
        }
        let later = (place != start).then(|| file.lines_in(gap(place), indent, &body));
        Ok([file.lines_in(gap(start), indent, &head)]
            .into_iter()
            .chain(later)
            .chain(changes)
            .collect())
    }

    /// The lines of some instances, each named after a stem, and those that give each wire its value.
    fn drivers(
        wiring: &mut Wiring,
        graph: &BitGraph,
        instances: &[(String, &str)],
        mut values: Vec<(String, &Use)>,
    ) -> Result<Vec<String>, &'static str> {
        let named = instances
            .iter()
            .enumerate()
            .filter_map(|(index, (stem, name))| {
                let nth = instances[..index]
                    .iter()
                    .filter(|own| own.0 == *stem)
                    .count();
                Some((
                    format!("{stem}_unit{}", numbered(nth)),
                    graph.module.cells.iter().find(|cell| cell.name == *name)?,
                ))
            });
        let cells = named.collect_vec();
        for (name, cell) in &cells {
            for (pin, bits) in cell
                .pins
                .iter()
                .filter(|(pin, _)| plain(pin).starts_with('y'))
            {
                let is_just_that = |(_, own): &(String, &Use)| {
                    own.nets
                        .iter()
                        .map(|&net| wiring.root(net))
                        .eq(bits.iter().copied())
                };
                // A word of an array that feeds another would look like a loop to Verilator.
                let is_read =
                    |other: &[RtlBit]| other.iter().any(|&net| bits.contains(&wiring.root(net)));
                let is_read_once = values.iter().filter(|own| is_read(&own.1.nets)).count() == 1
                    && !cells
                        .iter()
                        .flat_map(|own| &own.1.pins)
                        .any(|(pin, nets)| plain(pin).starts_with('x') && is_read(nets));
                let wire = values
                    .iter()
                    .position(|own| is_just_that(own) && (is_read_once || !own.0.contains('[')))
                    .map(|index| values.remove(index).0)
                    .unwrap_or_else(|| {
                        wiring.lines.push(format!(
                            "wire [{}:0] {name}_{};",
                            bits.len() - 1,
                            plain(pin)
                        ));
                        format!("{name}_{}", plain(pin))
                    });
                wiring.name(&wire, bits);
            }
        }
        let mut lines = Vec::new();
        for (name, cell) in &cells {
            let pins: Vec<_> = cell
                .pins
                .iter()
                .map(|(pin, bits)| {
                    // Yosys stops with an assertion on some pins that are just `$signed(x)`.
                    let text = wiring.text(bits, false)?;
                    let (open, close) = if text.starts_with('$') {
                        ("{", "}")
                    } else {
                        ("", "")
                    };
                    Ok(format!(".{}({open}{text}{close})", plain(pin)))
                })
                .collect::<Result<_, &str>>()?;
            lines.push(format!(
                "{} {name} ({});",
                plain(&cell.kind),
                pins.join(", ")
            ));
        }
        for (wire, own) in values {
            // A bit that nothing reads has no driver any more. Nor has an earlier round of a sum in a loop.
            let is_gone = |&net: &RtlBit| {
                net.wire()
                    .is_some_and(|wire| graph.module.wires[wire].is_internal)
                    && graph.driver(net) == Driver::None
            };
            let nets = &own
                .nets
                .iter()
                .map(|net| if is_gone(net) { RtlBit::ZERO } else { *net })
                .collect_vec();
            lines.push(format!("assign {wire} = {};", wiring.text(nets, true)?));
        }
        Ok([std::mem::take(&mut wiring.lines), lines].concat())
    }

    /// The old expression stays as the fallback for other parameters. It also stays, unused, if it
    /// alone reads some signal, which a linter would otherwise miss.
    fn substitution(
        &self,
        target: &Target,
        wire: &NewWire,
        is_signed: bool,
        fits: &[String],
        read: &FxHashSet<(String, bool)>,
    ) -> Vec<Change> {
        let (outline, tokens, form) = (
            &self.text.outlines[self.home.0],
            &target.expression.tokens,
            &target.expression.form,
        );
        let new = if is_signed && !target.loops.is_empty() {
            format!("$signed({})", wire.at(&target.loops))
        } else {
            wire.at(&target.loops)
        };
        let is_lost = |at: usize| {
            let name = outline.tokens[at].name();
            outline.is_name(at)
                && outline.word(at - 1) != "."
                && !target.loops.contains(&name)
                && !read.contains(&(name.to_owned(), true))
        };
        let listen = self.text.listen(target, &wire.name);
        if fits.is_empty() && *form == Form::Arithmetic && !tokens.clone().any(is_lost) {
            return [(outline.bytes(tokens), new)]
                .into_iter()
                .chain(listen)
                .collect();
        }
        let (before, after) = (outline.word(tokens.start - 1), outline.word(tokens.end));
        let is_alone = matches!(form, Form::Update(_))
            || (before, after) == ("(", ")")
            || (before, after) == ("=", ";")
                && !"=!>".contains(outline.word(tokens.start - 2))
                && outline.word(tokens.start - 2) != "<";
        let (open, close) = if is_alone { ("", "") } else { ("(", ")") };
        let condition = if fits.is_empty() {
            "1'b1".to_owned()
        } else {
            fits.join(" || ")
        };
        self.text
            .wrap(target, &format!("{open}{condition} ? {new} : "), close)
            .into_iter()
            .chain(listen)
            .collect()
    }
}

/// The first of several names has no number.
fn numbered(index: usize) -> String {
    if index == 0 {
        String::new()
    } else {
        (index + 1).to_string()
    }
}
