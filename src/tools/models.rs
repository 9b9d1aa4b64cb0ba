//! Verilog models of cells, from Yosys: its own for FPGA primitives, and those that it derives from
//! a Liberty file. Only the models in use are written, as no tool reads all the others.

use std::collections::{BTreeMap, BTreeSet};

use super::cells::Cells;
use super::scratch::Scratch;
use super::verilog::SourceOutline;
use super::yosys::{self, LIBERTY, READ_LIBERTY};
use crate::Result;
use crate::targets::cells::{Detail, Library};
use crate::targets::fpga::{FAMILIES, Family};

/// The models' name in a scratch folder.
pub(crate) const FILE: &str = "models.v";

/// Icarus cannot parse a port with a default value.
const ICARUS_DEFINES: &str = "-D__ICARUS__ -DNO_ICE40_DEFAULT_ASSIGNMENTS";

/// Writes the Liberty file, with no cell but the named ones, so that no other can break a tool.
pub(crate) fn write_liberty<'a>(
    scratch: &Scratch,
    library: &Library,
    names: impl IntoIterator<Item = &'a str>,
) -> Result<()> {
    scratch.write(LIBERTY, library.excerpt(names, Detail::Logic).as_bytes())
}

/// Writes the models of the named cells. A library's must be in the Liberty file.
pub(crate) fn write_for_icarus(
    scratch: &Scratch,
    cells: &Cells,
    names: BTreeSet<&str>,
) -> Result<()> {
    let text = match cells.family() {
        Some(family) => primitives(scratch, family, ICARUS_DEFINES)?,
        None => {
            let read = format!("{READ_LIBERTY} {LIBERTY}");
            let commands = [&read, "write_verilog -noattr all_models.v"];
            let run = yosys::run(scratch, "models", &commands)?.succeeded()?;
            String::from_utf8_lossy(&scratch.result(&run, "all_models.v")?).into_owned()
        }
    };
    scratch.write(FILE, SourceOutline::new(&text).extract(names).as_bytes())
}

/// The families, from the one that knows the most of these modules by name.
pub(crate) fn likely_families<'a>(
    modules: impl Iterator<Item = &'a str> + Clone,
) -> Vec<&'static dyn Family> {
    let mut families = FAMILIES.to_vec();
    families.retain(|family| family.yosys().is_some());
    families.sort_by_cached_key(|family| {
        let unknown = modules
            .clone()
            .filter(|module| family.resource(module).is_none());
        unknown.count()
    });
    families
}

/// Finds the family that has all these modules with these pins, and writes their models for Yosys.
/// Names alone do not tell, as three families have a `LUT4`. Without such a family, it gives the
/// modules that the nearest one lacks.
pub(crate) fn write_for_any_family<'a>(
    scratch: &Scratch,
    modules: &'a BTreeMap<String, BTreeSet<String>>,
) -> Result<Result<&'static dyn Family, Vec<&'a str>>> {
    let names = modules.keys().map(String::as_str);
    let mut fewest: Vec<_> = names.clone().collect();
    for family in likely_families(names.clone()) {
        let text = primitives(scratch, family, "")?;
        let outline = SourceOutline::new(&text);
        let fits = |name: &str| {
            let has_pins = |unit| modules[name].iter().all(|pin| outline.mentions(unit, pin));
            outline.find(name).is_some_and(has_pins)
        };
        let lacking: Vec<_> = names.clone().filter(|name| !fits(name)).collect();
        if lacking.is_empty() {
            scratch.write(FILE, outline.extract(names).as_bytes())?;
            return Ok(Ok(family));
        }
        fewest = std::cmp::min_by_key(fewest, lacking, Vec::len);
    }
    Ok(Err(fewest))
}

/// Our models of a family's primitives, and then Yosys's. Only Yosys knows where its files are,
/// and under YoWASP nothing else can open them.
fn primitives(scratch: &Scratch, family: &dyn Family, defines: &str) -> Result<String> {
    let Some(flow) = family.yosys() else {
        return Ok(String::new());
    };
    let dump = format!(
        "read_verilog -defer -nooverwrite -ppdump {defines} {}",
        flow.models
    );
    let run = yosys::run(scratch, "models", &[&dump])?.succeeded()?;
    let text = run.log.split_once("-- Verilog code after preprocessor --");
    let text = text.and_then(|(_, rest)| rest.split_once("-- END OF DUMP --"));
    let (text, _) = text.ok_or_else(|| run.failure("did not print its cell models"))?;
    Ok([flow.own_models, text].join("\n"))
}
