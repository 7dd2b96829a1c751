//! The whole-program results: points-to sets, the `TypeRefsTable` and the call graph.

use std::collections::{BTreeMap, BTreeSet};

use aliasc_alias::{AliasOptions, Evaluation, Object, Oracle, PointsTo, TypeRefs};
use aliasc_ir::{Call, Callee, Direction, Function, Location, Op, TypeId};
use serde::Serialize;

use super::names::{Names, memories};
use super::{AliasError, Excerpt};

#[derive(Clone, Debug, Serialize)]
pub struct PointsToSets {
    pub references: Vec<PointsToSet>,
    /// For each object that those references touch, what the pointers stored in it may point to.
    /// The keys are the object, and then the field.
    pub heap: BTreeMap<String, BTreeMap<String, BTreeSet<String>>>,
    pub deferred: Iterations,
    /// What the same solution costs without deferred evaluation, unless that is over the budget.
    pub plain: Option<Iterations>,
}

/// The objects that one reference may touch.
#[derive(Clone, Debug, Serialize)]
pub struct PointsToSet {
    pub procedure: String,
    pub reference: Excerpt,
    pub objects: Vec<String>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Iterations {
    pub rounds: u64,
    pub evaluations: u64,
}

impl PointsToSets {
    pub(super) fn new(names: Names, options: &AliasOptions) -> Result<Self, AliasError> {
        let solve = |evaluation| PointsTo::new(names.module, options, evaluation);
        let points_to = solve(Evaluation::Deferred).ok_or(AliasError::TooLarge)?;
        let (mut references, mut touched) = (Vec::new(), BTreeSet::new());
        for function in names.functions() {
            for memory in names.references(function) {
                let objects = points_to.objects(memory.access);
                references.push(PointsToSet {
                    procedure: function.name.clone(),
                    reference: names.reference(memory.access),
                    objects: objects.iter().map(|&object| names.object(object)).collect(),
                });
                touched.extend(objects);
            }
        }
        let cost = |solution: &PointsTo| {
            let work = solution.work();
            Iterations { rounds: work.rounds, evaluations: work.evaluations }
        };
        Ok(Self {
            references,
            heap: heap(names, &points_to, &touched),
            deferred: cost(&points_to),
            plain: solve(Evaluation::Plain).as_ref().map(cost),
        })
    }
}

fn heap(
    names: Names,
    points_to: &PointsTo,
    shown: &BTreeSet<Object>,
) -> BTreeMap<String, BTreeMap<String, BTreeSet<String>>> {
    let mut edges = BTreeMap::<_, BTreeSet<Object>>::new();
    for memory in names.module.functions.values().flat_map(memories) {
        let access = names.facts.accesses[memory.access];
        let part = match access.location {
            _ if access.direction == Direction::Read => continue,
            Location::Field { field, .. } => names.facts.fields[field].name.as_str(),
            Location::Variable(_) => "value",
            Location::Element { .. } => "[]",
            Location::Deref => "^",
            _ => continue,
        };
        let pointees = points_to.pointees(memory.access);
        for object in points_to.objects(memory.access) {
            if shown.contains(&object) && !pointees.is_empty() {
                edges.entry((object, part)).or_default().extend(&pointees);
            }
        }
    }
    let mut heap = BTreeMap::<_, BTreeMap<_, BTreeSet<_>>>::new();
    for ((object, part), pointees) in edges {
        let set = heap.entry(names.object(object)).or_default().entry(part.into()).or_default();
        set.extend(pointees.into_iter().map(|pointee| names.object(pointee)));
    }
    heap
}

/// The types of the objects that a reference of one declared type may point to.
#[derive(Clone, Debug, Serialize)]
pub struct TypeRefsRow {
    pub declared: String,
    pub references: Vec<String>,
    /// The subtypes that selective merging rules out.
    pub never_merged: Vec<String>,
}

/// A row for each reference type that the user's own code allocates or reads or writes through.
pub(super) fn type_refs(names: Names, options: &AliasOptions) -> Vec<TypeRefsRow> {
    let facts = names.facts;
    let sites = facts.sites.values().filter(|site| !names.sources.is_library(site.span));
    let mut used: BTreeSet<TypeId> = sites.map(|site| site.ty).collect();
    for access in facts.accesses.values().filter(|access| !names.sources.is_library(access.span)) {
        match access.location {
            Location::Field { base, .. } | Location::Element { array: base } => {
                used.extend([base, access.value]);
            }
            Location::Header { base } => used.extend([base]),
            Location::Deref | Location::Variable(_) => used.extend([access.value]),
            Location::Length { .. } | Location::Dope | Location::Table => {}
        }
    }
    let subtypes = TypeRefs::declared(&names.module.facts, options.world);
    let table = subtypes.selectively_merged();
    let name = |ty: TypeId| facts.types[ty].name.clone();
    let row = |ty| {
        let merged: BTreeSet<TypeId> = table.row(ty).collect();
        TypeRefsRow {
            declared: name(ty),
            never_merged: subtypes.row(ty).filter(|it| !merged.contains(it)).map(name).collect(),
            references: merged.into_iter().map(name).collect(),
        }
    };
    used.into_iter().filter(|&ty| facts.types[ty].is_reference).map(row).collect()
}

/// One call of the source, and what it may run.
#[derive(Clone, Debug, Serialize)]
pub struct CallEdges {
    pub caller: String,
    pub call: Excerpt,
    /// Whether it goes through a method table or a procedure variable.
    pub is_dynamic: bool,
    /// `None` if unseen code may run.
    pub callees: Option<Vec<String>>,
}

/// The user's calls, but for direct calls of the library.
pub(super) fn call_graph(names: Names, options: &AliasOptions) -> Vec<CallEdges> {
    let (oracle, functions) = (Oracle::new(names.module, options), &names.module.functions);
    let edges = |caller: &Function, call: &Call| {
        let callees = match &call.callee {
            Callee::External(_) => return None,
            Callee::Direct(id) if names.sources.is_library(functions[*id].span) => return None,
            Callee::Direct(id) => Some(std::slice::from_ref(id)),
            Callee::Virtual { .. } | Callee::Indirect { .. } => oracle.targets(call),
        };
        Some(CallEdges {
            caller: caller.name.clone(),
            call: names.excerpt(names.facts.calls[call.id].span),
            is_dynamic: !matches!(call.callee, Callee::Direct(_)),
            callees: callees.map(|ids| ids.iter().map(|&id| functions[id].name.clone()).collect()),
        })
    };
    let mut all = Vec::new();
    for function in names.functions() {
        let first = all.len();
        all.extend(function.insts().filter_map(|inst| match &function[inst] {
            Op::Call(call) => edges(function, call),
            _ => None,
        }));
        all[first..].sort_by_key(|edges| (edges.call.line, edges.call.column));
    }
    all
}
