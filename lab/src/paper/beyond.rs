//! Beyond the paper: the bound on skew and the height switch, on the same frontier.

use itertools::iproduct;

use super::data::Data;
use super::plan::Plan;
use crate::experiment::{Cell, Order, Setting};
use crate::report::Axis::Linear;
use crate::report::{Block, Figure, Section, Table, with_error};

const ORDERS: [Order; 4] = [Order::Random, Order::Ascending, Order::Zigzag, Order::Churn];
const PS: [f64; 8] = [0.003, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0];
const FAMILIES: [(&str, Setting); 4] = [
    ("fixed p", Setting::fixed(0.02)),
    ("max_skew 2", Setting::bounded(0.02, 2)),
    ("max_skew 4", Setting::bounded(0.02, 4)),
    ("switch at 150%", Setting::switched(0.02, 150)),
];

fn cell(plan: &Plan, order: Order, family: Setting, p: f64) -> Cell {
    Cell { order, n: plan.focus(), setting: Setting { p, ..family } }
}

pub fn cells(plan: &Plan) -> Vec<Cell> {
    iproduct!(ORDERS, FAMILIES, PS)
        .map(|(order, (_, family), p)| cell(plan, order, family, p))
        .collect()
}

/// Rotations per node, mean depth and height.
fn costs(data: &Data, cell: Cell) -> [f64; 3] {
    [
        data.mean(cell, |run| run.rotations_per_node),
        data.mean(cell, |run| run.mean_depth),
        data.mean(cell, |run| run.height),
    ]
}

pub fn section(data: &Data) -> Section {
    let mut blocks = vec![Block::Text(format!(
        "Each line runs from p = 0.003 to p = 1, at N = {}. With max_skew, a node beyond that skew is always repaired. The switch \
         uses p = 1 while the tree is over 150% of its least height. Churn is N inserts, then N removals each with an insert.",
        data.plan.focus()
    ))];
    for order in ORDERS {
        let line = |(name, family): (&str, Setting)| {
            let points = PS
                .map(|p| costs(data, cell(data.plan, order, family, p)))
                .map(|[rotations, depth, _]| (rotations, depth));
            (name.to_string(), points.into())
        };
        let depth = Linear("mean depth");
        let [rotations, avl_depth, _] =
            costs(data, cell(data.plan, order, Setting::fixed(1.0), 1.0));
        let figure = Figure::new(
            format!("beyond-{order}"),
            format!("The frontier for the order: {order}."),
            Linear("rotations / N"),
            depth,
        );
        blocks.push(figure.lines(FAMILIES.map(line)).marks("AVL", [(rotations, avl_depth)]).into());
    }
    let settings = FAMILIES.map(|(_, setting)| setting).into_iter().chain([Setting::fixed(1.0)]);
    let row = |(order, setting): (Order, Setting)| {
        let estimates =
            data.estimate(|data| costs(data, cell(data.plan, order, setting, setting.p)));
        [format!("{order}: {setting}")].into_iter().chain(estimates.map(with_error)).collect()
    };
    let table = Table {
        columns: vec!["Order and policy", "Rotations / N", "Mean depth", "Height"],
        rows: iproduct!(ORDERS, settings).map(row).collect(),
    };
    blocks.push(Block::Table("beyond", "The four families at p = 0.02, and AVL", table));
    Section { title: "Beyond the paper", blocks }
}
