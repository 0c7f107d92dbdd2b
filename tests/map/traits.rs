//! The standard traits, serde and Graphviz.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};

use pavl::{HeapMap, Map, Policy, Set};

#[test]
fn equality_order_and_hash_ignore_the_shape() {
    let mut chain = Map::<u32, char, 3>::with_policy(Policy::BST, 0);
    chain.extend([(1, 'a'), (2, 'b'), (3, 'c')]);
    let balanced: Map<u32, char, 3> = [(2, 'b'), (1, 'a'), (3, 'c')].into();
    let hasher = RandomState::new();
    assert_ne!(chain.shape(), balanced.shape());
    assert_eq!(chain, balanced);
    assert_eq!(hasher.hash_one(&chain), hasher.hash_one(&balanced));
    assert!(chain < Map::<u32, char, 3>::from([(1, 'b')]));
    assert_eq!(format!("{chain:?}"), format!("{:?}", BTreeMap::from_iter(chain)));
}

#[test]
fn a_clone_keeps_handles_and_continues_alike() {
    let mut map: HeapMap<String, u32> =
        (0..100).map(|number| (number.to_string(), number)).collect();
    map.remove("17");
    let mut copy = map.clone();
    assert_eq!(copy.find("42"), map.find("42"));
    for map in [&mut map, &mut copy] {
        map.extend((100..300).map(|number| (number.to_string(), number)));
    }
    assert_eq!((copy.shape(), copy.counters()), (map.shape(), map.counters()));
}

#[test]
#[should_panic(expected = "full")]
fn collecting_too_much_panics_rather_than_drops_entries() {
    let _: Map<u32, (), 2> = (0..3).map(|key| (key, ())).collect();
}

#[test]
fn serde_reads_what_it_writes_and_reports_a_full_map() {
    let json = r#"{"1":"a","2":"b"}"#;
    let map: Map<u32, char, 2> = serde_json::from_str(json).unwrap();
    assert_eq!(serde_json::to_string(&map).unwrap(), json);
    assert!(serde_json::from_str::<Map<u32, char, 1>>(json).is_err());
    let set: Set<u8, 3> = serde_json::from_str("[3,1,2]").unwrap();
    assert_eq!(serde_json::to_string(&set).unwrap(), "[1,2,3]");
    assert!(serde_json::from_str::<Set<u8, 2>>("[3,1,2]").is_err());
}

#[test]
fn dot_marks_imbalances_and_quotes_keys() {
    let mut map = Map::<&str, (), 3>::with_policy(Policy::BST, 0);
    map.extend([("a\"", ()), ("b", ()), ("c\x1b", ())]);
    let dot = map.dot().to_string();
    assert!(dot.contains(r##"n1 [label="a\"", fillcolor="#f4a09a", xlabel="+2"];"##), "{dot}");
    assert!(dot.contains("n1 -> n2;") && dot.contains(r#"n2 [label="b"];"#));
    assert!(dot.contains("c\u{fffd}") && !dot.contains('\x1b'));
}
