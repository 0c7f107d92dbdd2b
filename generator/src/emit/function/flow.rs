//! Blocks and the edges between them. A phi is a variable that each edge into its block sets.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};

use super::Scope;
use crate::emit::types;
use crate::ir::{Block, Instruction, Operation, Value};

impl Scope<'_> {
    pub(super) fn blocks(&self) -> Result<String> {
        let targets: BTreeSet<_> = self.function.instructions().flat_map(successors).collect();
        let mut text = String::new();
        for (number, block) in self.function.blocks.iter().enumerate() {
            if targets.contains(&block.label) {
                text += &format!("b{number}:\n");
            }
            for instruction in &block.instructions {
                if let Some(statement) = self.step(block, instruction)? {
                    text += &format!("    {statement}\n");
                }
            }
        }
        Ok(text)
    }

    fn step(&self, block: &Block, instruction: &Instruction) -> Result<Option<String>> {
        let edge = |to| self.edge(block, to);
        Ok(Some(match &instruction.operation {
            Operation::Phi(_) => return Ok(None),
            Operation::Jump(to) => edge(to)?,
            Operation::Branch(condition, then, otherwise) => {
                let condition = self.value(condition)?;
                format!("if ({condition}) {{ {} }} else {{ {} }}", edge(then)?, edge(otherwise)?)
            }
            Operation::Switch { on, cases, default } => {
                let on = self.term(on)?;
                ensure!(on.bits <= 64, "unknown switch on {} bits", on.bits);
                let mut text = format!("switch ({}) {{\n", on.unsigned());
                for (case, to) in cases {
                    let case = match case.value {
                        Value::Bits(bits) => bits,
                        Value::Zero => 0,
                        _ => bail!("unknown case: it is no number"),
                    };
                    text += &format!("    case {case}u: {}\n", edge(to)?);
                }
                format!("{text}    default: {}\n    }}", edge(default)?)
            }
            Operation::Return(Some(value)) => format!("return {};", self.value(value)?),
            Operation::Return(None) => "return;".into(),
            Operation::Unreachable => "UNREACHABLE();".into(),
            _ => self.statement(instruction)?,
        }))
    }

    /// All the phis of a block change at once, so a value that an earlier one replaces is saved.
    fn edge(&self, from: &Block, to: &str) -> Result<String> {
        let number = *self.blocks.get(to).with_context(|| format!("unknown block `%{to}`"))?;
        let (mut saves, mut copies, mut replaced) = (String::new(), String::new(), Vec::new());
        for phi in &self.function.blocks[number].instructions {
            let (Operation::Phi(sources), Some(name)) = (&phi.operation, &phi.name) else { break };
            let source = sources.iter().find(|source| source.1 == from.label);
            let source = &source.with_context(|| format!("`%{name}` lacks a value"))?.0;
            let (variable, mut value) = (self.local(name)?, self.value(source)?);
            if replaced.contains(&source.value) {
                saves += &format!("{} next_{variable} = {value}; ", types::spell(&phi.ty)?);
                value = format!("next_{variable}");
            }
            if variable != value {
                copies += &format!("{variable} = {value}; ");
                replaced.push(Value::Local(name.clone()));
            }
        }
        let text = format!("{copies}goto b{number};");
        Ok(if saves.is_empty() { text } else { format!("{{ {saves}{text} }}") })
    }
}

fn successors(instruction: &Instruction) -> Vec<&String> {
    match &instruction.operation {
        Operation::Jump(to) => vec![to],
        Operation::Branch(_, then, otherwise) => vec![then, otherwise],
        Operation::Switch { cases, default, .. } => {
            cases.iter().map(|case| &case.1).chain([default]).collect()
        }
        _ => vec![],
    }
}
