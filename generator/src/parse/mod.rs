//! Reads a module as rustc prints it, with one statement on a line.

mod attributes;
mod constant;
mod function;
mod instruction;
mod layout;
mod value;

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, bail};
use rustc_demangle::demangle;

use crate::ir::{Definition, Module};
use crate::tokens::{self, Cursor};
use layout::Layout;

/// What a statement may refer to, before or after its own place in the text.
struct Parser<'a> {
    layout: Layout,
    types: BTreeMap<&'a str, Cursor<'a>>,
    attribute_groups: BTreeMap<&'a str, Cursor<'a>>,
    aliases: BTreeMap<&'a str, &'a str>,
}

pub fn module(text: &str) -> Result<Module> {
    let statements = statements(text);
    let parser = Parser::new(&statements)?;
    let (mut definitions, mut exported) = (BTreeMap::new(), BTreeSet::new());
    let mut rest = statements.iter().map(Vec::as_slice);
    while let Some(statement) = rest.next() {
        let name = statement.iter().find_map(|token| token.strip_prefix('@')).unwrap_or_default();
        let place = || format!("in `{:#}`", demangle(name.trim_matches('"')));
        let is_private = statement.contains(&"internal") || statement.contains(&"private");
        let definition = match statement {
            ["define", head @ ..] => {
                let body: Vec<_> = rest.by_ref().take_while(|&line| line != ["}"]).collect();
                exported.extend((!is_private).then_some(name));
                parser.function(Cursor(head), &body).map(Definition::Function)
            }
            _ if parser.aliases.contains_key(name) => {
                exported.extend((!is_private).then_some(name));
                continue;
            }
            [first, "=", tail @ ..] if first.starts_with('@') => {
                parser.constant(Cursor(tail)).map(Definition::Constant)
            }
            // A function of another library is checked where it is called. The module's assembly
            // only serves calls that LLVM's own back end makes.
            ["declare" | "attributes" | "target" | "source_filename", ..]
            | ["module", "asm", _]
            | [_, "=", "type", ..] => continue,
            _ => bail!("unknown statement `{}`", statement.join(" ")),
        };
        definitions.insert(name.to_string(), definition.with_context(place)?);
    }
    let exports = exported.into_iter().map(|name| (name.into(), parser.resolve(name).into()));
    Ok(Module { pointer_bits: parser.layout.pointer_bits, definitions, exports: exports.collect() })
}

/// The tokens of each statement, without comments and metadata. Only a switch spans several lines.
fn statements(text: &str) -> Vec<Vec<&str>> {
    let mut statements: Vec<Vec<&str>> = Vec::new();
    for line in text.lines() {
        let is_code = |token: &&str| *token != ";" && !token.starts_with('!');
        let mut tokens: Vec<&str> = tokens::split(line).take_while(is_code).collect();
        tokens.pop_if(|last| *last == ",");
        match statements.last_mut() {
            Some(open) if open[0] == "switch" && open.last() != Some(&"]") => open.extend(tokens),
            _ if tokens.is_empty() => {}
            _ => statements.push(tokens),
        }
    }
    statements
}

impl<'a> Parser<'a> {
    fn new(statements: &'a [Vec<&'a str>]) -> Result<Self> {
        let (mut types, mut attribute_groups, mut aliases) =
            <(BTreeMap<_, _>, BTreeMap<_, _>, BTreeMap<_, _>)>::default();
        let mut layout = None;
        for statement in statements {
            match &statement[..] {
                ["target", "datalayout", "=", text] => layout = Some(Layout::parse(text)?),
                [name, "=", "type", rest @ ..] => _ = types.insert(*name, Cursor(rest)),
                ["attributes", name, "=", "{", rest @ .., "}"] => {
                    attribute_groups.insert(*name, Cursor(rest));
                }
                [name, "=", rest @ .., target] if rest.contains(&"alias") => {
                    aliases.insert(&name[1..], &target[1..]);
                }
                _ => {}
            }
        }
        let layout = layout.context("the module has no data layout")?;
        Ok(Parser { layout, types, attribute_groups, aliases })
    }

    /// LLVM merges functions that are alike, and leaves aliases in their place.
    fn resolve(&self, name: &'a str) -> &'a str {
        self.aliases.get(name).map_or(name, |target| self.resolve(target))
    }
}
