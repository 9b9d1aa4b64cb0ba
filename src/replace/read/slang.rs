//! Makes what `read_slang` gives look like what Yosys's own reader gives.

use rustc_hash::FxHashMap;

use crate::formats::rtlil::{RtlDesign, RtlModule, plain};

/// slang makes a module such as `lane$top.u2` for each instance. Those with equal contents become
/// one, whose name starts with `$` as a derived module's does.
pub(super) fn merge_equal_modules(design: &mut RtlDesign) {
    let (mut by_contents, mut names) =
        (FxHashMap::default(), FxHashMap::<String, String>::default());
    for index in design.top_down().into_iter().rev() {
        let module = &mut design.modules[index];
        for cell in &mut module.cells {
            names
                .get(&cell.kind)
                .inspect(|name| cell.kind.clone_from(name));
        }
        let Some((source_name, _)) = plain(&module.name).split_once('$') else {
            continue;
        };
        module
            .attributes
            .set("hdlname", format!("\"{source_name}\""));
        let old = std::mem::take(&mut module.name);
        let contents = module.to_string();
        module.name = format!("${}", plain(&old));
        names.insert(
            old,
            by_contents
                .entry(contents)
                .or_insert(module.name.clone())
                .clone(),
        );
    }
    // Nothing holds the others now, so they would pass for tops.
    let is_merged = |module: &RtlModule| {
        module.name.starts_with('$') && !by_contents.values().any(|name| *name == module.name)
    };
    design.modules.retain(|module| !is_merged(module));
}
