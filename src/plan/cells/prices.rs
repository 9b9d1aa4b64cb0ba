//! What rows and blocks cost in one library.

use super::style::{CellStyle, Polarity, Sums};
use crate::Result;
use crate::arithmetic::reduce::{Adders, Pairs};
use crate::arithmetic::{Costs, InRows, RowKind, Rows};
use crate::netlist::PortTimes;
use crate::plan::build::{Built, Plan};
use crate::plan::construction::Construction;
use crate::plan::parallel;
use crate::spec::{Signs, Spec};
use crate::targets::cells::{AdderOrder, Blocks, FewestAdders, Mapper, Mapping, RowForm, Tradeoff};

struct PriceParams {
    /// Rows are priced by what these two widths of multiplicand add to a design...
    widths: [usize; 2],
    /// ...with a multiplier of this width, which is enough rows for their ends to count little.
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
        let probes = prices.costs.rows.iter().map(|&rows| (rows, RowForm::AndOr));
        let probes: Vec<_> = probes
            .chain([(Rows::Recoded, RowForm::AndOrInvert)])
            .collect();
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

    /// A plan of plain rows for a small product.
    pub fn probe(&self, spec: Spec, rows: Rows) -> Plan {
        Plan::probe(
            spec,
            &self.costs,
            Construction::Rows(InRows { rows, swap: false }),
        )
    }

    /// The area of one more bit in a row, without summing it.
    fn row_bit(&self, rows: Rows, form: RowForm) -> Result<f64> {
        let sums = Sums::Fewest(form, AdderOrder::ByGates);
        let style = CellStyle::new(sums, Tradeoff::AREA, PARAMS.passes);
        let area = |width| -> Result<f64> {
            let spec = Spec::mul(width, PARAMS.multiplier)?.with_signs(Signs::Signed)?;
            Ok(self.map(&self.probe(spec, rows), &style)?.1.quality.area)
        };
        let [narrow, wide] = PARAMS.widths;
        let column = (area(wide)? - area(narrow)?) / (wide - narrow) as f64;
        let count = (PARAMS.multiplier / if rows == Rows::And { 1 } else { 2 }) as f64;
        let setup = self.costs.ripple_bit * f64::from(rows == Rows::Odd);
        Ok(((column - setup - (count - 1.0) * self.costs.heap_bit) / count).max(0.0))
    }

    pub fn fewest_adders(&self, form: RowForm, order: AdderOrder) -> FewestAdders {
        FewestAdders::new(self.blocks.half_adder / self.costs.heap_bit, form, order)
    }

    /// Builds a plan and maps it, without registers.
    pub fn map(&self, plan: &Plan, style: &CellStyle) -> Result<(Built, Mapping<'a>)> {
        let built = match style.sums {
            Sums::Adders => plan.build(&mut Adders),
            Sums::Pairs => plan.build(&mut Pairs),
            Sums::Fewest(form, order) => plan.build(&mut self.fewest_adders(form, order)),
            Sums::Timed(mut timed) => plan.build(&mut timed),
        };
        let inverts = style.polarity == Polarity::Inverted;

        let mapping = self.mapper.map(
            (&built.logic, &built.trace),
            inverts,
            &PortTimes::default(),
            style.tradeoff,
            style.passes,
        )?;
        Ok((built, mapping))
    }
}
