//! Blocks, the bit heap, and the constructions.
//!
//! Each construction is a file with one type that is a [`Construct`]. It adds the weighted bits of
//! a product to a [`Heap`], and a [`Reducer`] turns a heap into a number. Signs, truncation and
//! addends need no code of their own: a subtracted bit is its complement and a constant, and a heap
//! drops what lies above its width. Every step is noted in a [`Trace`], from which a checker can
//! prove the result.

mod assemble;
pub mod blocks;
mod builder;
mod constructions;
mod dataflow;
mod divide;
mod dividers;
mod dot_diagram;
mod dsp_ports;
mod finish;
mod heap;
mod item;
mod lowering;
pub(crate) mod reduce;
pub(crate) mod rewrites;
mod trace;
mod word;

pub(crate) use assemble::assemble;
pub(crate) use builder::{Builder, Multiply, Product};
pub(crate) use constructions::construct::{Construct, Price};
pub(crate) use constructions::costs::Costs;
pub(crate) use constructions::dsp::InBlocks;
pub(crate) use constructions::karatsuba::Karatsuba;
pub(crate) use constructions::limbs::Cut;
pub(crate) use constructions::problem::{Problem, batches};
pub(crate) use constructions::refined_karatsuba::RefinedKaratsuba;
pub(crate) use constructions::rows::{InRows, RowKind, Rows};
pub(crate) use constructions::schoolbook::Schoolbook;
pub(crate) use constructions::stored::Stored;
pub(crate) use constructions::toom3::Toom3;
pub(crate) use constructions::toom4::Toom4;
pub(crate) use dataflow::Dataflow;
pub(crate) use dot_diagram::DotDiagram;
pub(crate) use dsp_ports::{Dsp, DspShape, Dsps};
pub use heap::Heap;
pub(crate) use heap::{HeapRow, Purpose};
pub(crate) use item::Item;
pub(crate) use lowering::adder_trees::in_pairs;
pub(crate) use lowering::dataflows::dataflows;
pub(crate) use reduce::Reducer;
pub(crate) use trace::{Token, Trace};
pub(crate) use word::{Shape, Weight, Word};
