//! A tree in Graphviz's DOT language.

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
    out: &mut dyn Write,
    mut label: impl FnMut(Node, &mut dyn Write) -> Result,
) -> Result {
    out.write_str(PREAMBLE)?;
    for node in tree.preorder(nodes) {
        let (id, balance) = (node.number(), nodes.balance(node));
        write!(out, "  n{id} [label=\"")?;
        label(node, &mut Quoted(out))?;
        if violates(balance) {
            write!(out, "\", fillcolor=\"#f4a09a\", xlabel=\"{balance:+}")?;
        }
        out.write_str("\"];\n")?;
        let children = Side::BOTH.map(|side| nodes.child(node, side));
        for child in children {
            match child {
                Some(child) => writeln!(out, "  n{id} -> n{};", child.number())?,
                None if children == [None; 2] => {}
                // An invisible sibling keeps an only child on its own side.
                None => writeln!(
                    out,
                    "  e{id} [style=invis, label=\"\"]; n{id} -> e{id} [style=invis];"
                )?,
            }
        }
    }
    out.write_str("}\n")
}

/// Escapes text for the inside of a quoted DOT string.
struct Quoted<'a>(&'a mut dyn Write);

impl Write for Quoted<'_> {
    fn write_str(&mut self, text: &str) -> Result {
        text.chars().try_for_each(|character| match character {
            '"' => self.0.write_str("\\\""),
            '\\' => self.0.write_str("\\\\"),
            '\n' => self.0.write_str("\\n"),
            '&' => self.0.write_str("&amp;"),
            // Graphviz would copy these into an SVG file, where XML forbids them.
            '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
                self.0.write_char(char::REPLACEMENT_CHARACTER)
            }
            _ => self.0.write_char(character),
        })
    }
}
