//! Each alias test of the back end removes the loads that it should, and only those.

use aliasc_alias::{AnalysisSet, Modulus};
use aliasc_backend::{BackendOptions, BackendSettings, Base, MachineAlias};
use aliasc_machine::Reg;

use crate::Run;
use crate::modk::run;

fn settings(machine_alias: MachineAlias, k: u32) -> BackendSettings {
    let options =
        BackendOptions { mod_k: Modulus::new(k).unwrap(), ..BackendOptions::optimising() };
    let mut settings = BackendSettings::from(options);
    (settings.machine_alias, settings.annotate) = (machine_alias, true);
    settings
}

/// A function that loads from `at`, runs `between`, loads again and returns the sum.
fn twice(before: &str, between: &str) -> String {
    format!(
        "{before}\na: i64 = load i64 at read\n{between}\nb: i64 = load i64 at read
        sum: i64 = add a, b\nreturn sum"
    )
}

/// The values of `--machine-alias` under which a load is removed.
fn removers(body: &str, k: u32, result: i64) -> String {
    let removes = |&choice: &MachineAlias| {
        !run(body, settings(choice, k), result).report.removed_loads.is_empty()
    };
    let names = MachineAlias::CHOICES.into_iter().filter(removes).map(|it| it.to_string());
    Vec::from_iter(names).join(" ")
}

/// The descriptors of the addresses in `f`, all of which must be based on its first argument.
fn descriptors(run: &Run) -> Vec<String> {
    let index = run.program.functions.iter().position(|function| function.name == "f").unwrap();
    let notes = &run.report.functions[index];
    let descriptors = notes.addresses.iter().map(|address| address.descriptor);
    descriptors
        .inspect(|it| assert_eq!(notes.bases[it.base.unwrap()], Base::Argument(Reg::A0)))
        .map(|it| it.residues.to_string())
        .collect()
}

const AT_24: &str = "at: ptr = offset p, 24";

fn store_at(address: &str) -> String {
    format!("other: ptr = {address}\nstore i64 other write, 7L")
}

#[test]
fn with_no_store_between_no_test_is_needed() {
    assert_eq!(removers(&twice(AT_24, ""), 64, 0), "none offsets types modk all");
}

/// `in[4] += in[3]`, and then `in[3]` again.
#[test]
fn the_papers_first_example() {
    let between = "to: ptr = offset p, 32\nold: i64 = load i64 to read\nnew: i64 = add old, a
        store i64 to write, new";
    let body = twice(AT_24, between).replace("new", "more");
    assert_eq!(removers(&body, 32, 0), "offsets modk all");
    assert_eq!(
        descriptors(&run(&body, settings(MachineAlias::MOD_K, 64), 0)),
        ["(24)", "(32)", "(32)"]
    );
}

/// `a[i] = a[i + j]`, where `i` is 0 and `j` is 2 or 6.
#[test]
fn the_papers_example_in_section_6() {
    let before = "branch ne p, null, join(2), six\nsix:\nmore: i32 = add 2, 4\njump join(more)
        join(k: i32):\nboth: i32 = add 0, k\nat: ptr = index p, both, 8";
    let body = twice(before, "store i64 p write, a");
    assert_eq!(descriptors(&run(&body, settings(MachineAlias::MOD_K, 32), 0)), ["(16)", "(0)"]);
    assert_eq!(descriptors(&run(&body, settings(MachineAlias::MOD_K, 64), 0)), ["(16, 48)", "(0)"]);
    assert_eq!(removers(&body, 32, 0), "modk all");
}

/// `in[9]` and `in[13]` are 32 bytes apart.
#[test]
fn the_papers_drawback_in_section_7() {
    let body = twice("at: ptr = offset p, 72", &store_at("offset p, 104"));
    assert_eq!(removers(&body, 64, 0), "offsets modk all");
    assert_eq!(removers(&body, 32, 0), "offsets all");
}

#[test]
fn only_residues_tell_interleaved_elements_apart() {
    let body = |index: &str, lane: u32| {
        let before = "i4: i32 = mul i, 4\nfrom: i32 = add i4, 1\nat: ptr = index p, from, 8";
        let store = store_at("index p, to, 8");
        twice(before, &format!("j4: i32 = mul {index}, 4\nto: i32 = add j4, {lane}\n{store}"))
    };
    assert_eq!(removers(&body("j", 3), 32, 0), "modk all");
    assert_eq!(removers(&body("j", 3), 16, 0), "");
    assert_eq!(removers(&body("j", 1), 256, 0), "");
    assert_eq!(removers(&body("i", 1), 256, 7), "none offsets types modk all");
}

#[test]
fn neighbouring_elements_have_one_base_even_where_subscripts_wrap() {
    let body = |distance: i32| {
        let store = store_at("index p, to, 8");
        twice("at: ptr = index p, i, 8", &format!("to: i32 = add i, {distance}\n{store}"))
    };
    assert_eq!(removers(&body(1), 16, 0), "modk all");
    assert_eq!(removers(&body(2), 16, 0), "");
    assert_eq!(removers(&body(0), 256, 7), "");
}

#[test]
fn a_word_whose_suppliers_differ_in_class_crosses_a_join_but_is_not_judged_by_either() {
    let body = |after: &str| {
        format!(
            "{AT_24}\nbranch eq i, j, one, two\none:\nx: i64 = load i64 at read\njump join\ntwo:
            y: i64 = load i64 at read speculative(read)\njump join\njoin:\n{after}
            b: i64 = load i64 at read\nreturn b"
        )
    };
    assert_eq!(removers(&body(""), 64, 0), "none offsets types modk all");
    assert_eq!(removers(&body("store i64 q write_field, 7L"), 64, 0), "");
}

#[test]
fn classes_are_trusted_only_where_the_access_is_the_sources_own() {
    let body = |load: &str, store: &str| {
        let between = format!("other: ptr = offset q, 32\nstore i64 other write_field, 7L {store}");
        twice(AT_24, &between).replacen("at read", &format!("at read {load}"), 1)
    };
    assert_eq!(removers(&body("", ""), 64, 0), "types all");
    assert_eq!(removers(&body("speculative(read)", ""), 64, 0), "");
    assert_eq!(removers(&body("unknown", ""), 64, 0), "");
    assert_eq!(removers(&body("", "unknown"), 64, 0), "");
}

/// A loop of four iterations whose subscript starts at `start` and becomes `next`.
fn striding_loop(start: u32, next: &str) -> String {
    format!(
        "jump top(0, {start})\ntop(n: i32, k: i32):\n{}\n{next}\nm: i32 = add n, 1
        branch lt m, 4, top(m, next), done\ndone:",
        store_at("index p, k, 8")
    )
}

#[test]
fn a_word_survives_a_loop_that_cannot_overwrite_it() {
    let after = |start, next, sum| removers(&twice(AT_24, &striding_loop(start, next)), 64, sum);
    assert_eq!(after(0, "next: i32 = add k, 2", 0), "modk all");
    assert_eq!(after(0, "next: i32 = add k, 1", 7), "");
    assert_eq!(after(1, "next: i32 = add k, 2", 7), "");
}

#[test]
fn residues_are_iterated_round_a_loop_to_their_fixed_point() {
    let residues = |start, next, sum| {
        let body = twice(AT_24, &striding_loop(start, next));
        descriptors(&run(&body, settings(MachineAlias::MOD_K, 64), sum)).swap_remove(1)
    };
    let uneven = "two: i32 = add k, 2\nfour: i32 = add k, 4
        branch eq n, j, join(two), join(four)\njoin(next: i32):";
    assert_eq!(residues(0, uneven, 0), "(0, 16, 32, 48)");
    assert_eq!(residues(2, "next: i32 = xor k, 4", 0), "(16, 48)");
    // The powers of three take many rounds, so they are widened to all the odd numbers.
    assert_eq!(residues(1, "next: i32 = mul k, 3", 7), "(8, 24, 40, 56)");
}

#[test]
fn stores_on_two_paths_are_forwarded_through_a_join() {
    let body = |second_arm: &str| {
        format!(
            "{AT_24}\nwide: i64 = convert j\nbranch eq i, j, one, two\none:\nstore i64 at write, 5L
            jump join\ntwo:\n{second_arm}\njump join\njoin:\n{}\nb: i64 = load i64 at read\nreturn b",
            store_at("index p, i, 16")
        )
    };
    assert_eq!(removers(&body("store i64 at write, wide"), 64, 3), "modk all");
    assert_eq!(removers(&body(""), 64, 0), "");
}

#[test]
fn removing_the_load_of_a_pointer_exposes_the_load_through_it() {
    let body = "x: ptr = load ptr p read\nstore ptr p write, q\nfirst: ptr = load ptr p read
        at: ptr = offset first, 8\na: i64 = load i64 at read\nagain: ptr = offset q, 8
        b: i64 = load i64 again read\nsum: i64 = add a, b\nreturn sum";
    assert_eq!(run(body, settings(MachineAlias::NONE, 64), 0).outcome.stats.loads.element, 2);
}

#[test]
fn the_report_counts_queries_and_displacements_and_gives_credit() {
    let body = twice(AT_24, &store_at("index p, i, 16"));
    let report = |choice| {
        let mut settings = settings(choice, 64);
        settings.options.schedule = false;
        run(&body, settings, 0).report
    };
    let (none, all) = (report(MachineAlias::NONE), report(MachineAlias::ALL));
    assert_eq!([none.queries, all.queries].map(|it| (it.asked, it.answered_no)), [(1, 0), (1, 1)]);
    assert_eq!(all.removed_loads[0].allowed_by, MachineAlias::MOD_K);
    assert_eq!(all.functions.iter().map(|notes| notes.displacements.len()).sum::<usize>(), 1);
}

#[test]
fn the_default_knows_no_more_than_the_middle_end() {
    for (analyses, expected) in [
        ("none", "none"),
        ("typedecl", "none"),
        ("fieldtypedecl", "types"),
        ("affine", "offsets"),
        ("classes,modk", "types,modk"),
        ("all", "all"),
    ] {
        let following = MachineAlias::following(analyses.parse::<AnalysisSet>().unwrap());
        assert_eq!((following.to_string(), expected.parse()), (expected.into(), Ok(following)));
    }
    assert!("modk,".parse::<MachineAlias>().is_err());
}
