//! `mulsmith compare`

use std::cmp::Ordering;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::design::DesignArguments;
use super::print::grid::{Grid, grouped};
use super::print::output;
use super::print::plot::{self, Chart, Scale, Series};
use super::{Exit, TimeLimit};
use crate::compare::{ComparedDesign, Comparison, Maker, compare};
use crate::{CompareOptions, Result};

#[derive(Args)]
pub struct Arguments {
    /// Also draw size against delay
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
    /// Print the comparison as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    time_limit: TimeLimit,
    #[command(flatten)]
    design: DesignArguments,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let (formula, options) = (arguments.design.formula()?, arguments.design.options());
    output::protect(&options.liberty_files(), arguments.plot.as_deref())?;
    let picture = arguments.plot.as_deref().map(plot::open).transpose()?;
    let options = CompareOptions {
        build: options,
        time_limit: Some(arguments.time_limit.duration()),
        progress: Some(output::progress),
    };
    let comparison = compare(&formula, &options)?;
    if let Some(file) = picture {
        plot::draw(file, &comparison.function, &charts(&comparison))?;
    }
    match arguments.json {
        true => output::json(&comparison)?,
        false => output::data(|out| write_text(&comparison, out))?,
    }
    let is_our_fault =
        |entry: &ComparedDesign| entry.maker == Maker::Mulsmith && !entry.figures.correct;
    Ok(match comparison.designs.iter().any(is_our_fault) {
        true => Exit::WrongNetlist,
        false => Exit::Done,
    })
}

fn correct_by(comparison: &Comparison, maker: Maker) -> impl Iterator<Item = &ComparedDesign> {
    comparison
        .designs
        .iter()
        .filter(move |entry| entry.maker == maker && entry.figures.correct)
}

/// One line for each design, without the columns that none has.
fn table(comparison: &Comparison) -> Grid {
    let entries = &comparison.designs;
    let has_registers = entries.iter().any(|entry| entry.figures.registers > 0);
    let decimals = if comparison.delay_unit == "ns" { 2 } else { 0 };
    let cells = |ComparedDesign {
                     maker,
                     name,
                     figures,
                 }: &ComparedDesign| {
        let maker = if *maker == Maker::Yosys {
            "Yosys"
        } else {
            "mulsmith"
        };
        let verdict = if figures.correct { "ok" } else { "WRONG" };
        [
            ("maker", Some(maker.to_owned())),
            ("design", Some(name.clone())),
            ("blocks", figures.dsps.map(|blocks| blocks.to_string())),
            (comparison.size_unit, Some(grouped(figures.size))),
            (
                comparison.delay_unit,
                Some(format!("{:.decimals$}", figures.delay)),
            ),
            ("pJ", figures.energy_pj.map(|energy| format!("{energy:.2}"))),
            (
                "registers",
                has_registers.then(|| grouped(figures.registers as f64)),
            ),
            ("simulation", Some(verdict.to_owned())),
        ]
    };
    let lines: Vec<_> = entries.iter().map(cells).collect();
    let mut rows = vec![Vec::new(); 1 + lines.len()];
    for (column, (heading, _)) in lines[0].iter().enumerate() {
        if lines.iter().any(|line| line[column].1.is_some()) {
            rows[0].push((*heading).to_owned());
            for (row, line) in rows[1..].iter_mut().zip(&lines) {
                row.push(line[column].1.clone().unwrap_or("-".to_owned()));
            }
        }
    }
    Grid {
        rows,
        word_columns: 2,
    }
}

fn write_text(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}\n", comparison.function)?;
    table(comparison).write_text(out)?;
    writeln!(out)?;
    let verdicts: [(_, Reading); 3] = [
        ("Smallest", |entry| Some(entry.figures.size)),
        ("Fastest", |entry| Some(entry.figures.delay)),
        ("Least energy", |entry| entry.figures.energy_pj),
    ];
    for (title, figure) in verdicts {
        if comparison
            .designs
            .iter()
            .any(|entry| figure(entry).is_some())
        {
            writeln!(out, "{title}: {}", winner(comparison, figure))?;
        }
    }
    for ComparedDesign { name, figures, .. } in &comparison.designs {
        if let Some(mismatch) = &figures.mismatch {
            writeln!(
                out,
                "Wrong, and left out of the verdict: {name}: {mismatch}"
            )?;
        }
    }
    for failure in &comparison.failed_scripts {
        writeln!(out, "Not measured: {failure}")?;
    }
    writeln!(out, "{}", comparison.method)
}

/// One measure of a design, if it has it.
type Reading = fn(&ComparedDesign) -> Option<f64>;

fn winner(comparison: &Comparison, figure: Reading) -> String {
    let best = |maker| {
        let measured =
            correct_by(comparison, maker).filter_map(|entry| Some((figure(entry)?, entry)));
        measured.min_by(|x, y| x.0.total_cmp(&y.0))
    };
    let (Some(ours), Some(theirs)) = (best(Maker::Mulsmith), best(Maker::Yosys)) else {
        return "no verdict, as one side has no correct design".to_owned();
    };
    let lead = 100.0 * (1.0 - ours.0.min(theirs.0) / ours.0.max(theirs.0));
    let verdict = match ours.0.total_cmp(&theirs.0) {
        Ordering::Less => format!("mulsmith {}, {lead:.1}% below Yosys's best", ours.1.name),
        Ordering::Equal => "a tie".to_owned(),
        Ordering::Greater => format!(
            "Yosys ({}), {lead:.1}% below mulsmith's best",
            theirs.1.name
        ),
    };
    match (ours.1.figures.dsps, theirs.1.figures.dsps) {
        (Some(x), Some(y)) if x != y => format!("{verdict} (blocks: mulsmith {x}, Yosys {y})"),
        _ => verdict,
    }
}

/// Size against delay, and against blocks or energy where those were measured.
fn charts(comparison: &Comparison) -> Vec<Chart> {
    let axes: [(_, Reading); 3] = [
        ("multiplier blocks".to_owned(), |entry| {
            entry.figures.dsps.map(|blocks| blocks as f64)
        }),
        (format!("delay in {}", comparison.delay_unit), |entry| {
            Some(entry.figures.delay)
        }),
        ("energy in pJ".to_owned(), |entry| entry.figures.energy_pj),
    ];
    let chart = |(label, figure): (String, Reading)| {
        let series = |name, maker| {
            let point = |entry: &ComparedDesign| Some((figure(entry)?, entry.figures.size));
            let mut points: Vec<_> = correct_by(comparison, maker).filter_map(point).collect();
            points.sort_by(|x, y| x.0.total_cmp(&y.0));
            Series {
                name,
                points,
                is_joined: maker == Maker::Mulsmith,
            }
        };
        Chart {
            x: (label, Scale::Linear),
            y: (comparison.size_unit.to_owned(), Scale::Linear),
            series: vec![
                series("mulsmith", Maker::Mulsmith),
                series("Yosys, one dot for each script", Maker::Yosys),
            ],
        }
    };
    let is_measured = |(_, figure): &(_, Reading)| {
        comparison
            .designs
            .iter()
            .any(|entry| figure(entry).is_some())
    };
    axes.into_iter().filter(is_measured).map(chart).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::Figures;

    #[test]
    fn the_baseline_wins_plainly_but_not_when_it_is_wrong() {
        let entry = |maker, name: &str, size, delay, correct| ComparedDesign {
            maker,
            name: name.to_owned(),
            figures: Figures {
                size,
                delay,
                cell_delay: Ok(delay),
                registers: 0,
                dsps: None,
                energy_pj: None,
                correct,
                mismatch: None,
            },
        };
        let comparison = Comparison {
            function: String::new(),
            size_unit: "gates",
            delay_unit: "levels",
            method: String::new(),
            designs: vec![
                entry(Maker::Mulsmith, "ours", 90.0, 40.0, true),
                entry(Maker::Yosys, "fair", 100.0, 30.0, true),
                entry(Maker::Yosys, "broken", 10.0, 1.0, false),
            ],
            failed_scripts: Vec::new(),
        };
        assert_eq!(
            winner(&comparison, |e| Some(e.figures.size)),
            "mulsmith ours, 10.0% below Yosys's best"
        );
        assert_eq!(
            winner(&comparison, |e| Some(e.figures.delay)),
            "Yosys (fair), 25.0% below mulsmith's best"
        );
    }
}
