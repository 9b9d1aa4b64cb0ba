//! Formulas against their plain definitions, and random formulas for the tests of later layers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::*;

/// An expression as a tree, which shares no code with the parser.
enum Tree {
    Name(usize),
    Constant(u64),
    Operator(&'static str, Box<Tree>, Box<Tree>),
}

const NAMES: [&str; 5] = ["a", "b", "x1", "coef", "_z"];

impl Tree {
    fn random(rng: &mut fastrand::Rng, depth: u32) -> Self {
        let (operator, right) = match rng.u8(..if depth == 0 { 4 } else { 16 }) {
            0 => return Self::Constant(rng.u64(..) >> rng.u32(48..64)),
            1..4 => return Self::Name(rng.usize(..NAMES.len())),
            4 => ("<<", Self::Constant(rng.u64(..5))),
            choice => (
                ["+", "-", "*", "*"][usize::from(choice % 4)],
                Self::random(rng, depth - 1),
            ),
        };
        Self::Operator(
            operator,
            Box::new(Self::random(rng, depth - 1)),
            Box::new(right),
        )
    }

    fn text(&self) -> String {
        match self {
            Self::Name(index) => NAMES[*index].to_owned(),
            Self::Constant(value) if value % 2 == 0 => format!("{value:#x}"),
            Self::Constant(value) => value.to_string(),
            Self::Operator(operator, x, y) => format!("({} {operator}{})", x.text(), y.text()),
        }
    }

    fn value(&self, input: &dyn Fn(&str) -> BigInt) -> BigInt {
        match self {
            Self::Name(index) => input(NAMES[*index]),
            Self::Constant(value) => (*value).into(),
            Self::Operator(operator, x, y) => match (*operator, x.value(input), y.value(input)) {
                ("+", x, y) => x + y,
                ("-", x, y) => x - y,
                ("*", x, y) => x * y,
                (_, x, y) => x << u32::try_from(y).unwrap(),
            },
        }
    }
}

fn random_signs(rng: &mut fastrand::Rng) -> Signs {
    [
        Signs::Unsigned,
        Signs::Unsigned,
        Signs::Signed,
        Signs::Signed,
        Signs::A,
        Signs::Runtime,
    ][rng.usize(..6)]
}

fn random_expression(rng: &mut fastrand::Rng, widest: usize) -> (Formula, Vec<Tree>) {
    loop {
        let trees: Vec<_> = (0..rng.usize(1..=3))
            .map(|_| Tree::random(rng, 3))
            .collect();
        let results = trees
            .iter()
            .enumerate()
            .map(|(i, tree)| format!("r{i} = {};", tree.text()));
        let (own, bits) = (NAMES[rng.usize(..NAMES.len())], rng.usize(1..=widest));
        let types = [
            (own, NumberType::Signed(bits)),
            (own, NumberType::Unsigned(bits)),
        ];
        let types = types.get(rng.usize(..4)).copied();
        let (width, signs) = (rng.usize(1..=widest), random_signs(rng));
        if let Ok(formula) =
            Formula::parse(&results.collect::<String>(), width, signs, types.as_slice())
        {
            return (formula, trees);
        }
    }
}

fn randomly_finished(rng: &mut fastrand::Rng, formula: Formula) -> Formula {
    let roundings = [
        Rounding::Floor,
        Rounding::HalfUp,
        Rounding::HalfEven,
        Rounding::Faithful,
    ];
    let width = formula.outputs()[0].width;
    let finish = Finish {
        drop_bits: if rng.bool() { rng.usize(..width) } else { 0 },
        rounding: roundings[rng.usize(..4)],
        saturate: rng.u8(..4) == 0,
    };
    let out_bits =
        (finish.saturate || rng.bool()).then(|| rng.usize(1..=width - finish.drop_bits + 3));
    formula
        .clone()
        .finished(finish, out_bits.as_slice())
        .unwrap_or(formula)
}

/// Any formula with operands of up to `widest` bits.
pub(crate) fn random_formula(rng: &mut fastrand::Rng, widest: usize) -> Formula {
    const PATTERNS: [&str; 6] = [
        "re = a*c - b*d; im = a*d + b*c",
        "x = a*c + b*d + 3; y = b*c - a*d - e*e",
        "a*b - c*d + e*f - g*g - h*h",
        "p = 45*a; q = 1235*a - 77*b; r = -693*a",
        "23*a - 119*b + 411*c - 119*d + 23*e",
        "(2*a + 1)*b + (2*c - 3)*(2*a + 1) - a*b*c",
    ];
    let (width, signs) = (rng.usize(1..=widest), random_signs(rng));
    let operation = |rng: &mut fastrand::Rng| {
        let op = [Op::Mul, Op::Square, Op::Mac, Op::Dot, Op::Dot][rng.usize(..5)];
        let b_bits = (op != Op::Square && rng.bool()).then(|| rng.usize(1..=widest));
        let terms = (op == Op::Dot).then(|| rng.usize(1..=5));
        Spec::new(op, width, b_bits)?
            .with_signs(signs)?
            .with_details(None, terms)
    };
    let formula = match rng.u8(..4) {
        0 => operation(rng).unwrap().into(),
        1 => Formula::parse(PATTERNS[rng.usize(..PATTERNS.len())], width, signs, &[]).unwrap(),
        _ => random_expression(rng, widest).0,
    };
    randomly_finished(rng, formula)
}

/// The values that `exact` may be finished to, by the words of the manual.
fn by_definition(exact: &BigInt, finish: Finish, port: &Bus) -> [BigUint; 2] {
    let unit = BigInt::from(1) << finish.drop_bits;
    let (down, rest) = exact.div_mod_floor(&unit);
    let goes_up = match (finish.rounding, (&rest * 2u8).cmp(&unit)) {
        (Rounding::Floor, _) => [false; 2],
        (Rounding::Faithful, _) => [false, rest != BigInt::ZERO],
        (Rounding::HalfEven, std::cmp::Ordering::Equal) => [down.is_odd(); 2],
        (_, side) => [side.is_ge(); 2],
    };
    goes_up.map(|up| {
        let (mut value, range) = (&down + u8::from(up), port.range());
        if finish.saturate {
            value = value.max(range.low).min(range.high);
        }
        value
            .mod_floor(&(BigInt::from(1) << port.width))
            .into_parts()
            .1
    })
}

#[test]
fn references_are_what_the_text_and_the_options_say() {
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..400 {
        let (whole, trees) = random_expression(&mut rng, 9);
        let formula = randomly_finished(&mut rng, whole.clone());
        for vector in Vectors::of(&formula, 24, seed) {
            let bits_of = |name: &str| {
                let port = formula.inputs().iter().position(|bus| bus.name == name)?;
                Some((formula.inputs()[port].clone(), &vector[port]))
            };
            let input = |name: &str| {
                let (mut bus, bits) = bits_of(name).unwrap();
                bus.signed |= bits_of(&format!("{name}_signed")).is_some_and(|(_, bit)| bit.bit(0));
                bus.value(bits)
            };
            for (index, Expected { down, up }) in formula.reference(&vector).into_iter().enumerate()
            {
                let exact = trees[index].value(&input);
                let expected = by_definition(&exact, formula.finish(), &formula.outputs()[index]);
                assert_eq!([down, up], expected, "{formula} on {vector:?}");
                let held = whole.outputs()[index].range();
                let fits = held.low <= exact && exact <= held.high;
                assert!(
                    fits || formula.signs() == Signs::Runtime,
                    "{whole} on {vector:?}"
                );
            }
        }
    }
}

fn type_of(text: &str, width: usize, signs: Signs) -> String {
    let formula = Formula::parse(text, width, signs, &[]).unwrap();
    formula.outputs()[0].number_type().to_string()
}

#[test]
fn a_result_is_just_wide_enough_for_its_range() {
    let cases = [
        ("a*b", Signs::Unsigned, "u16"),
        ("a*b", Signs::Signed, "s16"),
        ("a*b", Signs::Runtime, "u16"),
        ("a*a", Signs::Signed, "u15"),
        ("a - b", Signs::Unsigned, "s9"),
        ("-a", Signs::Signed, "s9"),
        ("a*a - a", Signs::Unsigned, "u16"),
        ("a*a - 2*a*b + b*b", Signs::Unsigned, "s18"),
        ("(a - b)*(a - b)", Signs::Unsigned, "u16"),
        ("a*b + 255*c - a*c", Signs::Unsigned, "u16"),
        ("77*r + 150*g + 29*b", Signs::Unsigned, "u16"),
        ("a + b << 2", Signs::Unsigned, "u11"),
        ("a - a", Signs::Signed, "u1"),
        ("a / 10", Signs::Unsigned, "u5"),
        ("a % 10", Signs::Signed, "s5"),
        ("a**3", Signs::Signed, "s22"),
    ];
    for (text, signs, expected) in cases {
        assert_eq!(type_of(text, 8, signs), expected, "{text}");
    }
}

#[test]
fn a_dot_product_packs_term_0_lowest() {
    let dot = Spec::new(Op::Dot, 4, Some(2))
        .unwrap()
        .with_terms(2)
        .unwrap();
    let formula = Formula::from(dot.with_signs(Signs::A).unwrap());
    assert_eq!(formula.outputs()[0].number_type(), NumberType::Signed(7));
    // 3 * 2 + -1 * 1
    let result = &formula.reference(&[0xf3u8.into(), 0b01_10u8.into()])[0];
    assert_eq!(result.down, 5u8.into());
}

#[test]
fn a_mistake_is_shown_under_its_place() {
    let mistakes = [
        ("a * + ", "      ^", "is missing here"),
        ("a b", "  ^", "an operator is missing"),
        ("a*(b + c", "  ^", "never closed"),
        ("a*b)", "   ^", "never opened"),
        ("a >> 2", "  ^^", "--drop-bits"),
        ("a / b", "    ^", "must be a constant"),
        ("a % (2 - 2)", "    ^", "divisor is 0"),
        ("a ** b", "     ^", "must be a constant"),
        ("a ** -1", "     ^", "from 0"),
        ("a << b + 1", "     ^", "by a constant"),
        ("a << -1", "     ^", "by 0 to"),
        ("12ab * c", "^^^^", "no constant"),
        ("a\t× b", "  ^", "only names"),
        ("x = a; x = b", "       ^", "name is taken"),
        ("x = a; y = x*b", "           ^", "name of a result"),
        ("x = a; b*c", "       ^", "needs a name"),
        ("2*3", "^", "no input"),
        ("", "^", "is missing here"),
    ];
    for (text, marks, words) in mistakes {
        let message = Formula::parse(text, 8, Signs::Unsigned, &[])
            .unwrap_err()
            .to_string();
        let lines: Vec<_> = message.lines().collect();
        assert!(lines[0].contains(words), "{message}");
        assert_eq!(lines[2], format!("  {marks}"), "{message}");
    }
    let long = format!("{} $ {}", "a + ".repeat(99), "b + ".repeat(99));
    let message = Formula::parse(&long, 8, Signs::Unsigned, &[])
        .unwrap_err()
        .to_string();
    let lines: Vec<_> = message.lines().collect();
    assert!(
        lines[1].len() < 80 && lines[1].find('$') == lines[2].find('^'),
        "{message}"
    );
}

#[test]
fn spacing_and_a_byte_order_mark_change_nothing() {
    let parse = |text| Formula::parse(text, 8, Signs::Signed, &[]).unwrap();
    assert_eq!(
        parse("\u{feff}x = a * b;\r\n\ty = a\u{a0}+ 1;\r\n"),
        parse("x = a * b; y = a + 1;")
    );
}

#[test]
fn expressions_past_a_limit_are_refused() {
    let sum = |name: &str| {
        (0..400)
            .map(|i| format!("{name}{i}"))
            .collect::<Vec<_>>()
            .join("+")
    };
    let refusals = [
        (
            format!("{}a{}", "(".repeat(65), ")".repeat(65)),
            "at most 64 deep",
        ),
        (format!("{}a", "a*".repeat(64)), "at most 64 factors"),
        (format!("{}a", "a+".repeat(16_384)), "more than 16384 names"),
        (format!("{}a", "-".repeat(1 << 18)), "the limit is 262144"),
        (format!("a*0x{}", "f".repeat(16_385)), "at most 65536 bits"),
        (format!("a{}", "<<65536".repeat(3)), "constants multiply to"),
        ("a**65".to_owned(), "at most 64 factors"),
        ("a + 9**65536".to_owned(), "constants multiply to"),
        (format!("a{}", "/3".repeat(257)), "more than 256 divisions"),
        ("(a << 5000) % 7".to_owned(), "over 4200 bits"),
        (format!("({})*({})", sum("a"), sum("b")), "multiplying out"),
    ];
    for (text, words) in refusals {
        let message = Formula::parse(&text, 8, Signs::Unsigned, &[])
            .unwrap_err()
            .to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn senseless_types_and_finishes_say_why() {
    let parse = |signs, types: &[_]| Formula::parse("x = a*c; y = a", 4, signs, types);
    let (plain, u3) = (
        || parse(Signs::Unsigned, &[]).unwrap(),
        NumberType::Unsigned(3),
    );
    let refusals = [
        (parse(Signs::B, &[]), "the expression lacks"),
        (parse(Signs::A, &[("d", u3)]), "no input"),
        (parse(Signs::A, &[("a", u3), ("a", u3)]), "twice"),
        (
            parse(Signs::A, &[("a", NumberType::Signed(0))]),
            "0 bits wide",
        ),
        (
            Formula::parse("a*a_signed", 4, Signs::Runtime, &[]),
            "rename it",
        ),
        (plain().with_rounding(8, Rounding::Floor), "leaves nothing"),
        (plain().with_out_bits(&[1, 2, 3]), "one for each result"),
        (plain().saturated(), "--out-bits"),
        (
            parse(Signs::Runtime, &[]).and_then(|f| f.with_out_bits(&[3])?.saturated()),
            "no fixed sign",
        ),
    ];
    for (refusal, words) in refusals {
        let message = refusal.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn quotients_remainders_and_powers_follow_verilog() {
    for (text, a, expected) in [
        ("a / 4", -7, -1),
        ("a % 4", -7, -3),
        ("a / -4", 7, -1),
        ("a % -4", 7, 3),
        ("1 - a / 2 * 3", 7, -8),
        ("-a**2", 3, 9),
        ("1 - a**2", 3, -8),
        ("a**2**3", 2, 64),
        ("2*a**2 % 2**3", 3, 2),
        ("a / 1 + a % 1 + a**0", 5, 6),
    ] {
        let formula = Formula::parse(text, 5, Signs::Signed, &[]).unwrap();
        let bits = formula.reference(&[formula.inputs()[0].bits(a.into())]);
        assert_eq!(
            formula.outputs()[0].value(&bits[0].down),
            expected.into(),
            "{text}"
        );
    }
}

/// A formula with quotients or remainders of operands of up to `widest` bits.
pub(crate) fn random_division(rng: &mut fastrand::Rng, widest: usize) -> Formula {
    const PATTERNS: [&str; 8] = [
        "a / D",
        "a % D",
        "q = a / D; r = a % D",
        "a*b % D",
        "(a - 3*b) / -D",
        "(4*a + 2*b) % D * (a / 3) + b",
        "x = a**2 / D % 5; y = a**2",
        "a / D * D - a",
    ];
    let width = rng.usize(1..=widest);
    let power = 1u64 << rng.usize(1..=width + 1);
    let divisor = [
        rng.u64(2..13),
        rng.u64(2..=power),
        power,
        power + 1,
        (power - 1).max(3),
    ][rng.usize(..5)];
    let text = PATTERNS[rng.usize(..PATTERNS.len())].replace('D', &divisor.to_string());
    let signs = random_signs(rng);
    randomly_finished(rng, Formula::parse(&text, width, signs, &[]).unwrap())
}
