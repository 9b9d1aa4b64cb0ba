//! The process, voltage and temperature for which a library's tables hold.

use itertools::Itertools;

use super::syntax::Group;

/// Each condition that the library states, in words such as `1.8 V`.
#[derive(Debug)]
pub(super) struct Corner([Option<String>; 4]);

/// The process corner in a name such as `tt_025C_1v80`. Many libraries give it nowhere else, and
/// have a `nom_process` of 1 in all corners.
fn process_in(name: &str) -> Option<String> {
    let name = name.to_ascii_lowercase();
    name.split('_').find_map(|word| match word {
        "ss" | "slow" => Some("slow".into()),
        "tt" | "typ" | "typical" => Some("typical".into()),
        "ff" | "fast" => Some("fast".into()),
        "sf" | "fs" => Some(word.into()),
        _ => None,
    })
}

impl Corner {
    pub fn read(library: &Group, volts: Option<f64>) -> Self {
        let names = library.text("default_operating_conditions").into_iter();
        Self([
            names.chain(library.name().ok()).find_map(process_in),
            nominal(library, "process").map(|x| format!("process {x}")),
            volts.map(|x| format!("{} V", x as f32)),
            nominal(library, "temperature").map(|x| format!("{x} C")),
        ])
    }

    /// Whether the two state some condition differently.
    pub fn contradicts(&self, other: &Self) -> bool {
        let mut pairs = self.0.iter().zip(&other.0);
        pairs.any(|(x, y)| x.is_some() && y.is_some() && x != y)
    }

    pub fn describe(&self) -> String {
        self.0.iter().flatten().join(", ")
    }
}

/// A library's nominal `process`, `voltage` or `temperature`, or else that of its default conditions.
pub(super) fn nominal(library: &Group, name: &str) -> Option<f64> {
    let nominal = library.number(&format!("nom_{name}")).ok().flatten();
    let conditions = library.default_group("operating_conditions");
    nominal.or_else(|| conditions?.number(name).ok()?)
}
