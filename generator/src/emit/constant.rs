//! Constants. Each is an object of its own, so that a linker can drop it.

use anyhow::Result;

use super::Unit;
use crate::ir::{Constant, Piece};

impl Unit<'_> {
    pub(super) fn constant(&self, symbol: &str, constant: &Constant) -> Result<String> {
        let (mut members, mut values) = (String::new(), String::new());
        // C has no empty struct.
        let filler = constant.pieces.is_empty().then(|| Piece::Bytes(vec![0]));
        for (index, piece) in constant.pieces.iter().chain(&filler).enumerate() {
            let (member, value) = match piece {
                Piece::Bytes(bytes) => {
                    (format!("unsigned char m{index}[{}]", bytes.len()), list(bytes))
                }
                Piece::Address(target, _) if self.module.function(target).is_some() => (
                    format!("void (*m{index})(void)"),
                    format!("(void (*)(void)){}", self.name(target)?),
                ),
                Piece::Address(target, offset) => (
                    format!("const char *m{index}"),
                    format!("(const char *)&{} + {offset}", self.name(target)?),
                ),
            };
            members += &format!("    {member};\n");
            values += &format!("    {value},\n");
        }
        let (name, align) = (self.name(symbol)?, constant.align);
        Ok(format!(
            "PAVL_CONSTANT_ struct {{\n{members}}} {name} ALIGNED({align}) = {{\n{values}}};\n"
        ))
    }
}

fn list(bytes: &[u8]) -> String {
    let line = |bytes: &[u8]| bytes.iter().map(u8::to_string).collect::<Vec<_>>().join(", ");
    format!("{{{}}}", bytes.chunks(16).map(line).collect::<Vec<_>>().join(",\n     "))
}
