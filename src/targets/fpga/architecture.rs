//! The facts about a family of FPGAs, and what a product costs in it.

use super::dsp::DspBlock;
use super::primitive::Models;
use crate::arithmetic::{Costs, RowKind, Rows};
use crate::netlist::CellKind;

#[cfg(test)]
use super::placement::Rules;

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

/// All that a family states as plain data.
pub(crate) struct Architecture {
    /// Its name after `--target`.
    pub name: &'static str,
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
    /// What each primitive computes. The proof trusts these models.
    pub(super) models: Models,
    /// The primitives for a plain register, for one with an enable, and for one with a reset too.
    pub(super) flip_flops: Option<[&'static str; 3]>,
    /// What a primitive takes of the device. This must know those that Yosys writes, too.
    pub(super) resource: fn(&str) -> Option<Resource>,
    pub(super) yosys: Option<&'static YosysFlow>,
    #[cfg(test)]
    pub(super) rules: Rules,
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

impl RowLuts {
    /// A bit of a Booth row reads five signals, and so takes two LUTs of four inputs.
    pub const OF_FOUR_INPUTS: Self = Self {
        radix_4_bit: 1.0,
        booth_bit: 2.0,
        ends: 1.5,
    };
}

impl Architecture {
    /// The planner's costs in LUTs.
    pub fn costs(&self) -> Costs {
        let (luts, ends) = (&self.row_luts, self.row_luts.ends);
        let and_bit = f64::from(self.free_rows == FreeRows::None);
        Costs {
            heap_bit: 1.0,
            column: LUTS_A_COLUMN,
            rows: self.rows.to_vec(),
            row: vec![
                (RowKind::And, and_bit, ends),
                (RowKind::Sign, luts.radix_4_bit, ends),
                (RowKind::OneOrThree, luts.radix_4_bit, ends),
                (RowKind::Odd, luts.radix_4_bit, ends),
                (RowKind::Recoded, luts.radix_4_bit, ends),
                (RowKind::Booth, luts.booth_bit, ends),
            ],
            ripple_bit: LUTS_A_RIPPLE_BIT,
            levels: u32::MAX,
            lut_inputs: Some(self.lut_inputs),
            stored: None,
        }
    }
}

/// A part of a device that is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resource {
    Luts(usize),
    FlipFlop,
    Dsp,
}

/// How Yosys reads and synthesises a family.
#[derive(Debug)]
pub(crate) struct YosysFlow {
    /// Yosys's simulation models. Read them with `-defer`, or it spends minutes on memories, and
    /// with `-nooverwrite`, as some versions define a module twice.
    pub models: &'static str,
    /// Verilog models that some or all versions of Yosys lack. They take the place of its own.
    pub own_models: &'static str,
    /// The flags with which the models give their delays to `sta`.
    pub timing_defines: &'static str,
    /// A techmap from primitives that have no timing arcs to some that have. `sta` would drop the
    /// paths through the former without a word. Empty if there is none.
    pub timing_map: &'static str,
    /// The command that synthesises a module without pads.
    pub synthesis: &'static str,
    /// Its flag to keep multiplications in logic. A version that infers no blocks may lack it.
    pub without_dsp: &'static str,
    /// Its flag to put them in multiplier blocks.
    pub with_dsp: &'static str,
    /// Further flags: none, and then those that often give a smaller or faster design.
    pub variants: &'static [&'static str],
}
