//! From one type to another: erasure, substitution, supertypes, members, capture and projection.

use smallvec::{SmallVec, smallvec};

use super::*;
use crate::types::{FieldId, Thrown};

pub type Types = SmallVec<[Type; 4]>;

impl ClassTable<'_> {
    #[inline]
    pub fn erase(&self, ty: Type) -> Ty {
        let base = match ty.kind {
            Kind::Primitive(primitive) => Base::Primitive(primitive),
            Kind::Class(class, _) => Base::Class(class),
            Kind::Null => Base::Null,
            Kind::Void => Base::Void,
            Kind::Error => Base::Error,
            _ => return self.erase_bound(ty),
        };
        Ty { rank: ty.rank, base }
    }

    fn erase_bound(&self, ty: Type) -> Ty {
        let bound = match ty.kind {
            Kind::Intersection(parts) => self.types[parts][0],
            Kind::Variable(id) | Kind::Inference(id) => self.types.variables[id].upper,
            _ => self.wildcard_upper(ty),
        };
        self.erase(bound.with_brackets(ty.rank))
    }

    pub fn erase_signature(&mut self, signature: Signature) -> Signature {
        let erased = self.map_signature(signature, &mut |table, ty| table.erase(ty).into());
        Signature { type_params: TypeList::EMPTY, ..erased }
    }

    /// None if the type has been reported.
    pub fn thrown(&self, ty: Type) -> Option<Thrown> {
        let is_declared =
            |&id: &TypeVarId| matches!(self.types.variables[id].origin, Origin::Declared);
        match ty.variable() {
            Some(id) if !is_declared(&id) => self.thrown(self.types.variables[id].upper),
            variable => Some(Thrown { class: self.erase(ty).class()?, variable }),
        }
    }

    pub fn all_thrown(&self, list: TypeList) -> Vec<Thrown> {
        self.types[list].iter().filter_map(|&ty| self.thrown(ty)).collect()
    }

    /// Whether a `throws` clause that has `listed` allows `thrown`.
    pub fn covers(&self, listed: Thrown, thrown: Thrown) -> bool {
        let Some(wanted) = listed.variable else {
            return self.is_subclass(thrown.class, listed.class);
        };
        let above = |&id: &TypeVarId| self.types.variables[id].upper.variable();
        std::iter::successors(thrown.variable, above).any(|id| id == wanted)
    }

    pub fn thrown_name(&self, thrown: Thrown) -> String {
        self.spell(thrown.variable.map_or(thrown.class.into(), |id| Type::of(Kind::Variable(id))))
    }

    /// The upper bound of a type argument, which is the argument itself unless it is a wildcard.
    pub fn wildcard_upper(&self, argument: Type) -> Type {
        match argument.is_wildcard() {
            true => self.types.wildcard_bound(argument, Variance::Extends),
            false => Some(argument),
        }
        .unwrap_or(self.object.into())
    }

    /// The bound of a type variable that is not itself a variable. Any other type is its own.
    pub fn upper_bound(&self, mut ty: Type) -> Type {
        while let Some(id) = ty.variable() {
            ty = self.types.variables[id].upper;
        }
        ty
    }

    /// The class and array types that a value of this type is known to have all at once.
    pub fn components(&self, ty: Type) -> Types {
        let ty = self.upper_bound(ty);
        match ty.scalar() {
            Some(Kind::Intersection(parts)) => {
                self.types[parts].iter().flat_map(|&part| self.components(part)).collect()
            }
            _ => smallvec![ty],
        }
    }

    pub fn map_list(
        &mut self,
        list: TypeList,
        map: &mut impl FnMut(&mut Self, Type) -> Type,
    ) -> TypeList {
        if list.is_empty() {
            return list;
        }
        let types = self.types.shared(list);
        let mapped: Types = types.iter().map(|&ty| map(self, ty)).collect();
        if *mapped == *types { list } else { self.types.intern(&mapped) }
    }

    pub fn map_signature(
        &mut self,
        signature: Signature,
        map: &mut impl FnMut(&mut Self, Type) -> Type,
    ) -> Signature {
        Signature {
            type_params: signature.type_params,
            params: self.map_list(signature.params, map),
            result: map(self, signature.result),
            throws: self.map_list(signature.throws, map),
        }
    }

    /// Rebuilds a type from what `map` makes of the types directly inside it.
    pub(super) fn map_parts(
        &mut self,
        ty: Type,
        map: &mut impl FnMut(&mut Self, Type) -> Type,
    ) -> Type {
        let kind = match ty.kind {
            Kind::Class(class, arguments) => Kind::Class(class, self.map_list(arguments, map)),
            Kind::Intersection(parts) => Kind::Intersection(self.map_list(parts, map)),
            Kind::Wildcard(variance, bound) => {
                let bound = self.map_list(bound, map);
                match self.types[bound].first().map(|bound| bound.kind) {
                    Some(inner @ Kind::Wildcard(other, _)) if other == variance => inner,
                    Some(Kind::Wildcard(..)) => Type::ANY.kind,
                    _ => Kind::Wildcard(variance, bound),
                }
            }
            other => other,
        };
        Type { kind, ..ty }
    }

    /// Replaces each of the type variables `params` with the type at its index in `arguments`.
    pub fn substitute(&mut self, ty: Type, params: TypeList, arguments: TypeList) -> Type {
        if params == arguments || !self.types.mentions(ty).variables {
            return ty;
        }
        let Some(at) = self.types[params].iter().position(|param| param.kind == ty.kind) else {
            return self.map_parts(ty, &mut |this, part| this.substitute(part, params, arguments));
        };
        match self.types[arguments][at] {
            argument if argument.is_wildcard() && ty.is_array() => {
                let array = self.wildcard_upper(argument).with_brackets(ty.rank);
                self.types.wildcard(Variance::Extends, array)
            }
            argument => argument.with_brackets(ty.rank),
        }
    }

    pub fn substitute_signature(
        &mut self,
        signature: Signature,
        params: TypeList,
        arguments: TypeList,
    ) -> Signature {
        self.map_signature(signature, &mut |this, ty| this.substitute(ty, params, arguments))
    }

    pub fn is_raw(&mut self, ty: Type) -> bool {
        let Kind::Class(class, arguments) = ty.kind else { return false };
        arguments.is_empty() && !self.all_type_params(class).is_empty()
    }

    /// The supertype of `ty` whose class is `ancestor`.
    pub fn as_supertype(&mut self, ty: Type, ancestor: ClassId) -> Option<Type> {
        let Some(Kind::Class(class, arguments)) = ty.scalar() else {
            if ty.is_array() {
                return self.is_subtype(self.erase(ty), ancestor.into()).then(|| ancestor.into());
            }
            let parts = self.components(ty).into_iter().filter(|&part| part != ty);
            return parts.into_iter().find_map(|part| self.as_supertype(part, ancestor));
        };
        if class == ancestor {
            return Some(ty);
        } else if !self.is_subclass(class, ancestor) {
            return None;
        } else if self.all_type_params(ancestor).is_empty() || self.is_raw(ty) {
            return Some(ancestor.into());
        }
        let parents = self.generic_supertypes(class);
        let leads_there = |parent: &&Type| {
            parent.class().is_some_and(|parent| self.is_subclass(parent, ancestor))
        };
        let parent = *self.types[parents].iter().find(leads_there)?;
        let params = self.all_type_params(class);
        let parent = self.substitute(parent, params, arguments);
        self.as_supertype(parent, ancestor)
    }

    /// The type parameters of `owner`, and what they stand for in its subtype `site`. There are
    /// no arguments if it is raw there.
    fn binding(&mut self, site: Type, owner: ClassId) -> (TypeList, TypeList) {
        let params = self.all_type_params(owner);
        let seen = if params.is_empty() { None } else { self.as_supertype(site, owner) };
        (params, seen.map_or(params, Type::arguments))
    }

    /// The type of a field as a member of `site`, which has no wildcards.
    pub fn field_type(&mut self, site: Type, field: FieldId) -> Type {
        let found = &self.fields[field];
        let (declared, erased, owner) = (found.declared, found.ty.into(), found.owner);
        if declared == erased || found.is_static() {
            return declared;
        }
        match self.binding(site, owner) {
            (params, arguments) if params == arguments => declared,
            (_, TypeList::EMPTY) => erased,
            (params, arguments) => self.substitute(declared, params, arguments),
        }
    }

    /// The type of a method or a constructor as a member of `site`, which has no wildcards.
    pub fn member_signature(&mut self, site: Type, method: MethodId) -> Signature {
        let found = &self.methods[method];
        let declared = found.signature;
        if found.is_static() {
            return declared;
        }
        match self.binding(site, found.owner) {
            (params, arguments) if params == arguments => declared,
            (_, TypeList::EMPTY) => self.erase_signature(declared),
            (params, arguments) => {
                let signature = self.with_substituted_bounds(declared, params, arguments);
                self.substitute_signature(signature, params, arguments)
            }
        }
    }

    /// A method whose type parameters have bounds that mention `params` needs new ones.
    fn with_substituted_bounds(
        &mut self,
        signature: Signature,
        params: TypeList,
        arguments: TypeList,
    ) -> Signature {
        let old = self.types.shared(signature.type_params);
        let bound_of = |this: &Self, param: Type| this.declared_bound(param);
        let bounds: Types = old
            .iter()
            .map(|&param| self.substitute(bound_of(self, param), params, arguments))
            .collect();
        if old.iter().zip(&bounds).all(|(&param, &bound)| bound_of(self, param) == bound) {
            return signature;
        }
        let ids: Vec<_> = old.iter().filter_map(|param| param.variable()).collect();
        let copy = |id: TypeVarId| {
            let TypeVariable { name, origin, .. } = self.types.variables[id];
            self.new_type_variable(name, origin)
        };
        let copies: Vec<_> = ids.into_iter().map(copy).collect();
        let new: Types = copies.iter().map(|&id| Type::of(Kind::Variable(id))).collect();
        let new = self.types.intern(&new);
        for (id, bound) in copies.into_iter().zip(bounds) {
            self.types.variables[id].upper = self.substitute(bound, signature.type_params, new);
        }
        let renamed = self.substitute_signature(signature, signature.type_params, new);
        Signature { type_params: new, ..renamed }
    }

    pub fn declared_bound(&self, param: Type) -> Type {
        param.variable().map_or(Type::ERROR, |id| self.types.variables[id].upper)
    }

    /// Gives each wildcard among the type's arguments a new type variable of its own.
    pub fn capture(&mut self, ty: Type) -> Type {
        let (Some(class), true) = (ty.class(), self.types.has_wildcards(ty)) else { return ty };
        let name = self.names.intern("?");
        let captured = self.map_list(ty.arguments(), &mut |this, wildcard| {
            if !wildcard.is_wildcard() {
                return wildcard;
            }
            let id = this.new_type_variable(name, Origin::Capture { wildcard, of: ty });
            this.types.variables[id].upper = this.wildcard_upper(wildcard);
            this.types.variables[id].lower = this.types.wildcard_bound(wildcard, Variance::Super);
            Type::of(Kind::Variable(id))
        });
        let params = self.all_type_params(class);
        for at in 0..self.types[params].len() {
            let (wildcard, capture) = (self.types[ty.arguments()][at], self.types[captured][at]);
            let Some(id) = capture.variable().filter(|_| wildcard.is_wildcard()) else { continue };
            let declared = self.declared_bound(self.types[params][at]);
            let (declared, own) =
                (self.substitute(declared, params, captured), self.wildcard_upper(wildcard));
            self.types.variables[id].upper = self.glb(&[own, declared]).unwrap_or(own);
        }
        Type::of(Kind::Class(class, captured))
    }

    /// The nearest supertype that mentions no capture, which is what `var` stands for.
    pub fn project_upward(&mut self, ty: Type) -> Type {
        self.project(ty, &mut Vec::new())
    }

    /// `entered` holds the captures whose bounds are being projected, since those can be cyclic.
    fn project(&mut self, ty: Type, entered: &mut Vec<TypeVarId>) -> Type {
        match ty.kind {
            _ if !self.types.mentions(ty).variables => ty,
            Kind::Variable(id) => match self.types.variables[id].origin {
                Origin::Declared => ty,
                _ if entered.contains(&id) => Type::from(self.object).with_brackets(ty.rank),
                _ => {
                    entered.push(id);
                    let projected = self.project(self.types.variables[id].upper, entered);
                    entered.pop();
                    projected.with_brackets(ty.rank)
                }
            },
            Kind::Class(..) => {
                self.map_parts(ty, &mut |this, argument| this.project_argument(argument, entered))
            }
            _ => self.map_parts(ty, &mut |this, part| this.project(part, entered)),
        }
    }

    fn project_argument(&mut self, argument: Type, entered: &mut Vec<TypeVarId>) -> Type {
        let given = self.types.wildcard_bound(argument, Variance::Super);
        let bound = given.unwrap_or(self.wildcard_upper(argument));
        let upper = self.project(bound, entered);
        if upper == bound {
            return argument;
        } else if given.is_none() && upper != self.object.into() {
            return self.types.wildcard(Variance::Extends, upper);
        }
        let lower = bound.variable().and_then(|id| self.types.variables[id].lower);
        match lower.filter(|&lower| self.project(lower, entered) == lower) {
            Some(lower) if given.is_some() || !argument.is_wildcard() => {
                self.types.wildcard(Variance::Super, lower)
            }
            _ => Type::ANY,
        }
    }
}
