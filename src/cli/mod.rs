//! The command line: parses, calls, prints.

mod anneal;
mod check;
mod command;
mod compare;
mod design;
mod doctor;
mod exit;
mod generate;
mod print;
mod replace;
mod sources;
mod table;
mod time_limit;

pub use command::run_command_line;
pub(crate) use exit::Exit;
pub(crate) use time_limit::TimeLimit;
