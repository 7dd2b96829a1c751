//! The rows and figures of `measure`.

use aliasc_driver::Level;
use aliasc_lab::{Build, Error, Figure, Measurement, Plan, Row, Section, Study};

use crate::java;

/// `p.x` is loaded 100 times. Only the run shows that `q.x` is another object's.
fn two_cells() -> Study {
    java(
        "A[] cells = new A[2];
         for (int i = 0; i < 2; i++) cells[i] = new A();
         System.out.println(sum(cells[0], cells[1], 100));",
        "int x, y; int y() { return y; }
         static int sum(A p, A q, int n) {
            int sum = 0;
            for (int i = 0; i < n; i++) { sum += p.x; sum += p.y; q.x = i; }
            return sum + p.y();
        }",
    )
}

fn measure(study: &Study, sections: &[Section]) -> Measurement {
    let mut plan = Plan::new(&Build::default(), None, &[]);
    plan.sections = sections.to_vec();
    study.measure(&plan, &()).unwrap()
}

fn row<'a>(rows: &'a [Row], label: &str) -> &'a Row {
    rows.iter().find(|row| row.label == label).unwrap()
}

#[test]
fn the_limit_study_finds_what_only_observed_removes() {
    let all = measure(&two_cells(), &[Section::Limit]);
    let fields = |label| {
        let row = row(&all.rows, label);
        (row.stats.loads.field, row.redundant.unwrap().field)
    };
    let found = ["-O0", "-O1 typedecl", "-O1 all", "-O1 observed"].map(fields);
    assert_eq!(found, [(201, 198), (201, 198), (102, 99), (3, 0)]);
    let gap = all.gap(row(&all.rows, "-O1 all")).to_string();
    assert_eq!(gap, Figure::share(99, all.baseline().stats.heap_loads).to_string());
}

#[test]
fn static_counts_follow_the_source() {
    let all = measure(&two_cells(), &[Section::Static]);
    let statics = |label| {
        let it = row(&all.rows, label).statics.unwrap();
        (it.references, it.local_pairs, it.loads_hoisted)
    };
    // Three elements in main, three fields in sum and one in y.
    assert_eq!(statics("-O1 none"), (7, 3 + 3, 0));
    assert_eq!(statics("-O1 fieldtypedecl"), (7, 3 + 1, 1));
    // The two loads of `y`, and each element's store with its load.
    assert_eq!(row(&all.rows, "-O1 observed").statics.unwrap().global_pairs, 3);
}

#[test]
fn inlining_and_load_elimination_are_switched_apart() {
    let study = java(
        "A a = new A(); a.x = args.length; System.out.println(sum(a, 100));",
        "int x; int x() { return x; }
         static int sum(A a, int n) {
            int sum = 0;
            for (int i = 0; i < n; i++) sum += a.x + a.x();
            return sum;
        }",
    );
    let all = measure(&study, &[Section::Inlining]);
    let fields = Vec::from_iter(all.inlining.iter().map(|row| row.stats.loads.field));
    assert_eq!(fields[..3], [200, 101, 200]);
    assert!(fields[3] <= 1);
}

#[test]
fn an_open_world_keeps_what_unseen_code_could_merge() {
    let study = java(
        "sum(new A(), new B(), 100);",
        "int x; public static class B extends A {}
         static int sum(A p, B q, int n) {
            int sum = 0;
            for (int i = 0; i < n; i++) { sum += p.x; q.x = i; }
            return sum;
        }",
    );
    let worlds = measure(&study, &[Section::Worlds]).worlds;
    let rows = worlds.iter().filter(|row| row.alias == "smfieldtyperefs");
    let found = Vec::from_iter(rows.map(|row| (&*row.world, row.stats.loads.field)));
    assert_eq!(found, [("closed", 1), ("open", 100)]);
}

#[test]
fn a_row_whose_output_differs_is_an_error() {
    let study = java(
        "A a = new A(); System.out.println(f(a, a));",
        "int x; static int f(A p, A q) { p.x = 1; q.x = 2; return p.x; }",
    );
    let plan = Plan::new(&Build::default(), Some(Level::O1), &["unsound".parse().unwrap()]);
    let Err(Error::Disagreement { build, difference }) = study.measure(&plan, &()) else {
        panic!()
    };
    assert_eq!(build, "-O1 unsound");
    assert_eq!(difference, r#"its output has "1\n" on line 1, in place of "2\n""#);
}
