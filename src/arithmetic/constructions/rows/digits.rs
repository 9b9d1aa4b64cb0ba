//! A multiplier as a sum of digits, each chosen by up to three of its bits.

use crate::arithmetic::{Shape, Weight, Word};
use crate::netlist::Signal;

/// How the multiplier is read as digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rows {
    /// One bit a row.
    And,
    /// Two bits a row, as a digit from -2 to 2.
    Booth,
    /// Two bits a row, as a digit -3, -1, 1 or 3, with `3a` from a ripple of two gates a bit.
    Odd,
    /// The same, but each row's carry stays with its lowest bit. That costs more at the ends, and
    /// in a heap with other numbers may save as many half adders as the rows have columns.
    OddUnfolded,
    /// The same digits, with `3a` from the reducer's adder.
    OddAdded,
    /// Two bits a row, as a digit from -1 to 2, which the reducer's adder recodes.
    Recoded,
}

impl Rows {
    /// Whether the digits are odd and `3a` comes from the ripple.
    pub fn ripples(self) -> bool {
        matches!(self, Self::Odd | Self::OddUnfolded)
    }
}

/// A set of digits, by the logic that a bit of its row takes. `x`, `y` and `z` are its controls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RowKind {
    /// `x`: 0 or 1. 1 gate a bit.
    And,
    /// `1 - 2x`: 1 or -1. 1 gate a bit.
    Sign,
    /// `1 + 2x`: 1 or 3. 2 gates a bit.
    OneOrThree,
    /// `4x + 2y - 3`: -3, -1, 1 or 3. 3 gates a bit.
    Odd,
    /// `y + z - 2x`: -2 to 2. 4 gates a bit.
    Booth,
    /// `2x + y - 1`: -1 to 2. One AND-OR of three terms a bit.
    Recoded,
}

impl RowKind {
    /// Whether the digit may be 3, so that the row reads three times the multiplicand.
    pub(super) fn needs_triple(self) -> bool {
        matches!(self, Self::OneOrThree | Self::Odd)
    }

    pub(super) fn digit(self, [x, y, z]: [i32; 3]) -> i32 {
        match self {
            Self::And => x,
            Self::Sign => 1 - 2 * x,
            Self::OneOrThree => 1 + 2 * x,
            Self::Odd => 4 * x + 2 * y - 3,
            Self::Booth => y + z - 2 * x,
            Self::Recoded => 2 * x + y - 1,
        }
    }
}

/// One of the multiplier's bits or its complement, or a constant.
#[derive(Clone, Copy, Debug)]
pub(super) struct Control {
    pub bit: Option<usize>,
    pub inverted: bool,
}

impl Control {
    const ZERO: Self = Self::new(None, false);

    const fn new(bit: Option<usize>, inverted: bool) -> Self {
        Self { bit, inverted }
    }

    pub fn plain(bit: usize) -> Self {
        Self::new(Some(bit), false)
    }

    pub fn inverted_if(self, invert: bool) -> Self {
        Self::new(self.bit, self.inverted != invert)
    }

    pub fn signal(self, bits: &[Word]) -> Signal {
        self.bit.map_or(Signal::FALSE, |bit| bits[bit].bits[0]) ^ self.inverted
    }
}

/// One term of the multiplier: a digit times `2^shift`, or minus that.
#[derive(Clone, Copy, Debug)]
pub(super) struct Digit {
    pub kind: RowKind,
    pub controls: [Control; 3],
    pub shift: usize,
    pub negative: bool,
}

impl Digit {
    pub fn new(kind: RowKind, given: &[Control], shift: usize) -> Self {
        let controls = [0, 1, 2].map(|i| given.get(i).copied().unwrap_or(Control::ZERO));
        Self {
            kind,
            controls,
            shift,
            negative: false,
        }
    }

    pub fn and(control: Control, shift: usize, negative: bool) -> Self {
        Self::new(RowKind::And, &[control], shift).negated_if(negative)
    }

    pub fn negated_if(self, negative: bool) -> Self {
        Self { negative, ..self }
    }

    pub fn weight(&self, product: Weight) -> Weight {
        product.up(self.shift).negated_if(self.negative)
    }
}

/// Whether the rows form a triangle: so few columns are needed that each row is cut shorter than
/// the one below it. The lowest row is then the dearest, and should take two bits.
pub(super) fn is_triangle(bits: usize, room: usize) -> bool {
    2 * room < 3 * bits
}

/// The digits of a multiplier below column `room`, the lowest first.
pub(super) fn of(rows: Rows, mut shape: Shape, room: usize) -> Vec<Digit> {
    if shape.bits >= room {
        // The top bit's sign has no effect, so it is read in the way that takes fewer rows.
        shape.signed = shape.bits.is_multiple_of(2);
    }
    let mut digits = all(rows, shape, room);
    digits.retain(|digit| digit.shift < room);
    digits
}

fn all(rows: Rows, shape: Shape, room: usize) -> Vec<Digit> {
    let Shape { bits, signed, .. } = shape;
    let bit = Control::plain;
    let extended = |i: usize| match i {
        _ if i < bits => bit(i),
        _ if signed => bit(bits - 1),
        _ => Control::ZERO,
    };
    match rows {
        Rows::Booth if bits > 1 => {
            // A bit that is left over gets an AND row at the bottom, or in a triangle at the top.
            let end = bits + usize::from(!signed);
            let start = if is_triangle(bits, room) { 0 } else { end % 2 };
            let below = |p: usize| if p > start { bit(p - 1) } else { Control::ZERO };
            let digit = |p| booth([extended(p + 1), extended(p), below(p)], p);
            let lone = (0..start).map(|p| Digit::and(bit(p), p, false));
            lone.chain((start..end).step_by(2).map(digit)).collect()
        }
        Rows::Odd | Rows::OddUnfolded | Rows::OddAdded if bits > 1 => odd(shape),
        _ => (0..bits)
            .map(|p| Digit::and(bit(p), p, signed && p + 1 == bits))
            .collect(),
    }
}

/// A Booth digit, or an AND row where only one of its controls can be 1.
fn booth(controls: [Control; 3], shift: usize) -> Digit {
    match controls.map(|control| control.bit) {
        [None, None, _] => Digit::and(controls[2], shift, false),
        [None, _, None] => Digit::and(controls[1], shift, false),
        _ => Digit::new(RowKind::Booth, &controls, shift),
    }
}

/// Odd digits. Bits `p + 1` and `p`, worth `v` together, give the digit `2v - 3` at `2^(p-1)`. The
/// -3s of all digits cancel but for the two ends. So the top takes the sign or the digit 1 or 3,
/// and the lowest row makes up for the rest.
fn odd(Shape { bits, signed, odd }: Shape) -> Vec<Digit> {
    let paired = bits - usize::from(!signed);
    let bit = |i: usize| Control::plain(i).inverted_if(signed && i + 1 == bits);
    let low = 2 - paired % 2;
    let mut digits = Vec::new();
    match (low, odd) {
        (1, true) => {}
        (1, false) => digits.push(Digit::and(bit(0).inverted_if(true), 0, true)),
        (_, true) => digits.push(Digit::new(RowKind::Sign, &[bit(1).inverted_if(true)], 0)),
        (_, false) => digits.push(booth([bit(1).inverted_if(true), bit(0), Control::ZERO], 0)),
    }
    let pair = |p| Digit::new(RowKind::Odd, &[bit(p + 1), bit(p)], p - 1);
    digits.extend((low..paired).step_by(2).map(pair));
    if !signed {
        digits.push(Digit::new(RowKind::OneOrThree, &[bit(paired)], paired - 1));
    }
    digits
}
