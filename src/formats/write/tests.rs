//! Whatever is written reads back as the same function and the same header.

use crate::formats::Format;
use crate::formats::Source;
use crate::netlist::{CellKind, Logic, Net, Netlist, Signal};
use crate::plan::generate;
use crate::plan::{Design, Options};
use crate::spec::{Op, Signs, Spec};
use crate::{Error, Result};

const FORMATS: [Format; 5] = [
    Format::Verilog,
    Format::SystemVerilog,
    Format::Blif,
    Format::Aiger,
    Format::Bench,
];

fn written(design: &Design, format: Format) -> Source {
    let mut bytes = Vec::new();
    design.write(&mut bytes, format, "m").unwrap();
    Source::new(bytes, None)
}

fn assert_reads_back(design: &Design, format: Format) {
    let source = written(design, format);
    assert_eq!(source.format.comment(), format.comment());
    let draft = source.parse(None, &|_, _| Ok(None)).unwrap();
    assert_eq!(draft.doubt, None);
    let circuit = crate::formats::read::tests::whole(&draft).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..16 {
        let words: Vec<_> = design.netlist.input_bits().map(|_| rng.u64(..)).collect();
        let results = |netlist: &Netlist| netlist.flatten().simulate(&words);
        assert_eq!(
            results(&circuit.netlist),
            results(&design.netlist),
            "{format}"
        );
    }
}

/// Its outputs are constants, an input, repeats and a net that a gate reads. `b[3]` is unused.
fn odd_design() -> Design {
    let mut logic = Logic::new();
    let (a, b) = (logic.input("a", 4), logic.input("b", 4));
    let (x, y) = (logic.and(a[0], b[1]), logic.xor(a[2], b[2]));
    let z = logic.or(x, !b[0]);
    logic.output("p", &[Signal::FALSE, Signal::TRUE, a[1], x, y, y, z, !a[3]]);
    Design::custom(Spec::mul(4, 4).unwrap(), logic).unwrap()
}

#[test]
fn odd_outputs_survive_every_format() {
    for format in FORMATS {
        assert_reads_back(&odd_design(), format);
    }
}

#[test]
fn any_table_survives_verilog_and_blif() {
    let mut design = odd_design();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let mut netlist = Netlist::new(design.netlist.inputs());
        let mut table = |_| {
            let mut nets: Vec<_> = (0..netlist.net_count()).map(Net::at).collect();
            rng.shuffle(&mut nets);
            let inputs = rng.usize(..=6);
            let bits = (0..rng.u8(1..4)).fold(u64::MAX >> (64 - (1 << inputs)), |bits, _| {
                bits & rng.u64(..)
            });
            let kind = netlist.kind(CellKind::table(inputs, bits));
            netlist.add(kind, &nets[..inputs])
        };
        let outputs = (0..8).map(&mut table).collect();
        netlist.output("p", outputs);
        design.netlist = netlist;
        assert_reads_back(&design, Format::Verilog);
        assert_reads_back(&design, Format::Blif);
    }
}

#[test]
fn the_header_reads_back() -> Result<()> {
    let spec = Spec::new(Op::Mac, 5, Some(3))?.with_signs(Signs::B)?;
    let spec = spec.with_addend_bits(2)?.with_out_bits(6)?;
    let design = generate(
        &spec,
        &Options {
            stages: 2,
            ..Options::default()
        },
    )?;
    for format in FORMATS {
        let header = written(&design, format).header()?.unwrap();
        assert_eq!(
            (header.formula, &header.stats),
            (spec.into(), &design.stats)
        );
    }
    let text = String::from_utf8_lossy(written(&design, Format::Blif).bytes()).into_owned();
    let faults = [
        ("format=1", "format=99", "update"),
        ("gates=", "gates=x", "gates cannot be"),
        ("op=mac", "op=mac op=mul", "twice"),
        ("latency", "l", "lacks latency"),
    ];
    for (old, new, words) in faults {
        let error = Source::new(text.replace(old, new).into_bytes(), None)
            .header()
            .unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    Ok(())
}

#[test]
fn a_users_text_stays_inside_its_comment() -> Result<()> {
    let mut design = generate(&Spec::mul(2, 2)?, &Options::default())?;
    design.options.liberty = Some("/private/x\nmodule y; gates=1.lib".into());
    design.options.dont_use = vec!["*/ `define synthesis translate_off \\".into()];
    assert_reads_back(&design, Format::Verilog);
    let source = written(&design, Format::Verilog);
    assert_eq!(source.header()?.unwrap().stats, design.stats);
    assert!(!String::from_utf8_lossy(source.bytes()).contains("private"));
    Ok(())
}

#[test]
fn a_full_disk_is_an_error_in_every_format() {
    for format in FORMATS {
        let error = odd_design()
            .write(&mut [0; 100][..], format, "m")
            .unwrap_err();
        assert!(matches!(error, Error::Io { .. }), "{error}");
    }
}
