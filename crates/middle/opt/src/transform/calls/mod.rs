//! The passes that work across calls.

pub mod argument_promotion;
pub mod dead_arguments;
pub mod dead_calls;
pub mod devirt;
pub mod guarded_devirt;
mod heat;
pub mod inline;
pub mod raises;
pub mod recursion;
pub mod tail_calls;

use aliasc_ir::{Constant, Module};
use cranelift_entity::EntitySet;

use crate::analysis::call_graph::{direct_calls, for_each_constant};
use crate::session::Session;

/// Takes the body from every function that the program can no longer reach.
fn remove_unreachable(session: &mut Session) {
    let keeps_exports = !session.is_closed_world();
    let Module { functions, globals, entry, .. } = &mut *session.module;
    let mut pending = vec![Constant::Function(*entry)];
    if keeps_exports {
        pending.extend(
            functions.iter().filter(|(_, at)| at.is_exported).map(|(id, _)| Constant::Function(id)),
        );
        pending.extend(globals.keys().map(Constant::Global));
    }
    let (mut live_functions, mut live_globals) = (EntitySet::new(), EntitySet::new());
    while let Some(constant) = pending.pop() {
        match constant {
            Constant::Function(id) if live_functions.insert(id) => {
                pending.extend(
                    direct_calls(&functions[id]).map(|(_, callee)| Constant::Function(callee)),
                );
                for_each_constant(&functions[id], |constant| pending.push(constant));
            }
            Constant::Global(id) if live_globals.insert(id) => {
                pending.extend(globals[id].contents.iter().map(|datum| datum.value));
            }
            _ => {}
        }
    }
    for (_, function) in functions.iter_mut().filter(|(id, _)| !live_functions.contains(*id)) {
        *function = function.declaration();
    }
    // A table that no code reaches must not make its functions look as if they had unseen callers.
    for (_, global) in globals.iter_mut().filter(|(id, _)| !live_globals.contains(*id)) {
        global.contents.retain(|datum| !matches!(datum.value, Constant::Function(_)));
    }
}
