//! The ports of someone else's design, and what their names suggest.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use crate::formats::quoted;
use crate::targets::cells::is_supply_name;

/// The most names that a message lists.
const MOST_LISTED: usize = 6;

/// A design's input bits and output bits, each under a name such as `a[3]`.
#[derive(Clone, Default)]
pub(crate) struct Pinout {
    pub inputs: Vec<String>,
    pub outputs: Vec<String>,
    /// The ports that Verilog declares as vectors. Their bits stand from the least significant,
    /// whatever their indices.
    pub vectors: FxHashSet<String>,
    /// The ports that are declared signed.
    pub signed: Vec<String>,
}

/// A port of a Verilog module, with its range.
pub(crate) struct DeclaredPort {
    pub name: String,
    pub is_output: bool,
    pub left: i64,
    pub right: i64,
}

/// Bits whose names differ only in a final number.
#[derive(Clone)]
pub(crate) struct PinGroup<'a> {
    pub name: &'a str,
    /// Indices into the inputs or the outputs, from the least significant bit.
    pub bits: Vec<usize>,
}

impl Pinout {
    /// Adds the bits of a Verilog port, and gives their indices.
    pub fn declare(&mut self, port: &DeclaredPort) -> Range<usize> {
        let DeclaredPort {
            name, left, right, ..
        } = port;
        let names = if port.is_output {
            &mut self.outputs
        } else {
            &mut self.inputs
        };
        let first = names.len();
        if left == right {
            names.push(name.clone());
        } else {
            self.vectors.insert(name.clone());
            names.extend(indices(*left, *right).map(|index| format!("{name}[{index}]")));
        }
        first..names.len()
    }

    /// Notes as vectors the ports of a Verilog `text` whose bits are not escaped names of their own.
    pub fn find_vectors(&mut self, text: &str) {
        let bits = self.inputs.iter().chain(&self.outputs);
        let mut ports: Vec<_> = bits
            .filter_map(|bit| Some(bit.rsplit_once('[')?.0))
            .collect();
        ports.sort_unstable();
        ports.dedup();
        let escaped = text
            .split('\\')
            .skip(1)
            .filter_map(|rest| rest.split_whitespace().next());
        let loose: FxHashSet<_> = escaped
            .filter_map(|name| Some(name.rsplit_once('[')?.0))
            .collect();
        let vectors = ports.into_iter().filter(|port| !loose.contains(port));
        self.vectors = vectors.map(str::to_owned).collect();
    }

    /// Groups the inputs or the outputs. Loose bits with consecutive indices are ordered by them,
    /// and any others as in the file.
    pub fn groups<'a>(&self, names: &'a [String]) -> Vec<PinGroup<'a>> {
        let mut groups: Vec<PinGroup> = Vec::new();
        let mut known = FxHashMap::default();
        for (bit, name) in names.iter().enumerate() {
            let name = self.port_of(name);
            let index = *known.entry(name).or_insert(groups.len());
            if index == groups.len() {
                let bits = Vec::new();
                groups.push(PinGroup { name, bits });
            }
            groups[index].bits.push(bit);
        }
        for group in &mut groups {
            let index = |&bit: &usize| stem(&names[bit]).1;
            let mut sorted = group.bits.clone();
            sorted.sort_by_cached_key(index);
            let follows =
                |pair: &[usize]| index(&pair[0]).and_then(|i| i.checked_add(1)) == index(&pair[1]);
            if sorted.windows(2).all(follows)
                && !group.name.is_empty()
                && !self.is_vector(group.name)
            {
                group.bits = sorted;
            }
        }
        groups
    }

    /// Whether the port that this bit belongs to is declared signed.
    pub fn is_signed(&self, bit: &str) -> bool {
        self.signed.iter().any(|port| port == self.port_of(bit))
    }

    fn is_vector(&self, name: &str) -> bool {
        self.vectors.contains(name)
    }

    fn port_of<'a>(&self, bit: &'a str) -> &'a str {
        match bit.rsplit_once('[') {
            Some((port, _)) if self.is_vector(port) => port,
            // `clk1` and `clk2`, or `vccd1`, are no numbers.
            None if matches!(PinRole::of(bit), PinRole::Clock | PinRole::Supply) => bit,
            _ => stem(bit).0,
        }
    }
}

/// The indices of a Verilog range, from the least significant bit.
pub(crate) fn indices(left: i64, right: i64) -> impl Iterator<Item = i64> {
    (0..=(left - right).abs()).map(move |step| right + step * (left - right).signum())
}

/// Splits `a[3]`, `a<3>`, `a_3_`, `a_3` or `a03` into `a` and 3.
pub(crate) fn stem(name: &str) -> (&str, Option<u64>) {
    let unclosed = name.trim_end_matches([']', '>', ')', '_']);
    let start = unclosed.trim_end_matches(|c: char| c.is_ascii_digit());
    match unclosed[start.len()..].parse() {
        Ok(index) => (
            start.strip_suffix(['[', '<', '(', '_']).unwrap_or(start),
            Some(index),
        ),
        Err(_) => (name, None),
    }
}

/// What a one-bit input is for, going by its name. This only decides what is tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PinRole {
    Clock,
    Supply,
    Reset,
    Start,
    Enable,
    /// It stops the design, or picks another function.
    Mode,
    Unknown,
}

impl PinRole {
    pub fn of(name: &str) -> Self {
        let (words, whole) = (words(name), name.to_lowercase());
        let has_word = |list: &str| list.split(' ').any(|w| words.iter().any(|word| word == w));
        let has_part = |list: &str| list.split(' ').any(|part| whole.contains(part));
        if is_supply_name(name) || has_part("vdd vss vcc gnd vpwr") {
            Self::Supply
        } else if (has_part("rst reset clr clear") && !has_part("first")) || has_word("res rs") {
            Self::Reset
        } else if has_part("start load begin trig launch init") || has_word("go ld req run st") {
            Self::Start
        } else if has_part("enable clken valid vld ready rdy") || has_word("en ena ce stb") {
            Self::Enable
        } else if has_part("clk clock") || has_word("ck") {
            Self::Clock
        } else if has_part("sign mode stall flush hold halt scan test") || has_word("tc sgn") {
            Self::Mode
        } else {
            Self::Unknown
        }
    }

    /// The level at which a pin of this name most likely lets the design run.
    pub fn running_level(self, name: &str) -> bool {
        let whole = name.to_lowercase();
        let is_active_low = words(name)
            .iter()
            .any(|w| ["n", "b", "l", "ni"].contains(&&**w))
            || whole.starts_with('n')
            || (self == Self::Reset && whole.ends_with(['n', 'b']));
        match self {
            Self::Supply => {
                !["gnd", "vss", "vnb", "vbn"]
                    .iter()
                    .any(|g| whole.contains(g))
                    && whole != "vpw"
            }
            Self::Enable => !is_active_low,
            _ => is_active_low,
        }
    }
}

/// `iRstN_2` as `i`, `rst` and `n`.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut was_lower) = (String::new(), false);
    for c in name.chars() {
        if !c.is_ascii_alphabetic() || (was_lower && c.is_ascii_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(c.is_ascii_alphabetic().then(|| c.to_ascii_lowercase()));
        was_lower = c.is_ascii_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// The first few items, and how many more there are.
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    if items.len() > MOST_LISTED + 1 {
        let more = items.drain(MOST_LISTED..).len();
        items.push(format!("{more} more"));
    }
    items.join(", ")
}

#[test]
fn names_suggest_roles_and_levels() {
    let expected = [
        ("i_clk", PinRole::Clock, false),
        ("clk_en", PinRole::Enable, true),
        ("aresetn", PinRole::Reset, true),
        ("rst_ni", PinRole::Reset, true),
        ("iRst", PinRole::Reset, false),
        ("nRST", PinRole::Reset, true),
        ("Ld", PinRole::Start, false),
        ("VPWR", PinRole::Supply, true),
        ("vssd1", PinRole::Supply, false),
        ("is_signed", PinRole::Mode, false),
        ("cin", PinRole::Unknown, false),
    ];
    for (name, role, level) in expected {
        assert_eq!(
            (PinRole::of(name), role.running_level(name)),
            (role, level),
            "{name}"
        );
    }
}
