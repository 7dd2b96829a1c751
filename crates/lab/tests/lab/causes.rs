//! One small program for each cause of a leftover redundant load.

use aliasc_driver::Level;
use aliasc_lab::{Build, Causes, Plan, Section};

use crate::java;

fn causes(chain: &str, statements: &str, members: &str) -> Causes {
    let mut plan = Plan::new(&Build::default(), Some(Level::O1), &[chain.parse().unwrap()]);
    plan.sections.push(Section::Causes);
    let row = java(statements, members).measure(&plan, &()).unwrap().rows.remove(1);
    let causes = row.causes.unwrap();
    assert_eq!(causes.counts().iter().sum::<u64>(), row.redundant.unwrap().heap());
    causes
}

#[test]
fn a_length_behind_a_condition_is_encapsulation() {
    let fill = "static void fill(int[] a, int n) {
        for (int i = 0; i < n; i++) if (i % 2 == 1) a[i] = i;
    }";
    let found = causes("all", "fill(new int[200], 200);", fill);
    assert_eq!(found, Causes { encapsulation: 99, ..Causes::default() });
}

#[test]
fn a_field_that_one_path_has_loaded_is_conditional() {
    let twice = "int x; static int twice(A a, boolean both) {
        int sum = 0;
        if (both) sum = a.x;
        return sum + a.x;
    }";
    let calls = "A a = new A(); for (int i = 0; i < 100; i++) twice(a, i < 30);";
    assert_eq!(causes("all", calls, twice), Causes { conditional: 30, ..Causes::default() });
}

#[test]
fn an_invariant_field_behind_a_condition_is_conditional() {
    let sum = "int x; static int sum(A a, int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) if (i % 2 == 1) sum += a.x;
        return sum;
    }";
    let found = causes("all", "sum(new A(), 200);", sum);
    assert_eq!(found, Causes { conditional: 99, ..Causes::default() });
}

#[test]
fn one_location_under_two_names_is_breakup() {
    let both = "int x; static int both(A p, A q) { return p.x + q.x; }";
    let calls = "A a = new A(); for (int i = 0; i < 100; i++) both(a, a);";
    assert_eq!(causes("all", calls, both), Causes { breakup: 100, ..Causes::default() });
}

#[test]
fn a_store_that_never_meets_the_load_is_an_alias_failure() {
    let sum = "int x, y; static int sum(A a, int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) { sum += a.x; a.y = i; }
        return sum;
    }";
    let found = |chain| causes(chain, "sum(new A(), 100);", sum);
    assert_eq!(found("typedecl"), Causes { alias_failure: 99, ..Causes::default() });
    assert_eq!(found("fieldtypedecl"), Causes::default());
}

#[test]
fn a_store_of_the_same_value_is_the_rest() {
    let sum = "int x; static int sum(A p, A q, int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) { sum += p.x; q.x = i / n; }
        return sum;
    }";
    let found = causes("all", "A a = new A(); sum(a, a, 100);", sum);
    assert_eq!(found, Causes { rest: 99, ..Causes::default() });
}
