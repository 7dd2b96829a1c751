//! Removes a store that a later one in the same block overwrites before anything may read it.
//!
//! A check in between is no obstacle: if it fails, nothing reads memory again. A fault that a handler
//! can see is a branch, and ends the block.

use aliasc_alias::Reference;
use aliasc_ir::{Function, Op};
use cranelift_entity::EntitySet;

use super::may_read;
use crate::context::Context;

const STORES_REMEMBERED: usize = 32;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let oracle = context.oracle.in_function(function);
    let mut dead = EntitySet::new();
    for data in function.blocks.values() {
        let mut overwritten = Vec::<Reference>::new();
        for &inst in data.insts.iter().rev() {
            // Above its own definition, an address means nothing yet.
            overwritten.retain(|later| {
                let address = later.address;
                address.base != inst
                    && address.subscript.is_none_or(|at| at.value != inst)
                    && !may_read(function, &oracle, inst, later)
            });
            let Op::Store(memory, _) = function[inst] else { continue };
            let store = Reference::of(function, memory);
            if overwritten
                .iter()
                .any(|later| (later.address, later.cell) == (store.address, store.cell))
            {
                dead.insert(inst);
            } else if overwritten.len() < STORES_REMEMBERED
                && !context.module.facts.accesses[store.access].location.is_immutable()
            {
                overwritten.push(store);
            }
        }
    }
    function.retain_insts(|inst, _| !dead.contains(inst));
    !dead.is_empty()
}
