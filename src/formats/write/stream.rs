//! Text on its way to a file. Formatting takes as long as the system's own writing, so each part
//! of a file is formatted on a thread of its own while the caller writes.

use std::fmt;
use std::io::{self, Write};
use std::panic::resume_unwind;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

use askama::Template;

const CHUNK_BYTES: usize = 1 << 16;

/// How far formatting may run ahead of writing.
const CHUNKS_AHEAD: usize = 160;

/// Formats one part of a file.
pub(super) type FilePart<'a> = &'a (dyn Fn(&mut Sink) -> fmt::Result + Sync);

/// Streams a template to `out`.
pub(crate) fn render(template: &(impl Template + Sync), out: &mut dyn Write) -> io::Result<()> {
    let whole = |sink: &mut Sink| template.render_into(sink).map_err(|_| fmt::Error);
    stream(&[&whole], out)
}

/// Writes the parts in order. If writing fails, their formatting stops too.
pub(super) fn stream(parts: &[FilePart], out: &mut dyn Write) -> io::Result<()> {
    thread::scope(|scope| {
        let mut running = Vec::new();
        for part in parts {
            let (sender, chunks) = sync_channel(CHUNKS_AHEAD);
            let format = move || {
                let chunk = String::new();
                let mut sink = Sink { chunk, sender };
                part(&mut sink).and_then(|()| sink.send())
            };
            running.push((chunks, thread::Builder::new().spawn_scoped(scope, format)?));
        }
        for (chunks, thread) in running {
            for chunk in chunks {
                out.write_all(chunk.as_bytes())?;
            }
            let formatted = thread.join().unwrap_or_else(|panic| resume_unwind(panic));
            formatted.map_err(io::Error::other)?;
        }
        out.flush()
    })
}

pub(super) struct Sink {
    chunk: String,
    sender: SyncSender<String>,
}

impl Sink {
    #[cold]
    fn send(&mut self) -> fmt::Result {
        let full = std::mem::replace(&mut self.chunk, String::with_capacity(CHUNK_BYTES));
        self.sender.send(full).map_err(|_| fmt::Error)
    }
}

impl fmt::Write for Sink {
    // Most pieces are short literals, which then need no call to copy them.
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.chunk.len() + text.len() > CHUNK_BYTES {
            self.send()?;
        }
        self.chunk.push_str(text);
        Ok(())
    }
}
