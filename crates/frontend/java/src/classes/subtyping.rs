//! The subtype relation among erased types, and what follows from it.

use super::*;
use crate::tree::{ExprId, ExprKind};

impl ClassTable<'_> {
    /// The class and its superclasses, up to `Object`.
    pub fn superclasses(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.classes[class].superclass)
    }

    /// [`Self::superclasses`], and then every interface that any of them has, each once.
    pub fn ancestors(&self, class: ClassId) -> SmallVec<[ClassId; 8]> {
        let mut all: SmallVec<_> = self.superclasses(class).collect();
        let (first_interface, mut next) = (all.len(), 0);
        while let Some(&ancestor) = all.get(next) {
            for interface in &self.classes[ancestor].interfaces {
                if !all[first_interface..].contains(interface) {
                    all.push(*interface);
                }
            }
            next += 1;
        }
        all
    }

    /// Whether `class` is `parent`, or extends or implements it.
    pub fn is_subclass(&self, class: ClassId, parent: ClassId) -> bool {
        match self.classes[parent].is_interface {
            true => self.ancestors(class).contains(&parent),
            false => parent == self.object || self.superclasses(class).any(|one| one == parent),
        }
    }

    pub fn is_incomplete(&self, class: ClassId) -> bool {
        self.ancestors(class).iter().any(|&ancestor| self.classes[ancestor].is_incomplete)
    }

    /// The classes of which every array is an instance, as far as anything has named them.
    pub fn array_supertypes(&self) -> impl Iterator<Item = ClassId> {
        let serializable = self.names.get("java.io").zip(self.names.get("Serializable"));
        let serializable = serializable.and_then(|key| self.top_level.get(&key).copied());
        [Some(self.object), self.loaded_class("Cloneable"), serializable].into_iter().flatten()
    }

    pub fn load_array_supertypes(&mut self) -> [ClassId; 3] {
        [self.object, self.lang_class("Cloneable"), self.library_class("java.io", "Serializable")]
    }

    /// Among references. A primitive type is a subtype of itself alone.
    pub fn is_subtype(&self, ty: Ty, parent: Ty) -> bool {
        match (ty.base, parent.base) {
            _ if ty == parent => true,
            (Base::Null, _) => parent.is_reference(),
            (_, Base::Class(parent_class)) if ty.rank > parent.rank => {
                self.array_supertypes().any(|class| class == parent_class)
            }
            (Base::Class(class), Base::Class(parent_class)) if ty.rank == parent.rank => {
                self.is_subclass(class, parent_class)
            }
            _ => false,
        }
    }

    /// Whether a value converts without a cast and without boxing, or has been reported.
    pub fn widens_to(&self, from: Ty, to: Ty) -> bool {
        match (from.primitive(), to.primitive()) {
            (Some(from), Some(to)) => from.widens_to(to),
            _ if from.is_error() || to.is_error() => true,
            _ if from == Ty::VOID => false,
            _ => {
                self.is_subtype(from, to)
                    || from.class().is_some_and(|class| self.is_incomplete(class))
            }
        }
    }

    /// The node that takes a reference from one type to another, unless they are the same.
    pub fn conversion(&self, value: ExprId, from: Ty, to: Ty) -> Option<ExprKind> {
        match self.is_subtype(from, to) {
            _ if from == to => None,
            true => Some(ExprKind::Widen(value)),
            false => Some(ExprKind::Narrow(value)),
        }
    }

    /// Whether one object could have both reference types, which makes a cast legal.
    pub fn may_overlap(&self, one: Ty, other: Ty) -> bool {
        match (one.base, other.base) {
            _ if !one.is_reference() || !other.is_reference() => false,
            _ if self.widens_to(one, other) || self.widens_to(other, one) => true,
            (Base::Class(a), Base::Class(b)) if one.rank == other.rank => !self.are_disjoint(a, b),
            _ => false,
        }
    }

    fn are_disjoint(&self, one: ClassId, other: ClassId) -> bool {
        let excludes = |class: ClassId, other: ClassId| {
            let Class { modifiers, permitted, .. } = &self.classes[class];
            modifiers.has(Modifiers::FINAL)
                || (!permitted.is_empty()
                    && permitted.iter().all(|&subclass| self.are_disjoint(subclass, other)))
        };
        let are_classes = !self.classes[one].is_interface && !self.classes[other].is_interface;
        !self.is_subclass(one, other)
            && !self.is_subclass(other, one)
            && (are_classes || excludes(one, other) || excludes(other, one))
    }

    /// Whether a method that throws this class must say so.
    pub fn is_checked(&self, class: ClassId) -> bool {
        let unchecked = ["RuntimeException", "Error"].map(|name| self.loaded_class(name));
        !self.superclasses(class).any(|class| unchecked.contains(&Some(class)))
            && !self.is_incomplete(class)
    }
}
