//! Files as programs write them: traces, logs, and columns of times.

use crate::guesses::{expect, said};

const ACCESS_LOG: &str = r#"10.0.0.2 - ann [10/Oct/2000:13:55:36 -0700] "GET /a HTTP/1.0" 200 23 "-" "M/5 (X11; L) (K, l)"
10.0.0.10 - bob [10/Oct/2000:13:55:37 -0700] "GET /b HTTP/1.0" 200 5 "-" "M/5 (W; x; y) \"q\" z"
10.0.0.9 - cy [11/Oct/2000:01:00:00 -0700] "POST /a HTTP/1.0" 404 100 "-" "curl"
"#;

#[test]
fn each_is_read_as_meant_or_gets_a_word() {
    let can = "(1.0) can0 7E8#01\n(1.1)  can0 7DF#02\n";
    let own_words = "op,key\nA,1\nA,2\nD,1\nA,3\n";
    expect(&[
        ("op,key\nset,1\nset,2\ndelete,1", "", &["2 inserts and 1 removals", "taken as a trace"]),
        (
            "GET 1\nSet 1\nget 2\nget 1\n",
            "",
            &["1 inserts, 0 removals and 3 lookups", "peak of 1 "],
        ),
        ("0.1 put 5 x\n0.2 get 5 x\n0.3 del 5 y", "--column 3", &["1 inserts, 1 removals and 1"]),
        ("op,id,then\nput,5,set\nput,7,del\n", "--column id", &["2 keys as integers, 2 distinct."]),
        (own_words, "", &["Read 4 keys", "column 1 (\"A\", \"D\"), which is not used"]),
        ("op,key\nnew order,1\nnew order,2\ncancel,1", "", &["\"cancel\"), which is not used"]),
        (own_words, "--insert-words a --remove-words d,x", &["3 inserts and 1 removals"]),
        (can, "--column 3", &["Read 2 keys as text", "split at spaces", "has \"7E8#01\""]),
        (can, "--column 3 --delimiter none", &["there is no column"]),
        (ACCESS_LOG, "--column 1", &["Read 3 keys as addresses"]),
        (ACCESS_LOG, "--column 3", &["Read 3 keys as text", "has \"ann\""]),
        (ACCESS_LOG, "--column 4", &["Read 3 keys as dates and times"]),
        (ACCESS_LOG, "--column 7", &["Read 3 keys as integers"]),
        (ACCESS_LOG, "--column 10 --no-quotes --delimiter space", &["Read 3 keys as integers"]),
        ("  PID TTY\n   12 tty1\n    7 tty2\n", "--column pid", &["Read 2 keys as integers"]),
        ("7DF\n7E8\n100\n1E2\n200", "", &["Read 5 keys as hexadecimal numbers, 5 distinct"]),
        ("id\nFF\n0x1a\n100\n7\n", "", &["Read 4 keys as hexadecimal numbers"]),
        ("100\n1E2\n", "--as hex", &["2 distinct"]),
        ("face\n1\n2\n", "", &["Read 2 keys as integers"]),
        ("1.2.3\n1.2.4\n", "", &["Read 2 keys as text"]),
        ("4/12/2016\n4/13/2016", "", &["Line 2 has \"4/13/2016\", so the month is taken"]),
        ("4/12/2016", "", &["Read 1 keys as dates", "--dates day-first"]),
    ]);
}

#[test]
fn dates_and_times_are_in_the_order_of_time() {
    // Of all orders of three keys, only the two sorted ones need a single rotation.
    let table =
        |said: String| said.split_once("policy ").unwrap_or_else(|| panic!("{said}")).1.to_string();
    let ascending = table(said("1\n2\n3\n", ""));
    for (times, options) in [
        ("2024-01-05 11:00 AM\n2024-01-05 01:00 PM\n2024-01-05 02:00 pm", ""),
        ("2024-01-05T12:00:00+02:00\n2024-01-05T10:30:00Z\n2024-01-05T11:00:00.5Z", ""),
        ("4/12/2016\n1/1/2017\n2/1/2017", "--dates day-first"),
        ("4/12/2016\n11/1/2016\n12/1/2016", "--dates month-first"),
        ("31.01.24 09:00\n01.02.24 08:00\n02.02.24 07:00", ""),
        ("9:05\n10:00\n11:00:01", ""),
        ("Jan  5 10:00:00\nApr  1 09:00:00\nDec 12 00:00:00", ""),
        (
            "Fri, 05 Jan 2024 10:00:00 GMT\nThu, 01 Feb 2024 10:00:00 GMT\nSat, 03 Feb 2024 10:00:00 GMT",
            "--delimiter none",
        ),
        ("Tue Dec 31 10:00:00 2024\nThu Jan  2 10:00:00 2025\nMon Jan  6 10:00:00 2025", ""),
        ("31012024\n01022024\n02022024", "--time-format %d%m%Y"),
    ] {
        assert_eq!(table(said(times, options)), ascending, "{times}");
        assert_ne!(table(said(times, &format!("{options} --as text"))), ascending, "{times}");
    }
}

#[test]
fn a_value_is_no_part_of_the_key() {
    expect(&[
        (
            "insert 7 64\ninsert 3 16\ndelete 7\n",
            "",
            &["as integers, 2 distinct", "Line 1 has \"7 64\", of which \"7\" is taken"],
        ),
        ("insert 7 640\ninsert 3 160\ndelete 7\n", "", &["as integers, 2 distinct"]),
        ("insert 7 64\ninsert 3 16\ndelete 7 64\n", "", &["as integers, 2 distinct"]),
        ("insert 7 64\ninsert 7 16\n", "", &["as integers, 1 distinct"]),
        ("insert ff 64\ninsert 1a 16\n", "--as hex", &["as hexadecimal numbers, 2 distinct"]),
        ("add 555 1234\nadd 555 9999\n", "", &["1 distinct", "--as text joins them"]),
        ("put 10.0.0.1 x\nput 9.0.0.1 y\n", "", &["as addresses, 2 distinct"]),
        ("set a one two\nset a three\nget a\n", "", &["as text, 1 distinct"]),
        ("set \"a b\" 1\nset \"a c\" 2\ndel \"a b\"\n", "", &["as text, 2 distinct"]),
        ("insert,7,64\nget,7\ndelete,7\n", "", &["as integers, 1 distinct"]),
    ]);
}

#[test]
fn a_key_may_be_several_words() {
    expect(&[
        (
            "add New York\nadd New Delhi\nadd Rome\ndel Rome\n",
            "",
            &["as text, 3 distinct", "\"New York\", all of which is taken"],
        ),
        ("add 12 Oak Street\nadd 12 Elm Street\n", "", &["as text, 2 distinct"]),
        ("add 1 2\nadd 1 3\ndel 1 2\n", "", &["as text, 2 distinct"]),
        ("add 1 2\nadd 1 3\n", "--as natural", &["2 distinct"]),
        ("add 555 1234\nadd 555 9999\n", "--as text", &["2 distinct"]),
        ("add 1 000\nadd 1 200\n", "", &["as integers, 2 distinct"]),
        ("add 2024-01-05 10:00\nadd 2024-01-05 11:00\n", "", &["as dates and times, 2 distinct"]),
    ]);
}

#[test]
fn removals_that_mostly_miss_are_noted() {
    let note = "Line 3 removes \"a\", which is not there (2 of the 3 removals find nothing)";
    assert!(said("put a\ndel a\ndel a\nget b\ndel b\n", "").contains(note));
    assert!(!said("put a\nget a\ndel a\ndel b\n", "").contains("not there"));
}

#[test]
fn commas_in_a_log_do_not_make_columns() {
    expect(&[
        (
            "9 1.5 read(3, b, 8)\n9 1.7 dup2(1, 2)\n9 1.9 kill(7, 0)\n",
            "--column 2",
            &["Read 3 keys as real numbers", "split at spaces"],
        ),
        (
            "9 1.5 open(a, R|W)\n9 1.7 open(b, R|W)\n",
            "--column 2",
            &["Read 2 keys as real numbers"],
        ),
        ("9 1.5 a, b, c\n9 1.7 a, b\n9 1.9 a, b\n", "--column 2", &["pass --delimiter space"]),
        ("\"void f(a, b)\",5\n\"void g(a, b)\",7\n", "--column 2", &["Read 2 keys as integers"]),
        ("call f(x),5\ncall g(y),7\n", "--column 2", &["Read 2 keys as integers"]),
    ]);
}
