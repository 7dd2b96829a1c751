//! The Modula-3 front end.
//!
//! `load` finds and parses a program's files, as `makefile` lists them. `check` turns them into the
//! typed `tree`, and `translate` turns what the main module reaches of that into IR.

#![warn(missing_docs)]

mod arithmetic;
mod check;
mod constant;
mod finder;
mod load;
mod makefile;
mod syntax;
#[cfg(test)]
mod tests;
mod translate;
mod tree;
mod types;

use aliasc_frontend_common::probe::Probe;
use aliasc_frontend_common::{Diagnostic, Goal, Translation, World};
use aliasc_ir::FileId;
use aliasc_ir::source::{SourceFile, SourceMap};
use rustc_hash::FxHashSet;

pub use finder::Finder;

/// Compiles `files`, which are in `sources`, together with all that they import.
///
/// `find` is asked for each other file by name, such as `Stack.i3`, before the library is. The
/// files that are read are added to `sources`.
pub fn compile(
    sources: &mut SourceMap,
    files: &[FileId],
    goal: Goal,
    find: &mut dyn FnMut(&str) -> Option<SourceFile>,
) -> Translation {
    compile_in(World::Closed, sources, files, goal, find)
}

/// As [`compile`], for a closed or an open world.
pub fn compile_in(
    world: World,
    sources: &mut SourceMap,
    files: &[FileId],
    goal: Goal,
    find: &mut dyn FnMut(&str) -> Option<SourceFile>,
) -> Translation {
    compile_probed(world, sources, files, goal, find, None)
}

/// As [`compile_in`], and fills in the probe if there is one.
pub fn compile_probed(
    world: World,
    sources: &mut SourceMap,
    files: &[FileId],
    goal: Goal,
    find: &mut dyn FnMut(&str) -> Option<SourceFile>,
    probe: Option<&mut Probe>,
) -> Translation {
    compile_with(world, sources, files, goal, &mut finder::ByName(find), probe)
}

/// As [`compile_probed`], for a program that m3makefiles may describe. It is made of `files` and of
/// all that the finder's m3makefiles list.
pub fn compile_with(
    world: World,
    sources: &mut SourceMap,
    files: &[FileId],
    goal: Goal,
    finder: &mut dyn Finder,
    mut probe: Option<&mut Probe>,
) -> Translation {
    let mut diagnostics = Vec::new();
    let module = load::load(sources, files, finder, &mut diagnostics).and_then(|loaded| {
        let spans = loaded.syntax.statements.values().map(|it| (it.span, it.span));
        let probed = probe.as_deref_mut().and_then(|probe| probe.choose(sources, spans));
        let program = check::check(&loaded, sources, goal, world, probed, &mut diagnostics);
        // Only translation finds out which unsafe operations the program reaches.
        let is_needed = goal == Goal::Translate || program.has_refusals;
        if !is_needed || program.bodies.is_empty() || diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        let translated = translate::translate(&program, sources, probe);
        let module = translated.map_err(|refusals| diagnostics.extend(refusals)).ok();
        module.filter(|_| goal == Goal::Translate)
    });

    // Declarations are checked on demand, and a generic once for each instance.
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.map(|span| (span.file, span.start)));
    let mut seen = FxHashSet::default();
    diagnostics.retain(|diagnostic| seen.insert((diagnostic.span, diagnostic.message.clone())));
    Translation { module, diagnostics }
}
