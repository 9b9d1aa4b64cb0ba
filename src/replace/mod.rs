//! Finds arithmetic in a user's design, and puts ours in its place.
//!
//! Yosys reads the design (`read`). In each module, `survey` lists the sites: sums of products
//! (`find`), with the registers after them (`retime`), joined where they share a factor (`site`).
//! `build` makes and proves one module for each distinct formula. Each `splice` is simulated
//! against the cells that it removes (`verify`), and Yosys writes the result (`write`).

mod blocks;
mod build;
mod cutout;
mod find;
mod flow;
mod hierarchy;
mod nets;
mod outcome;
mod parse;
mod read;
mod retime;
mod rtlil;
mod site;
mod splice;
mod survey;
mod verify;
mod wishes;
mod write;

pub(crate) use build::Threshold;
pub(crate) use flow::{ReplaceRequest, replace};
pub(crate) use outcome::{Place, Replaced};
pub(crate) use read::{Language, Sources};
pub(crate) use wishes::{Pace, Wish};
