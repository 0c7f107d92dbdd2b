//! Instructions, and what each of them reads.

use super::{Operand, Type, Value};

pub struct Instruction {
    /// The local that it defines.
    pub name: Option<String>,
    pub ty: Type,
    pub operation: Operation,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide { signed: bool },
    Remainder { signed: bool },
    ShiftLeft,
    ShiftRight { signed: bool },
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy)]
pub enum Cast {
    /// Keeps the low bits, and fills up with zeroes.
    Bits,
    SignExtend,
    ToFloat {
        signed: bool,
    },
    FromFloat {
        signed: bool,
    },
    BetweenFloats,
}

/// A comparison of integers, by its operator in C.
#[derive(Clone, Copy)]
pub struct Relation {
    pub operator: &'static str,
    pub signed: bool,
}

/// A place in memory: so many bytes after an address, within the same object.
pub struct Access {
    pub address: Operand,
    pub field: u16,
    pub align: u64,
    pub volatile: bool,
}

pub enum Operation {
    Arithmetic(Arithmetic, Operand, Operand),
    /// By its operator in C.
    FloatArithmetic(char, Operand, Operand),
    Compare(Relation, Operand, Operand),
    /// The outcomes that make it true: 1 for equal, 2 for greater, 4 for less and 8 for unordered.
    CompareFloats(usize, Operand, Operand),
    Cast(Cast, Operand),
    Copy(Operand),
    Select(Operand, Operand, Operand),
    /// An address plus each index times its scale.
    Offset(Operand, Vec<(Operand, u64)>),
    /// So many bytes after an address, within the same object.
    Field(Operand, u16),
    Extract(Operand, Vec<usize>),
    Insert(Operand, Operand, Vec<usize>),
    /// The value for each block from which control may come.
    Phi(Vec<(Operand, String)>),
    /// By its name between `llvm.` and its types.
    Intrinsic(String, Vec<Operand>),
    Allocate {
        size: u64,
        align: u64,
    },
    Load(Access),
    Store(Operand, Access),
    Call(Operand, Vec<Operand>),
    /// Assembly with no instruction. It gives back its first operand, if it has a result.
    Barrier(Vec<Operand>),
    Jump(String),
    Branch(Operand, String, String),
    Switch {
        on: Operand,
        cases: Vec<(Operand, String)>,
        default: String,
    },
    Return(Option<Operand>),
    Unreachable,
}

impl Instruction {
    /// Whether it may have to run even if nothing uses its result.
    pub fn has_effect(&self) -> bool {
        use Operation::{Barrier, Call, Intrinsic, Load};
        self.ty == Type::Void
            || matches!(
                self.operation,
                Call(..) | Intrinsic(..) | Barrier(_) | Load(Access { volatile: true, .. })
            )
    }

    /// Every value that it reads, with the members of aggregates.
    pub fn values(&self) -> Vec<&Value> {
        let (mut pending, mut values) = (self.operands(), Vec::new());
        while let Some(operand) = pending.pop() {
            match &operand.value {
                Value::Aggregate(members) => pending.extend(members),
                value => values.push(value),
            }
        }
        values
    }

    fn operands(&self) -> Vec<&Operand> {
        use Operation::*;
        match &self.operation {
            Allocate { .. } | Jump(_) | Unreachable => vec![],
            Cast(_, a) | Copy(a) | Extract(a, _) | Branch(a, ..) => vec![a],
            Field(a, _) | Load(Access { address: a, .. }) | Switch { on: a, .. } => vec![a],
            Arithmetic(_, a, b) | FloatArithmetic(_, a, b) | Insert(a, b, _) => vec![a, b],
            Compare(_, a, b) | CompareFloats(_, a, b) => vec![a, b],
            Store(value, access) => vec![value, &access.address],
            Select(a, b, c) => vec![a, b, c],
            Offset(base, steps) => steps.iter().map(|step| &step.0).chain([base]).collect(),
            Phi(sources) => sources.iter().map(|source| &source.0).collect(),
            Intrinsic(_, arguments) | Barrier(arguments) => arguments.iter().collect(),
            Call(callee, arguments) => arguments.iter().chain([callee]).collect(),
            Return(value) => value.iter().collect(),
        }
    }
}
