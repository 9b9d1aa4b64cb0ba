//! The boundary that the fewest nets cross, as a minimum cut.

use std::collections::VecDeque;

use super::graph::DelayGraph;

const SOURCE: usize = 0;
const SINK: usize = 1;
const UNLIMITED: u32 = u32::MAX / 2;

/// For each cell, whether it precedes the boundary. Of equal cuts, this is the latest.
pub(super) fn minimum_cut(
    graph: &DelayGraph,
    may_precede: &[bool],
    may_follow: &[bool],
) -> Vec<bool> {
    let mut network = FlowNetwork {
        edges: Vec::new(),
        leaving: vec![Vec::new(); 2],
    };
    let place = |cell: usize| match (may_precede[cell], may_follow[cell]) {
        (true, true) => network.node(),
        (true, false) => SOURCE,
        (false, _) => SINK,
    };
    let nodes: Vec<_> = (0..graph.len()).map(place).collect();
    for wire in graph.wires.iter().flatten() {
        let driver = wire.driver.map_or(SOURCE, |cell| nodes[cell]);
        let readers = wire.readers.iter().map(|&(x, glued)| (nodes[x], glued));
        let readers = readers.chain(wire.is_output.then_some((SINK, false)));
        let readers: Vec<_> = readers.filter(|reader| reader.0 != SOURCE).collect();
        if driver == SINK || readers.is_empty() {
            continue;
        }
        // One register serves all readers, so they share one edge of capacity 1.
        let register = network.node();
        network.edge(driver, register, 1);
        for (reader, is_glued) in readers {
            network.edge(register, reader, UNLIMITED);
            network.edge(reader, driver, UNLIMITED);
            if is_glued && wire.driver.is_some() {
                network.edge(driver, reader, UNLIMITED);
            }
        }
    }
    let distances = network.saturate();
    nodes.iter().map(|&x| distances[x] == u32::MAX).collect()
}

struct FlowNetwork {
    /// The head and the spare capacity of each edge. Edge `e ^ 1` is the reverse of edge `e`.
    edges: Vec<(usize, u32)>,
    leaving: Vec<Vec<usize>>,
}

impl FlowNetwork {
    fn node(&mut self) -> usize {
        self.leaving.push(Vec::new());
        self.leaving.len() - 1
    }

    fn edge(&mut self, from: usize, to: usize, capacity: u32) {
        if from == SINK || to == SOURCE {
            return;
        }
        for (from, to, capacity) in [(from, to, capacity), (to, from, 0)] {
            self.leaving[from].push(self.edges.len());
            self.edges.push((to, capacity));
        }
    }

    /// Sends the most flow along shortest paths. Returns each node's distance to the sink in what
    /// is left.
    ///
    /// A node without a shorter way raises its own distance, which is cheap. All distances are
    /// measured anew once that has cost as much as a measurement.
    fn saturate(&mut self) -> Vec<u32> {
        loop {
            let mut distances = self.distances_to_sink();
            if distances[SOURCE] == u32::MAX {
                return distances;
            }
            let mut tried = vec![0; self.leaving.len()];
            let (mut path, mut effort): (Vec<usize>, _) = (Vec::new(), 0);
            while effort < 2 * self.edges.len() && distances[SOURCE] < u32::MAX {
                let node = path.last().map_or(SOURCE, |&edge| self.edges[edge].0);
                let distance_by = |&edge: &usize| match self.edges[edge] {
                    (_, 0) => u32::MAX,
                    (next, _) => distances[next].saturating_add(1),
                };
                if node == SINK {
                    for edge in path.drain(..) {
                        self.edges[edge].1 -= 1;
                        self.edges[edge ^ 1].1 += 1;
                    }
                } else if let Some(edge) = self.leaving[node].get(tried[node]) {
                    if distance_by(edge) == distances[node] {
                        path.push(*edge)
                    } else {
                        tried[node] += 1
                    }
                } else {
                    let nearest = self.leaving[node].iter().map(distance_by).min();
                    distances[node] = nearest.unwrap_or(u32::MAX);
                    effort += 1 + std::mem::take(&mut tried[node]);
                    path.pop();
                }
            }
        }
    }

    fn distances_to_sink(&self) -> Vec<u32> {
        let mut distances = vec![u32::MAX; self.leaving.len()];
        distances[SINK] = 0;
        let mut queue = VecDeque::from([SINK]);
        while let Some(node) = queue.pop_front() {
            for &edge in &self.leaving[node] {
                let before = self.edges[edge].0;
                if self.edges[edge ^ 1].1 > 0 && distances[before] == u32::MAX {
                    distances[before] = distances[node] + 1;
                    queue.push_back(before);
                }
            }
        }
        distances
    }
}
