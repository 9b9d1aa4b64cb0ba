//! Topological order, without recursion.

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
