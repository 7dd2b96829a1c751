//! Partial escape analysis: keeps a new object in registers, across joins and round loops, and
//! creates it only on the paths where it escapes. A box that is only unboxed is never made.
//!
//! A *name* is an allocation, a call that boxes a number, or a block parameter that only names reach.
//! A name is *virtual* from its definition until it escapes. Its loads and stores are then reads and
//! writes of SSA variables. Just before it escapes, the object is *materialised*: it is allocated, and
//! its fields are stored. Where a virtual path joins one on which the name has escaped, the object is
//! materialised on the way in. So no path creates more objects than it did.
//!
//! Sound because a virtual object has exactly one live name, and no pointer to it is in memory. A
//! parameter is virtual only if each of its arguments dies on the edge that passes it. So nothing
//! else can read the object, write it or be equal to it, and it is materialised at most once. No
//! alias analysis is needed.

mod names;
mod rewrite;
mod webs;

use aliasc_ir::{FuncId, Function};

use self::names::Names;
use crate::Pass;
use crate::analysis::call_graph::direct_calls;
use crate::analysis::control_flow::ControlFlow;
use crate::context::Context;
use crate::session::Session;
use crate::transform::calls::inline;

/// An object that was stored in a virtual one can be virtual in the next round.
const MAX_ROUNDS: usize = 3;

pub fn run(session: &mut Session) {
    session.change(session.defined(), |function, context| {
        for _ in 0..MAX_ROUNDS {
            let mut changed = false;
            context.apply(Pass::Escape, function, |function, context| {
                changed = virtualise(function, context);
                changed
            });
            if !changed {
                break;
            }
            context.run(function, &[Pass::Simplify, Pass::Thread, Pass::Loads, Pass::Simplify]);
        }
    });
    if !std::mem::replace(&mut session.has_moved_allocations, true) {
        inline::run_on(session, boxing_calls(session));
    }
}

fn virtualise(function: &mut Function, context: &mut Context) -> bool {
    let Some(mut names) = Names::of_new_objects(function, context.module) else { return false };
    let control = ControlFlow::new(function);
    if !names.solve(function, context.module, &control.cfg) {
        return false;
    }
    let webs = webs::worth_replacing(function, &control, &names);
    rewrite::replace(function, context, &names, &webs);
    !webs.is_empty()
}

/// Each caller and callee of the boxing that is left, which inlining has not touched so far.
fn boxing_calls(session: &Session) -> Vec<(FuncId, FuncId)> {
    let functions = &session.module.functions;
    let pairs = functions.iter().flat_map(|(id, it)| direct_calls(it).map(move |(_, to)| (id, to)));
    pairs.filter(|&(_, callee)| functions[callee].is_boxing).collect()
}
