//! Other people's sums of products, and our own.

use crate::common::Folder;

/// Checks a module of these ports and statements.
fn check(ports: &str, body: &str, options: &str) -> crate::common::Output {
    let folder = Folder::new();
    folder.write("m.v", format!("module m({ports}); {body} endmodule\n"));
    folder.run(&format!("check m.v --vectors 1024 {options}"))
}

#[test]
fn expressions_take_their_types_from_the_ports() {
    let complex = |options| {
        let ports =
            "input signed [2:0] ar, ai, input signed [1:0] br, bi, output signed [5:0] re, im";
        check(
            ports,
            "assign re = ar * br - ai * bi, im = ar * bi + ai * br;",
            options,
        )
    };
    complex("--expr re=ar*br-ai*bi;im=ar*bi+ai*br")
        .exits(0)
        .says("br: 2-bit signed");
    complex("--expr re=ar*br-ai*bi;im=ar*bi-ai*br")
        .exits(1)
        .says("expected im = ");
    complex("--expr x=w*y-v*z --ports ar,br,ai,bi,re")
        .exits(0)
        .says("not checked: `im`");
    complex("--expr re=x*br").exits(2).says("no input `x`");

    let mixed = |options| {
        let ports = "input [2:0] x, input [3:0] k, output [8:0] y";
        check(ports, "assign y = 5 * x + {{5{k[3]}}, k};", options)
    };
    mixed("--expr 5*x+k --in k=s4").exits(0);
    mixed("--expr 5*x+k").exits(1);
    mixed("--expr 5*x+k --in k=s5")
        .exits(2)
        .says("its port has 4");
}

#[test]
fn a_dot_product_is_packed_or_has_a_port_for_each_factor() {
    let ports = "input signed [1:0] a0, b0, a1, b1, output [4:0] p";
    check(ports, "assign p = a0 * b0 + a1 * b1;", "--op dot").exits(0);
    let packed = |options| {
        let body = "assign p = a[2:0] * b[1:0] + a[5:3] * b[3:2];";
        check(
            "input [5:0] a, input [3:0] b, output [5:0] p",
            body,
            options,
        )
    };
    packed("--op dot --terms 2").exits(0);
    packed("--op dot").exits(2).says("--terms");
}

#[test]
fn rounding_saturation_and_signs_at_run_time_are_judged() {
    let fraction = |options| {
        let body = "wire signed [7:0] w = a * b + 4; assign p = w[7] != w[6] ? 7 : w[6:3];";
        check("input signed [3:0] a, b, output [3:0] p", body, options)
    };
    fraction("--drop-bits 3 --round half-up --saturate").exits(0);
    fraction("--drop-bits 3 --round faithful --saturate --out-bits 4").exits(0);
    fraction("--drop-bits 3 --round half-even --saturate").exits(1);
    fraction("--drop-bits 3 --round half-up")
        .exits(1)
        .says("a = -8, b = -8");

    let high = |sum, options| {
        let body = format!("wire [5:0] w = {sum}; assign p = w[5:3];");
        check("input [2:0] a, b, output [2:0] p", &body, options)
    };
    high("a * b", "")
        .exits(1)
        .says("right with --drop-bits 3 --round floor");
    high("a * b + 8", "--drop-bits 3 --round faithful")
        .exits(1)
        .says("a = 0, b = 0");

    let ports = "input [2:0] x, y, input x_signed, other, output [5:0] p";
    let body = "assign p = $signed({x_signed & x[2], x}) * $signed({other & y[2], y});";
    check(
        ports,
        body,
        "--signed=runtime --bits b_signed=other --ports x,y,p",
    )
    .exits(0)
    .says("all 256");
}

#[test]
fn options_may_repeat_our_own_header_but_not_change_it() {
    let folder = Folder::new();
    let function = "--signed --expr x=a*b-c;y=a*c --in c=s2 --drop-bits 1 --round faithful";
    folder.ok(&format!("gen 3 {function} -o m.v"));
    folder
        .ok(&format!("check m.v {function} --prove"))
        .says("icarus     ok");
    for other in [
        "--expr a*b",
        "--drop-bits 2",
        "--round floor",
        "--saturate",
        "--expr a*b+c --in c=u2",
        "--latency 1",
    ] {
        folder
            .run(&format!("check m.v {other}"))
            .exits(2)
            .says("its header gives the function");
    }
    folder.edit("m.v", "assign y[0] = ", "assign y[0] = a[0] ^ ");
    folder
        .run("check m.v")
        .exits(1)
        .says("expected y = ")
        .says("error rate");
}
