//! `observed`: two accesses that never touched one location in a profiling run do not alias.
//!
//! This is sound for one input only, the one that was profiled: the program is deterministic, so it
//! touches the same locations again. It stands in for the perfect analysis of Diwan, McKinley and
//! Moss, "Type-Based Alias Analysis", section 3.5.

use aliasc_ir::AccessId;
use cranelift_entity::SecondaryMap;

use crate::numbering::Numbering;
use crate::set::SparseSet;
use crate::{Verdict, WholeRun};

/// The accesses that touched one location. Make it [from sets](Self::from_sets), or collect it from
/// pairs, in either order.
#[derive(Clone, Debug, Default)]
pub struct Observed {
    /// Accesses that met exactly the same ones are in one class, so the thousands of accesses of
    /// one variable cost no more than one. An access in no set has no class.
    classes: SecondaryMap<AccessId, Option<u32>>,
    /// The classes that each class met, itself included.
    partners: Vec<SparseSet>,
}

impl Observed {
    /// Two accesses met if some set has both.
    pub fn from_sets<Set>(sets: impl IntoIterator<Item = Set>) -> Self
    where
        Set: IntoIterator<Item = AccessId>,
    {
        let (mut memberships, mut set_count) = (SecondaryMap::<_, SparseSet>::new(), 0);
        for set in sets {
            set.into_iter().for_each(|access| _ = memberships[access].insert(set_count));
            set_count += 1;
        }

        // Accesses that are in the same sets are of one kind, and the rest of the work is on kinds.
        let (mut kinds, mut classes) = (Numbering::default(), SecondaryMap::new());
        for (access, sets) in memberships.iter().filter(|(_, sets)| !sets.is_empty()) {
            classes[access] = Some(kinds.number(sets));
        }
        let mut members = vec![SparseSet::default(); set_count as usize];
        for (kind, sets) in (0..).zip(kinds.items()) {
            sets.iter().for_each(|set| _ = members[set as usize].insert(kind));
        }
        let mut neighbours = Numbering::default();
        let class_of_kind = Vec::from_iter(kinds.items().iter().map(|sets| {
            neighbours.number(SparseSet::union_of(sets.iter().map(|set| &members[set as usize])))
        }));

        let class = |kind: u32| class_of_kind[kind as usize];
        classes.values_mut().for_each(|kind| *kind = kind.map(class));
        let partners = neighbours.items().iter().map(|kinds| kinds.iter().map(class).collect());
        Self { classes, partners: partners.collect() }
    }

    /// An access always meets itself.
    pub fn met(&self, first: AccessId, second: AccessId) -> bool {
        match (self.classes[first], self.classes[second]) {
            (Some(class), Some(other)) => self.partners[class as usize].contains(other),
            _ => first == second,
        }
    }
}

impl FromIterator<(AccessId, AccessId)> for Observed {
    fn from_iter<I: IntoIterator<Item = (AccessId, AccessId)>>(pairs: I) -> Self {
        Self::from_sets(pairs.into_iter().map(|(first, second)| [first, second]))
    }
}

impl WholeRun for Observed {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        Verdict::may_if(
            self.met(first, second),
            "they touched one location in the profiling run",
            "they never touched one location in the profiling run",
        )
    }

    fn class(&self, access: AccessId) -> u32 {
        self.classes[access].unwrap_or(self.partners.len() as u32 + access.as_u32())
    }

    /// A key is a pair of classes that met. With a key for each partner, the stores that fill a
    /// table would all share one, that of the load which reads it.
    fn keys(&self, access: AccessId) -> Vec<u64> {
        let class = self.class(access);
        let key = |other: u32| u64::from(class.min(other)) << 32 | u64::from(class.max(other));
        match self.partners.get(class as usize) {
            Some(partners) => partners.iter().map(key).collect(),
            None => vec![key(class)],
        }
    }
}
