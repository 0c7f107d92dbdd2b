//! Depth and height.

use itertools::{Itertools, iproduct};

use super::data::Data;
use super::plan::{Plan, TAIL_PS, grid};
use crate::analysis::{Point, mean, survival, variance};
use crate::experiment::{Cell, Order, Setting};
use crate::report::Axis::{Linear, Log};
use crate::report::{Block, Claim, Figure, Section};

const HOSTILE_ORDERS: [Order; 5] =
    [Order::Ascending, Order::Descending, Order::Zigzag, Order::Runs, Order::Blocks];
const HOSTILE_PS: [f64; 8] = [0.003, 0.01, 0.02, 0.04, 0.08, 0.2, 0.5, 1.0];
/// The paper's adversarial depths, at N = 16,000.
const ADVERSARIAL: [(f64, &str); 2] = [(0.01, "45"), (0.08, "19")];

fn hostile(plan: &Plan, order: Order, p: f64) -> Cell {
    Cell { order, n: plan.focus(), setting: Setting::fixed(p) }
}

pub fn cells(plan: &Plan) -> Vec<Cell> {
    iproduct!(HOSTILE_ORDERS, HOSTILE_PS).map(|(order, p)| hostile(plan, order, p)).collect()
}

/// The expected mean depth of a random search tree.
fn search_tree_depth(n: u32) -> f64 {
    let harmonic: f64 = (1..=n).map(|i| 1.0 / f64::from(i)).sum();
    2.0 * (1.0 + 1.0 / f64::from(n)) * harmonic - 4.0
}

fn collapses(data: &Data) -> [Figure; 3] {
    let against_pn = |n: u32| {
        let expected = search_tree_depth(n);
        data.curve(n, |run| run.mean_depth / expected)
            .into_iter()
            .map(|(p, depth)| (p * f64::from(n), depth))
            .collect()
    };
    let deficit = |n| {
        let [plain, avl] = [0.0, 1.0].map(|p| data.mean(Cell::random(n, p), |run| run.mean_depth));
        let shares = data.curve(n, |run| (plain - run.mean_depth) / (plain - avl));
        shares.into_iter().filter(|&(_, share)| share >= 0.001).collect()
    };
    [
        Figure::new("depth-over-log", "A first attempt at a collapse: depth over log2 N.", Log("p"), Linear("mean depth / log2 N"))
            .lines(data.by_size(|n| data.curve(n, |run| run.mean_depth / f64::from(n).log2()))),
        Figure::new("depth-against-pn", "A second: depth over that of a random search tree, against p N.", Log("p N"), Linear("mean depth / that of a BST"))
            .lines(data.by_size(against_pn)),
        Figure::new("depth-deficit", "A third: the deficit, which we take as the share of the way from a search tree's depth to AVL's. Shares below 0.001 are left out.", Log("p"), Log("deficit"))
            .lines(data.by_size(deficit)),
    ]
}

fn exceedance(data: &Data, p: f64) -> (String, Vec<Point>) {
    let heights = data.sample(Cell::random(data.plan.focus(), p), |run| run.height);
    let expected = mean(&heights);
    (
        format!("p = {p}"),
        survival(&heights)
            .into_iter()
            .dedup()
            .map(|(height, share)| (height - expected, share))
            .collect(),
    )
}

pub fn section(data: &Data) -> Section {
    let n = data.plan.focus();
    let depth_of =
        |data: &Data, order, p| data.mean(hostile(data.plan, order, p), |run| run.mean_depth);
    let spread = |n| {
        grid()
            .into_iter()
            .map(|p| (p, variance(&data.values(Cell::random(n, p), |run| run.mean_depth))))
            .collect()
    };
    let claim = |(order, (p, paper))| {
        Claim::new(
            format!("mean depth, {order}, p = {p}"),
            paper,
            data.estimate(|data| [depth_of(data, order, p)])[0],
        )
    };
    let claims = iproduct!(HOSTILE_ORDERS, ADVERSARIAL).filter(|_| n == 16_000).map(claim);

    let mut blocks: Vec<Block> = vec![
        Figure::new("depth", "Mean depth against p.", Log("p"), Linear("mean depth"))
            .lines(data.by_size(|n| data.curve(n, |run| run.mean_depth)))
            .into(),
        Figure::new(
            "depth-variance",
            "The variance of mean depth across runs.",
            Log("p"),
            Log("variance"),
        )
        .lines(data.by_size(spread))
        .into(),
    ];
    blocks.extend(collapses(data).map(Block::from));
    blocks.extend([
        Figure::new("height", "Mean height.", Log("p"), Linear("height")).lines(data.by_size(|n| data.curve(n, |run| run.height))).into(),
        Figure::new("height-over-log", "Height over log2 N.", Log("p"), Linear("height / log2 N"))
            .lines(data.by_size(|n| data.curve(n, |run| run.height / f64::from(n).log2()))).into(),
        Figure::new("height-exceedance", format!("The chance that the height exceeds its mean by a margin or more, at N = {n}."), Linear("margin"), Log("probability"))
            .lines(TAIL_PS.map(|p| exceedance(data, p))).into(),
        "The paper does not name its adversarial order, so we try five. Zigzag takes the least key, the greatest, the next least, and so on inwards. Runs are random keys, sorted within each sixteenth. Blocks are sixteen ascending ranges in random order.".into(),
        Figure::new("depth-hostile", format!("Mean depth under hostile orders, at N = {n}. Descending keys mirror ascending ones."), Log("p"), Linear("mean depth"))
            .lines(HOSTILE_ORDERS.map(|order| (order.to_string(), HOSTILE_PS.map(|p| (p, depth_of(data, order, p))).into())))
            .marks("the paper, N = 16000", ADVERSARIAL.map(|(p, depth)| (p, depth.parse().expect("a number")))).into(),
        Block::Claims("adversarial", "Adversarial depths at N = 16000", claims.collect()),
    ]);
    Section { title: "Depth and height", blocks }
}
