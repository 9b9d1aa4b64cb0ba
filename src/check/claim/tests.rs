//! Each check has a file here on which it fails.

use super::confirm;
use crate::formats::Source;
use crate::netlist::{CellKind, Control, Form, Instance};
use crate::spec::{Signs, Spec};
use crate::targets::pipeline::Pipeline;

/// `FLOP` has an enable, an asynchronous reset, and both Q and its complement.
fn flip_flop() -> CellKind {
    let cell = Instance {
        module: "FLOP".into(),
        inputs: ["D", "E", "RN"].map(String::from).into(),
        outputs: ["QN", "Q"].map(String::from).into(),
        clock: Some("C".into()),
        ..Instance::default()
    };
    let mut kind = CellKind::holding(Form::Instance(cell), 3, |logic, x, held| {
        let next = logic.mux(x[1], x[0], !held);
        vec![!next, next]
    });
    kind.idle = vec![(2, true)];
    kind
}

/// The objection to a file that claims to be the low bit of a product of two bits.
fn judge(text: &str, stages: u32, control: Control) -> Result<(), String> {
    let spec = Spec::mul(1, 1).and_then(|spec| spec.with_out_bits(1));
    let signs = if text.contains("wire signed") {
        Signs::Signed
    } else {
        Signs::Unsigned
    };
    let formula = spec.and_then(|spec| spec.with_signs(signs)).unwrap().into();
    let source = Source::new(text.into(), None);
    let draft = source.parse(None, &|name, _| Ok((name == "FLOP").then(flip_flop)));
    let circuit = confirm(&draft.unwrap(), &formula, Pipeline { stages, control });
    circuit.map_err(|error| error.to_string())?.map(drop)
}

/// Each fault is the old text, the new text, and words of the objection.
fn assert_faults(text: &str, stages: u32, control: Control, faults: &[[&str; 3]]) {
    assert_eq!(judge(text, stages, control), Ok(()));
    for [old, new, words] in faults {
        assert!(text.contains(old), "{old}");
        let fault = judge(&text.replacen(old, new, 1), stages, control).expect_err(new);
        assert!(fault.contains(words), "{new}: {fault}");
    }
}

#[test]
fn only_balanced_paths_on_the_clock_pass() {
    let second = ".latch b[0] y re clk 2";
    let text = format!(
        ".inputs clk a[0] b[0]\n.outputs p[0]\n.names x y p[0]\n11 1\n.latch a[0] x re clk 2\n{second}\n.end"
    );
    let constant = ".names k\n1\n.latch k t re clk 0\n.latch t y re clk 0";
    let faults = [
        [second, ".names b[0] y\n1 1", "passes 0 registers"],
        [second, constant, "passes 2 registers"],
        [second, ".latch b[0] y re a[0] 2", "clock is not"],
        [second, ".latch b[0] y fe clk 2", "clock is not"],
        [second, ".latch clk y re clk 2", "`clk` is an input"],
        [second, ".latch p[0] y re clk 2", "loop"],
        [".end", ".inputs a[1]", "no part of"],
        [".end", ".outputs p[0]", "twice"],
        ["a[0] b[0]", "a[0]", "missing"],
    ];
    assert_faults(&text, 1, Control::None, &faults);
    for stages in [0, 2] {
        let fault = judge(&text, stages, Control::None).unwrap_err();
        assert!(fault.contains("passes 1 register,"), "{fault}");
    }
}

#[test]
fn ansi_ports_have_the_signs_of_the_function() {
    let text = "module m (input wire signed a, input wire signed b, output wire signed p);\nassign p = a & b;\nendmodule\n";
    let faults = [
        ["signed b", "b", "declared signed"],
        ["signed p", "p", "declared signed"],
    ];
    assert_faults(text, 0, Control::None, &faults);
}

#[test]
fn a_flip_flop_must_not_stall_or_reset_unless_asked() {
    let text = "module m (input clk, a, b, output p);
        FLOP u (.C(clk), .D(a & b), .E(1'b1), .RN(1'b1), .Q(p)); endmodule";
    let faults = [
        [".RN(1'b1)", ".RN(a)", "pin RN of a FLOP is not tied to 1"],
        [".RN(1'b1)", ".RN(1'b0)", "not tied to 1"],
        [".E(1'b1)", ".E(a)", "does not take its data"],
        [".E(1'b1)", ".E(1'b0)", "does not take its data"],
    ];
    assert_faults(text, 1, Control::None, &faults);
}

#[test]
fn under_an_enable_every_register_holds_or_moves() {
    let text = "module m (input clk, a, b, en, output p);
        reg x; wire y, yn;
        always @(posedge clk) x <= en & a | ~en & x;
        FLOP u (.C(clk), .D(b), .E(en), .RN(1'b1), .Q(y), .QN(yn));
        assign p = x & ~yn; endmodule";
    let faults = [
        ["~en & x", "~en & ~x", "a register does not hold"],
        ["~en & x", "~en & y", "a register does not hold"],
        [" | ~en & x", "", "a register does not hold"],
        [".E(en)", ".E(1'b1)", "a register does not hold"],
        [".E(en)", ".E(~en)", "a register does not hold"],
        [".E(en)", ".E(en & a)", "does not take its data"],
        ["en & a", "en & (a ^ x)", "loop"],
        ["x & ~yn", "x & ~yn & en", "reaches a result"],
        ["x & ~yn", "x & b", "passes 0 registers"],
    ];
    assert_faults(text, 1, Control::Enable, &faults);
}

#[test]
fn a_handshake_is_exactly_the_stated_machine() {
    let text =
        "module m (input clk, a, b, rst, in_valid, out_ready, output p, in_ready, out_valid);
        reg v, x, y, z; wire w, go = rst | out_ready | ~w;
        always @(posedge clk) v <= go ? in_valid & ~rst : v;
        FLOP u (.C(clk), .D(v & ~rst), .E(go), .RN(1'b1), .Q(w));
        always @(posedge clk) x <= go ? a & b : x;
        always @(posedge clk) y <= go ? x : y;
        always @(posedge clk) z <= go ? a & b : z;
        assign p = y, in_ready = go, out_valid = w; endmodule";
    let faults = [
        [
            "out_valid = w",
            "out_valid = w & out_ready",
            "does not come from a register",
        ],
        [
            "out_valid = w",
            "out_valid = in_valid",
            "does not come from a register",
        ],
        [
            "out_valid = w",
            "out_valid = v",
            "not the last of 2 valid bits",
        ],
        ["out_valid = w", "out_valid = ~w", "rst=0"],
        ["in_ready = go", "in_ready = 1'b1", "in_ready is not 0"],
        ["in_ready = go", "in_ready = out_ready", "in_ready is not 1"],
        ["in_valid & ~rst", "in_valid", "does not clear"],
        ["in_valid & ~rst", "~in_valid & ~rst", "does not move on"],
        ["in_valid & ~rst", "a & ~rst", "does not move on"],
        ["v & ~rst", "v", "does not clear"],
        ["v & ~rst", "v & ~rst & out_ready", "does not move on"],
        ["~rst : v", "~rst : 1'b0", "does not hold"],
        [".E(go)", ".E(1'b1)", "does not hold"],
        ["go ? x : y", "x", "does not hold"],
        ["go ? x : y", "out_ready ? x : y", "loop"],
        ["go ? x : y", "go ? x & w : y", "not the usual one"],
        ["go ? x : y", "go ? (w ? x : z) : y", "not the usual one"],
        ["go ? x : y", "go ? x & v : y", "depends on a control port"],
        ["p = y", "p = y & go", "reaches a result"],
        ["p = y", "p = x", "passes 1 register"],
    ];
    assert_faults(text, 2, Control::Handshake, &faults);
    for stages in [0, 1, 3, u32::MAX] {
        assert!(judge(text, stages, Control::Handshake).is_err());
    }
}
