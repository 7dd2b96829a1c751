//! The objects that each reference may touch, and what each of them may point to.

use std::collections::{BTreeMap, BTreeSet};

use aliasc_alias::{AliasOptions, Analysis, AnalysisSet, Evaluation, Object, PointsTo};
use aliasc_ir::{Direction, Location};
use serde::Serialize;

use super::names::{Names, memories};
use super::{InquiryError, oracle};
use crate::Place;
use crate::build::members;

#[derive(Clone, Debug, Serialize)]
pub struct PointsToSets {
    /// The analysis whose sets these are.
    pub alias: String,
    pub references: Vec<PointsToSet>,
    /// For each object that those references touch, what the pointers stored in it may point to.
    /// The keys are the object, and then the field.
    pub heap: BTreeMap<String, BTreeMap<String, BTreeSet<String>>>,
    /// What the solution cost, unless the analysis does not iterate.
    pub deferred: Option<Iterations>,
    /// For `pointsto`, what the same solution costs without deferred evaluation, unless that is over
    /// the budget.
    pub plain: Option<Iterations>,
}

/// The objects that one reference may touch.
#[derive(Clone, Debug, Serialize)]
pub struct PointsToSet {
    pub procedure: String,
    pub reference: Place,
    pub objects: Vec<String>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Iterations {
    pub rounds: u64,
    pub evaluations: u64,
}

impl PointsToSets {
    /// The sets of the chain's first points-to analysis, or of `pointsto` if it has none.
    pub(super) fn new(names: Names, options: &AliasOptions) -> Result<Self, InquiryError> {
        let usual = AnalysisSet::from(Analysis::PointsTo);
        let chosen = members(options.analyses).map(AnalysisSet::from);
        for analysis in chosen.filter(|_| !options.analyses.includes(usual)).chain([usual]) {
            let options = options.with(analysis);
            let oracle = oracle(names.module, &options)?;
            if let Some(points_to) = oracle.points_to() {
                return Ok(Self::of(names, &options, points_to));
            }
        }
        unreachable!("`pointsto` has sets unless it gives up")
    }

    fn of(names: Names, options: &AliasOptions, points_to: &PointsTo) -> Self {
        let (mut references, mut touched) = (Vec::new(), BTreeSet::new());
        for (id, function) in names.functions() {
            for memory in names.references(function) {
                let objects = points_to.objects(memory.access);
                references.push(PointsToSet {
                    procedure: names.procedure(id),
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
        let has_plain = options.analyses.contains(Analysis::PointsTo);
        let plain = has_plain.then(|| PointsTo::new(names.module, options, Evaluation::Plain).ok());
        Self {
            alias: options.analyses.to_string(),
            references,
            heap: heap(names, points_to, &touched),
            deferred: Some(cost(points_to)).filter(|it| it.rounds > 0),
            plain: plain.flatten().as_ref().map(cost),
        }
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
