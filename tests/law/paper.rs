//! What the paper states about its tree.

use pavl::model::{expected_rotations, probability_for_rotations};
use pavl::rand_core::Rng;
use pavl::{HeapMap, Map, Pcg, Probability};

use crate::fixed;

#[test]
fn after_3_2_1_the_root_is_repaired_with_probability_p() {
    for p in [0.0, 0.25, 0.7, 1.0] {
        let repaired = |&seed: &u64| {
            let mut map = Map::<u32, (), 3>::with_policy(fixed(p), seed);
            map.extend([(3, ()), (2, ()), (1, ())]);
            assert_eq!(map.counters().imbalances, 1);
            *map.root().unwrap().key() == 2
        };
        let share = (0..20_000).filter(repaired).count() as f64 / 20_000.0;
        assert!((share - p).abs() < 0.01, "{share} at p = {p}");
    }
}

#[test]
fn rotations_per_insert_match_the_fit_at_64_000_keys() {
    const N: u32 = 64_000;
    const RUNS: u64 = 8;
    for p in [0.0001, 0.001, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0] {
        let run = |seed| {
            let (mut map, mut keys) =
                (HeapMap::<u64, ()>::with_policy(fixed(p), seed), Pcg::new(1000 + seed));
            map.extend((0..N).map(|_| (keys.next_u64(), ())));
            map.counters().rotations as f64 / f64::from(N)
        };
        let measured = (0..RUNS).map(run).sum::<f64>() / RUNS as f64;
        let fitted = expected_rotations(Probability::new(p).unwrap());
        assert!((measured - fitted).abs() < 0.007, "{measured} against {fitted} at p = {p}");
    }
}

#[test]
fn the_model_gives_the_papers_figure_and_inverts() {
    assert!((expected_rotations(Probability::new(0.1).unwrap()) - 0.334).abs() < 0.001);
    for budget in [0.01, 0.1, 0.3, 0.5, 0.65] {
        let rotations = expected_rotations(probability_for_rotations(budget).unwrap());
        assert!(rotations <= budget && rotations > budget - 1e-6);
    }
    assert_eq!(probability_for_rotations(0.0), Some(Probability::ZERO));
    assert_eq!(probability_for_rotations(5.0), Some(Probability::ONE));
    assert_eq!(probability_for_rotations(-0.1), None);
    assert_eq!(probability_for_rotations(f64::NAN), None);
}
