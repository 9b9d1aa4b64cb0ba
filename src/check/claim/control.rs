//! The logic that stalls a pipeline, tried under every value of the signals that steer it.

use crate::netlist::{Cell, Cofactor, DataPath, Net, Netlist, Signal};

type Confirmed<T = ()> = Result<T, String>;

/// Confirms that every register holds while `en` is 0. Returns the data path at its 1.
pub(super) fn enable(netlist: &Netlist) -> Confirmed<DataPath> {
    let at = |level| Cofactor::new(netlist, &[(netlist.control_port("en"), level)]);
    holds(netlist, &at(false)).map_err(|fault| format!("while en is 0, {fault}"))?;
    Ok(at(true).data_path()?)
}

/// Confirms this machine, and returns its data path:
///
/// - `out_valid` is the last of `latency` valid bits, and `in_ready` is
///   `rst | out_ready | !out_valid`. While `rst` is 1, `out_valid` may be 0 instead.
/// - While `in_ready` is 0, every register holds.
/// - Otherwise the data path moves. So do the valid bits, from `in_valid`, unless `rst` clears them.
///
/// A valid bit thus stays beside the operands that came with it, and leaves only when it is taken.
pub(super) fn handshake(netlist: &Netlist, latency: u32) -> Confirmed<DataPath> {
    let port = |name| netlist.control_port(name);
    let free = Cofactor::new(netlist, &[]);
    let last = Cofactor::new(netlist, &[(port("rst"), false)]).value(port("out_valid"));
    let last_net = register(&free, last)
        .ok_or("out_valid does not come from a register")?
        .output;
    let at = |[rst, out_ready, out_valid]: [bool; 3]| {
        let last = (last_net, out_valid != last.is_inverted());
        Cofactor::new(
            netlist,
            &[(port("rst"), rst), (port("out_ready"), out_ready), last],
        )
    };
    let usual = at([false, true, true]);
    let (valid_bits, path) = (valid_bits(&usual, last, latency)?, usual.data_path()?);
    let earlier_bits = valid_bits[1..].iter().copied();
    let sources: Vec<_> = earlier_bits.chain([free.value(port("in_valid"))]).collect();

    for case in 0..8 {
        let levels @ [rst, out_ready, out_valid] = [4, 2, 1].map(|bit| case & bit > 0);
        let (cofactor, moves) = (at(levels), rst || out_ready || !out_valid);
        let takes = |(&bit, &source): (&Signal, &Signal)| {
            next(&cofactor, bit) == Some(if rst { Signal::FALSE } else { source })
        };
        let checked = if cofactor.value(port("in_ready")) != Signal::from(moves) {
            Err(format!("in_ready is not {}", u8::from(moves)))
        } else if ![out_valid, out_valid && !rst]
            .map(Signal::from)
            .contains(&cofactor.value(port("out_valid")))
        {
            Err("out_valid is not the last valid bit".to_owned())
        } else if !moves {
            holds(netlist, &cofactor)
        } else if !valid_bits.iter().zip(&sources).all(takes) {
            Err(format!(
                "a valid bit does not {}",
                if rst { "clear" } else { "move on" }
            ))
        } else {
            moves_as(&cofactor, &path, last_net)
        };
        let [rst, out_ready, out_valid] = levels.map(u8::from);
        checked.map_err(|fault| {
            format!("with rst={rst}, out_ready={out_ready} and out_valid={out_valid}, {fault}")
        })?;
    }
    Ok(path)
}

/// Confirms that every register keeps its value, and that the control cannot change a result.
fn holds(netlist: &Netlist, cofactor: &Cofactor) -> Confirmed {
    let keeps = |cell: &Cell| {
        let now = cell.outputs().map(|net| Some(cofactor.value(net)));
        !cell.kind.is_register() || now.eq(cofactor.next(cell))
    };
    if !cofactor.cells().iter().all(keeps) {
        return Err("a register does not hold".to_owned());
    }
    let mut results = netlist.results().iter().flat_map(|port| &port.bits);
    match results.any(|&net| cofactor.is_touched(net)) {
        true => Err("the control reaches a result without a register between".to_owned()),
        false => Ok(()),
    }
}

/// Confirms that the data path is `usual`: the same cells, around the very same registers.
fn moves_as(cofactor: &Cofactor, usual: &DataPath, last_valid: Net) -> Confirmed {
    let path = cofactor.data_path()?;
    let is_data = |cell: &&Cell| cell.kind.is_register() && cell.output != last_valid;
    let mut registers = cofactor
        .cells()
        .iter()
        .filter(is_data)
        .flat_map(Cell::outputs);
    let is_same = registers.all(|net| path.nets[net.index()] == usual.nets[net.index()])
        && path.netlist.outputs() == usual.netlist.outputs()
        && wiring(&path.netlist).eq(wiring(&usual.netlist));
    match is_same {
        true => Ok(()),
        false => Err("the data path is not the usual one".to_owned()),
    }
}

fn wiring(netlist: &Netlist) -> impl Iterator<Item = (usize, &[Net])> {
    netlist.cells().map(|cell| (cell.id.index(), cell.inputs))
}

/// `latency` registers or their complements, from `last` backwards, each the source of the one
/// before it in the list.
fn valid_bits(moving: &Cofactor, last: Signal, latency: u32) -> Confirmed<Vec<Signal>> {
    let earlier = |&bit: &Signal| next(moving, bit).filter(|&bit| register(moving, bit).is_some());
    let most = moving.cells().len().min(latency as usize);
    let bits: Vec<_> = std::iter::successors(Some(last), earlier)
        .take(most)
        .collect();
    match latency > 0 && bits.len() == latency as usize {
        true => Ok(bits),
        false => Err(format!("out_valid is not the last of {latency} valid bits")),
    }
}

/// The register whose first output is `bit` or its complement.
fn register<'c>(cofactor: &'c Cofactor, bit: Signal) -> Option<&'c Cell<'c>> {
    let net = Net::at(bit.node());
    let cell = &cofactor.cells()[cofactor.driver(net)?];
    (cell.kind.is_register() && cell.output == net).then_some(cell)
}

/// The value that such a `bit` has after the edge.
fn next(cofactor: &Cofactor, bit: Signal) -> Option<Signal> {
    Some(cofactor.next(register(cofactor, bit)?)[0]? ^ bit.is_inverted())
}
