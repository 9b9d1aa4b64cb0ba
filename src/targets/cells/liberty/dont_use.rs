//! The cells to leave out: those that the user names, and delay cells.

use std::path::Path;

use globset::{Glob, GlobSet, GlobSetBuilder};
use itertools::Itertools;

use crate::targets::cells::cell::LibraryCell;
use crate::text::{decode, read, tidy};
use crate::{Error, Result};

/// The most bytes of a file of patterns, which is room for some 30,000 names.
const MAX_BYTES: u64 = 1 << 20;

/// A buffer this many times as slow as the median one is a delay cell. A strong buffer of four
/// stages stays below that.
const DELAY_CELL_FACTOR: f64 = 3.0;

/// The globs of `--dont-use`. An entry `@FILE` stands for the words of that file, in which `#`
/// starts a comment.
pub(super) fn patterns(entries: &[String]) -> Result<GlobSet> {
    let needs = "--dont-use needs a pattern such as '*_dly*'";
    let bad = |why| Error::input(format!("{needs}: {why}"));
    let mut globs = GlobSetBuilder::new();
    for entry in entries {
        let Some(path) = entry.strip_prefix('@') else {
            globs.add(Glob::new(entry).map_err(bad)?);
            continue;
        };
        let failed = |source| Error::io(format!("cannot read the --dont-use file {path}"), source);
        // The file is read once for each design, and a pipe would be empty the second time.
        if !std::fs::metadata(path).map_err(failed)?.is_file() {
            return Err(failed(std::io::Error::other("it is not a regular file")));
        }
        let text = tidy(decode(read(Path::new(path), MAX_BYTES).map_err(failed)?));
        let lines = text.lines().filter_map(|line| line.split('#').next());
        for word in lines.flat_map(str::split_whitespace) {
            globs.add(Glob::new(word).map_err(bad)?);
        }
    }
    globs.build().map_err(bad)
}

/// Bars the delay cells whose names do not give them away.
pub(super) fn bar_slow_buffers(cells: &mut [LibraryCell]) {
    // The first entry of a table is for the quickest edge and the lightest load.
    let delay = |x: &LibraryCell| x.arcs.iter().map(|x| x.delay.values[0]).fold(0.0, f64::max);
    let is_timed_buffer = |x: &&mut LibraryCell| x.usable && x.is_buffer() && delay(x) > 0.0;
    let mut buffers = cells.iter_mut().filter(is_timed_buffer).collect_vec();
    buffers.sort_by(|x, y| delay(x).total_cmp(&delay(y)));
    if let Some(median) = buffers.get(buffers.len().saturating_sub(1) / 2) {
        let limit = DELAY_CELL_FACTOR * delay(median);
        buffers.iter_mut().for_each(|x| x.usable = delay(x) < limit);
    }
}
