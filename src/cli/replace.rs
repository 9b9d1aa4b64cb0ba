//! `mulsmith replace`

use clap::Args;

use super::Exit;
use crate::{Error, Result};

#[derive(Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Result<Exit> {
    Err(Error::input("replace is not built yet"))
}
