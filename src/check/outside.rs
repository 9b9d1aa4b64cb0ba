//! The steps of a check that Yosys, ABC and Icarus carry out.

use super::counts;
use super::job::Job;
use super::load::{self, is_verilog};
use super::options::UseTools;
use super::report::{Report, Status};
use super::simulation::describe;
use crate::Result;
use crate::formats::{Draft, Format, Header, Source, Testbench, Wiring};
use crate::spec::Vectors;
use crate::tools::cells::Cells;
use crate::tools::{abc, icarus, models, yosys};

/// Beyond this many cells, Yosys and Icarus take minutes.
const MOST_CELLS_FOR_TOOLS: usize = 150_000;

/// What reading the file has shown.
pub(super) struct Extent<'a> {
    pub module: &'a str,
    pub cells: usize,
    pub gates: usize,
    /// None if only Yosys could read the file.
    pub draft: Option<&'a Draft<'a>>,
}

pub(super) fn ask_tools(
    job: &Job,
    report: &mut Report,
    source: &Source,
    header: &Header,
    cells: &Cells,
    extent: &Extent,
) -> Result<()> {
    if let Some(excuse) = excuse(job.options.tools, extent.cells) {
        for name in ["yosys", "abc", "icarus"] {
            report.add(name, Status::Skipped, &excuse);
        }
        return Ok(());
    }
    let (scratch, format) = (&job.scratch, source.format);
    let extension = if is_verilog(source) {
        "v"
    } else {
        format.extension()
    };
    let supplies = extent.draft.map_or(&[][..], |draft| &draft.supplies);
    // The cells' models have no supply pins, and the tools cannot follow an include.
    let is_pruned = is_verilog(source) && (extent.draft.is_none() || !supplies.is_empty());
    let pruned = is_pruned
        .then(|| load::pruned_text(job, source, cells))
        .transpose()?;
    scratch.write(
        &format!("dut.{extension}"),
        pruned.as_ref().map_or(source.bytes(), String::as_bytes),
    )?;
    if let Some(library) = cells.library() {
        let names = library.names_in(&String::from_utf8_lossy(source.bytes()));
        models::write_liberty(scratch, library, names)?;
    }

    let mut has_verilog = is_verilog(source);
    if format == Format::Bench {
        report.add("yosys", Status::Skipped, "Yosys does not read BENCH");
    } else if let Some(census) = report.answer(
        "yosys",
        yosys::census(scratch, format, extent.module, cells, header.control),
    )? {
        report.judge("yosys", counts::by_yosys(header, format, &census, cells));
        has_verilog |= format == Format::Blif;
    }

    let is_from_abc = matches!(format, Format::Aiger | Format::Bench);
    let is_plain =
        |draft: &&Draft| !is_verilog(source) || (draft.doubt.is_none() && !draft.is_ansi);
    let zeros = extent
        .draft
        .filter(is_plain)
        .map(|draft| draft.spelled_zeros);
    match zeros.filter(|_| matches!(cells, Cells::Plain)) {
        None => report.add(
            "abc",
            Status::Skipped,
            "ABC reads only plain gates and LUTs, in Verilog-1995",
        ),
        Some(zeros) => {
            if let Some(census) = report.answer("abc", abc::census(scratch, source))? {
                report.judge("abc", counts::by_abc(header, format, &census, zeros));
                has_verilog |= is_from_abc;
            }
        }
    }

    if !has_verilog {
        let excuse = "the tool that turns this format into Verilog failed";
        report.add("icarus", Status::Skipped, excuse);
        return Ok(());
    }
    let module = if is_verilog(source) {
        extent.module
    } else {
        "dut"
    };
    let wiring = if is_from_abc {
        Wiring::AbcBits
    } else {
        Wiring::Buses
    };
    let asked = job.options.vectors.unwrap_or(u64::MAX);
    let count = Testbench::vectors_for(extent.gates).min(asked);
    let vectors = Vectors::of(&header.formula, count, job.options.seed);
    let tried = describe(&vectors, Testbench::MOST_VECTORS.min(asked));
    let testbench = Testbench::of(module, &header.formula, vectors, wiring);
    let testbench = testbench
        .timed(&header.stats)
        .controlled(header.control)
        .supplied(supplies);
    let ending = report.answer("icarus", icarus::run_testbench(scratch, &testbench, cells))?;
    match ending.map(|ending| icarus::mismatch(&testbench, ending)) {
        Some(Ok(mismatch)) => report.simulated("icarus", &tried, mismatch),
        Some(Err(rule)) => report.add("icarus", Status::Failed, rule),
        None => {}
    }
    Ok(())
}

fn excuse(tools: UseTools, cells: usize) -> Option<String> {
    match tools {
        UseTools::Never => Some("outside tools were turned off".to_owned()),
        UseTools::Auto if cells > MOST_CELLS_FOR_TOOLS => Some(format!(
            "{cells} cells would take minutes; --tools always runs it"
        )),
        _ => None,
    }
}
