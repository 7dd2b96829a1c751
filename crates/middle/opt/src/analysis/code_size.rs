//! How much code there is, for the budgets of inlining, unrolling and peeling.

use aliasc_ir::{Block, Function, Op, Value};

/// Roughly how many machine instructions some blocks become. The alias checker's own instructions
/// are free, so that a checked build makes the same choices as a plain one.
pub fn size(function: &Function, blocks: impl IntoIterator<Item = Block>) -> usize {
    let inst_size = |&inst: &Value| match &function[inst] {
        Op::Verify(..) | Op::Offset { .. } | Op::Index { .. } | Op::Cast { .. } => 0,
        Op::Load(_) | Op::Store(..) | Op::Check { .. } => 2,
        Op::Alloc { .. } => 3,
        Op::Call(call) => 2 + call.args.len(),
        _ => 1,
    };
    let block_size = |block: Block| function[block].insts.iter().map(inst_size).sum::<usize>() + 1;
    blocks.into_iter().map(block_size).sum()
}

pub fn function_size(function: &Function) -> usize {
    size(function, function.blocks.keys())
}
