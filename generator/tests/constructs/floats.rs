//! Instructions and intrinsics on floats.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::num::FpCategory;

use crate::table::Table;

const DOUBLES: [f64; 14] = [
    0.0,
    -0.0,
    5e-324,
    -1e-40,
    0.1,
    -1.5,
    255.9,
    -3e9,
    1e19,
    1e20,
    f64::MAX,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
];

/// The bits of a NaN that arithmetic gives are not fixed.
fn bits(value: f64) -> Option<u128> {
    (!value.is_nan()).then(|| value.to_bits().into())
}

fn doubles(
    table: &mut Table,
    code: (&str, &str),
    model: impl Fn(f64, f64) -> Option<u128> + 'static,
) {
    let read = |bits| f64::from_bits(bits as u64);
    table.add(("double", &DOUBLES.map(|it| it.to_bits().into())), code, move |a, b| {
        model(read(a), read(b))
    });
}

fn singles(
    table: &mut Table,
    code: (&str, &str),
    model: impl Fn(f32, f32) -> Option<u128> + 'static,
) {
    let read = |bits| f32::from_bits(bits as u32);
    let operands = DOUBLES.map(|it| (it as f32).to_bits().into());
    table.add(("float", &operands), code, move |a, b| model(read(a), read(b)));
}

#[test]
fn arithmetic_is_that_of_ieee_754() {
    let mut table = Table::default();
    doubles(&mut table, ("%r = fadd T %a, %b", "T"), |a, b| bits(a + b));
    doubles(&mut table, ("%r = fsub T %a, %b", "T"), |a, b| bits(a - b));
    doubles(&mut table, ("%r = fmul T %a, %b", "T"), |a, b| bits(a * b));
    doubles(&mut table, ("%r = fdiv T %a, %b", "T"), |a, b| bits(a / b));
    doubles(&mut table, ("%r = fadd T %a, -1.250000e+02", "T"), |a, _| bits(a - 125.0));
    doubles(&mut table, ("%r = fneg T %a", "T"), |a, _| bits(-a));
    doubles(&mut table, ("%r = call T @llvm.fabs.f64(T %a)", "T"), |a, _| bits(a.abs()));
    doubles(&mut table, ("%r = call T @llvm.copysign.f64(T %a, T %b)", "T"), |a, b| {
        bits(a.copysign(b))
    });
    let code = "%c = fmul T %a, 0x3FB99999A0000000\n%r = fpext T %c to double";
    singles(&mut table, (code, "double"), |a, _| bits((a * 0.1).into()));
    table.check("float_arithmetic");
}

#[test]
fn comparisons_know_nan_and_both_zeroes() {
    let mut table = Table::default();
    let relations = [
        ("eq", &[Equal][..]),
        ("ne", &[Less, Greater]),
        ("lt", &[Less]),
        ("le", &[Less, Equal]),
        ("gt", &[Greater]),
        ("ge", &[Greater, Equal]),
    ];
    let mut add = |name: &str, orders: &'static [_], if_nan| {
        let holds =
            move |order: Option<_>| Some(order.map_or(if_nan, |it| orders.contains(&it)).into());
        let code = format!("%r = fcmp {name} T %a, %b");
        doubles(&mut table, (&code, "i1"), move |a, b| holds(a.partial_cmp(&b)));
        singles(&mut table, (&code, "i1"), move |a, b| holds(a.partial_cmp(&b)));
    };
    for (name, orders) in relations {
        add(&format!("o{name}"), orders, false);
        add(&format!("u{name}"), orders, true);
    }
    add("ord", &[Less, Equal, Greater], false);
    add("uno", &[], true);
    table.check("float_comparisons");
}

#[test]
fn each_class_has_its_bit() {
    let mut table = Table::default();
    for bit in 0..10 {
        let has_it = move |category, negative| {
            let (if_negative, if_positive) = match category {
                FpCategory::Nan => (1, 1),
                FpCategory::Infinite => (2, 9),
                FpCategory::Normal => (3, 8),
                FpCategory::Subnormal => (4, 7),
                FpCategory::Zero => (5, 6),
            };
            Some((bit == if negative { if_negative } else { if_positive }).into())
        };
        let code = format!("%r = call i1 @llvm.is.fpclass.f64(T %a, i32 {})", 1 << bit);
        doubles(&mut table, (&code, "i1"), move |a, _| has_it(a.classify(), a.is_sign_negative()));
        singles(&mut table, (&code, "i1"), move |a, _| has_it(a.classify(), a.is_sign_negative()));
    }
    table.check("float_classes");
}

#[test]
fn conversions_round_once_and_saturate() {
    let mut table = Table::default();
    let saturating = |cast, to| format!("%r = call {to} @llvm.{cast}.sat.{to}.f64(T %a)");
    doubles(&mut table, (&saturating("fptoui", "i8"), "i8"), |a, _| Some((a as u8).into()));
    doubles(&mut table, (&saturating("fptoui", "i64"), "i64"), |a, _| Some((a as u64).into()));
    doubles(&mut table, (&saturating("fptosi", "i64"), "i64"), |a, _| {
        Some((a as i64 as u64).into())
    });
    singles(&mut table, (&saturating("fptosi", "i32"), "i32"), |a, _| {
        Some((a as i32 as u32).into())
    });
    doubles(&mut table, ("%r = fptosi T %a to i16", "i16"), |a, _| {
        (a.abs() < 1e4).then_some((a as i16 as u16).into())
    });
    doubles(&mut table, ("%r = fptoui T %a to i8", "i8"), |a, _| {
        (0.0..256.0).contains(&a).then_some((a as u8).into())
    });
    doubles(&mut table, ("%r = fptrunc T %a to float", "float"), |a, _| {
        Some((a as f32).to_bits().into())
    });
    doubles(&mut table, ("%r = bitcast T %a to i64", "i64"), |a, _| Some(a.to_bits().into()));

    // The last two lie on a tie, and just above it.
    let wide =
        [0, 1, u64::MAX.into(), 1 << 64, u128::MAX, 1 << 127 | 1 << 74, 1 << 127 | 1 << 74 | 1];
    let narrow = [0, 7, 1 << 31, u32::MAX.into()];
    table.add(("i128", &wide), ("%r = uitofp T %a to double", "double"), |a, _| bits(a as f64));
    table.add(("i32", &narrow), ("%r = uitofp T %a to double", "double"), |a, _| bits(a as f64));
    table.add(("i32", &narrow), ("%r = sitofp T %a to double", "double"), |a, _| {
        bits((a as i32).into())
    });
    table.check("float_conversions");
}
