//! Finds out which nets of the design each expression of the text gives.
//!
//! Yosys's readers do not tell that: their columns move with each macro, and they say nothing of
//! loops. So a copy of the sources is read, in which an expression `x` has become
//! `(mulsmith_probe == {LOOP VARIABLES, NUMBER} ? 1'sb0 : x)`. The probe is 0, so every signal is what
//! it was. But each time that `x` is elaborated there is now a multiplexer that has its value.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::{Change, SourceFile};
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlDesign, RtlModule, Settings};
use crate::formats::tokens::{SourceTokens, TokenKind};
use crate::netlist::Signal;
use crate::replace::design::{Model, Shared, source_name};
use crate::replace::lift::Candidates;
use crate::replace::write::number;
use crate::tools::verilog::{Expanded, Expression, Form, SourceOutline, Unit};

const PROBE: &str = "mulsmith_probe";
/// The bits of each number in a probe's condition.
const FIELD: usize = 32;
/// These tell tools apart, and are taken not to change what a module's arithmetic computes.
const TOOL_MACROS: [&str; 3] = ["SYNTHESIS", "YOSYS", "VERILATOR"];

/// The text of a module: the index of its file, and that of its unit there.
pub(super) type Home = (usize, usize);

/// An expression that may have to change.
pub(super) struct Target<'a> {
    pub home: Home,
    pub expression: Expression,
    pub loops: Vec<&'a str>,
}

/// What some text computes, for these values of the variables of its loops.
pub(super) struct Elaboration {
    pub target: usize,
    /// Which of the target's leaves it is, unless it is the whole.
    pub leaf: Option<usize>,
    pub indices: Vec<i32>,
    pub signals: Vec<Signal>,
}

/// A module of the design, with one set of values for its parameters.
pub(super) struct Variant {
    pub home: Home,
    pub module: usize,
    /// The condition that holds for just those values. It is empty if there is nothing to set.
    pub guard: Result<String, &'static str>,
    pub elaborations: Vec<Elaboration>,
    /// For each bit of each of the module's wires.
    pub signals: Vec<Vec<Signal>>,
}

/// The sources, with the expressions on the lines of the candidates.
pub(super) struct Text<'a> {
    pub files: &'a [SourceFile],
    pub outlines: Vec<SourceOutline<'a>>,
    pub targets: Vec<Target<'a>>,
}

impl<'a> Text<'a> {
    pub fn new(files: &'a [SourceFile], candidates: &Candidates) -> Self {
        let outlines = files
            .iter()
            .map(|file| SourceOutline::new(&file.code))
            .collect();
        let mut text = Self {
            files,
            outlines,
            targets: Vec::new(),
        };
        let functions = text
            .outlines
            .iter()
            .map(|outline| outline.functions().collect_vec())
            .collect_vec();
        let mut wanted = BTreeMap::<Home, (BTreeSet<usize>, bool)>::new();
        for (module, own) in &candidates.all.iter().chunk_by(|own| own.module) {
            let module = &candidates.design.modules[module];
            let (Some(home), graph) = (text.home(module), BitGraph::new(module)) else {
                continue;
            };
            let (lines, has_calls) = wanted.entry(home).or_default();
            let drivers = own
                .flat_map(|own| &own.splice.connections)
                .map(|&(end, _)| graph.driver(end));
            for cell in drivers
                .filter_map(|driver| {
                    if let Driver::Cell(cell, _) = driver {
                        Some(cell)
                    } else {
                        None
                    }
                })
                .dedup()
            {
                let Some((file, line)) = text.place(&module.cells[cell].attributes) else {
                    continue;
                };
                let characters = files[file].line(line);
                let holds = |tokens| overlap(&text.outlines[file].bytes(tokens), &characters);
                *has_calls |= functions[file].iter().any(|(_, tokens)| holds(tokens));
                lines.extend((file == home.0).then_some(line));
            }
        }
        let names = functions.iter().flatten().map(|(name, _)| *name).collect();
        for (home, (lines, has_calls)) in wanted {
            let (outline, unit) = text.unit(home);
            let (body, lines) = (
                outline.body(unit),
                lines
                    .iter()
                    .map(|&line| files[home.0].line(line))
                    .collect_vec(),
            );
            let constants: FxHashSet<_> = outline
                .constants(unit)
                .into_iter()
                .map(|constant| constant.0)
                .collect();
            let mut found = Vec::new();
            for mut expression in outline.expressions(body.clone(), &names) {
                let is_wanted = match expression.form {
                    Form::Call => has_calls,
                    _ => lines
                        .iter()
                        .any(|line| overlap(line, &outline.bytes(&expression.tokens))),
                };
                if !is_wanted {
                    continue;
                }
                let loops = outline.loop_variables(&body, expression.tokens.start);
                let is_signal = |at| {
                    let (word, is_scoped) = (
                        outline.word(at),
                        outline.word(at + 1) == ":" && outline.word(at + 2) == ":"
                            || outline.word(at - 1) == ":" && outline.word(at - 2) == ":",
                    );
                    let is_known = is_scoped
                        || constants.contains(word)
                        || loops.contains(&word)
                        || outline.word(at + 1) == "(";
                    outline.is_name(at) && !is_known
                };
                expression.leaves.retain(|leaf| leaf.clone().any(is_signal));
                if expression.tokens.clone().any(is_signal)
                    || matches!(expression.form, Form::Update(_))
                {
                    found.push(Target {
                        home,
                        expression,
                        loops,
                    });
                }
            }
            text.targets.extend(found);
        }
        text
    }

    pub fn unit(&self, (file, unit): Home) -> (&SourceOutline<'a>, &Unit<'a>) {
        (&self.outlines[file], &self.outlines[file].units[unit])
    }

    /// Where a module is written. Of several with its name, that is the last to start by its line.
    pub fn home(&self, module: &RtlModule) -> Option<Home> {
        let (name, place) = (source_name(module), self.place(&module.attributes));
        let all = self
            .outlines
            .iter()
            .enumerate()
            .flat_map(|(file, outline)| {
                outline
                    .units
                    .iter()
                    .positions(|unit| unit.name == name)
                    .map(move |unit| (file, unit))
            });
        all.max_by_key(|&home| {
            let (outline, unit) = self.unit(home);
            place.is_some_and(|(file, line)| {
                file == home.0
                    && outline.bytes(&unit.tokens).start < self.files[file].line(line).end
            })
        })
    }

    /// The index of the file, and the line, that the attribute `src` names.
    fn place(&self, attributes: &Settings) -> Option<(usize, usize)> {
        let place = attributes.place()?;
        let (path, line) = place.rsplit_once(':')?;
        let path = std::fs::canonicalize(path).ok()?;
        Some((
            self.files.iter().position(|file| file.canonical == path)?,
            line.parse().ok()?,
        ))
    }

    /// The changes that put `before` and `after` around an expression. `x += y` is written out first.
    pub fn wrap(&self, target: &Target, before: &str, after: &str) -> [Change; 2] {
        let (outline, tokens) = (&self.outlines[target.home.0], &target.expression.tokens);
        let Range { start, end } = outline.bytes(tokens);
        match &target.expression.form {
            Form::Update(variable) => {
                let (variable, sign) = (
                    outline.one_line(variable.clone(), str::to_owned),
                    outline.word(tokens.start),
                );
                [
                    (start..start + 2, format!("= {before}{variable} {sign} (")),
                    (end..end, format!("){after}")),
                ]
            }
            _ => [
                (start..start, before.to_owned()),
                (end..end, after.to_owned()),
            ],
        }
    }

    /// Adds a wire to the list of a process such as `always @(a or b)`, if the target is in one.
    pub fn listen(&self, target: &Target, wire: &str) -> Option<Change> {
        let (outline, unit) = self.unit(target.home);
        let process = outline.process(&outline.body(unit), target.expression.tokens.start)?;
        let at = outline.tokens[outline.end_of_sensitivity(&process)?].start;
        Some((at..at, format!(" or {wire}")))
    }

    /// For each file, the changes that make the copy with probes. They keep each line's number.
    pub fn probes(&self) -> BTreeMap<usize, Vec<Change>> {
        let mut all = BTreeMap::<_, Vec<_>>::new();
        for (home, targets) in &self
            .targets
            .iter()
            .enumerate()
            .chunk_by(|(_, target)| target.home)
        {
            let ((outline, unit), mut openings, mut others) =
                (self.unit(home), Vec::new(), Vec::new());
            for (index, target) in targets {
                let loops: String = target
                    .loops
                    .iter()
                    .map(|name| format!("{FIELD}'sd0 | {name} , "))
                    .collect();
                let choice = |leaf: String, number: usize| {
                    format!(
                        "{PROBE} == {{1'b1, {leaf}{loops}{FIELD}'d{number}, {FIELD}'d{index}}} ? 1'sb0 : "
                    )
                };
                let leaves = target
                    .expression
                    .leaves
                    .iter()
                    .map(|leaf| outline.one_line(leaf.clone(), str::to_owned) + ", ");
                let choices: String = leaves
                    .zip(1..)
                    .chain([(String::new(), 0)])
                    .map(|(leaf, number)| choice(leaf, number))
                    .collect();
                let [opening, closing] = self.wrap(target, &format!("({choices}"), ")");
                openings.push(opening);
                others.extend([closing].into_iter().chain(self.listen(target, PROBE)));
            }
            let (body, parameters) = (
                outline.body(unit),
                outline
                    .constants(unit)
                    .into_iter()
                    .filter(|&(_, is_open, is_plain)| is_open && is_plain),
            );
            let values = parameters.enumerate().map(|(index, (name, ..))| {
                format!("wire [$bits({name} ):0] {PROBE}{index} = {name} ; ")
            });
            let [start, end] = [
                outline.tokens[body.start - 1].end(),
                outline.tokens.get(body.end).map_or(0, |token| token.start),
            ];
            others.extend([
                (start..start, format!(" wire {PROBE} = 1'b0;")),
                (end..end, values.collect()),
            ]);
            all.entry(home.0)
                .or_default()
                .extend(others.into_iter().chain(openings.into_iter().rev()));
        }
        all
    }

    /// Each module of the `design` that has targets, given the design of the copy with probes.
    pub fn variants(
        &self,
        design: &RtlDesign,
        probed: &RtlDesign,
        macros: &Expanded,
    ) -> Vec<Variant> {
        let variant = |(index, other): (usize, usize)| {
            let (module, other, mut shared) = (
                &design.modules[index],
                &probed.modules[other],
                Shared::default(),
            );
            let probe = other
                .wires
                .iter()
                .position(|wire| wire.name[1..] == *PROBE)?;
            let (home, wires) = (self.home(module)?, module.wires.iter().enumerate());
            let of_wires = |model: &mut Model| {
                wires
                    .map(|(index, wire)| model.values(&RtlBit::of_wire(index, wire.width)))
                    .collect()
            };
            let signals = Model::hashed(&BitGraph::new(module), &mut shared, of_wires);
            let read = |model: &mut Model| {
                (
                    self.guard(home, model, macros),
                    self.elaborations(model, RtlBit::Wire(probe as u32, 0)),
                )
            };
            let (guard, elaborations) = Model::hashed(&BitGraph::new(other), &mut shared, read);
            Some(Variant {
                home,
                module: index,
                guard,
                elaborations,
                signals,
            })
        };
        let all = design.counterparts(probed).into_iter().filter_map(variant);
        all.unique_by(|own| (own.module, own.guard.clone()))
            .collect()
    }

    fn elaborations(&self, model: &mut Model, probe: RtlBit) -> Vec<Elaboration> {
        let (graph, module) = (model.graph, model.graph.module);
        let mut uses = FxHashMap::<_, usize>::default();
        module
            .bits()
            .for_each(|bit| *uses.entry(bit).or_default() += 1);
        let elaboration = |choice: &crate::formats::rtlil::RtlCell| {
            let Driver::Cell(test, _) =
                graph.driver(graph.source(*choice.pin("S").first()?, |_| false))
            else {
                return None;
            };
            let test = &module.cells[test];
            (graph.source(*test.pin("A").first()?, |bit| bit == probe) == probe).then_some(())?;
            let mut bits = model.values(test.pin("B"));
            bits.truncate(bits.iter().rposition(|&bit| bit != Signal::FALSE)?);
            let mut fields = bits.chunks(FIELD).map(|field| {
                field.iter().rev().try_fold(0, |value, bit| {
                    Some(value << 1 | i32::from(bit.constant()?))
                })
            });
            let (target, leaf) = (
                fields.next()?? as usize,
                (fields.next()?? as usize).checked_sub(1),
            );
            let count = self.targets.get(target)?.loops.len();
            let mut indices: Vec<_> = fields.take(count).collect::<Option<_>>()?;
            indices.reverse();
            let result = choice.pin("Y");
            let result = &result[..=result.iter().rposition(|bit| uses[bit] > 1)?];
            let signals = if leaf.is_some() {
                bits.get((2 + count) * FIELD..)?.to_vec()
            } else {
                model.values(result)
            };
            Some(Elaboration {
                target,
                leaf,
                indices,
                signals,
            })
        };
        let choices = module.cells.iter().filter(|cell| cell.kind == "$mux");
        choices
            .filter_map(elaboration)
            .sorted_by(|x, y| x.indices.cmp(&y.indices))
            .collect()
    }

    /// That each parameter has its value here, and that each macro of the module is as it was.
    fn guard(
        &self,
        home: Home,
        model: &mut Model,
        macros: &Expanded,
    ) -> Result<String, &'static str> {
        const UNKNOWN: &str = "its module has a parameter that is no plain number";
        let ((outline, unit), mut terms, mut branches) =
            (self.unit(home), Vec::new(), BTreeSet::new());
        for (index, (name, _, is_plain)) in outline
            .constants(unit)
            .into_iter()
            .filter(|constant| constant.1)
            .enumerate()
        {
            let bits = model
                .graph
                .module
                .bits_of(|wire| wire.name[1..] == format!("{PROBE}{index}"))
                .collect_vec();
            let levels: Option<Vec<_>> = model
                .values(&bits)
                .into_iter()
                .map(Signal::constant)
                .collect();
            let value = levels
                .filter(|_| is_plain)
                .and_then(|levels| literal(&levels));
            terms.push(format!("{name} == {}", value.ok_or(UNKNOWN)?));
        }
        let mut tokens = SourceTokens::new(&self.files[home.0].text[outline.bytes(&unit.tokens)]);
        while let Some(token) = tokens.find(|token| token.kind == TokenKind::Directive) {
            let is_test = ["`ifdef", "`ifndef", "`elsif"].contains(&token.text);
            let tested = is_test
                .then(|| tokens.next_code())
                .flatten()
                .filter(|name| !TOOL_MACROS.contains(&name.text));
            branches.extend(tested.and_then(|name| macros.tested_macros.get_key_value(name.text)));
            terms.extend(
                macros
                    .numbers
                    .get(&token.text[1..])
                    .map(|value| format!("{} == {value}", token.text)),
            );
        }
        let branch = |(name, &is_defined): (&String, _)| {
            format!(
                "`if{}def {name} 1'b0 && `endif ",
                if is_defined { "n" } else { "" }
            )
        };
        terms.extend((terms.is_empty() && !branches.is_empty()).then(|| "1'b1".to_owned()));
        Ok(String::from_iter(branches.into_iter().map(branch))
            + &terms.iter().unique().join(" && "))
    }
}

/// A value whose highest bit is an added sign: in decimal if it fits an integer, and else in its own width.
fn literal(levels: &[bool]) -> Option<String> {
    let (&is_negative, own) = levels.split_last()?;
    let value = levels
        .iter()
        .rev()
        .try_fold(-i32::from(is_negative), |value, &level| {
            value.checked_mul(2)?.checked_add(level.into())
        });
    let bits = own.iter().map(|&level| level.into()).collect_vec();
    Some(value.map_or_else(
        || number(&bits, if is_negative { "s" } else { "" }),
        |value| value.to_string(),
    ))
}

fn overlap(x: &Range<usize>, y: &Range<usize>) -> bool {
    x.start < y.end && y.start < x.end
}
