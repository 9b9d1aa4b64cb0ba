//! A user's source files: which there are, and how Yosys gets to read them.

mod copies;
mod file_list;
mod files;
mod frontend;
mod reader;
mod slang;

pub(crate) use file_list::{FileList, PathBase};
pub(crate) use files::{Language, Sources, source_text};
pub use frontend::Frontend;
pub(crate) use frontend::{GET_SLANG, confirm_read, has_slang};
pub(crate) use reader::read_design;
pub(crate) use slang::restore_declarations;
