//! What the user says about time: the periods of clocks, the delays at ports, and exceptions.

use globset::GlobSet;

use super::graph::Point;

/// Some ports, registers or clocks.
#[derive(Clone, Debug, Default)]
pub(super) struct Selection {
    /// Patterns for the names of ports and registers.
    pub objects: GlobSet,
    pub clocks: Vec<String>,
    pub has_ports: bool,
    pub has_registers: bool,
}

impl Selection {
    /// `x` names each bit of `x`, and `x[3]` only that one.
    pub fn names(&self, name: &str) -> bool {
        let whole = name.rsplit_once('[').map_or(name, |(whole, _)| whole);
        self.objects.is_match(name) || self.objects.is_match(whole)
    }

    fn has(&self, point: &Point, clock: Option<&str>) -> bool {
        let is_wanted = if point.clock.is_some() {
            self.has_registers
        } else {
            self.has_ports
        };
        is_wanted && point.names.iter().any(|name| self.names(name))
            || self.clocks.iter().any(|own| Some(&**own) == clock)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Clock {
    pub name: String,
    pub sources: Selection,
    pub period: f64,
}

/// The part of a cycle that is spent outside the design.
#[derive(Clone, Debug)]
pub(super) struct PortDelay {
    pub ports: Selection,
    pub clock: Option<String>,
    pub time: f64,
}

/// Paths that have more cycles than one, or with none are not timed at all.
#[derive(Clone, Debug)]
pub(super) struct Exception {
    /// Where the paths start, and where they end. None stands for anywhere.
    pub between: [Option<Selection>; 2],
    pub cycles: Option<f64>,
}

/// In nanoseconds. Of several statements about one thing, the last counts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clocks {
    /// That of every clock, in the place of their own.
    pub period: Option<f64>,
    pub(super) clocks: Vec<Clock>,
    /// Of inputs, and of outputs.
    pub(super) port_delays: [Vec<PortDelay>; 2],
    pub(super) exceptions: Vec<Exception>,
    pub(super) uncertainty: f64,
    /// The greatest load on any output, in picofarads or the library's own unit.
    pub load: Option<f64>,
    pub driver: Option<String>,
    /// Each command that has no effect here, with its file and line.
    pub ignored: Vec<String>,
}

/// All that decides how the paths at one start or end are timed.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Class {
    pub clock: Option<String>,
    pub is_falling: bool,
    pub is_port: bool,
    /// Whether each exception takes it in.
    exceptions: Vec<bool>,
}

impl Clocks {
    /// Whether the user asks for any period.
    pub fn has_periods(&self) -> bool {
        self.period.is_some() || !self.clocks.is_empty()
    }

    /// The class of a start (`side` 0) or an end (`side` 1), and the time that is spent outside there.
    pub(super) fn classify(&self, point: &Point, side: usize) -> (Class, f64) {
        let mut delays = self.port_delays[side].iter().rev();
        let delay = delays.find(|delay| point.clock.is_none() && delay.ports.has(point, None));
        let clock = match &point.clock {
            Some((net, _)) => {
                let declared = self.clocks.iter().rfind(|clock| clock.sources.names(net));
                Some(declared.map_or(net, |clock| &clock.name).clone())
            }
            None => delay.and_then(|delay| delay.clock.clone()),
        };
        let takes_in = |exception: &Exception| {
            exception.between[side]
                .as_ref()
                .is_none_or(|own| own.has(point, clock.as_deref()))
        };
        let class = Class {
            exceptions: self.exceptions.iter().map(takes_in).collect(),
            is_falling: point.clock.as_ref().is_some_and(|clock| clock.1),
            is_port: point.clock.is_none(),
            clock,
        };
        (
            class,
            delay.map_or(0.0, |delay| delay.time) + self.uncertainty * side as f64,
        )
    }

    /// How many periods a path has, unless it is not timed. A false path outranks a multicycle path.
    pub(super) fn cycles(&self, start: &Class, end: &Class) -> Option<f64> {
        let mut cycles = 1.0;
        for (index, exception) in self.exceptions.iter().enumerate() {
            if start.exceptions[index] && end.exceptions[index] {
                cycles = exception.cycles?;
            }
        }
        Some(if start.is_falling == end.is_falling {
            cycles
        } else {
            cycles - 0.5
        })
    }

    /// The period that the user asks of a clock.
    pub(super) fn period_of(&self, clock: &str) -> Option<f64> {
        let declared = self.clocks.iter().rfind(|own| own.name == clock);
        self.period.or(declared.map(|clock| clock.period))
    }
}
