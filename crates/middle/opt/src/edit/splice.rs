//! Putting a callee's body in the place of a call.

use aliasc_ir::{
    Block, CallId, Callee, Constant, Edge, Function, Op, Slot, Terminator, Type, Value,
};
use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::{cut_out, turn_into_param};
use crate::analysis::call_graph::direct_calls;
use crate::context::Context;

/// Inlines these direct calls, which may be of the function itself.
pub fn inline_calls(function: &mut Function, context: &Context, calls: &[Value]) {
    let chosen: FxHashSet<Value> = calls.iter().copied().collect();
    let is_recursive = |(call, callee)| callee == context.id && chosen.contains(&call);
    let original = direct_calls(function).any(is_recursive).then(|| function.clone());
    for block in function.blocks.keys() {
        // From the last to the first, so that cutting the block moves each instruction once.
        for index in (0..function[block].insts.len()).rev() {
            let inst = function[block].insts[index];
            if let Op::Call(call) = &function[inst]
                && let (true, Callee::Direct(id)) = (chosen.contains(&inst), call.callee)
            {
                let args = call.args.clone();
                let (first_new, calls) = (function.values.len(), call_chain(function, inst));
                let callee = original.as_ref().filter(|_| id == context.id);
                let target =
                    splice(function, block, index, callee.unwrap_or(&context.module.functions[id]));
                for copy in (first_new..function.values.len()).map(Value::new) {
                    if context.options.remarks
                        && matches!(function[copy], Op::Load(_) | Op::Call(_) | Op::Check { .. })
                    {
                        function.add_inlined_at(copy, &calls);
                    }
                }
                function[block].terminator = Terminator::Jump(Edge { target, args });
            }
        }
    }
}

/// A call's own id, and then those of the calls through which it was inlined.
pub fn call_chain(function: &Function, call: Value) -> Vec<CallId> {
    let Op::Call(own) = &function[call] else { unreachable!("{call} is not a call") };
    [&[own.id], function.inlined_at(call)].concat()
}

/// Cuts a call out of its block, and returns the entry of a copy of the callee that goes on with
/// what came after the call.
fn splice(caller: &mut Function, block: Block, index: usize, callee: &Function) -> Block {
    let (call, rest) = cut_out(caller, block, index);
    let raised =
        caller[rest].insts.first().copied().filter(|&next| caller[next] == Op::Raised(call));
    if callee.result != Type::Void {
        turn_into_param(caller, call, rest);
    }
    if let Some(raised) = raised {
        caller[rest].insts.remove(0);
        turn_into_param(caller, raised, rest);
    }

    let entry = copy_body(caller, callee);
    for copy in (entry.index()..caller.blocks.len()).map(Block::new) {
        caller[copy].is_cold |= caller[block].is_cold;
        let (result, exception) = match caller[copy].terminator {
            Terminator::Return(result) => (result, caller.zero(Type::Ptr)),
            Terminator::Raise(exception) => {
                caller[copy].is_cold = true;
                ((callee.result != Type::Void).then(|| caller.zero(callee.result)), exception)
            }
            _ => continue,
        };
        let args = result.into_iter().chain(raised.map(|_| exception)).collect();
        caller[copy].terminator = Terminator::Jump(Edge { target: rest, args });
    }
    entry
}

/// Appends copies of the callee's blocks, and returns the first.
fn copy_body(caller: &mut Function, callee: &Function) -> Block {
    let (first_block, first_slot) = (caller.blocks.len(), caller.slots.len());
    let new_block = |block: Block| Block::new(first_block + block.index());
    callee.slots.values().for_each(|slot| _ = caller.slots.push(slot.clone()));
    let renamed: Vec<Value> = (callee.values.values())
        .map(|data| match data.op {
            Op::Constant(Constant::Slot(slot)) => {
                caller.constant(data.ty, Constant::Slot(Slot::new(first_slot + slot.index())))
            }
            Op::Constant(constant) => caller.constant(data.ty, constant),
            Op::Param(owner) => caller.add_value(Op::Param(new_block(owner)), data.ty),
            _ => caller.values.push(data.clone()),
        })
        .collect();
    let rename = |value: Value| renamed[value.index()];

    for original in callee.blocks.values() {
        let mut data = original.clone();
        for value in data.params.iter_mut().chain(&mut data.insts) {
            caller.copy_annotations(Some(callee), *value, rename(*value));
            *value = rename(*value);
            caller[*value].map_operands(rename);
        }
        data.terminator.map_operands(rename);
        data.terminator
            .edges_mut()
            .iter_mut()
            .for_each(|edge| edge.target = new_block(edge.target));
        caller.blocks.push(data);
    }
    new_block(callee.entry())
}
