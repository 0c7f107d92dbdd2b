//! How Rust keys and values become the bytes of a snapshot.

use core::cmp::Ordering;

use super::{Format, KeyType};

/// A key or value with a portable form of fixed size. Numbers are little-endian.
///
/// `u32`, `i32`, `u64`, `i64` and `[u8; N]` keys are the same as C's, so snapshots pass between
/// the two.
pub trait Persist: Sized {
    /// The number of bytes that `write` gives and `read` takes.
    const SIZE: u32;
    /// The order that this type has as a key.
    const KEY_TYPE: KeyType = KeyType::Custom;

    /// Gives the bytes to `write`, in any number of pieces.
    fn write<E>(&self, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E>;
    /// Takes the bytes from `read`; `None` if they are no valid value.
    fn read<E>(read: &mut impl FnMut(&mut [u8]) -> Result<(), E>) -> Result<Option<Self>, E>;
}

/// The entries' form and order where it is known only at run time, as in a language binding.
pub trait Codec<K, V> {
    /// The types and sizes that `encode` and `decode` keep to.
    fn format(&self) -> Format;
    /// Gives the bytes of the key, then those of the value. Entries come in pre-order.
    fn encode<E>(
        &mut self,
        key: &K,
        value: &V,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E>;
    /// Takes the bytes of the next entry; `None` if they are no valid entry.
    fn decode<E>(
        &mut self,
        read: &mut impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<Option<(K, V)>, E>;
    /// Orders two keys, to verify what was loaded.
    fn compare(&mut self, a: &K, b: &K) -> Ordering;
}

/// The codec of types that are [`Persist`].
pub(crate) struct Plain;

impl<K: Persist + Ord, V: Persist> Codec<K, V> for Plain {
    fn format(&self) -> Format {
        Format { key_type: K::KEY_TYPE, key_size: K::SIZE, value_size: V::SIZE }
    }

    fn encode<E>(
        &mut self,
        key: &K,
        value: &V,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        key.write(write)?;
        value.write(write)
    }

    fn decode<E>(
        &mut self,
        read: &mut impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<Option<(K, V)>, E> {
        <(K, V)>::read(read)
    }

    fn compare(&mut self, a: &K, b: &K) -> Ordering {
        a.cmp(b)
    }
}

impl<const N: usize> Persist for [u8; N] {
    const SIZE: u32 = N as u32;
    const KEY_TYPE: KeyType = KeyType::Bytes;

    fn write<E>(&self, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        write(self)
    }

    fn read<E>(read: &mut impl FnMut(&mut [u8]) -> Result<(), E>) -> Result<Option<Self>, E> {
        let mut bytes = [0; N];
        read(&mut bytes).map(|()| Some(bytes))
    }
}

macro_rules! persist_numbers {
    ($($number:ty: $key_type:ident),*) => {$(
        impl Persist for $number {
            const SIZE: u32 = size_of::<$number>() as u32;
            const KEY_TYPE: KeyType = KeyType::$key_type;

            fn write<E>(&self, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
                write(&self.to_le_bytes())
            }

            fn read<E>(read: &mut impl FnMut(&mut [u8]) -> Result<(), E>) -> Result<Option<Self>, E> {
                Ok(Persist::read(read)?.map(<$number>::from_le_bytes))
            }
        }
    )*};
}

persist_numbers!(u32: U32, i32: I32, u64: U64, i64: I64, f32: F32, f64: F64);
persist_numbers!(u8: Custom, i8: Custom, u16: Custom, i16: Custom, u128: Custom, i128: Custom);

impl Persist for () {
    const SIZE: u32 = 0;

    fn write<E>(&self, _: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        Ok(())
    }

    fn read<E>(_: &mut impl FnMut(&mut [u8]) -> Result<(), E>) -> Result<Option<()>, E> {
        Ok(Some(()))
    }
}

impl Persist for bool {
    const SIZE: u32 = 1;

    fn write<E>(&self, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        u8::from(*self).write(write)
    }

    fn read<E>(read: &mut impl FnMut(&mut [u8]) -> Result<(), E>) -> Result<Option<bool>, E> {
        Ok(u8::read(read)?.filter(|&byte| byte <= 1).map(|byte| byte == 1))
    }
}

impl<A: Persist, B: Persist> Persist for (A, B) {
    const SIZE: u32 = A::SIZE + B::SIZE;

    fn write<E>(&self, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        self.0.write(write)?;
        self.1.write(write)
    }

    fn read<E>(read: &mut impl FnMut(&mut [u8]) -> Result<(), E>) -> Result<Option<Self>, E> {
        Ok(A::read(read)?.zip(B::read(read)?))
    }
}
