//! `classes`: the alias classes of Appel, "Modern Compiler Implementation in Java", section 17.5.
//!
//! There is one class for each field, each array type and each variable in memory, and two accesses
//! may alias only if they are in one class. That is sound when each location has a single kind of
//! name. Two things give it more, so their classes are united: array types that have a common
//! subtype, and a location whose address is taken with the dereferences of its type.

use std::sync::Arc;

use aliasc_ir::{AccessId, Facts, FieldId, Location, TypeId, VariableId};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashSet;

use super::{Path, Paths, TypeRefs};
use crate::numbering::Numbering;
use crate::{Verdict, WholeRun, World};

pub(crate) struct Classes {
    paths: Arc<Paths>,
    /// The class of each path.
    classes: Vec<u32>,
}

/// A class, before any are united.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name {
    Field(FieldId),
    Variable(VariableId),
    Elements(TypeId),
    Dereferences(TypeId),
    /// Of the arrays of types that unseen code declares.
    UnseenElements,
}

impl Name {
    fn of(location: Location, value: TypeId) -> Self {
        match location {
            Location::Field { field, .. } => Self::Field(field),
            Location::Variable(variable) => Self::Variable(variable),
            Location::Element { array } => Self::Elements(array),
            _ => Self::Dereferences(value),
        }
    }
}

impl Classes {
    pub fn new(facts: &Facts, paths: Arc<Paths>, subtypes: &TypeRefs) -> Self {
        let mut names = Numbering::default();
        let own: Vec<u32> = paths
            .all
            .iter()
            .map(|path| names.number(Name::of(path.location, path.value)))
            .collect();
        let synonyms: Vec<_> = (synonyms(facts, &paths.all, subtypes).into_iter())
            .map(|(first, second)| (names.number(first), names.number(second)))
            .collect();
        let mut united = UnionFind::new(names.items().len());
        for (first, second) in synonyms {
            united.union(first, second);
        }
        Self { paths, classes: own.into_iter().map(|name| united.find_mut(name)).collect() }
    }
}

/// The pairs of names that one location can have.
fn synonyms(facts: &Facts, paths: &[Path], subtypes: &TypeRefs) -> Vec<(Name, Name)> {
    let is_open = subtypes.world() == World::Open;
    let formals: FxHashSet<TypeId> = facts.reference_formals.iter().copied().collect();
    let mut taken: Vec<_> =
        facts.addresses_taken.iter().map(|it| (it.location, it.value)).collect();
    let mut pairs = Vec::new();
    for &Path { location, value } in paths.iter().filter(|path| !path.location.is_immutable()) {
        let name = Name::of(location, value);
        match location {
            Location::Element { array } => {
                pairs.extend(subtypes.row(array).map(|below| (name, Name::Elements(below))));
                if is_open && facts.types[array].is_reference && facts.types[value].is_reference {
                    pairs.push((name, Name::UnseenElements));
                }
            }
            Location::Deref => {
                pairs.extend(subtypes.row(value).map(|below| (name, Name::Dereferences(below))));
            }
            _ => {}
        }
        if is_open && formals.contains(&value) {
            taken.push((location, value));
        }
    }
    for (location, value) in taken {
        let name = Name::of(location, value);
        pairs.push((name, Name::Dereferences(value)));
        if let Location::Element { array } = location {
            pairs.extend(subtypes.row(array).map(|below| (name, Name::Elements(below))));
        }
    }
    pairs
}

impl WholeRun for Classes {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        Verdict::may_if(
            self.class(first) == self.class(second),
            "they are in one alias class",
            "they are in different alias classes",
        )
    }

    fn class(&self, access: AccessId) -> u32 {
        self.classes[self.paths.numbers[access] as usize]
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        vec![self.class(access).into()]
    }
}
