//! Finding every access of a field or variable in the whole program.

use aliasc_ir::{Facts, FieldId, Location, VariableId};
use rustc_hash::FxHashMap;

use crate::analysis::aliasing::{ProgramAliases, Witness};
use crate::session::Session;

/// A location that has a name of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Named {
    Field(FieldId),
    Variable(VariableId),
}

impl Named {
    pub fn of(location: Location) -> Option<Self> {
        match location {
            Location::Field { field, .. } => Some(Self::Field(field)),
            Location::Variable(variable) => Some(Self::Variable(variable)),
            _ => None,
        }
    }
}

/// Accesses, each with a tag, filed so that those which may alias a named location are quick to
/// find.
pub struct AccessIndex<T> {
    /// Dereferences, which may reach any location, are under `None`.
    by_name: FxHashMap<Option<Named>, FxHashMap<(u32, T), Witness>>,
}

impl<T: Copy + Eq + std::hash::Hash> AccessIndex<T> {
    /// Keeps one access for each group that the analyses tell apart, and each tag.
    pub fn new(
        facts: &Facts,
        aliases: &ProgramAliases,
        accesses: impl Iterator<Item = (Witness, T)>,
    ) -> Self {
        let mut by_name = FxHashMap::<_, FxHashMap<_, _>>::default();
        for (access, tag) in accesses {
            let location = access.location(facts);
            let name = Named::of(location);
            if let (true, Some(group)) =
                (name.is_some() || location == Location::Deref, aliases.group(access))
            {
                by_name.entry(name).or_default().insert((group, tag), access);
            }
        }
        Self { by_name }
    }

    /// The tags of the accesses that may alias this one, which is of the location `name`.
    pub fn aliasing(
        &self,
        aliases: &ProgramAliases,
        name: Named,
        access: Witness,
    ) -> impl Iterator<Item = T> {
        let candidates =
            [Some(name), None].into_iter().filter_map(|name| self.by_name.get(&name)).flatten();
        candidates
            .filter(move |&(_, &other)| aliases.may_alias(access, other))
            .map(|(&(_, tag), _)| tag)
    }
}

/// Whether a pass may take a location's name to set it apart. Under the analyses that do not, that
/// would credit them with what they cannot see.
pub fn trusts_names(session: &Session) -> bool {
    session.is_closed_world() && session.aliases.tells_names_apart()
}
