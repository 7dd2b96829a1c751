//! Whether a load may run where the program did not ask for it.
//!
//! A load never faults, because checks come before it. One that is moved above its checks must be
//! shown to stay inside its object all the same. The checks themselves stay, so if they fail, what
//! was loaded is never used.

use aliasc_alias::Reference;
use aliasc_ir::{Constant, Function, Location, Module, Op, Value};
use rustc_hash::FxHashSet;

use super::ranges::is_never_null;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Safety {
    Safe,
    /// Safe behind a test that its base is not null.
    UnlessNull,
    Unsafe,
}

/// How safe a load is wherever its base is in scope, given that the base has the static type that
/// the access expects. For a base in [`cast_pointers`], that is only known below the cast.
pub fn anywhere(function: &Function, module: &Module, load: &Reference) -> Safety {
    let (address, facts) = (load.address, &module.facts);
    let is_within = |bytes: u32| {
        (0..=i64::from(bytes) - i64::from(load.cell.bytes())).contains(&address.offset)
    };
    let is_in_every_object = match (&function[address.base], facts.accesses[load.access].location) {
        _ if address.subscript.is_some() => false,
        (Op::Index { .. }, _) => false,
        (&Op::Constant(Constant::Slot(slot)), _) => is_within(function.slots[slot].bytes),
        (&Op::Constant(Constant::Global(global)), _) => is_within(module.globals[global].bytes),
        // A record, unlike an object, may be an element that a bounds check guards.
        (_, Location::Field { base, .. }) => facts.types[base].is_reference,
        (_, Location::Header { .. } | Location::Length { .. } | Location::Dope) => true,
        (_, Location::Deref) => address.offset == 0,
        (_, Location::Element { .. } | Location::Variable(_) | Location::Table) => false,
    };
    match is_in_every_object {
        true => unless_null(function, address.base),
        false => Safety::Unsafe,
    }
}

/// The safety of a load that only a null `base` can harm.
pub fn unless_null(function: &Function, base: Value) -> Safety {
    if is_never_null(function, base) { Safety::Safe } else { Safety::UnlessNull }
}

/// The pointers that have a narrower type in some part of the function.
pub fn cast_pointers(function: &Function) -> FxHashSet<Value> {
    let casts = function.insts().filter(|&inst| matches!(function[inst], Op::Cast { .. }));
    casts.map(|cast| aliasc_ir::Address::of(function, cast).base).collect()
}
