//! Lists the sites of one module, and the multiplications that must stay.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::marks::{Constraints, IN_BLOCK, SKIP, SkipList};
use super::site::{Site, SiteSum};
use super::survey::Survey;
use crate::arithmetic::rewrites::{fuse, narrow};
use crate::netlist::Signal;
use crate::replace::report::LeftAlone;
use crate::spec::{Node, Sum, Term, WordId};
use crate::{Error, Result};

/// A factor of which a parent ties more than one bit in this many is smaller than it looks here.
const TIED_SHARE: usize = 4;

pub(super) struct Finder<'f, 'a> {
    pub survey: &'f mut Survey<'a>,
    pub constraints: &'f Constraints,
    pub skip: &'f SkipList,
    /// The products that neither share a module nor take in registers, as that could not be proved.
    pub apart: &'f FxHashSet<usize>,
    pub left_alone: &'f mut Vec<LeftAlone>,
}

impl Finder<'_, '_> {
    pub fn sites(mut self) -> Result<Vec<Site>> {
        let (open, mut readers) = self.open_words();
        let is_product = |sum: &Sum| matches!(&sum.terms[..], [term] if term.factors.len() == 2);
        let mut products = Vec::new();
        for (word, sum) in open.iter().filter(|(_, sum)| is_product(sum)) {
            products.extend(self.sites_of(*word, sum, &|_| false, &mut Vec::new())?.0);
        }
        products.retain(|site| !site.products().any(|cell| self.apart.contains(&cell)));
        let mut sites = self.survey.share_exclusive(products);
        let mut taken: FxHashSet<_> = sites
            .iter()
            .flat_map(|site| &site.members)
            .map(|member| member.word)
            .collect();
        for &(word, _) in &open {
            let mut cells = self.survey.exact.words.graph.sources(word).iter();
            let is_skipped = cells.any(|&cell| {
                matches!(
                    self.survey.mark(self.skip, cell).as_deref(),
                    Some(SKIP | IN_BLOCK)
                )
            });
            readers[word] += usize::from(is_skipped || taken.contains(&word));
        }
        let may_join: FxHashSet<_> = open
            .iter()
            .map(|open| open.0)
            .filter(|&word| readers[word] == 1)
            .collect();
        // Outer sums go first, as the bits that they need decide what joins them.
        let (mut singles, mut left_alone) = (Vec::new(), Vec::new());
        for (word, sum) in open.iter().rev() {
            if !taken.contains(word) {
                let (found, joined) = self.sites_of(
                    *word,
                    sum,
                    &|word| may_join.contains(&word),
                    &mut left_alone,
                )?;
                singles.extend(found);
                taken.extend(joined);
            }
        }
        self.left_alone.extend(left_alone);
        singles.sort_by_cached_key(|site| self.survey.describe(site).order());
        let is_apart = |site: &mut Site| site.products().any(|cell| self.apart.contains(&cell));
        sites.extend(singles.extract_if(.., is_apart));
        for site in singles.iter_mut().filter(|site| site.constraints.retime) {
            self.survey.retime(site);
        }
        sites.extend(self.survey.share_factors(singles));
        Ok(sites)
    }

    /// The sums that the design needs and that may be replaced, in their order. Also returns for
    /// each word how many of those add it. Any other reader counts as two.
    fn open_words(&mut self) -> (Vec<(WordId, Sum)>, Vec<usize>) {
        let (survey, model) = (&*self.survey, &self.survey.exact);
        let (words, observed) = (&model.words, model.observed([]));
        let (mut open, mut readers) = (Vec::new(), vec![0; words.graph.len()]);
        let is_logic = |&signal: &Signal| observed.is_live(signal) && words.owner(signal).is_none();
        let logic = (0..model.logic.len()).map(Signal::of).filter(is_logic);
        let mut read_bits = logic
            .flat_map(|signal| model.inputs(signal.node()))
            .collect_vec();
        for word in 0..words.graph.len() {
            let is_live = || {
                words
                    .number(word)
                    .bits
                    .iter()
                    .any(|&bit| observed.is_live(bit))
            };
            let Node::Sum(sum) = words.graph.node(word) else {
                continue;
            };
            if !is_live() {
                continue;
            }
            let mut bits = sum.words().flat_map(|factor| words.number(factor).bits);
            let is_defined = !bits.any(|bit| model.undefined.contains(&bit));
            let mut cells = words.graph.sources(word).iter().copied();
            let cell = cells.find(|&cell| survey.cell(cell).is_arithmetic());
            if let Some(cell) = cell.filter(|&cell| !is_defined && survey.cell(cell).kind == "$mul")
            {
                self.left_alone.push(LeftAlone {
                    location: survey.location(cell, "*".to_owned(), Vec::new()),
                    reason: "an operand has x or z bits".to_owned(),
                });
            }
            let is_open = cell.is_some() && is_defined;
            for term in &sum.terms {
                match term
                    .shifted_word()
                    .map(|word| words.graph.unwrapped(word, 0))
                {
                    Some(inner) if is_open && *words.graph.node(inner) != Node::Input => {
                        readers[inner] += 1
                    }
                    _ => read_bits.extend(
                        term.factors
                            .iter()
                            .flat_map(|&word| words.number(word).bits),
                    ),
                }
            }
            open.extend(is_open.then(|| (word, sum.clone())));
        }
        let read_bits = read_bits.iter().chain(&observed.ends);
        read_bits
            .filter_map(|&bit| words.owner(bit))
            .for_each(|word| readers[word] += 2);
        (open, readers)
    }

    /// The sites that end in a word, and the sums that have joined it. Cells of one word are one
    /// site, unless the user has marked them differently.
    fn sites_of(
        &mut self,
        word: WordId,
        sum: &Sum,
        may_join: &dyn Fn(WordId) -> bool,
        left_alone: &mut Vec<LeftAlone>,
    ) -> Result<(Vec<Site>, Vec<WordId>)> {
        let survey = &mut *self.survey;
        let mut cells = survey.exact.words.graph.sources(word).to_vec();
        cells.retain(|&cell| survey.cell(cell).is_arithmetic());
        let Some(all) = survey.outlet(&cells) else {
            return Ok(Default::default());
        };
        let graph = &mut survey.exact.words.graph;
        let (sum, joined) = fuse(graph, sum, all.used.end, may_join);
        let sum = narrow(graph, &sum, all.used.end);
        let inner = joined
            .iter()
            .flat_map(|&word| graph.sources(word))
            .copied()
            .collect_vec();
        let sum = survey.exact.words.without_constant_bits(&sum);
        if !cells
            .iter()
            .chain(&inner)
            .any(|&cell| survey.cell(cell).kind == "$mul")
        {
            return Ok((Vec::new(), joined));
        }
        let inner_mark = inner.iter().find_map(|&cell| survey.mark(self.skip, cell));
        let marked = cells
            .iter()
            .map(|&cell| (survey.mark(self.skip, cell).or(inner_mark.clone()), cell));
        let mut sites = Vec::new();
        for (mark, roots) in marked.into_group_map().into_iter().sorted() {
            let Some(outlet) = survey.outlet(&roots) else {
                continue;
            };
            let cells = [&roots[..], &inner].concat();
            let products = cells
                .iter()
                .copied()
                .filter(|&cell| survey.cell(cell).kind == "$mul")
                .collect();
            let member = SiteSum {
                word,
                sum: sum.clone(),
                cells,
                products,
                outlet,
            };
            let marks = [survey.usage.mark.clone(), mark]
                .into_iter()
                .flatten()
                .collect_vec();
            let reason = match marks
                .iter()
                .map(|mark| &**mark)
                .find(|mark| [SKIP, IN_BLOCK].contains(mark))
            {
                Some(SKIP) => Some("it is marked to be skipped"),
                Some(_) => Some("an attribute asks for a multiplier block"),
                None => survey.obstacle(&member),
            };
            let mut site = Site::of(member, self.constraints.clone());
            if let Some(reason) = reason {
                let (location, reason) = (survey.describe(&site), reason.to_owned());
                left_alone.push(LeftAlone { location, reason });
                continue;
            }
            for mark in marks {
                let own = site.constraints.with(&mark);
                site.constraints = own.map_err(|error| {
                    Error::input(format!("{}: {error}", survey.describe(&site).source))
                })?;
            }
            sites.push(site);
        }
        Ok((sites, joined))
    }
}

impl Survey<'_> {
    /// Why a sum is better left to synthesis, if it is.
    fn obstacle(&mut self, member: &SiteSum) -> Option<&'static str> {
        let products = member.sum.terms.iter().filter(|term| term.multiplies());
        let factors = products.flat_map(|term| term.factors.clone()).collect_vec();
        if factors.is_empty() {
            return Some("it only shifts and adds");
        }
        let is_linear = |term: &Term| term.factors.len() < 2;
        if member.sum.terms.iter().all(is_linear) && self.is_index(member.word) {
            return Some("it only selects a part of a vector, for which Yosys needs no multiplier");
        }
        let tied: FxHashSet<_> = self
            .usage
            .tied
            .iter()
            .map(|&bit| self.exact.value(bit))
            .collect();
        let is_tied = factors.into_iter().any(|factor| {
            let bits = self.exact.words.number(factor).bits;
            bits.iter().filter(|bit| tied.contains(bit)).count() * TIED_SHARE > bits.len()
        });
        is_tied.then_some("a parent ties bits of a factor to constants, which synthesis would use; give --flatten")
    }

    /// Whether it is the start of a part such as `x[i*W +: W]`. Yosys makes that a plain multiplexer,
    /// as long as it sees the product.
    fn is_index(&mut self, word: WordId) -> bool {
        let shifts = self
            .graph
            .module
            .cells
            .iter()
            .filter(|cell| cell.kind.starts_with("$shift"));
        shifts.flat_map(|cell| cell.pin("B")).any(|&bit| {
            let signal = self.exact.value(bit);
            self.exact.words.owner(signal) == Some(word)
        })
    }
}
