//! No wrong circuit is proved, whatever its hints say.

mod division;
mod formulas;

use super::*;
use crate::formats::hints::Hints;
use crate::netlist::{CellKind, Control, Net, Netlist, Port};
use crate::plan::{Design, Method, Options, Target, generate};
use crate::spec::{Formula, Op, Signs, Spec};

/// A design as a reader would find it in a file.
#[derive(Clone)]
struct File {
    formula: Formula,
    netlist: Netlist,
    /// At index k, the net that the hints call k.
    nets: Vec<Net>,
    hints: String,
}

impl File {
    fn of(design: &Design) -> Self {
        let hints = Hints::new(design, "", |net| (net.index() as u32, false)).unwrap();
        let (netlist, nets) = match design.netlist.control() {
            Control::None => {
                let nets = (0..design.netlist.net_count()).map(Net::at);
                (design.netlist.clone(), nets.collect())
            }
            _ => {
                let path = design.netlist.moving().unwrap();
                let nets = path.nets.iter().map(|net| net.unwrap_or(Net::FALSE));
                (path.netlist, nets.collect())
            }
        };
        Self {
            formula: design.formula.clone(),
            netlist,
            nets,
            hints: hints.to_string(),
        }
    }

    fn generated(spec: Spec, options: &Options) -> Self {
        Self::of(&generate(&spec, options).unwrap())
    }

    fn verdict(&self) -> Verdict {
        verify(Statement {
            formula: &self.formula,
            netlist: &self.netlist,
            nets: &|number| self.nets.get(number as usize).copied(),
            hints: &self.hints,
        })
    }

    /// The same file with another net in place of `at`. `change` gets that net, and the first and
    /// the last input of its cell.
    fn altered(&self, at: usize, change: impl Fn(&mut Netlist, Net, [Net; 2]) -> Net) -> Self {
        let mut netlist = Netlist::new(self.netlist.inputs());
        let mut images: Vec<_> = (0..netlist.net_count()).map(Net::at).collect();
        for cell in self.netlist.cells() {
            let inputs: Vec<_> = cell.inputs.iter().map(|net| images[net.index()]).collect();
            let kind = netlist.kind(cell.kind.clone());
            let first = netlist.add(kind, &inputs).index();
            images.extend((first..netlist.net_count()).map(Net::at));
            if cell.outputs().any(|net| net.index() == at) {
                let ends = [inputs[0], inputs[inputs.len() - 1]];
                images[at] = change(&mut netlist, images[at], ends);
            }
        }
        let image = |net: Net| images[net.index()];
        for port in self.netlist.outputs() {
            netlist.output(&port.name, port.bits.iter().copied().map(image).collect());
        }
        Self {
            netlist,
            nets: self.nets.iter().copied().map(image).collect(),
            ..self.clone()
        }
    }

    /// The nets that cells drive.
    fn gates(&self) -> std::ops::Range<usize> {
        2 + self.netlist.input_bits().count()..self.netlist.net_count()
    }

    /// The outputs on every input.
    fn table(&self) -> Vec<Vec<u64>> {
        let logic = self.netlist.flatten();
        let inputs = logic.input_bits().count();
        let word =
            |base: u64, bit: usize| (0..64).map(|lane| ((base + lane) >> bit & 1) << lane).sum();
        let rows = (0..1u64 << inputs).step_by(64);
        rows.map(|base| logic.simulate(&(0..inputs).map(|bit| word(base, bit)).collect::<Vec<_>>()))
            .collect()
    }
}

const NOT: u64 = 0b01;
const AND: u64 = 0b1000;
const ONLY_SECOND: u64 = 0b0100;
const OR: u64 = 0b1110;
const XOR: u64 = 0b0110;

fn gate(netlist: &mut Netlist, table: u64, inputs: &[Net]) -> Net {
    let kind = netlist.kind(CellKind::table(inputs.len(), table));
    netlist.add(kind, inputs)
}

/// A netlist with one port of `BITS` bits and no cell.
fn with_port<const BITS: usize>() -> (Netlist, [Net; BITS]) {
    let netlist = Netlist::new(&[Port {
        name: "a".to_owned(),
        bits: vec![(); BITS],
    }]);
    let bits = std::array::from_fn(|bit| netlist.inputs()[0].bits[bit]);
    (netlist, bits)
}

/// The verdict on a design with its own hints.
pub(crate) fn verdict(design: &Design) -> Verdict {
    File::of(design).verdict()
}

pub(crate) fn on(target: Target) -> Options {
    Options {
        target,
        ..Options::default()
    }
}

fn by(method: Method) -> Options {
    Options {
        method,
        ..Options::default()
    }
}

/// Small designs that between them use every kind of step.
fn samples() -> Vec<File> {
    let mul = |a, b| Spec::mul(a, b).unwrap();
    let fast = Options {
        optimize: crate::Optimize::Delay,
        ..by(Method::Booth)
    };
    vec![
        File::generated(mul(5, 5), &by(Method::Karatsuba)),
        File::generated(
            mul(4, 9).with_signs(Signs::Signed).unwrap(),
            &by(Method::Radix4),
        ),
        File::generated(
            mul(6, 5).with_out_bits(8).unwrap(),
            &by(Method::RefinedKaratsuba),
        ),
        File::generated(mul(7, 7), &by(Method::Toom3)),
        File::generated(mul(5, 5), &fast),
        File::generated(mul(7, 6).with_signs(Signs::A).unwrap(), &Options::default()),
        File::generated(mul(5, 4), &on(Target::Ice40)),
        File::generated(mul(4, 5), &on(Target::Ecp5)),
        File::generated(mul(5, 5), &on(Target::Xc7)),
        File::generated(
            Spec::new(Op::Mac, 3, Some(4))
                .unwrap()
                .with_addend_bits(3)
                .unwrap(),
            &by(Method::Recoded),
        ),
    ]
}

fn reason(file: &File) -> String {
    match file.verdict() {
        Verdict::NotProved(reason) => reason,
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_verdict_on_a_mutated_gate_agrees_with_exhaustive_simulation() {
    type Change = fn(&mut Netlist, Net, [Net; 2]) -> Net;
    let changes: [Change; 4] = [
        |netlist, net, _| gate(netlist, NOT, &[net]),
        |netlist, _, inputs| gate(netlist, OR, &inputs),
        |netlist, _, inputs| gate(netlist, ONLY_SECOND, &inputs),
        |_, _, [x, _]| x,
    ];
    let (mut wrong, mut refuted) = (0, 0);
    for file in samples() {
        assert_eq!(file.verdict(), Verdict::Proved);
        let right = file.table();
        for (node, change) in file.gates().zip(changes.into_iter().cycle()) {
            let mutant = file.altered(node, change);
            let (is_right, verdict) = (mutant.table() == right, mutant.verdict());
            match verdict {
                Verdict::Proved => assert!(is_right, "a wrong circuit was proved"),
                Verdict::Refuted { .. } => assert!(!is_right, "a right circuit was refuted"),
                Verdict::NotProved(_) => {}
            }
            wrong += usize::from(!is_right);
            refuted += usize::from(matches!(verdict, Verdict::Refuted { .. }));
        }
    }
    assert!(
        wrong > 1000 && 10 * refuted > 9 * wrong,
        "{refuted} of {wrong} refuted"
    );
}

#[test]
fn a_fault_on_one_input_in_2_to_the_64_is_refuted_with_that_input() {
    let file = File::generated(Spec::mul(32, 32).unwrap(), &Options::default());
    let (a, b) = (0x9e37_79b9u64, 0x7f4a_7c15u64);
    let top_bit = file.netlist.output_bits().nth(62).unwrap();
    let faulty = file.altered(top_bit.index(), |netlist, net, _| {
        let mut is_that_input = Net::TRUE;
        for (i, bit) in netlist.input_bits().enumerate() {
            let table = [ONLY_SECOND, AND][((a | b << 32) >> i & 1) as usize];
            is_that_input = gate(netlist, table, &[bit, is_that_input]);
        }
        gate(netlist, XOR, &[net, is_that_input])
    });
    assert_eq!(
        faulty.verdict(),
        Verdict::Refuted {
            operands: vec![a.into(), b.into()]
        }
    );
}

#[test]
fn no_change_of_the_hints_proves_a_wrong_circuit_or_panics() {
    let mut rng = fastrand::Rng::with_seed(6);
    for file in samples() {
        let tokens: Vec<_> = file.hints.split_whitespace().collect();
        let right = file.table();
        for _ in 0..40 {
            let mut mutant = file.altered(rng.usize(file.gates()), |netlist, net, _| {
                gate(netlist, NOT, &[net])
            });
            let is_right = mutant.table() == right;
            for _ in 0..10 {
                let mut changed: Vec<String> =
                    tokens.iter().map(|&token| token.to_owned()).collect();
                let at = rng.usize(..changed.len());
                match rng.u8(..6) {
                    0 => changed[at] = tokens[rng.usize(..tokens.len())].to_owned(),
                    1 => changed[at] = format!("~{}", tokens[at]),
                    2 => {
                        changed[at] = ["0", "4294967295", "+524288", "-0x1", "é", "a"]
                            [rng.usize(..6)]
                        .to_owned()
                    }
                    3 => changed.truncate(at),
                    _ => _ = changed.drain(at..tokens.len().min(at + rng.usize(1..12))),
                }
                mutant.hints = changed.join(" ");
                assert!(
                    is_right || mutant.verdict() != Verdict::Proved,
                    "{}",
                    mutant.hints
                );
            }
        }
    }
}

#[test]
fn hints_for_one_spec_do_not_prove_another() {
    let spec = Spec::mul(6, 6).unwrap();
    let mut file = File::generated(spec, &Options::default());
    for signs in [Signs::Signed, Signs::A, Signs::B] {
        file.formula = (spec.with_signs(signs).unwrap()).into();
        assert_ne!(file.verdict(), Verdict::Proved);
    }
    file.formula = (spec.with_out_bits(11).unwrap()).into();
    assert!(reason(&file).contains("ports"));
}

/// The count of three bits, through a two-bit word for `a0 + a1` of which `kept` are used.
fn count_of_three(kept: usize, extra: &str) -> File {
    let (mut netlist, a) = with_port::<3>();
    let [low, high] = [XOR, AND].map(|table| gate(&mut netlist, table, &a[..2]));
    let [p0, carry] = [XOR, AND].map(|table| gate(&mut netlist, table, &[low, a[2]]));
    let p1 = if kept == 2 {
        gate(&mut netlist, XOR, &[high, carry])
    } else {
        carry
    };
    netlist.output("p", vec![p0, p1]);
    let (bits, top) = if kept == 2 {
        ("0 1", "block 1 1 2 = p1")
    } else {
        ("0", "")
    };
    let hints = format!(
        "hints 1 sum {kept} add +0 w0 add +0 w1 block 0 a0 a1 = 0 / 1 word 1 0x0 u {bits}
         sum 2 add +0 w3 add +0 w2 {extra} block 0 0 a2 = p0 / 2 {top} word 1 0x0 u p0 p1"
    );
    File {
        formula: Spec::new(Op::Popcount, 3, None).unwrap().into(),
        netlist,
        nets: vec![low, high, carry],
        hints,
    }
}

#[test]
fn a_range_too_narrow_is_not_proved() {
    assert_eq!(count_of_three(2, "").verdict(), Verdict::Proved);
    assert!(reason(&count_of_three(1, "")).contains("lost a carry"));
}

#[test]
fn a_constant_off_by_one_is_not_proved() {
    assert!(reason(&count_of_three(2, "const 0x1")).contains("do not add the sum's terms"));

    // An honest account of `a + 1`, under a header that says `a`.
    let (mut netlist, a) = with_port::<1>();
    let complement = gate(&mut netlist, NOT, &a);
    netlist.output("p", vec![complement]);
    let hints = "hints 1 sum 1 add +0 w0 const 0x1 word 1 0x0 u p0".to_owned();
    let file = File {
        formula: Spec::new(Op::Popcount, 1, None).unwrap().into(),
        netlist,
        nets: Vec::new(),
        hints,
    };
    assert!(reason(&file).contains("not the result that the header specifies"));
}

#[test]
fn each_false_step_is_named() {
    let file = File::generated(Spec::mul(7, 7).unwrap(), &by(Method::Toom3));
    let falsehoods = [
        ("hints ", "hints 3", "newer format"),
        ("word 3", "word 1", "do not add the sum's terms"),
        ("word 3", "word 6", "divisor is even"),
        ("product +0", "product +1", "do not add up to the product"),
        ("done", "", "innermost"),
    ];
    for (truth, falsehood, words) in falsehoods {
        let altered = File {
            hints: file.hints.replacen(truth, falsehood, 1),
            ..file.clone()
        };
        assert!(reason(&altered).contains(words), "{}", reason(&altered));
    }
    assert!(
        reason(&File {
            hints: String::new(),
            ..file
        })
        .contains("no hints")
    );
}

#[test]
fn a_false_link_is_not_accepted() {
    let mut file = count_of_three(2, "");
    let honest = file.hints.clone();
    file.hints = honest.replace("hints 1", "hints 1 xor a1 a0 same 0 g0");
    assert_eq!(file.verdict(), Verdict::Proved);
    file.hints = honest.replace("hints 1", "hints 1 and a1 a0 same 0 g0");
    assert!(reason(&file).contains("a cell does not compute"));
}

/// In each, two cells are the same gates on the same pins, and the hints name them differently.
#[test]
fn cells_that_are_alike_keep_their_own_links() {
    let toom4 = Options {
        method: Method::Toom4,
        ..on(Target::Xc7)
    };
    let lopsided = Spec::mul(87, 42).unwrap().with_signs(Signs::B).unwrap();
    for (spec, options) in [
        (Spec::mul(28, 28).unwrap(), toom4),
        (lopsided, on(Target::Lut6)),
    ] {
        assert_eq!(File::generated(spec, &options).verdict(), Verdict::Proved);
    }
}
