//! Packages in a file system that is a list, with m3makefiles both sound and damaged.

use std::path::{Component, Path, PathBuf};

use aliasc_frontend_common::{Goal, World};
use aliasc_ir::source::{Author, SourceFile, SourceMap};

use crate::{Finder, compile_with};

const MAIN: (&str, &str) = ("app/Main.m3", "MODULE Main; BEGIN END Main.");

/// The program is the package `app`, and the package path is `lib`.
struct Files<'a> {
    files: &'a [(&'a str, &'a str)],
    makefiles: [PathBuf; 1],
    package_path: [PathBuf; 1],
}

impl Finder for Files<'_> {
    fn find(&mut self, _: &str) -> Option<SourceFile> {
        None
    }

    fn makefiles(&self) -> &[PathBuf] {
        &self.makefiles
    }

    fn package_path(&self) -> &[PathBuf] {
        &self.package_path
    }

    fn makefile_in(&self, folder: &Path) -> Option<PathBuf> {
        self.canonical(&folder.join("m3makefile"))
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        let mut normal = PathBuf::new();
        for component in path.components() {
            if component == Component::ParentDir {
                _ = normal.pop()
            } else {
                normal.push(component)
            }
        }
        self.files.iter().any(|(name, _)| normal == Path::new(name)).then_some(normal)
    }

    fn read(&mut self, path: &Path) -> Option<SourceFile> {
        let path = self.canonical(path)?;
        let (name, text) = self.files.iter().find(|(name, _)| path == Path::new(name))?;
        Some(SourceFile::new(*name, *text, Author::User))
    }
}

/// Each diagnostic of `check`, after its line. One that has no line fails the test.
fn messages(makefile: &str, others: &[(&str, &str)]) -> Vec<String> {
    let files = &[&[("app/m3makefile", makefile)], others].concat();
    let mut finder =
        Files { files, makefiles: ["app/m3makefile".into()], package_path: ["lib".into()] };
    let mut sources = SourceMap::default();
    let checked = compile_with(World::Closed, &mut sources, &[], Goal::Check, &mut finder, None);
    let describe = |each: aliasc_frontend_common::Diagnostic| {
        let span = each.span.unwrap_or_else(|| panic!("{} for {makefile:?}", each.message));
        let severity = if each.is_error() { "error" } else { "warning" };
        format!("{} {severity}: {}", sources.line(span), each.message)
    };
    checked.diagnostics.into_iter().map(describe).collect()
}

const PROCEDURAL: &str = r#"/* Every
  kind of statement. */
exec("rm -rf /") % a comment
if defined("X") and not equal(A, "end")
  foreach f in ["a", "b"] module(f) end
else
  >> "log" in write("x\"") end
end
readonly proc make(x) is local y = x end
local name = "Lost" & f(1)[2]
  & other
table{"key"} += [1, 2] implementation("Ma" & "in")
module(name)
include_dir(OS_TYPE)
? stray
program(app)
"#;

#[test]
fn all_but_the_declarations_is_skipped_with_a_warning() {
    let plain = "whose arguments are not all plain strings, is ignored";
    let expected = [
        "3 warning: this call of `exec` is ignored",
        "4 warning: all from this `if` to its `end` is ignored",
        "9 warning: all from this `proc` to its `end` is ignored",
        "10 warning: this assignment is ignored",
        "12 warning: this assignment is ignored",
        &format!("13 warning: this call of `module`, {plain}"),
        &format!("14 warning: this call of `include_dir`, {plain}"),
        "15 warning: the rest of this line is ignored",
        "1 error: `x` is not declared",
    ];
    let main = ("app/Main.m3", "MODULE Main; BEGIN EVAL x END Main.");
    assert_eq!(messages(PROCEDURAL, &[main]), expected);
}

#[test]
fn each_fault_is_reported_at_its_line() {
    let cases = [
        ("module(\"Main)", "this string is never closed"),
        ("/* module", "this comment is never closed"),
        ("List(\"A\", [\"B\")", "this `[` is never closed"),
        ("if x", "this `if` has no `end`"),
        ("interface(\"Lost\")", "cannot find app/Lost.i3"),
        ("include_dir(\"lost\")", "cannot find app/lost/m3makefile"),
        ("include_dir(\"../app\")", "app/../app/m3makefile leads back to itself through this line"),
        ("import(\"lost\")", "cannot find the package `lost`"),
        ("module(\"A\", \"B\")", "`module` takes one string"),
        ("Table(\"A\", \"Text\")", "`Table` takes 3 strings"),
        ("List(\"A B\", \"Text\")", "`A BList` cannot be the name of a unit"),
        ("List(\"A\", \"Lost\")", "cannot find `Lost.i3`"),
        ("build_generic_intf(A, List, [], VISIBLE)", "`List` takes 1 interface(s), not 0"),
        (
            "build_generic_intf(A, List, [A])",
            "the interface `A` imports itself through this import",
        ),
        ("import(other)", "two different units are listed as `Main.m3`"),
    ];
    let others =
        [MAIN, ("lib/other/m3makefile", "\nimplementation(Main)"), ("lib/other/Main.m3", "")];
    for (line, expected) in cases {
        let found = messages(&format!("implementation(Main)\n{line}"), &others);
        assert_eq!(found, [format!("2 error: {expected}")]);
    }
}

#[test]
fn a_file_that_is_not_listed_is_not_found() {
    let files = [
        ("app/Main.m3", "MODULE Main; IMPORT A; BEGIN END Main."),
        ("app/A.i3", "INTERFACE A; END A."),
        ("app/A.m3", "nonsense"),
    ];
    assert_eq!(messages("implementation(Main)", &files), ["1 error: cannot find `A.i3`"]);
    assert_eq!(messages("implementation(Main) interface(A) interface(A)", &files), [""; 0]);
}

#[test]
fn of_an_imported_package_only_what_is_imported_is_compiled() {
    let check = |import: &str| {
        let files = [
            ("app/Main.m3", &*format!("MODULE Main; IMPORT {import}; BEGIN END Main.")),
            (
                "lib/p/m3makefile",
                "Interface(A) Interface(B) implementation(C) implementation(Test)",
            ),
            ("lib/p/A.i3", "INTERFACE A; END A."),
            ("lib/p/B.i3", "INTERFACE B; END B."),
            ("lib/p/C.m3", "MODULE C EXPORTS B; BEGIN EVAL x END C."),
            ("lib/p/Test.m3", "MODULE Main; nonsense"),
        ];
        messages("import(p) import(p) implementation(Main)", &files)
    };
    assert_eq!(check("A"), [""; 0]);
    assert_eq!(check("B"), ["1 error: `x` is not declared"]);
}

#[test]
fn a_damaged_makefile_gives_messages_with_lines() {
    const PIECES: &[&str] = &[
        "(", ")", "[", "]", "{", "}", "\"", "\\", ",", "&", "=", "+", ">", "%", "/*", "*/", "\n",
        " end ", " if ", " local ", "é", "\0", "..", "$",
    ];
    let declarations = "import(libm3) include_dir(\"sub\") List(\"A\", \"Text\")
        build_generic_intf(\"B\", \"List\", [\"Text\"], HIDDEN)\n";
    let sound = PROCEDURAL.to_owned() + declarations;
    let (mut random, mut refused) = (fastrand::Rng::with_seed(21), 0);
    for round in 0..3000 {
        let mut text: Vec<char> = sound.chars().collect();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..=text.len());
            let end = text.len().min(start + [0, 1, 9, 900][random.usize(..4)]);
            let piece = if random.bool() { PIECES[random.usize(..PIECES.len())] } else { "" };
            text.splice(start..end, piece.chars());
        }
        let text = String::from_iter(text);
        let (mut sources, mut found) = (SourceMap::default(), Vec::new());
        let file = sources.add(SourceFile::new("m3makefile", text.as_str(), Author::User));
        super::read(file, &text, &mut found);
        assert!(found.iter().all(|each| text.get(each.span.unwrap().range()).is_some()), "{text}");
        refused += usize::from(found.iter().any(|each| each.is_error()));
        // Loading what it lists takes longer.
        if round % 20 == 0 {
            messages(&text, &[MAIN, ("app/sub/m3makefile", "")]);
        }
    }
    assert!((600..2400).contains(&refused), "{refused}");
}

#[test]
fn no_depth_of_nesting_exhausts_the_stack() {
    let deep = ["f(".repeat(50_000), "if ".repeat(50_000), "x = ".repeat(50_000)];
    assert_eq!(deep.map(|text| messages(&text, &[]).len()), [1; 3]);
}
