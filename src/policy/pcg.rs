//! The generator that the law names.

use core::convert::Infallible;

use rand_core::{Rng, TryRng, utils};
use rand_pcg::Pcg32;

const STREAM: u64 = 54;
const INCREMENT: u64 = STREAM << 1 | 1;
const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
/// The state that seed 0 starts in.
const ORIGIN: u64 = INCREMENT.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT);

/// `rand_pcg::Pcg32` on stream 54, in eight bytes and with a `const` constructor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
// A C map may lie on a heap that aligns to 4.
#[cfg_attr(target_pointer_width = "32", repr(Rust, packed(4)))]
pub struct Pcg {
    /// The state XOR `ORIGIN`, so that the default generator is all zeroes.
    offset: u64,
}

impl Pcg {
    /// The generator that gives the same numbers as `Pcg32::new(seed, 54)`.
    pub const fn new(seed: u64) -> Pcg {
        Pcg { offset: seed.wrapping_mul(MULTIPLIER).wrapping_add(ORIGIN) ^ ORIGIN }
    }

    #[inline]
    pub(crate) fn from_state(state: u64) -> Pcg {
        Pcg { offset: state ^ ORIGIN }
    }

    #[inline]
    pub(crate) fn state(&self) -> u64 {
        self.offset ^ ORIGIN
    }
}

impl TryRng for Pcg {
    type Error = Infallible;

    #[inline(always)]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        let state = self.state();
        let mut generator = Pcg32::from_state(state, STREAM);
        let draw = generator.next_u32();
        *self = Pcg::from_state(if MULTIPLIES_SLOWLY { step(state) } else { generator.state() });
        Ok(draw)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_u64_via_u32(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
    }
}

/// Armv6-M, which is told by its lack of atomics, has only 32-bit products. The compiler would call
/// a general routine for a wider one, where [`step`] knows one of the factors.
const MULTIPLIES_SLOWLY: bool = cfg!(all(target_arch = "arm", not(target_has_atomic = "32")));

/// `state * MULTIPLIER + INCREMENT`, with the low words multiplied in halves so that no carry is lost.
#[inline(always)]
fn step(state: u64) -> u64 {
    let halves = |word: u32| (word & 0xffff, word >> 16);
    let words = |wide: u64| (wide as u32, (wide >> 32) as u32);
    let ((low, high), (by_low, by_high)) = (words(state), words(MULTIPLIER));
    let ((a, b), (c, d)) = (halves(low), halves(by_low));
    let bottom = a * c + INCREMENT as u32;
    // `c` and `d` are below 2^15, so this sum fits.
    let middle = a * d + b * c + (bottom >> 16);
    let top = (b * d + (middle >> 16))
        .wrapping_add(low.wrapping_mul(by_high))
        .wrapping_add(high.wrapping_mul(by_low));
    u64::from(top) << 32 | u64::from(middle << 16 | bottom & 0xffff)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_in_halves_loses_no_carry() {
        let mut random = Pcg::new(0);
        let edges = [0, 0xffff, 0xffff_0000, 0xffff_ffff, u64::MAX];
        for state in edges.into_iter().chain((0..1000).map(|_| random.next_u64())) {
            assert_eq!(step(state), state.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT));
        }
    }
}
