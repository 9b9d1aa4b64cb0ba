//! Tests of the `mulsmith` command as users run it, with the real HDL tools.
//! `scripts/test.sh` installs those.

mod cells;
mod commands;
mod common;
mod failures;
mod foreign;
mod formats;
mod fpga;
mod replace;
mod tutorial;
