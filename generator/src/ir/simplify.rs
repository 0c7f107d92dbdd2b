//! Prepares a function for a C compiler, as LLVM's back end would for itself.

use std::collections::{BTreeMap, BTreeSet};

use super::{Function, Operation, Value};

impl Function {
    pub fn simplify(&mut self) {
        self.sink_fields();
        self.prune();
    }

    /// Moves a field's offset into each access. LLVM has hoisted such addresses out of loops, where
    /// GCC would keep every one of them in a register or on the stack.
    fn sink_fields(&mut self) {
        let fields: BTreeMap<_, _> = (self.instructions())
            .filter_map(|instruction| match &instruction.operation {
                Operation::Field(base, field) => {
                    Some((instruction.name.clone()?, (base.clone(), *field)))
                }
                _ => None,
            })
            .collect();
        for instruction in self.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
            if let Operation::Load(access) | Operation::Store(_, access) =
                &mut instruction.operation
                && let Value::Local(name) = &access.address.value
                && let Some(place) = fields.get(name)
            {
                (access.address, access.field) = place.clone();
            }
        }
    }

    /// The locals on which some effect depends.
    pub fn used_locals(&self) -> BTreeSet<String> {
        let sources: BTreeMap<_, _> =
            self.instructions().filter_map(|it| Some((it.name.as_ref()?, it))).collect();
        let mut pending: Vec<_> = self.instructions().filter(|it| it.has_effect()).collect();
        let mut used = BTreeSet::new();
        while let Some(instruction) = pending.pop() {
            for value in instruction.values() {
                if let Value::Local(name) = value
                    && used.insert(name.clone())
                {
                    pending.extend(sources.get(name));
                }
            }
        }
        used
    }

    /// Drops the results that nothing uses any more, of which a C compiler would warn.
    fn prune(&mut self) {
        let used = self.used_locals();
        for block in &mut self.blocks {
            block.instructions.retain_mut(|instruction| {
                instruction.name.take_if(|name| !used.contains(name));
                instruction.name.is_some() || instruction.has_effect()
            });
        }
    }
}
