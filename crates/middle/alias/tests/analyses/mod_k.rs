//! The examples of the mod-k paper, the places where it is unsound, and `affine`.

use aliasc_alias::Analysis::{Affine, ModK};
use aliasc_alias::{AliasOptions, Answer, Modulus, Oracle};

use crate::{Program, only};

/// A function of two arrays of doubles and an index, which must make both accesses.
fn with_body(body: &str) -> Program {
    Program::new(&format!(
        r#"type double "double"
        type array "double[]" reference element(double)
        access get read element element(array) double
        access set write element element(array) double
        function main "main" -> void {{
        start:
            return
        }}
        function foo "foo" -> void {{
        start(in: ptr, other: ptr, n: i32):
            {body}
            return
        }}"#
    ))
}

/// `in[to] = in[from]`, after some code that computes the two indices.
fn copy(code: &str, to: &str, from: &str) -> Program {
    with_body(&format!(
        "{code}
        source: ptr = index in, {from}, 8
        target: ptr = index in, {to}, 8
        x: f64 = load f64 source get
        store f64 target set, x"
    ))
}

fn modulo(k: u32) -> AliasOptions {
    AliasOptions { mod_k: Modulus::new(k).unwrap(), ..only(ModK) }
}

fn residues(program: &Program, k: u32, access: &str) -> Vec<u32> {
    let (function, reference) = program.reference(access);
    let oracle = Oracle::new(&program.module, &modulo(k));
    let descriptor = oracle.in_function(function).descriptor(function, reference.address).unwrap();
    assert_eq!(descriptor.base, Some(function.params()[0]));
    descriptor.residues.iter().collect()
}

#[test]
fn in_4_and_in_3_are_disjoint() {
    let program = copy("", "4", "3");
    assert_eq!(residues(&program, 64, "set"), [32]);
    assert_eq!(residues(&program, 64, "get"), [24]);
    assert!(program.ask(&modulo(32), "get", "set").is_no());
}

#[test]
fn the_example_of_section_6_has_residues_0_and_16() {
    let program = copy(
        "branch eq in, null, far, join(2)
        far:
            six: i32 = add 2, 4
            jump join(six)
        join(j: i32):
            sum: i32 = add 0, j",
        "0",
        "sum",
    );
    assert_eq!(residues(&program, 32, "set"), [0]);
    assert_eq!(residues(&program, 32, "get"), [16]);
    assert_eq!(residues(&program, 64, "get"), [16, 48]);
    assert!(program.ask(&modulo(32), "get", "set").is_no());
}

#[test]
fn a_counter_that_steps_by_two_has_the_even_residues() {
    let program = with_body(
        "jump again(0)
        again(r: i32):
            at: ptr = index in, r, 1
            store i8 at set, 0
            next: i32 = add r, 2
            branch lt next, n, again(next), done
        done:",
    );
    assert_eq!(residues(&program, 16, "set"), [0, 2, 4, 6, 8, 10, 12, 14]);
}

#[test]
fn in_9_and_in_13_need_k_of_64() {
    let program = copy("", "9", "13");
    assert_eq!(program.ask(&modulo(32), "get", "set"), Answer::May);
    assert!(program.ask(&modulo(64), "get", "set").is_no());
}

/// By the paper's rule 3.3a both would be {n, (0)} and {n, (8)}, yet they meet when n is 1.
#[test]
fn a_product_forgets_its_operands_base() {
    let program = copy("twice: i32 = mul n, 2\nnext: i32 = add n, 1", "twice", "next");
    assert!(program.may_alias(ModK, "get", "set"));
    let program =
        copy("even: i32 = mul n, 2\nm: i32 = shl n, 2\nodd: i32 = or m, 1", "even", "odd");
    assert!(!program.may_alias(ModK, "get", "set"));
}

#[test]
fn a_wide_access_covers_the_residues_after_its_own() {
    let at = |offset| {
        with_body(&format!(
            "store f64 in set, 0.5D\npart: ptr = offset in, {offset}\nx: i32 = load i32 part get"
        ))
    };
    for analysis in [ModK, Affine] {
        assert!(at(4).may_alias(analysis, "get", "set"));
        assert!(!at(8).may_alias(analysis, "get", "set"));
    }
}

#[test]
fn a_pointer_from_the_last_iteration_is_no_longer_relative_to_its_base() {
    let program = with_body(
        "jump again(in)
        again(last: ptr):
            branch eq n, 0, body(in), body(other)
        body(now: ptr):
            ahead: ptr = offset now, 8
            x: f64 = load f64 last get
            store f64 now set, x
            branch lt n, 9, again(ahead), done
        done:",
    );
    assert_eq!(program.ask(&AliasOptions::default().with(ModK), "get", "set"), Answer::May);
    assert!(program.may_alias(Affine, "get", "set"));
}

#[test]
fn affine_tells_neighbouring_elements_apart() {
    let neighbours = copy("next: i32 = add n, 1", "next", "n");
    assert!(neighbours.may_alias(ModK, "get", "set"));
    assert!(!neighbours.may_alias(Affine, "get", "set"));

    let rows = "row: i32 = mul n, 3\nnext: i32 = add n, 1\nbelow: i32 = mul next, 3";
    assert!(!copy(rows, "row", "below").may_alias(Affine, "get", "set"));
    assert!(copy(rows, "row", "next").may_alias(Affine, "get", "set"));
    let same = format!("{rows}\nalso: i32 = add row, 3");
    assert!(copy(&same, "also", "below").may_alias(Affine, "get", "set"));
}

#[test]
fn affine_knows_that_indices_wrap() {
    let around = "up: i32 = add n, 1073741824\nwrapped: i32 = mul up, 4\nplain: i32 = mul n, 4";
    assert!(copy(around, "wrapped", "plain").may_alias(Affine, "get", "set"));
}

#[test]
fn different_places_in_two_array_objects_never_meet() {
    let at = |offset| {
        with_body(&format!(
            "a: ptr = offset in, 16\nb: ptr = offset other, {offset}
            x: f64 = load f64 a get\nstore f64 b set, x"
        ))
    };
    assert!(!at(24).may_ever_alias(&only(Affine), "get", "set"));
    assert!(at(16).may_alias(Affine, "get", "set"));
    // An open array that is passed by reference may start in the middle of another.
    let open_arrays = Program::new(&at(24).text.replace("reference element", "element"));
    assert!(open_arrays.may_alias(Affine, "get", "set"));
}
