//! Appel's alias classes as a plain table, for a client that needs no chain and no summaries.

use std::sync::Arc;

use aliasc_ir::{AccessId, Facts};
use cranelift_entity::SecondaryMap;

use super::{Classes, Paths, TypeRefs};
use crate::{WholeRun, World};

/// The alias class of each access, or `None` if its location is immutable. Two accesses that have
/// different entries never write and touch the same location.
pub fn alias_classes(facts: &Arc<Facts>, world: World) -> SecondaryMap<AccessId, Option<u32>> {
    let classes = Classes::new(facts, Paths::new(facts), &TypeRefs::declared(facts, world));
    let mut table = SecondaryMap::with_capacity(facts.accesses.len());
    for (id, access) in &facts.accesses {
        table[id] = (!access.location.is_immutable()).then(|| classes.class(id));
    }
    table
}
