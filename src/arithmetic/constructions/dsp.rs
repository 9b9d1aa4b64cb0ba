//! A product in one of an FPGA's multiplier blocks.
//!
//! A block with an adder computes `a * b + c`. It takes `c` out of the heap, a bit from each of its
//! columns, so those bits are summed for nothing.

use num_bigint::BigInt;

use crate::arithmetic::word::extended_bit;
use crate::arithmetic::{
    Builder, Construct, Costs, Dsp, Heap, Multiply, Price, Problem, Product, Shape, Weight,
};
use crate::netlist::Signal;
use crate::spec::Range;

/// The first products of a batch, each in one multiplier block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct InBlocks {
    pub blocks: usize,
    /// Whether `a` and `b` change places first.
    pub swap: bool,
}

impl Construct for InBlocks {
    fn name(&self) -> String {
        match self.blocks {
            1 => "a multiplier block".to_owned(),
            blocks => format!("{blocks} multiplier blocks"),
        }
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply) {
        let (in_blocks, rest) = batch.split_at(self.blocks);
        for product in in_blocks {
            add(builder, heap, product.swapped_if(self.swap));
        }
        multiply(builder, heap, rest);
    }

    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let [a, b] = problem.shapes();
        let left = problem.count.saturating_sub(self.blocks);
        Price {
            own: (self.blocks * (a.bits + b.bits).min(problem.room)) as f64 * costs.heap_bit,
            parts: Vec::from_iter((left > 0).then(|| problem.times(left))),
        }
    }
}

/// Adds a product that the reducer's block holds.
fn add(builder: &mut Builder, heap: &mut Heap, product: Product) {
    let [a, b] = builder.begin_product(product, [&[], &[]]);
    let factors = [&a[0], b.first().unwrap_or(&a[0])];
    let blocks = builder.reducer.dsps().and_then(|x| Some((x.shape()?, x)));
    let (shape, blocks) = blocks.expect("only a target with blocks plans one");
    let weight = product.weight;

    let mut addend = Addend {
        bits: Vec::new(),
        signed: false,
        total: factors[0].range.times(&factors[1].range),
    };
    if shape.has_adder {
        let may_add = |bit| blocks.may_add(&builder.logic, bit);
        addend.take(heap, weight, shape.width, may_add);
        addend.take_constant(heap, weight, shape.width);
    }
    let Shape { bits, signed, .. } = Shape::holding(&addend.total);
    let width = bits.min(heap.room(weight));
    let outputs: Vec<_> = (0..width).map(|_| builder.logic.source()).collect();
    builder.trace.dsp(weight, factors, (&outputs, signed));
    heap.put_number(&outputs, signed, weight);

    let [a, b] = [0, 1].map(|i| (0..shape.factors[i]).map(|j| factors[i].bit(j)).collect());
    let addend_pins = if shape.has_adder { shape.width } else { 0 };
    let c = (0..addend_pins).map(|j| extended_bit(&addend.bits, addend.signed, j));
    let dsp = Dsp {
        operands: [a, b, c.collect()],
        signed: factors.map(|factor| factor.signed || shape.is_signed_only),
        outputs,
    };
    blocks.place(&mut builder.logic, dsp);
    builder.end_product();
}

/// The number at a block's adder.
struct Addend {
    bits: Vec<Signal>,
    signed: bool,
    /// The values of the product and these bits together.
    total: Range,
}

impl Addend {
    /// Takes the heap's constant, if no bit was taken and the total fits `width` bits.
    fn take_constant(&mut self, heap: &mut Heap, weight: Weight, width: usize) {
        let (room, mut constant) = (heap.room(weight), heap.constant() >> weight.shift);
        let is_negative = constant.bits() as usize == room;
        constant -= BigInt::from(is_negative) << room;
        let total = self.total.plus(&Range::point(constant.clone()));
        // A negative constant is taken only if the block spans the whole sum. In a wider sum it
        // probably comes from the sign bits of other terms.
        let fits = match is_negative {
            true => weight.shift == 0 && room <= width,
            false => Shape::holding(&total).bits.min(room) <= width,
        };
        let is_free = self.bits.iter().all(|&bit| bit == Signal::FALSE);
        if is_free && fits && (constant.bits() as usize) < width && !weight.negative {
            let bits = (0..width as u64).map(|index| constant.bit(index).into());
            (self.bits, self.total) = (bits.collect(), total);
            heap.put_constant(&-(constant << weight.shift));
        }
    }

    /// Takes bits that need no LUT, from the lowest column up, while the total fits `width` bits.
    ///
    /// Within the product's columns a missing bit is a 0. Above them, the first gap ends the addend.
    fn take(
        &mut self,
        heap: &mut Heap,
        weight: Weight,
        width: usize,
        may_add: impl Fn(Signal) -> bool,
    ) {
        let (room, product_bits) = (heap.room(weight), Shape::holding(&self.total).bits);
        let find = |heap: &Heap, index: usize, inverted: bool| {
            let items = heap.items(weight.shift + index).iter().rev();
            let mut bits = items.filter_map(|item| Some(item.bit()? ^ weight.negative ^ inverted));
            bits.find(|&bit| may_add(bit))
        };
        for index in 0..room.min(width) {
            // The heap holds the top bit of a signed number as its complement.
            let is_within_number = self.bits.last().is_some_and(|&bit| bit != Signal::FALSE);
            let is_last = index + 1 == room || find(heap, index + 1, false).is_none();
            let sign = find(heap, index, true).filter(|_| is_within_number && is_last);
            let (bit, is_sign) = match (find(heap, index, false), sign) {
                (Some(bit), _) => (bit, false),
                (None, Some(sign)) => (sign, true),
                (None, None) if index < product_bits => {
                    self.bits.push(Signal::FALSE);
                    continue;
                }
                (None, None) => return,
            };
            let worth = Weight::at(index).negated_if(is_sign);
            let total = self.total.plus(&worth.scale(&Range::of_bits(1, false)));
            let overflows = Shape::holding(&total).bits > width || index + 1 == width && !is_sign;
            if overflows && room > width {
                return;
            }
            heap.withdraw(bit, weight.up(index).negated_if(is_sign));
            self.bits.push(bit);
            (self.signed, self.total) = (is_sign, total);
            if is_sign {
                return;
            }
        }
    }
}
