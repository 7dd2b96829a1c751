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
use crate::{Answer, Reason, Verdict, WholeRun};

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

    /// The position of each link that is the first to tell `group` apart from one of `others`.
    pub fn deniers<'a>(
        &'a self,
        group: u32,
        others: &'a SparseSet,
    ) -> impl Iterator<Item = usize> + 'a {
        let stages = self.stages.get_or_init(|| self.stages());
        let has_denied = move |(before, after): &(&Stage, &Stage)| {
            let [(offered, offered_count), (left, left_count)] =
                [before, after].map(|stage| stage.survivors(group));
            left_count < offered_count && others.intersects_outside(offered, left)
        };
        let steps = stages.iter().zip(&stages[1..]).enumerate();
        steps.filter(move |(_, step)| has_denied(step)).map(|(position, _)| position)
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
