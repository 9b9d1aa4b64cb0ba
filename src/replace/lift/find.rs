//! Finds each multiplication, with its true widths and signs and the sums around it.
//!
//! The low `n` bits of a `$add`, `$sub`, `$neg` or `$mul` depend only on the low `n` bits of its
//! extended operands. So a cell is described by terms whose sum equals it modulo `2^n`, where `n` is
//! its *precision*. An inner cell joins the sum if the outer one needs no more precision than the
//! inner one has, or else if the range of its terms shows that it never wraps.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::replace::design::ModuleNets;
use crate::replace::design::RtlBit;
use crate::spec::Range;

/// The most adders in a row that join one sum. It bounds the recursion.
const LONGEST_CHAIN: usize = 1024;

/// Nets that are read as a number, the lowest first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Quantity {
    pub nets: Vec<RtlBit>,
    pub signed: bool,
}

impl Quantity {
    fn range(&self) -> Range {
        Range::of_bits(self.nets.len(), self.signed)
    }
}

/// A constant times up to two quantities.
#[derive(Clone, Debug)]
pub(crate) struct Summand {
    pub coefficient: BigInt,
    pub factors: Vec<Quantity>,
}

impl Summand {
    fn range(&self) -> Range {
        let product = match &self.factors[..] {
            [x, y] if x == y => x.range().power(2),
            factors => {
                (factors.iter()).fold(Range::point(BigInt::one()), |p, x| p.times(&x.range()))
            }
        };
        product.scaled(&self.coefficient)
    }

    /// Whether it takes more than wires and a sign.
    pub fn multiplies(&self) -> bool {
        self.factors.len() + usize::from(self.coefficient.magnitude().count_ones() > 1) > 1
    }
}

/// A sum of products, and the cells that compute it.
#[derive(Clone, Debug)]
pub(crate) struct FusedSum {
    /// The first is the root. Only the others among them read the rest.
    pub cells: Vec<usize>,
    /// Their sum equals the root's result in every bit that is used.
    pub summands: Vec<Summand>,
}

impl FusedSum {
    pub fn root(&self) -> usize {
        self.cells[0]
    }

    fn range(&self) -> Range {
        (self.summands.iter()).fold(Range::default(), |sum, term| sum.plus(&term.range()))
    }

    fn add(&mut self, other: Self, scale: &BigInt) {
        self.cells.extend(other.cells);
        self.summands
            .extend(other.summands.into_iter().map(|mut summand| {
                summand.coefficient *= scale;
                summand
            }));
    }
}

/// What a module holds.
#[derive(Default)]
pub(crate) struct Findings {
    pub sums: Vec<FusedSum>,
    /// The multiplications that have `x` or `z` bits in an operand.
    pub undefined: Vec<usize>,
}

/// Every sum that holds a multiplication. A cell that `stays_apart` joins no outer sum.
pub(crate) fn sums(nets: &ModuleNets, stays_apart: &dyn Fn(usize) -> bool) -> Findings {
    let finder = Finder { nets, stays_apart };
    let is_product = |&cell: &usize| nets.cell(cell).kind == "$mul";
    let mut roots: Vec<_> = (0..nets.module.cells.len())
        .filter(|&c| nets.cell(c).is_arithmetic())
        .collect();
    let adders: Vec<_> = (0..nets.module.cells.len())
        .map(|c| finder.only_adder(c))
        .collect();
    // Outer cells go first, as their precision decides what joins them.
    let adders_after = |cell| std::iter::successors(adders[cell], |&next| adders[next]);
    roots.sort_by_cached_key(|&cell| adders_after(cell).take(adders.len()).count());

    let mut is_taken = vec![false; nets.module.cells.len()];
    let mut findings = Findings::default();
    for root in roots {
        let result = nets.pin(root, "Y");
        let top = result.iter().rposition(|&net| nets.is_used(net));
        let Some(top) = top.filter(|_| !is_taken[root]) else {
            continue;
        };
        let Some(sum) = finder.expand(root, top + 1, 0) else {
            findings.undefined.extend(Some(root).filter(is_product));
            continue;
        };
        // Only a combinational loop can lead to a cell twice.
        let mark = |cell: &usize| !std::mem::replace(&mut is_taken[*cell], true);
        if sum.cells.iter().all(mark) && sum.cells.iter().any(is_product) {
            findings.sums.push(sum);
        }
    }
    findings
}

struct Finder<'a> {
    nets: &'a ModuleNets<'a>,
    stays_apart: &'a dyn Fn(usize) -> bool,
}

impl Finder<'_> {
    /// The adder on one pin of which the cell's whole result ends.
    fn only_adder(&self, cell: usize) -> Option<usize> {
        let result = self.nets.pin(cell, "Y");
        let mut readers = result.iter().flat_map(|&net| self.nets.readers(net));
        let first = readers
            .next()
            .filter(|_| self.nets.cell(cell).is_arithmetic())?;
        let is_alone = readers.all(|other| (other.cell, other.pin) == (first.cell, first.pin))
            && !result.iter().any(|&net| self.nets.is_visible(net));
        let reader = self.nets.cell(first.cell);
        let is_adder = reader.is_arithmetic() && reader.kind != "$mul";
        (is_alone && is_adder).then_some(first.cell)
    }

    /// Terms that equal the cell's result modulo `2^precision`, unless a bit is undefined.
    fn expand(&self, cell: usize, precision: usize, depth: usize) -> Option<FusedSum> {
        let mut sum = FusedSum {
            cells: vec![cell],
            summands: Vec::new(),
        };
        let signs: &[_] = match &*self.nets.cell(cell).kind {
            "$add" => &[("A", 1), ("B", 1)],
            "$sub" => &[("A", 1), ("B", -1)],
            "$neg" => &[("A", -1)],
            _ => {
                let mut product = self.operand(cell, "A", precision)?;
                let other = self.operand(cell, "B", precision)?;
                product.coefficient *= other.coefficient;
                product.factors.extend(other.factors);
                sum.summands.push(product);
                &[]
            }
        };
        for &(pin, sign) in signs {
            let mut addend = self.operand(cell, pin, precision)?;
            addend.coefficient *= sign;
            match self.inner_sum(&addend, precision, depth) {
                Some(inner) => sum.add(inner, &addend.coefficient),
                None => sum.summands.push(addend),
            }
        }
        sum.summands
            .retain(|summand| !summand.coefficient.is_zero());
        Some(sum)
    }

    /// The sum that may stand for the quantity in an addend of this precision.
    fn inner_sum(&self, addend: &Summand, precision: usize, depth: usize) -> Option<FusedSum> {
        let quantity = addend.factors.first().filter(|_| depth < LONGEST_CHAIN)?;
        let cell = self.nets.driver(quantity.nets[0])?.cell;
        self.only_adder(cell)
            .filter(|_| !(self.stays_apart)(cell))?;
        let width = quantity.nets.len();
        if !self.nets.pin(cell, "Y").starts_with(&quantity.nets) {
            return None;
        }
        let inner = self.expand(cell, width, depth + 1)?;
        let shift = addend.coefficient.trailing_zeros()? as usize;
        let (values, room) = (inner.range(), quantity.range());
        let never_wraps = room.low <= values.low && values.high <= room.high;
        (shift + width >= precision || never_wraps).then_some(inner)
    }

    /// A constant, or a power of two times a quantity, that equals the operand modulo `2^precision`.
    fn operand(&self, cell: usize, pin: &str, precision: usize) -> Option<Summand> {
        let is_signed = self.nets.cell(cell).is_signed(pin);
        let mut nets = self.nets.pin(cell, pin);
        let sign = nets.last().copied().filter(|_| is_signed);
        nets.resize(precision, sign.unwrap_or(RtlBit::ZERO));
        let is_defined =
            |net: &RtlBit| !net.is_constant() || [RtlBit::ZERO, RtlBit::ONE].contains(net);
        if !nets.iter().all(is_defined) {
            return None;
        }
        let top = nets[precision - 1];
        let copies = nets.iter().rev().take_while(|&&net| net == top).count();
        // Where the top bit is no copy, both signs give the same value modulo 2^precision.
        let signed = top != RtlBit::ZERO && (is_signed || copies > 1);
        nets.truncate(precision - copies + usize::from(top != RtlBit::ZERO));
        if nets.iter().all(|net| net.is_constant()) {
            let digits = nets.iter().rev().map(|&net| u8::from(net == RtlBit::ONE));
            let value = digits.fold(BigInt::ZERO, |value, digit| value * 2 + digit);
            return Some(Summand {
                coefficient: value - (BigInt::from(signed) << nets.len()),
                factors: Vec::new(),
            });
        }
        let shift = nets.iter().take_while(|&&net| net == RtlBit::ZERO).count();
        nets.drain(..shift);
        Some(Summand {
            coefficient: BigInt::one() << shift,
            factors: vec![Quantity { nets, signed }],
        })
    }
}
