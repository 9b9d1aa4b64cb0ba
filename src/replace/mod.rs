//! Finds arithmetic in a user's design, and puts ours in its place.
//!
//! Yosys reads the design (`read`). In each module, `survey` lists the sites: sums of products
//! (`find`), with the registers after them (`retime`), joined where they share a factor (`site`).
//! `supply` builds one module for each distinct formula, against what Yosys would build
//! (`yardstick`). Each module is proved (`prove`), each `splice` is simulated against the cells
//! that it removes (`verify`), and Yosys writes the result (`write`).

mod blocks;
mod build;
mod cutout;
mod find;
mod flow;
mod hierarchy;
mod inventory;
mod narrow;
mod nets;
mod outcome;
mod parse;
mod prove;
mod read;
mod retime;
mod rtlil;
mod site;
mod sources;
mod splice;
mod supply;
mod survey;
mod verify;
mod wishes;
mod write;
mod yardstick;

pub(crate) use build::Threshold;
pub(crate) use flow::{ReplaceRequest, replace};
pub(crate) use outcome::{Mention, ProofVerdict, Replaced};
pub(crate) use sources::{Language, Sources};
pub(crate) use wishes::{Pace, Wish};
