//! The plan as nested bars, and each result's heap as a dot diagram in the same colours.

use super::canvas::{Canvas, HOLLOW, INNER_WIDTH, MARGIN, at};
use super::schematic;
use crate::arithmetic::blocks::Pair;
use crate::arithmetic::{DotDiagram, Item};
use crate::netlist::Logic;
use crate::plan::{Derivation, Design, Part};

/// From Okabe and Ito's palette, which colour-blind readers can tell apart. Black text reads on each.
const COLOURS: [&str; 6] = [
    "#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#d55e00",
];
const GREY: &str = "#b0b0b0";
const BAR: f64 = 26.0;
/// The most room that a dot gets, and that a heap does from top to bottom.
const DOT: f64 = 14.0;
const TALLEST_HEAP: f64 = 320.0;
/// More results than this would make a page that nobody scrolls through.
const MOST_HEAPS: usize = 8;

pub(crate) fn picture(design: &Design) -> Canvas {
    let mut canvas = Canvas::new(&design.formula.to_string());
    if let Some(derivation) = &design.derivation {
        let Derivation { logic, plan, .. } = derivation;
        canvas.heading("The plan. Each part is as wide as its two-input gates, and its own parts lie below it.");
        let painter = Painter::new(logic, plan);
        painter.plan(&mut canvas, plan);
        let heaps = derivation.heaps.iter().take(MOST_HEAPS);
        for (heap, port) in heaps.zip(design.formula.outputs()) {
            painter.heap(&mut canvas, heap, &port.name);
        }
    }
    let stats = &design.stats;
    let is_gates = stats.luts.is_none() && stats.area.is_none() && stats.registers == 0;
    if is_gates && stats.gates <= schematic::MOST_GATES {
        canvas.heading("The gates. A ring inverts.");
        schematic::draw(&mut canvas, &design.netlist.flatten());
    }
    canvas
}

struct Painter<'d> {
    /// The live gates before each node.
    before: Vec<u32>,
    /// The parts with a colour of their own: the products, or the parts of a lone one.
    coloured: &'d [Part],
}

impl<'d> Painter<'d> {
    fn new(logic: &Logic, plan: &'d [Part]) -> Self {
        Self {
            before: logic.live_gates_before(),
            coloured: match plan {
                [only] if !only.parts.is_empty() => &only.parts,
                _ => plan,
            },
        }
    }

    fn colour(&self, node: usize) -> &'static str {
        let place = self.coloured.partition_point(|part| part.nodes.end <= node);
        match self.coloured.get(place) {
            Some(part) if part.nodes.contains(&node) => COLOURS[place % COLOURS.len()],
            _ => GREY,
        }
    }

    fn plan(&self, canvas: &mut Canvas, plan: &[Part]) {
        let total = self.before[self.before.len() - 1];
        let x = |node: usize| {
            MARGIN + INNER_WIDTH * f64::from(self.before[node]) / f64::from(total.max(1))
        };
        let bar = |canvas: &mut Canvas, [left, right]: [f64; 2], colour, text: &str| {
            let (y, width) = (canvas.bottom, right - left);
            canvas.rectangle(at(left, y), at(width - 1.0, BAR - 2.0), colour);
            let centre = at(left + width / 2.0, y + BAR / 2.0 - 1.0);
            canvas.label(centre, width - 6.0, text);
        };
        let ends = |part: &Part| [x(part.nodes.start), x(part.nodes.end)];
        let text = format!("the final sum: {total} gates in all");
        bar(canvas, [MARGIN, MARGIN + INNER_WIDTH], GREY, &text);
        let mut level: Vec<_> = plan.iter().collect();
        while !level.is_empty() {
            canvas.bottom += BAR;
            // A narrower bar would not show.
            level.retain(|part| ends(part)[1] - ends(part)[0] >= 2.0);
            for part in &level {
                let [first, last] =
                    [part.nodes.start, part.nodes.end - 1].map(|node| self.colour(node));
                let is_above = part.parts.as_ptr() == self.coloured.as_ptr();
                let is_of_one_colour = first == last && !is_above;
                let colour = if is_of_one_colour { first } else { GREY };
                let text = format!("{}: {}", part.problem, part.step);
                bar(canvas, ends(part), colour, &text);
            }
            level = level.iter().flat_map(|part| &part.parts).collect();
        }
        canvas.bottom += BAR + 6.0;
    }

    fn heap(&self, canvas: &mut Canvas, heap: &DotDiagram, name: &str) {
        let bits: usize = heap.heights.iter().sum();
        let columns = heap.heights.len();
        let key = match heap.items {
            Some(_) => "Joined dots are a pair, and rings are the constant.",
            None => "A bar is a column's height.",
        };
        canvas.heading(&format!(
            "The heap of {name}: {bits} bits in {columns} columns, the lowest on the right. {key}"
        ));
        let tallest = heap.heights.iter().max().map_or(1.0, |&x| x as f64 + 1.0);
        let pitch = DOT.min(INNER_WIDTH / columns as f64);
        let row = DOT.min(TALLEST_HEAP / tallest);
        let step = at(pitch, row);
        let (top, radius) = (canvas.bottom, at(0.36 * step.x.min(step.y), 0.0).x);
        for (column, &height) in heap.heights.iter().enumerate() {
            let x = MARGIN + pitch * ((columns - column) as f64 - 0.5);
            let Some(items) = &heap.items else {
                let size = at(pitch + 0.1, height as f64 * row);
                canvas.rectangle(at(x - pitch / 2.0, top), size, COLOURS[0]);
                continue;
            };
            let mut places = (0..).map(|place| at(x, top + step.y * (f64::from(place) + 0.5)));
            for &item in &items[column] {
                let (Item::Bit(signal) | Item::Pair(Pair { differ: signal, .. })) = item;
                let colour = self.colour(signal.node());
                for (index, centre) in places.by_ref().take(item.count()).enumerate() {
                    canvas.dots.push((centre, radius, colour));
                    if index > 0 {
                        let corner = at(x - radius / 2.0, centre.y - step.y);
                        canvas.rectangle(corner, at(radius, step.y), colour);
                    }
                }
            }
            let ring = places.next().filter(|_| heap.constant.bit(column as u64));
            canvas.dots.extend(ring.map(|at| (at, radius, HOLLOW)));
        }
        canvas.bottom += tallest * row + 8.0;
    }
}
