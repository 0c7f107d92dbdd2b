//! Traits of other crates, each behind the feature of that name.

#[cfg(feature = "defmt")]
mod defmt;
#[cfg(feature = "heapless")]
mod heapless;
