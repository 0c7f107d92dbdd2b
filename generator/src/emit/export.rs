//! The functions that a program calls. Each has the headers' prototype, and converts its arguments
//! for the translated body, which a compiler then inlines.

use anyhow::{Context, Result, bail, ensure};

use super::{Unit, types};
use crate::header::Kind;
use crate::ir::Type;

/// The types that an export reads or writes through a pointer, and that have members of 8 bytes.
const WIDE: [&str; 4] = ["pavl_config", "pavl_counters", "pavl_shape", "double"];

/// The statements before and after the call of a body.
#[derive(Default)]
struct Wrapper {
    before: Vec<String>,
    after: Vec<String>,
}

impl Unit<'_> {
    pub(super) fn export(&self, name: &str, body: &str) -> Result<String> {
        let prototype = self.header.functions.get(name).context("no header declares it")?;
        let function = self.module.function(body).context("it is no function")?;
        let passed = &function.parameters[function.returns_through_pointer.into()..];
        ensure!(passed.len() == prototype.parameters.len(), "unknown calling convention");

        let (mut wrapper, mut parameters, mut arguments) = (Wrapper::default(), vec![], vec![]);
        arguments.extend(function.returns_through_pointer.then(|| "(uintptr_t)&result".into()));
        for (index, (spelling, (ty, _))) in prototype.parameters.iter().zip(passed).enumerate() {
            parameters.push(format!("{spelling} a{index}"));
            arguments.push(self.argument(&mut wrapper, &format!("a{index}"), spelling, ty)?);
        }
        let call = format!("{}({})", self.name(body)?, arguments.join(", "));

        let (result, kind) = (&prototype.result, self.header.kind(&prototype.result)?);
        let mut lines = wrapper.before;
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
        lines.extend(wrapper.after);
        lines.extend((kind != Kind::Void).then(|| "return result;".into()));
        let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
        Ok(format!("{result} {name}({parameters}) {{\n    {}\n}}\n\n", lines.join("\n    ")))
    }

    fn argument(
        &self,
        wrapper: &mut Wrapper,
        given: &str,
        spelling: &str,
        ty: &Type,
    ) -> Result<String> {
        let is_wide = spelling.split(' ').any(|word| WIDE.contains(&word));
        Ok(match (self.header.kind(spelling)?, ty) {
            (Kind::Struct, Type::Pointer(_)) => format!("(uintptr_t)&{given}"),
            (Kind::Struct, _) => {
                wrapper.before.push(format!("{} {given}_copy;", types::spell(ty)?));
                wrapper.before.push(format!("REINTERPRET({given}_copy, {given});"));
                format!("{given}_copy")
            }
            (Kind::Pointer, Type::Pointer(32)) if is_wide => {
                let places =
                    format!("(uintptr_t){given}, START_OF({given}_room, 8), sizeof *{given}");
                wrapper.before.push(format!("ROOM({given}_room, sizeof *{given}, 8);"));
                wrapper.after.extend(
                    (!spelling.starts_with("const")).then(|| format!("copy_back({places});")),
                );
                format!("realign({places})")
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
