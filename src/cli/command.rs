//! The commands, and the way from the arguments to an exit code.

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use super::print::output;
use super::{Exit, TimeLimit, anneal, check, compare, doctor, generate, replace, table};
use crate::{Error, Result};

/// Builds small integer multipliers as structural netlists, and proves them right.
#[derive(Parser)]
#[command(name = "mulsmith", version, after_help = AFTER_HELP)]
enum Command {
    /// Write a netlist
    #[command(name = "gen")]
    Generate(generate::Arguments),
    /// Replace the products, sums and quotients in your own design with smaller ones
    Replace(replace::Arguments),
    /// Count and simulate a netlist file, and prove it
    Check(check::Arguments),
    /// Show the paper's bounds beside the gates of built multipliers
    Table(table::Arguments),
    /// Measure our designs beside Yosys's own a*b, for size and delay
    Compare(compare::Arguments),
    /// List the outside tools that were found, and how to install the rest
    Doctor(TimeLimit),
    /// Search for a small circuit to store
    #[command(hide = true)]
    Anneal(anneal::Arguments),
    /// Print a shell's completion script
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
}

const AFTER_HELP: &str = "\
Examples:
  mulsmith gen 32                     write mul32.v
  mulsmith check mul32.v --prove      count, simulate and prove it
  mulsmith gen 24x16 --signed --target ice40 --stages 2
  mulsmith compare 16 --liberty cells.lib

The paper is I. S. Sergeev's \"On the circuit complexity of the standard and the
Karatsuba methods of multiplying integers\" (2014).

Exit codes: 0 done, 1 the netlist is wrong or not proved, 2 bad usage or input,
3 a tool is missing or failed.";

/// Runs the `mulsmith` command on this process's arguments. This is all that the binary does.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    crate::interrupt::clean_up_on_signals();
    let exit = run(Command::parse()).unwrap_or_else(|error| match error {
        Error::Io { source, .. } if source.kind() == io::ErrorKind::BrokenPipe => Exit::Done,
        error => {
            output::note(format_args!("error: {error}"));
            match error {
                Error::Tool(_) => Exit::ToolFailed,
                _ => Exit::BadInput,
            }
        }
    });
    ExitCode::from(exit as u8)
}

fn run(command: Command) -> Result<Exit> {
    match command {
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Replace(arguments) => replace::run(&arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Table(arguments) => table::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Doctor(time_limit) => doctor::run(&time_limit),
        Command::Anneal(arguments) => anneal::run(&arguments),
        Command::Completions { shell } => {
            // clap_complete panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "mulsmith", &mut script);
            output::data(|out| out.write_all(&script))?;
            Ok(Exit::Done)
        }
    }
}
