//! Loop predication: tests in front of a loop show that its checks will all pass, and a version
//! without those checks runs. If a test fails, the loop runs as it was, so the first fault stays
//! the first.
//!
//! An invariant check is its own test. [`range`] has the tests for a check of an induction variable.
//! A check may need a load that lies behind another check, as the length of `a[y]` does. Such a load
//! is made among the tests, once those so far show that the first iteration will reach it.
//!
//! Usually a test fails only if the loop is sure to fault before its counter runs out. The slow
//! version then has no way to the code after the loop, and needs only what decides the fault.

mod range;

use aliasc_alias::Reason;
use aliasc_ir::cfg::Incoming;
use aliasc_ir::{Address, Block, Function, Op, Terminator, Test, Type, Value, ssa};
use rustc_hash::FxHashSet;

use self::range::RangeCheck;
use super::licm::is_pure;
use crate::analysis::frequency::is_cold;
use crate::analysis::induction::InnerLoop;
use crate::analysis::memory_ops::MemoryOps;
use crate::analysis::program_points::ProgramPoint;
use crate::analysis::ranges::Ranges;
use crate::analysis::speculation::Placement;
use crate::analysis::trip_count::{Counter, may_stop};
use crate::context::Context;
use crate::edit::accesses::LoadEdits;
use crate::edit::versioning::{Guarded, Guards, copy_loops, settle_branch};
use crate::edit::{self, RegionCopy};
use crate::{Fate, Pass};

/// A loop is copied whole only if it loses an instruction for each so many that it has.
const SIZE_PER_SAVING: usize = 16;
/// A loop that is known to make fewer iterations would not repay its tests.
const FEWEST_TRIPS: u64 = 4;

/// A check, or a branch out of the loop to a handler or a fault.
#[derive(Clone, Copy)]
enum Site {
    Check(Value),
    Exit(Incoming),
}

/// What is done in front of the loop.
enum Step {
    Compute(Value),
    /// With whoever ruled out the loop's stores.
    Load(Value, Vec<Reason>),
    Invariant(Site, Test),
    Range(Site, Box<RangeCheck>),
}

struct Plan<'a> {
    inner: InnerLoop<'a>,
    counter: Option<Counter>,
    steps: Vec<Step>,
    /// If a test fails, the slow version never gets past the last test of an iteration.
    is_exact: bool,
    /// What decides the fault, if nothing else about the slow version can be observed.
    deciding: Option<FxHashSet<Value>>,
}

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let mut loops = InnerLoop::all(function, &control);
    loops.retain(|inner| {
        let is_check = |(_, inst): (_, Value)| matches!(function[inst], Op::Check { .. });
        let has_site = inner.insts(function).any(is_check)
            || inner.blocks.iter().any(|&block| cold_exit(function, inner, block).is_some());
        has_site && inner.size <= context.budget.peeled_loop && !inner.calls_compiled_code(function)
    });
    if loops.is_empty() {
        return false;
    }
    let ops = MemoryOps::new(function, &control, context);
    let mut ranges = Ranges::new(function, &context.module.facts, &control);
    let plans = loops.into_iter().map(|inner| Plan::new(function, &ops, &mut ranges, inner));
    let plans: Vec<Plan> = plans.filter(|plan| plan.is_worthwhile(context)).collect();
    if plans.is_empty() {
        return false;
    }

    let mut edits = LoadEdits::default();
    let guarded: Vec<_> =
        plans.iter().map(|it| it.write_guards(function, &ops, &mut edits)).collect();
    let copies = copy_loops(function, guarded.iter().map(|(guarded, _)| guarded));
    for ((plan, (_, moved)), copy) in plans.iter().zip(guarded).zip(copies) {
        plan.trim_slow_version(function, &copy);
        plan.trim_fast_version(function, context, &mut edits, &moved);
    }
    edits.finish(function);
    ssa::promote_locals(function);
    true
}

/// A block's edge out of the loop to a cold block, with the test that keeps control inside.
fn cold_exit(function: &Function, inner: &InnerLoop, from: Block) -> Option<(Incoming, Test)> {
    let Terminator::Branch(test, edges) = &function[from].terminator else { return None };
    let leaves = |to: Block| !inner.contains(to) && is_cold(function, to);
    let index = edges.iter().position(|edge| leaves(edge.target))? as u8;
    let staying = if index == 0 { test.negated() } else { *test };
    (!function.ty(test.left).is_float()).then_some((Incoming { from, index }, staying))
}

impl<'a> Plan<'a> {
    fn new(
        function: &Function,
        ops: &MemoryOps,
        ranges: &mut Ranges,
        inner: InnerLoop<'a>,
    ) -> Self {
        let counter = Counter::of(function, &inner, ranges);
        let mut plan = Self { inner, counter, steps: Vec::new(), is_exact: true, deciding: None };
        let (last, blocks) = (plan.last_block(), plan.inner.blocks);
        // Whether the tests so far show that the first iteration gets this far.
        let mut is_reached = true;
        for &block in blocks {
            let is_regular = plan.inner.control.dominators.dominates(block, last);
            for (&inst, position) in function[block].insts.iter().zip(1..) {
                let step = match function[inst] {
                    _ if !is_regular => None,
                    Op::Check { test, .. } => {
                        let at = ProgramPoint { block, position };
                        plan.test_for(function, ranges, Site::Check(inst), (test, at))
                    }
                    _ => plan.hoisting(function, ops, inst, is_reached),
                };
                is_reached &= step.is_some() || !may_stop(&function[inst]);
                plan.steps.extend(step);
            }
            if block == last {
                break;
            }
            let step = cold_exit(function, &plan.inner, block).filter(|_| is_regular).and_then(
                |(exit, test)| {
                    plan.test_for(
                        function,
                        ranges,
                        Site::Exit(exit),
                        (test, ProgramPoint::end_of(block)),
                    )
                },
            );
            is_reached &= step.is_some()
                || function[block].terminator.successors().all(|to| plan.inner.contains(to));
            plan.steps.extend(step);
        }
        plan.deciding = plan.deciding_values(function);
        plan
    }

    /// The block that ends with the counter's test, or else the one that goes round again.
    fn last_block(&self) -> Block {
        self.counter.as_ref().map_or(self.inner.back.from, |counter| counter.exit.from)
    }

    fn test_for(
        &mut self,
        function: &Function,
        ranges: &mut Ranges,
        site: Site,
        (test, at): (Test, ProgramPoint),
    ) -> Option<Step> {
        if self.inner.is_invariant(test.left) && self.inner.is_invariant(test.right) {
            return Some(Step::Invariant(site, test));
        }
        let counter = self.counter.as_ref()?;
        let range = RangeCheck::of(function, &self.inner, counter, test)?;
        // A counter that moves by one and would overflow never fails its own test.
        let is_counted =
            counter.starts_inside && (counter.cannot_overflow || counter.has_unit_stride());
        self.is_exact &= is_counted && range.is_exact(function, ranges, at);
        Some(Step::Range(site, Box::new(range)))
    }

    fn hoisting(
        &mut self,
        function: &Function,
        ops: &MemoryOps,
        inst: Value,
        is_reached: bool,
    ) -> Option<Step> {
        let mut is_invariant = true;
        function[inst].for_each_operand(|operand| is_invariant &= self.inner.is_invariant(operand));
        let step = match &function[inst] {
            _ if !is_invariant => return None,
            Op::Load(_) if is_reached => {
                let (location, mut credit) = (ops.aliases.memory_ref(function, inst)?, Vec::new());
                let mut others = self.inner.blocks.iter().flat_map(|&block| &ops.by_block[block]);
                let is_written =
                    others.any(|it| ops.may_write(function, it, &location, Some(&mut credit)));
                (!is_written).then_some(Step::Load(inst, credit))?
            }
            Op::Cast { .. } if is_reached => Step::Compute(inst),
            op if is_pure(op) => Step::Compute(inst),
            _ => return None,
        };
        self.inner.assume_invariant(inst);
        Some(step)
    }

    /// A failed check ends the program, and nothing reads memory after that. So if the slow version
    /// can do nothing but fail one, and no test in it depends on memory that changes, it need not
    /// load or store.
    fn deciding_values(&self, function: &Function) -> Option<FxHashSet<Value>> {
        let mut roots = Vec::new();
        for (_, inst) in self.inner.insts(function) {
            match &function[inst] {
                Op::Check { .. } => roots.push(inst),
                op if may_stop(op) => return None,
                _ => {}
            }
        }
        for &block in self.inner.blocks {
            function[block].terminator.for_each_own_operand(|operand| roots.push(operand));
        }
        let mut deciding = self.inner.sources(function, roots);
        let is_doomed = self.is_exact
            && self.inner.exits(function).iter().all(|it| it.from == self.last_block());
        if !is_doomed || deciding.iter().any(|&value| matches!(function[value], Op::Load(_))) {
            return None;
        }
        deciding.extend(self.steps.iter().filter_map(|step| match *step {
            Step::Load(load, _) => Some(load),
            _ => None,
        }));
        Some(deciding)
    }

    fn is_worthwhile(&self, context: &Context) -> bool {
        let is_test = |step: &&Step| matches!(step, Step::Invariant(..) | Step::Range(..));
        let tests = self.steps.iter().filter(is_test).count();
        let loads = self.steps.iter().filter(|step| matches!(step, Step::Load(..))).count();
        let trips = self.counter.as_ref().and_then(Counter::trips);
        let may_copy = self.inner.size
            <= (SIZE_PER_SAVING * (tests + loads)).min(2 * context.budget.versioned_loop);
        tests > 0
            && trips.is_none_or(|trips| trips >= FEWEST_TRIPS)
            && (self.deciding.is_some() || may_copy)
    }

    /// Also returns the copy in front of the loop of each instruction that moves there.
    fn write_guards(
        &self,
        function: &mut Function,
        ops: &MemoryOps,
        edits: &mut LoadEdits,
    ) -> (Guarded, Vec<Value>) {
        let (mut guards, mut moved) = (Guards::new(function, &self.inner), Vec::new());
        let mut last_iteration = None;
        for step in &self.steps {
            let code = &mut guards.code;
            match step {
                &(Step::Compute(inst) | Step::Load(inst, _)) => {
                    let mut op = code.function[inst].clone();
                    op.map_operands(|operand| code.outside(operand));
                    let copy = match (op.memory(), ops.aliases.memory_ref(code.function, inst)) {
                        (Some(memory), Some(location)) => {
                            let location =
                                location.renamed(Address::of(code.function, memory.address));
                            edits.copy(
                                code.function,
                                inst,
                                &location,
                                code.block,
                                Placement::ANTICIPATED,
                            )
                        }
                        _ => code.function.append(code.block, op, code.function.ty(inst)),
                    };
                    code.copies.insert(inst, copy);
                    moved.push(copy);
                }
                &Step::Invariant(_, Test { cond, left, right }) => {
                    let test = Test::new(cond, code.outside(left), code.outside(right));
                    guards.require(test);
                }
                Step::Range(_, range) => {
                    let counter = self.counter.as_ref().expect("a range has a counter");
                    let last = last_iteration.get_or_insert_with(|| code.last_iteration(counter));
                    range.require(&mut guards, last);
                }
            }
        }
        // These come last because the other tests often imply them. Until then each range's tests
        // are known to cover only the first iteration, which is all that the loads rely on.
        if let (Some(counter), Some(_)) = (&self.counter, last_iteration) {
            guards.require_counted(counter);
        }
        (guards.finish().0, moved)
    }

    fn trim_slow_version(&self, function: &mut Function, copy: &RegionCopy) {
        self.inner.blocks.iter().for_each(|&block| function[copy.block(block)].is_cold = true);
        if !self.is_exact {
            return;
        }
        let (last, dead_end) = (copy.block(self.last_block()), function.add_block());
        match &self.counter {
            Some(counter) if self.steps.iter().any(|step| matches!(step, Step::Range(..))) => {
                function[last].terminator.edges_mut()[usize::from(counter.exit.index)] =
                    dead_end.into();
            }
            _ => function[last].terminator = Terminator::Unreachable,
        }
        let Some(deciding) = &self.deciding else { return };
        let touches_memory =
            |&inst: &Value| function[inst].memory().is_some() && !deciding.contains(&inst);
        let insts = self.inner.insts(function).map(|(_, inst)| inst);
        for inst in insts.filter(touches_memory).collect::<Vec<_>>() {
            let unused = function.zero(match function.ty(inst) {
                Type::Void => Type::I32,
                ty => ty,
            });
            function.replace(copy.of(inst), unused);
        }
    }

    fn trim_fast_version(
        &self,
        function: &mut Function,
        context: &mut Context,
        edits: &mut LoadEdits,
        moved: &[Value],
    ) {
        let mut moved = moved.iter().copied();
        let mut next_copy = || moved.next().expect("each instruction that moves has a copy");
        for step in &self.steps {
            match *step {
                Step::Compute(inst) => function.replace(inst, next_copy()),
                Step::Load(load, ref credit) => {
                    let fate = || Fate::Carried { by: Pass::Predicate, allowed_by: credit.clone() };
                    edits.supply(function, context, (load, next_copy()), fate);
                }
                Step::Invariant(site, _) | Step::Range(site, _) => match site {
                    Site::Check(check) => {
                        self.inner
                            .blocks
                            .iter()
                            .for_each(|&at| function[at].insts.retain(|&it| it != check));
                    }
                    Site::Exit(exit) => {
                        settle_branch(function, exit.from, usize::from(1 - exit.index))
                    }
                },
            }
        }
    }
}
