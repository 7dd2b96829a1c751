//! Finding where a program starts.

use std::path::Path;

use aliasc_frontend_common::Diagnostic;

use super::classes::ClassTable;
use super::types::{ClassId, MethodId, Ty};

/// The `main` of the first file that has any. Among several in that file, the one whose class is
/// named after the file, or else the first.
pub fn find_main(table: &mut ClassTable, classes: &[ClassId]) -> Option<MethodId> {
    let (name, arguments) = (table.names.intern("main"), Ty::from(table.string).array());
    let mut mains: Vec<_> = classes.iter().flat_map(|&c| table.declared_methods(c, name)).collect();
    mains.retain(|&main| {
        let method = &table.methods[main];
        method.is_static() && method.result == Ty::VOID && method.params == [arguments]
    });
    let file = |main: MethodId| table.methods[main].span.file;
    let is_named_after_file = |main: MethodId| {
        let stem = Path::new(&table.sources.files[file(main)].name).file_stem();
        stem.is_some_and(|stem| *stem == *table.class_name(table.methods[main].owner))
    };
    let Some(&chosen) = mains.iter().min_by_key(|&&main| (file(main), !is_named_after_file(main)))
    else {
        let error = Diagnostic::error(None, "no class has a `main` method");
        table.diagnostics.push(error.with_help("declare `public static void main(String[] args)`"));
        return None;
    };
    if let Some(&other) = mains.iter().find(|&&main| file(main) != file(chosen)) {
        let warning =
            Diagnostic::warning(table.methods[chosen].span, "the program starts at this `main`")
                .with_label(table.methods[other].span, "another file has one too")
                .with_help("name first the file whose `main` should run");
        table.diagnostics.push(warning);
    }
    Some(chosen)
}
