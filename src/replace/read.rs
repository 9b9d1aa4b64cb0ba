//! Has Yosys read a design, and bring its arithmetic into the form that synthesis would see.

use std::fs;
use std::path::{Component, Path, PathBuf};

use super::parse;
use super::rtlil::RtlDesign;
use crate::harness::{Scratch, Tool};
use crate::{Error, Result};

/// Holds the top with its parameters set. Yosys's own `chparam` would make each value unsigned.
const WRAPPER: &str = "mulsmith_parameters";

/// None of these renames or merges a register, or decides an `x`. `maccmap` undoes `alumacc` in
/// RTLIL that has been through it. `opt_merge` and `share` leave one `$mul` where synthesis would
/// build only one, but not near a signal with our attribute.
const PREPARE: &str = "proc
maccmap -unmap
opt_expr -keepdc
opt_expr -keepdc -fine t:$and t:$or
opt_reduce
opt_clean
wreduce -keepdc t:$add t:$sub t:$neg t:$mul t:$mux t:$pmux t:$and t:$or t:$xor t:$shl t:$shr t:$sshr
opt_clean
select -set products t:$mul a:mulsmith %ci4 %d A:mulsmith %d
opt_merge -keepdc @products
opt_clean
select -set products t:$mul a:mulsmith %ci4 %d A:mulsmith %d
share @products
opt_clean";

/// How a file holds a design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Verilog,
    SystemVerilog,
    Rtlil,
    Json,
}

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "v" | "vh" | "vg" => Some(Self::Verilog),
            "sv" | "svh" => Some(Self::SystemVerilog),
            "il" | "rtlil" => Some(Self::Rtlil),
            "json" => Some(Self::Json),
            _ => None,
        }
    }

    fn of_source(path: &Path) -> Self {
        let is_packed = path.extension().is_some_and(|extension| extension == "gz");
        let unpacked = if is_packed {
            path.with_extension("")
        } else {
            path.to_owned()
        };
        Self::of(&unpacked).unwrap_or(Self::Verilog)
    }
}

/// A user's design.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    pub files: Vec<PathBuf>,
    pub top: Option<String>,
    pub include_folders: Vec<PathBuf>,
    /// Each is `NAME` or `NAME=TEXT`.
    pub defines: Vec<String>,
    /// Each is `NAME=VALUE`, for the top.
    pub parameters: Vec<String>,
    pub flatten: bool,
}

impl Sources {
    /// The files, and all that they may include.
    pub fn all_files(&self) -> Vec<PathBuf> {
        let (mut files, mut next) = (self.files.clone(), 0);
        let mut seen: Vec<_> = files.iter().flat_map(fs::canonicalize).collect();
        while let Some(file) = files.get(next).cloned() {
            // Reading a pipe would leave nothing for Yosys.
            let bytes = file
                .is_file()
                .then(|| fs::read(&file).ok())
                .flatten()
                .unwrap_or_default();
            for rest in String::from_utf8_lossy(&bytes).split("`include").skip(1) {
                let name = rest.split('"').nth(1).unwrap_or_default();
                let near = [Path::new(""), file.parent().unwrap_or(&file)];
                let folders = near
                    .into_iter()
                    .chain(self.include_folders.iter().map(PathBuf::as_path));
                for path in folders.map(|folder| folder.join(name)) {
                    if let Some(real) = fs::canonicalize(&path)
                        .ok()
                        .filter(|real| !seen.contains(real))
                    {
                        seen.push(real);
                        files.push(path);
                    }
                }
            }
            next += 1;
        }
        files
    }

    pub(super) fn read(&self, scratch: &Scratch) -> Result<RtlDesign> {
        for file in &self.files {
            let unreadable = |error| Error::io(format!("cannot read {}", file.display()), error);
            if fs::metadata(file).map_err(unreadable)?.is_dir() {
                return Err(unreadable(std::io::ErrorKind::IsADirectory.into()));
            }
        }
        // Much SystemVerilog stands in `.v` files, and some Verilog uses its keywords as names.
        let text = self
            .run_yosys(scratch, Language::Verilog)
            .or_else(|first| match first {
                Error::Input(_) => self
                    .run_yosys(scratch, Language::SystemVerilog)
                    .map_err(|_| first),
                _ => Err(first),
            })?;
        let mut design = parse::design(&String::from_utf8_lossy(&text))?;
        if !self.parameters.is_empty() {
            unwrap_top(&mut design);
        }
        design.tidy();
        match design.modules.is_empty() {
            true => Err(Error::input(
                "the sources hold no module with any logic; give the files of the design",
            )),
            false => Ok(design),
        }
    }

    /// Yosys runs in the user's folder, from which the paths in `` `include `` and `$readmemh` start.
    fn run_yosys(&self, scratch: &Scratch, verilog: Language) -> Result<Vec<u8>> {
        let here = std::env::current_dir()
            .map_err(|error| Error::io("cannot find the current folder", error))?;
        let own = |name: &str| seen_from(&here, &scratch.path(name));
        scratch.write("defines.v", self.defines_text()?.as_bytes())?;
        let mut script = vec![format!("read_verilog {}", quoted(&own("defines.v"))?)];
        let includes = self.include_flags(scratch, &here)?;
        for file in &self.files {
            let command = match (Language::of_source(file), verilog) {
                (Language::Rtlil, _) => "read_rtlil".to_owned(),
                (Language::Json, _) => "read_json".to_owned(),
                (Language::Verilog, Language::Verilog) => format!("read_verilog{includes}"),
                _ => format!("read_verilog -sv{includes}"),
            };
            script.push(format!("{command} {}", quoted(file)?));
            if matches!(Language::of_source(file), Language::Rtlil | Language::Json) {
                // Without their source, Yosys cannot give such boxes other parameters.
                script.push("delete =A:dynports =A:blackbox %i".to_owned());
            }
        }
        match (
            self.top.as_deref().map(identifier).transpose()?,
            &self.parameters[..],
        ) {
            (None, []) => script.push("hierarchy".to_owned()),
            (None, _) => {
                return Err(Error::input(
                    "--parameter sets one of the top module's; give --top too",
                ));
            }
            (Some(top), []) => script.push(format!("hierarchy -top {top}")),
            (Some(top), _) => {
                scratch.write("wrapper.v", self.wrapper_text(top)?.as_bytes())?;
                script.push(format!(
                    "read_verilog -sv {}\nhierarchy -top {WRAPPER}",
                    quoted(&own("wrapper.v"))?
                ));
                script.push(format!("setattr -set keep_hierarchy 1 {WRAPPER}/top"));
            }
        }
        script.extend(
            self.flatten
                .then(|| "proc\nflatten\ndelete t:$scopeinfo".to_owned()),
        );
        script.push(format!(
            "{PREPARE}\nwrite_rtlil {}\n",
            quoted(&own("design.il"))?
        ));
        scratch.write("read.ys", script.join("\n").as_bytes())?;

        let run = scratch.run_in(
            &here,
            &Tool::YOSYS,
            "read",
            &["-s", &own("read.ys").to_string_lossy()],
        )?;
        match run
            .complaint()
            .filter(|line| !run.status.success() && line.contains("ERROR: "))
        {
            Some(line) => Err(Error::input(format!(
                "Yosys cannot read the design: {}",
                line.replace("ERROR: ", "")
            ))),
            None => scratch.result(&run.succeeded()?, "design.il"),
        }
    }

    /// Yosys takes no quotes after `-I`, so a folder with an odd name is reached through a link.
    fn include_flags(&self, scratch: &Scratch, here: &Path) -> Result<String> {
        let word = |path: &Path| {
            let is_odd = |c: char| c.is_whitespace() || c.is_control() || "\";#".contains(c);
            path.to_str()
                .filter(|text| !text.is_empty() && !text.contains(is_odd))
                .map(str::to_owned)
        };
        let flag = |(index, folder): (usize, &PathBuf)| {
            let link = scratch.path(&format!("include{index}"));
            #[cfg(unix)]
            let _ = std::os::unix::fs::symlink(here.join(folder), &link);
            let word = word(folder).or_else(|| word(&seen_from(here, &link)));
            word.map(|word| format!(" -I{word}"))
                .ok_or_else(|| unfit(folder))
        };
        self.include_folders.iter().enumerate().map(flag).collect()
    }

    fn defines_text(&self) -> Result<String> {
        let line = |define: &String| {
            let (name, text) = define.split_once('=').unwrap_or((define, "1"));
            Ok(format!(
                "`define {} {}\n",
                identifier(name)?,
                one_line(text)?
            ))
        };
        self.defines.iter().map(line).collect()
    }

    fn wrapper_text(&self, top: &str) -> Result<String> {
        let setting = |parameter: &String| match parameter.split_once('=') {
            Some((name, value)) => Ok(format!(".{}({})", identifier(name)?, one_line(value)?)),
            None => Err(Error::input(format!(
                "--parameter {parameter:?} has no value; write NAME=VALUE"
            ))),
        };
        let settings = self
            .parameters
            .iter()
            .map(setting)
            .collect::<Result<Vec<_>>>()?
            .join(", ");
        Ok(format!(
            "module {WRAPPER};\n  (* keep *) \\{top} #({settings}) top ();\nendmodule\n"
        ))
    }
}

/// Makes the module in the wrapper the top.
fn unwrap_top(design: &mut RtlDesign) {
    let Some(index) = design
        .modules
        .iter()
        .position(|module| module.name[1..] == *WRAPPER)
    else {
        return;
    };
    let wrapper = design.modules.remove(index);
    for module in &mut design.modules {
        if wrapper.cells.iter().any(|cell| cell.kind == module.name) {
            module.attributes.set("top", 1);
        }
    }
}

/// A relative path, since YoWASP has a `/tmp` of its own.
fn seen_from(here: &Path, path: &Path) -> PathBuf {
    let is_name = |part: &Component| matches!(part, Component::Normal(_));
    let up = here
        .components()
        .filter(is_name)
        .map(|_| Component::ParentDir);
    match path.strip_prefix("/") {
        Ok(down) => up.collect::<PathBuf>().join(down),
        Err(_) => path.to_owned(),
    }
}

/// A path as one word of a Yosys script.
fn quoted(path: &Path) -> Result<String> {
    let text = path
        .to_str()
        .filter(|text| !text.contains(|c: char| c == '"' || c.is_control()));
    let text = text.ok_or_else(|| unfit(path))?;
    // Yosys takes these starts for an option, or for a folder of its own.
    let prefix = if text.starts_with(['-', '+', '~', '<']) {
        "./"
    } else {
        ""
    };
    Ok(format!("\"{prefix}{text}\""))
}

fn unfit(path: &Path) -> Error {
    Error::input(format!(
        "the path {path:?} cannot stand in a Yosys script; give it a plainer name"
    ))
}

fn identifier(name: &str) -> Result<&str> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_$.".contains(c));
    (is_plain.then_some(name))
        .ok_or_else(|| Error::input(format!("{name:?} is not a plain identifier")))
}

fn one_line(text: &str) -> Result<&str> {
    let is_one_line = !text.contains(char::is_control) && !text.ends_with('\\');
    (is_one_line.then_some(text))
        .ok_or_else(|| Error::input(format!("the value {text:?} must be one line")))
}

/// The same design with each register's enable as a pin, where Verilog's `if` made a multiplexer.
pub(super) fn with_enables(scratch: &Scratch, design: &RtlDesign) -> Result<RtlDesign> {
    parse::after_yosys(scratch, design, "opt_dff -nosdff -keepdc\nopt_clean")
        .map(|(design, _)| design)
}
