//! Passes over the word graph. Each takes sums, and returns others of the same value.

mod common_factors;
mod complex_products;
mod fuse;

pub(crate) use fuse::{fuse, narrow};

use crate::spec::{Sum, WordGraph};

/// The same sums with fewer products, at the price of adders in front of them.
pub(super) fn fewer_products(graph: &mut WordGraph, sums: &[Sum]) -> Vec<Sum> {
    let sums = common_factors::take_out(graph, sums);
    complex_products::use_three(graph, &sums)
}
