//! Types and the values that have them.

use anyhow::{Result, bail};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Void,
    /// Each of these three has a number of bits.
    Integer(u32),
    Float(u32),
    Pointer(u32),
    Array(u64, Box<Type>),
    Struct {
        fields: Vec<Type>,
        packed: bool,
    },
}

impl Type {
    pub fn bits(&self) -> Result<u32> {
        match *self {
            Type::Integer(bits) | Type::Float(bits) | Type::Pointer(bits) => Ok(bits),
            _ => bail!("unknown use of {self:?} as a number"),
        }
    }

    /// The types of an aggregate's members.
    pub fn members(&self) -> Option<Vec<&Type>> {
        match self {
            Type::Array(count, element) => Some((0..*count).map(|_| &**element).collect()),
            Type::Struct { fields, .. } => Some(fields.iter().collect()),
            _ => None,
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Value {
    Local(String),
    /// The bits of a number or a pointer.
    Bits(u128),
    /// So many bytes after the start of a constant or a function.
    Address(String, u64),
    /// It also stands for `undef` and `poison`, which may be anything.
    Zero,
    Aggregate(Vec<Operand>),
}

#[derive(Clone, PartialEq)]
pub struct Operand {
    pub ty: Type,
    pub value: Value,
}
