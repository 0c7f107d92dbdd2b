use std::fs::File;

use crate::Desk;

fn tune(contents: impl AsRef<[u8]>, options: &str) -> Result<String, String> {
    let desk = Desk::new();
    desk.write("keys", contents);
    desk.run(&format!("tune keys {options}"))
}

/// Two hundred scrambled numbers, each made into a line.
fn lines(line: impl Fn(u32) -> String) -> String {
    (0..200).map(|i| line(i * i * 7919 % 10_007) + "\n").collect()
}

#[test]
fn an_ordinary_file_gives_the_result_of_a_clean_one() {
    let clean = lines(|key| format!("{key}.5"));
    let expected = tune(&clean, "").unwrap();
    assert!(expected.starts_with("Read 200 keys as real numbers, 200 distinct."));
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let variants: [(Vec<u8>, &str); 11] = [
        (format!("\u{feff}{}", clean.replace('\n', "\r\n")).into(), ""),
        (clean.replace('\n', " \r\r").into(), ""),
        (utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes), ""),
        (utf16(&clean, u16::to_le_bytes), ""),
        ([b"Mesures d'\xe9t\xe9\n\nprix\n", clean.replace('.', ",").as_bytes()].concat(), ""),
        (clean.replace('.', ",").into(), "--decimal comma"),
        (lines(|key| format!("\"{key},5\"")).into(), ""),
        (lines(|key| format!("{key}.5;;")).into(), ""),
        (
            format!("Export;\n;\nname;Price\n{}", lines(|key| format!("\"a;b\";{key},5"))).into(),
            "--column price",
        ),
        (format!("sep=,\nid,key\n{}", lines(|key| format!("1,{key}.5"))).into(), ""),
        (
            lines(|key| {
                format!(
                    "x\t{}",
                    if key < 1000 {
                        format!("{key}.5")
                    } else {
                        format!("{},{:03}.5", key / 1000, key % 1000)
                    }
                )
            })
            .into(),
            "--column 2",
        ),
    ];
    for (index, (contents, options)) in variants.into_iter().enumerate() {
        assert_eq!(tune(contents, options).as_ref(), Ok(&expected), "variant {index}");
    }
}

#[test]
fn standard_input_is_read() {
    let desk = Desk::new();
    desk.write("keys", "18446744073709551615\n18446744073709551614\n-1\n");
    let output = desk
        .command("tune")
        .stdin(File::open(desk.0.path().join("keys")).unwrap())
        .output()
        .unwrap();
    assert!(output.stdout.starts_with(b"Read 3 keys as integers, 3 distinct."));
}

#[test]
fn text_in_a_code_page_orders_as_in_unicode() {
    let text = lines(|key| format!("{}{key}", ["ё", "я", "а"][key as usize % 3]));
    assert_eq!(
        tune(encoding_rs::WINDOWS_1251.encode(&text).0, "--encoding windows-1251").unwrap(),
        tune(&text, "").unwrap()
    );
}

#[test]
fn a_trace_reads_alike_with_spaces_or_as_a_table() {
    let trace = |gap: &str| {
        lines(|key| format!("insert{gap}{key}")) + &lines(|key| format!("Remove{gap}{key}"))
    };
    let expected = tune(trace(" "), "").unwrap();
    assert!(
        expected
            .starts_with("Read 400 keys as integers, 200 distinct: 200 inserts and 200 removals.")
    );
    assert_eq!(tune(format!("op,id\n{}", trace(",")), "").unwrap(), expected);
}

#[test]
fn an_ambiguous_file_gets_its_line_and_cause() {
    for (contents, message) in [
        ("1,5\n2,5\n", "line 1: \"1,5\" may be one number or several columns"),
        ("7\n1.234\n12\n", "line 2: the mark in \"1.234\" may be decimal or group thousands"),
        ("1\n2\n\nNaN\n3\n", "line 4: \"NaN\" is not a number"),
        ("key;x\n1;a\n\n2;b\nn/a;c\n", "line 5: \"n/a\" is not a number"),
        ("id,age\n1,30\n2,40\n", "line 1 has \"id\", \"age\"; choose a column"),
        ("key,x\n1,a\n2,5,b\n3,c\n", "line 3 has more than the 2 fields"),
        ("insert 1\ninsert 2\nfrob 1\n", "line 3: \"frob\" is neither"),
        ("4/12/2016\n5/11/2016\n", "line 1: the day or the month may come first"),
        ("31/01/2024\n31/02/2024\n", "line 1: \"31/01/2024\" looks like a date"),
        ("\n \n", "it holds no keys"),
    ] {
        let error = tune(contents, "").unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn the_advice_keeps_to_the_budget() {
    let keys = lines(|key| key.to_string());
    assert!(
        tune(&keys, "--max-rotations 0")
            .unwrap()
            .contains("config.policy = pavl_policy_fixed(PAVL_PROBABILITY(0.0));")
    );
    let ascending: String = (0..255).map(|key| format!("{key}\n")).collect();
    let shortest = tune(&ascending, "--max-height 8").unwrap();
    assert!(
        shortest.contains("Rust: let policy = Policy::fixed(Probability::new(1.0).unwrap());"),
        "{shortest}"
    );
    assert!(
        tune(&ascending, "--max-height 7").unwrap_err().contains("the least reached is height 8")
    );
}

#[test]
fn a_chain_of_sorted_keys_is_skipped() {
    let sorted: String = (0..100_000).map(|key| format!("{key}\n")).collect();
    assert!(
        tune(sorted, "--runs 1")
            .unwrap()
            .contains("Skipped p = 0 (BST): the tree is a chain in the making, 447 high")
    );
}

#[test]
fn file_names_and_keys_stay_text_in_the_page() {
    let desk = Desk::new();
    desk.write("<i>&.txt", "<script>alert(1)</script>\nb\n");
    desk.run("tune <i>&.txt --html page.html").unwrap();
    let page = desk.read("page.html");
    assert!(
        page.contains("&lt;i&gt;&amp;.txt")
            && page.contains("&lt;script&gt;")
            && !page.contains("<script")
            && !page.contains("<i>")
    );
}

#[test]
fn no_output_reaches_the_keys_and_a_closed_pipe_loses_nothing() {
    let (desk, keys) = (Desk::new(), lines(|key| key.to_string()));
    desk.write("keys", &keys);
    for line in [
        "lab tune --html keys <keys",
        "ln keys twin; lab tune keys --html twin",
        "lab tune keys >>keys",
    ] {
        assert!(!desk.shell(line).1 && desk.read("keys") == keys, "{line}");
    }
    assert!(desk.shell("lab tune keys --html met.html 2>&1 | true").1);
    assert!(!desk.shell("lab tune keys --max-height 1 --html unmet.html 2>&1 | true").1);
    assert!(
        desk.read("met.html").contains("use p = ")
            && desk.read("unmet.html").contains("No recommendation")
    );
}

#[test]
fn an_endless_line_is_refused() {
    let (said, _) = Desk::new().shell("(echo 1; tr '\\0' 7 </dev/zero) | lab tune");
    assert!(said.contains("line 2 is longer than the limit of 1 MiB"), "{said}");
}

#[test]
fn the_advice_says_when_avl_is_better_and_has_typed_code() {
    let advice = tune(lines(|key| key.to_string()), "--max-rotations 0").unwrap();
    assert!(advice.contains("AVL is the better choice"), "{advice}");
    assert!(advice.contains("pavl_policy policy = pavl_policy_fixed(PAVL_PROBABILITY(0.0));"));
    assert!(!tune("1\n2\n3\n", "--max-height 2").unwrap().contains("AVL is the better"));
}

#[test]
fn the_advice_declares_a_map_for_the_peak_and_prices_a_rotation() {
    let trace = lines(|key| format!("insert {key}")) + &lines(|key| format!("remove {key}"));
    let advice = tune(trace, "").unwrap();
    for part in [
        "PAVL_DEFINE_MAP(name, K, V, 200, PAVL_ALWAYS_AVL)",
        "pavl::avl::map<K, V, 200> map;",
        "pavl::avl::Map::<K, V, 200, u16>::new()",
        "1760 bytes of overhead",
        "about 280 instructions",
    ] {
        assert!(advice.contains(part), "{advice}");
    }
    let number_after = |words: &str| -> f64 {
        advice.split_once(words).unwrap().1.split(' ').next().unwrap().parse().unwrap()
    };
    let price = number_after("It saves ") * number_after("a rotation costs over ");
    assert!((price - 280.0).abs() < 3.0, "{advice}");
    assert!(tune("1\n2\n3\n", "--max-height 2").unwrap().contains("Map::<K, V, 3, u8>"));
}

#[test]
fn a_file_too_large_for_memory_says_what_it_would_need() {
    let (said, _) =
        Desk::new().shell("seq 6000000 >keys; ulimit -v 1000000; lab tune keys --threads 2");
    assert!(said.contains("its 6000000 lines would need about"), "{said}");
}
