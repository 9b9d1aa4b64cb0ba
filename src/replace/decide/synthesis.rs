//! Runs the flows that a design is judged by.

use std::path::Path;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::blocks::Blocks;
use crate::Result;
use crate::compare::{Behaviour, Inference, Workbench, YosysScript};
use crate::formats::render;
use crate::formats::rtlil::{RtlDesign, RtlModule, plain};
use crate::measure::{Footprint, MappedCell, MappedDesign, Technology};
use crate::plan::Options;
use crate::replace::lift::Candidates;
use crate::replace::options::ReplaceRequest;
use crate::spec::Formula;
use crate::tools::yosys;

/// How the name of a candidate's black box starts. Its index follows.
const BOX: &str = "mulsmith_box";

/// One way to synthesise a design.
#[derive(Clone)]
pub(super) struct Flow {
    pub script: YosysScript,
    pub inference: Inference,
}

pub(super) struct Synthesis<'a> {
    bench: &'a Workbench<'a>,
    pub technology: Technology<'a>,
    /// The user's own flow, or else the usual one first and then the others that may be stronger.
    pub flows: Vec<Flow>,
    is_users: bool,
    /// The modules that neither the design nor the flow declares.
    unknown: FxHashSet<String>,
}

impl<'a> Synthesis<'a> {
    pub fn new(
        bench: &'a Workbench<'a>,
        request: &ReplaceRequest,
        design: &RtlDesign,
    ) -> Result<Self> {
        let inferences = match request.blocks {
            Blocks::Unsaid | Blocks::AtMost(0) => &[Inference::Logic][..],
            Blocks::AsBaseline => &[Inference::Blocks],
            Blocks::AtMost(_) => &[Inference::Logic, Inference::Blocks],
        };
        let known = inferences.iter().flat_map(|&inference| {
            bench
                .strongest_scripts(inference)
                .into_iter()
                .map(move |script| Flow { script, inference })
        });
        let (mut flows, mut unknown) = (known.collect_vec(), design.undeclared());
        if !unknown.is_empty() {
            let primitives = primitives(bench)?;
            let primitives: FxHashSet<_> = primitives.split_whitespace().collect();
            unknown.retain(|kind| !primitives.contains(plain(kind)));
        }
        if let Some(commands) = &request.synth {
            flows.truncate(1);
            flows[0].script = YosysScript {
                name: commands.clone(),
                commands: with_whole_paths(commands),
            };
        }
        Ok(Self {
            bench,
            technology: bench.technology(),
            flows,
            is_users: request.synth.is_some(),
            unknown,
        })
    }

    /// The usual flow, without multiplier blocks.
    pub fn in_logic(&self) -> Flow {
        let inference = Inference::Logic;
        Flow {
            script: self.bench.strongest_scripts(inference).swap_remove(0),
            inference,
        }
    }

    /// `modules` is the Verilog of the new modules. Jobs of different names may run at once.
    pub fn of_design(
        &self,
        job: &str,
        mut design: RtlDesign,
        modules: &str,
        flow: &Flow,
    ) -> Result<MappedDesign> {
        design.declare(&self.unknown);
        let mut top = design.single_top();
        if !self.is_users {
            design.name_top("dut");
            top = "\\dut".to_owned();
        }
        self.bench
            .scratch
            .write(&format!("{job}.il"), design.to_string().as_bytes())?;
        self.bench
            .scratch
            .write(&format!("{job}.v"), modules.as_bytes())?;
        let read = format!("read_rtlil {job}.il\nread_verilog {job}.v");
        let flatten = "setattr -mod -unset keep_hierarchy\nsetattr -unset keep_hierarchy\nflatten";
        let mapped = self.run(job, &read, flow, flatten)?;
        Ok(module(&mapped, &top))
    }

    /// The design with a black box in the place of each candidate.
    pub fn of_skeleton(&self, candidates: &Candidates) -> Result<MappedDesign> {
        let (mut candidates, mut boxes) = (candidates.clone(), Vec::new());
        for (index, candidate) in candidates.all.iter_mut().enumerate() {
            candidate.splice.instance.kind = format!("\\{BOX}{index}");
            let is_result = |pin: &str, _: &[_]| {
                candidate
                    .formula
                    .outputs()
                    .iter()
                    .any(|bus| bus.name == pin)
            };
            boxes.push(RtlModule::box_for(&candidate.splice.instance, is_result));
        }
        let (mut design, _) = candidates.spliced();
        design.modules.extend(boxes);
        self.of_design("skeleton", design, "", &self.flows[0])
    }

    /// What a flow makes of each formula by itself, as a designer would write it. One run of Yosys
    /// does all, as it takes seconds just to read the cells of some devices.
    pub fn of_formulas(
        &self,
        job: &str,
        formulas: &[&Formula],
        top: &str,
        flow: &Flow,
    ) -> Result<Vec<Footprint>> {
        let mut distinct = Vec::new();
        for formula in formulas {
            distinct.extend((!distinct.contains(formula)).then_some(*formula));
        }
        let (mut parts, mut design) = (Vec::new(), RtlDesign::default());
        let mut outer = RtlModule {
            name: if self.is_users { top } else { "\\dut" }.to_owned(),
            ..RtlModule::default()
        };
        for (index, formula) in distinct.iter().enumerate() {
            let (mut text, name) = (Vec::new(), format!("{BOX}{index}"));
            render(&Behaviour::new(formula, &Options::default()), &mut text)
                .map_err(|error| crate::Error::io("cannot write a formula", error))?;
            parts.push(String::from_utf8_lossy(&text).replacen(
                "module dut",
                &format!("(* keep_hierarchy *) module {name}"),
                1,
            ));
            let mut cell = crate::formats::rtlil::RtlCell {
                kind: format!("\\{name}"),
                name: format!("\\{name}"),
                ..Default::default()
            };
            cell.attributes.set("keep", 1);
            outer.cells.push(cell);
        }
        outer.attributes.set("top", 1);
        design.modules.push(outer);
        self.bench
            .scratch
            .write(&format!("{job}.il"), design.to_string().as_bytes())?;
        self.bench
            .scratch
            .write(&format!("{job}.v"), parts.join("\n").as_bytes())?;
        let mapped = self.run(
            job,
            &format!("read_rtlil {job}.il\nread_verilog {job}.v"),
            flow,
            "",
        )?;
        let footprint =
            |index| module(&mapped, &format!("\\{BOX}{index}")).footprint(&self.technology);
        let footprints = (0..distinct.len()).map(footprint).collect_vec();
        let places = formulas
            .iter()
            .filter_map(|formula| distinct.iter().position(|own| own == formula));
        Ok(places.map(|place| footprints[place]).collect())
    }

    fn run(&self, job: &str, read: &str, flow: &Flow, finish: &str) -> Result<RtlDesign> {
        let commands = [
            &self.bench.read_library(),
            read,
            &flow.script.commands,
            finish,
            "opt_clean",
        ];
        Ok(self.bench.mapped(job, &commands, "")?.0)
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
