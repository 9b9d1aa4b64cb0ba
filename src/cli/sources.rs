//! The options that name a user's sources, which `check` and `replace` share.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::print::output;
use crate::Result;
use crate::tools::sources::{FileList, Frontend, PathBase, Sources};

pub const HEADING: &str = "Reading the sources";

#[derive(Args)]
#[command(next_help_heading = HEADING)]
pub struct SourceArguments {
    /// Read a list of sources, include folders, macros and libraries, as simulators do; may be repeated
    #[arg(short = 'f', value_name = "FILE", value_hint = ValueHint::FilePath)]
    lists: Vec<PathBuf>,
    /// The same, with paths that start in the list's own folder
    #[arg(short = 'F', value_name = "FILE", value_hint = ValueHint::FilePath)]
    relative_lists: Vec<PathBuf>,
    /// Look for included files in this folder too; may be repeated
    #[arg(short = 'I', long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    include: Vec<PathBuf>,
    /// Define a Verilog macro; may be repeated
    #[arg(short = 'D', long, value_name = "NAME[=TEXT]")]
    define: Vec<String>,
    /// Who reads Verilog and SystemVerilog
    #[arg(long, value_name = "READER", value_enum, default_value_t)]
    frontend: Frontend,
}

impl SourceArguments {
    pub fn first_list(&self) -> Option<&PathBuf> {
        self.lists.iter().chain(&self.relative_lists).next()
    }

    /// The sources with these `files` after those of the lists, and the paths of all lists.
    pub fn sources(
        &self,
        files: &[PathBuf],
        top: Option<String>,
    ) -> Result<(Sources, Vec<PathBuf>)> {
        let mut listed = FileList::default();
        for (lists, base) in [
            (&self.lists, PathBase::WorkingFolder),
            (&self.relative_lists, PathBase::ListFolder),
        ] {
            lists.iter().try_for_each(|list| listed.read(list, base))?;
        }
        for option in &listed.ignored {
            output::note(format_args!("note: {option} in a file list is ignored"));
        }
        let sources = listed.before(Sources {
            files: files.to_vec(),
            top,
            include_folders: self.include.clone(),
            defines: self
                .define
                .iter()
                .map(|text| Sources::define(text))
                .collect(),
            frontend: self.frontend,
            ..Sources::default()
        })?;
        Ok((sources, listed.lists))
    }
}
