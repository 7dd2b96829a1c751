//! The solution, boiled down to what each access may touch.

use aliasc_ir::{AccessId, Facts, FieldId, Location};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::graph::{Graph, NodeId};
use super::location::{AbstractLocation, Position};
use super::system::System;
use crate::numbering::Numbering;
use crate::set::SparseSet;

/// A set of memory locations.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Footprint {
    pub objects: SparseSet,
    /// The places whose position is known.
    exact: SparseSet,
    /// The objects in which the position is not.
    vague: SparseSet,
}

impl Footprint {
    pub fn overlaps(&self, other: &Self) -> bool {
        self.exact.intersects(&other.exact)
            || self.vague.intersects(&other.objects)
            || self.objects.intersects(&other.vague)
    }

    fn new(graph: &mut Graph, pointer: NodeId, distance: Position) -> Self {
        let targets = graph.node(pointer).targets.iter().map(|target| graph.places[target]);
        let places: Vec<AbstractLocation> = targets
            .map(|it| AbstractLocation { position: it.position.plus(distance), ..it })
            .collect();
        let is_vague = |place: &&AbstractLocation| place.position == Position::Anywhere;
        Self {
            objects: places.iter().map(|place| place.object).collect(),
            exact: (places.iter().filter(|place| !is_vague(place)))
                .map(|&place| graph.places.number(place))
                .collect(),
            vague: places.iter().filter(is_vague).map(|place| place.object).collect(),
        }
    }

    fn union(&self, other: &Self) -> Self {
        Self {
            objects: SparseSet::union_of([&self.objects, &other.objects]),
            exact: SparseSet::union_of([&self.exact, &other.exact]),
            vague: SparseSet::union_of([&self.vague, &other.vague]),
        }
    }
}

/// The footprints of a program, each kept once.
pub(super) struct Footprints {
    /// The first is empty, and is that of an access that cannot run.
    all: Vec<Footprint>,
    touched: SecondaryMap<AccessId, u32>,
    /// Where the pointer that an access loads or stores may point.
    moved: SecondaryMap<AccessId, u32>,
    /// Numbers the pairs of a footprint and a field.
    classes: SecondaryMap<AccessId, u32>,
}

impl Footprints {
    pub fn new(facts: &Facts, system: &mut System) -> Self {
        let (mut all, mut known) = (Numbering::default(), FxHashMap::default());
        let mut unions = FxHashMap::default();
        all.number(Footprint::default());
        let (mut touched, mut moved) = (SecondaryMap::new(), SecondaryMap::new());
        let mut widen = |old: &mut u32, pointer, distance| {
            let new = *(known.entry((pointer, distance))).or_insert_with(|| {
                all.number(Footprint::new(&mut system.graph, pointer, distance))
            });
            // One access may have several instructions, and each of them several instances.
            *old = match *old {
                known if known == 0 || known == new => new,
                known => *unions
                    .entry((known, new))
                    .or_insert_with(|| all.number(all[known].union(&all[new]))),
            };
        };
        for (&(function, _), &first) in &system.first_node {
            for it in &system.procedures[function].uses {
                widen(&mut touched[it.access], first + it.pointer, it.distance);
                if let Some(value) = it.value {
                    widen(&mut moved[it.access], first + value, Position::START);
                }
            }
        }
        let (mut pairs, mut classes) = (Numbering::default(), SecondaryMap::new());
        for access in facts.accesses.keys() {
            classes[access] = pairs.number((touched[access], field(facts, access)));
        }
        Self { all: all.into_items(), touched, moved, classes }
    }

    pub fn touched(&self, access: AccessId) -> &Footprint {
        &self.all[self.touched[access] as usize]
    }

    pub fn moved(&self, access: AccessId) -> &Footprint {
        &self.all[self.moved[access] as usize]
    }

    pub fn class(&self, access: AccessId) -> u32 {
        self.classes[access]
    }
}

/// The field that an access names.
pub(super) fn field(facts: &Facts, access: AccessId) -> Option<FieldId> {
    match facts.accesses[access].location {
        Location::Field { field, .. } => Some(field),
        _ => None,
    }
}
