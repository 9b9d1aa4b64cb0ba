//! The logic cells of an iCE40 design, as nextpnr packs them. Each holds a LUT, the flip-flop that
//! alone reads it, and a carry that shares its pins.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::targets::fpga::family::{Connected, TIED};

/// nextpnr adds a cell for each of the constants 0 and 1.
const CONSTANT_CELLS: usize = 2;

pub(super) fn logic_cells(cells: &[Connected], outputs: &[usize]) -> usize {
    let (mut drivers, mut readers) = (FxHashMap::default(), FxHashMap::<_, Vec<&str>>::default());
    for cell in cells {
        drivers.extend(cell.output.map(|net| (net, cell.module)));
        cell.inputs
            .iter()
            .for_each(|&(pin, net)| readers.entry(net).or_default().push(pin));
    }
    outputs
        .iter()
        .for_each(|&net| readers.entry(net).or_default().push("port"));
    let readers = |net: usize| readers.get(&net).map_or(&[][..], Vec::as_slice);
    let is_from = |net: usize, module| drivers.get(&net) == Some(&module);
    let of_kind = |start| {
        cells
            .iter()
            .filter(move |cell| cell.module.starts_with(start))
    };

    let has_own_lut = |data| is_from(data, "SB_LUT4") && readers(data).len() == 1;
    let lone_flip_flops = of_kind("SB_DFF").filter(|cell| !has_own_lut(cell.net("D")));
    let mut count = of_kind("SB_LUT4").count() + lone_flip_flops.count() + CONSTANT_CELLS;
    let luts = of_kind("SB_LUT4").into_group_map_by(|lut| [lut.net("I1"), lut.net("I2")]);
    let mut packed = FxHashSet::default();
    for carry in of_kind("SB_CARRY") {
        let carry_in = carry.net("CI");
        let mut beside = luts
            .get(&[carry.net("I0"), carry.net("I1")])
            .into_iter()
            .flatten();
        let lut = match carry_in {
            TIED => beside.exactly_one().ok(),
            _ => beside.find(|lut| lut.net("I3") == carry_in),
        };
        count += usize::from(!lut.is_some_and(|lut| packed.insert(lut.output)));
        // A carry enters or leaves a chain through a cell of its own, unless only the next cell reads it.
        count += usize::from(carry_in != TIED && !is_from(carry_in, "SB_CARRY"));
        let pins = carry.output.map_or(&[][..], readers);
        count += usize::from(!matches!(
            pins,
            [] | ["CI" | "I3"] | ["CI", "I3"] | ["I3", "CI"]
        ));
    }
    count
}
