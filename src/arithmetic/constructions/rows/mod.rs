//! The leaves of every plan: a product as one row of bits for each digit of the multiplier.

mod digits;
mod ends;
mod leaf;
mod multiplicand;
mod product;
mod recoded;
mod row;
mod square;

pub(crate) use digits::{RowKind, Rows};
pub(crate) use leaf::InRows;
