//! A function: a variable for each local, a statement for each instruction, and `goto` between blocks.

mod flow;
mod statement;

use std::collections::BTreeMap;

use anyhow::{Context, Result};

use super::integer::Term;
use super::{Unit, types};
use crate::ir::{Function, Operand, Operation, Type, Value};

/// What is known of a function while one of its instructions is written.
struct Scope<'a> {
    unit: &'a Unit<'a>,
    symbol: &'a str,
    function: &'a Function,
    /// The number in each local's name.
    locals: BTreeMap<&'a str, usize>,
    blocks: BTreeMap<&'a str, usize>,
}

impl Unit<'_> {
    pub(super) fn prototype(&self, symbol: &str, function: &Function) -> Result<String> {
        let parameters = function.parameters.iter().enumerate();
        let list = parameters.map(|(index, (ty, _))| Ok(format!("{} v{index}", types::spell(ty)?)));
        let list = list.collect::<Result<Vec<_>>>()?;
        let list = if list.is_empty() { "void".into() } else { list.join(", ") };
        let attribute = if function.never_inline { "NEVER_INLINE " } else { "" };
        let (result, name) = (types::spell(&function.result)?, self.name(symbol)?);
        Ok(format!("static {attribute}PAVL_PLACED_({name}) {result} {name}({list})"))
    }

    pub(super) fn function(&self, symbol: &str, function: &Function) -> Result<String> {
        let parameters = function.parameters.iter().map(|parameter| parameter.1.as_str());
        let results = function.instructions().filter_map(|it| it.name.as_deref());
        let locals = parameters.chain(results).zip(0..).collect();
        let blocks = function.blocks.iter().map(|block| block.label.as_str()).zip(0..).collect();
        let scope = Scope { unit: self, symbol, function, locals, blocks };
        let (head, variables) = (self.prototype(symbol, function)?, scope.variables()?);
        Ok(format!("{head} {{\n{variables}{}}}\n\n", scope.blocks()?))
    }
}

impl Scope<'_> {
    fn variables(&self) -> Result<String> {
        let (mut by_type, mut text) = (BTreeMap::<_, Vec<_>>::new(), String::new());
        for instruction in self.function.instructions() {
            let Some(name) = &instruction.name else { continue };
            let name = self.local(name)?;
            if let Operation::Allocate { size, align } = instruction.operation {
                text += &format!("    ROOM({name}_room, {}, {align});\n", size.max(1));
            }
            by_type.entry(types::spell(&instruction.ty)?).or_default().push(name);
        }
        for (ty, names) in by_type {
            for line in names.chunks(12) {
                text += &format!("    {ty} {};\n", line.join(", "));
            }
        }
        let used = self.function.used_locals();
        for (_, unused) in self.function.parameters.iter().filter(|it| !used.contains(&it.1)) {
            text += &format!("    (void){};\n", self.local(unused)?);
        }
        Ok(text)
    }

    fn local(&self, name: &str) -> Result<String> {
        let number = self.locals.get(name).with_context(|| format!("unknown local `%{name}`"))?;
        Ok(format!("v{number}"))
    }

    fn value(&self, Operand { ty, value }: &Operand) -> Result<String> {
        Ok(match value {
            Value::Local(name) => self.local(name)?,
            Value::Bits(bits) => Term::literal(*bits, ty.bits()?).text,
            Value::Address(symbol, offset) => {
                format!("((uintptr_t)&{} + {offset}u)", self.unit.name(symbol)?)
            }
            Value::Zero if ty.members().is_none() => Term::literal(0, ty.bits()?).text,
            Value::Zero => {
                let zero = |ty: &Type| Operand { ty: ty.clone(), value: Value::Zero };
                let members: Vec<_> = ty.members().into_iter().flatten().map(zero).collect();
                self.aggregate(ty, &members)?
            }
            Value::Aggregate(members) => self.aggregate(ty, members)?,
        })
    }

    fn aggregate(&self, ty: &Type, members: &[Operand]) -> Result<String> {
        Ok(format!("(({}){{{}}})", types::spell(ty)?, self.values(members)?.join(", ")))
    }

    fn values(&self, operands: &[Operand]) -> Result<Vec<String>> {
        operands.iter().map(|operand| self.value(operand)).collect()
    }

    fn term(&self, operand: &Operand) -> Result<Term> {
        Ok(Term { text: self.value(operand)?, bits: operand.ty.bits()? })
    }
}
