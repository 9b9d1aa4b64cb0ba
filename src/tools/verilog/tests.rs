use std::path::Path;

use super::*;
use crate::Result;

fn expand(files: &[&str]) -> Result<Expanded> {
    let names = ["first.v", "second.v"].map(Path::new);
    let files = names
        .into_iter()
        .zip(files.iter().map(|&text| text.to_owned()));
    Preprocessor::run(
        files.collect(),
        &[],
        &[("GIVEN".to_owned(), "7".to_owned())],
    )
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn pruned(text: &str) -> Result<Pruned> {
    prune(&expand(&[text])?, None, None)
}

#[test]
fn directives_are_followed() {
    let cases = [
        ("`define W 4 // bits\n`W'd`GIVEN", "4'd7"),
        (
            "`define SUM(x, y = 1) (x + \\\r\n y)\n`SUM({a, b}) `SUM(`GIVEN, f(c, d))",
            "({a, b} + 1) (7 + f(c, d))",
        ),
        ("`define NET(i) w``i\n`NET(3)", "w3"),
        (
            "`ifdef A a `elsif GIVEN `ifndef B b `else c `endif `else d `endif",
            "b",
        ),
        (
            "`undef GIVEN\n`ifdef GIVEN `include \"none\" `define A `endif\n`endif x",
            "x",
        ),
        (
            "`timescale 1ns / 1ps\n`celldefine a (* keep *) @(*) \"`x // y\" /* z */",
            "a @(*) \"`x // y\"",
        ),
        (
            "a // synopsys translate_off\nb /* synthesis translate_on */ c",
            "a c",
        ),
    ];
    for (text, expected) in cases {
        let expanded = expand(&[text]).unwrap();
        assert_eq!(words(&expanded.text), expected);
        assert_eq!(
            expanded.text.lines().count(),
            text.lines().count(),
            "{text}"
        );
    }
    let late = expand(&["`W\n", "\n`define W 4\nx"]).unwrap();
    assert_eq!(words(&late.text), "4 x");
    assert_eq!(
        late.place(late.line_at(late.text.find('x').unwrap())),
        "line 3 of second.v"
    );
}

#[test]
fn faulty_directives_name_their_line() {
    let faults = [
        (
            "\n`define A `A\n`A",
            "line 3: macros and includes pass the limit",
        ),
        ("\n`endif", "line 2: `endif has no `ifdef"),
        ("`ifdef A", "lacks its `endif"),
        (
            "module m(input a, output y); assign y = a;\n\n`include \"absent.vh\"\nendmodule",
            "line 3: cannot find",
        ),
        ("\n\n`include \"absent.vh\"", "line 3: cannot find"),
    ];
    for (text, expected) in faults {
        let message = pruned(text).err().unwrap().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn only_the_design_is_left() {
    let design = pruned(
        "module spare(input a, output y); assign y = a; endmodule
         module bench; array dut(.a(a)); initial forever #1 $display(a); endmodule : bench
         module CELL(input A, output Y); parameter P = 1; endmodule
         module array(input a, output y);
           CELL #(.P(2)) u(.VDD(v), .A(a), .VSS(g), .Y(y), .VPB(v));
           TAP t(.VDD(v));
           always_comb if (a) $display(\";\", a); else assert (y) else begin $stop; end
           held: assert property (@(a) y);
         endmodule",
    )
    .unwrap();
    assert_eq!(
        words(&design.text),
        "module array(input a, output y); CELL #(.P(2)) u( .A(a), .Y(y)); always @* if (a) ; else ; endmodule"
    );
    assert_eq!(design.text.lines().count(), 9);
    assert_eq!(Vec::from_iter(design.missing.keys()), ["CELL"]);
    assert_eq!(
        design.omissions,
        [
            "the testbench `bench`",
            "`spare` (see --top)",
            "1 physical cell"
        ]
    );
}

#[test]
fn an_unclear_design_is_refused() {
    let module = |name, body| format!("module {name}(input a, output y); {body} endmodule\n");
    let fault = |text: String| pruned(&text).err().unwrap().to_string();
    let (plain, inverted) = (module("x", "assign y = a;"), module("x", "assign y = !a;"));
    assert!(fault(plain.clone() + &module("z", "assign y = a;")).contains("--top"));
    assert!(fault(plain.clone() + &inverted).contains("differs between line 1 and line 2"));
    assert!(pruned(&plain.repeat(2)).is_ok());
}

#[test]
fn no_damage_to_a_source_makes_it_panic() {
    let text = "`define M(a,b=1) a``b \\\n c\n`ifdef X `else package p; endpackage `endif
        module \\m (input a, inout VDD, output y); é (* k *) `M(1,(2)) F #(1) u[1:0](.VDD(VDD), .A(a)); T t();
        l: assert property (a); specify endspecify function f; input i; endfunction $stop(\"x\"); endmodule : m
        primitive u(y, a); input a; table endtable endprimitive module t; \\m d(a); endmodule";
    let words: Vec<_> = text.split_inclusive([' ', '(', ')', ';', ',']).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let survivors = (0..3000).filter(|_| {
        let mut words = words.clone();
        for _ in 0..rng.usize(1..5) {
            let (at, other) = (rng.usize(..words.len()), words[rng.usize(..words.len())]);
            match rng.u8(..8) {
                0 => words.truncate(at + 1),
                1..4 => words[at] = "",
                _ => words.insert(at, other),
            }
        }
        let text = words.concat();
        SourceOutline::new(&text).extract(["m", "t"]);
        pruned(&text).is_ok()
    });
    assert!((500..3000).contains(&survivors.count()));
}
