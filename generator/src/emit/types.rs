//! Types in C. A pointer or a float is an unsigned integer of its width, and an aggregate a struct.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use super::integer;
use crate::ir::{Function, Type};

pub fn spell(ty: &Type) -> Result<String> {
    Ok(match ty {
        Type::Void => "void".into(),
        Type::Array(..) | Type::Struct { .. } => format!("struct {}", tag(ty)?),
        _ => integer::spell(ty.bits()?),
    })
}

fn tag(ty: &Type) -> Result<String> {
    let Some(members) = ty.members() else { return Ok(ty.bits()?.to_string()) };
    ensure!(!members.is_empty(), "unknown type: an empty aggregate");
    let tags = members.iter().map(|member| tag(member)).collect::<Result<Vec<_>>>()?;
    Ok(format!("tuple{}_{}", tags.len(), tags.join("_")))
}

/// The definitions of the structs that functions hold in variables.
#[derive(Default)]
pub struct Tuples {
    defined: BTreeSet<String>,
    pub text: String,
}

impl Tuples {
    pub fn define_those_of(&mut self, function: &Function) -> Result<()> {
        let parameters = function.parameters.iter().map(|parameter| &parameter.0);
        let locals = function.instructions().map(|instruction| &instruction.ty);
        parameters.chain(locals).chain([&function.result]).try_for_each(|ty| self.define(ty))
    }

    fn define(&mut self, ty: &Type) -> Result<()> {
        if let Some(members) = ty.members()
            && self.defined.insert(tag(ty)?)
        {
            let mut fields = String::new();
            for (index, member) in members.into_iter().enumerate() {
                self.define(member)?;
                fields += &format!(" {} m{index};", spell(member)?);
            }
            self.text += &format!("{} {{{fields} }};\n", spell(ty)?);
        }
        Ok(())
    }
}
