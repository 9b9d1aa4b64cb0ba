//! The way from a user's sources, through one of Yosys's readers, to an elaborated design.

use std::path::{Component, Path, PathBuf};

use tempfile::TempPath;

use super::copies::{PlainCopies, is_plain_path};
use super::files::{Language, Sources};
use super::frontend::confirm_read;
use crate::formats::tokens::is_identifier;
use crate::interrupt::{self, Leftover, Listed};
use crate::tools::verilog::{Dialect, Expanded, LostZ, SourceOutline};
use crate::tools::{Scratch, Tool, yosys};
use crate::{Error, Result};

/// Holds the tops with their parameters set. Yosys's own `chparam` would make each value unsigned.
const WRAPPER: &str = "mulsmith_tops";

/// A design as Yosys has read it, with its processes still whole.
pub(crate) struct Elaborated {
    pub rtlil: String,
    /// A module of this name is no part of the design. It only instantiates the tops.
    pub wrapper: &'static str,
    /// The Verilog that the reader saw, unless our own preprocessor cannot follow it.
    pub text: Option<Expanded>,
    pub is_by_slang: bool,
}

pub(crate) fn read_design(sources: &Sources, scratch: &Scratch) -> Result<Elaborated> {
    let here = std::env::current_dir()
        .map_err(|error| Error::io("cannot find the current folder", error))?;
    let (folder, _link) = plain_way(&here, &scratch.path(""))?;
    let mut copies = PlainCopies::new(sources, scratch, &folder);
    let readable = |file: &PathBuf| Ok((Language::of_source(file), copies.readable(file)?));
    let reader = Reader {
        files: sources.listed().map(readable).collect::<Result<_>>()?,
        copies,
        sources,
        scratch,
        here: &here,
        folder: &folder,
    };
    scratch.write("defines.v", defines_text(&sources.defines)?.as_bytes())?;
    let (own, slang) = (
        || reader.with_own_reader(),
        |flags: &str| reader.with_slang(flags),
    );
    sources.frontend.read(scratch, own, slang)
}

/// Yosys runs `here`, in the user's folder, from which the paths in the sources start.
struct Reader<'a> {
    sources: &'a Sources,
    scratch: &'a Scratch,
    here: &'a Path,
    /// The way from there to the scratch folder.
    folder: &'a Path,
    copies: PlainCopies<'a>,
    /// What to read for each of the listed files.
    files: Vec<(Language, PathBuf)>,
}

impl Reader<'_> {
    fn with_own_reader(&self) -> Result<Elaborated> {
        let text = self.text(Some("YOSYS"));
        let read = |tops: &[String]| {
            let run = |dialect| self.run_keeping_z(&self.own_commands(dialect, tops)?, LostZ::All);
            Dialect::Verilog.or_the_other(run)
        };
        // Where no top is named, Yosys elaborates each module with its defaults, which may fail.
        let tops = self.tops(text.as_ref())?;
        let wants_all = self.sources.top.is_none() && self.sources.libraries.is_empty();
        let rtlil = match read(if wants_all { &[] } else { &tops }) {
            Err(Error::Input(_)) if wants_all && !tops.is_empty() => read(&tops),
            first => first,
        };
        Ok(Elaborated {
            rtlil: rtlil?,
            wrapper: WRAPPER,
            text,
            is_by_slang: false,
        })
    }

    fn with_slang(&self, flags: &str) -> Result<Elaborated> {
        let text = self.text(None);
        let mut arguments = vec![self.own("defines.v")?];
        let mut script = String::new();
        for (language, file) in &self.files {
            match language.is_verilog() {
                true => arguments.push(quoted(file)?),
                false => script += &read_command(*language, "", file)?,
            }
        }
        let includes = self.include_folders()?.into_iter();
        arguments.extend(includes.map(|folder| format!("-I {folder}")));
        // A copy names its includes from the working folder.
        arguments.push("-I .".to_owned());
        let tops = self.tops(text.as_ref())?.into_iter();
        arguments.extend(tops.map(|top| format!("--top {top}")));
        if let Some((text, top)) = text.as_ref().zip(self.sources.top.as_ref()) {
            SourceOutline::new(&text.text).confirm_parameters(top, &self.sources.parameters)?;
        }
        for (name, value) in &self.sources.parameters {
            let value = one_line(value)?.replace('\\', "\\\\").replace('"', "\\\"");
            arguments.push(format!("-G \"{}={value}\"", identifier(name)?));
        }
        let arguments = arguments.join("\n");
        self.scratch.write("slang.f", arguments.as_bytes())?;
        // slang takes no quotes from a script.
        let list = self.folder.join("slang.f").display().to_string();
        script += &format!(
            "read_slang {flags} --best-effort-hierarchy --no-proc --empty-blackboxes -f {list}"
        );
        Ok(Elaborated {
            rtlil: self.run_keeping_z(&script, LostZ::OutsideChoices)?,
            wrapper: WRAPPER,
            text,
            is_by_slang: true,
        })
    }

    fn text(&self, extra_macro: Option<&str>) -> Option<Expanded> {
        let verilog = self.sources.listed();
        let verilog = verilog.filter(|file| Language::of_source(file).is_verilog());
        let texts = verilog.map(|file| (&**file, self.copies.text(file).to_owned()));
        self.sources.expanded(texts.collect(), extra_macro).ok()
    }

    /// The top that was named, or else the modules outside libraries that no other instantiates.
    fn tops(&self, text: Option<&Expanded>) -> Result<Vec<String>> {
        if let Some(top) = &self.sources.top {
            return Ok(vec![identifier(top)?.to_owned()]);
        }
        if !self.sources.parameters.is_empty() {
            let message = "--parameter sets one of the top module's; give --top too";
            return Err(Error::input(message));
        }
        let Some(text) = text else {
            return Ok(Vec::new());
        };
        let outline = SourceOutline::new(&text.text);
        let is_in_library = |line| {
            let file = text.origin(line).map(|(file, _)| file);
            file.is_some_and(|file| self.sources.libraries.iter().any(|known| known == file))
        };
        let roots = outline.roots().filter(|unit| {
            identifier(unit.name).is_ok() && !is_in_library(outline.line(text, unit.start()))
        });
        Ok(roots.map(|unit| unit.name.to_owned()).collect())
    }

    /// Yosys 0.23 writes `x` for a constant that is all `z`, and slang reads it so. Reading the
    /// sources again with 0 for each `z` shows which constants those are.
    fn run_keeping_z(&self, commands: &str, lost: LostZ) -> Result<String> {
        let rtlil = self.run(commands)?;
        let is_lossless = lost == LostZ::All && (rtlil.contains("'z\n") || rtlil.contains("'z "));
        let again = || self.copies.with_zeros_for_z(lost, || self.run(commands));
        let Some(with_zeros) = (!is_lossless).then(again).transpose()?.flatten() else {
            return Ok(rtlil);
        };
        let message = "Yosys loses a constant `z` of this design; write each tristate driver as `enable ? value : 'z`, or try another --frontend";
        with_z_restored(&rtlil, &with_zeros).ok_or_else(|| Error::input(message))
    }

    /// The RTLIL of the design that `commands` read.
    fn run(&self, commands: &str) -> Result<String> {
        let write = yosys::write_rtlil(self.scratch, &self.own("design.il")?)?;
        self.scratch.remove("design.il");
        (self.scratch).write("read.ys", format!("{commands}\n{write}\n").as_bytes())?;
        let script = self.folder.join("read.ys");
        let arguments = ["-s", &script.to_string_lossy()];
        let mut run = (self.scratch).run_in(self.here, &Tool::YOSYS, "read", &arguments)?;
        run.log = self.copies.restore_names(run.log);
        confirm_read(&run)?;
        let rtlil = yosys::rtlil(self.scratch, &run.succeeded()?, "design.il")?;
        Ok(self.copies.restore_names(rtlil))
    }

    /// A file of the scratch folder, as a word of the script.
    fn own(&self, name: &str) -> Result<String> {
        quoted(&self.folder.join(name))
    }

    /// `.v` files are read in this `dialect`. Only what the `tops` use is elaborated, if there are any.
    fn own_commands(&self, dialect: Dialect, tops: &[String]) -> Result<String> {
        let mut script = format!("read_verilog {}\n", self.own("defines.v")?);
        let includes = self.include_folders()?.into_iter();
        let mut flags: String = includes.map(|folder| format!(" -I{folder}")).collect();
        flags.extend((!tops.is_empty()).then_some(" -defer"));
        for (language, file) in &self.files {
            let language = match (language, dialect) {
                (Language::Verilog, Dialect::SystemVerilog) => Language::SystemVerilog,
                _ => *language,
            };
            script += &read_command(language, &flags, file)?;
        }
        Ok(match (tops, &self.sources.parameters[..]) {
            ([], _) => script + "hierarchy",
            ([top], []) => format!("{script}hierarchy -top {top}"),
            (_, parameters) => {
                let (text, file) = (wrapper_text(tops, parameters)?, self.own("wrapper.v")?);
                self.scratch.write("wrapper.v", text.as_bytes())?;
                format!("{script}read_verilog -sv {file}\nhierarchy -top {WRAPPER}")
            }
        })
    }

    /// Yosys takes no quotes after `-I`, so a folder with an odd name is reached through a link.
    fn include_folders(&self) -> Result<Vec<String>> {
        let word = |path: &Path| is_plain_path(path).then(|| path.display().to_string());
        let reach = |(index, folder): (usize, &PathBuf)| {
            let link = format!("include{index}");
            #[cfg(unix)]
            let _ = std::os::unix::fs::symlink(self.here.join(folder), self.scratch.path(&link));
            let word = word(folder).or_else(|| word(&self.folder.join(link)));
            word.ok_or_else(|| unfit(folder))
        };
        let folders = self.sources.include_folders.iter();
        folders.enumerate().map(reach).collect()
    }
}

fn read_command(language: Language, verilog_flags: &str, file: &Path) -> Result<String> {
    // Without their source, Yosys cannot give such boxes other parameters.
    let drop_boxes = "delete =A:dynports =A:blackbox %i";
    let file = quoted(file)?;
    Ok(match language {
        Language::Rtlil => format!("read_rtlil {file}\n{drop_boxes}\n"),
        Language::Json => format!("read_json {file}\n{drop_boxes}\n"),
        Language::Verilog => format!("read_verilog{verilog_flags} {file}\n"),
        Language::SystemVerilog => format!("read_verilog -sv{verilog_flags} {file}\n"),
    })
}

/// `rtlil` with `z` wherever it has `x` and the other has 0. None if they differ in more than constants.
fn with_z_restored(rtlil: &str, with_zeros: &str) -> Option<String> {
    let words = |text| str::split_inclusive(text, [' ', '\n']);
    let restore = |(word, other): (&str, &str)| {
        let (constant, end) = word.split_at(word.trim_end().len());
        let (width, digits) = constant.split_once('\'').unwrap_or_default();
        let (Ok(width), true) = (width.parse(), digits.contains('x') && word != other) else {
            return word.to_owned();
        };
        // One `x` stands for all bits, and an integer for 32.
        let digits = digits.repeat(if digits == "x" { width } else { 1 });
        let others = match other.trim_end().split_once('\'') {
            Some((_, others)) => others.to_owned(),
            None => format!("{:032b}", other.trim_end().parse::<i32>().unwrap_or(-1)),
        };
        let digit = |(own, other)| if (own, other) == ('x', '0') { 'z' } else { own };
        let pairs = digits.chars().zip(others.chars().cycle());
        format!("{width}'{}{end}", String::from_iter(pairs.map(digit)))
    };
    (words(rtlil).count() == words(with_zeros).count())
        .then(|| words(rtlil).zip(words(with_zeros)).map(restore).collect())
}

fn defines_text(defines: &[(String, String)]) -> Result<String> {
    let mut lines = String::new();
    for (name, text) in defines {
        lines += &format!("`define {} {}\n", identifier(name)?, one_line(text)?);
    }
    Ok(lines)
}

fn wrapper_text(tops: &[String], parameters: &[(String, String)]) -> Result<String> {
    let setting = |(name, value): &(String, String)| {
        Ok(format!(".{}({})", identifier(name)?, one_line(value)?))
    };
    let settings = parameters.iter().map(setting).collect::<Result<Vec<_>>>()?;
    let settings = (!settings.is_empty()).then(|| format!("#({})", settings.join(", ")));
    let settings = settings.unwrap_or_default();
    let instance = |(index, top)| format!("  \\{top} {settings} top{index} ();\n");
    let instances: String = tops.iter().enumerate().map(instance).collect();
    Ok(format!("module {WRAPPER};\n{instances}endmodule\n"))
}

/// The way from `here` to the scratch `folder`, in characters that need no quotes, as some of
/// Yosys's commands take none. For an odd folder that is a link, which lives as long as its guard.
fn plain_way(here: &Path, folder: &Path) -> Result<(PathBuf, Option<(TempPath, Listed)>)> {
    let direct = seen_from(here, folder);
    if is_plain_path(&direct) {
        return Ok((direct, None));
    }
    #[cfg(unix)]
    {
        let link_at = |link: &Path| std::os::unix::fs::symlink(here.join(folder), link);
        let mut builder = tempfile::Builder::new();
        builder.prefix("mulsmith");
        let create = || Ok(builder.make_in("/tmp", link_at)?.into_temp_path());
        if let Ok(link) = interrupt::listed(create, |link| Leftover::File(link.to_path_buf())) {
            return Ok((seen_from(here, &link.0), Some(link)));
        }
    }
    Err(Error::input(format!(
        "the path {folder:?} cannot stand in a Yosys script; name a plainer folder in TMPDIR"
    )))
}

/// A relative path, since YoWASP has a `/tmp` of its own.
fn seen_from(here: &Path, path: &Path) -> PathBuf {
    let is_name = |part: &Component| matches!(part, Component::Normal(_));
    let up = here.components().filter(is_name).map(|_| "..");
    match path.strip_prefix("/") {
        Ok(down) => up.collect::<PathBuf>().join(down),
        Err(_) => path.to_owned(),
    }
}

/// A path as one word of a script.
fn quoted(path: &Path) -> Result<String> {
    let text = path.to_str();
    let text = text.filter(|text| !text.contains(|c: char| c == '"' || c.is_control()));
    Ok(format!("\"{}\"", text.ok_or_else(|| unfit(path))?))
}

fn unfit(path: &Path) -> Error {
    Error::input(format!(
        "the path {path:?} cannot stand in a Yosys script; give it a plainer name"
    ))
}

fn identifier(name: &str) -> Result<&str> {
    // A dot is harmless in a script, and flattened designs have names with one.
    let is_plain = is_identifier(&name.replace('.', "$"));
    (is_plain.then_some(name))
        .ok_or_else(|| Error::input(format!("{name:?} is not a plain identifier")))
}

fn one_line(text: &str) -> Result<&str> {
    let is_one_line = !text.contains(char::is_control) && !text.ends_with('\\');
    (is_one_line.then_some(text))
        .ok_or_else(|| Error::input(format!("the value {text:?} must be one line")))
}
