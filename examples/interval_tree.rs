//! An interval tree: each node records the latest end in its subtree, so a search for overlaps
//! skips every subtree that ends too early.

use std::ops::Range;

use pavl::map::Subtree;
use pavl::{MultiMap, Summary};

/// The key is the minute at which a booking starts.
struct Booking {
    end: u32,
    name: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
struct LatestEnd(u32);

impl Summary<u32, Booking> for LatestEnd {
    fn summarise(_: &u32, booking: &Booking, left: Option<&Self>, right: Option<&Self>) -> Self {
        LatestEnd(left.into_iter().chain(right).fold(booking.end, |end, below| end.max(below.0)))
    }
}

/// Adds the bookings that overlap `time` to `found`, in order of their start.
fn overlaps(
    tree: Option<Subtree<u32, Booking, u8, LatestEnd>>,
    time: &Range<u32>,
    found: &mut Vec<&str>,
) {
    let Some(top) = tree.filter(|top| top.summary().0 > time.start) else {
        return;
    };
    overlaps(top.left(), time, found);
    if *top.key() < time.end {
        if top.value().end > time.start {
            found.push(top.value().name);
        }
        overlaps(top.right(), time, found);
    }
}

fn main() {
    let mut day = MultiMap::<u32, Booking, 100, u8, LatestEnd>::new();
    let bookings = [
        (540, 1020, "on call"),
        (540, 555, "stand-up"),
        (720, 780, "lunch"),
        (765, 840, "review"),
        (900, 960, "demo"),
    ];
    day.extend(bookings.map(|(start, end, name)| (start, Booking { end, name })));

    let mut found = Vec::new();
    overlaps(day.root(), &(770..900), &mut found);
    println!("12:50 to 15:00 clashes with {found:?}");
    assert_eq!(found, ["on call", "lunch", "review"]);
}
