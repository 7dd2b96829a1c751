//! Why each load that is left is still there.
//!
//! This repeats the search of load elimination on the finished code, but goes on past the stores
//! and calls. So the blocker that it names is one that really stands between the load and its value.

use aliasc_ir::{Block, Function, Op, Value};

use crate::analysis::control_flow::ControlFlow;
use crate::analysis::memory_dependence::{BlockResult, Dependence, Query, Reach, Search};
use crate::analysis::memory_ops::MemoryOps;
use crate::context::Context;
use crate::{Blocker, Fate, Obstacle};

pub fn explain(function: &Function, context: &mut Context) {
    let control = ControlFlow::new(function);
    let (ops, mut search) =
        (MemoryOps::new(function, &control, context), Search::new(function, context));
    search.credit = None;
    for inst in function.insts() {
        if let Some(query) = Query::of_load(function, &ops, inst) {
            let is_available = search.run(function, &ops, query, Reach::PastWrites);
            let obstacle = obstacle(function, &ops, &search, inst, is_available);
            context.remark(query.reference.counted_as, || Fate::Kept(obstacle));
        }
    }
}

fn obstacle(
    function: &Function,
    ops: &MemoryOps,
    search: &Search,
    load: Value,
    is_available: bool,
) -> Obstacle {
    let Some(supplier) = search.supplier() else { return Obstacle::First };
    let reaches_value =
        search.reaching(|result| matches!(result.dependence, Dependence::Value { .. }));
    let blocked = search.results.iter().zip(reaches_value).find_map(|(result, reaches)| {
        result.writer.filter(|_| reaches).map(|writer| (result, writer))
    });
    let is_from_itself = |result: &BlockResult| matches!(result.dependence, Dependence::Value { value, .. } if value == load);
    match blocked {
        Some((result, writer)) => {
            let supplier = if let Dependence::Value { access, .. } = result.dependence {
                access
            } else {
                supplier
            };
            Obstacle::Blocked { supplier, by: blocker(function, ops, writer, load) }
        }
        None if is_available => Obstacle::Missed { supplier },
        None if search.results.iter().any(is_from_itself) && keeps_address(ops, search) => {
            match opens_its_loop(function, ops, search.results[0].block, load) {
                true => Obstacle::Missed { supplier },
                false => Obstacle::Guarded,
            }
        }
        None => Obstacle::Conditional { supplier },
    }
}

/// Whether the load has one address on every path around its loop. It can supply itself without
/// that, as `t[y]` does in the iterations that leave `y` alone.
fn keeps_address(ops: &MemoryOps, search: &Search) -> bool {
    let (loops, first) = (&ops.control.loops, &search.results[0]);
    loops.innermost(first.block).is_some_and(|id| {
        let mut inside = search.results.iter().filter(|result| loops.contains(id, result.block));
        inside.all(|it| it.address == first.address && it.dependence != Dependence::Unknown)
    })
}

/// Whether no branch, check or call comes before the load in an iteration.
fn opens_its_loop(function: &Function, ops: &MemoryOps, block: Block, load: Value) -> bool {
    let mut before = function[block].insts.iter().take_while(|&&inst| inst != load);
    ops.control.loops.headed_by(block).is_some()
        && !before.any(|&inst| matches!(function[inst], Op::Check { .. } | Op::Call(_)))
}

fn blocker(function: &Function, ops: &MemoryOps, writer: Value, load: Value) -> Blocker {
    match (&function[writer], ops.aliases.memory_ref(function, load)) {
        (Op::Store(memory, _), _) => Blocker::Store(memory.access),
        (Op::Call(call), Some(load)) => {
            Blocker::Call { call: call.id, store: ops.aliases.blocking_store(call, &load) }
        }
        _ => unreachable!("only stores and calls block a load"),
    }
}
