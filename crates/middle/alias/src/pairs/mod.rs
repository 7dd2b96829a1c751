//! The static measure of an analysis: Table 5 of Diwan, McKinley and Moss.

mod local;
mod symmetry;

use aliasc_ir::{AccessKind, Facts, Function, Memory, Module};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::set::SparseSet;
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
        let (references, mut sizes) = (references(&module.facts, function), Sizes::default());
        for group in references.iter().filter_map(|it| oracle.group(it.access)) {
            *sizes.entry(group).or_default() += 1;
        }
        (local::count(&oracle, function, &references), whole_run_pairs(&oracle, &sizes), sizes)
    };
    let counted: Vec<(u64, u64, Sizes)> = functions.par_iter().map(count).collect();

    let (mut local, mut within_procedures, mut sizes) = (0, 0, Sizes::default());
    for (may_alias, for_whole_run, own_sizes) in counted {
        local += may_alias;
        within_procedures += for_whole_run;
        own_sizes.into_iter().for_each(|(group, size)| *sizes.entry(group).or_default() += size);
    }
    let between_procedures = whole_run_pairs(&oracle, &sizes) - within_procedures;
    AliasPairs { references: sizes.values().sum(), local, global: local + between_procedures }
}

/// How many references each alias group has.
type Sizes = FxHashMap<u32, u64>;

fn references(facts: &Facts, function: &Function) -> Vec<Reference> {
    let mut written = FxHashSet::default();
    let is_new_reference = |memory: &Memory| {
        let access = facts.accesses[memory.access];
        matches!(access.kind, AccessKind::Field | AccessKind::Element | AccessKind::Deref)
            && !access.location.is_immutable()
            && written.insert((access.span, access.location))
    };
    let memories = function.insts().filter_map(|inst| function[inst].memory());
    memories.filter(is_new_reference).map(|memory| Reference::of(function, memory)).collect()
}

fn whole_run_pairs(oracle: &Oracle, sizes: &Sizes) -> u64 {
    let present = SparseSet::from_iter(sizes.keys().copied());
    let with_earlier = |(&group, &size): (&u32, &u64)| -> u64 {
        let conflicts = oracle.chain.conflicts(group).intersection(&present);
        (conflicts.take_while(|&other| other <= group))
            .map(|other| if other == group { size * (size - 1) / 2 } else { size * sizes[&other] })
            .sum()
    };
    sizes.iter().map(with_earlier).sum()
}
