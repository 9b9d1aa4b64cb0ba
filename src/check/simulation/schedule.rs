//! How operands are fed to a device, and when its results are read.

use num_bigint::BigUint;

use super::device::{Device, PortWords, RandomFill, Unknown, filled};
use crate::Result;
use crate::spec::{Bus, Formula};

/// A reset at power-up lasts this many cycles. As many follow it, for a synchroniser to release it.
const RESET_CYCLES: usize = 4;

/// New operands wait this many cycles for their start, so that the design sees the last start end.
const LEAD_CYCLES: usize = 2;

/// The bits of each operand, or of each result.
pub(crate) type PortValues = Vec<BigUint>;

/// The results for one vector, or none if the design never said that it was done.
pub(crate) type Answer = Option<PortValues>;

/// What each pin of a device gets, and when. A bit is an index into its inputs or its outputs.
#[derive(Clone, Default)]
pub(crate) struct Schedule {
    /// For each operand its input bits, and for each result its output bits.
    pub operands: Vec<Vec<usize>>,
    pub results: Vec<Vec<usize>>,
    /// The inputs that get random values, each with its name.
    pub loose: Vec<(usize, String)>,
    pub clocks: Vec<usize>,
    /// The inputs that rest at a level.
    pub levels: Vec<(usize, bool)>,
    /// Those of them that take the other level at power-up.
    pub resets: Vec<usize>,
    pub cadence: Cadence,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cadence {
    /// New operands in each cycle, whose results come this many edges later.
    Pipelined(usize),
    /// Operands stay until their results have come.
    Multicycle(Transaction),
}

impl Default for Cadence {
    fn default() -> Self {
        Self::Pipelined(0)
    }
}

/// One operation of a multicycle design.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Transaction {
    /// The input that leaves its level to start, and for how many cycles.
    pub start: Option<(usize, usize)>,
    /// Whether a reset comes first.
    pub is_reset: bool,
    /// The cycles from the start to the next operands.
    pub window: usize,
    pub reading: Reading,
}

/// When the results of a transaction are read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    /// This many edges after the start.
    After(usize),
    /// When this output first turns to this level, or at the end if it never left it.
    Flag(usize, bool),
}

/// The outputs of a run, from the first operands on.
pub(crate) struct Waveform {
    pub frames: Vec<PortWords>,
    lanes: usize,
    vectors: usize,
}

impl Schedule {
    /// For logic whose ports are just those of the formula.
    pub fn direct(formula: &Formula) -> Self {
        let ranges = |buses: &[Bus]| {
            let mut bits = 0..;
            let range = |bus: &Bus| bits.by_ref().take(bus.width).collect();
            buses.iter().map(range).collect()
        };
        Self {
            operands: ranges(formula.inputs()),
            results: ranges(formula.outputs()),
            ..Self::default()
        }
    }

    /// The unknowns of the device, and then the loose inputs.
    pub fn unknowns(&self, device: &dyn Device) -> Vec<Unknown> {
        let loose = self.loose.iter().map(|pin| Unknown::Input(pin.1.clone()));
        device.unknowns().iter().cloned().chain(loose).collect()
    }

    /// The cycles that each vector takes.
    pub fn period(&self) -> usize {
        match self.cadence {
            Cadence::Pipelined(_) => 1,
            Cadence::Multicycle(transaction) => transaction.lead() + transaction.window,
        }
    }

    pub fn port_bits(&self) -> usize {
        self.input_bits() + self.results.iter().map(Vec::len).sum::<usize>()
    }

    /// Feeds the vectors to a device from power-up, one in each lane at a time.
    pub fn run(
        &self,
        device: &dyn Device,
        vectors: &[PortValues],
        fill: RandomFill,
    ) -> Result<Waveform> {
        let lanes = device.lanes();
        let mut frames = self.power_up(device);
        let first = frames.len();
        for round in vectors.chunks(lanes) {
            let frame = self.frame(round);
            match self.cadence {
                Cadence::Pipelined(_) => frames.push(frame),
                Cadence::Multicycle(transaction) => self.transact(&frame, transaction, &mut frames),
            }
        }
        if let Cadence::Pipelined(latency) = self.cadence {
            frames.extend((0..latency).map(|step| self.random_frame(first + step)));
        }
        for (step, frame) in frames.iter_mut().enumerate() {
            for (unknown, &(bit, _)) in (device.unknowns().len()..).zip(&self.loose) {
                frame[bit] = fill.word(unknown, step);
            }
        }
        Ok(Waveform {
            frames: device.run(&frames, &self.clocks, fill)?.split_off(first),
            lanes,
            vectors: vectors.len(),
        })
    }

    /// The results of each vector. One waveform serves for any shorter latency, and any reading.
    pub fn read(&self, waveform: &Waveform) -> Vec<Answer> {
        let answer = |vector: usize| {
            let (round, lane) = (vector / waveform.lanes, vector % waveform.lanes);
            let frame = match self.cadence {
                Cadence::Pipelined(latency) => &waveform.frames[round + latency],
                Cadence::Multicycle(transaction) => {
                    let frames = self.window(waveform, round);
                    &frames[transaction.reading.cycle(frames, lane)?]
                }
            };
            let results = self.results.iter();
            Some(results.map(|bits| number(frame, bits, lane)).collect())
        };
        (0..waveform.vectors).map(answer).collect()
    }

    /// The most edges from a start to a reading.
    pub fn longest_wait(&self, waveform: &Waveform, reading: Reading) -> usize {
        let wait = |vector| {
            let window = self.window(waveform, vector / waveform.lanes);
            reading.cycle(window, vector % waveform.lanes)
        };
        (0..waveform.vectors).filter_map(wait).max().unwrap_or(0)
    }

    /// The frames of a round of transactions, from their start.
    pub fn window<'a>(&self, waveform: &'a Waveform, round: usize) -> &'a [PortWords] {
        let frames = &waveform.frames[round * self.period()..][..self.period()];
        match self.cadence {
            Cadence::Pipelined(_) => frames,
            Cadence::Multicycle(transaction) => &frames[transaction.lead()..],
        }
    }

    fn input_bits(&self) -> usize {
        let operands: usize = self.operands.iter().map(Vec::len).sum();
        operands + self.loose.len() + self.clocks.len() + self.levels.len()
    }

    fn power_up(&self, device: &dyn Device) -> Vec<PortWords> {
        if device.registers() == Some(0) {
            return Vec::new();
        }
        // Without a reset, a design may wake up in the middle of its work.
        let rest = match self.cadence {
            Cadence::Multicycle(transaction) if self.resets.is_empty() => transaction.window,
            _ => RESET_CYCLES,
        };
        let frame = |step| match step < RESET_CYCLES {
            true => toggled(&self.random_frame(step), &self.resets),
            false => self.random_frame(step),
        };
        (0..RESET_CYCLES + rest).map(frame).collect()
    }

    fn transact(&self, frame: &PortWords, transaction: Transaction, frames: &mut Vec<PortWords>) {
        let (pin, length) = transaction.start.unzip();
        let reset = if transaction.is_reset { LEAD_CYCLES } else { 0 };
        let length = length.unwrap_or(0);
        let phases = [
            (toggled(frame, &self.resets), reset),
            (frame.clone(), transaction.lead() - reset),
            (toggled(frame, pin.as_slice()), length),
            (frame.clone(), transaction.window - length),
        ];
        for (frame, cycles) in phases {
            frames.extend(std::iter::repeat_n(frame, cycles));
        }
    }

    /// The inputs at rest, with one vector in each lane.
    fn frame(&self, vectors: &[PortValues]) -> PortWords {
        let mut frame = vec![0; self.input_bits()];
        for &(bit, level) in &self.levels {
            frame[bit] = filled(level);
        }
        for (lane, vector) in vectors.iter().enumerate() {
            for (bits, value) in self.operands.iter().zip(vector) {
                for (bits, digit) in bits.chunks(64).zip(value.iter_u64_digits()) {
                    for (place, &bit) in bits.iter().enumerate() {
                        frame[bit] |= (digit >> place & 1) << lane;
                    }
                }
            }
        }
        frame
    }

    fn random_frame(&self, step: usize) -> PortWords {
        let mut frame = self.frame(&[]);
        for &bit in self.operands.iter().flatten() {
            frame[bit] = RandomFill::Changing(&[]).word(bit, step);
        }
        frame
    }
}

impl Transaction {
    /// The cycles before the start.
    fn lead(self) -> usize {
        LEAD_CYCLES * (usize::from(self.start.is_some()) + usize::from(self.is_reset))
    }
}

impl Reading {
    fn cycle(self, window: &[PortWords], lane: usize) -> Option<usize> {
        let (bit, level) = match self {
            Self::After(edges) => return Some(edges),
            Self::Flag(bit, level) => (bit, level),
        };
        let is_done = |cycle: usize| (window[cycle][bit] >> lane & 1 == 1) == level;
        let turn = (1..window.len()).find(|&cycle| is_done(cycle) && !is_done(cycle - 1));
        turn.or(Some(window.len() - 1).filter(|&last| is_done(last)))
    }
}

fn toggled(frame: &PortWords, bits: &[usize]) -> PortWords {
    let mut frame = frame.clone();
    bits.iter().for_each(|&bit| frame[bit] = !frame[bit]);
    frame
}

fn number(frame: &PortWords, bits: &[usize], lane: usize) -> BigUint {
    let digit = |bits: &[usize]| {
        let levels = bits.iter().rev().map(|&bit| frame[bit] >> lane & 1);
        levels.fold(0, |digit, level| digit << 1 | level)
    };
    match bits.len() {
        ..=64 => digit(bits).into(),
        _ => BigUint::new(bits.chunks(32).map(|bits| digit(bits) as u32).collect()),
    }
}
