//! Quotients and remainders by a constant.
//!
//! A divider holds a *rest*, which starts as the dividend. Each step takes a multiple of the divisor
//! out of it and adds that to the quotient, until the rest is the residue: from 0 to just under the divisor.
//! `schedule` chooses the steps from ranges alone, `build` makes their gates, and `table` those of small tables.

mod build;
pub(super) mod schedule;
mod table;
