//! Inlining inside the cycles of the call graph, which `inline` leaves alone.
//!
//! [`merge_cycles`] inlines some functions of a cycle into the others, so that a trip round the cycle
//! makes fewer calls. Mutual recursion often becomes plain recursion, and then perhaps a loop.
//! [`inline_into_self`] lets one frame do the work of several levels of a small recursion.
//!
//! Both are sound as any inlining is. Every cycle still has a call, so an endless recursion still
//! overflows the stack.

use aliasc_ir::{FuncId, Value};
use cranelift_entity::{EntitySet, SecondaryMap};

use super::heat::{COLD, weighed_calls};
use super::inline::{frame_bytes, inline_and_tidy};
use crate::Pass;
use crate::analysis::call_graph::DirectCallGraph;
use crate::analysis::code_size::function_size;
use crate::analysis::control_flow::may_have_loop;
use crate::context::Budget;
use crate::session::Session;

/// A larger frame would be paid for at every level of the recursion.
const MAX_FRAME_BYTES: u32 = 64;
/// Each doubles the levels of the recursion that one frame covers.
const SELF_INLININGS: usize = 2;

pub fn merge_cycles(session: &mut Session) {
    for _ in 0..session.budget.rounds {
        let graph = session.call_graph();
        let (callees, callers) = choose_callees(session, &graph);
        if callers.is_empty() {
            break;
        }
        session.change(callers.iter().collect(), |function, context| {
            let (mut chosen, mut size) = (Vec::new(), function_size(function));
            for (call, callee, frequency) in weighed_calls(function) {
                if callees.contains(callee)
                    && graph.in_one_cycle(callee, context.id)
                    && frequency > COLD
                {
                    size += function_size(&context.module.functions[callee]);
                    chosen.extend((size <= context.budget.caller).then_some(call));
                }
            }
            inline_and_tidy(function, context, Pass::Cycles, &chosen);
        });
        super::remove_unreachable(session);
    }
}

/// The functions to inline, and those to inline them into. No function is both.
fn choose_callees(
    session: &Session,
    graph: &DirectCallGraph,
) -> (EntitySet<FuncId>, EntitySet<FuncId>) {
    let (functions, Budget { hot_callee, trivial_callee, .. }) =
        (&session.module.functions, session.budget);
    let mut candidates = session.defined();
    candidates.retain(|&id| {
        graph.is_recursive(id)
            && !graph.callers[id].contains(&id)
            && frame_bytes(&functions[id]) <= MAX_FRAME_BYTES
            // A large one, or a loop, would make its callers save more registers on their quick paths too.
            && function_size(&functions[id]) <= hot_callee / 2
            && !may_have_loop(&functions[id])
    });
    let callers_in_cycle = |id: FuncId| {
        graph.callers[id].iter().copied().filter(move |&caller| graph.in_one_cycle(caller, id))
    };
    // How much larger the program gets. A function whose every call is inlined goes away.
    let mut growth = SecondaryMap::<FuncId, usize>::new();
    for &id in &candidates {
        let calls = callers_in_cycle(id).count();
        let goes_away = graph.knows_all_callers(id) && calls == graph.callers[id].len();
        let copies = calls - usize::from(goes_away);
        growth[id] = copies * function_size(&functions[id]).saturating_sub(trivial_callee);
    }
    candidates.retain(|&id| growth[id] <= hot_callee / 2);
    candidates.sort_by_key(|&id| growth[id]);

    let (mut callees, mut callers) = (EntitySet::new(), EntitySet::new());
    for id in candidates {
        if !callers.contains(id) && !callers_in_cycle(id).any(|caller| callees.contains(caller)) {
            callees.insert(id);
            callers.extend(callers_in_cycle(id));
        }
    }
    (callees, callers)
}

pub fn inline_into_self(session: &mut Session) {
    let (graph, mut ids) = (session.call_graph(), session.defined());
    ids.retain(|&id| graph.callers[id].contains(&id));
    session.change(ids, |function, context| {
        for _ in 0..SELF_INLININGS {
            let mut calls = weighed_calls(function);
            calls.retain(|&(_, callee, frequency)| callee == context.id && frequency > COLD);
            // Several calls save most of a tree's frames, and one saves only a return address.
            let limit = context.budget.hot_callee * if calls.len() > 1 { 3 } else { 1 };
            // A loop of calls already shares one frame among them, and is short of registers.
            let is_in_loop = |&(.., frequency): &(Value, FuncId, f32)| frequency > 1.0;
            if (1 + calls.len()) * function_size(function) > limit
                || frame_bytes(function) > MAX_FRAME_BYTES
                || calls.iter().any(is_in_loop)
            {
                break;
            }
            let calls = Vec::from_iter(calls.into_iter().map(|(call, ..)| call));
            inline_and_tidy(function, context, Pass::Recursion, &calls);
        }
    });
}
