//! Unrolls short loops with a constant trip count completely. Their subscripts become constants,
//! which lets loads be matched and small arrays be replaced by scalars.
//!
//! A loop over a small array of objects may grow further if another loop repeats it, and may hold
//! loops itself. Each object then has a name, so that its fields can stay in registers.
//!
//! Sound whatever the count is: the copies keep their tests, and the loop stays behind them until
//! `simplify` finds that the last one always leaves.

use aliasc_ir::cfg::Loop;
use aliasc_ir::{Address, Constant, Function, Op, Terminator, Type, Value, split_addend};

use super::{Prologue, copy_in_front};
use crate::analysis::code_size::size;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::program_points::{ProgramPoints, points};
use crate::context::Context;
use crate::transform::simplify::evaluate;
use crate::{Pass, edit};

const MAX_TRIPS: usize = 32;
/// How many times the usual budget a loop over an array of objects may have.
const NEST_ALLOWANCE: usize = 6;
const NEST_ROUNDS: usize = 3;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let plan = |id: Loop| {
        let data = Some(&control.loops.all[id]).filter(|data| data.is_innermost)?;
        let copies = trip_count(function, &control, id, None)?;
        let blocks = || data.blocks.iter().copied();
        let mut insts = blocks().flat_map(|block| &function[block].insts);
        let is_worthwhile =
            copies == 1 || insts.any(|&at| matches!(function[at], Op::Index { .. }));
        let fits = (copies - 1) * size(function, blocks()) <= context.budget.unrolled_loop;
        (is_worthwhile && fits).then(|| Prologue {
            before: id,
            region: data.blocks.clone(),
            copies,
        })
    };
    let prologues: Vec<Prologue> = control.loops.all.keys().filter_map(plan).collect();
    copy_in_front(function, &control, &prologues)
}

pub fn run_on_nests(function: &mut Function, context: &mut Context) -> bool {
    // The inner loops have constant bounds once the outer one is gone, and with fewer loops in the
    // way, more lengths come to be known.
    for _ in 0..NEST_ROUNDS {
        if !unroll_outermost(function, context) {
            break;
        }
        context.is_dirty = true;
        context.run(function, &[Pass::Simplify, Pass::Hoist, Pass::Loads, Pass::Simplify]);
    }
    false
}

fn unroll_outermost(function: &mut Function, context: &Context) -> bool {
    let control = edit::preheaders(function);
    let (loops, mut definitions) = (&control.loops, None);
    let (mut prologues, mut taken) = (Vec::new(), cranelift_entity::EntitySet::new());
    for (id, data) in loops.all.iter().rev() {
        let Some(parent) = data.parent.filter(|&parent| !taken.contains(parent)) else { continue };
        if !function[data.header].is_cold
            && let Some(copies) = trip_count(function, &control, id, None)
            && unrolled_size(function, &control, id, copies)
                .is_some_and(|it| it <= NEST_ALLOWANCE * context.budget.unrolled_loop)
            && names_objects(
                function,
                &control,
                definitions.get_or_insert_with(|| points(function)),
                (id, parent),
            )
        {
            taken.insert(id);
            prologues.push(Prologue { before: id, region: data.blocks.clone(), copies });
        }
    }
    copy_in_front(function, &control, &prologues)
}

/// The size of a loop once it and the loops in it are gone. `None` if one of those would stay.
fn unrolled_size(
    function: &Function,
    control: &ControlFlow,
    id: Loop,
    copies: usize,
) -> Option<usize> {
    let (loops, mut total) = (&control.loops, 0);
    for &block in &loops.all[id].blocks {
        let is_call = |&inst: &Value| matches!(&function[inst], Op::Call(call) if !call.is_pure());
        let inner =
            loops.innermost(block).filter(|_| !function[block].insts.iter().any(is_call))?;
        if inner == id {
            total += copies * size(function, [block]);
        } else if loops.all[inner].parent != Some(id) {
            return None;
        } else if loops.all[inner].header == block {
            let trips = (0..copies).map(|it| trip_count(function, control, inner, Some((id, it))));
            total += trips.sum::<Option<usize>>()?
                * size(function, loops.all[inner].blocks.iter().copied());
        }
    }
    Some(total)
}

/// Whether a loop's counter picks references out of an array that stays the same in `parent`.
fn names_objects(
    function: &Function,
    control: &ControlFlow,
    points: &ProgramPoints,
    (id, parent): (Loop, Loop),
) -> bool {
    let data = &control.loops.all[id];
    data.blocks.iter().flat_map(|&block| &function[block].insts).any(|&inst| {
        let (&Op::Load(memory), Type::Ptr) = (&function[inst], function.ty(inst)) else {
            return false;
        };
        let Address { base, subscript, .. } = Address::of(function, memory.address);
        !control.loops.contains(parent, points[base].block)
            && subscript.is_some_and(|it| {
                function[it.value] == Op::Param(data.header)
                    && progression(function, control, id, it.value, None).is_some()
            })
    })
}

/// An iteration of the loop around the one in question.
type Outer = Option<(Loop, usize)>;

/// The most iterations that a rotated loop can make, found by running its counter.
fn trip_count(function: &Function, control: &ControlFlow, id: Loop, outer: Outer) -> Option<usize> {
    let mut back_edges = control.back_edges(id);
    let back = back_edges.next().filter(|_| back_edges.next().is_none())?;
    let Terminator::Branch(test, _) = function[back.from].terminator else { return None };
    let sequence = |operand: Value| {
        let (ty, (first, step)) =
            (function.ty(operand), progression(function, control, id, operand, outer)?);
        let numbers = std::iter::successors(Some(first), move |at| Some(at.wrapping_add(step)));
        Some(numbers.map(move |number| Constant::Int(evaluate::wrap(ty, number))))
    };
    let mut operands = sequence(test.left)?.zip(sequence(test.right)?).take(MAX_TRIPS);
    let leaves = |(left, right)| evaluate::test(test.cond, left, right) != (back.index == 0);
    operands.position(leaves).map(|last| last + 1)
}

/// An integer's first value and its step, if it is a constant or a counter plus a constant.
fn progression(
    function: &Function,
    control: &ControlFlow,
    id: Loop,
    value: Value,
    outer: Outer,
) -> Option<(i64, i64)> {
    let known = |value: Value| match outer {
        None => function.as_int(value),
        Some((outer, iteration)) => progression(function, control, outer, value, None)
            .map(|(first, step)| first.wrapping_add(step.wrapping_mul(iteration as i64))),
    };
    match function.ty(value).is_integer().then(|| split_addend(function, value, 0))? {
        (None, number) => Some((number, 0)),
        (Some(counter), addend) if function[counter] == Op::Param(control.loops.all[id].header) => {
            let (entry, back) = (control.entries(id).next()?, control.back_edges(id).next()?);
            let start = known(entry.translate(function, counter))?;
            let (stepped, step) = split_addend(function, back.translate(function, counter), 0);
            (stepped == Some(counter)).then_some((start.wrapping_add(addend), step))
        }
        _ => Some((known(value)?, 0)),
    }
}
