//! The functions that a program calls. Each has the headers' prototype, and converts its arguments
//! for the translated body, which a compiler then inlines.

use anyhow::{Context, Result, bail, ensure};

use super::{Unit, types};
use crate::header::Kind;
use crate::ir::Type;

impl Unit<'_> {
    pub(super) fn export(&self, name: &str, body: &str) -> Result<String> {
        let prototype = self.header.functions.get(name).context("no header declares it")?;
        let function = self.module.function(body).context("it is no function")?;
        let passed = &function.parameters[function.returns_through_pointer.into()..];
        ensure!(passed.len() == prototype.parameters.len(), "unknown calling convention");

        let (mut parameters, mut arguments, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        if function.returns_through_pointer {
            arguments.push("(uintptr_t)&result".into());
        }
        for (index, (spelling, (ty, _))) in prototype.parameters.iter().zip(passed).enumerate() {
            let (given, copy) = (format!("a{index}"), format!("copy{index}"));
            parameters.push(format!("{spelling} {given}"));
            arguments.push(match (self.header.kind(spelling)?, ty) {
                (Kind::Struct, Type::Pointer(_)) => format!("(uintptr_t)&{given}"),
                (Kind::Struct, _) => {
                    lines.push(format!("{} {copy};", types::spell(ty)?));
                    lines.push(format!("REINTERPRET({copy}, {given});"));
                    copy
                }
                _ => self.c_to_ir(spelling, ty, &given)?,
            });
        }

        let (call, result) =
            (format!("{}({})", self.name(body)?, arguments.join(", ")), &prototype.result);
        lines.extend(match self.header.kind(result)? {
            Kind::Void => vec![format!("{call};")],
            Kind::Struct if function.returns_through_pointer => {
                vec![format!("{result} result;"), format!("{call};"), "return result;".into()]
            }
            Kind::Struct => vec![
                format!("{result} result;"),
                format!("{} returned = {call};", types::spell(&function.result)?),
                "REINTERPRET(result, returned);".into(),
                "return result;".into(),
            ],
            _ => vec![format!("return {};", self.ir_to_c(result, &call)?)],
        });
        let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
        Ok(format!("{result} {name}({parameters}) {{\n    {}\n}}\n\n", lines.join("\n    ")))
    }

    pub(super) fn c_to_ir(&self, spelling: &str, ty: &Type, expression: &str) -> Result<String> {
        Ok(match self.header.kind(spelling)? {
            Kind::Void => expression.into(),
            Kind::Integer => format!("({}){expression}", types::spell(ty)?),
            Kind::Pointer => format!("(uintptr_t){expression}"),
            Kind::Double => format!("float_bits64({expression})"),
            Kind::Struct => bail!("unknown way to pass `{spelling}`"),
        })
    }

    pub(super) fn ir_to_c(&self, spelling: &str, expression: &str) -> Result<String> {
        Ok(match self.header.kind(spelling)? {
            Kind::Integer => format!("({spelling}){expression}"),
            Kind::Pointer => format!("({spelling})(uintptr_t){expression}"),
            Kind::Double => format!("float_value64({expression})"),
            Kind::Void | Kind::Struct => bail!("unknown way to pass `{spelling}`"),
        })
    }
}
