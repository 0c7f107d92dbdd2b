//! One tree, built and measured.

use pavl::map::Subtree;
use pavl::rand_core::Rng;
use pavl::{HeapMap, Pcg};
use rand::RngExt;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

use super::cell::{Cell, CellKey, Order};

/// What fixes a run. Runs with one seed, size and number share their keys, whatever the policy, so
/// the differences between policies are not blurred by those between keys.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub cell: Cell,
    pub seed: u64,
    pub number: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Measures {
    pub rotations_per_node: f64,
    pub imbalances: f64,
    pub repairs: f64,
    pub mean_depth: f64,
    pub height: f64,
    pub sigma: f64,
    pub violating_fraction: f64,
    /// Sigma with the square root of each subtree's size in place of the size.
    pub sigma_sqrt: f64,
    /// Sigma with each node's term divided by the height of its subtree.
    pub sigma_height: f64,
}

impl Measures {
    pub fn named(&self) -> [(&'static str, f64); 9] {
        [
            ("rotations_per_node", self.rotations_per_node),
            ("imbalances", self.imbalances),
            ("repairs", self.repairs),
            ("mean_depth", self.mean_depth),
            ("height", self.height),
            ("sigma", self.sigma),
            ("violating_fraction", self.violating_fraction),
            ("sigma_sqrt", self.sigma_sqrt),
            ("sigma_height", self.sigma_height),
        ]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub trial: Trial,
    pub measures: Measures,
}

impl Trial {
    pub fn key(&self) -> (CellKey, u64, u32) {
        (self.cell.key(), self.seed, self.number)
    }

    pub fn run(self) -> Run {
        let Cell { order, n, setting } = self.cell;
        let mix = |seed: u64, word: u32| Pcg::new(seed ^ u64::from(word)).next_u64();
        let mut random = Pcg::new(mix(mix(mix(self.seed, 0), n), self.number));
        let mut map = HeapMap::<u32, ()>::with_policy(setting.policy(), random.next_u64());

        let mut keys: Vec<u32> = match order {
            Order::Random | Order::Ascending | Order::Runs | Order::Blocks => (0..n).collect(),
            Order::Descending => (0..n).rev().collect(),
            Order::Zigzag => {
                (0..n).map(|i| if i % 2 == 0 { i / 2 } else { n - 1 - i / 2 }).collect()
            }
            Order::Churn => (0..2 * n).collect(),
        };
        if matches!(order, Order::Random | Order::Churn | Order::Runs) {
            keys.shuffle(&mut random);
        }
        let sixteenth = keys.len().div_ceil(16);
        if order == Order::Runs {
            keys.chunks_mut(sixteenth).for_each(<[u32]>::sort_unstable);
        } else if order == Order::Blocks {
            let mut blocks: Vec<_> = keys.chunks(sixteenth).collect();
            blocks.shuffle(&mut random);
            keys = blocks.concat();
        }
        // Growing by doubling would take up to twice the memory that a sweep has checked for.
        _ = map.try_reserve(n as usize);
        let (present, later) = keys.split_at_mut(n as usize);
        for group in present.chunks(64) {
            // A batched lookup brings the paths into the cache together, which speeds a large tree up.
            if order == Order::Random && map.len() > 1 << 15 {
                std::hint::black_box(map.get_batch(group).flatten().count());
            }
            map.extend(group.iter().map(|&key| (key, ())));
        }
        for &mut key in later {
            map.remove(&std::mem::replace(&mut present[random.random_range(0..n) as usize], key));
            map.extend([(key, ())]);
        }
        Run { trial: self, measures: measure(&map) }
    }
}

fn measure(map: &HeapMap<u32, ()>) -> Measures {
    let (counters, shape, len) = (map.counters(), map.shape(), map.len() as f64);
    let [sqrt, by_height] = other_sigma_sums(map.root());
    Measures {
        rotations_per_node: counters.rotations as f64 / len,
        imbalances: counters.imbalances as f64,
        repairs: counters.repairs as f64,
        mean_depth: shape.mean_depth(),
        height: shape.height.into(),
        sigma: shape.sigma(),
        violating_fraction: shape.violating_fraction(),
        sigma_sqrt: sqrt / len,
        sigma_height: by_height / len,
    }
}

/// It keeps its own stack, since a tree may be a chain.
fn other_sigma_sums(root: Option<Subtree<'_, u32, ()>>) -> [f64; 2] {
    let (mut sums, mut pending) = ([0.0; 2], vec![(root, false)]);
    let mut sizes_and_heights: Vec<(f64, f64)> = Vec::new();
    while let Some((tree, children_are_done)) = pending.pop() {
        match tree {
            None => sizes_and_heights.push((0.0, 0.0)),
            Some(top) if !children_are_done => {
                pending.extend([(tree, true), (top.left(), false), (top.right(), false)])
            }
            Some(top) => {
                let [a, b] = [(); 2].map(|()| sizes_and_heights.pop().unwrap_or_default());
                let (size, height) = (1.0 + a.0 + b.0, 1.0 + a.1.max(b.1));
                let excess = f64::from(top.balance().unsigned_abs().saturating_sub(1));
                sums = [sums[0] + excess * size.sqrt(), sums[1] + excess * size / height];
                sizes_and_heights.push((size, height));
            }
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::Setting;

    #[test]
    fn a_chain_of_four_has_the_measures_worked_out_by_hand() {
        for order in [Order::Ascending, Order::Descending, Order::Zigzag] {
            let cell = Cell { order, n: 4, setting: Setting::fixed(0.0) };
            let measures = Trial { cell, seed: 0, number: 0 }.run().measures;
            assert_eq!(
                [measures.height, measures.mean_depth, measures.imbalances],
                [4.0, 1.5, 3.0]
            );
            assert_eq!([measures.sigma, measures.sigma_height], [11.0 / 4.0, 3.0 / 4.0]);
            assert_eq!(measures.sigma_sqrt, (4.0 + 3.0_f64.sqrt()) / 4.0);
        }
    }
}
