//! The law of `docs/law.md`, held against its vectors, a naive tree and the paper.

mod naive;
mod paper;
mod properties;
mod vectors;

use pavl::{Policy, Probability};

fn fixed(p: f64) -> Policy {
    Policy::fixed(Probability::new(p).unwrap())
}
