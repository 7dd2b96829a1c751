//! What unseen code can reach, in an open world.
//!
//! Unseen code may join any package. It can create and extend each class that it can name, call
//! each method that is not private, and do so first, or under any handler. The library's methods
//! that the program does not reach count as unseen code too.

use super::*;
use crate::classes::MethodKind;
use crate::syntax::ast::Modifiers;
use crate::types::Base;

impl Reachability {
    pub fn is_open(&self) -> bool {
        self.world == World::Open
    }

    /// Whether unseen code can use the members of `class` that are not private.
    pub fn is_exposed(&self, table: &ClassTable, class: ClassId) -> bool {
        self.exposed.contains(class) || (self.is_open() && table.is_library(class))
    }

    /// Whether some object of this static type may have been made by unseen code. [`Self::types`]
    /// then need not list its exact type.
    pub fn has_unseen_objects(&self, table: &ClassTable, ty: Ty) -> bool {
        match ty.base {
            Base::Class(class) => self.is_exposed(table, class),
            _ => self.is_open(),
        }
    }
}

impl RapidTypeAnalysis<'_, '_> {
    pub(super) fn add_unseen_code(&mut self) {
        let exposed = self.find_exposed_classes();
        self.reach.hashes_identities = true;
        self.support_exceptions(HandlerSet::EVERYTHING);
        for class in exposed {
            self.plan_initialisation(class);
            self.lay_out(class);
            let found = &self.table.classes[class];
            if self.table.is_nameable(class) && !found.modifiers.has(Modifiers::ABSTRACT) {
                self.instantiate(class.into());
            }
            for method in self.open_methods(class) {
                if !self.table.methods[method].is_abstract() && !self.does_nothing(method) {
                    self.method(method);
                }
            }
        }
    }

    /// Those that unseen code can name, their supertypes, and any that their members' signatures
    /// mention: `var` can hold an object of a private class.
    fn find_exposed_classes(&mut self) -> Vec<ClassId> {
        let mut pending: Vec<_> = self.table.classes.keys().collect();
        pending.retain(|&class| self.table.is_nameable(class));
        while let Some(class) = pending.pop() {
            if self.table.is_library(class) || !self.reach.exposed.insert(class) {
                continue;
            }
            pending.extend(self.table.ancestors(class));
            let mut mentioned = Vec::new();
            for field in self.table.classes[class].fields.clone() {
                self.table.resolve_field(field);
                let field = &self.table.fields[field];
                mentioned.extend((!field.modifiers.has(Modifiers::PRIVATE)).then_some(field.ty));
            }
            for method in self.open_methods(class) {
                let method = &self.table.methods[method];
                mentioned.extend(method.params.iter().chain([&method.result]));
            }
            pending.extend(mentioned.into_iter().filter_map(|ty| Ty { rank: 0, ..ty }.class()));
        }
        self.table.classes.keys().filter(|&class| self.reach.exposed.contains(class)).collect()
    }

    /// The methods and constructors that a class declares, but for the private ones.
    fn open_methods(&mut self, class: ClassId) -> Vec<MethodId> {
        let mut methods = self.table.classes[class].methods.clone();
        methods.retain(|&method| !self.table.methods[method].modifiers.has(Modifiers::PRIVATE));
        methods.iter().for_each(|&method| self.table.resolve_method(method));
        methods
    }

    /// Any object may reach unseen code, which can then see it as any supertype, and call the
    /// methods of each supertype that is exposed.
    pub(super) fn expose_object(&mut self, ty: Ty) {
        self.note_upcast(ty);
        let Some(class) = ty.class().filter(|&class| !self.table.is_library(class)) else { return };
        for ancestor in self.table.ancestors(class) {
            if !self.reach.is_exposed(self.table, ancestor) {
                continue;
            }
            for called in self.open_methods(ancestor) {
                let found = &self.table.methods[called];
                if found.kind != MethodKind::Ordinary || found.is_static() {
                    continue;
                }
                let target = self.table_entry(class, called);
                if !self.table.is_library(self.table.methods[target].owner) {
                    self.reach.selectors.insert(called, self.table.overridden_root(called));
                    self.reach.dispatches.push(Dispatch { called, ty, target });
                    self.method(target);
                }
            }
        }
    }
}
