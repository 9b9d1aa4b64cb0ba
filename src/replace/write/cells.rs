//! Operators, registers and instances as Verilog.

use super::module::ModuleWriter;
use super::names::{attributes, concatenation, identifier, number, operand, origin, value};
use crate::formats::rtlil::{RtlBit, RtlCell};

/// Each cell with its operator. One without the pin `B` is unary.
const OPERATORS: &str = "$not ~ $neg - $logic_not ! $reduce_and & $reduce_or | $reduce_bool | $reduce_xor ^ \
    $reduce_xnor ~^ $and & $or | $xor ^ $xnor ~^ $logic_and && $logic_or || $shl << $shr >> $sshl <<< $sshr >>> \
    $lt < $le <= $gt > $ge >= $eq == $ne != $eqx === $nex !== $add + $sub - $mul * $div / $mod % $pow ** \
    $_NOT_ ~ $_AND_ & $_OR_ | $_XOR_ ^ $_XNOR_ ~^";

/// The other cells that are written in place.
const OTHERS: &str = "$mux $_MUX_ $bwmux $tribuf $shift $shiftx $dff $dffe $adff $adffe $aldff $aldffe $sdff \
    $sdffe $sdffce $dffsr $dffsre $dlatch $memrd $memrd_v2 $memwr $memwr_v2 $meminit $meminit_v2";

pub(crate) fn operator(kind: &str) -> Option<&'static str> {
    OPERATORS.split(' ').skip_while(|&word| word != kind).nth(1)
}

/// Whether [`ModuleWriter::cell`] or the memory's own code writes this cell.
pub(super) fn is_known(cell: &RtlCell) -> bool {
    cell.is_instance()
        || operator(&cell.kind).is_some()
        || OTHERS.split(' ').any(|kind| kind == cell.kind)
}

impl ModuleWriter<'_> {
    pub fn cell(&mut self, cell: &RtlCell) {
        match &*cell.kind {
            _ if cell.is_instance() => self.instance(cell),
            "$dlatch" => self.latch(cell),
            _ if cell.is_register() => self.flip_flop(cell),
            kind if kind.starts_with("$mem") => {}
            _ => {
                let value = self.expression(cell);
                self.assign(cell.pin("Y"), &value, &origin(&cell.attributes));
            }
        }
    }

    fn expression(&mut self, cell: &RtlCell) -> String {
        let [a, b] = ["A", "B"].map(|pin| operand(self.module, cell.pin(pin), cell.is_signed(pin)));
        let (width, marks) = (cell.pin("Y").len(), attributes(&cell.attributes));
        match (&*cell.kind, operator(&cell.kind)) {
            (_, Some(operator)) if cell.pins.len() == 2 => format!("{operator} {marks}{a}"),
            (_, Some(operator)) => format!("{a} {operator} {marks}{b}"),
            ("$tribuf", _) => format!("{} ? {a} : {width}'bz", self.signal(cell.pin("EN"))),
            ("$shift", _) if cell.is_signed("B") => format!("{b} < 0 ? {a} << -{b} : {a} >> {b}"),
            ("$shift", _) => format!("{a} >> {b}"),
            ("$shiftx", _) => {
                let vector = self.new_name("vector");
                self.line(format!(
                    "wire [{}:0] {vector} = {a};",
                    cell.pin("A").len().max(1) - 1
                ));
                format!("{vector}[{b} +: {width}]")
            }
            ("$bwmux", _) => {
                let bit =
                    |pin: &str, position: usize| self.signal(&[cell.operand_bit(pin, position)]);
                concatenation(
                    (0..width)
                        .map(|i| format!("{} ? {} : {}", bit("S", i), bit("B", i), bit("A", i))),
                )
            }
            _ => format!("{} ? {marks}{b} : {a}", self.signal(cell.pin("S"))),
        }
    }

    fn instance(&mut self, cell: &RtlCell) {
        // Parameters and pins that were given by position are named `$1`, `$2` and so on.
        let list = |mut items: Vec<(&str, String)>| {
            let position = |name: &str| name.strip_prefix('$')?.parse::<usize>().ok();
            items.sort_by_key(|(name, _)| position(name));
            let (mut lines, mut count) = (String::new(), 0);
            for (index, (name, text)) in items.iter().enumerate() {
                let place = position(name).unwrap_or(index + 1);
                lines += &",".repeat(place - count - usize::from(index == 0));
                lines += &match position(name) {
                    Some(_) => format!("\n    {text}"),
                    None => format!("\n    .{}({text})", identifier(name)),
                };
                count = place;
            }
            format!("({lines}\n  )")
        };
        let parameters = cell.parameters.0.iter();
        let parameters =
            parameters.map(|(key, raw)| (key.rsplit(' ').next().unwrap_or(key), value(key, raw)));
        let parameters =
            (!cell.parameters.0.is_empty()).then(|| format!("#{} ", list(parameters.collect())));
        let pin = |bits: &[RtlBit]| {
            if bits.is_empty() {
                String::new()
            } else {
                self.signal(bits)
            }
        };
        let pins = list(
            cell.pins
                .iter()
                .map(|(name, bits)| (&**name, pin(bits)))
                .collect(),
        );
        self.line(format!(
            "{}{} {}{} {pins};{}",
            attributes(&cell.attributes),
            identifier(&cell.kind),
            parameters.unwrap_or_default(),
            identifier(&cell.name),
            origin(&cell.attributes)
        ));
    }

    /// The variable that holds the `outputs` of a register. One is declared unless their wire is a `reg`.
    fn variable(&mut self, outputs: &[RtlBit]) -> String {
        if outputs
            .iter()
            .all(|bit| bit.wire().is_some_and(|wire| self.is_variable[wire]))
        {
            return self.signal(outputs);
        }
        let name = self.new_name("reg");
        self.line(format!(
            "reg [{}:0] {name}{};",
            outputs.len() - 1,
            self.initialiser(outputs)
        ));
        self.assign(outputs, &name, "");
        name
    }

    /// The event and the condition of a control pin, if the cell has it.
    pub fn control(&self, cell: &RtlCell, pin: &str, position: usize) -> Option<(String, String)> {
        let bit = self.signal(&[*cell.pin(pin).get(position)?]);
        Some(match cell.parameters.is_set(&format!("{pin}_POLARITY")) {
            true => (format!("posedge {bit}"), bit),
            false => (format!("negedge {bit}"), format!("!{bit}")),
        })
    }

    fn flip_flop(&mut self, cell: &RtlCell) {
        // Each bit has its own set and clear. A block assigns either whole variables or new ones.
        let outputs = cell.pin("Q");
        let mut start = 0;
        for part in outputs.chunk_by(|x, y| cell.pin("SET").is_empty() && x.wire() == y.wire()) {
            let (range, target) = (start..start + part.len(), self.variable(part));
            let load =
                |bits: &[RtlBit]| format!("{target} <= {};", self.signal(&bits[range.clone()]));
            let reset = |name: &str| {
                let mut bits = cell.parameters.bits(name).unwrap_or_default();
                bits.resize(outputs.len(), RtlBit::ZERO);
                load(&bits)
            };
            let guard = |pin: &str| {
                self.control(cell, pin, 0)
                    .map_or_else(String::new, |(_, level)| format!("if ({level}) "))
            };
            let mut statement = load(cell.pin("D"));
            statement = match &*cell.kind {
                "$sdffce" => format!(
                    "{}begin {}{} else {statement} end",
                    guard("EN"),
                    guard("SRST"),
                    reset("SRST_VALUE")
                ),
                "$sdff" | "$sdffe" => format!(
                    "{}{} else {}{statement}",
                    guard("SRST"),
                    reset("SRST_VALUE"),
                    guard("EN")
                ),
                _ => guard("EN") + &statement,
            };
            let mut events: Vec<_> = self
                .control(cell, "CLK", 0)
                .into_iter()
                .map(|(event, _)| event)
                .collect();
            for (pin, position) in [("ARST", 0), ("ALOAD", 0), ("SET", start), ("CLR", start)] {
                let Some((event, level)) = self.control(cell, pin, position) else {
                    continue;
                };
                let action = match pin {
                    "ARST" => reset("ARST_VALUE"),
                    "ALOAD" => load(cell.pin("AD")),
                    _ => format!(
                        "{target} <= {};",
                        number(
                            &[if pin == "SET" {
                                RtlBit::ONE
                            } else {
                                RtlBit::ZERO
                            }],
                            ""
                        )
                    ),
                };
                statement = format!("if ({level}) {action} else {statement}");
                events.push(event);
            }
            self.line(format!(
                "{}always @({}) {statement}{}",
                attributes(&cell.attributes),
                events.join(", "),
                origin(&cell.attributes)
            ));
            start = range.end;
        }
    }

    /// The source works out a latch's enable and data in one block. Here they come by different
    /// ways, so the latch takes both only once they have settled, or it could catch a glitch.
    fn latch(&mut self, cell: &RtlCell) {
        let (width, settled) = (cell.pin("Q").len(), self.new_name("settled"));
        let target = self.variable(cell.pin("Q"));
        let enable = self
            .control(cell, "EN", 0)
            .map_or_else(String::new, |(_, level)| level);
        self.line(format!("reg [{width}:0] {settled};"));
        self.line(format!(
            "always @* {settled} <= {{{enable}, {}}};",
            self.signal(cell.pin("D"))
        ));
        self.line(format!(
            "always @* if ({settled}[{width}]) {target} = {settled}[{}:0];{}",
            width - 1,
            origin(&cell.attributes)
        ));
    }
}
