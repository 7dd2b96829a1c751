//! Dead store elimination: removes a store that a later one in the same block overwrites before
//! anything may read it.
//!
//! A check in between is no obstacle: if it fails, nothing reads memory again. A fault that a
//! handler can see is a branch, and ends the block.
//!
//! So the later store may never run, and its facts may be false of the location. What may read the
//! location is judged by the facts of the earlier store, which did run.
//!
//! A store of zero to a new object is removed too, if nothing may have written there since the
//! allocation.

use aliasc_ir::{Constant, Function, Op, Value};
use cranelift_entity::EntitySet;

use crate::Pass;
use crate::analysis::aliasing::{Aliases, MemoryRef};
use crate::context::Context;

const STORES_REMEMBERED: usize = 32;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let aliases = context.aliases_in(function);
    let mut dead = EntitySet::new();
    for data in function.blocks.values() {
        let mut unread = Vec::<(Value, MemoryRef)>::new();
        for (position, &inst) in data.insts.iter().enumerate() {
            unread.retain(|(_, earlier)| !aliases.may_read(function, inst, earlier));
            let Op::Store(_, value) = function[inst] else { continue };
            let store = aliases.memory_ref(function, inst).filter(|it| aliases.is_mutable(it));
            let Some(store) = store else { continue };
            if matches!(function.as_constant(value), Some(Constant::Int(0) | Constant::Float(0)))
                && context.options.runs(Pass::Fresh)
                && is_still_zero(function, &aliases, &data.insts[..position], &store)
            {
                dead.insert(inst);
                continue;
            }
            let is_overwritten = |(_, earlier): &mut (Value, MemoryRef)| {
                (earlier.address, earlier.cell) == (store.address, store.cell)
            };
            dead.extend(unread.extract_if(.., is_overwritten).map(|(earlier, _)| earlier));
            if unread.len() == STORES_REMEMBERED {
                unread.remove(0);
            }
            unread.push((inst, store));
        }
    }
    function.retain_insts(|inst, _| !dead.contains(inst));
    !dead.is_empty()
}

/// Whether the instructions that come `before` a store allocate its object, and leave its location
/// alone.
fn is_still_zero(
    function: &Function,
    aliases: &Aliases,
    before: &[Value],
    store: &MemoryRef,
) -> bool {
    let object = store.address.base;
    let mut recent = before.iter().copied().rev().take(2 * STORES_REMEMBERED);
    matches!(function[object], Op::Alloc { .. })
        && recent.find(|&inst| inst == object || aliases.may_write(function, inst, store))
            == Some(object)
}
