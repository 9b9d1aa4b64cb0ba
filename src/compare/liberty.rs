//! Holds the baseline to the cells that our own mapper may use, and shows it the adder cell.

use askama::Template;

use crate::Result;
use crate::formats::render;
use crate::netlist::{Form, Instance};
use crate::targets::cells::{Conditions, Detail, Library};
use crate::tools::scratch::Scratch;
use crate::tools::yosys::LIBERTY;

#[derive(Template)]
#[template(path = "adders.v", escape = "none")]
struct AdderMap {
    cell: Instance,
    /// Which of the two outputs is the sum.
    sum: usize,
}

/// Writes `usable.lib` of the allowed cells, `cells.lib` of those and the driver, and `adders.v`
/// if the library has a full adder. Returns whether it has.
pub(super) fn write_library(
    scratch: &Scratch,
    library: &Library,
    dont_use: &[String],
    conditions: &Conditions,
) -> Result<bool> {
    let allowed = library.allowed_names(dont_use)?;
    let names = || allowed.iter().copied();
    let detail = match conditions.wire_ff {
        Some(_) => Detail::TimingWithoutWires,
        None => Detail::Timing,
    };
    scratch.write("usable.lib", library.excerpt(names(), detail).as_bytes())?;
    let all = library.excerpt(names().chain(conditions.driver.as_deref()), detail);
    scratch.write(LIBERTY, all.as_bytes())?;

    let adders = names().filter_map(|name| Some((library.area(name)?, full_adder(library, name)?)));
    let Some((_, adder)) = adders.min_by(|x, y| x.0.total_cmp(&y.0)) else {
        return Ok(false);
    };
    scratch.fill("adders.v", |out| render(&adder, out))?;
    Ok(true)
}

fn full_adder(library: &Library, name: &str) -> Option<AdderMap> {
    let kind = library
        .model(name)
        .filter(|kind| kind.input_count() == 3 && !kind.is_register())?;
    let tables = kind.function.simulate(&[0xaa, 0xcc, 0xf0]);
    let sum = match tables.iter().map(|table| table & 0xff).collect::<Vec<_>>()[..] {
        [0x96, 0xe8] => 0,
        [0xe8, 0x96] => 1,
        _ => return None,
    };
    let Form::Instance(cell) = kind.form else {
        return None;
    };
    let names = cell
        .inputs
        .iter()
        .chain(&cell.outputs)
        .chain([&cell.module]);
    let is_plain = names
        .flat_map(|name| name.chars())
        .all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_plain.then_some(AdderMap { cell, sum })
}
