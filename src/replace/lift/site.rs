//! The sums that one new module replaces, and the formula of that module.

use std::ops::Range;

use num_traits::Signed;
use rustc_hash::FxHashSet;

use super::find::{FusedSum, Quantity, Summand};
use super::marks::Constraints;
use super::retime::Outlet;
use crate::Result;
use crate::netlist::Control;
use crate::plan::Options;
use crate::replace::design::{Horizon, ModuleNets};
use crate::spec::{Formula, NumberType, Rounding, Signs};

/// When sums with a common factor go into one module.
struct SharingLimits {
    /// Of two variables. A complex product has four. Larger groups share little more, and would
    /// keep the equal lanes of an array from being built once.
    products: usize,
    /// Enough for the taps of a long filter.
    sums: usize,
    /// Between the widths of the results. One limit on delay holds for the whole module, so a
    /// narrow result must not take that of a much wider one.
    width_ratio: f64,
}

const SHARING: SharingLimits = SharingLimits {
    products: 4,
    sums: 64,
    width_ratio: 1.5,
};

/// One result of a site.
#[derive(Clone)]
pub(crate) struct SiteSum {
    pub sum: FusedSum,
    pub outlet: Outlet,
}

impl SiteSum {
    /// From the lowest bit in use to the highest.
    fn used_bits(&self) -> Range<usize> {
        let bits = || self.outlet.nets.iter().map(|&(_, bit)| bit);
        bits().min().unwrap_or(0)..bits().max().map_or(1, |top| top + 1)
    }

    fn multiplied(&self) -> impl Iterator<Item = &Quantity> {
        let products = self.sum.summands.iter().filter(|term| term.multiplies());
        products.flat_map(|term| &term.factors)
    }

    fn products(&self) -> usize {
        self.sum
            .summands
            .iter()
            .filter(|term| term.factors.len() > 1)
            .count()
    }

    fn is_like(&self, other: &Self) -> bool {
        let (x, y) = (self.used_bits().end as f64, other.used_bits().end as f64);
        x.max(y) <= SHARING.width_ratio * x.min(y)
            && (self.products() == 0) == (other.products() == 0)
            && (self.outlet.stages, self.outlet.clocking)
                == (other.outlet.stages, other.outlet.clocking)
    }
}

/// A place in a module where one instance goes.
#[derive(Clone)]
pub(crate) struct Site {
    pub members: Vec<SiteSum>,
    pub constraints: Constraints,
    pub notes: Vec<String>,
}

/// A site's formula, with what its ports stand for.
pub(crate) struct Interface {
    pub formula: Formula,
    /// One for each input of the formula.
    pub inputs: Vec<Quantity>,
    /// The bit of each sum that is bit 0 of its result.
    pub lowest_bit: usize,
}

/// Joins the sites that can share work on a common factor. Each must have one member.
pub(crate) fn grouped(nets: &ModuleNets, sites: Vec<Site>) -> Vec<Site> {
    let mut groups: Vec<(Option<usize>, Site)> = Vec::new();
    for (rank, site) in ranks(nets, &sites).into_iter().zip(sites) {
        let has_room =
            |(own, group): &&mut (_, Site)| rank.is_some() && *own == rank && group.can_take(&site);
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

/// For each site, how many others feed it within a cycle, unless it may feed itself. The rank grows
/// along every path, so modules of sites of one rank can close no combinational loop.
fn ranks(nets: &ModuleNets, sites: &[Site]) -> Vec<Option<usize>> {
    let mut ranks = vec![Some(0); sites.len()];
    let outlets = sites.iter().map(|site| &site.members[0].outlet).enumerate();
    for (index, outlet) in outlets {
        let reached = nets.fanout(&outlet.ends(), Horizon::OneCycle);
        for (other, site) in sites.iter().enumerate() {
            if reached.contains(&site.members[0].sum.root()) {
                ranks[other] = ranks[other].filter(|_| other != index).map(|rank| rank + 1);
            }
        }
    }
    ranks
}

impl Site {
    fn can_take(&self, other: &Self) -> bool {
        let (new, members) = (&other.members[0], || self.members.iter());
        let is_common = |factor| new.multiplied().any(|own| own == factor);
        self.constraints == other.constraints
            && self.members.len() < SHARING.sums
            && members().chain([new]).map(SiteSum::products).sum::<usize>() <= SHARING.products
            && members().flat_map(SiteSum::multiplied).any(is_common)
            && members().all(|old| old.is_like(new))
    }

    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.members
            .iter()
            .flat_map(|member| member.sum.cells.iter().copied())
    }

    /// The options of its constraints, with the pipeline of the site.
    pub fn options(&self) -> Options {
        let outlet = &self.members[0].outlet;
        let enable = outlet.clocking.and_then(|clocking| clocking.enable);
        Options {
            stages: outlet.stages,
            control: enable.map_or(Control::None, |_| Control::Enable),
            ..self.constraints.options.clone()
        }
    }

    /// The formula, in which no name is the user's, so that equal sites have equal formulas.
    pub fn interface(&self) -> Result<Interface> {
        let mut inputs = Vec::new();
        let mut result = |(index, member): (usize, &SiteSum)| {
            let name = |factor: &Quantity| format!("x{}", place_in(&mut inputs, factor));
            format!(
                "y{index} = {}",
                sum_text(&in_fixed_order(&member.sum.summands), name)
            )
        };
        let text: Vec<_> = self.members.iter().enumerate().map(&mut result).collect();
        let names: Vec<_> = (0..inputs.len()).map(|index| format!("x{index}")).collect();
        let types: Vec<_> = names
            .iter()
            .map(String::as_str)
            .zip(inputs.iter().map(type_of))
            .collect();
        let exact = Formula::parse(&text.join("; "), 1, Signs::Unsigned, &types)?;

        // Bits past a result's own width are copies of its sign, which take only wires.
        let used = self
            .members
            .iter()
            .map(SiteSum::used_bits)
            .zip(exact.outputs());
        let used: Vec<_> = used
            .map(|(used, bus)| used.start.min(bus.width - 1)..used.end.min(bus.width))
            .collect();
        let lowest_bit = used.iter().map(|used| used.start).min().unwrap_or(0);
        let widths: Vec<_> = used.iter().map(|used| used.end - lowest_bit).collect();
        let formula = exact
            .with_rounding(lowest_bit, Rounding::Floor)?
            .with_out_bits(&widths)?;
        let input =
            |name: &str| Some(inputs[name.strip_prefix('x')?.parse::<usize>().ok()?].clone());
        Ok(Interface {
            inputs: formula
                .inputs()
                .iter()
                .filter_map(|bus| input(&bus.name))
                .collect(),
            formula,
            lowest_bit,
        })
    }

    /// The sums in the user's names, and the type of each name. What has no name is `_1`, `_2`, ...
    pub fn describe(&self, nets: &ModuleNets) -> (String, Vec<(String, NumberType)>) {
        let (mut unnamed, mut types) = (Vec::new(), Vec::new());
        let mut name = |factor: &Quantity| {
            let name = nets.name(&factor.nets);
            let name = name.unwrap_or_else(|| format!("_{}", 1 + place_in(&mut unnamed, factor)));
            place_in(&mut types, &(name.clone(), type_of(factor)));
            name
        };
        let mut result = |member: &SiteSum| {
            let sum = sum_text(&member.sum.summands, &mut name);
            let mut seen = FxHashSet::default();
            let firsts = member
                .outlet
                .nets
                .iter()
                .filter(|(_, bit)| seen.insert(*bit));
            let ends: Vec<_> = firsts.map(|&(net, _)| net).collect();
            let sum = match member.used_bits().start {
                0 => sum,
                lowest => format!("({sum}) >> {lowest}"),
            };
            nets.name(&ends)
                .map_or(sum.clone(), |result| format!("{result} = {sum}"))
        };
        let results: Vec<_> = self.members.iter().map(&mut result).collect();
        (results.join("; "), types)
    }
}

fn type_of(quantity: &Quantity) -> NumberType {
    match quantity.signed {
        true => NumberType::Signed(quantity.nets.len()),
        false => NumberType::Unsigned(quantity.nets.len()),
    }
}

/// The index of `item`, which is added if it is new.
fn place_in<T: Clone + PartialEq>(list: &mut Vec<T>, item: &T) -> usize {
    list.iter()
        .position(|known| known == item)
        .unwrap_or_else(|| {
            list.push(item.clone());
            list.len() - 1
        })
}

/// Products first and wide factors first, so that `c + b*a` and `a*b + c` are one formula.
fn in_fixed_order(summands: &[Summand]) -> Vec<Summand> {
    let mut summands = summands.to_vec();
    for summand in &mut summands {
        (summand.factors)
            .sort_by_key(|factor| (std::cmp::Reverse(factor.nets.len()), factor.signed));
    }
    summands.sort_by_key(|summand| std::cmp::Reverse(summand.factors.len()));
    summands
}

fn sum_text(summands: &[Summand], mut name: impl FnMut(&Quantity) -> String) -> String {
    let mut text = String::new();
    for Summand {
        coefficient,
        factors,
    } in summands
    {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let magnitude = coefficient.magnitude().to_string();
        let magnitude = Some(magnitude).filter(|digits| digits != "1" || factors.is_empty());
        let words: Vec<_> = magnitude
            .into_iter()
            .chain(factors.iter().map(&mut name))
            .collect();
        text += &words.join("*");
    }
    if text.is_empty() {
        "0".to_owned()
    } else {
        text
    }
}
