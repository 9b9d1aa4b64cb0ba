//! Netlist files: the writers, the header that they share, and the readers.

mod atomic;
mod bundle;
mod format;
mod header;
pub(crate) mod hints;
mod names;
mod picture;
mod read;
pub(crate) mod rtlil;
pub(crate) mod tokens;
mod write;

pub(crate) use atomic::PendingFile;
pub(crate) use bundle::Bundle;
pub use format::Format;
pub(crate) use header::{Header, default_module_name, parse_width};
pub(crate) use names::{check_module_name, check_port_name, is_keyword};
pub(crate) use picture::picture;
pub(crate) use read::{Circuit, Draft, PortBit, Source, Wire, quoted};
pub(crate) use write::{
    Behaviour, Ending, Export, Testbench, Wiring, and_nodes, render, unpair_carries,
};
