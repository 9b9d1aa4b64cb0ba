//! What a module's parents tell about it.

use rustc_hash::FxHashSet;

use super::marks::{ATTRIBUTE, SKIP, SkipList};
use crate::replace::design::{ModuleNets, RtlBit, RtlDesign, plain, source_name};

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
            usage.inherit(module.attributes.text(ATTRIBUTE));
            usage.inherit(is_listed.then(|| SKIP.to_owned()));

            let (nets, parent) = (ModuleNets::new(module), usage.clone());
            let tied: FxHashSet<_> = parent.tied.iter().map(|&bit| nets.net(bit)).collect();
            for cell in &module.cells {
                let Some(&child) = indices.get(&*cell.kind) else {
                    continue;
                };
                let usage = &mut usages[child];
                usage.copies = usage.copies.saturating_add(parent.copies);
                usage.has_parent = true;
                usage.inherit(parent.mark.clone());
                usage.inherit(cell.attributes.text(ATTRIBUTE));
                usage.inherit(skip.has(plain(&cell.name)).then(|| SKIP.to_owned()));
                for (port, wire) in design.modules[child]
                    .wires
                    .iter()
                    .enumerate()
                    .filter(|(_, w)| w.is("input"))
                {
                    let bits = RtlBit::of_wire(port, wire.width).into_iter();
                    let pairs = bits.zip(nets.of(cell.pin(plain(&wire.name))));
                    let constant = pairs.filter(|(_, net)| net.is_constant() || tied.contains(net));
                    usage.tied.extend(constant.map(|(bit, _)| bit));
                }
            }
        }
        usages
    }

    /// A nearer mark replaces a farther one, but nothing replaces [`SKIP`].
    fn inherit(&mut self, mark: Option<String>) {
        if let Some(mark) = mark.filter(|_| self.mark.as_deref() != Some(SKIP)) {
            self.mark = Some(mark.trim().to_owned());
        }
    }
}
