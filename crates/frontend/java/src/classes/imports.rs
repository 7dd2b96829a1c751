//! What a file's package and imports bring into scope, and whether each import is valid.

use super::*;
use crate::jdk;
use crate::syntax::ast::{Import, Name};

/// What a file's package and imports make of a simple name.
#[derive(Clone, Copy)]
pub enum Found {
    Nothing,
    Class(ClassId),
    Ambiguous(ClassId, ClassId),
}

impl ClassTable<'_> {
    pub(super) fn find_in_unit(&mut self, unit: UnitId, name: Name) -> Option<ClassId> {
        let found = self.units[unit].known.get(&name.symbol).copied();
        let found = found.unwrap_or_else(|| self.search_unit(unit, name));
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

    fn search_unit(&mut self, unit: UnitId, written: Name) -> Found {
        let (ast, name) = (self.units[unit].ast.clone(), written.symbol);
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
                Some(class) => self.member_class(class, written),
                None => self.class_in_package(unit, package, name),
            });
        }
        candidates.retain(|&class| self.is_importable(self.classes[class].modifiers, class, unit));
        candidates.dedup();
        match candidates[..] {
            [] => Found::Nothing,
            [only] => Found::Class(only),
            [first, second, ..] => Found::Ambiguous(first, second),
        }
    }

    /// Whether a file may import a member of `owner`, or a class that is `owner`.
    pub(super) fn is_importable(&self, modifiers: Modifiers, owner: ClassId, unit: UnitId) -> bool {
        modifiers.has(Modifiers::PUBLIC)
            || (!modifiers.has(Modifiers::PRIVATE)
                && self.package(owner) == self.units[unit].package)
    }

    /// The static fields of this name that a file imports.
    pub fn imported_fields(&mut self, unit: UnitId, name: Symbol) -> Vec<FieldId> {
        self.imported_members(unit, name, Self::static_fields)
    }

    /// Likewise for static methods.
    pub fn imported_methods(&mut self, unit: UnitId, name: Symbol) -> Vec<MethodId> {
        self.imported_members(unit, name, Self::static_methods)
    }

    /// The classes from which a file may import a static member of this name.
    pub fn static_imports(&mut self, unit: UnitId, name: Symbol) -> Vec<ClassId> {
        let ast = self.units[unit].ast.clone();
        let on_demand = ast.imports.iter().filter(|import| import.is_on_demand);
        let imports = single_imports(&ast, name).chain(on_demand).filter(|it| it.is_static);
        imports.filter_map(|import| self.find_qualified(unit, imported_path(import))).collect()
    }

    /// As in javac, any that is imported by name hides all those imported on demand.
    fn imported_members<M: PartialEq>(
        &mut self,
        unit: UnitId,
        name: Symbol,
        members_of: fn(&mut Self, ClassId, Symbol, UnitId) -> Vec<M>,
    ) -> Vec<M> {
        let (ast, mut found) = (self.units[unit].ast.clone(), [Vec::new(), Vec::new()]);
        let on_demand = ast.imports.iter().filter(|import| import.is_on_demand);
        for import in single_imports(&ast, name).chain(on_demand).filter(|import| import.is_static)
        {
            let Some(class) = self.find_qualified(unit, imported_path(import)) else { continue };
            let found = &mut found[usize::from(import.is_on_demand)];
            for member in members_of(self, class, name, unit) {
                if !found.contains(&member) {
                    found.push(member);
                }
            }
        }
        let [by_name, on_demand] = found;
        if by_name.is_empty() { on_demand } else { by_name }
    }

    fn static_fields(&mut self, class: ClassId, name: Symbol, unit: UnitId) -> Vec<FieldId> {
        let mut fields = self.fields_named(class, name).into_vec();
        fields.retain(|&field| {
            let found = &self.fields[field];
            found.is_static()
                && self.inherits_field(class, field)
                && self.is_importable(found.modifiers, found.owner, unit)
        });
        fields
    }

    fn static_methods(&mut self, class: ClassId, name: Symbol, unit: UnitId) -> Vec<MethodId> {
        let mut methods = self.methods_named(class, name).into_vec();
        methods.retain(|&method| {
            let found = &self.methods[method];
            found.is_static()
                && self.inherits_method(class, method)
                && self.is_importable(found.modifiers, found.owner, unit)
        });
        methods
    }

    pub fn check_imported_classes(&mut self, unit: UnitId) {
        let ast = self.units[unit].ast.clone();
        for import in &ast.imports {
            let diagnostic = match self.find_qualified(unit, imported_path(import)) {
                Some(class) => {
                    let error = self.unimportable(unit, class, import);
                    match import.is_static || import.is_on_demand {
                        true => error,
                        false => error.or_else(|| self.import_clash(unit, class, import.span)),
                    }
                }
                None => self.missing_import(import),
            };
            self.diagnostics.extend(diagnostic);
        }
    }

    /// An import names each class by the one that declares it, and all those must be accessible.
    fn unimportable(
        &mut self,
        unit: UnitId,
        class: ClassId,
        import: &Import,
    ) -> Option<Diagnostic> {
        let (written, canonical) = (self.dotted(imported_path(import)), self.canonical_name(class));
        if self.names[written].replace('$', ".") != canonical {
            let message = format!("an inherited class is imported by its own name, `{canonical}`");
            return Some(self.dialect_extension(import.span, message));
        }
        let scope = Scope::of_imports(unit);
        self.enclosing_classes(class).find_map(|it| self.class_access_error(scope, it, import.span))
    }

    /// A member may be inherited, so the program's classes must be complete by now.
    pub fn check_imported_members(&mut self, unit: UnitId) {
        let ast = self.units[unit].ast.clone();
        for import in ast.imports.iter().filter(|import| import.is_static && !import.is_on_demand) {
            let class = self.find_qualified(unit, imported_path(import));
            let diagnostic =
                class.and_then(|class| self.missing_static_member(unit, class, import));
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

    fn missing_static_member(
        &mut self,
        unit: UnitId,
        class: ClassId,
        import: &Import,
    ) -> Option<Diagnostic> {
        let (written, name) = import.path.last().map(|&last| (last, last.symbol))?;
        let has_class = self.member_class(class, written).is_some_and(|member| {
            let modifiers = self.classes[member].modifiers;
            modifiers.has(Modifiers::STATIC) && self.is_importable(modifiers, member, unit)
        });
        if has_class
            || !self.static_fields(class, name, unit).is_empty()
            || !self.static_methods(class, name, unit).is_empty()
            || self.is_incomplete(class)
        {
            return None;
        }
        let kinds = [MemberKind::Field, MemberKind::Method, MemberKind::Class];
        let is_in_jdk =
            kinds.iter().any(|&it| self.member_of_jdk_only(class, it, written).is_some());
        let name = self.qualified_name(class, name);
        Some(match is_in_jdk {
            true => not_in_library(&name, import),
            false => self
                .dialect_extension(import.span, format!("cannot find a static `{name}` to import")),
        })
    }

    fn missing_import(&mut self, import: &Import) -> Option<Diagnostic> {
        let path = imported_path(import);
        let dotted = self.dotted(path);
        let name = &self.names[dotted];
        let is_package = import.is_on_demand && !import.is_static;
        match is_package {
            true if self.has_user_package(dotted) || jdk::has_package(name) => None,
            _ if jdk::has_class(name) => Some(not_in_library(name, import)),
            true => Some(self.dialect_extension(import.span, format!("cannot find `{name}`"))),
            false => {
                Some(self.dialect_extension(import.span, format!("cannot find class `{name}`")))
            }
        }
    }
}

/// The JDK has it, so this is only a warning. A use of it is an error.
fn not_in_library(name: &str, import: &Import) -> Diagnostic {
    Diagnostic::warning(import.span, format!("`{name}` is not in the library"))
}

/// The class or package that an import names, without the member of a single static import.
fn imported_path(import: &Import) -> &[Name] {
    let members = usize::from(import.is_static && !import.is_on_demand);
    &import.path[..(import.path.len() - members).max(1)]
}

pub(super) fn single_imports(ast: &Ast, name: Symbol) -> impl Iterator<Item = &Import> {
    let ends_in_name = move |import: &&Import| import.path.last().is_some_and(|n| n.symbol == name);
    ast.imports.iter().filter(|import| !import.is_on_demand).filter(ends_in_name)
}
