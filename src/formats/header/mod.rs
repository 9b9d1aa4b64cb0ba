//! The comment lines that open every file: what it computes, its counts, and how it was made.

mod command;
mod default_name;
mod fields;
mod formula;
mod lines;

pub(crate) use default_name::default_module_name;
pub(crate) use formula::parse_width;
pub(crate) use lines::Header;
pub(super) use lines::{CLOSING_LINE, MARK};
