//! The readers on files as people write them, on broken files, and on random damage.

use super::*;
use crate::Result;
use crate::formats::Format;
use crate::netlist::{CellKind, Form, Instance, Logic};
use crate::plan::{Options, generate};
use crate::spec::{Op, Signs, Spec};

/// Knows FPGA primitives, and `CELL`, whose `Y` is `S[1] & !S[0]`, and which ignores its pin `SPARE`.
pub(super) fn models(module: &str, parameters: &[(String, String)]) -> Result<Option<CellKind>> {
    if module != "CELL" {
        return crate::Target::Xc7
            .family()
            .map_or(Ok(None), |family| family.model(module, parameters));
    }
    let cell = Instance {
        module: "CELL".into(),
        inputs: ["S[0]", "S[1]", "SPARE"].map(String::from).into(),
        outputs: vec!["Y".into()],
        ..Instance::default()
    };
    let kind = CellKind::new(Form::Instance(cell), 3, |logic, x| {
        vec![logic.and(x[1], !x[0])]
    });
    Ok(Some(kind))
}

/// The circuit from all inputs to all outputs, in the file's order.
pub(crate) fn whole(draft: &Draft) -> Result<Circuit> {
    let port = |bits: &[PortBit]| crate::netlist::Port {
        name: "all".into(),
        bits: bits.iter().map(|bit| bit.wire).collect(),
    };
    draft.connect(&[port(&draft.inputs)], &[port(&draft.outputs)])
}

/// The logic from all inputs to all outputs, in the file's order, and any doubt.
fn read(bytes: &[u8]) -> Result<(Logic, Option<String>)> {
    let source = Source::new(bytes.to_vec(), None);
    source.header()?;
    source.hints();
    let draft = source.parse(None, &models)?;
    Ok((whole(&draft)?.netlist.flatten(), draft.doubt))
}

/// The table of each output over up to three inputs.
fn tables(text: impl AsRef<[u8]>) -> Vec<u8> {
    let (logic, _) = read(text.as_ref()).unwrap();
    logic
        .simulate(&[0xaa, 0xcc, 0xf0])
        .iter()
        .map(|&word| word as u8)
        .collect()
}

fn blif(body: &str) -> String {
    format!(".model m\n.inputs x y z\n.outputs p\n{body}\n.end\n")
}

fn bench(body: &str) -> String {
    format!("INPUT(x)\nINPUT(y)\nINPUT(z)\nOUTPUT(p)\n{body}\n")
}

fn verilog(body: &str) -> String {
    format!("module m (x, y, z, p);\ninput x, y, z;\noutput p;\n{body}\nendmodule\n")
}

const X: u8 = 0xaa;
const Y: u8 = 0xcc;
const Z: u8 = 0xf0;

#[test]
fn each_construct_has_its_standard_meaning() {
    let cases = [
        (blif(".names x y z p\n1-0 1\n-11 1"), X & !Z | Y & Z),
        (blif(".names x y p\n11 0"), !(X & Y)),
        (blif(".names x \\\n y \\ \n p # remark\n\n10 1"), X & !Y),
        (blif(".names t z p\n11 1\n.names x y t\n01 1"), !X & Y & Z),
        (blif(".names p\n1"), 0xff),
        (blif(".names p\n 0"), 0),
        (
            blif(".names x y z x y z x p\n1-----1 0\n-00---- 0"),
            !(X | !Y & !Z),
        ),
        (blif(".names x p\n0 1\n.exdc\n.names y p\n1 1"), !X),
        (
            blif(
                ".subckt s o=p i=t\n.subckt s i=y o=t\n.end\n.model s\n.inputs i\n.outputs o\n.names i t\n0 1\n.conn t o",
            ),
            Y,
        ),
        (blif(".gate CELL S[0]=x S[1]=y Y=p"), Y & !X),
        (bench("p = nand(x, t, z)\nt = NOT( y )"), !(X & !Y & Z)),
        (bench("p = XNOR(x, y, z) # remark"), !(X ^ Y ^ Z)),
        (bench("p = LUT 0x2 (x, y)"), X & !Y),
        (bench("p = GT(x, y)"), X & !Y),
        (bench("p = LEQ(x, y)"), !X | Y),
        (bench("p = vdd"), 0xff),
        (verilog("assign p = x | y & ~z ^ x;"), X | ((Y & !Z) ^ X)),
        (verilog("assign p = x ^~ y & z;"), !(X ^ (Y & Z))),
        (
            verilog("assign p = x ? y : z ? 1'b0 : ~(y | 1'b0);"),
            X & Y | !X & !Z & !Y,
        ),
        (
            verilog("wire n7, n07; assign n7 = x; assign n07 = y; assign p = n7 & /* ; */ ~n07;"),
            X & !Y,
        ),
        (
            verilog("CELL #(.A(2'b01), .B(\"NO\")) u (.Y(p), .S({x, y}), .SPARE());"),
            X & !Y,
        ),
        (verilog("\\CELL u (.Y(p), .S({1'b1, z}));"), !Z),
        (blif(".names x p\n0 1").replace(".end", ""), !X),
        (
            "aag 4000000000 1 0 1 0\n7000000000\n7000000001\ni0 a".to_owned(),
            !X,
        ),
        ("aag 4 3 0 1 1\n2\n4\n6\n9\n8 3 6\n".to_owned(), !(!X & Z)),
    ];
    for (text, table) in cases {
        assert_eq!(tables(&text), [table], "{text}");
        let saved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        assert_eq!(tables(&saved), [table], "{text}");
        let utf16: Vec<_> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(tables(utf16), [table], "{text}");
    }
}

#[test]
fn faults_name_their_line_or_net() {
    let nested: String = (0..64)
        .map(|i| format!(".model m{i}\n.subckt m{0}\n.subckt m{0}\n.end\n", i + 1))
        .collect();
    let cases = [
        (String::new(), "empty"),
        (blif(".names x t p\n11 1"), "line 4: net `t` has no driver"),
        (
            blif(".names x t p\n11 1\n.names p t\n0 1"),
            "lies on a loop",
        ),
        (
            blif(".names x p\n1 1\n.names y p\n1 1"),
            "line 6: net `p` has a second driver; the first is on line 4",
        ),
        (blif(".names y x\n1 1"), "it is an input"),
        (blif(".names x y p\n1 1"), "line 5: expected a row of 2"),
        (
            blif(".names x y p\n11 1\n00 0"),
            "line 6: one cover has rows for both",
        ),
        (
            blif(".names $undef\n.names $undef p\n1 1"),
            "`$undef` has no driver",
        ),
        (blif(".subckt m x=x"), "line 4: model `m` contains itself"),
        (
            blif(".subckt other x=x"),
            "line 4: the model `other` is not in the file",
        ),
        (blif(".param INIT 01"), "line 4: cannot read"),
        (blif("").replace(".end", ""), "truncated"),
        (blif(".latch x p ah y 0"), "takes no clock edge"),
        (nested + ".model m64\n.end\n", "limit"),
        (bench("p = AND(x, y"), "line 5: the line lacks its `)`"),
        (bench("p = MAGIC(x, y)"), "line 5: there is no gate `MAGIC`"),
        (bench("p = AND(x,, y)"), "line 5"),
        (verilog("assign p = t;"), "line 4: net `t` is not declared"),
        (
            verilog("assign p = x + y;"),
            "line 4: expected `;`, found `+`",
        ),
        (
            verilog("wire [1:0] t; wire signed s = x; assign t = s;"),
            "signed value is extended",
        ),
        (verilog("m u (x, y, z, p);"), "nests beyond the limit"),
        (verilog("assign p = {200000{{200000{x}}}};"), "limit"),
        (
            verilog("assign p = (1'h1?e:x);"),
            "line 4: expected a number",
        ),
        (verilog("assign p = x ~& y;"), "line 4"),
        (verilog("assign p = 1'bx;"), "line 4"),
        (verilog("assign x = y;"), "second driver"),
        (
            verilog("wire t; always @(posedge x) t <= y;"),
            "`always` drives a reg",
        ),
        (verilog("wire t; wire [1:0] t;"), "two ranges"),
        (
            verilog("initial force p = 0;"),
            "`initial` is not a known cell",
        ),
        (verilog("`define X"), "directive `define`"),
        (verilog("/* Synthesis Translate_Off */"), "pragma"),
        (verilog("// hidden\rassign p = x;"), "tools differ"),
        (verilog("/* open"), "never ends"),
        (
            verilog("CELL u (.Y(p), .S(x));"),
            "no pin `S` of that width",
        ),
        (
            verilog("CELL u (.Y(p), .S({x, y, z}));"),
            "no pin `S` of that width",
        ),
        (verilog("CELL u (.Y(p));"), "input S[0] of `CELL` is open"),
        (
            verilog("CELL u (.Y(1'b0), .S({x, y}));"),
            "drives a constant",
        ),
        (
            verilog(&format!("assign p = {}x;", "(~".repeat(100_000))),
            "nested too deeply",
        ),
        (
            "module m (a);\ninput [4000000000:0] a; endmodule".to_owned(),
            "line 2: the ports have more bits",
        ),
        (
            "module m (a, p);\ninput [1:0] a; output p; assign p = a[2]; endmodule".to_owned(),
            "`a` has no bit 2",
        ),
        (
            "aig 2000000000 2 0 1 1999999998\n".to_owned(),
            "promises more",
        ),
        ("aig 2000000000 2000000000 0 0 0\n".to_owned(), "limit"),
        ("aig 1 1 0 0 0 1\n2\n".to_owned(), "properties"),
        ("aag 3 1 0 1 2\n2\n4\n4 2 6\n6 2 4\n".to_owned(), "loop"),
        ("aag 2 1 0 1 0\n2\n4\n".to_owned(), "`n2` has no driver"),
    ];
    for (text, words) in cases {
        let message = read(text.as_bytes())
            .map(drop)
            .expect_err(words)
            .to_string();
        assert!(message.contains(words), "{message}\nlacks {words}");
    }
}

#[test]
fn structural_verilog_has_its_standard_meaning() {
    let half = "module half (input x, y, output [0:1] s); assign s = {x & y, x ^ y}; endmodule\n";
    let cases = [
        ("assign p = x && !y || z;", X & !Y | Z),
        ("assign #1 p = ~&{x, y, z};", !(X & Y & Z)),
        (
            "(* a = \"*)\" *) wire \\t/* = x ~^ y; assign p = \\t/* ;",
            !(X ^ Y),
        ),
        (
            "wire [5:2] v = {x, y, {2{z}}}; assign p = ^v[5:4] & v[2];",
            (X ^ Y) & Z,
        ),
        (
            "wire [0:2] v; assign v = {x, y, z}; assign p = v[0] & ~v[2];",
            X & !Z,
        ),
        ("wire [3:0] v = ~{x, y}; assign p = v[3] & v[1];", !X),
        ("wire [3:0] v = {~x, y}; assign p = v[3] | v[1];", !X),
        (
            "wire [1:0] v = z ? {x, y} : 2'b01; assign {t, p} = v;",
            Z & Y | !Z,
        ),
        ("wire [1:0] v = {x, y}; assign p = v ? z : 0;", (X | Y) & Z),
        (
            "nand #(1, 2) g (t, x, y, z), (u, x, y); xnor (v, t, u); not (w, p, v);",
            X & Y & !Z,
        ),
        ("supply1 one; wire unknown = 1'bx; and (p, one, x);", X),
        (
            "wire [1:0] s; half u (x, y, s), v (.y(s[1]), .x(z), .s({t, p}));",
            X & Y ^ Z,
        ),
        ("LUT2 #(.INIT(4'h2)) u (.I0(x), .I1(y), .O(p));", X & !Y),
    ];
    for (body, table) in cases {
        let helper = if body.contains("half") { half } else { "" };
        let text = format!("`timescale 1ns / 1ps\n{}{helper}", verilog(body));
        assert_eq!(tables(&text), [table], "{body}");
    }
}

#[test]
fn verilog_ports_follow_their_list_from_the_rightmost_bit() {
    let text = "module m (p, b, a); input signed [1:0] a; input [0:1] b; output p; wire p = b[0]; endmodule";
    let source = Source::new(text.into(), None);
    let draft = source.parse(None, &models).unwrap();
    let names: Vec<_> = draft.inputs.iter().map(|bit| &bit.name).collect();
    assert_eq!(names, ["b[1]", "b[0]", "a[0]", "a[1]"]);
    assert_eq!(draft.signed, ["a"]);
}

#[test]
fn a_cut_register_has_its_enable_and_reset_in_its_next_value() {
    let text = verilog("FDRE u (.C(x), .D(~p), .CE(y), .R(z), .Q(p));");
    let source = Source::new(text.into(), None);
    let mut draft = source.parse(None, &models).unwrap();
    let [cut] = draft.cut_registers().unwrap()[..] else {
        panic!("there is one register");
    };
    assert_eq!(cut.clock, Some(draft.inputs[0].wire));
    (draft.inputs[0].wire, draft.outputs[0].wire) = (cut.state, cut.next);
    let logic = whole(&draft).unwrap().netlist.flatten();
    assert_eq!(
        logic.simulate(&[X, Y, Z].map(u64::from))[0] as u8,
        (X ^ Y) & !Z
    );
}

#[test]
fn a_long_chain_in_reverse_order_needs_no_deep_stack() {
    let chain: String = (1..200_000)
        .map(|i| format!("t{i} = NOT(t{})\n", i + 1))
        .collect();
    assert_eq!(
        tables(bench(&format!("p = BUFF(t1)\n{chain}t200000 = BUFF(y)"))),
        [!Y]
    );
}

/// Inputs on which the test below once found a panic.
#[test]
fn past_findings_are_errors_or_doubted() {
    let findings: [&[u8]; 1] = [b"aig 3 2 0 1 1\n6\n\x02\x02i0 a\ni1 b\x92 p\n"];
    for bytes in findings {
        let is_doubted = read(bytes).map_or(true, |(_, doubt)| doubt.is_some());
        assert!(is_doubted, "{}", bytes.escape_ascii());
    }
}

/// Damages valid files at random. `FUZZ_ROUNDS` sets a longer run.
#[test]
fn no_damage_makes_a_reader_panic() {
    let spec = Spec::new(Op::Mac, 2, None)
        .unwrap()
        .with_signs(Signs::A)
        .unwrap();
    let design = generate(
        &spec,
        &Options {
            stages: 1,
            ..Options::default()
        },
    )
    .unwrap();
    let mut seeds: Vec<Vec<u8>> = Vec::new();
    for format in [Format::Verilog, Format::Blif, Format::Aiger, Format::Bench] {
        let mut bytes = Vec::new();
        design.write(&mut bytes, format, "m").unwrap();
        seeds.push(bytes);
    }
    seeds.extend([
        verilog("wire t; CELL #(.A(2'b01), .B(\"NO\")) \\u (.Y(t), .S({x, y})); assign p = t ? ~x : (y ^~ z);"),
        blif(".subckt s i=x o=t\n.gate CELL S[0]=t S[1]=y Y=p\n.end\n.model s\n.inputs i\n.outputs o\n.names i i i i i i i \\\no\n1-0---- 0"),
        bench("t = LUT 0x8 (x, y)\np = NOR(t, y, z)"),
        "aag 5 2 1 1 2\n2\n4\n6 10 1\n11\n8 2 5\n10 8 3\ni0 a\ni1 b\no0 p\nl0 r\nc\nremark\n".to_owned(),
        "aig 3 2 0 1 1\n6\n\x02\x02i0 a\ni1 b\no0 p\n".to_owned(),
    ].map(String::into_bytes));
    let splinters: Vec<_> = "0|1|7|-|4294967295|18446744073709551615|\n|\r| |\\|\\\n|é|\0|(|)|[|]|{|}|,|;|=|\"|/*|#|.end\n|n|1'b0|l|c".split('|').collect();
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let mut rng = fastrand::Rng::with_seed(rounds);
    let mut accepted = 0;
    for _ in 0..rounds {
        let mut bytes = rng.choice(&seeds).unwrap().clone();
        for _ in 0..rng.u8(1..4) {
            let start = rng.usize(..=bytes.len());
            let longest = rng.choice([0, 1, 1, 4, 30]).unwrap();
            let end = (start + rng.usize(..=longest)).min(bytes.len());
            let other = rng.choice(&seeds).unwrap();
            let new = match rng.u8(..5) {
                0 => Vec::new(),
                1 => vec![rng.u8(..)],
                2 => other[rng.usize(..other.len())..]
                    .iter()
                    .take(rng.usize(..40))
                    .copied()
                    .collect(),
                _ => rng.choice(&splinters).unwrap().as_bytes().to_vec(),
            };
            bytes.splice(start..end, new);
        }
        let outcome = std::panic::catch_unwind(|| read(&bytes).is_ok());
        accepted +=
            u64::from(outcome.unwrap_or_else(|_| panic!("on b\"{}\"", bytes.escape_ascii())));
    }
    assert!(0 < accepted && accepted < rounds);
}
