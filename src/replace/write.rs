//! Has Yosys write the spliced design.

use std::path::Path;

use super::parse;
use super::rtlil::{RtlBit, RtlDesign, RtlModule, RtlWire, plain, runs};
use super::sources::{Language, source_text};
use crate::Result;
use crate::harness::{Scratch, yosys};

/// The design without the wires that nothing uses any more, and how many bits are read but undriven.
pub(super) fn cleaned(
    scratch: &Scratch,
    design: &RtlDesign,
    modules: &str,
) -> Result<(RtlDesign, usize)> {
    scratch.write("modules.v", modules.as_bytes())?;
    // Yosys must know the ports of the new modules, which are then dropped again.
    let commands = "read_verilog -lib -setattr mulsmith_new modules.v\nopt_clean\ncheck";
    let (mut design, log) = parse::after_yosys(scratch, design, commands)?;
    design
        .modules
        .retain(|module| !module.attributes.is_set("mulsmith_new"));
    Ok((design, log.matches("is used but has no driver").count()))
}

/// The file, with the Verilog of the new `modules` in it. Remarks go to `notes`.
pub(super) fn text(
    scratch: &Scratch,
    mut design: RtlDesign,
    modules: &str,
    language: Language,
    notes: &mut Vec<String>,
) -> Result<Vec<u8>> {
    let mut boxes = String::new();
    let write = match language {
        Language::Rtlil => "read_verilog modules.v\nproc\nwrite_rtlil",
        Language::Json => "read_verilog modules.v\nproc\nwrite_json",
        Language::Verilog | Language::SystemVerilog => "write_verilog",
    };
    let is_verilog = language.is_verilog();
    design.modules.retain(|module| {
        let source = (module.is_box() && is_verilog).then(|| declaration(module)).flatten();
        // Yosys writes a box with the widths of its defaults, and in Verilog without parameters.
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
        design
            .modules
            .iter_mut()
            .for_each(read_signed_wires_as_unsigned);
    }
    scratch.write("spliced.il", design.to_string().as_bytes())?;
    scratch.write("modules.v", modules.as_bytes())?;
    let write_boxes = if is_verilog {
        "write_verilog -blackboxes boxes.v"
    } else {
        ""
    };
    let script = [
        "read_rtlil spliced.il",
        &format!("{write} written"),
        write_boxes,
    ];
    let run = yosys::run(scratch, "write", &script)?.succeeded()?;
    let written = scratch.result(&run, "written")?;
    if !is_verilog {
        return Ok(written);
    }
    let stubs = scratch.result(&run, "boxes.v")?;
    let stubs = String::from_utf8_lossy(&stubs);
    let stubs = stubs.split_once("*/").map_or("", |(_banner, stubs)| stubs);
    let written = with_signed_ports(&(String::from_utf8_lossy(&written) + stubs), &design);
    Ok([&written, &boxes, modules].concat().into_bytes())
}

/// A box as the user declared it, unless that needs macros or the file is not at hand.
fn declaration(module: &RtlModule) -> Option<String> {
    let place = module.attributes.text("src")?;
    let (file, position) = place.rsplit_once(':')?;
    let first_line: usize = position.split('.').next()?.parse().ok()?;
    let file = Some(Path::new(file)).filter(|file| file.is_file())?;
    let text = source_text(file).ok()?;
    let rest = text.splitn(first_line, '\n').last()?;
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

/// Yosys writes an unsigned operation without casts, so a wire that is declared `signed` would
/// change its meaning. Such operations get an unsigned copy of the wire.
fn read_signed_wires_as_unsigned(module: &mut RtlModule) {
    let mut copies: Vec<(u32, Vec<RtlBit>)> = Vec::new();
    for cell in module.cells.iter_mut().filter(|cell| !cell.is_instance()) {
        let is_selection = cell.kind.ends_with("mux");
        for (pin, bits) in &mut cell.pins {
            let is_number =
                matches!(plain(pin), "A" | "B") && !is_selection || pin.ends_with("ADDR");
            if !is_number || cell.parameters.is_set(&format!("{}_SIGNED", plain(pin))) {
                continue;
            }
            let unsigned = |run: &[RtlBit]| match run[0] {
                RtlBit::Wire(wire, 0)
                    if module.wires[wire as usize].is("signed")
                        && module.wires[wire as usize].width == run.len() =>
                {
                    if copies.iter().all(|&(known, _)| known != wire) {
                        let copy = RtlBit::of_wire(module.wires.len(), run.len());
                        module.wires.push(RtlWire::new(
                            format!("$mulsmith$unsigned{wire}"),
                            run.len(),
                            "",
                        ));
                        module.connections.push((copy.clone(), run.to_vec()));
                        copies.push((wire, copy));
                    }
                    copies
                        .iter()
                        .filter(|&&(known, _)| known == wire)
                        .flat_map(|(_, copy)| copy.clone())
                        .collect()
                }
                _ => run.to_vec(),
            };
            *bits = runs(bits).flat_map(unsigned).collect();
        }
    }
}

/// Yosys 0.23 leaves `signed` out of every declaration.
fn with_signed_ports(verilog: &str, design: &RtlDesign) -> String {
    let (mut text, mut module) = (String::new(), None);
    for line in verilog.split_inclusive('\n') {
        if let Some(rest) = line.strip_prefix("module ") {
            let escaped = rest
                .strip_prefix('\\')
                .and_then(|rest| rest.split(' ').next());
            let name = escaped.or_else(|| rest.split('(').next());
            module = design
                .modules
                .iter()
                .find(|module| Some(plain(&module.name)) == name);
        }
        let (keyword, rest) = line
            .strip_prefix("  ")
            .and_then(|line| line.split_once(' '))
            .unwrap_or_default();
        let is_signed_port = || {
            let name = rest
                .split_whitespace()
                .find(|word| !word.starts_with('['))
                .unwrap_or_default();
            let name = name
                .strip_prefix('\\')
                .unwrap_or(name.trim_end_matches(';'));
            let mut wires = module.iter().flat_map(|module| &module.wires);
            wires.any(|wire| plain(&wire.name) == name && wire.is_port() && wire.is("signed"))
        };
        match keyword {
            "input" | "output" | "inout" | "wire" | "reg" if is_signed_port() => {
                text.extend(["  ", keyword, " signed ", rest])
            }
            _ => text += line,
        }
    }
    text
}
