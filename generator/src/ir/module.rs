//! Functions and constants, and what each of them refers to.

use std::collections::{BTreeMap, BTreeSet};

use super::{Instruction, Type, Value};

pub struct Module {
    pub pointer_bits: u32,
    pub definitions: BTreeMap<String, Definition>,
    /// Each exported name, with the function that it stands for.
    pub exports: BTreeMap<String, String>,
}

pub enum Definition {
    Function(Function),
    Constant(Constant),
}

pub struct Function {
    pub result: Type,
    pub parameters: Vec<(Type, String)>,
    /// Its first parameter leads to room for its result.
    pub returns_through_pointer: bool,
    pub never_inline: bool,
    pub blocks: Vec<Block>,
}

pub struct Block {
    pub label: String,
    pub instructions: Vec<Instruction>,
}

pub struct Constant {
    pub pieces: Vec<Piece>,
    pub align: u64,
}

pub enum Piece {
    Bytes(Vec<u8>),
    Address(String, u64),
}

impl Module {
    pub fn function(&self, name: &str) -> Option<&Function> {
        match self.definitions.get(name) {
            Some(Definition::Function(function)) => Some(function),
            _ => None,
        }
    }

    /// The definitions that the roots need, each after those that it refers to.
    pub fn reach<'a>(&'a self, roots: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
        let (mut seen, mut order) = (BTreeSet::new(), Vec::new());
        roots.into_iter().for_each(|root| self.visit(root, &mut seen, &mut order));
        order
    }

    fn visit<'a>(&'a self, name: &'a str, seen: &mut BTreeSet<&'a str>, order: &mut Vec<&'a str>) {
        if let Some(definition) = self.definitions.get(name)
            && seen.insert(name)
        {
            definition.references().into_iter().for_each(|next| self.visit(next, seen, order));
            order.push(name);
        }
    }
}

impl Definition {
    /// The name of a function or constant, for each time that it is used.
    pub fn references(&self) -> Vec<&str> {
        match self {
            Definition::Function(function) => (function.instructions())
                .flat_map(Instruction::values)
                .filter_map(|value| match value {
                    Value::Address(name, _) => Some(name.as_str()),
                    _ => None,
                })
                .collect(),
            Definition::Constant(constant) => (constant.pieces.iter())
                .filter_map(|piece| match piece {
                    Piece::Address(name, _) => Some(name.as_str()),
                    Piece::Bytes(_) => None,
                })
                .collect(),
        }
    }
}

impl Function {
    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }
}
