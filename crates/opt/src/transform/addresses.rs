//! Computes `base + constant` again next to its uses, where keeping it would cost a register.
//!
//! Value numbering and hoisting leave one such sum for each field of each object, live from the first
//! use to the last. A spilled sum costs a load to fetch, and a new one only an addition. A sum stays
//! where it is only for an innermost loop that makes no calls and has registers to spare.

use aliasc_ir::{Function, Op, Type, Value};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::analysis::places::places;
use crate::analysis::shape::Shape;
use crate::context::Context;

const KEPT_PER_LOOP: usize = 6;

pub fn run(function: &mut Function, _: &mut Context) -> bool {
    let (shape, places) = (Shape::new(function), places(function));
    let is_call = |op: &Op| matches!(op, Op::Call(_) | Op::Alloc { .. });
    let mut kept = SecondaryMap::<_, Option<Vec<Value>>>::new();
    for (id, data) in shape.loops.all.iter().filter(|(_, data)| data.is_innermost) {
        let warm = data.blocks.iter().filter(|&&block| !function[block].is_cold);
        let makes_calls =
            warm.flat_map(|&block| &function[block].insts).any(|&at| is_call(&function[at]));
        kept[id] = (!makes_calls).then(Vec::new);
    }

    let mut changed = false;
    for block in function.blocks.keys() {
        // The sums that this block has computed since its last call.
        let mut at_hand = FxHashMap::<Value, Value>::default();
        let around = shape.loops.innermost(block);
        let mut may_stay = |sum: Value| {
            let Some((id, Some(kept))) = around.map(|id| (id, &mut kept[id])) else { return false };
            let is_hoisted = !shape.loops.contains(id, places[sum].block);
            if is_hoisted && kept.len() < KEPT_PER_LOOP && !kept.contains(&sum) {
                kept.push(sum);
            }
            kept.contains(&sum)
        };
        for inst in std::mem::take(&mut function[block].insts) {
            let mut op = function[inst].clone();
            op.map_operands(|operand| match function[operand] {
                Op::Offset { .. } if !at_hand.contains_key(&operand) && !may_stay(operand) => {
                    let again = function.append(block, function[operand].clone(), Type::Ptr);
                    changed = true;
                    *at_hand.entry(operand).or_insert(again)
                }
                _ => at_hand.get(&operand).copied().unwrap_or(operand),
            });
            if is_call(&op) {
                at_hand.clear();
            } else if matches!(op, Op::Offset { .. }) {
                at_hand.insert(inst, inst);
            }
            function[inst] = op;
            function[block].insts.push(inst);
        }
    }
    if changed {
        remove_unused_sums(function);
    }
    // Simplifying would undo the work.
    false
}

fn remove_unused_sums(function: &mut Function) {
    let mut used = cranelift_entity::EntitySet::with_capacity(function.values.len());
    for data in function.blocks.values() {
        data.insts
            .iter()
            .for_each(|&inst| function[inst].for_each_operand(|at| _ = used.insert(at)));
        data.terminator.for_each_operand(|operand| _ = used.insert(operand));
    }
    function.retain_insts(|inst, op| used.contains(inst) || !matches!(op, Op::Offset { .. }));
}
