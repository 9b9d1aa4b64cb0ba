//! What rows and blocks cost in one library.

use super::style::CellStyle;
use crate::Result;
use crate::arithmetic::{Builder, Costs, RowKind, Rows};
use crate::netlist::PortTimes;
use crate::plan::construction::Construction;
use crate::plan::options::Method;
use crate::plan::parallel;
use crate::plan::planner::build::Derivation;
use crate::plan::planner::plans::Planner;
use crate::plan::sums::Sums;
use crate::spec::{Signs, Spec};
use crate::targets::cells::{AdderOrder, Blocks, Mapper, Mapping, RowForm, Tradeoff};

struct PriceParams {
    /// A row is priced by mapping multiplicands of these two widths, and comparing the areas.
    widths: [usize; 2],
    /// The width of the multiplier in those designs. It gives enough rows for their ends to count little.
    multiplier: usize,
    /// Rows are regular, so their cover settles in this many passes.
    passes: usize,
    /// A bit of the ripple that triples an operand, in half adders.
    ripple_bit: f64,
    /// A Booth row's carry and the decoding of its digit, in full adders.
    booth_ends: f64,
}

const PARAMS: PriceParams = PriceParams {
    widths: [9, 15],
    multiplier: 12,
    passes: 3,
    ripple_bit: 1.5,
    booth_ends: 2.25,
};

/// A logic and its cells, without registers.
pub(super) type Unstaged<'a> = (Derivation, Mapping<'a>);

pub(super) struct Prices<'a> {
    pub mapper: &'a Mapper,
    pub costs: Costs,
    pub blocks: Blocks,
    /// The forms of a recoded row, the cheaper first.
    pub row_forms: [RowForm; 2],
}

impl<'a> Prices<'a> {
    /// Takes the blocks from the library, and maps small designs to price the rows.
    pub fn measure(mapper: &'a Mapper) -> Result<Self> {
        let blocks = mapper.blocks();
        let heap_bit = blocks.full_adder.max(f64::MIN_POSITIVE);
        let costs = Costs {
            heap_bit,
            // Every other column needs a half adder.
            column: blocks.half_adder / 2.0,
            rows: vec![Rows::And, Rows::Booth, Rows::Odd, Rows::Recoded],
            row: Vec::new(),
            ripple_bit: blocks.half_adder * PARAMS.ripple_bit,
            stored: None,
            ..Costs::gates()
        };
        let mut prices = Self {
            mapper,
            costs,
            blocks,
            row_forms: [RowForm::AndOr, RowForm::AndOrInvert],
        };
        let plain = prices.costs.rows.iter().map(|&rows| (rows, RowForm::AndOr));
        let probes = Vec::from_iter(plain.chain([(Rows::Recoded, RowForm::AndOrInvert)]));
        let bits = parallel::map(&probes, |&(rows, form)| prices.row_bit(rows, form));
        let bits = bits.into_iter().collect::<Result<Vec<_>>>()?;
        let (and, booth, odd, recoded) = (bits[0], bits[1], bits[2], bits[3].min(bits[4]));
        if bits[4] < bits[3] {
            prices.row_forms.reverse();
        }
        let two_terms = booth / 2.0;
        // A row's ends are its carry and the decoding of its digit, less what its end bits save.
        prices.costs.row = vec![
            (RowKind::And, and, 0.0),
            (RowKind::Sign, two_terms, heap_bit + and),
            (RowKind::OneOrThree, odd - two_terms, 0.0),
            (RowKind::Odd, odd, heap_bit),
            (RowKind::Booth, booth, PARAMS.booth_ends * heap_bit),
            (RowKind::Recoded, recoded, heap_bit - and),
        ];
        Ok(prices)
    }

    /// Builds and maps a small product of plain rows.
    pub fn probe(&self, spec: Spec, rows: Rows, style: CellStyle) -> Result<Unstaged<'a>> {
        let planner = Planner::new(spec.into());
        let plans = planner.plans_of(0, &self.costs, Method::Auto);
        let plan = plans[0].with_top(Construction::rows(rows, false));
        let built = planner.build(&plan, Builder::new(&mut *style.sums.reducer(None)));
        self.map(built, &PortTimes::default(), style)
    }

    /// The area of one more bit in a row, without summing it.
    fn row_bit(&self, rows: Rows, form: RowForm) -> Result<f64> {
        let sums = Sums::Fewest(self.half_adder(), form, AdderOrder::ByGates);
        let style = CellStyle::new(sums, Tradeoff::AREA, PARAMS.passes);
        let area = |width| -> Result<f64> {
            let spec = Spec::mul(width, PARAMS.multiplier)?.with_signs(Signs::Signed)?;
            Ok(self.probe(spec, rows, style)?.1.quality.area)
        };
        let [narrow, wide] = PARAMS.widths;
        let column = (area(wide)? - area(narrow)?) / (wide - narrow) as f64;
        let count = (PARAMS.multiplier / if rows == Rows::And { 1 } else { 2 }) as f64;
        let setup = self.costs.ripple_bit * f64::from(rows == Rows::Odd);
        Ok(((column - setup - (count - 1.0) * self.costs.heap_bit) / count).max(0.0))
    }

    /// The area of a half adder, in full adders.
    pub fn half_adder(&self) -> f64 {
        self.blocks.half_adder / self.costs.heap_bit
    }

    pub fn map(
        &self,
        built: Derivation,
        times: &PortTimes,
        style: CellStyle,
    ) -> Result<Unstaged<'a>> {
        let (mapper, logic) = (self.mapper, (&built.logic, &built.trace));
        let mapping = mapper.map(logic, style.inverts, times, style.tradeoff, style.passes)?;
        Ok((built, mapping))
    }
}
