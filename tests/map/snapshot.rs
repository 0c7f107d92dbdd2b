//! Snapshots: what they keep, and what is refused.

use std::io::{Read, Write};

use pavl::snapshot::{HEADER_BYTES, LoadError, Persist, inspect};
use pavl::{Count, HeapMap, Map, MapBase, MultiMap, Policy, Probability, Storage};
use rand::RngExt;

use crate::trials;

/// Format 1, as released. This file never changes.
const GOLDEN: &[u8] = include_bytes!("../golden-v1.pavl");

fn save<V: Persist>(map: &MapBase<u32, V, impl Storage<u32, V>>) -> Vec<u8> {
    let mut bytes = Vec::new();
    map.save(|piece| bytes.write_all(piece)).unwrap();
    bytes
}

fn load<K: Persist + Ord, V: Persist, const MULTI: bool>(
    map: &mut MapBase<K, V, impl Storage<K, V>, pavl::Dial, MULTI>,
    mut bytes: &[u8],
) -> Result<(), LoadError<()>> {
    let outcome = map.load(|piece| bytes.read_exact(piece).map_err(drop));
    map.check().unwrap();
    outcome
}

fn refusal(bytes: &[u8]) -> LoadError<()> {
    let mut map = Map::<u32, u16, 40>::new();
    let error = load(&mut map, bytes).unwrap_err();
    assert!(map.is_empty() && map.policy() == Policy::RELAXED);
    error
}

/// The golden snapshot with some bytes changed, and both checksums made right again.
fn forged(at: usize, replacement: &[u8]) -> Vec<u8> {
    let mut bytes = GOLDEN.to_vec();
    bytes[at..][..replacement.len()].copy_from_slice(replacement);
    for end in [HEADER_BYTES, bytes.len()] {
        let checksum = crc32fast::hash(&bytes[..end - 4]);
        bytes[end - 4..end].copy_from_slice(&checksum.to_le_bytes());
    }
    bytes
}

fn golden_map() -> Map<u32, u16, 20> {
    let mut map =
        Map::with_policy(Policy::fixed(Probability::new(0.1).unwrap()).with_max_skew(3), 42);
    map.extend((0..20).map(|i| (i * 7 % 23, i as u16)));
    map.remove(&7);
    map.rebalance(3);
    map
}

#[test]
fn the_golden_snapshot_loads_whole_and_is_still_what_is_written() {
    let (original, mut loaded) = (golden_map(), Map::<u32, u16, 19, u8>::new());
    load(&mut loaded, GOLDEN).unwrap();
    assert!(loaded.iter().eq(&original));
    assert_eq!(
        (loaded.shape(), loaded.counters(), loaded.dial()),
        (original.shape(), original.counters(), original.dial())
    );
    assert_eq!(save(&original), GOLDEN);
    assert_eq!(inspect(GOLDEN).unwrap().bytes(), GOLDEN.len() as u64);
    assert_eq!(forged(0, b"pAVL"), GOLDEN, "the checksums are zlib's");
}

#[test]
fn a_loaded_map_continues_as_the_original() {
    for (seed, policy, mut random) in trials(24) {
        let mut original = HeapMap::<u32, u64>::with_policy(policy, seed);
        let mut copy = Map::<u32, u64, 127, u8, Count>::with_policy(policy, seed);
        for step in 0..600 {
            let key = random.random_range(0..127);
            if step % 5 == 0 {
                assert_eq!(original.rebalance(key % 9), copy.rebalance(key % 9));
            } else if original.remove(&key).and(copy.remove(&key)).is_none() {
                assert_eq!(original.insert(key, step), copy.insert(key, step));
            }
            if step % 37 == 0 {
                assert_eq!(save(&copy), save(&original));
                copy = Map::new();
                load(&mut copy, &save(&original)).unwrap();
            }
        }
    }
}

#[test]
fn every_truncation_is_refused() {
    for len in 0..GOLDEN.len() {
        assert_eq!(refusal(&GOLDEN[..len]), LoadError::Truncated(()));
    }
}

#[test]
fn every_flipped_bit_is_refused() {
    for bit in 0..8 * GOLDEN.len() {
        let mut bytes = GOLDEN.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        let expected = match bit {
            0..32 => LoadError::NotASnapshot,
            32 => LoadError::Damaged,
            33..48 => LoadError::NewerVersion,
            _ => LoadError::Damaged,
        };
        assert_eq!(refusal(&bytes), expected, "bit {bit}");
    }
}

#[test]
fn right_checksums_do_not_excuse_wrong_contents() {
    let (root_key, root_shape, p) = (HEADER_BYTES, HEADER_BYTES + 6, 24);
    assert_eq!(refusal(&forged(root_key, &[0xff; 4])), LoadError::Damaged);
    assert_eq!(refusal(&forged(root_shape, &[0])), LoadError::Damaged);
    assert_eq!(refusal(&forged(GOLDEN.len() - 5, &[1])), LoadError::Damaged);
    assert_eq!(refusal(&forged(p, &[0xff; 4])), LoadError::Damaged);
}

#[test]
fn the_map_must_be_empty_large_enough_and_of_the_right_type() {
    assert_eq!(load(&mut golden_map(), GOLDEN), Err(LoadError::NotEmpty));
    assert_eq!(load(&mut Map::<u32, u16, 18>::new(), GOLDEN), Err(LoadError::TooLarge));
    assert_eq!(load(&mut Map::<i32, u16, 20>::new(), GOLDEN), Err(LoadError::WrongType));
    assert_eq!(load(&mut Map::<u32, u32, 20>::new(), GOLDEN), Err(LoadError::WrongType));
    assert_eq!(load(&mut MultiMap::<u32, u16, 20>::new(), GOLDEN), Err(LoadError::WrongType));
}
