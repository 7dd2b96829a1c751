//! The static measure of an analysis: Table 5 of Diwan, McKinley and Moss.

use std::collections::BTreeMap;

use aliasc_ir::{AccessKind, Facts, Function, Module};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{AliasOptions, Oracle, Reference};

/// How many pairs of the user's heap references may alias. No reference is paired with itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AliasPairs {
    /// Fields, elements and dereferences, as written in the source: `x.f += 1` is one.
    pub references: u64,
    /// Pairs within one procedure.
    pub local: u64,
    /// Pairs anywhere in the program, the local ones included.
    pub global: u64,
}

/// Counts the alias pairs of an unoptimised module.
pub fn alias_pairs(module: &Module, options: &AliasOptions) -> AliasPairs {
    let oracle = Oracle::new(module, options);
    let functions: Vec<&Function> = module.functions.values().collect();
    let count = |function: &&Function| {
        let groups = references(&module.facts, &oracle, function);
        let sizes = groups.iter().map(|(&group, members)| (group, total(members))).collect();
        (local_pairs(&oracle, function, &groups), whole_run_pairs(&oracle, &sizes), sizes)
    };
    let counted: Vec<(u64, u64, Sizes)> = functions.par_iter().map(count).collect();

    let (mut local, mut within_procedures, mut sizes) = (0, 0, Sizes::new());
    for (may_alias, for_whole_run, own_sizes) in counted {
        local += may_alias;
        within_procedures += for_whole_run;
        own_sizes.into_iter().for_each(|(group, size)| *sizes.entry(group).or_default() += size);
    }
    let between_procedures = whole_run_pairs(&oracle, &sizes) - within_procedures;
    AliasPairs { references: sizes.values().sum(), local, global: local + between_procedures }
}

/// How many references each alias group has.
type Sizes = BTreeMap<u32, u64>;

/// References that are alike in every way that an analysis can see, and how many they are.
type Alike = (Reference, u64);

fn total(members: &[Alike]) -> u64 {
    members.iter().map(|&(_, count)| count).sum()
}

fn references(facts: &Facts, oracle: &Oracle, function: &Function) -> BTreeMap<u32, Vec<Alike>> {
    let (mut written, mut alike) = (FxHashSet::default(), FxHashMap::default());
    for memory in function.insts().filter_map(|inst| function[inst].memory()) {
        let access = facts.accesses[memory.access];
        if matches!(access.kind, AccessKind::Field | AccessKind::Element | AccessKind::Deref)
            && let Some(group) = oracle.group(memory.access)
            && written.insert((access.span, access.location))
        {
            let reference = Reference::of(function, memory);
            let key = (group, reference.address, reference.cell, access.location);
            alike.entry(key).or_insert((reference, 0)).1 += 1;
        }
    }
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    alike.into_iter().for_each(|(key, members)| groups.entry(key.0).or_default().push(members));
    groups
}

fn pairs_among(count: u64) -> u64 {
    count * count.saturating_sub(1) / 2
}

fn whole_run_pairs(oracle: &Oracle, sizes: &Sizes) -> u64 {
    let with_earlier = |(&group, &size): (&u32, &u64)| -> u64 {
        let conflicts = oracle.chain.conflicts(group).iter().take_while(|&other| other <= group);
        let earlier = conflicts.filter_map(|other| sizes.get_key_value(&other));
        earlier
            .map(|(&other, &count)| if other == group { pairs_among(size) } else { size * count })
            .sum()
    };
    sizes.iter().map(with_earlier).sum()
}

fn local_pairs(oracle: &Oracle, function: &Function, groups: &BTreeMap<u32, Vec<Alike>>) -> u64 {
    let (local, mut pairs) = (oracle.in_function(function), 0);
    for (&group, members) in groups {
        let conflicts = oracle.chain.conflicts(group);
        for (&other, partners) in groups.range(..=group).filter(|it| conflicts.contains(*it.0)) {
            for (at, (reference, count)) in members.iter().enumerate() {
                let partners = if other == group { &partners[..at] } else { partners };
                let may_alias = |it: &&Alike| !local.alias(function, reference, &it.0).is_no();
                pairs += count * partners.iter().filter(may_alias).map(|it| it.1).sum::<u64>();
                pairs += if other == group { pairs_among(*count) } else { 0 };
            }
        }
    }
    pairs
}
