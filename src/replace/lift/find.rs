//! Lists the sites of one module, and the arithmetic that must stay.

use itertools::Itertools;
use num_traits::Signed;
use rustc_hash::FxHashSet;

use super::marks::{Constraints, IN_BLOCK, SKIP, SkipList};
use super::readers::{NEEDS_BITS, Readers};
use super::site::{Site, SiteSum};
use super::survey::Survey;
use crate::arithmetic::rewrites::{fuse, narrow};

use crate::replace::report::LeftAlone;
use crate::spec::{Node, Sum, Term, WordId};
use crate::{Error, Result};

/// A factor of which a parent ties more than one bit in this many is smaller than it looks here.
const TIED_SHARE: usize = 4;

/// A sum with no product is replaced from so many terms on. A lone adder is as small as it can be.
const LEAST_TERMS: usize = 3;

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
        let mut readers = Readers::new(self.survey, self.left_alone);
        let mut products = Vec::new();
        for (word, sum) in &readers.open {
            if matches!(&sum.terms[..], [term] if term.factors.len() == 2) {
                products.extend(self.sites_of(*word, sum, &|_| false, &mut Vec::new())?.0);
            }
        }
        products.retain(|site| {
            site.members[0].selects == 0 && !site.products().any(|cell| self.apart.contains(&cell))
        });
        let mut sites = self.survey.share_exclusive(products);
        let mut taken: FxHashSet<_> = sites
            .iter()
            .flat_map(|site| &site.members)
            .map(|member| member.word)
            .collect();
        let words = &self.survey.exact.words;
        for &(word, _) in &readers.open {
            let mut cells = words.graph.sources(word).iter();
            let is_skipped = cells.any(|&cell| {
                matches!(
                    self.survey.mark(self.skip, cell).as_deref(),
                    Some(SKIP | IN_BLOCK)
                )
            });
            readers.counts[word] += NEEDS_BITS * isize::from(is_skipped || taken.contains(&word));
        }
        let is_open: FxHashSet<_> = readers.open.iter().map(|open| open.0).collect();
        let must_stay = |word| {
            self.constraints.retime
                || !is_open.contains(&word)
                || words
                    .graph
                    .sources(word)
                    .iter()
                    .any(|cell| self.apart.contains(cell))
        };
        let last_selects = readers.take_selects(words, must_stay);
        let (may_join, mut open) = (readers.joinable(words), readers.open);
        open.retain(|(word, _)| !words.selects.contains_key(word) || last_selects.contains(word));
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
        let is_apart = |site: &mut Site| {
            last_selects.contains(&site.members[0].word)
                || site.products().any(|cell| self.apart.contains(&cell))
        };
        sites.extend(singles.extract_if(.., is_apart));
        for site in singles.iter_mut().filter(|site| site.constraints.retime) {
            self.survey.retime(site);
        }
        sites.extend(self.survey.share_factors(singles));
        Ok(sites)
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
        let cells = survey.ends(word, may_join);
        let Some(all) = survey.outlet(&cells) else {
            return Ok(Default::default());
        };
        let words = &mut survey.exact.words;
        let (sum, mut joined) = match words.graph.node(word) {
            Node::Divide(..) => (sum.clone(), Vec::new()),
            _ => {
                let (sum, joined) = fuse(&words.graph, sum, all.used.end, may_join);
                let sum = narrow(&mut words.graph, &sum, all.used.end);
                (words.without_constant_bits(&sum), joined)
            }
        };
        let selects = joined
            .iter()
            .chain([&word])
            .filter_map(|own| words.selects.get(own))
            .collect_vec();
        joined.extend(selects.iter().flat_map(|select| &select.opened));
        let (selects, mut inner) = (
            selects.len(),
            joined
                .iter()
                .flat_map(|&word| words.graph.sources(word))
                .copied()
                .collect_vec(),
        );
        inner.retain(|cell| !cells.contains(cell));
        let is_product = |cell: &usize| survey.cell(*cell).is_multiplicative();
        let terms = sum.terms.iter().filter(|term| !term.factors.is_empty());
        let is_large = terms.clone().count() >= LEAST_TERMS
            || terms.clone().any(Term::multiplies) && selects == 0;
        if !cells.iter().chain(&inner).any(is_product) && (!is_large || joined.len() == selects) {
            return Ok((Vec::new(), if selects == 0 { joined } else { Vec::new() }));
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
            let mut products = cells
                .iter()
                .copied()
                .filter(|&cell| survey.cell(cell).is_multiplicative())
                .collect_vec();
            if products.is_empty() || selects > 0 {
                products.extend(&cells);
            }
            let member = SiteSum {
                word,
                sum: sum.clone(),
                cells,
                products,
                selects,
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
    /// The cells whose outputs a replacement of this word drives. For a select, those are the cells behind
    /// its arms. The design reads each of them only while it has the value of the whole.
    fn ends(&self, word: WordId, may_join: &dyn Fn(WordId) -> bool) -> Vec<usize> {
        let (words, mut cells, mut pending) = (&self.exact.words, Vec::new(), vec![word]);
        while let Some(word) = pending.pop() {
            cells.extend(
                words
                    .graph
                    .sources(word)
                    .iter()
                    .filter(|&&cell| self.cell(cell).is_replaceable()),
            );
            if let Some(select) = words.selects.get(&word) {
                pending.extend(
                    select
                        .arms
                        .iter()
                        .filter(|&&arm| select.opened.contains(&arm) || may_join(arm)),
                );
            }
        }
        cells
    }

    /// Why a sum is better left to synthesis, if it is.
    fn obstacle(&mut self, member: &SiteSum) -> Option<&'static str> {
        let products = member.sum.terms.iter().filter(|term| term.multiplies());
        let factors = products.flat_map(|term| term.factors.clone()).collect_vec();
        let graph = &self.exact.words.graph;
        let only_shifts = match graph.node(member.word) {
            Node::Divide(of, _) => {
                of.divisor.magnitude().count_ones() == 1
                    && !graph.range(of.dividend).low.is_negative()
            }
            _ => factors.is_empty() && member.sum.words().count() < LEAST_TERMS,
        };
        if only_shifts {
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
