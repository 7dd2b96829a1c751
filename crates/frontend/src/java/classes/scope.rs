//! What the name of a class means: local and member classes, then imports and packages.

use super::*;
use crate::java::syntax::ast::{BaseName, Import, Name, TypeName, path_span};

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
    pub fn inside(table: &Table, class: ClassId) -> Self {
        Self { unit: table.classes[class].unit, class: Some(class), is_header: false, locals: &[] }
    }

    pub fn header_of(table: &Table, class: ClassId) -> Self {
        Self { is_header: true, ..Self::inside(table, class) }
    }
}

/// What a file's package and imports make of a simple name.
#[derive(Clone, Copy)]
pub enum Found {
    Nothing,
    Class(ClassId),
    Ambiguous(ClassId, ClassId),
}

impl Table<'_> {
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
            None => {
                modifiers.has(Modifiers::PUBLIC)
                    || self.package(class) == self.units[scope.unit].package
            }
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

    fn find_in_unit(&mut self, unit: UnitId, name: Name) -> Option<ClassId> {
        let found = self.units[unit].known.get(&name.symbol).copied();
        let found = found.unwrap_or_else(|| self.search_unit(unit, name.symbol));
        self.units[unit].known.insert(name.symbol, found);
        match found {
            Found::Nothing => None,
            Found::Class(class) => Some(class),
            Found::Ambiguous(first, second) => {
                let [one, other] = [first, second].map(|class| &self.classes[class].binary_name);
                self.error(name.span, format!("this could be `{one}` or `{other}`"));
                Some(first)
            }
        }
    }

    fn search_unit(&mut self, unit: UnitId, name: Symbol) -> Found {
        let ast = self.units[unit].ast.clone();
        if let Some(import) = single_imports(&ast, name).next() {
            match self.find_qualified(unit, &import.path) {
                Some(class) => return Found::Class(class),
                None if import.is_static => {}
                None => return Found::Nothing,
            }
        }
        if let Some(class) = self.top_level_class(self.units[unit].package, name) {
            return Found::Class(class);
        }
        let lang = self.names.intern(LANG);
        let mut candidates = Vec::from_iter(self.class_in_package(unit, lang, name));
        for import in ast.imports.iter().filter(|import| import.is_on_demand) {
            let package = self.dotted(&import.path);
            candidates.extend(match self.find_qualified(unit, &import.path) {
                Some(class) => self.member_class(class, name),
                None => self.class_in_package(unit, package, name),
            });
        }
        candidates.retain(|&class| {
            let Class { modifiers, outer, .. } = &self.classes[class];
            modifiers.has(Modifiers::PUBLIC) || outer.is_some()
        });
        candidates.dedup();
        match candidates[..] {
            [] => Found::Nothing,
            [only] => Found::Class(only),
            [first, second, ..] => Found::Ambiguous(first, second),
        }
    }

    pub fn class_in_package(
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

    /// The classes from which a file's static imports might bring in this name.
    pub fn static_imports(&mut self, unit: UnitId, name: Symbol) -> Vec<ClassId> {
        let ast = self.units[unit].ast.clone();
        let single = single_imports(&ast, name).map(|import| (import, import.path.len() - 1));
        let on_demand = ast.imports.iter().filter(|import| import.is_on_demand);
        let imports = single.chain(on_demand.map(|import| (import, import.path.len())));
        let imports = imports.filter(|(import, _)| import.is_static);
        imports.filter_map(|(import, end)| self.find_qualified(unit, &import.path[..end])).collect()
    }

    /// A missing class of the JDK is only a warning here, and an error where it is used.
    pub fn check_imports(&mut self, unit: UnitId) {
        let ast = self.units[unit].ast.clone();
        let scope = Scope { unit, class: None, is_header: false, locals: &[] };
        for import in &ast.imports {
            let members = usize::from(import.is_static && !import.is_on_demand);
            let path = &import.path[..(import.path.len() - members).max(1)];
            let (dotted, span) = (self.dotted(path), import.span);
            let diagnostic = match self.find_qualified(unit, path) {
                Some(class) if import.is_static || import.is_on_demand => {
                    self.class_access_error(scope, class, span)
                }
                Some(class) => self
                    .class_access_error(scope, class, span)
                    .or(self.import_clash(unit, class, span)),
                None => self.missing_import(import, dotted),
            };
            self.diagnostics.extend(diagnostic);
        }
    }

    fn import_clash(&mut self, unit: UnitId, imported: ClassId, span: Span) -> Option<Diagnostic> {
        let name = self.classes[imported].name?;
        let declared = self.top_level.get(&(self.units[unit].package, name)).copied();
        let declared = declared.filter(|&class| self.classes[class].unit == unit);
        let rival = declared.or_else(|| self.find_in_unit(unit, Name { symbol: name, span }))?;
        let message = format!("`{}` already names another class in this file", &self.names[name]);
        (rival != imported).then(|| Diagnostic::error(span, message))
    }

    fn missing_import(&self, import: &Import, dotted: Symbol) -> Option<Diagnostic> {
        let name = &self.names[dotted];
        let is_package = import.is_on_demand && !import.is_static;
        match (is_package, library::is_jdk(name)) {
            (true, true) => None,
            (true, false) if self.units.values().any(|unit| unit.package == dotted) => None,
            (false, true) => {
                Some(Diagnostic::warning(import.span, format!("`{name}` is not in the library")))
            }
            (_, false) => Some(self.liberty(import.span, format!("cannot find `{name}`"))),
        }
    }

    pub fn dotted(&mut self, path: &[Name]) -> Symbol {
        let parts: Vec<_> = path.iter().map(|name| &self.names[name.symbol]).collect();
        self.names.intern(&parts.join("."))
    }
}

fn single_imports(ast: &Ast, name: Symbol) -> impl Iterator<Item = &Import> {
    let ends_in_name = move |import: &&Import| import.path.last().is_some_and(|n| n.symbol == name);
    ast.imports.iter().filter(|import| !import.is_on_demand).filter(ends_in_name)
}
