//! Means, errors and the quality of a fit.

use super::Point;

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The unbiased variance; NaN for fewer than two values.
pub fn variance(values: &[f64]) -> f64 {
    centred(values).iter().map(|value| value * value).sum::<f64>() / (values.len() as f64 - 1.0)
}

fn centred(values: &[f64]) -> Vec<f64> {
    let mean = mean(values);
    values.iter().map(|value| value - mean).collect()
}

pub fn cosine(a: &[f64], b: &[f64]) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()
}

/// Each value in ascending order, with the share of values that are at least as large.
pub fn survival(values: &[f64]) -> Vec<Point> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let share =
        |value| 1.0 - sorted.partition_point(|&other| other < value) as f64 / sorted.len() as f64;
    sorted.iter().map(|&value| (value, share(value))).collect()
}

/// A value and its standard error.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    pub fn of_mean(values: &[f64]) -> Estimate {
        Estimate { value: mean(values), error: (variance(values) / values.len() as f64).sqrt() }
    }

    /// `partial` holds the statistic again with each group of the data left out in turn.
    pub fn jackknife(value: f64, partial: &[f64]) -> Estimate {
        let groups = partial.len() as f64;
        Estimate { value, error: (groups - 1.0) * (variance(partial) / groups).sqrt() }
    }
}

/// The statistics that the paper gives for each model.
pub struct Goodness {
    pub mse: f64,
    pub rse: f64,
    pub pearson: f64,
    pub residual_variance: f64,
}

impl Goodness {
    pub fn of(observed: &[f64], modelled: &[f64], parameters: usize) -> Goodness {
        let residuals: Vec<f64> =
            observed.iter().zip(modelled).map(|(seen, model)| seen - model).collect();
        let (squares, count) = (
            residuals.iter().map(|residual| residual * residual).sum::<f64>(),
            residuals.len() as f64,
        );
        Goodness {
            mse: squares / count,
            rse: (squares / (count - parameters as f64)).sqrt(),
            pearson: cosine(&centred(observed), &centred(modelled)),
            residual_variance: variance(&residuals),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_jackknife_of_a_mean_is_its_standard_error() {
        let direct = Estimate::of_mean(&[1.0, 2.0, 6.0]);
        assert!((direct.error - (7.0_f64 / 3.0).sqrt()).abs() < 1e-12);
        assert!((Estimate::jackknife(3.0, &[4.0, 3.5, 1.5]).error - direct.error).abs() < 1e-12);
    }

    #[test]
    fn a_constant_offset_has_error_but_perfect_correlation() {
        let fit = Goodness::of(&[3.0, 4.0, 6.0, 9.0], &[1.0, 2.0, 4.0, 7.0], 2);
        assert_eq!(
            [fit.mse, fit.rse, fit.pearson, fit.residual_variance],
            [4.0, 8.0_f64.sqrt(), 1.0, 0.0]
        );
    }

    #[test]
    fn equal_values_share_their_survival() {
        assert_eq!(
            survival(&[2.0, 1.0, 2.0, 5.0]),
            [(1.0, 1.0), (2.0, 0.75), (2.0, 0.75), (5.0, 0.25)]
        );
    }
}
