//! LLVM's intrinsic functions, as expressions.

use anyhow::{Result, bail, ensure};

use super::integer::{Term, arithmetic, compare, container};
use super::{float, types};
use crate::ir::{Arithmetic, Relation, Type};

pub fn expression(name: &str, result: &Type, arguments: &[Term]) -> Result<String> {
    let is_narrow = arguments.iter().all(|argument| argument.bits <= 64);
    ensure!(is_narrow, "unknown intrinsic `llvm.{name}` on more than 64 bits");
    let no = Term::literal(0, 1);
    Ok(match (name.split_once('.'), name, arguments) {
        (_, "memcpy", [to, from, size, volatile]) if *volatile == no => {
            format!("copy_bytes({to}, {from}, (size_t){size})")
        }
        (_, "memmove", [to, from, size, volatile]) if *volatile == no => {
            format!("move_bytes({to}, {from}, (size_t){size})")
        }
        (_, "memset", [to, byte, size, volatile]) if *volatile == no => {
            format!("fill_bytes({to}, {byte}, (size_t){size})")
        }
        (_, "trap", []) => "TRAP()".into(),
        (Some((operation, "with.overflow")), _, [a, b]) => {
            let (wrapped, overflows) = checked(operation, a, b)?;
            format!("({}){{{wrapped}, {overflows}}}", types::spell(result)?)
        }
        (Some((operation, "sat")), _, [a, b]) => {
            Term::fit(saturating(operation, a, b)?, a.bits).text
        }
        (Some((cast @ ("fptosi" | "fptoui"), "sat")), _, [a]) => {
            float::to_integer(a, cast == "fptosi", result.bits()?)?.text
        }
        _ => Term::fit(number(name, arguments)?, result.bits()?).text,
    })
}

fn number(name: &str, arguments: &[Term]) -> Result<String> {
    let holds =
        |operator, a, b| compare(Relation { operator, signed: name.starts_with('s') }, a, b);
    let bits = arguments.first().map_or(1, |first| first.bits);
    let (sign, word) = (Term::sign_bit(bits), container(bits).max(32));
    let magnitude = Term::literal((1 << (bits - 1)) - 1, bits);
    Ok(match (name, arguments) {
        ("umin" | "smin", [a, b]) => format!("{} ? {a} : {b}", holds("<", a, b)),
        ("umax" | "smax", [a, b]) => format!("{} ? {a} : {b}", holds(">", a, b)),
        ("ucmp" | "scmp", [a, b]) => format!("{} ? -1 : {}", holds("<", a, b), holds(">", a, b)),
        ("abs", [a, _]) => format!("{} < 0 ? 0u - {a} : {}", a.signed(), a.unsigned()),
        ("ctlz", [a, _]) => format!("leading_zeros{word}({a}) - {}u", word - bits),
        ("cttz", [a, _]) => {
            let below = Term::fit(format!("~{0} & ({0} - 1u)", a.unsigned()), bits);
            format!("{word}u - leading_zeros{word}({below})")
        }
        ("ctpop", [a]) => format!("count_ones({a})"),
        ("bswap", [a]) => format!("swap_bytes{word}({a}) >> {}", word - bits),
        ("bitreverse", [a]) => format!("reverse_bits({a}, {bits})"),
        ("fshl" | "fshr", [high, low, by]) => funnel_shift(name == "fshl", high, low, by),
        ("fabs", [a]) => format!("{a} & {magnitude}"),
        ("copysign", [a, b]) => format!("({a} & {magnitude}) | ({b} & {sign})"),
        ("is.fpclass", [a, classes]) => format!("(float_class({a}, {bits}) & {classes}) != 0"),
        _ => bail!("unknown intrinsic `llvm.{name}`"),
    })
}

/// The wrapped result, and the condition under which it is not the true one.
fn checked(operation: &str, a: &Term, b: &Term) -> Result<(Term, String)> {
    let (bits, sign) = (a.bits, Term::sign_bit(a.bits));
    let wrapped = match operation {
        "uadd" | "sadd" => arithmetic(Arithmetic::Add, a, b)?,
        "usub" | "ssub" => arithmetic(Arithmetic::Subtract, a, b)?,
        _ => arithmetic(Arithmetic::Multiply, a, b)?,
    };
    let overflows = match (operation, bits) {
        ("uadd", _) => format!("{wrapped} < {a}"),
        ("usub", _) => format!("{a} < {b}"),
        ("sadd", _) => format!("(({a} ^ {wrapped}) & ({b} ^ {wrapped}) & {sign}) != 0"),
        ("ssub", _) => format!("(({a} ^ {wrapped}) & ({a} ^ {b}) & {sign}) != 0"),
        ("umul", ..=32) => format!("(uint64_t){a} * {b} >> {bits} != 0"),
        ("umul", 64) => format!("high_product({a}, {b}) != 0"),
        ("smul", ..=32) => {
            format!("(int64_t){} * {} != {}", a.signed(), b.signed(), wrapped.signed())
        }
        _ => bail!("unknown intrinsic: a checked `{operation}` on {bits} bits"),
    };
    Ok((wrapped, overflows))
}

fn saturating(operation: &str, a: &Term, b: &Term) -> Result<String> {
    let (wrapped, overflows) = checked(operation, a, b)?;
    let sign = Term::sign_bit(a.bits);
    let limit = match operation {
        "uadd" => Term::ones(a.bits).text,
        "usub" => "0u".into(),
        _ => format!("{sign} - ({} >= 0)", a.signed()),
    };
    Ok(format!("{overflows} ? {limit} : {}", wrapped.unsigned()))
}

fn funnel_shift(left: bool, high: &Term, low: &Term, by: &Term) -> String {
    let (bits, by) = (high.bits, by.unsigned());
    let (kept, towards, entering, away) =
        if left { (high, "<<", low, ">>") } else { (low, ">>", high, "<<") };
    let rest = if high == low && bits.is_power_of_two() {
        // Compilers know this form for a rotation.
        format!("((0u - {by}) & {}u)", bits - 1)
    } else {
        format!("1 {away} ({}u - {by} % {bits}u)", bits - 1)
    };
    let (kept, entering) = (kept.unsigned(), entering.unsigned());
    format!("{kept} {towards} ({by} % {bits}u) | {entering} {away} {rest}")
}
