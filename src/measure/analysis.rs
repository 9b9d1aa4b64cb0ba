//! Holds each path of a design to its clock.

use std::collections::BTreeMap;
use std::fmt;

use indexmap::IndexMap;
use itertools::Itertools;

use super::clocks::{Class, Clocks};
use super::graph::{BlackBox, Point, TICKS, TimingGraph, ticks};
use super::mapped::bit_name;
use crate::spec::Bus;

/// The starts that are being timed are this late, in ticks, so that no other path can pass for one of
/// theirs. Deadlines are counted back from it too.
const LATE: u32 = 1 << 30;

/// Paths that have one limit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    /// Between registers of one clock.
    Inner(String),
    /// From an input or to an output, under a clock. A design without one has the clock "".
    Ports(String),
    /// From one clock to another.
    Crossing(String, String),
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inner(clock) => f.write_str(clock),
            Self::Ports(clock) if clock.is_empty() => f.write_str("inputs to outputs"),
            Self::Ports(clock) => write!(f, "{clock} at the ports"),
            Self::Crossing(from, to) => write!(f, "{from} to {to}"),
        }
    }
}

/// The path that needs the longest period.
#[derive(Clone, Debug)]
pub(crate) struct CriticalPath {
    pub period: f64,
    pub from: String,
    pub to: String,
}

/// The period that each group must meet.
#[derive(Clone, Default)]
pub(crate) struct Limits(pub BTreeMap<Group, f64>);

impl Limits {
    /// The periods of a design as it stands. Ports may take as long as the paths between registers. With
    /// `is_one_period`, the reverse holds too; tools for FPGAs give a clock rate without the ports.
    pub fn of(paths: &BTreeMap<Group, CriticalPath>, is_one_period: bool) -> Self {
        let mut limits = BTreeMap::<_, f64>::new();
        for (group, path) in paths {
            let twin = match group {
                Group::Inner(clock) => Some(Group::Ports(clock.clone())),
                Group::Ports(clock) if is_one_period => Some(Group::Inner(clock.clone())),
                _ => None,
            };
            for group in twin.into_iter().chain([group.clone()]) {
                let limit = limits.entry(group).or_default();
                *limit = limit.max(path.period);
            }
        }
        Self(limits)
    }

    /// A group that synthesis had not left before may take as long as any other.
    pub fn get(&self, group: &Group) -> f64 {
        let longest = || self.0.values().copied().fold(0.0, f64::max);
        self.0.get(group).copied().unwrap_or_else(longest)
    }

    pub fn mapped(&self, limit: impl Fn(&Group, f64) -> f64) -> Self {
        Self(
            self.0
                .iter()
                .map(|(group, &old)| (group.clone(), limit(group, old)))
                .collect(),
        )
    }
}

impl Clocks {
    /// The period that the user asks of a group.
    pub fn asked(&self, group: &Group) -> Option<f64> {
        match group {
            Group::Inner(clock) | Group::Ports(clock) => self.period_of(clock),
            Group::Crossing(..) => None,
        }
    }
}

/// When the operand bits of a black box come, and when its result bits are due, from the moment at
/// which the first of those is due. A bit that no timed path passes has none.
#[derive(Clone)]
pub(crate) struct Window {
    pub arrivals: Vec<Option<f64>>,
    pub deadlines: Vec<Option<f64>>,
}

impl Window {
    /// The time from the last operand to the first deadline.
    pub fn length(&self) -> Option<f64> {
        self.arrivals
            .iter()
            .flatten()
            .map(|time| -time)
            .reduce(f64::min)
    }

    /// The window that lies inside both.
    pub fn within(mut self, other: &Self) -> Self {
        let sides = [
            (
                &mut self.arrivals,
                &other.arrivals,
                f64::max as fn(_, _) -> _,
            ),
            (&mut self.deadlines, &other.deadlines, f64::min),
        ];
        for (own, others, tighter) in sides {
            own.iter_mut()
                .zip(others)
                .for_each(|(own, other)| *own = own.iter().chain(other).copied().reduce(tighter));
        }
        self
    }
}

/// A design's starts and ends by their classes, each with the time that is spent outside.
pub(crate) struct Analysis<'a> {
    pub graph: &'a TimingGraph,
    clocks: &'a Clocks,
    classes: [IndexMap<Class, Vec<(&'a Point, f64)>>; 2],
    /// The design's clock if it has just one, and else "".
    only_clock: String,
}

impl<'a> Analysis<'a> {
    pub fn new(graph: &'a TimingGraph, clocks: &'a Clocks) -> Self {
        let mut classes = <[IndexMap<_, Vec<_>>; 2]>::default();
        for (side, points) in [&graph.starts, &graph.ends].into_iter().enumerate() {
            for point in points {
                let (class, outside) = clocks.classify(point, side);
                classes[side]
                    .entry(class)
                    .or_default()
                    .push((point, outside));
            }
        }
        let names = classes
            .iter()
            .flat_map(IndexMap::keys)
            .filter_map(|class| class.clock.as_ref());
        let names = names
            .chain(clocks.clocks.iter().map(|clock| &clock.name))
            .unique();
        let only_clock = names.exactly_one().ok().cloned().unwrap_or_default();
        Self {
            graph,
            clocks,
            classes,
            only_clock,
        }
    }

    /// The critical path of each group, with these delays for the black boxes.
    pub fn critical_paths(&self, box_delays: &[f64]) -> BTreeMap<Group, CriticalPath> {
        let (timer, mut paths) = (
            self.graph.timer(box_delays),
            BTreeMap::<_, CriticalPath>::new(),
        );
        let end_nets = timer.netlist.output_bits().collect_vec();
        for (start, points) in &self.classes[0] {
            let times = timer.arrivals(self.start_times(points));
            for (end, ends) in &self.classes[1] {
                let Some((group, cycles)) = self.rule(start, end) else {
                    continue;
                };
                let bits = ends.iter().flat_map(|&(point, outside)| {
                    point.bits.clone().map(move |bit| (point, bit, outside))
                });
                let reached = bits.filter_map(|(point, bit, outside)| {
                    Some((since(times[end_nets[bit].index()])? + outside, point, bit))
                });
                let Some((time, to, bit)) = reached.max_by(|x, y| x.0.total_cmp(&y.0)) else {
                    continue;
                };
                if paths
                    .get(&group)
                    .is_none_or(|path| path.period < time / cycles)
                {
                    let margins =
                        timer.margins((0..end_nets.len()).map(|own| (own == bit).then_some(0)));
                    let length = |&&(point, outside): &&(&Point, f64)| {
                        point
                            .bits
                            .clone()
                            .filter_map(|bit| margins[2 + bit])
                            .max()
                            .map(|time| time + ticks(outside))
                    };
                    let from = points
                        .iter()
                        .max_by_key(length)
                        .map_or(String::new(), |from| name(from.0));
                    paths.insert(
                        group,
                        CriticalPath {
                            period: time / cycles,
                            from,
                            to: name(to),
                        },
                    );
                }
            }
        }
        paths
    }

    /// For each black box, the time that it has under these `limits`, if a timed path passes it.
    /// `ports` gives its operands and its results.
    pub fn windows<'p>(
        &self,
        box_delays: &[f64],
        limits: &Limits,
        ports: impl Fn(&BlackBox) -> [&'p [Bus]; 2],
    ) -> Vec<Option<Window>> {
        let (timer, mut windows) = (
            self.graph.timer(box_delays),
            vec![None::<Window>; self.graph.boxes.len()],
        );
        for (start, points) in &self.classes[0] {
            let mut margins = vec![None; timer.netlist.output_bits().count()];
            for (end, ends) in &self.classes[1] {
                let Some((group, cycles)) = self.rule(start, end) else {
                    continue;
                };
                for (point, outside) in ends {
                    let deadline =
                        ((limits.get(&group) * cycles - outside) * TICKS).clamp(-1e8, 1e8);
                    margins[point.bits.clone()].fill(Some((f64::from(LATE) - deadline) as u32));
                }
            }
            let (times, margins) = (
                timer.arrivals(self.start_times(points)),
                timer.margins(margins),
            );
            for (own, window) in self.graph.boxes.iter().zip(&mut windows) {
                let [operands, results] = ports(own).map(|buses| {
                    let bits = buses.iter().flat_map(|bus| {
                        (0..bus.width as i64).map(|i| bit_name(&bus.name, bus.width, i))
                    });
                    bits.map(|pin| own.pins.get(&pin).map_or(&[][..], Vec::as_slice))
                        .collect_vec()
                });
                let deadline = |nets: &[crate::netlist::Net]| {
                    Some(
                        (f64::from(LATE)
                            - f64::from(nets.iter().filter_map(|net| margins[net.index()]).max()?))
                            / TICKS,
                    )
                };
                let Some(first) = results
                    .iter()
                    .filter_map(|nets| deadline(nets))
                    .reduce(f64::min)
                else {
                    continue;
                };
                let new = Window {
                    arrivals: operands
                        .iter()
                        .map(|nets| {
                            Some(since(nets.iter().map(|net| times[net.index()]).max()?)? - first)
                        })
                        .collect(),
                    deadlines: results
                        .iter()
                        .map(|nets| Some(deadline(nets)? - first))
                        .collect(),
                };
                if new.length().is_some() {
                    *window = Some(window.take().map_or(new.clone(), |old| old.within(&new)));
                }
            }
        }
        windows
    }

    fn start_times(&self, points: &[(&Point, f64)]) -> Vec<u32> {
        let mut times = vec![0; self.graph.starts.last().map_or(0, |point| point.bits.end)];
        for &(point, outside) in points {
            times[point.bits.clone()].fill(LATE + ticks(outside));
        }
        times
    }

    /// The group of the paths between two classes and their cycles, unless they are not timed.
    fn rule(&self, start: &Class, end: &Class) -> Option<(Group, f64)> {
        let is_inner = !start.is_port && !end.is_port;
        let group = match (start.clock.clone(), end.clock.clone()) {
            (Some(from), Some(to)) if is_inner && from == to => Group::Inner(to),
            (Some(from), Some(to)) if is_inner => Group::Crossing(from, to),
            // A port may have a virtual clock, which no register has.
            (from, to) if end.is_port => {
                Group::Ports(from.or(to).unwrap_or(self.only_clock.clone()))
            }
            (_, to) => Group::Ports(to.unwrap_or_default()),
        };
        Some((group, self.clocks.cycles(start, end)?))
    }
}

/// The time since the starts that are being timed, unless they do not reach this far.
fn since(time: u32) -> Option<f64> {
    Some(f64::from(time.checked_sub(LATE)?) / TICKS)
}

fn name(point: &Point) -> String {
    let shortest = point
        .names
        .iter()
        .min_by_key(|name| (name.starts_with('_'), name.len()));
    shortest.map_or("an unnamed cell", |name| name).to_owned()
}
