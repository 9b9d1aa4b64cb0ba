//! The gates of a tiny logic, level by level from left to right.

use super::canvas::{Canvas, HOLLOW, MARGIN, Point, WIDTH, at};
use crate::formats::names::bit_labels;
use crate::netlist::{Gate, Logic, Port, Signal};

/// More gates than this make a tangle.
pub(super) const MOST_GATES: usize = 20;

const GATE: Point = Point { x: 44.0, y: 26.0 };
const ROW: f64 = 46.0;
/// The room for a port's name.
const NAME: f64 = 80.0;
const RING: f64 = 3.5;

pub(super) fn draw(canvas: &mut Canvas, logic: &Logic) {
    let arrivals = logic.output_bits().map(|bit| logic.arrival(bit));
    let levels = arrivals.max().unwrap_or(0);
    let pitch = (WIDTH - 2.0 * (MARGIN + NAME)) / f64::from(levels + 1);
    let (top, taken) = (canvas.bottom, Vec::new());
    let mut rows = Rows { top, taken };
    // Where the wire of each node begins.
    let mut sources = vec![at(0.0, 0.0); logic.len()];
    for (name, bit) in named(logic.inputs()) {
        let y = rows.take(0, 0.0);
        canvas.label(at(MARGIN + NAME / 2.0, y), NAME, &name);
        sources[bit.node()] = at(MARGIN + NAME, y);
    }
    let live = logic.live();
    for node in (0..logic.len()).filter(|&node| live[node]) {
        let (name, colour, mut fanins) = match logic.gate(node) {
            Gate::Source => continue,
            Gate::And(x, y) => ("AND", "#e69f00", [x, y]),
            Gate::Xor(x, y) => ("XOR", "#56b4e9", [x, y]),
        };
        let height = |x: &Signal| sources[x.node()].y;
        fanins.sort_by(|x, y| height(x).total_cmp(&height(y)));
        let level = logic.arrival(Signal::of(node));
        let x = MARGIN + NAME + pitch * f64::from(level);
        let y = rows.take(level, fanins.iter().map(height).sum::<f64>() / 2.0);
        let left = x - GATE.x / 2.0;
        canvas.rectangle(at(left, y - GATE.y / 2.0), GATE, colour);
        canvas.label(at(x, y), GATE.x, name);
        for (fanin, offset) in fanins.into_iter().zip([-0.25, 0.25]) {
            wire(canvas, &sources, fanin, at(left, y + offset * GATE.y));
        }
        sources[node] = at(x + GATE.x / 2.0, y);
    }
    for (mut name, bit) in named(logic.outputs()) {
        let y = rows.take(levels + 1, sources[bit.node()].y);
        let end = at(WIDTH - MARGIN - NAME, y);
        match bit.constant() {
            Some(value) => name += &format!(" = {}", u8::from(value)),
            None => wire(canvas, &sources, bit, end),
        }
        canvas.label(at(end.x + NAME / 2.0, end.y), NAME, &name);
    }
    let lowest = rows.taken.iter().map(|taken| taken.1).fold(top, f64::max);
    canvas.bottom = lowest + ROW / 2.0 + 8.0;
}

/// The places in use, each as a level and a height.
struct Rows {
    top: f64,
    taken: Vec<(u32, f64)>,
}

impl Rows {
    /// Takes the first free place of a level at or below a height.
    fn take(&mut self, level: u32, wanted: f64) -> f64 {
        let mut y = wanted.max(self.top + ROW / 2.0);
        let is_near =
            |y: f64, &(other, place): &(u32, f64)| other == level && (place - y).abs() < ROW;
        while self.taken.iter().any(|taken| is_near(y, taken)) {
            y += ROW / 4.0;
        }
        self.taken.push((level, y));
        y
    }
}

fn named(ports: &[Port<Signal>]) -> impl Iterator<Item = (String, Signal)> {
    bit_labels(ports, 0).zip(ports.iter().flat_map(|port| port.bits.clone()))
}

fn wire(canvas: &mut Canvas, sources: &[Point], signal: Signal, end: Point) {
    canvas.wires.push((sources[signal.node()], end));
    if signal.is_inverted() {
        canvas.dots.push((at(end.x - RING, end.y), RING, HOLLOW));
    }
}
