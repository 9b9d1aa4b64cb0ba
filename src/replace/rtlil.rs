//! A design in Yosys's own text format, RTLIL. What is not edited is printed as it was read.

use std::fmt::{self, Write as _};

/// One bit of a signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum RtlBit {
    /// `0`, `1`, `x`, `z` or `-`.
    Constant(u8),
    /// An index into the module's wires, and a position counted from the lowest bit.
    Wire(u32, u32),
}

impl RtlBit {
    pub const ZERO: Self = Self::Constant(b'0');
    pub const ONE: Self = Self::Constant(b'1');

    pub fn is_constant(self) -> bool {
        matches!(self, Self::Constant(_))
    }

    pub fn of_wire(wire: usize, width: usize) -> Vec<Self> {
        (0..width as u32)
            .map(|i| Self::Wire(wire as u32, i))
            .collect()
    }
}

/// Names with their values, both as RTLIL spells them.
#[derive(Clone, Debug, Default)]
pub(super) struct Settings(pub Vec<(String, String)>);

impl Settings {
    /// A parameter's name may follow words such as `signed`.
    pub fn raw(&self, name: &str) -> Option<&str> {
        let is_it = |key: &str| key.rsplit_once('\\').is_some_and(|(_, own)| own == name);
        let found = self.0.iter().find(|(key, _)| is_it(key));
        found.map(|(_, value)| value.as_str())
    }

    /// Whether the value is there and is not zero.
    pub fn is_set(&self, name: &str) -> bool {
        let digits = |value: &str| value.rsplit('\'').next().map(str::to_owned);
        (self.raw(name).and_then(digits)).is_some_and(|digits| digits.bytes().any(|c| c != b'0'))
    }

    /// The value, which for a string is without its quotes and escapes.
    pub fn text(&self, name: &str) -> Option<String> {
        let raw = self.raw(name)?;
        let Some(quoted) = raw
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
        else {
            return Some(raw.to_owned());
        };
        let (mut bytes, mut rest) = (Vec::new(), quoted.bytes());
        while let Some(byte) = rest.next() {
            bytes.push(match (byte == b'\\').then(|| rest.next()).flatten() {
                None => byte,
                Some(b'n' | b't') => b' ',
                Some(first @ b'0'..=b'3') => {
                    (rest.by_ref().take(2)).fold(first - b'0', |code, digit| code << 3 | digit & 7)
                }
                Some(other) => other,
            });
        }
        Some(String::from_utf8_lossy(&bytes).into_owned())
    }

    pub fn set(&mut self, name: &str, value: impl fmt::Display) {
        self.remove(name);
        self.0.push((format!("\\{name}"), value.to_string()));
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|(key, _)| plain(key) != name);
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, keyword: &str) -> fmt::Result {
        (self.0.iter()).try_for_each(|(name, value)| writeln!(f, "{keyword} {name} {value}"))
    }
}

/// A name as the user wrote it. Those that Yosys made up start with `$`.
pub(super) fn plain(name: &str) -> &str {
    name.strip_prefix('\\').unwrap_or(name)
}

#[derive(Clone, Debug, Default)]
pub(super) struct RtlWire {
    pub name: String,
    pub width: usize,
    /// The other words of its declaration, such as `input 1` and `signed`.
    pub options: Vec<String>,
    pub attributes: Settings,
}

impl RtlWire {
    pub fn new(name: impl Into<String>, width: usize, options: &str) -> Self {
        Self {
            name: name.into(),
            width,
            options: options.split_whitespace().map(str::to_owned).collect(),
            attributes: Settings::default(),
        }
    }

    pub fn is(&self, option: &str) -> bool {
        self.options.iter().any(|word| word == option)
    }

    pub fn is_port(&self) -> bool {
        self.is("input") || self.is("output") || self.is("inout")
    }

    /// The index that the source gives to the bit at `position`.
    pub fn index(&self, position: usize) -> i64 {
        let offset = self
            .options
            .iter()
            .skip_while(|word| *word != "offset")
            .nth(1);
        let position = if self.is("upto") {
            self.width - 1 - position
        } else {
            position
        };
        offset.and_then(|word| word.parse().ok()).unwrap_or(0) + position as i64
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct RtlCell {
    pub kind: String,
    pub name: String,
    pub attributes: Settings,
    pub parameters: Settings,
    pub pins: Vec<(String, Vec<RtlBit>)>,
}

impl RtlCell {
    /// The bits on a pin, of which there are none if it is missing.
    pub fn pin(&self, name: &str) -> &[RtlBit] {
        let found = self.pins.iter().find(|(pin, _)| plain(pin) == name);
        found.map_or(&[], |(_, bits)| bits)
    }

    /// Whether it stands for a module, and not for one of Yosys's operations.
    pub fn is_instance(&self) -> bool {
        !self.kind.starts_with('$')
    }

    /// Whether this is one of Yosys's operations, and drives the pin.
    pub fn drives(&self, pin: &str) -> bool {
        !self.is_instance()
            && (matches!(plain(pin), "Y" | "Q" | "X" | "CO" | "RD_DATA")
                || plain(pin) == "DATA" && self.kind.starts_with("$memrd"))
    }

    /// Whether it is a sum or a product that is not marked `keep`.
    pub fn is_arithmetic(&self) -> bool {
        matches!(&*self.kind, "$add" | "$sub" | "$neg" | "$mul") && !self.attributes.is_set("keep")
    }

    pub fn is_flip_flop(&self) -> bool {
        !self.is_instance() && self.kind.to_ascii_lowercase().contains("dff")
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct RtlModule {
    pub name: String,
    pub attributes: Settings,
    pub parameters: Settings,
    pub wires: Vec<RtlWire>,
    /// The lines of its memories, and of the processes of a box.
    pub verbatim: String,
    pub cells: Vec<RtlCell>,
    /// Each is a driven signal and its driver.
    pub connections: Vec<(Vec<RtlBit>, Vec<RtlBit>)>,
}

impl RtlModule {
    /// Whether synthesis leaves it as it is.
    pub fn is_box(&self) -> bool {
        self.attributes.is_set("blackbox") || self.attributes.is_set("whitebox")
    }

    /// A concatenation of runs, the highest first.
    fn signal(&self, bits: &[RtlBit]) -> String {
        let mut text = "{".to_owned();
        for run in runs(bits).rev() {
            let _ = match run[0] {
                RtlBit::Wire(wire, low) => {
                    let high = low as usize + run.len() - 1;
                    write!(text, " {} [{high}:{low}]", self.wires[wire as usize].name)
                }
                RtlBit::Constant(_) => write!(text, " {}", constant_text(run)),
            };
        }
        text + " }"
    }
}

/// Splits bits into constants and slices of wires.
pub(super) fn runs(bits: &[RtlBit]) -> impl DoubleEndedIterator<Item = &[RtlBit]> {
    bits.chunk_by(|low, high| match (*low, *high) {
        (RtlBit::Wire(wire, position), next) => next == RtlBit::Wire(wire, position + 1),
        (RtlBit::Constant(_), next) => next.is_constant(),
    })
}

/// Such as `4'01x0`.
pub(super) fn constant_text(bits: &[RtlBit]) -> String {
    let digit = |bit: &RtlBit| match *bit {
        RtlBit::Constant(digit) => char::from(digit),
        RtlBit::Wire(..) => 'x',
    };
    format!(
        "{}'{}",
        bits.len(),
        String::from_iter(bits.iter().rev().map(digit))
    )
}

impl fmt::Display for RtlModule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.attributes.write(f, "attribute")?;
        writeln!(f, "module {}", self.name)?;
        self.parameters.write(f, "  parameter")?;
        for wire in &self.wires {
            wire.attributes.write(f, "  attribute")?;
            writeln!(
                f,
                "  wire width {} {} {}",
                wire.width,
                wire.options.join(" "),
                wire.name
            )?;
        }
        f.write_str(&self.verbatim)?;
        for cell in &self.cells {
            cell.attributes.write(f, "  attribute")?;
            writeln!(f, "  cell {} {}", cell.kind, cell.name)?;
            cell.parameters.write(f, "    parameter")?;
            for (pin, bits) in &cell.pins {
                writeln!(f, "    connect {pin} {}", self.signal(bits))?;
            }
            writeln!(f, "  end")?;
        }
        for (driven, driver) in &self.connections {
            writeln!(
                f,
                "  connect {} {}",
                self.signal(driven),
                self.signal(driver)
            )?;
        }
        writeln!(f, "end")
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct RtlDesign {
    /// Yosys's counter for new names. Without it, a later pass may make one that is taken.
    pub next_name: u64,
    pub modules: Vec<RtlModule>,
}

impl RtlDesign {
    /// Changes every attribute `src`, in which Yosys notes a file and a line.
    pub fn edit_sources(&mut self, edit: impl Fn(String) -> String) {
        for module in &mut self.modules {
            let wires = module.wires.iter_mut().map(|wire| &mut wire.attributes);
            let cells = module.cells.iter_mut().map(|cell| &mut cell.attributes);
            let all = wires.chain(cells).chain([&mut module.attributes]);
            for (name, value) in all.flat_map(|settings| &mut settings.0) {
                if plain(name) == "src" {
                    *value = edit(std::mem::take(value));
                }
            }
            module.verbatim = edit(std::mem::take(&mut module.verbatim));
        }
    }
}

impl fmt::Display for RtlDesign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "autoidx {}", self.next_name.max(1))?;
        self.modules.iter().try_for_each(|module| module.fmt(f))
    }
}
