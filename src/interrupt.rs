//! What must not outlive the process when a signal ends it.
//!
//! Temporary files, scratch folders and running tools are listed here while they exist. Only the
//! command calls [`clean_up_on_signals`], so a program that uses the library keeps its own handlers.
//!
//! The crate `ctrlc` would not do, as it has no SIGQUIT and does not tell which signal came.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

/// Something that an interrupted run would leave behind.
pub(crate) enum Leftover {
    File(PathBuf),
    Folder(PathBuf),
    Process(u32),
}

static LEFTOVERS: Mutex<BTreeMap<u64, Leftover>> = Mutex::new(BTreeMap::new());

/// Set by the signal itself, and so before a tool that got the same Ctrl-C is seen to fail.
static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Keeps a [`Leftover`] on the list. Drop it once the thing itself is gone.
pub(crate) struct Listed(u64);

impl Drop for Listed {
    fn drop(&mut self) {
        leftovers().remove(&self.0);
    }
}

/// Creates something and lists it, in one step that no clean-up can come between.
pub(crate) fn listed<T>(
    create: impl FnOnce() -> io::Result<T>,
    leftover: impl FnOnce(&T) -> Leftover,
) -> io::Result<(T, Listed)> {
    static NEXT_KEY: AtomicU64 = AtomicU64::new(0);
    let mut list = leftovers();
    let thing = create()?;
    let key = NEXT_KEY.fetch_add(1, Ordering::Relaxed);
    list.insert(key, leftover(&thing));
    Ok((thing, Listed(key)))
}

/// The list. After a signal this never returns, as the clean-up ends the process.
fn leftovers() -> MutexGuard<'static, BTreeMap<u64, Leftover>> {
    while IS_INTERRUPTED.load(Ordering::SeqCst) {
        std::thread::park();
    }
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on, Ctrl-C, SIGTERM, SIGHUP and SIGQUIT remove all that is listed before they end the
/// process. A signal that is ignored, as under `nohup`, stays so.
#[cfg(unix)]
pub(crate) fn clean_up_on_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let ignored = ignored_signals();
    let mut wanted = vec![SIGHUP, SIGINT, SIGQUIT, SIGTERM];
    wanted.retain(|signal| ignored >> (signal - 1) & 1 == 0);
    // Without handlers the command still works, so a failure here is no error.
    let Ok(mut signals) = signal_hook::iterator::Signals::new(&wanted) else {
        return;
    };
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            // The lock is held to the end, so that nothing new appears.
            let list = LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner);
            // The newest goes first: a tool, and then the folder that it writes to.
            list.values().rev().for_each(Leftover::remove);
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        }
    });
    for signal in wanted {
        let _ = signal_hook::flag::register(signal, Arc::clone(&IS_INTERRUPTED));
    }
}

#[cfg(not(unix))]
pub(crate) fn clean_up_on_signals() {}

/// A mask with bit n - 1 set for signal n, where the system tells it.
#[cfg(unix)]
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    u64::from_str_radix(mask.unwrap_or("0").trim(), 16).unwrap_or(0)
}

#[cfg(unix)]
impl Leftover {
    fn remove(&self) {
        /// Another thread, or a tool in its last moments, may still add a file to a folder.
        const ATTEMPTS: usize = 50;
        match self {
            Self::File(path) => drop(std::fs::remove_file(path)),
            Self::Process(id) => kill_with_descendants(*id),
            Self::Folder(path) => {
                for _ in 0..ATTEMPTS {
                    if std::fs::remove_dir_all(path).is_ok() || !path.exists() {
                        break;
                    }
                    std::thread::sleep(std::time::Duration::from_millis(10));
                }
            }
        }
    }
}

/// Yosys and Icarus start programs of their own. A process group would reach those too, but would
/// hide the tool from the terminal's Ctrl-Z. The crate `kill_tree` does not stop a process before it
/// lists the children, and so can miss one.
#[cfg(target_os = "linux")]
pub(crate) fn kill_with_descendants(root: u32) {
    use rustix::process::{Pid, Signal, kill_process};

    // One that has ended by itself needs nothing more.
    let send = |id, signal| Pid::from_raw(id).map(|pid| kill_process(pid, signal));
    let (mut family, mut unvisited) = (Vec::new(), vec![root as i32]);
    while let Some(parent) = unvisited.pop() {
        // A stopped process starts no child that would be missed.
        send(parent, Signal::STOP);
        family.push(parent);
        unvisited.extend(children(parent));
    }
    for id in family {
        send(id, Signal::KILL);
    }
}

#[cfg(target_os = "linux")]
fn children(parent: i32) -> impl Iterator<Item = i32> {
    let processes = std::fs::read_dir("/proc").into_iter().flatten().flatten();
    processes.filter_map(move |entry| {
        let id = entry.file_name().to_str()?.parse().ok()?;
        let stat = std::fs::read_to_string(entry.path().join("stat")).ok()?;
        // The program's name in brackets is followed by its state and its parent.
        let field = stat.rsplit_once(')')?.1.split_whitespace().nth(1)?;
        (field.parse() == Ok(parent)).then_some(id)
    })
}

/// Without Linux's list of processes, this reaches only the tool itself.
#[cfg(not(target_os = "linux"))]
pub(crate) fn kill_with_descendants(root: u32) {
    let _ = std::process::Command::new("kill")
        .args(["-KILL", &root.to_string()])
        .output();
}
