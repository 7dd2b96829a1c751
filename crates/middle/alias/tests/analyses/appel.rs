//! Appel, "Modern Compiler Implementation in Java", section 17.5.

use aliasc_alias::Analysis::{Classes, PointsTo, Sites};
use aliasc_alias::{AliasOptions, Answer};

use crate::{Program, only};

/// `main` has the given body, and a list has its head at offset 0 and its tail at 8.
fn with_lists(body: &str) -> Program {
    Program::new(&format!(
        r#"type int "int"
        type list "list" reference
        field head "head" list
        field tail "tail" list
        site first list pointers
        site second list pointers
        access get_head read field field(head, list) int
        access set_head write field field(head, list) int
        access set_tail write field field(tail, list) list
        access get_tail read field field(tail, list) list
        function start "start" -> void {{
        start:
            return
        }}
        function main "main" -> void {{
            {body}
            return
        }}"#
    ))
}

#[test]
fn program_17_9a_has_two_records_of_one_type() {
    let program = with_lists(
        "start:
            q: ptr = alloc 16L first
            p: ptr = alloc 16L second
            tail: ptr = offset p, 8
            store ptr tail set_tail, q
            store i32 q set_head, 5
            a: i32 = load i32 p get_head",
    );
    assert!(program.may_alias(Classes, "set_head", "get_head"));
    assert!(!program.may_alias(Sites, "set_head", "get_head"));
    assert!(!program.may_alias(Classes, "set_tail", "get_head"));
}

#[test]
fn program_17_9b_has_two_variables_whose_address_is_taken() {
    let program = Program::new(
        r#"type int "int"
        access clear_p write deref deref int
        access set_q write deref deref int
        access get_p read deref deref int
        function main "main" -> void {
            slot h "h" 4
            slot i "i" 4
        start:
            store i32 h clear_p, 0
            store i32 i set_q, 5
            a: i32 = load i32 h get_p
            return
        }"#,
    );
    assert!(program.may_alias(Classes, "set_q", "get_p"));
    assert!(!program.may_alias(Sites, "set_q", "get_p"));
    assert_eq!(program.ask(&only(Sites), "clear_p", "get_p"), Answer::Must);
}

/// At line 5, p may be from line 1 or line 2, and q only from line 2.
#[test]
fn the_five_line_program_merges_allocation_sites() {
    let against = |other: &str| {
        let program = with_lists(&format!(
            "start(a: i32):
                p: ptr = alloc 16L first
                q: ptr = alloc 16L second
                third: ptr = alloc 16L second
                tail: ptr = offset q, 8
                store ptr tail set_tail, p
                branch eq a, 0, line5(q), line5(p)
            line5(merged: ptr):
                store i32 merged set_head, 4
                b: i32 = load i32 {other} get_head"
        ));
        program.ask(&only(Sites), "set_head", "get_head")
    };
    assert_eq!(against("p"), Answer::May);
    assert_eq!(against("q"), Answer::May);
    assert!(against("third").is_no());
}

#[test]
fn two_reference_parameters_alias_in_f_of_x_and_x() {
    let called_with = |arguments: &str| {
        Program::new(&format!(
            r#"type int "int"
            variable x "x"
            variable y "y"
            address_taken variable(x) int
            address_taken variable(y) int
            access set_i write deref deref int
            access set_j write deref deref int
            global x "x" 4 ()
            global y "y" 4 ()
            function main "main" -> void {{
            start:
                call f({arguments})
                return
            }}
            function f "f" -> void {{
            start(i: ptr, j: ptr):
                store i32 i set_i, 5
                store i32 j set_j, 7
                return
            }}"#
        ))
    };
    assert_eq!(called_with("x, x").ask(&AliasOptions::default(), "set_i", "set_j"), Answer::May);
    assert!(called_with("x, y").may_alias(Sites, "set_i", "set_j"));
    assert!(!called_with("x, y").may_alias(PointsTo, "set_i", "set_j"));
}

#[test]
fn a_loaded_pointer_sees_a_new_object_only_once_it_is_stored() {
    let may_alias = |before: &str, after: &str| {
        let program = with_lists(&format!(
            "start(old: ptr):
                new: ptr = alloc 16L first
                link: ptr = offset old, 8
                {before}
                loaded: ptr = load ptr link get_tail
                {after}
                store i32 new set_head, 1
                a: i32 = load i32 loaded get_head"
        ));
        program.may_alias(Sites, "set_head", "get_head")
    };
    let publish = "store ptr link set_tail, new";
    assert!(may_alias(publish, ""));
    assert!(!may_alias("", publish));
    assert!(!may_alias("", ""));
}

#[test]
fn a_store_late_in_a_loop_comes_before_the_next_iterations_load() {
    let program = with_lists(
        "start(old: ptr):
            new: ptr = alloc 16L first
            link: ptr = offset old, 8
            jump again
        again:
            loaded: ptr = load ptr link get_tail
            store i32 new set_head, 1
            a: i32 = load i32 loaded get_head
            store ptr link set_tail, new
            branch eq a, 0, again, done
        done:",
    );
    assert!(program.may_alias(Sites, "set_head", "get_head"));
}
