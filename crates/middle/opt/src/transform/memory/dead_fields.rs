//! Removes the stores to fields and variables that no load is left to read. The loads that only fed
//! those stores go with the dead code.

use aliasc_ir::{AccessId, Function, Op};
use rustc_hash::FxHashSet;

use super::named::{AccessIndex, Named, trusts_names};
use crate::Pass;
use crate::session::Session;

pub fn run(session: &mut Session) {
    if !trusts_names(session) {
        return;
    }
    let (facts, oracle, functions) =
        (&session.module.facts, &session.oracle, &session.module.functions);
    let ops =
        functions.values().flat_map(|function| function.insts().map(move |inst| &function[inst]));
    let reads = ops.filter_map(|op| match op {
        Op::Load(memory) | Op::Verify(memory, _) => Some((memory.access, ())),
        _ => None,
    });
    let reads = AccessIndex::new(facts, oracle, reads);
    let is_unread = |&store: &AccessId| {
        let name = Named::of(facts.accesses[store].location);
        name.is_some_and(|name| reads.aliasing(oracle, name, store).next().is_none())
    };

    let (mut unread, mut holders) = (FxHashSet::default(), Vec::new());
    for (id, function) in functions {
        let found: Vec<AccessId> = stores(function).filter(is_unread).collect();
        holders.extend((!found.is_empty()).then_some(id));
        unread.extend(found);
    }
    session.change(holders, |function, context| {
        context.apply(Pass::DeadFields, function, |function, _| {
            function.retain_insts(
                |_, op| !matches!(op, Op::Store(memory, _) if unread.contains(&memory.access)),
            );
            true
        });
    });
}

fn stores(function: &Function) -> impl Iterator<Item = AccessId> {
    function.insts().filter_map(|inst| match function[inst] {
        Op::Store(memory, _) => Some(memory.access),
        _ => None,
    })
}
