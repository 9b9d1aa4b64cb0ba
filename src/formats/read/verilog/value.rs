//! The values of expressions: vectors of bits, each a small truth table that is no cell yet.

use std::iter::zip;

use crate::Result;
use crate::formats::read::draft::{Draft, Wire};
use crate::targets::cuts::VARIABLES;

pub(super) type Operator = fn([u64; 2]) -> u64;
pub(super) const AND: Operator = |[x, y]| x & y;
pub(super) const OR: Operator = |[x, y]| x | y;
pub(super) const XOR: Operator = |[x, y]| x ^ y;

/// What becomes one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats::read) enum Grain {
    /// Each operator, with the inverters beside it, as Yosys would count gates.
    Operator,
    /// Each assignment of up to six nets, as our own files count LUTs.
    Assignment,
}

/// A function of the first `count` wires.
#[derive(Clone, Copy)]
pub(super) struct Bit {
    table: u64,
    wires: [Wire; 6],
    count: usize,
}

impl Bit {
    pub fn of(wire: Wire) -> Self {
        let (table, count) = match wire {
            0 | 1 => (u64::from(wire).wrapping_neg(), 0),
            _ => (VARIABLES[0], 1),
        };
        Self {
            table,
            wires: [wire; 6],
            count,
        }
    }

    /// The wire or the constant that this is, unless it needs a cell.
    pub fn wire(&self) -> Option<Wire> {
        match self.count {
            0 => Some((self.table & 1) as Wire),
            1 if self.table == VARIABLES[0] => Some(self.wires[0]),
            _ => None,
        }
    }

    pub fn is_constant(&self) -> bool {
        self.count == 0
    }

    pub fn inverted(mut self) -> Self {
        self.table = !self.table;
        self
    }

    /// This function as a table over `wires`, which include its own.
    fn over(&self, wires: &[Wire]) -> u64 {
        let cube = |row: usize| {
            let pins = self.wires[..self.count].iter().enumerate();
            pins.fold(u64::MAX, |cube, (pin, wire)| {
                let word = VARIABLES[wires.iter().position(|w| w == wire).unwrap_or(0)];
                cube & if row >> pin & 1 == 1 { word } else { !word }
            })
        };
        let rows = (0..1 << self.count).filter(|row| self.table >> row & 1 == 1);
        rows.fold(0, |table, row| table | cube(row))
    }
}

#[derive(Clone)]
pub(super) struct BitVector {
    /// The least significant first.
    pub bits: Vec<Bit>,
    /// What every further bit would be in a wider context, as `~` turns the zeros there to ones.
    pub fill: Bit,
    /// Some operand is signed, so the further bits are not known.
    pub is_signed: bool,
}

impl BitVector {
    pub fn new(bits: Vec<Bit>, is_signed: bool) -> Self {
        Self {
            bits,
            fill: Bit::of(0),
            is_signed,
        }
    }

    pub fn unsigned(bits: Vec<Bit>) -> Self {
        Self::new(bits, false)
    }
}

/// Turns bits into the cells of a draft.
pub(super) struct BitBuilder<'a> {
    pub draft: Draft<'a>,
    pub grain: Grain,

    /// How many more bits may be declared, driven or kept for an instance.
    pub budget: usize,
}

impl BitBuilder<'_> {
    pub fn spend(&mut self, bits: usize) -> Result<()> {
        let fault = "vectors and instances make more nets than the limit";
        let left = self.budget.checked_sub(bits);
        self.budget = left.ok_or_else(|| self.draft.fault(fault))?;
        Ok(())
    }

    /// The bits of a value in a context of this width.
    pub fn resized(&self, mut value: BitVector, width: usize) -> Result<Vec<Bit>> {
        if value.is_signed && width > value.bits.len() {
            return Err(self.draft.fault("a signed value is extended"));
        }
        value.bits.resize(width, value.fill);
        Ok(value.bits)
    }

    pub fn drive(&mut self, output: Wire, bit: Bit) -> Result<()> {
        self.spend(1)?;
        (self.draft).table(bit.table, &bit.wires[..bit.count], output)
    }

    /// A wire that carries `bit`.
    pub fn settle(&mut self, bit: Bit) -> Result<Wire> {
        if let Some(wire) = bit.wire() {
            return Ok(wire);
        }
        let wire = self.draft.fresh();
        self.drive(wire, bit).map(|()| wire)
    }

    /// `operator` of up to three bits.
    pub fn apply<const N: usize>(
        &mut self,
        mut operands: [Bit; N],
        operator: fn([u64; N]) -> u64,
    ) -> Result<Bit> {
        if self.grain == Grain::Operator || support(&operands).len() > VARIABLES.len() {
            for operand in operands.iter_mut().filter(|operand| operand.count > 1) {
                *operand = Bit::of(self.settle(*operand)?);
            }
        }
        let wires = support(&operands);
        let mut bit = Bit::of(0);
        bit.table = operator(operands.map(|operand| operand.over(&wires)));
        if bit.table != 0 && bit.table != u64::MAX {
            bit.count = wires.len();
            bit.wires[..wires.len()].copy_from_slice(&wires);
        }
        Ok(bit)
    }

    /// `operator` of the bits in each place of two values.
    pub fn bitwise(
        &mut self,
        [x, y]: [BitVector; 2],
        mut operator: impl FnMut(&mut Self, [Bit; 2]) -> Result<Bit>,
    ) -> Result<BitVector> {
        let width = x.bits.len().max(y.bits.len());
        let is_signed = x.is_signed || y.is_signed;
        let fill = operator(self, [x.fill, y.fill])?;
        let pairs = zip(self.resized(x, width)?, self.resized(y, width)?);
        let bits = pairs.map(|(x, y)| operator(self, [x, y]));
        Ok(BitVector {
            bits: bits.collect::<Result<_>>()?,
            fill,
            is_signed,
        })
    }

    /// All of one or more `bits`, joined by `operator`.
    pub fn reduce(&mut self, bits: &[Bit], operator: Operator) -> Result<Bit> {
        let join = |joined, &bit| self.apply([joined, bit], operator);
        bits[1..].iter().try_fold(bits[0], join)
    }
}

/// The distinct wires that `bits` depend on.
fn support(bits: &[Bit]) -> smallvec::SmallVec<[Wire; 18]> {
    let mut wires = smallvec::SmallVec::new();
    for &wire in bits.iter().flat_map(|bit| &bit.wires[..bit.count]) {
        if !wires.contains(&wire) {
            wires.push(wire);
        }
    }
    wires
}
