//! What each target's cells are, and how long they take.

use super::mapped::{CONSTANT, MappedCell};
use crate::plan::Options;
use crate::targets::cells::{Library, LibraryDelays, TimedArc};
use crate::targets::fpga::Family;
use crate::tools::cells::Cells;

/// The way to a flip-flop's reset or enable takes this many times that to its data, as a whole tile
/// shares those wires.
const CONTROL_PIN: f64 = 1.75;

/// On generated designs, the ratio of two routed periods differs from the timer's by about 7%. A path
/// that the timer finds a tenth faster than another is then hardly ever 3% slower.
const ROUTING_DOUBT: f64 = 0.1;

/// The errors of single wires partly cancel on a long path, and a design may route 3% slower. So where
/// that guard band would cost a module, it may shrink to half, but not under this many nanoseconds,
/// which is about one LUT with its wire.
const LEAST_ROUTING_DOUBT: f64 = 1.0;

/// The timer is exact for cells, but two runs of ABC on one design under other names differ by this much.
const MAPPING_DOUBT: f64 = 0.02;

/// What a design is mapped to.
pub(crate) enum Technology<'a> {
    /// Yosys's own gates, whose delays are levels. Inverters are free.
    Gates,
    /// Plain look-up tables, whose delays are levels.
    Tables,
    Fpga(&'static dyn Family),
    Library(&'a Library, LibraryDelays<'a>),
}

/// How a cell bears on the paths of a design.
#[derive(PartialEq)]
pub(super) enum Role {
    Logic,
    /// Paths end at its inputs and start at its outputs. It has this net as its clock, if any.
    Clocked(Option<usize>),
}

impl<'a> Technology<'a> {
    pub fn new(cells: &'a Cells, options: &'a Options) -> Self {
        match (cells.family(), cells.library()) {
            (Some(family), _) => Self::Fpga(family),
            (_, Some(library)) => {
                Self::Library(library, LibraryDelays::new(library, &options.conditions))
            }
            _ if options.target.is_gates() => Self::Gates,
            _ => Self::Tables,
        }
    }

    /// Whether its delays are nanoseconds, and not levels.
    pub fn has_nanoseconds(&self) -> bool {
        matches!(self, Self::Fpga(_) | Self::Library(..))
    }

    /// By how much a `period` may turn out otherwise in the user's own flow: the guard band to aim for, and the least one.
    pub fn doubt(&self, period: f64, has_blocks: bool) -> [f64; 2] {
        let family = match self {
            Self::Fpga(family) => family,
            Self::Library(..) => return [MAPPING_DOUBT * period; 2],
            _ => return [0.0; 2],
        };
        let block = family.architecture().dsp.filter(|_| has_blocks);
        let fixed = block.map_or(0, |block| family.pin_delay(block.module, "A", "").delay);
        let whole = ROUTING_DOUBT * (period - f64::from(fixed) / 100.0).max(0.0);
        [whole, (whole / 2.0).max(LEAST_ROUTING_DOUBT).min(whole)]
    }

    /// A library's cells take different times to rise and to fall.
    pub(super) fn edges(&self) -> usize {
        1 + usize::from(matches!(self, Self::Library(..)))
    }

    pub(super) fn is_register(&self, cell: &MappedCell) -> bool {
        let is_generic = cell.kind.starts_with('$') && cell.net("Q").is_some();
        is_generic
            || match self {
                Self::Fpga(family) => family.is_register(&cell.kind),
                Self::Library(library, _) => library
                    .model(&cell.kind)
                    .is_some_and(|kind| kind.is_register()),
                _ => false,
            }
    }

    /// A memory is timed like a register, and a cell of which nothing is known like the design's ports.
    pub(super) fn role(&self, cell: &MappedCell, is_register: bool) -> Role {
        let is_clock = |pin: &str| {
            pin.contains("CLK")
                || pin.ends_with("CK")
                || is_register && ["C", "CP", "E", "G"].contains(&pin)
        };
        let clocks = cell
            .inputs
            .iter()
            .filter(|(pin, net)| is_clock(pin) && !pin.ends_with("CLKE") && *net != CONSTANT);
        let clock = clocks
            .min_by_key(|(pin, _)| pin == "E")
            .map(|&(_, net)| net);
        let is_unknown = match self {
            Self::Library(library, _) => library.model(&cell.kind).is_none(),
            _ => cell.kind.starts_with(UNKNOWN),
        };
        match is_register || clock.is_some() || is_unknown {
            true => Role::Clocked(clock),
            false => Role::Logic,
        }
    }

    /// The arcs into one output of a cell. `driver` names the type of the cell on a net.
    pub(super) fn arcs<'c>(
        &'c self,
        (cell, output): (&'c MappedCell, &str),
        role: &Role,
        load: [f64; 2],
        slew: impl Fn(usize, usize) -> f64,
        driver: impl Fn(usize) -> &'c str,
    ) -> Vec<TimedArc<'c>> {
        if let Self::Library(_, delays) = self {
            return delays.arcs(&cell.kind, output, load, |pin, edge| {
                cell.net(pin).map_or(0.0, |net| slew(net, edge))
            });
        }

        let passes = |pin: &str| {
            *role == Role::Logic
                || is_lut_memory(cell) && (pin.starts_with(['A', 'R']) || pin.starts_with("DPRA"))
        };
        let pins = cell
            .inputs
            .iter()
            .filter(|(pin, net)| *net != CONSTANT && passes(pin));
        let arc = |from, delay| TimedArc {
            from,
            to_edge: 0,
            delay,
            slew: 0.0,
        };
        let mut arcs: Vec<_> = pins
            .map(|(pin, net)| arc(Some((&**pin, 0)), self.pin_delay(cell, pin, driver(*net))))
            .collect();
        if has_registered_factors(cell)
            && !cell.parameters.is_set("PREG")
            && cell.parameters.number("TOPOUTPUT_SELECT") != Some(1)
        {
            arcs.push(arc(None, self.pin_delay(cell, "A", "")));
        }
        arcs
    }

    /// How long before the clock an edge of this slew must be at a pin of a clocked cell.
    pub(super) fn setup(
        &self,
        cell: &MappedCell,
        (pin, edge): (&str, usize),
        slew: f64,
        driver: &str,
    ) -> f64 {
        match self {
            Self::Library(_, delays) => delays.setup(&cell.kind, pin, edge, slew),
            Self::Fpga(_) if cell.kind.starts_with(UNKNOWN) => 0.0,
            // The way into a flip-flop and out of the one before takes about as long as a LUT.
            Self::Fpga(family) if family.dsps(&cell.kind) == 0 || has_registered_factors(cell) => {
                let is_control = family.is_register(&cell.kind) && !pin.starts_with('D');
                f64::from(family.pin_delay("", "", "").delay) / 100.0
                    * if is_control { CONTROL_PIN } else { 1.0 }
            }
            Self::Fpga(_) => self.pin_delay(cell, pin, driver),
            _ => 0.0,
        }
    }

    /// The gates of one of Yosys's own cells. A choice between two nets, which it may leave, is three.
    pub(super) fn gates(&self, cell: &MappedCell) -> usize {
        match self {
            _ if !cell.kind.starts_with('$') || self.is_register(cell) => 0,
            Self::Tables => usize::from(cell.kind == "$lut"),
            _ => (2 * cell.fanins().count()).saturating_sub(3),
        }
    }

    fn pin_delay(&self, cell: &MappedCell, pin: &str, driver: &str) -> f64 {
        match self {
            Self::Fpga(family) => {
                f64::from(family.pin_delay(&cell.kind, pin, driver).delay) / 100.0
            }
            _ => self.gates(cell).min(2) as f64,
        }
    }
}

/// How the name of a stand-in for a module that the design does not define starts.
pub(crate) const UNKNOWN: &str = "mulsmith_unknown";

/// Such a memory is read without a clock.
pub(super) fn is_lut_memory(cell: &MappedCell) -> bool {
    cell.kind.contains("DPR") || cell.kind.starts_with("RAM") && !cell.kind.starts_with("RAMB")
}

/// Whether synthesis has moved the registers in front of a multiplier block into it.
fn has_registered_factors(cell: &MappedCell) -> bool {
    ["AREG", "BREG", "MREG", "A_REG", "B_REG"]
        .iter()
        .any(|name| cell.parameters.is_set(name))
}

/// Whether a clocked cell takes the falling edge, as its name or its parameters say.
pub(super) fn takes_falling_edge(cell: &MappedCell) -> bool {
    let kind = cell.kind.trim_start_matches("SB_");
    kind.starts_with("DFFN")
        || kind.starts_with("FD") && kind.ends_with("_1")
        || kind.starts_with("$_")
            && kind
                .split('_')
                .nth(2)
                .is_some_and(|levels| levels.starts_with('N'))
        || cell.net("CLK_N").is_some()
        || cell.parameters.text("CLKMUX").as_deref() == Some("INV")
}
