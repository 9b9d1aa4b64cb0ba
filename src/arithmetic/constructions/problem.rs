//! What is to be multiplied.

use std::fmt;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::arithmetic::{Cut, Dataflow, Shape};

/// The signed sum of `count` products, or without `b` squares, of which the low `room` columns are
/// needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub a: Shape,
    pub b: Option<Shape>,
    pub room: usize,
    pub count: usize,
}

impl Problem {
    /// One product.
    pub fn new(a: Shape, b: Option<Shape>, room: usize) -> Self {
        let (a, b) = (a.trimmed(room), b.map(|b| b.trimmed(room)));
        let (room, count) = (room.min(a.bits + b.unwrap_or(a).bits + 1), 1);
        Self { a, b, room, count }
    }

    /// The batches of like products in each addition.
    pub fn all_in(dataflow: &Dataflow) -> Vec<Self> {
        let shape = |value: usize| dataflow.outlines[value].shape;
        let mut problems = Vec::new();
        for (addition, width) in dataflow.additions() {
            let products = addition.addends.iter().filter_map(|addend| {
                let b = Some(addend.times?).filter(|&times| times != addend.value);
                let room = width.saturating_sub(addend.weight.shift);
                let one = Self::new(shape(addend.value), b.map(shape), room);
                Some(((one, addend.weight.shift), addend))
            });
            let like = batches(products);
            problems.extend(like.into_iter().map(|((one, _), all)| one.times(all.len())));
        }
        problems.retain(|problem| problem.room > 0);
        problems
    }

    pub fn times(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// The same with so many more bits in each factor.
    pub fn widened(self, by: usize) -> Self {
        let wider = |shape: Shape| Shape {
            bits: shape.bits + by,
            ..shape
        };
        let room = self.room + if self.cut_off() == 0 { 2 * by } else { by };
        Self {
            a: wider(self.a),
            b: self.b.map(wider),
            room,
            ..self
        }
    }

    /// Whether it differs from `other` only by narrower factors, and by its room.
    pub fn is_within(self, other: Self) -> bool {
        let is_within =
            |x: Shape, y: Shape| x.bits <= y.bits && (x.signed, x.odd) == (y.signed, y.odd);
        let mut shapes = self.shapes().into_iter().zip(other.shapes());
        (self.count, self.b.is_some()) == (other.count, other.b.is_some())
            && shapes.all(|(x, y)| is_within(x, y))
    }

    /// The products of both factors' limbs at `point`.
    pub(super) fn at(self, cuts: [Cut; 2], point: &[i32], room: usize) -> Self {
        let b = self.b.map(|b| cuts[1].shape_at(b, point));
        Self::new(cuts[0].shape_at(self.a, point), b, room).times(self.count)
    }

    /// How many words are multiplied.
    pub(super) fn factors(self) -> f64 {
        self.count as f64 * if self.b.is_some() { 2.0 } else { 1.0 }
    }

    /// Both factors, which for a square are the same.
    pub fn shapes(self) -> [Shape; 2] {
        [self.a, self.b.unwrap_or(self.a)]
    }

    /// The free bits of the narrower and of the wider factor.
    pub fn widths(self) -> (usize, usize) {
        let [a, b] = self.shapes().map(Shape::free_bits);
        (a.min(b), a.max(b))
    }

    /// The same with `a` and `b` exchanged, if `swap` says so and it is no square.
    pub fn swapped_if(mut self, swap: bool) -> Self {
        if let Some(b) = self.b.as_mut().filter(|_| swap) {
            std::mem::swap(&mut self.a, b);
        }
        self
    }

    /// The columns of the whole product that are not needed.
    pub fn cut_off(self) -> usize {
        let [a, b] = self.shapes();
        (a.bits + b.bits).saturating_sub(self.room)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |shape: Shape| {
            let sign = if shape.signed { 's' } else { 'u' };
            let half = if shape.odd { "+1/2" } else { "" };
            format!("{}{sign}{half}", shape.free_bits())
        };
        if self.count > 1 {
            write!(f, "{} of ", self.count)?;
        }
        match self.b {
            Some(b) => write!(f, "{} x {}", show(self.a), show(b))?,
            None => write!(f, "{} squared", show(self.a))?,
        }
        if self.cut_off() > 2 {
            write!(f, ", low {} bits", self.room)?;
        }
        Ok(())
    }
}

/// The items of each key, in the order in which the keys first come.
pub(crate) fn batches<K: Copy + Eq + std::hash::Hash, T>(
    items: impl IntoIterator<Item = (K, T)>,
) -> Vec<(K, Vec<T>)> {
    let mut batches = IndexMap::<K, Vec<T>, FxBuildHasher>::default();
    for (key, item) in items {
        batches.entry(key).or_default().push(item);
    }
    batches.into_iter().collect()
}
