//! The instructions that touch memory, block by block, and what each means for a load.

use aliasc_alias::Reason;
use aliasc_ir::{Address, Block, Callee, Function, Op, Value};
use cranelift_entity::SecondaryMap;

use super::aliasing::{Aliases, MemoryRef};
use super::control_flow::ControlFlow;
use super::program_points::{ProgramPoint, ProgramPoints, points};
use crate::context::Context;

#[derive(Clone, Copy)]
pub struct MemoryOp {
    pub inst: Value,
    pub position: u32,
    effect: Effect,
}

#[derive(Clone, Copy)]
pub enum Effect {
    Read(MemoryRef),
    Write(MemoryRef, Value),
    Call,
}

impl MemoryOp {
    /// What it does, with its address in today's terms: its base may be a load that has
    /// been replaced since.
    pub fn effect(&self, function: &Function) -> Effect {
        let current = |reference: MemoryRef| {
            let Address { base, subscript, .. } = reference.address;
            let is_replaced = |value: Value| matches!(function[value], Op::Replaced(_));
            if is_replaced(base) || subscript.is_some_and(|at| is_replaced(at.value)) {
                return reference.renamed(reference.address.normalised(function));
            }
            reference
        };
        match self.effect {
            Effect::Read(reference) => Effect::Read(current(reference)),
            Effect::Write(reference, value) => Effect::Write(current(reference), value),
            Effect::Call => Effect::Call,
        }
    }

    pub fn is_read(&self) -> bool {
        matches!(self.effect, Effect::Read(_))
    }
}

/// A function as the load optimisations see it. It stays true while loads are replaced, and while
/// values are added that are entered in `points`.
pub struct MemoryOps<'a> {
    pub control: &'a ControlFlow,
    pub points: ProgramPoints,
    pub by_block: SecondaryMap<Block, Vec<MemoryOp>>,
    pub aliases: Aliases<'a>,
    next_position: u32,
}

impl<'a> MemoryOps<'a> {
    pub fn new(function: &Function, control: &'a ControlFlow, context: &Context<'a>) -> Self {
        let aliases = context.aliases_in(function);
        let mut memory_ops =
            SecondaryMap::<Block, Vec<MemoryOp>>::with_capacity(function.blocks.len());
        for (block, data) in &function.blocks {
            let memory_op = |(&inst, position)| {
                let effect = match function[inst] {
                    Op::Load(_) => Effect::Read(aliases.memory_ref(function, inst)?),
                    Op::Store(_, value) => {
                        Effect::Write(aliases.memory_ref(function, inst)?, value)
                    }
                    Op::Call(ref call) if !matches!(call.callee, Callee::External(_)) => {
                        Effect::Call
                    }
                    _ => return None,
                };
                Some(MemoryOp { inst, position, effect })
            };
            memory_ops[block] = data.insts.iter().zip(1..).filter_map(memory_op).collect();
        }
        Self {
            control,
            points: points(function),
            by_block: memory_ops,
            aliases,
            next_position: u32::MAX / 2,
        }
    }

    /// Takes note of a load that was added at the end of a block.
    pub fn add_load(&mut self, block: Block, inst: Value, reference: MemoryRef) {
        self.next_position += 1;
        let position = self.next_position;
        self.points[inst] = ProgramPoint { block, position };
        self.by_block[block].push(MemoryOp { inst, position, effect: Effect::Read(reference) });
    }

    /// Takes note that a function's parameter is what this memory holds on entry.
    pub fn add_given(&mut self, function: &Function, param: Value, reference: MemoryRef) {
        let memory_op = MemoryOp { inst: param, position: 0, effect: Effect::Read(reference) };
        self.by_block[function.entry()].insert(0, memory_op);
    }

    /// Whether an operation may change what `load` reads. If not, adds to `credit` whoever says so.
    pub fn may_write(
        &self,
        function: &Function,
        memory_op: &MemoryOp,
        load: &MemoryRef,
        credit: Option<&mut Vec<Reason>>,
    ) -> bool {
        match memory_op.effect(function) {
            Effect::Read(_) => false,
            Effect::Write(store, _) => self.aliases.store_writes(function, &store, load, credit),
            Effect::Call => self.aliases.call_writes(function, memory_op.inst, load, credit),
        }
    }
}
