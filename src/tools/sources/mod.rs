//! A user's source files: which there are, and how Yosys gets to read them.

mod copies;
mod file_list;
mod files;
mod frontend;

pub(crate) use file_list::{FileList, PathBase};
pub use files::Frontend;
pub(crate) use files::{Language, Sources, source_text};
pub(crate) use frontend::{GET_SLANG, SLANG_FLAGS, has_slang, read_design, unresolved_name};
