//! Subtyping, as the reduction of constraints to bounds on inference variables.
//!
//! One set of rules serves inference and plain type checking: between proper types a constraint
//! reduces to true or false, and leaves no bound. Each new bound is at once incorporated, which
//! compares it with the other bounds of its variable.

use std::collections::BTreeMap;

use super::*;

/// Subtyping with wildcards is undecidable, so one question gets only this much work.
const MOST_STEPS: u32 = 2_000_000;
const DEEPEST: u32 = 10_000;
/// A question can capture a type, whose bounds raise another question, and so on for ever.
const MOST_OPEN_QUESTIONS: u32 = 6;

/// How an inference variable relates to one of its bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Same,
    Subtype,
    Supertype,
}

pub type Bound = (Relation, Type);

/// What is known of some inference variables.
#[derive(Clone, Default)]
pub struct BoundSet {
    pub(super) variables: BTreeMap<TypeVarId, Rc<Bounds>>,
    /// Capturing a type again would give new bounds for ever.
    captures: Vec<(Type, Type)>,
}

#[derive(Clone, Default)]
pub(super) struct Bounds {
    pub all: Vec<Bound>,
    /// The proper type that it is the same as.
    pub instantiation: Option<Type>,
    /// It stands in a `throws` clause.
    pub is_thrown: bool,
}

/// Why there is no solution.
#[derive(Clone, Copy)]
pub enum Conflict {
    Bounds(TypeVarId, [Bound; 2]),
    TooComplex,
}

/// Adds constraints to a bound set. Each method returns false if its constraint cannot hold, and
/// the set is then of no more use.
pub struct Solver<'a, 's> {
    pub table: &'a mut ClassTable<'s>,
    pub bounds: &'a mut BoundSet,
    /// A raw type has been taken for a parameterised one.
    pub is_unchecked: bool,
    pub conflict: Option<Conflict>,
    steps: u32,
    depth: u32,
}

impl BoundSet {
    pub fn has(&self, variable: TypeVarId) -> bool {
        self.variables.contains_key(&variable)
    }

    /// Takes in the bounds of other variables.
    pub fn extend(&mut self, other: &Self) {
        self.variables.extend(other.variables.iter().map(|(&id, bounds)| (id, bounds.clone())));
        self.captures.extend(&other.captures);
    }

    pub(super) fn of(&self, variable: TypeVarId) -> &[Bound] {
        self.variables.get(&variable).map_or(&[], |bounds| &bounds.all)
    }

    pub(super) fn of_mut(&mut self, variable: TypeVarId) -> &mut Bounds {
        Rc::make_mut(self.variables.entry(variable).or_default())
    }
}

impl ClassTable<'_> {
    fn decide(&mut self, question: impl FnOnce(&mut Solver) -> bool) -> bool {
        self.types.open_questions += 1;
        let holds = self.types.open_questions <= MOST_OPEN_QUESTIONS
            && question(&mut Solver::new(self, &mut BoundSet::default()));
        self.types.open_questions -= 1;
        holds
    }

    /// Among proper types. A primitive type is a subtype of those that it widens to.
    pub fn is_generic_subtype(&mut self, ty: Type, parent: Type) -> bool {
        ty == parent || self.decide(|solver| solver.subtype(ty, parent))
    }

    /// Likewise, but a raw type may stand for any of its parameterisations.
    pub fn is_unchecked_subtype(&mut self, ty: Type, parent: Type) -> bool {
        ty == parent || self.decide(|solver| solver.unchecked_subtype(ty, parent))
    }

    pub fn is_same_type(&mut self, one: Type, other: Type) -> bool {
        one == other || self.decide(|solver| solver.same(one, other))
    }

    /// Whether the type argument `outer` allows all that `inner` does.
    pub fn contains(&mut self, outer: Type, inner: Type) -> bool {
        outer == inner || self.decide(|solver| solver.contained(inner, outer))
    }

    /// Whether a value of one proper type converts to another, with boxing if need be.
    pub fn is_compatible(&mut self, from: Type, to: Type) -> bool {
        from == to || self.decide(|solver| solver.compatible(from, to))
    }

    pub fn describe_conflict(&self, conflict: Conflict) -> String {
        let Conflict::Bounds(variable, bounds) = conflict else {
            return "these types are too complex to compare".to_owned();
        };
        let [one, other] = bounds.map(|(relation, ty)| {
            let relation = ["", "a subtype of ", "a supertype of "][relation as usize];
            format!("{relation}`{}`", self.spell(ty))
        });
        let name = &self.names[self.types.variables[variable].name];
        format!("`{name}` would have to be both {one} and {other}")
    }
}

impl<'a, 's> Solver<'a, 's> {
    pub fn new(table: &'a mut ClassTable<'s>, bounds: &'a mut BoundSet) -> Self {
        Self { table, bounds, is_unchecked: false, conflict: None, steps: 0, depth: 0 }
    }

    /// An inference variable for each type parameter, and whether their bounds can hold.
    pub fn add_variables(&mut self, params: TypeList) -> (TypeList, bool) {
        let variables = self.table.map_list(params, &mut |table, param| {
            let Some(param) = param.variable() else { return param };
            let name = table.types.variables[param].name;
            Type::of(Kind::Inference(table.new_type_variable(name, Origin::Inference)))
        });
        let [declared, made] = [params, variables].map(|list| self.table.types.shared(list));
        let mut holds = true;
        for (&param, &variable) in declared.iter().zip(made.iter()) {
            let Some(id) = variable.inference_variable() else { continue };
            self.bounds.of_mut(id);
            let bound = self.table.substitute(self.table.declared_bound(param), params, variables);
            holds &= self.subtype(variable, bound);
        }
        (variables, holds)
    }

    pub fn mark_thrown(&mut self, variable: TypeVarId) {
        self.bounds.of_mut(variable).is_thrown = true;
    }

    /// Whether a value converts as an argument may, with boxing if need be.
    pub fn compatible(&mut self, from: Type, to: Type) -> bool {
        match (from.primitive(), to.primitive()) {
            _ if from.is_error() || to.is_error() => true,
            (Some(from), None) if to.is_reference() => {
                let boxed = self.table.box_class(from);
                self.subtype(boxed.into(), to)
            }
            (None, Some(to)) if from.inference_variable().is_some() => {
                let boxed = self.table.box_class(to);
                self.same(from, boxed.into())
            }
            (None, Some(to)) => self.table.unboxed(from).is_some_and(|from| from.widens_to(to)),
            _ => self.unchecked_subtype(from, to),
        }
    }

    pub fn unchecked_subtype(&mut self, ty: Type, parent: Type) -> bool {
        if let (Kind::Class(class, arguments), true) = (parent.kind, ty.rank == parent.rank)
            && !arguments.is_empty()
            && self.table.as_supertype(Type { rank: 0, ..ty }, class) == Some(class.into())
        {
            self.is_unchecked |= !self.table.is_reifiable(parent);
            return true;
        }
        self.subtype(ty, parent)
    }

    pub fn subtype(&mut self, ty: Type, parent: Type) -> bool {
        ty == parent || self.step(|this| this.reduce_subtype(ty, parent))
    }

    fn step(&mut self, reduce: impl FnOnce(&mut Self) -> bool) -> bool {
        self.steps += 1;
        if self.steps > MOST_STEPS || self.depth > DEEPEST {
            self.conflict = Some(Conflict::TooComplex);
            return false;
        }
        self.depth += 1;
        let holds = reduce(self);
        self.depth -= 1;
        holds
    }

    fn reduce_subtype(&mut self, ty: Type, parent: Type) -> bool {
        if ty.is_error() || parent.is_error() {
            return true;
        } else if !ty.is_reference() || !parent.is_reference() {
            let both = ty.primitive().zip(parent.primitive());
            return both.is_some_and(|(from, to)| from.widens_to(to));
        } else if ty == Type::NULL {
            return true;
        }
        match (ty.scalar(), parent.scalar()) {
            (_, Some(Kind::Intersection(parts))) => {
                self.table.types.shared(parts).iter().all(|&part| self.subtype(ty, part))
            }
            (Some(Kind::Inference(below)), Some(Kind::Inference(above))) => {
                self.add(below, Relation::Subtype, parent)
                    && self.add(above, Relation::Supertype, ty)
            }
            (Some(Kind::Inference(id)), _) => self.add(id, Relation::Subtype, parent),
            (_, Some(Kind::Inference(id))) => self.add(id, Relation::Supertype, ty),
            (_, Some(Kind::Class(class, arguments))) => self.below_class(ty, class, arguments),
            (_, Some(Kind::Variable(id))) => {
                let lower = self.table.types.variables[id].lower;
                self.is_bounded_by(ty, parent) || lower.is_some_and(|it| self.subtype(ty, it))
            }
            (_, None) => {
                let element = self.table.components(ty).into_iter().find_map(Type::element);
                element.zip(parent.element()).is_some_and(|(element, wanted)| {
                    element == wanted || (element.is_reference() && self.subtype(element, wanted))
                })
            }
            _ => false,
        }
    }

    fn is_bounded_by(&self, ty: Type, variable: Type) -> bool {
        let types = &self.table.types;
        match ty.scalar() {
            _ if ty == variable => true,
            Some(Kind::Variable(id)) => self.is_bounded_by(types.variables[id].upper, variable),
            Some(Kind::Intersection(parts)) => {
                types[parts].iter().any(|&part| self.is_bounded_by(part, variable))
            }
            _ => false,
        }
    }

    fn below_class(&mut self, ty: Type, class: ClassId, arguments: TypeList) -> bool {
        let parent = Type::of(Kind::Class(class, arguments));
        let upper = self.table.upper_bound(ty);
        if class == self.table.object {
            return true;
        } else if upper != ty {
            return self.subtype(upper, parent);
        }
        let may_capture = !arguments.is_empty() && !self.table.types.may_be_improper(ty);
        let ty = match may_capture && !self.table.types.may_be_improper(parent) {
            true => self.table.capture(ty),
            false => ty,
        };
        let Some(seen) = self.table.as_supertype(ty, class) else {
            return ty.class().is_some_and(|class| self.table.is_incomplete(class));
        };
        let [given, wanted] = [seen.arguments(), arguments].map(|it| self.table.types.shared(it));
        wanted.is_empty()
            || (given.len() == wanted.len()
                && given.iter().zip(wanted.iter()).all(|(&one, &it)| self.contained(one, it)))
    }

    fn contained(&mut self, inner: Type, outer: Type) -> bool {
        let types = &self.table.types;
        if !outer.is_wildcard() {
            return !inner.is_wildcard() && self.same(inner, outer);
        } else if let Some(lower) = types.wildcard_bound(outer, Variance::Super) {
            let given = types.wildcard_bound(inner, Variance::Super);
            let given = given.or(Some(inner).filter(|inner| !inner.is_wildcard()));
            return given.is_some_and(|given| self.subtype(lower, given));
        }
        outer == Type::ANY
            || self.subtype(self.table.wildcard_upper(inner), self.table.wildcard_upper(outer))
    }

    pub fn same(&mut self, one: Type, other: Type) -> bool {
        one == other || self.step(|this| this.reduce_same(one, other))
    }

    fn reduce_same(&mut self, one: Type, other: Type) -> bool {
        let common = one.rank.min(other.rank);
        let [one, other] = [one, other].map(|ty| Type { rank: ty.rank - common, ..ty });
        if one.is_error() || other.is_error() {
            return true;
        } else if !one.is_reference() || !other.is_reference() {
            return false;
        }
        match (one.scalar(), other.scalar()) {
            (Some(Kind::Wildcard(..)), Some(Kind::Wildcard(..))) => {
                let lower = |ty| self.table.types.wildcard_bound(ty, Variance::Super);
                match (lower(one), lower(other)) {
                    (Some(mine), Some(theirs)) => self.same(mine, theirs),
                    (None, None) => {
                        self.same(self.table.wildcard_upper(one), self.table.wildcard_upper(other))
                    }
                    _ => false,
                }
            }
            (Some(Kind::Wildcard(..)), _) | (_, Some(Kind::Wildcard(..))) => false,
            (Some(Kind::Inference(mine)), Some(Kind::Inference(theirs))) => {
                self.add(mine, Relation::Same, other) && self.add(theirs, Relation::Same, one)
            }
            (Some(Kind::Inference(id)), _) => self.add(id, Relation::Same, other),
            (_, Some(Kind::Inference(id))) => self.add(id, Relation::Same, one),
            (Some(Kind::Class(class, mine)), Some(Kind::Class(its, theirs))) => {
                let [mine, theirs] = [mine, theirs].map(|list| self.table.types.shared(list));
                (class, mine.len()) == (its, theirs.len())
                    && mine.iter().zip(theirs.iter()).all(|(&one, &other)| self.same(one, other))
            }
            (Some(Kind::Intersection(_)), Some(Kind::Intersection(_))) => {
                self.subtype(one, other) && self.subtype(other, one)
            }
            _ => false,
        }
    }

    /// Adds a bound, and incorporates it.
    fn add(&mut self, variable: TypeVarId, relation: Relation, ty: Type) -> bool {
        let new = (relation, ty);
        if self.bounds.of(variable).contains(&new) || new == (Relation::Subtype, self.object()) {
            return true;
        }
        let is_solution = relation == Relation::Same && self.is_proper(ty);
        let bounds = self.bounds.of_mut(variable);
        bounds.instantiation = bounds.instantiation.or(is_solution.then_some(ty));
        bounds.all.push(new);
        for at in 0..bounds.all.len() - 1 {
            let old = self.bounds.of(variable)[at];
            if !self.incorporate(old, new) {
                // The bounds that the user can act on are those that name types.
                if [old, new].iter().all(|(_, ty)| ty.inference_variable().is_none())
                    && !matches!(self.conflict, Some(Conflict::TooComplex))
                {
                    self.conflict = Some(Conflict::Bounds(variable, [old, new]));
                }
                return false;
            }
        }
        true
    }

    pub(super) fn object(&self) -> Type {
        self.table.object.into()
    }

    /// What follows from two bounds of one variable.
    fn incorporate(&mut self, (relation, one): Bound, (other_relation, other): Bound) -> bool {
        use Relation::*;
        match (relation, other_relation) {
            // Types flow along a chain of variables one link at a time, which keeps it linear.
            _ if one.inference_variable().and(other.inference_variable()).is_some() => true,
            (Same, Same) => self.same(one, other),
            (Supertype, Supertype) => true,
            (Subtype, Subtype) => self.agree_on_supertypes(one, other),
            (Supertype, _) | (Same, Subtype) => self.lower_below_upper(one, other),
            (Subtype, _) | (Same, Supertype) => self.lower_below_upper(other, one),
        }
    }

    fn lower_below_upper(&mut self, mut lower: Type, upper: Type) -> bool {
        let types = &self.table.types;
        if types.has_wildcards(lower)
            && !types.may_be_improper(lower)
            && upper.class().is_some()
            && types.may_be_improper(upper)
        {
            let known = self.bounds.captures.iter().find(|(ty, _)| *ty == lower).copied();
            lower = known.map(|(_, captured)| captured).unwrap_or_else(|| {
                let captured = self.table.capture(lower);
                self.bounds.captures.push((lower, captured));
                captured
            });
        }
        self.unchecked_subtype(lower, upper)
    }

    /// No class has two parameterisations of one class among its supertypes.
    fn agree_on_supertypes(&mut self, one: Type, other: Type) -> bool {
        self.common_generic_supertypes(one, other).into_iter().all(|pair| {
            let [mine, theirs] = pair.map(|ty| self.table.types.shared(ty.arguments()));
            let mut both = mine.iter().zip(theirs.iter());
            both.all(|(&one, &other)| {
                one.is_wildcard() || other.is_wildcard() || self.same(one, other)
            })
        })
    }

    pub(super) fn common_generic_supertypes(&mut self, one: Type, other: Type) -> Vec<[Type; 2]> {
        let mut pairs = Vec::new();
        for class in self.table.classes_above(one) {
            if !self.table.all_type_params(class).is_empty()
                && let Some(theirs) = self.table.as_supertype(other, class)
            {
                pairs.extend(self.table.as_supertype(one, class).map(|mine| [mine, theirs]));
            }
        }
        pairs
    }
}
