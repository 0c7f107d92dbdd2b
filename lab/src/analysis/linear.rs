//! Linear least squares.

use nalgebra::{DMatrix, DVector};

use super::{Goodness, survival};

/// The weights of the columns that best give the targets; NaN if there are too few rows.
pub fn least_squares<const N: usize>(rows: &[([f64; N], f64)]) -> [f64; N] {
    if rows.len() < N {
        return [f64::NAN; N];
    }
    let columns = DMatrix::from_fn(rows.len(), N, |row, column| rows[row].0[column]);
    let targets = DVector::from_fn(rows.len(), |row, _| rows[row].1);
    let weights = columns
        .try_svd(true, true, f64::EPSILON, 1000)
        .and_then(|svd| svd.solve(&targets, 0.0).ok());
    weights.map_or([f64::NAN; N], |weights| std::array::from_fn(|column| weights[column]))
}

/// A straight line through the logarithm of the survival function, from the median to the last 1%.
pub struct ExponentialTail {
    pub rate: f64,
    pub r_squared: f64,
    intercept: f64,
}

impl ExponentialTail {
    pub fn fit(values: &[f64]) -> ExponentialTail {
        let intermediate =
            survival(values).into_iter().filter(|(_, share)| (0.01..=0.5).contains(share));
        let rows: Vec<_> = intermediate.map(|(value, share)| ([1.0, value], share.ln())).collect();
        let [intercept, slope] = least_squares(&rows);
        let (values, logarithms): (Vec<_>, Vec<_>) =
            rows.iter().map(|(row, logarithm)| (row[1], logarithm)).unzip();
        ExponentialTail {
            rate: -slope,
            r_squared: Goodness::of(&logarithms, &values, 2).pearson.powi(2),
            intercept,
        }
    }

    /// The value that this share of a sample exceeds.
    pub fn quantile(&self, share: f64) -> f64 {
        (self.intercept - share.ln()) / self.rate
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plane_is_recovered() {
        let rows =
            [[1.0, 5.0], [2.0, 1.0], [7.0, 3.0]].map(|row| (row, 0.7 * row[0] - 0.02 * row[1]));
        let [m, lambda] = least_squares(&rows);
        assert!((m - 0.7).abs() < 1e-12 && (lambda + 0.02).abs() < 1e-12);
    }

    #[test]
    fn an_exponential_tail_gives_its_rate_and_a_uniform_one_fits_worse() {
        let shares = || (1..=1000).map(|i| f64::from(i) / 1000.0);
        let tail =
            ExponentialTail::fit(&shares().map(|share| 5.0 - share.ln() / 3.0).collect::<Vec<_>>());
        assert!(
            (tail.rate - 3.0).abs() < 1e-9
                && tail.r_squared > 0.999_999
                && (tail.quantile(1.0) - 5.0).abs() < 1e-9
        );
        assert!(ExponentialTail::fit(&shares().collect::<Vec<_>>()).r_squared < 0.9);
    }
}
