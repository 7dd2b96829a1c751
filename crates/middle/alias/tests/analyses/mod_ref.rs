//! What a call may write.

use aliasc_alias::Analysis::{FieldTypeDecl, Sites, TypeDecl};
use aliasc_alias::{AliasOptions, Analysis, Construction, Oracle, World};
use aliasc_ir::{Call, Function, Op, Value};

use crate::{Program, only};

/// `main` makes one call, and then reads `p.x`.
fn calling(call: &str) -> Program {
    Program::new(&format!(
        r#"type int "int"
        type Point "Point" reference extensible methods(update set_y)
        type Mover "Mover" reference super(Point) methods(update set_x)
        field x "x" Point
        field y "y" Point
        selector update "Point.update"
        site point Point
        site mover Mover
        access get_x read field field(x, Point) int
        access put_x write field field(x, Point) int
        access put_y write field field(y, Point) int
        function main "main" -> void {{
        start:
            p: ptr = alloc 8L point
            q: ptr = alloc 8L point
            {call}
            n: i32 = load i32 p get_x
            return
        }}
        function set_x "set_x" -> void {{
        start(this: ptr):
            store i32 this put_x, 1
            return
        }}
        function set_y "set_y" -> void {{
        start(this: ptr):
            y: ptr = offset this, 4
            store i32 y put_y, 1
            return
        }}
        function swap "swap" -> void {{
        start(a: ptr, b: ptr):
            call set_x(a)
            call swap(b, a)
            return
        }}
        function make "make" -> void {{
        start(unused: ptr):
            fresh: ptr = alloc 8L point
            call set_x(fresh)
            return
        }}"#
    ))
}

fn the_call(function: &Function) -> (Value, &Call) {
    let as_call = |inst| match &function[inst] {
        Op::Call(call) => Some((inst, &**call)),
        _ => None,
    };
    function.insts().find_map(as_call).unwrap()
}

fn writes(call: &str, options: &AliasOptions) -> bool {
    let program = calling(call);
    let (function, reference) = program.reference("get_x");
    let oracle = Oracle::new(&program.module, options);
    oracle.in_function(function).call_writes(function, the_call(function).0, &reference)
}

#[test]
fn a_summary_is_in_the_terms_of_the_chosen_analysis() {
    assert!(writes("call set_y(p)", &only(Analysis::None)));
    assert!(writes("call set_y(p)", &only(TypeDecl)));
    assert!(!writes("call set_y(p)", &only(FieldTypeDecl)));
    assert!(writes("call set_x(q)", &only(FieldTypeDecl)));
    assert!(!writes("call set_x(q)", &only(Sites)));
    assert!(writes("call set_x(p)", &AliasOptions::default()));
}

#[test]
fn recursion_carries_a_store_from_one_parameter_to_another() {
    assert!(writes("call swap(q, p)", &AliasOptions::default()));
    assert!(!writes("call swap(q, q)", &AliasOptions::default()));
}

#[test]
fn a_virtual_call_has_the_effects_of_every_override() {
    let call = "call virtual update Point set_y(p)";
    assert!(writes(call, &only(FieldTypeDecl)));
    assert!(!writes(call, &only(Analysis::SmFieldTypeRefs)));
    assert!(!writes(call, &only(Analysis::PointsTo)));
    assert!(writes(call, &AliasOptions { world: World::Open, ..only(Analysis::SmFieldTypeRefs) }));
}

#[test]
fn the_witness_and_the_credit_are_named() {
    let program = calling("call swap(q, p)");
    let (call, get_x) = (the_call(program.reference("get_x").0).1, program.access("get_x"));
    let oracle = Oracle::new(&program.module, &AliasOptions::default());
    assert_eq!(oracle.blocking_store(call, get_x), Some(program.access("put_x")));

    let program = calling("call set_y(p)");
    let call = the_call(program.reference("get_x").0).1;
    let oracle = Oracle::new(&program.module, &AliasOptions::default());
    assert_eq!(oracle.blocking_store(call, get_x), None);
    assert_eq!(oracle.clears_call(call, get_x), Analysis::Classes.into());
}

#[test]
fn construction_can_be_left_out() {
    let program = calling("call make(p)");
    let (call, get_x) = (the_call(program.reference("get_x").0).1, program.access("get_x"));
    let mut oracle = Oracle::new(&program.module, &only(FieldTypeDecl));
    assert!(oracle.call_writes(call, get_x));
    oracle.summarise(&program.module, Construction::Ignored);
    assert!(!oracle.call_writes(call, get_x));
}
