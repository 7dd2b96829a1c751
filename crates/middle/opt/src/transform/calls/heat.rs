//! A guess at how often each function and each call runs, for the passes that spend code on calls.

use aliasc_ir::{Call, FuncId, Function, Op, Value};
use cranelift_entity::SecondaryMap;

use crate::analysis::call_graph::DirectCallGraph;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::frequency::{TRIPS, frequencies};
use crate::session::Session;

/// A call that is expected to run this often, per run of the program, is hot.
pub const HOT: f32 = TRIPS / 2.0;
/// A call that runs this rarely, per run of its caller, is cold.
pub const COLD: f32 = 0.02;

/// How often each function runs, per run of the program.
pub type Heat = SecondaryMap<FuncId, f32>;

pub fn heat(session: &Session, graph: &DirectCallGraph) -> Heat {
    let top_down: Vec<FuncId> = graph.layers.iter().rev().flatten().copied().collect();
    let calls = session.inspect(&top_down, |function, _| weighed_calls(function));
    let mut heat = Heat::new();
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
pub fn weighed_calls(function: &Function) -> Vec<(Value, FuncId, f32)> {
    weighed(function, |call| match call.callee {
        aliasc_ir::Callee::Direct(callee) => Some(callee),
        _ => None,
    })
}

/// Likewise for the calls of which `select` has something to say.
pub fn weighed<T>(
    function: &Function,
    select: impl Fn(&Call) -> Option<T>,
) -> Vec<(Value, T, f32)> {
    let mut selected = Vec::new();
    for (block, data) in &function.blocks {
        for &inst in &data.insts {
            if let Op::Call(call) = &function[inst] {
                selected.extend(select(call).map(|found| (inst, found, block)));
            }
        }
    }
    if selected.is_empty() {
        return Vec::new();
    }
    let frequencies = frequencies(function, &ControlFlow::new(function));
    selected.into_iter().map(|(inst, found, block)| (inst, found, frequencies[block])).collect()
}
