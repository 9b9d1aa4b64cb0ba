//! The steps for a file with our header, in order.

use super::job::Job;
use super::options::UseTools;
use super::outside::{self, Extent};
use super::report::{Report, Status};
use super::simulation::{Schedule, Simulation, mismatch_in};
use super::subject::{Engine, OwnFile};
use super::{claim, counts, foreign, load};
use crate::formats::{Circuit, Draft};
use crate::netlist::{CellKind, Control, Form, Logic};
use crate::proof::{Statement, Verdict, verify};
use crate::targets::pipeline::Pipeline;
use crate::wording::counted;
use crate::{Error, Result};

pub(super) fn judge(job: &Job, file: &OwnFile) -> Result<Report> {
    let source = file.source;
    match job.parse(source, job.top(), &file.cells) {
        Ok(draft) => judge_draft(job, file, &draft),
        Err(error) if !source.is_verilog() || source.is_empty() => Err(error),
        Err(error) if job.tools == UseTools::Never => Err(load::needs_tools(&error)),
        Err(refusal) => judge_edited(job, file, refusal),
    }
}

fn judge_draft(job: &Job, file: &OwnFile, draft: &Draft) -> Result<Report> {
    let (header, cells, formula) = (&file.header, &file.cells, &file.header.formula);
    let mut report = job.report(&draft.module, formula);
    let (stages, control) = (header.stats.latency, header.control);
    let circuit = match claim::confirm(draft, formula, Pipeline { stages, control })? {
        Ok(circuit) => circuit,
        Err(fault) => {
            report.fail("structure", &fault);
            if job.prove {
                report.not_proved(fault);
            }
            return Ok(report);
        }
    };
    if stages > 0 {
        let registers = counted(stages, "rising-edge registers");
        let control = match control {
            Control::None => "",
            Control::Enable => ", which all hold while en is 0",
            Control::Handshake => ", and the handshake loses and repeats nothing",
        };
        let words = format!("every path passes {registers}{control}");
        report.pass("structure", words);
        report.latency = Some(stages as usize);
    }
    let counts = counts::by_reader(file, draft, &circuit.netlist);
    report.judge("counts", counts);
    let warning = |kind: &CellKind| match &kind.form {
        Form::Instance(cell) => cells.family()?.warning(cell),
        _ => None,
    };
    if let Some(warning) = circuit.netlist.kinds().iter().find_map(warning) {
        report.pass("warning", warning);
    }
    let logic = circuit.netlist.flatten();
    let extent = Extent {
        module: &draft.module,
        cells: circuit.netlist.cells().len(),
        gates: logic.len(),
        draft: Some(draft),
    };
    outside::ask_tools(job, &mut report, file, &extent)?;
    let schedule = Schedule::direct(formula);
    let simulation = Simulation::new(&logic, &schedule, formula);
    job.simulate(&mut report, &simulation)?;
    if report.steps().last().map(|step| step.status) == Some(Status::Failed) {
        job.measure_errors(&mut report, &simulation)?;
    }
    if job.prove {
        match &draft.doubt {
            Some(doubt) => report.not_proved(format!("tools may read this differently: {doubt}")),
            None if report.mismatch().is_some() => report.not_proved("it is wrong"),
            None => conclude(job, &mut report, file, &circuit, &logic),
        }
    }
    Ok(report)
}

fn conclude(job: &Job, report: &mut Report, file: &OwnFile, circuit: &Circuit, logic: &Logic) {
    job.announce(file.source, "proving");
    let formula = &file.header.formula;
    let verdict = verify(Statement {
        formula,
        netlist: &circuit.netlist,
        nets: &|number| circuit.numbered(number),
        hints: &file.source.hints(),
    });
    match verdict {
        Verdict::Proved => report.proved(),
        Verdict::NotProved(reason) => report.not_proved(reason),
        Verdict::Refuted { operands } => match mismatch_in(logic, formula, &[operands]) {
            Some(mismatch) => report.refuted(mismatch),
            None => report.not_proved("a counterexample did not hold up"),
        },
    }
}

/// Someone has changed the file so that our reader refuses it.
fn judge_edited(job: &Job, file: &OwnFile, refusal: Error) -> Result<Report> {
    let subject = match load::load(job, &[(job.path, file.source)], &file.cells) {
        Ok(subject) if matches!(subject.engine, Engine::Gates(_)) => subject,
        Ok(_) | Err(Error::Input(_)) => return Err(refusal),
        Err(error) => return Err(error),
    };
    let mut report = job.report(&subject.module, &file.header.formula);
    let excuse = format!("only Yosys could read the file ({refusal})");
    report.skip("counts", &excuse);
    let gates = subject.device().cost() as usize;
    let extent = Extent {
        module: &subject.module,
        cells: gates,
        gates,
        draft: None,
    };
    outside::ask_tools(job, &mut report, file, &extent)?;
    foreign::simulate_as(job, &mut report, &subject, &file.header)?;
    if job.prove {
        report.not_proved(format!("tools may read this differently: {excuse}"));
    }
    Ok(report)
}
