//! `mulsmith table`

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};

use super::Exit;
use super::print::grid::{Grid, grouped};
use super::print::output;
use super::print::plot::{self, Chart, Scale, Series};
use crate::Result;
use crate::plan::{Method, Options, generate, paper};
use crate::spec::{MAX_WIDTH, Spec};
use crate::tools::Progress;

#[derive(Args)]
pub struct Arguments {
    /// Operand widths, with inclusive ranges: 1..18,32,64
    #[arg(value_parser = parse_widths, allow_negative_numbers = true)]
    widths: Widths,
    /// How to print the table
    #[arg(long, value_name = "F", value_enum, default_value_t)]
    format: Layout,
    /// Also draw gates against width
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Layout {
    #[default]
    Text,
    Csv,
    Json,
    Markdown,
}

#[derive(Clone)]
struct Widths(Vec<usize>);

fn parse_widths(text: &str) -> Result<Widths, String> {
    let mut widths = Vec::new();
    for part in text.split(',').map(str::trim) {
        let (first, last) = part
            .split_once("..=")
            .or(part.split_once(".."))
            .unwrap_or((part, part));
        match (first.parse(), last.parse()) {
            (Ok(first @ 1..), Ok(last @ ..=MAX_WIDTH)) if first <= last => {
                widths.extend(first..=last)
            }
            _ => {
                return Err(format!(
                    "{part:?} is not a width from 1 to {MAX_WIDTH}, or a rising range such as 1..18"
                ));
            }
        }
        if widths.len() > MAX_WIDTH {
            return Err(format!("the list has more than {MAX_WIDTH} widths"));
        }
    }
    Ok(Widths(widths))
}

/// The gates of unsigned n x n multipliers. A count is missing where the method does not apply, or
/// where its design is past the size limit.
#[derive(Clone, Copy, serde::Serialize)]
struct Row {
    width: u64,
    standard_bound: u64,
    standard: Option<u64>,
    karatsuba_bound: Option<u64>,
    karatsuba: Option<u64>,
    paper_bound: u64,
    paper: Option<u64>,
    auto: u64,
    auto_inverters: u64,
}

impl Row {
    const HEADINGS: [&str; 9] = [
        "width",
        "standard_bound",
        "standard",
        "karatsuba_bound",
        "karatsuba",
        "paper_bound",
        "paper",
        "auto",
        "auto_inverters",
    ];

    fn build(width: usize) -> Result<Self> {
        let spec = Spec::mul(width, width)?;
        let stats = |method| {
            generate(
                &spec,
                &Options {
                    method,
                    ..Options::default()
                },
            )
            .map(|design| design.stats)
        };
        let gates = |method| stats(method).ok().map(|stats| stats.gates as u64);
        let auto = stats(Method::Auto)?;
        Ok(Self {
            width: width as u64,
            standard_bound: paper::standard_bound(width),
            standard: gates(Method::Standard),
            karatsuba_bound: paper::karatsuba_bound(width),
            karatsuba: (width >= 4).then(|| gates(Method::Karatsuba)).flatten(),
            paper_bound: paper::best_bound(width),
            paper: gates(Method::Paper),
            auto: auto.gates as u64,
            auto_inverters: auto.inverters as u64,
        })
    }

    fn values(&self) -> [Option<u64>; 9] {
        [
            Some(self.width),
            Some(self.standard_bound),
            self.standard,
            self.karatsuba_bound,
            self.karatsuba,
            Some(self.paper_bound),
            self.paper,
            Some(self.auto),
            Some(self.auto_inverters),
        ]
    }

    fn percent_of_paper(&self, gates: u64) -> f64 {
        100.0 * gates as f64 / self.paper_bound as f64
    }
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    output::protect(&[] as &[PathBuf], arguments.plot.as_deref())?;
    let picture = arguments.plot.as_deref().map(plot::open).transpose()?;
    let mut widths = arguments.widths.0.clone();
    widths.sort_unstable();
    widths.dedup();
    let mut progress = Progress::new(Some(output::progress));
    let mut built = BTreeMap::new();
    // The widest comes first, so that one past the size limit is refused at once.
    for &width in widths.iter().rev() {
        progress.tick(|| format!("building width {width}"));
        built.insert(width, Row::build(width)?);
    }
    if let Some(file) = picture {
        plot::draw(
            file,
            "Two-input gates of an unsigned n × n multiplier",
            &charts(&Vec::from_iter(built.values())),
        )?;
    }
    let rows: Vec<_> = arguments
        .widths
        .0
        .iter()
        .map(|width| built[width])
        .collect();
    match arguments.format {
        Layout::Json => output::json(&rows),
        Layout::Text => output::data(|out| grid(&rows).write_text(out)),
        Layout::Markdown => output::data(|out| grid(&rows).write_markdown(out)),
        Layout::Csv => output::data(|out| {
            writeln!(out, "{}", Row::HEADINGS.join(","))?;
            let cell =
                |value: Option<u64>| value.map(|value| value.to_string()).unwrap_or_default();
            rows.iter()
                .try_for_each(|row| writeln!(out, "{}", row.values().map(cell).join(",")))
        }),
    }?;
    if arguments.format == Layout::Text {
        output::note(
            "M, K and L are the paper's bounds. The other columns are counted on built circuits.",
        );
    }
    Ok(Exit::Done)
}

fn grid(rows: &[Row]) -> Grid {
    let headings = [
        "n",
        "M(n)",
        "standard",
        "K(n)",
        "karatsuba",
        "L(n)",
        "paper",
        "auto",
        "inverters",
        "auto vs L(n)",
    ];
    let cells = |row: &Row| {
        let cell = |value: Option<u64>| value.map_or("-".to_owned(), |value| grouped(value as f64));
        let change = format!("{:+.1}%", row.percent_of_paper(row.auto) - 100.0);
        row.values().map(cell).into_iter().chain([change]).collect()
    };
    Grid {
        rows: [headings.map(String::from).into()]
            .into_iter()
            .chain(rows.iter().map(cells))
            .collect(),
        word_columns: 0,
    }
}

/// The counts themselves, and as a share of the paper's best, which shows the gap between them.
fn charts(rows: &[&Row]) -> [Chart; 2] {
    let is_wide = rows[rows.len() - 1].width >= 16 * rows[0].width;
    let scale = |base| {
        if is_wide {
            Scale::Log(base)
        } else {
            Scale::Linear
        }
    };
    let chart = |label: &str, y_scale, lines: usize, height: fn(&Row, u64) -> f64| {
        let series = |name, gates: fn(&Row) -> u64| Series {
            name,
            points: rows
                .iter()
                .map(|row| (row.width as f64, height(row, gates(row))))
                .collect(),
            is_joined: true,
        };
        let all = [
            series("mulsmith, as built", |row| row.auto),
            series("the paper's best, L(n)", |row| row.paper_bound),
            series("the paper's standard method, M(n)", |row| {
                row.standard_bound
            }),
        ];
        Chart {
            x: ("operand width n".to_owned(), scale(2.0)),
            y: (label.to_owned(), y_scale),
            series: all.into_iter().take(lines).collect(),
        }
    };
    [
        chart("gates", scale(10.0), 3, |_, gates| gates as f64),
        chart(
            "gates, as % of L(n)",
            Scale::Linear,
            2,
            Row::percent_of_paper,
        ),
    ]
}
