//! The two forms of answers, each as an analysis that looks them up.
//!
//! Neither is known to be sound. They say what the file says, and `--check-alias` tests that.

use aliasc_alias::{Verdict, WholeRun};
use aliasc_ir::{AccessId, Facts};
use rustc_hash::FxHashMap;

/// A set of numbers for each access. Accesses with equal sets share one, and form a class.
pub(super) struct SetTable {
    classes: Vec<u32>,
    /// Each is sorted. `None` is for the accesses that the file does not mention.
    sets: Vec<Option<Vec<u32>>>,
}

impl SetTable {
    pub fn new(sets: Vec<Option<Vec<u32>>>) -> Self {
        let mut numbers = FxHashMap::default();
        let mut table = Self { classes: Vec::new(), sets: Vec::new() };
        for mut set in sets {
            if let Some(set) = &mut set {
                set.sort_unstable();
                set.dedup();
            }
            table.classes.push(*numbers.entry(set).or_insert_with_key(|set| {
                table.sets.push(set.clone());
                table.sets.len() as u32 - 1
            }));
        }
        table
    }

    fn class(&self, access: AccessId) -> u32 {
        self.classes[access.as_u32() as usize]
    }

    fn get(&self, access: AccessId) -> Option<&[u32]> {
        self.sets[self.class(access) as usize].as_deref()
    }
}

/// For each access, the accesses that it never aliases.
pub(super) struct Pairs(pub SetTable);

impl WholeRun for Pairs {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        match self.0.get(first).is_some_and(|apart| apart.binary_search(&second.as_u32()).is_ok()) {
            true => Verdict::no("the answers file lists the pair"),
            false => Verdict::may("the answers file does not list the pair"),
        }
    }

    fn class(&self, access: AccessId) -> u32 {
        self.0.class(access)
    }
}

/// For each access, the objects that it may touch.
pub(super) struct PointsToSets {
    table: SetTable,
    /// An object's key is its number, modulo this.
    key_count: u32,
}

/// An access with no set must have every key, so there are only this many if there is such an access.
const FEW_KEYS: u32 = 1024;

impl PointsToSets {
    pub fn new(table: SetTable, object_count: u32, facts: &Facts) -> Self {
        let is_complete = (facts.accesses.iter())
            .all(|(id, access)| access.location.is_immutable() || table.get(id).is_some());
        let key_count = if is_complete { object_count } else { object_count.min(FEW_KEYS) };
        Self { table, key_count: key_count.max(1) }
    }
}

impl WholeRun for PointsToSets {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        match [first, second].map(|access| self.table.get(access)) {
            [Some([]), _] | [_, Some([])] => {
                Verdict::no("the answers file gives one of them an empty points-to set")
            }
            [Some(one), Some(other)] => {
                let (few, many) = if one.len() < other.len() { (one, other) } else { (other, one) };
                Verdict::may_if(
                    few.iter().any(|object| many.binary_search(object).is_ok()),
                    "their points-to sets in the answers file have an object in common",
                    "their points-to sets in the answers file have no object in common",
                )
            }
            _ => Verdict::may("the answers file has no points-to set for one of them"),
        }
    }

    fn class(&self, access: AccessId) -> u32 {
        self.table.class(access)
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        match self.table.get(access) {
            Some(objects) => objects.iter().map(|it| u64::from(it % self.key_count)).collect(),
            None => (0..u64::from(self.key_count)).collect(),
        }
    }
}
