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

        let (mut lines, mut parameters, mut arguments) = (vec![], vec![], vec![]);
        arguments.extend(function.returns_through_pointer.then(|| "(uintptr_t)&result".into()));
        for (index, (spelling, (ty, _))) in prototype.parameters.iter().zip(passed).enumerate() {
            parameters.push(format!("{spelling} a{index}"));
            arguments.push(self.argument(&mut lines, &format!("a{index}"), spelling, ty)?);
        }
        let call = format!("{}({})", self.name(body)?, arguments.join(", "));

        let (result, kind) = (&prototype.result, self.header.kind(&prototype.result)?);
        lines.extend(match kind {
            Kind::Void => vec![format!("{call};")],
            Kind::Struct if function.returns_through_pointer => {
                vec![format!("{result} result ALIGNED(PAVL_ALIGNMENT_);"), format!("{call};")]
            }
            Kind::Struct => vec![
                format!("{result} result;"),
                format!("{} returned = {call};", types::spell(&function.result)?),
                "REINTERPRET(result, returned);".into(),
            ],
            _ => vec![format!("{result} result = {};", self.ir_to_c(result, &call)?)],
        });
        lines.extend((kind != Kind::Void).then(|| "return result;".into()));
        let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
        let body = lines.join("\n    ");
        Ok(format!("PAVL_PLACED_({name}) {result} {name}({parameters}) {{\n    {body}\n}}\n\n"))
    }

    /// Adds to `lines` what must come before the call.
    fn argument(
        &self,
        lines: &mut Vec<String>,
        given: &str,
        spelling: &str,
        ty: &Type,
    ) -> Result<String> {
        Ok(match (self.header.kind(spelling)?, ty) {
            (Kind::Struct, Type::Pointer(_)) => format!("(uintptr_t)&{given}"),
            (Kind::Struct, _) => {
                lines.push(format!("{} {given}_copy;", types::spell(ty)?));
                lines.push(format!("REINTERPRET({given}_copy, {given});"));
                format!("{given}_copy")
            }
            _ => self.c_to_ir(spelling, ty, given)?,
        })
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
