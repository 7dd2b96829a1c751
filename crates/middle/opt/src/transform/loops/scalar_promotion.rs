//! Scalar promotion: a location that a loop writes, and no longer reads, is stored once on each
//! way out. Load elimination has already put its reads in a register.
//!
//! Every exit must lie below one of the stores, so no path gains a store that it did not have.
//! Handlers and early returns are exits like any other.

use aliasc_ir::cfg::{Incoming, Loop};
use aliasc_ir::{Function, Op, Value, ssa};

use crate::analysis::aliasing::MemoryRef;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::memory_ops::{Effect, MemoryOps};
use crate::context::Context;
use crate::edit::accesses::repeat_store;

/// A loop with more memory operations than this is left alone, as each pair is compared.
const MAX_TOUCHES: usize = 300;

type Store = (Value, MemoryRef);

/// The stores of one location in one loop.
struct Promotion {
    stores: Vec<Store>,
    /// Each way out, with a store that is sure to have run before it.
    exits: Vec<(Incoming, Store)>,
}

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = ControlFlow::new(function);
    let ops = MemoryOps::new(function, &control, context);
    let promotions: Vec<Promotion> =
        control.loops.all.keys().flat_map(|id| plan(function, &ops, id)).collect();
    if promotions.is_empty() {
        return false;
    }
    for Promotion { stores, exits } in promotions {
        let ty = function.ty(stored_value(function, stores[0].0));
        let local = function.locals.push(ty);
        for (exit, (store, location)) in exits {
            let block = function.split_edge(exit.from, exit.index.into());
            let last = function.append(block, Op::Get(local), ty);
            repeat_store(function, (store, &location), last, block);
        }
        for (store, _) in stores {
            function[store] = Op::Set(local, stored_value(function, store));
        }
    }
    ssa::promote_locals(function);
    true
}

fn stored_value(function: &Function, store: Value) -> Value {
    let Op::Store(_, value) = function[store] else { unreachable!("{store} is not a store") };
    value
}

fn plan(function: &Function, ops: &MemoryOps, id: Loop) -> Vec<Promotion> {
    let (control, blocks) = (ops.control, &ops.control.loops.all[id].blocks);
    let touches_memory =
        |&inst: &Value| matches!(function[inst], Op::Call(_)) || function[inst].memory().is_some();
    let insts = blocks.iter().flat_map(|&block| function[block].insts.iter().copied());
    let touches: Vec<Value> = insts.filter(touches_memory).take(MAX_TOUCHES + 1).collect();
    if touches.len() > MAX_TOUCHES {
        return Vec::new();
    }

    let exits = control.exits(function, id);
    let promote = |stores: Vec<Store>| {
        let home = |&(store, _): &Store| ops.points[store].block;
        let ty = |&(store, _): &Store| function.ty(stored_value(function, store));
        // Any of the stores may be the one that is delayed, so each is judged by its own facts.
        let interferes = |&inst: &Value| {
            let meets = |(_, location): &Store| {
                ops.aliases.may_write(function, inst, location)
                    || ops.aliases.may_read(function, inst, location)
            };
            stores.iter().all(|&(store, _)| store != inst) && stores.iter().any(meets)
        };
        let below_store = |&exit: &Incoming| {
            let above = stores.iter().find(|it| control.dominators.dominates(home(it), exit.from));
            Some((exit, *above?))
        };
        let exits = exits.iter().map(below_store).collect::<Option<_>>()?;
        // A store in an inner loop belongs to that loop's promotion.
        let can_wait = stores.iter().all(|store| control.loops.innermost(home(store)) == Some(id))
            && stores.iter().all(|store| ty(store) == ty(&stores[0]))
            && !touches.iter().any(interferes);
        can_wait.then_some(Promotion { stores, exits })
    };
    invariant_stores(function, ops, id).into_iter().filter_map(promote).collect()
}

/// The stores of a loop whose addresses do not change in it, by address.
fn invariant_stores(function: &Function, ops: &MemoryOps, id: Loop) -> Vec<Vec<Store>> {
    let loops = &ops.control.loops;
    let is_invariant = |value: Value| !loops.contains(id, ops.points[value].block);
    let mut groups = Vec::<Vec<Store>>::new();
    for memory_op in loops.all[id].blocks.iter().flat_map(|&block| &ops.by_block[block]) {
        let Effect::Write(location, _) = memory_op.effect(function) else { continue };
        let MemoryRef { address, cell, .. } = location;
        if is_invariant(address.base)
            && address.subscript.is_none_or(|at| is_invariant(at.value))
            && ops.aliases.is_mutable(&location)
        {
            match groups.iter_mut().find(|it| (it[0].1.address, it[0].1.cell) == (address, cell)) {
                Some(same) => same.push((memory_op.inst, location)),
                None => groups.push(vec![(memory_op.inst, location)]),
            }
        }
    }
    groups
}
