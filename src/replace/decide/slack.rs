//! Shares the time of a clock period among the new modules, and builds each to fit its share.

use itertools::Itertools;

use super::build::{Built, build, build_within};
use super::judge::Timing;
use super::synthesis::candidate_of;
use crate::Result;
use crate::measure::{
    Analysis, Clocks, Footprint, Limits, MappedDesign, Technology, TimingGraph, Window,
};
use crate::plan::{Options, parallel};
use crate::replace::lift::{Candidate, DelayLimit};

/// Near its least delay, a multiplier's size falls about as the delay to the power -8. Time that is
/// shared along a path in proportion to `size^(1/9) * delay^(8/9)` then gives the least size in all.
const SIZE_EXPONENT: f64 = 1.0 / 9.0;

/// Equal formulas share a module if their times differ by at most this factor. That costs little
/// size, and the lanes of an array are built once.
const SIMILAR_TIME: f64 = 1.1;

/// What a candidate gets.
#[derive(Clone)]
pub(super) struct Filling {
    pub built: Built,
    /// By how much even its fastest module misses its share of the time.
    pub lateness: f64,
}

/// A design with a black box for each candidate.
pub(super) struct Skeleton<'a> {
    pub design: &'a MappedDesign,
    pub candidates: &'a [Candidate],
    /// What the baseline's flow makes of each candidate alone.
    pub yosys: &'a [Footprint],
    pub technology: &'a Technology<'a>,
    pub clocks: &'a Clocks,
}

impl Skeleton<'_> {
    /// The modules that no clock bears on, as they have goals of their own or take in registers.
    pub fn untimed(&self) -> Result<Vec<Option<Filling>>> {
        let mut requests = Vec::new();
        for (index, candidate) in self.candidates.iter().enumerate() {
            let bits = candidate.formula.inputs().iter().map(|bus| bus.width).sum();
            let as_before = Window {
                arrivals: vec![self.yosys[index].delay.map(|delay| -delay); bits],
                deadlines: Vec::new(),
            };
            match (candidate.delay_limit, candidate.options.stages) {
                (DelayLimit::Given, _) => requests.push((index, candidate.options.clone(), None)),
                (_, 0) => {}
                _ => requests.push((index, candidate.options.clone(), Some(as_before))),
            }
        }
        let mut fillings = vec![None; self.candidates.len()];
        build_all(self.candidates, requests, self.technology, &mut fillings)?;
        Ok(fillings)
    }

    /// The periods with these modules, where each other box takes no time.
    pub fn timing(&self, fillings: &[Option<Filling>]) -> Timing {
        let (_, graph) = self.filled(fillings);
        Timing::of(&graph, self.clocks)
    }

    /// Builds the modules that `fillings` lacks. Those that come first on their paths are built first,
    /// so the later ones know when each bit really arrives, and get the time that is left.
    pub fn fill(
        &self,
        mut fillings: Vec<Option<Filling>>,
        limits: &Limits,
    ) -> Result<Vec<Option<Filling>>> {
        loop {
            let (design, graph) = self.filled(&fillings);
            let owners = graph
                .boxes
                .iter()
                .filter_map(|own| candidate_of(&design.cells[own.cell]))
                .collect_vec();
            let is_open = owners
                .iter()
                .map(|&owner| fillings[owner].is_none())
                .collect_vec();
            let ranks = graph.chains(
                &is_open
                    .iter()
                    .map(|&is_open| f64::from(u8::from(is_open)))
                    .collect_vec(),
            );
            let mut open = (0..owners.len())
                .filter(|&own| is_open[own])
                .into_group_map_by(|&own| owners[own])
                .into_iter()
                .sorted()
                .collect_vec();
            let rank = |copies: &[usize]| copies.iter().map(|&own| ranks[own][0] as usize).max();
            let Some(first) = open.iter().map(|(_, copies)| rank(copies)).min() else {
                break;
            };
            open.retain(|(_, copies)| rank(copies) == first);
            let windows = self.windows(&design, &graph, &owners, limits);
            let request = |(index, copies): (usize, Vec<usize>)| {
                let window = copies
                    .iter()
                    .filter_map(|&own| windows[own].clone())
                    .reduce(|x, y| x.within(&y));
                (index, self.options(index, &graph, &copies), window)
            };
            build_all(
                self.candidates,
                open.into_iter().map(request).collect(),
                self.technology,
                &mut fillings,
            )?;
        }
        // Synthesis has found these unused, or they lie on a loop.
        let rest = fillings
            .iter()
            .positions(Option::is_none)
            .map(|index| (index, self.candidates[index].options.clone(), None));
        build_all(
            self.candidates,
            rest.collect(),
            self.technology,
            &mut fillings,
        )?;
        Ok(fillings)
    }

    fn filled(&self, fillings: &[Option<Filling>]) -> (MappedDesign, TimingGraph) {
        let design = self.design.filled(|cell| {
            Some(
                &fillings[candidate_of(cell)?]
                    .as_ref()?
                    .built
                    .as_ref()
                    .ok()?
                    .design
                    .netlist,
            )
        });
        let graph = TimingGraph::new(&design, self.technology, |cell| {
            candidate_of(cell).is_some()
        });
        (design, graph)
    }

    /// The time that each box has, if each of the others on its paths takes its share.
    fn windows(
        &self,
        design: &MappedDesign,
        graph: &TimingGraph,
        owners: &[usize],
        limits: &Limits,
    ) -> Vec<Option<Window>> {
        let analysis = Analysis::new(graph, self.clocks);
        let with_delays = |delays: &[f64]| {
            analysis.windows(delays, limits, |own| {
                let formula =
                    &self.candidates[candidate_of(&design.cells[own.cell]).unwrap_or(0)].formula;
                [formula.inputs(), formula.outputs()]
            })
        };
        let weight = |yosys: Footprint| {
            (yosys.size + 1.0).powf(SIZE_EXPONENT)
                * yosys.delay.unwrap_or(0.0).powf(1.0 - SIZE_EXPONENT)
        };
        let weights = owners
            .iter()
            .map(|&owner| weight(self.yosys[owner]))
            .collect_vec();
        let shares = itertools::izip!(with_delays(&[]), &weights, graph.chains(&weights)).map(
            |(window, weight, [before, after])| {
                let slack = window.and_then(|window| window.length()).unwrap_or(0.0);
                slack * weight / (before + after).max(f64::MIN_POSITIVE)
            },
        );
        with_delays(&shares.collect_vec())
    }

    /// A candidate's options, with what drives and loads these boxes of it.
    fn options(&self, index: usize, graph: &TimingGraph, copies: &[usize]) -> Options {
        let mut options = self.candidates[index].options.clone();
        if let Technology::Library(_, delays) = self.technology {
            let boxes = || copies.iter().map(|&own| &graph.boxes[own]);
            let loads = boxes()
                .flat_map(|own| &own.loads)
                .sorted_by(|x, y| x.total_cmp(y))
                .collect_vec();
            // In whole femtofarads, so that like places share a module.
            options.conditions.load_ff = loads
                .get(loads.len() / 2)
                .map(|&load| (1000.0 * load).round());
            if boxes().any(|own| own.is_driven_inside) {
                options.conditions.driver =
                    delays.weakest_buffer(&options.dont_use).map(str::to_owned);
            }
        }
        options
    }
}

/// Builds the module of each of these candidates, with these options and within this time.
pub(super) fn build_all(
    candidates: &[Candidate],
    mut requests: Vec<(usize, Options, Option<Window>)>,
    technology: &Technology,
    fillings: &mut [Option<Filling>],
) -> Result<()> {
    let length = |window: &Option<Window>| {
        window
            .as_ref()
            .and_then(Window::length)
            .unwrap_or(f64::INFINITY)
    };
    requests.sort_by(|x, y| length(&x.2).total_cmp(&length(&y.2)));
    let mut jobs = Vec::<(Vec<usize>, Options, Option<Window>)>::new();
    for (index, options, window) in requests {
        let alike = jobs.iter_mut().find(|(owners, own, first)| {
            length(&window) <= SIMILAR_TIME * length(first)
                && *own == options
                && candidates[owners[0]].formula == candidates[index].formula
        });
        match alike {
            Some((owners, _, first)) => {
                owners.push(index);
                *first = first.take().zip(window).map(|(x, y)| x.within(&y));
            }
            None => jobs.push((vec![index], options, window)),
        }
    }
    let results = parallel::map(&jobs, |(owners, options, window)| {
        let formula = &candidates[owners[0]].formula;
        match window {
            Some(window) => build_within(formula, options, window, technology),
            None => Ok((build(formula, options, technology)?, 0.0)),
        }
    });
    for ((owners, ..), result) in jobs.iter().zip(results) {
        let (built, lateness) = result?;
        owners.iter().for_each(|&owner| {
            fillings[owner] = Some(Filling {
                built: built.clone(),
                lateness,
            })
        });
    }
    Ok(())
}
