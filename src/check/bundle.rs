//! Judges each module of a `mulsmith.v` as a file of its own.

use super::job::Job;
use super::options::CheckOptions;
use super::report::Report;
use crate::formats::{Bundle, Source};
use crate::wording::counted;
use crate::{Error, Result, text};

/// `check` judges one file.
pub(super) fn judge(
    job: &Job,
    source: &Source,
    options: &CheckOptions,
    check: impl Fn(&std::path::Path, &CheckOptions) -> Result<Report>,
) -> Result<Report> {
    let text = text::tidy(source.text().to_owned());
    let bundle = Bundle::parse(&text)?;
    if let Some(top) = job.top().filter(|top| !bundle.modules.contains_key(*top)) {
        return Err(Error::input(format!("there is no module {top}")));
    }
    let mut report = Report::new(
        job.path.display().to_string(),
        job.top().unwrap_or(""),
        counted(bundle.modules.len(), "modules"),
    );
    let options = CheckOptions {
        keep: None,
        ..options.clone()
    };
    for (name, (file, _)) in bundle
        .modules
        .iter()
        .filter(|(name, _)| job.top().is_none_or(|top| top == *name))
    {
        job.scratch.write("module.v", file.as_bytes())?;
        report.take_in(name, check(&job.scratch.path("module.v"), &options)?);
    }
    let is_whole = bundle.matches(&text);
    let finding = match is_whole {
        true => Ok("under MULSMITH_BEHAVIOURAL each module is its formula".to_owned()),
        false => Err("the text around the modules was changed; run replace again".to_owned()),
    };
    report.judge("behaviour", finding);
    match report.proof() {
        _ if !job.prove => {}
        _ if report.passed() => report.proved(),
        None | Some(super::report::ProofOutcome::Proved) => report.not_proved("a step has failed"),
        _ => {}
    }
    Ok(report)
}
