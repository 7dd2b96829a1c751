//! `alias --facts` and `--answers`, used as an analysis in another language uses them.

use std::collections::HashMap;
use std::fs;

use crate::{ALIASED, Folder, json};

/// `p.count` on line 5 can leave the loop, since `q` on line 6 is another object.
fn apart() -> String {
    ALIASED.replace("run(c, c,", "run(c, new Cell(),")
}

fn rows(folder: &Folder, relation: &str) -> Vec<HashMap<String, String>> {
    let text = folder.read(&format!("facts/{relation}.tsv"));
    let mut lines = text.lines().map(|line| Vec::from_iter(line.split('\t').map(String::from)));
    let header = lines.next().unwrap();
    let row = |cells: Vec<String>| {
        assert_eq!(cells.len(), header.len(), "{relation}: {cells:?}");
        header.iter().cloned().zip(cells).collect()
    };
    lines.map(row).collect()
}

/// Writes the facts, and gives the ids of the load `p.count` and the store `q.count`.
fn ids(folder: &Folder, options: &str) -> [String; 2] {
    assert_eq!(folder.aliasc(&format!("alias A.java --facts facts {options}")).succeeds(), "");
    let accesses = rows(folder, "accesses");
    [["p.count", "5", "20", "load"], ["q.count", "6", "13", "store"]].map(|wanted| {
        let columns = ["text", "line", "column", "direction"];
        let found = accesses.iter().find(|row| columns.map(|it| row[it].as_str()) == wanted);
        assert_eq!(found.unwrap()["file"], "A.java");
        found.unwrap()["id"].clone()
    })
}

fn heap_loads(folder: &Folder, options: &str) -> u64 {
    let measure = format!("measure A.java --alias mine --answers mine=a.tsv {options}");
    let results = json(&folder.aliasc(&format!("{measure} --format json")).succeeds());
    assert_eq!(results["rows"][1]["alias"], "mine");
    results["rows"][1]["heap_loads"].as_u64().unwrap()
}

#[test]
fn answers_remove_a_load_exactly_when_they_tell_it_from_the_store() {
    let mut folder = Folder::with("A.java", apart());
    let [p, q] = ids(&folder, "");
    for (answers, is_removed) in [
        (format!("first\tsecond\n{p}\t{q}\n"), true),
        (format!("\u{feff}first\tsecond\r\n\r\n{q}\t{p}"), true),
        ("first\tsecond\n".to_owned(), false),
        (format!("access\tobject\n{p}\tone\n{q}\ttwo\n{q}\tthree\n"), true),
        (format!("access\tobject\n{p}\tone\n{q}\ttwo\n{q}\tone\n"), false),
        (format!("access\tobject\n{p}\tone\n"), false),
    ] {
        folder = folder.and("a.tsv", &answers);
        assert_eq!(heap_loads(&folder, "") < 10, is_removed, "{answers}");
    }
}

#[test]
fn every_command_takes_answers_and_names_their_analysis() {
    let folder = Folder::with("A.java", apart());
    let [p, q] = ids(&folder, "");
    let folder = folder.and("a.tsv", format!("first\tsecond\n{p}\t{q}\n"));
    let with = |args: &str| folder.aliasc(&format!("{args} --answers=mine=a.tsv --alias mine"));
    assert_eq!(with("run A.java --check-alias").succeeds(), "0\n");
    assert!(with("build A.java").succeeds().contains("main"));
    assert!(with("explain A.java -O1 --line 5").succeeds().contains("mine"));
    assert!(with("alias A.java --query 5:20 6:13").succeeds().contains("file lists the pair"));
    with("build A.java -o a.tsv").fails(2, "it is one of the inputs");
    with("measure --each .").fails(2, "cannot be used with");
    folder.aliasc("run A.java --answers mine=a.tsv").fails(0, "not used; add --alias mine");
}

#[test]
fn wrong_answers_are_status_4_and_only_their_analysis_is_blamed() {
    let folder = Folder::with("A.java", ALIASED).and("empty.tsv", "first\tsecond\n");
    let [p, q] = ids(&folder, "");
    let folder = folder
        .and("pairs.tsv", format!("first\tsecond\n{p}\t{q}\n"))
        .and("sets.tsv", format!("access\tobject\n{p}\tone\n{q}\t-\n"));
    for (level, file) in [("-O0", "pairs"), ("-O1", "pairs"), ("-O2", "sets")] {
        let answers = format!("--answers good=empty.tsv --answers bad={file}.tsv --alias good,bad");
        let done = folder.aliasc(&format!("run A.java --check-alias {level} {answers}"));
        assert!(!done.fails(4, "`bad`").stderr.contains("good"));
    }
}

#[test]
fn answers_hold_only_for_the_world_of_their_facts() {
    let folder = Folder::with("A.java", apart());
    let [p, q] = ids(&folder, "--world open");
    let folder = folder.and("a.tsv", format!("first\tsecond\n{p}\t{q}\n"));
    assert!(heap_loads(&folder, "--world open") < 10);
    let measure = "measure A.java --answers mine=a.tsv --alias mine --format json";
    folder.aliasc(measure).fails(2, "written with --world open");
    let both = folder.aliasc(&format!("{measure} --world open --show worlds"));
    let results = json(&both.fails(0, "`mine` knows only what `modref` does").stdout);
    let mut rows = results["worlds"].as_array().unwrap().iter();
    let closed = rows.find(|row| row["world"] == "closed").unwrap();
    assert!(closed["heap_loads"].as_u64().unwrap() >= 100);
}

#[test]
fn a_bad_line_is_reported_with_its_number() {
    let mut folder = Folder::with("A.java", ALIASED);
    for (answers, error) in [
        ("", "a.tsv:1: the header must be"),
        ("a0\ta1\n", "a.tsv:1: the header must be"),
        ("first\tsecond\na0\ta1\n\na0\ta99999\n", "a.tsv:4: unknown access id `a99999`"),
        ("first\tsecond\r\nx\ta1\r\n", "a.tsv:2: unknown access id `x`"),
        (
            "first\tsecond\na0 a1\n",
            "a.tsv:2: expected 2 cells with a tab between them, and found 1",
        ),
        ("first\tsecond\na0\ta1\ta2\n", "a.tsv:2: expected 2 cells"),
        ("access\tobject\na0\t\n", "a.tsv:2: one of the cells is empty"),
    ] {
        folder = folder.and("a.tsv", answers);
        folder.aliasc("run A.java --alias mine --answers mine=a.tsv").fails(2, error);
    }
    for (option, error) in [
        ("mine=missing.tsv", "cannot read missing.tsv"),
        ("tbaa=a.tsv", "`tbaa` is already the name of an analysis"),
        ("x=a.tsv --answers x=a.tsv", "`x` is already the name of an analysis"),
        ("a,b=a.tsv", "cannot name an analysis"),
        ("a.tsv", "expected a name and a file"),
    ] {
        folder.aliasc(&format!("run A.java --answers {option}")).fails(2, error);
    }
}

#[test]
fn the_facts_follow_a_pointer_from_its_allocation_to_its_load() {
    let text = ALIASED.replace("run(c, c, 100)", "run(c, c, 100) + c\t.\ncount");
    let folder = Folder::with("A.java", text);
    let [p, _] = ids(&folder, "");
    let find = |relation: &str, wanted: &[(&str, &str)], column: &str| {
        let mut rows = rows(&folder, relation).into_iter();
        let row = rows.find(|row| wanted.iter().all(|&(column, value)| row[column] == value));
        row.unwrap_or_else(|| panic!("{relation} lacks {wanted:?}"))[column].clone()
    };
    let base = find("loads", &[("access", &p)], "base");
    let run = find("parameters", &[("variable", &base), ("index", "0")], "function");
    let call = find("calls", &[("target", &run), ("kind", "direct")], "id");
    let argument = find("arguments", &[("call", &call), ("index", "0")], "variable");
    let object = find("allocations", &[("variable", &argument)], "object");
    assert_eq!(find("objects", &[("id", &object), ("kind", "heap")], "name"), "Cell");
    assert_eq!(find("accesses", &[("text", r"c\t.\ncount")], "line"), "9");
}

#[test]
fn the_folder_of_facts_is_written_whole_or_not_at_all() {
    let folder = Folder::with("A.java", ALIASED).and("Bad.java", "class").and("old/mine.txt", "x");
    let count = |name: &str| fs::read_dir(folder.0.path().join(name)).unwrap().count();
    folder.aliasc("alias Bad.java --facts facts").fails(1, "error");
    folder.aliasc("alias A.java --facts Bad.java").fails(2, "it is not a folder");
    assert_eq!(count("."), 3);
    folder.aliasc("alias A.java --facts facts").succeeds();
    fs::create_dir(folder.0.path().join("old/stores.tsv")).unwrap();
    folder.aliasc("alias A.java --facts old").fails(2, "it is a folder");
    assert_eq!(count("old"), 2);
    fs::remove_dir(folder.0.path().join("old/stores.tsv")).unwrap();
    folder.aliasc("alias A.java --facts old").succeeds();
    assert_eq!(count("old"), count("facts") + 1);
    assert_eq!(folder.read("old/loads.tsv"), folder.read("facts/loads.tsv"));
}
