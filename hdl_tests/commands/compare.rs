//! `mulsmith compare`

use crate::common::{Folder, osu018};

fn compares(design: &str, figure: &str) {
    let folder = Folder::new();
    let comparison = folder
        .ok(&format!("compare {design} --json --plot p.svg"))
        .json();
    assert_eq!(comparison["failed_scripts"], serde_json::json!([]));
    let entries = comparison["designs"].as_array().unwrap();
    let is_positive = |entry: &serde_json::Value, key| entry[key].as_f64() > Some(0.0);
    assert!(
        entries.iter().all(|entry| entry["correct"] == true
            && is_positive(entry, "delay")
            && is_positive(entry, "size")),
        "{comparison}"
    );
    assert!(
        entries
            .iter()
            .filter(|entry| entry["maker"] == "yosys")
            .count()
            >= 2
    );
    let size = folder.ok(&format!("gen {design} --json")).json()[figure].as_f64();
    assert!(
        entries
            .iter()
            .any(|entry| entry["maker"] == "mulsmith" && entry["size"].as_f64() == size),
        "{comparison}"
    );
    // Energy has a chart of its own.
    let charts = 1 + usize::from(entries[0].get("energy_pj").is_some());
    assert_eq!(
        folder.read("p.svg").matches("<circle").count(),
        charts * entries.len()
    );
}

#[test]
fn compare_measures_gates_and_plain_luts() {
    compares("8", "gates");
    compares("5x3 --op mac --signed=a --stages 2", "gates");
    compares("11 --op popcount --target lut6", "luts");
    Folder::new()
        .ok("compare 6")
        .says("Smallest: ")
        .says("Fastest: ");
}

#[test]
fn compare_counts_and_nodes_on_both_sides() {
    compares("4 --target aig --stages 1", "and_nodes");
    // One XOR and one AND are two gates, and at least three nodes.
    let half_adder = Folder::new().ok("compare 2 --op popcount --target aig --json");
    for entry in half_adder.json()["designs"].as_array().unwrap() {
        assert!(entry["size"].as_f64() >= Some(3.0), "{entry}");
    }
}

#[test]
fn compare_measures_library_cells() {
    compares(&format!("4 --liberty {} --dont-use OAI*", osu018()), "area");
    compares(
        &format!("4 --op square --signed --stages 1 --liberty {}", osu018()),
        "area",
    );
}

#[test]
fn compare_shows_the_energy_of_both_sides() {
    let folder = Folder::new();
    for options in ["--load 20 --wire 2", "--signed --stages 1 --enable"] {
        let design = format!("4 {options} --liberty {} --json", osu018());
        let comparison = folder.ok(&format!("compare {design}")).json();
        let entries = comparison["designs"].as_array().unwrap();
        let energy = |entry: &serde_json::Value| entry["energy_pj"].as_f64().unwrap_or(0.0);
        assert!(entries.iter().all(|x| energy(x) > 0.0), "{comparison}");
        let reported = energy(&folder.ok(&format!("gen {design}")).json());
        let is_reported = |x| (energy(x) / reported - 1.0).abs() < 0.02;
        assert!(entries.iter().any(is_reported), "{reported}: {comparison}");
    }
}

#[test]
fn compare_measures_fpga_primitives() {
    compares("5 --target ice40 --stages 1", "luts");
    compares("5 --target ecp5 --signed", "luts");
    compares("5 --target xc7", "luts");
}

#[test]
fn compare_takes_every_kind_of_formula() {
    for design in [
        "3 --expr x=a*b-5*c+9;y=(a-b)*(c+1)*a --in c=s4",
        "3 --signed --op dot --terms 3 --drop-bits 2 --round half-even --out-bits 3 --saturate",
        "3 --expr a*b-c --drop-bits 1 --round half-up --out-bits 8 --stages 1 --enable",
        "4 --drop-bits 3 --round faithful --out-bits 3 --saturate",
        "3 --signed=runtime --stages 2 --handshake",
    ] {
        let comparison = Folder::new().ok(&format!("compare {design} --json")).json();
        let mut entries = comparison["designs"].as_array().unwrap().iter();
        assert!(
            entries.all(|entry| entry["correct"] == true),
            "{comparison}"
        );
        assert_eq!(comparison["failed_scripts"], serde_json::json!([]));
    }
}
