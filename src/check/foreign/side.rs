//! Finds a design's bits by the names that a user gives.

use rustc_hash::FxHashSet;

use crate::check::options::CheckOptions;
use crate::tools::pins::{PinGroup, Pinout, indices, listed, quoted};
use crate::{Error, Result};

/// Indices into the inputs or the outputs, from the least significant bit.
pub(super) type Bits = Vec<usize>;

/// The inputs or the outputs.
pub(super) struct Side<'a> {
    pub names: &'a [String],
    pub groups: Vec<PinGroup<'a>>,
    pub word: &'static str,
}

impl<'a> Side<'a> {
    pub fn inputs(pins: &'a Pinout) -> Self {
        Self {
            names: &pins.inputs,
            groups: pins.groups(&pins.inputs),
            word: "input",
        }
    }

    pub fn outputs(pins: &'a Pinout) -> Self {
        Self {
            names: &pins.outputs,
            groups: pins.groups(&pins.outputs),
            word: "output",
        }
    }

    /// The bits of a port, of one bit, or of a slice such as `x[7:4]`.
    pub fn find(&self, name: &str) -> Result<Bits> {
        let bit = |name: &str| self.names.iter().position(|known| known == name);
        let group = |is_it: &dyn Fn(&str) -> bool| {
            self.groups
                .iter()
                .find(|g| is_it(g.name))
                .map(|g| g.bits.clone())
        };
        let slice = || {
            let (port, range) = name.strip_suffix(']')?.rsplit_once('[')?;
            let (left, right) = range.split_once(':')?;
            let [left, right] = [left.parse::<i32>().ok()?, right.parse().ok()?].map(i64::from);
            indices(left, right)
                .map(|index| bit(&format!("{port}[{index}]")))
                .collect()
        };
        let found = bit(name)
            .map(|bit| vec![bit])
            .or_else(|| group(&|known| known == name));
        let found = found
            .or_else(slice)
            .or_else(|| group(&|known| known.eq_ignore_ascii_case(name)));
        found.ok_or_else(|| {
            Error::input(format!(
                "there is no {} {}; the netlist has {}",
                self.word,
                quoted(name),
                self.list()
            ))
        })
    }

    pub fn find_bit(&self, name: &str) -> Result<usize> {
        match self.find(name)?[..] {
            [bit] => Ok(bit),
            _ => Err(Error::input(format!(
                "the {} {} has more than one bit",
                self.word,
                quoted(name)
            ))),
        }
    }

    /// The bits that `--bits` lists for a name, if it does.
    pub fn given(&self, name: &str, options: &CheckOptions) -> Result<Option<Bits>> {
        let lists = options.bits.iter().filter(|(given, _)| given == name);
        let parts = lists
            .flat_map(|(_, items)| items)
            .map(|item| self.find(item));
        let bits = parts.collect::<Result<Vec<_>>>()?.concat();
        Ok(Some(bits).filter(|bits| !bits.is_empty()))
    }

    pub fn span(&self, bits: &[usize]) -> String {
        match bits {
            &[first, .., last] => format!(
                "{} to {}",
                quoted(&self.names[first]),
                quoted(&self.names[last])
            ),
            _ => listed(bits.iter().map(|&bit| quoted(&self.names[bit]))),
        }
    }

    pub fn list(&self) -> String {
        listed(self.groups.iter().map(|group| match group.bits[..] {
            [only] => quoted(&self.names[only]),
            _ => format!("{} ({} bits)", quoted(group.name), group.bits.len()),
        }))
    }

    /// The side without some bits.
    pub fn without(&self, taken: &FxHashSet<usize>) -> Self {
        let mut groups = self.groups.clone();
        groups
            .iter_mut()
            .for_each(|group| group.bits.retain(|bit| !taken.contains(bit)));
        groups.retain(|group| !group.bits.is_empty());
        Self { groups, ..*self }
    }

    /// All its bits: by their indices if they are one bus, and otherwise in the file's order.
    pub fn all(&self) -> Bits {
        let mut bits: Bits = self
            .groups
            .iter()
            .flat_map(|group| group.bits.clone())
            .collect();
        if self.groups.len() > 1 {
            bits.sort_unstable();
        }
        bits
    }
}
