//! `mulsmith anneal`, which `scripts/search_small.py` runs to fill the store of small circuits.

use clap::Args;

use super::Exit;
use super::design::DesignArguments;
use super::print::output;
use crate::Result;
use crate::plan::{for_the_store, generate_formula};

#[derive(Args)]
pub struct Arguments {
    /// The seed of the run
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many moves it makes
    #[arg(long, default_value_t = 100_000)]
    moves: usize,
    /// In how many of 100 cases a move takes a gate more than it must, at the start of a cycle
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u8).range(..100))]
    growth: u8,
    /// How many gates each cycle may move [default: all]
    #[arg(long)]
    window: Option<usize>,
    #[command(flatten)]
    design: DesignArguments,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let Arguments {
        seed,
        moves,
        growth,
        window,
        design,
    } = arguments;
    let run = (*seed, *moves, f64::from(*growth) / 100.0, *window);
    let start = generate_formula(&design.formula()?, &design.options())?;
    let fields = for_the_store(&start, run)?;
    output::data(|out| writeln!(out, "{}", fields.join("; ")))?;
    Ok(Exit::Done)
}
