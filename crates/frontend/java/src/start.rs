//! Finding where a program starts.

use std::path::Path;

use aliasc_frontend_common::Diagnostic;

use super::classes::{ClassTable, with_suggestion};
use super::types::{ClassId, MethodId, Ty};

const DECLARE_MAIN: &str = "declare `public static void main(String[] args)`";

/// The `main` of the first file that has any. Among several in that file, the one whose class is
/// named after the file, or else the first.
pub fn find_main(table: &mut ClassTable, classes: &[ClassId]) -> Option<MethodId> {
    let mains: Vec<_> = classes.iter().filter_map(|&class| main_of(table, class)).collect();
    let file = |main: MethodId| table.methods[main].span.file;
    let is_named_after_file = |main: MethodId| {
        let stem = Path::new(&table.sources.files[file(main)].name).file_stem();
        stem.is_some_and(|stem| *stem == *table.class_name(table.methods[main].owner))
    };
    let Some(&chosen) = mains.iter().min_by_key(|&&main| (file(main), !is_named_after_file(main)))
    else {
        let error = Diagnostic::error(None, "no class has a `main` method");
        table.diagnostics.push(error.with_help(DECLARE_MAIN));
        return None;
    };
    if let Some(&other) = mains.iter().find(|&&main| file(main) != file(chosen)) {
        let warning =
            Diagnostic::warning(table.methods[chosen].span, "the program starts at this `main`")
                .with_label(table.methods[other].span, "another file has one too")
                .with_help("name first the file whose `main` should run, or use `--main`");
        table.diagnostics.push(warning);
    }
    Some(chosen)
}

fn main_of(table: &mut ClassTable, class: ClassId) -> Option<MethodId> {
    let (name, arguments) = (table.names.intern("main"), Ty::from(table.string).array());
    table.declared_methods(class, name).into_iter().find(|&main| {
        let method = &table.methods[main];
        method.is_static() && method.result == Ty::VOID && method.params == [arguments]
    })
}

/// The class that the user has chosen to start at. Reports one that is missing or has no `main`.
///
/// `name` is qualified, or is the end of the name of just one of the `given` classes.
pub fn find_class(table: &mut ClassTable, given: &[ClassId], name: &str) -> Option<ClassId> {
    let dotted = name.replace('$', ".");
    let suffix = format!(".{dotted}");
    let ends_so = |&&class: &&ClassId| table.canonical_name(class).ends_with(&suffix);
    let similar: Vec<_> = given.iter().filter(ends_so).copied().collect();
    let error = match (qualified_class(table, &dotted), &similar[..]) {
        (Some(class), _) | (None, &[class]) => {
            if main_of(table, class).is_some() {
                return Some(class);
            }
            let message = format!("`{}` has no `main` method", table.class_name(class));
            Diagnostic::error(table.classes[class].span, message).with_help(DECLARE_MAIN)
        }
        (None, &[first, second, ..]) => {
            let [one, other] = [first, second].map(|class| table.canonical_name(class));
            Diagnostic::error(None, format!("`{name}` could be `{one}` or `{other}`"))
        }
        (None, []) => {
            let error =
                Diagnostic::error(None, format!("cannot find the class `{name}` to start at"));
            let names =
                given.iter().filter_map(|&class| Some(&table.names[table.classes[class].name?]));
            with_suggestion(error, dotted.rsplit('.').next().unwrap_or(name), names)
        }
    };
    table.diagnostics.push(error);
    None
}

/// The user's class of this canonical name, which may have to be found on the source path.
fn qualified_class(table: &mut ClassTable, name: &str) -> Option<ClassId> {
    let parts: Vec<_> = name.split('.').collect();
    // A part becomes the name of a folder or a file.
    if parts.iter().any(|part| part.is_empty() || part.contains(std::path::is_separator)) {
        return None;
    }
    (0..parts.len()).find_map(|split| {
        let package = table.names.intern(&parts[..split].join("."));
        let outermost = table.names.intern(parts[split]);
        let outermost = table.top_level_class(package, outermost)?;
        let mut nested = table.with_member_classes(outermost).into_iter();
        nested.find(|&class| !table.is_library(class) && table.canonical_name(class) == name)
    })
}
