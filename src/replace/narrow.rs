//! Narrows arithmetic by what Yosys finds out about the registers around it.
//!
//! A wide register may hold an extended value, or feed only a narrow reader. Yosys's `wreduce` sees
//! that, but cuts the register up and loses its name. So it runs on a copy of the design, from
//! which only the pins of the arithmetic are taken.

use rustc_hash::FxHashMap;

use super::nets::ModuleNets;
use super::rtlil::{RtlBit, RtlCell, RtlDesign, RtlModule, plain};

/// Makes the copy. None of these moves a bit of a pin, or swaps two pins.
pub(super) const REDUCE: &str = "opt_dff -keepdc\nopt_clean\nwreduce\nopt_clean\nwreduce";

/// Gives each sum and product of `design` the pins that it has in the `reduced` copy.
pub(super) fn narrow(design: &mut RtlDesign, reduced: &RtlDesign) {
    let copies: FxHashMap<_, _> = reduced.modules.iter().map(|m| (&m.name, m)).collect();
    for module in &mut design.modules {
        let has_product = module.cells.iter().any(|cell| cell.kind == "$mul");
        if let Some(copy) = copies.get(&module.name).filter(|_| has_product) {
            narrow_module(module, &ModuleNets::new(copy));
        }
    }
}

fn narrow_module(module: &mut RtlModule, reduced: &ModuleNets) {
    let cells = reduced.module.cells.iter();
    let twins: FxHashMap<_, _> = cells.map(|cell| (&cell.name, cell)).collect();
    for cell in module.cells.iter_mut().filter(|cell| cell.is_arithmetic()) {
        let twin = twins
            .get(&cell.name)
            .filter(|twin| is_narrowing(twin, cell));
        let Some(twin) = twin else { continue };
        cell.parameters = twin.parameters.clone();
        for (pin, bits) in &mut cell.pins {
            let nets = reduced.of(twin.pin(plain(pin)));
            if plain(pin) != "Y" {
                *bits = like(bits, &nets);
            } else if nets.len() < bits.len() {
                // In simulation, an `x` would spoil the whole of any word that it joins.
                let dropped = bits.split_off(nets.len());
                let extension = extension(twin, bits, dropped.len());
                module.connections.push((dropped, extension));
            }
        }
    }
}

/// Yosys may also turn an addition into a subtraction, or an unsigned cell into a signed one, after
/// which it is unknown what stood above the result.
fn is_narrowing(twin: &RtlCell, cell: &RtlCell) -> bool {
    let is_signed = |cell: &RtlCell| cell.parameters.is_set("A_SIGNED");
    let fits = |(pin, bits): &(String, Vec<RtlBit>)| bits.len() <= cell.pin(plain(pin)).len();
    twin.kind == cell.kind
        && (is_signed(cell) || !is_signed(twin))
        && !twin.pin("Y").is_empty()
        && twin.pins.iter().all(fits)
}

/// The low `bits`, with the constants and the repeats that the `nets` of the copy have.
fn like(bits: &[RtlBit], nets: &[RtlBit]) -> Vec<RtlBit> {
    let mut firsts = FxHashMap::default();
    let narrowed = |(&bit, &net): (&RtlBit, &RtlBit)| match net {
        RtlBit::ZERO | RtlBit::ONE => net,
        RtlBit::Constant(_) => bit,
        RtlBit::Wire(..) => *firsts.entry(net).or_insert(bit),
    };
    bits.iter().zip(nets).map(narrowed).collect()
}

/// The bits above a narrowed result. Either nothing needs them, or they extend it as in `wreduce`.
fn extension(twin: &RtlCell, kept: &[RtlBit], count: usize) -> Vec<RtlBit> {
    let is_signed = twin.parameters.is_set("A_SIGNED") || twin.kind == "$sub";
    let sign = kept.last().copied().filter(|_| is_signed);
    vec![sign.unwrap_or(RtlBit::ZERO); count]
}
