//! `ideal` on programs whose counts can be worked out by reasoning.

use aliasc_driver::alias::AnalysisSet;
use aliasc_driver::machine::{End, Files, RunOptions};
use aliasc_driver::{Level, Options, Sources, Strictness};

/// The executions that `ideal` leaves of the loads written as `text`, at `-O1` with no analysis,
/// which leaves every question to the run.
fn left(members: &str, main: &str, text: &str) -> u64 {
    left_at(Level::O1, members, main, text)
}

fn left_at(level: Level, members: &str, main: &str, text: &str) -> u64 {
    let source = format!(
        "class T {{ int v, w; T next; {members}
            public static void main(String[] x) {{ T a = new T(), b = new T(); {main} }} }}"
    );
    let unit = Sources::in_memory(&[("T.java", &source)]).unwrap();
    let unit = unit.translate(Strictness::Strict).unwrap();
    let mut options = Options { level, verify: true, ..Options::default() };
    options.alias.analyses = AnalysisSet::NONE;
    let run = unit.ideal(&options).run(&RunOptions::default(), &Files::default(), std::io::empty());
    assert_eq!(run.behaviour.outcome.end, End::Exit(0));
    let is_wanted = |&(&load, _): &(_, _)| {
        let span = unit.module.facts.accesses[load].span;
        !unit.sources.is_library(span) && unit.sources.snippet(span) == text
    };
    run.loads.iter().filter(is_wanted).map(|(_, count)| count).sum()
}

#[test]
fn a_load_is_left_only_where_a_store_really_came_between() {
    let twice = "static int f(T p, T q) { int s = p.v; q.v = 1; return s + p.v; }";
    assert_eq!(left(twice, "for (int i = 0; i < 10; i++) f(a, b);", "p.v"), 10);
    assert_eq!(left(twice, "for (int i = 0; i < 10; i++) f(a, i < 3 ? a : b);", "p.v"), 13);
}

#[test]
fn a_hoisted_load_runs_once_for_each_entry_to_its_loop() {
    let nest = "static void f(T p, T q, int n) {
        for (int r = 0; r < 5; r++) for (int i = 0; i < n; i++) q.v = p.v + i; }";
    assert_eq!(left(nest, "f(a, b, 100);", "p.v"), 5);
    assert_eq!(left(nest, "f(a, b, 0);", "p.v"), 0);
    assert_eq!(left(nest, "f(a, a, 100);", "p.v"), 500);
}

#[test]
fn a_load_through_a_changed_pointer_is_left_too() {
    let chase = "static int f(T p, T q, T r, int n) {
        int s = 0; for (int i = 0; i < n; i++) { s += p.next.w; q.next = i % 2 == 0 ? r : p; }
        return s; }";
    for (call, expected) in [("f(a, b, b, 100);", 1), ("f(a, a, b, 100);", 100)] {
        let main = format!("a.next = a; {call}");
        assert_eq!(left(chase, &main, "p.next"), expected);
        assert_eq!(left(chase, &main, "p.next.w"), expected);
    }
}

#[test]
fn each_activation_has_its_own_registers() {
    let descend = "static int f(T p, T q, int n) {
        int s = p.v; if (n > 0) s += f(q, p, n - 1); return s + p.v; }";
    assert_eq!(left(descend, "f(a, b, 9);", "p.v"), 10);
}

#[test]
fn the_code_after_a_loop_that_a_call_ends_is_examined_too() {
    let wait = "static void step(T p) { p.w++; }
        static int f(T p, T q) { p.w = 0; while (p.w < 3) step(p); int s = q.v; p.v = 1; return s + q.v; }";
    assert_eq!(left(wait, "f(a, b);", "q.v"), 1);
}

#[test]
fn a_value_is_carried_to_the_next_iteration() {
    let window = "static int f(int[] t, T q) {
        int s = t[0], i = 0; do { s += t[i + 1] * t[i]; q.v = s; i++; } while (i < 99); return s; }";
    assert_eq!(left(window, "f(new int[100], a);", "t[i]"), 0);
    assert_eq!(left(window, "f(new int[100], a);", "t[i + 1]"), 99);
}

#[test]
fn what_no_alias_answer_could_remove_is_left() {
    let sometimes = "static int f(T p, T q) {
        int s = 0; for (int i = 0; i < 100; i++) { if (i % 2 == 0) s += p.v; q.v = i; } return s; }";
    assert_eq!(left(sometimes, "f(a, b);", "p.v"), 50);
}

#[test]
fn only_o2_carries_a_store_round_a_loop_that_is_entered_without_it() {
    // `x.length` never changes and is behind a check, so `-O1` peels the loop for its sake.
    let carry = "static void f(T p, T q, int[] t, String[] x, int n) {
        for (int i = 0; i < n; i++) { int s = t[i & 3] + p.v; p.v = s + 1; q.v = i + x.length; } }";
    let main =
        "T[] all = { a, b }; f(all[x.length], all[x.length + 1], new int[4], x, 100 + x.length);";
    assert_eq!(left(carry, main, "p.v"), 100);
    assert!(left_at(Level::O2, carry, main, "p.v") <= 2);
}
