//! The ladder, the alias checker and `aliasc alias`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::{ALIASC, Done, Folder, finish, json};

const LADDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testsuite/ladder");

/// Runs aliasc in the ladder's folder, with the words of `args`.
fn aliasc(args: &str) -> Done {
    finish(Command::new(ALIASC).current_dir(LADDER).args(args.split_whitespace()))
}

fn report(args: &str) -> Value {
    json(&aliasc(&format!("alias --format json {args}")).succeeds())
}

/// Each program has one load that runs 1,000 times, and says which options remove it at `-O1`.
#[test]
fn the_ladder_holds() {
    let (mut checked, mut failures) = (0, Vec::new());
    for path in fs::read_dir(LADDER).unwrap().map(|entry| entry.unwrap().path()) {
        let (name, source) =
            (path.file_name().unwrap().display(), fs::read_to_string(&path).unwrap());
        for line in source.lines().map(|line| line.trim_start_matches(['/', ' '])) {
            let Some((verdict @ ("removed" | "kept"), flags)) = line.split_once(": ") else {
                continue;
            };
            let done = aliasc(&format!("run -O1 {flags} --stats - {name}"));
            let expected = fs::read_to_string(path.with_extension("out")).unwrap();
            let Some(stats) = done.stdout.strip_prefix(&expected) else {
                panic!("{name} {flags}: {done:#?}");
            };
            let stats = json(stats);
            let count = |kind| stats["loads"][kind].as_u64().unwrap();
            let loads = count("field") + count("element") + count("deref");
            if if verdict == "removed" { loads >= 100 } else { loads < 1000 } {
                failures.push(format!("{name} {flags}: {loads} loads, but it should be {verdict}"));
            }
            checked += 1;
        }
    }
    assert!(checked > 0 && failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_checker_names_the_analysis_and_both_lines() {
    // At -O0 no load is removed, so only the answers for the whole run can be caught.
    for (level, finding) in [("-O0", "never alias"), ("-O1", "be removed"), ("-O2", "`unsound`")] {
        let done = aliasc(&format!("run {level} --alias unsound --check-alias TrulyAliased.java"));
        let errors = done.fails(4, "warning: `unsound`").stderr;
        let words = ["`unsound`", "TrulyAliased.java:18", "TrulyAliased.java:19", finding];
        let is_complete = |line: &str| words.iter().all(|word| line.contains(word));
        assert!(errors.lines().any(is_complete), "{level}: {errors}");
    }
    aliasc("run --check-alias TrulyAliased.java").succeeds();
}

#[test]
fn alias_pairs_are_those_that_can_be_counted_by_eye() {
    // `p.x = 3` is in main, and the loop has `p.x` and `q.y`.
    let rows = report("DistinctFields.java --alias typedecl,fieldtypedecl");
    let row = |alias, local, global| json!({"alias": alias, "references": 3, "local_pairs": local, "global_pairs": global});
    let expected = [
        row("none", 1, 3),
        row("typedecl", 1, 3),
        row("fieldtypedecl", 0, 1),
        row("typedecl,fieldtypedecl", 0, 1),
    ];
    assert_eq!(rows["pairs"], json!(expected));
    assert_eq!(report("ComputedPointers.java --alias modk")["pairs"][1], row("modk", 0, 2));
}

#[test]
fn a_query_gives_each_analysis_its_own_answer() {
    let query = &report("SitesInCaller.java --query 21:25 SitesInCaller.java:22:15")["query"];
    assert_eq!(query["references"][0]["text"], "p.count");
    assert_eq!(query["references"][1]["text"], "q.count");
    let answers = query["answers"].as_array().unwrap();
    let denials = answers.iter().filter(|it| it["answer"] == "no").map(|it| &it["alias"]);
    assert_eq!(Vec::from_iter(denials), ["pointsto", "all"]);
    let rule = "pointsto: their points-to sets have no object in common";
    assert_eq!(answers.last().unwrap()["rule"], rule);
}

#[test]
fn a_query_that_misses_says_where_to_aim() {
    let cases = [
        ("21:1 22:15", "that line has `p.count` at 21:31"),
        ("999:1 22:15", "no load or store at 999:1"),
        ("Other.java:21:25 22:15", "no file called Other.java"),
        ("21 22:15", "LINE:COLUMN"),
    ];
    for (places, complaint) in cases {
        aliasc(&format!("alias SitesInCaller.java --query {places}")).fails(2, complaint);
    }
}

#[test]
fn results_are_in_the_users_names() {
    let find = |list: &Value, key: &str, text: &str| {
        list.as_array().unwrap().iter().find(|it| it[key]["text"] == text).unwrap().clone()
    };
    let sets = report("TwoSites.java --points-to");
    let set = find(&sets["points_to"]["references"], "reference", "q.count");
    assert_eq!(set["objects"], json!(["Cell made at TwoSites.java:17:18"]));

    let table = report("NeverMerged.java --type-refs");
    let shape = table["type_refs"].as_array().unwrap().iter().find(|it| it["declared"] == "Shape");
    assert_eq!(shape.unwrap()["never_merged"], json!(["Square"]));

    let descriptors = report("MergedResidues.java --descriptors");
    let merged = find(&descriptors["descriptors"], "reference", "a[j]");
    assert_eq!((&merged["base"], &merged["residues"]), (&json!("a"), &json!([0, 32])));

    let callees = |alias| {
        let graph = report(&format!("ProcedureVariable.m3 --call-graph --alias {alias}"));
        find(&graph["call_graph"], "call", "act(p, i)")["callees"].to_string()
    };
    assert!(callees("smfieldtyperefs").contains("SetCount"));
    assert!(callees("pointsto").contains("SetMark") && !callees("pointsto").contains("SetCount"));
}

#[test]
fn source_text_cannot_break_out_of_a_dot_label() {
    let source = r#"class Q { public static void main(String[] args) {
        int[] a = new int[20];
        a["\"]; x -> y [".length()] = 1;
    } }"#;
    let dot = Folder::with("Q.java", source).aliasc("alias Q.java --format dot").succeeds();
    assert!(dot.contains(r#"[label="a[\"\\\"]; x -> y [\".length()] at Q.java:3:9"];"#), "{dot}");
}
