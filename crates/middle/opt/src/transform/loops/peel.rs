//! Peels off a loop's first iteration where the others can then reuse its loads.
//!
//! This is how a load gets out of a loop when it lies behind checks that cannot move, and how a
//! value is carried from one iteration to the next without a load in front of the loop that might
//! fault.

use aliasc_ir::Function;
use aliasc_ir::cfg::Loop;

use super::{Prologue, copy_in_front};
use crate::analysis::code_size::size;
use crate::analysis::memory_dependence::{Query, Reach, Search};
use crate::analysis::memory_ops::MemoryOps;
use crate::analysis::speculation::Evidence;
use crate::context::Context;
use crate::edit;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let (ops, mut search) =
        (MemoryOps::new(function, &control, context), Search::new(function, context));
    let evidence = Evidence::new(function, context.module, &control);
    let mut gains = |id: Loop| {
        let memory_ops =
            control.loops.all[id].blocks.iter().flat_map(|&block| &ops.by_block[block]);
        memory_ops.filter_map(|memory_op| Query::of_load(function, &ops, memory_op.inst)).any(
            |query| {
                // `pre` can put a safe load in front of the loop, with less code.
                evidence.at_end_of(function, &query.reference, control.preheader(id)).is_none()
                    && search.run(function, &ops, query, Reach::Within(id))
            },
        )
    };

    let mut prologues = Vec::new();
    let mut holds_peeled = cranelift_entity::EntitySet::new();
    for (id, data) in &control.loops.all {
        let fits = size(function, data.blocks.iter().copied()) <= context.budget.peeled_loop;
        if !holds_peeled.contains(id) && fits && !function[data.header].is_cold && gains(id) {
            control.loops.around(data.header).for_each(|outer| _ = holds_peeled.insert(outer));
            prologues.push(Prologue { before: id, region: data.blocks.clone(), copies: 1 });
        }
    }
    copy_in_front(function, &control, &prologues)
}
