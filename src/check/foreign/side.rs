//! Finds a design's bits by the names that a user gives.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::check::given::GivenPorts;
use crate::tools::pins::{PinGroup, PinRole, Pinout, indices, listed, quoted};
use crate::{Error, Result};

/// Indices into the inputs or the outputs, from the least significant bit.
pub(super) type Bits = Vec<usize>;

/// The operands and the results, each under its name in the formula.
#[derive(Default)]
pub(super) struct PortMap {
    pub operands: IndexMap<String, Bits>,
    pub results: IndexMap<String, Bits>,
    /// The number of products, in a dot product whose terms have ports of their own.
    pub terms: Option<usize>,
    /// Whether the ports could as well be meant in another way.
    pub is_guess: bool,
}

/// The inputs or the outputs.
pub(super) struct Side<'a> {
    pub names: &'a [String],
    pub groups: Vec<PinGroup<'a>>,
    /// `input` or `output`, for messages.
    word: &'static str,
}

impl<'a> Side<'a> {
    pub fn new(pins: &Pinout, names: &'a [String], word: &'static str) -> Self {
        Self {
            names,
            groups: pins.groups(names),
            word,
        }
    }

    /// The bits of a port, of one bit, or of a slice such as `x[7:4]`.
    pub fn find(&self, name: &str) -> Result<Bits> {
        let bit = |name: &str| self.names.iter().position(|known| known == name);
        let group = |is_named: fn(&str, &str) -> bool| {
            let found = self.groups.iter().find(|group| is_named(group.name, name));
            found.map(|group| group.bits.clone())
        };
        let slice = || {
            let (port, range) = name.strip_suffix(']')?.rsplit_once('[')?;
            let (left, right) = range.split_once(':')?;
            let [left, right] = [left.parse::<i32>().ok()?, right.parse().ok()?].map(i64::from);
            let names = indices(left, right).map(|index| format!("{port}[{index}]"));
            names.map(|name| bit(&name)).collect()
        };
        let exact = bit(name).map(|bit| vec![bit]).or_else(|| group(str::eq));
        let found = exact.or_else(slice);
        found
            .or_else(|| group(str::eq_ignore_ascii_case))
            .ok_or_else(|| {
                let (word, name, list) = (self.word, quoted(name), self.list());
                Error::input(format!("there is no {word} {name}; the netlist has {list}"))
            })
    }

    pub fn find_bit(&self, name: &str) -> Result<usize> {
        let wide = |_| format!("the {} {} has more than one bit", self.word, quoted(name));
        let bit = self.find(name)?.into_iter().exactly_one();
        bit.map_err(wide).map_err(Error::Input)
    }

    /// The bits that are ports of their own.
    pub fn scalars(&self) -> impl Iterator<Item = usize> {
        let scalars = self.groups.iter().filter(|group| group.bits.len() == 1);
        scalars.map(|group| group.bits[0])
    }

    pub fn role(&self, bit: usize) -> PinRole {
        PinRole::of(&self.names[bit])
    }

    pub fn quoted(&self, bit: usize) -> String {
        quoted(&self.names[bit])
    }

    /// The bits that `--bits` lists for a name, if it does.
    pub fn given(&self, name: &str, ports: GivenPorts) -> Result<Option<Bits>> {
        let mut bits = Vec::new();
        for (_, items) in ports.bits.iter().filter(|(given, _)| given == name) {
            for item in items {
                bits.extend(self.find(item)?);
            }
        }
        Ok(Some(bits).filter(|bits| !bits.is_empty()))
    }

    /// Such as ``a = `x[0]` to `x[7]`, b = `y` ``.
    pub fn spans(&self, ports: &IndexMap<String, Bits>) -> String {
        listed(ports.iter().map(|(name, bits)| {
            let ends = bits
                .first()
                .into_iter()
                .chain(bits.iter().skip(1).next_back());
            let span = ends.map(|&bit| self.quoted(bit)).join(" to ");
            format!("{name} = {span}")
        }))
    }

    pub fn list(&self) -> String {
        listed(self.groups.iter().map(|group| match group.bits[..] {
            [only] => self.quoted(only),
            _ => format!("{} ({} bits)", quoted(group.name), group.bits.len()),
        }))
    }

    /// The side without some bits.
    pub fn without(&self, taken: impl IntoIterator<Item = usize>) -> Self {
        let (taken, mut groups) = (FxHashSet::from_iter(taken), self.groups.clone());
        for group in &mut groups {
            group.bits.retain(|bit| !taken.contains(bit));
        }
        groups.retain(|group| !group.bits.is_empty());
        Self { groups, ..*self }
    }

    /// All its bits: by their indices if they are one bus, and otherwise in the file's order.
    pub fn all(&self) -> Bits {
        let bits = self.groups.iter().flat_map(|group| group.bits.clone());
        match self.groups.len() {
            1 => bits.collect(),
            _ => bits.sorted().collect(),
        }
    }
}
