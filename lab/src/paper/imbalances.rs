//! Imbalance events: the interaction model and its residual.

use itertools::{Itertools, izip};

use super::data::Data;
use super::plan::grid;
use super::rotations;
use crate::analysis::{Goodness, Point, WarpedCubic, least_squares};
use crate::experiment::Cell;
use crate::report::Axis::{Linear, Log};
use crate::report::{Block, Claim, Figure, Section};

const OVERALL: [(&str, &str); 7] = [
    ("m", "0.703972"),
    ("lambda", "-0.020980"),
    ("MSE", "4.998e4"),
    ("RSE", "2.238e2"),
    ("1 - Pearson", "2.1e-5"),
    ("residual variance", "4.899e4"),
    ("residual deviation", "2.213e2"),
];
const PARAMETERS: [[&str; 5]; 7] = [
    ["0.1360", "0.3050", "0.1561", "0.7816", "-1.463"],
    ["0.1551", "0.3416", "0.1788", "0.7949", "-1.489"],
    ["0.1497", "0.3411", "0.1568", "0.7767", "-1.472"],
    ["0.1530", "0.3386", "0.1559", "0.7689", "-1.464"],
    ["0.1320", "0.2981", "0.1615", "0.7782", "-1.472"],
    ["0.1337", "0.2997", "0.1597", "0.7768", "-1.474"],
    ["0.1383", "0.3081", "0.1594", "0.7809", "-1.475"],
];
const SHIFTS: [[&str; 2]; 7] = [
    ["0.035", "-0.086"],
    ["0.016", "-0.104"],
    ["0.038", "-0.085"],
    ["0.040", "-0.083"],
    ["0.036", "-0.092"],
    ["0.038", "-0.091"],
    ["0.038", "-0.093"],
];

/// For each p: rotations and N p, then imbalances times p.
fn rows(data: &Data, n: u32) -> Vec<([f64; 2], f64)> {
    let row = |p| {
        let (cell, n) = (Cell::random(n, p), f64::from(n));
        (
            [n * data.mean(cell, |run| run.rotations_per_node), n * p],
            p * data.mean(cell, |run| run.imbalances),
        )
    };
    grid().into_iter().map(row).collect()
}

fn all_rows(data: &Data) -> Vec<([f64; 2], f64)> {
    data.plan.sizes.iter().flat_map(|&n| rows(data, n)).collect()
}

fn overall(data: &Data) -> [f64; OVERALL.len()] {
    let rows = all_rows(data);
    let [m, lambda] = least_squares(&rows);
    let (modelled, seen): (Vec<_>, Vec<_>) =
        rows.iter().map(|(terms, seen)| (m * terms[0] + lambda * terms[1], seen)).unzip();
    let fit = Goodness::of(&seen, &modelled, 2);
    [
        m,
        lambda,
        fit.mse,
        fit.rse,
        1.0 - fit.pearson,
        fit.residual_variance,
        fit.residual_variance.sqrt(),
    ]
}

fn residual(data: &Data, n: u32) -> Vec<Point> {
    let [m, lambda] = least_squares(&all_rows(data));
    izip!(grid(), rows(data, n))
        .map(|(p, (terms, seen))| (p, seen - m * terms[0] - lambda * terms[1]))
        .collect()
}

fn fit(data: &Data, n: u32) -> WarpedCubic {
    WarpedCubic::PUBLISHED.refit_with_scale(&residual(data, n))
}

fn tables(data: &Data) -> [Block; 3] {
    let overall = izip!(OVERALL, data.estimate(overall))
        .map(|((name, paper), ours)| Claim::new(name, paper, ours));
    let (mut parameters, mut shifts) = (Vec::new(), Vec::new());
    for (n, (paper, paper_shifts)) in data.plan.rows(izip!(PARAMETERS, SHIFTS)) {
        let [ours @ .., shift_a, shift_b] = data.estimate(|data| {
            let curve = fit(data, n);
            let ([first, second], of_rotations) =
                (curve.crossings(), rotations::fit(data, &[n]).crossings());
            [
                curve.a,
                curve.b,
                first,
                second,
                curve.d1,
                of_rotations[0] - first,
                of_rotations[1] - second,
            ]
        });
        parameters.extend(Claim::row(n, ["a", "b", "p*a", "p*b", "d1"], paper, ours));
        shifts.extend(Claim::row(
            n,
            ["shift of p*a", "shift of p*b"],
            paper_shifts,
            [shift_a, shift_b],
        ));
    }
    [
        Block::Claims("imbalance-fit", "The interaction model", overall.collect()),
        Block::Claims("imbalance-parameters", "Parameters of the imbalance residual", parameters),
        Block::Claims(
            "imbalance-shifts",
            "Crossing points of the rotation residual less those of the imbalance residual",
            shifts,
        ),
    ]
}

pub fn section(data: &Data) -> Section {
    let largest = data.plan.sizes[data.plan.sizes.len() - 1];
    let (curve, scale) = (fit(data, largest), f64::from(largest));
    let warped = |n: u32| {
        residual(data, n)
            .into_iter()
            .map(|(p, residual)| (curve.warp(p), residual / f64::from(n)))
            .collect()
    };
    let amplitudes = |k: &dyn Fn(u32) -> f64| {
        data.plan.sizes.iter().map(|&n| (f64::from(n), k(n).abs())).collect_vec()
    };
    let fitted = [
        ("free fit".into(), amplitudes(&|n| fit(data, n).k)),
        ("one shape".into(), amplitudes(&|n| curve.best_scale(&residual(data, n)))),
    ];
    let mut blocks = vec![
        "The paper models imbalances × p as m × rotations + lambda × N × p. We fit m and lambda over all sizes by least squares, and \
         then a warped cubic to each size's residual, with k free and a2 = -10.".into(),
        Figure::new("imbalances", "Imbalances met per node fall steeply with p.", Log("p"), Linear("imbalances / N"))
            .lines(data.by_size(|n| data.curve(n, |run| run.imbalances / f64::from(n)))).into(),
        Figure::new("imbalances-rotations", "Imbalances times p are nearly proportional to rotations.", Log("rotations"), Log("imbalances × p"))
            .dots(data.by_size(|n| rows(data, n).into_iter().map(|(terms, seen)| (terms[0], seen)).collect())).into(),
        Figure::new("imbalances-residual", "The residual of the interaction model grows with N.", Linear("p"), Linear("residual"))
            .lines(data.by_size(|n| residual(data, n))).into(),
        Figure::new("imbalances-warped", "The residual per node, against the warp fitted at the largest size.", Linear("warp of f(p)"), Linear("residual / N"))
            .dots(data.by_size(warped)).model("fit", grid().into_iter().map(|p| (curve.warp(p), curve.at(p) / scale))).into(),
        Figure::new("imbalances-amplitude", "The amplitude k(N). It trades off against the warp, so we also fit it with the largest size's shape.", Log("N"), Log("|k|"))
            .model("proportional to N", amplitudes(&|n| curve.k * f64::from(n) / scale)).dots(fitted).into(),
    ];
    blocks.extend(tables(data));
    Section { title: "Imbalances", blocks }
}
