//! A family's logic as the sums and the LUT mapper see it, and what a product costs in it.

use super::dsp::DspBlock;
use crate::arithmetic::Costs;
use crate::arithmetic::{RowKind, Rows};
use crate::netlist::CellKind;

/// The LUTs that a column of a sum costs beyond its bits, for the ends of chains.
const LUTS_A_COLUMN: f64 = 0.3;
/// The LUTs of one bit of a ripple that is no chain: one for the sum and one for the carry.
const LUTS_A_RIPPLE_BIT: f64 = 2.0;

/// How a logic cell adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CarryLogic {
    /// A carry cell beside the LUT reads the addends as they are. The LUT makes the sum.
    BesideLut,
    /// The LUT makes the XOR of the addends, and the carry logic behind it makes the sum.
    BehindLut,
    /// There is none. A chain's LUT recovers its carry from the sum bit below it.
    None,
}

/// Which rows a chain adds at no cost beyond its own LUTs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FreeRows {
    /// The chain reads only nets, so each bit of a row takes a LUT of its own.
    None,
    /// Those whose bits are all ANDs with one signal.
    Gated,
    /// Those whose bits each leave one pin of a LUT for the other addend.
    WithinLut,
}

pub(crate) struct Architecture {
    pub lut_inputs: usize,
    /// The cell for a table of so many inputs. It may have more pins, which are tied to 0.
    pub lut: fn(usize, u64) -> CellKind,
    /// Whether a chain's LUT has a second output, for the addend that the carry logic reads.
    pub has_double_luts: bool,
    pub carry: CarryLogic,
    /// The columns through which a carry ripples in the time that it takes to enter another chain.
    pub columns_a_level: u32,
    pub free_rows: FreeRows,
    /// The rows that are worth building, the likeliest to be smallest first.
    pub rows: &'static [Rows],
    pub row_luts: RowLuts,
    pub dsp: Option<&'static DspBlock>,
}

/// The LUTs that a row takes beyond those of the chain that adds it.
#[derive(Debug)]
pub(crate) struct RowLuts {
    /// For each bit of a radix-4 row other than Booth's.
    pub radix_4_bit: f64,
    pub booth_bit: f64,
    /// For the ends of any row.
    pub ends: f64,
}

impl Architecture {
    /// The planner's costs in LUTs.
    pub fn costs(&self) -> Costs {
        let RowLuts {
            radix_4_bit,
            booth_bit,
            ends,
        } = self.row_luts;
        Costs {
            heap_bit: 1.0,
            column: LUTS_A_COLUMN,
            rows: self.rows.to_vec(),
            row: vec![
                (
                    RowKind::And,
                    f64::from(self.free_rows == FreeRows::None),
                    ends,
                ),
                (RowKind::Sign, radix_4_bit, ends),
                (RowKind::OneOrThree, radix_4_bit, ends),
                (RowKind::Odd, radix_4_bit, ends),
                (RowKind::Recoded, radix_4_bit, ends),
                (RowKind::Booth, booth_bit, ends),
            ],
            ripple_bit: LUTS_A_RIPPLE_BIT,
            levels: u32::MAX,
            stored: None,
        }
    }
}
