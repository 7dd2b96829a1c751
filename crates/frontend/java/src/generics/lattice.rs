//! The least upper bound and the greatest lower bound of reference types.

use super::*;

/// The least upper bound of `Integer` and `String` is infinite. Like javac's, ours ends in `?`.
const DEEPEST_ARGUMENTS: usize = 3;

impl ClassTable<'_> {
    pub fn lub(&mut self, types: &[Type]) -> Type {
        self.lub_within(types, &mut Vec::new())
    }

    /// `merging` holds the pairs of types whose arguments are being merged around this.
    fn lub_within(&mut self, types: &[Type], merging: &mut Vec<(Type, Type)>) -> Type {
        let types: Types = types.iter().copied().filter(|&ty| ty != Type::NULL).collect();
        let Some(&first) = types.first() else { return Type::NULL };
        if types.iter().any(|ty| ty.is_error()) {
            return Type::ERROR;
        }
        // An array of numbers has no elements to merge, so a variable may share only the array.
        let array = Some(self.upper_bound(first)).filter(|bound| bound.is_array());
        for candidate in types.iter().copied().chain(array) {
            if types.iter().all(|&ty| self.is_generic_subtype(ty, candidate)) {
                return candidate;
            }
        }
        let element = |&ty: &Type| self.upper_bound(ty).element().filter(|it| it.is_reference());
        if let Some(elements) = types.iter().map(element).collect::<Option<Types>>() {
            return self.lub_within(&elements, merging).array();
        }
        let above = |&ty: &Type| Some(self.declared_bound(ty)).filter(|it| it.variable().is_some());
        for variable in Types::from_iter(std::iter::successors(above(&first), above)) {
            if types.iter().all(|&ty| self.is_generic_subtype(ty, variable)) {
                return variable;
            }
        }
        let mut parts = Types::new();
        for class in self.minimal_common_classes(&types) {
            let seen: Types = types.iter().filter_map(|&ty| self.as_supertype(ty, class)).collect();
            parts.extend(seen.into_iter().reduce(|one, other| self.merge(one, other, merging)));
        }
        self.intersection(parts)
    }

    /// The classes that all the types are below, without those above another.
    fn minimal_common_classes(&mut self, types: &[Type]) -> Vec<ClassId> {
        let mut common = self.classes_above(types[0]);
        for &ty in &types[1..] {
            let above = self.classes_above(ty);
            common.retain(|class| above.contains(class));
        }
        let is_minimal = |&class: &ClassId| {
            !common.iter().any(|&other| other != class && self.is_subclass(other, class))
        };
        common.iter().copied().filter(is_minimal).collect()
    }

    /// Every class and interface of which a value of this type is an instance.
    pub fn classes_above(&mut self, ty: Type) -> Vec<ClassId> {
        let mut all = Vec::new();
        for part in self.components(ty) {
            let above = match part.class() {
                Some(class) => self.ancestors(class),
                None if part.is_array() => self.load_array_supertypes().into_iter().collect(),
                None => continue,
            };
            all.extend(Vec::from_iter(above.into_iter().filter(|class| !all.contains(class))));
        }
        all
    }

    /// The least parameterisation of one class that contains two others.
    fn merge(&mut self, one: Type, other: Type, merging: &mut Vec<(Type, Type)>) -> Type {
        let (Some(class), false) = (one.class(), one == other) else { return one };
        let (mine, theirs) =
            (self.types.shared(one.arguments()), self.types.shared(other.arguments()));
        let gives_up = merging.contains(&(one, other)) || merging.len() >= DEEPEST_ARGUMENTS;
        merging.push((one, other));
        let merge_argument = |(&one, &other): (&Type, &Type)| {
            if self.contains(one, other) {
                one
            } else if self.contains(other, one) {
                other
            } else if gives_up {
                Type::ANY
            } else {
                let uppers = [one, other].map(|argument| self.wildcard_upper(argument));
                let upper = self.lub_within(&uppers, merging);
                self.types.wildcard(Variance::Extends, upper)
            }
        };
        let arguments: Types = mine.iter().zip(theirs.iter()).map(merge_argument).collect();
        merging.pop();
        self.types.class_type(class, &arguments)
    }

    /// None if no class could be below them all.
    pub fn glb(&mut self, types: &[Type]) -> Option<Type> {
        let mut parts = Types::new();
        for &ty in types {
            let pieces = match ty.scalar() {
                Some(Kind::Intersection(pieces)) => Types::from_slice(&self.types[pieces]),
                Some(Kind::Error) => return Some(ty),
                _ => Types::from_slice(&[ty]),
            };
            for piece in pieces {
                if !parts.iter().any(|&part| self.implies(part, piece, true)) {
                    parts.retain(|&mut part| !self.implies(piece, part, false));
                    parts.push(piece);
                }
            }
        }
        if parts.iter().filter(|&&part| !self.is_interface_type(part)).count() > 1 {
            // Whatever is below a capture's lower bound is below the capture.
            let lower = |ty: Type| self.types.variables[ty.variable()?].lower;
            let lowered: Types = parts.iter().map(|&part| lower(part).unwrap_or(part)).collect();
            return if lowered == parts { None } else { self.glb(&lowered) };
        }
        Some(self.intersection(parts))
    }

    /// Whether `other` adds nothing to an intersection that has `one`. A class can be there only
    /// once, so of two unrelated parameterisations the earlier stays.
    fn implies(&mut self, one: Type, other: Type, is_earlier: bool) -> bool {
        let is_proper = !self.types.may_be_improper(one) && !self.types.may_be_improper(other);
        match (one.class(), other.class()) {
            _ if one == other || other == self.object.into() => true,
            (Some(mine), Some(theirs)) if mine == theirs => {
                !(is_earlier && is_proper && self.is_generic_subtype(other, one))
            }
            (Some(mine), Some(theirs)) => self.is_subclass(mine, theirs),
            _ => is_proper && self.is_generic_subtype(one, other),
        }
    }

    fn is_interface_type(&self, ty: Type) -> bool {
        ty.class().is_some_and(|class| self.classes[class].is_interface)
    }

    pub fn intersection(&mut self, mut parts: Types) -> Type {
        parts.sort_by_key(|&part| self.is_interface_type(part));
        match parts[..] {
            [] => self.object.into(),
            [only] => only,
            _ => Type::of(Kind::Intersection(self.types.intern(&parts))),
        }
    }
}
