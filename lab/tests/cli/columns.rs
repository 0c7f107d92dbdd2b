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
        ("\"a\",\"load\"\n\"1\",8,5\n\"a\",\"load\"\n\"1\",8,9\n", "--column load", names),
        ("\"load\",\"x\"\n\"1\",5,\n\"2\",9,1\n", "--column load", &[load, "as column 2"]),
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

#[test]
fn a_column_that_counts_the_rows_may_have_a_heading() {
    let three = &["Read 3 keys as integers, 3 distinct."];
    expect(&[
        ("id name\n1 Ann Lee\n2 Bo Lee\n3 Cy Lee\n", "--column id", three),
        ("seq key name\n1 50 Ann Lee\n2 30 Bo Yu\n3 70 Cy Po\n", "--column key", three),
        ("id,load\n1,5,\n2,9,\n3,4,7\n", "--column load", three),
        ("#,id,note\n1,5\n2,9\n3,5,x\n", "--column id", &["3 keys as integers, 2 distinct."]),
        ("name\n\"Ann\" Lee\n\"Bo\" Lee\n", "--column name", &["2 keys as text, 2 distinct."]),
    ]);
}

#[test]
fn a_field_too_many_does_not_move_the_first_column() {
    let three = &["Read 3 keys as integers, 3 distinct.", "\"30\" is taken as its key (1 such"];
    let refused = "line 2 has more than the 3 fields";
    expect(&[
        ("10|a|up\n30|b|x|y\n20|c|up\n", "--column 1", three),
        ("id,note\n10,a\n30,b, c\n20,d\n", "--column id", three),
        ("a|10|up\nb|c|30|up\nd|20|up\n", "--column 2", &[refused, "`cut`"]),
        ("a|10|up\nb|c d|30|up\nd|20|up\n", "--column 2", &[refused, "`cut`"]),
    ]);
}
