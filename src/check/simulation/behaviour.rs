//! A module that a simulator runs as it is written, where Yosys cannot make gates of it.

use std::ops::Range;

use askama::Template;

use super::device::{Device, Frames, PortWords, RandomFill, Unknown, filled};
use crate::formats::render;
use crate::tools::pins::{DeclaredPort, Pinout, TopModule};
use crate::tools::scratch::{Run, Scratch, leading_number};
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

impl HdlSimulator {
    pub fn name(self) -> &'static str {
        match self {
            Self::Icarus => "Icarus",
            Self::Verilator => "Verilator",
        }
    }
}

/// A testbench that feeds the module from a file, and prints its outputs.
#[derive(Template)]
#[template(path = "check_driver.v", escape = "none")]
struct StimulusDriver<'a> {
    top: &'a TopModule<'a>,
    /// Each port, with the bits that it takes of the driver's inputs or outputs.
    ports: Vec<(&'a DeclaredPort, Range<usize>)>,
    pins: &'a Pinout,
}

pub(crate) struct SimulatedCode<'a> {
    pub simulator: HdlSimulator,
    scratch: &'a Scratch,
    pub pins: Pinout,
    cost: u64,
}

impl<'a> SimulatedCode<'a> {
    /// An [`Error::Input`] quotes why the simulator refuses the module.
    pub fn compile(simulator: HdlSimulator, scratch: &'a Scratch, top: &TopModule) -> Result<Self> {
        let declared = match simulator {
            HdlSimulator::Icarus => icarus::ports(scratch, top)?,
            HdlSimulator::Verilator => verilator::ports(scratch, top)?,
        };
        let mut pins = Pinout::default();
        let ports = Vec::from_iter(declared.iter().map(|port| (port, pins.declare(port))));
        if pins.inputs.is_empty() || pins.outputs.is_empty() {
            return Err(Error::input("it has no inputs or no outputs"));
        }
        let driver = StimulusDriver {
            top,
            ports,
            pins: &pins,
        };
        scratch.fill("driver.v", |out| render(&driver, out))?;
        let files = format!("{} driver.v", top.files);
        match simulator {
            HdlSimulator::Icarus => drop(icarus::compile_any_dialect(scratch, DRIVER, &files)?),
            HdlSimulator::Verilator => verilator::build(scratch, DRIVER, &files)?,
        }
        let bytes = |name| scratch.path(name).metadata().map_or(0, |file| file.len());
        let cost = CYCLE_COST + BYTE_COST * files.split(' ').map(bytes).sum::<u64>();
        let mut code = Self {
            simulator,
            scratch,
            pins,
            cost,
        };
        let log = code.drive(&[], &[], RandomFill::Steady)?.log;
        for number in log.lines().filter_map(|line| line.strip_prefix("SIGNED ")) {
            let port = leading_number(number).and_then(|port| declared.get(port));
            code.pins.signed.extend(port.map(|port| port.name.clone()));
        }
        Ok(code)
    }

    fn drive(&self, frames: &[PortWords], clocks: &[usize], fill: RandomFill) -> Result<Run> {
        let bits = 0..self.pins.inputs.len();
        let mask: PortWords = bits.map(|bit| clocks.contains(&bit).into()).collect();
        let mut text = Vec::new();
        for frame in [&mask].into_iter().chain(frames) {
            text.extend(frame.iter().rev().map(|word| b"01"[*word as usize & 1]));
            text.push(b'\n');
        }
        self.scratch.write("stimulus.txt", &text)?;
        let undefined = matches!(fill, RandomFill::Changing([true, ..]));
        match self.simulator {
            HdlSimulator::Icarus => icarus::run(self.scratch)?.succeeded(),
            HdlSimulator::Verilator => verilator::simulate(self.scratch, undefined)?.succeeded(),
        }
    }
}

impl Device for SimulatedCode<'_> {
    fn run(&self, frames: &[PortWords], clocks: &[usize], fill: RandomFill) -> Result<Frames> {
        let run = self.drive(frames, clocks, fill)?;
        let lines = run.log.lines().filter_map(|l| l.strip_prefix("OUTPUTS "));
        let frame = |(step, line): (usize, &str)| -> PortWords {
            let word = |digit| match digit {
                b'0' | b'1' => filled(digit == b'1'),
                _ => fill.word(0, step),
            };
            line.trim_end().bytes().rev().map(word).collect()
        };
        let outputs: Vec<_> = lines.enumerate().map(frame).collect();
        let is_whole = |frame: &PortWords| frame.len() == self.pins.outputs.len();
        match outputs.len() == frames.len() && outputs.iter().all(is_whole) {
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
