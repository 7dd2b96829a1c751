//! Dead code elimination: removing the instructions and parameters that nothing observable depends
//! on.

use aliasc_ir::cfg::Cfg;
use aliasc_ir::{Function, Op, Value};
use cranelift_entity::{EntitySet, SecondaryMap};

use crate::Fate;
use crate::context::Context;

pub fn remove_dead_code(function: &mut Function, context: &mut Context, cfg: &Cfg) {
    let live = live_values(function, context, cfg);
    function.retain_params(|_, param| live.contains(param));
    function.retain_insts(|inst, op| {
        // The checks that guard a load are instructions of their own, and stay.
        if let (false, Op::Load(memory)) = (live.contains(inst), op) {
            context.remark(memory.access, || Fate::Unused);
        }
        live.contains(inst)
    });
}

fn live_values(function: &Function, context: &Context, cfg: &Cfg) -> EntitySet<Value> {
    let mut pending = Vec::with_capacity(function.values.len());
    let stays = |op: &Op| has_effect(op) || context.keeps_unused_loads && matches!(op, Op::Load(_));
    pending.extend(function.insts().filter(|&inst| stays(&function[inst])));
    let mut positions = SecondaryMap::<Value, u32>::with_capacity(function.values.len());
    for data in function.blocks.values() {
        data.terminator.for_each_own_operand(|operand| pending.push(operand));
        data.params.iter().zip(0..).for_each(|(&param, position)| positions[param] = position);
    }
    let mut live = EntitySet::with_capacity(function.values.len());
    while let Some(value) = pending.pop() {
        if !live.insert(value) {
            continue;
        }
        match &function[value] {
            &Op::Param(block) => {
                let edges = cfg.incoming(block).iter().map(|edge| edge.edge(function));
                pending.extend(edges.map(|edge| edge.args[positions[value] as usize]));
            }
            op => op.for_each_operand(|operand| pending.push(operand)),
        }
    }
    live
}

fn has_effect(op: &Op) -> bool {
    match op {
        Op::Store(..) | Op::Check { .. } | Op::Verify(..) => true,
        Op::Call(call) => !call.is_pure(),
        _ => false,
    }
}
