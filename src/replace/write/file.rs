//! The whole output file.

use std::path::Path;

use super::{foreign, module};
use crate::Result;
use crate::formats::rtlil::{RtlDesign, RtlModule, plain};
use crate::replace::design::after_yosys;
use crate::tools::sources::{Language, source_text};
use crate::tools::{Scratch, yosys};

/// The file with the Verilog of the `new_modules` in it, and the design as Yosys reads it from
/// there. Remarks go to `notes`.
pub(crate) fn file(
    scratch: &Scratch,
    mut design: RtlDesign,
    new_modules: &str,
    language: Language,
    notes: &mut Vec<String>,
) -> Result<(Vec<u8>, RtlDesign)> {
    let (mut boxes, is_verilog) = (String::new(), language.is_verilog());
    design.modules.retain(|module| {
        let source = (module.is_box() && is_verilog).then(|| declaration(module)).flatten();
        // Yosys knows a box with the widths of its defaults, and in Verilog without parameters.
        let is_lost = module.attributes.is_set("dynports") || is_verilog && !module.parameters.0.is_empty();
        match source {
            Some(source) => boxes += &source,
            None if module.is_box() && is_lost => notes.push(format!(
                "the black box {} has parameters, so it is not declared in the output; read its source too",
                plain(&module.name)
            )),
            None => return true,
        }
        false
    });
    if is_verilog {
        let wrappers = foreign::wrap_cells(&mut design, scratch)?;
        let modules = design.modules.iter().map(module::verilog);
        let text = modules.collect::<Result<Vec<_>>>()?.join("\n");
        // The other modules have their own proof, or come from the user's text.
        scratch.write("written.v", text.as_bytes())?;
        let mut cells = design.modules.iter().flat_map(|module| &module.cells);
        let has_new_registers =
            cells.any(|cell| cell.is_register() && cell.name.starts_with("$\\mulsmith"));
        let commands = if has_new_registers {
            "read_verilog written.v\nproc -noopt"
        } else {
            "read_verilog written.v"
        };
        let mut written = after_yosys(scratch, &RtlDesign::default(), commands)?;
        written
            .modules
            .iter_mut()
            .for_each(RtlModule::dissolve_buffers);
        return Ok((
            [&text, &wrappers, &boxes, new_modules]
                .concat()
                .into_bytes(),
            written,
        ));
    }
    design.remove_own_attributes();
    scratch.write("modules.v", new_modules.as_bytes())?;
    let written = after_yosys(scratch, &design, "read_verilog modules.v\nproc -noopt")?;
    let rtlil = written.to_string();
    if language == Language::Rtlil {
        return Ok((rtlil.into_bytes(), written));
    }
    scratch.write("written.il", rtlil.as_bytes())?;
    let run = yosys::run(
        scratch,
        "json",
        &["read_rtlil written.il", "write_json written.json"],
    )?
    .succeeded()?;
    let json = scratch.result(&run, "written.json")?;
    match serde_json::from_slice::<serde::de::IgnoredAny>(&json) {
        Ok(_) => Ok((json, written)),
        Err(_) => Err(scratch.cut_short("Yosys's JSON")),
    }
}

/// A box as the user declared it, unless that needs macros or the file is not at hand.
fn declaration(module: &RtlModule) -> Option<String> {
    let place = module.attributes.place()?;
    let (file, first_line) = place.rsplit_once(':')?;
    let file = Some(Path::new(file)).filter(|file| file.is_file())?;
    let text = source_text(file).ok()?;
    let rest = text.splitn(first_line.parse().ok()?, '\n').last()?;
    let is_own = |&start: &usize| {
        let mut words = rest[start..].split(|c: char| c.is_whitespace() || "#(;".contains(c));
        words.next() == Some("module")
            && words.find(|word| !word.is_empty()) == Some(plain(&module.name))
    };
    let start = rest
        .match_indices("module")
        .map(|(start, _)| start)
        .find(is_own)?;
    let (body, _) = rest[start..].split_once("endmodule")?;
    let kind = if module.attributes.is_set("whitebox") {
        "whitebox"
    } else {
        "blackbox"
    };
    (!body.contains('`')).then(|| format!("\n(* {kind} *)\n{body}endmodule\n"))
}
