//! Simulates what a splice removes against what it adds, cycle by cycle.
//!
//! Yosys's `eval` gives the values of the removed cells. Nothing here knows a sum, a width or a
//! sign: it sees the edit, and the netlist of the new module.

use rustc_hash::FxHashMap;

use super::cutout::Cutout;
use super::nets::ModuleNets;
use super::parse;
use super::rtlil::{RtlBit, constant_text};
use super::splice::Splice;
use crate::Result;
use crate::harness::{Scratch, yosys};
use crate::netlist::{CLOCK, Clocked, Netlist};
use crate::spec::Vectors;

/// A wrong wire shows on half of all vectors, and a wrong width or sign at the corners.
const CYCLES: usize = 500;
/// An enable that is 1 at random must fill the pipeline and then go on.
const CYCLES_PER_STAGE: usize = 8;

/// The value of each net. One that is missing is undefined.
type Levels = FxHashMap<RtlBit, bool>;

/// The number of vectors on which both sides agree, or how they differ.
pub(super) fn simulate(
    scratch: &Scratch,
    nets: &ModuleNets,
    splice: &Splice,
    netlist: &Netlist,
    stages: u32,
) -> Result<Result<usize, String>> {
    let cutout = Cutout::new(nets, &splice.removed_cells);
    let registers = RemovedRegister::all(nets, splice);
    let instance_clock = splice.cells.last().map_or(&[][..], |cell| cell.pin(CLOCK));
    if registers
        .iter()
        .any(|register| register.rising_clock != instance_clock)
    {
        return Ok(Err(
            "a register has another clock than the pipeline".to_owned()
        ));
    }
    let stimuli = stimuli(
        &cutout,
        &registers,
        CYCLES + CYCLES_PER_STAGE * stages as usize,
    );
    let responses = evaluate(scratch, &cutout, &stimuli)?;
    let observed = observed(nets, splice, &cutout, &registers);

    let (mut state, mut added) = (Levels::default(), Clocked::new(netlist));
    let mut compared = 0;
    for (stimulus, response) in stimuli.iter().zip(responses) {
        let mut before = stimulus.clone();
        before.extend(response.into_iter().chain(state.clone()));
        state = registers
            .iter()
            .filter_map(|register| register.next(&before))
            .collect();
        let Some(after) = step(splice, netlist, &mut added, stimulus) else {
            return Ok(Err(
                "the new module reads a net that the old cells did not".to_owned()
            ));
        };
        let differs = |net: &&RtlBit| {
            before
                .get(net)
                .is_some_and(|old| after.get(net) != Some(old))
        };
        if let Some(&net) = observed.iter().find(differs) {
            let name = nets
                .name(&[net])
                .unwrap_or("a bit of the result".to_owned());
            return Ok(Err(format!(
                "{name} differs from the original after {compared} vectors"
            )));
        }
        compared += usize::from(observed.iter().all(|net| before.contains_key(net)));
    }
    Ok(match compared {
        0 => Err("the original never had a defined result".to_owned()),
        _ => Ok(compared),
    })
}

/// One bit of a `$dff` or `$dffe`.
struct RemovedRegister {
    data: RtlBit,
    output: RtlBit,
    /// Empty for any other kind of register, which no pipeline then matches.
    rising_clock: Vec<RtlBit>,
    /// The net and the level at which it loads.
    enable: Option<(RtlBit, bool)>,
}

impl RemovedRegister {
    fn all(nets: &ModuleNets, splice: &Splice) -> Vec<Self> {
        let pins = splice.removed_registers.iter();
        pins.map(|pin| {
            let cell = nets.cell(pin.cell);
            let is_plain =
                matches!(&*cell.kind, "$dff" | "$dffe") && cell.parameters.is_set("CLK_POLARITY");
            let level = cell.parameters.is_set("EN_POLARITY");
            Self {
                data: nets.net(cell.pin("D")[pin.position]),
                output: nets.net(cell.pin("Q")[pin.position]),
                rising_clock: nets.of(if is_plain { cell.pin("CLK") } else { &[] }),
                enable: cell.pin("EN").first().map(|&bit| (nets.net(bit), level)),
            }
        })
        .collect()
    }

    fn next(&self, levels: &Levels) -> Option<(RtlBit, bool)> {
        let loads = (self.enable).is_none_or(|(net, level)| levels.get(&net) == Some(&level));
        let source = if loads { self.data } else { self.output };
        Some((self.output, *levels.get(&source)?))
    }
}

/// The nets that lose their driver, and that something still reads.
fn observed(
    nets: &ModuleNets,
    splice: &Splice,
    cutout: &Cutout,
    registers: &[RemovedRegister],
) -> Vec<RtlBit> {
    let is_read = |&net: &RtlBit| {
        let mut readers = nets.readers(net).iter();
        nets.is_visible(net) || readers.any(|reader| !splice.removed_registers.contains(reader))
    };
    let driven = cutout
        .outputs
        .iter()
        .copied()
        .chain(registers.iter().map(|r| r.output));
    driven.filter(is_read).collect()
}

/// Corner and random values for all that the removed cells read.
fn stimuli(cutout: &Cutout, registers: &[RemovedRegister], cycles: usize) -> Vec<Levels> {
    let mut rng = fastrand::Rng::with_seed(0);
    let widths = cutout.inputs.iter().map(Vec::len).collect();
    // Few inputs are soon exhausted, and come round again.
    let vectors = Vectors::of_widths(widths, cycles as u64, 0)
        .cycle()
        .take(cycles);
    let stimulus = |vector: Vec<num_bigint::BigUint>| {
        let enables = registers.iter().filter_map(|register| register.enable);
        let mut levels: Levels = enables.map(|(net, _)| (net, rng.bool())).collect();
        levels.extend([(RtlBit::ZERO, false), (RtlBit::ONE, true)]);
        for (word, value) in cutout.inputs.iter().zip(vector) {
            levels.extend(
                word.iter()
                    .zip(0..)
                    .map(|(&net, bit)| (net, value.bit(bit))),
            );
        }
        levels
    };
    vectors.map(stimulus).collect()
}

/// The outputs of the removed cells under each stimulus, by Yosys.
fn evaluate(scratch: &Scratch, cutout: &Cutout, stimuli: &[Levels]) -> Result<Vec<Levels>> {
    scratch.write("removed.il", cutout.module.to_string().as_bytes())?;
    let inputs = cutout.inputs.concat();
    let mut script = "read_rtlil removed.il\n".to_owned();
    for levels in stimuli {
        let digit = |net| {
            if levels[net] {
                RtlBit::ONE
            } else {
                RtlBit::ZERO
            }
        };
        let value = constant_text(&inputs.iter().map(digit).collect::<Vec<_>>());
        script += &format!("eval -set a {} -show p\n", value.replace('\'', "'b"));
    }
    let run = yosys::run(scratch, "eval", &[&script])?.succeeded()?;
    let response = |line: &str| {
        let (_, value) = line.strip_prefix("Eval result: ")?.rsplit_once(" = ")?;
        let bits = parse::constant(value.trim_end_matches('.'))?;
        let is_defined = |bit: &RtlBit| [RtlBit::ZERO, RtlBit::ONE].contains(bit);
        let is_whole = bits.len() == cutout.outputs.len() && bits.iter().all(is_defined);
        let levels = bits.into_iter().map(|bit| bit == RtlBit::ONE);
        is_whole.then(|| cutout.outputs.iter().copied().zip(levels).collect())
    };
    let responses: Vec<_> = run.log.lines().filter_map(response).collect();
    match responses.len() == stimuli.len() {
        true => Ok(responses),
        false => Err(run.failure("did not evaluate the cells that are replaced")),
    }
}

/// One cycle of the added cells and connections, unless they read an undefined net.
fn step(
    splice: &Splice,
    netlist: &Netlist,
    added: &mut Clocked,
    stimulus: &Levels,
) -> Option<Levels> {
    let mut levels = stimulus.clone();
    let (instance, inverters) = splice.cells.split_last()?;
    for inverter in inverters {
        levels.insert(inverter.pin("Y")[0], !*levels.get(&inverter.pin("A")[0])?);
    }
    let bits = |ports: &[crate::netlist::Port<_>]| -> Option<Vec<RtlBit>> {
        let pins = ports
            .iter()
            .map(|port| Some(instance.pin(&port.name)).filter(|pin| pin.len() == port.bits.len()));
        Some(pins.collect::<Option<Vec<_>>>()?.concat())
    };
    let inputs = bits(netlist.inputs())?
        .into_iter()
        .map(|net| Some(u64::from(*levels.get(&net)?)));
    let outputs = added.step(&inputs.collect::<Option<Vec<_>>>()?);
    levels.extend(
        bits(netlist.outputs())?
            .into_iter()
            .zip(outputs.iter().map(|lanes| lanes & 1 == 1)),
    );
    for (net, driver) in &splice.connections {
        levels.insert(*net, *levels.get(driver)?);
    }
    Some(levels)
}
