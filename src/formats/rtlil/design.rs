//! A design in Yosys's own text format, RTLIL. What is not edited is printed as it was read.

use std::fmt::{self, Write as _};

/// The attribute of each instance that a splice adds. It is not written.
pub(crate) const NEW_INSTANCE: &str = "mulsmith_new";

/// One bit of a signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum RtlBit {
    /// `0`, `1`, `x`, `z` or `-`.
    Constant(u8),
    /// An index into the module's wires, and a position counted from the lowest bit.
    Wire(u32, u32),
}

impl RtlBit {
    pub const ZERO: Self = Self::Constant(b'0');
    pub const ONE: Self = Self::Constant(b'1');
    pub const UNDEFINED: Self = Self::Constant(b'x');
    pub const FLOATING: Self = Self::Constant(b'z');
    /// In the pattern of a `case`, it matches any value.
    pub const ANY: Self = Self::Constant(b'-');

    /// None unless it is 0 or 1.
    pub fn level(self) -> Option<bool> {
        [Self::ZERO, Self::ONE]
            .contains(&self)
            .then_some(self == Self::ONE)
    }

    pub fn wire(self) -> Option<usize> {
        match self {
            Self::Wire(wire, _) => Some(wire as usize),
            Self::Constant(_) => None,
        }
    }

    pub fn is_constant(self) -> bool {
        matches!(self, Self::Constant(_))
    }

    pub fn of_wire(wire: usize, width: usize) -> Vec<Self> {
        (0..width as u32)
            .map(|i| Self::Wire(wire as u32, i))
            .collect()
    }
}

impl From<bool> for RtlBit {
    fn from(level: bool) -> Self {
        if level { Self::ONE } else { Self::ZERO }
    }
}

/// Names with their values, both as RTLIL spells them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings(pub Vec<(String, String)>);

impl Settings {
    /// A parameter's name may follow words such as `signed`.
    pub fn raw(&self, name: &str) -> Option<&str> {
        let is_it = |key: &str| key.rsplit_once('\\').is_some_and(|(_, own)| own == name);
        let found = self.0.iter().find(|(key, _)| is_it(key));
        found.map(|(_, value)| value.as_str())
    }

    /// Whether the value is there and is not zero.
    pub fn is_set(&self, name: &str) -> bool {
        self.raw(name).is_some_and(|value| match constant(value) {
            Some(bits) => bits.contains(&RtlBit::ONE),
            None => value != "\"\"",
        })
    }

    pub fn number(&self, name: &str) -> Option<i64> {
        let bits = self.bits(name)?.into_iter().take(32).rev();
        Some(bits.fold(0, |number, bit| number << 1 | i64::from(bit == RtlBit::ONE)))
    }

    /// The value as bits, unless it is a string.
    pub fn bits(&self, name: &str) -> Option<Vec<RtlBit>> {
        constant(self.raw(name)?)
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

    /// The file and the line that the attribute `src` names, such as `alu.v:12`.
    pub fn place(&self) -> Option<String> {
        self.text("src")?.rsplit('|').find_map(|place| {
            let (file, position) = place.rsplit_once(':')?;
            let line = position
                .split(['.', '-'])
                .next()
                .filter(|&line| line != "0")?;
            Some(format!("{}:{line}", file.trim_start_matches("./")))
        })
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
pub(crate) fn plain(name: &str) -> &str {
    name.strip_prefix('\\').unwrap_or(name)
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RtlWire {
    pub name: String,
    pub width: usize,
    /// The other words of its declaration, such as `input 1` and `signed`.
    pub options: Vec<String>,
    pub attributes: Settings,
    /// Whether Yosys made it up, so that the source has no name for it.
    pub is_internal: bool,
}

impl RtlWire {
    pub fn new(name: impl Into<String>, width: usize, options: &str) -> Self {
        let name = name.into();
        Self {
            is_internal: name.starts_with('$') || name.contains("$func$"),
            name,
            width,
            options: options.split_whitespace().map(str::to_owned).collect(),
            attributes: Settings::default(),
        }
    }

    pub fn is(&self, option: &str) -> bool {
        self.options.iter().any(|word| word == option)
    }

    pub fn is_port(&self) -> bool {
        self.direction().is_some()
    }

    /// The number after an option, such as a port's place after `input`.
    pub fn number(&self, option: &str) -> Option<i64> {
        let mut rest = self.options.iter().skip_while(|word| *word != option);
        rest.nth(1)?.parse().ok()
    }

    pub fn direction(&self) -> Option<&'static str> {
        ["input", "output", "inout"]
            .into_iter()
            .find(|word| self.is(word))
    }

    /// Only a register's bit may have one.
    pub fn forget_initial_value(&mut self, position: usize) {
        let mut bits = self.attributes.bits("init").unwrap_or_default();
        bits.iter_mut()
            .skip(position)
            .take(1)
            .for_each(|bit| *bit = RtlBit::UNDEFINED);
        self.set_initial_values(&bits);
    }

    pub fn set_initial_values(&mut self, bits: &[RtlBit]) {
        match bits.iter().all(|&bit| bit == RtlBit::UNDEFINED) {
            true => self.attributes.remove("init"),
            false => self.attributes.set("init", constant_text(bits)),
        }
    }

    /// The index that the source gives to the bit at `position`.
    pub fn index(&self, position: usize) -> i64 {
        let position = if self.is("upto") {
            self.width - 1 - position
        } else {
            position
        };
        self.number("offset").unwrap_or(0) + position as i64
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RtlCell {
    pub kind: String,
    pub name: String,
    pub attributes: Settings,
    pub parameters: Settings,
    pub pins: Vec<(String, Vec<RtlBit>)>,
}

impl RtlCell {
    /// An unsigned operation such as `$not` or `$mux`, with these bits on its pins.
    pub fn operation(kind: &str, pins: &[(&str, &[RtlBit])]) -> Self {
        let mut cell = Self {
            kind: kind.to_owned(),
            ..Self::default()
        };
        for &(pin, bits) in pins {
            cell.pins.push((format!("\\{pin}"), bits.to_vec()));
            match (kind, pin) {
                ("$mux", "Y") | (_, "Q") => cell.parameters.set("WIDTH", bits.len()),
                (_, "CLK" | "ARST") => cell.parameters.set(&format!("{pin}_POLARITY"), 1),
                ("$mux", _) | (_, "D") => {}
                _ => cell.parameters.set(&format!("{pin}_WIDTH"), bits.len()),
            }
            if kind != "$mux" && matches!(pin, "A" | "B") {
                cell.parameters.set(&format!("{pin}_SIGNED"), 0);
            }
        }
        cell
    }

    /// The bits on a pin, of which there are none if it is missing.
    pub fn pin(&self, name: &str) -> &[RtlBit] {
        let found = self.pins.iter().find(|(pin, _)| plain(pin) == name);
        found.map_or(&[], |(_, bits)| bits)
    }

    /// Whether it stands for a module, and not for one of Yosys's operations.
    pub fn is_instance(&self) -> bool {
        !self.kind.starts_with('$')
    }

    /// Its kind and its parameters, as text.
    pub fn signature(&self) -> String {
        let mut parameters = self.parameters.0.clone();
        parameters.sort();
        format!("{} {parameters:?}", self.kind)
    }

    /// Whether a splice has added it.
    pub fn is_new_instance(&self) -> bool {
        self.attributes.is_set(NEW_INSTANCE)
    }

    /// Whether this is one of Yosys's operations, and drives the pin.
    pub fn drives(&self, pin: &str) -> bool {
        !self.is_instance()
            && (matches!(plain(pin), "Y" | "Q" | "X" | "CO" | "RD_DATA")
                || plain(pin) == "DATA" && self.kind.starts_with("$memrd"))
    }

    pub fn outputs(&self) -> impl Iterator<Item = RtlBit> {
        let pins = self.pins.iter().filter(|(pin, _)| self.drives(pin));
        pins.flat_map(|(_, bits)| bits.iter().copied())
    }

    /// Whether it matters even if nothing reads its outputs.
    pub fn has_effect(&self) -> bool {
        let has_output = self.pins.iter().any(|(pin, _)| self.drives(pin));
        !has_output || self.attributes.is_set("keep")
    }

    pub fn is_signed(&self, pin: &str) -> bool {
        self.parameters.is_set(&format!("{pin}_SIGNED"))
    }

    /// A bit of an operand that is extended as far as needed.
    pub fn operand_bit(&self, pin: &str, position: usize) -> RtlBit {
        let bits = self.pin(pin);
        let sign = || bits.last().filter(|_| self.is_signed(pin));
        bits.get(position)
            .or_else(sign)
            .copied()
            .unwrap_or(RtlBit::ZERO)
    }

    /// The bits of `A`, `B` and the select that make one output bit, if the cell works bit by bit.
    pub fn bitwise_inputs(&self, position: usize) -> Option<[RtlBit; 3]> {
        let select = match &*self.kind {
            "$not" | "$and" | "$or" | "$xor" | "$xnor" => RtlBit::ZERO,
            "$mux" => self.operand_bit("S", 0),
            "$bwmux" => self.operand_bit("S", position),
            _ => return None,
        };
        Some([
            self.operand_bit("A", position),
            self.operand_bit("B", position),
            select,
        ])
    }

    /// Whether it is a sum or a product that is not marked `keep`.
    pub fn is_arithmetic(&self) -> bool {
        matches!(&*self.kind, "$add" | "$sub" | "$neg" | "$mul") && !self.attributes.is_set("keep")
    }

    pub fn is_comparison(&self) -> bool {
        matches!(&*self.kind, "$lt" | "$le" | "$gt" | "$ge")
    }

    /// Whether it is a product, a power, a quotient or a remainder.
    pub fn is_multiplicative(&self) -> bool {
        matches!(&*self.kind, "$mul" | "$pow" | "$div" | "$mod")
    }

    /// Whether a new module may take its place.
    pub fn is_replaceable(&self) -> bool {
        self.is_arithmetic()
            || (self.is_comparison() || self.is_multiplicative()) && !self.attributes.is_set("keep")
    }

    pub fn is_flip_flop(&self) -> bool {
        !self.is_instance() && self.kind.to_ascii_lowercase().contains("dff")
    }

    pub fn is_port_of(&self, memory: &RtlMemory) -> bool {
        self.kind.starts_with("$mem")
            && self.parameters.text("MEMID").as_ref() == Some(&memory.name)
    }

    /// A flip-flop or a latch.
    pub fn is_register(&self) -> bool {
        !self.is_instance() && !self.pin("Q").is_empty()
    }

    /// A flip-flop that has no reset, or one to a constant.
    pub fn is_plain_register(&self) -> bool {
        let kinds = [
            "$dff", "$dffe", "$adff", "$adffe", "$sdff", "$sdffe", "$sdffce",
        ];
        kinds.contains(&&*self.kind)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RtlMemory {
    pub name: String,
    pub attributes: Settings,
    pub width: i64,
    pub words: i64,
    /// The index of the first word.
    pub offset: i64,
}

/// The body of a process, or one arm of a switch. Its actions come first, and then its switches.
#[derive(Clone, Debug, Default)]
pub(crate) struct RtlCase {
    pub attributes: Settings,
    /// An arm with none is the default.
    pub patterns: Vec<Vec<RtlBit>>,
    /// Each is a signal and its value.
    pub actions: Vec<(Vec<RtlBit>, Vec<RtlBit>)>,
    pub switches: Vec<RtlSwitch>,
}

impl RtlCase {
    /// This case and all inside it, in the order in which their actions take effect.
    pub fn all(&self) -> Vec<&Self> {
        let (mut all, mut pending) = (Vec::new(), vec![self]);
        while let Some(case) = pending.pop() {
            all.push(case);
            pending.extend(case.switches.iter().flat_map(|switch| &switch.cases).rev());
        }
        all
    }

    /// The values that the actions assign.
    pub fn values(&self) -> impl Iterator<Item = &[RtlBit]> {
        let actions = self.all().into_iter().flat_map(|case| &case.actions);
        actions.map(|(_, value)| &value[..])
    }

    /// The bits that decide which actions take effect.
    pub fn conditions(&self) -> impl Iterator<Item = RtlBit> {
        self.all().into_iter().flat_map(|case| {
            let signals = case.switches.iter().map(|switch| &switch.signal);
            signals.chain(&case.patterns).flatten().copied()
        })
    }

    /// Calls `edit` on this case and on all inside it, the inner ones first.
    pub fn edit(&mut self, edit: &mut impl FnMut(&mut Self)) {
        let inner = self
            .switches
            .iter_mut()
            .flat_map(|switch| &mut switch.cases);
        inner.for_each(|case| case.edit(edit));
        edit(self);
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RtlSwitch {
    pub attributes: Settings,
    pub signal: Vec<RtlBit>,
    pub cases: Vec<RtlCase>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RtlProcess {
    pub name: String,
    pub attributes: Settings,
    pub root: RtlCase,
    /// The lines that say when signals are updated. Yosys makes cells of them.
    pub sync: String,
    /// What those lines update. Without them, what each action assigns.
    pub driven: Vec<RtlBit>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RtlModule {
    pub name: String,
    pub attributes: Settings,
    pub parameters: Settings,
    pub wires: Vec<RtlWire>,
    pub memories: Vec<RtlMemory>,
    pub processes: Vec<RtlProcess>,
    pub cells: Vec<RtlCell>,
    /// Each is a driven signal and its driver.
    pub connections: Vec<(Vec<RtlBit>, Vec<RtlBit>)>,
}

impl RtlModule {
    /// Whether synthesis leaves it as it is.
    pub fn is_box(&self) -> bool {
        self.attributes.is_set("blackbox") || self.attributes.is_set("whitebox")
    }

    /// `x` for a bit that has none.
    pub fn initial_value(&self, bit: RtlBit) -> RtlBit {
        let RtlBit::Wire(wire, position) = bit else {
            return RtlBit::UNDEFINED;
        };
        let bits = self.wires[wire as usize]
            .attributes
            .bits("init")
            .unwrap_or_default();
        *bits.get(position as usize).unwrap_or(&RtlBit::UNDEFINED)
    }

    /// Each bit of each wire that `is_wanted`.
    pub fn bits_of(&self, is_wanted: impl Fn(&RtlWire) -> bool) -> impl Iterator<Item = RtlBit> {
        let wires = self
            .wires
            .iter()
            .enumerate()
            .filter(move |(_, wire)| is_wanted(wire));
        wires.flat_map(|(index, wire)| RtlBit::of_wire(index, wire.width))
    }

    /// The names of its wires, cells and memories.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let (wires, cells) = (self.wires.iter(), self.cells.iter());
        let names = wires
            .map(|wire| &*wire.name)
            .chain(cells.map(|cell| &*cell.name));
        names.chain(self.memories.iter().map(|memory| &*memory.name))
    }

    /// Each bit of each pin, connection and statement.
    pub fn bits(&self) -> impl Iterator<Item = RtlBit> {
        let pins = self
            .cells
            .iter()
            .flat_map(|cell| &cell.pins)
            .map(|(_, bits)| bits);
        let connections = self
            .connections
            .iter()
            .flat_map(|(driven, driver)| [driven, driver]);
        let statements = self.processes.iter().flat_map(|process| {
            process.root.conditions().chain(
                process
                    .root
                    .values()
                    .flatten()
                    .chain(&process.driven)
                    .copied(),
            )
        });
        pins.chain(connections).flatten().copied().chain(statements)
    }

    /// Calls `edit` on each bit of each pin, connection and statement.
    pub fn edit_bits(&mut self, edit: &mut impl FnMut(&mut RtlBit)) {
        let pins = self
            .cells
            .iter_mut()
            .flat_map(|cell| &mut cell.pins)
            .map(|(_, bits)| bits);
        let connections = self
            .connections
            .iter_mut()
            .flat_map(|(driven, driver)| [driven, driver]);
        pins.chain(connections).flatten().for_each(&mut *edit);
        for process in &mut self.processes {
            process.root.edit(&mut |case| {
                let values = case.actions.iter_mut().map(|(_, value)| value);
                let signals = case.switches.iter_mut().map(|switch| &mut switch.signal);
                values
                    .chain(signals)
                    .chain(&mut case.patterns)
                    .flatten()
                    .for_each(&mut *edit);
            });
        }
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

    fn write_case(&self, f: &mut fmt::Formatter<'_>, case: &RtlCase) -> fmt::Result {
        for (driven, value) in &case.actions {
            writeln!(f, "assign {} {}", self.signal(driven), self.signal(value))?;
        }
        for switch in &case.switches {
            switch.attributes.write(f, "attribute")?;
            writeln!(f, "switch {}", self.signal(&switch.signal))?;
            for arm in &switch.cases {
                arm.attributes.write(f, "attribute")?;
                let patterns: Vec<_> = arm.patterns.iter().map(|bits| self.signal(bits)).collect();
                writeln!(f, "case {}", patterns.join(" , "))?;
                self.write_case(f, arm)?;
            }
            writeln!(f, "end")?;
        }
        Ok(())
    }
}

/// Splits bits into constants and slices of wires.
pub(crate) fn runs(bits: &[RtlBit]) -> impl DoubleEndedIterator<Item = &[RtlBit]> {
    bits.chunk_by(|low, high| match (*low, *high) {
        (RtlBit::Wire(wire, position), next) => next == RtlBit::Wire(wire, position + 1),
        (RtlBit::Constant(_), next) => next.is_constant(),
    })
}

/// The bits of `4'01x0` or of a 32-bit integer, the lowest first.
pub(crate) fn constant(word: &str) -> Option<Vec<RtlBit>> {
    let Some((width, digits)) = word.split_once('\'') else {
        let value: i64 = word.parse().ok()?;
        return Some(
            (0..32)
                .map(|i| RtlBit::Constant(b'0' + (value >> i & 1) as u8))
                .collect(),
        );
    };
    let digits = digits.trim_start_matches('s');
    let fill = match digits.bytes().next() {
        Some(b'0' | b'1') => b'0',
        top => top.unwrap_or(b'x'),
    };
    let digits = digits.bytes().rev().chain(std::iter::repeat(fill));
    Some(
        digits
            .take(width.parse().ok()?)
            .map(RtlBit::Constant)
            .collect(),
    )
}

/// Such as `4'01x0`.
pub(crate) fn constant_text(bits: &[RtlBit]) -> String {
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
        for RtlMemory {
            name,
            attributes,
            width,
            words,
            offset,
        } in &self.memories
        {
            attributes.write(f, "  attribute")?;
            writeln!(
                f,
                "  memory width {width} size {words} offset {offset} {name}"
            )?;
        }
        for cell in &self.cells {
            cell.attributes.write(f, "  attribute")?;
            writeln!(f, "  cell {} {}", cell.kind, cell.name)?;
            cell.parameters.write(f, "    parameter")?;
            for (pin, bits) in &cell.pins {
                writeln!(f, "    connect {pin} {}", self.signal(bits))?;
            }
            writeln!(f, "  end")?;
        }
        for process in &self.processes {
            process.attributes.write(f, "  attribute")?;
            writeln!(f, "  process {}", process.name)?;
            self.write_case(f, &process.root)?;
            writeln!(f, "{}  end", process.sync)?;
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
pub(crate) struct RtlDesign {
    /// Yosys's counter for new names. Without it, a later pass may make one that is taken.
    pub next_name: u64,
    pub modules: Vec<RtlModule>,
}

impl RtlDesign {
    /// Drops the marks that one step leaves for another on cells.
    pub fn remove_own_attributes(&mut self) {
        for cell in self.modules.iter_mut().flat_map(|module| &mut module.cells) {
            cell.attributes
                .0
                .retain(|(name, _)| !name.starts_with("\\mulsmith_"));
        }
    }
}

impl fmt::Display for RtlDesign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "autoidx {}", self.next_name.max(1))?;
        self.modules.iter().try_for_each(|module| module.fmt(f))
    }
}
