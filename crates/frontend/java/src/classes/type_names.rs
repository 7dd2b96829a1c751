//! From a type as it is written to a [`Type`], and whether its arguments are within their bounds.

use super::*;
use crate::generics::Variance;
use crate::syntax::ast::{BaseName, ClassName, TypeArgument, TypeArguments, TypeName, path_span};

impl ClassTable<'_> {
    pub fn resolve_type(&mut self, scope: Scope, name: &TypeName, extra_rank: usize) -> Type {
        let base = match &name.base {
            BaseName::Primitive(primitive) => Type::from(*primitive),
            BaseName::Class(class) => self.resolve_class_type(scope, class),
            BaseName::Void => self.invalid_type(name.span, "`void` is not allowed here"),
        };
        match u8::try_from(name.rank + extra_rank) {
            Ok(rank) => base.with_brackets(rank),
            Err(_) => self.invalid_type(name.span, "an array type may have at most 255 dimensions"),
        }
    }

    fn invalid_type(&mut self, span: Span, message: impl Into<String>) -> Type {
        self.error(span, message);
        Type::ERROR
    }

    /// A class type or a type variable.
    pub fn resolve_class_type(&mut self, scope: Scope, name: &ClassName) -> Type {
        match (self.resolve_named(scope, &name.path), name.arguments.first()) {
            (Some(Named::Class(class)), _) => self.parameterise(scope, class, name),
            (Some(Named::Variable(id)), None) => Type::of(Kind::Variable(id)),
            (Some(_), Some(list)) => {
                self.invalid_type(list.span, "a type variable takes no arguments")
            }
            (None, _) => Type::ERROR,
        }
    }

    /// The type that `name` gives its class.
    pub fn parameterise(&mut self, scope: Scope, class: ClassId, name: &ClassName) -> Type {
        self.parameterise_prefix(scope, class, name, name.path.len() - 1)
    }

    /// Likewise for the part of the name that ends at index `last`.
    fn parameterise_prefix(
        &mut self,
        scope: Scope,
        class: ClassId,
        name: &ClassName,
        last: usize,
    ) -> Type {
        let own = name.arguments.iter().find(|list| list.after == last);
        let earlier = name.arguments.iter().find(|list| list.after < last);
        let is_generic = !self.classes[class].type_params.is_empty();
        match (own, earlier) {
            (None, None) if is_generic || self.generic_outer(class).is_none() => class.into(),
            (_, Some(list))
                if self.generic_outer(class).is_none() || (own.is_none() && is_generic) =>
            {
                self.invalid_type(list.span, "these type arguments do not belong here")
            }
            _ => {
                let outer = self.outer_arguments(scope, class, name, last);
                self.apply(scope, class, outer, own, path_span(&name.path))
            }
        }
    }

    /// The generic class of which this is an inner member, whose type arguments it shares.
    pub fn generic_outer(&mut self, class: ClassId) -> Option<ClassId> {
        let found = &self.classes[class];
        let outer = found.outer.filter(|_| found.outer_field.is_some() && found.local.is_none())?;
        (!self.all_type_params(outer).is_empty()).then_some(outer)
    }

    /// The type arguments of an inner class's outer class, which a simple name takes from its place.
    pub fn outer_arguments(
        &mut self,
        scope: Scope,
        class: ClassId,
        name: &ClassName,
        last: usize,
    ) -> TypeList {
        let Some(outer) = self.generic_outer(class) else { return TypeList::EMPTY };
        let site = if last == 0 {
            let around = scope.class.into_iter().flat_map(|class| self.enclosing_classes(class));
            let around = SmallVec::<[_; 4]>::from_iter(around);
            let Some(at) = around.iter().position(|&it| self.is_subclass(it, outer)) else {
                return TypeList::EMPTY;
            };
            let is_static = |&it: &ClassId| self.classes[it].outer_field.is_none();
            if scope.is_static || around[..at].iter().any(is_static) {
                let name = (self.class_name(class), path_span(&name.path));
                self.error(name.1, format!("`{}` cannot be used in a static context", name.0));
            }
            self.this_type(around[at])
        } else if let Some(Named::Class(qualifier)) = self.find_path(scope, &name.path[..last]) {
            self.parameterise_prefix(scope, qualifier, name, last - 1)
        } else {
            Type::ERROR
        };
        self.as_supertype(site, outer).map_or(TypeList::EMPTY, Type::arguments)
    }

    /// The class with its outer class's arguments, and then those of `own`.
    pub fn apply(
        &mut self,
        scope: Scope,
        class: ClassId,
        outer: TypeList,
        own: Option<&TypeArguments>,
        span: Span,
    ) -> Type {
        let wanted = self.types[self.classes[class].type_params].len();
        let Some(own) = own else {
            return Type::of(Kind::Class(class, if wanted == 0 { outer } else { TypeList::EMPTY }));
        };
        let mut arguments = Types::from_slice(&self.types[outer]);
        arguments.extend(own.list.iter().map(|argument| self.resolve_argument(scope, argument)));
        let name = self.class_name(class);
        if own.list.len() != wanted {
            let count = match wanted {
                0 => "no type arguments".to_owned(),
                1 => "one type argument".to_owned(),
                _ => format!("{wanted} type arguments"),
            };
            return self.invalid_type(own.span, format!("`{name}` takes {count}"));
        } else if outer.is_empty() && self.generic_outer(class).is_some() {
            return self
                .invalid_type(span, format!("the class around `{name}` needs arguments too"));
        }
        let ty = self.types.class_type(class, &arguments);
        if !self.units[scope.unit].is_library {
            self.unchecked_types.push((ty, own.span));
        }
        ty
    }

    /// The class with its own type parameters as arguments, and those parameters, to be inferred.
    pub fn diamond(&mut self, class: ClassId, outer: TypeList) -> (Type, TypeList) {
        self.all_type_params(class);
        if outer.is_empty() && self.generic_outer(class).is_some() {
            return (class.into(), TypeList::EMPTY);
        }
        let own = self.classes[class].type_params;
        let arguments = [&self.types[outer], &self.types[own]].concat();
        (self.types.class_type(class, &arguments), own)
    }

    pub fn resolve_argument(&mut self, scope: Scope, argument: &TypeArgument) -> Type {
        let (name, variance) = match argument {
            TypeArgument::Any(_) => return Type::ANY,
            TypeArgument::Exactly(name) => (name, None),
            TypeArgument::Extends(name) => (name, Some(Variance::Extends)),
            TypeArgument::Super(name) => (name, Some(Variance::Super)),
        };
        let ty = self.resolve_type(scope, name, 0);
        if let Some(primitive) = ty.primitive() {
            let message = format!("a type argument may not be `{}`", primitive.name());
            let error = Diagnostic::error(name.span, message);
            self.diagnostics.push(error.with_help(format!("write `{}`", primitive.box_name())));
            return Type::ERROR;
        }
        variance.map_or(ty, |variance| self.types.wildcard(variance, ty))
    }

    /// For a supertype, or the class of a new object.
    pub fn refuse_wildcards(&mut self, name: &ClassName) {
        let last = name.arguments.last().filter(|list| list.after + 1 == name.path.len());
        last.into_iter().for_each(|list| self.refuse_wildcard_arguments(list));
    }

    pub fn refuse_wildcard_arguments(&mut self, arguments: &TypeArguments) {
        for argument in &arguments.list {
            let span = match argument {
                TypeArgument::Exactly(_) => continue,
                TypeArgument::Any(span) => *span,
                TypeArgument::Extends(bound) | TypeArgument::Super(bound) => bound.span,
            };
            self.error(span, "a wildcard is not allowed here");
        }
    }

    /// Checks the types that have been resolved since the last call. Bounds can be cyclic, so
    /// this must wait until no declaration is half resolved.
    pub fn check_type_arguments(&mut self) {
        while let Some((ty, span)) = self.unchecked_types.pop() {
            let Kind::Class(class, list) = ty.kind else { continue };
            let params = self.all_type_params(class);
            let (declared, given) = (self.types.shared(params), self.types.shared(list));
            for (&param, &argument) in declared.iter().zip(given.iter()) {
                let bound = self.substitute(self.declared_bound(param), params, list);
                if !self.is_within(argument, bound) {
                    let [argument, param, bound] =
                        [argument, param, bound].map(|it| self.spell(it));
                    let message =
                        format!("`{argument}` is outside the bound of `{param}`, `{bound}`");
                    self.error(span, message);
                }
            }
        }
    }

    fn is_within(&mut self, argument: Type, bound: Type) -> bool {
        let upper = self.wildcard_upper(bound);
        match self.types.wildcard_bound(argument, Variance::Super) {
            Some(lower) if lower.variable().is_some() => self.is_castable(lower, upper),
            Some(lower) => self.is_generic_subtype(lower, upper),
            None if argument.is_wildcard() => {
                self.is_castable(self.wildcard_upper(argument), upper)
            }
            None => self.is_generic_subtype(argument, upper),
        }
    }
}
