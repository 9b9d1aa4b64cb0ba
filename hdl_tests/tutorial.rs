//! Runs the commands of the README and the tutorial. `UPDATE_TUTORIAL=1` writes their output into the page.
//!
//! A `console` block holds commands after `$ `, each followed by its output. Any other block that
//! starts with a file's name in a comment is that file.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::common::{Folder, MULSMITH, Output, osu018};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tutorial.md");
const DEBIAN_LIBRARY: &str = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

#[test]
fn the_tutorial_does_what_it_shows() {
    let (folder, page) = (Folder::new(), fs::read_to_string(PAGE).unwrap());
    for (tool, flag) in [
        ("yosys", "-V"),
        ("nextpnr-ice40", "--version"),
        ("sta", "-version"),
    ] {
        folder.tool(tool, &[flag]);
    }
    let is_update = env::var_os("UPDATE_TUTORIAL").is_some();
    let mut parts: Vec<_> = page.split("```").map(str::to_owned).collect();
    for block in parts.iter_mut().skip(1).step_by(2) {
        let (language, body) = block.split_once('\n').unwrap();
        if language == "console" {
            let mut fresh = String::from("console\n");
            for entry in format!("\n{body}").split("\n$ ").skip(1) {
                let (command, shown) = entry.split_once('\n').unwrap_or((entry, ""));
                let printed = run(&folder, command);
                assert!(
                    is_update || agrees(shown, &printed),
                    "`{command}` now prints\n{printed}\nRun this test with UPDATE_TUTORIAL=1."
                );
                fresh += &format!("$ {command}\n{printed}");
            }
            *block = fresh;
        } else if let Some(("//" | "#", name)) =
            body.lines().next().and_then(|line| line.split_once(' '))
        {
            folder.write(name, body);
        }
    }
    assert!(folder.read("top.asc").contains(".logic_tile"));
    let fresh = parts.join("```");
    assert!(fresh.contains("slack (MET)"));
    if is_update {
        fs::write(PAGE, fresh).unwrap();
    }
}

/// Runs the README's first commands, but for the one that runs the tests.
#[test]
fn the_first_screen_of_the_readme_runs() {
    let example = include_str!("../examples/mixer.v");
    assert!(fs::read_to_string(PAGE).unwrap().contains(example));
    let folder = Folder::new();
    fs::create_dir(folder.path("examples")).unwrap();
    folder.write("examples/mixer.v", example);
    let block = include_str!("../README.md").split("```").nth(1).unwrap();
    let lines = block.lines().skip(1);
    let printed: String = lines
        .filter(|line| !line.starts_with("scripts/test.sh"))
        .map(|line| run(&folder, &line.replace("cargo run --release --", "mulsmith")))
        .collect();
    assert!(printed.contains("1 replacement"), "{printed}");
    assert!(
        folder
            .read("mul32_karatsuba.v")
            .contains("module mul32_karatsuba")
    );
    assert!(folder.read("mixer_mulsmith.v").contains("SB_LUT4"));
}

#[test]
fn the_makefile_of_the_recipes_routes_an_edited_design() {
    let folder = Folder::new();
    folder.tool("make", &["--version"]);
    folder.write("mixer.v", include_str!("../examples/mixer.v"));
    let recipe = include_str!("../docs/recipes.md")
        .split("```make\n")
        .nth(1)
        .unwrap();
    folder.write("Makefile", recipe.split("```").next().unwrap());
    assert!(run(&folder, "make").contains("1 replacement"));
    assert!(folder.read("mixer.asc").contains(".logic_tile"));
}

/// Both streams of a command, which must succeed unless it is about the broken file.
fn run(folder: &Folder, command: &str) -> String {
    let programs = Path::new(MULSMITH).parent().unwrap().display();
    let script = format!("exec 2>&1; {}", command.replace(DEBIAN_LIBRARY, &osu018()));
    let mut shell = Command::new("sh");
    shell.args(["-c", &script]).current_dir(folder.path(""));
    shell.env("PATH", format!("{programs}:{}", env::var("PATH").unwrap()));
    let output = Output::of(&mut shell).exits(command.contains("check broken").into());
    // Whether there are lines of progress depends on the machine.
    let lines = output
        .stdout
        .lines()
        .filter(|line| !line.starts_with("... "));
    lines.map(|line| format!("{}\n", line.trim_end())).collect()
}

/// Figures may drift, but each line that is shown must still start with its word.
fn agrees(shown: &str, printed: &str) -> bool {
    fn first_word(line: &str) -> Option<&str> {
        line.split(|c: char| !c.is_alphabetic())
            .find(|word| !word.is_empty())
    }
    let is_printed = |line| {
        printed
            .lines()
            .any(|other| first_word(other) == first_word(line))
    };
    shown.lines().all(is_printed)
}
