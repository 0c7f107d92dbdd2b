//! One share of a sweep, and what a merge lacks.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    pub of: usize,
    /// From 1.
    pub share: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let numbers =
            text.split_once('/').and_then(|(share, of)| share.parse().ok().zip(of.parse().ok()));
        numbers
            .filter(|&(share, of)| (1..=of).contains(&share))
            .map(|(share, of)| Shard { share, of })
            .ok_or("it must be I/K with I from 1 to K, such as 2/8")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.share, self.of)
    }
}

/// The first few shards that belong with these and are not among them.
pub fn missing(present: &BTreeSet<Shard>) -> Vec<Shard> {
    let all = present
        .iter()
        .map(|shard| shard.of)
        .dedup()
        .flat_map(|of| (1..=of).map(move |share| Shard { of, share }));
    all.filter(|shard| !present.contains(shard)).take(20).collect()
}
