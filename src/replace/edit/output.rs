//! The edited sources as a folder, or as a diff.

use std::fs;
use std::path::{Component, Path, PathBuf};

use itertools::{Itertools, chain};

use super::file::{Edited, SourceFile};
use crate::formats::{Bundle, PendingFile};
use crate::tools::sources::Sources;
use crate::{Error, Result, text};

/// A file's path below the root, and its old and new bytes.
type Entry<'t> = (PathBuf, Option<&'t [u8]>, Vec<u8>);

const LIST: &str = "files.f";

/// Where an edit goes. Either may be left out.
#[derive(Clone, Default)]
pub(crate) struct Destinations {
    pub folder: Option<PathBuf>,
    pub diff: Option<PathBuf>,
}

/// Every file that the design reads, below one folder.
pub(crate) struct Tree {
    pub(super) files: Vec<SourceFile>,
    /// The working folder if it holds them all, and else the innermost one that does.
    root: PathBuf,
    /// The file of modules from an earlier run, if it is among them.
    earlier: Option<usize>,
}

impl Tree {
    pub fn open(sources: &Sources) -> Result<Self> {
        let files: Vec<_> = sources
            .all_files()
            .iter()
            .map(|path| SourceFile::open(path))
            .try_collect()?;
        let earlier = files
            .iter()
            .position(|file| Bundle::is_one(&file.text.replace('\r', "")));
        let paths = files.iter().map(|file| whole(&file.path)).collect_vec();
        let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
        let (here, first) = (
            whole(Path::new(".")),
            paths.first().cloned().unwrap_or_default(),
        );
        let mut folders = chain!(
            earlier.and_then(|file| paths[file].parent()),
            [&*here],
            first.ancestors().skip(1)
        );
        let root = folders
            .find(holds_all)
            .ok_or_else(|| Error::input("the sources lie on several drives; copy them to one"))?
            .to_owned();
        Ok(Self {
            files,
            root,
            earlier,
        })
    }

    /// The modules of an earlier run, or none yet.
    pub fn bundle(&self) -> Result<Bundle> {
        let Some(file) = self.earlier.map(|file| &self.files[file]) else {
            let timescale = self
                .files
                .iter()
                .filter(|file| !file.code.is_empty())
                .find_map(|file| Bundle::timescale_in(&file.text));
            return Ok(Bundle {
                timescale,
                ..Bundle::default()
            });
        };
        let text = text::tidy(file.text.clone());
        let bundle = Bundle::parse(&text)
            .ok()
            .filter(|bundle| bundle.matches(&text));
        bundle.ok_or_else(|| Error::input(format!("{} is not as this version of mulsmith writes it; start from the sources without it", file.path.display())))
    }

    pub fn has_earlier_modules(&self) -> bool {
        self.earlier.is_some()
    }

    /// The paths of the sources that an edit changes.
    pub fn changed(&self, edited: &Edited) -> Vec<String> {
        edited
            .keys()
            .map(|&file| self.files[file].path.display().to_string())
            .collect()
    }

    /// Refuses what would overwrite one of the `inputs`, or lead out of the folder.
    pub fn confirm(&self, to: &Destinations, inputs: &[PathBuf]) -> Result<()> {
        let names = self
            .entries(&Edited::new(), &Bundle::default())
            .into_iter()
            .map(|entry| entry.0)
            .chain([LIST.into()])
            .collect_vec();
        if let Some(name) = names
            .iter()
            .duplicates()
            .next()
            .filter(|name| to.folder.is_some() || !name.ends_with(LIST))
        {
            return Err(Error::input(format!(
                "a source is named {}, as a file of the output is; rename it",
                name.display()
            )));
        }
        let folder = to.folder.as_deref().unwrap_or(Path::new(""));
        let paths = names
            .iter()
            .filter(|_| to.folder.is_some())
            .map(|name| folder.join(name))
            .collect_vec();
        let mut inside = paths
            .iter()
            .flat_map(|path| path.ancestors().take_while(|&own| own != folder));
        if let Some(link) = inside.find(|path| path.is_symlink()) {
            return Err(Error::input(format!(
                "{} is a link, which may lead out of the output folder; remove it",
                link.display()
            )));
        }
        PendingFile::protect(
            inputs,
            &Vec::from_iter(paths.into_iter().chain(to.diff.clone())),
        )
    }

    /// No file takes its place until all are written.
    pub fn write_folder(
        &self,
        folder: &Path,
        sources: &Sources,
        edited: &Edited,
        bundle: &Bundle,
    ) -> Result<()> {
        let entries = self
            .entries(edited, bundle)
            .into_iter()
            .map(|(name, _, new)| (name, new));
        let mut pending = Vec::new();
        for (name, bytes) in entries.chain([(LIST.into(), self.list(sources).into_bytes())]) {
            let path = folder.join(name);
            let parent = path.parent().unwrap_or(folder);
            fs::create_dir_all(parent)
                .map_err(|error| Error::io(format!("cannot make {}", parent.display()), error))?;
            if fs::read(&path).is_ok_and(|old| old == bytes) {
                continue;
            }
            pending.push(PendingFile::create(&path)?);
            pending
                .last_mut()
                .into_iter()
                .try_for_each(|file| file.fill(|out| out.write_all(&bytes)))?;
        }
        pending.into_iter().try_for_each(PendingFile::commit)
    }

    /// Its paths start in the working folder, unless a source lies outside that.
    pub fn diff(&self, edited: &Edited, bundle: &Bundle) -> Vec<u8> {
        let way = self
            .root
            .strip_prefix(whole(Path::new(".")))
            .unwrap_or(Path::new(""));
        let mut diff = Vec::new();
        for (name, old, new) in self
            .entries(edited, bundle)
            .into_iter()
            .filter(|(_, old, new)| !edited.is_empty() && *old != Some(new))
        {
            let [before, after] =
                ["a", "b"].map(|side| in_diff(&Path::new(side).join(way).join(&name)));
            let (mode, from) = if old.is_some() {
                ("", &*before)
            } else {
                ("new file mode 100644\n", "/dev/null")
            };
            diff.extend(
                format!("diff --git {before} {after}\n{mode}--- {from}\n+++ {after}\n").bytes(),
            );
            let patch = diffy::create_patch_bytes(old.unwrap_or_default(), &new).to_bytes();
            diff.extend(
                patch
                    .splitn(3, |&byte| byte == b'\n')
                    .last()
                    .unwrap_or_default(),
            );
        }
        diff
    }

    /// Each file of the result.
    fn entries(&self, edited: &Edited, bundle: &Bundle) -> Vec<Entry<'_>> {
        let modules = bundle.text().into_bytes();
        let entries = self.files.iter().enumerate().map(|(index, file)| {
            let new = if Some(index) == self.earlier && !edited.is_empty() {
                &modules
            } else {
                edited.get(&index).unwrap_or(&file.bytes)
            };
            (
                self.below_root(&file.path),
                Some(&file.bytes[..]),
                new.clone(),
            )
        });
        let new = self
            .earlier
            .is_none()
            .then(|| (Bundle::NAME.into(), None, modules.clone()));
        entries
            .unique_by(|entry| entry.0.clone())
            .chain(new)
            .collect()
    }

    /// A file list whose paths start in its own folder.
    fn list(&self, sources: &Sources) -> String {
        let quoted = |text: String| {
            if text.contains(char::is_whitespace) {
                format!("\"{text}\"\n")
            } else {
                text + "\n"
            }
        };
        let name = |path: &PathBuf| {
            Some(self.below_root(path).display().to_string())
                .filter(|name| !name.is_empty())
                .unwrap_or(".".into())
        };
        let has_files = |folder: &&PathBuf| {
            whole(folder).starts_with(&self.root)
                && self
                    .files
                    .iter()
                    .any(|file| whole(&file.path).starts_with(whole(folder)))
        };
        chain!(
            sources
                .include_folders
                .iter()
                .filter(has_files)
                .map(|folder| quoted(format!("+incdir+{}", name(folder)))),
            sources
                .defines
                .iter()
                .map(|(name, text)| quoted(format!("+define+{name}={text}"))),
            sources.files.iter().map(name).map(quoted),
            self.earlier
                .is_none()
                .then(|| quoted(Bundle::NAME.to_owned())),
            sources
                .libraries
                .iter()
                .map(|file| format!("-v {}", quoted(name(file)))),
        )
        .collect()
    }

    fn below_root(&self, path: &Path) -> PathBuf {
        whole(path)
            .strip_prefix(&self.root)
            .unwrap_or(Path::new(""))
            .to_owned()
    }
}

/// An absolute path without `..`, in which links stay as they are.
fn whole(path: &Path) -> PathBuf {
    let mut whole = PathBuf::new();
    for part in std::path::absolute(path)
        .unwrap_or(path.to_owned())
        .components()
    {
        if part == Component::ParentDir {
            whole.pop();
        } else {
            whole.push(part);
        }
    }
    whole
}

/// A path as git writes it: in quotes and with octal escapes, unless it is plain.
fn in_diff(path: &Path) -> String {
    let bytes = path
        .iter()
        .map(|part| part.as_encoded_bytes())
        .collect_vec()
        .join(&b'/');
    let escaped = |&byte: &u8| {
        if byte.is_ascii_graphic() && !b"\"\\".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("\\{byte:03o}")
        }
    };
    let text: String = bytes.iter().map(escaped).collect();
    if text.contains('\\') {
        format!("\"{text}\"")
    } else {
        text
    }
}
