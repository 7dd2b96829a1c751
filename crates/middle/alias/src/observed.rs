//! `observed`: two accesses that never touched one location in a profiling run do not alias.
//!
//! This is sound for one input only, the one that was profiled: the program is deterministic, so it
//! touches the same locations again. It stands in for the perfect analysis of Diwan, McKinley and
//! Moss, "Type-Based Alias Analysis", section 3.5.

use aliasc_ir::AccessId;
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::set::SparseSet;
use crate::{Verdict, WholeRun};

/// The pairs of accesses that touched one location. Collect it from such pairs, in either order.
#[derive(Clone, Debug, Default)]
pub struct Observed {
    partners: SecondaryMap<AccessId, SparseSet>,
    /// The first access that met exactly the same ones. Without this, the thousands of accesses of
    /// one variable would each be a group, and each have all the others as keys.
    twins: SecondaryMap<AccessId, Option<u32>>,
}

impl Observed {
    /// An access always meets itself.
    pub fn met(&self, first: AccessId, second: AccessId) -> bool {
        first == second || self.partners[first].contains(second.as_u32())
    }
}

impl FromIterator<(AccessId, AccessId)> for Observed {
    fn from_iter<I: IntoIterator<Item = (AccessId, AccessId)>>(pairs: I) -> Self {
        let mut observed = Self::default();
        for (first, second) in pairs {
            observed.partners[first].insert(second.as_u32());
            observed.partners[second].insert(first.as_u32());
        }
        let mut firsts = FxHashMap::default();
        for (access, partners) in observed.partners.iter_mut() {
            partners.insert(access.as_u32());
            observed.twins[access] =
                Some(*firsts.entry(partners.clone()).or_insert(access.as_u32()));
        }
        observed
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
        self.twins[access].unwrap_or(access.as_u32())
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        let met = self.partners[access].iter().chain([access.as_u32()]);
        met.filter(|&other| self.class(AccessId::from_u32(other)) == other).map(u64::from).collect()
    }
}
