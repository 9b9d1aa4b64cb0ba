//! Lists the sites of one module, and the multiplications that must stay.

use rustc_hash::FxHashSet;

use super::find::{self, FusedSum};
use super::marks::{Constraints, SKIP, SkipList};
use super::retime::{Outlet, Standing};
use super::site::{Site, SiteSum};
use super::usage::Usage;
use crate::replace::design::ModuleNets;
use crate::replace::design::plain;
use crate::replace::report::{LeftAlone, Location};
use crate::{Error, Result};

/// A factor of which a parent ties more than one bit in this many is smaller than it looks here.
const TIED_SHARE: usize = 4;

/// One module of the design.
pub(crate) struct Survey<'a> {
    pub nets: ModuleNets<'a>,
    pub usage: &'a Usage,
}

impl Survey<'_> {
    pub fn sites(
        &self,
        constraints: &Constraints,
        skip: &SkipList,
        left_alone: &mut Vec<LeftAlone>,
    ) -> Result<Vec<Site>> {
        let nets = &self.nets;
        let is_skipped = |cell| skip.mark(nets, cell).as_deref() == Some(SKIP);
        let findings = find::sums(nets, &is_skipped);
        left_alone.extend(findings.undefined.into_iter().map(|cell| LeftAlone {
            location: self.location_of(cell, "*".to_owned(), Vec::new()),
            reason: "an operand has x or z bits".to_owned(),
        }));

        let mut sites = Vec::new();
        for sum in findings.sums {
            let own_mark = sum.cells.iter().find_map(|&cell| skip.mark(nets, cell));
            let marks = [self.usage.mark.as_deref(), own_mark.as_deref()];
            let outlet = Outlet::direct(nets, &sum);
            let mut site = Site {
                members: vec![SiteSum { sum, outlet }],
                constraints: constraints.clone(),
                notes: Vec::new(),
            };
            let reason = match marks.contains(&Some(SKIP)) {
                true => Some("it is marked to be skipped"),
                false => self.obstacle(&site.members[0].sum),
            };
            if let Some(reason) = reason {
                let (location, reason) = (self.location(&site), reason.to_owned());
                left_alone.push(LeftAlone { location, reason });
                continue;
            }
            for mark in marks.into_iter().flatten() {
                let at_source =
                    |error| Error::input(format!("{}: {error}", self.location(&site).source));
                site.constraints = site.constraints.with(mark).map_err(at_source)?;
            }
            if site.constraints.retime {
                self.retime(&mut site);
            }
            sites.push(site);
        }
        sites.sort_by_cached_key(|site| self.location(site).order());
        Ok(sites)
    }

    fn obstacle(&self, sum: &FusedSum) -> Option<&'static str> {
        let tied: FxHashSet<_> = self
            .usage
            .tied
            .iter()
            .map(|&bit| self.nets.net(bit))
            .collect();
        let products = sum.summands.iter().filter(|summand| summand.multiplies());
        let mut factors = products.flat_map(|summand| &summand.factors).peekable();
        if factors.peek().is_none() {
            return Some("it only shifts and adds");
        }
        if sum.summands.iter().all(|term| term.factors.len() < 2) && self.is_index(sum) {
            return Some("it only selects a part of a vector, for which Yosys needs no multiplier");
        }
        let is_tied = factors.any(|factor| {
            factor.nets.iter().filter(|net| tied.contains(net)).count() * TIED_SHARE
                > factor.nets.len()
        });
        is_tied.then_some("a parent ties bits of a factor to constants, which synthesis would use; give --flatten")
    }

    /// Whether it is the start of a part such as `x[i*W +: W]`. Yosys makes that a plain multiplexer,
    /// as long as it sees the product.
    fn is_index(&self, sum: &FusedSum) -> bool {
        let nets = &self.nets;
        let result = nets.pin(sum.root(), "Y");
        let mut readers = result.iter().flat_map(|&net| nets.readers(net));
        readers
            .any(|&pin| nets.cell(pin.cell).kind.starts_with("$shift") && nets.pin_name(pin) == "B")
    }

    fn retime(&self, site: &mut Site) {
        let standing = if self.usage.has_parent {
            Standing::Inner
        } else {
            Standing::Top
        };
        let member = &mut site.members[0];
        let (outlet, obstacle) = Outlet::retimed(&self.nets, &member.sum, standing);
        let what = if outlet.stages == 0 {
            "not retimed"
        } else {
            "retimed no further"
        };
        site.notes
            .extend(obstacle.map(|obstacle| format!("{what}, as {obstacle}")));
        member.outlet = outlet;
    }

    pub fn location(&self, site: &Site) -> Location {
        let (expression, types) = site.describe(&self.nets);
        let operands = types
            .iter()
            .map(|(name, number_type)| format!("{name}: {number_type}"));
        let product = site
            .cells()
            .find(|&cell| self.nets.cell(cell).kind == "$mul");
        self.location_of(
            product.unwrap_or(site.members[0].sum.root()),
            expression,
            operands.collect(),
        )
    }

    fn location_of(&self, cell: usize, expression: String, operands: Vec<String>) -> Location {
        let module = plain(&self.nets.module.name).to_owned();
        Location {
            source: self.nets.source(cell).unwrap_or_else(|| module.clone()),
            module,
            copies: self.usage.copies,
            expression,
            operands,
        }
    }
}
