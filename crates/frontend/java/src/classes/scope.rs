//! What the name of a class means: local and member classes, then imports and packages.

use super::imports::single_imports;
use super::*;
use crate::syntax::ast::{BaseName, Name, TypeName, path_span};

/// The place from which a name is looked up.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub unit: UnitId,
    pub class: Option<ClassId>,
    /// In the header of `class`, where its own members are not yet in scope.
    is_header: bool,
    /// The local classes that the enclosing blocks have declared.
    pub locals: &'a [ClassId],
}

impl Scope<'_> {
    pub fn inside(table: &ClassTable, class: ClassId) -> Self {
        Self { unit: table.classes[class].unit, class: Some(class), is_header: false, locals: &[] }
    }

    /// Outside every class of the file.
    pub(super) fn of_imports(unit: UnitId) -> Self {
        Self { unit, class: None, is_header: false, locals: &[] }
    }

    pub fn header_of(table: &ClassTable, class: ClassId) -> Self {
        Self { is_header: true, ..Self::inside(table, class) }
    }
}

impl ClassTable<'_> {
    pub fn resolve_type(&mut self, scope: Scope, name: &TypeName, extra_rank: usize) -> Ty {
        let base = match &name.base {
            BaseName::Primitive(primitive) => Some(Base::Primitive(*primitive)),
            BaseName::Class(path) => self.resolve_class(scope, path).map(Base::Class),
            BaseName::Void => {
                self.error(name.span, "`void` is not allowed here");
                None
            }
        };
        let Ok(rank) = u8::try_from(name.rank + extra_rank) else {
            self.error(name.span, "an array type may have at most 255 dimensions");
            return Ty::ERROR;
        };
        base.map_or(Ty::ERROR, |base| Ty { base, rank })
    }

    /// Reports a class that is missing, or that `scope` may not use.
    pub fn resolve_class(&mut self, scope: Scope, path: &[Name]) -> Option<ClassId> {
        let class = match self.find_class(scope, path[0]) {
            Some(first) => self.find_nested(first, &path[1..]),
            None => self.find_qualified(scope.unit, path),
        };
        let error = match class {
            Some(class) => self.class_access_error(scope, class, path_span(path)),
            None if self.may_be_hidden(scope) => None,
            None => Some(self.missing_class(scope.unit, path)),
        };
        self.diagnostics.extend(error);
        class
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

    pub fn missing_class(&mut self, unit: UnitId, path: &[Name]) -> Diagnostic {
        let (ast, span) = (self.units[unit].ast.clone(), path_span(path));
        let import = single_imports(&ast, path[0].symbol).next();
        let name = self.dotted(import.map_or(path, |import| &import.path));
        let name = self.names[name].to_owned();
        if let Some(reason) = library::left_out(&name) {
            return Diagnostic::unsupported(span, &format!("the class `{name}` ({reason})"));
        }
        if library::is_jdk(&name) {
            return Diagnostic::unsupported(
                span,
                &format!("the class `{name}` (outside the library)"),
            );
        }
        let error = Diagnostic::error(span, format!("cannot find class `{name}`"));
        let mut on_demand = ast.imports.iter().filter(|import| import.is_on_demand);
        match on_demand.any(|import| library::is_jdk(&self.names[import.path[0].symbol])) {
            true => error.with_help("if it is a class of the JDK, it is not supported"),
            false => error,
        }
    }

    /// The class that a simple name stands for.
    pub fn find_class(&mut self, scope: Scope, name: Name) -> Option<ClassId> {
        let named = |table: &Self, classes: &[ClassId]| {
            classes.iter().copied().rfind(|&class| table.classes[class].name == Some(name.symbol))
        };
        let mut found = named(self, scope.locals);
        let (mut around, mut is_header) = (scope.class, scope.is_header);
        while let (None, Some(class)) = (found, around) {
            if !std::mem::take(&mut is_header) {
                found = self.member_class(class, name.symbol);
            }
            if let (None, Some(local)) = (found, &self.classes[class].local) {
                found = named(self, &[class]).or_else(|| named(self, &local.visible));
            }
            around = self.classes[class].outer;
        }
        found.or_else(|| self.find_in_unit(scope.unit, name))
    }

    pub(super) fn class_in_package(
        &mut self,
        from: UnitId,
        package: Symbol,
        name: Symbol,
    ) -> Option<ClassId> {
        let is_hidden = &self.names[package] == HOST && !self.units[from].is_library;
        if is_hidden { None } else { self.top_level_class(package, name) }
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
        path.iter().try_fold(outermost, |class, name| self.member_class(class, name.symbol))
    }

    /// The class that `class` declares or inherits under this name.
    pub fn member_class(&mut self, class: ClassId, name: Symbol) -> Option<ClassId> {
        let mut pending = SmallVec::<[ClassId; 8]>::from_slice(&[class]);
        let mut seen_interfaces = SmallVec::<[ClassId; 8]>::new();
        while let Some(owner) = pending.pop() {
            self.resolve_supertypes(owner);
            let Class { members, superclass, interfaces, .. } = &self.classes[owner];
            if let Some(found) = members.get(&name).and_then(|members| members.class) {
                let modifiers = self.classes[found].modifiers;
                if self.is_inherited(modifiers, owner, class) {
                    return Some(found);
                }
            }
            for &interface in interfaces {
                if !seen_interfaces.contains(&interface) {
                    seen_interfaces.push(interface);
                    pending.push(interface);
                }
            }
            pending.extend(*superclass);
        }
        None
    }

    pub fn dotted(&mut self, path: &[Name]) -> Symbol {
        let parts: Vec<_> = path.iter().map(|name| &self.names[name.symbol]).collect();
        self.names.intern(&parts.join("."))
    }
}
