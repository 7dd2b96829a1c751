//! Functional interfaces, and the type of the function that each one stands for.

use super::*;
use crate::syntax::ast::Modifiers;

impl ClassTable<'_> {
    /// The one abstract method of a functional interface.
    fn functional_method(&mut self, interface: ClassId) -> Option<MethodId> {
        if let Some(known) = self.classes[interface].functional_method {
            return known;
        }
        let found = &self.classes[interface];
        let may_be = found.is_interface && !found.modifiers.has(Modifiers::SEALED);
        let method = match self.abstract_methods(interface)[..] {
            [only] if may_be => Some(only),
            _ => None,
        };
        *self.classes[interface].functional_method.insert(method)
    }

    /// Those that a class must implement, since neither the interface nor `Object` does.
    fn abstract_methods(&mut self, interface: ClassId) -> Vec<MethodId> {
        let ancestors = self.ancestors(interface);
        let declared = ancestors.iter().flat_map(|&owner| &self.classes[owner].methods);
        let mut names = Vec::new();
        for method in declared.map(|&method| &self.methods[method]) {
            if method.is_abstract() && !names.contains(&method.name) {
                names.push(method.name);
            }
        }
        let members = names.into_iter().flat_map(|name| self.methods_named(interface, name));
        let mut members: Vec<_> = members.collect();
        members.retain(|&method| self.methods[method].is_abstract() && !self.is_of_object(method));
        members
    }

    /// Whether it repeats a public method of `Object`.
    fn is_of_object(&mut self, method: MethodId) -> bool {
        let mut namesakes =
            self.declared_methods(self.object, self.methods[method].name).into_iter();
        namesakes.any(|it| {
            self.methods[it].modifiers.has(Modifiers::PUBLIC) && self.same_params(it, method)
        })
    }

    /// The method that a lambda of this type implements, if it is a functional interface type or
    /// an intersection of one with interfaces that ask for nothing more.
    pub fn implemented_method(&mut self, target: Type) -> Option<MethodId> {
        let Some(Kind::Intersection(parts)) = target.scalar() else {
            return self.functional_method(target.class()?);
        };
        let mut chosen = None;
        for class in self.types.shared(parts).iter().map(|part| part.class()) {
            let class = class.filter(|&it| it == self.object || self.classes[it].is_interface)?;
            if !self.abstract_methods(class).is_empty() {
                let method = self.functional_method(class)?;
                let first = *chosen.get_or_insert(method);
                let is_same = self.methods[first].name == self.methods[method].name;
                (is_same && self.same_params(first, method)).then_some(())?;
            }
        }
        chosen
    }

    /// `target` has no wildcards, and `method` is the one that it implements.
    pub fn function_type(&mut self, target: Type, method: MethodId) -> Signature {
        let signature = self.member_signature(target, method);
        self.with_common_throws(target, method, signature)
    }

    /// The type of an object that a lambda makes for a target that may have wildcards.
    pub fn without_wildcards(&mut self, target: Type) -> Type {
        if let Some(Kind::Intersection(_)) = target.scalar() {
            return self.map_parts(target, &mut Self::without_wildcards);
        }
        let (Some(class), true) = (target.class(), self.types.has_wildcards(target)) else {
            return target;
        };
        let lists = [self.all_type_params(class), target.arguments()];
        let [params, arguments] = lists.map(|list| self.types.shared(list));
        let choose = |(&param, &argument): (&Type, &Type)| {
            let (declared, upper) = (self.declared_bound(param), self.wildcard_upper(argument));
            let is_cyclic = self.types.mentions(declared).variables;
            match self.types.wildcard_bound(argument, Variance::Super) {
                Some(lower) => lower,
                None if argument == Type::ANY && is_cyclic => self.erase(declared).into(),
                None if !argument.is_wildcard() || is_cyclic => upper,
                None if self.types.may_be_improper(upper) => upper,
                None => self.glb(&[upper, declared]).unwrap_or(upper),
            }
        };
        let chosen: Types = params.iter().zip(arguments.iter()).map(choose).collect();
        self.types.class_type(class, &chosen)
    }

    /// Likewise for a lambda that declares its parameters, whose types decide first (18.5.3).
    pub fn parameterised_for(&mut self, target: Type, method: MethodId, declared: &[Type]) -> Type {
        let (Some(class), true) = (target.class(), self.types.has_wildcards(target)) else {
            return self.without_wildcards(target);
        };
        let (params, mut bounds) = (self.all_type_params(class), BoundSet::default());
        let mut solver = Solver::new(self, &mut bounds);
        let (unknowns, _) = solver.add_variables(params);
        let wanted = solver.table.member_signature(Type::of(Kind::Class(class, unknowns)), method);
        for (&wanted, &given) in solver.table.types.shared(wanted.params).iter().zip(declared) {
            solver.same(wanted, given);
        }
        let [unknowns, arguments] =
            [unknowns, target.arguments()].map(|list| solver.table.types.shared(list));
        let choose = |(&unknown, &argument): (&Type, &Type)| {
            let known = unknown.inference_variable().and_then(|id| solver.instantiation(id));
            known.filter(|_| argument.is_wildcard()).unwrap_or(argument)
        };
        let chosen: Types = unknowns.iter().zip(arguments.iter()).map(choose).collect();
        let chosen = self.types.class_type(class, &chosen);
        self.without_wildcards(chosen)
    }
}
