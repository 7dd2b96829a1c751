//! The types of the objects that a reference of each declared type may point to.
//!
//! By declaration, those are its subtypes. Diwan's selective merging (Figure 2) narrows them: an
//! object starts in a reference of its own type, and reaches a reference of another type only by a
//! chain of [`Facts::merges`], so both types end up in one set of the union-find.
//!
//! In an open world, unseen code may assign between any two related types that it can name, and may
//! declare a subtype that joins an interface to an otherwise unrelated type.

use std::sync::Arc;

use aliasc_ir::{Facts, Openness, TypeId};
use cranelift_entity::{PrimaryMap, SecondaryMap};
use petgraph::unionfind::UnionFind;

use crate::World;
use crate::set::SparseSet;

/// Diwan's `Subtypes` or his `TypeRefsTable`, depending on how it was made.
pub struct TypeRefs {
    facts: Arc<Facts>,
    world: World,
    rows: PrimaryMap<TypeId, SparseSet>,
    /// The most that unseen code could do with any type of each row.
    unseen: SecondaryMap<TypeId, Unseen>,
    /// Types that may hold one object are in one family.
    families: Vec<u32>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Unseen {
    #[default]
    NoSubtypes,
    Subtypes,
    SubtypesOfOthersToo,
}

impl TypeRefs {
    /// Every subtype of each type, the type itself included.
    pub fn declared(facts: &Arc<Facts>, world: World) -> Self {
        let mut rows: PrimaryMap<TypeId, SparseSet> =
            facts.types.keys().map(|_| SparseSet::default()).collect();
        for ty in facts.types.keys() {
            let mut pending = vec![ty];
            while let Some(above) = pending.pop() {
                if rows[above].insert(ty.as_u32()) {
                    pending.extend(&facts.types[above].supertypes);
                }
            }
        }
        Self::with_rows(facts, world, rows)
    }

    /// Of these types, only those that the program merges with the declared type.
    pub fn selectively_merged(&self) -> Self {
        let groups = self.merge_groups();
        let row = |(ty, row): (TypeId, &SparseSet)| {
            row.iter().filter(|&member| groups.equiv(member, ty.as_u32())).collect()
        };
        Self::with_rows(&self.facts, self.world, self.rows.iter().map(row).collect())
    }

    /// The program's own types that a reference declared as `ty` may point to.
    pub fn row(&self, ty: TypeId) -> impl Iterator<Item = TypeId> + '_ {
        self.rows[ty].iter().map(TypeId::from_u32)
    }

    /// Whether references declared with these two types may point to one object.
    pub fn compatible(&self, first: TypeId, second: TypeId) -> bool {
        first == second
            || self.rows[first].intersects(&self.rows[second])
            || self.world == World::Open && self.share_unseen_subtype(first, second)
    }

    pub(crate) fn admits(&self, declared: TypeId, exact: TypeId) -> bool {
        self.rows[declared].contains(exact.as_u32())
    }

    /// Whether a reference of this type may point to an object of a type that unseen code declares.
    pub(crate) fn admits_unseen(&self, declared: TypeId) -> bool {
        self.unseen[declared] != Unseen::NoSubtypes
    }

    /// Compatible types have the same number.
    pub(crate) fn family(&self, ty: TypeId) -> u32 {
        self.families[ty.as_u32() as usize]
    }

    pub(crate) fn world(&self) -> World {
        self.world
    }

    fn with_rows(facts: &Arc<Facts>, world: World, rows: PrimaryMap<TypeId, SparseSet>) -> Self {
        let mut unseen = SecondaryMap::<TypeId, Unseen>::new();
        let mut families = UnionFind::<u32>::new(rows.len());
        let some_reference = facts.types.iter().find(|(_, info)| info.is_reference);
        for (ty, row) in rows.iter() {
            for member in row.iter() {
                families.union(ty.as_u32(), member);
                if world == World::Open {
                    unseen[ty] =
                        unseen[ty].max(match facts.types[TypeId::from_u32(member)].openness {
                            Openness::Hidden | Openness::Final => Unseen::NoSubtypes,
                            Openness::Extensible => Unseen::Subtypes,
                            Openness::Interface => Unseen::SubtypesOfOthersToo,
                        });
                }
            }
            if let (World::Open, Some((other, _))) = (world, some_reference)
                && facts.types[ty].is_reference
            {
                families.union(ty.as_u32(), other.as_u32());
            }
        }
        Self { facts: facts.clone(), world, rows, unseen, families: families.into_labeling() }
    }

    fn share_unseen_subtype(&self, first: TypeId, second: TypeId) -> bool {
        let types = &self.facts.types;
        if let (Some(left), Some(right)) = (types[first].element, types[second].element) {
            let are_covariant = types[first].is_reference && types[second].is_reference;
            // Unseen code may make an array of any common subtype, even one that the program has.
            return are_covariant && self.compatible(left, right);
        }
        let (left, right) = (self.unseen[first], self.unseen[second]);
        left.min(right) >= Unseen::Subtypes && left.max(right) == Unseen::SubtypesOfOthersToo
    }

    /// Steps 1 and 2 of Figure 2.
    fn merge_groups(&self) -> UnionFind<u32> {
        let types = &self.facts.types;
        let mut merges: Vec<_> = self.facts.merges.iter().map(|it| (it.from, it.to)).collect();
        if self.world == World::Open {
            let is_visible = |&ty: &TypeId| types[ty].openness != Openness::Hidden;
            for ty in types.keys().filter(is_visible) {
                merges.extend(self.row(ty).filter(is_visible).map(|below| (below, ty)));
            }
        }
        let mut groups = UnionFind::new(types.len());
        // One array type of each group stands for the rest, since arrays can meet by way of a type
        // that is no array, and must then merge their elements too.
        let mut elements: Vec<Option<TypeId>> = (types.values())
            .map(|info| info.element.filter(|&element| types[element].is_reference))
            .collect();
        while let Some((from, to)) = merges.pop() {
            let [from, to] = [from, to].map(|ty| groups.find_mut(ty.as_u32()));
            if groups.union(from, to) {
                let (left, right) = (elements[from as usize], elements[to as usize]);
                merges.extend(left.zip(right));
                elements[groups.find_mut(to) as usize] = left.or(right);
            }
        }
        groups
    }
}
