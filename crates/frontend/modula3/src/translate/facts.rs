//! What the alias analyses are told about types, fields and variables.
//!
//! A location is named by its last selector alone. A record's field is the same location wherever
//! the record lives, and so is an element of any array with one element type, since fixed arrays,
//! open arrays and subarrays can all be one another. That leaves scalars passed by reference as
//! the only locations with two names, and those are listed as having their address taken.

use aliasc_ir::{self as ir, AddressTaken, FieldId, Location, Openness, TypeId, TypeInfo};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Translator;
use crate::syntax::ast::Tracing;
use crate::tree::VariableId;
use crate::types::{Brand, Kind, Member, Type};

/// The ids that the facts know things by. Every type in a key is canonical.
#[derive(Default)]
pub struct Names {
    types: FxHashMap<Type, TypeId>,
    /// By element type.
    arrays: FxHashMap<Type, TypeId>,
    fields: FxHashMap<Member, FieldId>,
    variables: FxHashMap<VariableId, ir::VariableId>,
    addresses_taken: FxHashSet<AddressTaken>,
    reference_formals: FxHashSet<TypeId>,
}

impl Translator<'_> {
    pub fn type_id(&mut self, ty: Type) -> TypeId {
        let ty = self.types.canonical(ty);
        if let Some(&known) = self.names.types.get(&ty) {
            return known;
        }
        let supertype = self.supertype(ty).map(|supertype| self.type_id(supertype));
        let is_hidden = |id: TypeId| self.module.facts.types[id].openness == Openness::Hidden;
        let openness = match self.types[ty] {
            Kind::Ref { brand: Some(Brand::Private), .. }
            | Kind::Object { brand: Some(Brand::Private), .. } => Openness::Hidden,
            Kind::Object { brand: None, .. } if supertype.is_some_and(is_hidden) => {
                Openness::Hidden
            }
            Kind::Object { .. } | Kind::Root | Kind::Refany => Openness::Extensible,
            _ => Openness::Final,
        };
        let id = self.module.facts.types.push(TypeInfo {
            name: self.types.describe(ty, self.program.names),
            supertypes: supertype.into_iter().collect(),
            is_reference: self.types.is_reference(ty),
            openness,
            ..TypeInfo::default()
        });
        self.names.types.insert(ty, id);
        id
    }

    pub fn openness(&mut self, ty: Type) -> Openness {
        let id = self.type_id(ty);
        self.module.facts.types[id].openness
    }

    /// The canonical, direct supertype of a canonical reference type.
    pub fn supertype(&self, ty: Type) -> Option<Type> {
        match self.types[ty] {
            Kind::Object { supertype, .. } => Some(self.types.canonical(supertype)),
            // Untraced references live on the same heap, so they join the one tree.
            Kind::Ref { .. } | Kind::Root if self.types.tracing(ty) == Tracing::Untraced => {
                Some(Type::ADDRESS)
            }
            Kind::Ref { .. } | Kind::Root => Some(Type::REFANY),
            _ if ty == Type::ADDRESS => Some(Type::REFANY),
            _ => None,
        }
    }

    /// The one type of all arrays of `element`s.
    pub fn array_id(&mut self, element: Type) -> TypeId {
        let element = self.types.canonical(element);
        if let Some(&known) = self.names.arrays.get(&element) {
            return known;
        }
        let element_id = self.type_id(element);
        let name = format!("ARRAY OF {}", self.module.facts.types[element_id].name);
        let id = self.module.facts.types.push(TypeInfo {
            name,
            element: Some(element_id),
            ..TypeInfo::default()
        });
        self.names.arrays.insert(element, id);
        id
    }

    /// The field of a record or object type, as it is reached through the static type `base`.
    pub fn field_location(&mut self, field: Member, base: Type) -> Location {
        let field = self.canonical_member(field);
        let (owner, base) = (self.type_id(field.owner), self.type_id(base));
        let symbol = self.fields_of(field.owner)[field.position].name;
        let new = || {
            self.module
                .facts
                .fields
                .push(ir::Field { name: self.program.names[symbol].to_owned(), owner })
        };
        Location::Field { field: *self.names.fields.entry(field).or_insert_with(new), base }
    }

    pub fn variable_location(&mut self, variable: VariableId) -> Location {
        if let Some(&known) = self.names.variables.get(&variable) {
            return Location::Variable(known);
        }
        let id = self.new_variable(self.variable_name(variable));
        self.names.variables.insert(variable, id);
        Location::Variable(id)
    }

    pub fn new_variable(&mut self, name: String) -> ir::VariableId {
        self.module.facts.variables.push(ir::Variable { name })
    }

    pub fn variable_name(&self, variable: VariableId) -> String {
        let variable = &self.program.variables[variable];
        let name = Some(&self.program.names[variable.name]).filter(|name| !name.is_empty());
        format!(
            "{}.{}",
            self.program.procedures[variable.owner].name,
            name.unwrap_or("(environment)")
        )
    }

    pub fn take_address(&mut self, location: Location, ty: Type) {
        let taken = AddressTaken { location, value: self.type_id(ty) };
        if location != Location::Deref && self.names.addresses_taken.insert(taken) {
            self.module.facts.addresses_taken.push(taken);
        }
    }

    pub fn note_reference_formal(&mut self, ty: Type) {
        let id = self.type_id(ty);
        if self.names.reference_formals.insert(id) {
            self.module.facts.reference_formals.push(id);
        }
    }

    /// Notes that a reference moves between two static types. NIL refers to nothing.
    pub fn merge(&mut self, from: Type, to: Type) {
        if from != to && from != Type::NULL && to != Type::NULL {
            let (from, to) = (self.type_id(from), self.type_id(to));
            self.module.merge(from, to);
        }
    }
}
