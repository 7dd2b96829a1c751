//! The objects that an access can touch, as far as types tell.

use aliasc_ir::{GlobalId, Location, Module, SiteId, TypeId};
use cranelift_entity::SecondaryMap;
use std::sync::Arc;

use crate::TypeRefs;

/// Where an object comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Origin {
    /// The heap, by this allocation site.
    Site(SiteId),
    /// Static data.
    Global(GlobalId),
}

/// The origins of each type's objects, in a closed world.
pub(crate) struct OriginsByType {
    types: Arc<TypeRefs>,
    origins: SecondaryMap<TypeId, Vec<Origin>>,
}

impl OriginsByType {
    pub fn new(module: &Module, types: Arc<TypeRefs>) -> Self {
        let mut origins = SecondaryMap::<_, Vec<_>>::new();
        for (site, data) in module.facts.sites.iter() {
            origins[data.ty].push(Origin::Site(site));
        }
        for (global, data) in module.globals.iter() {
            data.object.into_iter().for_each(|ty| origins[ty].push(Origin::Global(global)));
        }
        Self { types, origins }
    }

    /// `None` unless the location is reached straight from a reference. A record or an array that
    /// is a value may lie inside an object of any type.
    pub fn of(&self, facts: &aliasc_ir::Facts, location: Location) -> Option<Vec<Origin>> {
        let (Location::Field { base, .. }
        | Location::Header { base }
        | Location::Element { array: base }
        | Location::Length { array: base }) = location
        else {
            return None;
        };
        let objects = self.types.row(base).flat_map(|ty| &self.origins[ty]);
        facts.types[base].is_reference.then(|| objects.copied().collect())
    }
}
