//! One instruction.

use anyhow::{Context, Result, bail, ensure};

use super::Parser;
use crate::ir::{Access, Arithmetic, Cast, Instruction, Operand, Operation, Relation, Type, Value};
use crate::tokens::Cursor;

/// Each only says when the result is poison.
const FLAGS: [&str; 7] = ["nuw", "nsw", "nusw", "exact", "disjoint", "nneg", "samesign"];

/// Intrinsics that do nothing.
const HINTS: [&str; 3] = ["@llvm.assume", "@llvm.lifetime.", "@llvm.experimental.noalias."];

/// In the order of their sets of outcomes.
const FLOAT_RELATIONS: &str = "false oeq ogt oge olt ole one ord uno ueq ugt uge ult ule une true";

impl<'a> Parser<'a> {
    pub(super) fn instruction(&self, mut cursor: Cursor<'a>) -> Result<Option<Instruction>> {
        if cursor.0.iter().any(|token| HINTS.iter().any(|hint| token.starts_with(hint))) {
            return Ok(None);
        }
        let mut name = None;
        if cursor.peek().starts_with('%') {
            name = Some(cursor.name('%')?.to_string());
            cursor.expect("=")?;
        }
        cursor.eat_all(&["tail", "notail"]);
        let opcode = cursor.take()?;
        let in_bounds = cursor.eat("inbounds");
        cursor.eat_all(&FLAGS);
        let (ty, operation) = match opcode {
            "call" => self.call(&mut cursor)?,
            "alloca" | "load" | "store" => self.memory(opcode, &mut cursor)?,
            "getelementptr" => (self.pointer(), address(self.offset(&mut cursor)?, in_bounds)),
            "br" | "switch" | "ret" | "unreachable" => {
                (Type::Void, self.exit(opcode, &mut cursor)?)
            }
            _ => self.computation(opcode, &mut cursor)?,
        };
        cursor.expect_end()?;
        Ok(Some(Instruction { name, ty, operation }))
    }

    fn computation(&self, opcode: &str, cursor: &mut Cursor<'a>) -> Result<(Type, Operation)> {
        if let Some(arithmetic) = arithmetic(opcode) {
            let (a, b) = self.pair(cursor)?;
            return Ok((a.ty.clone(), Operation::Arithmetic(arithmetic, a, b)));
        }
        if let Some(operator) = float_operator(opcode) {
            let (a, b) = self.pair(cursor)?;
            return Ok((a.ty.clone(), Operation::FloatArithmetic(operator, a, b)));
        }
        if let Some(cast) = cast(opcode) {
            let operand = self.operand(cursor)?;
            cursor.expect("to")?;
            return Ok((self.ty(cursor)?, Operation::Cast(cast, operand)));
        }
        Ok(match opcode {
            "icmp" => {
                let (relation, (a, b)) = (relation(cursor.take()?)?, self.pair(cursor)?);
                (Type::Integer(1), Operation::Compare(relation, a, b))
            }
            "fcmp" => {
                let name = cursor.take()?;
                let outcomes = FLOAT_RELATIONS.split(' ').position(|it| it == name);
                let outcomes = outcomes.with_context(|| format!("unknown relation `{name}`"))?;
                let (a, b) = self.pair(cursor)?;
                (Type::Integer(1), Operation::CompareFloats(outcomes, a, b))
            }
            "fneg" => {
                let a = self.operand(cursor)?;
                let sign =
                    Operand { ty: a.ty.clone(), value: Value::Bits(1 << (a.ty.bits()? - 1)) };
                (a.ty.clone(), Operation::Arithmetic(Arithmetic::Xor, a, sign))
            }
            "freeze" => {
                let a = self.operand(cursor)?;
                (a.ty.clone(), Operation::Copy(a))
            }
            "select" => {
                let condition = self.operand(cursor)?;
                let (a, b) = (self.next_operand(cursor)?, self.next_operand(cursor)?);
                (a.ty.clone(), Operation::Select(condition, a, b))
            }
            "extractvalue" => {
                let (aggregate, path) = (self.operand(cursor)?, path(cursor)?);
                let member =
                    path.iter().try_fold(&aggregate.ty, |ty, &at| ty.members()?.get(at).copied());
                (member.context("no such member")?.clone(), Operation::Extract(aggregate, path))
            }
            "insertvalue" => {
                let (aggregate, member) = (self.operand(cursor)?, self.next_operand(cursor)?);
                (aggregate.ty.clone(), Operation::Insert(aggregate, member, path(cursor)?))
            }
            "phi" => self.phi(cursor)?,
            _ => bail!("unknown instruction `{opcode}`"),
        })
    }

    fn phi(&self, cursor: &mut Cursor<'a>) -> Result<(Type, Operation)> {
        let (ty, mut sources) = (self.ty(cursor)?, Vec::new());
        while sources.is_empty() || cursor.eat(",") {
            cursor.expect("[")?;
            let value = self.value(cursor, &ty)?;
            cursor.expect(",")?;
            sources.push((value, cursor.name('%')?.into()));
            cursor.expect("]")?;
        }
        Ok((ty, Operation::Phi(sources)))
    }

    fn memory(&self, opcode: &str, cursor: &mut Cursor<'a>) -> Result<(Type, Operation)> {
        let volatile = cursor.eat("volatile");
        let access = |cursor: &mut Cursor<'a>| {
            let address = self.next_operand(cursor)?;
            anyhow::Ok(Access { address, field: 0, align: alignment(cursor)?, volatile })
        };
        Ok(match opcode {
            "load" => (self.ty(cursor)?, Operation::Load(access(cursor)?)),
            "store" => (Type::Void, Operation::Store(self.operand(cursor)?, access(cursor)?)),
            _ => {
                let size = self.layout.size(&self.ty(cursor)?);
                (self.pointer(), Operation::Allocate { size, align: alignment(cursor)? })
            }
        })
    }

    fn exit(&self, opcode: &str, cursor: &mut Cursor<'a>) -> Result<Operation> {
        Ok(match opcode {
            "br" if cursor.peek() == "label" => Operation::Jump(label(cursor)?),
            "br" => Operation::Branch(self.operand(cursor)?, label(cursor)?, label(cursor)?),
            "switch" => {
                let (on, default, mut cases) = (self.operand(cursor)?, label(cursor)?, Vec::new());
                cursor.expect("[")?;
                while !cursor.eat("]") {
                    cases.push((self.operand(cursor)?, label(cursor)?));
                }
                Operation::Switch { on, cases, default }
            }
            "ret" if cursor.eat("void") => Operation::Return(None),
            "ret" => Operation::Return(Some(self.operand(cursor)?)),
            _ => Operation::Unreachable,
        })
    }

    fn call(&self, cursor: &mut Cursor<'a>) -> Result<(Type, Operation)> {
        self.attributes(cursor)?;
        let ty = self.ty(cursor)?;
        if cursor.eat("asm") {
            empty_assembly(cursor, &ty)?;
            return Ok((ty, Operation::Barrier(self.arguments(cursor)?)));
        }
        if let Some(name) = cursor.peek().strip_prefix("@llvm.") {
            cursor.take()?;
            let is_word = |part: &&str| !part.ends_with(|c: char| c.is_ascii_digit());
            let name: Vec<_> = name.split('.').take_while(is_word).collect();
            let arguments = self.arguments(cursor)?;
            let operation = match name[..] {
                ["is", "constant"] => {
                    Operation::Copy(Operand { ty: ty.clone(), value: Value::Zero })
                }
                _ => Operation::Intrinsic(name.join("."), arguments),
            };
            return Ok((ty, operation));
        }
        let callee = self.value(cursor, &self.pointer())?;
        Ok((ty, Operation::Call(callee, self.arguments(cursor)?)))
    }

    fn arguments(&self, cursor: &mut Cursor<'a>) -> Result<Vec<Operand>> {
        cursor.expect("(")?;
        let arguments = cursor.list(")", |it| self.operand(it))?;
        self.attributes(cursor)?;
        Ok(arguments)
    }

    fn next_operand(&self, cursor: &mut Cursor<'a>) -> Result<Operand> {
        cursor.expect(",")?;
        self.operand(cursor)
    }

    /// Two values after their common type.
    fn pair(&self, cursor: &mut Cursor<'a>) -> Result<(Operand, Operand)> {
        let first = self.operand(cursor)?;
        cursor.expect(",")?;
        let second = self.value(cursor, &first.ty)?;
        Ok((first, second))
    }
}

fn address((base, steps): (Operand, Vec<(Operand, u64)>), in_bounds: bool) -> Operation {
    match steps[..] {
        [(Operand { ref ty, value: Value::Bits(field @ ..0x8000) }, 1)]
            if in_bounds && matches!(ty, Type::Integer(16..)) =>
        {
            Operation::Field(base, field as u16)
        }
        _ => Operation::Offset(base, steps),
    }
}

/// Accepts a template that is at most a comment, if any result is tied to the one input.
fn empty_assembly(cursor: &mut Cursor, result: &Type) -> Result<()> {
    cursor.eat_all(&["sideeffect", "alignstack"]);
    let template = cursor.take()?.trim_matches('"');
    let code = template.strip_prefix("/*").and_then(|it| it.split_once("*/"));
    cursor.expect(",")?;
    let constraints = cursor.take()?.trim_matches('"');
    let registers: Vec<_> = constraints.split(',').filter(|it| !it.starts_with('~')).collect();
    let passes_through = *result == Type::Void || matches!(registers[..], ["=r" | "=&r", "0"]);
    ensure!(code.map_or(template, |it| it.1).is_empty() && passes_through, "unknown assembly");
    Ok(())
}

fn alignment(cursor: &mut Cursor) -> Result<u64> {
    cursor.expect(",")?;
    cursor.expect("align")?;
    cursor.number()
}

fn label(cursor: &mut Cursor) -> Result<String> {
    cursor.eat(",");
    cursor.expect("label")?;
    Ok(cursor.name('%')?.into())
}

fn path(cursor: &mut Cursor) -> Result<Vec<usize>> {
    std::iter::from_fn(|| cursor.eat(",").then(|| cursor.number())).collect()
}

fn arithmetic(opcode: &str) -> Option<Arithmetic> {
    Some(match opcode {
        "add" => Arithmetic::Add,
        "sub" => Arithmetic::Subtract,
        "mul" => Arithmetic::Multiply,
        "udiv" | "sdiv" => Arithmetic::Divide { signed: opcode == "sdiv" },
        "urem" | "srem" => Arithmetic::Remainder { signed: opcode == "srem" },
        "shl" => Arithmetic::ShiftLeft,
        "lshr" | "ashr" => Arithmetic::ShiftRight { signed: opcode == "ashr" },
        "and" => Arithmetic::And,
        "or" => Arithmetic::Or,
        "xor" => Arithmetic::Xor,
        _ => return None,
    })
}

fn float_operator(opcode: &str) -> Option<char> {
    Some(match opcode {
        "fadd" => '+',
        "fsub" => '-',
        "fmul" => '*',
        "fdiv" => '/',
        _ => return None,
    })
}

fn cast(opcode: &str) -> Option<Cast> {
    Some(match opcode {
        "trunc" | "zext" | "bitcast" | "ptrtoint" | "ptrtoaddr" | "inttoptr" | "addrspacecast" => {
            Cast::Bits
        }
        "sext" => Cast::SignExtend,
        "uitofp" | "sitofp" => Cast::ToFloat { signed: opcode == "sitofp" },
        "fptoui" | "fptosi" => Cast::FromFloat { signed: opcode == "fptosi" },
        "fpext" | "fptrunc" => Cast::BetweenFloats,
        _ => return None,
    })
}

fn relation(name: &str) -> Result<Relation> {
    let operator = match name {
        "eq" => "==",
        "ne" => "!=",
        "ult" | "slt" => "<",
        "ule" | "sle" => "<=",
        "ugt" | "sgt" => ">",
        "uge" | "sge" => ">=",
        _ => bail!("unknown relation `{name}`"),
    };
    Ok(Relation { operator, signed: name.starts_with('s') })
}
