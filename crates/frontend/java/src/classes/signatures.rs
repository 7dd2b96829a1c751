//! The types that declarations give to type parameters, fields and methods.

use super::*;
use crate::syntax::ast::{
    BaseName, ClassDecl, ClassName, Member, MethodDecl, Parameter, TypeParameter, path_span,
};

impl ClassDecl {
    /// The method at this index among the members.
    pub fn method(&self, member: Option<usize>) -> Option<&MethodDecl> {
        let Member::Method(declared) = &self.members[member?] else { return None };
        Some(declared)
    }

    /// Those of a compact constructor are the record's components.
    pub fn params_of<'a>(&'a self, method: &'a MethodDecl) -> &'a [Parameter] {
        if method.is_compact { &self.components } else { &method.params }
    }
}

impl ClassTable<'_> {
    /// New type variables, which have no bounds yet.
    pub(super) fn enter_type_params(&mut self, params: &[TypeParameter]) -> TypeList {
        let mut variables = Types::new();
        for (index, TypeParameter { name, .. }) in params.iter().enumerate() {
            if let Some(first) = params[..index].iter().find(|it| it.name.symbol == name.symbol) {
                self.report_duplicate("type parameter", *name, first.name.span);
            }
            variables.push(Type::of(Kind::Variable(
                self.new_type_variable(name.symbol, Origin::Declared),
            )));
        }
        self.types.intern(&variables)
    }

    fn resolve_bounds(&mut self, scope: Scope, declared: &[TypeParameter], params: TypeList) {
        for (declared, &param) in declared.iter().zip(self.types.shared(params).iter()) {
            let bounds: Vec<_> = declared
                .bounds
                .iter()
                .map(|name| (self.resolve_class_type(scope, name), path_span(&name.path)))
                .collect();
            let upper = self.written_intersection(&bounds);
            let above = |ty: &Type| ty.variable().map(|id| self.types.variables[id].upper);
            if std::iter::successors(Some(upper), above).any(|bound| bound == param) {
                self.error(declared.name.span, "this type parameter is its own bound");
            } else if let Some(id) = param.variable() {
                self.types.variables[id].upper = upper;
            }
        }
    }

    /// The type that has all of these, which are the bounds of a variable or the types of a cast.
    pub fn written_intersection(&mut self, parts: &[(Type, Span)]) -> Type {
        for (index, &(ty, span)) in parts.iter().enumerate().filter(|_| parts.len() > 1) {
            let problem = match ty.class() {
                _ if ty.is_error() => return ty,
                None => "may not be joined to another type with `&`",
                Some(class) if index > 0 && !self.classes[class].is_interface => {
                    "is not an interface"
                }
                class if parts[..index].iter().any(|(it, _)| it.class() == class) => "is repeated",
                _ => continue,
            };
            self.error(span, format!("`{}` {problem}", self.spell(ty)));
            return Type::ERROR;
        }
        match parts {
            [] => self.object.into(),
            [(only, _)] => *only,
            _ => {
                let parts: Types = parts.iter().map(|&(ty, _)| ty).collect();
                Type::of(Kind::Intersection(self.types.intern(&parts)))
            }
        }
    }

    /// The type parameters of the classes of which it is an inner member, and then its own.
    pub fn all_type_params(&mut self, class: ClassId) -> TypeList {
        if let Some(known) = self.classes[class].all_type_params {
            return known;
        }
        let own = self.classes[class].type_params;
        let outer = self.generic_outer(class).map(|outer| self.all_type_params(outer));
        if let Some(known) = self.classes[class].all_type_params {
            // A bound of the outer class has named this one.
            return known;
        }
        let all = [&self.types[outer.unwrap_or_default()], &self.types[own]].concat();
        let all = *self.classes[class].all_type_params.insert(self.types.intern(&all));
        if !own.is_empty() {
            self.resolve_bounds(Scope::header_of(self, class), &self.decl(class).type_params, own);
        }
        all
    }

    /// The type of `this` in the class.
    pub fn this_type(&mut self, class: ClassId) -> Type {
        Type::of(Kind::Class(class, self.all_type_params(class)))
    }

    pub fn resolve_field(&mut self, field: FieldId) {
        let Some(source) = self.fields[field].unresolved.take() else { return };
        let (owner, is_static) = (self.fields[field].owner, self.fields[field].is_static());
        let (declared, mut scope) = (self.decl(owner), Scope::inside(self, owner));
        scope.is_static = is_static;
        let ty = match source {
            FieldSource::Component(at) => self.resolve_type(scope, &declared.components[at].ty, 0),
            FieldSource::Member { index, rank } => {
                let Member::Fields(fields) = &declared.members[index] else { return };
                self.resolve_type(scope, &fields.ty, rank)
            }
        };
        (self.fields[field].declared, self.fields[field].ty) = (ty, self.erase(ty));
    }

    pub fn resolve_method(&mut self, method: MethodId) {
        if std::mem::replace(&mut self.methods[method].is_resolved, true) {
            return;
        }
        let Method { owner, member, implied, .. } = self.methods[method];
        let class = self.decl(owner);
        let signature = match (class.method(member), implied) {
            (Some(declared), _) => {
                self.declared_signature(method, declared, class.params_of(declared))
            }
            (None, Some(implied)) => self.implied_signature(owner, implied),
            (None, None) => Signature::EMPTY,
        };
        self.set_signature(method, signature);
    }

    pub fn set_signature(&mut self, method: MethodId, signature: Signature) {
        let params = self.types[signature.params].iter().map(|&ty| self.erase(ty)).collect();
        let (result, throws) = (self.erase(signature.result), self.all_thrown(signature.throws));
        let found = &mut self.methods[method];
        (found.signature, found.params, found.result) = (signature, params, result);
        found.throws = throws;
    }

    fn declared_signature(
        &mut self,
        method: MethodId,
        declared: &MethodDecl,
        params: &[Parameter],
    ) -> Signature {
        let mut scope = Scope::inside(self, self.methods[method].owner);
        (scope.method, scope.is_static) = (Some(method), self.methods[method].is_static());
        let type_params = self.enter_type_params(&declared.type_params);
        self.methods[method].signature.type_params = type_params;
        self.resolve_bounds(scope, &declared.type_params, type_params);
        let params: Types = params.iter().map(|it| self.resolve_type(scope, &it.ty, 0)).collect();
        let result = match &declared.result {
            None | Some(ast::TypeName { base: BaseName::Void, rank: 0, .. }) => Type::VOID,
            Some(result) => self.resolve_type(scope, result, 0),
        };
        let throws: Types =
            declared.throws.iter().filter_map(|name| self.resolve_throwable(scope, name)).collect();
        let [params, throws] = [params, throws].map(|types| self.types.intern(&types));
        Signature { type_params, params, result, throws }
    }

    pub fn resolve_throwable(&mut self, scope: Scope, name: &ClassName) -> Option<Type> {
        let ty = Some(self.resolve_class_type(scope, name)).filter(|ty| !ty.is_error())?;
        let throwable = self.throwable();
        if self.widens_to(self.erase(ty), throwable.into()) {
            return Some(ty);
        }
        self.error(path_span(&name.path), format!("`{}` is not a `Throwable`", self.spell(ty)));
        None
    }
}
