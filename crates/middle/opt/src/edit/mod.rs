//! Ways of reshaping a function that several passes share. None changes what the function does.

pub mod accesses;
mod duplicate;
pub mod expand;
mod phi_insertion;
mod splice;
pub mod versioning;

use aliasc_ir::cfg::Cfg;
use aliasc_ir::{Block, Edge, Function, Terminator, Value};

pub use duplicate::{Region, RegionCopy, copy_region, demote_live_outs};
pub use splice::{call_chain, inline_calls};

use crate::analysis::control_flow::ControlFlow;

/// Gives each loop a preheader: a block that only jumps to the header, and is the only way in.
///
/// A parameter of the header that only merged the ways in moves to the preheader, so that it is seen
/// to be the same in every iteration.
pub fn preheaders(function: &mut Function) -> ControlFlow {
    let control = ControlFlow::new(function);
    let blocks_before = function.blocks.len();
    let mut moved_params = Vec::new();
    for (id, data) in &control.loops.all {
        let entries: Vec<_> = control.entries(id).collect();
        if let [only] = entries[..]
            && matches!(function[only.from].terminator, Terminator::Jump(_))
            && control.loops.innermost(only.from) == data.parent
        {
            continue;
        }
        let preheader = function.add_block();
        let params = function[data.header].params.clone();
        let args: Vec<Value> =
            params.iter().map(|&at| function.add_param(preheader, function.ty(at))).collect();
        for (position, (&param, &merged)) in params.iter().zip(&args).enumerate() {
            if control.back_edges(id).all(|edge| edge.edge(function).args[position] == param) {
                moved_params.push((param, merged));
            }
        }
        function[preheader].terminator = Terminator::Jump(Edge::new(data.header, &args));
        entries.iter().for_each(|entry| entry.edge_mut(function).target = preheader);
    }
    if !moved_params.is_empty() {
        moved_params.into_iter().for_each(|(param, merged)| function.replace(param, merged));
        function.apply_replacements();
    }
    if function.blocks.len() == blocks_before { control } else { ControlFlow::new(function) }
}

/// Puts a block on every edge that leads from a branch to a join.
pub fn split_critical_edges(function: &mut Function) {
    let cfg = Cfg::new(function);
    for &join in cfg.order().iter().filter(|&&block| cfg.incoming(block).len() > 1) {
        for edge in cfg.incoming(join) {
            if matches!(function[edge.from].terminator, Terminator::Branch(..)) {
                function.split_edge(edge.from, edge.index.into());
            }
        }
    }
}

/// Cuts a block before its `index`th instruction. Returns that instruction, which is now in no
/// block, and a new block that holds all that came after it. The first part has no terminator yet.
pub fn cut_out(function: &mut Function, block: Block, index: usize) -> (Value, Block) {
    let rest = function.add_block();
    function[rest].insts = function[block].insts.split_off(index + 1);
    function[rest].terminator = std::mem::take(&mut function[block].terminator);
    function[rest].is_cold = function[block].is_cold;
    (function[block].insts.remove(index), rest)
}

/// Puts `new`, which is in no block, in front of an instruction that is in one of these.
pub fn insert_before(function: &mut Function, blocks: &[Block], inst: Value, new: Value) {
    for &block in blocks {
        if let Some(position) = function[block].insts.iter().position(|&other| other == inst) {
            return function[block].insts.insert(position, new);
        }
    }
}

/// Makes an instruction that is in no block the next parameter of `block`, so that its uses stand.
pub fn turn_into_param(function: &mut Function, inst: Value, block: Block) {
    function[inst] = aliasc_ir::Op::Param(block);
    function[block].params.push(inst);
}
