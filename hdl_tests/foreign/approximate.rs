//! The errors of designs that are wrong on purpose.

use crate::common::Folder;

fn truncated(folder: &Folder, bits: usize) {
    folder.write(
        "m.v",
        format!("module m(input [{bits}-1:0] a, b, output [2*{bits}-1:0] p); assign p = a * b & ~3; endmodule"),
    );
}

#[test]
fn errors_over_all_inputs_are_exact() {
    let folder = Folder::new();
    truncated(&folder, 3);
    let products = (0..64).map(|both| f64::from((both >> 3) * (both & 7)));
    let mean = products.clone().map(|product| product % 4.0).sum::<f64>() / 64.0;
    let relative = products
        .filter(|&p| p > 0.0)
        .map(|p| p % 4.0 / p)
        .sum::<f64>()
        / 49.0;
    let errors = &folder.run("check m.v --json").exits(1).json()["errors"];
    assert_eq!(
        [&errors["rate"], &errors["mean"], &errors["bias"]],
        [0.5, mean, -mean]
            .map(Into::<serde_json::Value>::into)
            .each_ref()
    );
    assert!((errors["mean_relative"].as_f64().unwrap() - relative).abs() < 1e-12);
    assert_eq!(
        (&errors["worst"], &errors["exhaustive"]),
        (&"3".into(), &true.into())
    );
    folder
        .run("check m.v")
        .says("error rate 50% on all 64 inputs; mean error 1 (")
        .says("worst error 3 at");
}

#[test]
fn the_rate_is_for_uniform_inputs_and_the_worst_includes_corners() {
    let folder = Folder::new();
    truncated(&folder, 12);
    folder.edit("m.v", "a * b", "&a && &b ? 0 : a * b");
    let errors = &folder
        .run("check m.v --vectors 4000 --json")
        .exits(1)
        .json()["errors"];
    assert!(
        (errors["rate"].as_f64().unwrap() - 0.5).abs() < 0.03,
        "{errors}"
    );
    assert!(
        (errors["mean"].as_f64().unwrap() - 1.0).abs() < 0.1,
        "{errors}"
    );
    assert_eq!(errors["worst"], (4095 * 4095).to_string());
    assert_eq!(errors["exhaustive"], false);
}
