//! Strength reduction: a pointer that steps takes the place of a subscript that is scaled, and
//! neighbouring accesses share it. If the counter then serves only to end the loop, the pointer does
//! that too, which is called linear function test replacement.
//!
//! Each pointer belongs to an access that every iteration makes, and other accesses use it only
//! after that one. So whenever memory is touched through a pointer, that pointer and all its earlier
//! values are addresses that were touched, which keeps the collector's rule. It also shows that the
//! subscript has not wrapped, as [`crate::analysis::streams`] explains. After the last iteration a
//! pointer may lie outside its object, but then it is only compared.
//!
//! The alias analyses know less of a pointer than of a subscript, so this pass comes last.

use aliasc_ir::{BinaryOp, Cond, Function, Op, Terminator, Test, Type, Value};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashSet;

use crate::analysis::induction::{InnerLoop, Recurrence, live_outs};
use crate::analysis::ranges::Ranges;
use crate::analysis::streams::Stream;
use crate::analysis::trip_count::{Counter, may_stop};
use crate::context::Context;
use crate::edit;
use crate::edit::expand::Expander;

/// Each takes a register for the whole loop.
const MAX_POINTERS: usize = 8;
/// The farthest that one instruction can move an address.
const REACH: i64 = 2048;
/// About how many instructions it takes to set up a pointer, or the end of one.
const SETUP: usize = 2;
/// The setup must be repaid within this many iterations, unless their number is known.
const TRIPS: u64 = 6;

/// A pointer that steps, and its loads and stores, each with its distance from the pointer.
#[derive(Clone)]
struct Pointer {
    stream: Stream,
    accesses: Vec<(Value, i64)>,
}

#[derive(Clone)]
struct Plan<'a> {
    inner: &'a InnerLoop<'a>,
    pointers: Vec<Pointer>,
    /// The sums that become variables of their own.
    sums: Vec<(Value, Recurrence)>,
    /// The counter whose test goes, and the pointer that is tested in its place.
    replaced_test: Option<(Counter, usize)>,
}

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let mut loops = InnerLoop::all(function, &control);
    // A register that has to survive a call costs a load.
    loops.retain(|inner| !inner.calls_compiled_code(function));
    if loops.is_empty() {
        return false;
    }
    let live_outs = live_outs(function, &control);
    let mut ranges = Ranges::new(function, &context.module.facts, &control);
    let plan =
        |inner| Plan::new(function, inner, Counter::of(function, inner, &mut ranges), &live_outs);
    let plans: Vec<Plan> = loops.iter().filter_map(plan).collect();
    plans.iter().for_each(|plan| plan.apply(function));
    function.apply_replacements();
    !plans.is_empty()
}

impl<'a> Plan<'a> {
    /// The cheapest way to run a loop, if that is not the present one.
    fn new(
        function: &Function,
        inner: &'a InnerLoop,
        counter: Option<Counter>,
        live_outs: &EntitySet<Value>,
    ) -> Option<Self> {
        let live_outs = inner.values_in(function, live_outs);
        let trips =
            counter.as_ref().and_then(Counter::trips).unwrap_or(TRIPS).min(1 << 20) as usize;
        let cost = |plan: &Self| {
            let variables =
                plan.pointers.len() + plan.sums.len() + usize::from(plan.replaced_test.is_some());
            plan.instructions(function, &live_outs) * trips + SETUP * variables
        };
        let unchanged = Self { inner, pointers: Vec::new(), sums: Vec::new(), replaced_test: None };
        let stepping = Self { pointers: pointers(function, inner), ..unchanged.clone() };
        let replaced_test = counter.and_then(|counter| {
            let ends_loop = |it: &Pointer| can_end_loop(function, inner, &counter, &it.stream);
            let pointer = stepping.pointers.iter().position(ends_loop)?;
            Some((counter, pointer))
        });
        let testing = replaced_test.is_some().then(|| Self { replaced_test, ..stepping.clone() });
        let stepping = Some(stepping).filter(|plan| !plan.pointers.is_empty());
        let sums = sums(function, inner);
        let with_sums = |mut plan: Self| {
            let mut least = cost(&plan);
            for sum in &sums {
                plan.sums.push(sum.clone());
                match cost(&plan) {
                    less if less < least => least = less,
                    _ => _ = plan.sums.pop(),
                }
            }
            (least, plan)
        };
        let choices = [Some(unchanged), stepping, testing].into_iter().flatten().map(with_sums);
        let (_, plan) = choices.min_by_key(|&(cost, _)| cost)?;
        (!plan.pointers.is_empty() || !plan.sums.is_empty()).then_some(plan)
    }

    /// How many instructions of arithmetic every iteration would run.
    fn instructions(&self, function: &Function, live_outs: &[Value]) -> usize {
        let inner = self.inner;
        let rewritten: FxHashSet<Value> =
            self.pointers.iter().flat_map(|it| &it.accesses).map(|it| it.0).collect();
        let mut roots = live_outs.to_vec();
        for (_, inst) in inner.insts(function) {
            match function[inst] {
                Op::Store(_, value) if rewritten.contains(&inst) => roots.push(value),
                Op::Load(memory) if !rewritten.contains(&inst) => roots.push(memory.address),
                ref op if matches!(op, Op::Store(..)) || may_stop(op) => roots.push(inst),
                _ => {}
            }
        }
        let replaced = self.replaced_test.as_ref().map(|(counter, _)| counter.exit.from);
        for &block in inner.blocks.iter().filter(|&&block| Some(block) != replaced) {
            function[block].terminator.for_each_own_operand(|operand| roots.push(operand));
        }
        let is_sum = |value: Value| self.sums.iter().any(|&(sum, _)| sum == value);
        let live = inner.sources_up_to(function, roots, |value| {
            is_sum(value) || matches!(function[value], Op::Load(_))
        });

        let (mut count, mut scaled) = (0, FxHashSet::default());
        for (_, inst) in inner
            .insts(function)
            .filter(|&(at, inst)| inner.always_runs(at) && live.contains(&inst))
        {
            count += match function[inst] {
                Op::Index { index, scale, .. } => {
                    1 + usize::from(scale > 1 && scaled.insert((index, scale)))
                }
                Op::Binary(..) | Op::Offset { .. } => 1,
                _ => 0,
            };
        }
        let places =
            |pointer: &Pointer| FxHashSet::from_iter(pointer.accesses.iter().map(|it| it.1)).len();
        count + self.pointers.iter().map(places).sum::<usize>()
    }

    fn apply(&self, function: &mut Function) {
        let inner = self.inner;
        for (sum, Recurrence { start, step }) in &self.sums {
            let mut code = Expander::new(function, inner.preheader());
            let (start, step) = (code.value(start), code.value(step));
            let variable =
                add_variable(function, inner, start, |it| Op::Binary(BinaryOp::Add, it, step));
            function.replace(*sum, variable);
        }
        for (index, Pointer { stream, accesses }) in self.pointers.iter().enumerate() {
            let mut code = Expander::new(function, inner.preheader());
            let start = code.address(stream, 0);
            let pointer = match stream.step() {
                Some(bytes) => {
                    add_variable(function, inner, start, |base| Op::Offset { base, bytes })
                }
                None => {
                    let step = code.value(&stream.index.step);
                    let step = code.widened(step);
                    let index = code.with_number(BinaryOp::Mul, step, stream.scale.into());
                    add_variable(function, inner, start, |base| Op::Index { base, index, scale: 1 })
                }
            };
            accesses.iter().for_each(|&access| redirect(function, inner, access, pointer));
            if let Some((counter, _)) = self.replaced_test.as_ref().filter(|it| it.1 == index) {
                replace_test(function, inner, counter, stream, pointer);
            }
        }
    }
}

/// Groups the accesses whose addresses move, by the pointer that they could share.
fn pointers(function: &Function, inner: &InnerLoop) -> Vec<Pointer> {
    let mut pointers = Vec::<Pointer>::new();
    for (block, inst) in inner.insts(function) {
        let (Op::Load(memory) | Op::Store(memory, _)) = function[inst] else { continue };
        let Some(stream) =
            Stream::of(function, inner, memory.address).filter(|it| !it.is_invariant())
        else {
            continue;
        };
        let shared = pointers.iter_mut().find_map(|pointer| {
            let distance = pointer.stream.distance_to(&stream).filter(|it| it.abs() < REACH)?;
            Some((pointer, distance))
        });
        if let Some((pointer, distance)) = shared {
            pointer.accesses.push((inst, distance));
        } else if inner.always_runs(block) && pointers.len() < MAX_POINTERS {
            pointers.push(Pointer { stream, accesses: vec![(inst, 0)] });
        }
    }
    pointers
}

/// The sums that every iteration computes from its induction variables, the last ones first.
fn sums(function: &Function, inner: &InnerLoop) -> Vec<(Value, Recurrence)> {
    let next_values = &inner.back.edge(function).args;
    let sum = |(block, inst): (_, Value)| {
        let Op::Binary(BinaryOp::Add | BinaryOp::Sub, ..) = function[inst] else { return None };
        let is_candidate = inner.always_runs(block) && !next_values.contains(&inst);
        Some((inst, is_candidate.then(|| inner.recurrence(function, inst))??))
    };
    let mut sums: Vec<_> = inner.insts(function).filter_map(sum).take(MAX_POINTERS).collect();
    sums.reverse();
    sums
}

/// Whether a pointer is sure not to reach its final value early, by going round the address space.
/// It cannot in 2³² steps, nor in a loop that really touches memory at each step to the end.
fn can_end_loop(
    function: &Function,
    inner: &InnerLoop,
    counter: &Counter,
    stream: &Stream,
) -> bool {
    let is_short = || counter.ty() == Type::I32 || counter.is_only_way_out(function, inner);
    let step = stream.step();
    counter.is_proved()
        && counter.exit.from == inner.latch(function)
        && step.is_some_and(|bytes| bytes.abs() == 1 || is_short())
}

/// Gives the header a parameter, which the end of each iteration advances.
fn add_variable(
    function: &mut Function,
    inner: &InnerLoop,
    start: Value,
    advance: impl FnOnce(Value) -> Op,
) -> Value {
    let ty = function.ty(start);
    let variable = function.add_param(inner.header(), ty);
    let next = function.append(inner.latch(function), advance(variable), ty);
    inner.entry.edge_mut(function).args.push(start);
    inner.back.edge_mut(function).args.push(next);
    variable
}

/// Has a load or store take its address from `pointer`.
fn redirect(
    function: &mut Function,
    inner: &InnerLoop,
    (inst, bytes): (Value, i64),
    pointer: Value,
) {
    let address = function.add_value(Op::Offset { base: pointer, bytes }, Type::Ptr);
    if let Op::Load(memory) | Op::Store(memory, _) = &mut function[inst] {
        memory.address = address;
    }
    edit::insert_before(function, inner.blocks, inst, address);
}

fn replace_test(
    function: &mut Function,
    inner: &InnerLoop,
    counter: &Counter,
    stream: &Stream,
    pointer: Value,
) {
    let (start, next) =
        (inner.entry.translate(function, pointer), inner.back.translate(function, pointer));
    let end = Expander::new(function, inner.preheader()).end_of(stream, start, counter);
    let cond = if counter.exit.index == 0 { Cond::Eq } else { Cond::Ne };
    if let Terminator::Branch(test, _) = &mut function[counter.exit.from].terminator {
        *test = Test::new(cond, next, end);
    }
}
