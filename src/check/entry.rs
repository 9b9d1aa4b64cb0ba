//! Opens the files, and sends them down the right path.

use std::path::{Path, PathBuf};

use super::foreign;
use super::job::Job;
use super::memory::{self, Workload};
use super::options::CheckOptions;
use super::report::Report;
use super::{load, own};
use crate::formats::{Format, Header, Source};
use crate::plan::Target;
use crate::tools::cells::Cells;
use crate::tools::scratch::{DEFAULT_TIME_LIMIT, Scratch};
use crate::{Error, Result};

/// Counts and simulates the netlist in a Verilog, BLIF, AIGER or BENCH file, with outside tools and
/// by itself, and proves it if asked. Verilog may be behavioural, and in several files.
///
/// A wrong netlist and a failed tool give a [`Report`] that has not passed. An error means that
/// the file could not be judged at all.
pub fn check(path: impl AsRef<Path>, options: &CheckOptions) -> Result<Report> {
    let (mut report, kept) = with_files(path.as_ref(), options, judge)?;
    report.kept = kept.map(|folder| folder.display().to_string());
    Ok(report)
}

/// Does `work` on the opened files. Also returns the folder in which the logs were kept.
pub(super) fn with_files<T>(
    path: &Path,
    options: &CheckOptions,
    work: impl FnOnce(&Job, &[(&Path, Source)]) -> Result<T>,
) -> Result<(T, Option<PathBuf>)> {
    options.validate()?;
    let paths = [path]
        .into_iter()
        .chain(options.more_files.iter().map(PathBuf::as_path));
    let paths: Vec<_> = paths.collect();
    let files = paths.iter().map(|&path| Ok((path, open(path, options)?)));
    let files: Vec<_> = files.collect::<Result<_>>()?;
    let inputs = [paths, options.liberty_files()].concat();
    // A folder that cannot be made should not wait for the check.
    let prepare = |inputs: &[&Path]| {
        let folder = options.keep.as_deref();
        folder
            .map(|folder| Scratch::prepare_apart(folder, inputs))
            .transpose()
    };
    prepare(&inputs)?;
    let time_limit = options.time_limit.unwrap_or(DEFAULT_TIME_LIMIT);
    let job = Job {
        path,
        options,
        scratch: Scratch::new(time_limit, options.progress)?,
        included: Default::default(),
    };
    let outcome = work(&job, &files).map_err(|error| in_file(path, error));
    let included = job.included.take();
    let kept = prepare(&[inputs, included.iter().map(PathBuf::as_path).collect()].concat())?;
    kept.iter()
        .try_for_each(|folder| job.scratch.keep(folder))?;
    Ok((outcome?, kept))
}

fn open(path: &Path, options: &CheckOptions) -> Result<Source> {
    let demand = if options.prove {
        Workload::Proving
    } else {
        Workload::Reading
    };
    let confirm =
        |bytes, format| memory::confirm(bytes, format, demand).map_err(|e| in_file(path, e));
    confirm(
        path.metadata().map_or(0, |file| file.len()),
        Format::Verilog,
    )?;
    let source = Source::open(path)?;
    confirm(source.bytes().len() as u64, source.format)?;
    Ok(source)
}

fn in_file(path: &Path, error: Error) -> Error {
    let path = path.display().to_string();
    match error {
        Error::Input(message) if !message.starts_with(&format!("{path}:")) => {
            Error::Input(format!("{path}: {message}"))
        }
        other => other,
    }
}

fn judge(job: &Job, files: &[(&Path, Source)]) -> Result<Report> {
    if let Some((source, header, cells)) = own_file(job, files)? {
        return own::judge(job, source, &header, &cells);
    }
    let cells = Cells::open(Target::Gates, &job.options.liberty_files())?;
    foreign::judge(job, &load::load(job, files, &cells)?)
}

/// The file with our header, if its module is all that there is to check. It may have a testbench
/// beside it. As a part of someone's design, or with models of its cells, it is judged as theirs.
pub(super) fn own_file<'a>(
    job: &Job,
    files: &'a [(&Path, Source)],
) -> Result<Option<(&'a Source, Header, Cells)>> {
    for (path, source) in files {
        let Some(header) = source.header().map_err(|error| in_file(path, error))? else {
            continue;
        };
        let ends = source.bytes().windows(9).filter(|w| w == b"endmodule");
        let is_alone = files.len() == 1 && (!load::is_verilog(source) || ends.count() < 2);
        if is_alone || load::only_module(job, files)?.as_ref() == Some(&header.module) {
            job.options.confirm(&header)?;
            let mut liberty = job.options.liberty_files();
            liberty.retain(|_| header.liberty.is_some());
            let cells = Cells::open(header.target, &liberty)?;
            return Ok(Some((source, header, cells)));
        }
    }
    Ok(None)
}
