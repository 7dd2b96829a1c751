//! Bypassing empty blocks and joining straight runs of blocks.

use aliasc_ir::cfg::{self, Cfg};
use aliasc_ir::{Block, Edge, Function, Op, Terminator};
use cranelift_entity::{EntitySet, SecondaryMap};

/// The blocks must be sorted, and stay so. Returns whether a branch was dropped because both of
/// its edges led to the same place.
pub fn tidy_blocks(function: &mut Function, cfg: &Cfg) -> bool {
    let (bypassed_block, dropped_branch) = bypass_empty_blocks(function, cfg);
    if bypassed_block || dropped_branch {
        cfg::sort_blocks(function);
    }
    join_blocks(function);
    dropped_branch
}

/// Returns whether there were any, and whether a branch was dropped.
fn bypass_empty_blocks(function: &mut Function, cfg: &Cfg) -> (bool, bool) {
    let can_bypass = |function: &Function, block: Block| {
        let data = &function[block];
        let Terminator::Jump(edge) = &data.terminator else { return false };
        // A block that does not dominate its target has no other use for its parameters.
        let has_rival = || cfg.predecessors(edge.target).any(|at| at != block && at < edge.target);
        data.insts.is_empty()
            && edge.target != block
            && (!data.is_cold || function[edge.target].is_cold)
            && (data.params.is_empty() || edge.target > block && has_rival())
    };
    let mut bypassed = EntitySet::new();
    for &block in cfg.order()[1..].iter().filter(|&&block| can_bypass(function, block)) {
        bypassed.insert(block);
    }

    let mut dropped_branch = false;
    // From the bottom up, so that a run of empty blocks is crossed in one step.
    for &block in cfg.order().iter().rev() {
        let mut terminator = std::mem::take(&mut function[block].terminator);
        for edge in terminator.edges_mut().iter_mut().filter(|edge| bypassed.contains(edge.target))
        {
            if let Terminator::Jump(onward) = &function[edge.target].terminator {
                *edge = through(function, edge, onward);
            }
        }
        function[block].terminator = match terminator {
            Terminator::Branch(_, [then, otherwise]) if then == otherwise => {
                dropped_branch = true;
                Terminator::Jump(then)
            }
            other => other,
        };
    }
    (!bypassed.is_empty(), dropped_branch)
}

/// The one edge that does the work of `first` and then `second`.
fn through(function: &Function, first: &Edge, second: &Edge) -> Edge {
    let params = &function[first.target].params;
    let args = second.args.iter().map(|&argument| match function[argument] {
        Op::Param(owner) if owner == first.target => {
            params.iter().position(|&param| param == argument).map_or(argument, |at| first.args[at])
        }
        _ => argument,
    });
    Edge { target: second.target, args: args.collect() }
}

fn join_blocks(function: &mut Function) {
    let mut edges_in = SecondaryMap::<Block, u32>::with_capacity(function.blocks.len());
    let targets = function.blocks.values().flat_map(|data| data.terminator.successors());
    targets.for_each(|target| edges_in[target] += 1);

    let (mut joined, mut replaced) = (false, false);
    for block in function.blocks.keys() {
        while let Terminator::Jump(edge) = &function[block].terminator
            && edges_in[edge.target] == 1
        {
            let edge = edge.clone();
            let next = std::mem::take(&mut function[edge.target]);
            for (&param, argument) in next.params.iter().zip(edge.args) {
                function.replace(param, argument);
            }
            function[block].insts.extend(next.insts);
            function[block].terminator = next.terminator;
            (joined, replaced) = (true, replaced || !next.params.is_empty());
        }
    }
    if joined {
        cfg::sort_blocks(function);
    }
    if replaced {
        function.apply_replacements();
    }
}
