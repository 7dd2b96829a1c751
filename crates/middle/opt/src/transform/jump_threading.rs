//! Jump threading: an edge that already decides the branch it leads to gets its own copy of that
//! block. Inlining leaves many such edges, from `return true` and from calls that cannot raise.

use aliasc_ir::cfg::Incoming;
use aliasc_ir::{Block, Function, Terminator, Test, ssa};

use super::simplify::fold::{outcome, plain_test};
use crate::analysis::code_size::size;
use crate::analysis::control_flow::ControlFlow;
use crate::context::Context;
use crate::edit::{Region, copy_region, demote_live_outs};

const MAX_BLOCK_SIZE: usize = 8;

pub fn run(function: &mut Function, _: &mut Context) -> bool {
    let is_candidate = |&block: &Block| {
        let Terminator::Branch(test, _) = function[block].terminator else { return false };
        let params = &function[block].params;
        block != function.entry()
            && (params.contains(&test.left) || params.contains(&test.right))
            && size(function, [block]) <= MAX_BLOCK_SIZE
    };
    let candidates: Vec<Block> = function.blocks.keys().filter(is_candidate).collect();
    if candidates.is_empty() {
        return false;
    }
    let control = ControlFlow::new(function);
    // Going round a header would give its loop a second way in.
    let plans: Vec<(Region, Vec<(Incoming, bool)>)> = (candidates.into_iter())
        .filter(|&block| control.loops.headed_by(block).is_none())
        .map(|block| (vec![block], deciding_edges(function, &control, block)))
        .filter(|(_, edges)| !edges.is_empty())
        .collect();
    if plans.is_empty() {
        return false;
    }

    demote_live_outs(function, plans.iter().map(|(region, _)| region));
    for (region, edges) in &plans {
        let mut copies = [None; 2];
        for &(edge, holds) in edges {
            let taken = usize::from(!holds);
            edge.edge_mut(function).target = *copies[taken].get_or_insert_with(|| {
                let copy = copy_region(function, region, region[0]).entry;
                let onward = function[copy].terminator.edges()[taken].clone();
                function[copy].terminator = Terminator::Jump(onward);
                copy
            });
        }
    }
    ssa::promote_locals(function);
    true
}

/// The edges into a block that settle its branch, each with the outcome.
fn deciding_edges(
    function: &Function,
    control: &ControlFlow,
    block: Block,
) -> Vec<(Incoming, bool)> {
    let Terminator::Branch(test, _) = function[block].terminator else { return Vec::new() };
    let decide = |&edge: &Incoming| {
        let [left, right] = [test.left, test.right].map(|at| edge.translate(function, at));
        // An operand that the block computes has a new value by the time it is tested.
        let is_stale = [test.left, test.right].iter().any(|at| function[block].insts.contains(at));
        let holds = outcome(function, plain_test(function, Test { left, right, ..test }))?;
        (!is_stale).then_some((edge, holds))
    };
    control.cfg.incoming(block).iter().filter_map(decide).collect()
}
