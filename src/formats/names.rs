//! The names of modules and ports.

use crate::netlist::{CLOCK, Control, Port};
use crate::{Error, Result};

/// Verilator shortens longer names.
pub(super) const LONGEST_NAME: usize = 120;

/// Reserved in IEEE 1364 or IEEE 1800, as most tools read both, and then by Icarus or Verilator.
const KEYWORDS: &str = "\
    accept_on alias always always_comb always_ff always_latch and assert assign assume automatic \
    before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle \
    checker class clocking cmos config const constraint context continue cover covergroup \
    coverpoint cross deassign default defparam design disable dist do edge else end endcase \
    endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface \
    endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable \
    endtask enum event eventually expect export extends extern final first_match for force \
    foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone \
    ignore_bins illegal_bins implements implies import incdir include initial inout input inside \
    instance int integer interconnect interface intersect join join_any join_none large let \
    liblist library local localparam logic longint macromodule matches medium modport module nand \
    negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output \
    package packed parameter pmos posedge primitive priority program property protected pull0 \
    pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase \
    randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos \
    rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared \
    sequence shortint shortreal showcancelled signed small soft solve specify specparam static \
    string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on \
    table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 \
    tri1 triand trior trireg type typedef union unique unique0 unsigned until until_with untyped \
    use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire \
    with within wor xnor xor \
    bool wone wreal mailbox process semaphore";

/// Comments with one of these words make some tool skip the code that follows.
pub(super) const SKIP_PRAGMAS: [&str; 4] = [
    "translate_off",
    "translate off",
    "synthesis_off",
    "synthesis off",
];

pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// Whether `name` is letters, digits and `_`, and starts with no digit.
pub(super) fn is_identifier(name: &str) -> bool {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(is_word)
}

/// Why `name` cannot be that of a module or a port, if it cannot.
pub(super) fn fault_of(name: &str) -> Option<&'static str> {
    let digits = name.strip_prefix(['n', 'u']).filter(|x| !x.is_empty());
    let lowercase = name.to_ascii_lowercase();
    if !is_identifier(name) {
        Some("is not an identifier")
    } else if name.len() > LONGEST_NAME {
        Some("is longer than 120 characters")
    } else if is_keyword(name) || SKIP_PRAGMAS.iter().any(|word| lowercase.contains(word)) {
        Some("is a Verilog keyword or pragma")
    } else if name == CLOCK || digits.is_some_and(|d| d.bytes().all(|c| c.is_ascii_digit())) {
        Some("is taken by a port, net or instance inside the module")
    } else {
        None
    }
}

/// Refuses a name that some tool would not take for a module.
pub(crate) fn check_module_name(name: &str) -> Result<()> {
    let fault = match fault_of(name) {
        Some(fault) => fault,
        None if ["a", "b", "c", "p"].contains(&name) => "is taken by a port of the module",
        None => return Ok(()),
    };
    Err(Error::input(format!(
        "the module name {name:?} {fault}; use letters, digits and _, as in mul32"
    )))
}

/// Refuses a name that some tool, or some format, would not take for an operand or a result.
pub(crate) fn check_port_name(name: &str) -> Result<()> {
    let controls = [Control::Enable, Control::Handshake];
    let mut taken = controls.iter().flat_map(|c| [c.inputs(), c.outputs()]);
    let fault = match fault_of(name) {
        Some(fault) => fault,
        None if taken.any(|names| names.contains(&name)) => "is that of a control port",
        None if is_bench_keyword(name) => "starts with a keyword of BENCH",
        None => return Ok(()),
    };
    Err(Error::input(format!(
        "the port name {name:?} {fault}; choose another"
    )))
}

/// `a[0]`, `a[1]`, ... A port of one bit is plain `a`, unless it is among the first `buses`.
pub(super) fn bit_labels<T>(ports: &[Port<T>], buses: usize) -> impl Iterator<Item = String> {
    (ports.iter().enumerate()).flat_map(move |(place, Port { name, bits })| {
        (0..bits.len()).map(move |bit| match bits.len() {
            1 if place >= buses => name.clone(),
            _ => format!("{name}[{bit}]"),
        })
    })
}

/// ABC takes any line that starts with one of these for a port's declaration.
pub(super) fn is_bench_keyword(name: &str) -> bool {
    name.starts_with("INPUT") || name.starts_with("OUTPUT")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_tools_refuse_are_refused() {
        for name in ["mul32", "_x", "n", "u8x8", "Module"] {
            assert!(check_module_name(name).is_ok(), "{name}");
        }
        let long = "m".repeat(LONGEST_NAME + 1);
        for name in [
            "", "9a", "a b", "x;y", "é", "wire", "logic", "p", "n12", &long,
        ] {
            assert!(check_module_name(name).is_err(), "{name}");
        }
    }
}
