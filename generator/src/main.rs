//! Prints `pavl.c`: the C library's optimised LLVM IR, translated into C99.
//!
//! The IR has the width of a pointer built in, so the file holds one translation for each width.
//! `parse` turns a module's text into the types of `ir`, `header` reads the C prototypes of its
//! exports, and `emit` writes C from both. Each stops at whatever it does not know.

mod emit;
mod header;
mod ir;
mod parse;
mod tokens;

use std::{env, fs};

use anyhow::{Context, Result, bail};

const SUPPORT: [&str; 4] = [
    include_str!("../c/preamble.h"),
    include_str!("../c/memory.h"),
    include_str!("../c/integers.h"),
    include_str!("../c/floats.h"),
];

fn main() -> Result<()> {
    let paths: Vec<String> = env::args().skip(1).collect();
    let [header, modules @ ..] = &paths[..] else {
        bail!("Usage: pavl-source PREPROCESSED_HEADERS MODULE.ll...");
    };
    let read = |path| fs::read_to_string(path).with_context(|| format!("cannot read {path}"));
    let header = header::Header::parse(&read(header)?);

    let mut file = SUPPORT.join("\n");
    for path in modules {
        let text = read(path)?;
        let translate = || {
            let module = parse::module(&text)?;
            let (bits, body) = (module.pointer_bits, emit::module(&module, &header)?);
            anyhow::Ok(format!("\n#if POINTER_BITS == {bits}\n\n{body}#endif\n"))
        };
        file += &translate().with_context(|| format!("cannot translate {path}"))?;
    }
    print!("{file}");
    Ok(())
}
