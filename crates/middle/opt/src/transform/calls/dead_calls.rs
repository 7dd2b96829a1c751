//! Removes a call whose result is unused, if its callee has no effect.
//!
//! Sound because such a callee is sure to return, and does nothing else that the program can see.
//! It has no check, raises nothing, asks the host for nothing, and stores only to objects and frame
//! slots of its own, which nothing can reach once its result is dropped. All that it calls is of the
//! same kind. Its loops and its recursion must be [shown to end](crate::analysis::termination), so
//! an endless loop stays endless and an endless recursion still overflows the stack.

use aliasc_ir::{Address, Callee, Constant, FuncId, Function, Op, Terminator, Value};
use cranelift_entity::EntitySet;

use crate::analysis::call_graph::direct_calls;
use crate::analysis::termination::terminates;
use crate::context::Context;
use crate::session::Session;
use crate::{Fate, Pass};

pub fn run(session: &mut Session) {
    let (graph, functions) = (session.call_graph(), &session.module.functions);
    let mut effect_free = EntitySet::<FuncId>::new();
    for &id in graph.layers.iter().flatten().filter(|&&id| !graph.callers[id].is_empty()) {
        let is_harmless = |callee| callee == id || effect_free.contains(callee);
        if only_computes(&functions[id], is_harmless)
            && terminates(&functions[id], id, &session.module.facts)
        {
            effect_free.insert(id);
        }
    }
    let mut callers: Vec<FuncId> =
        effect_free.iter().flat_map(|id| graph.callers[id].iter().copied()).collect();
    callers.sort_unstable();
    callers.dedup();
    callers.retain(|&id| !dead_calls(&functions[id], &effect_free).is_empty());

    // One at a time when remarks are wanted, since those need the bodies of the callees.
    let batch_size = if session.options.remarks { 1 } else { usize::MAX };
    for batch in callers.chunks(batch_size) {
        session.change(batch.to_vec(), |function, context| {
            // A call may have been all that used the result of another.
            for _ in 0..context.budget.rounds {
                context.apply(Pass::DeadCalls, function, |function, context| {
                    remove_dead_calls(function, context, &effect_free)
                });
                context.run(function, &[Pass::Simplify]);
            }
        });
    }
}

fn only_computes(function: &Function, is_harmless: impl Fn(FuncId) -> bool) -> bool {
    let has_no_effect = |inst: Value| match &function[inst] {
        Op::Check { .. } => false,
        Op::Store(memory, _) => {
            let object = Address::of(function, memory.address).root(function);
            matches!(function[object], Op::Alloc { .. } | Op::Constant(Constant::Slot(_)))
        }
        Op::Call(call) => {
            call.is_pure() || matches!(call.callee, Callee::Direct(id) if is_harmless(id))
        }
        _ => true,
    };
    function.blocks.values().all(|data| {
        !matches!(data.terminator, Terminator::Raise(_) | Terminator::Unreachable)
            && data.insts.iter().copied().all(has_no_effect)
    })
}

fn dead_calls(function: &Function, effect_free: &EntitySet<FuncId>) -> Vec<(Value, FuncId)> {
    let mut used = EntitySet::with_capacity(function.values.len());
    let mut note = |operand| _ = used.insert(operand);
    for data in function.blocks.values() {
        data.insts.iter().for_each(|&inst| function[inst].for_each_operand(&mut note));
        data.terminator.for_each_operand(&mut note);
    }
    let is_dead = |&(call, callee): &_| effect_free.contains(callee) && !used.contains(call);
    direct_calls(function).filter(is_dead).collect()
}

fn remove_dead_calls(
    function: &mut Function,
    context: &mut Context,
    effect_free: &EntitySet<FuncId>,
) -> bool {
    let (calls, callees): (Vec<Value>, Vec<FuncId>) =
        dead_calls(function, effect_free).into_iter().unzip();
    let mut dead = EntitySet::new();
    dead.extend(calls);
    function.retain_insts(|inst, _| !dead.contains(inst));
    if context.options.remarks {
        remark_on_loads(context, callees);
    }
    !dead.is_empty()
}

/// Tells of every load that these functions would have run.
fn remark_on_loads(context: &mut Context, mut pending: Vec<FuncId>) {
    let (functions, mut seen) = (&context.module.functions, EntitySet::new());
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            pending.extend(direct_calls(&functions[id]).map(|(_, callee)| callee));
            for inst in functions[id].insts() {
                if let Op::Load(memory) = functions[id][inst] {
                    context.remark(memory.access, || Fate::Spared { by: Pass::DeadCalls });
                }
            }
        }
    }
}
