//! How many columns a node of a prefix adder can span by a given time.
//!
//! A node is `G = Gh | Ph & Gl` and `P = Ph & Pl`. The high `G` passes one gate and the others two,
//! so the quickest trees are lopsided, and spans grow as the Fibonacci numbers.

/// A column's table begins at most this many gates before the latest signal up to that column.
/// Spans grow exponentially with time, so that is enough for any width.
const HORIZON: u32 = 40;

/// The lowest column that `G` and `P` can reach down to, for each high column and time.
pub(super) struct Reach {
    gate: u32,
    /// For each column, the first time that is tabled, and the reaches from then on.
    columns: Vec<(u32, Vec<[u32; 2]>)>,
}

impl Reach {
    /// For columns whose `G` and `P` come at these times, where a gate takes `gate`.
    pub fn new(times: &[[u32; 2]], gate: u32) -> Self {
        let columns = Vec::new();
        let mut reach = Self { gate, columns };
        let mut latest = 0;
        for (high, &[g_time, p_time]) in times.iter().enumerate() {
            latest = latest.max(g_time).max(p_time);
            let horizon = latest.saturating_sub(HORIZON * gate);
            let first = g_time.min(p_time).max(horizon);
            reach.columns.push((first, Vec::new()));
            for time in first.. {
                let own = |ready: u32| high + usize::from(ready > time);
                let (mut g, mut p) = (own(g_time), own(p_time));
                let [one, two] = [gate, 2 * gate].map(|delay| time.checked_sub(delay));
                if let Some(one) = one {
                    p = p.min(reach.beyond(reach.at(high, one)[1], high, one, 1));
                }
                if let (Some(one), Some(two)) = (one, two) {
                    let split = reach.at(high, one)[0].max(reach.at(high, two)[1]);
                    g = g.min(reach.beyond(split, high, two, 0));
                }
                reach.columns[high].1.push([g as u32, p as u32]);
                if g == 0 && p == 0 {
                    break;
                }
            }
        }
        reach
    }

    /// The lowest columns of a `G` and a `P` from `high`, or `high + 1` if there is none yet.
    pub fn at(&self, high: usize, time: u32) -> [usize; 2] {
        let (first, table) = &self.columns[high];
        let Some(since) = time.checked_sub(*first) else {
            return [high + 1; 2];
        };
        let lows = table.get(since as usize).unwrap_or(&[0; 2]);
        lows.map(|low| low as usize)
    }

    /// The earliest time of the carry out of column `high`.
    pub fn earliest_carry(&self, high: usize) -> u32 {
        let (first, table) = &self.columns[high];
        first + table.partition_point(|&[g, _]| g > 0) as u32
    }

    pub fn gate(&self) -> u32 {
        self.gate
    }

    /// How far a span from `high` to `split` gets when a second one, ready at `time`, extends it.
    fn beyond(&self, split: usize, high: usize, time: u32, which: usize) -> usize {
        if split == 0 || split > high {
            split
        } else {
            self.at(split - 1, time)[which]
        }
    }
}
