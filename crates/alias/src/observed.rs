//! `observed`: two accesses that never touched one location in a profiling run do not alias.
//!
//! This is sound for one input only, the one that was profiled: the program is deterministic, so it
//! touches the same locations again. It stands in for the perfect analysis of Diwan, McKinley and
//! Moss, "Type-Based Alias Analysis", section 3.5.

use aliasc_ir::AccessId;
use cranelift_entity::SecondaryMap;

use crate::set::SparseSet;
use crate::{Verdict, WholeRun};

/// The pairs of accesses that touched one location. Collect it from such pairs, in either order.
#[derive(Clone, Debug, Default)]
pub struct Observed {
    partners: SecondaryMap<AccessId, SparseSet>,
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

    fn keys(&self, access: AccessId) -> Vec<u64> {
        self.partners[access].iter().chain([access.as_u32()]).map(u64::from).collect()
    }
}
