//! Moves a load, or a computation, down into the one arm of a branch that needs it.
//!
//! It goes only through blocks that have a single way in, so it never enters a loop and never runs
//! more often. A load stops above anything that may write its location. The step of a loop's counter
//! also passes joins, within its loop.

use aliasc_ir::cfg::Dominators;
use aliasc_ir::{BinaryOp, Block, Function, Op, Value};
use cranelift_entity::SecondaryMap;

use crate::Fate;
use crate::analysis::aliasing::MemoryRef;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::memory_ops::MemoryOps;
use crate::context::Context;

/// How far apart in the dominator tree a definition and its uses may be, and how many stores and
/// calls of one block a load may pass.
const MAX_DEPTH: u32 = 16;
const MAX_MEMORY_OPS: usize = 64;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    if function.blocks.len() == 1 {
        return false;
    }
    let control = ControlFlow::new(function);
    let ops = MemoryOps::new(function, &control, context);
    let mut needs = Needs { dominators: &control.dominators, first: SecondaryMap::new() };
    for (block, data) in &function.blocks {
        data.terminator.for_each_operand(|operand| needs.note(operand, block));
    }

    // From the bottom up, so that an instruction's users have settled before it does.
    let mut arrivals = SecondaryMap::<Block, Vec<Value>>::new();
    for &block in control.cfg.order().iter().rev() {
        let mut staying = Vec::with_capacity(function[block].insts.len());
        for &inst in function[block].insts.iter().rev() {
            let home =
                needs.first[inst].map_or(block, |need| lowest_home(function, &ops, inst, need));
            function[inst].for_each_operand(|operand| needs.note(operand, home));
            if home == block { &mut staying } else { &mut arrivals[home] }.push(inst);
            if let (true, Op::Load(memory)) = (home != block, &function[inst]) {
                context.remark(memory.access, || Fate::Sunk);
            }
        }
        staying.reverse();
        function[block].insts = staying;
    }
    for (block, arrived) in arrivals.iter() {
        function[block].insts.splice(0..0, arrived.iter().rev().copied());
    }
    // Nothing has become simpler.
    false
}

/// For each value, the lowest block that dominates the uses seen so far.
struct Needs<'a> {
    dominators: &'a Dominators,
    first: SecondaryMap<Value, Option<Block>>,
}

impl Needs<'_> {
    fn note(&mut self, value: Value, user: Block) {
        let mut common = self.first[value].unwrap_or(user);
        while !self.dominators.dominates(common, user)
            && let Some(parent) = self.dominators.parent(common)
        {
            common = parent;
        }
        self.first[value] = Some(common);
    }
}

/// The lowest block on the way down to `need` to whose start an instruction can move, or its own.
fn lowest_home(function: &Function, ops: &MemoryOps, inst: Value, need: Block) -> Block {
    let (point, control) = (ops.points[inst], ops.control);
    let load = match function[inst] {
        Op::Load(_) => ops.aliases.memory_ref(function, inst),
        Op::Unary(..) | Op::Binary(..) | Op::Compare(_) | Op::Offset { .. } | Op::Index { .. } => {
            None
        }
        _ => return point.block,
    };
    // The old value of a counter can then give its register to the new one.
    let loops = &control.loops;
    if let Op::Binary(BinaryOp::Add, counter, step) = function[inst]
        && let (Op::Param(header), Op::Constant(_)) = (&function[counter], &function[step])
        && loops
            .headed_by(*header)
            .is_some_and(|id| [point.block, need].iter().all(|&at| loops.innermost(at) == Some(id)))
    {
        return need;
    }
    let distance = control.dominators.depth(need) - control.dominators.depth(point.block);
    if distance > MAX_DEPTH {
        return point.block;
    }
    let passes = |block: Block, load: &MemoryRef| {
        let memory_ops = &ops.by_block[block];
        let start = if block == point.block {
            memory_ops.partition_point(|at| at.position <= point.position)
        } else {
            0
        };
        memory_ops.len() - start <= MAX_MEMORY_OPS
            && !memory_ops[start..]
                .iter()
                .any(|memory_op| ops.may_write(function, memory_op, load, None))
    };
    let way: Vec<Block> = std::iter::successors(Some(need), |&at| control.dominators.parent(at))
        .take(distance as usize)
        .collect();
    let mut home = point.block;
    for &next in way.iter().rev() {
        if control.cfg.incoming(next).len() > 1 || load.is_some_and(|load| !passes(home, &load)) {
            break;
        }
        home = next;
    }
    home
}
