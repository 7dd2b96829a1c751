//! Loop unswitching: a branch that goes the same way in every iteration is taken once, in front of
//! two versions of the loop.
//!
//! Sound because the test has no effect and its operands are defined before the loop, so each
//! version does what the loop would have done.

use aliasc_ir::{Block, Function, Terminator, Test, ssa};

use crate::analysis::frequency::is_cold;
use crate::analysis::induction::InnerLoop;
use crate::context::Context;
use crate::edit;
use crate::edit::versioning::{Guards, copy_loops, settle_branch};

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let mut plans = Vec::new();
    for inner in InnerLoop::all(function, &control) {
        if inner.size <= context.budget.versioned_loop
            && !inner.calls_compiled_code(function)
            && let Some((block, test)) = invariant_branch(function, &inner)
        {
            let mut guards = Guards::new(function, &inner);
            guards.require(test);
            let (guarded, _) = guards.finish();
            function[guarded.fallback].is_cold = false;
            plans.push((guarded, block));
        }
    }
    if plans.is_empty() {
        return false;
    }
    let copies = copy_loops(function, plans.iter().map(|(guarded, _)| guarded));
    for (&(_, block), copy) in plans.iter().zip(copies) {
        settle_branch(function, block, 0);
        settle_branch(function, copy.block(block), 1);
    }
    ssa::promote_locals(function);
    true
}

/// The first that every iteration takes. One that only leads to a fault is `predicate`'s.
fn invariant_branch(function: &Function, inner: &InnerLoop) -> Option<(Block, Test)> {
    inner.blocks.iter().find_map(|&block| {
        let Terminator::Branch(test, edges) = &function[block].terminator else { return None };
        let is_invariant = inner.is_invariant(test.left) && inner.is_invariant(test.right);
        let is_usual = edges.iter().all(|edge| !is_cold(function, edge.target));
        (is_invariant && is_usual && inner.always_runs(block)).then_some((block, *test))
    })
}
