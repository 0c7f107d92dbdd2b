use std::collections::HashMap;
use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use crate::Desk;

const GRID: &str =
    "sweep --n 300,500 --p 0.05,1 --max-skew 0,3 --order random,zigzag,churn --runs 5";

#[test]
fn the_papers_knee_at_16000_is_reproduced() {
    let csv = Desk::new().run("sweep --n 16000 --p 0.028,1 --runs 40 --seed 1").unwrap();
    let rows: Vec<HashMap<String, String>> =
        csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect();
    let number = |row: usize, column: &str| rows[row][column].parse::<f64>().unwrap();
    assert_eq!(
        [number(0, "p"), number(0, "runs"), number(1, "sigma"), number(1, "violating_fraction")],
        [0.028, 40.0, 0.0, 0.0]
    );
    assert!(
        (number(0, "rotations_per_node") / number(1, "rotations_per_node") - 0.214).abs() < 0.02
    );
    assert!((number(0, "mean_depth") / number(1, "mean_depth") - 1.072).abs() < 0.02);
    assert!(number(0, "height_se") > 0.0);
}

#[test]
fn results_depend_on_the_seed_alone() {
    let desk = Desk::new();
    let one = desk.run(&format!("{GRID} --threads 1")).unwrap();
    assert_eq!(one.lines().count(), 1 + 24);
    assert_eq!(one, desk.run(&format!("{GRID} --threads 5")).unwrap());
    assert_ne!(one, desk.run(&format!("{GRID} --seed 2")).unwrap());
}

#[test]
fn shards_merge_into_the_whole() {
    let desk = Desk::new();
    for share in 1..=3 {
        desk.write(
            &format!("{share}.csv"),
            desk.run(&format!("{GRID} --shard {share}/3")).unwrap(),
        );
    }
    assert_eq!(desk.run("merge 3.csv 1.csv 2.csv 1.csv").unwrap(), desk.run(GRID).unwrap());
    assert!(desk.shell("lab merge 1.csv 2.csv").0.contains("missing or empty: 3/3."));
    assert!(!desk.shell("lab merge 1.csv 2.csv >>2.csv").1);
    assert_eq!(desk.run(&format!("{GRID} --journal 2.csv")).unwrap(), desk.run(GRID).unwrap());
    assert_eq!(desk.run("merge 2.csv").unwrap(), desk.run(GRID).unwrap());
}

#[test]
fn a_killed_sweep_resumes_where_it_stopped() {
    let (desk, sweep) = (Desk::new(), "sweep --n 3000 --p 0.1 --runs 300");
    let resumable = format!("{sweep} --journal runs.csv");
    let mut child = desk.command(&resumable).stdout(Stdio::null()).spawn().unwrap();
    while desk.read("runs.csv").lines().count() < 5 && child.try_wait().unwrap().is_none() {
        sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let journal = desk.read("runs.csv");
    desk.write("runs.csv", &journal[..journal.len() - 7]);

    assert_eq!(desk.run(&resumable).unwrap(), desk.run(sweep).unwrap());
    assert_eq!(desk.read("runs.csv").lines().count(), 1 + 300, "no finished run is repeated");
}

/// The file is a journal as released, and never changes.
#[test]
fn a_released_journal_resumes_with_the_same_results() {
    let (desk, sweep) = (Desk::new(), "sweep --n 200 --p 0.1 --order random,churn --runs 3");
    desk.write("old.csv", include_str!("../journal-v1.csv"));
    assert_eq!(desk.run(&format!("{sweep} --journal old.csv")).unwrap(), desk.run(sweep).unwrap());
    assert_eq!(desk.read("old.csv").lines().count(), 1 + 6);
}

#[test]
fn another_file_is_never_taken_for_a_journal() {
    let desk = Desk::new();
    for contents in ["my notes", "a,b\n1,2"] {
        desk.write("notes.txt", contents);
        assert!(
            desk.run("sweep --n 10 --p 1 --journal notes.txt")
                .unwrap_err()
                .contains("not the per-run CSV")
        );
        assert_eq!(desk.read("notes.txt"), contents);
    }
}

#[test]
fn impossible_work_is_refused_with_its_reason() {
    let desk = Desk::new();
    assert!(
        desk.run("sweep --n 1000000 --p 0 --order ascending").unwrap_err().contains("make a chain")
    );
    for sweep in ["--n 268435456 --p 1", "--n 10 --p 1 --runs 10000000"] {
        let (said, _) = desk.shell(&format!("ulimit -v 1000000; lab sweep {sweep} --threads 2"));
        assert!(said.contains("would need about"), "{said}");
    }
    let grid = "--n 1,2,3,4 --p 0,0.5,1 --runs 10000000";
    assert!(desk.run(&format!("sweep {grid}")).unwrap_err().contains("the limit is"));
    assert!(desk.run("sweep --n 10 --p 1.5").unwrap_err().contains("from 0 to 1"));
    assert!(desk.run("sweep --n 10 --p 1 --shard 0/2").unwrap_err().contains("I from 1 to K"));
}
