//! The sizes and offsets of types on the module's target.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};

use crate::ir::Type;

pub struct Layout {
    pub pointer_bits: u32,
    /// In bytes, by the letter and the bits of a type.
    alignments: BTreeMap<(char, u32), u64>,
}

/// What holds unless the module says otherwise.
const DEFAULTS: &str = "p:64:64-i8:8-i16:16-i32:32-i64:32-f32:32-f64:64";

impl Layout {
    pub fn parse(quoted: &str) -> Result<Layout> {
        let mut layout = Layout { pointer_bits: 0, alignments: BTreeMap::new() };
        for rule in DEFAULTS.split('-').chain(quoted.trim_matches('"').split('-')) {
            ensure!(rule != "E", "unknown byte order: the module is big-endian");
            let (letter, bits, align) = match rule.split(':').collect::<Vec<_>>()[..] {
                ["p", bits, align, ..] => ('p', bits, align),
                [name, align, ..] if name.starts_with('i') => ('i', &name[1..], align),
                [name, align, ..] if name.starts_with('f') => ('f', &name[1..], align),
                _ => continue,
            };
            layout.alignments.insert((letter, bits.parse()?), align.parse::<u64>()? / 8);
            if letter == 'p' {
                layout.pointer_bits = bits.parse()?;
            }
        }
        Ok(layout)
    }

    fn align(&self, ty: &Type) -> u64 {
        match ty {
            Type::Void | Type::Struct { packed: true, .. } => 1,
            Type::Pointer(bits) => self.alignments[&('p', *bits)],
            Type::Float(bits) => self.alignments[&('f', *bits)],
            // An integer with no rule takes that of the next wider one, or else of the widest.
            Type::Integer(bits) => {
                let wider = self.alignments.range(('i', *bits)..('j', 0)).next();
                wider.or(self.alignments.range(..('j', 0)).next_back()).map_or(1, |rule| *rule.1)
            }
            Type::Array(_, element) => self.align(element),
            Type::Struct { fields, .. } => fields.iter().map(|it| self.align(it)).fold(1, u64::max),
        }
    }

    pub fn size(&self, ty: &Type) -> u64 {
        let unpadded = match ty {
            Type::Void => 0,
            Type::Integer(bits) | Type::Float(bits) | Type::Pointer(bits) => {
                bits.div_ceil(8).into()
            }
            Type::Array(count, element) => count * self.size(element),
            Type::Struct { fields, .. } => {
                fields.last().map_or(0, |last| self.offset(ty, fields.len() - 1) + self.size(last))
            }
        };
        unpadded.next_multiple_of(self.align(ty))
    }

    /// Where a member of an aggregate starts.
    pub fn offset(&self, ty: &Type, member: usize) -> u64 {
        match ty {
            Type::Array(_, element) => member as u64 * self.size(element),
            Type::Struct { fields, packed } if member > 0 => {
                let end = self.offset(ty, member - 1) + self.size(&fields[member - 1]);
                if *packed { end } else { end.next_multiple_of(self.align(&fields[member])) }
            }
            _ => 0,
        }
    }
}
