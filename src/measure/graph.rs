//! A mapped design as a netlist for the [`Timer`]: one net for each edge of each of its own, and the
//! delay of each pin. The netlist's inputs are where paths start, and its outputs where they end.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::delays::{Role, Technology, is_lut_memory, takes_falling_edge};
use super::mapped::{CONSTANT, MappedCell, MappedDesign};
use crate::netlist::order::post_order;
use crate::netlist::{Cell, CellKind, Form, Instance, Net, Netlist, Port, Signal, Timer};
use crate::targets::cells::TimedArc;

/// The timer's units in a nanosecond, or in a level.
pub(super) const TICKS: f64 = 1000.0;
/// The most buffers and inverters between a clock's source and a register.
const DEEPEST_CLOCK_TREE: usize = 16;

/// Where paths start or end: a bit of a port, or a pin of a clocked cell.
pub(super) struct Point {
    /// The port's name, or those of the register's output.
    pub names: Vec<String>,
    /// The name of its clock, and whether it takes the falling edge. A port has none.
    pub clock: Option<(String, bool)>,
    /// Its edges among the netlist's inputs or outputs.
    pub bits: Range<usize>,
}

/// A cell whose contents are not known yet. Every input reaches every output in one `delay`.
pub(crate) struct BlackBox {
    /// An index into the design's cells.
    pub cell: usize,
    /// The nets of the edges of each pin.
    pub(super) pins: FxHashMap<String, Vec<Net>>,
    /// The load on each output, in picofarads.
    pub loads: Vec<f64>,
    /// Whether cells drive some of its inputs, and not only ports.
    pub is_driven_inside: bool,
    /// The net between the inputs and the outputs.
    pub(super) inside: Net,
}

pub(crate) struct TimingGraph {
    netlist: Netlist,
    /// For each net of a cell, the delays from the cell's pins.
    delays: Vec<Vec<u32>>,
    pub(super) starts: Vec<Point>,
    pub(super) ends: Vec<Point>,
    pub boxes: Vec<BlackBox>,
}

impl TimingGraph {
    pub fn new(
        design: &MappedDesign,
        technology: &Technology,
        is_box: impl Fn(&MappedCell) -> bool,
    ) -> Self {
        let mut is_register = FxHashMap::default();
        let mut role = |cell: &MappedCell| match is_box(cell) {
            true => cell
                .net(crate::netlist::CLOCK)
                .map_or(Role::Logic, |clock| Role::Clocked(Some(clock))),
            false => technology.role(
                cell,
                *is_register
                    .entry(cell.kind.clone())
                    .or_insert_with(|| technology.is_register(cell)),
            ),
        };
        let roles = design.cells.iter().map(&mut role).collect_vec();
        let clocked = design
            .cells
            .iter()
            .zip(&roles)
            .filter(|(_, role)| **role != Role::Logic);
        let starts =
            design.inputs.len() + clocked.map(|(cell, _)| cell.outputs.len()).sum::<usize>();
        let bits = vec![(); starts * technology.edges()];
        let netlist = Netlist::new(&[Port {
            name: String::new(),
            bits,
        }]);
        let mut builder = GraphBuilder {
            graph: Self {
                delays: vec![Vec::new(); netlist.net_count()],
                netlist,
                starts: Vec::new(),
                ends: Vec::new(),
                boxes: Vec::new(),
            },
            design,
            technology,
            drivers: design.drivers(),
            loads: loads(design, technology),
            edges: vec![Vec::new(); design.names.len()],
            end_nets: Vec::new(),
        };
        builder.add_inputs();
        // The outputs of registers wait for nothing, so those cells come first.
        let is_first =
            |&index: &usize| roles[index] != Role::Logic && !is_lut_memory(&design.cells[index]);
        let drivers = builder.drivers.clone();
        let fanins = |index: usize| {
            design.cells[index]
                .fanins()
                .filter_map(|net| drivers[net])
                .filter(move |_| !is_first(&index))
                .collect_vec()
        };
        for index in post_order(design.cells.len(), 0..design.cells.len(), fanins) {
            match is_box(&design.cells[index]) && roles[index] == Role::Logic {
                true => builder.add_box(index),
                false => builder.add_cell(&design.cells[index], &roles[index]),
            }
        }
        builder.add_ends(&roles);
        builder.graph
    }

    /// The timer, with these delays in nanoseconds or levels for the black boxes.
    pub(super) fn timer(&self, box_delays: &[f64]) -> Timer<'_, impl Fn(&Cell, usize) -> u32> {
        let boxes = self.boxes.iter().zip(box_delays);
        let inside: FxHashMap<_, _> = boxes
            .map(|(own, &delay)| (own.inside, ticks(delay)))
            .collect();
        let delay = move |cell: &Cell, pin: usize| match self.delays[cell.output.index()].get(pin) {
            Some(&delay) => delay,
            None => inside.get(&cell.output).copied().unwrap_or(0),
        };
        Timer {
            netlist: &self.netlist,
            delay,
        }
    }

    /// For each black box, the greatest sum of `weights` of the boxes on one path up to and through
    /// it, and on one path after it.
    pub fn chains(&self, weights: &[f64]) -> Vec<[f64; 2]> {
        let whole = self.timer(weights);
        let is_box = |cell: &Cell| self.delays[cell.output.index()].is_empty();
        let delay = |cell: &Cell, pin| {
            if is_box(cell) {
                (whole.delay)(cell, pin)
            } else {
                0
            }
        };
        let timer = Timer {
            netlist: &self.netlist,
            delay,
        };
        let (before, after) = (
            timer.arrivals([]),
            timer.margins(std::iter::repeat(Some(0))),
        );
        let of_box = |own: &BlackBox| {
            [
                before[own.inside.index()],
                after[own.inside.index()].unwrap_or(0),
            ]
        };
        self.boxes
            .iter()
            .map(|own| of_box(own).map(|time| f64::from(time) / TICKS))
            .collect()
    }
}

pub(super) fn ticks(time: f64) -> u32 {
    // A delay of over 10 µs comes from a broken table, and must not overflow a sum.
    (time * TICKS).round().clamp(0.0, 1e7) as u32
}

fn loads(design: &MappedDesign, technology: &Technology) -> Vec<[f64; 2]> {
    let Technology::Library(_, delays) = technology else {
        return vec![[0.0; 2]; design.names.len()];
    };
    let nets = design.readers().into_iter().zip(design.is_output());
    nets.map(|(readers, is_port)| delays.load(&readers, is_port))
        .collect()
}

struct GraphBuilder<'a> {
    graph: TimingGraph,
    design: &'a MappedDesign,
    technology: &'a Technology<'a>,
    drivers: Vec<Option<usize>>,
    loads: Vec<[f64; 2]>,
    /// For each net of the design so far, the net and the slew of each edge.
    edges: Vec<Vec<(Net, f64)>>,
    end_nets: Vec<Net>,
}

impl<'a> GraphBuilder<'a> {
    /// A net that follows these others, each after its delay.
    fn join(&mut self, pins: &[(Net, f64)]) -> Net {
        let netlist = &mut self.graph.netlist;
        let form = Form::Instance(Instance::default());
        let known = netlist
            .kinds()
            .iter()
            .find(|kind| kind.input_count() == pins.len())
            .cloned();
        let kind =
            netlist
                .kind(known.unwrap_or_else(|| {
                    CellKind::new(form, pins.len(), |_, _| vec![Signal::FALSE])
                }));
        self.graph
            .delays
            .push(pins.iter().map(|pin| ticks(pin.1)).collect());
        netlist.add(kind, &pins.iter().map(|pin| pin.0).collect_vec())
    }

    /// Takes the next inputs of the netlist for a start, and returns the net of its first edge.
    fn start(&mut self, names: Vec<String>, clock: Option<(String, bool)>) -> usize {
        let first = self.graph.starts.last().map_or(0, |point| point.bits.end);
        let bits = first..first + self.technology.edges();
        self.graph.starts.push(Point { names, clock, bits });
        2 + first
    }

    /// Gives a net of the design its edges. An arc without a pin comes from the `start`.
    fn drive(
        &mut self,
        net: usize,
        arcs: &[TimedArc],
        start: Option<usize>,
        pin_net: impl Fn(&str) -> Option<usize>,
    ) {
        for edge in (0..self.technology.edges()).filter(|_| net != CONSTANT) {
            let own = || arcs.iter().filter(|arc| arc.to_edge == edge);
            let from = |arc: &TimedArc| match arc.from {
                Some((pin, edge)) => Some(self.edges[pin_net(pin)?].get(edge)?.0),
                None => Some(Net::at(start? + edge)),
            };
            let mut pins = own()
                .filter_map(|arc| Some((from(arc)?, arc.delay)))
                .collect_vec();
            pins.extend(start.map(|start| (Net::at(start + edge), 0.0)));
            let new = (
                self.join(&pins),
                own().map(|arc| arc.slew).fold(0.0, f64::max),
            );
            self.edges[net].push(new);
        }
    }

    fn add_inputs(&mut self) {
        for (name, net) in &self.design.inputs {
            let start = self.start(vec![name.clone()], None);
            let mut arcs = match self.technology {
                Technology::Library(_, delays) => delays.input_arcs(self.loads[*net]),
                _ => Vec::new(),
            };
            arcs.iter_mut().for_each(|arc| arc.from = None);
            self.drive(*net, &arcs, Some(start), |_| None);
        }
    }

    fn add_cell(&mut self, cell: &'a MappedCell, role: &Role) {
        for (pin, net) in &cell.outputs {
            let start = (*role != Role::Logic)
                .then(|| self.start(self.design.names[*net].clone(), self.clock(cell, role)));
            let slew =
                |net: usize, edge: usize| self.edges[net].get(edge).map_or(0.0, |edge| edge.1);
            let arcs = self
                .technology
                .arcs((cell, pin), role, self.loads[*net], slew, |net| {
                    self.driver(net)
                });
            self.drive(*net, &arcs, start, |pin| cell.net(pin));
        }
    }

    fn add_box(&mut self, index: usize) {
        let cell = &self.design.cells[index];
        let pins = cell
            .fanins()
            .flat_map(|net| &self.edges[net])
            .map(|edge| (edge.0, 0.0));
        let inside = self.join(&pins.collect_vec());
        self.graph.delays[inside.index()].clear();
        for &(_, net) in cell.outputs.iter().filter(|(_, net)| *net != CONSTANT) {
            self.edges[net] = (0..self.technology.edges())
                .map(|_| (self.join(&[(inside, 0.0)]), 0.0))
                .collect();
        }
        let nets = |(pin, net): &(String, usize)| {
            (
                pin.clone(),
                self.edges[*net].iter().map(|edge| edge.0).collect(),
            )
        };
        self.graph.boxes.push(BlackBox {
            cell: index,
            pins: cell.inputs.iter().chain(&cell.outputs).map(nets).collect(),
            loads: cell
                .outputs
                .iter()
                .map(|&(_, net)| self.loads[net][0])
                .collect(),
            is_driven_inside: cell.fanins().any(|net| self.drivers[net].is_some()),
            inside,
        });
    }

    fn add_ends(&mut self, roles: &[Role]) {
        for (name, net) in &self.design.outputs {
            self.end(*net, vec![name.clone()], None, |_, _| 0.0);
        }
        for (cell, role) in self.design.cells.iter().zip(roles) {
            let Role::Clocked(clock_net) = *role else {
                continue;
            };
            let names = cell
                .outputs
                .first()
                .map_or(Vec::new(), |&(_, net)| self.design.names[net].clone());
            let (clock, technology) = (self.clock(cell, role), self.technology);
            for (pin, net) in cell
                .inputs
                .iter()
                .filter(|(_, net)| Some(*net) != clock_net)
            {
                let driver = self.driver(*net);
                self.end(*net, names.clone(), clock.clone(), |edge, slew| {
                    technology.setup(cell, (pin, edge), slew, driver)
                });
            }
        }
        self.graph
            .netlist
            .output("", std::mem::take(&mut self.end_nets));
    }

    fn end(
        &mut self,
        net: usize,
        names: Vec<String>,
        clock: Option<(String, bool)>,
        setup: impl Fn(usize, f64) -> f64,
    ) {
        let first = self.end_nets.len();
        for (edge, (net, slew)) in self.edges[net].clone().into_iter().enumerate() {
            let end = self.join(&[(net, setup(edge, slew))]);
            self.end_nets.push(end);
        }
        let bits = first..self.end_nets.len();
        self.graph.ends.push(Point { names, clock, bits });
    }

    fn driver(&self, net: usize) -> &'a str {
        self.drivers[net].map_or("", |index| &self.design.cells[index].kind)
    }

    /// The name of the net behind the buffers and inverters on a cell's clock, and the edge there.
    fn clock(&self, cell: &MappedCell, role: &Role) -> Option<(String, bool)> {
        let Role::Clocked(Some(mut net)) = *role else {
            return None;
        };
        let mut is_falling = takes_falling_edge(cell);
        for _ in 0..DEEPEST_CLOCK_TREE {
            let Some(driver) = self.drivers[net].map(|index| &self.design.cells[index]) else {
                break;
            };
            let Ok(input) = driver.fanins().exactly_one() else {
                break;
            };
            let kind = driver.kind.to_ascii_lowercase();
            is_falling ^= ["inv", "lut", "not"].iter().any(|word| kind.contains(word));
            net = input;
        }
        let port = self
            .design
            .inputs
            .iter()
            .find(|input| input.1 == net)
            .map(|input| &input.0);
        let name = port.or(self.design.names[net]
            .iter()
            .min_by_key(|name| (name.len(), *name)));
        Some((
            name.map_or("an inner clock", |name| name).to_owned(),
            is_falling,
        ))
    }
}
