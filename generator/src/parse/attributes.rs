//! The attributes that are known. All but a few only make a promise, or choose a convention that
//! the C compiler chooses anew, and so can be dropped.

use anyhow::{Context, Result, bail};

use super::Parser;
use crate::tokens::Cursor;

const OF_SYMBOLS: &str = "private internal dso_local hidden unnamed_addr local_unnamed_addr \
    addrspace fastcc coldcc preserve_mostcc";

const OF_VALUES: &str = "captures dead_on_return dead_on_unwind dereferenceable \
    dereferenceable_or_null immarg initializes noalias nocapture nofpclass nofree nonnull noundef \
    range readnone readonly returned signext sret writable writeonly zeroext";

const OF_FUNCTIONS: &str = "alwaysinline cold convergent inlinehint memory minsize mustprogress nobuiltin \
    nocallback nocreateundeforpoison nofree noinline nomerge nonlazybind norecurse noredzone \
    noreturn nosync nounwind optsize speculatable uwtable willreturn \"frame-pointer\" \
    \"no-builtins\" \"probe-stack\" \"target-cpu\" \"target-features\"";

#[derive(Default)]
pub struct Attributes<'a> {
    names: Vec<&'a str>,
    pub align: Option<u64>,
}

impl Attributes<'_> {
    pub fn has(&self, name: &str) -> bool {
        self.names.contains(&name)
    }
}

impl<'a> Parser<'a> {
    /// Reads up to the first token that is no known attribute.
    pub(super) fn attributes(&self, cursor: &mut Cursor<'a>) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();
        loop {
            let name = cursor.peek();
            let mut known =
                [OF_SYMBOLS, OF_VALUES, OF_FUNCTIONS].into_iter().flat_map(str::split_whitespace);
            if cursor.eat("align") {
                attributes.align = Some(cursor.number()?);
            } else if name.starts_with('#') {
                let group = self.attribute_groups.get(cursor.take()?);
                let mut group = *group.with_context(|| format!("unknown attributes `{name}`"))?;
                attributes.names.extend(self.attributes(&mut group)?.names);
                if !group.0.is_empty() {
                    bail!("unknown attribute `{}`", group.peek());
                }
            } else if name.starts_with(|c: char| c == '"' || c.is_alphabetic())
                && known.any(|it| it == name)
            {
                attributes.names.push(cursor.take()?);
                cursor.skip_parentheses()?;
                if cursor.eat("=") {
                    cursor.take()?;
                }
            } else {
                return Ok(attributes);
            }
        }
    }
}
