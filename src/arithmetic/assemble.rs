//! Builds a whole design: its ports, and a heap for each addition of its dataflow.

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::builder::{Builder, Multiply, Offset, Product};
use super::dataflow::{Addition, Dataflow};
use super::dot_diagram::DotDiagram;
use super::finish::Finishing;
use super::heap::{Heap, Purpose};
use super::word::Word;
use crate::netlist::Signal;
use crate::spec::{Formula, Range, Sign};

/// Builds `formula` by one of its dataflows. `multiply` gets all products of an addition at once.
/// Returns the heap of each result.
pub(crate) fn assemble(
    builder: &mut Builder,
    formula: &Formula,
    dataflow: &Dataflow,
    multiply: Multiply,
) -> Vec<DotDiagram> {
    let (mut heaps, mut divided) = (Vec::new(), FxHashMap::default());
    let mut words = variables(builder, formula);
    for (addition, outline) in dataflow.inner.iter().zip(&dataflow.outlines[words.len()..]) {
        if let Some((division, part)) = &addition.divided {
            let divider = dataflow
                .dividers
                .iter()
                .find(|own| own.division == *division);
            let dividend = &words[addition.addends[0].value];
            let results = divided.entry(division).or_insert_with(|| {
                divider.map(|own| own.build(builder, formula.graph(), dividend))
            });
            let word = results.iter().flatten().find(|own| own.0 == *part);
            words.extend(word.map(|own| own.1.clone()));
            continue;
        }
        let offset = if outline.is_plain {
            Offset::NONE
        } else {
            Offset::ANY
        };
        let mut sum = builder.open(outline.range.clone(), offset, outline.room);
        if outline.is_plain {
            sum.heap.purpose = builder.factors;
        }
        add(builder, &mut sum.heap, addition, &words, multiply);
        let mut word = builder.close(sum);
        if word.bits.len() < outline.range.bits(word.signed) {
            // Only its low bits are needed, and those may have any value.
            word.range = Range::of_bits(word.bits.len(), word.signed);
        }
        words.push(word);
    }
    let results = Finishing::all(formula).zip(formula.outputs());
    for ((finishing, port), (addition, columns)) in results.zip(&dataflow.results) {
        let mut heap = builder.heap(*columns);
        heap.purpose = Purpose::Result;
        let rounds_first = builder.words_first && !finishing.omits_bits();
        if rounds_first {
            finishing.round(builder, &mut heap);
        }
        add(builder, &mut heap, addition, &words, multiply);
        if !rounds_first {
            finishing.round(builder, &mut heap);
        }
        heaps.push(DotDiagram::of(&heap));
        let bits = builder.reduce(heap);
        let signed = finishing.range.low.is_negative();
        let sum = builder.name(bits, signed, BigInt::ZERO, finishing.range.clone(), 1);
        if dataflow.results.len() > 1 || !finishing.is_plain() {
            builder.trace.result();
        }
        let bits = finishing.port_bits(builder, &sum);
        builder.logic.output(&port.name, &bits);
    }
    heaps
}

/// A word for each variable. One whose sign is chosen at run time is signed, and a bit wider.
fn variables(builder: &mut Builder, formula: &Formula) -> Vec<Word> {
    let inputs = formula.inputs().iter();
    let ports: Vec<_> = inputs
        .map(|bus| builder.logic.input(&bus.name, bus.width))
        .collect();
    for (&bit, &time) in ports.iter().flatten().zip(&builder.arrivals) {
        builder.logic.set_arrival(bit, time);
    }
    let mut words = Vec::new();
    for variable in formula.variables() {
        let mut word = Word {
            id: builder.trace.next_word(),
            bits: ports[variable.port][variable.bits.clone()].to_vec(),
            signed: variable.sign != Sign::Unsigned,
            offset: BigInt::ZERO,
            range: variable.range(),
        };
        if let Sign::ChosenBy(choosers) = &variable.sign {
            let either = |any, &port: &usize| builder.logic.or(any, ports[port][0]);
            let is_signed = choosers.iter().fold(Signal::FALSE, either);
            let sign = builder.logic.and(is_signed, word.bit(word.bits.len()));
            word.bits.push(sign);
            builder.trace.sign(&word, sign);
        }
        words.push(word);
    }
    words
}

fn add(builder: &mut Builder, heap: &mut Heap, sum: &Addition, words: &[Word], multiply: Multiply) {
    let mut products = Vec::new();
    for addend in &sum.addends {
        products.extend(addend.times.map(|times| Product {
            a: &words[addend.value],
            b: (times != addend.value).then(|| &words[times]),
            weight: addend.weight,
        }));
    }
    let (before, after): (&[_], &[_]) = match builder.words_first {
        true => (&[], &products),
        false => (&products, &[]),
    };
    multiply(builder, heap, before);
    for addend in sum.addends.iter().filter(|addend| addend.times.is_none()) {
        builder.add(heap, addend.weight, &words[addend.value]);
    }
    builder.add_constant(heap, &sum.constant);
    multiply(builder, heap, after);
}
