//! `steensgaard` knows no more than `burke`, nor `burke` than `flow`, on programs in the source
//! languages. The alias crate tests the same on random IR, which has no locals and no constructors.

use aliasc_driver::alias::{AliasOptions, Oracle};
use aliasc_driver::{Sources, Strictness};

fn assert_ordered(name: &str, text: &str) {
    let unit = Sources::in_memory(&[(name, text)]).unwrap().translate(Strictness::Strict).unwrap();
    let oracles = ["steensgaard", "burke", "flow"].map(|name| {
        let options = AliasOptions { analyses: name.parse().unwrap(), ..AliasOptions::default() };
        (name, Oracle::new(&unit.module, &options))
    });
    let accesses = &unit.module.facts.accesses;
    let own = Vec::from_iter(accesses.iter().filter(|it| !unit.sources.is_library(it.1.span)));
    for [(coarser, coarse), (finer, fine)] in oracles.array_windows() {
        for (&(a, first), &(b, second)) in own.iter().flat_map(|a| own.iter().map(move |b| (a, b)))
        {
            assert!(
                !coarse.whole_run(a, b).is_no() || fine.whole_run(a, b).is_no(),
                "{name}: `{coarser}` parts {} from {}, and `{finer}` does not",
                unit.sources.snippet(first.span),
                unit.sources.snippet(second.span),
            );
        }
    }
}

#[test]
fn a_constructor_that_stores_its_receiver() {
    let text = "class N { N self; int v; N() { self = this; }
        public static void main(String[] x) { N a = new N(), b = new N(); a.self.v = 1; b.self.v = 2; } }";
    assert_ordered("N.java", text);
}

#[test]
fn an_element_that_is_overwritten_before_each_call() {
    let text = "MODULE Main;
        TYPE T = REF RECORD v: INTEGER END;
        VAR g: ARRAY [0..1] OF T;
        PROCEDURE UseA() = BEGIN g[0].v := 1 END UseA;
        PROCEDURE UseB() = BEGIN g[0].v := 2 END UseB;
        PROCEDURE A() = BEGIN g[0] := NEW(T); UseA() END A;
        PROCEDURE B() = BEGIN g[0] := NEW(T); UseB() END B;
        BEGIN A(); B() END Main.";
    assert_ordered("Main.m3", text);
}

#[test]
fn two_benchmarks() {
    assert_ordered("Scheduler.java", include_str!("../../../testsuite/benchmarks/Scheduler.java"));
    assert_ordered("Lisp.m3", include_str!("../../../testsuite/benchmarks/Lisp.m3"));
}
