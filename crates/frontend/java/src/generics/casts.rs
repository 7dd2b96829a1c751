//! Which casts between reference types are legal, and which a test at run time decides fully.

use super::*;

impl ClassTable<'_> {
    /// Whether one object could have both types.
    pub fn is_castable(&mut self, from: Type, to: Type) -> bool {
        if from.is_error() || to.is_error() {
            return true;
        } else if !from.is_reference() || !to.is_reference() {
            return false;
        }
        let (sources, targets) = (self.components(from), self.components(to));
        sources.iter().all(|&one| targets.iter().all(|&other| self.may_meet(one, other)))
    }

    fn may_meet(&mut self, one: Type, other: Type) -> bool {
        if let (Some(mine), Some(theirs)) = (one.element(), other.element()) {
            return mine == theirs || self.is_castable(mine, theirs);
        } else if !self.may_overlap(self.erase(one), self.erase(other)) {
            return false;
        }
        let (Some(mine), Some(theirs)) = (one.class(), other.class()) else { return true };
        let mut common = self.ancestors(mine);
        common.retain(|&mut class| self.is_subclass(theirs, class));
        common.into_iter().all(|class| {
            let seen = self.as_supertype(one, class).zip(self.as_supertype(other, class));
            seen.is_none_or(|(one, other)| !self.have_distinct_arguments(one, other))
        })
    }

    fn have_distinct_arguments(&mut self, one: Type, other: Type) -> bool {
        let [mine, theirs] = [one, other].map(|ty| self.types.shared(ty.arguments()));
        mine.iter().zip(theirs.iter()).any(|(&one, &other)| self.are_distinct(one, other))
    }

    /// Whether two type arguments cannot stand for one type, whatever their variables stand for.
    fn are_distinct(&mut self, one: Type, other: Type) -> bool {
        let is_range = |ty: Type| ty.is_wildcard() || ty.variable().is_some();
        if one == other || one.is_error() || other.is_error() {
            return false;
        } else if let (Some(mine), Some(theirs)) = (one.element(), other.element()) {
            return self.are_distinct(mine, theirs);
        } else if !is_range(one) && !is_range(other) {
            return !self.is_same_type(one, other);
        }
        let [(my_lower, my_upper), (their_lower, their_upper)] =
            [one, other].map(|argument| self.range(argument));
        let mut exceeds = |lower: Option<Type>, upper: Type| {
            lower.is_some_and(|lower| !self.may_be_below(lower, upper))
        };
        exceeds(my_lower, their_upper)
            || exceeds(their_lower, my_upper)
            || !self.may_overlap(self.erase(my_upper), self.erase(their_upper))
    }

    /// The least and the greatest type that an argument can stand for.
    fn range(&self, argument: Type) -> (Option<Type>, Type) {
        match argument.variable() {
            Some(id) => (self.types.variables[id].lower, self.upper_bound(argument)),
            None if argument.is_wildcard() => (
                self.types.wildcard_bound(argument, Variance::Super),
                self.wildcard_upper(argument),
            ),
            None => (Some(argument), argument),
        }
    }

    fn may_be_below(&mut self, lower: Type, upper: Type) -> bool {
        let (erased_lower, erased_upper) = (self.erase(lower), self.erase(upper));
        if matches!(lower.kind, Kind::Variable(_)) {
            self.may_overlap(erased_lower, erased_upper)
        } else if [lower, upper].iter().any(|&ty| self.types.mentions(ty).variables) {
            self.is_subtype(erased_lower, erased_upper)
        } else {
            self.is_generic_subtype(lower, upper)
        }
    }

    /// Whether nothing of the type is lost by erasure.
    pub fn is_reifiable(&self, ty: Type) -> bool {
        match ty.kind {
            Kind::Class(_, arguments) => self.types[arguments].iter().all(|&it| it == Type::ANY),
            Kind::Variable(_) | Kind::Inference(_) | Kind::Intersection(_) => false,
            _ => true,
        }
    }

    /// Whether an object of type `from` must have the type `to` if it has its erasure.
    pub fn is_checked_cast(&mut self, from: Type, to: Type) -> bool {
        if self.is_reifiable(to) || self.is_generic_subtype(from, to) {
            return true;
        } else if let (Some(from), Some(to)) = (from.element(), to.element()) {
            return self.is_checked_cast(from, to);
        }
        let from = self.upper_bound(from);
        let Some((source, target)) = from.class().zip(to.class()) else { return false };
        let (own, params) = (self.this_type(target), self.all_type_params(target));
        let Some(seen) = self.as_supertype(own, source) else { return false };
        let known = self.map_list(params, &mut |this, param| {
            let at = this.types[seen.arguments()].iter().position(|&argument| argument == param);
            at.and_then(|at| this.types[from.arguments()].get(at)).copied().unwrap_or(Type::ANY)
        });
        self.is_generic_subtype(Type::of(Kind::Class(target, known)), to)
    }
}
