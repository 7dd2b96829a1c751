//! The Java front end.
//!
//! | Stage | Gives |
//! |---|---|
//! | `syntax` | a syntax tree for each file |
//! | `classes` | the class table, into which the library is loaded on demand |
//! | `generics` | no stage, but the rules of generic types, which `classes` and `check` share |
//! | `check` | a typed `tree` for each body, which `flow` then analyses |
//! | `reachability` | what `main` can reach, and which faults a handler might catch |
//! | `synthesis` | for what is reached, the classes of lambdas and the bridge methods |
//! | `lower` | the IR of what is reached, and the facts for alias analysis |

#![warn(missing_docs)]

mod check;
mod classes;
mod constant;
mod flow;
mod generics;
mod jdk;
mod lower;
mod reachability;
mod start;
mod syntax;
mod synthesis;
#[cfg(test)]
mod tests;
mod tree;
mod types;

use aliasc_frontend_common::probe::Probe;
use aliasc_frontend_common::{Goal, Strictness, Translation, World};
use aliasc_ir::FileId;
use aliasc_ir::source::SourceMap;

use classes::ClassTable;
use types::ClassId;

/// Compiles the Java program in `files`. The library's files are added to `sources` as needed.
pub fn compile(
    sources: &mut SourceMap,
    files: &[FileId],
    goal: Goal,
    strictness: Strictness,
) -> Translation {
    compile_in(World::Closed, sources, files, goal, strictness)
}

/// As [`compile`], for a closed or an open world.
pub fn compile_in(
    world: World,
    sources: &mut SourceMap,
    files: &[FileId],
    goal: Goal,
    strictness: Strictness,
) -> Translation {
    compile_probed(world, sources, files, goal, strictness, None)
}

/// As [`compile_in`], and fills in the probe if there is one.
pub fn compile_probed(
    world: World,
    sources: &mut SourceMap,
    files: &[FileId],
    goal: Goal,
    strictness: Strictness,
    mut probe: Option<&mut Probe>,
) -> Translation {
    let mut table = ClassTable::new(sources, strictness);
    let first_class = table.classes.len();
    let unparsed = files.iter().filter(|&&file| !table.enter_file(file)).count();
    let classes: Vec<_> = table.classes.keys().skip(first_class).collect();
    if unparsed == 0 {
        table.probed = probe.as_deref_mut().and_then(|probe| check::probe_target(&table, probe));
        check_classes(&mut table, &classes);
    }
    let is_wanted = goal == Goal::Translate && !table.has_errors();
    let main = if is_wanted { start::find_main(&mut table, &classes) } else { None };
    let reach = main.map(|main| reachability::analyse(&mut table, main, world));
    let module =
        reach.filter(|_| !table.has_errors()).map(|reach| lower::program(&table, &reach, probe));
    let mut diagnostics = table.diagnostics;
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.map(|span| (span.file, span.start)));
    diagnostics.dedup();
    Translation { module, diagnostics }
}

fn check_classes(table: &mut ClassTable, classes: &[ClassId]) {
    let units: Vec<_> = table.units.keys().filter(|&unit| !table.units[unit].is_library).collect();
    units.iter().for_each(|&unit| table.check_imported_classes(unit));
    table.complete(classes);
    units.iter().for_each(|&unit| table.check_imported_members(unit));

    for &class in classes {
        if table.classes[class].outer.is_none() {
            check::class(table, class);
        }
    }
}
