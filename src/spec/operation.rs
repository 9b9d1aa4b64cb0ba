//! The named operations, each as its ports and terms.

use std::fmt;

use super::bus::{Bus, MAX_WIDTH, NumberType, Sign, Variable, check_width};
use super::range::Range;
use super::sum::{Sum, Term};
use crate::{Error, Result};

/// The most products in a dot product.
const MOST_TERMS: usize = 4096;

/// An arithmetic operation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Op {
    /// p = a * b
    #[default]
    Mul,
    /// p = a * a
    Square,
    /// p = a * b + c
    Mac,
    /// p = the number of ones in a
    Popcount,
    /// p = a0 * b0 + a1 * b1 + ..., with term 0 in the lowest bits of a and b
    Dot,
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mul => "mul",
            Self::Square => "square",
            Self::Mac => "mac",
            Self::Popcount => "popcount",
            Self::Dot => "dot",
        })
    }
}

/// Which operands are in two's complement. The addend `c` and the result are signed if any is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Signs {
    /// None.
    #[default]
    Unsigned,
    /// All.
    Signed,
    /// `a` and not `b`.
    A,
    /// `b` and not `a`.
    B,
    /// Each as an input such as `a_signed` says. The result is the low bits of the exact value, as
    /// wide as for unsigned operands.
    Runtime,
}

impl Signs {
    /// The one operand that is signed, if the others are not.
    pub(super) fn only_signed(self) -> Option<&'static str> {
        match self {
            Self::A => Some("a"),
            Self::B => Some("b"),
            Self::Unsigned | Self::Signed | Self::Runtime => None,
        }
    }

    pub(super) fn makes_signed(self, name: &str) -> bool {
        self == Self::Signed || self.only_signed() == Some(name)
    }

    fn has_fixed_sign(self) -> bool {
        !matches!(self, Self::Unsigned | Self::Runtime)
    }
}

/// A valid description of the function that a circuit must compute.
///
/// ```
/// use mulsmith::{Op, Signs, Spec};
///
/// let spec = Spec::new(Op::Mac, 24, Some(16))?.with_signs(Signs::Signed)?;
/// assert_eq!(spec.result_bits(), 41);
/// assert_eq!(spec.with_out_bits(32)?.result_bits(), 32);
/// # Ok::<(), mulsmith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spec {
    op: Op,
    a_bits: usize,
    b_bits: Option<usize>,
    addend_bits: Option<usize>,
    terms: usize,
    signs: Signs,
    out_bits: Option<usize>,
}

impl Spec {
    /// The whole product of two unsigned numbers.
    pub fn mul(a_bits: usize, b_bits: usize) -> Result<Self> {
        Self::new(Op::Mul, a_bits, Some(b_bits))
    }

    /// An operation on unsigned operands. Where it has a `b`, that is as wide as `a` by default.
    pub fn new(op: Op, a_bits: usize, b_bits: Option<usize>) -> Result<Self> {
        let b_bits = match (op, b_bits) {
            (Op::Mul | Op::Mac | Op::Dot, _) => Some(b_bits.unwrap_or(a_bits)),
            (_, None) => None,
            (_, Some(b_bits)) => {
                return Err(Error::input(format!(
                    "{op} has one operand, but {a_bits}x{b_bits} gives two widths; give one, such as {a_bits}"
                )));
            }
        };
        for width in [Some(a_bits), b_bits].into_iter().flatten() {
            check_width("an operand", width, MAX_WIDTH)?;
        }
        Ok(Self {
            op,
            a_bits,
            b_bits,
            addend_bits: b_bits.filter(|_| op == Op::Mac).map(|b| a_bits + b),
            terms: 1,
            signs: Signs::Unsigned,
            out_bits: None,
        })
    }

    /// Reads the named operands as two's complement.
    pub fn with_signs(mut self, signs: Signs) -> Result<Self> {
        self.signs = match (self.op, signs) {
            (Op::Popcount, _) if signs != Signs::Unsigned => {
                return Err(Error::input(
                    "popcount counts bits, which have no sign; drop --signed",
                ));
            }
            (Op::Square, Signs::B) => {
                return Err(Error::input("square has no operand b; use plain --signed"));
            }
            (Op::Square, Signs::A) => Signs::Signed,
            _ => signs,
        };
        self.checked()
    }

    /// Sets the width of `c`, which is that of the product by default.
    pub fn with_addend_bits(mut self, bits: usize) -> Result<Self> {
        if self.op != Op::Mac {
            return Err(Error::input(format!(
                "{} has no addend; use --op mac, or drop --addend-bits",
                self.op
            )));
        }
        check_width("the addend", bits, 2 * MAX_WIDTH)?;
        self.addend_bits = Some(bits);
        self.checked()
    }

    /// Sets the number of products in a dot product, which is 1 at first.
    pub fn with_terms(mut self, terms: usize) -> Result<Self> {
        if self.op != Op::Dot {
            return Err(Error::input(format!(
                "{} has no terms to count; use --op dot, or drop --terms",
                self.op
            )));
        }
        let most = MOST_TERMS.min(2 * MAX_WIDTH / self.a_bits.max(self.b_bits.unwrap_or(0)));
        if !(1..=most).contains(&terms) {
            return Err(Error::input(format!(
                "a dot product of this width cannot have {terms} terms; give --terms from 1 to {most}"
            )));
        }
        self.terms = terms;
        self.checked()
    }

    /// Keeps only the low `bits` bits of the result.
    pub fn with_out_bits(mut self, bits: usize) -> Result<Self> {
        self.out_bits = Some(bits);
        self.checked()
    }

    /// The width of the result `p`.
    pub fn result_bits(&self) -> usize {
        self.out_bits.unwrap_or_else(|| self.whole_bits())
    }

    pub(crate) fn op(&self) -> Op {
        self.op
    }

    pub(crate) fn signs(&self) -> Signs {
        self.signs
    }

    pub(crate) fn widths(&self) -> (usize, Option<usize>) {
        (self.a_bits, self.b_bits)
    }

    pub(crate) fn addend_bits(&self) -> Option<usize> {
        self.addend_bits
    }

    /// The width of the addend, unless it is that of the product.
    pub(crate) fn own_addend_bits(&self) -> Option<usize> {
        let product = self.a_bits + self.b_bits?;
        self.addend_bits.filter(|&bits| bits != product)
    }

    /// Sets whichever of these is given.
    pub(crate) fn with_details(
        self,
        addend_bits: Option<usize>,
        terms: Option<usize>,
    ) -> Result<Self> {
        let spec = addend_bits.map_or(Ok(self), |bits| self.with_addend_bits(bits))?;
        terms.map_or(Ok(spec), |terms| spec.with_terms(terms))
    }

    pub(crate) fn terms(&self) -> Option<usize> {
        (self.op == Op::Dot).then_some(self.terms)
    }

    pub(super) fn asked_bits(&self) -> Option<usize> {
        self.out_bits
    }

    /// The same operation with all bits of its result.
    pub(super) fn whole(self) -> Self {
        Self {
            out_bits: None,
            ..self
        }
    }

    pub(super) fn in_words(&self) -> String {
        match self.op {
            Op::Mul => "a * b".to_owned(),
            Op::Square => "a * a".to_owned(),
            Op::Mac => "a * b + c".to_owned(),
            Op::Popcount => "the ones in a".to_owned(),
            Op::Dot => {
                let signs = match self.signs {
                    Signs::Unsigned | Signs::Runtime => "",
                    Signs::Signed => " signed",
                    Signs::A => " signed by unsigned",
                    Signs::B => " unsigned by signed",
                };
                format!(
                    "the sum of {}{signs} products of the parts of a and b",
                    self.terms
                )
            }
        }
    }

    /// The input ports, the numbers in them, and the result as a sum of those.
    pub(super) fn ports_and_terms(&self) -> (Vec<Bus>, Vec<Variable>, Sum) {
        let (numbers, a_bits) = match self.op {
            Op::Popcount => (self.a_bits, 1),
            _ => (self.terms, self.a_bits),
        };
        let ports = [
            ("a", Some(a_bits)),
            ("b", self.b_bits),
            ("c", self.addend_bits),
        ];
        let ports: Vec<_> = ports
            .into_iter()
            .filter_map(|(name, bits)| Some((name, bits?)))
            .collect();
        let (mut inputs, mut variables) = (Vec::new(), Vec::new());
        for (port, &(name, bits)) in ports.iter().enumerate() {
            let sign = self.sign_of(name, ports.len());
            inputs.push(Bus {
                name: name.to_owned(),
                width: numbers * bits,
                signed: sign == Sign::Signed && numbers == 1,
            });
            variables.extend((0..numbers).map(|index| Variable {
                port,
                bits: index * bits..(index + 1) * bits,
                sign: sign.clone(),
            }));
        }
        if self.signs == Signs::Runtime {
            inputs.extend(ports.iter().take(2).map(|(name, _)| Bus::sign_of(name)));
        }
        let products: Vec<_> = match self.op {
            Op::Mul | Op::Dot => (0..numbers).map(|i| vec![i, numbers + i]).collect(),
            Op::Square => vec![vec![0, 0]],
            Op::Mac => vec![vec![0, 1], vec![2]],
            Op::Popcount => (0..numbers).map(|i| vec![i]).collect(),
        };
        (
            inputs,
            variables,
            Sum::of(products.into_iter().map(|factors| Term::new(1, factors))),
        )
    }

    /// `choosers` is the number of the first port that chooses a sign.
    fn sign_of(&self, name: &str, choosers: usize) -> Sign {
        match (self.signs, name) {
            (Signs::Runtime, "a") => Sign::ChosenBy(vec![choosers]),
            (Signs::Runtime, "b") => Sign::ChosenBy(vec![choosers + 1]),
            (Signs::Runtime, _) => Sign::ChosenBy(vec![choosers, choosers + 1]),
            (signs, "c") if signs.has_fixed_sign() => Sign::Signed,
            (signs, _) if signs.makes_signed(name) => Sign::Signed,
            _ => Sign::Unsigned,
        }
    }

    /// The type that never overflows. One product is as wide as its factors together, as in
    /// Verilog practice, and as much wider as an addend needs.
    pub(super) fn whole_type(&self) -> NumberType {
        let signed = self.signs.has_fixed_sign();
        let b_bits = self.b_bits.unwrap_or(self.a_bits);
        let [a, b] = [("a", self.a_bits), ("b", b_bits)]
            .map(|(name, bits)| Range::of_bits(bits, self.signs.makes_signed(name)));
        let bits = match (self.op, self.addend_bits) {
            (Op::Dot, _) => return NumberType::holding(&a.times(&b).scaled(&self.terms.into())),
            (Op::Popcount, _) => self.a_bits.ilog2() as usize + 1,
            (_, None) => self.a_bits + b_bits,
            (_, Some(c_bits)) => {
                let total = a.times(&b).plus(&Range::of_bits(c_bits, signed));
                total.bits(signed).max(self.a_bits + b_bits)
            }
        };
        NumberType::new(bits, signed)
    }

    fn whole_bits(&self) -> usize {
        self.whole_type().width()
    }

    fn checked(self) -> Result<Self> {
        let whole = self.whole_bits();
        match self.out_bits {
            Some(bits) if bits == 0 || bits > whole => Err(Error::input(format!(
                "cannot keep {bits} bits of a {whole}-bit result; give --out-bits from 1 to {whole}"
            ))),
            _ => Ok(self),
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::spec::Formula;

    fn reference(spec: Spec, inputs: &[u32]) -> BigUint {
        let inputs: Vec<_> = inputs.iter().map(|&bits| bits.into()).collect();
        Formula::from(spec).reference(&inputs).remove(0).down
    }

    #[test]
    fn references_follow_the_signs() -> Result<()> {
        let mul = Spec::mul(4, 3)?;
        assert_eq!(reference(mul, &[15, 7]), 105u32.into());
        assert_eq!(
            reference(mul.with_signs(Signs::Signed)?, &[15, 7]),
            1u32.into()
        );
        assert_eq!(
            reference(mul.with_signs(Signs::A)?, &[15, 7]),
            121u32.into()
        );
        assert_eq!(
            reference(mul.with_signs(Signs::B)?, &[15, 7]),
            113u32.into()
        );
        assert_eq!(reference(mul.with_out_bits(4)?, &[15, 7]), 9u32.into());
        let mac = Spec::new(Op::Mac, 2, None)?;
        assert_eq!(reference(mac, &[3, 3, 15]), 24u32.into());
        assert_eq!(
            reference(mac.with_signs(Signs::A)?, &[2, 3, 8]),
            18u32.into()
        );
        let popcount = Spec::new(Op::Popcount, 8, None)?;
        assert_eq!(reference(popcount, &[255]), 8u32.into());
        Ok(())
    }

    #[test]
    fn senseless_requests_say_why() -> Result<()> {
        let refusals = [
            (Spec::mul(0, 4), "0 bits wide"),
            (Spec::mul(4, MAX_WIDTH + 1), "from 1 to 65536"),
            (Spec::new(Op::Square, 4, Some(3)), "one operand"),
            (Spec::mul(4, 4)?.with_addend_bits(3), "no addend"),
            (Spec::mul(4, 4)?.with_out_bits(9), "from 1 to 8"),
            (Spec::mul(4, 4)?.with_out_bits(0), "from 1 to 8"),
            (
                Spec::new(Op::Square, 4, None)?.with_signs(Signs::B),
                "no operand b",
            ),
            (
                Spec::new(Op::Popcount, 4, None)?.with_signs(Signs::A),
                "no sign",
            ),
        ];
        for (refusal, words) in refusals {
            let message = refusal.unwrap_err().to_string();
            assert!(message.contains(words), "{message}");
        }
        Ok(())
    }
}
