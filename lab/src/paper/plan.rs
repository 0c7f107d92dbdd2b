//! The sizes, probabilities and counts of the report.

/// The paper's sizes, in the order of its tables' rows.
pub const SIZES: [u32; 7] = [8000, 16_000, 32_000, 64_000, 128_000, 256_000, 512_000];
/// The sizes above this take most of the time.
pub const LARGE: u32 = 128_000;
/// The paper does not say at which p it drew its distributions.
pub const TAIL_PS: [f64; 3] = [0.0001, 0.01, 0.3];

pub struct Plan {
    pub sizes: Vec<u32>,
    pub runs: u32,
    pub large_runs: u32,
    pub tail_runs: u32,
}

/// 0; six points a decade from 1e-6 to 1e-3; eight a decade to 0.1; then even steps to 1.
pub fn grid() -> Vec<f64> {
    let decades = |from: i32, count: i32, each: i32| {
        (0..count * each).map(move |step| f64::from(from) + f64::from(step) / f64::from(each))
    };
    let rounded =
        |exponent: f64| format!("{:.2e}", 10.0_f64.powf(exponent)).parse().expect("a number");
    let logarithmic = decades(-6, 3, 6).chain(decades(-3, 2, 8)).map(rounded);
    let even = (4..8).chain((8..=40).step_by(2)).map(|fortieths| f64::from(fortieths) / 40.0);
    [0.0].into_iter().chain(logarithmic).chain(even).collect()
}

impl Plan {
    pub fn full() -> Plan {
        Plan { sizes: SIZES.into(), runs: 208, large_runs: 208, tail_runs: 4096 }
    }

    pub fn quick() -> Plan {
        Plan { sizes: SIZES[..4].into(), runs: 16, large_runs: 16, tail_runs: 400 }
    }

    /// The runs for each point at a size.
    pub fn runs_at(&self, n: u32) -> u32 {
        if n > LARGE { self.large_runs } else { self.runs }
    }

    /// The size for studies at one size: the paper's 16,000, or the largest below it.
    pub fn focus(&self) -> u32 {
        self.sizes.iter().copied().rfind(|&n| n <= 16_000).unwrap_or(self.sizes[0])
    }

    /// The sizes at which distributions are drawn.
    pub fn tail_sizes(&self) -> &[u32] {
        &self.sizes[..self.sizes.len().min(4)]
    }

    /// Each of the paper's sizes that is in the plan, with its row of one of the paper's tables.
    pub fn rows<T>(&self, table: impl IntoIterator<Item = T>) -> impl Iterator<Item = (u32, T)> {
        SIZES.into_iter().zip(table).filter(|(n, _)| self.sizes.contains(n))
    }
}
