//! The maps of `pavl::avl`, beside their namesakes.

use std::io::Read;
use std::mem::MaybeUninit;

use pavl::snapshot::LoadError;
use pavl::{Map, MapBase, Policy, Slot, avl};

macro_rules! snapshot {
    ($map:expr) => {{
        let mut bytes = Vec::new();
        $map.save(|more| std::io::Write::write_all(&mut bytes, more)).unwrap();
        bytes
    }};
}

fn load(bytes: &[u8]) -> Result<avl::Map<u32, u32, 50>, LoadError<()>> {
    let (mut map, mut reader) = (avl::Map::new(), bytes);
    let outcome = map.load(|room| reader.read_exact(room).map_err(drop));
    assert!(outcome.is_ok() || map.is_empty());
    outcome.map(|()| map)
}

fn filled(policy: Policy, seed: u64) -> Map<u32, u32, 50> {
    let mut map = Map::with_policy(policy, seed);
    map.extend((0..50).map(|key| (key, key)));
    map
}

#[test]
fn it_is_the_same_map_to_snapshots() {
    let ours: avl::Map<u32, u32, 50> = (0..50).map(|key| (key, key)).collect();
    assert_eq!(snapshot!(ours), snapshot!(filled(Policy::AVL, 0)));
    let seeded = snapshot!(filled(Policy::AVL, 9));
    assert_eq!(snapshot!(load(&seeded).unwrap()), seeded);
}

#[test]
fn it_refuses_another_policy_and_an_imbalance() {
    let mut balanced = filled(Policy::AVL, 0);
    balanced.set_policy(Policy::RELAXED);
    let mut chain = filled(Policy::BST, 0);
    chain.set_policy(Policy::AVL);
    for other in [balanced, chain] {
        assert_eq!(load(&snapshot!(other)).err(), Some(LoadError::NotAvl));
    }
}

#[test]
fn it_is_made_in_place_and_on_the_heap() {
    let mut room = MaybeUninit::uninit();
    assert_eq!(avl::Set::<u8, 4, u8>::new_in(&mut room).insert(1), Ok(true));
    assert_eq!(avl::MultiMap::<u8, u8, 4>::new_boxed().capacity(), 4);
}

#[test]
fn the_dial_of_another_map_is_still_inferred() {
    assert_eq!(Map::<u8, u8, 4, u8, (), _>::new().policy(), Policy::RELAXED);
    assert!(MapBase::<u8, u8, [Slot<u8, u8>; 4], _>::new().is_empty());
}
