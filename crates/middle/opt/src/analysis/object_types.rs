//! The exact types that an object may have.
//!
//! They come from where its pointer was made, or from the allocation sites that the alias analyses
//! give for a load of its header.

use aliasc_alias::{Origin, World};
use aliasc_ir::{
    Address, Callee, Constant, FuncId, Function, Location, Module, Op, Pointee, TypeId, Value,
};

use super::aliasing::witnesses;
use crate::context::Context;

/// The type of the object that a pointer is sure to point to, judged by its definition alone.
pub fn exact_type(module: &Module, function: &Function, pointer: Value) -> Option<TypeId> {
    let object = uncast(function, pointer);
    match function[object] {
        Op::Alloc { site, .. } => Some(module.facts.sites[site].ty),
        Op::Constant(Constant::Global(global)) => module.globals[global].object,
        _ => boxing_call(module, function, object).map(|(_, ty)| ty),
    }
}

/// The callee and the type of the result, if an instruction calls a function that
/// [boxes](Function::is_boxing) its argument.
pub fn boxing_call(module: &Module, function: &Function, inst: Value) -> Option<(FuncId, TypeId)> {
    let Op::Call(call) = &function[inst] else { return None };
    let Callee::Direct(id) = call.callee else { return None };
    let callee = &module.functions[id];
    let Pointee::Object(ty) = function.pointee(inst)? else { return None };
    (callee.is_boxing && call.args.len() == 1 && !callee.reports_raise).then_some((id, ty))
}

/// A pointer without the casts that were applied to it.
pub fn uncast(function: &Function, mut pointer: Value) -> Value {
    while let Op::Cast { pointer: inner, .. } = function[pointer] {
        pointer = inner;
    }
    pointer
}

/// The object whose header an instruction loads, if it loads one.
pub fn header_owner(module: &Module, function: &Function, inst: Value) -> Option<Value> {
    let Op::Load(memory) = function[inst] else { return None };
    let is_header =
        matches!(module.facts.accesses[memory.access].location, Location::Header { .. });
    is_header.then(|| Address::of(function, memory.address).base)
}

/// Every type that a load of a header can find whenever its value matters, sorted.
pub fn possible_types(
    function: &Function,
    context: &Context,
    header: Value,
) -> Option<Vec<TypeId>> {
    let module = context.module;
    if let Some(ty) = exact_type(module, function, header_owner(module, function, header)?) {
        return Some(vec![ty]);
    }
    if context.options.alias.world != World::Closed {
        return None;
    }
    let mut types = Vec::new();
    for witness in witnesses(function, header)? {
        for origin in context.aliases.origins(witness)? {
            types.push(match origin {
                Origin::Site(site) => module.facts.sites[site].ty,
                Origin::Global(global) => module.globals[global].object?,
            });
        }
    }
    types.sort_unstable();
    types.dedup();
    Some(types)
}
