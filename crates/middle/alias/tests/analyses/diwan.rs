//! Diwan, McKinley and Moss, "Type-Based Alias Analysis", sections 2 and 4.

use aliasc_alias::Analysis::{Classes, FieldTypeDecl, SmFieldTypeRefs, TypeDecl};
use aliasc_alias::{AliasOptions, Analysis, TypeRefs, World};
use aliasc_ir::TypeId;

use crate::{Program, only};

/// The types of Figure 1, with a read of each kind of path.
fn figure_1(more: &str) -> Program {
    Program::new(&format!(
        r#"type int "INTEGER"
        type T "T" reference extensible
        type S1 "S1" reference extensible super(T)
        type S2 "S2" reference extensible super(T)
        type S3 "S3" reference hidden super(T)
        type Ts "ARRAY OF T" element(T)
        type Ints "ARRAY OF INTEGER" element(int)
        field f "f" T
        field g "g" T
        access t read deref deref T
        access s read deref deref S1
        access u read deref deref S2
        access n read deref deref int
        access t_f read field field(f, T) T
        access t_g read field field(g, T) T
        access s_f read field field(f, S1) T
        access u_f read field field(f, S2) T
        access s3_f read field field(f, S3) T
        access ts_i read element element(Ts) T
        access ts_j read element element(Ts) T
        access ints_i read element element(Ints) int
        {more}
        function main "main" -> void {{
        start:
            return
        }}"#
    ))
}

fn open(analysis: Analysis) -> AliasOptions {
    AliasOptions { world: World::Open, ..only(analysis) }
}

#[test]
fn type_decl_gives_the_answers_of_figure_1() {
    let may_alias = |first, second| figure_1("").may_ever_alias(&only(TypeDecl), first, second);
    assert!(may_alias("t", "s"));
    assert!(may_alias("t", "u"));
    assert!(!may_alias("s", "u"));
    assert!(may_alias("t_f", "t_g"));
}

#[test]
fn field_type_decl_follows_the_seven_cases_of_table_2() {
    let taken = "address_taken field(f, S1) T\naddress_taken element(Ts) T";
    let cases = [
        (1, "", "t_f", "t_f", true),
        (2, "", "t_f", "s_f", true),
        (2, "", "t_f", "t_g", false),
        (2, "", "s_f", "u_f", false),
        (3, "", "s_f", "t", false),
        (3, taken, "s_f", "t", true),
        (3, taken, "t_f", "t", true),
        (3, taken, "u_f", "t", false),
        (3, taken, "s_f", "n", false),
        (4, "", "t", "ts_i", false),
        (4, taken, "t", "ts_i", true),
        (4, taken, "n", "ts_i", false),
        (5, taken, "t_f", "ts_i", false),
        (6, "", "ts_i", "ts_j", true),
        (6, "", "ts_i", "ints_i", false),
        (7, "", "t", "s", true),
        (7, "", "s", "u", false),
    ];
    for (case, facts, first, second, expected) in cases {
        let found = figure_1(facts).may_ever_alias(&only(FieldTypeDecl), first, second);
        assert_eq!(found, expected, "case {case}: {first} and {second}");
    }
}

#[test]
fn selective_merging_of_figure_3_gives_table_3() {
    let program = figure_1("merge S1 T\nmerge S2 T");
    let facts = &program.module.facts;
    let table = TypeRefs::declared(facts, World::Closed).selectively_merged();
    let row = |name| {
        let row = table.row(TypeId::from_u32(program.id("type ", name)));
        row.map(|ty| facts.types[ty].name.as_str()).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(["T", "S1", "S2", "S3"].map(row), ["T, S1, S2", "S1", "S2", "S3"]);
    assert!(program.may_ever_alias(&only(SmFieldTypeRefs), "t_f", "s_f"));
    assert!(!program.may_ever_alias(&only(SmFieldTypeRefs), "t_f", "s3_f"));
    assert!(program.may_ever_alias(&only(FieldTypeDecl), "t_f", "s3_f"));
}

#[test]
fn unseen_code_merges_every_type_that_it_can_name() {
    let program = figure_1("");
    assert!(!program.may_ever_alias(&only(SmFieldTypeRefs), "t_f", "s_f"));
    assert!(program.may_ever_alias(&open(SmFieldTypeRefs), "t_f", "s_f"));
    assert!(!program.may_ever_alias(&open(SmFieldTypeRefs), "t_f", "s3_f"));
    assert!(!program.may_ever_alias(&open(SmFieldTypeRefs), "s_f", "u_f"));
}

#[test]
fn unseen_code_passes_any_location_of_a_formals_type() {
    let program = figure_1("reference_formal T");
    for analysis in [Classes, FieldTypeDecl] {
        assert!(!program.may_ever_alias(&only(analysis), "t_g", "t"));
        assert!(program.may_ever_alias(&open(analysis), "t_g", "t"));
        assert!(!program.may_ever_alias(&open(analysis), "ints_i", "n"));
    }
}

#[test]
fn unrelated_interfaces_share_an_object_only_through_a_class() {
    let interfaces = r#"type I "I" reference interface
        type J "J" reference interface
        access i read deref deref I
        access j read deref deref J"#;
    assert!(!figure_1(interfaces).may_ever_alias(&only(TypeDecl), "i", "j"));
    assert!(figure_1(interfaces).may_ever_alias(&open(TypeDecl), "i", "j"));
    let both = format!("{interfaces}\ntype C \"C\" reference super(I, J)");
    assert!(figure_1(&both).may_ever_alias(&only(TypeDecl), "i", "j"));
}
