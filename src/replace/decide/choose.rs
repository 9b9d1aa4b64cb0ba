//! Measures a design with its new modules, and takes back those that make it worse.

use std::sync::Mutex;

use itertools::{Itertools, izip};
use rustc_hash::FxHashMap;

use super::blocks::{self, Blocks};
use super::build::Built;
use super::judge::{Measured, Objection, SAME_PERIOD};
use super::slack::{Filling, Skeleton, build_all};
use super::synthesis::{Context, Synthesis, at_once};
use crate::compare::{Inference, Workbench, YosysScript};
use crate::measure::{Footprint, Limits, Technology};
use crate::plan::parallel::lock;
use crate::replace::lift::{Candidate, Candidates, DelayLimit};
use crate::replace::options::ReplaceRequest;
use crate::replace::report::{ReplaceReport, WholeDesign};
use crate::replace::write;
use crate::{Error, Result};

/// How often the modules are built, each time with the error of the last time taken off their limits.
const MOST_BUILDS: usize = 3;
/// How often a whole result is synthesised before the design is left as it was.
const MOST_TRIES: usize = 4;
/// What a limit is tightened by beyond the error that was seen, so that the next try does not just miss too.
const EXTRA_TIGHTENING: f64 = 1.01;
/// A skeleton that is this much too slow with its modules is not synthesised whole. Only the logic
/// around the modules would be mapped anew, which seldom moves a period so far.
const HOPELESS: f64 = 1.05;

/// The design as it was written, by the commands of each flow that has synthesised it.
#[derive(Default)]
pub(crate) struct Baselines(Mutex<FxHashMap<String, Measured>>);

/// The candidates that stay, each with its module. The `report` gets the figures of the whole design.
pub(crate) fn choose<'d>(
    mut candidates: Candidates<'d>,
    request: &ReplaceRequest,
    bench: &Workbench,
    baselines: &Baselines,
    report: &mut ReplaceReport,
) -> Result<Candidates<'d>> {
    let is_given =
        |candidate: &Candidate| request.always && candidate.delay_limit == DelayLimit::Given;
    let needs_figures =
        request.compare || request.clocks.has_periods() || request.blocks == Blocks::AsBaseline;
    if needs_figures || !candidates.all.iter().all(is_given) {
        let synthesis = Synthesis::new(bench, request, candidates.design)?;
        match (Chooser {
            synthesis: &synthesis,
            request,
            baselines,
        })
        .choose(candidates.clone())
        {
            Ok((kept, whole)) => {
                report.comparison = Some(whole);
                return Ok(kept);
            }
            // Yosys has read the design, and says that it cannot map it to this target.
            Err(Error::Tool(fault))
                if fault.contains("ERROR: ") && request.synth.is_none() && !request.compare =>
            {
                report
                    .notes
                    .push(format!("the design was not measured, as {fault}"));
                if !request.always {
                    let reason = "the design cannot be measured; give a flow that takes it with --synth, or --always";
                    return Ok(
                        candidates.with_modules(vec![Err(reason.to_owned()); candidates.all.len()])
                    );
                }
            }
            Err(error) => return Err(error),
        }
    }
    let (technology, mut fillings) = (bench.technology(), vec![None; candidates.all.len()]);
    blocks::allot(&mut candidates.all, request.blocks, None, &technology)?;
    let requests = candidates
        .all
        .iter()
        .enumerate()
        .map(|(index, own)| (index, own.options.clone(), None));
    request.tell("building the new modules");
    build_all(
        &candidates.all,
        requests.collect(),
        &technology,
        &mut fillings,
    )?;
    Ok(candidates.with_modules(
        fillings
            .into_iter()
            .flatten()
            .map(|filling| filling.built)
            .collect(),
    ))
}

struct Chooser<'a> {
    synthesis: &'a Synthesis<'a>,
    request: &'a ReplaceRequest,
    baselines: &'a Baselines,
}

/// The design as it was written, through the flow that makes it smallest.
struct Baseline {
    flow: YosysScript,
    measured: Measured,
    /// The least period that any flow gives each group of paths.
    fastest: Limits,
}

impl<'a> Chooser<'a> {
    fn choose<'d>(&self, mut candidates: Candidates<'d>) -> Result<(Candidates<'d>, WholeDesign)> {
        let (baseline, mut context) = self.baseline(&candidates)?;
        let clocks = &self.request.clocks;
        let unchanged = baseline
            .measured
            .beside(&baseline.measured, &baseline.flow.name, clocks);
        if candidates.all.is_empty() {
            return Ok((candidates, unchanged));
        }
        let mut target = baseline
            .fastest
            .mapped(|group, own| clocks.asked(group).unwrap_or(own));
        let mut plan = self.plan(&mut candidates, &context, &baseline, &target)?;
        // A shared multiplier waits for its select, and for the latest of its operands.
        if plan.strain > SAME_PERIOD && plan.late.iter().any(|own| own.is_shared) {
            self.request
                .tell("parting the products that have no time to share a module");
            plan.late.retain(|own| own.is_shared);
            candidates = candidates.with_apart(&plan.late)?;
            if candidates.all.is_empty() {
                return Ok((candidates, unchanged));
            }
            context = self
                .synthesis
                .context(&candidates, &baseline.flow, context)?;
            plan = self.plan(&mut candidates, &context, &baseline, &target)?;
        }

        let (before, mut objection) = (&baseline.measured, Objection::Larger);
        let mut modules = self.worth_having(&candidates.all, &plan.fillings, before);
        for attempt in 0..MOST_TRIES {
            let kept = candidates.with_modules(modules.clone());
            if kept.all.is_empty() {
                return Ok((kept, unchanged));
            }
            if plan.is_hopeless && attempt == 0 && !self.request.always {
                objection = Objection::Slower(plan.strain);
                take_back(&candidates.all, &plan.fillings, &mut modules, objection);
                continue;
            }
            self.request
                .tell("synthesising the design with its new modules");
            let after = self.measure(&kept, &baseline.flow)?;
            let Some(found) = self.objection(&kept.all, &after, before, &plan) else {
                return Ok((kept, after.beside(before, &baseline.flow.name, clocks)));
            };
            objection = found;
            self.request.tell(&format!(
                "the result is taken back, at a size of {:.0} and a period of {:.2}",
                after.footprint.size,
                after.footprint.delay.unwrap_or(0.0)
            ));
            match objection {
                Objection::Slower(strain) if attempt < 2 && plan.can_hurry => {
                    target = target.mapped(|_, limit| limit / strain / EXTRA_TIGHTENING)
                }
                // The clock that was asked is out of reach, so the design may at least shrink at its own.
                Objection::Larger if attempt == 0 && before.misses(clocks) => {
                    target = baseline.fastest.clone()
                }
                _ => {
                    take_back(&candidates.all, &plan.fillings, &mut modules, objection);
                    continue;
                }
            }
            plan = self.plan(&mut candidates, &context, &baseline, &target)?;
            modules = self.worth_having(&candidates.all, &plan.fillings, before);
        }
        let reasons = modules
            .into_iter()
            .map(|module| module.and(Err(objection.reason().to_owned())));
        Ok((candidates.with_modules(reasons.collect()), unchanged))
    }

    /// It has multiplier blocks if the flows take some, and no more than are allowed.
    fn baseline(&self, candidates: &Candidates) -> Result<(Baseline, Context)> {
        self.request
            .tell("synthesising the design as it is, and without its arithmetic");
        let blocks = self.request.blocks;
        if blocks.allows(1) {
            let with_blocks = self.baseline_by(candidates, Inference::Blocks)?;
            if self.request.synth.is_some() || blocks.allows(with_blocks.0.measured.footprint.dsps)
            {
                return Ok(with_blocks);
            }
        }
        self.baseline_by(candidates, Inference::Logic)
    }

    fn baseline_by(
        &self,
        candidates: &Candidates,
        inference: Inference,
    ) -> Result<(Baseline, Context)> {
        let (synthesis, flows) = (self.synthesis, self.synthesis.flows(inference));
        let measure = |index: usize| -> Result<_> {
            let (flow, known) = (&flows[index], || lock(&self.baselines.0));
            if let Some(measured) = known().get(&flow.commands) {
                return Ok((flow.clone(), measured.clone()));
            }
            let design = synthesis.of_design(
                &format!("baseline{index}"),
                candidates.design.clone(),
                "",
                flow,
            )?;
            let measured = Measured::new(&design, &synthesis.technology, &self.request.clocks);
            known().insert(flow.commands.clone(), measured.clone());
            Ok((flow.clone(), measured))
        };
        let last = flows.len() - 1;
        let (context, (likeliest, other)) = at_once(
            || synthesis.context(candidates, &flows[last], Context::default()),
            || at_once(|| measure(last), || (last > 0).then(|| measure(0))),
        );
        let mut all: Vec<_> = other.into_iter().chain([likeliest]).try_collect()?;
        all.sort_by(|x, y| x.1.footprint.size.total_cmp(&y.1.footprint.size));
        let least = |group: &_, own| {
            all.iter()
                .map(|(_, other)| other.periods.get(group))
                .fold(own, f64::min)
        };
        let fastest = all[0].1.periods.mapped(least);
        let (flow, measured) = all.swap_remove(0);
        Ok((
            Baseline {
                flow,
                measured,
                fastest,
            },
            context?,
        ))
    }

    /// Builds every module, so that the skeleton with all of them meets the `target`. The guard band is
    /// the least one if that saves more modules from being no gain.
    fn plan(
        &self,
        candidates: &mut Candidates,
        context: &Context,
        baseline: &Baseline,
        target: &Limits,
    ) -> Result<Plan> {
        let lost = |all: &[Candidate], plan: &Plan| {
            self.worth_having(all, &plan.fillings, &baseline.measured)
                .iter()
                .filter(|module| module.is_err())
                .count()
        };
        let safest = self.plan_with_band(candidates, context, baseline, (target, 0))?;
        let [whole, least] = self
            .synthesis
            .technology
            .doubt(baseline.measured.footprint.delay.unwrap_or(0.0), false);
        if least == whole || lost(&candidates.all, &safest) == 0 {
            return Ok(safest);
        }
        let bolder = self.plan_with_band(candidates, context, baseline, (target, 1))?;
        Ok(
            if lost(&candidates.all, &bolder) < lost(&candidates.all, &safest) {
                bolder
            } else {
                safest
            },
        )
    }

    /// `band` picks one of the technology's two guard bands.
    fn plan_with_band(
        &self,
        candidates: &mut Candidates,
        context: &Context,
        baseline: &Baseline,
        (target, band): (&Limits, usize),
    ) -> Result<Plan> {
        self.request.tell("building the new modules");
        let technology = &self.synthesis.technology;
        for candidate in &mut candidates.all {
            candidate.yosys = context.alone(candidate);
        }
        let yosys = &candidates
            .all
            .iter()
            .filter_map(|own| own.yosys)
            .collect_vec();
        let budget = match self.request.blocks {
            Blocks::AsBaseline => Blocks::AtMost(baseline.measured.footprint.dsps),
            blocks => blocks,
        };
        let as_baseline = (self.request.blocks == Blocks::AsBaseline).then_some(&yosys[..]);
        blocks::allot(&mut candidates.all, budget, as_baseline, technology)?;
        let skeleton = Skeleton {
            design: &context.skeleton,
            candidates: &candidates.all,
            yosys,
            technology,
            clocks: &self.request.clocks,
        };
        let untimed = skeleton.untimed()?;
        // No module can be built faster than the paths that pass none.
        let floor = skeleton.timing(&untimed);
        let target = target.mapped(|group, limit| limit.max(floor.period(group)));
        let has_blocks = baseline.measured.footprint.dsps > 0;
        let surely = |period: f64| period - technology.doubt(period, has_blocks)[band];
        let mut limits = target.mapped(|_, period| surely(period));
        // What a path through a module that misses its aim must still meet.
        let fallback = target.mapped(|group, period| {
            surely(baseline.measured.periods.get(group).max(period))
                .min(baseline.fastest.get(group).max(period))
        });
        let (target, mut plans) = (
            limits.mapped(|group, limit| limit.max(floor.period(group))),
            Vec::new(),
        );
        while plans.len() < MOST_BUILDS {
            let fillings = skeleton.fill(untimed.clone(), &limits)?;
            let timing = skeleton.timing(&fillings);
            let (strain, fillings) = (
                timing.strain(&target),
                fillings.into_iter().flatten().collect_vec(),
            );
            let can_hurry = untimed.iter().any(Option::is_none)
                && fillings.iter().all(|filling| filling.lateness == 0.0);
            let late = izip!(&candidates.all, &fillings)
                .filter(|(_, filling)| filling.lateness > 0.0)
                .map(|(own, _)| own.clone())
                .collect_vec();
            let is_routed = matches!(technology, Technology::Fpga(_));
            let doubtful = fallback.mapped(|group, limit| {
                if is_routed && timing.period(group) > floor.period(group) {
                    limit
                } else {
                    f64::INFINITY
                }
            });
            let modules = self.worth_having(&candidates.all, &fillings, &baseline.measured);
            let worthwhile = izip!(modules, &fillings)
                .map(|(module, filling)| module.is_ok().then(|| filling.clone()))
                .collect_vec();
            let is_hopeless = worthwhile.iter().flatten().any(|own| own.lateness > 0.0)
                && skeleton.timing(&worthwhile).strain(&doubtful) > HOPELESS;
            plans.push(Plan {
                is_hopeless,
                fillings,
                strain,
                can_hurry,
                late,
                doubtful,
                floor: floor.clone(),
            });
            if strain <= 1.0 || !can_hurry {
                break;
            }
            limits = limits.mapped(|group, limit| {
                limit - (EXTRA_TIGHTENING * timing.period(group) - target.get(group)).max(0.0)
            });
        }
        let best = plans
            .into_iter()
            .min_by(|x, y| x.strain.total_cmp(&y.strain));
        best.ok_or_else(|| Error::input("nothing was built"))
    }

    /// Each module that is smaller than what Yosys builds alone, or is faster where speed is wanted.
    fn worth_having(
        &self,
        candidates: &[Candidate],
        fillings: &[Filling],
        before: &Measured,
    ) -> Vec<Built> {
        let is_too_slow = before.misses(&self.request.clocks);
        let judged = |(candidate, filling): (&Candidate, &Filling)| {
            let module = filling.built.clone()?;
            let (ours, Some(yosys)) = (
                &module.footprint,
                candidate.yosys.filter(|_| !self.request.always),
            ) else {
                return Ok(module);
            };
            let is_faster = (is_too_slow || candidate.wants_speed()) && ours.delay < yosys.delay;
            match ours.is_smaller(&yosys, 0.0) || is_faster {
                true => Ok(module),
                false => Err(format!(
                    "ours would be no smaller: {:.0} against {:.0}",
                    ours.size, yosys.size
                )),
            }
        };
        izip!(candidates, fillings).map(judged).collect()
    }

    fn measure(&self, kept: &Candidates, flow: &YosysScript) -> Result<Measured> {
        let (mut verilog, mut flow) = (String::new(), flow);
        for (name, module) in kept.modules() {
            verilog += &write::new_module(&module.design, name)?.1;
        }
        // A flow that makes blocks only on request would also rewrite ours.
        let family = self.request.constraints.options.target.family();
        let on_request = family
            .and_then(|family| family.yosys())
            .is_some_and(|flow| !flow.with_dsp.is_empty());
        let in_logic;
        if on_request && kept.modules().any(|(_, module)| module.footprint.dsps > 0) {
            in_logic = self.synthesis.flows(Inference::Logic).swap_remove(0);
            flow = &in_logic;
        }
        let design = self
            .synthesis
            .of_design("result", kept.spliced().0, &verilog, flow)?;
        Ok(Measured::new(
            &design,
            &self.synthesis.technology,
            &self.request.clocks,
        ))
    }

    fn objection(
        &self,
        kept: &[Candidate],
        after: &Measured,
        before: &Measured,
        plan: &Plan,
    ) -> Option<Objection> {
        let (clocks, mut limits) = (&self.request.clocks, before.allowed(&self.request.clocks));
        let is_no_slower = after.timing.strain(&limits) <= 1.0;
        if kept.iter().any(|own| own.delay_limit == DelayLimit::Given) {
            limits =
                limits.mapped(|group, limit| limit.max(SAME_PERIOD * plan.floor.period(group)));
        }
        if kept
            .iter()
            .any(|own| plan.late.iter().any(|late| late.meets(own)))
        {
            limits = limits.mapped(|group, limit| limit.min(plan.doubtful.get(group)));
        }
        let is_timed = kept
            .iter()
            .any(|own| own.delay_limit == DelayLimit::Baseline);
        let for_speed = kept.iter().filter(|own| is_no_slower && own.wants_speed());
        let growth = match before.misses(clocks) && !after.misses(clocks) {
            true => f64::INFINITY,
            false => for_speed.map(|own| own.module_size()).sum(),
        };
        let objection = after.objection(
            before,
            is_timed.then_some(&limits),
            growth,
            self.request.blocks,
        );
        objection.filter(|_| !self.request.always)
    }
}

/// A module for each candidate.
struct Plan {
    fillings: Vec<Filling>,
    /// The period of the skeleton with those modules, over the target.
    strain: f64,
    /// The candidates whose fastest module misses its share of the time.
    late: Vec<Candidate>,
    /// Tighter limits for the groups in which a late module is on the critical path. On an FPGA, a
    /// result that only just meets its clock by the timer may well miss it.
    doubtful: Limits,
    /// Whether the skeleton misses those by so much that no synthesis is needed to show it.
    is_hopeless: bool,
    /// Whether a tighter target would give faster modules.
    can_hurry: bool,
    /// The periods of the paths that pass only modules with goals of their own, or none.
    floor: super::judge::Timing,
}

/// Takes back the likeliest causes of an objection: the modules that are late or that stand for
/// blocks, and failing those, the half that gains least.
fn take_back(
    candidates: &[Candidate],
    fillings: &[Filling],
    modules: &mut [Built],
    objection: Objection,
) {
    let kept = (0..modules.len())
        .filter_map(|index| {
            Some((
                index,
                modules[index].as_ref().ok()?.footprint,
                candidates[index].yosys?,
            ))
        })
        .collect_vec();
    let is_suspect = |&&(index, ours, yosys): &&(usize, Footprint, Footprint)| match objection {
        Objection::Slower(_) => fillings[index].lateness > 0.0,
        _ => ours.dsps + yosys.dsps > 0,
    };
    let mut suspects = kept.iter().filter(is_suspect).collect_vec();
    if suspects.is_empty() {
        let ratio =
            |(_, ours, yosys): &&(usize, Footprint, Footprint)| ours.size / yosys.size.max(1.0);
        suspects = kept
            .iter()
            .sorted_by(|x, y| ratio(y).total_cmp(&ratio(x)))
            .take(kept.len().div_ceil(2))
            .collect();
    }
    suspects
        .into_iter()
        .for_each(|&(index, ..)| modules[index] = Err(objection.reason().to_owned()));
}
