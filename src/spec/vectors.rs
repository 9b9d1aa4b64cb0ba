//! Test operands for a spec.
//!
//! A carry that is wrongly dropped shows on very few inputs, which uniform vectors miss. So half
//! of the random vectors are made of long runs, and of halves, thirds and quarters that are equal
//! or extreme.

use num_bigint::BigUint;

use super::formula::Formula;

/// The bits of each input port, one vector at a time: every input if `count` allows that, and
/// otherwise the corner cases followed by seeded random vectors.
#[derive(Clone, Debug)]
pub(crate) struct Vectors {
    /// For each port, its width and that of each number in it.
    ports: Vec<(usize, usize)>,
    indices: std::ops::Range<u64>,
    exhaustive: bool,
    rng: fastrand::Rng,
}

const CORNERS: u64 = 6;
/// So many ports meet in every combination of corners. Further ports repeat their choices.
const CORNER_PORTS: usize = 3;

impl Vectors {
    pub fn of(formula: &Formula, count: u64, seed: u64) -> Self {
        let mut ports: Vec<_> = formula.inputs().iter().map(|bus| (bus.width, 1)).collect();
        for variable in formula.variables() {
            // The bits of a count are one pattern, and not many numbers.
            let port = &mut ports[variable.port];
            port.1 = Some(variable.bits.len())
                .filter(|&bits| bits > 1)
                .unwrap_or(port.0);
        }
        Self::of_ports(ports, count, seed)
    }

    fn of_ports(ports: Vec<(usize, usize)>, count: u64, seed: u64) -> Self {
        let bits: usize = ports.iter().map(|port| port.0).sum();
        let exhaustive = bits < 64 && 1 << bits <= count;
        Self {
            ports,
            indices: 0..if exhaustive { 1 << bits } else { count },
            exhaustive,
            rng: fastrand::Rng::with_seed(seed),
        }
    }

    pub fn is_exhaustive(&self) -> bool {
        self.exhaustive
    }

    pub fn remaining(&self) -> u64 {
        self.indices.end - self.indices.start
    }
}

impl Iterator for Vectors {
    type Item = Vec<BigUint>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut index = self.indices.next()?;
        if self.exhaustive {
            let take = |&(width, _): &(usize, usize)| {
                let bits = index & ((1 << width) - 1);
                index >>= width;
                bits.into()
            };
            return Some(self.ports.iter().map(take).collect());
        }
        // Corners take every other vector while they last, so that a short run has both kinds.
        let combinations = CORNERS.pow(self.ports.len().min(CORNER_PORTS) as u32);
        let is_corner = index % 2 == 0 && index / 2 < combinations;
        let is_uniform = index % 4 == 1 || index % 4 == 2;
        let port = |(place, &(width, bits)): (usize, &(usize, usize))| {
            let which = index / 2 / CORNERS.pow((place % CORNER_PORTS) as u32) % CORNERS;
            let number = |_| match (is_corner, is_uniform) {
                (true, _) => corner(which, bits),
                (false, true) => uniform(&mut self.rng, bits),
                (false, false) => patterned(&mut self.rng, bits),
            };
            packed((0..width / bits).map(number), bits)
        };
        Some(self.ports.iter().enumerate().map(port).collect())
    }
}

/// Numbers of `width` bits side by side, the first lowest.
fn packed(mut numbers: impl Iterator<Item = BigUint>, width: usize) -> BigUint {
    let mut all = numbers.next().unwrap_or_default();
    for (index, number) in (1..).zip(numbers) {
        for bit in (0..number.bits()).filter(|&bit| number.bit(bit)) {
            all.set_bit(index * width as u64 + bit, true);
        }
    }
    all
}

fn ones(width: usize) -> BigUint {
    (BigUint::from(1u8) << width) - 1u8
}

fn corner(which: u64, width: usize) -> BigUint {
    match which {
        0 => ones(width),
        1 => ones(width - 1) + 1u8,
        2 => ones(width - 1),
        3 => 0u8.into(),
        4 => 1u8.into(),
        _ => ones(width + width % 2) / 3u8,
    }
}

fn uniform(rng: &mut fastrand::Rng, width: usize) -> BigUint {
    let digits = (0..width.div_ceil(32)).map(|_| rng.u32(..)).collect();
    BigUint::new(digits) & ones(width)
}

fn patterned(rng: &mut fastrand::Rng, width: usize) -> BigUint {
    let choice = rng.u8(..8);
    if width < 4 || choice == 0 {
        return uniform(rng, width);
    }
    match choice {
        1 | 2 => corner(rng.u64(..CORNERS), width),
        3 => (0..rng.usize(1..5)).fold(BigUint::ZERO, |runs, _| runs ^ ones(rng.usize(..=width))),
        _ => {
            let step = (width.div_ceil(rng.usize(2..5)) + rng.usize(..3) - 1).clamp(1, width - 1);
            let mut limb = patterned(rng, step);
            let mut value = BigUint::ZERO;
            for start in (0..width).step_by(step) {
                value |= &limb << start;
                match rng.u8(..4) {
                    0 => {}
                    1 => limb ^= ones(step),
                    _ => limb = patterned(rng, step),
                }
            }
            value & ones(width)
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::spec::Spec;

    #[test]
    fn small_specs_get_every_input() {
        let vectors = Vectors::of(&Spec::mul(3, 2).unwrap().into(), 100, 0);
        assert!(vectors.is_exhaustive());
        assert_eq!(vectors.collect::<HashSet<_>>().len(), 32);
    }

    #[test]
    fn large_specs_get_extremes_and_equal_halves_in_range() {
        let spec = Spec::mul(64, 63).unwrap();
        let vectors: Vec<_> = Vectors::of(&spec.into(), 2000, 7).collect();
        assert_eq!(
            vectors,
            Vectors::of(&spec.into(), 2000, 7).collect::<Vec<_>>()
        );
        assert_eq!(vectors[0], [ones(64), ones(63)]);
        assert!(
            vectors
                .iter()
                .all(|v| v[0].bits() <= 64 && v[1].bits() <= 63)
        );
        let equal_halves = |v: &Vec<BigUint>| &v[0] >> 32 == &v[0] & ones(32);
        assert!(vectors[100..].iter().filter(|v| equal_halves(v)).count() > 20);
    }
}
