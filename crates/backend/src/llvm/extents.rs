//! How many bytes can be read through a reference of each type, for `dereferenceable`.
//!
//! If the source reaches a field, length or header through some type, every object of that type
//! has it. That is the evidence on which our own optimiser speculates, so LLVM gets it too.

use aliasc_ir::{Address, Facts, Function, Location, Module, Pointee, Provenance, TypeId, Value};
use cranelift_entity::{EntitySet, SecondaryMap};

pub(super) struct Extents(SecondaryMap<TypeId, u32>);

impl Extents {
    pub fn new(module: &Module) -> Self {
        let facts = &*module.facts;
        let mut own = SecondaryMap::<TypeId, u32>::new();
        for function in module.functions.values() {
            for (types, end) in function.insts().filter_map(|it| member(facts, function, it)) {
                types.into_iter().for_each(|ty| own[ty] = own[ty].max(end));
            }
        }
        let mut extents = SecondaryMap::new();
        for (id, _) in facts.types.iter().filter(|(_, info)| info.is_reference) {
            let (mut pending, mut seen) = (vec![id], EntitySet::new());
            while let Some(ty) = pending.pop() {
                extents[id] = own[ty].max(extents[id]);
                pending.extend(facts.types[ty].supertypes.iter().filter(|&&it| seen.insert(it)));
            }
        }
        Self(extents)
    }

    /// The bytes that every object of this type has, if any are known.
    pub fn of(&self, ty: TypeId) -> Option<u32> {
        Some(self.0[ty]).filter(|&bytes| bytes > 0)
    }

    /// The attributes of a parameter or a call's result, each followed by a space.
    pub fn attributes(&self, function: &Function, pointer: Value) -> String {
        let is_receiver = function.has_receiver && function.params().first() == Some(&pointer);
        let (is_never_null, bytes, alignment) = match function.pointee(pointer) {
            Some(Pointee::Object(ty)) => (is_receiver, self.of(ty), "align 8 "),
            Some(Pointee::Bytes(bytes)) => (true, Some(bytes).filter(|&bytes| bytes > 0), ""),
            _ => (is_receiver, None, ""),
        };
        match (is_never_null, bytes) {
            (true, Some(bytes)) => format!("noundef nonnull {alignment}dereferenceable({bytes}) "),
            (false, Some(bytes)) => format!("noundef {alignment}dereferenceable_or_null({bytes}) "),
            (true, None) => "nonnull ".into(),
            (false, None) => String::new(),
        }
    }
}

/// The types whose objects all have the member that an instruction touches, and where it ends.
fn member(facts: &Facts, function: &Function, inst: Value) -> Option<([TypeId; 2], u32)> {
    let memory = function[inst].memory()?;
    let types = match facts.accesses[memory.access].location {
        Location::Field { field, base } => [base, facts.fields[field].owner],
        Location::Header { base } | Location::Length { array: base } => [base; 2],
        _ => return None,
    };
    let address = Address::of(function, memory.address);
    let end = u32::try_from(address.offset).ok()?.checked_add(memory.cell.bytes())?;
    let is_fixed = facts.types[types[0]].is_reference && address.subscript.is_none();
    (is_fixed && function.provenance(inst) == Provenance::Exact).then_some((types, end))
}
