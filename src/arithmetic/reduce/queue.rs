//! The items of one column, in the order in which they are ready.

use std::collections::VecDeque;

/// Items in order of arrival time, and among equals in order of insertion.
///
/// A column's own items are sorted once. The sums that return to it come nearly in order, so in a
/// list of their own they go in near the end, and a tall column takes no quadratic time. A
/// `BinaryHeap` would not do, as the blocks look at the five earliest items and remove others.
#[derive(Clone, Debug)]
pub(super) struct Queue<T> {
    /// The first items, and those that were pushed later. Each has the earliest first.
    lists: [VecDeque<(u32, T)>; 2],
}

impl<T: Copy> Queue<T> {
    pub fn new(mut items: Vec<(u32, T)>) -> Self {
        items.sort_by_key(|&(time, _)| time);
        let lists = [items.into(), VecDeque::new()];
        Self { lists }
    }

    pub fn len(&self) -> usize {
        self.lists[0].len() + self.lists[1].len()
    }

    pub fn push(&mut self, time: u32, item: T) {
        let place = self.lists[1].partition_point(|&(other, _)| other <= time);
        self.lists[1].insert(place, (time, item));
    }

    /// Takes the earliest item.
    pub fn pop(&mut self) -> Option<T> {
        let list = self.earlier([0, 0]);
        self.lists[list].pop_front().map(|(_, item)| item)
    }

    /// The time of the item that has `rank` earlier ones before it.
    pub fn time(&self, rank: usize) -> Option<u32> {
        let mut places = [0, 0];
        (0..rank).for_each(|_| places[self.earlier(places)] += 1);
        let list = self.earlier(places);
        self.lists[list].get(places[list]).map(|&(time, _)| time)
    }

    /// Takes out an item that `matches`.
    pub fn remove(&mut self, matches: impl Fn(T) -> bool) -> Option<T> {
        self.lists.iter_mut().find_map(|list| {
            let place = list.iter().position(|&(_, item)| matches(item))?;
            list.remove(place).map(|(_, item)| item)
        })
    }

    /// Which list has the earlier item at its place.
    fn earlier(&self, places: [usize; 2]) -> usize {
        match (self.lists[0].get(places[0]), self.lists[1].get(places[1])) {
            (Some(first), Some(pushed)) => usize::from(pushed.0 < first.0),
            (first, _) => usize::from(first.is_none()),
        }
    }
}
