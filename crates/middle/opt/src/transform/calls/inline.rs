//! Inlining, from the leaves of the call graph up, so that a callee is measured once it is
//! optimised.
//!
//! A callee is inlined if it is trivial or this is its only call. Within the caller's budget, so is
//! one that is hot, or is lent an object that could then live in registers, or is small and reads
//! through its parameters. Recursive calls are left alone.

use aliasc_ir::{Address, Constant, FuncId, Function, Op, Value};
use cranelift_entity::SecondaryMap;

use crate::analysis::call_graph::{DirectCallGraph, direct_calls};
use crate::analysis::code_size::function_size;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::frequency::{TRIPS, frequencies};
use crate::analysis::program_points::points;
use crate::context::Context;
use crate::edit::inline_calls;
use crate::session::Session;
use crate::{Pass, schedule};

/// A frame larger than this is not multiplied by putting it in a recursive caller.
const MAX_FRAME_BYTES: u32 = 512;
/// A call that is expected to run this often, per run of the program, is hot.
const HOT: f32 = TRIPS / 2.0;
/// A call that runs this rarely, per run of its caller, is cold.
const COLD: f32 = 0.02;

pub fn run(session: &mut Session) {
    let graph = session.call_graph();
    let heat = heat(session, &graph);
    let mut sizes = SecondaryMap::<FuncId, usize>::new();
    for layer in &graph.layers {
        let functions = &session.module.functions;
        let callers =
            layer.iter().copied().filter(|&id| direct_calls(&functions[id]).next().is_some());
        let policy = Policy { graph: &graph, heat: &heat, sizes: &sizes };
        session.change(callers.collect(), |function, context| {
            let chosen = policy.choose(function, context);
            if !chosen.is_empty() {
                context.apply(Pass::Inline, function, |function, context| {
                    inline_calls(function, context, &chosen);
                    true
                });
                context.run(function, schedule::AFTER_INLINING);
            }
        });
        layer.iter().for_each(|&id| sizes[id] = function_size(&session.module.functions[id]));
    }
    super::remove_unreachable(session);
}

/// A guess at how often each function runs.
fn heat(session: &Session, graph: &DirectCallGraph) -> SecondaryMap<FuncId, f32> {
    let top_down: Vec<FuncId> = graph.layers.iter().rev().flatten().copied().collect();
    let calls = session.inspect(&top_down, |function, _| weighed_calls(function));
    let mut heat = SecondaryMap::<FuncId, f32>::new();
    for (id, calls) in top_down.into_iter().zip(calls) {
        if id == session.module.entry {
            heat[id] = 1.0;
        } else if graph.is_recursive(id) || !graph.knows_all_callers(id) {
            heat[id] = heat[id].max(1.0) * TRIPS;
        }
        for (_, callee, frequency) in calls {
            heat[callee] = (heat[callee] + heat[id] * frequency).min(f32::MAX.sqrt());
        }
    }
    heat
}

/// Each direct call, with its callee and how often it runs for each run of this function.
fn weighed_calls(function: &Function) -> Vec<(Value, FuncId, f32)> {
    if direct_calls(function).next().is_none() {
        return Vec::new();
    }
    let (frequencies, points) =
        (frequencies(function, &ControlFlow::new(function)), points(function));
    direct_calls(function)
        .map(|(inst, callee)| (inst, callee, frequencies[points[inst].block]))
        .collect()
}

struct Policy<'a> {
    graph: &'a DirectCallGraph,
    heat: &'a SecondaryMap<FuncId, f32>,
    sizes: &'a SecondaryMap<FuncId, usize>,
}

impl Policy<'_> {
    fn choose(&self, function: &Function, context: &Context) -> Vec<Value> {
        let mut calls = weighed_calls(function);
        calls.retain(|&(_, callee, _)| !self.graph.in_one_cycle(callee, context.id));
        // The budget goes first to the calls that save the most for their size.
        let merit =
            |&(_, callee, frequency): &(Value, FuncId, f32)| frequency / self.sizes[callee] as f32;
        calls.sort_by(|first, second| merit(second).total_cmp(&merit(first)));

        let (budget, mut size) = (context.budget, function_size(function));
        let mut growth_left = 2 * size + 2 * budget.hot_callee;
        calls.retain(|&(inst, id, frequency)| {
            let (callee, callee_size) = (&context.module.functions[id], self.sizes[id]);
            let frame_bytes =
                callee.slots.values().map(|slot| slot.bytes).fold(0, u32::saturating_add);
            let is_hot = self.heat[context.id] * frequency >= HOT;
            let growth = if callee_size <= budget.trivial_callee {
                Some(0)
            } else if size + callee_size > budget.caller
                || frequency <= COLD
                || frame_bytes > MAX_FRAME_BYTES
            {
                None
            } else if self.graph.knows_all_callers(id) && self.graph.callers[id].len() == 1 {
                Some(0)
            } else if callee_size > budget.hot_callee || self.graph.is_recursive(id) {
                None
            } else if lends_new_object(function, inst, callee) {
                // One call that is left keeps the object in memory, so these go further.
                Some(if is_hot { callee_size / 4 } else { callee_size })
            } else {
                let is_small = callee_size <= budget.hot_callee / 4 && reads_through_params(callee);
                (is_hot || is_small).then_some(callee_size)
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
fn lends_new_object(function: &Function, inst: Value, callee: &Function) -> bool {
    let Op::Call(call) = &function[inst] else { return false };
    call.args.iter().zip(callee.params()).any(|(&argument, &param)| {
        let object = &function[Address::of(function, argument).base];
        let keeps = |inst: Value| match &callee[inst] {
            Op::Store(_, value) => *value == param,
            Op::Call(call) => call.args.contains(&param),
            _ => false,
        };
        matches!(object, Op::Alloc { .. } | Op::Constant(Constant::Slot(_)))
            && !callee.insts().any(keeps)
    })
}
