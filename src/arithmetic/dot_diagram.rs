//! What a heap held before it was summed, for a picture.

use num_bigint::BigInt;

use super::{Heap, Item};

/// Beyond these, dots would be too small to see.
const MOST_COLUMNS: usize = 280;
const MOST_HEIGHT: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct DotDiagram {
    /// The bits of each column, with a pair as two.
    pub heights: Vec<usize>,
    /// The items of each column, unless there are too many.
    pub items: Option<Vec<Vec<Item>>>,
    pub constant: BigInt,
}

impl DotDiagram {
    pub(super) fn of(heap: &Heap) -> Self {
        let columns = || (0..heap.width()).map(|column| heap.items(column));
        let height = |items: &[Item]| items.iter().map(|item| item.count()).sum();
        let heights: Vec<usize> = columns().map(height).collect();
        let is_small = heights.len() <= MOST_COLUMNS && heights.iter().all(|&x| x <= MOST_HEIGHT);
        Self {
            items: is_small.then(|| columns().map(<[Item]>::to_vec).collect()),
            constant: heap.constant(),
            heights,
        }
    }
}
