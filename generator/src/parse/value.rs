//! Types, values, and the indices of `getelementptr`.

use anyhow::{Context, Result, bail};

use super::Parser;
use crate::ir::{Operand, Type, Value};
use crate::tokens::Cursor;

impl<'a> Parser<'a> {
    pub(super) fn ty(&self, cursor: &mut Cursor<'a>) -> Result<Type> {
        Ok(match cursor.take()? {
            "void" => Type::Void,
            "float" => Type::Float(32),
            "double" => Type::Float(64),
            "ptr" => {
                if cursor.eat("addrspace") {
                    cursor.skip_parentheses()?;
                }
                self.pointer()
            }
            "[" => {
                let count = cursor.number()?;
                cursor.expect("x")?;
                let element = self.ty(cursor)?;
                cursor.expect("]")?;
                Type::Array(count, element.into())
            }
            "{" => Type::Struct { fields: cursor.list("}", |it| self.ty(it))?, packed: false },
            "<" if cursor.eat("{") => {
                let fields = cursor.list("}", |it| self.ty(it))?;
                cursor.expect(">")?;
                Type::Struct { fields, packed: true }
            }
            "<" => bail!("unknown type: a vector"),
            name => match (self.types.get(name), name.strip_prefix('i').map(str::parse)) {
                (Some(&(mut definition)), _) => self.ty(&mut definition)?,
                (_, Some(Ok(bits @ 1..=128))) => Type::Integer(bits),
                _ => bail!("unknown type or attribute `{name}`"),
            },
        })
    }

    pub(super) fn pointer(&self) -> Type {
        Type::Pointer(self.layout.pointer_bits)
    }

    /// A type, any attributes, and a value.
    pub(super) fn operand(&self, cursor: &mut Cursor<'a>) -> Result<Operand> {
        let ty = self.ty(cursor)?;
        self.attributes(cursor)?;
        self.value(cursor, &ty)
    }

    pub(super) fn value(&self, cursor: &mut Cursor<'a>, ty: &Type) -> Result<Operand> {
        let value = match cursor.take()? {
            "undef" | "poison" | "zeroinitializer" => Value::Zero,
            "null" | "false" => Value::Bits(0),
            "true" => Value::Bits(1),
            "[" => Value::Aggregate(cursor.list("]", |it| self.operand(it))?),
            "{" => Value::Aggregate(cursor.list("}", |it| self.operand(it))?),
            "<" => {
                let members = self.value(cursor, ty)?.value;
                cursor.expect(">")?;
                members
            }
            "inttoptr" | "ptrtoint" | "addrspacecast" => self.constant_cast(cursor)?,
            "getelementptr" => self.constant_offset(cursor)?,
            token if token.starts_with('%') => Value::Local(token[1..].into()),
            token if token.starts_with('@') => Value::Address(self.resolve(&token[1..]).into(), 0),
            token if token.starts_with("c\"") => string(&token[2..token.len() - 1])?,
            token => Value::Bits(
                number(token, ty)
                    .with_context(|| format!("unknown value or attribute `{token}`"))?,
            ),
        };
        Ok(Operand { ty: ty.clone(), value })
    }

    fn constant_cast(&self, cursor: &mut Cursor<'a>) -> Result<Value> {
        cursor.expect("(")?;
        let operand = self.operand(cursor)?;
        cursor.expect("to")?;
        if self.ty(cursor)?.bits()? != operand.ty.bits()? {
            bail!("unknown constant: a cast of an address to another width");
        }
        cursor.expect(")")?;
        Ok(operand.value)
    }

    fn constant_offset(&self, cursor: &mut Cursor<'a>) -> Result<Value> {
        cursor.eat_all(&["inbounds", "nuw", "nusw"]);
        cursor.expect("(")?;
        let (base, steps) = self.offset(cursor)?;
        cursor.expect(")")?;
        let mask = u64::MAX >> (64 - self.layout.pointer_bits);
        let mut sum = match base.value {
            Value::Address(_, offset) => offset,
            Value::Bits(address) => address as u64,
            _ => bail!("unknown constant: an offset from no address"),
        };
        for (index, scale) in steps {
            let Value::Bits(bits) = index.value else { bail!("unknown constant index") };
            let spare = 128 - index.ty.bits()?;
            let index = (bits << spare).cast_signed() >> spare;
            sum = sum.wrapping_add((index as u64).wrapping_mul(scale)) & mask;
        }
        Ok(match base.value {
            Value::Address(name, _) => Value::Address(name, sum),
            _ => Value::Bits(sum.into()),
        })
    }

    /// The operands of `getelementptr`: its base, and each index with the bytes that it counts.
    pub(super) fn offset(&self, cursor: &mut Cursor<'a>) -> Result<(Operand, Vec<(Operand, u64)>)> {
        let mut ty = Type::Array(0, self.ty(cursor)?.into());
        cursor.expect(",")?;
        let (base, mut steps) = (self.operand(cursor)?, Vec::new());
        while cursor.eat(",") {
            let index = self.operand(cursor)?;
            ty = match (&ty, &index.value) {
                (Type::Array(_, element), _) => {
                    steps.push((index, self.layout.size(element)));
                    (**element).clone()
                }
                (Type::Struct { fields, .. }, &Value::Bits(member)) => {
                    let field = fields.get(member as usize).context("no such member")?;
                    let offset = Value::Bits(self.layout.offset(&ty, member as usize).into());
                    steps.push((Operand { ty: self.pointer(), value: offset }, 1));
                    field.clone()
                }
                _ => bail!("unknown index into {ty:?}"),
            };
        }
        Ok((base, steps))
    }
}

fn number(token: &str, ty: &Type) -> Option<u128> {
    let Type::Float(bits) = *ty else {
        return Some(
            token.parse::<i128>().ok()?.cast_unsigned() & u128::MAX >> (128 - ty.bits().ok()?),
        );
    };
    // A float is written as the double of the same value.
    let double = match token.strip_prefix("0x") {
        Some(digits) => f64::from_bits(u64::from_str_radix(digits, 16).ok()?),
        None => token.parse().ok()?,
    };
    Some(if bits == 32 { (double as f32).to_bits().into() } else { double.to_bits().into() })
}

fn string(mut text: &str) -> Result<Value> {
    let mut bytes = Vec::new();
    while !text.is_empty() {
        let (byte, length) = match text.as_bytes() {
            [b'\\', b'\\', ..] => (b'\\', 2),
            [b'\\', _, _, ..] => (u8::from_str_radix(&text[1..3], 16)?, 3),
            plain => (plain[0], 1),
        };
        bytes.push(Operand { ty: Type::Integer(8), value: Value::Bits(byte.into()) });
        text = &text[length..];
    }
    Ok(Value::Aggregate(bytes))
}
