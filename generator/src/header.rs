//! The prototypes in the preprocessed C headers.
//!
//! The IR has its target's calling convention built in: a struct may arrive as a number, or return
//! through a pointer. These prototypes let each C compiler apply its own convention instead.

use std::collections::BTreeMap;

use anyhow::{Result, bail};

use crate::tokens::{self, Cursor};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Void,
    Integer,
    Double,
    Pointer,
    Struct,
}

pub struct Prototype {
    pub result: String,
    pub parameters: Vec<String>,
}

/// Types are kept as C spells them.
#[derive(Default)]
pub struct Header {
    pub functions: BTreeMap<String, Prototype>,
    /// The typedefs of pointers to functions.
    pub callbacks: BTreeMap<String, Prototype>,
    typedefs: BTreeMap<String, String>,
}

impl Header {
    /// Keeps the declarations of names that begin with `pavl_`.
    pub fn parse(text: &str) -> Header {
        // A pragma outlives the preprocessor, and has no semicolon to end it.
        let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
        let tokens: Vec<&str> = lines.flat_map(tokens::split).collect();
        let mut header = Header::default();
        let mut cursor = Cursor(&tokens);
        while let Ok(declaration) = next_declaration(&mut cursor) {
            header.declare(&declaration);
        }
        header
    }

    fn declare(&mut self, declaration: &[&str]) {
        let open = declaration.iter().position(|&token| token == "(");
        let ours = |name: &str| name.starts_with("pavl_");
        match declaration.split_at(open.unwrap_or(declaration.len())) {
            (["typedef", result @ ..], ["(", "*", name, ")", "(", list @ .., ")"])
                if ours(name) =>
            {
                self.callbacks.insert(name.to_string(), prototype(result, list));
            }
            (["typedef", meaning @ .., name], []) if ours(name) => {
                self.typedefs.insert(name.to_string(), meaning.join(" "));
            }
            ([result @ .., name], ["(", list @ .., ")"]) if ours(name) => {
                self.functions.insert(name.to_string(), prototype(result, list));
            }
            _ => {}
        }
    }

    pub fn kind(&self, spelling: &str) -> Result<Kind> {
        Ok(match spelling.trim_start_matches("const ") {
            "void" => Kind::Void,
            "double" => Kind::Double,
            "_Bool" | "size_t" | "uintptr_t" | "uint8_t" | "uint16_t" | "uint32_t" | "uint64_t"
            | "int8_t" | "int16_t" | "int32_t" | "int64_t" => Kind::Integer,
            name if name.contains('*') || self.callbacks.contains_key(name) => Kind::Pointer,
            name if name.starts_with("struct") => Kind::Struct,
            name if self.typedefs.contains_key(name) => self.kind(&self.typedefs[name])?,
            name => bail!("unknown C type `{name}`"),
        })
    }
}

/// The tokens up to the next semicolon, without attributes, members, or functions that have a body.
fn next_declaration<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<&'a str>> {
    let (mut tokens, mut depth) = (Vec::new(), 0);
    loop {
        match cursor.take()? {
            "{" => depth += 1,
            "}" => {
                depth -= 1;
                if depth == 0 && tokens.last() == Some(&")") {
                    tokens.clear();
                }
            }
            _ if depth > 0 => {}
            ";" => return Ok(tokens),
            "__attribute__" | "__attribute" => cursor.skip_parentheses()?,
            "extern" => {}
            token => tokens.push(token),
        }
    }
}

fn prototype(result: &[&str], list: &[&str]) -> Prototype {
    let parameters = list.split(|&token| token == ",").filter(|&tokens| tokens != ["void"]);
    Prototype { result: result.join(" "), parameters: parameters.map(without_name).collect() }
}

fn without_name(parameter: &[&str]) -> String {
    let names_a_type = |token: &&str| !["const", "struct"].contains(token);
    match parameter {
        [rest @ .., last] if *last != "*" && rest.iter().any(names_a_type) => rest.join(" "),
        _ => parameter.join(" "),
    }
}
