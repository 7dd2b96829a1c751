//! Finding a Java program's other files, and choosing how it starts.

use crate::{ALIASC, Folder, finish, java, json};

const BROKEN: &str = "this is not Java";

fn packages() -> Folder {
    let main = "package app.cli; import util.*; import static util.Sizes.SMALL;
        public class Main { public static void main(String[] args) {
            System.out.println(new Helper().twice(SMALL) + Text.of(app.Shape.unit()));
        } }";
    Folder::with("src/app/cli/Main.java", main)
        .and("src/app/cli/Helper.java", "package app.cli; class Helper extends util.Base {}")
        .and("src/app/cli/Unused.java", BROKEN)
        .and(
            "src/app/Shape.java",
            "package app; public sealed interface Shape permits Square {
                static Shape unit() { return new Square(1); } }",
        )
        .and("src/app/Square.java", "package app; record Square(int side) implements Shape {}")
        .and(
            "src/util/Base.java",
            "package util; public class Base { public int twice(int n) { return 2 * n; } }",
        )
        .and("src/util/Sizes.java", "package util; public interface Sizes { int SMALL = 21; }")
        .and(
            "src/util/Text.java",
            "package util; public class Text { public static String of(Object o) { return \" \" + o; } }",
        )
        .and("src/util/Unused.java", BROKEN)
}

#[test]
fn classes_are_found_from_the_root_of_the_package_and_no_other_file_is_read() {
    let (folder, expected) = (packages(), "42 Square[side=1]\n");
    assert_eq!(folder.aliasc("run --strict src/app/cli/Main.java").succeeds(), expected);
    let inside = folder.0.path().join("src/app/cli");
    let run = finish(folder.command(ALIASC).current_dir(inside).args(["run", "Main.java"]));
    assert_eq!(run.succeeds(), expected);
}

#[test]
fn a_file_outside_its_packages_folder_finds_its_neighbours() {
    let folder = Folder::with("A.java", format!("package a.b; {}", java("B.f();")))
        .and("B.java", "package a.b; class B { static void f() { System.out.print(1); } }");
    assert_eq!(folder.aliasc("run A.java").succeeds(), "1");
}

#[test]
fn a_file_that_is_found_is_checked_whole_and_its_main_is_no_rival() {
    let folder = Folder::with("A.java", java("new B();"));
    let folder = folder.and("B.java", "class B { public static void main(String[] args) {} }");
    folder.aliasc("run A.java").succeeds();
    for (text, message) in [
        ("class B { int unused() { return true; } }", "B.java:1:33"),
        ("class B { int }", "B.java:1:15"),
        ("class C {}", "B.java does not declare the class `B`"),
    ] {
        let folder = Folder::with("A.java", java("new B();")).and("B.java", text);
        let done = folder.aliasc("check A.java").fails(1, message);
        assert!(!done.stderr.contains("cannot find"), "{done:#?}");
    }
}

#[test]
fn a_program_of_a_suite_does_not_see_the_others() {
    let folder = Folder::with("suite/A.java", java("System.out.println(Math.abs(-1));"))
        .and("suite/Math.java", java("").replace("class A", "class Math"));
    folder.aliasc("measure --each suite --alias none").succeeds();
    folder.aliasc("check suite/A.java").fails(1, "abs");
}

#[test]
fn main_chooses_the_class_that_starts() {
    let class = |name: &str| {
        java(&format!("System.out.print(\"{name}\");")).replace("class A", &format!("class {name}"))
    };
    let text = format!("package p; {} class Outer {{ static {} }}", class("A"), class("Inner"));
    let folder = Folder::with("p/A.java", text)
        .and("p/Found.java", format!("package p; {}", class("Found")));
    for (name, expected) in [
        ("p.Outer.Inner", "Inner"),
        ("p.Outer$Inner", "Inner"),
        ("Inner", "Inner"),
        ("p.Found", "Found"),
    ] {
        assert_eq!(folder.aliasc(&format!("run p/A.java --main {name}")).succeeds(), expected);
    }
    folder.aliasc("run p/A.java --main Outer").fails(1, "`Outer` has no `main` method");
    folder.aliasc("run p/A.java --main Iner").fails(1, "did you mean `Inner`?");
    Folder::with("M.m3", "MODULE Main; BEGIN END Main.")
        .aliasc("run M.m3 --main M")
        .fails(2, "only for Java");
}

#[test]
fn assertions_run_only_when_enabled_and_results_say_which() {
    let folder = Folder::with("A.java", java("int n = 0; assert ++n > 0; System.out.print(n);"))
        .and("Fails.java", java("assert args.length > 0 : \"no arguments\";"));
    assert_eq!(folder.aliasc("run A.java").succeeds(), "0");
    assert_eq!(folder.aliasc("run A.java --enable-assertions").succeeds(), "1");
    folder.aliasc("run Fails.java --enable-assertions").fails(1, "AssertionError: no arguments");
    for command in ["measure --alias none", "explain", "alias"] {
        let result =
            folder.aliasc(&format!("{command} A.java --main A --enable-assertions --format json"));
        let options = &json(&result.succeeds())["options"];
        assert!(options["main"] == "A" && options["enable_assertions"] == true, "{options}");
    }
    let csv =
        folder.aliasc("measure A.java --alias none --enable-assertions --format csv").succeeds();
    let column = csv.split(['\n', ',']).position(|name| name == "options.enable_assertions");
    assert_eq!(csv.lines().nth(1).unwrap().split(',').nth(column.unwrap()), Some("true"));
}
