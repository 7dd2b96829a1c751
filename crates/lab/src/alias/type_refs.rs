//! Diwan's `TypeRefsTable`, for the types that the source uses.

use std::collections::BTreeSet;

use aliasc_alias::{AliasOptions, TypeRefs};
use aliasc_ir::{Location, TypeId};
use serde::Serialize;

use super::names::Names;

/// The types of the objects that a reference of one declared type may point to.
#[derive(Clone, Debug, Serialize)]
pub struct TypeRefsRow {
    pub declared: String,
    pub references: Vec<String>,
    /// The subtypes that selective merging rules out.
    pub never_merged: Vec<String>,
}

/// A row for each reference type that the user's own code allocates or reads or writes through.
pub(super) fn all(names: Names, options: &AliasOptions) -> Vec<TypeRefsRow> {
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
