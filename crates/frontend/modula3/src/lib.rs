//! The Modula-3 front end.
//!
//! `load` finds and parses a program's files, `check` turns them into the typed `tree`, and
//! `translate` turns what the main module reaches of that into IR.

#![warn(missing_docs)]

mod arithmetic;
mod check;
mod constant;
mod load;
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
    mut probe: Option<&mut Probe>,
) -> Translation {
    let mut diagnostics = Vec::new();
    let module = load::load(sources, files, find, &mut diagnostics).and_then(|loaded| {
        let spans = loaded.syntax.statements.values().map(|it| (it.span, it.span));
        let probed = probe.as_deref_mut().and_then(|probe| probe.choose(sources, spans));
        let program = check::check(&loaded, sources, goal, world, probed, &mut diagnostics);
        let is_wanted = goal == Goal::Translate && !diagnostics.iter().any(Diagnostic::is_error);
        is_wanted.then(|| translate::translate(&program, sources, probe))
    });

    // Declarations are checked on demand, and a generic once for each instance.
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.map(|span| (span.file, span.start)));
    let mut seen = FxHashSet::default();
    diagnostics.retain(|diagnostic| seen.insert((diagnostic.span, diagnostic.message.clone())));
    Translation { module, diagnostics }
}
