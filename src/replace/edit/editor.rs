//! Makes the edit, reads it back, and proves it.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::changes;
use super::file::{Change, Edited, SourceFile};
use super::locate::{Text, Variant};
use crate::formats::rtlil::{RtlDesign, plain};
use crate::replace::lift::{Candidate, Candidates};
use crate::replace::{prove, read};
use crate::tools::Scratch;
use crate::tools::sources::Sources;
use crate::tools::verilog::Expanded;
use crate::{Error, Result};

/// The most candidates of a failed edit that are tried one by one. Each try reads the whole design.
const MOST_SINGLE_TRIES: usize = 12;

pub(crate) struct Editor<'a> {
    text: Text<'a>,
    variants: Vec<Variant>,
    sources: &'a Sources,
    scratch: &'a Scratch,
}

impl<'a> Editor<'a> {
    /// Also notes the obstacle of each candidate that the text has no place for.
    pub fn new(
        tree: &'a super::output::Tree,
        (sources, macros): (&'a Sources, &Expanded),
        scratch: &'a Scratch,
        candidates: &mut Candidates,
    ) -> Result<Self> {
        let mut editor = Self {
            text: Text::new(&tree.files, candidates),
            variants: Vec::new(),
            sources,
            scratch,
        };
        if !editor.text.targets.is_empty() {
            match editor.read(&editor.apply(editor.text.probes()), "")? {
                Ok(probed) => {
                    editor.variants = editor.text.variants(candidates.design, &probed, macros)
                }
                Err(fault) => candidates.all.iter_mut().for_each(|own| {
                    own.obstacle = Some(format!(
                        "its expression cannot be told from the text around it ({fault})"
                    ))
                }),
            }
        }
        let changes = changes::of(
            &editor.text,
            &editor.variants,
            candidates,
            &candidates.spliced(),
        );
        for (index, reason) in changes.obstacles {
            let own = &mut candidates.all[index];
            own.obstacle.get_or_insert(
                if own.options.stages > 0 {
                    "an edit cannot move registers"
                } else {
                    reason
                }
                .to_owned(),
            );
        }
        Ok(editor)
    }

    /// The proved edit for candidates that have their modules. If there is none, some of them
    /// with the reason why not.
    pub fn edit(&self, candidates: &Candidates) -> Result<Result<Edited, Vec<(usize, String)>>> {
        let faults = match self.attempt(candidates)? {
            Err(faults) if faults.len() > 1 && faults.len() <= MOST_SINGLE_TRIES => faults,
            outcome => return Ok(outcome),
        };
        let mut culprits = Vec::new();
        for &(index, _) in &faults {
            let mut alone = candidates.clone();
            alone.all = vec![alone.all.swap_remove(index)];
            culprits.extend(
                self.attempt(&alone)?
                    .err()
                    .into_iter()
                    .flatten()
                    .map(|(_, fault)| (index, fault)),
            );
        }
        Ok(Err(if culprits.is_empty() {
            faults
        } else {
            culprits
        }))
    }

    fn attempt(&self, candidates: &Candidates) -> Result<Result<Edited, Vec<(usize, String)>>> {
        if candidates.all.is_empty() {
            return Ok(Ok(Edited::new()));
        }
        let spliced = candidates.spliced();
        let changes = changes::of(&self.text, &self.variants, candidates, &spliced);
        if !changes.obstacles.is_empty() {
            return Ok(Err(changes
                .obstacles
                .into_iter()
                .map(|(index, reason)| (index, reason.to_owned()))
                .collect()));
        }
        let (edited, mut faults) = (self.apply(changes.of_files), BTreeMap::new());
        let kinds = candidates
            .all
            .iter()
            .unique_by(|own| &own.splice.instance.kind);
        let stubs: String = kinds.clone().map(stub).collect();
        let names = kinds
            .map(|own| plain(&own.splice.instance.kind))
            .collect_vec();
        let homes = candidates
            .all
            .iter()
            .map(|own| self.text.home(&candidates.design.modules[own.module]))
            .collect_vec();
        match self.read(&edited, &stubs)? {
            Ok(design) => {
                let pairs = spliced.0.counterparts(&design);
                for (index, module) in spliced.0.modules.iter().enumerate().filter(|(_, module)| {
                    homes.contains(&self.text.home(module)) && !module.is_box()
                }) {
                    let mut others = pairs
                        .iter()
                        .filter(|pair| pair.0 == index)
                        .map(|pair| &design.modules[pair.1])
                        .peekable();
                    let missing = others
                        .peek()
                        .is_none()
                        .then(|| plain(&module.name).to_owned());
                    let difference = missing.or_else(|| {
                        others.find_map(|other| {
                            prove::difference(module, other, &|name| names.contains(&name))
                        })
                    });
                    faults.extend(difference.map(|name| {
                        (
                            self.text.home(module),
                            format!("its edit is not proved to keep {name}"),
                        )
                    }));
                }
            }
            Err(fault) => faults.extend(
                homes
                    .iter()
                    .map(|&home| (home, format!("its edit cannot be read back ({fault})"))),
            ),
        }
        let faults = homes
            .iter()
            .enumerate()
            .filter_map(|(index, home)| Some((index, faults.get(home)?.clone())))
            .collect_vec();
        Ok(if faults.is_empty() {
            Ok(edited)
        } else {
            Err(faults)
        })
    }

    fn apply(&self, changes: BTreeMap<usize, Vec<Change>>) -> Edited {
        changes
            .into_iter()
            .map(|(file, changes)| (file, self.text.files[file].changed(changes)))
            .collect()
    }

    /// The design of the `edited` sources and `more` Verilog, or why the reader refuses it.
    fn read(&self, edited: &Edited, more: &str) -> Result<Result<RtlDesign, String>> {
        let mut sources = self.sources.clone();
        let path = |file: &SourceFile| file.canonical.clone();
        sources.edited.extend(
            edited
                .iter()
                .map(|(&file, bytes)| (path(&self.text.files[file]), bytes.clone())),
        );
        self.scratch.write("stubs.v", more.as_bytes())?;
        sources
            .files
            .extend((!more.is_empty()).then(|| self.scratch.path("stubs.v")));
        match read::design(&sources, false, self.scratch) {
            Err(Error::Input(fault) | Error::Tool(fault)) if !fault.contains("--timeout") => {
                Ok(Err(fault.lines().last().unwrap_or_default().to_owned()))
            }
            read => Ok(Ok(read?.0)),
        }
    }
}

/// The ports of a candidate's module.
fn stub(candidate: &Candidate) -> String {
    let ports = [
        ("input", candidate.formula.inputs()),
        ("output", candidate.formula.outputs()),
    ];
    let mut ports = ports.iter().flat_map(|(direction, buses)| {
        buses
            .iter()
            .map(move |bus| format!("{direction} wire [{}:0] {}", bus.width - 1, bus.name))
    });
    format!(
        "(* blackbox *) module {} ({}); endmodule\n",
        plain(&candidate.splice.instance.kind),
        ports.join(", ")
    )
}
