//! The analyses whose answers hold for the whole run, chained and tabulated.
//!
//! Accesses that no analysis of the chain can tell apart form a *group*. Each group has the set of
//! groups that it may alias, so a query is a table look-up, and a mod-ref summary is a set of
//! groups.

use std::sync::{Arc, OnceLock};

use aliasc_ir::{AccessId, Facts};
use cranelift_entity::PrimaryMap;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::numbering::Numbering;
use crate::set::SparseSet;
use crate::{Answer, Reason, Verdict};

/// An alias analysis that judges two accesses by their ids, for every time that either runs.
///
/// Only [`judge`](Self::judge) is needed. The other two methods keep a large program from costing
/// a judgement for every pair of accesses. None is asked about an immutable location.
///
/// # Adding an analysis
///
/// This one knows only that a field is never an array element:
///
/// ```
/// use std::sync::Arc;
/// use aliasc_alias::{AliasOptions, Analysis, Answer, Oracle, Reason, Verdict, WholeRun};
/// use aliasc_ir::{AccessId, Facts, Location};
///
/// struct Shapes(Arc<Facts>);
///
/// impl WholeRun for Shapes {
///     fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
///         use Location::{Element, Field};
///         match [first, second].map(|access| self.0.accesses[access].location) {
///             [Field { .. }, Element { .. }] | [Element { .. }, Field { .. }] => {
///                 Verdict::no("a field is never an element")
///             }
///             _ => Verdict::may("they are not a field and an element"),
///         }
///     }
/// }
///
/// let module = aliasc_ir::text::parse_module(r#"
///     type int "int"
///     type Cell "Cell" reference
///     type Ints "int[]" reference element(int)
///     field count "count" Cell
///     access get_count read field field(count, Cell) int
///     access set_item write element element(Ints) int
///     function main "main" -> void {
///     start:
///         return
///     }
/// "#)?;
/// let alone = AliasOptions::default().with(Analysis::None);
/// let oracle = Oracle::extended(&module, &alone, Arc::new(Shapes(module.facts.clone())));
///
/// let [get_count, set_item] = [0, 1].map(AccessId::from_u32);
/// assert_eq!(oracle.whole_run(get_count, set_item), Answer::No(Reason::Extension));
/// assert_eq!(oracle.whole_run(set_item, set_item), Answer::May);
/// # Ok::<(), aliasc_ir::text::ParseError>(())
/// ```
///
/// Mod-ref summaries are then stated in its terms too. To give it a name on the command line, add a
/// variant to [`crate::Analysis`]: the compiler then shows the few matches that need another arm.
/// The optimiser, the checker and the laboratory's tables take it from there.
pub trait WholeRun: Send + Sync {
    /// The order of the two accesses must not matter.
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict;

    /// Accesses of one class must get the same verdicts, against each other too.
    fn class(&self, access: AccessId) -> u32 {
        access.as_u32()
    }

    /// Two accesses that may alias must have a key in common.
    fn keys(&self, _access: AccessId) -> Vec<u64> {
        vec![0]
    }
}

/// An analysis, and the name under which it answers.
pub(crate) type Link = (Reason, Arc<dyn WholeRun>);

pub(crate) struct AnalysisChain {
    links: Vec<Link>,
    /// An immutable location is in no group.
    groups: PrimaryMap<AccessId, Option<u32>>,
    /// One access of each group.
    members: Vec<AccessId>,
    conflicts: Vec<SparseSet>,
    /// Only remarks need them.
    stages: OnceLock<Vec<Stage>>,
}

impl AnalysisChain {
    pub fn new(facts: &Facts, links: Vec<Link>) -> Self {
        let (groups, members) = partition(facts, &links);
        let indexes: Vec<Index> =
            links.par_iter().map(|(_, analysis)| Index::new(&**analysis, &members)).collect();
        let conflicts_of = |(group, &access): (usize, &AccessId)| {
            let narrowest = indexes.iter().min_by_key(|index| index.candidate_count(group));
            let candidates =
                narrowest.map_or_else(|| [0].into_iter().collect(), |it| it.near(group));
            let may_alias = |&other: &u32| {
                let other = members[other as usize];
                links.iter().all(|(_, analysis)| analysis.judge(access, other).may_alias)
            };
            candidates.iter().filter(may_alias).collect()
        };
        let conflicts = members.par_iter().enumerate().map(conflicts_of).collect();
        Self { links, groups, members, conflicts, stages: OnceLock::new() }
    }

    pub fn answer(&self, first: AccessId, second: AccessId) -> Answer {
        match (self.groups[first], self.groups[second]) {
            (None, None) => Answer::May,
            (Some(group), Some(other)) if self.conflicts(group).contains(other) => Answer::May,
            (Some(group), Some(other)) => {
                // The analyses' tables for these few accesses stay in the cache.
                let [first, second] = [group, other].map(|it| self.members[it as usize]);
                let denial = self.verdicts(first, second).find(|(_, verdict)| !verdict.may_alias);
                denial.map_or(Answer::May, |(reason, _)| Answer::No(reason))
            }
            _ => Answer::No(Reason::Immutable),
        }
    }

    /// What each analysis says of two mutable locations.
    pub fn verdicts(
        &self,
        first: AccessId,
        second: AccessId,
    ) -> impl Iterator<Item = (Reason, Verdict)> {
        self.links.iter().map(move |(reason, analysis)| (*reason, analysis.judge(first, second)))
    }

    pub fn group(&self, access: AccessId) -> Option<u32> {
        self.groups[access]
    }

    /// The groups that may alias this one.
    pub fn conflicts(&self, group: u32) -> &SparseSet {
        &self.conflicts[group as usize]
    }

    pub fn every_group(&self) -> SparseSet {
        (0..self.conflicts.len() as u32).collect()
    }

    /// Each analysis that is the first to tell `group` apart from one of `others`.
    pub fn deniers<'a>(
        &'a self,
        group: u32,
        others: &'a SparseSet,
    ) -> impl Iterator<Item = Reason> + 'a {
        let stages = self.stages.get_or_init(|| self.stages());
        let has_denied = move |(before, after): &(&Stage, &Stage)| {
            let [(offered, offered_count), (left, left_count)] =
                [before, after].map(|stage| stage.survivors(group));
            left_count < offered_count && others.intersects_outside(offered, left)
        };
        let steps = stages.iter().zip(&stages[1..]).zip(&self.links);
        steps.filter(move |(step, _)| has_denied(step)).map(|(_, (reason, _))| *reason)
    }

    /// The stage before any link, and the one after each.
    fn stages(&self) -> Vec<Stage> {
        let count = self.members.len();
        let start = Stage { rows: vec![0; count], survivors: vec![(self.every_group(), count)] };
        let mut stages = vec![start];
        for (at, (_, analysis)) in self.links.iter().enumerate() {
            stages.push(stages[at].refined(&**analysis, &self.members));
        }
        stages
    }
}

/// The conflicts between groups, as the first few links of the chain see them.
struct Stage {
    /// For each group, an index into `survivors`. Groups that these links see as one share it.
    rows: Vec<u32>,
    /// The groups that none of these links rules out, and how many they are.
    survivors: Vec<(SparseSet, usize)>,
}

impl Stage {
    fn survivors(&self, group: u32) -> &(SparseSet, usize) {
        &self.survivors[self.rows[group as usize] as usize]
    }

    fn refined(&self, analysis: &dyn WholeRun, members: &[AccessId]) -> Self {
        let (index, mut signatures) = (Index::new(analysis, members), Numbering::default());
        let mut next = Self { rows: Vec::new(), survivors: Vec::new() };
        for (group, &access) in members.iter().enumerate() {
            let row = signatures.number((self.rows[group], analysis.class(access)));
            next.rows.push(row);
            if row as usize == next.survivors.len() {
                let (offered, count) = self.survivors(group as u32);
                let near = (index.candidate_count(group) < *count).then(|| index.near(group));
                let left: SparseSet = (offered.intersection(near.as_ref().unwrap_or(offered)))
                    .filter(|&other| analysis.judge(access, members[other as usize]).may_alias)
                    .collect();
                let count = left.len();
                next.survivors.push((left, count));
            }
        }
        next
    }
}

/// The group of each access, and one member of each group.
fn partition(facts: &Facts, links: &[Link]) -> (PrimaryMap<AccessId, Option<u32>>, Vec<AccessId>) {
    let mut signatures = Numbering::<smallvec::SmallVec<[u32; 8]>>::default();
    let (mut groups, mut members) = (PrimaryMap::new(), Vec::new());
    for (access, data) in facts.accesses.iter() {
        let group = (!data.location.is_immutable()).then(|| {
            signatures.number(links.iter().map(|(_, analysis)| analysis.class(access)).collect())
        });
        if group == Some(members.len() as u32) {
            members.push(access);
        }
        groups.push(group);
    }
    (groups, members)
}

/// The groups, filed under one analysis's keys.
struct Index {
    keys: Vec<Vec<u64>>,
    /// The groups that have each key, and how many they are.
    buckets: FxHashMap<u64, (SparseSet, usize)>,
}

impl Index {
    fn new(analysis: &dyn WholeRun, members: &[AccessId]) -> Self {
        let keys: Vec<_> = members.iter().map(|&access| analysis.keys(access)).collect();
        let mut buckets = FxHashMap::<_, (SparseSet, usize)>::default();
        for (group, keys) in (0..).zip(&keys) {
            for &key in keys {
                let (bucket, size) = buckets.entry(key).or_default();
                *size += usize::from(bucket.insert(group));
            }
        }
        Self { keys, buckets }
    }

    /// At least the size of [`Self::near`].
    fn candidate_count(&self, group: usize) -> usize {
        self.keys[group].iter().map(|key| self.buckets[key].1).sum()
    }

    /// The groups that have a key in common with this one.
    fn near(&self, group: usize) -> SparseSet {
        SparseSet::union_of(self.keys[group].iter().map(|key| &self.buckets[key].0))
    }
}
