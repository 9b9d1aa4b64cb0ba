//! The ways to make one product. Each is a file with one type that is a `Construct`.

pub(super) mod construct;
pub(super) mod costs;
pub(super) mod dsp;
pub(super) mod karatsuba;
pub(super) mod limbs;
pub(super) mod pointwise;
pub(super) mod problem;
pub(super) mod refined_karatsuba;
pub(super) mod rows;
pub(super) mod schoolbook;
pub(super) mod stored;
pub(super) mod toom3;
pub(super) mod toom4;
pub(super) mod triple;
