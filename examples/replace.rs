//! Replaces the multiplications of `mixer.v` with iCE40 LUTs. It needs Yosys.
//!
//! Run it with `cargo run --example replace`.

use mulsmith::{ReplaceOptions, Target, replace};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/mixer.v");
    let folder = tempfile::tempdir()?;
    let output = folder.path().join("mixer_small.v");

    let mut options = ReplaceOptions::default();
    options.build.target = Target::Ice40;
    let report = replace(&[source], &output, &options)?;

    for new in &report.replacements {
        let (ours, unit) = (new.footprint.size, report.size_unit);
        let theirs = new.yosys.ok_or("Yosys's own was not measured")?.size;
        println!(
            "{}: {ours} {unit}, for Yosys's {theirs}",
            new.location.expression
        );
        assert!(ours < theirs);
    }
    for left in &report.left_alone {
        println!(
            "{}: left alone, as {}",
            left.location.expression, left.reason
        );
    }
    assert!(report.failures.is_empty());
    assert!(std::fs::read_to_string(&output)?.contains(&report.replacements[0].new_module));
    Ok(())
}

#[test]
fn the_example_gets_smaller() {
    main().unwrap();
}

#[test]
fn a_source_is_never_the_output() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mixer.v");
    std::fs::write(&file, include_str!("mixer.v")).unwrap();
    let error = replace(&[&file], &file, &ReplaceOptions::default()).unwrap_err();
    assert!(error.to_string().contains("would overwrite"), "{error}");
}
