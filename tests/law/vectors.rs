//! Every row of `vectors.tsv`, at every index width that fits it.

use pavl::{Count, HeapMap, Index, Policy, Probability, Summary};

struct Row {
    workload: &'static str,
    n: u32,
    seed: u64,
    policy: Policy,
    len: usize,
    /// The columns from `len` on, as they stand in the file.
    expected: String,
}

fn rows() -> Vec<Row> {
    let parse = |line: &'static str| {
        let fields: Vec<_> = line.split('\t').collect();
        let number = |column: usize| fields[column].parse::<u32>().unwrap();
        let probability = |column| Probability::from_bits(number(column)).unwrap();
        let policy = Policy::fixed(probability(3))
            .with_max_skew(number(4))
            .with_height_switch(probability(5), number(6));
        Row {
            workload: fields[0],
            n: number(1),
            seed: number(2).into(),
            policy,
            len: number(7) as usize,
            expected: fields[7..].join(" "),
        }
    };
    include_str!("../vectors.tsv").lines().skip(1).map(parse).collect()
}

fn play<I: Index, S: Summary<u32, ()>>(row: &Row) -> String {
    let Row { workload, n, .. } = *row;
    let mut map = HeapMap::<u32, (), I, S>::with_policy(row.policy, row.seed);
    let mut random = 2_463_534_242_u32;
    for i in 0..n {
        random ^= random << 13;
        random ^= random >> 17;
        random ^= random << 5;
        let key = match workload {
            "random" | "late" => random,
            "ascending" | "window" => i,
            "zigzag" if i % 2 == 1 => n - 1 - i / 2,
            "zigzag" => i / 2,
            "churn" => random % (n / 4),
            other => panic!("no workload is named {other}"),
        };
        if workload == "late" {
            map.set_policy(if i < n / 2 { Policy::BST } else { row.policy });
        }
        if workload != "churn" || map.remove(&key).is_none() {
            map.insert(key, ()).unwrap();
        }
        if workload == "window" && i >= n / 4 {
            map.remove(&(i - n / 4));
        }
    }
    map.check().unwrap();
    let (counters, shape) = (map.counters(), map.shape());
    assert_eq!(counters.height, shape.height);
    let pavl::Counters { imbalances, repairs, rotations, .. } = counters;
    let pavl::Shape { len, height, depth_sum, violating, max_skew, sigma_sum, hash, .. } = shape;
    format!(
        "{len} {imbalances} {repairs} {rotations} {height} {depth_sum} {violating} {max_skew} {sigma_sum} {hash:016x}"
    )
}

/// Plays the rows that fit, and returns their number.
fn reproduce<I: Index, S: Summary<u32, ()>>() -> usize {
    let fitting = rows().into_iter().filter(|row| row.len < I::MAX_CAPACITY);
    fitting
        .inspect(|row| {
            assert_eq!(
                play::<I, S>(row),
                row.expected,
                "{} {} {:?}",
                row.workload,
                row.n,
                row.policy
            )
        })
        .count()
}

#[test]
fn vectors_hold_with_32_bit_indices() {
    assert_eq!(reproduce::<u32, ()>(), 96);
}

#[test]
fn vectors_hold_with_16_bit_indices() {
    assert_eq!(reproduce::<u16, ()>(), 96);
}

#[test]
fn vectors_hold_with_8_bit_indices() {
    assert_eq!(reproduce::<u8, ()>(), 16);
}

#[test]
fn vectors_hold_on_the_literal_walk_that_summaries_take() {
    assert_eq!(reproduce::<u32, Count>(), 96);
}
