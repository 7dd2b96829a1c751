//! The alias pairs inside one function, counted by classes of references.
//!
//! A table's initialiser has thousands of stores that differ only in their offsets, and an
//! interpreter thousands of loads that differ only in which instruction fetched their base. The
//! analyses are asked about stand-ins for such references, as the function's [`Symmetry`] allows.

use std::collections::BTreeMap;

use aliasc_ir::{AccessId, Address, Cell, Function, Location, Value};
use rustc_hash::FxHashMap;

use super::symmetry::{APART, FAR, Symmetry};
use crate::set::SparseSet;
use crate::{FunctionOracle, Oracle, Reference};

/// How many pairs of these references, all of mutable locations, may alias.
pub(super) fn count(oracle: &Oracle, function: &Function, references: &[Reference]) -> u64 {
    if references.len() < 2 {
        return 0;
    }
    let symmetry = Symmetry::new(&oracle.facts, &oracle.options, function, references);
    let counter = Counter { oracle, local: oracle.in_function(function), function, symmetry };

    // First as if no two references shared a base that has peers, and then a correction for each
    // such base.
    let mut pairs = counter.count(references, Bases::Different);
    let mut by_base = FxHashMap::<Value, Vec<Reference>>::default();
    references.iter().for_each(|&it| by_base.entry(it.address.base).or_default().push(it));
    for (base, sharing) in by_base {
        let [first, second] = counter.symmetry.stand_ins(base);
        if first != second && sharing.len() > 1 {
            pairs += counter.count(&sharing, Bases::Same);
            pairs -= counter.count(&sharing, Bases::Different);
        }
    }
    pairs
}

/// What to assume of two references whose bases are peers.
#[derive(Clone, Copy, PartialEq)]
enum Bases {
    Same,
    Different,
}

/// References of one alias group that differ only in their offsets, by multiples of the period,
/// and in their bases, which are peers.
struct Class {
    /// Has the first stand-in as its base, and if the class is periodic, a residue as its offset.
    pattern: Reference,
    is_periodic: bool,
    /// How many references have each offset.
    offsets: BTreeMap<i64, u64>,
    size: u64,
}

struct Counter<'a> {
    oracle: &'a Oracle,
    local: FunctionOracle<'a>,
    function: &'a Function,
    symmetry: Symmetry,
}

impl Counter<'_> {
    fn count(&self, references: &[Reference], bases: Bases) -> u64 {
        let groups = self.classify(references);
        let (present, mut pairs) = (SparseSet::from_iter(groups.keys().copied()), 0);
        for (&group, classes) in &groups {
            let conflicts = self.oracle.chain.conflicts(group).intersection(&present);
            for other in conflicts.take_while(|&other| other <= group) {
                for (at, class) in classes.iter().enumerate() {
                    let partners = if other == group { &classes[..at] } else { &groups[&other] };
                    pairs += partners.iter().map(|it| self.between(class, it, bases)).sum::<u64>();
                    pairs += if other == group { self.within(class, bases) } else { 0 };
                }
            }
        }
        pairs
    }

    /// The classes of each alias group.
    fn classify(&self, references: &[Reference]) -> FxHashMap<u32, Vec<Class>> {
        let mut classes = FxHashMap::<(u32, Address, Cell, Location), Class>::default();
        for &reference in references {
            let Address { base, subscript, offset } = reference.address;
            let period = self.symmetry.period.filter(|_| subscript.is_none());
            let address = Address {
                base: self.symmetry.stand_ins(base)[0],
                subscript,
                offset: period.map_or(offset, |period| offset.rem_euclid(period)),
            };
            let location = self.oracle.facts.accesses[reference.access].location;
            let key = (self.group(reference.access), address, reference.cell, location);
            let class = classes.entry(key).or_insert_with(|| Class {
                pattern: Reference { address, ..reference },
                is_periodic: period.is_some(),
                offsets: BTreeMap::new(),
                size: 0,
            });
            *class.offsets.entry(offset).or_default() += 1;
            class.size += 1;
        }
        let mut groups = FxHashMap::<_, Vec<_>>::default();
        classes.into_iter().for_each(|(key, class)| groups.entry(key.0).or_default().push(class));
        groups
    }

    fn group(&self, access: AccessId) -> u32 {
        self.oracle.group(access).expect("the locations are mutable")
    }

    /// [`Self::between`] pairs each member with itself, and with each other member in both orders.
    fn within(&self, class: &Class, bases: Bases) -> u64 {
        let with_itself = class.size * self.may_alias(class.pattern, class.pattern, bases);
        (self.between(class, class, bases) - with_itself) / 2
    }

    /// The pairs of a member of one class and a member of the other that may alias.
    fn between(&self, first: &Class, second: &Class, bases: Bases) -> u64 {
        let mut unasked = first.size * second.size;
        if !(first.is_periodic && second.is_periodic) {
            return unasked * self.may_alias(first.pattern, second.pattern, bases);
        } else if first.offsets.len() > second.offsets.len() {
            return self.between(second, first, bases);
        }
        let mut pairs = 0;
        for (&offset, &count) in &first.offsets {
            for (&near, &partners) in second.offsets.range(offset - APART + 1..offset + APART) {
                unasked -= count * partners;
                pairs +=
                    count * partners * self.may_alias(first.at(offset), second.at(near), bases);
            }
        }
        let far = second.at(second.pattern.address.offset + FAR);
        if unasked > 0 {
            pairs + unasked * self.may_alias(first.pattern, far, bases)
        } else {
            pairs
        }
    }

    /// One or zero.
    fn may_alias(&self, first: Reference, mut second: Reference, bases: Bases) -> u64 {
        if bases == Bases::Different && first.address.base == second.address.base {
            second.address.base = self.symmetry.stand_ins(first.address.base)[1];
        }
        u64::from(!self.local.alias(self.function, &first, &second).is_no())
    }
}

impl Class {
    fn at(&self, offset: i64) -> Reference {
        Reference { address: Address { offset, ..self.pattern.address }, ..self.pattern }
    }
}
