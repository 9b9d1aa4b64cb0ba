//! The steps of a check that Yosys, ABC and Icarus carry out.

use super::job::Job;
use super::options::UseTools;
use super::report::Report;
use super::simulation::describe;
use super::subject::OwnFile;
use super::{counts, load};
use crate::Result;
use crate::formats::{Draft, Format, Testbench, Wiring};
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
    file: &OwnFile,
    extent: &Extent,
) -> Result<()> {
    let (source, header, cells) = (file.source, &file.header, &file.cells);
    if let Some(excuse) = excuse(job.tools, extent.cells) {
        for name in ["yosys", "abc", "icarus"] {
            report.skip(name, &excuse);
        }
        return Ok(());
    }
    let (scratch, format) = (&job.scratch, source.format);
    let supplies = extent.draft.map_or(&[][..], |draft| &draft.supplies);
    if !source.is_verilog() {
        scratch.write(&format!("dut.{}", format.extension()), source.bytes())?;
    } else if extent.draft.is_some() && supplies.is_empty() {
        scratch.write("dut.v", source.bytes())?;
    } else {
        // The cells' models have no supply pins, and the tools cannot follow an include.
        scratch.write("dut.v", load::pruned_text(job, source, cells)?.as_bytes())?;
    }
    if let Some(library) = cells.library() {
        let names = library.names_in(source.text());
        models::write_liberty(scratch, library, names)?;
    }

    let mut has_verilog = source.is_verilog();
    if format == Format::Bench {
        report.skip("yosys", "Yosys does not read BENCH");
    } else {
        let census = yosys::census(scratch, format, extent.module, cells, header.control);
        if let Some(census) = report.answer("yosys", census)? {
            report.judge("yosys", counts::by_yosys(file, &census));
            has_verilog |= format == Format::Blif;
        }
    }

    let is_from_abc = matches!(format, Format::Aiger | Format::Bench);
    let is_plain =
        |draft: &&Draft| !source.is_verilog() || (draft.doubt.is_none() && !draft.is_ansi);
    if let (Some(draft), Cells::Plain) = (extent.draft.filter(is_plain), cells) {
        if let Some(census) = report.answer("abc", abc::census(scratch, source))? {
            report.judge("abc", counts::by_abc(file, &census, draft.spelled_zeros));
            has_verilog |= is_from_abc;
        }
    } else {
        let excuse = "ABC reads only plain gates and LUTs, in Verilog-1995";
        report.skip("abc", excuse);
    }

    if !has_verilog {
        let excuse = "the tool that turns this format into Verilog failed";
        report.skip("icarus", excuse);
        return Ok(());
    }
    let (module, wiring) = match format {
        Format::Aiger | Format::Bench => ("dut", Wiring::AbcBits),
        Format::Blif => ("dut", Wiring::Buses),
        _ => (extent.module, Wiring::Buses),
    };
    let asked = job.vectors.unwrap_or(u64::MAX);
    let count = Testbench::vectors_for(extent.gates).min(asked);
    let vectors = Vectors::of(&header.formula, count, job.seed);
    let tried = describe(&vectors, Testbench::MOST_VECTORS.min(asked));
    let testbench = Testbench::of(module, &header.formula, vectors, wiring)
        .timed(&header.stats)
        .controlled(header.control)
        .supplied(supplies);
    let ending = report.answer("icarus", icarus::run_testbench(scratch, &testbench, cells))?;
    match ending.map(|ending| icarus::mismatch(&testbench, ending)) {
        Some(Ok(mismatch)) => report.simulated("icarus", &tried, mismatch),
        Some(Err(rule)) => report.fail("icarus", rule),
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
