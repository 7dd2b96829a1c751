//! Whether a function's loops, and its calls of itself, are sure to end.
//!
//! Each needs a ranking function: an integer that is strictly greater each time round, or strictly
//! less each time. A machine integer has only so many values, so that cannot go on for ever. The
//! comparison is proved of the values as they really are, so a counter that may wrap does not count.

use aliasc_ir::{Block, Cond, Facts, FuncId, Function, Op, Test, Value};

use super::call_graph::direct_calls;
use super::control_flow::{ControlFlow, may_have_loop};
use super::program_points::{ProgramPoint, points};
use super::ranges::Ranges;
use crate::edit;

/// A way back to a block, or to the start of the function, and the values that it passes.
type Repetition<'a> = (ProgramPoint, &'a [Value]);

/// Whether the function `id` ends, given that every other function which it calls does.
pub fn terminates(function: &Function, id: FuncId, facts: &Facts) -> bool {
    let self_calls = direct_calls(function).filter(|&(_, callee)| callee == id);
    let self_calls: Vec<Value> = self_calls.map(|(call, _)| call).collect();
    if self_calls.is_empty() && !may_have_loop(function) {
        return true;
    }
    let mut function = function.clone();
    edit::split_critical_edges(&mut function);
    let (function, control) = (&function, ControlFlow::new(&function));
    let (mut ranges, points) = (Ranges::new(function, facts, &control), points(function));

    let recursion = self_calls.iter().filter_map(|&inst| match &function[inst] {
        Op::Call(call) => Some((points[inst], &call.args[..])),
        _ => None,
    });
    let loops = control.loops.all.iter().map(|(id, data)| {
        let repeat = |edge: aliasc_ir::cfg::Incoming| {
            (ProgramPoint::end_of(edge.from), &edge.edge(function).args[..])
        };
        (data.header, control.back_edges(id).map(repeat).collect())
    });
    let mut cycles = loops.chain([(function.entry(), recursion.collect())]);
    is_reducible(&control)
        && cycles.all(|(block, ways): (Block, Vec<Repetition>)| {
            ways.is_empty() || has_ranking(function, &mut ranges, block, &ways)
        })
}

/// Whether every cycle of the control flow is a natural loop.
fn is_reducible(control: &ControlFlow) -> bool {
    let mut seen = cranelift_entity::EntitySet::new();
    control.cfg.order().iter().all(|&block| {
        seen.insert(block);
        let mut predecessors = control.cfg.predecessors(block);
        predecessors.all(|from| seen.contains(from) || control.dominators.dominates(block, from))
    })
}

fn has_ranking(
    function: &Function,
    ranges: &mut Ranges,
    block: Block,
    ways: &[Repetition],
) -> bool {
    let params = function[block].params.iter().enumerate();
    params.filter(|&(_, &param)| function.ty(param).is_integer()).any(|(position, &param)| {
        [true, false].into_iter().any(|rises| {
            ways.iter().all(|&(point, args)| {
                let (low, high) =
                    if rises { (param, args[position]) } else { (args[position], param) };
                ranges.holds(Test::new(Cond::Lt, low, high), point)
            })
        })
    })
}
