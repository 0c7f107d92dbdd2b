//! Seeded random updates under random policies.

use pavl::model::worst_case_height;
use pavl::rand_core::Rng;
use pavl::{Dial, HeapMap, Imbalance, Map, Pcg, Policy, Probability, Rule};
use rand::RngExt;
use rand_pcg::Pcg32;

use crate::naive::NaiveTree;
use crate::{fixed, preorder};

fn random_policy(random: &mut Pcg) -> Policy {
    let [p, p_tall] = [(); 2].map(|()| [0.0, 0.02, 0.3, 0.9, 1.0][random.random_range(0..5)]);
    let max_skew = [0, 0, 1, 2, 4][random.random_range(0..5)];
    let percent = [0, 0, 120, 200][random.random_range(0..4)];
    fixed(p).with_max_skew(max_skew).with_height_switch(Probability::new(p_tall).unwrap(), percent)
}

/// Random keys, with runs of ascending ones among them.
fn next_key(random: &mut Pcg, step: u32) -> u32 {
    if step / 100 % 3 == 2 { step % 300 } else { random.random_range(0..300) }
}

#[test]
fn every_update_gives_the_naive_tree() {
    for seed in 0..60 {
        let mut random = Pcg::new(seed);
        let mut naive = NaiveTree::new(random_policy(&mut random), seed);
        let mut map = HeapMap::<u32, ()>::with_policy(naive.policy, seed);
        for step in 0..1200 {
            if random.random_ratio(1, 300) {
                naive.policy = random_policy(&mut random);
                map.set_policy(naive.policy);
            }
            let key = next_key(&mut random, step);
            match map.find(&key) {
                None => {
                    naive.insert(key);
                    map.insert(key, ()).unwrap();
                }
                Some(handle) => {
                    naive.remove(key);
                    let removed =
                        if step % 2 == 0 { map.remove_entry(&key) } else { map.remove_at(handle) };
                    assert_eq!(removed, Some((key, ())));
                }
            }
            let counters = map.counters();
            assert_eq!([counters.imbalances, counters.repairs, counters.rotations], naive.counters);
            assert_eq!(preorder(map.root()), naive.preorder(), "seed {seed}, step {step}");
        }
        map.check().unwrap();
    }
}

#[test]
fn skew_and_height_stay_bounded_after_every_step() {
    for (seed, bound) in (0..40).zip([1, 2, 3, 4].into_iter().cycle()) {
        let mut random = Pcg::new(seed);
        let policy = random_policy(&mut random).with_max_skew(bound);
        let mut map = HeapMap::<u32, ()>::with_policy(policy, seed);
        for step in 0..1500 {
            let key = next_key(&mut random, step);
            if map.remove(&key).is_none() {
                map.insert(key, ()).unwrap();
            }
            let shape = map.shape();
            assert!(shape.max_skew <= bound, "seed {seed}, step {step}");
            assert!(shape.height <= worst_case_height(policy, shape.len));
        }
    }
}

#[test]
fn worst_case_height_follows_the_recurrence() {
    for k in 1..=6 {
        let policy = Policy::BST.with_max_skew(k as u32);
        let mut fewest = vec![0_u64];
        for height in 1.. {
            let nodes = fewest[height - 1] + fewest[height.saturating_sub(1 + k)] + 1;
            let Ok(len) = u32::try_from(nodes) else { break };
            assert_eq!(worst_case_height(policy, len) as usize, height);
            assert_eq!(worst_case_height(policy, len - 1) as usize, height - 1);
            fewest.push(nodes);
        }
    }
    assert_eq!(worst_case_height(fixed(0.5), 1000), 1000);
    assert_eq!(worst_case_height(Policy::BST.with_max_skew(u32::MAX), u32::MAX), u32::MAX);
}

#[test]
fn the_generator_is_pcg32_on_stream_54() {
    let mut generator = Pcg::new(42);
    assert_eq!([(); 3].map(|()| generator.next_u32()), [0xa15c_02b7, 0x7b47_f409, 0xba1d_3330]);
}

#[test]
fn another_generator_can_toss_the_coins() {
    let mut ours = Map::<u32, (), 500>::with_policy(fixed(0.1), 9);
    let mut theirs =
        Map::<u32, (), 500, u32, (), _>::with_dial(Dial::new(fixed(0.1), Pcg32::new(9, 54)));
    ours.extend((0..500).map(|key| (key, ())));
    theirs.extend((0..500).map(|key| (key, ())));
    assert_eq!(ours.shape(), theirs.shape());
}

#[test]
fn a_rule_sees_the_tree_as_it_was_before_the_update() {
    struct Recorder(Vec<(u32, u32, u32)>);

    impl Rule for Recorder {
        fn probability(&mut self, imbalance: Imbalance) -> Probability {
            self.0.push((imbalance.len, imbalance.height, imbalance.skew));
            Probability::ZERO
        }
    }

    let mut map =
        Map::<u32, (), 4, u8, (), _>::with_dial(Dial::new(Recorder(Vec::new()), Pcg::new(0)));
    map.extend((0..4).map(|key| (key, ())));
    assert_eq!(map.dial().rule.0, [(2, 2, 2), (3, 3, 2), (3, 3, 3)]);
}

#[test]
fn a_probability_outside_0_to_1_is_refused() {
    for real in [-1e-9, 1.000_000_1, f64::NAN, f64::INFINITY] {
        assert_eq!(Probability::new(real), None);
    }
    assert_eq!(Probability::from_bits(0x8000_0001), None);
    assert_eq!(Probability::new(0.01).unwrap().to_bits(), 21_474_836);
}
