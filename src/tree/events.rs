//! What a tree counts as it happens.

use core::mem::offset_of;

/// A wrapping 64-bit count. It is kept in halves, so that a small core adds to the low one and
/// branches on the carry.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Counter {
    low: u32,
    high: u32,
}

impl Counter {
    const fn new(count: u64) -> Counter {
        Counter { low: count as u32, high: (count >> 32) as u32 }
    }

    fn get(self) -> u64 {
        u64::from(self.low) | u64::from(self.high) << 32
    }

    #[inline(always)]
    pub(super) fn add(&mut self, amount: u32) {
        self.low = self.low.wrapping_add(amount);
        if self.low < amount {
            self.carry();
        }
    }

    #[cold]
    #[inline(always)]
    fn carry(&mut self) {
        self.high = self.high.wrapping_add(1);
    }
}

/// The events since the last reset, in the order of a snapshot: inserts, removals, imbalances,
/// single rotations, double rotations and refusals.
pub(crate) type Tally = [u64; 6];

/// The rest of a [`Tally`] follows from these, which spares most updates an addition. They wrap,
/// since a snapshot may start them at any value.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Events {
    /// What `removals` lacks of the [`departures`](Self::departures).
    uncounted: u32,
    pub(super) removals: Counter,
    pub(super) singles: Counter,
    pub(super) doubles: Counter,
    /// The imbalances that were left as they were.
    pub(super) tolerated: Counter,
    pub(super) refusals: Counter,
    /// The entries that were there before counting began.
    inherited: Counter,
}

// `include/pavl/engine.h` reads the first two words, and `tools/pavl_gdb.py` the counters.
const _: () = {
    assert!(offset_of!(Events, uncounted) == 0 && offset_of!(Events, removals.low) == 4);
    assert!(offset_of!(Events, singles) == 12 && offset_of!(Events, doubles) == 20);
    assert!(offset_of!(Events, tolerated) == 28 && offset_of!(Events, refusals) == 36);
    assert!(offset_of!(Events, inherited) == 44);
};

impl Events {
    pub(super) const NONE: Events = Events::of([0; 6], 0, 0);

    pub(super) const fn of(tally: Tally, len: u32, departures: u32) -> Events {
        let [inserts, removals, imbalances, singles, doubles, refusals] = tally;
        Events {
            uncounted: departures.wrapping_sub(removals as u32),
            removals: Counter::new(removals),
            singles: Counter::new(singles),
            doubles: Counter::new(doubles),
            tolerated: Counter::new(imbalances.wrapping_sub(singles).wrapping_sub(doubles)),
            refusals: Counter::new(refusals),
            inherited: Counter::new(removals.wrapping_add(len as u64).wrapping_sub(inserts)),
        }
    }

    pub(super) fn tally(&self, len: u32) -> Tally {
        let [removals, singles, doubles] =
            [self.removals.get(), self.singles.get(), self.doubles.get()];
        let inserts = removals.wrapping_add(len.into()).wrapping_sub(self.inherited.get());
        let imbalances = self.tolerated.get().wrapping_add(singles).wrapping_add(doubles);
        [inserts, removals, imbalances, singles, doubles, self.refusals.get()]
    }

    #[inline]
    pub(super) fn departures(&self) -> u32 {
        self.removals.low.wrapping_add(self.uncounted)
    }

    pub(super) fn set_departures(&mut self, departures: u32) {
        self.uncounted = departures.wrapping_sub(self.removals.low);
    }
}
