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
mod constants;
mod construct;
mod costs;
mod dataflow;
mod divide;
mod dot_diagram;
mod dsp;
mod dsp_ports;
mod factoring;
mod finish;
mod heap;
mod item;
mod karatsuba;
mod limbs;
mod lowering;
mod pointwise;
mod problem;
pub(crate) mod reduce;
mod refined_karatsuba;
mod rows;
mod schoolbook;
mod stored;
mod toom3;
mod toom4;
mod trace;
mod triple;
mod word;

pub(crate) use assemble::assemble;
pub(crate) use builder::{Builder, Multiply, Product};
pub(crate) use construct::{Construct, Price};
pub(crate) use costs::Costs;
pub(crate) use dataflow::Dataflow;
pub(crate) use dot_diagram::DotDiagram;
pub(crate) use dsp::InBlocks;
pub(crate) use dsp_ports::{Dsp, DspShape, Dsps};
pub use heap::Heap;
pub(crate) use heap::{HeapRow, Purpose};
pub(crate) use item::Item;
pub(crate) use karatsuba::Karatsuba;
pub(crate) use limbs::Cut;
pub(crate) use lowering::dataflows;
pub(crate) use problem::{Problem, batches};
pub(crate) use reduce::Reducer;
pub(crate) use refined_karatsuba::RefinedKaratsuba;
pub(crate) use rows::{InRows, RowKind, Rows};
pub(crate) use schoolbook::Schoolbook;
pub(crate) use stored::Stored;
pub(crate) use toom3::Toom3;
pub(crate) use toom4::Toom4;
pub(crate) use trace::{Token, Trace};
pub(crate) use word::{Shape, Weight, Word};
