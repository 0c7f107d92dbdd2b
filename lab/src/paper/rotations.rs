//! Rotations per node: the base model and its residual.

use itertools::{Itertools, izip};

use super::data::Data;
use super::plan::grid;
use crate::analysis::{Goodness, Point, WarpedCubic, base_model, cosine, variance};
use crate::report::Axis::{Linear, Log};
use crate::report::{Block, Claim, Figure, Section};

const ZEROES: [[&str; 2]; 7] = [
    ["0.2249629", "0.3599847"],
    ["0.2266764", "0.3608127"],
    ["0.2279989", "0.3606134"],
    ["0.2288234", "0.3606846"],
    ["0.2293406", "0.3606926"],
    ["0.2295806", "0.3609341"],
    ["0.2295457", "0.3608161"],
];
const CROSSINGS: [[&str; 2]; 6] = [
    ["0.190746", "0.697421"],
    ["0.194355", "0.692111"],
    ["0.193882", "0.691976"],
    ["0.195223", "0.686445"],
    ["0.196438", "0.686519"],
    ["0.196561", "0.686103"],
];
const OVERALL: [(&str, &str); 13] = [
    ("f: MSE", "3.553e-4"),
    ("f: RSE", "1.885e-2"),
    ("f: 1 - Pearson", "6.477e-3"),
    ("f: residual variance", "3.008e-4"),
    ("f: residual deviation", "1.734e-2"),
    ("cosine of f and its residual", "0.182"),
    ("f + R: MSE", "3.396e-6"),
    ("f + R: RSE", "1.849e-3"),
    ("R: a1", "2.71747654"),
    ("R: a3", "5.69933709"),
    ("R: d1", "-1.45418721"),
    ("R: a", "0.21760284"),
    ("R: b", "0.34390392"),
];

fn residual(data: &Data, n: u32) -> Vec<Point> {
    data.curve(n, |run| run.rotations_per_node)
        .into_iter()
        .map(|(p, rotations)| (p, rotations - base_model(p)))
        .collect()
}

pub fn fit(data: &Data, sizes: &[u32]) -> WarpedCubic {
    WarpedCubic::PUBLISHED.refit(&sizes.iter().flat_map(|&n| residual(data, n)).collect_vec())
}

fn overall(data: &Data) -> [f64; OVERALL.len()] {
    let curve = fit(data, &data.plan.sizes);
    let (ps, seen): (Vec<_>, Vec<_>) =
        data.plan.sizes.iter().flat_map(|&n| data.curve(n, |run| run.rotations_per_node)).unzip();
    let f = ps.iter().map(|&p| base_model(p)).collect_vec();
    let base = Goodness::of(&seen, &f, 2);
    let both =
        Goodness::of(&seen, &ps.iter().map(|&p| base_model(p) + curve.at(p)).collect_vec(), 7);
    let cosine = cosine(&f, &izip!(&seen, &f).map(|(seen, f)| seen - f).collect_vec());
    let spread = base.residual_variance;
    [
        base.mse,
        base.rse,
        1.0 - base.pearson,
        spread,
        spread.sqrt(),
        cosine,
        both.mse,
        both.rse,
        curve.a1,
        curve.a3,
        curve.d1,
        curve.a,
        curve.b,
    ]
}

fn crossings(data: &Data) -> Vec<Claim> {
    let row = |(n, paper)| {
        Claim::row(n, ["p*a", "p*b"], paper, data.estimate(|data| fit(data, &[n]).crossings()))
    };
    let mut claims = data.plan.rows(CROSSINGS).flat_map(row).collect_vec();
    let [first, second] = data.estimate(|data| {
        let all = data.plan.rows(CROSSINGS).map(|(n, _)| fit(data, &[n]).crossings()).collect_vec();
        [0, 1].map(|which| variance(&all.iter().map(|pair| pair[which]).collect_vec()))
    });
    claims.extend([
        Claim::new("variance of p*a across N", "4.37e-6", first),
        Claim::new("variance of p*b across N", "1.78e-5", second),
    ]);
    claims
}

pub fn section(data: &Data) -> Section {
    let curve = fit(data, &data.plan.sizes);
    let rotations = data.by_size(|n| data.curve(n, |run| run.rotations_per_node));
    let modelled =
        |model: &dyn Fn(f64) -> f64| grid().into_iter().map(|p| (p, model(p))).collect_vec();
    let warped = |points: Vec<Point>| {
        points.into_iter().map(|(p, residual)| (curve.warp(p), residual)).collect_vec()
    };
    let zeroes = |(n, paper)| {
        let ours = data.estimate(|data| {
            let WarpedCubic { a, b, .. } = fit(data, &[n]);
            [a, b]
        });
        Claim::row(n, ["a", "b"], paper, ours)
    };
    let overall = izip!(OVERALL, data.estimate(overall))
        .map(|((name, paper), ours)| Claim::new(name, paper, ours));
    let (p, per_node, excess) =
        (Linear("p"), Linear("rotations / N"), Linear("rotations / N - f(p)"));
    let blocks = vec![
        "The paper models rotations per node as f(p) = 0.67 (1 - exp(-5.72 p)) plus a residual R, a cubic in a warp of f. We refit R \
         by Levenberg-Marquardt, starting from the paper's values. We hold k = 23 and a2 = -10, which are evidently the bounds of its \
         search. The statistics of a fit depend on the grid of p, which the paper does not give.".into(),
        Figure::new("rotations", "Rotations per node collapse across N.", p, per_node).lines(rotations.clone()).model("f(p)", modelled(&base_model)).into(),
        Figure::new("rotations-log", "The same on logarithmic axes, where the sizes part at small p.", Log("p"), Log("rotations / N"))
            .lines(rotations.clone()).model("f(p)", modelled(&base_model)).into(),
        Figure::new("rotations-residual", "The residual after the base model.", p, excess)
            .dots(data.by_size(|n| residual(data, n))).model("the paper's R", modelled(&|p| WarpedCubic::PUBLISHED.at(p))).into(),
        Figure::new("rotations-combined", "The combined model, with R refitted.", p, per_node)
            .dots(rotations).model("f + our R", modelled(&|p| base_model(p) + curve.at(p))).into(),
        Figure::new("rotations-warped", "Against the warp, the residual is a plain cubic.", Linear("warp of f(p)"), excess)
            .dots(data.by_size(|n| warped(residual(data, n)))).model("our R", warped(modelled(&|p| curve.at(p)))).into(),
        Block::Claims("rotation-fit", "The rotation model over all sizes", overall.collect()),
        Block::Claims("rotation-zeroes", "Zeroes of the rotation residual", data.plan.rows(ZEROES).flat_map(zeroes).collect()),
        Block::Claims("rotation-crossings", "Crossing points of the rotation residual", crossings(data)),
    ];
    Section { title: "Rotations", blocks }
}
