//! Programs on which a measurement or an explanation could easily mislead, in `tests/programs`.

use std::path::Path;

use aliasc_driver::{Level, Sources, Strictness};
use aliasc_lab::alias::{AliasReport, AliasRequest};
use aliasc_lab::{Build, Chain, Fate, Figure, Load, Plan, Results, Scope, Section, Study};

use crate::at_o1;

fn sources(name: &str) -> Sources {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs").join(name);
    Sources::read(&[path], &[]).unwrap()
}

fn study(name: &str) -> Study {
    crate::study(&sources(name))
}

/// The default rows, which must be in order: knowing more never costs loads at `-O1`.
fn results(study: &Study, sections: &[Section]) -> Results {
    let mut plan = Plan::new(&Build::default(), None, &[]);
    plan.sections = sections.to_vec();
    let all = study.results(&plan, &()).unwrap();
    for scope in [Scope::Heap, Scope::Data] {
        let loads = |label: &str| scope.count(&all.row(label).unwrap().loads);
        for row in &all.rows[3..all.rows.len() - 4] {
            let order = [
                "-O1 ideal",
                "-O1 observed",
                "-O1 all",
                &row.label,
                "-O1 modref",
                "-O1 none",
                "-O0",
            ];
            assert!(order.map(loads).is_sorted(), "{order:?}: {:?}", order.map(loads));
        }
    }
    all
}

/// The explanation of a build, all of whose sentences must stand the checker's test.
fn explain(study: &Study, build: &Build) -> Vec<Load> {
    assert_eq!(study.check_explanation(build).unwrap().failures, [""; 0]);
    study.explain(build, &()).unwrap().loads
}

fn find<'a>(loads: &'a [Load], line: u32, name: &str) -> &'a Load {
    loads.iter().find(|load| load.place.line == line && load.name == name).unwrap()
}

fn text(load: &Load) -> String {
    format!("{} {}", load.reason, load.notes.join(" "))
}

fn at_o2() -> Build {
    Build::default().at(Level::O2, Chain::default())
}

#[test]
fn what_a_summary_of_calls_gains_is_not_credited_to_an_analysis() {
    let study = study("CallThatStoresNothing.java");
    let all = results(&study, &[]);
    let row = |label| all.row(label).unwrap();
    assert_eq!(["-O1 none", "-O1 modref"].map(|it| row(it).loads.field), [1000, 1]);
    for label in ["-O1 modk", "-O1 affine"] {
        assert_eq!(all.gain_over_modref(row(label), Scope::Heap), Figure::Share(0.0));
    }
    assert_eq!(row("-O1 sites").includes, ["modref", "fieldtypedecl"]);
    assert!(all.tables()[0].to_string().contains("-O1 sites (+fieldtypedecl) "));
    assert_eq!(find(&explain(&study, &at_o1("modk")), 5, "`k`").allowed_by, ["modref"]);
}

#[test]
fn ideal_finds_what_observed_cannot() {
    // The load that could leave its loop runs 100,000 times in each.
    for (name, line, load) in
        [("SwappedEachRound.java", 4, "`from[k]`"), ("AliasedInOneCall.java", 4, "`from.k`")]
    {
        let study = study(name);
        let all = results(&study, &[Section::Limit, Section::Causes]);
        let [best, observed, ideal] =
            ["-O1 all", "-O1 observed", "-O1 ideal"].map(|label| all.row(label).unwrap());
        assert_eq!(observed.heap_loads, best.heap_loads, "{name}");
        assert!(best.heap_loads - ideal.heap_loads >= 99_900, "{name}: {ideal:?}");
        let gap = Figure::share(best.heap_loads - ideal.heap_loads, all.baseline().heap_loads);
        assert_eq!(all.gap(best, Scope::Heap), gap);
        assert!(best.heap_causes.unwrap().alias_failure >= 99_900, "{name}: {best:?}");
        assert_eq!((ideal.instructions, ideal.code_bytes, ideal.cycles), (None, None, None));
        let loads = explain(&study, &at_o1("all"));
        assert!(text(find(&loads, line, load)).contains("`ideal`, which answers afresh"), "{name}");
    }
}

#[test]
fn knowing_more_costs_no_loads() {
    let all = results(&study("KnowingMoreCostsLoads.java"), &[Section::Limit]);
    assert_eq!(all.row("-O1 observed").unwrap().loads.field, 10_000);
    assert!(all.rows[1..].iter().all(|row| all.gap(row, Scope::Heap).value() >= Some(0.0)));
}

#[test]
fn a_load_that_is_removed_sooner_still_supplies_others() {
    let all = results(&study("RemovedSupplier.java"), &[Section::Limit]);
    // One pair of loads before the loop, one pair after each call, and one load inside each call.
    for row in ["-O1 all", "-O1 observed"] {
        assert_eq!(all.row(row).unwrap().heap_loads, 2 + 100 * 3, "{row}");
    }
}

#[test]
fn a_value_that_two_ways_into_a_loop_supply_is_invariant_in_it() {
    let all = results(&study("TwoWaysIntoALoop.java"), &[Section::Limit]);
    // Each of the two calls loads the element once.
    for row in ["-O1 modref", "-O1 all"] {
        assert_eq!(all.row(row).unwrap().loads.element, 2, "{row}");
    }
}

#[test]
fn a_load_is_not_hoisted_ahead_of_a_check_that_overtakes_it_under_a_weaker_analysis() {
    let all = results(&study("FaultInTheFirstIteration.m3"), &[Section::Limit]);
    assert_eq!(
        ["-O0", "-O1 modref", "-O1 all"].map(|it| all.row(it).unwrap().loads.global),
        [1, 0, 0]
    );
}

#[test]
fn the_loads_of_globals_are_data_loads() {
    let all = results(&study("GlobalArrays.m3"), &[Section::Limit, Section::Causes]);
    let (original, best) = (all.baseline(), all.row("-O1 all").unwrap());
    assert_eq!((original.heap_loads, original.loads.global), (0, 100 * 998 * 4 + 1));
    assert_eq!(original.data_loads, original.loads.global + original.loads.library);
    assert_eq!(all.removed(best, Scope::Heap), Figure::Absent);
    // Two of the three elements of `b` were read in the previous iteration too.
    let redundant = Scope::Data.count(&best.redundant.unwrap());
    assert!(redundant >= 2 * 100 * 997, "{redundant}");
    assert_eq!(best.causes.unwrap().counts().iter().sum::<u64>(), redundant);
    assert!(all.row("-O2 all").unwrap().data_loads_removed > Some(0.4));
}

#[test]
fn a_library_load_is_charged_to_the_line_that_led_to_it() {
    let study = study("LoadsInTheLibrary.java");
    let all = results(&study, &[]);
    for (label, build) in [("-O1 all", at_o1("all")), ("-O2 all", at_o2())] {
        let (row, loads) = (all.row(label).unwrap(), explain(&study, &build));
        assert!(row.data_loads >= 200_000 && row.data_loads_removed < Some(0.9), "{row:?}");
        assert_eq!((&*loads[0].kind, loads[0].place.line), ("library", 7));
        let on = |line| loads.iter().find(|it| it.kind == "library" && it.place.line == line);
        assert!(on(7).unwrap().executed >= 200_000 && on(5).unwrap().executed < 20_000, "{label}");
        // Only what the library does before and after `main` belongs to no line.
        let charged = loads.iter().filter(|it| it.kind == "library").map(|it| it.executed);
        assert!(row.loads.library - charged.sum::<u64>() < 20, "{label}");
    }
}

#[test]
fn a_load_whose_address_changes_is_not_called_the_same_in_every_iteration() {
    let study = study("FalseExplanations.java");
    for build in [at_o1("all"), at_o2()] {
        let loads = explain(&study, &build);
        let element = find(&loads, 8, "`t[y]`");
        assert!(element.fate != Fate::Hoisted && !text(element).contains("every iteration"));
        assert!(element.reason.starts_with("Only some paths"), "{element:?}");
    }
    let loads = explain(&study, &at_o1("all"));
    assert!(find(&loads, 8, "the length of `t`").reason.contains("the same in every iteration"));
    let second = find(&loads, 17, "`p.v`");
    assert!(second.fate == Fate::Removed && second.reason.contains("needs only `modref`"));
    assert_eq!(find(&explain(&study, &at_o1("none")), 17, "`p.v`").executed, 100);
}

#[test]
fn nothing_is_charged_to_a_line_that_never_ran() {
    let study = study("ChargedToALineThatNeverRan.java");
    for build in [at_o1("all"), at_o2()] {
        let loads = explain(&study, &build);
        let (never, hot) = (find(&loads, 11, "`p.v`"), find(&loads, 12, "`p.v`"));
        assert_eq!((never.implied, never.executed, never.touched_same_address), (0, 0, None));
        assert!(hot.implied == 300 && hot.touched_same_address != Some(false), "{hot:?}");
    }
}

#[test]
fn overloads_are_two_procedures_in_the_call_graph() {
    let unit = sources("OverloadsInTheCallGraph.java").translate(Strictness::Strict).unwrap();
    let request = AliasRequest { call_graph: true, ..AliasRequest::default() };
    let report: serde_json::Value =
        serde_json::from_str(&AliasReport::new(&unit, &request).unwrap().to_json()).unwrap();
    let calls = report["call_graph"].as_array().unwrap();
    let call = calls.iter().find(|it| it["call"]["line"] == 3).unwrap();
    assert_eq!(call["caller"], "OverloadsInTheCallGraph.f (line 3)");
    assert_eq!(call["callees"][0], "OverloadsInTheCallGraph.f (line 4)");
}

#[test]
fn a_load_that_is_zero_in_one_call_is_not_said_to_be_so_in_all() {
    let loads = explain(&study("ZeroInOneCall.java"), &at_o2());
    let text = text(find(&loads, 12, "`count`"));
    assert!(text.contains("it reads a new object") && !text.contains("It reads"), "{text}");
}

#[test]
fn a_call_that_writes_only_its_own_variables_is_said_to() {
    let loads = explain(&study("OwnVariable.m3"), &at_o1("none"));
    assert!(text(find(&loads, 12, "`v`")).contains("apart from its own local variables"));
}
