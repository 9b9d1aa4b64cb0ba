//! Turns Verilog as people publish it into one text that holds the design and nothing else.
//!
//! No proof rests on this: it reads just enough to follow directives and to find modules.

mod declarations;
mod dialect;
mod directive;
mod disguise;
mod expanded;
mod expressions;
mod mismatches;
mod outline;
mod preprocess;
mod prune;
mod statements;
#[cfg(test)]
mod tests;

pub(crate) use dialect::Dialect;
pub(crate) use directive::without_directives;
pub(crate) use disguise::DISGUISED_FULL_CASE;
pub(crate) use disguise::{LostZ, disguise_full_case, widen_part_writes, zeros_for_z};
pub(crate) use expanded::Expanded;
pub(crate) use expressions::{Expression, Form};
pub(crate) use mismatches::LastFill;
pub(crate) use outline::{SourceOutline, Unit};
pub(crate) use preprocess::Preprocessor;
pub(crate) use prune::{Pruned, prune};
pub(crate) use statements::Scope;

pub(crate) use crate::formats::tokens::is_identifier;
