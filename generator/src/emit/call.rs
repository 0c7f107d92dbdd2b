//! Calls. C allows a call through a pointer only by the function's own type, which the IR has lost,
//! so that type is found again: among the headers' callbacks, and the module's own functions.

use std::iter::zip;

use anyhow::{Result, bail};

use super::integer::Term;
use super::{Unit, types};
use crate::header::{Kind, Prototype};
use crate::ir::{Definition, Operation, Type, Value};

/// A call, with its arguments as they are written in C.
pub struct Call<'a> {
    pub result: &'a Type,
    pub types: Vec<&'a Type>,
    pub arguments: Vec<String>,
}

impl Unit<'_> {
    pub(super) fn direct_call(&self, symbol: &str, call: &Call) -> Result<String> {
        let arguments = call.arguments.join(", ");
        let of_libc =
            |name| Ok(Term::fit(format!("{name}({arguments})"), call.result.bits()?).text);
        match symbol {
            "memcmp" | "bcmp" => of_libc("compare_bytes"),
            "strlen" => of_libc("string_length"),
            _ => Ok(format!("{}({arguments})", self.name(symbol)?)),
        }
    }

    pub(super) fn indirect_call(&self, caller: &str, pointer: &str, call: &Call) -> Result<String> {
        let callbacks = self.header.callbacks.iter();
        let mut callbacks: Vec<_> = callbacks.filter(|it| self.suits(it.1, call)).collect();
        if callbacks.len() > 1 {
            callbacks.retain(|callback| self.is_handed_to(caller, callback.0));
        }
        match (&callbacks[..], self.may_call_own_function(call)) {
            ([(name, prototype)], false) => {
                let arguments = zip(&prototype.parameters, &call.arguments);
                let arguments = arguments.map(|(spelling, text)| self.ir_to_c(spelling, text));
                let arguments = arguments.collect::<Result<Vec<_>>>()?.join(", ");
                let text = format!("(({name})(uintptr_t){pointer})({arguments})");
                self.c_to_ir(&prototype.result, call.result, &text)
            }
            ([], true) => {
                let list =
                    call.types.iter().map(|ty| types::spell(ty)).collect::<Result<Vec<_>>>()?;
                let list = if list.is_empty() { "void".into() } else { list.join(", ") };
                let (result, arguments) = (types::spell(call.result)?, call.arguments.join(", "));
                Ok(format!("(({result} (*)({list}))(uintptr_t){pointer})({arguments})"))
            }
            _ => bail!("unknown call: the pointer may lead to no type of function, or to several"),
        }
    }

    fn suits(&self, prototype: &Prototype, call: &Call) -> bool {
        let agree = |spelling: &String, ty: &Type| match (self.header.kind(spelling), ty) {
            (Ok(Kind::Integer), &Type::Integer(bits)) => (spelling == "_Bool") == (bits == 1),
            (Ok(Kind::Void), Type::Void) | (Ok(Kind::Pointer), Type::Pointer(_)) => true,
            _ => false,
        };
        prototype.parameters.len() == call.types.len()
            && agree(&prototype.result, call.result)
            && zip(&prototype.parameters, &call.types).all(|(spelling, ty)| agree(spelling, ty))
    }

    /// Whether an export that takes such a callback leads to the function.
    fn is_handed_to(&self, function: &str, callback: &String) -> bool {
        self.module.exports.iter().any(|(name, body)| {
            self.header.functions.get(name).is_some_and(|it| it.parameters.contains(callback))
                && self.module.reach([body.as_str()]).contains(&function)
        })
    }

    fn may_call_own_function(&self, call: &Call) -> bool {
        self.names.keys().any(|&symbol| {
            self.module.function(symbol).is_some_and(|function| {
                function.result == *call.result
                    && function.parameters.iter().map(|it| &it.0).eq(call.types.iter().copied())
                    && self.has_its_address_taken(symbol)
            })
        })
    }

    fn has_its_address_taken(&self, symbol: &str) -> bool {
        let calls_it = |operation: &Operation| {
            matches!(operation, Operation::Call(callee, _)
                if callee.value == Value::Address(symbol.into(), 0))
        };
        self.names.keys().map(|&user| &self.module.definitions[user]).any(|user| {
            let calls = match user {
                Definition::Function(user) => {
                    user.instructions().filter(|it| calls_it(&it.operation)).count()
                }
                Definition::Constant(_) => 0,
            };
            user.references().into_iter().filter(|&name| name == symbol).count() > calls
        })
    }
}
