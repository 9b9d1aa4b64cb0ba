//! Has Yosys read a design, and bring its arithmetic into the form that synthesis would see.

use std::path::{Component, Path, PathBuf};

use super::rtlil::RtlDesign;
use super::sources::{Language, PlainCopies, Sources};
use super::{narrow, parse};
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

/// The design, with its processes made into cells and its arithmetic at its true widths.
pub(super) fn design(sources: &Sources, scratch: &Scratch) -> Result<RtlDesign> {
    let here = std::env::current_dir()
        .map_err(|error| Error::io("cannot find the current folder", error))?;
    let folder = seen_from(&here, &scratch.path(""));
    let mut copies = PlainCopies::new(sources, scratch, &folder);
    let files = sources.files.iter().map(|file| copies.readable(file));
    let reading = YosysReading {
        files: files.collect::<Result<_>>()?,
        copies,
        sources,
        scratch,
        here: &here,
        folder: &folder,
    };
    // Much SystemVerilog stands in `.v` files, and some Verilog uses its keywords as names.
    let mut design = match reading.run(Language::Verilog) {
        Err(Error::Input(first)) => reading.run(Language::SystemVerilog).map_err(|second| {
            // The dialect that got further is the one that was meant.
            match second {
                Error::Input(text) if line_of(&text) > line_of(&first) => Error::Input(text),
                _ => Error::Input(first),
            }
        })?,
        other => other?,
    };
    unwrap_top(&mut design);
    design.tidy();
    match design.modules.is_empty() {
        true => Err(Error::input(
            "the sources hold no module with any logic; give the files of the design",
        )),
        false => Ok(design),
    }
}

/// The same design with each register's enable as a pin, where Verilog's `if` made a multiplexer.
pub(super) fn with_enables(scratch: &Scratch, design: &RtlDesign) -> Result<RtlDesign> {
    parse::after_yosys(scratch, design, "opt_dff -nosdff -keepdc\nopt_clean")
        .map(|(design, _)| design)
}

/// Yosys runs `here`, in the user's folder, from which the paths in the sources start.
struct YosysReading<'a> {
    sources: &'a Sources,
    scratch: &'a Scratch,
    here: &'a Path,
    /// The way from there to the scratch folder.
    folder: &'a Path,
    copies: PlainCopies<'a>,
    /// What to read for each of the sources' files.
    files: Vec<PathBuf>,
}

impl YosysReading<'_> {
    /// `.v` files are read in this `dialect`.
    fn run(&self, dialect: Language) -> Result<RtlDesign> {
        let write = |name| Ok::<_, Error>(format!("write_rtlil {}", self.own(name)?));
        let script = [
            &self.read_commands(dialect)?,
            &self.hierarchy_commands()?,
            PREPARE,
            &write("design.il")?,
            narrow::REDUCE,
            &write("reduced.il")?,
        ];
        self.scratch
            .write("read.ys", (script.join("\n") + "\n").as_bytes())?;
        let script = self.folder.join("read.ys");
        let arguments = ["-s", &script.to_string_lossy()];
        let mut run = self
            .scratch
            .run_in(self.here, &Tool::YOSYS, "read", &arguments)?;
        run.log = self.copies.restore_names(run.log);
        let is_refusal = |line: &String| !run.status.success() && line.contains("ERROR: ");
        if let Some(line) = run.complaint().filter(is_refusal) {
            let fault = line.replace("ERROR: ", "");
            return Err(Error::input(format!(
                "Yosys cannot read the design: {fault}"
            )));
        }
        let run = run.succeeded()?;
        let parsed =
            |name| parse::design(&String::from_utf8_lossy(&self.scratch.result(&run, name)?));
        let mut design = parsed("design.il")?;
        narrow::narrow(&mut design, &parsed("reduced.il")?);
        design.edit_sources(|place| self.copies.restore_names(place));
        Ok(design)
    }

    /// A file of the scratch folder, as a word of the script.
    fn own(&self, name: &str) -> Result<String> {
        quoted(&self.folder.join(name))
    }

    fn read_commands(&self, dialect: Language) -> Result<String> {
        let defines = defines_text(&self.sources.defines)?;
        self.scratch.write("defines.v", defines.as_bytes())?;
        let mut script = vec![format!("read_verilog {}", self.own("defines.v")?)];
        let includes = self.include_flags()?;
        for (file, readable) in self.sources.files.iter().zip(&self.files) {
            let language = Language::of_source(file);
            let command = match (language, dialect) {
                (Language::Rtlil, _) => "read_rtlil".to_owned(),
                (Language::Json, _) => "read_json".to_owned(),
                (Language::Verilog, Language::Verilog) => format!("read_verilog{includes}"),
                _ => format!("read_verilog -sv{includes}"),
            };
            script.push(format!("{command} {}", quoted(readable)?));
            if !language.is_verilog() {
                // Without their source, Yosys cannot give such boxes other parameters.
                script.push("delete =A:dynports =A:blackbox %i".to_owned());
            }
        }
        Ok(script.join("\n"))
    }

    fn hierarchy_commands(&self) -> Result<String> {
        let top = self.sources.top.as_deref().map(identifier).transpose()?;
        let hierarchy = match (top, &self.sources.parameters[..]) {
            (None, []) => "hierarchy".to_owned(),
            (None, _) => {
                return Err(Error::input(
                    "--parameter sets one of the top module's; give --top too",
                ));
            }
            (Some(top), []) => format!("hierarchy -top {top}"),
            (Some(top), parameters) => {
                let wrapper = wrapper_text(top, parameters)?;
                self.scratch.write("wrapper.v", wrapper.as_bytes())?;
                format!(
                    "read_verilog -sv {}\nhierarchy -top {WRAPPER}\nsetattr -set keep_hierarchy 1 {WRAPPER}/top",
                    self.own("wrapper.v")?
                )
            }
        };
        Ok(match self.sources.flatten {
            true => hierarchy + "\nproc\nflatten\ndelete t:$scopeinfo",
            false => hierarchy,
        })
    }

    /// Yosys takes no quotes after `-I`, so a folder with an odd name is reached through a link.
    fn include_flags(&self) -> Result<String> {
        let word = |path: &Path| {
            let is_odd = |c: char| c.is_whitespace() || c.is_control() || "\";#".contains(c);
            path.to_str()
                .filter(|text| !text.is_empty() && !text.contains(is_odd))
                .map(str::to_owned)
        };
        let flag = |(index, folder): (usize, &PathBuf)| {
            let link = format!("include{index}");
            #[cfg(unix)]
            let _ = std::os::unix::fs::symlink(self.here.join(folder), self.scratch.path(&link));
            let word = word(folder).or_else(|| word(&self.folder.join(link)));
            word.map(|word| format!(" -I{word}"))
                .ok_or_else(|| unfit(folder))
        };
        self.sources
            .include_folders
            .iter()
            .enumerate()
            .map(flag)
            .collect()
    }
}

fn defines_text(defines: &[String]) -> Result<String> {
    let line = |define: &String| {
        let (name, text) = define.split_once('=').unwrap_or((define, "1"));
        Ok(format!(
            "`define {} {}\n",
            identifier(name)?,
            one_line(text)?
        ))
    };
    defines.iter().map(line).collect()
}

fn wrapper_text(top: &str, parameters: &[String]) -> Result<String> {
    let setting = |parameter: &String| match parameter.split_once('=') {
        Some((name, value)) => Ok(format!(".{}({})", identifier(name)?, one_line(value)?)),
        None => Err(Error::input(format!(
            "--parameter {parameter:?} has no value; write NAME=VALUE"
        ))),
    };
    let settings = parameters
        .iter()
        .map(setting)
        .collect::<Result<Vec<_>>>()?
        .join(", ");
    Ok(format!(
        "module {WRAPPER};\n  (* keep *) \\{top} #({settings}) top ();\nendmodule\n"
    ))
}

/// The line in `file:line: ...`.
fn line_of(message: &str) -> Option<u64> {
    message.split(':').find_map(|part| part.parse().ok())
}

/// Makes the module in the wrapper, if there is one, the top.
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
