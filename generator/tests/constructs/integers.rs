//! Instructions and intrinsics on integers, at the widths of C's types and between them.

use crate::table::Table;

/// A table, and the width of the rows that are being added to it.
struct Width<'a>(&'a mut Table, u32);

fn ones(bits: u32) -> u128 {
    u128::MAX >> (128 - bits)
}

fn signed(value: u128, bits: u32) -> i128 {
    (value << (128 - bits)).cast_signed() >> (128 - bits)
}

impl Width<'_> {
    fn giving(
        &mut self,
        bits: u32,
        code: &str,
        model: impl Fn(u128, u128) -> Option<u128> + 'static,
    ) {
        let (all, sign) = (ones(self.1), 1 << (self.1 - 1));
        let noise = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
        let operands = [0, 1, 2, 7, 64, 70, sign - 1, sign, sign + 1, all - 1, all, noise, !noise];
        self.0.add(
            (&format!("i{}", self.1), &operands.map(|operand| operand & all)),
            (code, &format!("i{bits}")),
            move |a, b| model(a, b).map(|result| result & ones(bits)),
        );
    }

    fn row(&mut self, code: &str, model: impl Fn(u128, u128) -> u128 + 'static) {
        self.giving(self.1, code, move |a, b| Some(model(a, b)));
    }

    fn condition(&mut self, code: &str, model: impl Fn(u128, u128) -> bool + 'static) {
        self.giving(1, code, move |a, b| Some(model(a, b).into()));
    }

    fn intrinsic(&mut self, call: &str, model: impl Fn(u128, u128) -> u128 + 'static) {
        self.row(&format!("%r = call T @llvm.{call}"), model);
    }
}

fn at_widths(name: &str, widths: &[u32], add_rows: fn(&mut Width, u32)) {
    let mut table = Table::default();
    widths.iter().for_each(|&bits| add_rows(&mut Width(&mut table, bits), bits));
    table.check(name);
}

const NARROW: [u32; 6] = [8, 16, 24, 32, 48, 64];
const ALL: [u32; 9] = [1, 8, 16, 24, 32, 48, 64, 96, 128];

#[test]
fn arithmetic_wraps() {
    at_widths("arithmetic", &ALL, |width, _| {
        width.row("%r = add nsw T %a, %b", u128::wrapping_add);
        width.row("%r = sub T %a, %b", u128::wrapping_sub);
        width.row("%r = mul T %a, %b", u128::wrapping_mul);
        width.row("%r = and T %a, %b", |a, b| a & b);
        width.row("%r = or T %a, %b", |a, b| a | b);
        width.row("%r = xor T %a, %b", |a, b| a ^ b);
        width.row("%r = xor T %a, -1", |a, _| !a);
        width.row("%r = freeze T %a", |a, _| a);
    });
}

#[test]
fn a_shift_by_too_much_is_harmless() {
    at_widths("shifts", &ALL, |width, bits| {
        let fits = move |count| count < u128::from(bits);
        width.giving(bits, "%r = shl T %a, %b", move |a, b| fits(b).then(|| a << b));
        width.giving(bits, "%r = lshr T %a, %b", move |a, b| fits(b).then(|| a >> b));
        if bits <= 64 {
            let model = move |a, b| fits(b).then(|| (signed(a, bits) >> b).cast_unsigned());
            width.giving(bits, "%r = ashr T %a, %b", model);
        }
    });
}

#[test]
fn division_rounds_towards_zero() {
    at_widths("division", &NARROW, |width, bits| {
        // This divisor is neither 0 nor -1.
        let code = |opcode| format!("%c = or T %b, 2\n%d = and T %c, -2\n%r = {opcode} T %a, %d");
        let divisor = |b: u128| b & !1 | 2;
        let signed = move |value| signed(value, bits);
        width.row(&code("udiv"), move |a, b| a / divisor(b));
        width.row(&code("urem"), move |a, b| a % divisor(b));
        width.row(&code("sdiv"), move |a, b| (signed(a) / signed(divisor(b))).cast_unsigned());
        width.row(&code("srem"), move |a, b| (signed(a) % signed(divisor(b))).cast_unsigned());
    });
}

#[test]
fn comparisons_know_their_sign() {
    at_widths("comparisons", &ALL, |width, bits| {
        width.condition("%r = icmp eq T %a, %b", |a, b| a == b);
        width.condition("%r = icmp ne T %a, %b", |a, b| a != b);
        for (name, orders) in [("lt", -1..=-1), ("le", -1..=0), ("gt", 1..=1), ("ge", 0..=1)] {
            let (least, most) = orders.into_inner();
            let holds = move |order| (least..=most).contains(&(order as i8));
            width.condition(&format!("%r = icmp u{name} T %a, %b"), move |a, b| holds(a.cmp(&b)));
            width.condition(&format!("%r = icmp s{name} T %a, %b"), move |a, b| {
                holds(signed(a, bits).cmp(&signed(b, bits)))
            });
        }
        width.row("%c = icmp ult T %a, %b\n%r = select i1 %c, T %a, T %b", u128::min);
    });
}

#[test]
fn casts_cut_and_extend() {
    at_widths("casts", &ALL, |width, bits| {
        for other in ALL.into_iter().filter(|&other| other != bits) {
            let opcode = if other < bits { "trunc" } else { "zext" };
            width.giving(other, &format!("%r = {opcode} T %a to i{other}"), |a, _| Some(a));
            if other > bits {
                let model = move |a, _| Some(signed(a, bits).cast_unsigned());
                width.giving(other, &format!("%r = sext T %a to i{other}"), model);
            }
        }
    });
}

#[test]
fn intrinsics_choose_and_order() {
    at_widths("choices", &NARROW, |width, bits| {
        let signed = move |value| signed(value, bits);
        width.intrinsic("umin.T(T %a, T %b)", u128::min);
        width.intrinsic("umax.T(T %a, T %b)", u128::max);
        width.intrinsic("smin.T(T %a, T %b)", move |a, b| signed(a).min(signed(b)) as u128);
        width.intrinsic("smax.T(T %a, T %b)", move |a, b| signed(a).max(signed(b)) as u128);
        width.intrinsic("ucmp.T.T(T %a, T %b)", |a, b| a.cmp(&b) as i128 as u128);
        width.intrinsic("scmp.T.T(T %a, T %b)", move |a, b| {
            signed(a).cmp(&signed(b)) as i128 as u128
        });
        width.intrinsic("abs.T(T %a, i1 false)", move |a, _| signed(a).unsigned_abs());
        width.condition("%r = call i1 @llvm.is.constant.T(T %a)", |_, _| false);
    });
}

#[test]
fn intrinsics_count_and_move_bits() {
    at_widths("bits", &NARROW, |width, bits| {
        let (spare, count) = (128 - bits, move |b| b % u128::from(bits));
        width.intrinsic("ctlz.T(T %a, i1 false)", move |a, _| (a.leading_zeros() - spare).into());
        width.intrinsic("cttz.T(T %a, i1 false)", move |a, _| a.trailing_zeros().min(bits).into());
        width.intrinsic("ctpop.T(T %a)", |a, _| a.count_ones().into());
        width.intrinsic("bswap.T(T %a)", move |a, _| a.swap_bytes() >> spare);
        width.intrinsic("bitreverse.T(T %a)", move |a, _| a.reverse_bits() >> spare);
        width
            .intrinsic("fshl.T(T %a, T %a, T %b)", move |a, b| (a << bits | a) << count(b) >> bits);
        width.intrinsic("fshr.T(T %a, T %a, T %b)", move |a, b| (a << bits | a) >> count(b));
        width
            .intrinsic("fshl.T(T %a, T %b, T %b)", move |a, b| (a << bits | b) << count(b) >> bits);
        width.intrinsic("fshr.T(T %a, T %b, T %b)", move |a, b| (a << bits | b) >> count(b));
    });
}

#[test]
fn overflow_is_reported_or_saturates() {
    type Exact = fn(i128, i128) -> i128;
    at_widths("overflow", &[8, 16, 24, 32, 64], |width, bits| {
        let exact: [(_, Exact); 3] =
            [("add", |a, b| a + b), ("sub", |a, b| a - b), ("mul", i128::saturating_mul)];
        for ((name, exact), sign) in exact.into_iter().flat_map(|it| [(it, 'u'), (it, 's')]) {
            let read = move |value| if sign == 's' { signed(value, bits) } else { value as i128 };
            let least = if sign == 's' { -1 << (bits - 1) } else { 0 };
            let exact = move |a, b| exact(read(a), read(b));
            let clamped = move |a, b| exact(a, b).clamp(least, least + ones(bits) as i128);
            let member = |index| {
                format!(
                    "%c = call {{ T, i1 }} @llvm.{sign}{name}.with.overflow.T(T %a, T %b)
                    %r = extractvalue {{ T, i1 }} %c, {index}"
                )
            };
            if (sign, name, bits) != ('s', "mul", 64) {
                width.condition(&member(1), move |a, b| exact(a, b) != clamped(a, b));
            }
            if name != "mul" {
                width.row(&member(0), move |a, b| exact(a, b) as u128);
                width.intrinsic(&format!("{sign}{name}.sat.T(T %a, T %b)"), move |a, b| {
                    clamped(a, b) as u128
                });
            }
        }
    });
}
