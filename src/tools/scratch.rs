//! Runs tools in a temporary folder, on fixed relative names, within a time limit.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use tempfile::TempDir;
use wait_timeout::ChildExt;

use super::tool::Tool;
use crate::interrupt::{self, Leftover, Listed};
use crate::plan::parallel::lock;
use crate::{Error, Result};

/// Long enough for YoWASP's first launch.
pub(crate) const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(600);

/// Lists the commands that were run, and marks a folder as one that `keep` may write into again.
const COMMANDS: &str = "mulsmith-commands.sh";

/// A disk without room for this much more counts as full. It is several blocks of any file system.
const SPARE_BYTES: usize = 1 << 16;

/// Tells of a job once it has run for two seconds, and then every ten.
pub(crate) struct Progress {
    tell: Option<fn(&str)>,
    start: Instant,
    next: Duration,
}

impl Progress {
    pub fn new(tell: Option<fn(&str)>) -> Self {
        Self {
            tell,
            start: Instant::now(),
            next: Duration::from_secs(2),
        }
    }

    pub fn tick(&mut self, state: impl FnOnce() -> String) {
        let elapsed = self.start.elapsed();
        if let Some(tell) = self.tell.filter(|_| elapsed >= self.next) {
            tell(&format!("{} ({} s)", state(), elapsed.as_secs()));
            self.next = elapsed + Duration::from_secs(10);
        }
    }
}

/// What a tool that ran to its end left behind.
pub(crate) struct Run {
    name: &'static str,
    pub status: ExitStatus,
    /// Standard output and standard error together.
    pub log: String,
}

impl Run {
    /// Where it names a file, a recent Yosys puts no space after `ERROR:`. The log gets one.
    fn new(name: &'static str, status: ExitStatus, log: &[u8]) -> Self {
        let log = String::from_utf8_lossy(log).replace(": ERROR: ", ": ERROR:");
        let log = log.replace(": ERROR:", ": ERROR: ");
        Self { name, status, log }
    }

    /// The log, if the exit code was 0.
    pub fn succeeded(self) -> Result<Self> {
        match self.status.success() {
            true => Ok(self),
            false => Err(self.failure(&format!("failed ({})", self.status))),
        }
    }

    /// An error that says what the tool did, and quotes its most telling line.
    pub fn failure(&self, what: &str) -> Error {
        let quote = self
            .complaint()
            .map_or("it printed nothing".to_owned(), |line| {
                format!("it said: {line}")
            });
        Error::Tool(format!("{} {what}; {quote}", self.name))
    }

    /// The first line that reports an error, or else the last line.
    pub fn complaint(&self) -> Option<String> {
        // After slang's own report, Yosys says only that there was one.
        let is_telling =
            |line: &&str| !line.is_empty() && !line.ends_with("see full log for details");
        let lines = || self.log.lines().map(str::trim).filter(is_telling);
        // A name such as `ERROR_MODE` or `error.v` is no report, and neither is a warning.
        let speaks_of_error = |line: &&str| {
            let line = line.to_ascii_lowercase();
            let mut words = line.split_whitespace();
            !line.contains("warning:")
                && words.any(|word| word.trim_end_matches([':', ',', '.', '!']) == "error")
        };
        // Yosys's two streams are buffered apart, so its report may start within another line.
        let from_yosys = lines().find_map(|line| {
            let (before, _) = line.split_once("ERROR: ")?;
            Some(
                &line[if before.ends_with(": ") {
                    0
                } else {
                    before.len()
                }..],
            )
        });
        let line = from_yosys
            .or_else(|| lines().find(speaks_of_error))
            .or_else(|| lines().next_back())?;
        Some(line.chars().filter(|c| !c.is_control()).take(300).collect())
    }
}

/// The number that a part of a log starts with.
pub(crate) fn leading_number(text: &str) -> Option<usize> {
    let digits = text.split(|c: char| !c.is_ascii_digit()).next()?;
    digits.parse().ok()
}

/// A private folder that starts empty, so that no answer can be left over from an earlier run.
pub(crate) struct Scratch {
    folder: TempDir,
    _listed: Listed,
    time_limit: Duration,
    /// One for all tools, so that those that run at once do not each speak.
    progress: Mutex<Progress>,
    /// Yosys's help on each command that was asked about.
    pub(super) helps: Mutex<FxHashMap<String, String>>,
}

impl Scratch {
    pub fn new(time_limit: Duration, progress: Option<fn(&str)>) -> Result<Self> {
        let mut builder = tempfile::Builder::new();
        // Other users have no business with the designs and libraries that are copied here.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let (folder, _listed) = interrupt::listed(
            || builder.prefix("mulsmith").tempdir(),
            |folder| Leftover::Folder(folder.path().to_owned()),
        )
        .map_err(|error| Error::io("cannot make a temporary folder", error))?;
        let scratch = Self {
            folder,
            _listed,
            time_limit,
            progress: Mutex::new(Progress::new(progress)),
            helps: Mutex::default(),
        };
        scratch.write(
            COMMANDS,
            b"#!/bin/sh\n# The commands that mulsmith ran in this folder.\n",
        )?;
        Ok(scratch)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        self.fill(name, |out| out.write_all(bytes))
    }

    pub fn fill(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let path = self.path(name);
        let written = File::create(&path).and_then(|mut file| write(&mut file));
        written.map_err(|error| Error::io(format!("cannot write {}", path.display()), error))
    }

    /// The text of a file that `run` should have written.
    pub fn text(&self, run: &Run, name: &str) -> Result<String> {
        let text = String::from_utf8(self.result(run, name)?);
        Ok(text.unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
    }

    /// A file that `run` should have written.
    pub fn result(&self, run: &Run, name: &str) -> Result<Vec<u8>> {
        fs::read(self.path(name)).map_err(|_| run.failure(&format!("did not write {name}")))
    }

    /// The error for a file of which a tool has written only a part.
    pub fn cut_short(&self, what: &str) -> Error {
        let parent = self.folder.path().parent().unwrap_or(Path::new("."));
        Error::Tool(format!(
            "{what} is cut short, as when a disk is full; make room in {}, or name another folder in TMPDIR",
            parent.display()
        ))
    }

    /// Runs a tool, with its output in `{job}.log`.
    pub fn run(&self, tool: &Tool, job: &str, arguments: &[&str]) -> Result<Run> {
        self.run_in(self.folder.path(), tool, job, arguments)
    }

    /// Runs a tool in another folder, where the paths in a user's sources lead to their files.
    pub fn run_in(&self, folder: &Path, tool: &Tool, job: &str, arguments: &[&str]) -> Result<Run> {
        self.run_program(folder, (tool.name, &tool.find()?), job, arguments)
    }

    /// Runs a program that a tool has built in this folder.
    pub fn run_built(&self, program: &'static str, job: &str, arguments: &[&str]) -> Result<Run> {
        self.run_program(
            self.folder.path(),
            (program, &self.path(program)),
            job,
            arguments,
        )
    }

    fn run_program(
        &self,
        folder: &Path,
        (name, program): (&'static str, &Path),
        job: &str,
        arguments: &[&str],
    ) -> Result<Run> {
        let log = self.path(&format!("{job}.log"));
        let run = || {
            let mut commands = File::options().append(true).open(self.path(COMMANDS))?;
            let quoted = program.to_string_lossy().replace('\'', r"'\''");
            writeln!(
                commands,
                "'{quoted}' {} >{job}.log 2>&1",
                arguments.join(" ")
            )?;
            let output = File::create(&log)?;
            let mut command = Command::new(program);
            command.args(arguments).current_dir(folder);
            // The tool's own temporary files go with this folder, even if the tool is killed.
            let temporary = match folder == self.folder.path() {
                true => Path::new("."),
                false => self.folder.path(),
            };
            command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, temporary)));
            command
                .stdin(Stdio::null())
                .stdout(output.try_clone()?)
                .stderr(output);
            let (mut child, _listed) =
                interrupt::listed(|| command.spawn(), |child| Leftover::Process(child.id()))?;
            let status = self.wait(&mut child, name)?;
            io::Result::Ok((status, fs::read(&log)?))
        };
        match run() {
            Ok((Some(status), log)) => {
                // A tool may say nothing of a full disk, and leave half a file.
                self.write("room.tmp", &[b' '; SPARE_BYTES])
                    .map_err(|_| self.cut_short(&format!("the output of {name}")))?;
                self.remove("room.tmp");
                Ok(Run::new(name, status, &log))
            }
            Ok((None, _)) => Err(Error::Tool(format!(
                "{name} timed out after {} s; raise the time limit with --timeout",
                self.time_limit.as_secs_f64()
            ))),
            Err(error) => Err(Error::Tool(format!(
                "cannot run {}: {error}",
                program.display()
            ))),
        }
    }

    /// Creates the folder for [`keep`](Self::keep). Neither someone else's files nor `inputs` are
    /// ever overwritten, so in a folder that has some it is a subfolder.
    pub fn prepare_apart(wanted: &Path, inputs: &[&Path]) -> Result<PathBuf> {
        let inputs: Vec<_> = inputs.iter().flat_map(fs::canonicalize).collect();
        let holds_input = |folder: PathBuf| inputs.iter().any(|i| i.parent() == Some(&folder));
        let is_foreign = |folder: &Path| {
            fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_some())
                && (!folder.join(COMMANDS).exists()
                    || fs::canonicalize(folder).is_ok_and(holds_input))
        };
        let mut folder = wanted.to_owned();
        while is_foreign(&folder) {
            folder.push("mulsmith-logs");
        }
        fs::create_dir_all(&folder).map_err(|error| cannot_keep(&folder, error))?;
        Ok(folder)
    }

    /// Copies the scripts, inputs and logs to `folder`.
    pub fn keep(&self, folder: &Path) -> Result<()> {
        let copy = || {
            for entry in fs::read_dir(self.folder.path())? {
                let entry = entry?;
                if entry.file_type()?.is_file() {
                    let copy = folder.join(entry.file_name());
                    // An older file of this name may be a link to one that must stay as it is.
                    let _ = fs::remove_file(&copy);
                    fs::copy(entry.path(), copy)?;
                }
            }
            Ok(())
        };
        copy().map_err(|error| cannot_keep(folder, error))
    }

    /// Removes a file that a tool is about to write, so that an older one cannot pass for it.
    pub fn remove(&self, name: &str) {
        // The file need not exist.
        let _ = fs::remove_file(self.path(name));
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The exit status, or none if the time ran out.
    fn wait(&self, child: &mut Child, name: &str) -> io::Result<Option<ExitStatus>> {
        let start = Instant::now();
        while let Some(left) = self.time_limit.checked_sub(start.elapsed()) {
            if let Some(status) = child.wait_timeout(left.min(Duration::from_secs(1)))? {
                return Ok(Some(status));
            }
            lock(&self.progress).tick(|| format!("{name} is still running"));
        }
        interrupt::kill_with_descendants(child.id());
        child.kill()?;
        child.wait().map(|_| None)
    }
}

fn cannot_keep(folder: &Path, error: io::Error) -> Error {
    Error::io(
        format!("cannot keep the logs in {}", folder.display()),
        error,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_that_reports_the_error_is_quoted() {
        let logs = [
            (
                "Storing `ERROR_MODE'.\nx.v:3: ERROR: Twice.\nEnd",
                "x.v:3: ERROR: Twice.",
            ),
            (
                "Storing `ERROR_MODE'.\nStoring AERROR: Twice.",
                "ERROR: Twice.",
            ),
            (
                "Reading error.v\nWarning: an error bound\nx.v:1: syntax error\nI give up.",
                "x.v:1: syntax error",
            ),
            ("x.v:3: ERROR:Twice.\nEnd", "x.v:3: ERROR: Twice."),
            ("Reading error.v\nAborted\n\n", "Aborted"),
        ];
        for (log, line) in logs {
            let run = Run::new("tool", ExitStatus::default(), log.as_bytes());
            assert_eq!(run.complaint().as_deref(), Some(line));
        }
    }

    #[cfg(unix)]
    #[test]
    fn the_folder_is_private() -> Result<()> {
        use std::os::unix::fs::PermissionsExt;
        let scratch = Scratch::new(DEFAULT_TIME_LIMIT, None)?;
        let mode = fs::metadata(scratch.path("."))
            .unwrap()
            .permissions()
            .mode();
        assert_eq!(mode & 0o777, 0o700);
        Ok(())
    }

    #[test]
    fn kept_logs_stay_away_from_an_input() -> Result<()> {
        let earlier = Scratch::new(DEFAULT_TIME_LIMIT, None)?;
        earlier.write("dut.v", b"")?;
        let (folder, input) = (earlier.folder.path(), earlier.path("dut.v"));
        assert_eq!(Scratch::prepare_apart(folder, &[])?, folder);
        assert_ne!(Scratch::prepare_apart(folder, &[&input])?, folder);
        Ok(())
    }
}
