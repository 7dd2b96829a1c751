//! The analyses that have no usual row, in `measure`, `explain` and `alias`.

use serde_json::{Value, json};

use crate::{Folder, json};

/// Only their receivers tell the two boxes' cells apart.
const BOXES: &str = "class A {
    interface Shape { int sides(); }
    static class Cell implements Shape { int count; public int sides() { return 1; } }
    static class Other implements Shape { public int sides() { return 2; } }
    static int run(Cell p, Cell q) {
        int sum = 0; for (int i = 0; i < 100; i++) {
            sum += p.count;
            q.count = i;
        } return sum;
    }
    public static void main(String[] args) {
        java.util.List first = new java.util.ArrayList(), second = new java.util.ArrayList();
        first.add(new Cell()); second.add(new Cell()); second.add(new Other());
        Shape shape = new Other(); shape = new Cell();
        System.out.println(run((Cell) first.get(0), (Cell) second.get(0)) + shape.sides());
    }
}
";

fn output(args: &str) -> Value {
    json(&Folder::with("A.java", BOXES).aliasc(&format!("{args} --format json")).succeeds())
}

#[test]
fn every_analysis_gets_a_row_with_its_precision() {
    let results = output("measure A.java -O1 --every-analysis --show static");
    let rows = results["rows"].as_array().unwrap();
    let row = |alias: &str| rows.iter().find(|row| row["alias"] == alias).expect(alias);
    let measure = |alias: &str, key: &str| row(alias)["precision"][key].as_f64();
    assert!(rows.iter().all(|row| row["alias"] != "unsound"));
    assert!(row("objects")["heap_loads"].as_u64() < row("steensgaard")["heap_loads"].as_u64());

    // Both references touch one cell each, or any of the three.
    let sizes = ["objects", "typedecl", "modk"].map(|it| measure(it, "mean_set_size"));
    assert_eq!(sizes, [Some(1.0), Some(3.0), None]);
    let casts = ["objects", "pointsto", "typedecl"].map(|it| measure(it, "may_fail_casts"));
    assert_eq!(casts, [Some(1.0), Some(2.0), None]);
    // Only the order of the assignments to `shape` tells which `sides` runs.
    assert_eq!(
        ["burke", "flow"].map(|it| measure(it, "polymorphic_calls")),
        [Some(1.0), Some(0.0)]
    );
    assert_eq!(measure("burke", "call_edges"), measure("flow", "call_edges").map(|it| it + 1.0));
}

#[test]
fn the_report_plots_each_analysis() {
    let folder = Folder::with("A.java", crate::ALIASED);
    let page = folder.aliasc("measure A.java --alias burke --alias flow --html -").succeeds();
    // The page has the plot twice, for wide and for narrow screens.
    assert_eq!(page.matches("<circle ").count(), 2 * 2);
    assert!(page.contains(">burke</text>") && page.contains(">flow</text>"));
}

#[test]
fn credit_goes_to_an_analysis_by_its_name() {
    for chain in ["all", "objects", "burke,objects"] {
        let loads = output(&format!("explain A.java -O1 --line 7 --alias {chain}"));
        assert_eq!(loads["loads"][0]["allowed_by"], json!(["objects"]), "{chain}");
    }
    let query = output("alias A.java --query 7:p.count 8:q.count");
    let rule = &query["query"]["answers"].as_array().unwrap().last().unwrap()["rule"];
    assert_eq!(rule, "objects: their points-to sets have no object in common");
}

#[test]
fn sets_are_those_of_the_chosen_analysis_and_name_their_receivers() {
    let source = "class A { int[] items;
        void fill() { items = new int[1]; items[0] = 1; }
        public static void main(String[] args) { new A().fill(); } }";
    let folder = Folder::with("A.java", source);
    let text = folder.aliasc("alias A.java --points-to --alias objects").succeeds();
    let object = "{int[] made at A.java:2:31 by the A made at A.java:3:50}";
    assert!(text.contains("by `objects`") && text.contains(object), "{text}");
}

#[test]
fn an_analysis_that_gives_up_is_named() {
    let folder = Folder::with("A.java", crate::ALIASED);
    for command in ["measure", "alias", "alias --line 5"] {
        let args = format!("{command} A.java --alias flow --points-to-budget 1");
        folder.aliasc(&args).fails(3, "`flow` gave up");
    }
    let text = folder.aliasc("alias A.java --line 5 --points-to-budget 1").succeeds();
    assert!(text.contains("Gave up: pointsto"), "{text}");
}
