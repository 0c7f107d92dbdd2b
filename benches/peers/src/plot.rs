//! The picture of `docs/performance.md`.

use std::path::Path;

use plotters::prelude::*;

pub struct Panel {
    pub caption: String,
    /// Each line's label and points.
    pub lines: Vec<(String, Vec<(f64, f64)>)>,
}

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 3] = [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115)];

/// Draws panels side by side, each with two logarithmic axes.
pub fn draw(
    path: &Path,
    x_label: &str,
    legend: SeriesLabelPosition,
    panels: &[Panel],
) -> anyhow::Result<()> {
    let canvas = SVGBackend::new(path, (1200, 340)).into_drawing_area();
    canvas.fill(&WHITE)?;
    for (panel, area) in panels.iter().zip(canvas.split_evenly((1, panels.len()))) {
        let points = || panel.lines.iter().flat_map(|(_, points)| points);
        let xs = || points().map(|point| point.0);
        let (Some(left), Some(right)) = (xs().reduce(f64::min), xs().reduce(f64::max)) else {
            anyhow::bail!("nothing was measured for the plot of {}", panel.caption);
        };
        let ys = || points().map(|point| point.1);
        let (bottom, top) = (ys().fold(f64::MAX, f64::min) / 1.3, ys().fold(0.0, f64::max) * 1.3);
        let mut chart = ChartBuilder::on(&area)
            .caption(&panel.caption, ("sans-serif", 18))
            .margin(14)
            .margin_right(34)
            .x_label_area_size(36)
            .y_label_area_size(46)
            .build_cartesian_2d(
                (left..right).log_scale(),
                (bottom..top).log_scale().with_key_points(steps(bottom, top)),
            )?;
        chart
            .configure_mesh()
            .x_desc(x_label)
            .x_label_formatter(&f64::to_string)
            .y_label_formatter(&f64::to_string)
            .max_light_lines(0)
            .label_style(("sans-serif", 14))
            .draw()?;
        for ((label, points), colour) in panel.lines.iter().zip(COLOURS) {
            let style = colour.stroke_width(2);
            chart
                .draw_series(LineSeries::new(points.iter().copied(), style))?
                .label(label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
        }
        chart
            .configure_series_labels()
            .position(legend.clone())
            .label_font(("sans-serif", 14))
            .background_style(WHITE.mix(0.6))
            .draw()?;
    }
    Ok(canvas.present()?)
}

/// The round numbers between two others: 1, 2, 5, 10, 20 and so on, or more of them in a short span.
fn steps(bottom: f64, top: f64) -> Vec<f64> {
    let digits: &[f64] =
        if top < 8.0 * bottom { &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0] } else { &[1.0, 2.0, 5.0] };
    let all =
        (0..9).flat_map(|power| digits.iter().map(move |digit| digit * 10_f64.powi(power) / 10.0));
    all.filter(|step| (bottom..top).contains(step)).collect()
}
