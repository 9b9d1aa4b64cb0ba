//! What a module's parents tell about it.

use rustc_hash::FxHashSet;

use super::marks::{SKIP, SkipList, mark_in};
use crate::formats::rtlil::{BitGraph, RtlBit, RtlDesign, plain};
use crate::replace::design::source_name;

/// How a module is used.
#[derive(Clone, Default)]
pub(crate) struct Usage {
    /// How many copies the whole design has.
    pub copies: u64,
    pub has_parent: bool,
    /// The port bits that some instance ties to a constant.
    pub tied: FxHashSet<RtlBit>,
    /// The attribute of the module, or of an instance at or above it.
    pub mark: Option<String>,
}

impl Usage {
    /// One for each module.
    pub fn all(design: &RtlDesign, skip: &SkipList) -> Vec<Self> {
        let indices = design.indices();
        let mut usages = vec![Usage::default(); design.modules.len()];
        for index in design.top_down() {
            let (module, usage) = (&design.modules[index], &mut usages[index]);
            let is_listed = skip.has(plain(&module.name)) | skip.has(&source_name(module));
            usage.copies = usage.copies.max(1);
            usage.inherit(mark_in(&module.attributes));
            usage.inherit(is_listed.then(|| SKIP.to_owned()));

            let (graph, parent) = (BitGraph::new(module), usage.clone());
            for cell in &module.cells {
                let Some(&child) = indices.get(&*cell.kind) else {
                    continue;
                };
                let usage = &mut usages[child];
                usage.copies = usage.copies.saturating_add(parent.copies);
                usage.has_parent = true;
                usage.inherit(parent.mark.clone());
                usage.inherit(mark_in(&cell.attributes));
                usage.inherit(skip.has(plain(&cell.name)).then(|| SKIP.to_owned()));
                let ports = design.modules[child].wires.iter().enumerate();
                for (port, wire) in ports.filter(|(_, wire)| wire.is("input")) {
                    for (&net, position) in
                        cell.pin(plain(&wire.name)).iter().zip(0..wire.width as u32)
                    {
                        let source = graph.source(net, |_| false);
                        let is_tied = source.is_constant() || parent.tied.contains(&source);
                        usage
                            .tied
                            .extend(is_tied.then_some(RtlBit::Wire(port as u32, position)));
                    }
                }
            }
        }
        usages
    }

    /// A nearer mark replaces a farther one, but nothing replaces [`SKIP`].
    fn inherit(&mut self, mark: Option<String>) {
        if let Some(mark) = mark.filter(|_| self.mark.as_deref() != Some(SKIP)) {
            self.mark = Some(mark);
        }
    }
}
