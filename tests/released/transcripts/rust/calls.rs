//! Every public function of the crate, in seeded walks, and the sizes of its types.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::Read;
use std::mem::MaybeUninit;
use std::ops::Bound;
use std::panic::{AssertUnwindSafe, catch_unwind, set_hook};

use pavl::map::Entry;
use pavl::snapshot::{self, Codec, Format, KeyType, Persist};
use pavl::*;

thread_local! {
    static SUBJECT: Cell<&'static str> = const { Cell::new("") };
    static STATE: Cell<u64> = const { Cell::new(1) };
    static DROPPED: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

fn begin(subject: &'static str) {
    SUBJECT.set(subject);
    STATE.set(1);
}

fn below(limit: u32) -> u32 {
    STATE.set(STATE.get() * 48271 % 0x7fff_ffff);
    STATE.get() as u32 % limit
}

/// Prints each result, or the message of its panic.
macro_rules! say {
    ($($call:expr),+ $(,)?) => {{$(
        let result = catch_unwind(AssertUnwindSafe(|| format!("{:?}", $call))).unwrap_or_else(|panic| {
            format!("panics {:?} {:?}", panic.downcast_ref::<&str>(), panic.downcast_ref::<String>())
        });
        let call: String = stringify!($call).split_whitespace().collect();
        println!("{}, {call}: {result}", SUBJECT.get());
    )+}};
}

fn all<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect()
}

fn some_policy() -> Policy {
    let p = |real| Probability::new(real).unwrap();
    let switched = Policy::fixed(p(0.1)).with_max_skew(2).with_height_switch(p(0.9), 130);
    [Policy::AVL, Policy::RELAXED, Policy::BST, Policy::fixed(p(0.3)), switched][below(5) as usize]
}

fn some_bound(key: u32) -> Bound<u32> {
    [Bound::Included(key), Bound::Excluded(key), Bound::Unbounded][below(3) as usize]
}

fn writer(bytes: &mut Vec<u8>) -> impl FnMut(&[u8]) -> Result<(), ()> {
    |part| {
        bytes.extend(part);
        Ok(())
    }
}

fn reader(mut bytes: &[u8]) -> impl FnMut(&mut [u8]) -> Result<(), ()> {
    move |part| bytes.read_exact(part).map_err(drop)
}

/// What every map has. `$more` takes the map, a key and a value.
macro_rules! walk_map {
    ($map:ty, $more:expr) => {{
        begin(stringify!($map));
        let (mut map, mut other) = (<$map>::new(), <$map>::default());
        let mut handle = None;
        for value in 0..1500 {
            let (key, most) = (below(40), below(6) as usize);
            let range = (some_bound(key), some_bound(below(40)));
            let three = [(key, value), (key + below(3), 1), (key + 2, 2)];
            handle = map.find(&key).or(handle);
            match below(50) {
                0 | 1 => {
                    say!(
                        map,
                        map.len(),
                        map.is_empty(),
                        map.is_full(),
                        map.capacity(),
                        map.height()
                    );
                    say!(map.get(&key), map.get_key_value(&key), map.get_mut(&key), map[&key]);
                    say!(map.contains_key(&key), all(map.get_batch(&[key, 3])), map.check());
                    say!(map.first_key_value(), map.last_key_value(), map.floor(&key));
                    say!(map.ceiling(&key), map.lower(&key), map.higher(&key), map.counters());
                    say!(all(map.iter().rev()), map.iter_mut().nth(most), map.keys().len());
                    say!(map.values().last(), map.values_mut().next_back(), map.shape());
                    say!(
                        all(map.range(range)),
                        all(map.range_mut(range).rev()),
                        map.dot().to_string()
                    );
                    say!(map.first_handle(), map.last_handle(), map.partition_point(|k| *k < key));
                    say!(map.rank(&key), map.select(most), map.select_handle(most));
                    say!(
                        map.shape().mean_depth(),
                        map.shape().sigma(),
                        map.shape().violating_fraction()
                    );
                    say!(map == other, map.cmp(&other), serde_json::to_string(&map));
                    say!(BuildHasherDefault::<DefaultHasher>::new().hash_one(&map));
                    say!(map.root().map(|top| (top.key(), top.value(), top.summary().count())));
                }
                2 | 3 => {
                    let Some(at) = handle else { continue };
                    let mut seen = Vec::new();
                    say!(at.index(), map.next_handle(at), map.prev_handle(at), map.rank_at(at));
                    say!(map.get_at(at), map.get_mut_at(at), map.update_at(at, |v| *v += 1));
                    say!(map.scan(at, most, |h, k, _| seen.push((h, *k))));
                    say!(map.scan_back(at, most, |h, k, _| seen.push((h, *k))), seen);
                    say!(map.subtree_at(at).map(|top| {
                        (
                            top.balance(),
                            [top.left(), top.right(), top.parent()].map(|n| n.map(|n| n.handle())),
                        )
                    }));
                    say!(map.cursor_at_mut(at).map(|cursor| cursor.handle()), map.remove_at(at));
                }
                4 => {
                    let mut cursor = match below(4) {
                        0 => map.cursor_first_mut(),
                        1 => map.cursor_last_mut(),
                        2 => map.lower_bound_mut(range.0.as_ref()),
                        _ => map.upper_bound_mut(range.0.as_ref()),
                    };
                    say!(cursor.move_next(), cursor.current(), cursor.update(|v| *v += 1));
                    say!(cursor.remove_current(), cursor.move_prev(), cursor.handle());
                }
                5 => say!(map.remove(&key), map.remove_entry(&(key + 1))),
                6 => say!(map.pop_first(), map.pop_last()),
                7 => say!(map.remove_range(range)),
                8 => say!(map.retain(|k, v| (k + *v) % 5 != 0)),
                9 => say!(all(map.extract_if(range, |k, _| k % 2 == 0).take(most))),
                10 => say!(all(map.extract_with(range, |k, _| k % 3 == 0))),
                11 => say!(map.try_extend(three), map.extend(three)),
                12 => {
                    say!(other.build_sorted(three).map_err(|e| (e.to_string(), e)), other.clear())
                }
                13 => say!(other.build_as_given(three), all(other.drain().take(most))),
                14 => say!(map.append(&mut other).map_err(|e| e.to_string()), other),
                15 => say!(map.split_off_into(&key, &mut other), other.split_off(&(key + 9))),
                16 => say!(map.rebalance(key), other.reset_counters()),
                17 => say!(map.relayout(), map.try_reserve(most), other.shrink_to_fit()),
                18 => say!(
                    all(map.clone()),
                    all(map.clone().into_keys()),
                    all(map.clone().into_values())
                ),
                19 => say!(
                    <$map>::from_iter(three),
                    serde_json::from_str::<$map>(r#"{"2":1,"1":2,"2":3}"#)
                ),
                20 => say!(
                    map.search_by(|k| k.cmp(&key)).map_err(|place| map.insert_at(place, key, 0))
                ),
                21 | 22 => {
                    let mut bytes = Vec::new();
                    say!(map.save(writer(&mut bytes)), bytes, map.save(|_| Err(7)));
                    let at = below(bytes.len() as u32) as usize;
                    match below(4) {
                        0 => bytes.truncate(at),
                        1 => bytes[at] ^= 4,
                        _ => other.clear(),
                    }
                    say!(snapshot::inspect(&bytes).map(|info| (info.bytes(), info)));
                    say!(other.load(reader(&bytes)), other.shape());
                }
                23..28 => $more(&mut map, key, value),
                _ => say!(map.insert(key, value)),
            }
        }
    }};
}

fn entries<A, B: Balancer>(map: &mut MapBase<u32, u32, A, B>, key: u32, value: u32)
where
    A: Storage<u32, u32, Summary: IgnoresValues>,
{
    match (below(8), map.entry(key)) {
        (0, entry) => say!(entry.key(), entry.and_modify(|v| *v += 1).or_insert(value)),
        (1, entry) => say!(entry.or_insert_with(|| value)),
        (2, entry) => say!(entry.or_insert_with_key(|k| k + 1)),
        (3, entry) => say!(entry.or_default()),
        (4, entry) => say!(entry.insert_entry(value).map(|held| (held.handle(), *held.into_mut()))),
        (_, Entry::Occupied(mut held)) => {
            say!(held.key(), held.get(), held.get_mut(), held.insert(value), held.remove())
        }
        (5, Entry::Vacant(place)) => say!(place.key(), place.into_key()),
        (6, Entry::Vacant(place)) => say!(place.insert(value)),
        (_, Entry::Vacant(place)) => {
            say!(place.insert_entry(value).map(|held| held.remove_entry()))
        }
    }
    say!(map.first_entry().map(|held| *held.key()), map.last_entry().map(|held| *held.get()));
}

macro_rules! walk_set {
    ($set:ty) => {{
        begin(stringify!($set));
        let (mut set, mut other) = (<$set>::new(), <$set>::default());
        for _ in 0..800 {
            let key = below(40);
            let range = (some_bound(key), some_bound(below(40)));
            match below(24) {
                0 | 1 => {
                    say!(
                        set,
                        set.len(),
                        set.is_empty(),
                        set.is_full(),
                        set.capacity(),
                        set.first()
                    );
                    say!(
                        set.last(),
                        set.contains(&key),
                        set.get(&key),
                        all(set.range(range).rev())
                    );
                    say!(all(set.union(&other)), all(set.intersection(&other)), set.iter().len());
                    say!(all(set.difference(&other)), all(set.symmetric_difference(&other)));
                    say!(set.is_disjoint(&other), set.is_subset(&other), set.is_superset(&other));
                    say!(
                        &set | &other,
                        &set & &other,
                        &set - &other,
                        &set ^ &other,
                        set.cmp(&other)
                    );
                    say!(
                        set.as_map().shape(),
                        set.as_map_mut().rebalance(2),
                        serde_json::to_string(&set)
                    );
                }
                2 => {
                    say!(set.remove(&key), set.take(&(key + 1)), set.pop_first(), other.pop_last())
                }
                3 => say!(set.retain(|k| k % 7 != 0), all(set.extract_if(range, |k| k % 3 == 0))),
                4 => say!(
                    all(other.drain()),
                    other.build_sorted([key, 20, 30]),
                    other.shrink_to_fit()
                ),
                5 => say!(set.append(&mut other), set.split_off(&key), other.clear()),
                6..10 => say!(other.try_extend([key, 3]), set.replace(key), all(set.clone())),
                _ => say!(set.insert(key)),
            }
        }
    }};
}

struct EveryOther(bool);

impl Rule for EveryOther {
    fn probability(&mut self, imbalance: Imbalance) -> Probability {
        say!(imbalance);
        self.0 ^= true;
        if self.0 { Probability::ONE } else { Probability::ZERO }
    }
}

struct Keys;

impl Codec<u32, ()> for Keys {
    fn format(&self) -> Format {
        Format { key_type: KeyType::Custom, key_size: 4, value_size: 0 }
    }
    fn encode<E>(
        &mut self,
        key: &u32,
        (): &(),
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        key.write(write)
    }
    fn decode<E>(
        &mut self,
        read: &mut impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<Option<(u32, ())>, E> {
        Persist::read(read)
    }
    fn compare(&mut self, a: &u32, b: &u32) -> Ordering {
        a.cmp(b)
    }
}

fn other_ways_to_make_a_map() {
    type Small = Map<u32, (), 8, u8>;
    begin("making");
    let keys = || (0..7).map(|key| (key, ()));
    let (mut slots, mut bytes) = ([const { Slot::<u32, (), u8>::new() }; 200], Vec::new());
    say!(SliceMap::<_, _, _>::from_slots(&mut slots), SliceSet::from_slots(&mut slots[..2]));
    let dial = Dial::new(EveryOther(false), Pcg::new(1));
    let mut ruled = SliceMap::<_, _, _, _, _>::from_slots_with_dial(&mut slots[..9], dial).unwrap();
    say!(ruled.try_extend(keys()), ruled.shape(), ruled.dial().rule.0, ruled.dial_mut().rule.0);
    let mut map = Small::with_policy(some_policy(), 7);
    say!(map.as_mut_view().try_extend(keys()), map.as_view().shape(), map.policy());
    say!(map.save_with(&mut Keys, writer(&mut bytes)), bytes);
    say!(Small::new_boxed().load_with(&mut Keys, reader(&bytes)));
    say!(Small::new_in(&mut MaybeUninit::uninit()).load(reader(&bytes)));
    say!(Small::with_dial(Dial::new(Policy::BST, Pcg::new(2))).policy());
    say!(Set::<u32, 4>::with_policy(Policy::BST, 1).as_mut_view().insert(1));
    say!(Set::<u32, 4>::new_boxed().as_view(), Set::<u32, 4>::new_in(&mut MaybeUninit::uninit()));
    say!(Set::<u32, 4>::from(heapless::Vec::<u32, 4>::from_iter([2, 1, 2])));
    #[cfg(feature = "rows")]
    {
        let (mut records, mut copy) = (Vec::new(), Small::new());
        let format = Keys.format();
        say!(map.save_records(
            format,
            |k, (), write| write(&k.to_le_bytes()),
            writer(&mut records)
        ));
        say!(copy.load_records(format, |mut read| Persist::read(&mut read), reader(&records)));
        say!(copy.count_refusal(), copy.counters(), records);
        let mut rest =
            map::ReadAhead { next: map.first_handle(), end: None, run: 0, reverse: false };
        say!(map.read_ahead(&mut rest, 5, |at| say!(at)), rest);
    }
}

fn policies() {
    begin("policies");
    for _ in 0..20 {
        let (policy, real) = (some_policy(), f64::from(below(14)) / 10.0 - 0.1);
        let len = below(100_000);
        say!(
            policy.p().to_bits(),
            policy.max_skew(),
            policy.p_tall().to_f64(),
            policy.tall_percent()
        );
        say!(Probability::new(real), Probability::from_bits(len << 15), Policy::default());
        say!(model::expected_rotations(policy.p()), model::probability_for_rotations(real));
        say!((policy, len, model::worst_case_height(policy, len)));
    }
}

fn drops() {
    struct Noisy(u32);
    impl Drop for Noisy {
        fn drop(&mut self) {
            DROPPED.with_borrow_mut(|dropped| dropped.push(self.0));
        }
    }
    let dropped_by = |action: fn(Map<u32, Noisy, 8>)| {
        action([4, 2, 6, 1, 7, 3, 5].map(|key| (key, Noisy(key))).into_iter().collect());
        DROPPED.take()
    };
    begin("drops");
    say!(
        dropped_by(drop),
        dropped_by(|mut map| map.clear()),
        dropped_by(|mut map| drop(map.drain()))
    );
    say!(dropped_by(|map| drop(map.into_iter().next_back())));
    say!(dropped_by(|mut map| map.retain(|key, _| key % 2 == 0)));
    say!(dropped_by(|mut map| _ = map.remove_range(2..6)));
}

macro_rules! sizes {
    ($($type:ty),+) => {$(say!((size_of::<$type>(), align_of::<$type>()));)+};
}

#[cfg(feature = "rows")]
fn rows<const EQUAL: bool>(subject: &'static str) {
    struct ById<const EQUAL: bool>;
    impl<const EQUAL: bool> row_index::Order for ById<EQUAL> {
        type Record = (u32, u32);
        type Key = u32;
        const EQUAL_KEYS: bool = EQUAL;
        fn key(record: &(u32, u32)) -> &u32 {
            &record.0
        }
    }
    begin(subject);
    sizes!(RowIndex<ById<true>, 100, u8>, RowIndex<ById<true>, 200, u16, Count>);
    let (mut index, mut table) = (RowIndex::<ById<EQUAL>, 40, u8, Count>::new(), [(0, 0); 42]);
    for _ in 0..800 {
        let (row, key) = (below(42) as usize, below(40));
        let range = (some_bound(key), some_bound(below(40)));
        let records = if below(30) == 0 { 9 } else { 42 };
        if !index.has(row) {
            table[row].0 = key;
        }
        let table = &table[..records];
        match below(8) {
            0 => say!(index.remove(table, row), index.refresh(table, key as usize)),
            1 if row == 0 => index.clear(),
            1 => {
                say!(
                    index.len(),
                    index.is_empty(),
                    index.shape(),
                    index.check(table),
                    index.first()
                );
                say!(index.find(table, &key), index.floor(table, &key), index.ceiling(table, &key));
                say!(index.lower(table, &key), index.higher(table, &key), index.last());
                say!(index.next(row), index.prev(row), index.rank(row), index.select(row));
                say!(all(index.iter().rev()), all(index.range(table, range)));
                say!(index.root().map(|top| {
                    (
                        top.summary(),
                        top.balance(),
                        [top.left(), top.right()].map(|n| n.map(|n| n.row())),
                    )
                }));
            }
            _ => say!(index.insert(table, row).map_err(|e| (e.to_string(), e))),
        }
    }
}

fn main() {
    // A panic that no `say!` catches still fails the program.
    set_hook(Box::new(|_| {}));
    sizes!(Map<u32, u32, 100>, Map<u8, u8, 100, u8>, MultiMap<u64, u16, 200, u16, Count>);
    sizes!(avl::Map<u32, u32, 100, u8>, avl::Set<u16, 200, u16>, Set<u32, 100>, HeapMap<u32, u32>);
    sizes!(SliceMap<u32, u32>, Slot<u32, u32, u8>, Option<Handle>, Policy, Dial, Counters, Shape);
    walk_map!(Map<u32, u32, 20, u8, Count>, |map: &mut Map<_, _, 20, _, _>, key, value| {
        map.set_policy(some_policy());
        entries(map, key, value);
    });
    walk_map!(avl::HeapMap<u32, u32, u16, Count>, entries);
    walk_map!(MultiMap<u32, u32, 20, u32, Count>, |_, _, _| ());
    walk_set!(avl::Set<u32, 16, u8>);
    walk_set!(HeapSet<u32>);
    other_ways_to_make_a_map();
    policies();
    drops();
    #[cfg(feature = "rows")]
    {
        rows::<false>("rows");
        rows::<true>("rows with equal keys");
    }
}
