//! Opens the files, and sends them down the right path.

use std::path::{Path, PathBuf};

use itertools::{Itertools, chain};

use super::job::Job;
use super::load::OpenFile;
use super::memory::{PROVING, READING};
use super::options::CheckOptions;
use super::report::Report;
use super::subject::OwnFile;
use super::{bundle, foreign, load, own};
use crate::formats::{Bundle, Format, Source};
use crate::plan::Target;
use crate::tools::cells::Cells;
use crate::tools::scratch::Scratch;
use crate::{Error, Result};

/// Counts and simulates the netlist in a Verilog, BLIF, AIGER or BENCH file, with outside tools and
/// by itself, and proves it if asked. Verilog may be behavioural, and in several files.
///
/// A wrong netlist and a failed tool give a [`Report`] that has not passed. An error means that
/// the file could not be judged at all.
pub fn check(path: impl AsRef<Path>, options: &CheckOptions) -> Result<Report> {
    let (mut report, kept) = with_files(path.as_ref(), options, |job, files| match files {
        [(_, source)] if Bundle::is_one(source.text()) => {
            bundle::judge(job, source, options, |path, options| {
                Ok(with_files(path, options, judge)?.0)
            })
        }
        _ => judge(job, files),
    })?;
    report.kept = kept.map(|folder| folder.display().to_string());
    Ok(report)
}

/// Does `work` on the opened files. Also returns the folder in which the logs were kept.
pub(super) fn with_files<T>(
    path: &Path,
    options: &CheckOptions,
    work: impl FnOnce(&Job, &[OpenFile]) -> Result<T>,
) -> Result<(T, Option<PathBuf>)> {
    let job = Job::new(path, options)?;
    let paths = job.sources.files.iter().map(PathBuf::as_path);
    let sources: Vec<_> = paths.clone().map(|path| open(&job, path)).try_collect()?;
    let files: Vec<_> = paths.clone().zip(&sources).collect();
    let prepare_folder = || {
        let included = job.included.borrow();
        let included = included.iter().map(PathBuf::as_path);
        let inputs: Vec<_> = chain!(paths.clone(), job.liberty.clone(), included).collect();
        let folder = options.keep.as_deref();
        folder
            .map(|folder| Scratch::prepare_apart(folder, &inputs))
            .transpose()
    };
    // A folder that cannot be made is reported before the check, which may take minutes.
    prepare_folder()?;
    let outcome = work(&job, &files).map_err(|error| in_file(path, error));
    let kept = prepare_folder()?;
    if let Some(folder) = &kept {
        job.scratch.keep(folder)?;
    }
    Ok((outcome?, kept))
}

fn open(job: &Job, path: &Path) -> Result<Source> {
    let workload = if job.prove { PROVING } else { READING };
    let fits = |bytes, format| {
        workload
            .confirm(bytes, format)
            .map_err(|e| in_file(path, e))
    };
    fits(path.metadata().map_or(0, |m| m.len()), Format::Verilog)?;
    let source = Source::open(path)?;
    fits(source.bytes().len() as u64, source.format)?;
    Ok(source)
}

fn in_file(path: &Path, error: Error) -> Error {
    let prefix = format!("{}:", path.display());
    error.reworded(|message| match message.starts_with(&prefix) {
        true => message,
        false => format!("{prefix} {message}"),
    })
}

fn judge(job: &Job, files: &[OpenFile]) -> Result<Report> {
    if let Some(file) = own_file(job, files)? {
        return own::judge(job, &file);
    }
    let cells = Cells::open(Target::Gates, &job.liberty)?;
    foreign::judge(job, &load::load(job, files, &cells)?)
}

/// The file with our header, if its module is all that there is to check. It may have a testbench
/// beside it. As a part of someone's design, or with models of its cells, it is judged as theirs.
pub(super) fn own_file<'a>(job: &Job, files: &[OpenFile<'a>]) -> Result<Option<OwnFile<'a>>> {
    for &(path, source) in files {
        let Some(header) = source.header().map_err(|error| in_file(path, error))? else {
            continue;
        };
        let ends = source.bytes().windows(9).filter(|w| w == b"endmodule");
        let is_alone = files.len() == 1 && (!source.is_verilog() || ends.count() < 2);
        if is_alone || load::only_module(job, files)?.as_ref() == Some(&header.module) {
            let liberty = match &header.liberty {
                None => &[][..],
                Some(_) if !job.liberty.is_empty() => &job.liberty,
                Some(name) => {
                    let message =
                        format!("it is made of the cells of {name}; give that file with --liberty");
                    return Err(Error::input(message));
                }
            };
            job.given.confirm(&header)?;
            let cells = Cells::open(header.target, liberty)?;
            return Ok(Some(OwnFile {
                source,
                header,
                cells,
            }));
        }
    }
    Ok(None)
}
