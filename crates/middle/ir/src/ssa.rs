//! Turning mutable locals into SSA values.
//!
//! This is the construction of Cytron and others: a block parameter at the iterated dominance
//! frontier of each local's assignments, then one renaming walk down the dominator tree.

use std::sync::Arc;

use cranelift_entity::{EntitySet, SecondaryMap};
use smallvec::SmallVec;

use crate::cfg::{self, Cfg, Dominators};
use crate::{Block, Function, Local, Op, Type, Value};

/// Like [`promote_locals`], for a front end. It also keeps [`Function::with_source_locals`].
pub fn promote_source_locals(function: &mut Function) {
    cfg::sort_blocks(function);
    let mut assigned = EntitySet::new();
    let is_reassignment = |inst| matches!(function[inst], Op::Set(local, _) if function.locals[local] == Type::Ptr && !assigned.insert(local));
    if function.insts().any(is_reassignment) {
        function.annotations.source_locals = Some(Arc::new(function.clone()));
    }
    promote_locals(function);
}

/// Removes every `Get` and `Set`, and every block that nothing reaches. An unset local is zero.
pub fn promote_locals(function: &mut Function) {
    cfg::sort_blocks(function);
    if !function.locals.is_empty() {
        let cfg = Cfg::new(function);
        let dominators = Dominators::new(function, &cfg);
        let merged = place_params(function, &cfg, &dominators);
        rename(function, &dominators, &merged);
        function.locals.clear();
    }
    function.apply_replacements();
    remove_unused_params(function);
}

/// For each block, the locals that meet there and the parameters that were added for them.
type Merged = SecondaryMap<Block, Vec<(Local, Value)>>;

fn place_params(function: &mut Function, cfg: &Cfg, dominators: &Dominators) -> Merged {
    let mut assigned_in = SecondaryMap::<Local, Vec<Block>>::new();
    let mut crosses_blocks = EntitySet::new();
    for (block, data) in &function.blocks {
        for &inst in &data.insts {
            match function[inst] {
                Op::Get(local) if assigned_in[local].last() != Some(&block) => {
                    crosses_blocks.insert(local);
                }
                Op::Set(local, _) if assigned_in[local].last() != Some(&block) => {
                    assigned_in[local].push(block);
                }
                _ => {}
            }
        }
    }

    let frontiers = dominance_frontiers(cfg, dominators);
    let mut merged = Merged::new();
    for local in crosses_blocks.keys().filter(|&local| crosses_blocks.contains(local)) {
        let mut pending = std::mem::take(&mut assigned_in[local]);
        while let Some(block) = pending.pop() {
            for &join in &frontiers[block] {
                if merged[join].last().is_none_or(|&(last, _)| last != local) {
                    merged[join].push((local, function.add_param(join, function.locals[local])));
                    pending.push(join);
                }
            }
        }
    }
    merged
}

fn dominance_frontiers(
    cfg: &Cfg,
    dominators: &Dominators,
) -> SecondaryMap<Block, SmallVec<[Block; 2]>> {
    let mut frontiers = SecondaryMap::<Block, SmallVec<_>>::new();
    for &join in cfg.order() {
        for predecessor in cfg.predecessors(join) {
            for block in std::iter::successors(Some(predecessor), |&at| dominators.parent(at)) {
                if Some(block) == dominators.parent(join) || frontiers[block].last() == Some(&join)
                {
                    break;
                }
                frontiers[block].push(join);
            }
        }
    }
    frontiers
}

fn rename(function: &mut Function, dominators: &Dominators, merged: &Merged) {
    // Each local's values, with the blocks that set them. In preorder, one that does not dominate
    // the current block dominates no later one either.
    let mut history = SecondaryMap::<Local, Vec<(Block, Value)>>::new();
    let read = |history: &mut Vec<(Block, Value)>, function: &mut Function, local, block| {
        while history.pop_if(|(setter, _)| !dominators.dominates(*setter, block)).is_some() {}
        history.last().map_or_else(|| function.zero(function.locals[local]), |&(_, value)| value)
    };
    for &block in dominators.preorder() {
        for &(local, param) in &merged[block] {
            history[local].push((block, param));
        }
        let mut insts = std::mem::take(&mut function[block].insts);
        insts.retain(|&inst| {
            match function[inst] {
                Op::Get(local) => {
                    let value = read(&mut history[local], function, local, block);
                    function.replace(inst, value);
                }
                Op::Set(local, value) => history[local].push((block, value)),
                _ => return true,
            }
            false
        });
        function[block].insts = insts;

        let mut terminator = std::mem::take(&mut function[block].terminator);
        for edge in terminator.edges_mut() {
            for &(local, _) in &merged[edge.target] {
                edge.args.push(read(&mut history[local], function, local, block));
            }
        }
        function[block].terminator = terminator;
    }
}

/// Drops the block parameters that only feed other such parameters.
fn remove_unused_params(function: &mut Function) {
    let mut used = EntitySet::with_capacity(function.values.len());
    let mut arguments = SecondaryMap::<Value, SmallVec<[Value; 2]>>::new();
    let mut pending = Vec::new();
    for data in function.blocks.values() {
        let mut note = |operand| {
            if matches!(function[operand], Op::Param(_)) {
                pending.push(operand);
            }
        };
        data.insts.iter().for_each(|&inst| function[inst].for_each_operand(&mut note));
        data.terminator.for_each_own_operand(note);
        for edge in data.terminator.edges() {
            for (&param, &argument) in function[edge.target].params.iter().zip(&edge.args) {
                arguments[param].push(argument);
            }
        }
    }
    while let Some(value) = pending.pop() {
        if used.insert(value) {
            pending.extend_from_slice(&arguments[value]);
        }
    }
    function.retain_params(|_, param| used.contains(param));
}
