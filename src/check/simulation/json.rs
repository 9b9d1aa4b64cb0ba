//! The parts of Yosys's JSON that say what a flat module does.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

#[derive(Deserialize)]
pub(super) struct FlatDesign {
    pub modules: BTreeMap<String, FlatModule>,
}

#[derive(Deserialize)]
pub(super) struct FlatModule {
    #[serde(deserialize_with = "in_order")]
    pub ports: Vec<(String, FlatWire)>,
    #[serde(deserialize_with = "in_order")]
    pub cells: Vec<(serde::de::IgnoredAny, FlatCell)>,
    #[serde(deserialize_with = "in_order")]
    pub netnames: Vec<(String, FlatWire)>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct FlatWire {
    pub direction: String,
    /// From the least significant.
    pub bits: Vec<FlatBit>,
    offset: i64,
    upto: u8,
    pub signed: u8,
    pub attributes: WireAttributes,
}

impl FlatWire {
    /// The index that the source gives a bit.
    pub fn index(&self, bit: usize) -> i64 {
        let place = if self.upto == 1 {
            self.bits.len() - 1 - bit
        } else {
            bit
        };
        self.offset + place as i64
    }
}

#[derive(Default, Deserialize)]
pub(super) struct WireAttributes {
    /// Binary digits, from the most significant.
    pub init: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct FlatCell {
    #[serde(rename = "type")]
    pub kind: String,
    #[serde(default, deserialize_with = "in_order")]
    port_directions: Vec<(String, String)>,
    #[serde(deserialize_with = "in_order")]
    connections: Vec<(String, Vec<FlatBit>)>,
}

impl FlatCell {
    pub fn pin(&self, name: &str) -> Option<FlatBit> {
        let (_, bits) = self.connections.iter().find(|(pin, _)| pin == name)?;
        bits.first().copied()
    }

    pub fn outputs(&self) -> impl Iterator<Item = FlatBit> {
        let is_output = |pin: &String| {
            self.port_directions
                .iter()
                .any(|d| d.0 == *pin && d.1 == "output")
        };
        let outputs = self
            .connections
            .iter()
            .filter(move |(pin, _)| is_output(pin));
        outputs.flat_map(|(_, bits)| bits.iter().copied())
    }
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(untagged)]
pub(super) enum FlatBit {
    Net(usize),
    /// `0`, `1`, `x` or `z`
    Level(char),
}

/// An object's entries as they stand in the file, as the order of ports has a meaning.
fn in_order<'de, D, K, V>(deserializer: D) -> Result<Vec<(K, V)>, D::Error>
where
    D: Deserializer<'de>,
    K: Deserialize<'de>,
    V: Deserialize<'de>,
{
    struct Entries<K, V>(PhantomData<(K, V)>);

    impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for Entries<K, V> {
        type Value = Vec<(K, V)>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }

    deserializer.deserialize_map(Entries(PhantomData))
}
