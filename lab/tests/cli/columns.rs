//! The keys come from the column that was meant.

use crate::guesses::{expect, said};

#[test]
fn a_heading_finds_its_column_beside_row_names() {
    let load = "Read 2 keys as integers, 2 distinct.";
    let names = &[load, "Line 1 has no heading over the row names", "taken as column 3"];
    expect(&[
        ("\"port\",\"load\"\n\"1\",80,5\n\"2\",80,9\n", "--column load", names),
        ("\"port\" \"load\"\n\"a b\" 80 5\n\"c\" 80 9\n", "--column load", names),
        ("port\tload\n1\t80\t5\n2\t80\t9\n", "--column load", names),
        ("  port load\n1   80    5\n2   80    9\n", "--column load", names),
        ("port,key\n1,80,5\n2,80,9\n", "", names),
        (
            "\"load\"\n\"1\" 5\n\"2\" 5\n",
            "--column load",
            &["Read 2 keys as integers, 1 distinct."],
        ),
        (
            "op,id\n1,A,5\n2,D,5\n",
            "--column id --operations op --insert-words A --remove-words D",
            &["1 distinct: 1 inserts and 1 removals"],
        ),
    ]);
}

#[test]
fn any_other_doubt_about_a_heading_is_noted() {
    let load = "Read 2 keys as integers, 2 distinct.";
    let short = "lacks a heading, which is taken to be the last";
    expect(&[
        ("load local port\n5 80\n9 80\n", "--column load", &[load, "does not have one heading"]),
        ("# load port\n5 80\n9 80\n", "--column load", &[load, "taken as column 1"]),
        ("port,load\n80,5,x\n81,9,x\n", "--column load", &[load, short]),
        ("PID CMD\n12 vi a\n7 vi b\n", "--column pid", &[load, short]),
        ("load,load\n5,80\n9,80\n", "--column load", &[load, "more than once"]),
        ("N,n\n80,5\n80,9\n", "--column n", &[load]),
    ]);
    let ends_with_commas = said("id,load\n1,5,\n2,9,\n", "--column load");
    assert!(ends_with_commas.contains(load) && !ends_with_commas.contains("taken as column "));
}
