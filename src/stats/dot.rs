//! A tree in Graphviz's DOT language.
//!
//! Nothing here formats through `core::fmt`, which the C library must not contain: a prebuilt `core`
//! reads its templates with unaligned loads, and a Cortex-M may trap those.

use core::fmt::{Result, Write};

use crate::storage::{Links, Node, Side};
use crate::tree::{Tree, violates};

const PREAMBLE: &str = "digraph pavl {
  graph [ordering=out, nodesep=0.12, ranksep=0.2];
  node [style=filled, fillcolor=\"#e8eef7\", fontname=\"sans-serif\", width=0.4, height=0.4, margin=0.02];
  edge [arrowhead=none];
";

/// Writes the tree, with each imbalance in red beside its balance. `label` writes a node's text.
pub(crate) fn write_dot(
    tree: &Tree,
    nodes: &(impl Links + ?Sized),
    out: &mut Text,
    mut label: impl FnMut(Node, &mut Text) -> Result,
) -> Result {
    out.write_str(PREAMBLE)?;
    for node in tree.preorder(nodes) {
        out.name("  n", node, " [label=\"")?;
        label(node, &mut Text(&mut |text| out.quoted(text)))?;
        let balance = nodes.balance(node);
        if violates(balance) {
            out.write_str("\", fillcolor=\"#f4a09a\", xlabel=\"")?;
            out.write_str(if balance < 0 { "-" } else { "+" })?;
            out.decimal(balance.unsigned_abs().into())?;
        }
        out.write_str("\"];\n")?;
        let children = Side::BOTH.map(|side| nodes.child(node, side));
        for child in children {
            match child {
                Some(child) => {
                    out.name("  n", node, " -> ")?;
                    out.name("n", child, ";\n")?;
                }
                None if children == [None; 2] => {}
                // An invisible sibling keeps an only child on its own side.
                None => {
                    out.name("  e", node, " [style=invis, label=\"\"]; ")?;
                    out.name("n", node, " -> ")?;
                    out.name("e", node, " [style=invis];\n")?;
                }
            }
        }
    }
    out.write_str("}\n")
}

/// Where the text goes. It is no `dyn Write`, whose table of methods would bring in `write_fmt`.
pub(crate) struct Text<'a>(pub(crate) &'a mut dyn FnMut(&str) -> Result);

impl Write for Text<'_> {
    fn write_str(&mut self, text: &str) -> Result {
        if text.is_empty() { Ok(()) } else { self.0(text) }
    }
}

impl Text<'_> {
    /// Writes one decimal or hexadecimal digit.
    pub(crate) fn digit(&mut self, digit: u8) -> Result {
        self.write_char(char::from(if digit < 10 { b'0' + digit } else { b'a' + (digit - 10) }))
    }

    pub(crate) fn decimal(&mut self, mut number: u64) -> Result {
        let (mut digits, mut len) = ([0; 20], 0);
        for digit in &mut digits {
            (*digit, number, len) = ((number % 10) as u8, number / 10, len + 1);
            if number == 0 {
                break;
            }
        }
        digits.iter().take(len).rev().try_for_each(|&digit| self.digit(digit))
    }

    /// Writes a node's number between two pieces of text.
    fn name(&mut self, before: &str, node: Node, after: &str) -> Result {
        self.write_str(before)?;
        self.decimal(node.number().into())?;
        self.write_str(after)
    }

    /// Escapes text for the inside of a quoted DOT string.
    fn quoted(&mut self, text: &str) -> Result {
        text.chars().try_for_each(|character| match character {
            '"' => self.write_str("\\\""),
            '\\' => self.write_str("\\\\"),
            '\n' => self.write_str("\\n"),
            '&' => self.write_str("&amp;"),
            // Graphviz would copy these into an SVG file, where XML forbids them.
            '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
                self.write_char(char::REPLACEMENT_CHARACTER)
            }
            _ => self.write_char(character),
        })
    }
}
