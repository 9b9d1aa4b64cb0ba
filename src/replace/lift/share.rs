//! Joins the sites that can use one module: sums with a common factor, and products that the design
//! never needs at the same time, as in `s ? a*b : c*d`.

use itertools::Itertools;

use super::site::{Site, SiteSum, common_type};
use super::survey::{Horizon, Survey};
use crate::netlist::Signal;
use crate::proof::Solver;
use crate::replace::design::{Number, Paths, care_conditions};
use crate::spec::{Node, WordId};

struct SharingParams {
    /// The most products of two variables in a module. A complex product has four. Larger groups share
    /// little more, and would keep the equal lanes of an array from being built once.
    products: usize,
    /// The most sums in a module, which is enough for the taps of a long filter.
    sums: usize,
    /// One limit on delay holds for a whole module, so its widest result may be only this many times
    /// as wide as its narrowest.
    width_ratio: f64,
    /// What it costs to choose one bit of a factor, in bits of partial products.
    choice_cost: usize,
    /// How many decisions the SAT solver gets to show that products exclude each other.
    decisions: usize,
}

const PARAMS: SharingParams = SharingParams {
    products: 4,
    sums: 64,
    width_ratio: 1.5,
    choice_cost: 1,
    decisions: 1_000_000,
};

impl Survey<'_> {
    /// Joins the sites that can share work on a common factor. Each must have one member.
    pub(super) fn share_factors(&self, sites: Vec<Site>) -> Vec<Site> {
        let mut groups: Vec<(Option<usize>, Site)> = Vec::new();
        for (rank, site) in self.ranks(&sites).into_iter().zip(sites) {
            let has_room = |(own, group): &&mut (_, Site)| {
                rank.is_some()
                    && *own == rank
                    && (group.can_take(&site) || self.divide_alike(group, &site))
            };
            match groups.iter_mut().find(has_room) {
                Some((_, group)) => {
                    group.members.extend(site.members);
                    group.notes.extend(site.notes);
                    group.notes.dedup();
                }
                None => groups.push((rank, site)),
            }
        }
        groups.into_iter().map(|(_, group)| group).collect()
    }

    /// Whether they are the quotient and the remainder of one division.
    fn divide_alike(&self, x: &Site, y: &Site) -> bool {
        let [own, other] = [&x.members[0], &y.members[0]];
        let nodes = [own, other].map(|member| self.exact.words.graph.node(member.word));
        matches!(nodes, [Node::Divide(x, _), Node::Divide(y, _)] if x == y)
            && x.constraints == y.constraints
            && own.is_in_step(other)
    }

    /// For each site, how many others feed it within a cycle, unless it may feed itself. The rank grows
    /// along every path, so modules of sites of one rank can close no combinational loop.
    fn ranks(&self, sites: &[Site]) -> Vec<Option<usize>> {
        let mut ranks = vec![Some(0); sites.len()];
        for (index, site) in sites.iter().enumerate() {
            let reached = self.fanout(site.members[0].outlet.ends(), Horizon::OneCycle);
            for (other, site) in sites.iter().enumerate() {
                if reached[self.graph.cell_node(site.members[0].cells[0])] {
                    ranks[other] = ranks[other].filter(|_| other != index).map(|rank| rank + 1);
                }
            }
        }
        ranks
    }

    /// The sites of several of these lone `products` each, which take turns at one multiplier.
    pub(super) fn share_exclusive(&mut self, products: Vec<Site>) -> Vec<Site> {
        let results = |site: &Site| {
            Vec::from_iter(
                site.members[0]
                    .outlet
                    .ends()
                    .map(|net| self.opaque.value(net)),
            )
        };
        let results = products.iter().map(results).collect_vec();
        let paths = [Paths {
            operands: Vec::new(),
            results: results.concat(),
        }];
        let cares = care_conditions(&mut self.opaque, &paths, &self.observed.ends);
        let (mut groups, mut solver) = (Vec::<Site>::new(), Solver::new(PARAMS.decisions));
        for (mut site, results) in products.into_iter().zip(results) {
            let conditions = results.iter().map(|bit| cares[bit.node()]).unique();
            let care = conditions.fold(Signal::FALSE, |any, care| self.opaque.logic.or(any, care));
            let term = site.members[0]
                .sum
                .terms
                .first()
                .filter(|_| care.constant().is_none());
            let Some((&[x, y], zeros)) = term.map(|term| (&term.factors[..], term.zeros())) else {
                continue;
            };
            let [x, y] = [
                self.exact.words.number(x).shifted(zeros),
                self.exact.words.number(y),
            ];
            site.choices.push((care, [x, y]));
            let joined = groups.iter_mut().find_map(|group| {
                let mut others = group.choices.iter().map(|choice| choice.0);
                let is_free = others.all(|other| {
                    other != care && solver.is_impossible(&self.opaque.logic, &[care, other])
                });
                is_free
                    .then(|| group.with_choice(&site))
                    .flatten()
                    .map(|joined| *group = joined)
            });
            groups.extend(joined.is_none().then_some(site));
        }
        groups.retain(|group| group.members.len() > 1);
        groups
    }
}

impl Site {
    fn can_take(&self, other: &Self) -> bool {
        let (new, members) = (&other.members[0], || self.members.iter());
        self.constraints == other.constraints
            && self.members.len() < PARAMS.sums
            && members()
                .chain([new])
                .map(SiteSum::variable_products)
                .sum::<usize>()
                <= PARAMS.products
            && members()
                .flat_map(SiteSum::multiplied)
                .any(|factor| new.multiplied().contains(&factor))
            && members().all(|old| old.is_like(new))
    }

    /// This site with the one product of `other` too, if that is smaller than both apart.
    fn with_choice(&self, other: &Self) -> Option<Self> {
        let ways = [false, true].map(|swap| {
            let (mut joined, mut choice) = (self.clone(), other.choices[0].clone());
            choice.1.rotate_left(swap.into());
            joined.choices.push(choice);
            joined.members.extend(other.members.clone());
            joined
        });
        let pays = |joined: &Self| joined.size() < self.size() + other.size();
        ways.into_iter()
            .min_by_key(Self::size)
            .filter(|joined| self.constraints == other.constraints && pays(joined))
    }

    /// About the size of a shared multiplier, with the multiplexers in front of it.
    fn size(&self) -> usize {
        let [x, y] = [0, 1].map(|side| {
            let numbers: Vec<Number> = self
                .choices
                .iter()
                .map(|choice| choice.1[side].clone())
                .collect();
            let width = common_type(&numbers, self.used_by_any().end).width();
            let others = |i| numbers.iter().map(|number| number.bit(i)).unique().count() - 1;
            (width, (0..width).map(others).sum::<usize>())
        });
        x.0 * y.0 + PARAMS.choice_cost * (x.1 + y.1)
    }
}

impl SiteSum {
    fn multiplied(&self) -> impl Iterator<Item = WordId> {
        let products = self.sum.terms.iter().filter(|term| term.multiplies());
        products.flat_map(|term| &term.factors).copied()
    }

    fn variable_products(&self) -> usize {
        self.sum
            .terms
            .iter()
            .filter(|term| term.factors.len() > 1)
            .count()
    }

    fn is_like(&self, other: &Self) -> bool {
        let (own, others) = (&self.outlet, &other.outlet);
        let (x, y) = (own.used.end as f64, others.used.end as f64);
        x.max(y) <= PARAMS.width_ratio * x.min(y)
            && (self.variable_products() == 0) == (other.variable_products() == 0)
            && self.is_in_step(other)
    }

    fn is_in_step(&self, other: &Self) -> bool {
        let (own, others) = (&self.outlet, &other.outlet);
        (own.stages, own.clocking, &own.resets) == (others.stages, others.clocking, &others.resets)
    }
}
