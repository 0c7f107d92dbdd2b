//! A number of the paper's beside ours.

use super::Table;
use crate::analysis::Estimate;

pub const VERDICTS: [&str; 4] = ["agrees", "within 5%", "differs", "undetermined"];

pub struct Claim {
    pub name: String,
    /// As printed, so that its rounding is known.
    pub paper: &'static str,
    pub ours: Estimate,
}

impl Claim {
    pub fn new(name: impl Into<String>, paper: &'static str, ours: Estimate) -> Claim {
        Claim { name: name.into(), paper, ours }
    }

    /// The claims in one size's row of a table.
    pub fn row<const N: usize>(
        n: u32,
        names: [&str; N],
        paper: [&'static str; N],
        ours: [Estimate; N],
    ) -> [Claim; N] {
        std::array::from_fn(|column| {
            Claim::new(format!("{}, N = {n}", names[column]), paper[column], ours[column])
        })
    }

    pub fn verdict(&self) -> &'static str {
        let [agrees, close, differs, undetermined] = VERDICTS;
        let paper: f64 = self.paper.parse().expect("a number");
        let (digits, exponent) = self.paper.split_once('e').unwrap_or((self.paper, "0"));
        let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
        let rounding =
            0.5 * 10.0_f64.powi(exponent.parse::<i32>().expect("an exponent") - decimals);

        let (gap, error) = ((self.ours.value - paper).abs(), self.ours.error);
        match gap <= 3.0 * error + rounding {
            _ if gap.is_nan() || error.is_nan() => undetermined,
            true if error > 0.25 * paper.abs() => undetermined,
            true => agrees,
            false if gap <= 0.05 * paper.abs() => close,
            false => differs,
        }
    }
}

/// A value with as many digits as its error supports.
pub fn with_error(Estimate { value, error }: Estimate) -> String {
    if !value.is_finite() {
        return "no fit".into();
    }
    let magnitude = |number: f64| number.abs().log10().floor() as i32;
    let exponent =
        if value != 0.0 && !(-3..5).contains(&magnitude(value)) { magnitude(value) } else { 0 };
    let [value, error] = [value, error].map(|number| number / 10.0_f64.powi(exponent));
    let decimals = if error > 0.0 { (1 - magnitude(error)).clamp(0, 7) } else { 2 } as usize;
    let text = format!("{value:.decimals$} ± {error:.decimals$}");
    if exponent == 0 { text } else { format!("({text})e{exponent}") }
}

pub fn claims_table(claims: &[Claim]) -> Table {
    let row = |claim: &Claim| {
        vec![claim.name.clone(), claim.paper.into(), with_error(claim.ours), claim.verdict().into()]
    };
    Table {
        columns: vec!["Quantity", "Paper", "Ours", "Verdict"],
        rows: claims.iter().map(row).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_allows_for_rounding_and_for_our_error() {
        let verdict =
            |paper, value, error| Claim::new("", paper, Estimate { value, error }).verdict();
        assert_eq!(verdict("45", 45.4, 0.0), "agrees");
        assert_eq!(verdict("45.0", 45.4, 0.0), "within 5%");
        assert_eq!(verdict("4.50e1", 45.4, 0.2), "agrees");
        assert_eq!(verdict("45", 40.0, 0.5), "differs");
        assert_eq!(verdict("45", 40.0, 20.0), "undetermined");
        assert_eq!(verdict("45", f64::NAN, 0.0), "undetermined");
    }

    #[test]
    fn digits_follow_the_error() {
        assert_eq!(with_error(Estimate { value: 0.123_456, error: 0.002_1 }), "0.1235 ± 0.0021");
        assert_eq!(with_error(Estimate { value: 3.456e-6, error: 2.1e-7 }), "(3.46 ± 0.21)e-6");
    }
}
