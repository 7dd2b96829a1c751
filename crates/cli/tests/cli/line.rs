//! `alias --line`, and queries by a line and an expression.

use serde_json::Value;

use crate::{Folder, json};

const JAVA: &str = "class A {
    static A shared; A next; int count;
    void visit(A other, int shared) {
        count = other.count + shared;
    }
    public static void main(String[] args) {
        A p = new A();
        A q = new A();
        p.next = q;
        shared = p;
        p.visit(q, 1);
        p = new A();

        for (A each = shared; each != null; each = each.next) {
            each.count = p.count;
        }
    }
    static void unused(A never) {
        never.count = 1;
    }
}
";

const MODULA_3: &str = "MODULE Main;
TYPE T = REF RECORD count: INTEGER; next: T END;
VAR global: T;
PROCEDURE Step(VAR at: T; other: T) =
  PROCEDURE Inner() = BEGIN
    other.count := 2 END Inner;
  BEGIN
    WHILE at # NIL DO at := at.next END;
    Inner()
  END Step;
BEGIN
  global := NEW(T);
  VAR p := NEW(T); q := global; BEGIN
    q := p;
    p.count := q.count;
    Step(p, global)
  END
END Main.
";

fn line(folder: &Folder, args: &str) -> Value {
    json(&folder.aliasc(&format!("alias --format json {args}")).succeeds())["line"].take()
}

fn names(line: &Value) -> Vec<&str> {
    line["variables"].as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap()).collect()
}

fn objects<'a>(line: &'a Value, name: &str, alias: &str) -> Vec<&'a str> {
    let find = |list: &'a Value, key: &str, text: &str| {
        list.as_array().unwrap().iter().find(|it| it[key] == text).expect(text)
    };
    let answer = find(&find(&line["variables"], "name", name)["answers"], "alias", alias);
    answer["objects"].as_array().unwrap().iter().map(|it| it.as_str().unwrap()).collect()
}

/// The lines of the allocation sites in a set.
fn sites(line: &Value, name: &str, alias: &str) -> Vec<u32> {
    let number = |object: &str| object.split(':').nth(1).unwrap().parse().unwrap();
    let mut lines = Vec::from_iter(objects(line, name, alias).into_iter().map(number));
    lines.sort_unstable();
    lines
}

#[test]
fn each_analysis_answers_for_the_variables_of_a_java_line() {
    let folder = Folder::with("A.java", JAVA);
    let before = line(&folder, "A.java --line 9");
    assert_eq!(names(&before), ["args", "p", "q", "shared"]);
    assert_eq!(objects(&before, "p", "flow"), ["A made at A.java:7:15"]);
    assert_eq!(sites(&before, "p", "burke"), [7, 12]);
    assert_eq!(sites(&before, "p", "typedecl"), [7, 8, 12]);
    assert!(sites(&before, "shared", "flow").is_empty());
    assert_eq!(sites(&before, "shared", "pointsto"), [7]);
    assert!(before["without_sets"].as_array().unwrap().contains(&"modk".into()));

    // A parameter hides the static field.
    let method = line(&folder, "A.java --line A.java:4 --alias objects");
    assert_eq!(names(&method), ["this", "other", "next"]);
    assert_eq!(["this", "other", "next"].map(|it| sites(&method, it, "objects")), [[7], [8], [8]]);

    let each_iteration = line(&folder, "A.java --line 14");
    assert_eq!(sites(&each_iteration, "each", "flow"), [7, 8]);
    assert_eq!(sites(&each_iteration, "p", "flow"), [12]);
}

#[test]
fn each_analysis_answers_for_the_variables_of_a_modula_3_line() {
    let folder = Folder::with("Main.m3", MODULA_3);
    let block = line(&folder, "Main.m3 --line 15");
    assert_eq!(names(&block), ["p", "q", "global"]);
    assert_eq!(sites(&block, "q", "pointsto"), [13]);
    assert_eq!(sites(&block, "q", "burke"), [12, 13]);

    let looping = line(&folder, "Main.m3 --line 8");
    assert_eq!(names(&looping), ["at", "ADR(at)", "other", "global"]);
    assert_eq!(objects(&looping, "ADR(at)", "burke"), ["p in the frame of Main"]);
    assert_eq!(sites(&line(&folder, "Main.m3 --line 6"), "other", "flow"), [12]);
}

#[test]
fn a_line_is_also_text_or_a_graph() {
    let folder = Folder::with("A.java", JAVA);
    let text = folder.aliasc("alias A.java --line 9 --alias burke,flow").succeeds();
    assert!(text.contains("\nq: A\n  burke  {A made at A.java:8:15}\n  flow "), "{text}");
    let dot = folder.aliasc("alias A.java --line 9 --alias burke,flow --format dot").succeeds();
    assert!(dot.contains("label=\"Line 9: burke\"") && dot.contains("[label=\"q\"]"), "{dot}");
}

#[test]
fn a_line_without_an_answer_says_why() {
    let folder = Folder::with("A.java", JAVA);
    let cases = [
        ("13", "line 13: no statement starts there; the nearest are on lines 12 and 14"),
        ("22", "A.java ends at line 21"),
        ("19", "code that nothing calls"),
        ("0", "count lines from 1"),
        ("B.java:9", "no file called B.java"),
    ];
    for (line, complaint) in cases {
        folder.aliasc(&format!("alias A.java --line {line}")).fails(2, complaint);
    }
}

#[test]
fn a_line_is_in_the_file_that_was_named() {
    let folder = Folder::with("Main.m3", "MODULE Main; IMPORT B;\nBEGIN EVAL 1 END Main.")
        .and("B.i3", "INTERFACE B; END B.")
        .and("B.m3", "MODULE B;\nBEGIN EVAL 2 END B.");
    assert_eq!(line(&folder, "Main.m3 --line 2")["statement"]["column"], 7);
    assert_eq!(line(&folder, "Main.m3 --line B.m3:2")["statement"]["text"], "EVAL 2");
    folder.aliasc("alias Main.m3 B.m3 --line 2").fails(2, "write FILE:2");
}

#[test]
fn a_query_takes_expressions_and_variables() {
    let folder = Folder::with("A.java", JAVA);
    let query = |sides: &str| {
        let args = format!("alias A.java --format json --alias burke,flow --query {sides}");
        json(&folder.aliasc(&args).succeeds())["query"].take()
    };
    assert_eq!(query("15:each.count A.java:15:p.count"), query("15:18 15:28"));
    let variables = query("9:p 15:p");
    let answers = variables["answers"].as_array().unwrap().iter().map(|it| &it["answer"]);
    assert_eq!(Vec::from_iter(answers), ["may", "no"]);
    folder.aliasc("alias A.java --query 15:q.count 15:28").fails(2, "that line has `each.count`");
    folder.aliasc("alias A.java --query 7:q 9:p").fails(2, "no reference variable `q`");
}
