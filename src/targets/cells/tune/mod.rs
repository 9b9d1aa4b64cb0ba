//! Sizes cells, orders their pins, and adds and removes buffers, with the library's own tables.
//!
//! A pass visits the gates in order. It takes each edit that lowers the area plus the price of the
//! smooth delay of [`timing`](super::timing), judged from the nets around the gate alone.

mod buffers;
mod pass;
mod passes;
mod sizes;

pub(super) use passes::tune;
