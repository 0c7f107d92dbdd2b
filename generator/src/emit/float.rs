//! Expressions on floats, which are kept as their bits.

use anyhow::{Result, ensure};

use super::integer::Term;
use crate::ir::{Cast, Instruction, Module, Operation};

/// Whether a function, or one that it calls, computes with C's floating-point types.
pub fn is_needed(module: &Module, function: &str) -> bool {
    let computes = |instruction: &Instruction| match &instruction.operation {
        Operation::FloatArithmetic(..) => true,
        Operation::Cast(cast, _) => !matches!(cast, Cast::Bits | Cast::SignExtend),
        Operation::Intrinsic(name, _) => name.starts_with("fpto"),
        _ => false,
    };
    let functions = module.reach([function]).into_iter().filter_map(|name| module.function(name));
    functions.flat_map(|function| function.instructions()).any(computes)
}

fn value(a: &Term) -> String {
    format!("float_value{}({a})", a.bits)
}

fn round(expression: &str, bits: u32) -> String {
    format!("float_bits{bits}(({}){expression})", if bits == 32 { "float" } else { "double" })
}

pub fn arithmetic(operator: char, a: &Term, b: &Term) -> String {
    round(&format!("({} {operator} {})", value(a), value(b)), a.bits)
}

pub fn compare(outcomes: usize, a: &Term, b: &Term) -> String {
    format!("(compare_floats({a}, {b}, {}) & {outcomes}u) != 0", a.bits)
}

pub fn resize(a: &Term, bits: u32) -> String {
    if a.bits == bits { a.to_string() } else { round(&value(a), bits) }
}

pub fn from_integer(a: &Term, signed: bool, bits: u32) -> Result<String> {
    if a.bits <= 64 {
        return Ok(round(&if signed { a.signed() } else { a.unsigned() }, bits));
    }
    ensure!(!signed && bits == 64, "unknown conversion of {} bits to a float", a.bits);
    Ok(round(&format!("wide_to_double({a})"), bits))
}

/// It saturates, which also serves where LLVM would give poison.
pub fn to_integer(a: &Term, signed: bool, bits: u32) -> Result<Term> {
    ensure!(bits <= 64, "unknown conversion of a float to {bits} bits");
    let most = Term::literal(u128::MAX >> (128 - bits) >> u32::from(signed), 64);
    let function = if signed { "float_to_signed" } else { "float_to_unsigned" };
    Ok(Term::fit(format!("{function}({}, {most})", resize(a, 64)), bits))
}
