//! Adding and removing loads, in a way that leaves the blocks as they are until the pass is done.

use aliasc_alias::Reference;
use aliasc_ir::{
    Address, BinaryOp, Block, Cond, Edge, Function, Location, Memory, Op, Terminator, Test, Type,
    UnaryOp, Value,
};
use rustc_hash::FxHashMap;

use super::{cut_out, turn_into_param};
use crate::Fate;
use crate::context::Context;

#[derive(Default)]
pub struct LoadEdits {
    /// The removed loads that the alias checker is to read again.
    verified: FxHashMap<Value, Memory>,
    /// The loads that must not run when this pointer is null.
    guarded: FxHashMap<Value, Value>,
    changed: bool,
}

impl LoadEdits {
    /// Replaces a load with a value that is just what it would have read.
    pub fn replace(
        &mut self,
        function: &mut Function,
        context: &mut Context,
        load: Value,
        value: Value,
        fate: impl FnOnce() -> Fate,
    ) {
        self.retire(function, context, load, fate);
        function.replace(load, value);
    }

    /// Replaces a load with a value that was stored there, which the cell may have cut short.
    pub fn forward(
        &mut self,
        function: &mut Function,
        context: &mut Context,
        load: Value,
        value: Value,
        fate: impl FnOnce() -> Fate,
    ) {
        let memory = self.retire(function, context, load, fate);
        function[load] = Op::Unary(UnaryOp::Narrow(memory.cell), value);
    }

    fn retire(
        &mut self,
        function: &Function,
        context: &mut Context,
        load: Value,
        fate: impl FnOnce() -> Fate,
    ) -> Memory {
        let Op::Load(memory) = function[load] else { unreachable!("{load} is not a load") };
        context.remark(memory.access, fate);
        // A guarded load may stand where its address is not valid, so it is not read again.
        let is_guarded = self.guarded.remove(&load).is_some();
        // Nor is a table: no store changes one, and `resolve` empties the entries that no call needs.
        let is_table = || context.module.facts.accesses[memory.access].location == Location::Table;
        if context.options.check_alias && !is_guarded && !is_table() {
            self.verified.insert(load, memory);
        }
        self.changed = true;
        memory
    }

    /// Has a load that was moved or added give zero, without running, when `pointer` is null.
    pub fn guard(&mut self, load: Value, pointer: Value) {
        self.guarded.insert(load, pointer);
    }

    pub fn is_guarded(&self, load: Value) -> bool {
        self.guarded.contains_key(&load)
    }

    /// Carries the edits out, and returns whether any load was replaced.
    pub fn finish(self, function: &mut Function) -> bool {
        if !self.verified.is_empty() {
            self.add_verifications(function);
        }
        if !self.guarded.is_empty() {
            self.add_guards(function);
        }
        if self.changed {
            function.apply_replacements();
        }
        self.changed
    }

    fn add_verifications(&self, function: &mut Function) {
        for block in function.blocks.keys() {
            for inst in std::mem::take(&mut function[block].insts) {
                function[block].insts.push(inst);
                if let Some(&memory) = self.verified.get(&inst) {
                    function.append(block, Op::Verify(memory, inst), Type::Void);
                }
            }
        }
    }

    fn add_guards(&self, function: &mut Function) {
        for block in function.blocks.keys() {
            for index in (0..function[block].insts.len()).rev() {
                let Some(&pointer) = self.guarded.get(&function[block].insts[index]) else {
                    continue;
                };
                let (load, rest) = cut_out(function, block, index);
                let (loading, skipping, ty) =
                    (function.add_block(), function.add_block(), function.ty(load));
                let loaded = function.append(loading, function[load].clone(), ty);
                turn_into_param(function, load, rest);
                for (from, result) in [(loading, loaded), (skipping, function.zero(ty))] {
                    function[from].terminator = Terminator::Jump(Edge::new(rest, &[result]));
                }
                function[loading].is_cold = function[block].is_cold;
                function[skipping].is_cold = true;
                let test = Test::new(Cond::Ne, pointer, function.zero(Type::Ptr));
                function[block].terminator =
                    Terminator::Branch(test, [loading.into(), skipping.into()]);
            }
        }
    }
}

/// Adds the instructions that compute a reference's address to the end of a block.
pub fn append_address(function: &mut Function, block: Block, reference: Reference) -> Memory {
    let Reference { address: Address { mut base, subscript, offset }, cell, access } = reference;
    if offset != 0 {
        base = function.append(block, Op::Offset { base, bytes: offset }, Type::Ptr);
    }
    if let Some(subscript) = subscript {
        let (mut index, ty) = (subscript.value, function.ty(subscript.value));
        if subscript.addend != 0 {
            let addend = function.int(ty, subscript.addend);
            index = function.append(block, Op::Binary(BinaryOp::Add, index, addend), ty);
        }
        base = function.append(block, Op::Index { base, index, scale: subscript.scale }, Type::Ptr);
    }
    Memory { address: base, cell, access }
}
