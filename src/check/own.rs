//! The steps for a file with our header, in order.

use super::claim;
use super::foreign;
use super::job::Job;
use super::options::UseTools;
use super::outside::{self, Extent};
use super::report::{Report, Status};
use super::simulation::{Schedule, Simulation, mismatch_in};
use super::subject::Engine;
use super::{counts, load};
use crate::formats::{Circuit, Draft, Header, Source};
use crate::netlist::{CellKind, Control, Form, Logic};
use crate::proof::{Statement, Verdict, verify};
use crate::targets::pipeline::Pipeline;
use crate::tools::cells::Cells;
use crate::wording::counted;
use crate::{Error, Result};

pub(super) fn judge(job: &Job, source: &Source, header: &Header, cells: &Cells) -> Result<Report> {
    match job.parse(source, job.options.top.as_deref(), cells) {
        Ok(draft) => judge_draft(job, source, header, cells, &draft),
        Err(error) if !load::is_verilog(source) || source.is_empty() => Err(error),
        Err(error) if job.options.tools == UseTools::Never => Err(load::needs_tools(&error)),
        Err(refusal) => judge_edited(job, source, header, cells, refusal),
    }
}

fn judge_draft(
    job: &Job,
    source: &Source,
    header: &Header,
    cells: &Cells,
    draft: &Draft,
) -> Result<Report> {
    let formula = &header.formula;
    let mut report = Report::new(job.path.display().to_string(), &draft.module, formula);
    let pipeline = Pipeline {
        stages: header.stats.latency,
        control: header.control,
    };
    let circuit = match claim::confirm(draft, formula, pipeline)? {
        Ok(circuit) => circuit,
        Err(fault) => {
            report.add("structure", Status::Failed, &fault);
            if job.options.prove {
                report.not_proved(fault);
            }
            return Ok(report);
        }
    };
    if header.stats.latency > 0 {
        let registers = counted(header.stats.latency, "rising-edge registers");
        let control = match header.control {
            Control::None => "",
            Control::Enable => ", which all hold while en is 0",
            Control::Handshake => ", and the handshake loses and repeats nothing",
        };
        report.add(
            "structure",
            Status::Ok,
            format!("every path passes {registers}{control}"),
        );
        report.latency = Some(header.stats.latency as usize);
    }
    report.judge(
        "counts",
        counts::by_reader(header, source.format, draft, &circuit.netlist, cells),
    );
    let warning = |kind: &CellKind| match &kind.form {
        Form::Instance(cell) => cells.family()?.warning(cell),
        _ => None,
    };
    if let Some(warning) = circuit.netlist.kinds().iter().find_map(warning) {
        report.add("warning", Status::Ok, warning);
    }
    let logic = circuit.netlist.flatten();
    let extent = Extent {
        module: &draft.module,
        cells: circuit.netlist.cells().len(),
        gates: logic.len(),
        draft: Some(draft),
    };
    outside::ask_tools(job, &mut report, source, header, cells, &extent)?;
    let simulation = Simulation {
        device: &logic,
        schedule: &Schedule::direct(formula),
        formula,
    };
    job.simulate(&mut report, &simulation)?;
    if report
        .steps()
        .last()
        .is_some_and(|step| step.status == Status::Failed)
    {
        job.measure_errors(&mut report, &simulation)?;
    }
    if job.options.prove {
        match &draft.doubt {
            Some(doubt) => report.not_proved(format!("tools may read this differently: {doubt}")),
            None if report.mismatch().is_some() => report.not_proved("it is wrong"),
            None => conclude(job, &mut report, source, header, (&circuit, &logic)),
        }
    }
    Ok(report)
}

fn conclude(
    job: &Job,
    report: &mut Report,
    source: &Source,
    header: &Header,
    (circuit, logic): (&Circuit, &Logic),
) {
    job.announce(source, "proving");
    let verdict = verify(Statement {
        formula: &header.formula,
        netlist: &circuit.netlist,
        nets: &|number| circuit.numbered(number),
        hints: &source.hints(),
    });
    match verdict {
        Verdict::Proved => report.proved(),
        Verdict::NotProved(reason) => report.not_proved(reason),
        Verdict::Refuted { operands } => match mismatch_in(logic, &header.formula, &[operands]) {
            Some(mismatch) => report.refuted(mismatch),
            None => report.not_proved("a counterexample did not hold up"),
        },
    }
}

/// Someone has changed the file so that our reader refuses it.
fn judge_edited(
    job: &Job,
    source: &Source,
    header: &Header,
    cells: &Cells,
    refusal: Error,
) -> Result<Report> {
    let subject = match load::load_verilog(job, &[(job.path, source)], cells) {
        Ok(subject) if matches!(subject.engine, Engine::Gates(_)) => subject,
        Ok(_) | Err(Error::Input(_)) => return Err(refusal),
        Err(error) => return Err(error),
    };
    let formula = &header.formula;
    let mut report = Report::new(job.path.display().to_string(), &subject.module, formula);
    let excuse = format!("only Yosys could read the file ({refusal})");
    report.add("counts", Status::Skipped, &excuse);
    let gates = subject.device().cost() as usize;
    let extent = Extent {
        module: &subject.module,
        cells: gates,
        gates,
        draft: None,
    };
    outside::ask_tools(job, &mut report, source, header, cells, &extent)?;
    foreign::simulate_as(
        job,
        &mut report,
        &subject,
        formula,
        header.stats.latency as usize,
    )?;
    if job.options.prove {
        report.not_proved(format!("tools may read this differently: {excuse}"));
    }
    Ok(report)
}
