//! Expressions on integers, none of which is undefined for any operand that LLVM allows.
//!
//! An integer lies in the least unsigned type that holds it, with zeroes above its own bits.

use std::fmt;

use anyhow::{Result, bail};

use crate::ir::{Arithmetic, Relation};

/// An expression that needs no parentheses after an operator, and the bits of its value.
#[derive(Clone, PartialEq)]
pub struct Term {
    pub text: String,
    pub bits: u32,
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// The bits of the type that holds so many.
pub fn container(bits: u32) -> u32 {
    bits.next_power_of_two().max(8)
}

pub fn spell(bits: u32) -> String {
    match bits {
        1 => "bool".into(),
        ..=64 => format!("uint{}_t", container(bits)),
        _ => "wide".into(),
    }
}

impl Term {
    pub fn literal(value: u128, bits: u32) -> Term {
        let text = match bits {
            ..=16 => format!("{value}u"),
            33..=64 if value > u32::MAX.into() => format!("LARGE(UINT64_C({value}))"),
            17..=64 => format!("UINT{}_C({value})", container(bits)),
            _ => format!("wide_of(UINT64_C({}), UINT64_C({}))", value as u64, value >> 64),
        };
        Term { text, bits }
    }

    pub fn ones(bits: u32) -> Term {
        Term::literal(u128::MAX >> (128 - bits), bits)
    }

    pub fn sign_bit(bits: u32) -> Term {
        Term::literal(1 << (bits - 1), bits)
    }

    /// The low bits of any expression.
    pub fn fit(expression: impl fmt::Display, bits: u32) -> Term {
        let (ty, ones) = (spell(bits), Term::ones(bits));
        let text = match bits {
            8 | 16 | 32 | 64 => format!("({ty})({expression})"),
            ..64 => format!("({ty})((uint{}_t)({expression}) & {ones})", container(bits)),
            128 => expression.to_string(),
            _ => format!("wide_and({expression}, {ones})"),
        };
        Term { text, bits }
    }

    /// The value in a type that C does not promote to `int`, where it could overflow.
    pub fn unsigned(&self) -> String {
        if self.bits <= 16 { format!("(unsigned){self}") } else { self.to_string() }
    }

    pub fn signed(&self) -> String {
        let (width, sign) = (container(self.bits), Term::sign_bit(self.bits));
        if width == self.bits {
            format!("(int{width}_t){self}")
        } else {
            format!("(int{width}_t)(({} ^ {sign}) - {sign})", self.unsigned())
        }
    }

    fn read_as(&self, signed: bool) -> String {
        if signed { self.signed() } else { self.unsigned() }
    }

    pub fn resize(&self, bits: u32) -> Term {
        match (self.bits, bits) {
            (..=64, 65..) => Term { text: format!("wide_of({self}, 0)"), bits },
            (65.., ..=64) => Term::fit(format!("{self}.low"), bits),
            _ => Term::fit(self, bits),
        }
    }

    pub fn sign_extend(&self, bits: u32) -> Result<Term> {
        if bits <= 64 {
            return Ok(Term::fit(self.signed(), bits));
        }
        let sign = Term::literal(1 << (self.bits - 1), bits);
        let flipped = arithmetic(Arithmetic::Xor, &self.resize(bits), &sign)?;
        arithmetic(Arithmetic::Subtract, &flipped, &sign)
    }
}

pub fn arithmetic(operation: Arithmetic, a: &Term, b: &Term) -> Result<Term> {
    use Arithmetic::*;
    let (operator, name, signed) = match operation {
        Add => ("+", "add", false),
        Subtract => ("-", "subtract", false),
        Multiply => ("*", "multiply", false),
        Divide { signed } => ("/", "divide", signed),
        Remainder { signed } => ("%", "remainder", signed),
        ShiftLeft => ("<<", "shift_left", false),
        ShiftRight { signed } => (">>", "shift_right", signed),
        And => ("&", "and", false),
        Or => ("|", "or", false),
        Xor => ("^", "xor", false),
    };
    let expression = match (operation, a.bits) {
        (Divide { .. } | Remainder { .. } | ShiftRight { signed: true }, 65..) => {
            bail!("unknown instruction: {name} on {} bits", a.bits)
        }
        (_, 65..) => format!("wide_{name}({a}, {b})"),
        // Too long a shift is poison in LLVM, which is harmless if unused, but is undefined in C.
        (ShiftLeft | ShiftRight { .. }, bits) => {
            format!("{} {operator} ({b} & {}u)", a.read_as(signed), container(bits) - 1)
        }
        _ => format!("{} {operator} {}", a.read_as(signed), b.read_as(signed)),
    };
    Ok(Term::fit(expression, a.bits))
}

pub fn compare(Relation { operator, signed }: Relation, a: &Term, b: &Term) -> String {
    let sign = Term::sign_bit(a.bits);
    match (a.bits, signed) {
        (..=64, _) => format!("{} {operator} {}", a.read_as(signed), b.read_as(signed)),
        (_, false) => format!("wide_compare({a}, {b}) {operator} 0"),
        (_, true) => {
            format!("wide_compare(wide_xor({a}, {sign}), wide_xor({b}, {sign})) {operator} 0")
        }
    }
}
