//! The nets that one instance of a module declares.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::formats::read::draft::{Draft, PortDirection, Wire, check_port_bits};
use crate::formats::read::message::quoted;

/// The left and the right index, as in `[7:0]`.
pub(super) type IndexRange = (i64, i64);

/// Whether a name that is not declared is a new scalar net.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Implicit {
    Allowed,
    Refused,
}

/// A scalar or a vector. Its wires are consecutive, from its right end.
#[derive(Clone, Copy)]
pub(super) struct Declared {
    first: Wire,
    pub range: Option<IndexRange>,
    pub direction: Option<PortDirection>,
    pub is_signed: bool,
}

impl Declared {
    pub fn wires(&self) -> std::ops::Range<Wire> {
        self.first..self.first + width(self.range) as Wire
    }

    /// The wires of a part that lies inside the vector, and runs the same way.
    pub fn part(&self, (left, right): IndexRange) -> Option<std::ops::Range<Wire>> {
        let (top, bottom) = self.range?;
        let step = if top >= bottom { 1 } else { -1 };
        let (low, high) = ((right - bottom) * step, (left - bottom) * step);
        let is_inside = 0 <= low && low <= high && high < width(self.range) as i64;
        is_inside.then(|| self.first + low as Wire..self.first + high as Wire + 1)
    }

    /// The name of each wire, such as `a[3]`.
    pub fn labels<'n>(&self, name: &'n str) -> impl Iterator<Item = String> + use<'n> {
        let range = self.range;
        (0..width(range) as i64).map(move |place| match range {
            Some((left, right)) => format!("{name}[{}]", right + place * (left - right).signum()),
            None => name.to_owned(),
        })
    }
}

fn width(range: Option<IndexRange>) -> usize {
    range.map_or(1, |(left, right)| left.abs_diff(right) as usize + 1)
}

#[derive(Default)]
pub(super) struct InstanceScope<'a> {
    pub nets: FxHashMap<&'a str, Declared>,
    /// 0 in the top module.
    pub depth: u32,
}

impl<'a> InstanceScope<'a> {
    /// Declares a net, or finds it if it was declared with the same range before.
    pub fn declare(
        &mut self,
        draft: &mut Draft<'a>,
        name: &'a str,
        range: Option<IndexRange>,
    ) -> Result<&mut Declared> {
        check_port_bits(width(range), draft.line)?;
        let net = self.nets.entry(name).or_insert_with(|| {
            let first = match (range, self.depth) {
                (None, 0) => draft.wire(name, 0),
                _ => draft.fresh(),
            };
            (1..width(range)).for_each(|_| _ = draft.fresh());
            Declared {
                first,
                range,
                direction: None,
                is_signed: false,
            }
        });
        match net.range == range {
            true => Ok(net),
            false => Err(draft.fault(format!("{} is declared with two ranges", quoted(name)))),
        }
    }
}
