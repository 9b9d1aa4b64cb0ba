//! Which module holds which, and plain names for the modules that Yosys derived.

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rtlil::{RtlDesign, RtlModule, plain};
use crate::netlist::order::post_order;

/// The most characters of the top's name in that of a new module. Some tools stop at 128 in all.
const LONGEST_STEM: usize = 60;

/// The name in the source of a module, which Yosys may have derived for some parameters.
pub(crate) fn source_name(module: &RtlModule) -> String {
    let derived = module.name.strip_prefix("$paramod");
    let derived = derived.and_then(|rest| rest.split('\\').nth(1));
    let recorded = module.attributes.text("hdlname");
    plain(derived.or(recorded.as_deref()).unwrap_or(&module.name)).to_owned()
}

impl RtlDesign {
    pub fn indices(&self) -> FxHashMap<&str, usize> {
        (self.modules.iter().map(|module| &*module.name))
            .zip(0..)
            .collect()
    }

    /// The modules that no other holds, but for boxes, and for those that only stand for their
    /// default parameters.
    pub fn tops(&self) -> Vec<usize> {
        let cells = self.modules.iter().flat_map(|module| &module.cells);
        let held: FxHashSet<_> = cells.map(|cell| &cell.kind).collect();
        let held_modules = self
            .modules
            .iter()
            .filter(|module| held.contains(&module.name));
        let held: FxHashSet<_> = held_modules.map(source_name).collect();
        let is_top = |module: &RtlModule| {
            !module.is_box()
                && (module.attributes.is_set("top") || !held.contains(&source_name(module)))
        };
        (0..self.modules.len())
            .filter(|&index| is_top(&self.modules[index]))
            .collect()
    }

    /// The tops and all below them, each after every module that holds it.
    pub fn top_down(&self) -> Vec<usize> {
        let indices = self.indices();
        let held = |index: usize| {
            let cells = self.modules[index].cells.iter();
            cells.filter_map(|cell| indices.get(&*cell.kind).copied())
        };
        let mut order = post_order(self.modules.len(), self.tops().into_iter().rev(), held);
        order.reverse();
        order
    }

    /// Each module beside those that stand at its places in `other`, which is read from nearly the same sources.
    pub fn counterparts(&self, other: &Self) -> Vec<(usize, usize)> {
        let [own_tops, other_tops] = [self, other].map(|design| {
            design
                .tops()
                .into_iter()
                .sorted_by_key(|&top| source_name(&design.modules[top]))
        });
        let (mut pairs, indices) = (
            IndexSet::<_>::from_iter(own_tops.zip(other_tops)),
            [self.indices(), other.indices()],
        );
        let mut next = 0;
        while let Some(&(x, y)) = pairs.get_index(next) {
            let [own, others] = [
                (&self.modules[x], &indices[0]),
                (&other.modules[y], &indices[1]),
            ]
            .map(|(module, indices)| {
                let module = module.with_ranked_blocks();
                let cells = module
                    .cells
                    .into_iter()
                    .sorted_by(|x, y| x.name.cmp(&y.name));
                cells
                    .filter_map(|cell| Some((cell.name, *indices.get(&*cell.kind)?)))
                    .collect::<IndexMap<_, _>>()
            });
            pairs.extend(
                own.iter()
                    .filter_map(|(name, &x)| Some((x, *others.get(name)?))),
            );
            next += 1;
        }
        pairs.into_iter().collect()
    }

    /// Drops the modules that no top holds, and names `$paramod\fir\N=4` as `fir` or `fir_2`.
    pub fn tidy(&mut self) {
        let used: FxHashSet<_> = self.top_down().into_iter().collect();
        let mut indices = 0..;
        self.modules
            .retain(|_| indices.next().is_some_and(|index| used.contains(&index)));
        for index in 0..self.modules.len() {
            if self.modules[index].name.starts_with('$') {
                let name = self.fresh_name(&source_name(&self.modules[index]));
                self.rename(index, &name);
            }
        }
    }

    /// `wanted`, with a number after it if a module, defined or not, has that name.
    pub fn fresh_name(&self, wanted: &str) -> String {
        let cells = self.modules.iter().flat_map(|module| &module.cells);
        let defined = self.modules.iter().map(|module| plain(&module.name));
        let taken: FxHashSet<_> = defined.chain(cells.map(|cell| plain(&cell.kind))).collect();
        fresh(wanted, |name| taken.contains(name))
    }

    /// It starts with the top's name, so that designs that were replaced apart can be read together.
    pub fn new_module_name(&self, number: usize) -> String {
        let top = self
            .tops()
            .first()
            .map_or("", |&top| plain(&self.modules[top].name));
        let stem = top
            .chars()
            .skip_while(|c| !c.is_ascii_alphabetic())
            .take(LONGEST_STEM);
        let stem: String = stem
            .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
            .chain(['_'])
            .collect();
        self.fresh_name(format!("{stem}mulsmith{number}").trim_start_matches('_'))
    }

    /// Gives the first top this name, which any other module gives up.
    pub fn name_top(&mut self, name: &str) {
        let Some(&top) = self.tops().first() else {
            return;
        };
        if let Some(holder) = self
            .modules
            .iter()
            .position(|module| plain(&module.name) == name)
        {
            self.rename(holder, &self.fresh_name(name));
        }
        self.rename(top, name);
    }

    pub fn rename(&mut self, index: usize, name: &str) {
        let new = format!("\\{name}");
        let old = std::mem::replace(&mut self.modules[index].name, new.clone());
        let cells = self.modules.iter_mut().flat_map(|module| &mut module.cells);
        cells
            .filter(|cell| cell.kind == old)
            .for_each(|cell| cell.kind.clone_from(&new));
    }
}

impl RtlModule {
    /// A copy whose unnamed generate blocks are numbered without gaps. A new block between them
    /// then changes no name.
    pub fn with_ranked_blocks(&self) -> Self {
        let number = |part: &str| {
            part.strip_prefix("genblk")?
                .split('[')
                .next()?
                .parse::<u32>()
                .ok()
        };
        let parts = self
            .names()
            .flat_map(|name| plain(name).split('.').enumerate());
        let numbers = parts
            .filter_map(|(depth, part)| Some((depth, number(part)?)))
            .sorted()
            .dedup()
            .collect_vec();
        let ranked = |(depth, part): (usize, &str)| match number(part) {
            Some(own) => part.replacen(
                &own.to_string(),
                &numbers
                    .partition_point(|&other| other < (depth, own))
                    .to_string(),
                1,
            ),
            None => part.to_owned(),
        };
        let rename = |name: &str| {
            format!(
                "\\{}",
                plain(name).split('.').enumerate().map(ranked).join(".")
            )
        };
        let mut module = self.clone();
        for cell in &mut module.cells {
            cell.name = rename(&cell.name);
            cell.parameters
                .text("MEMID")
                .inspect(|name| cell.parameters.set("MEMID", rename(name)));
        }
        module
            .wires
            .iter_mut()
            .for_each(|wire| wire.name = rename(&wire.name));
        module
    }
}

/// `wanted`, or the first of `wanted_2`, `wanted_3`, ... that is free.
pub(crate) fn fresh(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{wanted}_{number}"));
    let mut names = [wanted.to_owned()].into_iter().chain(numbered);
    names.find(|name| !is_taken(name)).unwrap_or_default()
}
