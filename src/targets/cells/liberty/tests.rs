use std::path::Path;

use super::*;
use crate::Result;
use crate::targets::cells::tests::sketch::{BUF, FULL, INV, NAND, Sketch};
use crate::targets::cuts::VARIABLES;
use crate::text::{decode, tidy};

const SAMPLE: &str = r#"/* A small library, in picoseconds and femtofarads. */
library (sample) {
  time_unit : "1ps" ;
  capacitive_load_unit (1, ff) ;
  default_max_fanout : 8
  vil : 0.3 * VDD ; // an expression
  lu_table_template (t) {
    variable_1 : total_output_net_capacitance ; index_1 ("1, 3") ;
    variable_2 : input_net_transition ; index_2 ("10, 20, 40") ;
  }
  cell ("gate") {
    area : 4.5 ;
    pin (A, B) { direction : input ; capacitance : 2 ; }
    pin (Y) {
      direction : output ; max_capacitance : 50 ;
      function : "(A B)'" ;
      timing () {
        related_pin : "A B" ; timing_sense : negative_unate ;
        cell_rise (t) { values ("1, 2, 3", \
                                "4, 5, 6") ; }
      }
    }
  }
  cell (flop) {
    area : 9 ; dont_use : true ;
    ff (S, SN) { clocked_on : "CK" ; next_state : "D" ; }
    pin (CK) { direction : input ; }
    pin (D) { direction : input ; }
    pin (QN) { direction : output ; function : "SN" ; }
  }
  cell (falling) {
    area : 8 ;
    ff (S, SN) { clocked_on : "!CK" ; next_state : "D" ; }
    pin (CK, D) { direction : input ; }
    pin (Q) { direction : output ; function : "S" ; }
  }
}
"#;

/// A library of these files, none of whose ordinary cells is at fault.
fn parse_all(texts: &[&str]) -> Result<Library> {
    let mut library = Library::default();
    for &text in texts {
        library.add(Path::new("x.lib"), text.to_owned())?;
    }
    library.allowed(&[])?;
    Ok(library)
}

fn parse(text: &str) -> Result<Library> {
    parse_all(&[text])
}

/// A library whose cell `f` has this `ff` group and these inputs.
fn with_flip_flop(ff: &str, inputs: &str) -> Library {
    let text = format!(
        "library (l) {{ cell (f) {{ area : 1; ff (S, SN) {{ clocked_on : CK; {ff} }}
         pin (CK, {inputs}) {{ direction : input; }} pin (Q) {{ direction : output; function : S; }} }} }}"
    );
    parse(&text).unwrap()
}

#[test]
fn units_axes_and_defaults_are_honoured() {
    let library = parse(SAMPLE).unwrap();
    let gate = library.cell("gate").unwrap();
    assert_eq!(gate.inputs[1].capacitance, [0.002; 2]);
    assert_eq!(gate.outputs[0].limits.capacitance, 0.05);
    assert_eq!(gate.outputs[0].limits.fanout, 8.0);
    let arc = &gate.arcs[1];
    assert_eq!((arc.from, arc.from_edge, arc.to_edge), (Some(1), 1, 0));
    assert!((arc.delay.at(0.020, 0.003) - 0.005).abs() < 1e-12);
}

#[test]
fn the_default_wire_load_model_is_read() {
    let model = "default_wire_load : w ; pulling_resistance_unit : \"1ohm\" ;
        wire_load (w) { capacitance : 0.5 ; resistance : 100 ; slope : 3 ; fanout_length (2, 10) ; }";
    let library = parse(&SAMPLE.replace("vil : 0.3 * VDD ;", model)).unwrap();
    let wire = library.wire().unwrap();
    let (capacitance, resistance) = wire.with_readers(4);
    assert!((capacitance - 0.008).abs() < 1e-12 && (resistance - 0.4).abs() < 1e-12);
    assert!(parse(SAMPLE).unwrap().wire().is_none());
}

#[test]
fn gates_and_rising_edge_flip_flops_have_models() {
    let library = parse(SAMPLE).unwrap();
    let [a, b, ..] = VARIABLES;
    let gate = library.model("gate").unwrap();
    assert_eq!(gate.function.simulate(&[a, b]), [!(a & b)]);
    let flop = library.model("flop").unwrap();
    assert!(flop.is_register() && !library.cell("flop").unwrap().usable);
    assert_eq!(flop.function.simulate(&[a]), [!a]);
    assert!(library.model("falling").is_none() && library.model("other").is_none());
    assert_eq!(library.area("falling"), Some(8.0));
}

#[test]
fn operators_bind_as_liberty_says() {
    let [a, b, ..] = VARIABLES;
    for (text, table) in [
        ("A + B * !A", a | b),
        ("A ^ B & A", (a ^ b) & a),
        ("A B ^ A", a & (b ^ a)),
        ("A'B | !!A B''", b),
        ("!(A|0)(1)", !a),
    ] {
        let library = parse(&SAMPLE.replace("(A B)'", text)).unwrap();
        let found = library.cell("gate").unwrap().outputs[0].table;
        assert_eq!(found, table, "{text}");
    }
}

#[test]
fn special_cells_are_set_aside() {
    assert!(parse(SAMPLE).unwrap().cell("gate").unwrap().usable);
    for mark in [
        "dont_use : TRUE",
        "is_isolation_cell : \"true\"",
        "is_level_shifter : true",
        "cell_footprint : probe_p",
        "cell_footprint : dlygate4sd3",
        "cell_footprint : DEL005",
        "pg_pin (K) { pg_type : backup_power ; }",
    ] {
        let text = SAMPLE.replace("area : 4.5", &format!("area : 4.5 ; {mark}"));
        let library = parse(&text).unwrap();
        assert!(!library.cell("gate").unwrap().usable, "{mark}");
    }
}

#[test]
fn a_file_of_patterns_leaves_cells_out() {
    let library = Sketch::of(&[INV, NAND, BUF, FULL]).library();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "\u{feff}g3\tsta* # g1\r\n\r\n#g2\r\n?4").unwrap();
    let entry = [format!("@{}", file.path().display())];
    assert_eq!(library.allowed_names(&entry).unwrap(), ["g1", "g2"]);
    drop(file);
    for entry in [entry, ["@.".into()]] {
        let error = library.allowed_names(&entry).unwrap_err().to_string();
        assert!(error.contains("cannot read the --dont-use file"), "{error}");
    }
}

#[test]
fn a_delay_cell_is_known_by_its_name_or_its_slowness() {
    // The buffers take 40, 60, 40 and 220 ps.
    let buffer = |name, area| (name, area, &["A"][..]);
    let gates = [BUF, buffer("g", 8), buffer("clkdly", 4), buffer("h", 40)];
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, Sketch::of(&gates).text()).unwrap();
    let library = Library::open(&[&file]).unwrap();
    assert_eq!(library.allowed_names(&[]).unwrap(), ["g3", "g", "state"]);
}

#[test]
fn a_second_corner_is_refused() {
    let at = |corner| SAMPLE.replace("vil : 0.3 * VDD", corner);
    let first = at("nom_voltage : 1.8; nom_temperature : 25").replace("sample", "x_tt");
    for second in [
        at("nom_voltage : 1.6"),
        at("nom_temperature : -40"),
        first.replace("x_tt", "x_ss"),
    ] {
        let error = parse_all(&[&first, &second]).unwrap_err().to_string();
        assert!(error.contains("two corners, first for (typical, 1.8 V, 25 C)"));
    }
    assert!(parse_all(&[&first, &at("nom_voltage : 1.80")]).is_ok());
}

#[test]
fn a_fault_is_reported_with_its_line() {
    let deep = "(".repeat(100_000);
    let nested = "g () {".repeat(100_000);
    for (from, to, line, words) in [
        ("4.5", "x1", 12, "needs a number"),
        ("4.5", "-1", 12, "negative"),
        ("4.5", "nan", 12, "needs a number"),
        ("area : 4.5", "area 4.5", 12, "expected `:` or `(`"),
        ("area : 4.5 ;", &nested, 12, "nest"),
        ("(A B)'", "(A B", 16, "without its `)`"),
        ("(A B)'", "A & ", 16, "without its operand"),
        ("(A B)'", "A C", 16, "`C`, which is no pin"),
        ("(A B)'", &deep, 16, "deep"),
        ("(A B)'\"", "(A B)'", 16, "not closed"),
        ("1ps", "1 fortnight", 3, "time_unit"),
        ("4, 5, 6", "4, 5", 19, "5 values"),
        ("10, 20, 40", "10, 10, 40", 9, "ascending"),
        ("cell_rise (t)", "cell_rise (u)", 19, "`u`"),
        ("(falling)", "(flop)", 31, "twice"),
        ("(A, B)", "(A, A)", 13, "twice"),
        ("dont_use : true", "dont_use : maybe", 25, "true or false"),
        ("  }\n  cell (flop)", "\n  cell (flop)", 24, "braces"),
        ("femtofarads. */", "", 1, "never closed"),
        ("vil : 0.3 * VDD", "include_file (x)", 6, "include_file"),
    ] {
        let fault = parse(&SAMPLE.replace(from, to)).unwrap_err().to_string();
        assert!(
            fault.contains(&format!("line {line}:")) && fault.contains(words),
            "{from}: {fault:?}"
        );
    }
}

#[test]
fn a_fault_in_a_cell_that_is_not_wanted_does_no_harm() {
    let unused = SAMPLE
        .replace("area : 9", "area : unknown")
        .replace("area : 8", "area : -1");
    assert!(parse(&unused).unwrap().model("flop").is_some());
    let mut library = Library::default();
    let broken = SAMPLE.replace("4, 5, 6", "4, 5");
    library.add(Path::new("x.lib"), broken).unwrap();
    assert!(library.allowed(&["g*".into()]).is_ok() && library.verify("flop").is_ok());
    assert!(library.allowed(&[]).is_err() && library.verify("gate").is_err());
}

#[test]
fn a_flip_flop_s_other_pins_get_their_roles() {
    let check = |ff, inputs, order: &str, enable, ties: &[bool]| {
        let library = with_flip_flop(ff, inputs);
        let cell = library.cell("f").unwrap();
        let names: Vec<_> = cell.inputs.iter().map(|pin| pin.name.as_str()).collect();
        let roles = cell.flip_flop.as_ref().unwrap();
        assert_eq!(names.join(" "), order);
        assert_eq!((roles.enable, &*roles.ties), (enable, ties), "{order}");
    };
    let reset = "next_state : D; clear : !RN;";
    check(reset, "RN, D", "D RN", None, &[true]);
    let set_and_reset = "next_state : D; preset : P; clear : RN';";
    check(set_and_reset, "D, P, RN", "D P RN", None, &[false, true]);
    let scan = "next_state : \"A E + D !E\";";
    check(scan, "A, D, E", "D A E", None, &[false, false]);
    let enable = "next_state : \"D E + S !E\";";
    check(enable, "E, D", "D E", Some(true), &[]);
    let enable_and_reset = "next_state : R' (D !E + \\\n S E);";
    check(enable_and_reset, "R, E, D", "D E R", Some(false), &[false]);
    for ff in ["next_state : \"D ^ S\";", "next_state : D; clear : D;"] {
        assert!(with_flip_flop(ff, "D").cell("f").is_none(), "{ff}");
    }
}

#[test]
fn each_file_keeps_its_units_and_templates_even_in_an_excerpt() {
    let other = SAMPLE.replace("1ps", "1ns").replace("\"1, 3\"", "\"1, 5\"");
    let library = parse_all(&[SAMPLE, &other.replace("\"gate\"", "slow")]).unwrap();
    assert_eq!(library.repeated, ["flop", "falling"]);
    let text = library.excerpt(["gate", "slow", "absent"], Detail::Timing);
    let excerpt = parse(&text).unwrap();
    assert_eq!(excerpt.names().collect::<Vec<_>>(), ["gate", "slow"]);
    for library in [library, excerpt] {
        let delay = |name, slew| library.cell(name).unwrap().arcs[0].delay.at(slew, 0.003);
        assert!((delay("gate", 0.02) - 0.005).abs() < 1e-6);
        assert!((delay("slow", 20.0) - 3.5).abs() < 1e-6);
    }
}

#[test]
fn supplies_and_physical_cells_are_told_from_logic() {
    let more = "cell (cap) { pg_pin (KEEP) { pg_type : primary_power; } } cell (flop)";
    let text = SAMPLE
        .replace("cell (flop)", more)
        .replace("CK, D)", "CK, D, VSSEL)");
    let library = parse(&text).unwrap();
    assert!(library.is_supply("cap", "KEEP") && library.is_supply("gate", "VPWR"));
    assert!(!library.is_supply("gate", "A") && !library.is_supply("falling", "VSSEL"));
    assert!(library.is_physical("cap") && library.is_physical("TAPCELL_X1"));
    assert!(!library.is_physical("gate") && !library.is_physical("NAND2"));
}

#[test]
fn every_truncation_is_refused_and_no_mutation_panics() {
    for end in 0..SAMPLE.trim_end().len() {
        assert!(parse(&SAMPLE[..end]).is_err(), "{end}");
    }
    let mut rng = fastrand::Rng::with_seed(5);
    let refused = (0..5000).filter(|_| {
        let mut bytes = SAMPLE.as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            bytes[rng.usize(..SAMPLE.len())] = rng.choice(*b"(){}:;,\"\\/*'! \n0A\xe9").unwrap();
        }
        parse(&decode(bytes)).is_err()
    });
    assert!(refused.count() > 1000);
}

#[test]
fn encodings_and_line_ends_read_alike() {
    let windows = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(tidy(decode(utf16)), SAMPLE);
    assert_eq!(tidy(decode(windows.into_bytes())), SAMPLE);
}
