//! Writes the result as an edit of the user's own sources.
//!
//! `locate` finds what each expression of the text computes in the design, and `uses` which of them give
//! a candidate's results. `changes` replaces those, and puts beside them the instances and wires that `wiring` writes.
//! `editor` reads that back for the proof, and `output` writes a folder or a diff.
//!
//! Nothing here has to be right for the output to be right, as each edit is proved afterwards.

mod changes;
mod editor;
mod file;
mod locate;
mod output;
mod spellings;
mod uses;
mod wiring;

pub(super) use editor::Editor;
pub(super) use file::Edited;
pub(crate) use output::Destinations;
pub(super) use output::Tree;
