//! Unrolls short loops with a constant trip count completely. Their subscripts become constants,
//! which lets loads be matched and small arrays be replaced by scalars.

use aliasc_ir::cfg::Loop;
use aliasc_ir::{Constant, Function, Op, Terminator, Value, split_addend};

use super::{Prologue, copy_in_front};
use crate::analysis::code_size::size;
use crate::analysis::control_flow::ControlFlow;
use crate::context::Context;
use crate::edit;
use crate::transform::simplify::evaluate;

const MAX_TRIPS: usize = 32;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let plan = |id: Loop| {
        let data = &control.loops.all[id];
        let copies = trip_count(function, &control, id).filter(|_| data.is_innermost)?;
        let blocks = || data.blocks.iter().copied();
        let mut insts = blocks().flat_map(|block| &function[block].insts);
        let is_worthwhile =
            copies == 1 || insts.any(|&at| matches!(function[at], Op::Index { .. }));
        let fits = (copies - 1) * size(function, blocks()) <= context.budget.unrolled_loop;
        // The loop itself stays behind the copies, until the last one's test is folded.
        (is_worthwhile && fits).then(|| Prologue {
            before: id,
            region: data.blocks.clone(),
            copies,
        })
    };
    let prologues: Vec<Prologue> = control.loops.all.keys().filter_map(plan).collect();
    copy_in_front(function, &control, &prologues)
}

/// The most iterations that a rotated loop can make, found by running its counter.
fn trip_count(function: &Function, control: &ControlFlow, id: Loop) -> Option<usize> {
    let header = control.loops.all[id].header;
    let mut back_edges = control.back_edges(id);
    let (back, entry) =
        (back_edges.next().filter(|_| back_edges.next().is_none())?, control.entries(id).next()?);
    let Terminator::Branch(test, _) = function[back.from].terminator else { return None };

    // An operand's value in each iteration, if it is a constant or a counter plus a constant.
    let sequence = |operand: Value| {
        let ty = Some(function.ty(operand)).filter(|ty| ty.is_integer())?;
        let (first, step) = match split_addend(function, operand, 0) {
            (None, number) => (number, 0),
            (Some(counter), addend) => {
                let start = function.as_int(entry.translate(function, counter))?;
                let (stepped, step) = split_addend(function, back.translate(function, counter), 0);
                let is_counter = function[counter] == Op::Param(header) && stepped == Some(counter);
                is_counter.then_some((start.wrapping_add(addend), step))?
            }
        };
        let numbers = std::iter::successors(Some(first), move |at| Some(at.wrapping_add(step)));
        Some(numbers.map(move |number| Constant::Int(evaluate::wrap(ty, number))))
    };
    let mut operands = sequence(test.left)?.zip(sequence(test.right)?).take(MAX_TRIPS);
    let leaves = |(left, right)| evaluate::test(test.cond, left, right) != (back.index == 0);
    operands.position(leaves).map(|last| last + 1)
}
