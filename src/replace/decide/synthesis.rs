//! Runs the flows that a design is judged by.

use std::path::Path;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::Result;
use crate::compare::{Inference, Workbench, YosysScript};
use crate::formats::Behaviour;
use crate::formats::rtlil::{RtlCell, RtlDesign, RtlModule, plain};
use crate::measure::{Footprint, MappedCell, MappedDesign, Technology};
use crate::plan::Options;
use crate::replace::lift::{Candidate, Candidates};
use crate::replace::options::ReplaceRequest;
use crate::spec::Formula;
use crate::tools::yosys;

/// How the name of a candidate's black box starts. Its index follows.
const BOX: &str = "mulsmith_box";

/// How the name of a module starts that has one formula, as a designer would write it.
const ALONE: &str = "mulsmith_alone";

/// What is known of a set of candidates before any module is built.
#[derive(Default)]
pub(super) struct Context {
    /// The design with a black box in the place of each candidate.
    pub skeleton: MappedDesign,
    /// What Yosys makes of each formula by itself.
    alone: Vec<(Formula, Footprint)>,
}

impl Context {
    /// What Yosys makes of a candidate's parts, each by itself.
    pub fn alone(&self, candidate: &Candidate) -> Option<Footprint> {
        let parts = candidate.parts.iter().filter_map(|part| self.find(part));
        parts.reduce(Footprint::beside)
    }

    fn find(&self, formula: &Formula) -> Option<Footprint> {
        self.alone
            .iter()
            .find(|own| own.0 == *formula)
            .map(|own| own.1)
    }
}

pub(super) struct Synthesis<'a> {
    bench: &'a Workbench<'a>,
    pub technology: Technology<'a>,
    /// The commands of the user's own flow.
    users: Option<&'a str>,
    /// The modules that neither the design nor the flow declares.
    unknown: FxHashSet<String>,
}

impl<'a> Synthesis<'a> {
    pub fn new(
        bench: &'a Workbench<'a>,
        request: &'a ReplaceRequest,
        design: &RtlDesign,
    ) -> Result<Self> {
        let mut unknown = design.undeclared();
        if !unknown.is_empty() {
            let primitives = primitives(bench)?;
            let primitives: FxHashSet<_> = primitives.split_whitespace().collect();
            unknown.retain(|kind| !primitives.contains(plain(kind)));
        }
        let (technology, users) = (bench.technology(), request.synth.as_deref());
        Ok(Self {
            bench,
            technology,
            users,
            unknown,
        })
    }

    /// The user's own flow, or else those that may be the strongest, the likeliest last.
    pub fn flows(&self, inference: Inference) -> Vec<YosysScript> {
        match self.users {
            Some(commands) => vec![YosysScript {
                name: commands.to_owned(),
                commands: with_whole_paths(commands),
            }],
            None => self.bench.strongest_scripts(inference),
        }
    }

    /// `modules` is the Verilog of the new modules. Jobs of different names may run at once.
    pub fn of_design(
        &self,
        job: &str,
        design: RtlDesign,
        modules: &str,
        flow: &YosysScript,
    ) -> Result<MappedDesign> {
        let (mapped, top) = self.run(job, design, modules, flow, 0)?;
        Ok(module(&mapped, &top))
    }

    /// One run of Yosys gives the whole context, as for some devices it takes seconds just to start.
    /// The formulas of an `earlier` context are not synthesised again.
    pub fn context(
        &self,
        candidates: &Candidates,
        flow: &YosysScript,
        earlier: Context,
    ) -> Result<Context> {
        if candidates.all.is_empty() {
            return Ok(Context::default());
        }
        let mut formulas = Vec::new();
        for part in candidates.all.iter().flat_map(|own| &own.parts) {
            if earlier.find(part).is_none() && !formulas.contains(part) {
                formulas.push(part.clone());
            }
        }
        let (mut candidates, mut boxes) = (candidates.clone(), Vec::new());
        for (
            index,
            Candidate {
                formula, splice, ..
            },
        ) in candidates.all.iter_mut().enumerate()
        {
            splice.instance.kind = format!("\\{BOX}{index}");
            let is_result =
                |pin: &str, _: &[_]| formula.outputs().iter().any(|bus| bus.name == pin);
            boxes.push(RtlModule::box_for(&splice.instance, is_result));
        }
        let (mut design, _) = candidates.spliced();
        design.modules.extend(boxes);
        let verilog = formulas
            .iter()
            .enumerate()
            .map(|(index, formula)| {
                let text = Behaviour::new(formula, &Options::default()).to_string();
                text.replacen(
                    "module dut",
                    &format!("(* keep_hierarchy *) module {ALONE}{index}"),
                    1,
                )
            })
            .join("\n");
        let (mapped, top) = self.run("skeleton", design, &verilog, flow, formulas.len())?;
        let (mut skeleton, mut alone) = (module(&mapped, &top), earlier.alone);
        skeleton.cells.retain(|cell| !cell.kind.starts_with(ALONE));
        for (index, formula) in formulas.into_iter().enumerate() {
            let own = module(&mapped, &format!("\\{ALONE}{index}"));
            alone.push((formula, own.footprint(&self.technology)));
        }
        Ok(Context { skeleton, alone })
    }

    /// The mapped design, and the name of its top. That holds so many `formulas`, which stay modules.
    fn run(
        &self,
        job: &str,
        mut design: RtlDesign,
        modules: &str,
        flow: &YosysScript,
        formulas: usize,
    ) -> Result<(RtlDesign, String)> {
        design.declare(&self.unknown);
        design
            .modules
            .iter_mut()
            .for_each(RtlModule::multiply_out_powers);
        let top = design.single_top();
        for index in 0..formulas {
            let name = format!("\\{ALONE}{index}");
            let mut cell = RtlCell {
                kind: name.clone(),
                name,
                ..RtlCell::default()
            };
            cell.attributes.set("keep", 1);
            design.modules[top].cells.push(cell);
        }
        if self.users.is_none() {
            design.name_top("dut");
        }
        let (scratch, top) = (self.bench.scratch, design.modules[top].name.clone());
        scratch.write(&format!("{job}.il"), design.to_string().as_bytes())?;
        scratch.write(&format!("{job}.v"), modules.as_bytes())?;
        let commands = [
            &self.bench.read_library(),
            &format!("read_rtlil {job}.il\nread_verilog {job}.v"),
            &flow.commands,
            "setattr -mod -unset keep_hierarchy\nsetattr -unset keep_hierarchy",
            &format!("setattr -mod -set keep_hierarchy 1 {ALONE}*\nflatten\nopt_clean"),
        ];
        Ok((self.bench.mapped(job, &commands, "")?.0, top))
    }
}

/// The index of the candidate whose black box a cell is.
pub(super) fn candidate_of(cell: &MappedCell) -> Option<usize> {
    cell.kind.strip_prefix(BOX)?.parse().ok()
}

fn module(design: &RtlDesign, name: &str) -> MappedDesign {
    let module = design.modules.iter().find(|module| module.name == name);
    module
        .map(|module| MappedDesign::of_module(design, module))
        .unwrap_or_default()
}

/// A text with the name of each cell that the target's flow declares.
fn primitives(bench: &Workbench) -> Result<String> {
    bench.scratch.write(
        "empty.v",
        b"module dut(input a, output b); assign b = a; endmodule",
    )?;
    let begin = bench
        .cells
        .yosys_flow()
        .map(|flow| format!("{} -top dut -run begin:begin", flow.synthesis));
    let commands = [
        &bench.read_library(),
        "read_verilog empty.v",
        &begin.unwrap_or_default(),
        "tee -q -o cells.txt select -list-mod =*",
    ];
    let run = yosys::run(bench.scratch, "cells", &commands)?.succeeded()?;
    Ok(String::from_utf8_lossy(&bench.scratch.result(&run, "cells.txt")?).into_owned())
}

/// Yosys runs in a folder of its own, so each word that names a file gets that file's whole path.
fn with_whole_paths(commands: &str) -> String {
    let whole = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| c.is_whitespace() || c == ';');
        let path = Path::new(word)
            .canonicalize()
            .ok()
            .filter(|path| path.is_file() && word.contains(['.', '/']));
        path.map_or(piece.to_owned(), |path| {
            format!("\"{}\"{}", path.display(), &piece[word.len()..])
        })
    };
    commands
        .split_inclusive(char::is_whitespace)
        .map(whole)
        .collect()
}

/// Runs two jobs that mostly wait for Yosys.
pub(super) fn at_once<A, B: Send>(
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    std::thread::scope(|scope| {
        let second = scope.spawn(second);
        (
            first(),
            second
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        )
    })
}
