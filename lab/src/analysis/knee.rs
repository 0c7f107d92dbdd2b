//! The knee of a falling curve.

use super::Point;

/// The position, as a fractional index, of the point furthest below the chord from the first point
/// to the last, refined by a parabola through its neighbours. The scales of the axes do not matter.
/// `None` if no point is below the chord.
pub fn knee(curve: &[Point]) -> Option<f64> {
    let (&(left, top), &(right, bottom)) = (curve.first()?, curve.last()?);
    let below = |index: usize| {
        (top - curve[index].1) / (top - bottom) - (curve[index].0 - left) / (right - left)
    };
    let best = (1..curve.len() - 1)
        .filter(|&index| below(index) > 1e-12)
        .max_by(|&a, &b| below(a).total_cmp(&below(b)))?;
    let (before, at, after) = (below(best - 1), below(best), below(best + 1));
    Some(
        best as f64 + (after - before) / (2.0 * (2.0 * at - before - after)).max(f64::MIN_POSITIVE),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sampled(curve: impl Fn(f64) -> f64) -> Vec<Point> {
        (0..=40).map(|step| f64::from(step) / 40.0).map(|x| (x, curve(x))).collect()
    }

    #[test]
    fn the_knee_is_where_the_slope_equals_the_chords() {
        let exact = (8.0 / (1.0 - (-8.0_f64).exp())).ln() / 8.0;
        let found = knee(&sampled(|x| 100.0 + 7.0 * (-8.0 * x).exp())).unwrap() / 40.0;
        assert!((found - exact).abs() < 0.002, "{found} against {exact}");
    }

    #[test]
    fn a_line_has_no_knee() {
        assert_eq!(
            (knee(&sampled(|x| 1.0 - x)), knee(&[]), knee(&[(0.0, 1.0)])),
            (None, None, None)
        );
    }
}
