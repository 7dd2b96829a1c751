//! Predictive commoning: a load takes its value from the access that touched the same address a few
//! iterations earlier, through a row of registers. That keeps a sliding window over an array, or one
//! over each row of a stencil, out of memory.
//!
//! No store in between may write the location. Where the analyses cannot rule one out, a test in
//! front of the loop may, and the loop is then versioned: see [`separation`]. An invariant load is a
//! window that does not move, so that is also how it leaves a loop that might have written it.
//!
//! The registers are filled before the loop. Each of those loads is one that the first iteration is
//! sure to make, or lies between two such loads of one array.

mod separation;

use aliasc_alias::Reason;
use aliasc_ir::{Address, Block, Cell, Function, Op, Provenance, UnaryOp, Value, ssa};

use self::separation::Separation;
use crate::analysis::aliasing::MemoryRef;
use crate::analysis::induction::InnerLoop;
use crate::analysis::memory_ops::MemoryOps;
use crate::analysis::ranges::Ranges;
use crate::analysis::speculation::Placement;
use crate::analysis::streams::Stream;
use crate::analysis::trip_count::{Counter, may_stop};
use crate::context::Context;
use crate::edit::accesses::LoadEdits;
use crate::edit::expand::Expander;
use crate::edit::versioning::{Guards, copy_loops};
use crate::{Fate, Pass, edit};

/// Each iteration of distance takes a register, and a move in every iteration.
const MAX_DISTANCE: i64 = 8;
const MAX_REGISTERS: i64 = 16;
/// How many tests may stand in front of one loop, and how many accesses the loop may have.
const MAX_TESTS: usize = 6;
const MAX_ACCESSES: usize = 80;

/// A load or store of the loop.
struct Access {
    inst: Value,
    location: MemoryRef,
    stream: Option<Stream>,
    is_store: bool,
    /// Every complete iteration makes it.
    is_regular: bool,
    /// The first iteration is sure to make it.
    is_anticipated: bool,
}

/// The accesses are named by their positions in the loop.
struct Reuse {
    load: usize,
    source: usize,
    /// How many iterations earlier the source had the value.
    distance: i64,
    allowed_by: Vec<Reason>,
}

struct Plan<'a> {
    inner: InnerLoop<'a>,
    counter: Option<Counter>,
    accesses: Vec<Access>,
    reuses: Vec<Reuse>,
    tests: Vec<Separation>,
}

/// Makes the reuses that need no test.
pub fn carry(function: &mut Function, context: &mut Context) -> bool {
    run(function, context, Pass::Commoning)
}

/// Makes the reuses that need one.
pub fn version(function: &mut Function, context: &mut Context) -> bool {
    run(function, context, Pass::Version)
}

fn run(function: &mut Function, context: &mut Context, pass: Pass) -> bool {
    let control = edit::preheaders(function);
    let mut loops = InnerLoop::all(function, &control);
    loops.retain(|inner| {
        let has =
            |is_kind: fn(&Op) -> bool| inner.insts(function).any(|it| is_kind(&function[it.1]));
        let may_version = || {
            has(|op| matches!(op, Op::Store(..))) && inner.size <= 2 * context.budget.versioned_loop
        };
        has(|op| matches!(op, Op::Load(_)))
            && !inner.calls_compiled_code(function)
            && (pass != Pass::Version || may_version())
    });
    if loops.is_empty() {
        return false;
    }
    let ops = MemoryOps::new(function, &control, context);
    let mut ranges =
        (pass == Pass::Version).then(|| Ranges::new(function, &context.module.facts, &control));
    let mut plans = Vec::new();
    for inner in loops {
        let counter = ranges.as_mut().and_then(|ranges| Counter::of(function, &inner, ranges));
        let accesses = accesses(function, &ops, &inner);
        let mut plan = Plan { inner, counter, accesses, reuses: Vec::new(), tests: Vec::new() };
        if plan.accesses.len() <= MAX_ACCESSES {
            (0..plan.accesses.len())
                .for_each(|load| _ = plan.consider(function, context, &ops, (load, pass)));
        }
        plans.extend((!plan.reuses.is_empty()).then_some(plan));
    }
    if plans.is_empty() {
        return false;
    }

    let (mut edits, mut guarded, mut first_values) = (LoadEdits::default(), Vec::new(), Vec::new());
    for plan in &plans {
        let mut preheader = plan.inner.preheader();
        if !plan.tests.is_empty() {
            let mut guards = Guards::new(function, &plan.inner);
            separation::require_all(&mut guards, &plan.tests, plan.counter.as_ref());
            let (versioned, fast) = guards.finish();
            guarded.push(versioned);
            preheader = fast;
        }
        let mut code = Expander::new(function, preheader);
        let loads = plan.reuses.iter().map(|reuse| plan.load_window(&mut code, &mut edits, reuse));
        first_values.push((preheader, loads.collect::<Vec<_>>()));
    }
    copy_loops(function, guarded.iter());
    for (plan, (preheader, windows)) in plans.iter().zip(first_values) {
        for (reuse, window) in plan.reuses.iter().zip(windows) {
            plan.supply(function, context, &mut edits, reuse, (preheader, &window));
        }
    }
    edits.finish(function);
    ssa::promote_locals(function);
    true
}

fn accesses(function: &Function, ops: &MemoryOps, inner: &InnerLoop) -> Vec<Access> {
    let (mut accesses, mut is_reached) = (Vec::new(), true);
    for &block in inner.blocks {
        let is_regular = inner.always_runs(block);
        for &inst in &function[block].insts {
            is_reached &= !may_stop(&function[inst]);
            let (Op::Load(memory) | Op::Store(memory, _)) = function[inst] else { continue };
            accesses.extend(ops.aliases.memory_ref(function, inst).map(|location| Access {
                inst,
                location,
                stream: Stream::of(function, inner, memory.address),
                is_store: matches!(function[inst], Op::Store(..)),
                is_regular,
                is_anticipated: is_regular && is_reached,
            }));
        }
        is_reached &= function[block].terminator.successors().all(|to| inner.contains(to));
    }
    accesses
}

/// What a load or a store leaves in memory, but for the width of its cell.
fn value_of(function: &Function, inst: Value) -> Value {
    match function[inst] {
        Op::Store(_, value) => value,
        _ => inst,
    }
}

impl Plan<'_> {
    /// Adds a reuse for the access at this position, if it is a load that can have one.
    fn consider(
        &mut self,
        function: &Function,
        context: &Context,
        ops: &MemoryOps,
        (load, pass): (usize, Pass),
    ) -> Option<()> {
        let (distance, source) = self.nearest_source(function, load)?;
        let (wanted, supplier) = (&self.accesses[load], &self.accesses[source]);
        let step = wanted.stream.as_ref()?.step()?;
        let can_start =
            distance == 0 || wanted.is_anticipated && (distance == 1 || supplier.is_anticipated);
        let registers: i64 = self.reuses.iter().map(|reuse| reuse.distance).sum();
        let may_slide = distance == 0 || step == 0 || context.options.runs(Pass::Commoning);
        (can_start && may_slide && registers + distance <= MAX_REGISTERS).then_some(())?;

        let (mut allowed_by, mut tests, mut needs_test) = (Vec::new(), self.tests.clone(), false);
        for (position, store) in self.accesses.iter().enumerate().filter(|(_, it)| it.is_store) {
            // The iterations, counted back from the load's, in which the store comes in between.
            let mut between = i64::from(position > load)..=distance - i64::from(position <= source);
            let writes = between.any(|back| {
                // The analyses compare addresses of one iteration, so the load's is put in its terms.
                let address = wanted.location.address;
                let ahead = Address { offset: address.offset.wrapping_add(back * step), ..address };
                ops.aliases.store_writes(
                    function,
                    &store.location,
                    &wanted.location.renamed(ahead),
                    Some(&mut allowed_by),
                )
            });
            if writes {
                (pass == Pass::Version).then_some(())?;
                let test = Separation::of(
                    function,
                    context,
                    (&self.inner, self.counter.as_ref()),
                    store,
                    wanted,
                )?;
                tests.extend((!tests.contains(&test)).then_some(test));
                needs_test = true;
            }
        }
        (tests.len() <= MAX_TESTS && needs_test == (pass == Pass::Version)).then_some(())?;
        self.tests = tests;
        self.reuses.push(Reuse { load, source, distance, allowed_by });
        Some(())
    }

    /// The latest access to touch a load's address before it does, and how many iterations before.
    fn nearest_source(&self, function: &Function, load: usize) -> Option<(i64, usize)> {
        // The facts of a speculative load do not cover all that it reads.
        let is_usable = |access: &Access| {
            access.is_regular && function.provenance(access.inst) == Provenance::Exact
        };
        let wanted = Some(&self.accesses[load]).filter(|it| !it.is_store && is_usable(it))?;
        let (stream, ty) = (wanted.stream.as_ref()?, function.ty(wanted.inst));
        let step = stream.step()?;
        let distance_from = |(position, source): (usize, &Access)| {
            let is_alike = source.location.cell == wanted.location.cell
                && function.ty(value_of(function, source.inst)) == ty;
            let ahead = stream
                .distance_to(source.stream.as_ref().filter(|_| is_alike && is_usable(source))?)?;
            let least = i64::from(position >= load);
            let distance = (least..=MAX_DISTANCE).find(|distance| distance * step == ahead)?;
            Some((distance, position))
        };
        let sources = self.accesses.iter().enumerate().filter_map(distance_from);
        sources.min_by_key(|&(distance, position)| (distance, std::cmp::Reverse(position)))
    }

    /// Loads what a reuse's load is to read in the first iterations, until its source takes over.
    fn load_window(&self, code: &mut Expander, edits: &mut LoadEdits, reuse: &Reuse) -> Vec<Value> {
        let Access { inst, location, stream, .. } = &self.accesses[reuse.load];
        let stream = stream.as_ref().expect("a load that is reused has a stream");
        let load = |iteration| {
            let address = code.address(stream, iteration);
            let location = location.renamed(Address::of(code.function, address));
            let placement = if iteration == 0 {
                Placement::ANTICIPATED
            } else {
                Placement::BETWEEN_ANTICIPATED
            };
            edits.copy(code.function, *inst, &location, code.block, placement)
        };
        (0..reuse.distance).map(load).collect()
    }

    /// Passes the source's value down a row of the header's parameters, which start as `window`.
    fn supply(
        &self,
        function: &mut Function,
        context: &mut Context,
        edits: &mut LoadEdits,
        reuse: &Reuse,
        (preheader, window): (Block, &[Value]),
    ) {
        let (load, source) = (self.accesses[reuse.load].inst, &self.accesses[reuse.source]);
        let (ty, cell) = (function.ty(load), source.location.cell);
        let mut value = value_of(function, source.inst);
        if source.is_store && cell != Cell::holding(ty) {
            value = function.add_value(Op::Unary(UnaryOp::Narrow(cell), value), ty);
            edit::insert_before(function, self.inner.blocks, source.inst, value);
        }
        for &first in window.iter().rev() {
            if value == load && window.len() == 1 {
                value = first;
                break;
            }
            function[preheader].terminator.edges_mut()[0].args.push(first);
            self.inner.back.edge_mut(function).args.push(value);
            value = function.add_param(self.inner.header(), ty);
        }
        let by = if self.tests.is_empty() { Pass::Commoning } else { Pass::Version };
        let fate = || Fate::Carried { by, allowed_by: reuse.allowed_by.clone() };
        edits.supply(function, context, (load, value), fate);
    }
}
