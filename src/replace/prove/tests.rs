//! Splices made by hand, and every small mutation of them.

use super::{Claim, difference, splices};
use crate::formats::rtlil::{RtlBit, RtlModule, parse};
use crate::spec::{Formula, NumberType, Signs};

const PORTS: &str = "wire width 4 input 1 \\a\nwire width 4 input 2 \\b\nwire width 8 input 3 \\c\n\
    wire input 4 \\s\nwire input 5 \\clk\nwire width 9 output 6 \\y\n\
    wire width 8 \\t\nwire width 9 \\u\nwire width 9 \\v\nwire width 9 \\w\n";

/// A cell with its parameters, as `NAME=VALUE`, and its pins, as `NAME:SIGNAL`, parted by commas.
fn cell(kind: &str, name: &str, settings: &str) -> String {
    let line = |setting: &str| match setting.trim().split_once('=') {
        Some((name, value)) => format!("parameter \\{name} {value}\n"),
        None => format!("connect \\{}\n", setting.trim().replacen(':', " ", 1)),
    };
    format!(
        "cell {kind} {name}\n{}end\n",
        String::from_iter(settings.split(',').map(line))
    )
}

fn module(body: &[&str]) -> RtlModule {
    let text = format!("module \\m\n{PORTS}{}\nend\n", body.join("\n"));
    parse(&text).unwrap().modules.remove(0)
}

struct Example {
    before: RtlModule,
    after: RtlModule,
    formula: Formula,
    stages: u32,
}

impl Example {
    fn is_proved(&self, after: &RtlModule, formula: &Formula, stages: u32) -> bool {
        let claim = Claim {
            instance: "\\new",
            formula,
            stages,
        };
        splices(&self.before, after, &[claim]) == [None]
    }

    /// Asserts that it is proved, and that it is not once any bit of the new cells or of the last
    /// connection is tied to 0 or to 1, or once the stages are wrong.
    #[track_caller]
    fn assert_tight(&self) {
        assert!(self.is_proved(&self.after, &self.formula, self.stages));
        assert!(!self.is_proved(&self.after, &self.formula, self.stages + 1));
        for level in [RtlBit::ZERO, RtlBit::ONE] {
            for place in 0.. {
                let mut mutant = self.after.clone();
                let cells = mutant
                    .cells
                    .iter_mut()
                    .filter(|cell| cell.name.contains("new"));
                let pins = cells
                    .flat_map(|cell| &mut cell.pins)
                    .flat_map(|(_, bits)| bits);
                let drivers = mutant
                    .connections
                    .last_mut()
                    .into_iter()
                    .flat_map(|(_, driver)| driver);
                let Some(bit) = pins.chain(drivers).nth(place) else {
                    assert!(place > 16);
                    break;
                };
                if std::mem::replace(bit, level) != level {
                    assert!(
                        !self.is_proved(&mutant, &self.formula, self.stages),
                        "{mutant}"
                    );
                }
            }
        }
    }
}

fn formula(text: &str, signs: Signs) -> Formula {
    let addend = if signs == Signs::Signed {
        NumberType::Signed(8)
    } else {
        NumberType::Unsigned(8)
    };
    let types = Vec::from_iter(text.contains("x2").then_some(("x2", addend)));
    Formula::parse(text, 4, signs, &types).unwrap()
}

/// `y = a*b + c`, where `kept` are the bits of the product that the sum reads.
fn multiply_add(kept: &str) -> Example {
    let signed = "A_SIGNED=1, B_SIGNED=1";
    Example {
        before: module(&[
            &cell("$mul", "$1", &format!("{signed}, A:\\a, B:\\b, Y:\\t")),
            &cell(
                "$add",
                "$2",
                &format!("{signed}, A:\\t {kept}, B:\\c, Y:\\y"),
            ),
        ]),
        after: module(&[
            "wire width 9 \\r",
            &cell("\\mac", "\\new", "x0:\\a, x1:\\b, x2:\\c, y0:\\r"),
            "connect \\y \\r",
        ]),
        formula: formula("y0 = x0*x1 + x2", Signs::Signed),
        stages: 0,
    }
}

#[test]
fn a_fused_sum_is_proved_and_no_mutation_of_it() {
    let example = multiply_add("[7:0]");
    example.assert_tight();
    let others = [
        formula("y0 = x0*x1 + x2", Signs::Unsigned),
        formula("y0 = x0*x1 - x2", Signs::Signed),
        formula("y0 = x0*x1 + x2 + 1", Signs::Signed),
        formula("y0 = x0*x1*257 + x2", Signs::Signed),
    ];
    for other in others {
        assert!(!example.is_proved(&example.after, &other.with_out_bits(&[9]).unwrap(), 0));
    }
}

#[test]
fn a_product_that_wraps_for_one_input_does_not_fuse() {
    // Only -8 * -8 needs the eighth bit.
    let example = multiply_add("[6:0]");
    assert!(!example.is_proved(&example.after, &example.formula, 0));
}

#[test]
fn a_shared_product_is_proved_only_with_its_own_select() {
    let choice = cell("$mux", "$3", "A:\\u, B:\\v, S:\\s, Y:\\y");
    let example = Example {
        before: module(&[
            &cell("$mul", "$1", "A:\\a, B:\\b, Y:\\u"),
            &cell("$mul", "$2", "A:\\a, B:\\c [3:0], Y:\\v"),
            &choice,
        ]),
        after: module(&[
            "wire width 8 \\r\nwire width 4 \\chosen",
            &choice,
            &cell("$mux", "$new", "A:\\b, B:\\c [3:0], S:\\s, Y:\\chosen"),
            &cell("\\mul", "\\new", "x0:\\a, x1:\\chosen, y0:\\r"),
            "connect { \\u \\v } { 1'0 \\r 1'0 \\r }",
        ]),
        formula: formula("y0 = x0*x1", Signs::Unsigned),
        stages: 0,
    };
    example.assert_tight();
}

#[test]
fn moved_registers_are_proved_only_with_their_clock_and_enable() {
    let with_edge = |polarity: &str| Example {
        before: module(&[
            &cell("$mul", "$1", "A:\\a, B:\\b, Y:\\u"),
            &cell(
                "$dffe",
                "$2",
                &format!("CLK_POLARITY={polarity}, EN_POLARITY=1, CLK:\\clk, EN:\\s, D:\\u, Q:\\v"),
            ),
            &cell("$mux", "$3", "A:\\y, B:\\v, S:\\s, Y:\\w"),
            &cell("$dff", "$4", "CLK_POLARITY=1, CLK:\\clk, D:\\w, Q:\\y"),
        ]),
        after: module(&[
            "wire width 8 \\r",
            &cell(
                "\\mul",
                "\\new",
                "x0:\\a, x1:\\b, clk:\\clk, en:\\s, y0:\\r",
            ),
            "connect \\y { 1'0 \\r }",
        ]),
        formula: formula("y0 = x0*x1", Signs::Unsigned),
        stages: 2,
    };
    with_edge("1").assert_tight();
    let falling = with_edge("1's0");
    assert!(!falling.is_proved(&falling.after, &falling.formula, 2));
}

#[test]
fn a_moved_reset_is_proved_only_with_its_flag() {
    let register =
        |name, pins: &str| cell("$dff", name, &format!("CLK_POLARITY=1, CLK:\\clk, {pins}"));
    let with_level = |level: &str| Example {
        before: module(&[
            &cell("$mul", "$1", "A:\\a, B:\\b, Y:\\u"),
            &cell("$mux", "$2", &format!("A:\\u, B:9'{level}, S:\\s, Y:\\v")),
            &register("$3", "D:\\v, Q:\\y"),
        ]),
        after: module(&[
            "wire width 8 \\r\nwire width 9 \\masked\nwire \\flag",
            &register("$new1", "D:\\s, Q:\\flag"),
            &cell(
                "$mux",
                "$new2",
                "A:{ 1'0 \\r }, B:9'000000101, S:\\flag, Y:\\masked",
            ),
            &cell("\\mul", "\\new", "x0:\\a, x1:\\b, clk:\\clk, y0:\\r"),
            "connect \\y \\masked",
        ]),
        formula: formula("y0 = x0*x1", Signs::Unsigned),
        stages: 1,
    };
    with_level("000000101").assert_tight();
    let other = with_level("000000100");
    assert!(!other.is_proved(&other.after, &other.formula, 1));
}

#[test]
fn a_register_counts_as_narrow_only_if_its_high_bits_stay_0() {
    let is_proved = |data: &str| {
        let register = cell(
            "$dff",
            "$1",
            &format!("CLK_POLARITY=1, CLK:\\clk, D:{data}, Q:\\t"),
        );
        let before = module(&[&register, &cell("$mul", "$2", "A:\\t, B:\\b, Y:\\y")]);
        let new = cell("\\mul", "\\new", "x0:\\t [3:0], x1:\\b, y0:\\r");
        let after = module(&[
            "wire width 8 \\r",
            &register,
            &new,
            "connect \\y { 1'0 \\r }",
        ]);
        let formula = formula("y0 = x0*x1", Signs::Unsigned);
        let claim = Claim {
            instance: "\\new",
            formula: &formula,
            stages: 0,
        };
        splices(&before, &after, &[claim]) == [None]
    };
    assert!(is_proved("{ 4'0000 \\a }") && is_proved("{ \\t [7:4] \\a }"));
    for data in ["\\c", "{ 4'0100 \\a }", "{ \\t [6:3] \\a }"] {
        assert!(!is_proved(data), "{data}");
    }
}

#[test]
fn an_edited_module_is_the_same_only_with_the_same_operands_registers_and_outputs() {
    let with = |kind: &str, operand: &str, polarity: &str, output: &str| {
        module(&[
            &cell(kind, "\\new", &format!("x0:\\a, x1:{operand}, y0:\\u")),
            &cell(
                "$dff",
                "$1",
                &format!("CLK_POLARITY={polarity}, CLK:\\clk, D:\\u, Q:\\v"),
            ),
            &format!("connect \\y {output}"),
        ])
    };
    let spliced = with("\\mul", "\\b", "1", "\\v");
    let differs = |edited| difference(&spliced, &edited, &|name| name.starts_with("mul"));
    assert_eq!(differs(with("\\mul", "\\b", "1", "\\v")), None);
    for (edited, name) in [
        (with("\\mul2", "\\b", "1", "\\v"), "v"),
        (with("\\mul", "\\c [3:0]", "1", "\\v"), "v"),
        (with("\\mul", "\\b", "1's0", "\\v"), "v"),
        (with("\\mul", "\\b", "1", "{ 1'0 \\v [7:0] }"), "y"),
    ] {
        assert_eq!(differs(edited).as_deref(), Some(name));
    }
}

/// One old cell with these pins, and a new module in its place that has `x0` and gives `bits` of `y`.
fn single(kind: &str, pins: &str, new: &str, formula: Formula) -> Example {
    let bits = formula.outputs()[0].width;
    Example {
        before: module(&[&cell(
            kind,
            "$1",
            &format!("{pins}, Y:\\y [{}:0]", bits - 1),
        )]),
        after: module(&[
            &format!("wire width {bits} \\r"),
            &cell("\\unit", "\\new", &format!("{new}, y0:\\r")),
            &format!("connect \\y [{}:0] \\r", bits - 1),
        ]),
        formula,
        stages: 0,
    }
}

#[test]
fn a_quotient_is_proved_only_with_its_divisor_sign_and_part() {
    let of = |text, signs| {
        Formula::parse(text, 8, signs, &[])
            .unwrap()
            .with_out_bits(&[5])
            .unwrap()
    };
    let example = single(
        "$div",
        "A:\\c, B:4'1010",
        "x0:\\c",
        of("y0 = x0 / 10", Signs::Unsigned),
    );
    example.assert_tight();
    for other in [
        of("y0 = x0 / 10", Signs::Signed),
        of("y0 = x0 / 11", Signs::Unsigned),
        of("y0 = x0 % 10", Signs::Unsigned),
        of("y0 = (x0 + 1) / 10", Signs::Unsigned),
    ] {
        assert!(!example.is_proved(&example.after, &other, 0), "{other}");
    }
}

#[test]
fn a_comparison_is_proved_only_as_the_sign_of_its_own_difference() {
    let sign_of = |text| {
        Formula::parse(text, 4, Signs::Unsigned, &[])
            .unwrap()
            .with_rounding(4, Default::default())
            .unwrap()
    };
    for (kind, text) in [
        ("$lt", "y0 = x0 - x1"),
        ("$le", "y0 = x0 - x1 - 1"),
        ("$gt", "y0 = x1 - x0"),
        ("$ge", "y0 = x1 - x0 - 1"),
    ] {
        for other in ["$lt", "$le", "$gt", "$ge"] {
            let example = single(other, "A:\\a, B:\\b", "x0:\\a, x1:\\b", sign_of(text));
            assert_eq!(
                example.is_proved(&example.after, &example.formula, 0),
                other == kind,
                "{other} as {text}"
            );
        }
    }
}

#[test]
fn two_sums_behind_a_select_are_proved_only_with_that_select() {
    let choice = cell("$mux", "$4", "A:\\u, B:\\v, S:\\s, Y:\\y");
    let types = [
        ("x2", NumberType::Unsigned(8)),
        ("x3", NumberType::Unsigned(1)),
    ];
    let formula =
        Formula::parse("y0 = x0*x1 + x2 - 2*x0*x1*x3", 4, Signs::Unsigned, &types).unwrap();
    let example = Example {
        before: module(&[
            &cell("$mul", "$1", "A:\\a, B:\\b, Y:\\t"),
            &cell("$add", "$2", "A:\\c, B:\\t, Y:\\u"),
            &cell("$sub", "$3", "A:\\c, B:\\t, Y:\\v"),
            &choice,
        ]),
        after: module(&[
            "wire width 9 \\r",
            &choice,
            &cell("\\unit", "\\new", "x0:\\a, x1:\\b, x2:\\c, x3:\\s, y0:\\r"),
            "connect { \\u \\v } { \\r \\r }",
        ]),
        formula: formula.with_out_bits(&[9]).unwrap(),
        stages: 0,
    };
    example.assert_tight();
}
