//! Keys that a record cannot lend, or that have no size.

use std::borrow::Borrow;
use std::cmp::Reverse;
use std::ops::Bound::{Excluded, Included};

use pavl::row_index::*;
use pavl::{Corruption, Count, Pcg, Summary};
use rand::RngExt;

use crate::{ByKey, Record};

#[repr(C, packed)]
struct Packet {
    len: u8,
    id: u32,
    bytes: [u8; 3],
}

macro_rules! order {
    ($name:ident, $key:ty, |$packet:ident| $key_of:expr) => {
        struct $name<const EQUAL: bool = true>;

        impl<const EQUAL: bool> OrderOn for $name<EQUAL> {
            type Record = Packet;
            type Key = $key;

            const ALLOWS_EQUAL_KEYS: bool = EQUAL;

            fn key_of($packet: &Packet) -> impl Borrow<$key> {
                $key_of
            }
        }
    };
}

order!(ById, u32, |packet| packet.id);
order!(LongestFirst, (Reverse<u8>, u32), |packet| (Reverse(packet.len), packet.id));
order!(ByPayload, [u8], |packet| &packet.bytes[..packet.len.into()]);
order!(ByDigits, str, |packet| { packet.id }.to_string());

fn packets() -> Vec<Packet> {
    let mut random = Pcg::new(1);
    let mut below = |end| random.random_range(0..end);
    let packet =
        |_| Packet { len: below(4), id: below(40).into(), bytes: [below(3), below(3), below(3)] };
    (0..100).map(packet).collect()
}

fn filled<O: OrderOn<Record = Packet>, S: Summary<O::Key, Packet>>(
    packets: &[Packet],
) -> RowIndex<O, 100, u8, S> {
    let mut index = RowIndex::new();
    (0..100).for_each(|row| index.insert(packets, row).unwrap());
    index
}

fn agrees_with_a_stable_sort<O: OrderOn<Record = Packet>>() {
    let packets = &packets();
    let mut index = filled::<O, Count>(packets);
    (0..100).step_by(3).for_each(|row| index.remove(packets, row).unwrap());
    assert_eq!(index.check(packets), Ok(()));

    let keys: Vec<_> = packets.iter().map(O::key_of).collect();
    let key = |row: usize| -> &O::Key { keys[row].borrow() };
    let mut rows: Vec<_> = (0..100).filter(|row| row % 3 != 0).collect();
    rows.sort_by_key(|&row| key(row));
    let rows = || rows.iter().copied();
    assert!(index.iter().eq(rows()));
    for (low, high) in (1..100).map(|row| (key(row - 1), key(row))) {
        assert_eq!(index.find(packets, low), rows().find(|&row| key(row) == low));
        assert_eq!(index.floor(packets, low), rows().rfind(|&row| key(row) <= low));
        let inside = rows().filter(|&row| low <= key(row) && key(row) < high);
        assert!(index.range::<O::Key>(packets, (Included(low), Excluded(high))).eq(inside));
    }
}

#[test]
fn a_key_may_be_packed_computed_or_unsized() {
    agrees_with_a_stable_sort::<ById>();
    agrees_with_a_stable_sort::<LongestFirst>();
    agrees_with_a_stable_sort::<ByPayload>();
    agrees_with_a_stable_sort::<ByDigits>();
}

#[test]
fn a_computed_key_is_unique_unless_equal_ones_are_allowed() {
    let packets = [7, 7].map(|id| Packet { len: 0, id, bytes: [0; 3] });
    let mut index = RowIndex::<ById<false>, 2, u8>::new();
    assert_eq!(
        [0, 1].map(|row| index.insert(&packets, row)),
        [Ok(()), Err(RowError::KeyExists(0))]
    );
}

#[test]
fn a_summary_and_the_check_read_an_unsized_key() {
    #[derive(Clone, Copy, PartialEq)]
    struct Bytes(usize);

    impl Summary<[u8], Packet> for Bytes {
        fn summarise(key: &[u8], _: &Packet, left: Option<&Self>, right: Option<&Self>) -> Self {
            Bytes(key.len() + left.map_or(0, |it| it.0) + right.map_or(0, |it| it.0))
        }
    }

    let mut packets = packets();
    let index = filled::<ByPayload, Bytes>(&packets);
    let total: usize = packets.iter().map(|packet| usize::from(packet.len)).sum();
    assert_eq!(index.root().unwrap().summary().0, total);
    packets[index.iter().nth(50).unwrap()].bytes = [9; 3];
    assert_eq!(index.check(&packets), Err(Corruption::Order));
}

/// Every `Order` is an `OrderOn` too, and both are in scope here.
#[test]
fn code_that_knows_only_order_needs_nothing_more() {
    fn find_own<O: Order, S: Summary<O::Key, O::Record>>(records: &[O::Record]) -> Option<usize> {
        let mut index = RowIndex::<O, 1, u8, S>::new();
        index.insert(records, 0).ok()?;
        index.find(records, O::key(&records[0]))
    }

    let record = Record { key: 7, weight: 0 };
    assert_eq!((ByKey::<true>::key(&record), ByKey::<true>::EQUAL_KEYS), (&7, true));
    assert_eq!(find_own::<ByKey<true>, Count>(&[record]), Some(0));
}
