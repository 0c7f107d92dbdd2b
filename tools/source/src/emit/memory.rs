//! Loads, stores and addresses.

use anyhow::Result;

use super::integer::{Term, spell};

/// The arguments that choose a cell of `c/memory.h`, if there is one of that size.
fn cell(bits: u32, align: u64) -> Option<String> {
    let size = u64::from(bits / 8);
    matches!(bits, 8 | 16 | 32 | 64).then(|| format!("{bits}, {}", align.min(size)))
}

fn copy(volatile: bool, to: &str, from: &str, bits: u32) -> String {
    let function = if volatile { "copy_volatile" } else { "copy_bytes" };
    format!("{function}({to}, {from}, {})", bits.div_ceil(8))
}

/// With no variable, only a volatile load is left, for its effect.
pub fn load(to: Option<&str>, bits: u32, address: &Term, align: u64, volatile: bool) -> String {
    if let (Some(to), Some(cell), false) = (to, cell(bits, align), volatile) {
        return format!("LOAD({cell}, {to}, {address});");
    }
    let ty = spell(bits.max(8));
    let copy = copy(volatile, "(uintptr_t)&bytes", &address.text, bits);
    let loaded = to.map(|to| format!(" {to} = {};", Term::fit("bytes", bits))).unwrap_or_default();
    format!("{{ {ty} bytes = {}; {copy};{loaded} }}", Term::literal(0, bits))
}

pub fn store(from: &Term, address: &Term, align: u64, volatile: bool) -> String {
    if let (Some(cell), false) = (cell(from.bits, align), volatile) {
        return format!("STORE({cell}, {from}, {address});");
    }
    let copy = copy(volatile, &address.text, "(uintptr_t)&bytes", from.bits);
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
