//! Each guess about a file is stated with its line, and yields to an option.

use crate::Desk;

pub fn said(contents: &str, options: &str) -> String {
    let desk = Desk::new();
    desk.write("keys", contents);
    desk.shell(&format!("lab tune keys --runs 1 {options}")).0
}

/// Each case is a file, the options, and parts of what `tune` must say.
pub fn expect(cases: &[(&str, &str, &[&str])]) {
    for (contents, options, expected) in cases {
        let said = said(contents, options);
        assert!(expected.iter().all(|part| said.contains(part)), "{contents:?} {options}: {said}");
    }
}

#[test]
fn each_file_is_read_as_meant_or_gets_a_word() {
    let stamps = "2024-01-02 10:00\n2024-01-01 09:00\n2024-01-03 08:00\n";
    let total = &format!("when\n{stamps}Total\n");
    let inches = "id,size\n1,\"5 in\n2,x\n3,\"6 in\n4,y";
    let cities = "name,city\nbob,Paris\nann,Rome";
    expect(&[
        ("id,sign\n5,+\n3,-\n9,+\n7,-", "--column id", &["Read 4 keys as integers, 4 distinct."]),
        ("id,note\n5,-\n3,-", "--column id", &["Read 2 keys as integers, 2 distinct."]),
        ("id,sign\n5,+\n5,-\n9,+", "", &["Line 2 says \"+\", so the file is taken as a trace"]),
        ("id,sign\n5,+\n5,-\n9,+", "--column id --operations sign", &["2 inserts and 1 removals"]),
        ("add me\nadd you\n", "--operations none", &["Read 2 keys as text", "has \"add me\""]),
        (inches, "--column id", &["line 2: a quotation mark is never closed"]),
        (inches, "--column id --no-quotes", &["Read 4 keys"]),
        (
            "id,size\n1,\"a\nb\"\n2,x\n3,y",
            "--column id",
            &["Read 3 keys", "Line 2 has a quoted field"],
        ),
        ("1700000000.123456789\n1700000000.123456788", "", &["as real numbers, 2 distinct"]),
        ("1e400\n2e400\n-inf\n1e-400\n0", "", &["5 distinct"]),
        ("7\n8\n007\n", "", &["Line 3 has \"007\", which is the same key as \"7\" of line 1"]),
        ("7\n8\n007\n", "--as text", &["3 distinct"]),
        (cities, "--column 1", &["Read 3 keys", "Line 1 is taken as a key, \"name city\""]),
        (cities, "--column 1 --headings 1", &["Read 2 keys"]),
        (
            total,
            "",
            &["Read 3 keys", "Line 1 is taken as a heading", "Line 5 is left out as a total"],
        ),
        (total, "--headings 0 --footers 0", &["Read 5 keys"]),
        (&format!("{stamps}The end\n"), "", &["Line 4 is taken as a key, though \"The end\""]),
        ("item,key\na,5\nb,6\nTotal,11\n", "", &["Read 2 keys", "Line 4 is left out"]),
        ("v9\nv10", "", &["Line 2 has \"v10\", which as text comes before \"v9\""]),
        ("Jan  5 10:00:00\nFeb  1 09:00:00", "", &["Read 2 keys as dates and times"]),
        ("10.0.0.1\n192.168.100.200\n192.168.100.101", "", &["Read 3 keys as addresses"]),
        ("id\n1\n2\nid\n3\n", "", &["Read 3 keys", "Line 4 repeats the heading"]),
        ("k,v\na,1\n,2\nb,3\n", "--column k", &["Read 2 keys", "Line 3 has no key"]),
        ("k,v\na,1\n,2\nb,3\n", "--column k --keep-rows", &["Read 3 keys"]),
        (&("#\n".repeat(12) + "1\n2\n"), "--as number", &["Read 2 keys", "repeats the heading"]),
        ("abc\n1\n2\n", "--as text", &["Read 3 keys"]),
        ("a;b\nc;d\ne;f\n5\n6\n", "--skip 3", &["Read 2 keys as integers"]),
    ]);
}

#[test]
fn a_comment_that_gives_a_key_is_named() {
    let rig = "# rig 2 of 4\n5 900 8\n7 80 6\n";
    let named = "Line 1 looks like a comment, \"# rig 2 of 4\"";
    expect(&[
        (rig, "--column 3", &["Read 3 keys", named, "--skip 1 leaves"]),
        (rig, "--column 3 --skip 1", &["Read 2 keys"]),
        ("#a,1\n\n#b,2\n5,8\n", "--column 2", &["(2 such in all); --skip 3 leaves"]),
        ("5 9 8\n# rig 2\n7 8 6\n", "--column 3", &["Line 2 looks like a comment", "grep"]),
    ]);
    for (keys, options) in [("#ff0\n#0a0\n", ""), ("# rig\n5\n7\n", "")] {
        let said = said(keys, options);
        assert!(said.contains("Read 2 keys") && !said.contains("comment"), "{said}");
    }
}

#[test]
fn natural_order_is_the_order_in_time() {
    let table = |said: String| said.split_once("policy ").unwrap().1.to_string();
    let times = "Jan  5 9:05\nJan  5 10:00\nJan 12 8:00\nFeb  1 7:00\nApril 1 0:00\n";
    assert_eq!(table(said(times, "--as natural")), table(said("1\n2\n3\n4\n5\n", "")));
    assert_ne!(table(said(times, "--as text")), table(said("1\n2\n3\n4\n5\n", "")));
}

#[test]
fn an_option_wins_or_is_said_to_change_nothing() {
    expect(&[
        (
            "0.1,1,501\n0.2,1,502\n0.3,3,501\n",
            "--column 3 --insert-words 1 --remove-words 3",
            &["2 distinct: 2 inserts and 1 removals"],
        ),
        (
            "1,501\n1,502\n3,501\n",
            "--insert-words 1 --remove-words 3",
            &["2 distinct: 2 inserts and 1 removals"],
        ),
        (
            "1 501\n1 502\n3 501\n",
            "--insert-words 1 --remove-words 3",
            &["2 distinct: 2 inserts and 1 removals"],
        ),
        (
            "501 A\n502 A\n501 D\n",
            "--insert-words A --remove-words D",
            &["2 distinct: 2 inserts and 1 removals"],
        ),
        (
            "501 put\n502 put\n501 del\n",
            "--operations 2",
            &["2 distinct: 2 inserts and 1 removals"],
        ),
        (
            "1,1,7\n2,1,8\n3,3,7\n4,3,8\n",
            "--column 3 --insert-words 1 --remove-words 3",
            &["2 inserts and 2 removals"],
        ),
        (
            "1,1,7\n1,1,8\n1,3,7\n",
            "--column 3 --insert-words 1 --remove-words 3",
            &["2 inserts and 1 removals"],
        ),
        ("+,7\n+,8\nx,7\n", "--column 2 --remove-words x", &["2 inserts and 1 removals"]),
        ("Ann Lee\nBo Yu\n", "--remove-words drop", &["Read 2 keys as text", "Nothing is changed"]),
        ("A,7\nQ,7\nQ,8\n", "--column 2 --insert-words A", &["line 2: \"Q\" is neither"]),
        ("7\n8\n", "--remove-words D", &["Nothing is changed by --insert-words, --remove-words"]),
        (
            "7\n8\n",
            "--time-format %d/%m/%Y",
            &["Nothing is changed by --time-format, since the keys are read as integers"],
        ),
        ("a\nb\n", "--dates day-first", &["Nothing is changed by --dates"]),
        (
            "9.0.0.1\n10.0.0.1\n",
            "--as address --decimal comma",
            &["Read 2 keys as addresses", "by --decimal"],
        ),
        (
            "\u{feff}7\n8\n",
            "--encoding windows-1251",
            &["by --encoding, since the file's byte-order mark says UTF-8"],
        ),
    ]);
}

#[test]
fn a_file_of_another_kind_is_named() {
    expect(&[
        ("{\"t\":9}\n{\"t\":10}\n", "", &["this is JSON", "jq"]),
        (
            "[\n  {\"t\": 9, \"u\": 1},\n  {\"t\": 10, \"u\": 1}\n]\n",
            "--column t",
            &["this is JSON"],
        ),
        ("[9, 10]", "", &["this is JSON"]),
        ("{\"t\":9}\n{\"t\":10}\n", "--as text", &["Read 2 keys as text"]),
        ("{\"version\":1}\n9\n10\n", "", &["Read 2 keys as integers"]),
        ("<t>9</t>\n<t>10</t>\n", "", &["Read 2 keys as text", "if this is XML"]),
        ("<bob> see <http://a/>\n<ann> or </this>\n", "", &["Read 2 keys as text"]),
        ("<!DOCTYPE html>\n<p>9</p>\n", "", &["keys: this is XML or HTML"]),
        ("<!DOCTYPE html>\n<p>\n<br>\n", "", &["Read 3 keys as text"]),
        ("<?xml version=\"1.0\"?>\n<t n=\"9\"/>\n", "", &["this is XML"]),
        ("<http://a/>\n<http://b/>\n", "", &["Read 2 keys as text"]),
        (
            "{\"a\":1}\t5\t{}\n{\"a\":2}\t7\t{}\n",
            "--column 2",
            &["Read 2 keys as integers", "Line 1 looks like JSON"],
        ),
        ("<ann> 5 <b>x</b>\n<bob> 7 <b>y</b>\n", "--column 2", &["Read 2 keys as integers"]),
        ("<a@b.c>\n<d@e.f>\n", "", &["Read 2 keys as text"]),
        (
            "9.0.0.0/8\n10.0.0.0/8\n",
            "--as address",
            &["line 1: \"9.0.0.0/8\" is an address with a prefix length"],
        ),
        (
            "peer\n9.0.0.1:80\n",
            "--as address",
            &["line 2: \"9.0.0.1:80\" is an address with a port"],
        ),
        ("ann\nbob\n", "--as number", &["line 1: \"ann\" is not a number"]),
        ("ann\nbob\n", "--as time", &["line 1: \"ann\" is not a date"]),
    ]);
}
