//! Type-based alias metadata.
//!
//! LLVM takes two accesses to alias when the type of one is an ancestor of the other's. Our
//! type-based analyses give a graph of conflicts instead, so we build a tree that covers the graph:
//! in each connected part the best-connected accesses become the parent of all the rest. That is
//! sound whatever the graph, and exact for the usual ones, such as a dereference above the fields
//! whose address is taken, or `Object[]` above other arrays.

use std::fmt;

use aliasc_alias::{AliasOptions, Analysis, Oracle};
use aliasc_ir::{Access, AccessId, Location, Module};
use cranelift_entity::SecondaryMap;

/// Starts the name of the type of a load that counts in `heap_loads`.
///
/// Each class of accesses is two types, the heap one below the other. They alias alike, and the
/// optimiser keeps them where it would drop other metadata, so the loads it leaves can be counted.
pub const HEAP_TAG: &str = "heap ";

pub(super) struct Tags {
    /// The parent of each class.
    parents: Vec<Option<usize>>,
    classes: SecondaryMap<AccessId, usize>,
}

/// The classes of the locations that never change.
const HEADERS: usize = 0;
const LENGTHS: usize = 1;
const TABLES: usize = 2;

/// Below this depth a connected part stays one class.
const DEEPEST: usize = 16;

/// The numbers of the metadata that every module has. Each class then has four.
pub(super) const EMPTY: &str = "!1";
pub(super) const NOT_NEGATIVE: &str = "!2";
const FIRST_CLASS: usize = 3;

impl Tags {
    pub fn new(module: &Module) -> Self {
        let analyses = [Analysis::Classes, Analysis::SmFieldTypeRefs].into_iter().collect();
        let oracle = Oracle::new(module, &AliasOptions { analyses, ..AliasOptions::default() });
        let accesses = &module.facts.accesses;
        let groups = accesses.keys().filter_map(|access| oracle.group(access)).max();
        let mut tags = Self { parents: vec![None; 3], classes: SecondaryMap::new() };
        let class_of_group = tags.cover(&oracle, groups.map_or(0, |last| last + 1));
        for (id, access) in accesses {
            tags.classes[id] = match (oracle.group(id), access.location) {
                (Some(group), _) => class_of_group[group as usize],
                (None, Location::Header { .. }) => HEADERS,
                (None, Location::Length { .. } | Location::Dope) => LENGTHS,
                (None, _) => TABLES,
            };
        }
        tags
    }

    /// Gives each of the oracle's groups a class.
    fn cover(&mut self, oracle: &Oracle, groups: u32) -> Vec<usize> {
        let mut classes = vec![None; groups as usize];
        // For a group that has no class yet, the class that will be its ancestor.
        let mut ancestors = vec![None; groups as usize];
        for depth in 0..=DEEPEST {
            let mut seen: Vec<bool> = classes.iter().map(Option::is_some).collect();
            for first in 0..groups {
                let part = connected(oracle, first, &mut seen);
                let degree = |&group: &u32| {
                    let is_open =
                        |other: &u32| *other != group && classes[*other as usize].is_none();
                    if depth == DEEPEST {
                        0
                    } else {
                        oracle.conflicts(group).filter(is_open).count()
                    }
                };
                let degrees: Vec<usize> = part.iter().map(degree).collect();
                let Some(&highest) = degrees.iter().max() else { continue };
                let class = Some(self.parents.len());
                self.parents.push(ancestors[first as usize]);
                for (&group, degree) in part.iter().zip(degrees) {
                    let table = if degree == highest { &mut classes } else { &mut ancestors };
                    table[group as usize] = class;
                }
            }
        }
        classes.into_iter().map(|class| class.expect("the last round takes all")).collect()
    }

    /// The metadata that says what an access may alias.
    pub fn tag(&self, id: AccessId, access: &Access) -> String {
        format!("!tbaa !{}", type_number(self.classes[id], access.kind.is_heap()) + 1)
    }
}

/// The groups that conflicts connect to `first`, leaving out those already seen.
fn connected(oracle: &Oracle, first: u32, seen: &mut [bool]) -> Vec<u32> {
    let mut is_new = |group: &u32| !std::mem::replace(&mut seen[*group as usize], true);
    let mut part = Vec::from_iter(Some(first).filter(&mut is_new));
    let mut next = 0;
    while let Some(&group) = part.get(next) {
        part.extend(oracle.conflicts(group).filter(&mut is_new));
        next += 1;
    }
    part
}

fn type_number(class: usize, is_heap: bool) -> usize {
    FIRST_CLASS + 4 * class + 2 * usize::from(is_heap)
}

impl fmt::Display for Tags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "!0 = !{{!\"aliasc\"}}\n{EMPTY} = !{{}}")?;
        writeln!(f, "{NOT_NEGATIVE} = !{{i32 0, i32 {}}}", i32::MIN)?;
        for (class, parent) in self.parents.iter().enumerate() {
            let mut above = parent.map_or(0, |parent| type_number(parent, true));
            for (prefix, is_heap) in [("", false), (HEAP_TAG, true)] {
                let own = type_number(class, is_heap);
                writeln!(f, "!{own} = !{{!\"{prefix}class {class}\", !{above}, i64 0}}")?;
                writeln!(f, "!{} = !{{!{own}, !{own}, i64 0}}", own + 1)?;
                above = own;
            }
        }
        Ok(())
    }
}
