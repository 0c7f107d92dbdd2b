//! The widths that a link can have.

mod sealed {
    pub trait Sealed {}
}

use sealed::Sealed;

/// The integer that holds each of a node's three links and its balance.
///
/// | Index | Overhead per entry | Most entries |
/// |---|---|---|
/// | `u8` | 4 bytes | 127 |
/// | `u16` | 8 bytes | 32,767 |
/// | `u32` | 16 bytes | 2,147,483,647 |
///
/// The balance sets the limit: it is signed, and the root of a chain of n nodes has skew n - 1.
pub trait Index: Copy + Sealed + 'static {
    /// The most entries that a map with this index can hold.
    const MAX_CAPACITY: usize;

    #[doc(hidden)]
    const ZERO: Self;

    #[doc(hidden)]
    fn narrow(bits: u32) -> Self;
    #[doc(hidden)]
    fn unsigned(self) -> u32;
    #[doc(hidden)]
    fn signed(self) -> i32;
}

macro_rules! impl_index {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl Sealed for $unsigned {}

        impl Index for $unsigned {
            const MAX_CAPACITY: usize =
                if size_of::<$signed>() > size_of::<usize>() { usize::MAX } else { <$signed>::MAX as usize };
            const ZERO: Self = 0;

            #[inline]
            fn narrow(bits: u32) -> Self {
                bits as Self
            }

            #[inline]
            fn unsigned(self) -> u32 {
                self.into()
            }

            #[inline]
            fn signed(self) -> i32 {
                self.cast_signed().into()
            }
        }
    )*};
}

impl_index! {
    u8, i8;
    u16, i16;
    u32, i32;
}
