//! The passes that reason about whole objects, and about stores.

pub mod constants;
pub mod dead_fields;
pub mod dead_stores;
mod named;
pub mod scalars;

use aliasc_alias::{Construction, FunctionOracle, Reference};
use aliasc_ir::{Function, Op, Value};

use crate::session::Session;

/// A field that only constructors write is then killed by no call that merely makes more objects.
pub fn ignore_construction(session: &mut Session) {
    session.construction = Construction::Ignored;
    session.summarise();
}

/// Whether an instruction may read a mutable location. The alias checker's reads count.
pub fn may_read(
    function: &Function,
    oracle: &FunctionOracle,
    inst: Value,
    location: &Reference,
) -> bool {
    match function[inst] {
        Op::Load(memory) | Op::Verify(memory, _) => {
            !oracle.alias(function, &Reference::of(function, memory), location).is_no()
        }
        _ => oracle.call_reads(function, inst, location),
    }
}
