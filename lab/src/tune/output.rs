//! The findings, as text and as a page.

use itertools::Itertools;
use pavl::model::worst_case_height;

use super::advice::{Advice, finished};
use super::code;
use super::replay::{Cost, MEASURED, Outcome};
use crate::analysis::Point;
use crate::experiment::Setting;
use crate::keys::Trace;
use crate::report::{Axis, Block, Figure, Section, Table, page};

/// The instructions that an insert and a removal take under RELAXED beyond those of a map that is
/// always AVL: typed C on Cortex-M4 with 1,000 entries, from `make footprint`.
const PRICE_OF_THE_DIAL: [f64; 2] = [320.0, 240.0];

pub struct Findings<'a> {
    pub name: &'a str,
    pub trace: &'a Trace,
    pub outcomes: &'a [Outcome],
    pub advice: Result<Advice, String>,
}

fn point(cost: &Cost) -> Point {
    (cost.rotations, cost.depth)
}

impl Findings<'_> {
    fn is_on_frontier(&self, cost: &Cost) -> bool {
        let beats = |other: &Cost| {
            other.rotations <= cost.rotations
                && other.depth <= cost.depth
                && point(other) != point(cost)
        };
        !finished(self.outcomes).any(|(_, other)| beats(&other))
    }

    fn by_rotations(&self) -> impl Iterator<Item = (Setting, Cost)> {
        finished(self.outcomes).sorted_by(|a, b| a.1.rotations.total_cmp(&b.1.rotations))
    }

    fn table(&self) -> Table {
        let row = |(setting, cost): (Setting, Cost)| {
            let frontier = if self.is_on_frontier(&cost) { "*" } else { "" };
            vec![
                setting.to_string(),
                format!("{:.3}", cost.rotations),
                format!("{:.2}", cost.depth),
                cost.height.to_string(),
                frontier.into(),
                format!("{:.1}", cost.visited),
                format!("{:.2}", cost.written),
            ]
        };
        Table {
            columns: vec![
                "policy",
                "rotations/update",
                "mean depth",
                "height",
                "frontier",
                "visited",
                "written",
            ],
            rows: self.by_rotations().map(row).collect(),
        }
    }

    fn skipped(&self) -> impl Iterator<Item = String> {
        self.outcomes.iter().filter_map(|outcome| {
            Some(format!("Skipped {}: {}.", outcome.setting, outcome.cost.as_ref().err()?))
        })
    }

    /// The recommendation and its code.
    fn recommendation(&self) -> Option<(String, String)> {
        let Advice { setting, cost, budget } = self.advice.as_ref().ok()?;
        let guarantee = if setting.max_skew > 0 || setting.p == 1.0 {
            format!(
                "No order of {} keys can make it taller than {}.",
                cost.len,
                worst_case_height(setting.policy(), cost.len)
            )
        } else {
            "It does not bound the height, so other keys may do worse.".into()
        };
        Some((format!("For at most {budget}, use {setting}. {guarantee}"), code::policy(*setting)))
    }

    /// The recommended policy's cost and AVL's, and whether AVL is the better choice.
    fn against_avl(&self) -> Option<(Cost, Cost, bool)> {
        let (cost, (_, avl)) = (self.advice.as_ref().ok()?.cost, finished(self.outcomes).next()?);
        // A smaller saving would be lost in the sample's error, or to the coin's own cost.
        let saves = cost.visited < 0.9 * avl.visited || cost.written < 0.9 * avl.written;
        Some((cost, avl, !saves))
    }

    /// The budget counts rotations. This says what the recommended policy saves in real work.
    fn beside_avl(&self) -> Option<String> {
        let (cost, avl, avl_is_better) = self.against_avl()?;
        let setting = self
            .advice
            .as_ref()
            .ok()
            .filter(|advice| advice.setting != Setting::fixed(1.0))?
            .setting;
        let mut verdict = format!(
            "AVL visits {:.1} nodes and writes {:.2} for each update, and {setting} visits {:.1} and writes {:.2}.",
            avl.visited, avl.written, cost.visited, cost.written
        );
        if avl_is_better {
            verdict.insert_str(0, "AVL is the better choice, unless a rotation itself costs you more than other writes. ");
        }
        let saved = avl.rotations - cost.rotations;
        if saved > 0.0 {
            let updates = &self.trace.updates;
            let prices =
                updates.iter().map(|&(_, inserts)| PRICE_OF_THE_DIAL[usize::from(!inserts)]);
            let price = prices.sum::<f64>() / updates.len() as f64;
            verdict += &format!(
                " It saves {saved:.3} rotations an update. On a Cortex-M4 a p below 1 takes about {price:.0} instructions an update more than a map that is always AVL, so it pays only where a rotation costs over {:.0} instructions.",
                price / saved
            );
        }
        Some(verdict)
    }

    fn declaration(&self) -> Option<String> {
        let (_, avl, avl_is_better) = self.against_avl()?;
        avl_is_better.then(|| code::always_avl(avl.len))
    }

    fn legend(&self) -> String {
        let sampled = self.trace.updates.len() > MEASURED;
        let basis = if sampled {
            format!(", in a sample of about {MEASURED} updates")
        } else {
            String::new()
        };
        format!(
            "Visited and written are the nodes that an update passes, down and up, and changes{basis}."
        )
    }

    pub fn text(&self) -> String {
        let Table { columns, rows } = self.table();
        let line = |cells: &[&str]| {
            format!(
                "{:32} {:>16} {:>11} {:>7} {:>9} {:>8} {:>8}",
                cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6]
            )
            .trim_end()
            .to_string()
        };
        let mut lines = vec![self.trace.summary.clone(), String::new(), line(&columns)];
        lines.extend(
            rows.iter()
                .map(|row| line(&row.iter().map(String::as_str).collect_vec()))
                .chain(self.skipped()),
        );
        lines.push(self.legend());
        lines.extend(self.recommendation().map(|(advice, code)| format!("\n{advice}\n{code}")));
        lines.extend(self.beside_avl().map(|verdict| format!("\n{verdict}")));
        lines.extend(self.declaration().map(|code| format!("\n{code}")));
        lines.join("\n") + "\n"
    }

    pub fn html(&self) -> anyhow::Result<String> {
        let [first, last] = &self.trace.ends;
        let mut blocks = vec![Block::Text(format!(
            "{} The first is {first} and the last is {last}.",
            self.trace.summary
        ))];
        blocks.extend(self.trace.notes.iter().cloned().map(Block::Text));
        blocks.extend(
            self.recommendation()
                .into_iter()
                .flat_map(|(advice, code)| [Block::Text(advice), Block::Code(code)]),
        );
        blocks.extend(
            self.advice
                .as_ref()
                .err()
                .map(|error| Block::Text(format!("No recommendation: {error}."))),
        );

        blocks.extend(self.beside_avl().map(Block::Text));
        blocks.extend(self.declaration().map(Block::Code));

        let costs = self.by_rotations().map(|(_, cost)| cost).collect_vec();
        let figure = Figure::new(
            "frontier",
            "Each dot is a policy.",
            Axis::Linear("rotations per update"),
            Axis::Linear("mean depth"),
        )
        .dots([("policies".into(), costs.iter().map(point).collect())])
        .model("frontier", costs.iter().filter(|cost| self.is_on_frontier(cost)).map(point))
        .marks("recommended", self.advice.iter().map(|advice| point(&advice.cost)));
        let mut frontier = vec![
            figure.into(),
            Block::Table(
                "policies",
                "No other policy beats a starred one on both rotations and depth",
                self.table(),
            ),
        ];
        frontier.extend(self.skipped().chain([self.legend()]).map(Block::Text));
        page(
            &format!("A policy for {}", self.name),
            &[
                Section { title: "Advice", blocks },
                Section { title: "The frontier", blocks: frontier },
            ],
        )
    }
}
