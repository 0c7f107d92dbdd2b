//! The part of LLVM IR that can be translated. Hints to the optimiser have no place here, and names
//! have no sigil.

mod instruction;
mod module;
mod simplify;
mod value;

pub use instruction::{Access, Arithmetic, Cast, Instruction, Operation, Relation};
pub use module::{Block, Constant, Definition, Function, Module, Piece};
pub use value::{Operand, Type, Value};
