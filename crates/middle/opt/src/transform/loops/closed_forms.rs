//! Closed forms: what a loop's variables come to in its last iteration is computed directly.
//!
//! A loop that has no effect, and carries nothing but sums of induction variables, then runs only
//! that last iteration. In any other loop the code after it takes the computed values, so that a
//! variable which otherwise serves only as a subscript can go.
//!
//! Sound because the counter is the loop's only exit, and the formulas are exact in wrapping
//! arithmetic. Where the counter might overflow, and the loop might never end, a test comes first.

use aliasc_ir::{BinaryOp, Function, Op, Value, ssa};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use super::licm::is_pure;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::induction::{InnerLoop, Recurrence, live_outs};
use crate::analysis::polynomial::Polynomial;
use crate::analysis::ranges::Ranges;
use crate::analysis::trip_count::Counter;
use crate::context::Context;
use crate::edit;
use crate::edit::expand::Expander;
use crate::edit::versioning::{Guards, copy_loops, settle_branch};

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let mut loops = InnerLoop::all(function, &control);
    loops.retain(|inner| inner.exits(function).len() == 1 && !inner.calls_compiled_code(function));
    if loops.is_empty() {
        return false;
    }
    let live_outs = live_outs(function, &control);
    let mut ranges = Ranges::new(function, &context.module.facts, &control);
    let (mut skipped, mut staying) = (Vec::new(), Vec::new());
    for inner in &loops {
        let Some(counter) = Counter::of(function, inner, &mut ranges) else { continue };
        match increments(function, inner, &counter) {
            Some(increments) => skipped.push((inner, counter, increments)),
            None => {
                staying.push((inner, final_values(function, inner, &counter, &live_outs), counter))
            }
        }
    }

    let mut finals = FxHashMap::default();
    for (inner, values, counter) in staying {
        let mut code = Expander::new(function, inner.preheader());
        for (value, recurrence) in values {
            let last = code.in_iteration(&recurrence, &counter.distance());
            finals.insert(value, (inner, code.value(&last)));
        }
    }
    let mut guarded = Vec::new();
    for (inner, counter, increments) in &skipped {
        let mut guards = Guards::new(function, inner);
        guards.require_counted(counter);
        let last = guards.code.last_iteration(counter);
        for (position, increment) in increments.iter().enumerate() {
            let first = guards.first_value(position);
            let value = sum_before(&mut guards.code, first, increment, &last);
            guards.start_with(position, value);
        }
        guarded.push(guards.finish().0);
    }
    use_after_loops(function, &control, &finals);
    if !skipped.is_empty() {
        let copies = copy_loops(function, guarded.iter());
        for ((_, Counter { exit, .. }, _), copy) in skipped.iter().zip(copies) {
            settle_branch(function, exit.from, exit.index.into());
            function[copy.entry].is_cold = true;
        }
        ssa::promote_locals(function);
    }
    !finals.is_empty() || !skipped.is_empty()
}

/// What is added to each parameter of the header, if the loop need only run its last iteration.
fn increments(
    function: &Function,
    inner: &InnerLoop,
    counter: &Counter,
) -> Option<Vec<Recurrence>> {
    let is_idle =
        |op: &Op| is_pure(op) || matches!(op, Op::Load(_) | Op::Verify(..) | Op::Cast { .. });
    inner.insts(function).all(|(_, inst)| is_idle(&function[inst])).then_some(())?;
    let increment = |&param: &Value| {
        inner.increment_of(function, param).filter(|it| it.start.ty == counter.ty())
    };
    function[inner.header()].params.iter().map(increment).collect()
}

/// `first`, plus the increments of all the iterations before the one numbered `last`.
fn sum_before(
    code: &mut Expander,
    first: Value,
    increment: &Recurrence,
    last: &Polynomial,
) -> Value {
    let linear =
        Recurrence { start: Polynomial::of(code.function, first), step: increment.start.clone() };
    let mut sum = code.in_iteration(&linear, last);
    if !increment.step.is_zero() {
        // n (n - 1) / 2, of which the even factor is halved before the product can wrap.
        let (count, previous) = (code.value(last), code.value(&last.plus_number(-1)));
        let half = code.with_number(BinaryOp::ShrUnsigned, count, 1);
        let odd = code.with_number(BinaryOp::Or, previous, 1);
        let pairs = code.binary(BinaryOp::Mul, half, odd);
        let pairs = Polynomial::of(code.function, pairs);
        sum = code.in_iteration(&Recurrence { start: sum, step: increment.step.clone() }, &pairs);
    }
    code.value(&sum)
}

/// The induction variables that are used after the loop, and that the loop itself needs only for
/// addresses and for its counter.
fn final_values(
    function: &Function,
    inner: &InnerLoop,
    counter: &Counter,
    live_outs: &EntitySet<Value>,
) -> Vec<(Value, Recurrence)> {
    if !counter.is_proved() || !counter.has_unit_stride() {
        return Vec::new();
    }
    let (mut found, mut roots) = (Vec::new(), Vec::new());
    for value in inner.values_in(function, live_outs) {
        match inner.recurrence(function, value).filter(|it| it.start.ty == counter.ty()) {
            Some(recurrence) => found.push((value, recurrence)),
            None => roots.push(value),
        }
    }
    for (_, inst) in inner.insts(function) {
        match function[inst] {
            Op::Store(_, value) => roots.push(value),
            Op::Check { .. } | Op::Call(_) => roots.push(inst),
            _ => {}
        }
    }
    for &block in inner.blocks.iter().filter(|&&block| block != counter.exit.from) {
        function[block].terminator.for_each_own_operand(|operand| roots.push(operand));
    }
    let needed =
        inner.sources_up_to(function, roots, |value| matches!(function[value], Op::Load(_)));
    found.retain(|&(value, _)| inner.sources(function, vec![value]).is_disjoint(&needed));
    found
}

/// Has the code after each loop use the values that were computed before it.
fn use_after_loops(
    function: &mut Function,
    control: &ControlFlow,
    finals: &FxHashMap<Value, (&InnerLoop, Value)>,
) {
    if finals.is_empty() {
        return;
    }
    // A final value may itself be a variable of an earlier loop.
    let seen_from = |mut value: Value, user| {
        while let Some(&(inner, last)) = finals.get(&value)
            && !control.loops.contains(inner.id, user)
        {
            value = last;
        }
        value
    };
    for block in function.blocks.keys() {
        let mut data = std::mem::take(&mut function[block]);
        data.insts.iter().for_each(|&inst| function[inst].map_operands(|it| seen_from(it, block)));
        data.terminator.map_operands(|operand| seen_from(operand, block));
        for edge in data.terminator.edges_mut() {
            edge.args.iter_mut().for_each(|argument| *argument = seen_from(*argument, edge.target));
        }
        function[block] = data;
    }
}
