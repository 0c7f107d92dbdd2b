//! A chart, as SVG and as CSV.

use itertools::Itertools;
use plotters::coord::ranged1d::ValueFormatter;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use crate::analysis::Point;

/// Okabe and Ito's colours, which readers with colour blindness can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(120, 120, 120),
];
const FONT: (&str, u32) = ("sans-serif", 16);
const PLOT_SIZE: (u32, u32) = (560, 420);
const LEGEND_WIDTH: u32 = 170;

#[derive(Clone, Copy)]
pub enum Axis {
    Linear(&'static str),
    /// Points that are not positive are left out.
    Log(&'static str),
}

impl Axis {
    fn label(self) -> &'static str {
        let (Axis::Linear(label) | Axis::Log(label)) = self;
        label
    }

    fn shows(self, value: f64) -> bool {
        value.is_finite() && (value > 0.0 || matches!(self, Axis::Linear(_)))
    }

    /// The extent of the values, with a margin.
    fn range(self, values: impl Iterator<Item = f64>) -> std::ops::Range<f64> {
        let (low, high) = values.minmax().into_option().unwrap_or((1.0, 1.0));
        let margin = |extent: f64| if extent > 0.0 { 0.04 * extent } else { 0.5 };
        match self {
            Axis::Linear(_) => low - margin(high - low)..high + margin(high - low),
            Axis::Log(_) => {
                low / margin((high / low).ln()).exp()..high * margin((high / low).ln()).exp()
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Line,
    Dots,
    /// A thin black line.
    Model,
    /// Black rings, or black dots.
    Marks {
        filled: bool,
    },
}

struct Series {
    label: String,
    style: Style,
    points: Vec<Point>,
}

pub struct Figure {
    /// The stem of its files' names.
    pub name: String,
    pub caption: String,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

/// On a logarithmic axis only 1, 2 and 5 times a power of ten have room for a label.
fn tick(axis: Axis, value: f64) -> String {
    let digits = format!("{value:.6e}");
    let rounded: f64 = digits.parse().unwrap_or(value);
    if matches!(axis, Axis::Log(_)) && !digits.starts_with(['1', '2', '5']) {
        return String::new();
    }
    match rounded.abs() {
        ..1e-13 => "0".into(),
        1e-3..1e5 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

impl Figure {
    pub fn new(name: impl Into<String>, caption: impl Into<String>, x: Axis, y: Axis) -> Figure {
        Figure { name: name.into(), caption: caption.into(), x, y, series: Vec::new() }
    }

    fn with(
        mut self,
        style: Style,
        series: impl IntoIterator<Item = (String, Vec<Point>)>,
    ) -> Figure {
        for (label, mut points) in series {
            points.retain(|&(x, y)| self.x.shows(x) && self.y.shows(y));
            self.series.push(Series { label, style, points });
        }
        self
    }

    pub fn lines(self, series: impl IntoIterator<Item = (String, Vec<Point>)>) -> Figure {
        self.with(Style::Line, series)
    }

    pub fn dots(self, series: impl IntoIterator<Item = (String, Vec<Point>)>) -> Figure {
        self.with(Style::Dots, series)
    }

    pub fn model(self, label: &str, points: impl IntoIterator<Item = Point>) -> Figure {
        self.with(Style::Model, [(label.into(), points.into_iter().collect())])
    }

    pub fn marks(self, label: &str, points: impl IntoIterator<Item = Point>) -> Figure {
        let filled = self.series.iter().any(|series| matches!(series.style, Style::Marks { .. }));
        self.with(Style::Marks { filled }, [(label.into(), points.into_iter().collect())])
    }

    pub fn csv(&self) -> anyhow::Result<Vec<u8>> {
        let mut csv = csv::Writer::from_writer(Vec::new());
        csv.write_record(["series", self.x.label(), self.y.label()])?;
        for series in &self.series {
            series.points.iter().try_for_each(|(x, y)| csv.serialize((&series.label, x, y)))?;
        }
        Ok(csv.into_inner()?)
    }

    pub fn svg(&self) -> anyhow::Result<String> {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let (x, y) = (
            self.x.range(points().map(|point| point.0)),
            self.y.range(points().map(|point| point.1)),
        );
        let (linear, log) =
            (RangedCoordf64::from, |range: std::ops::Range<f64>| LogCoord::from(range.log_scale()));
        // Within one decade a logarithmic axis would have no ticks.
        let is_log = |axis, range: &std::ops::Range<f64>| {
            matches!(axis, Axis::Log(_)) && range.end > 10.0 * range.start
        };
        match (is_log(self.x, &x), is_log(self.y, &y)) {
            (false, false) => self.draw(linear(x), linear(y)),
            (false, true) => self.draw(linear(x), log(y)),
            (true, false) => self.draw(log(x), linear(y)),
            (true, true) => self.draw(log(x), log(y)),
        }
    }

    fn draw<X, Y>(&self, x: X, y: Y) -> anyhow::Result<String>
    where
        X: Ranged<ValueType = f64> + ValueFormatter<f64>,
        Y: Ranged<ValueType = f64> + ValueFormatter<f64>,
    {
        let mut svg = String::new();
        {
            let canvas =
                SVGBackend::with_string(&mut svg, (PLOT_SIZE.0 + LEGEND_WIDTH, PLOT_SIZE.1))
                    .into_drawing_area();
            canvas.fill(&WHITE)?;
            let (plot, legend) = canvas.split_horizontally(PLOT_SIZE.0);
            let mut chart = ChartBuilder::on(&plot)
                .margin(12)
                .x_label_area_size(44)
                .y_label_area_size(72)
                .build_cartesian_2d(x, y)?;
            let (x_tick, y_tick) = (|&x: &f64| tick(self.x, x), |&y: &f64| tick(self.y, y));
            let mut mesh = chart.configure_mesh();
            mesh.x_desc(self.x.label())
                .y_desc(self.y.label())
                .x_label_formatter(&x_tick)
                .y_label_formatter(&y_tick);
            mesh.label_style(FONT).max_light_lines(0).bold_line_style(BLACK.mix(0.1)).draw()?;

            let mut colours = COLOURS.into_iter().cycle();
            for (series, row) in self.series.iter().zip((24..).step_by(22)) {
                let pen = match series.style {
                    Style::Line | Style::Dots => {
                        colours.next().unwrap_or(BLACK).filled().stroke_width(2)
                    }
                    Style::Model | Style::Marks { filled: false } => BLACK.stroke_width(1),
                    Style::Marks { filled: true } => BLACK.filled(),
                };
                if matches!(series.style, Style::Line | Style::Model) {
                    chart.draw_series(LineSeries::new(series.points.iter().copied(), pen))?;
                    legend.draw(&PathElement::new([(0, row), (18, row)], pen))?;
                } else {
                    let radius =
                        if series.style == (Style::Marks { filled: false }) { 6 } else { 3 };
                    chart.draw_series(
                        series.points.iter().map(|&point| Circle::new(point, radius, pen)),
                    )?;
                    legend.draw(&Circle::new((9, row), radius, pen))?;
                }
                legend.draw(&Text::new(series.label.as_str(), (24, row - 6), FONT))?;
            }
            canvas.present()?;
        }
        Ok(svg)
    }
}
