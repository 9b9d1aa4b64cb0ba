//! Builds `a * b + c` from gates, a block and a bit heap, writes it and checks it. Then
//! reads the file back, walks its gates and simulates it.

use mulsmith::{CellFunction, CheckOptions, Design, Heap, Logic, Op, Spec, Status, blocks, check};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let spec = Spec::new(Op::Mac, 8, None)?;
    let mut logic = Logic::new();
    let (a, b, c) = (
        logic.input("a", 8),
        logic.input("b", 8),
        logic.input("c", 16),
    );
    let mut heap = Heap::new(spec.result_bits());
    for (i, j) in (0..8).flat_map(|i| (0..8).map(move |j| (i, j))).skip(1) {
        heap.add(logic.and(a[i], b[j]), i + j);
    }
    (1..16).for_each(|column| heap.add(c[column], column));
    // The lowest column by hand, and the others by the heap.
    let lowest = logic.and(a[0], b[0]);
    let (carry, sum) = blocks::half_adder(&mut logic, lowest, c[0]);
    heap.add(sum, 0);
    heap.add(carry, 1);
    let p = heap.compress(&mut logic);
    logic.output("p", &p);

    let folder = tempfile::tempdir()?;
    let file = folder.path().join("my_mac.v");
    Design::custom(spec, logic)?.save(&file, "my_mac")?;
    let report = check(&file, &CheckOptions::default())?;
    for step in report.steps() {
        println!("{} is {:?}: {}", step.name, step.status, step.detail);
    }
    assert_eq!(report.verdict(), Status::Ok);

    let design = Design::open(&file, &CheckOptions::default())?;
    let is_parity = |function| matches!(function, CellFunction::Xor | CellFunction::Xnor);
    let xors = design.cells().filter(|cell| is_parity(cell.function()));
    println!(
        "{} of {} gates are XORs",
        xors.count(),
        design.stats().gates
    );

    let mut run = design.simulator();
    run.set("a", 200)?.set("b", 100)?.set("c", 26)?;
    println!("200 * 100 + 26 = {}", run.get("p")?);
    assert_eq!(run.get("p")?, 20_026.into());
    Ok(())
}

#[test]
fn the_example_passes_its_check() {
    main().unwrap();
}
