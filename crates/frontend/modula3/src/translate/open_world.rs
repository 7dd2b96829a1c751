//! What unseen code can reach, in an open world.
//!
//! It can import any interface, and spell any type but for those that have a private brand. The
//! library's code that the program does not reach counts as unseen code too.

use aliasc_ir::source::Span;
use aliasc_ir::{self as ir, Global, Location, Openness, Value};

use super::places::{MemoryPlace, Region};
use super::{Code, Emitter, Translator};
use crate::constant::Constant;
use crate::tree::{Body, ProcedureId};
use crate::types::{Kind, Type};

impl Translator<'_> {
    /// The canonical reference types that unseen code can give to `NEW`. None in a closed world.
    pub fn allocated_by_unseen_code(&mut self) -> Vec<Type> {
        if !self.program.is_open() {
            return Vec::new();
        }
        let types = self.types;
        let is_concrete = |&ty: &Type| {
            types.canonical(ty) == ty && matches!(types[ty], Kind::Object { .. } | Kind::Ref { .. })
        };
        types
            .all()
            .filter(is_concrete)
            .filter(|&ty| self.openness(ty) != Openness::Hidden)
            .collect()
    }

    pub fn add_unseen_code(&mut self) {
        for (id, procedure) in &self.program.procedures {
            if procedure.is_exported
                && matches!(procedure.body, Body::Written(..))
                && !self.module.sources.is_library(procedure.span)
            {
                self.function(Code::Procedure(id));
            }
        }
        for ty in self.allocated_by_unseen_code() {
            self.instantiate(ty);
            self.expose_defaults(ty);
        }
    }

    /// A new object's fields have their defaults, which may be procedures that no interface names.
    fn expose_defaults(&mut self, ty: Type) {
        if let Kind::Ref { referent, .. } = self.types[ty] {
            let element = self.types.innermost_element(referent);
            let value = self.initial_value(element);
            return self.expose_procedures(&value, element);
        }
        let owners: Vec<_> =
            std::iter::successors(Some(ty), |&each| self.supertype(each)).collect();
        for owner in owners {
            for field in self.fields_of(owner) {
                let value = field.default.clone().unwrap_or_else(|| self.initial_value(field.ty));
                self.expose_procedures(&value, field.ty);
            }
        }
    }

    fn expose_procedures(&mut self, value: &Constant, ty: Type) {
        match value {
            Constant::Procedure(_) | Constant::Method(..) => {
                if let ir::Constant::Function(function) = self.scalar(value, ty) {
                    self.exposed.insert(function);
                }
            }
            Constant::Record(values) => {
                for (value, field) in values.iter().zip(self.fields_of(ty)) {
                    self.expose_procedures(value, field.ty);
                }
            }
            Constant::Array(elements) => {
                let element = self.types.element(ty).expect("an array constant has an array type");
                elements.listed.iter().for_each(|value| self.expose_procedures(value, element));
            }
            _ => {}
        }
    }
}

impl Emitter<'_, '_> {
    /// The code that unseen code supplies for a procedure of an interface, or else NIL.
    pub fn unseen_body(&mut self, id: ProcedureId, span: Span) -> Value {
        let procedure = &self.program.procedures[id];
        let known = self.shared.statics.unseen_bodies.get(&id).copied();
        let (global, variable) = known.unwrap_or_else(|| {
            let name = format!("{}.(body)", procedure.name);
            let variable = self.shared.new_variable(name.clone());
            let global = Global { name, bytes: 8, is_exported: true, ..Global::default() };
            (self.shared.module.globals.push(global), variable)
        });
        self.shared.statics.unseen_bodies.insert(id, (global, variable));
        let place =
            MemoryPlace::new(self.code.global_address(global), procedure.ty, Region::Global, span);
        self.load(&place.at(Location::Variable(variable)))
    }
}
