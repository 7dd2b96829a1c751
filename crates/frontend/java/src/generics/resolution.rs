//! Resolution: choosing a type for each inference variable, within its bounds.

use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

use super::reduction::Relation;
use super::*;

impl Solver<'_, '_> {
    pub fn instantiation(&self, variable: TypeVarId) -> Option<Type> {
        self.bounds.variables.get(&variable)?.instantiation
    }

    /// Adds the inference variables that a type mentions, whether or not they are resolved.
    fn collect_variables(&self, ty: Type, found: &mut Vec<TypeVarId>) {
        let types = &self.table.types;
        match ty.kind {
            _ if !types.may_be_improper(ty) => {}
            Kind::Inference(id) => found.extend(Some(id).filter(|id| !found.contains(id))),
            Kind::Class(_, list) | Kind::Wildcard(_, list) | Kind::Intersection(list) => {
                types[list].iter().for_each(|&part| self.collect_variables(part, found));
            }
            Kind::Variable(id) => {
                if let Origin::Capture { of, .. } = types.variables[id].origin {
                    self.collect_variables(of, found);
                }
            }
            _ => {}
        }
    }

    pub fn is_proper(&self, ty: Type) -> bool {
        let mut found = Vec::new();
        self.collect_variables(ty, &mut found);
        found.is_empty()
    }

    /// The inference variables of these types that have no instantiation yet.
    pub fn unresolved(&self, types: impl IntoIterator<Item = Type>) -> Vec<TypeVarId> {
        let mut found = Vec::new();
        types.into_iter().for_each(|ty| self.collect_variables(ty, &mut found));
        found.retain(|&id| self.instantiation(id).is_none());
        found
    }

    /// Replaces each inference variable that has an instantiation.
    pub fn instantiate(&mut self, ty: Type) -> Type {
        self.bounds.instantiate(self.table, ty)
    }

    fn dependencies(&self, variable: TypeVarId) -> Vec<TypeVarId> {
        self.unresolved(self.bounds.of(variable).iter().map(|&(_, ty)| ty))
    }

    /// These variables, and all whose resolution they depend on.
    pub fn with_dependencies(&self, mut pending: Vec<TypeVarId>) -> FxHashSet<TypeVarId> {
        let mut all = FxHashSet::default();
        while let Some(variable) = pending.pop() {
            if all.insert(variable) {
                pending.extend(self.dependencies(variable));
            }
        }
        all
    }

    pub fn resolve_all(&mut self) -> bool {
        self.resolve(self.bounds.variables.keys().copied().collect())
    }

    /// Resolves each cycle of variables after those that it depends on.
    pub fn resolve(&mut self, mut wanted: Vec<TypeVarId>) -> bool {
        wanted.retain(|&id| self.instantiation(id).is_none());
        let mut all = Vec::from_iter(self.with_dependencies(wanted));
        all.sort_unstable();
        if all.len() <= 1 {
            return self.resolve_together(&all);
        }
        let mut graph = DiGraph::<(), ()>::new();
        all.iter().for_each(|_| _ = graph.add_node(()));
        for (from, &variable) in all.iter().enumerate() {
            for to in self.dependencies(variable).iter().flat_map(|id| all.binary_search(id)) {
                graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
            }
        }
        tarjan_scc(&graph).into_iter().all(|mut cycle| {
            cycle.sort_unstable();
            self.resolve_together(&Vec::from_iter(cycle.iter().map(|node| all[node.index()])))
        })
    }

    fn resolve_together(&mut self, variables: &[TypeVarId]) -> bool {
        let lacks_lower = |&id: &TypeVarId| {
            self.bounds.of(id).iter().all(|&(relation, ty)| {
                relation == Relation::Subtype || self.table.types.may_be_improper(ty)
            })
        };
        let before = variables.iter().any(lacks_lower).then(|| self.bounds.clone());
        if self.resolve_from_bounds(variables) {
            return true;
        }
        let Some(before) = before else { return false };
        let conflict = self.conflict;
        *self.bounds = before;
        let is_solved = self.resolve_as_new_variables(variables);
        self.conflict = conflict;
        is_solved
    }

    /// As javac does, lets a variable's upper bounds decide only when no lower bound can.
    fn resolve_from_bounds(&mut self, variables: &[TypeVarId]) -> bool {
        let mut open = variables.to_vec();
        loop {
            open.retain(|&id| self.instantiation(id).is_none());
            if open.is_empty() {
                return true;
            }
            let mut candidates = Vec::new();
            for relation in [Relation::Same, Relation::Supertype, Relation::Subtype] {
                for &id in &open {
                    let bounds = self.proper_bounds(id, relation);
                    if !bounds.is_empty() || self.is_unchecked_throw(id, relation, &bounds) {
                        candidates.push((id, self.candidate(id, relation, &bounds)));
                    }
                }
                if !candidates.is_empty() {
                    break;
                }
            }
            if candidates.is_empty() {
                candidates.extend(open.iter().map(|&id| (id, Some(self.object()))));
            }
            if !candidates.into_iter().all(|(id, ty)| ty.is_some_and(|ty| self.assign(id, ty))) {
                return false;
            }
        }
    }

    fn assign(&mut self, variable: TypeVarId, ty: Type) -> bool {
        let holds = self.same(Type::of(Kind::Inference(variable)), ty);
        self.bounds.of_mut(variable).instantiation.get_or_insert(ty);
        holds
    }

    fn proper_bounds(&mut self, variable: TypeVarId, wanted: Relation) -> Types {
        let bounds = self.bounds.of(variable).iter().filter(|(relation, _)| *relation == wanted);
        let mut proper = Types::new();
        for bound in Types::from_iter(bounds.map(|&(_, ty)| ty)) {
            let bound = self.instantiate(bound);
            if self.is_proper(bound) && !proper.contains(&bound) {
                proper.push(bound);
            }
        }
        proper
    }

    /// Whether it is a thrown type that may as well be `RuntimeException`.
    fn is_unchecked_throw(&self, variable: TypeVarId, relation: Relation, bounds: &[Type]) -> bool {
        let general = ["Object", "Throwable", "Exception"].map(|it| self.table.loaded_class(it));
        relation == Relation::Subtype
            && self.bounds.variables.get(&variable).is_some_and(|bounds| bounds.is_thrown)
            && bounds.iter().all(|it| it.class().is_some() && general.contains(&it.class()))
    }

    fn candidate(&mut self, id: TypeVarId, relation: Relation, bounds: &[Type]) -> Option<Type> {
        match relation {
            Relation::Same => Some(bounds[0]),
            Relation::Supertype => Some(self.table.lub(bounds)),
            _ if self.is_unchecked_throw(id, relation, bounds) => {
                Some(self.table.lang_class("RuntimeException").into())
            }
            Relation::Subtype => self.table.glb(bounds).or_else(|| {
                let pair = [bounds[0], bounds[bounds.len() - 1]].map(|ty| (relation, ty));
                self.conflict = Some(Conflict::Bounds(id, pair));
                None
            }),
        }
    }

    /// The last resort, for bounds such as `T extends Comparable<T>` with nothing else to go on.
    fn resolve_as_new_variables(&mut self, variables: &[TypeVarId]) -> bool {
        let mut made = Vec::new();
        let mut guess = self.bounds.clone();
        for &id in variables.iter().filter(|&&id| guess.variables[&id].instantiation.is_none()) {
            let name = self.table.types.variables[id].name;
            made.push((id, self.table.new_type_variable(name, Origin::Inference)));
        }
        for &(id, new) in &made {
            guess.of_mut(id).instantiation = Some(Type::of(Kind::Variable(new)));
        }
        for &(id, new) in &made {
            let mut uppers = Types::new();
            for &(relation, bound) in self.bounds.of(id) {
                if relation == Relation::Subtype && bound.inference_variable().is_none() {
                    uppers.push(guess.instantiate(self.table, bound));
                }
            }
            let Some(upper) = self.table.glb(&uppers) else { return false };
            self.table.types.variables[new].upper = upper;
        }
        made.into_iter().all(|(id, new)| {
            self.instantiation(id).is_some() || self.assign(id, Type::of(Kind::Variable(new)))
        })
    }

    /// Constrains the result of a generic method by the type that its context wants (18.5.2.1).
    pub fn returns(&mut self, result: Type, target: Type) -> bool {
        match result.inference_variable() {
            Some(variable) if self.must_resolve_first(variable, target) => {
                self.resolve(vec![variable]) && {
                    let result = self.instantiate(result);
                    let result = self.table.capture(result);
                    self.compatible(result, target)
                }
            }
            _ => self.compatible(result, target),
        }
    }

    /// Whether the result needs unboxing, capture or unchecked conversion, which no bound can say.
    fn must_resolve_first(&mut self, variable: TypeVarId, target: Type) -> bool {
        let bounds = self.bounds.of(variable).to_vec();
        if target.primitive().is_some() {
            return bounds.iter().any(|&(_, bound)| self.table.unboxed(bound).is_some());
        }
        let below = bounds.iter().filter(|(relation, _)| *relation != Relation::Subtype);
        let below: Types = below.map(|&(_, ty)| ty).collect();
        if let (Some(class), false) = (target.class(), target.arguments().is_empty())
            && below.iter().any(|&ty| self.table.as_supertype(ty, class) == Some(class.into()))
        {
            return true;
        } else if self.table.types.has_wildcards(target) {
            return false;
        }
        let proper: Types = below.iter().copied().filter(|&ty| self.is_proper(ty)).collect();
        below.iter().any(|&ty| self.table.types.has_wildcards(ty))
            || proper.windows(2).any(|pair| {
                let common = self.common_generic_supertypes(pair[0], pair[1]);
                common.iter().any(|[one, other]| one != other)
            })
    }
}

impl BoundSet {
    pub fn instantiate(&self, table: &mut ClassTable, ty: Type) -> Type {
        match ty.kind {
            _ if !table.types.may_be_improper(ty) => ty,
            Kind::Inference(id) => {
                let known = self.variables.get(&id).and_then(|bounds| bounds.instantiation);
                known.map_or(ty, |known| known.with_brackets(ty.rank))
            }
            Kind::Variable(id) => {
                self.instantiate_capture(table, id);
                ty
            }
            _ => table.map_parts(ty, &mut |table, part| self.instantiate(table, part)),
        }
    }

    /// A generic method's result is captured before its variables are resolved. A capture must
    /// stay the same type, so its bounds are brought up to date in place.
    fn instantiate_capture(&self, table: &mut ClassTable, id: TypeVarId) {
        let TypeVariable { origin, upper, lower, .. } = table.types.variables[id];
        let Origin::Capture { wildcard, of: old } = origin else { return };
        let of = self.instantiate(table, old);
        if of != old {
            let wildcard = self.instantiate(table, wildcard);
            table.types.variables[id].origin = Origin::Capture { wildcard, of };
            table.types.variables[id].upper = self.instantiate(table, upper);
            table.types.variables[id].lower = lower.map(|lower| self.instantiate(table, lower));
        }
    }
}
