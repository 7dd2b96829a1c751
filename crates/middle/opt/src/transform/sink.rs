//! Moves a load, or a computation, down into the one arm of a branch that needs it.
//!
//! It goes only through blocks that have a single way in, so it never enters a loop and never runs
//! more often. A load stops above anything that may write its location.

use aliasc_ir::cfg::Dominators;
use aliasc_ir::{Block, Function, Op, Value};
use cranelift_entity::SecondaryMap;

use crate::Fate;
use crate::analysis::aliasing::MemoryRef;
use crate::analysis::events::Scene;
use crate::analysis::shape::Shape;
use crate::context::Context;

/// How far apart in the dominator tree a definition and its uses may be, and how many stores and
/// calls of one block a load may pass.
const MAX_DEPTH: u32 = 16;
const MAX_EVENTS: usize = 64;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    if function.blocks.len() == 1 {
        return false;
    }
    let shape = Shape::new(function);
    let scene = Scene::new(function, &shape, context);
    let mut needs = Needs { dominators: &shape.dominators, first: SecondaryMap::new() };
    for (block, data) in &function.blocks {
        data.terminator.for_each_operand(|operand| needs.note(operand, block));
    }

    // From the bottom up, so that an instruction's users have settled before it does.
    let mut arrivals = SecondaryMap::<Block, Vec<Value>>::new();
    for &block in shape.cfg.order().iter().rev() {
        let mut staying = Vec::with_capacity(function[block].insts.len());
        for &inst in function[block].insts.iter().rev() {
            let home =
                needs.first[inst].map_or(block, |need| lowest_home(function, &scene, inst, need));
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
fn lowest_home(function: &Function, scene: &Scene, inst: Value, need: Block) -> Block {
    let (place, shape) = (scene.places[inst], scene.shape);
    let load = match function[inst] {
        Op::Load(_) => scene.aliases.memory_ref(function, inst),
        Op::Unary(..) | Op::Binary(..) | Op::Compare(_) | Op::Offset { .. } | Op::Index { .. } => {
            None
        }
        _ => return place.block,
    };
    let distance = shape.dominators.depth(need) - shape.dominators.depth(place.block);
    if distance > MAX_DEPTH {
        return place.block;
    }
    let passes = |block: Block, load: &MemoryRef| {
        let events = &scene.events[block];
        let start = if block == place.block {
            events.partition_point(|at| at.position <= place.position)
        } else {
            0
        };
        events.len() - start <= MAX_EVENTS
            && !events[start..].iter().any(|event| scene.may_write(function, event, load, None))
    };
    let way: Vec<Block> = std::iter::successors(Some(need), |&at| shape.dominators.parent(at))
        .take(distance as usize)
        .collect();
    let mut home = place.block;
    for &next in way.iter().rev() {
        if shape.cfg.incoming(next).len() > 1 || load.is_some_and(|load| !passes(home, &load)) {
            break;
        }
        home = next;
    }
    home
}
