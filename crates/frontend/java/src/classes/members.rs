//! Finding fields and methods through inheritance, and who may use them.

use super::*;
use crate::syntax::ast::{BaseName, Member, Path, path_span};

pub type Overloads = SmallVec<[MethodId; 2]>;

impl ClassTable<'_> {
    /// The fields of this name that `class` declares or inherits, which are several only if the
    /// name is ambiguous. A field that is too private to be inherited is listed too.
    pub fn fields_named(&mut self, class: ClassId, name: Symbol) -> SmallVec<[FieldId; 2]> {
        let declared = |class: ClassId| self.classes[class].members.get(&name)?.field;
        let mut found = SmallVec::<[FieldId; 2]>::from_iter(declared(class));
        if found.is_empty() {
            for field in self.ancestors(class).into_iter().filter_map(declared) {
                let owner = |field: FieldId| self.fields[field].owner;
                if !found.iter().any(|&nearer| self.is_subclass(owner(nearer), owner(field))) {
                    found.retain(|other| !self.is_subclass(owner(field), owner(*other)));
                    found.push(field);
                }
            }
        }
        if found.len() > 1 && !self.inherits_field(class, found[0]) {
            found.remove(0);
        }
        found.iter().for_each(|&field| self.resolve_field(field));
        found
    }

    pub fn inherits_field(&self, class: ClassId, field: FieldId) -> bool {
        self.is_inherited(self.fields[field].modifiers, self.fields[field].owner, class)
    }

    pub fn inherits_method(&self, class: ClassId, method: MethodId) -> bool {
        let Method { modifiers, owner, .. } = self.methods[method];
        let is_interface_static =
            self.classes[owner].is_interface && modifiers.has(Modifiers::STATIC);
        self.is_inherited(modifiers, owner, class) && (owner == class || !is_interface_static)
    }

    /// Whether a member of `owner` is also one of its subclass `class`.
    pub fn is_inherited(&self, modifiers: Modifiers, owner: ClassId, class: ClassId) -> bool {
        owner == class
            || modifiers.has(Modifiers::PUBLIC | Modifiers::PROTECTED)
            || (!modifiers.has(Modifiers::PRIVATE) && self.package(owner) == self.package(class))
    }

    pub fn declared_methods(&mut self, class: ClassId, name: Symbol) -> Overloads {
        let declared = self.classes[class].members.get(&name);
        let declared = declared.map_or_else(Overloads::new, |members| members.methods.clone());
        declared.iter().for_each(|&method| self.resolve_method(method));
        declared
    }

    /// The methods of this name in `class` and its supertypes, without those that are overridden.
    pub fn methods_named(&mut self, class: ClassId, name: Symbol) -> Overloads {
        let mut found = Overloads::new();
        for ancestor in self.ancestors(class) {
            let nearer = found.len();
            for method in self.declared_methods(ancestor, name) {
                let params = &self.methods[method].params;
                match found[..nearer].iter().position(|&m| self.methods[m].params == *params) {
                    None => found.push(method),
                    Some(at) if self.supersedes(class, method, found[at]) => found[at] = method,
                    Some(_) => {}
                }
            }
        }
        found
    }

    /// A class's method comes before an interface's, but not one that `class` cannot inherit.
    /// Between interfaces, the more specific wins, or else the one that promises more.
    fn supersedes(&self, class: ClassId, later: MethodId, earlier: MethodId) -> bool {
        let (new, old) = (&self.methods[later], &self.methods[earlier]);
        if !self.classes[new.owner].is_interface || !self.inherits_method(class, later) {
            return false;
        }
        if self.classes[old.owner].is_interface {
            let promises_more = match new.result == old.result {
                true => new.throws.len() < old.throws.len(),
                false => self.is_subtype(new.result, old.result),
            };
            return self.is_subclass(new.owner, old.owner)
                || !self.inherits_method(class, earlier)
                || (promises_more && !self.is_subclass(old.owner, new.owner));
        }
        let is_clone_or_finalize =
            old.owner == self.object && !old.modifiers.has(Modifiers::PUBLIC);
        self.classes[class].is_interface && is_clone_or_finalize
    }

    pub fn constructors(&mut self, class: ClassId) -> Overloads {
        let constructors = Overloads::from_slice(&self.classes[class].constructors);
        constructors.iter().for_each(|&constructor| self.resolve_method(constructor));
        constructors
    }

    /// Whether code in `from` may use a member of `owner`.
    pub fn is_accessible(&self, modifiers: Modifiers, owner: ClassId, from: ClassId) -> bool {
        if owner == from || modifiers.has(Modifiers::PUBLIC) {
            true
        } else if modifiers.has(Modifiers::PRIVATE) {
            self.enclosing_classes(owner).last() == self.enclosing_classes(from).last()
        } else {
            // The library's packages trust one another.
            self.package(owner) == self.package(from)
                || (self.is_library(owner) && self.is_library(from))
                || (modifiers.has(Modifiers::PROTECTED)
                    && self.enclosing_classes(from).any(|class| self.is_subclass(class, owner)))
        }
    }

    /// Likewise through an object of class `through`. Outside its package, a protected instance
    /// member may be used only on the subclass's own objects.
    pub fn is_accessible_through(
        &self,
        modifiers: Modifiers,
        owner: ClassId,
        from: ClassId,
        through: ClassId,
    ) -> bool {
        let is_restricted = modifiers.has(Modifiers::PROTECTED)
            && !modifiers.has(Modifiers::STATIC)
            && self.package(owner) != self.package(from);
        let owns = |class| self.is_subclass(class, owner) && self.is_subclass(through, class);
        self.is_accessible(modifiers, owner, from)
            && (!is_restricted || self.enclosing_classes(from).any(owns))
    }

    pub fn access_error(&self, name: &str, modifiers: Modifiers, span: Span) -> Diagnostic {
        let access = modifiers.iter().find(|(modifier, _)| modifier.has(Modifiers::ACCESS));
        let access = access.map_or("private to its package", |(_, keyword)| keyword);
        Diagnostic::error(span, format!("`{name}` is {access}"))
    }

    pub fn resolve_field(&mut self, field: FieldId) {
        let Some((member, rank)) = self.fields[field].unresolved.take() else { return };
        let owner = self.fields[field].owner;
        let ast = self.ast(owner);
        if let Member::Fields(declared) = &ast.classes[self.classes[owner].decl].members[member] {
            self.fields[field].ty =
                self.resolve_type(Scope::inside(self, owner), &declared.ty, rank);
        }
    }

    /// The source of a method that has some.
    pub fn declaration<'a>(&self, ast: &'a Ast, method: MethodId) -> Option<&'a ast::MethodDecl> {
        let Method { owner, member, .. } = self.methods[method];
        match &ast.classes[self.classes[owner].decl].members[member?] {
            Member::Method(declared) => Some(declared),
            _ => None,
        }
    }

    pub fn resolve_method(&mut self, method: MethodId) {
        if std::mem::replace(&mut self.methods[method].is_resolved, true) {
            return;
        }
        let owner = self.methods[method].owner;
        let (ast, scope) = (self.ast(owner), Scope::inside(self, owner));
        let Some(declared) = self.declaration(&ast, method) else { return };
        let params = declared.params.iter().map(|param| self.resolve_type(scope, &param.ty, 0));
        self.methods[method].params = params.collect();
        self.methods[method].result = match &declared.result {
            None | Some(ast::TypeName { base: BaseName::Void, rank: 0, .. }) => Ty::VOID,
            Some(result) => self.resolve_type(scope, result, 0),
        };
        let throws = declared.throws.iter().filter_map(|path| self.resolve_throwable(scope, path));
        self.methods[method].throws = throws.collect();
    }

    pub fn resolve_throwable(&mut self, scope: Scope, path: &Path) -> Option<ClassId> {
        let class = self.resolve_class(scope, path)?;
        let throwable = self.throwable();
        if self.widens_to(class.into(), throwable.into()) {
            return Some(class);
        }
        self.error(path_span(path), format!("`{}` is not a `Throwable`", self.class_name(class)));
        None
    }
}
