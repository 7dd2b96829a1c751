//! Loop-invariant code motion: moves what is the same in every iteration to the loop's preheader.
//!
//! A check moves only from the loop's opening: the part that the first iteration is sure to run
//! before any output, exit or check that stays. So the first fault is still the first. A load from
//! the opening has all its checks above it already.
//!
//! A load from further on moves if every complete iteration runs it, in one of two ways. `-O2`
//! speculates it, if its address is known to be valid before the loop. `-O1` must never execute a
//! load that the source would not, or a better analysis could cost loads. So it peels off the first
//! iteration, and the other iterations use the value that the first one loaded.

use aliasc_ir::cfg::Loop;
use aliasc_ir::{Block, Function, Op, Value, ssa};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::analysis::control_flow::ControlFlow;
use crate::analysis::memory_ops::{MemoryOp, MemoryOps};
use crate::analysis::speculation::{Evidence, Placement};
use crate::context::Context;
use crate::edit::accesses::LoadEdits;
use crate::edit::{self, Region};
use crate::{Fate, Level};

/// How many alias queries may be asked for each instruction of a loop.
const QUERIES_PER_INSTRUCTION: usize = 200;
/// Each level of a nest that is peeled doubles the code inside it, so only the innermost few are.
/// A limit on size would depend on the analysis, and could then favour a worse one.
const PEELED_LEVELS: u32 = 3;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let mut changed = false;
    // A loop around one that is peeled waits for the next sweep. Nothing is simplified in between,
    // or what is constant in a first iteration would be hoisted only where that had been peeled.
    for _ in 0..=PEELED_LEVELS + 1 {
        let control = edit::preheaders(function);
        let Sweep { moved, peelings, edits } = Hoister::sweep(function, context, &control);
        changed |= moved;
        if peelings.is_empty() {
            edits.finish(function);
            break;
        }
        peel(function, context, &control, &peelings, edits);
        changed = true;
    }
    changed
}

/// What one visit to each loop came to.
#[derive(Default)]
struct Sweep {
    moved: bool,
    peelings: Vec<Peeling>,
    edits: LoadEdits,
}

/// A loop whose first iteration is to be peeled, and the instructions that the others then skip.
struct Peeling {
    of: Loop,
    invariants: Vec<Value>,
}

struct Hoister<'h, 'a> {
    ops: MemoryOps<'h>,
    context: &'h mut Context<'a>,
    /// None where no load may be speculated.
    evidence: Option<Evidence<'h>>,
    edits: LoadEdits,
    moved: EntitySet<Value>,
    queries_left: usize,
}

/// The loop in hand.
struct Current {
    id: Loop,
    preheader: Block,
    writers: Vec<MemoryOp>,
    may_peel: bool,
    /// What is invariant but stays in the first iteration, in order.
    peeled: Vec<Value>,
    is_peeled: EntitySet<Value>,
}

impl<'h, 'a> Hoister<'h, 'a> {
    fn sweep(
        function: &mut Function,
        context: &'h mut Context<'a>,
        control: &'h ControlFlow,
    ) -> Sweep {
        let speculates = context.options.level >= Level::O2;
        let mut hoister = Hoister {
            ops: MemoryOps::new(function, control, context),
            evidence: speculates.then(|| Evidence::new(function, context.module, control)),
            edits: LoadEdits::default(),
            moved: EntitySet::new(),
            queries_left: 0,
            context,
        };
        let (mut peelings, mut waiting) = (Vec::new(), EntitySet::new());
        let mut heights = SecondaryMap::<Loop, u32>::new();
        for (id, data) in &control.loops.all {
            if let Some(parent) = data.parent {
                heights[parent] = heights[parent].max(heights[id] + 1);
            }
            if !waiting.contains(id) {
                let may_peel = !speculates && heights[id] < PEELED_LEVELS;
                let invariants = hoister.hoist_from(function, id, may_peel);
                if !invariants.is_empty() {
                    waiting.extend(control.loops.around(data.header));
                    peelings.push(Peeling { of: id, invariants });
                }
            }
        }
        if !speculates {
            for id in control.loops.all.keys() {
                put_checks_first(function, control.preheader(id), &hoister.moved);
            }
        }
        Sweep { moved: !hoister.moved.is_empty(), peelings, edits: hoister.edits }
    }

    /// Moves what can move, and returns what a peeled iteration could compute for the others.
    fn hoist_from(&mut self, function: &mut Function, id: Loop, may_peel: bool) -> Vec<Value> {
        let control = self.ops.control;
        let (blocks, preheader) = (&control.loops.all[id].blocks, control.preheader(id));
        let memory_ops = blocks.iter().flat_map(|&block| &self.ops.by_block[block]);
        let writers = memory_ops.filter(|memory_op| !memory_op.is_read()).copied().collect();
        self.queries_left = query_budget(function, blocks);
        let (peeled, is_peeled) = Default::default();
        let mut current = Current { id, preheader, writers, may_peel, peeled, is_peeled };

        // The edges out of the blocks seen so far. The opening goes on at a block that takes them
        // all.
        let (mut in_opening, mut open_edges) = (true, 0);
        for &block in blocks {
            if block != blocks[0] {
                open_edges -= control
                    .cfg
                    .predecessors(block)
                    .filter(|&from| !control.dominators.dominates(block, from))
                    .count();
            }
            let is_own = control.loops.innermost(block) == Some(id);
            in_opening &= is_own;
            let is_certain = in_opening && open_edges == 0;
            let is_regular = is_own && control.runs_every_iteration(id, block);
            open_edges += function[block].terminator.edges().len();
            if !is_regular && !in_opening {
                continue;
            }

            for inst in std::mem::take(&mut function[block].insts) {
                let is_sure_to_run = is_certain && in_opening;
                let has_moved = (is_regular || is_sure_to_run)
                    && self.try_move(function, &mut current, (block, inst), is_sure_to_run);
                if has_moved {
                    self.note_move(function, inst, preheader);
                } else {
                    in_opening &= !is_observable(&function[inst]);
                    function[block].insts.push(inst);
                }
            }
        }
        let has_load = current.peeled.iter().any(|&inst| matches!(function[inst], Op::Load(_)));
        if has_load { current.peeled } else { Vec::new() }
    }

    /// Adds an instruction to the preheader if it may go there, or else perhaps to what is peeled.
    fn try_move(
        &mut self,
        function: &mut Function,
        current: &mut Current,
        (block, inst): (Block, Value),
        is_sure_to_run: bool,
    ) -> bool {
        let (mut is_invariant, mut must_stay) = (true, false);
        function[inst].for_each_operand(|operand| {
            if self.ops.control.loops.contains(current.id, self.ops.points[operand].block) {
                is_invariant &= current.is_peeled.contains(operand);
                must_stay = true;
            }
        });
        let placement = match function[inst] {
            _ if !is_invariant => return false,
            Op::Load(_) if !must_stay => self.place_load(function, current, inst, is_sure_to_run),
            Op::Load(_) => None,
            Op::Check { .. } | Op::Cast { .. } => is_sure_to_run.then_some(Placement::ANTICIPATED),
            ref op if is_pure(op) => Some(Placement::ANTICIPATED),
            _ => return false,
        };
        let placement = placement.filter(|_| !must_stay);
        let is_load = matches!(function[inst], Op::Load(_));
        let may_peel = current.may_peel && !matches!(function[inst], Op::Check { .. });
        if placement.is_none() && !may_peel
            || is_load && !self.is_unwritten(function, current, inst)
        {
            return false;
        }
        match placement {
            Some(placement) if is_load => {
                if !self.moved.contains(inst) {
                    self.edits.verify_at(function, self.context, inst, block);
                }
                self.edits.move_up(function, inst, current.preheader, placement);
            }
            Some(_) => function[current.preheader].insts.push(inst),
            None => {
                current.peeled.push(inst);
                current.is_peeled.insert(inst);
            }
        }
        placement.is_some()
    }

    fn place_load(
        &self,
        function: &Function,
        current: &Current,
        load: Value,
        is_sure_to_run: bool,
    ) -> Option<Placement> {
        if is_sure_to_run {
            return Some(Placement::ANTICIPATED);
        }
        let reference = self.ops.aliases.memory_ref(function, load)?;
        self.evidence.as_ref()?.at_end_of(function, &reference, current.preheader)
    }

    /// Whether nothing in the loop may write what a load reads. If so, the load is as good as
    /// hoisted.
    fn is_unwritten(&mut self, function: &Function, current: &Current, load: Value) -> bool {
        let Some(reference) = self.ops.aliases.memory_ref(function, load) else { return false };
        let mut credit = self.context.options.remarks.then(Vec::new);
        for writer in &current.writers {
            self.queries_left = self.queries_left.saturating_sub(1);
            if self.queries_left == 0
                || self.ops.may_write(function, writer, &reference, credit.as_mut())
            {
                return false;
            }
        }
        if !self.moved.contains(load) {
            let fate = || Fate::Hoisted { allowed_by: credit.unwrap_or_default() };
            self.context.remark(reference.counted_as, fate);
        }
        true
    }

    fn note_move(&mut self, function: &Function, inst: Value, preheader: Block) {
        self.moved.insert(inst);
        self.ops.points[inst].block = preheader;
        if let (Some(evidence), false) = (&mut self.evidence, self.edits.is_guarded(inst)) {
            evidence.note(function, inst, preheader);
        }
    }
}

/// Orders what was moved to the end of a preheader so that each check waits only for its operands.
///
/// A check can move out past a load that stays in the loop. If the check then fails, that load never
/// runs. So it must not run either where a better analysis has let it move too.
fn put_checks_first(function: &mut Function, preheader: Block, moved: &EntitySet<Value>) {
    let mut insts = std::mem::take(&mut function[preheader].insts);
    let start = insts.iter().rposition(|&inst| !moved.contains(inst)).map_or(0, |last| last + 1);
    // For each instruction, the position of the first check that needs it.
    let mut deadlines = FxHashMap::<Value, usize>::default();
    for (position, &inst) in insts.iter().enumerate().skip(start).rev() {
        if matches!(function[inst], Op::Check { .. }) {
            deadlines.insert(inst, position);
        }
        if let Some(&deadline) = deadlines.get(&inst) {
            function[inst].for_each_operand(|operand| {
                let earliest = deadlines.entry(operand).or_insert(deadline);
                *earliest = deadline.min(*earliest);
            });
        }
    }
    insts[start..].sort_by_key(|inst| deadlines.get(inst).copied().unwrap_or(usize::MAX));
    function[preheader].insts = insts;
}

/// Each invariant runs in every complete iteration, so its copy dominates what is left of the loop.
fn peel(
    function: &mut Function,
    context: &Context,
    control: &ControlFlow,
    peelings: &[Peeling],
    mut edits: LoadEdits,
) {
    let region = |peeling: &Peeling| -> &Region { &control.loops.all[peeling.of].blocks };
    edit::demote_live_outs(function, peelings.iter().map(region));
    for peeling in peelings {
        let copy = edit::copy_region(function, region(peeling), region(peeling)[0]);
        function[control.preheader(peeling.of)].terminator.edges_mut()[0].target = copy.entry;
        for &inst in &peeling.invariants {
            match function[inst] {
                Op::Load(_) => edits.reuse_copy(function, context, inst, &copy),
                _ => function.replace(inst, copy.of(inst)),
            }
        }
    }
    edits.finish(function);
    ssa::promote_locals(function);
}

/// Each loop has its own, so that a huge one cannot starve the others.
pub fn query_budget(function: &Function, blocks: &[Block]) -> usize {
    QUERIES_PER_INSTRUCTION * blocks.iter().map(|&block| function[block].insts.len()).sum::<usize>()
}

/// Whether an instruction's result depends on its operands alone, and it can run anywhere.
pub fn is_pure(op: &Op) -> bool {
    match op {
        Op::Unary(..) | Op::Binary(..) | Op::Compare(_) | Op::Offset { .. } | Op::Index { .. } => {
            true
        }
        Op::Call(call) => call.is_pure(),
        _ => false,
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
