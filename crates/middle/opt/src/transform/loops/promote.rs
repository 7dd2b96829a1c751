//! Scalar promotion: a location that a loop writes, and no longer reads, is stored once on each
//! way out. Load elimination has already put its reads in a register.
//!
//! Every exit must lie below one of the stores, so no path gains a store that it did not have.
//! Handlers and early returns are exits like any other.

use aliasc_alias::Reference;
use aliasc_ir::cfg::Loop;
use aliasc_ir::{Block, Function, Op, Type, Value, ssa};

use crate::analysis::events::{Kind, Scene};
use crate::analysis::shape::Shape;
use crate::context::Context;
use crate::edit::append_address;
use crate::transform::memory::may_read;

/// A loop with more memory operations than this is left alone, as each pair is compared.
const MAX_TOUCHES: usize = 300;

struct Promotion {
    over: Loop,
    location: Reference,
    stores: Vec<Value>,
}

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let shape = Shape::new(function);
    let scene = Scene::new(function, &shape, context);
    let promotions: Vec<Promotion> =
        shape.loops.all.keys().flat_map(|id| plan(function, &scene, id)).collect();
    if promotions.is_empty() {
        return false;
    }
    let exits: Vec<_> = promotions.iter().map(|at| shape.exits(function, at.over)).collect();
    for (Promotion { location, stores, .. }, exits) in promotions.into_iter().zip(exits) {
        let ty = function.ty(stored_value(function, stores[0]));
        let local = function.locals.push(ty);
        for store in stores {
            function[store] = Op::Set(local, stored_value(function, store));
        }
        for exit in exits {
            let block = function.split_edge(exit.from, exit.index.into());
            let memory = append_address(function, block, location);
            let last = function.append(block, Op::Get(local), ty);
            function.append(block, Op::Store(memory, last), Type::Void);
        }
    }
    ssa::promote_locals(function);
    true
}

fn stored_value(function: &Function, store: Value) -> Value {
    let Op::Store(_, value) = function[store] else { unreachable!("{store} is not a store") };
    value
}

fn plan(function: &Function, scene: &Scene, id: Loop) -> Vec<Promotion> {
    let (shape, blocks) = (scene.shape, &scene.shape.loops.all[id].blocks);
    let touches_memory =
        |&inst: &Value| matches!(function[inst], Op::Call(_)) || function[inst].memory().is_some();
    let insts = blocks.iter().flat_map(|&block| function[block].insts.iter().copied());
    let touches: Vec<Value> = insts.filter(touches_memory).take(MAX_TOUCHES + 1).collect();
    if touches.len() > MAX_TOUCHES {
        return Vec::new();
    }

    let is_invariant = |value: Value| !shape.loops.contains(id, scene.places[value].block);
    let mut promotions = Vec::<Promotion>::new();
    for event in blocks.iter().flat_map(|&block| &scene.events[block]) {
        let Kind::Write(location, _) = event.kind(function) else { continue };
        let address = location.address;
        if is_invariant(address.base)
            && address.subscript.is_none_or(|at| is_invariant(at.value))
            && !scene.is_immutable(&location)
        {
            match promotions
                .iter_mut()
                .find(|at| (at.location.address, at.location.cell) == (address, location.cell))
            {
                Some(same) => same.stores.push(event.inst),
                None => promotions.push(Promotion { over: id, location, stores: vec![event.inst] }),
            }
        }
    }

    let exits = shape.exits(function, id);
    promotions.retain(|Promotion { location, stores, .. }| {
        let homes = || stores.iter().map(|&store| scene.places[store].block);
        let is_below_store =
            |block: Block| homes().any(|home| shape.dominators.dominates(home, block));
        let ty = |store| function.ty(stored_value(function, store));
        let interferes = |&inst: &Value| {
            let writes = match function[inst] {
                Op::Store(memory, _) => !scene
                    .oracle
                    .alias(function, &Reference::of(function, memory), location)
                    .is_no(),
                _ => scene.oracle.call_writes(function, inst, location),
            };
            !stores.contains(&inst) && (writes || may_read(function, &scene.oracle, inst, location))
        };
        // A store in an inner loop belongs to that loop's promotion.
        homes().all(|home| shape.loops.innermost(home) == Some(id))
            && stores.iter().all(|&store| ty(store) == ty(stores[0]))
            && exits.iter().all(|exit| is_below_store(exit.from))
            && !touches.iter().any(interferes)
    });
    promotions
}
