//! The steps of `replace`, in order.

use super::blocks::{self, Curve};
use super::build::{self, Choice, Order, Threshold};
use super::cutout::Cutout;
use super::nets::Nets;
use super::outcome::{BeforeAndAfter, LeftAlone, Place, Replaced, Replacement};
use super::read::{self, Language, Sources};
use super::rtlil::{RtlDesign, plain};
use super::site::{Interface, Site};
use super::splice::{self, Splice};
use super::survey::Survey;
use super::wishes::{Pace, SkipList, Wish};
use super::{verify, write};
use crate::harness::Scratch;
use crate::harness::compare::{Footprint, Workbench};
use crate::plan::{Options, generate_formula};
use crate::spec::{Formula, Spec};
use crate::{Error, Result};

pub(crate) struct ReplaceRequest {
    pub sources: Sources,
    pub output: Language,
    /// For every site without an attribute. Its blocks are those of the whole design.
    pub wish: Wish,
    pub threshold: Threshold,
    /// Patterns for what to leave alone.
    pub skip: Vec<String>,
    /// Whether to synthesise the whole design before and after.
    pub compare: bool,
}

/// A site that has a formula.
struct Prospect {
    /// An index into the design's modules.
    module: usize,
    site: Site,
    place: Place,
    interface: Interface,
    /// An index into the orders.
    order: usize,
}

/// What became of an order.
struct Delivery {
    yosys: Option<Footprint>,
    choice: Choice,
    name: String,
    /// None unless it was built and proved.
    verilog: Option<String>,
}

/// Replaces the multiplications of a design. `tell` gets a line before each long step.
pub(crate) fn replace(
    request: &ReplaceRequest,
    scratch: &Scratch,
    tell: fn(&str),
) -> Result<Replaced> {
    let options = &request.wish.options;
    // Options that no design can have are the user's fault, and not a reason to leave sites alone.
    generate_formula(&Formula::from(Spec::mul(1, 1)?), options)?;
    let skip = SkipList::new(&request.skip)?;
    let mut design = request.sources.read(scratch)?;
    // An attribute may ask for it too.
    if request.wish.retime || design.to_string().contains("--retime") {
        design = read::with_enables(scratch, &design)?;
    }
    if request.compare && design.tops().len() != 1 {
        return Err(Error::input(
            "the design has several top modules; tell --compare which with --top",
        ));
    }
    let usages = design.usages(&skip);
    let modules = design.modules.iter().zip(&usages);
    let surveys = modules.map(|(module, usage)| Survey {
        nets: Nets::new(module),
        usage,
    });
    let in_logic = Options {
        dsp: 0,
        ..options.clone()
    };
    let mut session = Replacer {
        request,
        scratch,
        tell,
        bench: Workbench::new(scratch, &in_logic)?,
        design: &design,
        surveys: surveys.collect(),
        outcome: Replaced::default(),
    };
    (session.outcome.size_unit, session.outcome.delay_unit) = Workbench::units(options);

    let (prospects, mut orders) = session.survey(&skip)?;
    share_blocks(&prospects, &mut orders, options.dsp, tell)?;
    let deliveries = session.deliver(&prospects, &orders)?;
    let spliced = session.splice(prospects, &deliveries)?;
    let new_modules: String = deliveries
        .into_iter()
        .filter_map(|delivery| delivery.verilog)
        .collect();
    session.finish(&spliced, &new_modules)?;
    let unused = skip
        .unused()
        .map(|pattern| format!("--skip {pattern} matches nothing"));
    session.outcome.notes.extend(unused);
    session
        .outcome
        .left_alone
        .sort_by_cached_key(|left| left.place.order());
    Ok(session.outcome)
}

struct Replacer<'a> {
    request: &'a ReplaceRequest,
    scratch: &'a Scratch,
    tell: fn(&str),
    /// Yosys without multiplier blocks.
    bench: Workbench<'a>,
    design: &'a RtlDesign,
    /// One for each module.
    surveys: Vec<Survey<'a>>,
    outcome: Replaced,
}

impl Replacer<'_> {
    /// Every site, and the distinct modules that they need.
    fn survey(&mut self, skip: &SkipList) -> Result<(Vec<Prospect>, Vec<Order>)> {
        let (mut prospects, mut orders) = (Vec::new(), Vec::new());
        let left_alone = &mut self.outcome.left_alone;
        for (module, survey) in self
            .surveys
            .iter()
            .enumerate()
            .filter(|(_, s)| !s.nets.module.is_box())
        {
            for site in survey.sites(&self.request.wish, skip, left_alone)? {
                let place = survey.place(&site);
                let interface = match site.interface() {
                    Ok(interface) => interface,
                    Err(error) => {
                        left_alone.push(LeftAlone {
                            place,
                            reason: error.to_string(),
                        });
                        continue;
                    }
                };
                let wanted = Order {
                    formula: interface.formula.clone(),
                    options: site.options(),
                    pace: site.wish.pace,
                };
                let order = orders
                    .iter()
                    .position(|known| *known == wanted)
                    .unwrap_or(orders.len());
                orders.extend((order == orders.len()).then_some(wanted));
                prospects.push(Prospect {
                    module,
                    site,
                    place,
                    interface,
                    order,
                });
            }
        }
        Ok((prospects, orders))
    }

    /// Builds and proves each order, beside what Yosys builds at the first site that has it.
    fn deliver(&mut self, prospects: &[Prospect], orders: &[Order]) -> Result<Vec<Delivery>> {
        let mut deliveries = Vec::new();
        for prospect in prospects {
            let (order, source) = (&orders[prospect.order], &prospect.place.source);
            if prospect.order < deliveries.len() {
                continue;
            }
            let threshold = self.request.threshold;
            let needs_yosys = threshold == Threshold::Gain || order.pace == Pace::AsYosys;
            let yosys = needs_yosys
                .then(|| self.as_yosys_builds(prospect))
                .transpose()?;
            (self.tell)(&format!("{source}: building ours"));
            let choice = order.fill(yosys.as_ref(), threshold)?;
            let name = self.module_name(&deliveries);
            let mut verilog = None;
            if let Ok(design) = &choice {
                match build::proved_verilog(self.scratch, design, &name)? {
                    Ok(text) => verilog = Some(text),
                    Err(report) => self
                        .outcome
                        .failures
                        .push(format!("{source}: the new module is not proved\n{report}")),
                }
            }
            deliveries.push(Delivery {
                yosys,
                choice,
                name,
                verilog,
            });
        }
        Ok(deliveries)
    }

    fn as_yosys_builds(&self, prospect: &Prospect) -> Result<Footprint> {
        (self.tell)(&format!(
            "{}: measuring what Yosys builds",
            prospect.place.source
        ));
        let cells: Vec<_> = prospect.site.cells().collect();
        let cutout = Cutout::new(&self.surveys[prospect.module].nets, &cells);
        self.scratch
            .write("cells.il", cutout.module.to_string().as_bytes())?;
        self.bench.usual_footprint("read_rtlil cells.il")
    }

    /// It starts with the top's name, so that designs that were replaced apart can be read together.
    fn module_name(&self, earlier: &[Delivery]) -> String {
        let top = self
            .design
            .tops()
            .first()
            .map_or("", |&top| plain(&self.design.modules[top].name));
        let top = top.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let top: String = top
            .trim_start_matches(|c: char| !c.is_ascii_alphabetic())
            .chars()
            .take(60)
            .collect();
        let number = earlier
            .iter()
            .filter(|delivery| delivery.choice.is_ok())
            .count();
        self.design.fresh_name(&format!("{top}_mulsmith{number}"))
    }

    /// The design with an instance at each site that has a module. Each splice is simulated.
    fn splice(&mut self, prospects: Vec<Prospect>, deliveries: &[Delivery]) -> Result<RtlDesign> {
        let mut splices = vec![Vec::new(); self.surveys.len()];
        for Prospect {
            module,
            site,
            place,
            interface,
            order,
        } in prospects
        {
            let (delivery, nets) = (&deliveries[order], &self.surveys[module].nets);
            let design = match &delivery.choice {
                Ok(design) => design,
                Err(reason) => {
                    self.outcome.left_alone.push(LeftAlone {
                        place,
                        reason: reason.clone(),
                    });
                    continue;
                }
            };
            let splice = Splice::new(nets, &site, &interface, &delivery.name, &splices[module]);
            let stages = design.stats.latency;
            let vectors = verify::simulate(self.scratch, nets, &splice, &design.netlist, stages)?;
            let failure = vectors.as_ref().err();
            self.outcome.failures.extend(
                failure.map(|fault| format!("{}: the splice is wrong: {fault}", place.source)),
            );
            splices[module].push(splice);
            self.outcome.replacements.push(Replacement {
                place,
                new_module: delivery.name.clone(),
                function: interface.formula.to_string(),
                footprint: build::footprint(design),
                yosys: delivery.yosys,
                stages,
                proof: if delivery.verilog.is_some() {
                    "proved"
                } else {
                    "not_proved"
                },
                splice_vectors: vectors.unwrap_or(0),
                notes: site.notes,
            });
        }
        let modules = self.surveys.iter().zip(&splices);
        Ok(RtlDesign {
            next_name: self.design.next_name,
            modules: modules
                .map(|(survey, splices)| splice::apply(&survey.nets, splices))
                .collect(),
        })
    }

    /// Writes the text, unless a check has failed.
    fn finish(&mut self, spliced: &RtlDesign, new_modules: &str) -> Result<()> {
        if !self.outcome.failures.is_empty() {
            return Ok(());
        }
        let with_ports = |design: &RtlDesign| write::cleaned(self.scratch, design, new_modules);
        let (after, undriven) = with_ports(spliced)?;
        if undriven > 0 && undriven > with_ports(self.design)?.1 {
            self.outcome
                .failures
                .push("Yosys's `check` finds a signal that has lost its driver".to_owned());
            return Ok(());
        }
        let (language, notes) = (self.request.output, &mut self.outcome.notes);
        self.outcome.text = Some(write::text(
            self.scratch,
            after.clone(),
            new_modules,
            language,
            notes,
        )?);
        self.note_blocks();
        if self.request.compare {
            (self.tell)("synthesising the whole design, before and after");
            let bench = Workbench::new(self.scratch, &self.request.wish.options)?;
            self.outcome.comparison = Some(BeforeAndAfter {
                before: self.synthesised(&bench, self.design, "")?,
                after: self.synthesised(&self.bench, &after, new_modules)?,
            });
        }
        Ok(())
    }

    fn synthesised(
        &self,
        bench: &Workbench,
        design: &RtlDesign,
        new_modules: &str,
    ) -> Result<Footprint> {
        let mut design = design.clone();
        design.name_top("dut");
        self.scratch
            .write("whole.il", design.to_string().as_bytes())?;
        self.scratch.write("modules.v", new_modules.as_bytes())?;
        bench.usual_footprint("read_rtlil whole.il\nread_verilog modules.v")
    }

    /// Makes plain what the user's flow does with multiplier blocks.
    fn note_blocks(&mut self) {
        let options = &self.request.wish.options;
        let Some(flow) = options.target.family().and_then(|family| family.yosys()) else {
            return;
        };
        let synthesis = flow.synthesis.split(' ').next().unwrap_or_default();
        let uses_blocks = self
            .outcome
            .replacements
            .iter()
            .any(|new| new.footprint.dsps > 0);
        let note = match (options.dsp, flow.without_dsp) {
            (_, "") if uses_blocks => format!(
                "run {synthesis} without {}, which would rewrite our blocks",
                flow.with_dsp
            ),
            _ if self.outcome.replacements.is_empty() => return,
            (0, "") => format!(
                "the replacements use no multiplier block; if you run {synthesis} {}, give --dsp N",
                flow.with_dsp
            ),
            (0, flag) => format!(
                "the replacements are made of LUTs, where {synthesis} without {flag} would have used multiplier blocks; give --dsp N to use N blocks"
            ),
            _ => return,
        };
        self.outcome.notes.push(note);
    }
}

/// Gives each order its part of the design's `budget` of multiplier blocks.
fn share_blocks(
    prospects: &[Prospect],
    orders: &mut [Order],
    budget: usize,
    tell: fn(&str),
) -> Result<()> {
    if budget == 0 {
        return Ok(());
    }
    tell("sharing the multiplier blocks");
    let mut curves = Vec::new();
    for (index, order) in orders.iter().enumerate() {
        let sites = prospects.iter().filter(|prospect| prospect.order == index);
        let copies = sites
            .map(|prospect| prospect.place.copies)
            .fold(0, u64::saturating_add);
        let sizes = order.sizes_by_blocks(budget / copies.max(1) as usize)?;
        curves.push(Curve { copies, sizes });
    }
    for (order, blocks) in orders.iter_mut().zip(blocks::share(&curves, budget)) {
        order.options.dsp = blocks;
    }
    Ok(())
}
