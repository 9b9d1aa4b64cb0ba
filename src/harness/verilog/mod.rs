//! Turns Verilog as people publish it into one text that holds the design and nothing else.
//!
//! No proof rests on this: it reads just enough to follow directives and to find modules.

mod dialect;
mod directive;
mod expanded;
mod outline;
mod preprocess;
mod prune;
#[cfg(test)]
mod tests;
mod tokens;

pub(super) use dialect::Dialect;
pub(super) use expanded::Expanded;
pub(super) use outline::SourceOutline;
pub(super) use preprocess::Preprocessor;
pub(super) use prune::{Pruned, prune};
pub(super) use tokens::is_identifier;
