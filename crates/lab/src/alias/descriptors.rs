//! The mod-k descriptor of each reference's address.

use aliasc_alias::{AliasOptions, Analysis, Oracle, Reference};
use aliasc_ir::{Address, Constant, Function, Location, Op, Value};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::names::Names;
use crate::Place;

/// The address is `base` plus one of `residues`, modulo k.
#[derive(Clone, Debug, Serialize)]
pub struct AddressDescriptor {
    pub procedure: String,
    pub reference: Place,
    pub base: String,
    pub residues: Vec<u32>,
    /// The width of the access.
    pub bytes: u32,
}

pub(super) fn all(names: Names, options: &AliasOptions) -> Vec<AddressDescriptor> {
    let oracle = Oracle::new(names.module, &options.with(Analysis::ModK));
    let mut all = Vec::new();
    for (id, function) in names.functions() {
        let (local, variables) = (oracle.in_function(function), variable_names(names, function));
        for memory in names.references(function) {
            let address = Reference::of(function, memory).address;
            all.extend(local.descriptor(function, address).map(|descriptor| AddressDescriptor {
                procedure: names.procedure(id),
                reference: names.reference(memory.access),
                base: match descriptor.base {
                    Some(base) => describe(names, function, &variables, base),
                    None => "null".into(),
                },
                residues: descriptor.residues.iter().collect(),
                bytes: memory.cell.bytes(),
            }));
        }
    }
    all
}

/// SSA values have no names, but an access path starts with that of the variable which holds its base.
fn variable_names<'a>(names: Names<'a>, function: &Function) -> FxHashMap<Value, &'a str> {
    let mut variables = FxHashMap::default();
    for memory in names.references(function) {
        let access = names.facts.accesses[memory.access];
        let path = names.sources.snippet(access.span);
        let rest = path.trim_start_matches(|it: char| it.is_alphanumeric() || "_$".contains(it));
        let name = &path[..path.len() - rest.len()];
        // A field that is named alone belongs to the receiver.
        let starts_with_base = match access.location {
            Location::Field { field, .. } => name != names.facts.fields[field].name,
            Location::Element { .. } | Location::Deref => true,
            _ => false,
        };
        if starts_with_base && !name.is_empty() && !rest.contains('(') {
            variables.entry(Address::of(function, memory.address).root(function)).or_insert(name);
        }
    }
    variables
}

fn describe(
    names: Names,
    function: &Function,
    variables: &FxHashMap<Value, &str>,
    base: Value,
) -> String {
    let position = function.params().iter().position(|&param| param == base);
    match (&function[base], variables.get(&base), position) {
        (Op::Load(memory), ..) => names.place(names.facts.accesses[memory.access].span).to_string(),
        (Op::Call(call), ..) => names.place(names.facts.calls[call.id].span).to_string(),
        (Op::Alloc { site, .. }, ..) => names.place(names.facts.sites[*site].span).to_string(),
        (Op::Constant(Constant::Global(global)), ..) => names.module.globals[*global].name.clone(),
        (Op::Constant(Constant::Slot(slot)), ..) => function.slots[*slot].name.clone(),
        (_, Some(name), Some(_)) => name.to_string(),
        (_, Some(name), None) => format!("{name}, where paths join"),
        (_, None, Some(0)) if function.has_receiver => "this".into(),
        (_, None, Some(position)) => format!("parameter {}", position + 1),
        (_, None, None) => "a pointer that several paths supply".into(),
    }
}
