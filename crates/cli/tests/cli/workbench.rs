//! IR as input, `--passes`, `--print-after` and `--only`.

use std::collections::BTreeSet;

use crate::{ALIASC, ALIASED, Folder, finish, json};

/// Prints 14. The load on line 14 repeats that on line 13, and `dead` is never used.
const BY_HAND: &str = r#"type int "int"
type Cell "Cell" reference
field count "count" Cell
site new_cell Cell
access first read field field(count, Cell) int
access second read field field(count, Cell) int
access set write field field(count, Cell) int
entry main

function twice "twice" -> i32 {
start(p: ptr to Cell):
    dead: i32 = add 1, 2
    x: i32 = load i32 p first
    y: i32 = load i32 p second
    sum: i32 = add x, y
    return sum
}
function main "main" -> void {
start:
    cell: ptr = alloc 8L new_cell
    store i32 cell set, 7
    n: i32 = call twice(cell)
    wide: i64 = convert n
    call external put_int(1, wide)
    return
}
"#;

#[test]
fn printed_ir_runs_as_its_source_does_even_to_the_line_of_a_fault() {
    let folder = Folder::with("A.java", ALIASED.replace("run(c, c, 100)", "run(c, null, 100)"));
    let run = |args: &str| {
        let done = folder.aliasc(&format!("run {args} --stats -")).fails(1, "A.java:6");
        (done.stdout, done.stderr)
    };
    folder.aliasc("build -O0 --emit ir A.java -o plain.ir").succeeds();
    for level in ["-O0", "-O1", "-O2"] {
        let expected = run(&format!("{level} A.java"));
        assert_eq!(run(&format!("{level} plain.ir")), expected, "{level}");
        folder.aliasc(&format!("build {level} --emit ir A.java -o done.ir")).succeeds();
        assert_eq!(run(&format!("{level} --passes none done.ir")), expected, "{level}");
    }
}

#[test]
fn measure_and_explain_take_ir() {
    let text = ALIASED.replace("println(run(c, c, 100))", "println(\"is \" + run(c, c, 100))");
    let folder = Folder::with("A.java", text);
    folder.aliasc("build -O0 --emit ir A.java -o a.ir").succeeds();
    let result = |args: &str| json(&folder.aliasc(&format!("{args} --format json")).succeeds());
    assert_eq!(result("measure a.ir")["rows"], result("measure A.java")["rows"]);
    let [ours, theirs] = ["a.ir", "A.java"].map(|file| {
        let loads = result(&format!("explain -O1 {file}"))["loads"].take();
        let counts =
            |it: &serde_json::Value| format!("{} {} {}", it["kind"], it["fate"], it["executed"]);
        (BTreeSet::from_iter(loads.as_array().unwrap().iter().map(counts)), loads)
    });
    assert_eq!(ours.0, theirs.0);
    let field = ours.1.as_array().unwrap().iter().find(|it| it["kind"] == "field").unwrap();
    let ir = folder.read("a.ir");
    let line =
        |at: &serde_json::Value| ir.lines().nth(at["line"].as_u64().unwrap() as usize - 1).unwrap();
    assert!(line(field).contains("= load i32") && line(field).contains("line 5"), "{field}");
    assert!(line(&field["blocker"]).contains("store i32"), "{field}");
    folder.aliasc("measure a.ir --alias all --html page.html").succeeds();
}

#[test]
fn the_ir_of_the_first_release_still_runs() {
    let folder = Folder::with("Sample.java", include_str!("../released/Sample.java"))
        .and("O0.ir", include_str!("../released/sample-O0.ir"))
        .and("O2.ir", include_str!("../released/sample-O2.ir"));
    let expected = folder.aliasc("run Sample.java").succeeds();
    for args in ["O0.ir -O0", "O0.ir --check-alias", "O2.ir -O0", "O2.ir"] {
        assert_eq!(folder.aliasc(&format!("run {args}")).succeeds(), expected, "{args}");
    }
    let stored = json(include_str!("../released/measure.json"));
    let measured = json(&folder.aliasc("measure O0.ir --format json").succeeds());
    assert_eq!(measured["rows"][0]["loads"], stored["rows"][0]["loads"]);
    folder.aliasc("explain O0.ir").succeeds();
}

#[test]
fn ir_that_is_written_by_hand_is_its_own_source() {
    let faulty =
        BY_HAND.replace("dead: i32 = add 1, 2", "check eq p, null oops") + "fault oops \"oops\"";
    let folder = Folder::with("a.ir", BY_HAND).and("faulty.ir", faulty);
    assert_eq!(folder.aliasc("run a.ir").succeeds(), "14");
    folder.aliasc("check a.ir").succeeds();
    folder.aliasc("run faulty.ir").fails(1, "faulty.ir:12: oops");
    let text = folder.aliasc("explain -O1 --line 14 a.ir").succeeds();
    assert!(
        text.contains("removed: the field `count` of `p`") && text.contains("a.ir:13"),
        "{text}"
    );
    folder.aliasc("run a.ir faulty.ir").fails(2, "must be the only file");
    folder.aliasc("build a.ir -o a.ir").fails(2, "it is one of the inputs");
}

#[test]
fn invalid_ir_is_refused_at_its_line() {
    for (old, new, line, message) in [
        ("add x, y", "add x, z", 15, "`z` is not defined"),
        ("add x, y", "add x, 1L", 15, "the types are wrong"),
        ("add 1, 2", "add x, 2", 12, "does not dominate"),
        ("p second", "p set", 14, "goes in the other direction"),
        ("return sum", "return", 16, "the types are wrong"),
        ("return sum", "return sum\nempty:", 17, "a block ends with a terminator"),
        (
            "return sum",
            "branch lt x, y, a, b\na:\njump b\nb:\njump a",
            19,
            "entered at another block",
        ),
        ("entry main", "entry twice", 10, "the entry function takes"),
        ("entry main", "global g \"g\" 4 (0: i64 1L)\nentry main", 8, "run past its end"),
        ("reference", "reference super(Cell)", 2, "its own supertype"),
        ("p first", "p first line 3", 13, "the function names no source"),
    ] {
        let folder = Folder::with("a.ir", BY_HAND.replacen(old, new, 1));
        folder.aliasc("run a.ir").fails(1, message).fails(1, &format!("a.ir:{line}:"));
    }
    Folder::with("a.ir", "").aliasc("run a.ir").fails(1, "a module needs a function");
    Folder::with("a.ir", [0; 64]).aliasc("run a.ir").fails(1, "binary");
}

#[test]
fn just_the_listed_passes_run() {
    let folder = Folder::with("a.ir", BY_HAND);
    let left = |passes: &str| {
        let ir = folder.aliasc(&format!("build a.ir --emit ir --passes {passes}")).succeeds();
        ["= load", "= add 1, 2", "= call"].map(|text| ir.matches(text).count())
    };
    assert_eq!(left("none"), [2, 1, 1]);
    assert_eq!(left("rle"), [1, 1, 1]);
    assert_eq!(left("simplify"), [2, 0, 1]);
    assert_eq!(left("inline"), [2, 1, 0]);
    assert_eq!(left("inline,loads,simplify"), [0, 0, 0]);
    assert_eq!(folder.aliasc("run a.ir --passes inline --check-alias").succeeds(), "14");
    folder.aliasc("build a.ir --passes nothing").fails(2, "no pass is called `nothing`");
    folder.aliasc("build a.ir -O1 --passes inline").fails(2, "`inline` is a pass of -O2");
}

#[test]
fn print_after_shows_each_change_and_values_keep_their_numbers() {
    let folder = Folder::with("a.ir", BY_HAND);
    let shown = |flags: &str| folder.aliasc(&format!("run a.ir {flags}")).fails(0, "").stderr;
    let all = shown("--passes simplify,hoist,loads --print-after all --only twice");
    let headings = Vec::from_iter(all.lines().filter(|line| line.starts_with(';')));
    assert_eq!(
        headings,
        ["; twice before any pass", "; twice after simplify", "; twice after loads"]
    );
    // `dead` was v1, and `y` was v3.
    assert!(all.contains("v4: i32 = add v2, v3") && all.contains("v4: i32 = add v2, v2"), "{all}");
    assert!(shown("-O1 --print-after rle").starts_with("; twice after loads\n"));
    assert_eq!(shown("--print-after hoist"), "");
    // The inliner calls on other passes, and each is named for its own work.
    let nested = shown("--passes inline,loads --print-after inline,loads --only main");
    let [inlined, loaded] = nested.split("; main after loads").collect::<Vec<_>>()[..] else {
        panic!("{nested}")
    };
    assert!(inlined.starts_with("; main after inline") && inlined.contains("= load"), "{nested}");
    assert!(!loaded.contains("= load"), "{nested}");
}

#[test]
fn watching_changes_no_code_and_does_not_depend_on_the_threads() {
    let folder = Folder::with("A.java", include_str!("../../../../examples/Particles.java"));
    let watched = |threads| {
        let mut command = folder.command(ALIASC);
        let command = command.args(["build", "A.java", "--print-after", "all"]);
        let done = finish(command.env("RAYON_NUM_THREADS", threads)).fails(0, "after inline");
        (done.stdout, done.stderr)
    };
    let (code, shown) = watched("1");
    assert!(code == folder.aliasc("build A.java").succeeds() && shown == watched("4").1);
}

#[test]
fn only_limits_what_is_emitted() {
    let folder = Folder::with("A.java", ALIASED);
    for form in ["ir", "asm", "dot"] {
        let text = folder.aliasc(&format!("build -O1 A.java --emit {form} --only run")).succeeds();
        assert!(text.contains("Cell.run") && !text.contains("Cell.main"), "{text}");
    }
    folder.aliasc("build A.java --only Cell.run").fails(0, "was inlined into all its callers");
    folder.aliasc("build A.java --only un").fails(2, "is called `un`");
    folder.aliasc("build A.java --only run --emit llvm").fails(2, "the whole unoptimised program");
}
