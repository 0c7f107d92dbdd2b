//! Sigma, the weighted measure of imbalance.

use itertools::{Itertools, iproduct};

use super::data::Data;
use super::plan::TAIL_PS;
use crate::analysis::{Estimate, ExponentialTail, Point, mean, survival, variance};
use crate::experiment::{Cell, Measures};
use crate::report::Axis::{Linear, Log};
use crate::report::{Block, Figure, Section, Table, with_error};

const BINS: u32 = 30;
/// A curve of thousands of runs is drawn through about this many.
const POINTS: usize = 300;

fn sample(data: &Data, n: u32, p: f64) -> Vec<f64> {
    data.sample(Cell::random(n, p), |run| run.sigma)
}

fn by_size(data: &Data, p: f64, series: fn(&[f64]) -> Vec<Point>) -> Vec<(String, Vec<Point>)> {
    data.plan
        .tail_sizes()
        .iter()
        .map(|&n| (format!("N = {n}"), series(&sample(data, n, p))))
        .collect()
}

fn density(values: &[f64]) -> Vec<Point> {
    let (&low, &high) = values.iter().minmax().into_option().unwrap_or((&0.0, &0.0));
    let width = (high - low) / f64::from(BINS);
    let counts = values.iter().counts_by(|value| (((value - low) / width) as u32).min(BINS - 1));
    let height =
        |bin| counts.get(&bin).map_or(0.0, |&count| count as f64 / values.len() as f64 / width);
    (0..BINS).map(|bin| (low + (f64::from(bin) + 0.5) * width, height(bin))).collect()
}

/// The survival function, thinned everywhere but in its far tail.
fn tail(values: &[f64]) -> Vec<Point> {
    let step = values.len().div_ceil(POINTS);
    let kept = |&(index, _): &(usize, Point)| index % step == 0 || values.len() - index < 50;
    survival(values).into_iter().enumerate().filter(kept).map(|(_, point)| point).collect()
}

fn cumulative(values: &[f64]) -> Vec<Point> {
    tail(values).into_iter().map(|(value, share)| (value, 1.0 - share)).collect()
}

fn distributions(data: &Data) -> Vec<Figure> {
    let (n, sigma, share) = (data.plan.focus(), Linear("sigma"), Linear("share of runs below"));
    let mut figures = Vec::new();
    for p in TAIL_PS {
        let fit = ExponentialTail::fit(&sample(data, n, p));
        figures.extend([
            Figure::new(
                format!("sigma-density-{p}"),
                format!("The distribution of sigma at p = {p}."),
                sigma,
                Linear("density"),
            )
            .lines(by_size(data, p, density)),
            Figure::new(
                format!("sigma-ecdf-{p}"),
                format!("Its empirical CDF at p = {p}."),
                sigma,
                share,
            )
            .lines(by_size(data, p, cumulative)),
            Figure::new(
                format!("sigma-tail-{p}"),
                format!("Its tail at p = {p}. An exponential tail is a straight line."),
                sigma,
                Log("share of runs above"),
            )
            .lines(by_size(data, p, tail))
            .model(
                &format!("fit at N = {n}"),
                [0.5, 0.001].map(|share| (fit.quantile(share), share)),
            ),
        ]);
    }
    let combined = TAIL_PS.map(|p| (format!("p = {p}"), cumulative(&sample(data, n, p))));
    figures.push(
        Figure::new(
            "sigma-ecdf",
            format!("The empirical CDFs together, at N = {n}."),
            Log("sigma"),
            share,
        )
        .lines(combined),
    );
    figures
}

fn tails_table(data: &Data) -> Table {
    let row = |(p, &n): (f64, &u32)| {
        let estimates: [Estimate; 4] = data.estimate(|data| {
            let values = sample(data, n, p);
            let fit = ExponentialTail::fit(&values);
            [mean(&values), variance(&values).sqrt(), fit.rate, fit.r_squared]
        });
        [format!("p = {p}, N = {n}")].into_iter().chain(estimates.map(with_error)).collect()
    };
    Table {
        columns: vec!["Cell", "Mean", "Deviation", "Rate of the tail", "R²"],
        rows: iproduct!(TAIL_PS, data.plan.tail_sizes()).map(row).collect(),
    }
}

pub fn section(data: &Data) -> Section {
    let against_p = |name, caption, label, measure: fn(&Measures, f64) -> f64| {
        Block::from(
            Figure::new(name, caption, Log("p"), Linear(label))
                .lines(data.by_size(|n| data.curve(n, |run| measure(run, n.into())))),
        )
    };
    let mut blocks = vec![
        "Sigma is the sum of (skew - 1) × subtree size over the nodes with skew above 1, divided by N. The paper gives no numbers for \
         it, nor the p of its distributions, so this section has no verdicts.".into(),
        against_p("sigma", "Sigma against p.", "sigma", |run, _| run.sigma),
        against_p("sigma-over-log", "Sigma over log N.", "sigma / ln N", |run, n| run.sigma / n.ln()),
        against_p("violating", "The share of nodes with skew above 1.", "violating fraction", |run, _| run.violating_fraction),
        against_p("sigma-sqrt", "With the square root of the subtree's size as the weight, as the paper suggests.", "sigma, by root of size", |run, _| run.sigma_sqrt),
        against_p("sigma-height", "Normalised by height, which we take as each term over its subtree's height.", "sigma, by size / height", |run, _| run.sigma_height),
    ];
    blocks.extend(distributions(data).into_iter().map(Block::from));
    blocks.push(Block::Table(
        "sigma-tails",
        "Exponential fits to the tail of sigma, from the median to the last 1%",
        tails_table(data),
    ));
    Section { title: "Sigma", blocks }
}
