//! Names in C, after those in Rust. They hold no hash, so they do not depend on the build.

use std::collections::{BTreeMap, BTreeSet};

use rustc_demangle::demangle;

use crate::ir::Module;

/// With a number after it, a name stays within the 63 characters that C99 tells apart.
const LONGEST: usize = 56;

pub fn choose<'a>(module: &Module, symbols: &[&'a str]) -> BTreeMap<&'a str, String> {
    let mut taken = BTreeSet::new();
    let mut unique = |stem: String| {
        let (mut name, mut number) = (stem.clone(), 1);
        while !taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        name
    };
    let stem = |symbol| module.function(symbol).map_or("constant".into(), |_| after_rust(symbol));
    symbols.iter().map(|&symbol| (symbol, unique(stem(symbol)))).collect()
}

/// `<pavl::ffi::raw::map::RawMap>::attach` becomes `rust_RawMap_attach`.
fn after_rust(symbol: &str) -> String {
    let path = format!("{:#}", demangle(symbol.trim_matches('"')));
    let mut name = String::from("rust");
    for item in path.split(|c: char| !c.is_ascii_alphanumeric() && !"_:".contains(c)) {
        let words: Vec<_> = item.split(':').filter(|word| !word.is_empty()).collect();
        for (index, word) in words.iter().enumerate() {
            let is_module = index + 1 < words.len() && word.starts_with(char::is_lowercase);
            if !is_module {
                name = format!("{name}_{word}");
            }
        }
    }
    name.truncate(LONGEST);
    name
}
