//! Blocks, the bit heap, and the constructions.
//!
//! A construction adds the weighted bits of a product to a [`Heap`], and a [`Reducer`] turns a
//! heap into a number. Signs, truncation and addends need no code of their own: a subtracted bit is
//! its complement and a constant, and a heap drops what lies above its width. Every step is noted
//! in a [`Trace`], from which a checker can prove the result.

mod assemble;
pub mod blocks;
mod builder;
mod constants;
mod dataflow;
mod divide;
mod dsp;
mod dsp_ports;
mod factoring;
mod finish;
mod heap;
mod karatsuba;
mod limbs;
mod lowering;
mod pointwise;
pub(crate) mod reduce;
mod rows;
mod schoolbook;
mod toom;
mod trace;
mod triple;
mod word;

pub(crate) use assemble::assemble;
pub(crate) use builder::{Builder, Multiply, Product};
pub(crate) use dataflow::Dataflow;
pub(crate) use dsp::dsp;
pub(crate) use dsp_ports::{Dsp, DspShape, Dsps};
pub use heap::Heap;
pub(crate) use heap::{HeapRow, Item};
pub(crate) use karatsuba::{karatsuba, refined_karatsuba};
pub(crate) use limbs::Cut;
pub(crate) use lowering::dataflows;
pub(crate) use reduce::Reducer;
pub(crate) use rows::{RowKind, Rows, rows};
pub(crate) use schoolbook::schoolbook;
pub(crate) use toom::{toom3, toom4};
pub(crate) use trace::{Keyword, Token, Trace};
pub(crate) use word::{Shape, Weight, Word};
