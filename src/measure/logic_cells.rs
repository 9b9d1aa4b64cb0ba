//! The logic cells of an iCE40 design, as nextpnr packs them. Each holds a LUT, the flip-flop that
//! alone reads it, and a carry that shares its pins.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::mapped::{CONSTANT, MappedCell, MappedDesign};

/// nextpnr adds a cell for each of the constants 0 and 1.
const CONSTANT_CELLS: usize = 2;

impl MappedDesign {
    pub(super) fn logic_cells(&self) -> usize {
        let (readers, is_output, drivers) = (self.readers(), self.is_output(), self.drivers());
        let of_kind = |start: &'static str| {
            self.cells
                .iter()
                .filter(move |cell| cell.kind.starts_with(start))
        };
        let net = |cell: &MappedCell, pin| cell.net(pin).unwrap_or(CONSTANT);
        let is_from =
            |net: usize, kind| drivers[net].is_some_and(|index| self.cells[index].kind == kind);
        let has_own_lut =
            |data: usize| is_from(data, "SB_LUT4") && readers[data].len() == 1 && !is_output[data];
        let lone_flip_flops = of_kind("SB_DFF")
            .filter(|cell| !has_own_lut(net(cell, "D")))
            .count();

        let luts = of_kind("SB_LUT4").into_group_map_by(|lut| [net(lut, "I1"), net(lut, "I2")]);
        let (mut count, mut packed) = (
            of_kind("SB_LUT4").count() + lone_flip_flops + CONSTANT_CELLS,
            FxHashSet::default(),
        );
        for carry in of_kind("SB_CARRY") {
            let (carry_in, carry_out) = (net(carry, "CI"), net(carry, "CO"));
            let beside = luts
                .get(&[net(carry, "I0"), net(carry, "I1")])
                .map_or(&[][..], Vec::as_slice);
            let lut = match carry_in {
                CONSTANT => beside.iter().exactly_one().ok(),
                _ => beside.iter().find(|lut| net(lut, "I3") == carry_in),
            };
            count += usize::from(!lut.is_some_and(|lut| packed.insert(net(lut, "O"))));
            // A carry enters or leaves a chain through a cell of its own, unless only the next cell reads it.
            count += usize::from(carry_in != CONSTANT && !is_from(carry_in, "SB_CARRY"));
            let pins = readers[carry_out]
                .iter()
                .map(|reader| reader.1)
                .sorted()
                .collect_vec();
            count += usize::from(
                is_output[carry_out] || !matches!(pins[..], [] | ["CI"] | ["I3"] | ["CI", "I3"]),
            );
        }
        count
    }
}
