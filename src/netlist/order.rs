//! Walks over a graph of numbered nodes, without recursion.
//!
//! A graph is a function from a node to its fanins, so the callers need not copy theirs into a
//! crate's type, which for a netlist of millions of cells would double the memory.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unneeded,
    Waiting,
    /// On the path that is being followed.
    Open,
    Placed,
}

/// For each of `count` nodes, whether it is one of `roots` or among their `fanins` at any depth.
pub(crate) fn cone<I: IntoIterator<Item = usize>>(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    fanins: impl Fn(usize) -> I,
) -> Vec<bool> {
    let mut is_inside = vec![false; count];
    let mut pending: Vec<_> = roots.into_iter().collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut is_inside[node], true) {
            pending.extend(fanins(node));
        }
    }
    is_inside
}

/// The nodes of a [`cone`], each after its `fanins`, and otherwise in their own order. The error is
/// a node on a loop.
pub(crate) fn topological<I: IntoIterator<Item = usize>>(
    cone: &[bool],
    fanins: impl Fn(usize) -> I,
) -> Result<Vec<usize>, usize> {
    let state = |&is_inside| match is_inside {
        true => State::Waiting,
        false => State::Unneeded,
    };
    let mut states: Vec<_> = cone.iter().map(state).collect();
    let (mut order, mut path) = (Vec::new(), Vec::new());
    for start in 0..states.len() {
        path.extend((states[start] == State::Waiting).then_some(start));
        while let Some(&node) = path.last() {
            states[node] = State::Open;
            let is_missing = |&fanin: &usize| states[fanin] != State::Placed;
            match fanins(node).into_iter().find(is_missing) {
                Some(fanin) if states[fanin] == State::Open => return Err(fanin),
                Some(fanin) => path.push(fanin),
                None => {
                    states[node] = State::Placed;
                    order.extend(path.pop());
                }
            }
        }
    }
    Ok(order)
}

/// The nodes behind `roots`, each after its `fanins`. A loop is cut where it closes.
pub(crate) fn post_order<I: IntoIterator<Item = usize>>(
    count: usize,
    roots: impl IntoIterator<Item = usize, IntoIter: DoubleEndedIterator>,
    fanins: impl Fn(usize) -> I,
) -> Vec<usize> {
    let (mut is_seen, mut order) = (vec![false; count], Vec::new());
    let mut pending: Vec<_> = roots.into_iter().rev().map(|root| (root, false)).collect();
    while let Some((node, are_fanins_done)) = pending.pop() {
        if are_fanins_done {
            order.push(node);
        } else if !std::mem::replace(&mut is_seen[node], true) {
            pending.push((node, true));
            pending.extend(fanins(node).into_iter().map(|fanin| (fanin, false)));
        }
    }
    order
}

/// For each of `count` nodes, those that have it among their `fanins`.
pub(crate) fn fanouts<I: IntoIterator<Item = usize>>(
    count: usize,
    fanins: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    let mut fanouts = vec![Vec::new(); count];
    for node in 0..count {
        fanins(node)
            .into_iter()
            .for_each(|fanin| fanouts[fanin].push(node));
    }
    fanouts
}

/// Whether each node shares a loop with another, given its fanins or else its fanouts.
pub(crate) fn on_loops(neighbours: &[Vec<usize>]) -> Vec<bool> {
    let edges = (0..)
        .zip(neighbours)
        .flat_map(|(node, all)| all.iter().map(move |&other| (node, other as u32)));
    let mut is_looped = vec![false; neighbours.len()];
    for component in kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)) {
        component
            .iter()
            .for_each(|node| is_looped[node.index()] = component.len() > 1);
    }
    is_looped
}
