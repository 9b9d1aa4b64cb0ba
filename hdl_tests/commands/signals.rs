//! A signal leaves no file and no process.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::common::{Folder, MULSMITH, Output};

/// Like Yosys, it makes a temporary file and starts a program of its own.
const SLOW_TOOL: &str = "#!/bin/sh
mktemp
sleep 100 &
echo $$ $! >\"$PIDS.new\" && mv \"$PIDS.new\" \"$PIDS\"
wait
";

#[track_caller]
fn eventually(what: &str, is_so: impl Fn() -> bool) {
    let patience = (0..3000).map(|_| std::thread::sleep(Duration::from_millis(20)));
    assert!(patience.into_iter().any(|()| is_so()), "{what}");
}

/// Starts `compare` with a plot pending, and waits until its tool runs. `env` sets the signals.
fn start(folder: &Folder, signals: &[&str]) -> Child {
    folder.write("tool", SLOW_TOOL);
    fs::set_permissions(folder.path("tool"), PermissionsExt::from_mode(0o755)).unwrap();
    fs::create_dir(folder.path("work")).unwrap();
    let child = (Command::new("env").args(signals))
        .args([MULSMITH, "compare", "2", "--plot", "plot.svg"])
        .current_dir(folder.path("work"))
        .env("TMPDIR", folder.path("work"))
        .env("MULSMITH_YOSYS", folder.path("tool"))
        .env("PIDS", folder.path("pids"))
        .stderr(Stdio::null())
        .spawn();
    eventually("the tool never started", || folder.path("pids").exists());
    child.unwrap()
}

fn send(signal: i32, child: &Child) {
    let script = format!("kill -{signal} {}", child.id());
    Output::of(Command::new("sh").args(["-c", &script])).exits(0);
}

#[test]
fn hangup_interrupt_and_terminate_leave_nothing() {
    for signal in [1, 2, 15] {
        let folder = Folder::new();
        let mut child = start(&folder, &["--default-signal"]);
        assert_eq!(fs::read_dir(folder.path("work")).unwrap().count(), 2);
        send(signal, &child);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(fs::read_dir(folder.path("work")).unwrap().count(), 0);
        for id in folder.read("pids").split_whitespace() {
            let stat = || fs::read_to_string(format!("/proc/{id}/stat"));
            eventually("a process is left", || {
                stat().map_or(true, |stat| stat.contains(") Z "))
            });
        }
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    let mut child = start(&folder, &["--default-signal", "--ignore-signal=HUP"]);
    send(1, &child);
    send(15, &child);
    assert_eq!(child.wait().unwrap().signal(), Some(15));
}
