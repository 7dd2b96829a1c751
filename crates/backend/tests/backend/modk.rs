//! The back end's optimisations fire where they must, and nowhere else.

use aliasc_alias::Modulus;
use aliasc_backend::{BackendOptions, BackendSettings};

use crate::Run;

/// Runs `body` as `f(p, q, i, j)`, where both pointers are one zeroed array, `i` is 1 and `j` is 3.
pub fn run(body: &str, settings: impl Into<BackendSettings>, result: i64) -> Run {
    let text = format!(
        r#"global table "table" 64
        function main "main" -> void {{
        start:
            p: ptr = alloc 1024L new
            r: i64 = call f(p, p, 1, 3)
            call print(r)
            return
        }}
        function clear "clear" -> void {{
        start(p: ptr):
            store i64 p write, 0L
            return
        }}
        function f "f" -> i64 {{
        slot cell "cell" 16
        start(p: ptr, q: ptr, i: i32, j: i32):
            {body}
        }}"#
    );
    Run::new(&crate::parse(&text), settings).ending_with(&result.to_string())
}

fn removing_loads() -> BackendOptions {
    BackendOptions { remove_loads: true, ..BackendOptions::default() }
}

/// How many of two loads of `first` remain when `between` separates them.
fn loads_left(first: &str, between: &str, options: BackendOptions, sum: i64) -> u64 {
    let body = format!(
        "{first}\na: i64 = load i64 at read\n{between}\nb: i64 = load i64 at read\n\
         sum: i64 = add a, b\nreturn sum"
    );
    run(&body, options, sum).outcome.stats.loads.element
}

const FIELD: &str = "at: ptr = offset p, 24";

#[test]
fn a_load_is_removed_across_a_store_at_another_offset() {
    let between = "other: ptr = offset p, 32\nstore i64 other write, 7L";
    assert_eq!(loads_left(FIELD, between, removing_loads(), 0), 1);
    assert_eq!(loads_left(FIELD, between, BackendOptions::default(), 0), 2);
}

#[test]
fn a_load_stays_across_a_store_through_another_pointer() {
    let between = "other: ptr = offset q, 24\nstore i64 other write, 7L";
    assert_eq!(loads_left(FIELD, between, removing_loads(), 7), 2);
}

#[test]
fn a_load_stays_across_a_narrow_store_into_its_word() {
    let between = "other: ptr = offset p, 25\nstore u8 other write, 1";
    assert_eq!(loads_left(FIELD, between, removing_loads(), 256), 2);
}

#[test]
fn a_load_stays_across_a_call() {
    let first = "at: ptr = offset p, 0\nstore u8 at write, 5";
    assert_eq!(loads_left(first, "call clear(q)", removing_loads(), 5), 2);
}

#[test]
fn residues_tell_odd_words_from_even_ones_if_k_is_large_enough() {
    let between = "other: ptr = index p, i, 16\nstore i64 other write, 7L";
    assert_eq!(loads_left(FIELD, between, removing_loads(), 0), 1);
    assert_eq!(
        loads_left(
            FIELD,
            between,
            BackendOptions { mod_k: Modulus::new(8).unwrap(), ..removing_loads() },
            0
        ),
        2
    );
}

/// The paper's rule for multiplication would give both addresses one base and different residues.
#[test]
fn a_product_keeps_no_base() {
    let first = "at: ptr = index p, j, 8";
    let between = "k: i32 = add i, 2\nother: ptr = index p, k, 8\nstore i64 other write, 7L";
    assert_eq!(loads_left(first, between, removing_loads(), 7), 2);
}

/// The paper's example in section 6: an index that is 2 or 6, depending on the path.
#[test]
fn descriptors_are_merged_where_paths_join() {
    let first = |byte| {
        format!(
            "branch eq i, j, join(2), six\nsix:\njump join(6)\njoin(k: i32):\n\
             at: ptr = offset p, {byte}"
        )
    };
    let between = "other: ptr = index p, k, 8\nstore i64 other write, 7L";
    assert_eq!(loads_left(&first(32), between, removing_loads(), 0), 1);
    assert_eq!(loads_left(&first(48), between, removing_loads(), 7), 2);
}

#[test]
fn a_loop_counter_has_all_the_residues_of_its_step() {
    let body = |step| {
        format!(
            "jump top(0, 0L)\ntop(k: i32, sum: i64):\n{FIELD}\na: i64 = load i64 at read
            other: ptr = index p, k, 8\nstore i64 other write, 1L\nb: i64 = load i64 at read
            both: i64 = add a, b\nmore: i64 = add sum, both\nnext: i32 = add k, {step}
            branch lt next, 6, top(next, more), done\ndone:\nreturn more"
        )
    };
    assert_eq!(run(&body(2), removing_loads(), 0).outcome.stats.loads.element, 3);
    assert_eq!(run(&body(3), removing_loads(), 1).outcome.stats.loads.element, 4);
}

#[test]
fn a_frame_slot_is_forwarded_but_a_truncated_value_is_not() {
    let body = |cell| {
        format!(
            "big: i64 = convert j\nwide: i64 = add big, 4294967296L\nstore {cell} cell write, wide
            back: i64 = load {cell} cell local\nreturn back"
        )
    };
    assert_eq!(run(&body("i64"), removing_loads(), 3 + (1 << 32)).outcome.stats.loads.stack, 0);
    assert_eq!(run(&body("i32"), removing_loads(), 3).outcome.stats.loads.stack, 1);
}

#[test]
fn the_alias_checker_reads_a_removed_load_again() {
    let body = "a: i64 = load i64 p read\nb: i64 = load i64 p read\nc: i64 = add a, b\nreturn c";
    let run = run(body, BackendOptions { check_alias: true, ..removing_loads() }, 0);
    let code = run.program.functions.iter().flat_map(|function| &function.code);
    assert_eq!(code.filter(|inst| matches!(inst, aliasc_machine::Inst::Verify { .. })).count(), 1);
}

#[test]
fn an_address_is_made_from_its_neighbour_only_while_that_is_in_a_register() {
    let count = |between: &str, remove_addresses| {
        let body = format!(
            "store i64 table write, 0L\n{between}\nnext: ptr = offset table, 8
            store i64 next write, 0L\nreturn 0L"
        );
        let run = run(&body, BackendOptions { remove_addresses, ..BackendOptions::default() }, 0);
        run.mnemonics("f").iter().filter(|mnemonic| *mnemonic == "lla").count()
    };
    assert_eq!(count("", false), 2);
    assert_eq!(count("", true), 1);
    assert_eq!(count("call indirect clear(p)", true), 3);
}

/// Whether the load of `p[3]` ends up before the store that comes first in `before`.
fn load_moves_up(before: &str, result: i64) -> bool {
    let body = format!("{before}\n{FIELD}\na: i64 = load i64 at read\nb: i64 = mul a, a\nreturn b");
    let scheduling = BackendOptions { schedule: true, ..BackendOptions::default() };
    let [plain, scheduled] =
        [BackendOptions::default(), scheduling].map(|options| run(&body, options, result));
    let code = scheduled.mnemonics("f");
    let position = |wanted| code.iter().position(|mnemonic| mnemonic == wanted).unwrap();
    let has_moved = position("ld") < position("sw");
    let stalls = |run: &Run| run.outcome.cycles.unwrap().load_use_stalls;
    assert_eq!(stalls(&scheduled) < stalls(&plain), has_moved);
    has_moved
}

#[test]
fn the_scheduler_moves_a_load_above_a_store_that_it_cannot_alias() {
    assert!(load_moves_up("store i32 p write, j", 0));
}

#[test]
fn the_scheduler_keeps_a_load_below_a_store_that_it_may_alias() {
    assert!(!load_moves_up("other: ptr = offset q, 24\nstore i32 other write, j", 9));
}

#[test]
fn a_store_sinks_below_a_check_but_a_load_never_rises_above_one() {
    let body = format!(
        "store i32 p write, j\ncheck ne q, null failed\n{FIELD}\na: i64 = load i64 at read
        b: i64 = mul a, a\nreturn b"
    );
    let mut code = run(&body, BackendOptions::optimising(), 0).mnemonics("f");
    code.retain(|mnemonic| ["sw", "beqz", "ld", "mul"].contains(&mnemonic.as_str()));
    assert_eq!(code, ["beqz", "ld", "sw", "mul"]);
}

/// `beyond` lies outside the object, and the last address is a constant away from it.
#[test]
fn reusing_an_address_leaves_the_collector_a_pointer_inside_the_object() {
    let body = "n: i64 = convert i\nobject: ptr = alloc 16L new\nstore i64 object write, 42L
        far: i64 = add n, 100L\nbeyond: ptr = index object, far, 8\ncheck ne beyond, null failed
        x: ptr = alloc 64L new\ny: ptr = alloc 64L new
        back: i64 = sub n, 1L\nat: ptr = index object, back, 8\na: i64 = load i64 at read
        check ne beyond, at failed\nreturn a";
    run(body, BackendOptions::optimising(), 42);
}
