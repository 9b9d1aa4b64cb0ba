//! Small libraries for the tests.

use std::path::Path;

use crate::targets::cells::Library;

/// A name, an area, and the function of each output, over the inputs `A` to `F`.
pub(crate) type SketchedGate = (&'static str, u32, &'static [&'static str]);

pub(crate) const INV: SketchedGate = ("g1", 3, &["!A"]);
pub(crate) const NAND: SketchedGate = ("g2", 3, &["!(A B)"]);
pub(crate) const BUF: SketchedGate = ("g3", 4, &["A"]);
pub(crate) const FULL: SketchedGate = ("g4", 16, &["A B + B C + A C", "A^B^C"]);
pub(crate) const RICH: &[SketchedGate] = &[
    INV,
    NAND,
    BUF,
    FULL,
    ("g5", 3, &["!(A+B)"]),
    ("g6", 7, &["A^B"]),
    ("g7", 7, &["!(A^B)"]),
    ("g8", 4, &["!((A+B) C)"]),
    ("g9", 4, &["!(A + B C)"]),
    ("g10", 5, &["!((A+C) (B+D))"]),
    ("g11", 8, &["!(A B + C D + E F)"]),
    ("g12", 10, &["A^B", "A B"]),
    ("g13", 3, &["1", "0"]),
];

/// A library of 2 V in which each pin is 2 fF, and a cell takes 20 ps, 5 ps more for each unit of
/// area, and 5 ps more for each femtofarad. An edge at an output spends 1 fJ inside its cell. The
/// flip-flop has an area of 16, and a setup time of 50 ps.
#[derive(Clone, Copy)]
pub(crate) struct Sketch<'a> {
    pub gates: &'a [SketchedGate],
    /// The functions of the flip-flop's outputs, in terms of `S` and `SN`.
    pub flip_flop: &'a [&'a str],
    /// What it does at an edge of `K`, in terms of `A` to `F` and `S`.
    pub next: &'a str,
    /// Attributes or cells for the library, and attributes for each output.
    pub header: &'a str,
    pub on_outputs: &'a str,
    /// In picoseconds and femtofarads.
    pub small_units: bool,
}

pub(crate) const SKETCH: Sketch = Sketch {
    gates: RICH,
    flip_flop: &["S"],
    next: "next_state : D;",
    header: "",
    on_outputs: "",
    small_units: false,
};

const SUPPLIES: &str = "pg_pin (UP) { pg_type : primary_power; } pg_pin (WELL) { pg_type : nwell; }
    pg_pin (DOWN) { pg_type : primary_ground; }";

impl<'a> Sketch<'a> {
    pub fn of(gates: &'a [SketchedGate]) -> Self {
        Self { gates, ..SKETCH }
    }

    fn unit(&self) -> f64 {
        if self.small_units { 1.0 } else { 1e-3 }
    }

    pub fn cell(&self, (name, area, outputs): (&str, u32, &[&str]), next: Option<&str>) -> String {
        let (unit, read) = (self.unit(), next.map_or(outputs.concat(), str::to_owned));
        let mut pins = vec!["A", "B", "C", "D", "E", "F"];
        pins.retain(|pin| read.contains(pin));
        let (mut related, mut state, mut setup) = (pins.join(" "), String::new(), String::new());
        if let Some(next) = next {
            let time = format!("(scalar) {{ values ({}); }}", 50.0 * unit);
            related = "K".into();
            state =
                format!("ff (S, SN) {{ clocked_on : K; {next} }} pin (K) {{ direction : input; }}");
            setup = format!(
                "timing () {{ related_pin : K; timing_type : setup_rising; rise_constraint {time} fall_constraint {time} }}"
            );
        }
        let mut text = format!("cell ({name}) {{ area : {area}; {state} {SUPPLIES}\n");
        for pin in pins {
            text += &format!(
                "pin ({pin}) {{ direction : input; capacitance : {}; {setup} }}\n",
                2.0 * unit
            );
        }
        let delay = f64::from(20 + 5 * area) * unit;
        let table = format!("(t) {{ values (\"{delay}, {}\"); }}", delay + 500.0 * unit);
        for (index, function) in outputs.iter().enumerate() {
            text += &format!(
                "pin (Y{index}) {{ direction : output; function : \"{function}\"; {}
                 timing () {{ related_pin : \"{related}\"; cell_rise {table} cell_fall {table}
                              rise_transition {table} fall_transition {table} }}
                 internal_power () {{ power (scalar) {{ values ({unit}); }} }} }}\n",
                self.on_outputs
            );
        }
        text + "}\n"
    }

    pub fn text(&self) -> String {
        let (time, load) = if self.small_units {
            ("ps", "ff")
        } else {
            ("ns", "pf")
        };
        let mut text = format!(
            "library (sketch) {{ time_unit : \"1{time}\"; capacitive_load_unit (1, {load}); nom_voltage : 2; {}
             lu_table_template (t) {{ variable_1 : total_output_net_capacitance; index_1 (\"0, {}\"); }}\n",
            self.header,
            100.0 * self.unit()
        );
        text.extend(self.gates.iter().map(|&gate| self.cell(gate, None)));
        if !self.flip_flop.is_empty() {
            text += &self.cell(("state", 16, self.flip_flop), Some(self.next));
        }
        text + "}\n"
    }

    pub fn library(&self) -> Library {
        let mut library = Library::default();
        library.add(Path::new("sketch.lib"), self.text()).unwrap();
        library
    }
}
