//! What LLVM is told, and above all what it must not be told.

use aliasc_ir::source::{Author, SourceFile, SourceMap};
use aliasc_ir::text::parse_module;

const DECLARATIONS: &str = r#"
type int "int"
type Base "Base" reference extensible methods(get first)
type Derived "Derived" reference super(Base) methods(get second)
field taken "taken" Base
field also_taken "also_taken" Base
field private "private" Base
selector get "Base.get"
site new Base pointers
access read_taken read field field(taken, Base) int
access read_also_taken read field field(also_taken, Base) int
access read_private read field field(private, Base) int
access library_private read library field(private, Base) int
access write_through write deref deref int
access read_length read length length(Base) int
access write_length write length length(Base) int
address_taken field(taken, Base) int
address_taken field(also_taken, Base) int
function first "first" -> void receiver {
start(this: ptr):
    return
}
function second "second" -> void receiver {
start(this: ptr):
    return
}
function main "main" -> void {
start:
    return
}
"#;

fn emit(body: &str) -> String {
    let function = format!("function test \"test\" -> void {{\nstart(p: ptr):\n{body}\nreturn\n}}");
    let mut sources = SourceMap::default();
    sources.add(SourceFile::new("test", "", Author::User));
    super::emit(&parse_module(&format!("{DECLARATIONS}{function}")).unwrap(), &sources)
}

/// The names of the type of each load and store, and of all its ancestors.
fn ancestries(text: &str) -> Vec<Vec<&str>> {
    let fields = |id: &str| {
        let definition = text.lines().find_map(|line| line.strip_prefix(&format!("{id} = !{{")));
        definition
            .unwrap()
            .split_once(", ")
            .map(|(first, rest)| (first, rest.split(',').next().unwrap()))
    };
    let tags = text.split("!tbaa ").skip(1).filter_map(|rest| rest.split([',', '\n']).next());
    let ancestry = |tag| {
        let nodes = std::iter::successors(fields(fields(tag).unwrap().0), |node| fields(node.1));
        nodes.map(|(name, _)| name).collect()
    };
    tags.map(ancestry).collect()
}

#[test]
fn a_dereference_aliases_just_the_fields_whose_address_is_taken() {
    let text = emit(
        "a: i32 = load i32 p read_taken
         b: i32 = load i32 p read_also_taken
         c: i32 = load i32 p read_private
         d: i32 = load i32 p library_private
         store i32 p write_through, a",
    );
    let types = ancestries(&text);
    let alias =
        |x: usize, y: usize| types[x].contains(&types[y][0]) || types[y].contains(&types[x][0]);
    assert!(alias(0, 4) && alias(1, 4) && alias(2, 3));
    assert!(!alias(0, 1) && !alias(2, 4) && !alias(0, 2));
    assert!(types[2][0].contains(super::HEAP_TAG) && !types[3][0].contains(super::HEAP_TAG));
}

#[test]
fn the_store_that_sets_up_a_length_is_in_one_invariant_group_with_its_loads() {
    let text = emit(
        "a: ptr = alloc 16L new
         at: ptr = offset a, 8
         store i32 at write_length, 3
         n: i32 = load i32 at read_length
         m: i32 = load i32 a read_private",
    );
    assert_eq!(text.matches("!invariant.group").count(), 2);
    assert!(!text.contains("!invariant.load") && text.contains("allocsize(0)"));
}

#[test]
fn a_reference_has_the_bytes_that_the_source_reads_through_its_type_or_a_supertype() {
    let with = |provenance: &str| {
        emit(&format!(
            "at: ptr = offset p, 20
             n: i32 = load i32 at read_private {provenance}
             d: ptr to Derived = call virtual get Base p(p)"
        ))
    };
    assert!(with("").contains("dereferenceable_or_null(24) ptr"));
    assert!(!with("speculative(read_private)").contains("dereferenceable"));
}

#[test]
fn an_access_that_was_moved_or_merged_carries_no_metadata() {
    let with = |load: &str, store: &str| {
        let body =
            format!("n: i32 = load i32 p read_length {load}\nstore i32 p write_through, n {store}");
        ["!tbaa", "!invariant.group", "!range"].map(|kind| emit(&body).matches(kind).count())
    };
    assert_eq!(with("", ""), [2, 1, 1]);
    assert_eq!(with("speculative(read_length)", ""), [1, 0, 0]);
    assert_eq!(with("unknown", "unknown"), [0, 0, 0]);
}

#[test]
fn a_call_is_direct_only_where_nothing_overrides() {
    assert!(emit("call virtual get Derived p(p)").contains("call void @\"second"));
    assert!(emit("call virtual get Base p(p)").contains("call void %v0("));
}
