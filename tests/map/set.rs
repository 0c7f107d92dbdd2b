//! The set, beside `BTreeSet`.

use std::collections::BTreeSet;

use pavl::Set;
use rand::RngExt;

use crate::{random_range, trials};

#[test]
fn sets_and_their_algebra_agree() {
    for (seed, policy, mut random) in trials(8) {
        let mut sets = [(); 2].map(|()| Set::<u32, 24, u8>::with_policy(policy, seed));
        let mut models = [BTreeSet::new(), BTreeSet::new()];
        for step in 0..800 {
            let (set, model, key) =
                (&mut sets[step % 2], &mut models[step % 2], random.random_range(0..24));
            match random.random_range(0..8) {
                0 | 1 => assert_eq!(set.insert(key), Ok(model.insert(key))),
                2 => assert_eq!(set.replace(key), Ok(model.replace(key))),
                3 => assert_eq!(set.remove(&key), model.remove(&key)),
                4 => assert_eq!(set.take(&key), model.take(&key)),
                5 => assert_eq!(
                    (set.pop_first(), set.pop_last()),
                    (model.pop_first(), model.pop_last())
                ),
                6 => {
                    let mut tail = set.split_off(&key).unwrap();
                    assert!(tail.iter().eq(model.range(key..)));
                    set.append(&mut tail).unwrap();
                }
                _ => assert_eq!(
                    (set.contains(&key), set.first(), set.last()),
                    (model.contains(&key), model.first(), model.last())
                ),
            }
            let range = random_range(&mut random, key);
            assert!(set.range(range).eq(model.range(range)));

            let ([a, b], [x, y]) = (&sets, &models);
            assert!(a.union(b).eq(x.union(y)) && a.intersection(b).eq(x.intersection(y)));
            assert!(
                a.difference(b).eq(x.difference(y))
                    && a.symmetric_difference(b).eq(x.symmetric_difference(y))
            );
            assert_eq!(
                [a.is_subset(b), a.is_superset(b), a.is_disjoint(b)],
                [x.is_subset(y), x.is_superset(y), x.is_disjoint(y)]
            );
            assert_eq!(a.cmp(b), x.cmp(y));
        }
    }
}
