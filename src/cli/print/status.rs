//! One line on a terminal that says what a long job is doing.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// A quicker job shows nothing.
const QUIET: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(250);
/// Goes to the start of the line and clears it.
const CLEAR: &str = "\r\x1b[K";

/// Shows until it is dropped. Where standard error is no terminal, it does nothing.
pub struct StatusLine(Option<(Sender<String>, JoinHandle<()>)>);

impl StatusLine {
    pub fn start() -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let (sender, receiver) = mpsc::channel();
        let show = move || {
            let (start, mut next, mut text) = (Instant::now(), QUIET, "building".to_owned());
            // A terminal that has gone away is no reason to stop the job.
            let write = |line: &str| _ = write!(io::stderr(), "{CLEAR}{line}");
            loop {
                match receiver.recv_timeout(next.saturating_sub(start.elapsed())) {
                    Ok(news) => text = news,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
                if start.elapsed() >= next {
                    write(&format!("{text} ({} s)", start.elapsed().as_secs()));
                    next = start.elapsed() + REFRESH;
                }
            }
            if next > QUIET {
                write("");
            }
        };
        Self(
            thread::Builder::new()
                .spawn(show)
                .ok()
                .map(|thread| (sender, thread)),
        )
    }

    pub fn set(&self, text: String) {
        if let Some((sender, _)) = &self.0 {
            _ = sender.send(text);
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            _ = thread.join();
        }
    }
}
