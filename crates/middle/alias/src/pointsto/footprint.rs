//! The solution, boiled down to what each access may touch.

use aliasc_ir::{AccessId, Facts, FieldId, FuncId, Location};
use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{Graph, NodeId};
use super::location::Position;
use super::procedure::Procedure;
use super::solution::Solution;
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
        let places = graph.displaced(pointer, distance);
        let is_vague = |&place: &u32| graph.places[place].position == Position::Anywhere;
        let object = |place: u32| graph.places[place].object;
        Self {
            objects: places.iter().map(object).collect(),
            exact: places.iter().filter(|place| !is_vague(place)).collect(),
            vague: places.iter().filter(is_vague).map(object).collect(),
        }
    }

    fn union<'a>(parts: impl Iterator<Item = &'a Self> + Clone) -> Self {
        Self {
            objects: SparseSet::union_of(parts.clone().map(|it| &it.objects)),
            exact: SparseSet::union_of(parts.clone().map(|it| &it.exact)),
            vague: SparseSet::union_of(parts.map(|it| &it.vague)),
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
    /// `None` if the graph's budget runs out.
    pub fn new(
        facts: &Facts,
        procedures: &PrimaryMap<FuncId, Procedure>,
        solution: &mut Solution,
    ) -> Option<Self> {
        let Solution { graph, instances, .. } = solution;
        let mut all = Numbering::default();
        all.number(Footprint::default());
        // Many pointers have the same targets.
        let (mut sets, mut set_of, mut known) =
            (Numbering::default(), FxHashMap::default(), FxHashMap::default());
        let mut footprint = |graph: &mut Graph, pointer: NodeId, distance| {
            let set = *set_of
                .entry(pointer)
                .or_insert_with(|| sets.number(graph.node(pointer).targets.clone()));
            *known
                .entry((set, distance))
                .or_insert_with(|| all.number(Footprint::new(graph, pointer, distance)))
        };
        // One access may have several instructions, and each of them several instances.
        let mut parts = [(); 2].map(|()| SecondaryMap::<AccessId, SmallVec<[u32; 2]>>::new());
        for (function, nodes) in instances.iter() {
            for it in &procedures[*function].uses {
                parts[0][it.access].push(footprint(graph, nodes.of(it.pointer), it.distance));
                parts[1][it.access]
                    .extend(it.value.map(|it| footprint(graph, nodes.of(it), Position::START)));
                graph.has_budget().then_some(())?;
            }
        }
        let mut unions = FxHashMap::default();
        let [touched, moved] = parts.map(|mut parts| {
            let mut united = SecondaryMap::new();
            for (access, parts) in parts.iter_mut() {
                parts.sort_unstable();
                parts.dedup();
                united[access] = match parts[..] {
                    [] => 0,
                    [only] => only,
                    _ => *unions.entry(parts.clone()).or_insert_with(|| {
                        all.number(Footprint::union(parts.iter().map(|&it| &all[it])))
                    }),
                };
            }
            united
        });
        let (mut pairs, mut classes) = (Numbering::default(), SecondaryMap::new());
        for access in facts.accesses.keys() {
            classes[access] = pairs.number((touched[access], field(facts, access)));
        }
        Some(Self { all: all.into_items(), touched, moved, classes })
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
