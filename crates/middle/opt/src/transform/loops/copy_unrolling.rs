//! Unrolls a loop that moves values from one variable to another at the end of each iteration, as a
//! sliding window or Euclid's algorithm does. With as many copies of the body as the values have
//! places to go through, each keeps its register, and the moves are gone.
//!
//! Sound because each copy keeps all the loop's tests and exits.

use aliasc_ir::{Function, Op, Value, ssa};

use crate::analysis::induction::InnerLoop;
use crate::context::Context;
use crate::edit::{self, Region, copy_region, demote_live_outs};

/// At least one instruction in so many must be a move.
const SIZE_PER_MOVE: usize = 6;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let plan = |inner: &InnerLoop| {
        let params = &function[inner.header()].params;
        let ages = params.iter().map(|&param| age(function, inner, param));
        let (oldest, moves) = (ages.clone().max()?, ages.filter(|&age| age > 0).count());
        // A value goes through `oldest + 1` parameters, and is made while they are all still needed.
        // The original body serves for that one more place.
        let (copies, moves) = (oldest + 1, moves + moves.div_ceil(oldest.max(1)));
        let is_worthwhile = oldest > 0
            && inner.size <= SIZE_PER_MOVE * moves
            && !inner.calls_compiled_code(function);
        (is_worthwhile && copies * inner.size <= context.budget.unrolled_loop)
            .then(|| (inner.blocks.to_vec(), inner.back, copies))
    };
    let plans: Vec<(Region, _, _)> =
        InnerLoop::all(function, &control).iter().filter_map(plan).collect();
    if plans.is_empty() {
        return false;
    }
    demote_live_outs(function, plans.iter().map(|(region, ..)| region));
    for (region, back, copies) in &plans {
        let second =
            (0..*copies).fold(region[0], |next, _| copy_region(function, region, next).entry);
        back.edge_mut(function).target = second;
    }
    ssa::promote_locals(function);
    true
}

/// Through how many other parameters of the header a value goes before it gets to this one.
fn age(function: &Function, inner: &InnerLoop, param: Value) -> usize {
    let earlier = |&value: &Value| {
        let from = inner.back.translate(function, value);
        (function[from] == Op::Param(inner.header()) && from != param && from != value)
            .then_some(from)
    };
    let params = function[inner.header()].params.len();
    std::iter::successors(earlier(&param), earlier).take(params).count()
}
