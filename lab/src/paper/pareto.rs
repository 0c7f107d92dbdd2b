//! The frontier between rotations and depth, and its two knees.

use itertools::Itertools;

use super::data::Data;
use super::plan::{Plan, grid};
use crate::analysis::{Point, knee};
use crate::experiment::Cell;
use crate::report::Axis::{Linear, Log};
use crate::report::{Block, Claim, Figure, Section};

/// For each size, the efficiency knee and the Pareto knee: p, and rotations and depth over AVL's.
const KNEES: [[[&str; 3]; 2]; 7] = [
    [["0.0058", "0.081", "1.141"], ["0.0298", "0.228", "1.086"]],
    [["0.0047", "0.072", "1.139"], ["0.0280", "0.214", "1.072"]],
    [["0.0033", "0.055", "1.161"], ["0.0196", "0.172", "1.076"]],
    [["0.0025", "0.043", "1.158"], ["0.0184", "0.171", "1.075"]],
    [["0.0017", "0.031", "1.168"], ["0.0184", "0.175", "1.072"]],
    [["0.0017", "0.031", "1.159"], ["0.0184", "0.176", "1.068"]],
    [["0.0011", "0.022", "1.156"], ["0.0131", "0.140", "1.077"]],
];
/// The least width of a bin of the efficiency curve, as a share of AVL's rotations.
const BIN: f64 = 0.005;

/// p, and rotations and depth over AVL's.
type Place = [f64; 3];

fn papers_p(knee: [&str; 3]) -> f64 {
    knee[0].parse().expect("a number")
}

pub fn cells(plan: &Plan) -> Vec<Cell> {
    plan.rows(KNEES)
        .flat_map(|(n, knees)| knees.map(|knee| Cell::random(n, papers_p(knee))))
        .collect()
}

fn place(data: &Data, n: u32, p: f64) -> Place {
    let [here, avl] = [p, 1.0].map(|p| Cell::random(n, p));
    let rotations = data.mean(here, |run| run.rotations_per_node)
        / data.mean(avl, |run| run.rotations_per_node);
    [p, rotations, data.mean(here, |run| run.mean_depth) / data.mean(avl, |run| run.mean_depth)]
}

fn between(a: Place, b: Place, share: f64) -> Place {
    [0, 1, 2].map(|index| a[index] + share * (b[index] - a[index]))
}

/// A falling curve, with the place on the frontier of each of its points.
struct Curve(Vec<(Place, f64)>);

impl Curve {
    fn frontier(data: &Data, n: u32) -> Curve {
        Curve(
            grid().into_iter().map(|p| place(data, n, p)).map(|place| (place, place[2])).collect(),
        )
    }

    fn efficiency(data: &Data, n: u32) -> Curve {
        let edges = grid()
            .into_iter()
            .map(|p| place(data, n, p))
            .dedup_by(|edge, next| next[1] - edge[1] < BIN);
        Curve(
            edges
                .tuple_windows()
                .map(|(a, b)| (between(a, b, 0.5), (a[2] - b[2]) / (b[1] - a[1])))
                .collect(),
        )
    }

    fn points(&self) -> Vec<Point> {
        self.0.iter().map(|(place, height)| (place[1], *height)).collect()
    }

    fn knee(&self) -> (Place, f64) {
        knee(&self.points()).map_or(([f64::NAN; 3], f64::NAN), |position| {
            let [(a, low), (b, high)] = [0, 1].map(|next| self.0[position as usize + next]);
            (between(a, b, position.fract()), low + position.fract() * (high - low))
        })
    }
}

type CurveAtSize = fn(&Data, u32) -> Curve;

const CURVES: [(&str, CurveAtSize); 2] =
    [("efficiency", Curve::efficiency), ("Pareto", Curve::frontier)];

fn tables(data: &Data) -> [Block; 2] {
    let (mut ratios, mut knees) = (Vec::new(), Vec::new());
    for (n, row) in data.plan.rows(KNEES) {
        for (paper, (kind, curve)) in row.into_iter().zip(CURVES) {
            let [_, rotations, depth] = data.estimate(|data| place(data, n, papers_p(paper)));
            let names = ["rotations", "depth"].map(|name| format!("{name} at p = {}", paper[0]));
            ratios.extend(Claim::row(
                n,
                names.each_ref().map(String::as_str),
                [paper[1], paper[2]],
                [rotations, depth],
            ));
            let names = ["p", "rotations", "depth"].map(|name| format!("{kind} knee: {name}"));
            knees.extend(Claim::row(
                n,
                names.each_ref().map(String::as_str),
                paper,
                data.estimate(|data| curve(data, n).knee().0),
            ));
        }
    }
    [
        Block::Claims(
            "pareto-ratios",
            "Rotations and depth over AVL's, at the p of the paper's knees",
            ratios,
        ),
        Block::Claims("pareto-knees", "The knees, by our method", knees),
    ]
}

pub fn section(data: &Data) -> Section {
    let knees = |curve: CurveAtSize| data.plan.sizes.iter().map(move |&n| curve(data, n).knee());
    let on_frontier = |(place, _): (Place, f64)| (place[1], place[2]);
    let cost = "rotations, as a share of AVL's";
    let mut blocks = vec![
        "The paper does not say how it finds a knee. Ours is the point of a curve furthest below the chord between its ends, refined by \
         a parabola. The efficiency curve is the fall in depth over the rise in rotations, between values of p that lie at least 0.5% of \
         AVL's rotations apart; its knee moves with that width. The first table needs no method: it measures at the paper's own p.".into(),
        Figure::new("frontier", "The Pareto frontier: each point of a line is one p.", Linear(cost), Linear("mean depth over AVL's"))
            .lines(data.by_size(|n| Curve::frontier(data, n).points()))
            .marks("Pareto knees", knees(Curve::frontier).map(on_frontier))
            .marks("efficiency knees", knees(Curve::efficiency).map(on_frontier)).into(),
        Figure::new("efficiency", "The efficiency curve: what one more rotation buys.", Log(cost), Linear("fall in depth / rise in rotations"))
            .lines(data.by_size(|n| Curve::efficiency(data, n).points()))
            .marks("knees", knees(Curve::efficiency).map(|(place, efficiency)| (place[1], efficiency))).into(),
    ];
    blocks.extend(tables(data));
    Section { title: "The Pareto frontier", blocks }
}
