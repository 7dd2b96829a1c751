//! Moves what is the same in every iteration to the loop's preheader.
//!
//! A check moves only from the loop's opening: the part that the first iteration is sure to run
//! before any output, exit or check that stays. So the first fault is still the first. A load from
//! the opening has all its checks above it already. A load from further on moves if every iteration
//! runs it and it is safe anywhere, perhaps behind a null test of its own.

use aliasc_alias::Reference;
use aliasc_ir::cfg::Loop;
use aliasc_ir::{Block, Function, Memory, Op, Type, Value};
use rustc_hash::FxHashSet;

use crate::Fate;
use crate::analysis::events::{Event, Scene};
use crate::analysis::safety::{self, Safety};
use crate::context::Context;
use crate::edit::{self, LoadEdits};

/// How many alias queries a function may ask for each of its values.
const QUERIES_PER_VALUE: usize = 200;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let shape = edit::preheaders(function);
    let mut hoister = Hoister {
        scene: Scene::new(function, &shape, context),
        edits: LoadEdits::default(),
        moved: FxHashSet::default(),
        queries_left: QUERIES_PER_VALUE * function.values.len(),
        context,
    };
    shape.loops.all.keys().for_each(|id| hoister.hoist_from(function, id));
    let changed = !hoister.moved.is_empty();
    hoister.edits.finish(function);
    changed
}

struct Hoister<'h, 'a> {
    scene: Scene<'h>,
    context: &'h mut Context<'a>,
    edits: LoadEdits,
    moved: FxHashSet<Value>,
    queries_left: usize,
}

impl Hoister<'_, '_> {
    fn hoist_from(&mut self, function: &mut Function, id: Loop) {
        let shape = self.scene.shape;
        let (blocks, preheader) = (&shape.loops.all[id].blocks, shape.preheader(id));
        let events = blocks.iter().flat_map(|&block| &self.scene.events[block]);
        let writers: Vec<Event> = events.filter(|event| !event.is_read()).copied().collect();

        // The edges out of the blocks seen so far. The opening goes on at a block that takes them all.
        let (mut in_opening, mut open_edges) = (true, 0);
        for &block in blocks {
            if block != blocks[0] {
                open_edges -= shape
                    .cfg
                    .predecessors(block)
                    .filter(|&from| !shape.dominators.dominates(block, from))
                    .count();
            }
            let is_own = shape.loops.innermost(block) == Some(id);
            in_opening &= is_own;
            let is_certain = in_opening && open_edges == 0;
            let is_regular = is_own && shape.runs_every_iteration(id, block);
            open_edges += function[block].terminator.edges().len();
            if !is_regular && !in_opening {
                continue;
            }

            for inst in std::mem::take(&mut function[block].insts) {
                let is_sure_to_run = is_certain && in_opening;
                if (is_regular || is_sure_to_run)
                    && self.may_move(function, id, inst, is_sure_to_run, &writers)
                {
                    self.move_up(function, inst, block, preheader);
                } else {
                    in_opening &= !is_observable(&function[inst]);
                    function[block].insts.push(inst);
                }
            }
        }
    }

    fn may_move(
        &mut self,
        function: &Function,
        id: Loop,
        inst: Value,
        is_sure_to_run: bool,
        writers: &[Event],
    ) -> bool {
        let mut is_invariant = true;
        function[inst].for_each_operand(|operand| {
            is_invariant &= !self.scene.shape.loops.contains(id, self.scene.places[operand].block);
        });
        is_invariant
            && match function[inst] {
                Op::Unary(..)
                | Op::Binary(..)
                | Op::Compare(_)
                | Op::Offset { .. }
                | Op::Index { .. } => true,
                Op::Check { .. } | Op::Cast { .. } => is_sure_to_run,
                Op::Call(_) => !is_observable(&function[inst]),
                Op::Load(memory) => {
                    self.may_move_load(function, inst, memory, is_sure_to_run, writers)
                }
                _ => false,
            }
    }

    fn may_move_load(
        &mut self,
        function: &Function,
        load: Value,
        memory: Memory,
        is_sure_to_run: bool,
        writers: &[Event],
    ) -> bool {
        let reference = Reference::of(function, memory);
        // An address that comes from a cast is only invariant if the cast has moved too.
        let safety = match is_sure_to_run {
            true => Safety::Safe,
            false => safety::anywhere(function, self.context.module, &reference),
        };
        if safety == Safety::Unsafe {
            return false;
        }
        let mut credit = self.context.options.remarks.then(Vec::new);
        for writer in writers {
            self.queries_left = self.queries_left.saturating_sub(1);
            if self.queries_left == 0
                || self.scene.may_write(function, writer, &reference, credit.as_mut())
            {
                return false;
            }
        }
        if safety == Safety::UnlessNull && !self.edits.is_guarded(load) {
            self.edits.guard(load, reference.address.base);
        }
        if !self.moved.contains(&load) {
            self.context
                .remark(memory.access, || Fate::Hoisted { allowed_by: credit.unwrap_or_default() });
        }
        true
    }

    fn move_up(&mut self, function: &mut Function, inst: Value, from: Block, preheader: Block) {
        if self.moved.insert(inst)
            && let (true, &Op::Load(memory)) = (self.context.options.check_alias, &function[inst])
        {
            function.append(from, Op::Verify(memory, inst), Type::Void);
        }
        function[preheader].insts.push(inst);
        self.scene.places[inst].block = preheader;
    }
}

/// Whether an instruction may print, stop the program or never finish.
fn is_observable(op: &Op) -> bool {
    match op {
        Op::Call(call) => !call.is_pure(),
        Op::Check { .. } => true,
        _ => false,
    }
}
