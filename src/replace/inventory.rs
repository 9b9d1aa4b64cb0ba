//! Every site of a design, and the distinct modules that they need.

use super::build::ModuleOrder;
use super::cutout::Cutout;
use super::outcome::{LeftAlone, Mention};
use super::site::{Interface, Site};
use super::survey::Survey;
use super::wishes::{SkipList, Wish};
use crate::Result;

/// A site that has a formula.
pub(super) struct Prospect {
    /// An index into the design's modules.
    pub module: usize,
    pub site: Site,
    pub place: Mention,
    pub interface: Interface,
    /// An index into the needs.
    pub need: usize,
}

/// A module that one or more sites need.
pub(super) struct ModuleNeed {
    pub order: ModuleOrder,
    /// How many instances of it the whole design would have.
    pub copies: u64,
    /// The source and the cells of the first site.
    pub source: String,
    pub cutout: Cutout,
}

#[derive(Default)]
pub(super) struct Inventory {
    pub prospects: Vec<Prospect>,
    pub needs: Vec<ModuleNeed>,
    pub left_alone: Vec<LeftAlone>,
}

impl Inventory {
    /// There is a survey for each module of the design.
    pub fn take(surveys: &[Survey], wish: &Wish, skip: &SkipList) -> Result<Self> {
        let mut inventory = Self::default();
        for (module, survey) in surveys.iter().enumerate() {
            if !survey.nets.module.is_box() {
                for site in survey.sites(wish, skip, &mut inventory.left_alone)? {
                    inventory.add(module, survey, site);
                }
            }
        }
        Ok(inventory)
    }

    fn add(&mut self, module: usize, survey: &Survey, site: Site) {
        let place = survey.place(&site);
        let interface = match site.interface() {
            Ok(interface) => interface,
            Err(error) => {
                let reason = error.to_string();
                return self.left_alone.push(LeftAlone { place, reason });
            }
        };
        let order = ModuleOrder {
            formula: interface.formula.clone(),
            options: site.options(),
            pace: site.wish.pace,
        };
        let known = self.needs.iter().position(|need| need.order == order);
        let need = known.unwrap_or_else(|| {
            self.needs.push(ModuleNeed {
                order,
                copies: 0,
                source: place.source.clone(),
                cutout: Cutout::new(&survey.nets, &Vec::from_iter(site.cells())),
            });
            self.needs.len() - 1
        });
        self.needs[need].copies = self.needs[need].copies.saturating_add(place.copies);
        self.prospects.push(Prospect {
            module,
            site,
            place,
            interface,
            need,
        });
    }
}
