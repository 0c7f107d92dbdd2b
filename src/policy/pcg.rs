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

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        let mut generator = Pcg32::from_state(self.state(), STREAM);
        let draw = generator.next_u32();
        *self = Pcg::from_state(generator.state());
        Ok(draw)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_u64_via_u32(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
    }
}
