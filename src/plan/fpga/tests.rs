//! Random trials are proved and held to the devices' rules, and the chosen designs to their figures.

use std::sync::Mutex;

use clap::ValueEnum;

use super::*;
use crate::plan::{Optimize, Options, Target, search};
use crate::proof::Verdict;
use crate::proof::tests::{on, verdict};
use crate::spec::{Formula, Op, Rounding, Signs, Spec};
use crate::targets::fpga::placement::broken_rule;

fn targets() -> impl Iterator<Item = Target> {
    fpga::FAMILIES.into_iter().filter_map(Target::of_family)
}

fn with_dsps(target: Target, dsp: usize) -> Options {
    Options { dsp, ..on(target) }
}

fn fast(target: Target) -> Options {
    Options {
        optimize: Optimize::Delay,
        ..on(target)
    }
}

fn stats(bits: usize, options: &Options) -> Result<crate::Stats> {
    Ok(crate::generate(&Spec::mul(bits, bits)?, options)?.stats)
}

/// What designs are ranked by.
fn size(stats: &crate::Stats) -> Option<usize> {
    stats.logic_cells.or(stats.luts)
}

fn random_spec(rng: &mut fastrand::Rng, widest: usize) -> Result<Spec> {
    let op = [Op::Mul, Op::Mul, Op::Mac, Op::Square, Op::Popcount][rng.usize(..5)];
    let b = matches!(op, Op::Mul | Op::Mac).then(|| rng.usize(1..=widest));
    let mut spec = Spec::new(op, rng.usize(1..=widest), b)?;
    let signs = [Signs::Unsigned, Signs::Signed, Signs::A, Signs::B][rng.usize(..4)];
    spec = spec.with_signs(signs).unwrap_or(spec);
    if op == Op::Mac && rng.bool() {
        spec = spec.with_addend_bits(rng.usize(1..=2 * widest))?;
    }
    if rng.usize(..3) == 0 {
        spec = spec.with_out_bits(rng.usize(1..=spec.result_bits()))?;
    }
    Ok(spec)
}

fn random_formula(rng: &mut fastrand::Rng, widest: usize) -> Result<Formula> {
    let texts = [
        "a*b + c*d",
        "a*b - c*d + 5",
        "x = a*c - b*d; y = a*d + b*c",
        "77*a + 150*b - 29*c",
        "a*a - b*c",
    ];
    let mut formula = Formula::from(random_spec(rng, widest)?);
    if rng.usize(..3) == 0 {
        let signs = [Signs::Unsigned, Signs::Signed, Signs::Runtime][rng.usize(..3)];
        formula = Formula::parse(
            texts[rng.usize(..texts.len())],
            rng.usize(1..=widest.min(24)),
            signs,
            &[],
        )?;
    }
    if rng.usize(..4) == 0 {
        let rounding = Rounding::value_variants()[rng.usize(..4)];
        let rounded = formula
            .clone()
            .with_rounding(rng.usize(1..=widest), rounding);
        formula = rounded.unwrap_or(formula);
    }
    Ok(formula)
}

/// Builds one of a backend's recipes, chosen at random, whether or not it would win.
struct OneRecipe<'a>(&'a LutBackend<'a>, Mutex<Option<u64>>);

impl Backend for OneRecipe<'_> {
    type Style = LutStyle;
    type Mapping = Mapped;
    const PARAMS: SearchParams = LutBackend::PARAMS;

    fn costs(&self) -> Costs {
        self.0.costs()
    }

    fn explore(&self, search: &mut Search<Self>) -> Result<()> {
        let Some(seed) = self.1.lock().unwrap().take() else {
            return Ok(());
        };
        let mut recipes = self.0.recipes(search);
        if self.0.dsps > 0 {
            // Those with blocks come last.
            recipes.drain(..recipes.len() * 3 / 4);
        }
        search
            .run(fastrand::Rng::with_seed(seed).choice(recipes))
            .map(drop)
    }

    fn build(&self, plan: &Plan, style: LutStyle) -> Result<Trial<Mapped>> {
        self.0.build(plan, style)
    }

    fn finish(&self, trial: Trial<Mapped>) -> Result<Design> {
        self.0.finish(trial)
    }
}

/// Returns how many of the designs have multiplier blocks.
fn assert_random_trials(
    cases: usize,
    choose: impl Fn(&mut fastrand::Rng) -> (usize, Options),
) -> Result<usize> {
    let (mut rng, mut faults, mut with_blocks) = (fastrand::Rng::with_seed(5), Vec::new(), 0);
    for _ in 0..cases {
        let (widest, options) = choose(&mut rng);
        let formula = random_formula(&mut rng, widest)?;
        let is_forced = formula.has_product() && rng.usize(..3) == 0;
        let methods = if is_forced {
            Method::value_variants()
        } else {
            &[Method::Auto]
        };
        let options = Options {
            method: methods[rng.usize(..methods.len())],
            optimize: [Optimize::Area, Optimize::Delay][rng.usize(..2)],
            stages: rng.u32(..8).saturating_sub(4),
            ..options
        };
        let (request, family) = (
            &Request::new(&formula, &options, &|_| {})?,
            options.target.family().unwrap(),
        );
        let backend = LutBackend::new(request, family, options.dsp);
        let trial = search::best(&OneRecipe(&backend, Some(rng.u64(..)).into()), request)?;
        if trial.metrics.size.is_infinite() {
            continue;
        }
        let design = backend.finish(trial)?;
        let broken = broken_rule(&design.netlist, |wires, cell| family.rules(wires, cell));
        let findings = (
            verdict(&design),
            broken,
            design.stats.dsps <= Some(options.dsp),
        );
        if !matches!(findings, (Verdict::Proved, None, true)) {
            faults.push(format!(
                "{findings:?} {} {formula:?} {options:?}",
                design.explain()
            ));
        }
        with_blocks += usize::from(design.stats.dsps > Some(0));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(with_blocks)
}

#[test]
fn random_trials_are_proved_and_can_be_placed() -> Result<()> {
    let targets = Vec::from_iter(targets());
    let choose = |rng: &mut fastrand::Rng| {
        let widest = [3, 8, 8, 14, 26][rng.usize(..5)];
        (widest, on(targets[rng.usize(..targets.len())]))
    };
    assert_random_trials(2500, choose).map(drop)
}

#[test]
fn random_trials_with_multiplier_blocks_are_proved() -> Result<()> {
    let choose = |rng: &mut fastrand::Rng| {
        let target = [Target::Ice40, Target::Ecp5, Target::Xc7][rng.usize(..3)];
        (
            [6, 20, 40, 56][rng.usize(..4)],
            with_dsps(target, rng.usize(1..12)),
        )
    };
    assert!(assert_random_trials(300, choose)? > 120);
    Ok(())
}

#[test]
fn random_trials_with_late_bits_are_proved() -> Result<()> {
    let targets = Vec::from_iter(targets());
    let choose = |rng: &mut fastrand::Rng| {
        let target = targets[rng.usize(..targets.len())];
        let has_dsps = target.family().unwrap().architecture().dsp.is_some();
        let mut options = with_dsps(target, usize::from(has_dsps) * rng.usize(..3));
        let arrivals = (0..40).map(|_| [0.0, 0.0, 2.0, 30.0][rng.usize(..4)]);
        options.port_times.arrivals = arrivals.collect();
        ([3, 8, 14][rng.usize(..3)], options)
    };
    assert_random_trials(800, choose).map(drop)
}

#[test]
fn a_late_addend_is_summed_last() -> Result<()> {
    let spec = Spec::new(Op::Mac, 16, None)?;
    let mut options = fast(Target::Ice40);
    let fastest = crate::generate(&spec, &options)?.stats;
    let limit = fastest.delay_ns.unwrap() + 6.0;
    (options.arrivals, options.max_delay_ns) = (vec![("c".into(), limit - 8.0)], Some(limit));
    let design = crate::generate(&spec, &options)?;
    assert!(design.stats.luts < fastest.luts && design.stats.delay_ns <= Some(limit));
    assert!(matches!(verdict(&design), Verdict::Proved));
    Ok(())
}

#[test]
fn the_times_of_ports_count_in_the_delay() -> Result<()> {
    let mut options = on(Target::Ice40);
    let plain = stats(4, &options)?.delay_ns.unwrap();
    options.arrivals = vec![("a".into(), 2.0), ("b".into(), 2.0)];
    options.port_times.margins = vec![0.5; 8];
    assert!((stats(4, &options)?.delay_ns.unwrap() - plain - 2.5).abs() < 1e-9);
    for (target, name, ns, hint) in [
        (Target::Gates, "a", 1.0, "give --liberty"),
        (Target::Ice40, "p", 1.0, "give one of a, b"),
        (Target::Ice40, "a", -1.0, "from 0 to"),
        (Target::Ice40, "a", f64::NAN, "from 0 to"),
    ] {
        (options.target, options.arrivals) = (target, vec![(name.into(), ns)]);
        assert!(stats(4, &options).unwrap_err().to_string().contains(hint));
    }
    Ok(())
}

/// Each design is proved, and has at most 1% more LUTs than its figure.
fn assert_figures(figures: impl IntoIterator<Item = (Spec, Options, usize)>) -> Result<()> {
    for (spec, options, figure) in figures {
        let design = crate::generate(&spec, &options)?;
        let luts = design.stats.luts.unwrap();
        assert!(
            luts <= figure + figure / 100,
            "{luts} LUTs for {spec:?} {options:?}"
        );
        assert!(matches!(verdict(&design), Verdict::Proved));
    }
    Ok(())
}

#[test]
fn designs_in_logic_keep_their_figures() -> Result<()> {
    let mul = |bits| Spec::mul(bits, bits);
    let signed = |bits| mul(bits)?.with_signs(Signs::Signed);
    let shallow = || Options {
        max_depth: Some(10),
        ..on(Target::Lut6)
    };
    assert_figures([
        (mul(16)?, on(Target::Ice40), 271),
        (mul(32)?, on(Target::Ice40), 950),
        (signed(32)?, on(Target::Ice40), 997),
        (mul(16)?, fast(Target::Ice40), 396),
        (mul(32)?, fast(Target::Ice40), 1539),
        (mul(32)?, on(Target::Ecp5), 991),
        (mul(16)?, fast(Target::Ecp5), 297),
        (Spec::new(Op::Popcount, 31, None)?, on(Target::Ecp5), 49),
        (mul(32)?, on(Target::Xc7), 544),
        (signed(8)?, on(Target::Xc7), 36),
        (signed(16)?, on(Target::Xc7), 136),
        (Spec::new(Op::Square, 32, None)?, on(Target::Xc7), 420),
        // Gowin's own model has no ALU mode that adds an AND bit, so each bit of a row takes a LUT.
        (mul(16)?, on(Target::Gowin), 348),
        (mul(32)?, on(Target::Gowin), 1149),
        (mul(3)?, on(Target::Lut6), 6),
        (mul(64)?, on(Target::Lut6), 3198),
        (mul(32)?, fast(Target::Lut6), 1583),
        (mul(32)?, shallow(), 1323),
        (Spec::new(Op::Square, 64, None)?, shallow(), 3140),
    ])
}

#[test]
fn designs_with_blocks_keep_their_figures() -> Result<()> {
    let mul = |bits| Spec::mul(bits, bits);
    assert_figures([
        (mul(24)?, with_dsps(Target::Ecp5, 1), 299),
        (mul(32)?, with_dsps(Target::Ecp5, 3), 155),
        (mul(64)?, with_dsps(Target::Ecp5, 9), 858),
        (mul(51)?, with_dsps(Target::Ecp5, 6), 476),
        (mul(85)?, with_dsps(Target::Ecp5, 15), 1384),
        (mul(128)?, with_dsps(Target::Ecp5, 30), 2797),
        (mul(18)?, with_dsps(Target::Ice40, 1), 92),
        (mul(64)?, with_dsps(Target::Ice40, 8), 1268),
        (mul(64)?, with_dsps(Target::Xc7, 10), 223),
    ])
}

#[test]
fn a_blocks_adder_takes_an_addend_or_a_constant() -> Result<()> {
    let parsed = |text| Formula::parse(text, 12, Signs::Signed, &[]);
    let formulas = [
        parsed("a*b + c")?,
        parsed("a*b - 100")?,
        parsed("a*b")?.with_rounding(8, Rounding::HalfUp)?,
    ];
    for formula in &formulas {
        for target in [Target::Ice40, Target::Xc7] {
            let design = crate::generate_formula(formula, &with_dsps(target, 1))?;
            assert_eq!(design.stats.luts, Some(0), "{target} {formula:?}");
            assert!(matches!(verdict(&design), Verdict::Proved));
        }
    }
    Ok(())
}

#[test]
fn auto_is_no_worse_than_any_method() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut specs = vec![Spec::new(Op::Square, 8, None)?.with_signs(Signs::Signed)?];
    for _ in 0..3 {
        specs.push(random_spec(&mut rng, 7)?);
    }
    for (target, spec) in targets().flat_map(|target| specs.iter().map(move |spec| (target, spec)))
    {
        let auto = crate::generate(spec, &on(target))?.stats;
        for &method in Method::value_variants() {
            let Ok(design) = crate::generate(
                spec,
                &Options {
                    method,
                    ..on(target)
                },
            ) else {
                assert_eq!(spec.op(), Op::Popcount);
                continue;
            };
            assert!(
                size(&auto) <= size(&design.stats),
                "{target} {method} {spec:?}"
            );
            if rng.usize(..16) == 0 {
                let max_depth = Some(design.stats.depth);
                let within = crate::generate(
                    spec,
                    &Options {
                        max_depth,
                        ..on(target)
                    },
                )?;
                assert!(
                    size(&within.stats) <= size(&design.stats),
                    "{target} {method} {spec:?}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn one_more_block_never_costs_luts() -> Result<()> {
    for (target, bits) in [(Target::Ice40, 34), (Target::Ecp5, 37), (Target::Xc7, 36)] {
        let luts = |dsp| Ok(stats(bits, &with_dsps(target, dsp))?.luts);
        let counts = (0..6).map(luts).collect::<Result<Vec<_>>>()?;
        assert!(
            counts.is_sorted_by(|x, y| x >= y) && counts[1] < counts[0],
            "{target} {counts:?}"
        );
    }
    Ok(())
}

#[test]
fn one_bit_less_costs_hardly_more_luts() -> Result<()> {
    for (target, bits, dsp) in [
        (Target::Xc7, 66, 6),
        (Target::Xc7, 80, 14),
        (Target::Ecp5, 70, 15),
    ] {
        let luts =
            |bits| Ok::<_, crate::Error>(stats(bits, &with_dsps(target, dsp))?.luts.unwrap());
        assert!(
            100 * luts(bits - 1)? <= 102 * luts(bits)?,
            "{target} {bits}"
        );
    }
    Ok(())
}

#[test]
fn karatsuba_on_many_limbs_is_proved_for_every_kind_of_product() -> Result<()> {
    let mut with_many_limbs = 0;
    let (plain, signed) = (Signs::Unsigned, Signs::Signed);
    for (text, signs, dsp) in [
        ("a*b", signed, 6),
        ("a*a", plain, 6),
        ("c - a*b", plain, 6),
        ("a*b - c*d", signed, 12),
    ] {
        for (target, bits) in [(Target::Ice40, 45), (Target::Ecp5, 50), (Target::Xc7, 51)] {
            let design = crate::generate_formula(
                &Formula::parse(text, bits, signs, &[])?,
                &with_dsps(target, dsp),
            )?;
            assert!(
                matches!(verdict(&design), Verdict::Proved),
                "{text} {target}"
            );
            with_many_limbs += usize::from(design.explain().contains("3-way Karatsuba"));
        }
    }
    assert!(with_many_limbs >= 6, "{with_many_limbs}");
    Ok(())
}

/// So many sums of so many signed bytes, with random weights of so many bits.
fn matrix(rng: &mut fastrand::Rng, [rows, columns]: [usize; 2], bits: u32) -> Result<Formula> {
    let half = 1 << (bits - 1);
    let mut row = || {
        (0..columns)
            .map(|j| format!("{:+}*x{j}", rng.i32(-half..half) | 1))
            .join(" ")
    };
    let text = (0..rows).map(|i| format!("y{i} = 0 {}", row())).join("; ");
    Formula::parse(&text, 8, Signs::Signed, &[])
}

#[test]
fn a_constant_matrix_keeps_its_figures() -> Result<()> {
    let formula = matrix(&mut fastrand::Rng::with_seed(1), [32, 32], 8)?;
    let design = crate::generate_formula(&formula, &on(Target::Xc7))?;
    assert!(
        design.stats.luts <= Some(9_450) && design.stats.depth <= 10,
        "{:?}",
        design.stats
    );
    assert!(matches!(verdict(&design), Verdict::Proved));
    Ok(())
}

#[test]
fn filters_and_sparse_sums_take_one_chain_for_each_adder() -> Result<()> {
    for (shape, bits, most) in [([48, 1], 14, 1_050), ([12, 3], 4, 275)] {
        let design = crate::generate_formula(
            &matrix(&mut fastrand::Rng::with_seed(1), shape, bits)?,
            &on(Target::Ecp5),
        )?;
        assert!(design.stats.luts <= Some(most), "{:?}", design.stats);
        assert!(matches!(verdict(&design), Verdict::Proved));
    }
    Ok(())
}

#[test]
fn a_signed_word_is_subtracted_by_one_chain() -> Result<()> {
    let formula = Formula::parse("a - 8*b", 8, Signs::Signed, &[])?;
    assert_eq!(
        crate::generate_formula(&formula, &on(Target::Ecp5))?
            .stats
            .depth,
        1
    );
    Ok(())
}

#[test]
fn random_matrices_are_proved_and_can_be_placed() -> Result<()> {
    let (mut rng, targets) = (fastrand::Rng::with_seed(7), Vec::from_iter(targets()));
    for case in 0..150 {
        let (shape, bits) = ([rng.usize(1..6), rng.usize(1..8)], rng.u32(2..13));
        let formula = matrix(&mut rng, shape, bits)?;
        let options = fast([Target::Xc7, targets[case % targets.len()]][case % 2]);
        let (request, family) = (
            &Request::new(&formula, &options, &|_| {})?,
            options.target.family().unwrap(),
        );
        let backend = LutBackend::new(request, family, 0);
        let design = backend.finish(search::best(
            &OneRecipe(&backend, Some(rng.u64(..)).into()),
            request,
        )?)?;
        assert_eq!(
            broken_rule(&design.netlist, |wires, cell| family.rules(wires, cell)),
            None
        );
        assert!(
            matches!(verdict(&design), Verdict::Proved),
            "{formula} {options:?}"
        );
    }
    Ok(())
}

#[test]
fn the_default_gives_a_hundredth_of_its_size_for_half_the_depth() -> Result<()> {
    let within = |max_depth| Options {
        max_depth: Some(max_depth),
        ..on(Target::Ecp5)
    };
    let stats =
        |options| crate::generate(&Spec::mul(16, 200)?, &options).map(|design| design.stats);
    let (smallest, default) = (stats(within(999))?, stats(on(Target::Ecp5))?);
    assert!(
        2 * default.depth <= smallest.depth,
        "{default:?} {smallest:?}"
    );
    assert!(
        default.luts > smallest.luts && 100 * default.luts.unwrap() <= 101 * smallest.luts.unwrap()
    );
    Ok(())
}

#[test]
fn ice40_designs_are_ranked_by_their_logic_cells() -> Result<()> {
    let popcount = Spec::new(Op::Popcount, 64, None)?;
    let on_ice40 = crate::generate(&popcount, &on(Target::Ice40))?.stats;
    assert!(on_ice40.luts < on_ice40.logic_cells && on_ice40.logic_cells <= Some(112));
    assert_eq!(
        crate::generate(&popcount, &on(Target::Ecp5))?
            .stats
            .logic_cells,
        None
    );
    Ok(())
}

#[test]
fn a_family_without_blocks_refuses_them() {
    let refusal = stats(8, &with_dsps(Target::Lut6, 1)).unwrap_err();
    assert!(refusal.to_string().contains("leave out --dsp"));
}

#[test]
fn depth_is_traded_for_luts_down_to_the_least_that_a_refusal_names() -> Result<()> {
    for target in targets() {
        // Gowin's rows are radix-4, so up to 20 bits its smallest design is already its shallowest.
        let bits = match target {
            Target::Gowin => 24,
            Target::Xc7 => 9,
            _ => 7,
        };
        let within = |max_depth| {
            let options = Options {
                max_depth: Some(max_depth),
                ..on(target)
            };
            stats(bits, &options)
        };
        let refusal = within(1).unwrap_err().to_string();
        let named = refusal.split(' ').rev().nth(2).unwrap();
        let least: u32 = named.parse().unwrap();
        assert!(within(least - 1).is_err(), "{target}");
        let (small, shallow) = (stats(bits, &on(target))?, within(least)?);
        assert!(shallow.depth <= least && least < small.depth, "{target}");
        assert!(within(small.depth)?.luts <= small.luts, "{target}");
        assert!(stats(bits, &fast(target))?.depth < small.depth, "{target}");
    }
    Ok(())
}

#[test]
fn stages_share_the_levels() -> Result<()> {
    for target in targets() {
        let whole = stats(16, &on(target))?;
        let options = Options {
            stages: 4,
            ..on(target)
        };
        let cut = stats(16, &options)?;
        assert_eq!((cut.luts, cut.latency), (whole.luts, 4));
        assert!(cut.depth <= whole.depth.div_ceil(4) + 1, "{target}");
    }
    Ok(())
}

#[test]
fn an_xc7_subtraction_leaves_yosys_no_inverter_to_add() -> Result<()> {
    let formula = Formula::parse("x = a - b; y = b - 4*c", 20, Signs::Signed, &[])?;
    let options = Options {
        max_depth: Some(1),
        ..on(Target::Xc7)
    };
    let netlist = crate::generate_formula(&formula, &options)?.netlist;
    let starts = std::cell::Cell::new(0);
    let fault = broken_rule(&netlist, |wires, cell| {
        let is_start = cell.inputs.len() == 10 && cell.inputs[1] == crate::netlist::Net::TRUE;
        starts.set(starts.get() + usize::from(is_start));
        let lowest_sum = cell.outputs().nth(4).filter(|_| is_start);
        let is_unread = |sum| (wires.goes_only_to(sum, &[]), "the lowest sum is read");
        lowest_sum.map(is_unread).into_iter().collect()
    });
    assert_eq!((fault, starts.get()), (None, 2));
    Ok(())
}
