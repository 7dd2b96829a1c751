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
mod request;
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

use classes::{ClassTable, UnitId};
pub use request::{Launch, Request, SourcePath};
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
    probe: Option<&mut Probe>,
) -> Translation {
    compile_with(sources, files, Request { world, probe, ..Request::new(goal, strictness) })
}

/// As [`compile`], with every choice that there is. The files that are found are added to `sources`.
pub fn compile_with(sources: &mut SourceMap, files: &[FileId], request: Request) -> Translation {
    let Request { goal, strictness, world, launch, source_path, mut probe } = request;
    let mut table = ClassTable::new(sources, strictness);
    (table.goal, table.assertions) = (goal, launch.enable_assertions);
    let first_unit = table.units.len();
    let unparsed = files.iter().filter(|&&file| !table.enter_file(file)).count();
    let given: Vec<_> = table.units.keys().skip(first_unit).collect();
    let mut classes: Vec<_> = given.iter().flat_map(|&unit| table.classes_of(unit)).collect();
    if unparsed == 0 {
        if let Some(source_path) = source_path {
            for (&file, &unit) in files.iter().zip(&given) {
                let package = &table.names[table.units[unit].package];
                source_path.add_file(&table.sources.files[file].name, package);
            }
            table.source_path = Some(source_path);
        }
        if let Some(name) = &launch.main {
            classes = Vec::from_iter(start::find_class(&mut table, &classes, name));
        }
        check_program(&mut table, probe.as_deref_mut());
    }
    let is_wanted = goal == Goal::Translate && !table.has_errors();
    let main = if is_wanted { start::find_main(&mut table, &classes) } else { None };
    let reach = main.map(|main| reachability::analyse(&mut table, main, world));
    let module =
        reach.filter(|_| !table.has_errors()).map(|reach| lower::program(&table, &reach, probe));
    let (mut diagnostics, unusable) = (table.diagnostics, table.unusable_files);
    // Every use of what such a file should have declared has given a false error.
    if !unusable.is_empty() {
        diagnostics.retain(|it| it.span.is_some_and(|span| unusable.contains(&span.file)));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.map(|span| (span.file, span.start)));
    diagnostics.dedup();
    Translation { module, diagnostics }
}

/// Checks the user's files, then those that they have led to, and so on.
fn check_program(table: &mut ClassTable, mut probe: Option<&mut Probe>) {
    let mut checked = 0;
    while checked < table.units.len() {
        let waiting = table.units.iter().skip(checked).filter(|(_, unit)| !unit.is_library);
        let units: Vec<_> = waiting.map(|(id, _)| id).collect();
        checked = table.units.len();
        if let Some(probe) = probe.as_deref_mut().filter(|_| table.probed.is_none()) {
            table.probed = check::probe_target(table, probe);
        }
        check_units(table, &units);
    }
}

fn check_units(table: &mut ClassTable, units: &[UnitId]) {
    let classes: Vec<ClassId> = units.iter().flat_map(|&unit| table.classes_of(unit)).collect();
    units.iter().for_each(|&unit| table.check_imported_classes(unit));
    table.complete(&classes);
    units.iter().for_each(|&unit| table.check_imported_members(unit));
    for class in classes {
        if table.classes[class].outer.is_none() {
            check::class(table, class);
        }
    }
}
