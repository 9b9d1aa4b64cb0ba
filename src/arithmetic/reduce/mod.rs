//! The ways to turn a heap into a number.

mod adders;
mod ands;
mod column;
mod pairs;
mod prefix;
mod queue;
mod reach;
mod reducer;
mod timed;

pub(crate) use adders::Adders;
pub(crate) use ands::InAnds;
pub(crate) use pairs::{EarlyPairs, Pairs};
pub(crate) use prefix::Delays;
pub(crate) use reducer::{Reducer, Shortcut};
pub(crate) use timed::Timed;
