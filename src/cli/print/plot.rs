//! Line and scatter charts as SVG.

use std::path::Path;

use askama::Template;

use super::grid::grouped;
use crate::formats::{PendingFile, render};
use crate::{Error, Result};

/// Of a chart's frame, in pixels.
const HEIGHT: f64 = 310.0;
const WIDTH: usize = 900;
const MARGIN: usize = 85;

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [&str; 4] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];

pub struct Series {
    pub name: &'static str,
    pub points: Vec<(f64, f64)>,
    pub is_joined: bool,
}

#[derive(Clone, Copy)]
pub enum Scale {
    Linear,
    /// With ticks at the powers of this base.
    Log(f64),
}

/// One frame. The first chart of a picture gives the legend, and the others keep its order.
pub struct Chart {
    pub x: (String, Scale),
    pub y: (String, Scale),
    pub series: Vec<Series>,
}

#[derive(Template)]
#[template(path = "plot.svg", escape = "html")]
struct Picture<'a> {
    title: &'a str,
    width: usize,
    legend: Vec<(usize, &'a str, &'a str)>,
    panels: Vec<Panel<'a>>,
}

struct Panel<'a> {
    left: usize,
    width: f64,
    x_label: &'a str,
    y_label: &'a str,
    x_ticks: Vec<(f64, String)>,
    y_ticks: Vec<(f64, String)>,
    lines: Vec<Line>,
}

struct Line {
    colour: &'static str,
    is_joined: bool,
    points: Vec<(f64, f64)>,
}

/// Opens the picture's file, so that a bad path shows before the work is done.
pub fn open(path: &Path) -> Result<PendingFile> {
    if !path
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("svg"))
    {
        let path = path.display();
        return Err(Error::input(format!(
            "--plot writes SVG, so {path} must end in .svg"
        )));
    }
    PendingFile::create(path)
}

/// Draws one or more charts side by side.
pub fn draw(mut file: PendingFile, title: &str, charts: &[Chart]) -> Result<()> {
    let mut x = MARGIN;
    let entry = |(series, colour): (&Series, _)| {
        let left = x;
        x += 50 + 7 * series.name.len();
        (left, series.name, colour)
    };
    let step = (WIDTH - 10) / charts.len();
    let picture = Picture {
        title,
        width: WIDTH,
        legend: charts[0].series.iter().zip(COLOURS).map(entry).collect(),
        panels: (charts.iter().enumerate())
            .map(|(i, chart)| panel(chart, i * step + MARGIN, step - MARGIN - 15))
            .collect(),
    };
    file.fill(|out| render(&picture, out))?;
    file.commit()
}

fn panel(chart: &Chart, left: usize, width: usize) -> Panel<'_> {
    let points = || chart.series.iter().flat_map(|series| &series.points);
    let x = PlotAxis::new(
        chart.x.1,
        points().map(|point| point.0),
        (0.0, width as f64),
    );
    let y = PlotAxis::new(chart.y.1, points().map(|point| point.1), (HEIGHT, 0.0));
    let line = |(series, colour): (&Series, _)| Line {
        colour,
        is_joined: series.is_joined,
        points: series
            .points
            .iter()
            .map(|p| (x.place(p.0), y.place(p.1)))
            .collect(),
    };
    Panel {
        left,
        width: width as f64,
        x_label: &chart.x.0,
        y_label: &chart.y.0,
        x_ticks: x.ticks(),
        y_ticks: y.ticks(),
        // The first series is drawn last, on top.
        lines: chart.series.iter().zip(COLOURS).rev().map(line).collect(),
    }
}

struct PlotAxis {
    scale: Scale,
    /// The ends, as logarithms on such a scale.
    ends: (f64, f64),
    pixels: (f64, f64),
}

impl Scale {
    fn apply(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log(base) => value.max(1.0).log(base),
        }
    }
}

impl PlotAxis {
    fn new(scale: Scale, values: impl Iterator<Item = f64>, pixels: (f64, f64)) -> Self {
        let ends = values
            .map(|value| scale.apply(value))
            .map(|value| (value, value));
        let (low, high) = ends
            .reduce(|x, y| (x.0.min(y.0), x.1.max(y.1)))
            .unwrap_or((0.0, 1.0));
        let margin = if high > low { 0.04 * (high - low) } else { 1.0 };
        Self {
            scale,
            ends: (low - margin, high + margin),
            pixels,
        }
    }

    /// To a tenth of a pixel.
    fn place(&self, value: f64) -> f64 {
        let part = (self.scale.apply(value) - self.ends.0) / (self.ends.1 - self.ends.0);
        (10.0 * (self.pixels.0 + part * (self.pixels.1 - self.pixels.0))).round() / 10.0
    }

    fn ticks(&self) -> Vec<(f64, String)> {
        let (low, high) = self.ends;
        let least = (high - low) / 8.0;
        let step = match self.scale {
            Scale::Log(_) => least.ceil(),
            Scale::Linear => {
                let steps = [1.0, 2.0, 5.0, 10.0].map(|k| k * 10f64.powf(least.log10().floor()));
                steps
                    .into_iter()
                    .find(|&step| step >= least)
                    .unwrap_or(least)
            }
        };
        let tick = |index: i64| {
            let value = match self.scale {
                Scale::Linear => index as f64 * step,
                Scale::Log(base) => base.powf(index as f64 * step),
            };
            let label = match (value, step) {
                (1e6.., _) => format!("{} M", (value / 1e3).round() / 1e3),
                (_, ..1.0) => format!("{value:.*}", -step.log10().floor() as usize),
                _ => grouped(value),
            };
            (self.place(value), label)
        };
        ((low / step).ceil().max(0.0) as i64..=(high / step).floor() as i64)
            .map(tick)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: &[f64]) -> Vec<String> {
        let ticks = PlotAxis::new(scale, values.iter().copied(), (0.0, 100.0)).ticks();
        assert!(ticks.iter().all(|(place, _)| (0.0..=100.0).contains(place)));
        ticks.into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_inside_the_frame() {
        assert_eq!(
            labels(Scale::Linear, &[950.0, 4100.0]),
            [
                "1,000", "1,500", "2,000", "2,500", "3,000", "3,500", "4,000"
            ]
        );
        assert_eq!(
            labels(Scale::Linear, &[1.0, 2.0]),
            ["1.0", "1.2", "1.4", "1.6", "1.8", "2.0"]
        );
        assert_eq!(
            labels(Scale::Log(10.0), &[900.0, 1e6]),
            ["1,000", "10,000", "100,000", "1 M"]
        );
        assert!(!labels(Scale::Linear, &[7.0]).is_empty());
    }
}
