//! The type-based analyses, and what they share: the access paths and their types.
//!
//! All of them rest on type safety, as [`aliasc_ir::Location`] states it: a location is always
//! reached by the same kind of step, through static types that can hold one object, unless the
//! program takes its address.

mod access_classes;
mod classes;
mod field_type_decl;
mod type_based;
mod type_decl;
mod type_refs;

use std::sync::Arc;

use aliasc_ir::{AccessId, Facts, Location, TypeId};
use cranelift_entity::PrimaryMap;

pub use access_classes::alias_classes;
pub(crate) use classes::Classes;
pub(crate) use field_type_decl::FieldTypeDecl;
pub(crate) use type_based::TypeBased;
pub(crate) use type_decl::TypeDecl;
pub use type_refs::TypeRefs;

use crate::numbering::Numbering;

/// All that a type-based analysis sees of an access: its last step and the location's type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Path {
    location: Location,
    value: TypeId,
}

/// The program's distinct paths, which are far fewer than its accesses.
pub(crate) struct Paths {
    all: Vec<Path>,
    numbers: PrimaryMap<AccessId, u32>,
}

impl Paths {
    pub fn new(facts: &Facts) -> Arc<Self> {
        let mut paths = Numbering::default();
        let numbers = (facts.accesses.values())
            .map(|access| paths.number(Path { location: access.location, value: access.value }))
            .collect();
        Arc::new(Self { all: paths.into_items(), numbers })
    }

    fn of(&self, access: AccessId) -> Path {
        self.all[self.numbers[access] as usize]
    }
}
