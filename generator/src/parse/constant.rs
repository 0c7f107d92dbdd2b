//! Global constants, as the bytes and addresses that they hold.

use anyhow::{Result, bail, ensure};

use super::Parser;
use crate::ir::{Constant, Operand, Piece, Value};
use crate::tokens::Cursor;

impl<'a> Parser<'a> {
    pub(super) fn constant(&self, mut cursor: Cursor<'a>) -> Result<Constant> {
        self.attributes(&mut cursor)?;
        cursor.expect("constant")?;
        let contents = self.operand(&mut cursor)?;
        cursor.eat(",");
        let align = self.attributes(&mut cursor)?.align.unwrap_or(8);
        cursor.expect_end()?;

        let mut bytes = vec![0; self.layout.size(&contents.ty) as usize];
        let mut addresses = Vec::new();
        self.lay_out(&contents, 0, &mut bytes, &mut addresses)?;

        let (mut pieces, mut done) = (Vec::new(), 0);
        let pointer_size = self.layout.pointer_bits as usize / 8;
        for (start, address) in addresses {
            ensure!(start % pointer_size == 0, "unknown constant: it holds an unaligned address");
            pieces.extend((start > done).then(|| Piece::Bytes(bytes[done..start].into())));
            pieces.push(address);
            done = start + pointer_size;
        }
        pieces.extend((bytes.len() > done).then(|| Piece::Bytes(bytes[done..].into())));
        Ok(Constant { pieces, align })
    }

    fn lay_out(
        &self,
        Operand { ty, value }: &Operand,
        start: usize,
        bytes: &mut [u8],
        addresses: &mut Vec<(usize, Piece)>,
    ) -> Result<()> {
        match value {
            Value::Zero => {}
            Value::Bits(bits) => {
                let size = ty.bits()?.div_ceil(8) as usize;
                bytes[start..][..size].copy_from_slice(&bits.to_le_bytes()[..size]);
            }
            Value::Address(name, offset) => {
                addresses.push((start, Piece::Address(name.clone(), *offset)));
            }
            Value::Aggregate(members) => {
                for (index, member) in members.iter().enumerate() {
                    let start = start + self.layout.offset(ty, index) as usize;
                    self.lay_out(member, start, bytes, addresses)?;
                }
            }
            Value::Local(name) => bail!("unknown constant `%{name}`"),
        }
        Ok(())
    }
}
