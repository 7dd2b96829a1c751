//! A class's direct supertypes, and which classes may have which.
//!
//! The erased supertypes come first, since finding a name needs them. Their type arguments are
//! resolved only when something asks for those.

use super::*;
use crate::syntax::ast::{ClassName, path_span};

impl ClassTable<'_> {
    /// Resolves the class's `extends` and `implements`, unless that has begun already.
    pub fn resolve_supertypes(&mut self, class: ClassId) {
        if std::mem::replace(&mut self.classes[class].has_supertypes, true) {
            return;
        }
        let (declared, is_interface) = (self.decl(class), self.classes[class].is_interface);
        self.classes[class].superclass = match declared.kind {
            ClassKind::Enum => Some(self.lang_class("Enum")),
            ClassKind::Record => Some(self.lang_class("Record")),
            _ => Some(self.object).filter(|&object| object != class),
        };
        let misplaced = match declared.kind {
            ClassKind::Class => declared.extends.get(1),
            ClassKind::Enum | ClassKind::Record => declared.extends.first(),
            ClassKind::Interface | ClassKind::Annotation => declared.implements.first(),
        };
        if let Some(name) = misplaced {
            let message = "a class extends one class, and an interface implements none";
            self.error(path_span(&name.path), message);
        }
        for name in &declared.extends {
            self.resolve_supertype(class, name, is_interface);
        }
        for name in &declared.implements {
            self.resolve_supertype(class, name, true);
        }
    }

    fn resolve_supertype(&mut self, class: ClassId, name: &ClassName, wants_interface: bool) {
        let Some(parent) = self.resolve_class(Scope::header_of(self, class), &name.path) else {
            self.classes[class].is_incomplete = true;
            return;
        };
        let span = path_span(&name.path);
        if self.classes[parent].is_interface == wants_interface {
            self.refuse_special_superclass(parent, span);
            return self.inherit(class, parent, span);
        }
        let found =
            if wants_interface { "a class, not an interface" } else { "an interface, not a class" };
        self.error(span, format!("`{}` is {found}", self.class_name(parent)));
        self.classes[class].is_incomplete = true;
    }

    /// Only the language itself makes subclasses of these.
    pub fn refuse_special_superclass(&mut self, parent: ClassId, span: Span) {
        let found = &self.classes[parent];
        if matches!(&*found.binary_name, "java.lang.Enum" | "java.lang.Record")
            || (found.is_enum() && !found.modifiers.has(Modifiers::FINAL))
        {
            self.error(span, format!("a class may not extend `{}`", self.class_name(parent)));
        }
    }

    /// Gives an anonymous class the one supertype that it names.
    pub fn inherit_only(&mut self, class: ClassId, parent: Type, span: Span) {
        self.classes[class].has_supertypes = true;
        self.classes[class].superclass = Some(self.object);
        self.classes[class].generic_supertypes = Some(self.types.intern(&[parent]));
        parent.class().into_iter().for_each(|parent| self.inherit(class, parent, span));
    }

    fn inherit(&mut self, class: ClassId, parent: ClassId, span: Span) {
        let name = self.class_name(parent);
        if self.enclosing_classes(parent).any(|around| self.is_subclass(around, class)) {
            self.classes[class].is_incomplete = true;
            return self.error(span, format!("cyclic inheritance involving `{name}`"));
        }
        if self.classes[parent].modifiers.has(Modifiers::FINAL) {
            self.error(span, format!("cannot extend the final class `{name}`"));
        }
        if !self.classes[parent].is_interface {
            self.classes[class].superclass = Some(parent);
        } else if self.classes[class].interfaces.contains(&parent) {
            self.error(span, format!("repeated interface `{name}`"));
        } else {
            self.classes[class].interfaces.push(parent);
        }
    }

    pub fn direct_parents(&self, class: ClassId) -> SmallVec<[ClassId; 4]> {
        let Class { superclass, interfaces, .. } = &self.classes[class];
        superclass.iter().chain(interfaces).copied().collect()
    }

    /// The direct supertypes with their arguments, in terms of the class's own type parameters.
    pub fn generic_supertypes(&mut self, class: ClassId) -> TypeList {
        if let Some(known) = self.classes[class].generic_supertypes {
            return known;
        }
        self.resolve_supertypes(class);
        let mut parents: Types = self.direct_parents(class).into_iter().map(Type::from).collect();
        // An argument may itself need them, and then finds them raw.
        self.classes[class].generic_supertypes = Some(self.types.intern(&parents));
        let (declared, scope) = (self.decl(class), Scope::header_of(self, class));
        for name in declared.extends.iter().chain(&declared.implements) {
            if let Some(Named::Class(parent)) = self.find_path(scope, &name.path)
                && let Some(at) = parents.iter().position(|&ty| ty == parent.into())
            {
                let ty = self.parameterise(scope, parent, name);
                parents[at] = if ty.is_error() { parents[at] } else { ty };
                self.refuse_wildcards(name);
            }
        }
        if let (true, Some(superclass)) = (self.classes[class].is_enum(), parents[..].first()) {
            let superclass = superclass.class().unwrap_or(self.object);
            if self.types[self.classes[superclass].type_params].len() == 1 {
                parents[0] = self.types.class_type(superclass, &[class.into()]);
            }
        }
        *self.classes[class].generic_supertypes.insert(self.types.intern(&parents))
    }

    /// Finds the direct subtypes of a sealed class. Unless it lists them, they are in its file.
    pub(super) fn resolve_permits(&mut self, class: ClassId) {
        if std::mem::replace(&mut self.classes[class].has_permitted, true) {
            return;
        }
        let (declared, Class { modifiers, unit, span, .. }) =
            (self.decl(class), &self.classes[class]);
        let (is_sealed, unit, span) = (modifiers.has(Modifiers::SEALED), *unit, *span);
        if !is_sealed {
            let listed = declared.permits.first().map(|path| path_span(path));
            return listed.into_iter().for_each(|it| self.error(it, "only a sealed class permits"));
        }
        let extends = |this: &Self, subclass| this.direct_parents(subclass).contains(&class);
        let mut permitted = Vec::new();
        for path in &declared.permits {
            let Some(subclass) = self.resolve_class(Scope::header_of(self, class), path) else {
                continue;
            };
            self.resolve_supertypes(subclass);
            let problem = if !extends(self, subclass) {
                "is not a direct subtype of this class"
            } else if permitted.contains(&subclass) {
                "is listed twice"
            } else if self.package(subclass) != self.package(class) {
                "is in another package"
            } else {
                permitted.push(subclass);
                continue;
            };
            self.error(path_span(path), format!("`{}` {problem}", self.class_name(subclass)));
        }
        if declared.permits.is_empty() {
            permitted.extend(self.classes_of(unit).into_iter().filter(|&it| extends(self, it)));
            if permitted.is_empty() {
                self.error(span, "a sealed class needs a subclass");
            }
        }
        self.classes[class].permitted = permitted;
    }

    pub(super) fn check_supertypes(&mut self, class: ClassId) {
        let span = self.classes[class].span;
        let throwable = self.loaded_class("Throwable");
        if throwable.is_some_and(|throwable| self.is_subclass(class, throwable))
            && !self.all_type_params(class).is_empty()
        {
            self.error(span, "a generic class may not be a `Throwable`");
        }
        if let Some(problem) = self.sealing_fault(class).or_else(|| self.repeated_interface(class))
        {
            self.error(span, format!("`{}` {problem}", self.class_name(class)));
        }
    }

    fn sealing_fault(&mut self, class: ClassId) -> Option<String> {
        let modifiers = self.classes[class].modifiers;
        let mut sealed = self.direct_parents(class);
        sealed.retain(|&mut parent| self.classes[parent].modifiers.has(Modifiers::SEALED));
        sealed.iter().for_each(|&parent| self.resolve_permits(parent));
        let says = modifiers.has(Modifiers::FINAL | Modifiers::SEALED | Modifiers::NON_SEALED);
        let refuses = |&&parent: &&ClassId| !self.classes[parent].permitted.contains(&class);
        if let Some(&parent) = sealed.iter().find(refuses) {
            Some(format!("is not among the classes that `{}` permits", self.class_name(parent)))
        } else if sealed.is_empty() && modifiers.has(Modifiers::NON_SEALED) {
            Some("is `non-sealed`, but has no sealed supertype".to_owned())
        } else if !sealed.is_empty() && !says && !self.classes[class].is_enum() {
            Some("must be `final`, `sealed` or `non-sealed`".to_owned())
        } else {
            None
        }
    }

    /// Finds an interface that the class has twice, with different arguments.
    fn repeated_interface(&mut self, class: ClassId) -> Option<String> {
        let parents = self.generic_supertypes(class);
        let parents = Some(self.types.shared(parents)).filter(|parents| parents.len() > 1)?;
        for ancestor in self.ancestors(class) {
            let seen: Types =
                parents.iter().filter_map(|&parent| self.as_supertype(parent, ancestor)).collect();
            if let Some(pair) = seen.windows(2).find(|pair| !self.is_same_type(pair[0], pair[1])) {
                let (one, other) = (self.spell(pair[0]), self.spell(pair[1]));
                return Some(format!("cannot be both a `{one}` and a `{other}`"));
            }
        }
        None
    }
}
