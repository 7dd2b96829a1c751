//! Global value numbering: one walk down the dominator tree that folds each instruction, reuses
//! earlier equal ones, and settles the tests whose outcome an earlier test has fixed.

use std::collections::hash_map::Entry;

use aliasc_ir::cfg::{self, Cfg, Dominators, Incoming};
use aliasc_ir::{Block, CallId, Cond, Function, Op, Terminator, Test, Value};
use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::fold::{Folded, constant_load, fold, outcome, plain_test};
use crate::Fate;
use crate::context::Context;

/// Returns whether the control flow changed.
pub fn number_values(function: &mut Function, context: &mut Context, cfg: &Cfg) -> bool {
    let dominators = Dominators::new(function, cfg);
    let mut numbering = Numbering {
        cfg,
        dominators: &dominators,
        visited: EntitySet::with_capacity(function.blocks.len()),
        arrivals: SecondaryMap::with_capacity(function.blocks.len()),
        computed: FxHashMap::with_capacity_and_hasher(function.values.len() / 2, FxBuildHasher),
        tested: FxHashMap::with_capacity_and_hasher(function.blocks.len(), FxBuildHasher),
        changed_flow: false,
        function,
        context,
    };
    for &block in dominators.preorder() {
        if numbering.enter(block) {
            numbering.number_block(block);
        }
        numbering.visited.insert(block);
    }
    let changed_flow = numbering.changed_flow;
    if changed_flow {
        cfg::sort_blocks(function);
    }
    // The walk has rewritten every use, since it meets a definition first.
    function.retain_params(|function, param| matches!(function[param], Op::Param(_)));
    changed_flow
}

struct Numbering<'a, 'c> {
    function: &'a mut Function,
    context: &'a mut Context<'c>,
    cfg: &'a Cfg,
    dominators: &'a Dominators,
    visited: EntitySet<Block>,
    /// The edges into each block that the walk has found to be live.
    arrivals: SecondaryMap<Block, SmallVec<[Incoming; 2]>>,
    /// An entry of these two counts only in the blocks that its own block dominates.
    computed: FxHashMap<(Op, aliasc_ir::Type), (Value, Block)>,
    tested: FxHashMap<Test, (bool, Block)>,
    changed_flow: bool,
}

impl Numbering<'_, '_> {
    /// Learns what the edges into a block say. Returns whether the block can still be reached.
    fn enter(&mut self, block: Block) -> bool {
        let mut edges = std::mem::take(&mut self.arrivals[block]);
        let unvisited =
            self.cfg.incoming(block).iter().filter(|at| !self.visited.contains(at.from));
        edges.extend(unvisited.copied());
        let is_forward = |edge: &&Incoming| !self.dominators.dominates(block, edge.from);
        let forward: SmallVec<[Incoming; 2]> = edges.iter().filter(is_forward).copied().collect();
        if forward.is_empty() {
            return block == self.function.entry();
        }

        super::params::replace_trivial(self.function, block, &edges);
        if let [only] = forward[..]
            && self.visited.contains(only.from)
            && let Terminator::Branch(test, _) = self.function[only.from].terminator
            && self.dominators.dominates(only.from, block)
        {
            self.learn(test, only.index == 0, block);
        }
        true
    }

    fn number_block(&mut self, block: Block) {
        let mut insts = std::mem::take(&mut self.function[block].insts);
        let mut has_failed = false;
        insts.retain(|&inst| {
            if has_failed {
                return false;
            }
            self.function.resolve_operands(inst);
            let Op::Check { test, fault, span } = self.function[inst] else {
                let same = self.simplest(inst, block);
                return same.map(|same| self.function.replace(inst, same)).is_none();
            };
            let plain = plain_test(self.function, test);
            let test = if self.function.ty(plain.left).is_float() { test } else { plain };
            self.function[inst] = Op::Check { test, fault, span };
            let outcome = self.outcome(test, block);
            has_failed = outcome == Some(false);
            if outcome.is_none() {
                self.learn(test, true, block);
            }
            outcome != Some(true)
        });
        self.function[block].insts = insts;
        if has_failed {
            let cut = std::mem::take(&mut self.function[block].terminator);
            self.changed_flow |= cut != Terminator::Unreachable;
        }
        self.leave(block);
    }

    fn leave(&mut self, block: Block) {
        self.function.resolve_terminator(block);
        if let Terminator::Branch(test, edges) = &self.function[block].terminator {
            let test = plain_test(self.function, *test);
            self.function[block].terminator = match self.outcome(test, block) {
                Some(holds) => {
                    self.changed_flow = true;
                    Terminator::Jump(edges[usize::from(!holds)].clone())
                }
                None => Terminator::Branch(test, edges.clone()),
            };
        }
        for (target, index) in self.function[block].terminator.successors().zip(0..) {
            self.arrivals[target].push(Incoming { from: block, index });
        }
    }

    /// Simplifies an instruction in place, or finds another value that can stand for it.
    fn simplest(&mut self, inst: Value, block: Block) -> Option<Value> {
        while let Some(folded) = fold(self.function, inst) {
            match folded {
                Folded::Value(value) => return Some(value),
                Folded::Op(op) => self.function[inst] = op,
            }
        }
        let ty = self.function.ty(inst);
        let key = match &self.function[inst] {
            &Op::Load(memory) => {
                let constant = constant_load(self.function, self.context.module, memory)?;
                self.context.remark(memory.access, || Fate::Constant);
                return Some(self.function.constant(ty, constant));
            }
            &Op::Compare(test) => {
                let test = plain_test(self.function, test);
                if let Some(holds) = self.outcome(test, block) {
                    return Some(self.function.int(ty, holds.into()));
                }
                self.function[inst] = Op::Compare(test);
                Op::Compare(test)
            }
            Op::Call(call) if call.is_pure() => {
                Op::Call(Box::new(aliasc_ir::Call { id: CallId::new(0), ..(**call).clone() }))
            }
            op @ (Op::Unary(..)
            | Op::Binary(..)
            | Op::Offset { .. }
            | Op::Index { .. }
            | Op::Cast { .. }) => op.clone(),
            _ => return None,
        };
        match self.computed.entry((key, ty)) {
            Entry::Occupied(earlier) if self.dominators.dominates(earlier.get().1, block) => {
                Some(earlier.get().0)
            }
            entry => {
                entry.insert_entry((inst, block));
                None
            }
        }
    }

    fn outcome(&self, test: Test, block: Block) -> Option<bool> {
        outcome(self.function, test).or_else(|| {
            let (key, is_same) = self.key_of(test);
            let &(holds, from) = self.tested.get(&key)?;
            self.dominators.dominates(from, block).then_some(holds == is_same)
        })
    }

    fn learn(&mut self, test: Test, holds: bool, block: Block) {
        let (key, is_same) = self.key_of(test);
        self.tested.insert(key, (holds == is_same, block));
    }

    /// A test and its opposite share one key. The flag says whether the key is the test itself.
    fn key_of(&self, test: Test) -> (Test, bool) {
        match test.cond {
            Cond::Le if self.function.ty(test.left).is_float() => (test, true),
            Cond::Ne | Cond::Le | Cond::LeUnsigned => (test.negated(), false),
            Cond::Eq | Cond::Lt | Cond::LtUnsigned => (test, true),
        }
    }
}
