//! The instructions within a block.

use anyhow::{Context, Result, bail};

use super::Scope;
use crate::emit::call::Call;
use crate::emit::integer::Term;
use crate::emit::{float, integer, intrinsic, memory};
use crate::ir::{Cast, Instruction, Operand, Operation, Type, Value};

impl Scope<'_> {
    pub(super) fn statement(&self, instruction: &Instruction) -> Result<String> {
        let Instruction { name, ty, operation } = instruction;
        let variable = name.as_ref().map(|name| self.local(name)).transpose()?;
        Ok(match (operation, variable.as_deref()) {
            (Operation::Load(access), to) => {
                memory::load(to, ty.bits()?, &self.term(&access.address)?, access)
            }
            (Operation::Store(value, access), _) => {
                memory::store(&self.term(value)?, &self.term(&access.address)?, access)
            }
            (Operation::Allocate { align, .. }, Some(to)) => {
                format!("{to} = START_OF({to}_room, {align});")
            }
            (Operation::Insert(aggregate, member, path), Some(to)) => {
                let (aggregate, member) = (self.value(aggregate)?, self.value(member)?);
                format!("{to} = {aggregate}; {to}{} = {member};", members(path))
            }
            (Operation::Barrier(inputs), Some(to)) => {
                let input = self.value(inputs.first().context("the assembly has no input")?)?;
                format!("{to} = {input}; PAVL_OPAQUE_({to});")
            }
            (Operation::Barrier(inputs), None) => {
                let inputs =
                    if inputs.is_empty() { vec!["0".into()] } else { self.values(inputs)? };
                inputs.iter().map(|input| format!("BARRIER({input});")).collect()
            }
            (_, Some(to)) => format!("{to} = {};", self.expression(operation, ty)?),
            (_, None) if *ty == Type::Void => format!("{};", self.expression(operation, ty)?),
            (_, None) => format!("(void)({});", self.expression(operation, ty)?),
        })
    }

    fn expression(&self, operation: &Operation, ty: &Type) -> Result<String> {
        let term = |operand| self.term(operand);
        Ok(match operation {
            Operation::Arithmetic(it, a, b) => integer::arithmetic(*it, &term(a)?, &term(b)?)?.text,
            Operation::FloatArithmetic(it, a, b) => float::arithmetic(*it, &term(a)?, &term(b)?),
            Operation::Compare(it, a, b) => integer::compare(*it, &term(a)?, &term(b)?),
            Operation::CompareFloats(it, a, b) => float::compare(*it, &term(a)?, &term(b)?),
            Operation::Cast(it, a) => cast(*it, &term(a)?, ty.bits()?)?,
            Operation::Copy(a) => self.value(a)?,
            Operation::Select(condition, a, b) => {
                format!("{} ? {} : {}", self.value(condition)?, self.value(a)?, self.value(b)?)
            }
            Operation::Offset(base, steps) => {
                let steps = steps.iter().map(|(index, scale)| Ok((term(index)?, *scale)));
                memory::offset(&term(base)?, &steps.collect::<Result<Vec<_>>>()?)?.text
            }
            Operation::Field(base, field) => format!("{} + {field}u", term(base)?),
            Operation::Extract(aggregate, path) => self.value(aggregate)? + &members(path),
            Operation::Intrinsic(name, arguments) => {
                let arguments = arguments.iter().map(term).collect::<Result<Vec<_>>>()?;
                intrinsic::expression(name, ty, &arguments)?
            }
            Operation::Call(callee, arguments) => self.call(callee, arguments, ty)?,
            _ => bail!("an instruction lacks its result"),
        })
    }

    fn call(&self, callee: &Operand, arguments: &[Operand], result: &Type) -> Result<String> {
        let types = arguments.iter().map(|argument| &argument.ty).collect();
        let call = Call { result, types, arguments: self.values(arguments)? };
        match &callee.value {
            Value::Address(symbol, 0) => self.unit.direct_call(symbol, &call),
            _ => self.unit.indirect_call(self.symbol, &self.value(callee)?, &call),
        }
    }
}

fn cast(cast: Cast, a: &Term, bits: u32) -> Result<String> {
    Ok(match cast {
        Cast::Bits => a.resize(bits).text,
        Cast::SignExtend => a.sign_extend(bits)?.text,
        Cast::ToFloat { signed } => float::from_integer(a, signed, bits)?,
        Cast::FromFloat { signed } => float::to_integer(a, signed, bits)?.text,
        Cast::BetweenFloats => float::resize(a, bits),
    })
}

fn members(path: &[usize]) -> String {
    path.iter().map(|index| format!(".m{index}")).collect()
}
