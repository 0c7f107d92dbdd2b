//! Choosing a policy within a budget.

use clap::Args;
use itertools::Itertools;

use super::replay::{Cost, Outcome};
use crate::experiment::Setting;

#[derive(Args)]
pub struct Budget {
    /// The most rotations per update. The shallowest policy within it is chosen.
    #[arg(long, value_parser = limit)]
    max_rotations: Option<f64>,
    /// The greatest mean depth. The policy with the fewest rotations within it is chosen.
    #[arg(long, value_parser = limit)]
    max_depth: Option<f64>,
    /// The greatest height at any time, with the same choice.
    #[arg(long)]
    max_height: Option<u32>,
}

fn limit(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&limit| limit >= 0.0).ok_or("it must be a number, 0 or more")
}

pub struct Advice {
    pub setting: Setting,
    pub cost: Cost,
    /// The budget in words.
    pub budget: String,
}

pub fn finished(outcomes: &[Outcome]) -> impl Iterator<Item = (Setting, Cost)> {
    outcomes.iter().filter_map(|outcome| Some((outcome.setting, *outcome.cost.as_ref().ok()?)))
}

impl Budget {
    /// Ties go to the earlier outcome, so to AVL and then to a policy that bounds the height.
    pub fn choose(&self, outcomes: &[Outcome]) -> Result<Advice, String> {
        let unstated = self.max_rotations.is_none() && self.max_height.is_none();
        let near_avl =
            finished(outcomes).next().filter(|_| unstated).map(|(_, avl)| 1.05 * avl.depth);
        let limits =
            [self.max_rotations, self.max_depth.or(near_avl), self.max_height.map(f64::from)];
        let measures = |cost: &Cost| [cost.rotations, cost.depth, cost.height.into()];
        let in_words = |values: [Option<f64>; 3]| {
            let named = ["rotations per update", "mean depth", "height"].into_iter().zip(values);
            named
                .filter_map(|(name, value)| {
                    Some(format!("{name} {}", (value? * 1000.0).round() / 1000.0))
                })
                .join(" and ")
        };

        let fits = |cost: &Cost| {
            measures(cost)
                .into_iter()
                .zip(limits)
                .all(|(value, limit)| limit.is_none_or(|limit| value <= limit))
        };
        let aim = |cost: &Cost| {
            if self.max_rotations.is_some() {
                (cost.depth, cost.rotations)
            } else {
                (cost.rotations, cost.depth)
            }
        };
        let best = finished(outcomes)
            .filter(|(_, cost)| fits(cost))
            .reduce(|best, next| if aim(&next.1) < aim(&best.1) { next } else { best });
        best.map(|(setting, cost)| Advice { setting, cost, budget: in_words(limits) }).ok_or_else(
            || {
                let least = [0, 1, 2].map(|index| {
                    limits[index].and(
                        finished(outcomes).map(|(_, cost)| measures(&cost)[index]).reduce(f64::min),
                    )
                });
                format!(
                    "no policy keeps within {}; the least reached is {}",
                    in_words(limits),
                    in_words(least)
                )
            },
        )
    }
}
