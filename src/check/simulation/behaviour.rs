//! A module that a simulator runs as it is written, where Yosys cannot make gates of it.

use std::fmt;

use askama::Template;

use super::device::{Device, PortWords, RandomFill, Unknown, filled};
use crate::formats::render;
use crate::tools::pins::Pinout;
use crate::tools::scratch::{Run, Scratch};
use crate::tools::{icarus, verilator};
use crate::{Error, Result};

/// A cycle takes a simulator about as long as this many gates take us, for a design of a few
/// lines. Each byte of the source adds `BYTE_COST`.
const CYCLE_COST: u64 = 4000;
const BYTE_COST: u64 = 10;

const DRIVER: &str = "mulsmith_driver";

#[derive(Clone, Copy)]
pub(crate) enum HdlSimulator {
    Icarus,
    Verilator,
}

impl fmt::Display for HdlSimulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Icarus => "Icarus",
            Self::Verilator => "Verilator",
        })
    }
}

/// A port, and the bits that it takes of the driver's inputs or outputs.
struct Hookup {
    name: String,
    side: &'static str,
    low: usize,
    width: usize,
}

#[derive(Template)]
#[template(path = "check_driver.v", escape = "none")]
struct StimulusDriver<'a> {
    top: &'a str,
    parameters: &'a [(String, String)],
    hookups: Vec<Hookup>,
    inputs: usize,
    outputs: usize,
}

pub(crate) struct SimulatedCode<'a> {
    pub simulator: HdlSimulator,
    scratch: &'a Scratch,
    inputs: usize,
    outputs: usize,
    cost: u64,
}

impl<'a> SimulatedCode<'a> {
    /// Compiles the module `top` of some files in `scratch`. An [`Error::Input`] quotes the
    /// simulator.
    pub fn compile(
        simulator: HdlSimulator,
        scratch: &'a Scratch,
        files: &[&str],
        top: &str,
        parameters: &[(String, String)],
    ) -> Result<(Self, Pinout)> {
        let ports = match simulator {
            HdlSimulator::Icarus => icarus::ports(scratch, files, top, parameters)?,
            HdlSimulator::Verilator => verilator::ports(scratch, files, top, parameters)?,
        };
        let (mut pins, mut hookups) = (Pinout::default(), Vec::new());
        for port in ports {
            let side = if port.is_output { "outputs" } else { "inputs" };
            let bits = pins.declare(&port);
            let (name, low, width) = (port.name, bits.start, bits.len());
            hookups.push(Hookup {
                name,
                side,
                low,
                width,
            });
        }
        let (inputs, outputs) = (pins.inputs.len(), pins.outputs.len());
        if inputs == 0 || outputs == 0 {
            return Err(Error::input("it has no inputs or no outputs"));
        }
        let driver = StimulusDriver {
            top,
            parameters,
            hookups,
            inputs,
            outputs,
        };
        scratch.fill("driver.v", |out| render(&driver, out))?;
        let files = [files, &["driver.v"]].concat();
        match simulator {
            HdlSimulator::Icarus => drop(icarus::compile_any_dialect(scratch, DRIVER, &files)?),
            HdlSimulator::Verilator => verilator::build(scratch, &files, DRIVER)?,
        }
        let bytes: u64 = files
            .iter()
            .flat_map(|name| scratch.path(name).metadata())
            .map(|file| file.len())
            .sum();
        let cost = CYCLE_COST + BYTE_COST * bytes;
        let behaviour = Self {
            simulator,
            scratch,
            inputs,
            outputs,
            cost,
        };
        let log = behaviour.drive(&[], &[], RandomFill::default())?.log;
        let signed = log
            .lines()
            .filter_map(|line| line.strip_prefix("SIGNED ")?.trim().parse::<usize>().ok());
        pins.signed = signed
            .filter_map(|port| Some(driver.hookups.get(port)?.name.clone()))
            .collect();
        Ok((behaviour, pins))
    }

    fn drive(&self, frames: &[PortWords], clocks: &[usize], fill: RandomFill) -> Result<Run> {
        let mask: PortWords = (0..self.inputs)
            .map(|bit| clocks.contains(&bit).into())
            .collect();
        let mut text = Vec::new();
        for frame in [&mask].into_iter().chain(frames) {
            text.extend(
                frame
                    .iter()
                    .rev()
                    .map(|word| b"01"[*word as usize & 1])
                    .chain([b'\n']),
            );
        }
        self.scratch.write("stimulus.txt", &text)?;
        match self.simulator {
            HdlSimulator::Icarus => icarus::run(self.scratch),
            HdlSimulator::Verilator => {
                verilator::simulate(self.scratch, fill.flipped.first() == Some(&true))
            }
        }?
        .succeeded()
    }
}

impl Device for SimulatedCode<'_> {
    fn run(
        &self,
        frames: &[PortWords],
        clocks: &[usize],
        fill: RandomFill,
    ) -> Result<Vec<PortWords>> {
        let run = self.drive(frames, clocks, fill)?;
        let lines = run
            .log
            .lines()
            .filter_map(|line| line.strip_prefix("OUTPUTS "));
        let frame = |(step, line): (usize, &str)| -> PortWords {
            let word = |digit| match digit {
                b'0' | b'1' => filled(digit == b'1'),
                _ => fill.word(0, step),
            };
            line.trim_end().bytes().rev().map(word).collect()
        };
        let outputs: Vec<_> = lines.enumerate().map(frame).collect();
        match outputs.len() == frames.len() && outputs.iter().all(|f| f.len() == self.outputs) {
            true => Ok(outputs),
            false => Err(run.failure("did not finish the simulation")),
        }
    }

    fn cost(&self) -> u64 {
        self.cost
    }

    fn lanes(&self) -> usize {
        1
    }

    fn unknowns(&self) -> &[Unknown] {
        &[Unknown::Undefined]
    }

    fn registers(&self) -> Option<usize> {
        None
    }
}
