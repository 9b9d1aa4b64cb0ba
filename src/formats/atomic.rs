//! Files that appear whole or not at all, and never in the place of an input.
//!
//! `tempfile` does the renaming. The crate `atomic-write-file` would replace a symbolic link, and
//! `same-file` can compare only files that exist and can be read.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::interrupt::{self, Leftover, Listed};
use crate::{Error, Result};

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// A file that takes its place on [`commit`](Self::commit). Dropping it changes nothing on disk.
pub(crate) struct PendingFile {
    path: PathBuf,
    place: Destination,
}

enum Destination {
    /// A temporary file, and the path that it will be renamed to.
    Beside((NamedTempFile, Listed), PathBuf),
    /// A device, a pipe or a file that the caller holds open, which renaming would destroy.
    Stream(File),
}

impl PendingFile {
    /// The name of an output that goes to standard output.
    pub const STANDARD: &str = "-";

    /// Refuses outputs that would overwrite an input or each other, by whatever name or link.
    /// Call this before any work is done.
    pub fn protect(inputs: &[impl AsRef<Path>], outputs: &[impl AsRef<Path>]) -> Result<()> {
        let inputs = inputs.iter().map(AsRef::as_ref);
        let identified = |path| Some((FileIdentity::of(path)?, "input", path));
        let mut taken: Vec<_> = inputs.filter_map(identified).collect();
        for output in outputs.iter().map(AsRef::as_ref) {
            let output = match output == Path::new(Self::STANDARD) {
                true => Path::new("/dev/stdout"),
                false => output,
            };
            let Some(identity) = FileIdentity::of(output) else {
                continue;
            };
            if let Some((_, role, other)) = taken.iter().find(|(known, ..)| *known == identity) {
                let (output, other) = (output.display(), other.display());
                return Err(Error::input(format!(
                    "writing {output} would overwrite the {role} {other}; choose another name for the output"
                )));
            }
            taken.push((identity, "other output", output));
        }
        Ok(())
    }

    pub fn create(path: &Path) -> Result<Self> {
        let place = Destination::new(path).map_err(|error| cannot_write(path, error))?;
        let path = path.to_owned();
        Ok(Self { path, place })
    }

    pub fn fill(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let file = match &mut self.place {
            Destination::Beside((file, _), _) => file.as_file_mut(),
            Destination::Stream(file) => file,
        };
        write(file).map_err(|error| cannot_write(&self.path, error))
    }

    pub fn commit(self) -> Result<()> {
        if let Destination::Beside((file, _listed), target) = self.place {
            let renamed = file.persist(target);
            renamed.map_err(|failure| cannot_write(&self.path, failure.error))?;
        }
        Ok(())
    }
}

impl Destination {
    fn new(path: &Path) -> io::Result<Self> {
        // A symbolic link stays one, and its target gets the bytes.
        let target = follow_links(path)?;
        if let Some(number) = descriptor(&target) {
            return open_descriptor(number, &target).map(Self::Stream);
        }
        let existing = fs::metadata(&target).ok();
        match &existing {
            Some(found) if !found.is_file() => return File::create(path).map(Self::Stream),
            Some(found) if found.permissions().readonly() => return Err(read_only()),
            _ => {}
        }
        // `File::create_new` honours the umask, where a plain temporary file is private.
        let (mut names, folder) = (tempfile::Builder::new(), target.parent().unwrap_or(&target));
        names.prefix(".mulsmith");
        let create = || names.make_in(folder, |path| File::create_new(path));
        let file = interrupt::listed(create, |file| Leftover::File(file.path().to_owned()))?;
        if let Some(found) = existing {
            file.0.as_file().set_permissions(found.permissions())?;
        }
        Ok(Self::Beside(file, target))
    }
}

/// Where a path leads, whether or not a file is there yet. It stops at the name of a descriptor.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    if path.as_os_str().as_encoded_bytes().ends_with(b"/") {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            return Ok(path);
        };
        let folder = fs::canonicalize(folder)?;
        path = folder.join(name);
        match fs::read_link(&path) {
            Ok(next) if descriptor(&path).is_none() => path = folder.join(next),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a circle"))
}

/// The N of `/dev/fd/N`, for a path whose folder is canonical.
fn descriptor(path: &Path) -> Option<u32> {
    let is_listing = |name: &str| fs::canonicalize(name).ok().as_deref() == path.parent();
    let number = path.file_name()?.to_str()?.parse().ok()?;
    (is_listing("/dev/fd") || is_listing("/proc/self/fd")).then_some(number)
}

/// Writes after what the caller has written. Opening the name anew would start at the beginning.
fn open_descriptor(number: u32, path: &Path) -> io::Result<File> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        match number {
            1 => return Ok(io::stdout().as_fd().try_clone_to_owned()?.into()),
            2 => return Ok(io::stderr().as_fd().try_clone_to_owned()?.into()),
            _ => {}
        }
    }
    // The link's own permissions tell how the descriptor was opened.
    match fs::symlink_metadata(path)?.permissions().readonly() {
        true => Err(read_only()),
        false => File::options().append(true).open(path),
    }
}

/// What two names of one file have in common.
#[derive(PartialEq)]
enum FileIdentity {
    #[cfg(unix)]
    Inode(u64, u64),
    Place(PathBuf),
}

impl FileIdentity {
    /// None for a device or a pipe, where writing destroys nothing.
    fn of(path: &Path) -> Option<Self> {
        match fs::metadata(path) {
            Ok(found) if !found.is_file() => None,
            #[cfg(unix)]
            Ok(found) => {
                use std::os::unix::fs::MetadataExt;
                Some(Self::Inode(found.dev(), found.ino()))
            }
            _ => follow_links(path).ok().map(Self::Place),
        }
    }
}

fn read_only() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only")
}

fn cannot_write(path: &Path, error: io::Error) -> Error {
    Error::io(format!("cannot write {}", path.display()), error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_other() -> Result<()> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("old.v");
        fs::write(&path, "old").unwrap();
        let mut file = PendingFile::create(&path)?;
        let failure = file.fill(|out| {
            out.write_all(b"half")?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(failure.unwrap_err().to_string().contains("old.v"));
        drop(file);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        Ok(())
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link() -> Result<()> {
        let folder = tempfile::tempdir().unwrap();
        let (target, link) = (folder.path().join("target"), folder.path().join("link"));
        fs::write(&target, "old").unwrap();
        std::os::unix::fs::symlink(&target, &link).unwrap();
        let mut file = PendingFile::create(&link)?;
        file.fill(|out| out.write_all(b"new"))?;
        file.commit()?;
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&target).unwrap(), "new");
        Ok(())
    }

    #[cfg(unix)]
    #[test]
    fn no_name_of_an_input_can_be_an_output() -> Result<()> {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        fs::write(path("in"), "precious").unwrap();
        fs::write(path("other"), "").unwrap();
        fs::create_dir(path("sub")).unwrap();
        fs::hard_link(path("in"), path("hard")).unwrap();
        std::os::unix::fs::symlink("in", path("soft")).unwrap();
        std::os::unix::fs::symlink("new", path("dangling")).unwrap();
        for name in ["in", "hard", "soft", "sub/../in"] {
            assert!(PendingFile::protect(&[path("in")], &[path(name)]).is_err());
            assert!(PendingFile::protect(&[path(name)], &[path("in")]).is_err());
        }
        assert!(PendingFile::protect(&[path("in")], &[path("new"), path("dangling")]).is_err());
        PendingFile::protect(&["/dev/null"], &["/dev/null"])?;
        PendingFile::protect(&[path("in")], &[path("other"), path("new")])
    }
}
