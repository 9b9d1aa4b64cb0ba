//! The ports of someone else's design, and what their names suggest.

use std::ops::Range;

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::targets::cells::is_supply_name;

pub(crate) use crate::formats::quoted;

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
    /// The left and the right index, as in `[7:0]`.
    pub range: (i64, i64),
}

impl DeclaredPort {
    pub fn new(name: &str, is_output: bool, range: (i64, i64)) -> Self {
        Self {
            name: name.to_owned(),
            is_output,
            range,
        }
    }
}

/// A module in a scratch folder, for a simulator to compile.
pub(crate) struct TopModule<'a> {
    pub name: &'a str,
    /// With spaces between them.
    pub files: String,
    pub parameters: &'a [(String, String)],
}

impl TopModule<'_> {
    /// Such as `-GWIDTH=8 design.v`, for the `flag` `-G`.
    pub fn arguments(&self, flag: &str) -> String {
        let setting = |(name, value): &(_, _)| format!("{flag}{name}={value} ");
        String::from_iter(self.parameters.iter().map(setting)) + &self.files
    }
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
        let (name, (left, right)) = (&port.name, port.range);
        let names = match port.is_output {
            true => &mut self.outputs,
            false => &mut self.inputs,
        };
        let first = names.len();
        if left == right {
            names.push(name.clone());
        } else {
            self.vectors.insert(name.clone());
            names.extend(indices(left, right).map(|index| format!("{name}[{index}]")));
        }
        first..names.len()
    }

    /// Notes as vectors the ports of a Verilog `text` whose bits are not escaped names of their own.
    pub fn find_vectors(&mut self, text: &str) {
        let escaped = text.split('\\').skip(1);
        let escaped = escaped.filter_map(|rest| rest.split_whitespace().next());
        let loose: FxHashSet<_> = escaped.filter_map(without_index).collect();
        let bits = self.inputs.iter().chain(&self.outputs);
        let ports = bits.filter_map(|bit| without_index(bit)).dedup();
        let vectors = ports.filter(|port| !loose.contains(port));
        self.vectors = vectors.map(str::to_owned).collect();
    }

    /// Groups the inputs or the outputs. Loose bits with consecutive indices are ordered by them,
    /// and any others as in the file.
    pub fn groups<'a>(&self, names: &'a [String]) -> Vec<PinGroup<'a>> {
        let mut ports: IndexMap<_, Vec<_>> = IndexMap::new();
        for (bit, name) in names.iter().enumerate() {
            ports.entry(self.port_of(name)).or_default().push(bit);
        }
        let index = |&bit: &usize| stem(&names[bit]).1;
        let follows = |(x, y): (Option<u64>, _)| x.and_then(|x| x.checked_add(1)) == y;
        let group = |(name, mut bits): (&'a str, Vec<usize>)| {
            let is_loose = !name.is_empty() && !self.vectors.contains(name);
            if is_loose && bits.iter().map(index).sorted().tuple_windows().all(follows) {
                bits.sort_by_cached_key(index);
            }
            PinGroup { name, bits }
        };
        ports.into_iter().map(group).collect()
    }

    /// Whether the port that this bit belongs to is declared signed.
    pub fn is_signed(&self, bit: &str) -> bool {
        self.signed.iter().any(|port| port == self.port_of(bit))
    }

    fn port_of<'a>(&self, bit: &'a str) -> &'a str {
        match without_index(bit) {
            Some(port) if self.vectors.contains(port) => port,
            // `clk1` and `clk2` are two ports, and no bits of one number. So are `vccd1` and `vccd2`.
            None if matches!(PinRole::of(bit), PinRole::Clock | PinRole::Supply) => bit,
            _ => stem(bit).0,
        }
    }
}

/// `a` for `a[3]`.
fn without_index(bit: &str) -> Option<&str> {
    Some(bit.rsplit_once('[')?.0)
}

/// The indices of a Verilog range, from the least significant bit.
pub(crate) fn indices(left: i64, right: i64) -> impl Iterator<Item = i64> {
    (0..=(left - right).abs()).map(move |step| right + step * (left - right).signum())
}

/// Splits `a[3]`, `a<3>`, `a_3_`, `a_3` or `a03` into `a` and 3.
pub(crate) fn stem(name: &str) -> (&str, Option<u64>) {
    let unclosed = name.trim_end_matches([']', '>', ')', '_']);
    let start = unclosed.trim_end_matches(|c: char| c.is_ascii_digit());
    let stem = start.strip_suffix(['[', '<', '(', '_']).unwrap_or(start);
    match unclosed[start.len()..].parse() {
        Ok(index) => (stem, Some(index)),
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
        let is_negation = |word: &String| ["n", "b", "l", "ni"].contains(&&**word);
        let is_active_low = words(name).iter().any(is_negation)
            || whole.starts_with('n')
            || (self == Self::Reset && whole.ends_with(['n', 'b']));
        let grounds = ["gnd", "vss", "vnb", "vbn"];
        match self {
            Self::Supply => whole != "vpw" && !grounds.iter().any(|ground| whole.contains(ground)),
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
