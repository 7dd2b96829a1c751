//! Inlining, from the leaves of the call graph up, so that a callee is measured once it is
//! optimised.
//!
//! A callee is inlined if it is trivial or this is its only call. Within the caller's budget, so is
//! one that is hot, or is small and reads through its parameters, or is lent or returns an object
//! that could then live in registers, or calls a method of an argument whose class the caller knows.
//! That method, often a lambda's, is inlined by a further round. Recursive calls are left alone.

use aliasc_ir::{
    Address, Call, Callee, Constant, FuncId, Function, Module, Op, Terminator, Type, Value,
};
use cranelift_entity::{EntitySet, SecondaryMap};

use super::devirt;
use super::heat::{COLD, HOT, Heat, heat, weighed, weighed_calls};
use crate::analysis::call_graph::{DirectCallGraph, direct_calls};
use crate::analysis::code_size::function_size;
use crate::analysis::object_types::{exact_type, uncast};
use crate::context::Context;
use crate::edit::inline_calls;
use crate::session::Session;
use crate::{Pass, schedule};

/// A frame larger than this is not multiplied by putting it in a recursive caller.
const MAX_FRAME_BYTES: u32 = 512;

pub fn run(session: &mut Session) {
    sweep(session, &|_, _| true);
    follow_resolved_calls(session);
}

/// Considers only the calls of these callees in these callers.
pub fn run_on(session: &mut Session, mut pairs: Vec<(FuncId, FuncId)>) {
    if !pairs.is_empty() && session.options.runs(Pass::Inline) {
        pairs.sort_unstable();
        sweep(session, &|caller, callee| pairs.binary_search(&(caller, callee)).is_ok());
    }
}

/// Inlining can show the class of a receiver, and inlining that method can show another's.
pub fn follow_resolved_calls(session: &mut Session) {
    for _ in 0..session.budget.rounds {
        let resolved = devirt::resolve_constant_calls(session);
        if resolved.is_empty() {
            break;
        }
        run_on(session, resolved);
    }
}

fn sweep(session: &mut Session, is_open: &(dyn Fn(FuncId, FuncId) -> bool + Sync)) {
    let graph = session.call_graph();
    let heat = heat(session, &graph);
    // `escape` can only remove the boxing that is still a call.
    let keeps_boxing = session.options.runs(Pass::Escape) && !session.has_moved_allocations;
    let mut summaries = Summaries::new();
    for layer in &graph.layers {
        let functions = &session.module.functions;
        let has_choice = |&id: &FuncId| direct_calls(&functions[id]).any(|(_, to)| is_open(id, to));
        let callers = layer.iter().copied().filter(has_choice).collect();
        let policy = Policy { graph: &graph, heat: &heat, summaries: &summaries };
        session.change(callers, |function, context| {
            let chosen = policy.choose(function, context, |callee| {
                is_open(context.id, callee)
                    && !(keeps_boxing && context.module.functions[callee].is_boxing)
            });
            inline_and_tidy(function, context, Pass::Inline, &chosen);
        });
        for &id in layer.iter().filter(|&&id| !graph.callers[id].is_empty()) {
            summaries[id] = Summary::of(&session.module.functions[id], &summaries);
        }
    }
    super::remove_unreachable(session);
}

/// Inlines some direct calls in the name of `pass`, and optimises the result.
pub fn inline_and_tidy(
    function: &mut Function,
    context: &mut Context,
    pass: Pass,
    calls: &[Value],
) {
    if !calls.is_empty() {
        context.apply(pass, function, |function, context| {
            inline_calls(function, context, calls);
            true
        });
        context.run(function, schedule::AFTER_INLINING);
    }
}

pub fn frame_bytes(function: &Function) -> u32 {
    function.slots.values().map(|slot| slot.bytes).fold(0, u32::saturating_add)
}

/// What a caller wants to know of a callee.
#[derive(Clone, Default)]
struct Summary {
    size: usize,
    /// For each parameter, how many calls it picks the target of, here or in a callee.
    dispatches: Vec<f32>,
}

type Summaries = SecondaryMap<FuncId, Summary>;

impl Summary {
    fn of(function: &Function, summaries: &Summaries) -> Self {
        let position = |value: Value| {
            function.params().iter().position(|&param| param == uncast(function, value))
        };
        let dispatches_of = |call: &Call| {
            let choosers = match call.callee {
                Callee::Virtual { .. } => vec![(call.args[0], 1.0)],
                Callee::Indirect { code } => vec![(code, 1.0)],
                Callee::Direct(id) => call
                    .args
                    .iter()
                    .copied()
                    .zip(summaries[id].dispatches.iter().copied())
                    .collect(),
                Callee::External(_) => return None,
            };
            let counted = choosers.into_iter().filter(|&(_, count)| count > 0.0);
            let params =
                Vec::from_iter(counted.filter_map(|(it, count)| Some((position(it)?, count))));
            (!params.is_empty()).then_some(params)
        };
        let mut dispatches = Vec::new();
        for (_, params, frequency) in weighed(function, dispatches_of) {
            dispatches.resize(function.params().len(), 0.0);
            params.into_iter().for_each(|(at, count)| dispatches[at] += frequency * count);
        }
        Self { size: function_size(function), dispatches }
    }

    /// How many dynamic calls would become direct, for each run of the callee, if it were inlined.
    fn resolved_by(&self, module: &Module, caller: &Function, call: &Call) -> f32 {
        let is_known = |argument: Value| {
            exact_type(module, caller, argument).is_some()
                || matches!(caller.as_constant(argument), Some(Constant::Function(_)))
        };
        let counts = call.args.iter().zip(&self.dispatches);
        counts.filter(|&(&argument, _)| is_known(argument)).map(|(_, count)| count).sum()
    }
}

struct Policy<'a> {
    graph: &'a DirectCallGraph,
    heat: &'a Heat,
    summaries: &'a Summaries,
}

impl Policy<'_> {
    fn choose(
        &self,
        function: &Function,
        context: &Context,
        is_open: impl Fn(FuncId) -> bool,
    ) -> Vec<Value> {
        let mut calls = weighed_calls(function);
        calls.retain(|&(_, id, _)| is_open(id) && !self.graph.in_one_cycle(id, context.id));
        // The budget goes first to the calls that save the most for their size.
        let merit =
            |&(_, id, frequency): &(Value, FuncId, f32)| frequency / self.summaries[id].size as f32;
        calls.sort_by(|first, second| merit(second).total_cmp(&merit(first)));

        let (budget, mut size) = (context.budget, function_size(function));
        let mut growth_left = 2 * size + 2 * budget.hot_callee;
        let kept = kept_pointers(function);
        calls.retain(|&(inst, id, frequency)| {
            let Op::Call(call) = &function[inst] else { unreachable!("{inst} is not a call") };
            let (callee, summary) = (&context.module.functions[id], &self.summaries[id]);
            let (callee_size, runs) = (summary.size, self.heat[context.id] * frequency);
            let (is_hot, is_small) = (runs >= HOT, callee_size <= budget.hot_callee / 4);
            let growth = if callee_size <= budget.trivial_callee {
                Some(0)
            } else if size + callee_size > budget.caller
                || frequency <= COLD
                || frame_bytes(callee) > MAX_FRAME_BYTES
            {
                None
            } else if self.graph.knows_all_callers(id) && self.graph.callers[id].len() == 1 {
                Some(0)
            } else if callee_size > 2 * budget.hot_callee || self.graph.is_recursive(id) {
                None
            } else if runs * summary.resolved_by(context.module, function, call) >= HOT {
                Some(callee_size / 4)
            } else if callee_size > budget.hot_callee {
                None
            } else if lends_new_object(function, call, callee)
                || (is_hot || is_small) && !kept.contains(inst) && returns_new_object(callee)
            {
                // One call that is left keeps the object in memory, so these go further.
                Some(if is_hot { callee_size / 4 } else { callee_size })
            } else {
                (is_hot || is_small && reads_through_params(callee)).then_some(callee_size)
            };
            let Some(left) = growth.and_then(|growth| growth_left.checked_sub(growth)) else {
                return false;
            };
            (growth_left, size) = (left, size + callee_size);
            true
        });
        calls.into_iter().map(|(inst, ..)| inst).collect()
    }
}

/// Whether a function loads something that its caller may have to hand.
fn reads_through_params(function: &Function) -> bool {
    function.insts().any(|inst| {
        matches!(function[inst], Op::Load(memory) if function.params().contains(&Address::of(function, memory.address).base))
    })
}

/// Whether a call passes an object of the caller's making to a callee that does not keep it.
fn lends_new_object(function: &Function, call: &Call, callee: &Function) -> bool {
    call.args.iter().zip(callee.params()).any(|(&argument, &param)| {
        let object = &function[Address::of(function, argument).base];
        matches!(object, Op::Alloc { .. } | Op::Constant(Constant::Slot(_)))
            && !kept_pointers(callee).contains(param)
    })
}

/// Whether a function returns an object of its own making, and keeps no other pointer to it.
fn returns_new_object(function: &Function) -> bool {
    function.blocks.values().any(|data| {
        matches!(data.terminator, Terminator::Return(Some(object))
            if matches!(function[object], Op::Alloc { .. }) && !kept_pointers(function).contains(object))
    })
}

/// The pointers that a function stores, or passes to a call other than as its receiver.
fn kept_pointers(function: &Function) -> EntitySet<Value> {
    let mut kept = EntitySet::new();
    for inst in function.insts() {
        let values = match &function[inst] {
            Op::Store(_, value) => std::slice::from_ref(value),
            Op::Call(call) => {
                &call.args[usize::from(matches!(call.callee, Callee::Virtual { .. }))..]
            }
            _ => continue,
        };
        kept.extend(values.iter().copied().filter(|&value| function.ty(value) == Type::Ptr));
    }
    kept
}
