//! Writes a module as C99. The functions and macros that the text calls are in `c/`.

mod call;
mod constant;
mod export;
mod float;
mod function;
mod integer;
mod intrinsic;
mod memory;
mod names;
mod types;

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use rustc_demangle::demangle;

use crate::header::Header;
use crate::ir::{Definition, Module};

/// What is known of the whole module while one of its definitions is written.
struct Unit<'a> {
    module: &'a Module,
    header: &'a Header,
    /// The name in C of each definition.
    names: BTreeMap<&'a str, String>,
}

pub fn module(module: &Module, header: &Header) -> Result<String> {
    // AVR's `double` has 4 bytes, so the headers refuse whatever would compute with it.
    let is_served = |body: &str| module.pointer_bits > 16 || !float::is_needed(module, body);
    let exports: Vec<_> = module.exports.iter().filter(|export| is_served(export.1)).collect();
    let needed = module.reach(exports.iter().map(|export| export.1.as_str()));
    let unit = Unit { module, header, names: names::choose(module, &needed) };

    let mut tuples = types::Tuples::default();
    let [mut prototypes, mut constants, mut functions] = <[String; 3]>::default();
    for &name in &needed {
        let mut write = || {
            match &module.definitions[name] {
                Definition::Constant(constant) => constants += &unit.constant(name, constant)?,
                Definition::Function(function) => {
                    tuples.define_those_of(function)?;
                    prototypes += &format!("{};\n", unit.prototype(name, function)?);
                    functions += &unit.function(name, function)?;
                }
            }
            anyhow::Ok(())
        };
        write().with_context(|| format!("in `{:#}`", demangle(name.trim_matches('"'))))?;
    }
    for (name, body) in exports {
        functions += &unit.export(name, body).with_context(|| format!("in `{name}`"))?;
    }
    Ok([tuples.text, prototypes, constants, functions].join("\n"))
}

impl Unit<'_> {
    fn name(&self, symbol: &str) -> Result<&str> {
        Ok(self.names.get(symbol).with_context(|| format!("unknown symbol `{symbol}`"))?)
    }
}
