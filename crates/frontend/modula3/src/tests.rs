//! What the front end promises beyond a program's output: its facts, its limits and its library.

use aliasc_frontend_common::{Goal, Translation, World};
use aliasc_ir::source::{Author, SourceFile, SourceMap};
use aliasc_ir::{AccessKind, Callee, Direction, Location, Module, Op, Openness, Pointee, TypeId};

use super::{compile, compile_in};

/// The first file is the main module, and the others are found by name.
fn translate(files: &[(&str, &str)]) -> (SourceMap, Translation) {
    let file = |&(name, text): &(&str, &str)| SourceFile::new(name, text, Author::User);
    let mut sources = SourceMap::default();
    let main = sources.add(file(&files[0]));
    let mut find = |wanted: &str| files.iter().find(|(name, _)| *name == wanted).map(file);
    let translation = compile(&mut sources, &[main], Goal::Translate, &mut find);
    (sources, translation)
}

fn module(files: &[(&str, &str)]) -> (SourceMap, Module) {
    let (sources, translation) = translate(files);
    assert_eq!(translation.diagnostics, []);
    let module = translation.module.unwrap();
    aliasc_ir::verify(&module).unwrap();
    (sources, module)
}

fn main_module(block: &str) -> (SourceMap, Module) {
    module(&[("Main.m3", &format!("MODULE Main; {block} END Main."))])
}

fn messages(files: &[(&str, &str)]) -> Vec<String> {
    translate(files).1.diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

fn type_name(module: &Module, ty: TypeId) -> &str {
    &module.facts.types[ty].name
}

fn count(module: &Module, is_wanted: impl Fn(&Op) -> bool) -> usize {
    let ops = module.functions.values().flat_map(|each| each.insts().map(move |inst| &each[inst]));
    ops.filter(|op| is_wanted(op)).count()
}

fn has_function(module: &Module, name: &str) -> bool {
    module.functions.values().any(|function| function.name == name)
}

#[test]
fn each_read_is_counted_where_its_path_ends() {
    let (sources, module) = main_module(
        "TYPE R = RECORD f: INTEGER END;
        VAR global: R;
        PROCEDURE P (VAR n: INTEGER; VAR r: R; READONLY a: ARRAY OF INTEGER; p: REF INTEGER; copy: R) =
          VAR local: R; register := 1;
          BEGIN EVAL n + r.f + a[0] + p^ + global.f + local.f + copy.f + register END P;
        BEGIN P(global.f, global, ARRAY OF INTEGER{1}, NIL, R{2})",
    );
    let reads = module.facts.accesses.values().filter(|each| each.direction == Direction::Read);
    let reads: Vec<_> = reads.map(|each| (sources.snippet(each.span), each.kind)).collect();
    let expected = [
        ("n", AccessKind::Deref),
        ("r.f", AccessKind::Field),
        ("a", AccessKind::Length),
        ("a", AccessKind::Length),
        ("a[0]", AccessKind::Element),
        ("p^", AccessKind::Deref),
        ("global.f", AccessKind::Global),
        ("local.f", AccessKind::Stack),
        ("copy.f", AccessKind::Stack),
    ];
    assert_eq!(reads, expected);

    let fields =
        module.facts.accesses.values().filter(|each| sources.snippet(each.span).ends_with(".f"));
    let locations: Vec<_> = fields.map(|each| each.location).collect();
    assert!(locations.len() == 4 && locations.iter().all(|&each| each == locations[0]));
}

#[test]
fn var_readonly_and_with_take_addresses_and_nothing_else_does() {
    let (_, module) = main_module(
        "TYPE T = OBJECT var, readonly, with, value, stepped: INTEGER END;
        VAR t := NEW(T);
        PROCEDURE P (VAR a: INTEGER; READONLY b: INTEGER; c: INTEGER) = BEGIN END P;
        BEGIN P(t.var, t.readonly, t.value); WITH w = t.with DO INC(t.stepped, w) END",
    );
    let field = |location| match location {
        Location::Field { field, .. } => module.facts.fields[field].name.as_str(),
        _ => "not a field",
    };
    let taken: Vec<_> =
        module.facts.addresses_taken.iter().map(|each| field(each.location)).collect();
    assert_eq!(taken, ["var", "readonly", "with"]);
    let formals: Vec<_> =
        module.facts.reference_formals.iter().map(|&ty| type_name(&module, ty)).collect();
    assert_eq!(formals, ["INTEGER"]);
}

#[test]
fn every_way_that_a_reference_changes_type_is_a_merge() {
    let subtypes = [
        "Assigned", "Passed", "Returned", "Narrowed", "Cased", "Raised", "Receiver", "Named",
        "Kept", "Apart",
    ];
    let declarations = subtypes.map(|name| format!("{name} = T BRANDED OBJECT END;")).concat();
    let (_, module) = main_module(&format!(
        "TYPE T = OBJECT METHODS m () := P END; {declarations}
        EXCEPTION E(T);
        VAR t: T := NEW(Assigned); apart: Apart := NIL;
        PROCEDURE P (t: T) = BEGIN END P;
        PROCEDURE F (): T = BEGIN RETURN NEW(Returned) END F;
        BEGIN
          P(NEW(Passed)); t := F(); EVAL NARROW(t, Narrowed); TYPECASE t OF Cased (c) => END;
          TRY RAISE E(NEW(Raised)) EXCEPT E => END; NEW(Receiver).m(); EVAL apart = t;
          Named.m(NIL); EVAL Kept.m"
    ));
    let ends = module
        .facts
        .merges
        .iter()
        .map(|merge| [merge.from, merge.to].map(|ty| type_name(&module, ty)));
    let merged: Vec<_> = ends.filter(|ends| ends.contains(&"T")).flatten().collect();
    assert_eq!(
        subtypes.into_iter().filter(|name| !merged.contains(name)).collect::<Vec<_>>(),
        ["Apart"]
    );
}

#[test]
fn only_a_brand_that_no_interface_names_hides_a_type() {
    let (_, module) = module(&[
        (
            "Main.m3",
            "MODULE Main EXPORTS Main, I;
            REVEAL Opaque = BRANDED OBJECT END;
            TYPE Plain = OBJECT END; Secret = BRANDED OBJECT END; Heir = Secret OBJECT END;
            BEGIN EVAL NEW(Opaque); EVAL NEW(Public); EVAL NEW(Plain); EVAL NEW(Heir) END Main.",
        ),
        ("I.i3", "INTERFACE I; TYPE Opaque <: ROOT; Public = BRANDED REF CHAR; END I."),
    ]);
    let openness = |name| module.facts.types.values().find(|ty| ty.name == name).unwrap().openness;
    assert_eq!(["Secret", "Heir"].map(openness), [Openness::Hidden; 2]);
    assert_eq!(["I.Opaque", "Plain"].map(openness), [Openness::Extensible; 2]);
    assert_eq!(openness("I.Public"), Openness::Final);
}

#[test]
fn checks_that_types_prove_are_left_out() {
    let checks = |statement: &str| {
        let (_, module) = main_module(&format!(
            "VAR a: ARRAY [1 .. 10] OF INTEGER; digit: [0 .. 9]; n: INTEGER; BEGIN {statement}"
        ));
        count(&module, |op| matches!(op, Op::Check { .. }))
    };
    assert_eq!(
        checks("FOR i := FIRST(a) TO LAST(a) DO a[i] := a[digit + 1] END; digit := n MOD 10"),
        0
    );
    assert_eq!(checks("FOR i := 0 TO LAST(a) DO a[i] := a[digit + 2] END; digit := n MOD 11"), 3);
}

#[test]
fn calls_watch_only_for_exceptions_that_something_handles() {
    let watches = |body: &str| {
        let (_, module) = main_module(&format!(
            "EXCEPTION E; F; PROCEDURE P () RAISES {{E}} = BEGIN RAISE E END P; BEGIN {body}"
        ));
        count(&module, |op| matches!(op, Op::Raised(_)))
    };
    assert_eq!(
        ["P()", "TRY P() EXCEPT F => END", "TRY P() EXCEPT E => END"].map(watches),
        [0, 0, 1]
    );
}

#[test]
fn only_what_is_reached_is_translated() {
    let (_, module) = main_module(
        "IMPORT IO;
        TYPE T = OBJECT METHODS used () := Used; idle () := Idle END; Unmade = T OBJECT OVERRIDES used := Other END;
        PROCEDURE Used (t: T) = BEGIN IO.Put(\"\") END Used;
        PROCEDURE Idle (t: T) = BEGIN END Idle;
        PROCEDURE Other (t: T) = BEGIN END Other;
        BEGIN NEW(T).used()",
    );
    let names = ["Main.Used", "IO.Put", "Main.Idle", "Main.Other", "IO.GetInt", "Fmt.Int"];
    assert_eq!(
        names.map(|name| has_function(&module, name)),
        [true, true, false, false, false, false]
    );
}

#[test]
fn a_module_runs_after_a_cycle_only_if_it_depends_on_it() {
    // A and B depend on each other, and only B's partner names C.
    let (_, module) = module(&[
        ("Main.m3", "MODULE Main; IMPORT A; BEGIN EVAL 0 END Main."),
        ("A.i3", "INTERFACE A; END A."),
        ("B.i3", "INTERFACE B; END B."),
        ("C.i3", "INTERFACE C; END C."),
        ("A.m3", "MODULE A; IMPORT B, C; BEGIN EVAL 0 END A."),
        ("B.m3", "MODULE B; IMPORT A; BEGIN EVAL 0 END B."),
        ("C.m3", "MODULE C; BEGIN EVAL 0 END C."),
    ]);
    let entry = &module.functions[module.entry];
    let callee = |inst| match &entry[inst] {
        Op::Call(call) if let aliasc_ir::Callee::Direct(id) = call.callee => {
            Some(module.functions[id].name.as_str())
        }
        _ => None,
    };
    let order: Vec<_> = entry.insts().filter_map(callee).collect();
    assert!(matches!(order[..], ["C", "A", "B", "Main"] | ["C", "B", "A", "Main"]), "{order:?}");
}

#[test]
fn faults_between_units_are_reported() {
    let importer = ("Main.m3", "MODULE Main; IMPORT A; BEGIN END Main.");
    let cases: [(&[(&str, &str)], &str); 7] = [
        (
            &[("A.i3", "INTERFACE A; IMPORT B; END A."), ("B.i3", "INTERFACE B; IMPORT A; END B.")],
            "imports itself",
        ),
        (&[("A.i3", "INTERFACE Other; END Other.")], "not the unit"),
        (&[("A.i3", "INTERFACE A; TYPE T <: REFANY; END A.")], "never revealed"),
        (&[("A.i3", "INTERFACE A; PROCEDURE P (); END A.")], "no module gives `A.P` a body"),
        (&[("A.i3", "UNSAFE INTERFACE A; END A.")], "only an UNSAFE unit can use the UNSAFE `A`"),
        (&[("A.i3", "INTERFACE A = List(Integer, Text) END A.")], "takes 1 interface(s), not 2"),
        (
            &[
                ("A.i3", "INTERFACE A; PROCEDURE P (); END A."),
                ("A.m3", "MODULE A; PROCEDURE P (n: CHAR) = BEGIN END P; BEGIN END A."),
            ],
            "does not fit",
        ),
    ];
    for (files, expected) in cases {
        let found = messages(&[&[importer], files].concat());
        assert!(matches!(&found[..], [only] if only.contains(expected)), "{found:?}");
    }
}

#[test]
fn a_revelation_is_seen_only_where_it_is_imported() {
    let messages = |imports: &str| {
        messages(&[
            ("Main.m3", &format!("MODULE Main; IMPORT {imports}; BEGIN EVAL NEW(A.T).n END Main.")),
            ("A.i3", "INTERFACE A; TYPE T <: ROOT; END A."),
            ("A.m3", "MODULE A; IMPORT Rep; BEGIN END A."),
            (
                "Rep.i3",
                "INTERFACE Rep; IMPORT A; REVEAL A.T = BRANDED OBJECT n: INTEGER END; END Rep.",
            ),
        ])
    };
    assert_eq!(messages("A"), ["`A.T` has no field or method `n`"]);
    assert!(messages("A, Rep").is_empty());
}

#[test]
fn a_revelation_that_no_file_holds_is_given_the_benefit_of_the_doubt() {
    let errors = |hidden: &str, supertype: &str| {
        let text = format!(
            "INTERFACE A; TYPE T <: ROOT; Hidden <: ROOT; Lower = Hidden OBJECT END;
            REVEAL T = Hidden BRANDED OBJECT END; T <: {supertype}; {hidden} END A."
        );
        let mut sources = SourceMap::default();
        let file = sources.add(SourceFile::new("A.i3", text, Author::User));
        compile(&mut sources, &[file], Goal::Check, &mut |_| None).diagnostics.len()
    };
    assert_eq!([errors("", "MUTEX"), errors("", "Lower"), errors("", "TEXT")], [0, 1, 1]);
    assert_eq!(errors("Hidden = BRANDED OBJECT END;", "MUTEX"), 1);
}

#[test]
fn what_is_external_is_refused_only_where_it_is_reached() {
    let messages = |statement: &str| {
        let interface = "INTERFACE A; <* EXTERNAL *> PROCEDURE P (); PROCEDURE Q ();
            <* EXTERNAL errno *> VAR v: INTEGER; END A.";
        messages(&[
            ("Main.m3", &format!("MODULE Main; IMPORT A; BEGIN {statement} END Main.")),
            ("A.i3", interface),
            ("A.m3", "MODULE A; PROCEDURE Q () = BEGIN END Q; BEGIN END A."),
        ])
    };
    assert_eq!(messages("A.Q()"), [""; 0]);
    assert_eq!(messages("A.P()"), ["not supported: `A.P`, which is EXTERNAL"]);
    assert_eq!(messages("EVAL A.P"), ["not supported: `A.P`, which is EXTERNAL"]);
    assert_eq!(messages("A.v := 1"), ["not supported: an EXTERNAL variable"]);
}

#[test]
fn the_librarys_streams_store_into_no_array_of_char() {
    let (_, module) = main_module(
        "IMPORT IO, TextRd, TextWr;
        BEGIN IO.Put(IO.GetLine(), TextWr.New()); IO.PutChar(IO.GetChar(TextRd.New(\"a\")))",
    );
    assert!(module.facts.types.values().all(|ty| ty.name != "ARRAY OF CHAR"));
}

#[test]
fn every_instance_of_the_library_is_free_of_errors() {
    let (_, text) = aliasc_runtime::MODULA3.iter().find(|it| it.0.ends_with("m3makefile")).unwrap();
    let file = SourceMap::default().add(SourceFile::new("m3makefile", *text, Author::Library));
    let mut faults = Vec::new();
    let names = crate::makefile::read(file, text, &mut faults).into_iter().map(|each| match each {
        crate::makefile::Declaration::Instance(instance) => instance.name.text,
        _ => panic!("the library's m3makefile lists only instances"),
    });
    let names = Vec::from_iter(names.collect::<std::collections::BTreeSet<_>>());
    assert!(faults.is_empty() && names.contains(&"SortedRefAtomTbl".to_owned()));
    main_module(&format!("IMPORT {}; BEGIN", names.join(", ")));
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    let help = |import: &str, statement: &str| {
        let main = format!(
            "MODULE Main; IMPORT IO, TextRd{import};
            TYPE Colour = {{Green}}; R = REF RECORD width := 0 END; O = OBJECT METHODS grow () END;
            VAR total := 0;
            BEGIN {statement} END Main."
        );
        let mut diagnostics = translate(&[("Main.m3", &main)]).1.diagnostics;
        assert_eq!(diagnostics.len(), 1, "{diagnostics:?}");
        let only = diagnostics.remove(0);
        only.help.unwrap_or(only.message)
    };
    let slips = [
        ("totl := 1", "total"),
        ("inc(total)", "INC"),
        ("EVAL true", "TRUE"),
        ("IO.PutIn(1)", "PutInt"),
        ("IO.Put(text := \"\")", "txt"),
        ("EVAL Colour.Gren", "Green"),
        ("EVAL NEW(R).widht", "width"),
        ("EVAL NEW(R, widht := 1)", "width"),
        ("NEW(O).gorw()", "grow"),
    ];
    for (statement, meant) in slips {
        assert_eq!(help("", statement), format!("did you mean `{meant}`?"));
    }
    assert_eq!(help(", TextIntTable", ""), "did you mean `TextIntTbl`?");
    assert!(help("", "EVAL Fmt.Int(1)").ends_with("add `IMPORT Fmt;`"));
    assert!(
        help("", "EVAL TextRd.New(\"\").cur").starts_with("only a unit that sees its revelation")
    );
    assert_eq!(help("", "EVAL unlike"), "`unlike` is not declared");
}

#[test]
fn the_library_ignores_the_users_units_of_the_same_name() {
    let main = "MODULE Main; IMPORT IO, Text; BEGIN IO.PutInt(Text.Cat); IO.Put(Text.Own & Text.Own) END Main.";
    let text = "INTERFACE Text; CONST Cat = 1; VAR Own := \"own\"; END Text.";
    assert!(has_function(&module(&[("Main.m3", main), ("Text.i3", text)]).1, "Text.Cat"));
}

#[test]
fn every_procedure_of_the_library_has_a_body_that_translates() {
    let (mut imports, mut uses) = (Vec::new(), String::new());
    for (path, text) in
        aliasc_runtime::MODULA3.iter().filter(|(path, _)| !path.starts_with("private/"))
    {
        let Some(name) = path.rsplit('/').next().unwrap().strip_suffix(".i3") else { continue };
        imports.push(name);
        for heading in text.lines().filter_map(|line| line.strip_prefix("PROCEDURE ")) {
            uses += &format!("EVAL {name}.{};", heading.split(' ').next().unwrap());
        }
    }
    let (_, module) = main_module(&format!("IMPORT {}; BEGIN {uses}", imports.join(", ")));
    assert!(has_function(&module, "Word.Insert") && has_function(&module, "SIO.GetWord"));
}

#[test]
fn deep_programs_compile_and_absurd_ones_are_refused() {
    let outcome = |statement: String| {
        let text = format!("MODULE Main; VAR x := 1; BEGIN {statement} END Main.");
        let compiler = std::thread::Builder::new().stack_size(256 << 20);
        compiler.spawn(move || messages(&[("Main.m3", &text)])).unwrap().join().unwrap().concat()
    };
    let sum = |terms: usize| format!("x := x{}", " + x".repeat(terms));
    let nest =
        |depth: usize| format!("{}x := 2{}", "IF x > 0 THEN ".repeat(depth), " END".repeat(depth));
    assert_eq!(outcome(sum(49_000)), "");
    assert_eq!(outcome(nest(4_900)), "");
    assert_eq!(outcome(sum(60_000)), "this is more than 50000 operations or definitions deep");
    assert_eq!(outcome(nest(6_000)), "this is nested more than 5000 levels deep");
}

#[test]
fn only_pointers_that_are_sure_to_be_valid_have_a_pointee() {
    let (_, module) = main_module(
        "TYPE T = OBJECT END; R = RECORD a, b: INTEGER END; Empty = ARRAY [1..0] OF INTEGER;
        VAR c: CHAR; e: Empty;
        PROCEDURE Get (): T = BEGIN RETURN NIL END Get;
        PROCEDURE P (t: T; VAR c: CHAR; r: R; VAR e: Empty; READONLY a: ARRAY OF INTEGER;
                     p: PROCEDURE ()): R =
          VAR x, y, z := 0;
          PROCEDURE Inner () = BEGIN x := y + z; EVAL Get() END Inner;
          BEGIN RETURN P(t, c, r, e, a, Inner) END P;
        BEGIN EVAL P(NIL, c, R{1, 2}, e, e, NIL)",
    );
    let function = |name| module.functions.values().find(|each| each.name == name).unwrap();
    let (outer, inner) = (function("Main.P"), function("Main.P.Inner"));
    let pointees: Vec<_> = outer.params().iter().map(|&param| outer.pointee(param)).collect();
    let Some(Pointee::Object(object)) = pointees[0] else { panic!("{pointees:?}") };
    assert_eq!(type_name(&module, object), "T");
    let bytes = |bytes| Some(Pointee::Bytes(bytes));
    assert_eq!(pointees[1..], [bytes(1), bytes(16), None, bytes(16), None, None, bytes(16)]);
    assert_eq!(inner.pointee(inner.params()[0]), bytes(24));
    let results: Vec<_> = inner.insts().filter_map(|inst| inner.pointee(inst)).collect();
    assert_eq!(results, [Pointee::Object(object)]);
}

#[test]
fn no_offset_points_below_its_object() {
    let (_, module) = main_module(
        "VAR years := NEW(REF ARRAY [1900..1999] OF INTEGER); open := NEW(REF ARRAY OF CHAR, 1);
        BEGIN FOR y := 1900 TO 1999 DO years[y] := years[1950] END; open[-100] := 'a'",
    );
    assert_eq!(count(&module, |op| matches!(op, Op::Offset { bytes: ..0, .. })), 0);
    assert_eq!(count(&module, |op| matches!(op, Op::Index { .. })), 2);
}

#[test]
fn in_an_open_world_unseen_code_may_supply_a_missing_body() {
    let indirect_calls = |world| {
        let mut sources = SourceMap::default();
        let files = [
            ("Main.m3", "MODULE Main; IMPORT Hook; BEGIN Hook.Run() END Main."),
            ("Hook.i3", "INTERFACE Hook; PROCEDURE Run (); END Hook."),
        ]
        .map(|(name, text)| sources.add(SourceFile::new(name, text, Author::User)));
        let translation = compile_in(world, &mut sources, &files, Goal::Translate, &mut |_| None);
        let module = translation.module.unwrap();
        aliasc_ir::verify(&module).unwrap();
        count(
            &module,
            |op| matches!(op, Op::Call(call) if matches!(call.callee, Callee::Indirect { .. })),
        )
    };
    assert_eq!([World::Closed, World::Open].map(indirect_calls), [0, 1]);
}
