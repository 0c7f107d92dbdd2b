//! One point of a grid: a key order, a size and a policy.

use std::fmt;

use clap::ValueEnum;
use pavl::{Policy, Probability};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Order {
    Random,
    Ascending,
    Descending,
    /// The least key, the greatest, the next least, and so on inwards.
    Zigzag,
    /// N random inserts; then, N times, a random entry gives way to a random new one.
    Churn,
    /// Random keys, sorted within each sixteenth of the input.
    Runs,
    /// Sixteen ranges of ascending keys, in random order.
    Blocks,
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A policy, with its probabilities as the user wrote them. They are always from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    pub p: f64,
    pub max_skew: u32,
    pub p_tall: f64,
    pub tall_percent: u32,
}

impl Setting {
    pub const fn fixed(p: f64) -> Setting {
        Setting { p, max_skew: 0, p_tall: 0.0, tall_percent: 0 }
    }

    pub const fn bounded(p: f64, max_skew: u32) -> Setting {
        Setting { max_skew, ..Setting::fixed(p) }
    }

    /// Becomes AVL while the tree is tall.
    pub const fn switched(p: f64, tall_percent: u32) -> Setting {
        Setting { p_tall: 1.0, tall_percent, ..Setting::fixed(p) }
    }

    pub fn policy(&self) -> Policy {
        let [p, p_tall] =
            [self.p, self.p_tall].map(|p| Probability::new(p).expect("checked on entry"));
        Policy::fixed(p).with_max_skew(self.max_skew).with_height_switch(p_tall, self.tall_percent)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut name = format!("p = {}", self.p);
        if self.max_skew > 0 {
            name += &format!(", max_skew {}", self.max_skew);
        }
        if self.tall_percent > 0 {
            name += &format!(", {} above {}%", self.p_tall, self.tall_percent);
        }
        match self.policy() {
            Policy::AVL => name += " (AVL)",
            Policy::RELAXED => name += " (RELAXED)",
            Policy::BST => name += " (BST)",
            _ => {}
        }
        f.pad(&name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    pub order: Order,
    pub n: u32,
    pub setting: Setting,
}

/// Identifies a cell, and gives the order in which cells are printed.
pub type CellKey = (Order, u32, u32, u32, u64, u64);

impl Cell {
    /// The paper's experiment.
    pub const fn random(n: u32, p: f64) -> Cell {
        Cell { order: Order::Random, n, setting: Setting::fixed(p) }
    }

    pub fn key(&self) -> CellKey {
        let Setting { p, max_skew, p_tall, tall_percent } = self.setting;
        (self.order, self.n, max_skew, tall_percent, p_tall.to_bits(), p.to_bits())
    }

    /// Roughly how many nodes one run visits. Sorted keys arrive down a path about 1 / p long.
    pub fn steps(&self) -> f64 {
        let (n, setting) = (f64::from(self.n), self.setting);
        let p = if setting.tall_percent > 0 { setting.p_tall.max(setting.p) } else { setting.p };
        let bound = pavl::model::worst_case_height(setting.policy(), self.n).into();
        let chain = if matches!(self.order, Order::Random | Order::Churn) {
            0.0
        } else {
            (1.0 / p).min(bound)
        };
        n * (chain + 2.0 * n.log2() + 1.0)
    }
}
