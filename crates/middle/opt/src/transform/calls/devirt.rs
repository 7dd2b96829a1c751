//! Devirtualisation: a virtual or indirect call with one possible target becomes a direct call.
//! Its loads of the header and the table go with the dead code, and its null check stays.

use aliasc_ir::{Call, Callee, Constant, FuncId, Function, Op, Value};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashSet;

use crate::Pass;
use crate::context::Context;
use crate::session::Session;

pub fn run(session: &mut Session) {
    let mut ids = session.defined();
    ids.retain(|&id| session.module.functions[id].calls().any(|(_, call)| code_of(call).is_some()));
    session.change(ids, |function, context| context.apply(Pass::Resolve, function, resolve_calls));
    super::raises::prune(session.module, session.options.alias.world);
    if session.is_closed_world() {
        clear_unused_methods(session);
    }
    super::remove_unreachable(session);
}

/// Resolves the calls whose address has become a constant. Returns each caller with its new callee.
pub fn resolve_constant_calls(session: &mut Session) -> Vec<(FuncId, FuncId)> {
    let mut pairs = Vec::new();
    for (id, function) in
        session.module.functions.iter().filter(|_| session.options.runs(Pass::Resolve))
    {
        for (_, call) in function.calls() {
            if let Some(Constant::Function(target)) =
                code_of(call).and_then(|it| function.as_constant(it))
            {
                pairs.push((id, target));
            }
        }
    }
    let mut ids = Vec::from_iter(pairs.iter().map(|&(caller, _)| caller));
    ids.dedup();
    session.change(ids, |function, context| context.apply(Pass::Resolve, function, resolve_calls));
    pairs
}

fn resolve_calls(function: &mut Function, context: &mut Context) -> bool {
    let only_target = |(inst, call)| Some((inst, only_target(function, context, inst, call)?));
    let resolved: Vec<(Value, FuncId)> = function.calls().filter_map(only_target).collect();
    for &(inst, target) in &resolved {
        if let Op::Call(call) = &mut function[inst] {
            call.callee = Callee::Direct(target);
        }
    }
    !resolved.is_empty()
}

/// The address that a virtual or indirect call jumps to.
pub fn code_of(call: &Call) -> Option<Value> {
    match call.callee {
        Callee::Virtual { code, .. } | Callee::Indirect { code } => Some(code),
        Callee::Direct(_) | Callee::External(_) => None,
    }
}

fn only_target(function: &Function, context: &Context, inst: Value, call: &Call) -> Option<FuncId> {
    let target = match (function.as_constant(code_of(call)?), context.aliases.targets(call)) {
        (Some(Constant::Function(target)), _) | (_, Some(&[target])) => target,
        _ => return None,
    };
    // Code that never runs may hold any constant.
    fits(function, inst, &context.module.functions[target]).then_some(target)
}

/// Whether a call has the arguments and the result that `callee` has.
pub fn fits(function: &Function, inst: Value, callee: &Function) -> bool {
    let Op::Call(call) = &function[inst] else { return false };
    let arguments = call.args.iter().map(|&argument| function.ty(argument));
    arguments.eq(callee.params().iter().map(|&param| callee.ty(param)))
        && callee.result == function.ty(inst)
}

/// Empties the entries of method tables that no remaining call can go through, so that a method
/// whose calls are all direct is like any other function.
fn clear_unused_methods(session: &mut Session) {
    let module = &mut *session.module;
    let mut dispatched = EntitySet::<FuncId>::new();
    for (_, call) in module
        .functions
        .values()
        .flat_map(Function::calls)
        .filter(|(_, call)| code_of(call).is_some())
    {
        let Some(targets) = session.aliases.targets(call) else { return };
        targets.iter().for_each(|&target| _ = dispatched.insert(target));
    }
    for info in module.facts.types.values() {
        let Some(descriptor) = info.descriptor else { continue };
        let methods: FxHashSet<FuncId> = info.methods.iter().map(|&(_, method)| method).collect();
        module.globals[descriptor].contents.retain(|datum| {
            !matches!(datum.value, Constant::Function(id) if methods.contains(&id) && !dispatched.contains(id))
        });
    }
}
