//! What the name of a type means: local classes, type variables and member classes, then imports
//! and packages.

use super::*;
use crate::syntax::ast::{Name, path_span};

/// The place from which a name is looked up.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub unit: UnitId,
    pub class: Option<ClassId>,
    /// The method whose type parameters are in scope.
    pub method: Option<MethodId>,
    /// In a static member, which may not use the type parameters of `class`.
    pub is_static: bool,
    /// In the header of `class`, where its own members are not yet in scope.
    is_header: bool,
    /// The local classes that the enclosing blocks have declared.
    pub locals: &'a [ClassId],
}

/// What a simple name stands for where a type is expected.
#[derive(Clone, Copy)]
pub enum Named {
    Class(ClassId),
    Variable(TypeVarId),
}

impl Scope<'_> {
    pub fn inside(table: &ClassTable, class: ClassId) -> Self {
        Self { class: Some(class), ..Self::of_imports(table.classes[class].unit) }
    }

    /// Outside every class of the file.
    pub(super) fn of_imports(unit: UnitId) -> Self {
        Self { unit, class: None, method: None, is_static: false, is_header: false, locals: &[] }
    }

    pub fn header_of(table: &ClassTable, class: ClassId) -> Self {
        Self { is_header: true, ..Self::inside(table, class) }
    }
}

impl ClassTable<'_> {
    /// Reports a class that is missing, or that `scope` may not use.
    pub fn resolve_class(&mut self, scope: Scope, path: &[Name]) -> Option<ClassId> {
        match self.resolve_named(scope, path)? {
            Named::Class(class) => Some(class),
            Named::Variable(_) => {
                let name = &self.names[path[0].symbol];
                self.error(path[0].span, format!("`{name}` is a type variable, not a class"));
                None
            }
        }
    }

    /// Likewise for what may also be a type variable.
    pub(super) fn resolve_named(&mut self, scope: Scope, path: &[Name]) -> Option<Named> {
        let named = self.find_path(scope, path);
        let error = match named {
            Some(Named::Class(class)) => self.class_access_error(scope, class, path_span(path)),
            None if !self.may_be_hidden(scope) => Some(self.missing_class(scope, path)),
            _ => None,
        };
        self.diagnostics.extend(error);
        named
    }

    pub(super) fn find_path(&mut self, scope: Scope, path: &[Name]) -> Option<Named> {
        match self.find_named(scope, path[0]) {
            Some(Named::Class(first)) => self.find_nested(first, &path[1..]).map(Named::Class),
            Some(variable) => Some(variable).filter(|_| path.len() == 1),
            None => self.find_qualified(scope.unit, path).map(Named::Class),
        }
    }

    /// Whether a missing supertype might have declared a name that is not found.
    pub fn may_be_hidden(&self, scope: Scope) -> bool {
        let classes = scope.class.into_iter().flat_map(|class| self.enclosing_classes(class));
        classes.skip(scope.is_header.into()).any(|class| self.is_incomplete(class))
    }

    pub fn class_access_error(
        &self,
        scope: Scope,
        class: ClassId,
        span: Span,
    ) -> Option<Diagnostic> {
        let Class { modifiers, outer, local, .. } = &self.classes[class];
        let owner = outer.unwrap_or(class);
        let is_accessible = match scope.class {
            Some(from) => local.is_some() || self.is_accessible(*modifiers, owner, from),
            None => self.is_importable(*modifiers, class, scope.unit),
        };
        (!is_accessible).then(|| self.access_error(&self.class_name(class), *modifiers, span))
    }

    pub fn find_named(&mut self, mut scope: Scope, name: Name) -> Option<Named> {
        let is_named =
            |table: &Self, class: ClassId| table.classes[class].name == Some(name.symbol);
        let mut local = scope.locals.iter().copied().rfind(|&class| is_named(self, class));
        // Inside a static class, no type variable of the code around it stands for anything.
        let mut is_cut_off = false;
        while let (None, Some(class)) = (local, scope.class) {
            let of_method = scope.method.map(|method| self.methods[method].signature.type_params);
            if let Some(variable) = self.type_param_named(of_method.unwrap_or_default(), name) {
                return Some(self.usable_variable(variable, is_cut_off, name));
            }
            let found = &self.classes[class];
            let declared = found.members.get(&name.symbol).and_then(|members| members.class);
            if let Some(variable) = self.type_param_named(found.type_params, name)
                && (declared.is_none() || scope.is_header)
            {
                self.all_type_params(class);
                return Some(self.usable_variable(variable, is_cut_off || scope.is_static, name));
            }
            if !scope.is_header
                && let Some(member) = self.member_class(class, name)
            {
                return Some(Named::Class(member));
            }
            let found = &self.classes[class];
            let visible = found.local.iter().flat_map(|it| it.visible.iter().chain([&class]));
            local = visible.copied().rfind(|&class| is_named(self, class));
            is_cut_off |= scope.is_static || found.modifiers.has(Modifiers::STATIC);
            scope.method = found.local.as_ref().map(|local| local.home);
            scope.is_static = scope.method.is_some_and(|home| self.methods[home].is_static());
            (scope.class, scope.is_header) = (found.outer, false);
        }
        local.or_else(|| self.find_in_unit(scope.unit, name)).map(Named::Class)
    }

    fn type_param_named(&self, params: TypeList, name: Name) -> Option<TypeVarId> {
        let mut variables = self.types[params].iter().filter_map(|param| param.variable());
        variables.find(|&id| self.types.variables[id].name == name.symbol)
    }

    fn usable_variable(&mut self, variable: TypeVarId, is_static: bool, name: Name) -> Named {
        if is_static {
            let spelling = &self.names[name.symbol];
            self.error(name.span, format!("`{spelling}` cannot be used in a static context"));
        }
        Named::Variable(variable)
    }

    pub(super) fn class_in_package(
        &mut self,
        from: UnitId,
        package: Symbol,
        name: Symbol,
    ) -> Option<ClassId> {
        let is_hidden = library::is_internal(&self.names[package]) && !self.units[from].is_library;
        self.top_level_class(package, name).filter(|&class| !(is_hidden && self.is_library(class)))
    }

    /// A class by a path that starts with its package.
    pub fn find_qualified(&mut self, from: UnitId, path: &[Name]) -> Option<ClassId> {
        const DEEPEST_PACKAGE: usize = 64;
        (1..path.len().min(DEEPEST_PACKAGE)).find_map(|split| {
            let package = self.dotted(&path[..split]);
            let outermost = self.class_in_package(from, package, path[split].symbol)?;
            self.find_nested(outermost, &path[split + 1..])
        })
    }

    fn find_nested(&mut self, outermost: ClassId, path: &[Name]) -> Option<ClassId> {
        path.iter().try_fold(outermost, |class, &name| self.member_class(class, name))
    }

    /// The class that `class` declares or inherits under this name. Reports one of several.
    pub fn member_class(&mut self, class: ClassId, name: Name) -> Option<ClassId> {
        let mut pending = SmallVec::<[ClassId; 8]>::from_slice(&[class]);
        let (mut seen, mut found) = (SmallVec::<[ClassId; 8]>::new(), None);
        while let Some(owner) = pending.pop() {
            self.resolve_supertypes(owner);
            let Class { members, superclass, interfaces, .. } = &self.classes[owner];
            // Even one that is not inherited hides those further up.
            if let Some(member) = members.get(&name.symbol).and_then(|members| members.class) {
                if self.is_inherited(self.classes[member].modifiers, owner, class)
                    && *found.get_or_insert(member) != member
                {
                    let spelling = &self.names[name.symbol];
                    self.error(name.span, format!("`{spelling}` is inherited from two places"));
                }
                continue;
            }
            for &interface in interfaces {
                if !seen.contains(&interface) {
                    seen.push(interface);
                    pending.push(interface);
                }
            }
            pending.extend(*superclass);
        }
        found
    }

    pub fn dotted(&mut self, path: &[Name]) -> Symbol {
        let parts: Vec<_> = path.iter().map(|name| &self.names[name.symbol]).collect();
        self.names.intern(&parts.join("."))
    }
}
