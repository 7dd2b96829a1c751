//! When `flow` may forget what a cell held, and when it must not.

use crate::{Program, named};

/// `main` puts the object `old` in a cell, runs `between`, and writes through what the cell holds
/// then. Returns whether that write may reach `old`.
fn may_still_be_old(holder: &str, between: &str) -> bool {
    let program = Program::new(&format!(
        r#"type T "T" reference
        global shared "shared" 8 ()
        site holders T pointers
        site olds T
        site news T
        access put_old write deref deref T
        access put_new write deref deref T
        access get read deref deref T
        access to_old write deref deref T
        access to_held write deref deref T
        function main "main" -> void {{
        start:
            c: i32 = call external get_byte()
            old: ptr = alloc 8L olds
            new: ptr = alloc 8L news
            {holder}
            store ptr cell put_old, old
            {between}
            held: ptr = load ptr cell get
            store i32 old to_old, 1
            store i32 held to_held, 2
            return
        }}
        function make "make" -> ptr {{
        start:
            p: ptr = alloc 8L holders
            return p
        }}
        function put "put" -> void {{
        start(p: ptr, value: ptr):
            store ptr p put_new, value
            return
        }}
        function put_if "put_if" -> void {{
        start(p: ptr, value: ptr, c: i32):
            branch eq c, 0, yes, no
        yes:
            call put(p, value)
            return
        no:
            return
        }}"#
    ));
    assert!(program.may_ever_alias(&named("burke"), "to_old", "to_held"));
    program.may_ever_alias(&named("flow"), "to_old", "to_held")
}

const ONCE: &str = "cell: ptr = call make()";
const OVERWRITE: &str = "store ptr cell put_new, new";

#[test]
fn a_store_to_an_object_that_exists_once_is_a_strong_update() {
    assert!(!may_still_be_old(ONCE, OVERWRITE));
    assert!(!may_still_be_old(ONCE, "call put(cell, new)"));
    assert!(!may_still_be_old("cell: ptr = offset shared, 0", OVERWRITE));
}

#[test]
fn a_store_that_may_not_run_is_not() {
    assert!(may_still_be_old(ONCE, "call put_if(cell, new, c)"));
    let arm = format!("branch eq c, 0, arm, rest\narm:\n{OVERWRITE}\njump rest\nrest:");
    assert!(may_still_be_old(ONCE, &arm));
}

#[test]
fn nor_is_a_store_to_one_of_several_objects() {
    let twin = "cell: ptr = call make()\ntwin: ptr = call make()";
    assert!(may_still_be_old(twin, "store ptr twin put_new, new"));
    let in_loop = "jump again(null)\nagain(twin: ptr):\ncell: ptr = alloc 8L holders
        branch eq twin, null, again(cell), rest\nrest:";
    assert!(may_still_be_old(in_loop, "store ptr twin put_new, new"));
    let either =
        "branch eq c, 0, join(cell), join(shared)\njoin(p: ptr):\nstore ptr p put_new, new";
    assert!(may_still_be_old(ONCE, either));
}

#[test]
fn nor_is_a_store_to_an_element() {
    assert!(may_still_be_old(ONCE, "at: ptr = index cell, c, 8\nstore ptr at put_new, new"));
}
