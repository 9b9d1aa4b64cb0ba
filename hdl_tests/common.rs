//! A temporary folder to run mulsmith and the HDL tools in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub const MULSMITH: &str = env!("CARGO_BIN_EXE_mulsmith");

/// Debian's copy of the OSU 0.18 um cell library, or the one that `OSU018_LIBERTY` names.
pub fn osu018() -> String {
    let path = std::env::var("OSU018_LIBERTY");
    let path = path.unwrap_or("/usr/share/qflow/tech/osu018/osu018_stdcells.lib".to_owned());
    let remedy = "run `sudo apt-get install qflow-tech-osu018`, or scripts/test.sh";
    assert!(Path::new(&path).exists(), "{path} is missing; {remedy}");
    path
}

/// What a finished program left.
pub struct Output {
    command: String,
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            command: format!("{command:?}"),
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}\n{}", self.command, self.text());
        self
    }

    /// Asserts that one of the two streams has these words.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        let text = self.text();
        assert!(
            text.contains(words),
            "no {words:?} from {}\n{text}",
            self.command
        );
        self
    }

    /// Asserts that neither stream has these words.
    #[track_caller]
    pub fn never_says(self, words: &str) -> Self {
        let text = self.text();
        assert!(
            !text.contains(words),
            "{words:?} from {}\n{text}",
            self.command
        );
        self
    }

    /// Both streams.
    pub fn text(&self) -> String {
        format!("{}{}", self.stdout, self.stderr)
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON:\n{}", self.text()))
    }
}

/// A folder that is deleted with this value.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Leaves the folder on disk, for a failure to be looked at.
    pub fn keep(self) -> PathBuf {
        self.0.keep()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// A folder with a copy of the files in a subfolder of `hdl_tests/inputs`.
    pub fn with_inputs(subfolder: &str) -> Self {
        let folder = Self::new();
        let inputs = Path::new(env!("CARGO_MANIFEST_DIR")).join("hdl_tests/inputs");
        for entry in fs::read_dir(inputs.join(subfolder)).unwrap() {
            let entry = entry.unwrap();
            fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
        }
        folder
    }

    /// The names of its files, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let name = |entry: std::io::Result<fs::DirEntry>| {
            entry.unwrap().file_name().into_string().unwrap()
        };
        let mut names: Vec<_> = entries.map(name).collect();
        names.sort();
        names
    }

    /// Replaces the first `old` in a file, which must have one.
    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{name} has no {old:?}");
        self.write(name, text.replacen(old, new, 1));
    }

    /// The command `mulsmith` in this folder, with `arguments` split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(MULSMITH);
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0);
        command
    }

    /// Runs `mulsmith`, whatever its exit code.
    pub fn run(&self, arguments: &str) -> Output {
        Output::of(&mut self.command(arguments))
    }

    /// Runs `mulsmith`, which must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> Output {
        self.run(arguments).exits(0)
    }

    /// Runs an HDL tool, whatever its exit code. A missing one fails the test.
    #[track_caller]
    pub fn tool(&self, name: &str, arguments: &[&str]) -> Output {
        let (programs, package): (&[&str], _) = match name {
            "abc" => (&["berkeley-abc", "yosys-abc", "abc"], "berkeley-abc"),
            "vvp" => (&[name], "iverilog"),
            "sta" => (&[name], "opensta"),
            _ => (&[name], name),
        };
        let chosen = std::env::var_os(format!("MULSMITH_{}", name.to_uppercase()));
        let found = || {
            programs
                .iter()
                .find_map(|program| which::which(program).ok())
        };
        let Some(program) = chosen.map(PathBuf::from).or_else(found) else {
            panic!("{name} is missing; run `sudo apt-get install {package}`, or scripts/test.sh");
        };
        Output::of(Command::new(program).args(arguments).current_dir(&self.0))
    }

    /// Runs Yosys commands, which must succeed.
    #[track_caller]
    pub fn yosys(&self, commands: &str) -> Output {
        self.tool("yosys", &["-p", commands]).exits(0)
    }

    /// Runs ABC commands. Only its words tell whether they worked.
    #[track_caller]
    pub fn abc(&self, commands: &str) -> Output {
        self.tool("abc", &["-c", commands]).exits(0)
    }
}
