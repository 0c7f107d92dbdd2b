//! The paper's model of a residual: a cubic in a warp of its base model.

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::storage::Owned;
use nalgebra::{DMatrix, DVector, Dyn};

use super::{Point, least_squares};

/// The paper's f(p).
pub fn base_model(p: f64) -> f64 {
    0.67 * (1.0 - (-5.72 * p).exp())
}

/// k φ (φ - a) (φ - b), where φ = (f + d1 f²) / (1 + a1 f + a2 f² + a3 f³).
#[derive(Clone, Copy, Debug)]
pub struct WarpedCubic {
    pub a1: f64,
    pub a2: f64,
    pub a3: f64,
    pub d1: f64,
    pub a: f64,
    pub b: f64,
    pub k: f64,
}

impl WarpedCubic {
    /// The paper's fit to the rotation residual.
    pub const PUBLISHED: WarpedCubic = WarpedCubic {
        a1: 2.717_476_54,
        a2: -10.0,
        a3: 5.699_337_09,
        d1: -1.454_187_21,
        a: 0.217_602_84,
        b: 0.343_903_92,
        k: 23.0,
    };

    pub fn warp(&self, p: f64) -> f64 {
        let f = base_model(p);
        f * (1.0 + self.d1 * f) / (1.0 + f * (self.a1 + f * (self.a2 + f * self.a3)))
    }

    pub fn at(&self, p: f64) -> f64 {
        let warped = self.warp(p);
        self.k * warped * (warped - self.a) * (warped - self.b)
    }

    /// The least p at which the warp reaches a, and b; NaN if it never does.
    pub fn crossings(&self) -> [f64; 2] {
        const STEPS: u32 = 2000;
        [self.a, self.b].map(|zero| {
            let gap = |step: u32| self.warp(f64::from(step) / f64::from(STEPS)) - zero;
            let past = (1..=STEPS).find(|&step| gap(step) >= 0.0);
            past.map_or(f64::NAN, |step| {
                (f64::from(step) - gap(step) / (gap(step) - gap(step - 1))) / f64::from(STEPS)
            })
        })
    }

    /// Refits all but a2 and k, starting from this curve. The parameters are nearly degenerate, and
    /// the paper's values for those two are evidently the bounds of its search.
    pub fn refit(self, points: &[Point]) -> WarpedCubic {
        Fit { curve: self, free: 5, points }.solve()
    }

    /// The best k for this curve's shape.
    pub fn best_scale(&self, points: &[Point]) -> f64 {
        let rows: Vec<_> =
            points.iter().map(|&(p, residual)| ([self.at(p) / self.k], residual)).collect();
        least_squares(&rows)[0]
    }

    /// As `refit`, with k free too, for a residual of another scale.
    pub fn refit_with_scale(self, points: &[Point]) -> WarpedCubic {
        let k = self.best_scale(points);
        // The solver does best with every parameter near 1.
        let scaled: Vec<_> = points.iter().map(|&(p, residual)| (p, residual / k)).collect();
        let curve = Fit { curve: WarpedCubic { k: 1.0, ..self }, free: 6, points: &scaled }.solve();
        WarpedCubic { k: curve.k * k, ..curve }
    }

    fn parameters(&mut self) -> [&mut f64; 6] {
        [&mut self.a1, &mut self.a3, &mut self.d1, &mut self.a, &mut self.b, &mut self.k]
    }
}

struct Fit<'a> {
    curve: WarpedCubic,
    /// How many of the curve's parameters may move.
    free: usize,
    points: &'a [Point],
}

impl Fit<'_> {
    fn solve(self) -> WarpedCubic {
        LevenbergMarquardt::new().with_patience(300).minimize(self).0.curve
    }
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Fit<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, values: &DVector<f64>) {
        self.curve
            .parameters()
            .into_iter()
            .zip(values)
            .for_each(|(parameter, &value)| *parameter = value);
    }

    fn params(&self) -> DVector<f64> {
        DVector::from_row_slice(
            &{ self.curve }.parameters().map(|parameter| *parameter)[..self.free],
        )
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        Some(DVector::from_iterator(
            self.points.len(),
            self.points.iter().map(|&(p, residual)| self.curve.at(p) - residual),
        ))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        const STEP: f64 = 1e-7;
        Some(DMatrix::from_fn(self.points.len(), self.free, |row, column| {
            let [below, above] = [-STEP, STEP].map(|step| {
                let mut curve = self.curve;
                *curve.parameters()[column] += step;
                curve.at(self.points[row].0)
            });
            (above - below) / (2.0 * STEP)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const OTHER: WarpedCubic =
        WarpedCubic { a1: 2.75, a3: 5.66, d1: -1.44, a: 0.2, b: 0.33, ..WarpedCubic::PUBLISHED };

    fn assert_recovers(mut truth: WarpedCubic, fit: fn(WarpedCubic, &[Point]) -> WarpedCubic) {
        let points: Vec<_> =
            (0..=50).map(|step| f64::from(step) / 50.0).map(|p| (p, truth.at(p))).collect();
        let mut found = fit(WarpedCubic::PUBLISHED, &points);
        for (found, truth) in found.parameters().into_iter().zip(truth.parameters()) {
            assert!((*found / *truth - 1.0).abs() < 1e-5, "{found} against {truth}");
        }
    }

    #[test]
    fn known_parameters_are_recovered() {
        assert_recovers(OTHER, WarpedCubic::refit);
        assert_recovers(WarpedCubic { k: -5000.0, ..OTHER }, WarpedCubic::refit_with_scale);
    }

    #[test]
    fn the_curve_is_zero_at_its_crossings() {
        let [first, second] = OTHER.crossings();
        assert!(
            0.0 < first && first < second && OTHER.at(first).abs() + OTHER.at(second).abs() < 1e-6
        );
        assert!(WarpedCubic { b: 9.0, ..OTHER }.crossings()[1].is_nan());
    }

    #[test]
    fn the_published_curve_is_the_librarys_model() {
        let library = pavl::model::expected_rotations(pavl::Probability::new(0.25).unwrap());
        assert!((base_model(0.25) + WarpedCubic::PUBLISHED.at(0.25) - library).abs() < 1e-12);
    }
}
