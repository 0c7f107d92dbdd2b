//! A probability in fixed point.

/// A probability in units of 2^-31, so that 0 and 1 are exact and no update needs floating point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Probability(pub(super) u32);

impl Probability {
    /// Never.
    pub const ZERO: Probability = Probability(0);
    /// Always.
    pub const ONE: Probability = Probability(1 << 31);

    /// The nearest probability to `real`; `None` for NaN and for anything outside 0 to 1.
    pub const fn new(real: f64) -> Option<Probability> {
        if real >= 0.0 && real <= 1.0 {
            Some(Probability((real * Self::ONE.0 as f64 + 0.5) as u32))
        } else {
            None
        }
    }

    /// The probability `bits` / 2^31; `None` if that is above 1.
    pub const fn from_bits(bits: u32) -> Option<Probability> {
        if bits <= Self::ONE.0 { Some(Probability(bits)) } else { None }
    }

    /// This probability times 2^31.
    pub const fn to_bits(self) -> u32 {
        self.0
    }

    /// This probability as a real number, exactly.
    pub const fn to_f64(self) -> f64 {
        self.0 as f64 / Self::ONE.0 as f64
    }

    /// The law's coin, which draws no number at 0 or 1.
    #[inline(always)]
    pub(super) fn toss(self, draw: impl FnOnce() -> u32) -> bool {
        let is_certain = self.0.is_multiple_of(Self::ONE.0);
        if is_certain { self == Self::ONE } else { draw() >> 1 < self.0 }
    }
}
