//! A device's settings with no heap: heapless strings and vectors as keys and values, and a
//! function that serves a map of any capacity.

use heapless::{String, Vec};
use pavl::{Map, MapView, Set};

type Name = String<16>;
type Bytes = Vec<u8, 8>;

fn set(settings: &mut MapView<Name, Bytes>, name: &str, bytes: &[u8]) -> Option<()> {
    settings.insert(name.try_into().ok()?, Vec::from_slice(bytes).ok()?).ok().map(drop)
}

fn main() {
    let mut settings = Map::<Name, Bytes, 2>::new();
    assert!(set(&mut settings, "radio.power", &[4]).is_some());
    assert!(set(&mut settings, "radio.channel", &[11, 26]).is_some());
    assert!(settings.is_full() && set(&mut settings, "led", &[1]).is_none());

    // Neither lookup builds a key.
    assert_eq!(settings["radio.power"], [4]);
    let in_use: Set<Bytes, 2> = settings.values().cloned().collect();
    assert!(in_use.contains([11, 26].as_slice()));

    let sorted: Vec<(Name, Bytes), 2> = settings.into();
    assert_eq!(sorted[0].0, "radio.channel");
}
