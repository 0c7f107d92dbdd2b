//! Statistics, fits and knees. Nothing here knows of trees.

mod knee;
mod linear;
mod statistics;
mod warp;

pub use knee::knee;
pub use linear::{ExponentialTail, least_squares};
pub use statistics::{Estimate, Goodness, cosine, mean, survival, variance};
pub use warp::{WarpedCubic, base_model};

pub type Point = (f64, f64);
