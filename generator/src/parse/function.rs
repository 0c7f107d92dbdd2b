//! A function's head and blocks.

use anyhow::{Context, Result};

use super::Parser;
use crate::ir::{Block, Function};
use crate::tokens::Cursor;

impl<'a> Parser<'a> {
    pub(super) fn function(
        &self,
        mut head: Cursor<'a>,
        body: &[&'a [&'a str]],
    ) -> Result<Function> {
        self.attributes(&mut head)?;
        let result = self.ty(&mut head)?;
        head.name('@')?;
        head.expect("(")?;
        let mut returns_through_pointer = false;
        let parameters = head.list(")", |cursor| {
            let ty = self.ty(cursor)?;
            returns_through_pointer |= self.attributes(cursor)?.has("sret");
            Ok((ty, cursor.name('%')?.to_string()))
        })?;
        let never_inline = self.attributes(&mut head)?.has("noinline");
        // Nothing unwinds, so a personality is never called.
        if head.eat("personality") {
            self.operand(&mut head)?;
        }
        head.eat("{");
        head.expect_end()?;

        // A first block with no label has the number after those of the parameters.
        let numbered = parameters.iter().filter(|it| it.1.parse::<u32>().is_ok()).count();
        let (mut blocks, mut block) = (Vec::new(), new_block(&numbered.to_string()));
        for (index, &line) in body.iter().enumerate() {
            match line {
                [label, ":"] if index == 0 => block = new_block(label),
                [label, ":"] => blocks.push(std::mem::replace(&mut block, new_block(label))),
                _ => block.instructions.extend(
                    self.instruction(Cursor(line))
                        .with_context(|| format!("at `{}`", line.join(" ")))?,
                ),
            }
        }
        blocks.push(block);
        let mut function =
            Function { result, parameters, returns_through_pointer, never_inline, blocks };
        function.simplify();
        Ok(function)
    }
}

fn new_block(label: &str) -> Block {
    Block { label: label.into(), instructions: Vec::new() }
}
