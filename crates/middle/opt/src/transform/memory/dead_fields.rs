//! Removes the stores to fields and variables that no load is left to read. The loads that only fed
//! those stores go with the dead code.

use aliasc_ir::{Function, Op, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::named::{AccessIndex, Named, trusts_names};
use crate::Pass;
use crate::analysis::aliasing::{Witness, witnesses};
use crate::session::Session;

pub fn run(session: &mut Session) {
    if !trusts_names(session) {
        return;
    }
    let (facts, aliases, functions) =
        (&session.module.facts, &session.aliases, &session.module.functions);
    let mut reads = Vec::new();
    for function in functions.values() {
        let is_read = |&inst: &Value| matches!(function[inst], Op::Load(_) | Op::Verify(..));
        for read in function.insts().filter(is_read) {
            let Some(witnesses) = witnesses(function, read) else { return };
            reads.extend(witnesses.map(|witness| (witness, ())));
        }
    }
    let reads = AccessIndex::new(facts, aliases, reads.into_iter());
    let is_unread = |store: Witness| {
        let name = Named::of(store.location(facts));
        name.is_some_and(|name| reads.aliasing(aliases, name, store).next().is_none())
    };
    let unread_stores = |function: &Function| -> FxHashSet<Value> {
        let stores = function.insts().filter(|&inst| matches!(function[inst], Op::Store(..)));
        stores
            .filter(|&it| witnesses(function, it).is_some_and(|mut all| all.all(is_unread)))
            .collect()
    };

    let found = functions.iter().map(|(id, function)| (id, unread_stores(function)));
    let unread: FxHashMap<_, _> = found.filter(|(_, stores)| !stores.is_empty()).collect();
    let holders = functions.keys().filter(|id| unread.contains_key(id)).collect();
    session.change(holders, |function, context| {
        context.apply(Pass::DeadFields, function, |function, context| {
            function.retain_insts(|inst, _| !unread[&context.id].contains(&inst));
            true
        });
    });
}
