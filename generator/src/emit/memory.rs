//! Loads, stores and addresses.

use anyhow::Result;

use super::integer::{Term, spell};
use crate::ir::Access;

/// The arguments for a cell of `c/memory.h`, if one will do.
fn cell(bits: u32, base: &Term, access: &Access) -> Option<String> {
    let align = access.align.min((bits / 8).into());
    let exists = matches!(bits, 8 | 16 | 32 | 64) && !access.volatile;
    exists.then(|| format!("{bits}, {align}, {base}, {}", access.field))
}

fn copy(access: &Access, to: &str, from: &str, bits: u32) -> String {
    let function = if access.volatile { "copy_volatile" } else { "copy_bytes" };
    format!("{function}({to}, {from}, {})", bits.div_ceil(8))
}

/// With no variable, only a volatile load is left, for its effect.
pub fn load(to: Option<&str>, bits: u32, base: &Term, access: &Access) -> String {
    if let (Some(to), Some(cell)) = (to, cell(bits, base, access)) {
        return format!("LOAD({to}, {cell});");
    }
    let copy = copy(access, "(uintptr_t)&bytes", &format!("{base} + {}u", access.field), bits);
    let loaded = to.map(|to| format!(" {to} = {};", Term::fit("bytes", bits))).unwrap_or_default();
    format!("{{ {} bytes = {}; {copy};{loaded} }}", spell(bits.max(8)), Term::literal(0, bits))
}

pub fn store(from: &Term, base: &Term, access: &Access) -> String {
    if let Some(cell) = cell(from.bits, base, access) {
        return format!("STORE({from}, {cell});");
    }
    let copy = copy(access, &format!("{base} + {}u", access.field), "(uintptr_t)&bytes", from.bits);
    format!("{{ {} bytes = {from}; {copy}; }}", spell(from.bits))
}

/// Indices are signed.
pub fn offset(base: &Term, steps: &[(Term, u64)]) -> Result<Term> {
    let mut sum = base.unsigned();
    for (index, scale) in steps {
        let index = match index.bits {
            bits if bits < base.bits => index.sign_extend(base.bits)?,
            bits if bits > base.bits => index.resize(base.bits),
            _ => index.clone(),
        };
        sum += &format!(" + {}", index.unsigned());
        if *scale != 1 {
            sum += &format!(" * {scale}u");
        }
    }
    Ok(Term::fit(sum, base.bits))
}
