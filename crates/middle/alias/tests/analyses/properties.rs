//! Laws that hold for every input, tried on seeded random ones.

use std::fmt::Write;

use aliasc_alias::{
    AliasOptions, Analysis, Descriptor, Evaluation, Modulus, Oracle, PointsTo, World,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Program, named, only};

/// A 32-bit value, and what the analysis knows of it. A base is the value that it computed.
type Known = (i32, Descriptor<i32>);

fn covers(k: Modulus, (value, descriptor): Known) -> bool {
    let distance = value.wrapping_sub(descriptor.base.unwrap_or(0));
    descriptor.residues.iter().any(|residue| residue == distance as u32 % k.get())
}

fn apply(k: Modulus, operation: u8, (x, left): Known, (y, right): Known) -> Known {
    let (value, descriptor) = match operation {
        0 => (x.wrapping_add(y), left.plus(right)),
        1 => (x.wrapping_sub(y), left.minus(right)),
        2 => (x.wrapping_mul(y), left.times(right)),
        3 => (x << (y & 7), left.shifted_left(y as u32 & 7)),
        4 => (x & y, left.bitwise(|it| it & i64::from(y))),
        5 => (x ^ y, left.bitwise(|it| it ^ i64::from(y))),
        6 => (x.wrapping_add(y), Some(left.plus_constant(y.into()))),
        7 => (x.wrapping_add(y.wrapping_mul(x)), Some(left.stepped(y.into()))),
        8 => (i32::from(x as i8), Some(left)),
        9 => (x, left.merged(right)),
        _ => (y, left.merged(right)),
    };
    (value, descriptor.unwrap_or(Descriptor::defined_by(k, value)))
}

/// Declares six classes in a random hierarchy, an array type for each, and random facts of them.
fn typed_program(parents: &[u8], picks: &[[u8; 3]]) -> Program {
    let mut text = String::new();
    for (ty, parent) in parents.iter().enumerate() {
        let above = |prefix| match usize::from(*parent) % (ty + 1) {
            parent if parent == ty => String::new(),
            parent => format!("super({prefix}{parent})"),
        };
        let openness = ["hidden", "extensible", "interface"][usize::from(*parent) % 3];
        _ = writeln!(text, "type T{ty} \"\" reference {openness} {}", above("T"));
        _ = writeln!(text, "type A{ty} \"\" reference element(T{ty}) {}", above("A"));
        _ = writeln!(text, "field f{ty} \"\" T0\nvariable v{ty} \"\"");
    }
    for (number, [kind, first, second]) in picks.iter().enumerate() {
        let (first, second) = (first % 6, second % 6);
        let path = match kind % 4 {
            0 => format!("field(f{first}, T{second}) T{first}"),
            1 => format!("element(A{first}) T{first}"),
            2 => format!("variable(v{first}) T{first}"),
            _ => format!("deref T{first}"),
        };
        _ = match kind / 4 % 8 {
            0 => writeln!(text, "merge T{first} T{second}"),
            1 => writeln!(text, "merge A{first} A{second}\nreference_formal T{first}"),
            2 => writeln!(text, "address_taken {path}"),
            _ => writeln!(text, "access a{number} read field {path}"),
        };
    }
    Program::new(&(text + "function main \"\" -> void {\nstart:\nreturn\n}"))
}

/// Four functions of random pointer statements. Value `pN` comes from a function's Nth statement.
fn pointer_program(functions: &[Vec<[u8; 3]>]) -> Program {
    let mut declarations = String::from(
        "type T \"\" reference methods(m f1)\ntype S \"\" reference super(T) methods(m f2)
        selector m \"\"\nglobal g0 \"\" 8 ()\nglobal g1 \"\" 8 (0: ptr f3)\n",
    );
    let mut code =
        String::from("function main \"\" -> void {\nstart:\nr: ptr = call f0(null)\nreturn\n}\n");
    for (function, statements) in functions.iter().enumerate() {
        _ = writeln!(code, "function f{function} \"\" -> ptr {{\nstart(p0: ptr):");
        for (at, [kind, first, second]) in (1..).zip(statements) {
            let (a, b, id) = (first % at, second % at, format!("{function}_{at}"));
            let (global, small) = (second % 2, second % 4);
            _ = writeln!(declarations, "access r{id} read deref deref T");
            _ = writeln!(declarations, "access w{id} write deref deref T");
            _ = writeln!(declarations, "site s{id} {}", ["T", "S"][usize::from(global)]);
            let (store, value) = match kind % 11 {
                0 | 1 => (None, format!("alloc 32L s{id}")),
                2 => (None, format!("load ptr p{a} r{id}")),
                3 => (Some(format!("p{b}")), format!("offset p{a}, 8")),
                4 => (None, format!("load ptr g{global} r{id}")),
                5 => (Some(format!("g{global}")), format!("cast p{a} S")),
                6 => (None, format!("index p{a}, 1, 8")),
                7 => (None, format!("call virtual m T f1(p{a})")),
                8 => (None, format!("call indirect p{b}(p{a})")),
                _ => (None, format!("call f{small}(p{a})")),
            };
            code.extend(store.map(|address| format!("store ptr {address} w{id}, p{a}\n")));
            _ = writeln!(code, "p{at}: ptr = {value}");
        }
        _ = writeln!(code, "return p{}\n}}", statements.len());
    }
    Program::new(&(declarations + &code))
}

fn world() -> impl Strategy<Value = World> {
    prop_oneof![Just(World::Closed), Just(World::Open)]
}

/// The tables must say what the analyses would, had they been asked about every pair.
fn assert_tables_are_faithful(program: &Program, options: &AliasOptions) {
    let (oracle, accesses) =
        (Oracle::new(&program.module, options), &program.module.facts.accesses);
    for (first, second) in accesses.keys().flat_map(|a| accesses.keys().map(move |b| (a, b))) {
        let [group, other] = [first, second].map(|access| oracle.group(access).unwrap());
        let may_alias = oracle.verdicts(second, first).iter().all(|it| it.1.may_alias);
        assert_eq!(oracle.conflicts(group).any(|it| it == other), may_alias, "{}", program.text);
    }
}

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn descriptors_cover_wrapping_arithmetic(
        bits in 3..=8,
        starts in any::<[i32; 4]>(),
        steps in vec((0..11u8, any::<[usize; 2]>()), 60),
    ) {
        let k = Modulus::new(1u32 << bits).unwrap();
        let mut values: Vec<Known> = Vec::new();
        for start in starts {
            values.push((start, Descriptor::defined_by(k, start)));
            values.push((start << 1, Descriptor::constant(k, (start << 1).into())));
        }
        for (operation, picks) in steps {
            let [left, right] = picks.map(|pick| values[pick % values.len()]);
            let result = apply(k, operation, left, right);
            prop_assert!(covers(k, result), "{operation} of {left:?} and {right:?}: {result:?}");
            // Disjoint descriptors of a four-byte and an eight-byte access mean disjoint bytes.
            let distance = right.0.wrapping_sub(left.0);
            prop_assert!(!left.1.is_disjoint(4, right.1, 8) || !(-7..4).contains(&distance));
            values.push(result);
        }
    }

    #[test]
    fn each_type_based_analysis_is_at_least_as_precise_as_the_one_before(
        parents in any::<[u8; 6]>(),
        picks in vec(any::<[u8; 3]>(), 30),
        world in world(),
    ) {
        let program = typed_program(&parents, &picks);
        let options = |analysis| AliasOptions { world, ..only(analysis) };
        let accesses = &program.module.facts.accesses;
        let ladder = [
            (Analysis::None, Analysis::TypeDecl),
            (Analysis::TypeDecl, Analysis::FieldTypeDecl),
            (Analysis::FieldTypeDecl, Analysis::SmFieldTypeRefs),
            (Analysis::None, Analysis::Classes),
        ];
        for (coarse, fine) in ladder {
            assert_tables_are_faithful(&program, &options(fine));
            let [coarse, fine] = [coarse, fine].map(|it| Oracle::new(&program.module, &options(it)));
            for (a, b) in accesses.keys().flat_map(|a| accesses.keys().map(move |b| (a, b))) {
                let is_kept = !coarse.whole_run(a, b).is_no() || fine.whole_run(a, b).is_no();
                prop_assert!(is_kept, "{a} and {b} in\n{}", program.text);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn deferred_evaluation_gives_the_plain_iterations_result(
        functions in vec(vec(any::<[u8; 3]>(), 4..10), 4),
        world in world(),
    ) {
        let program = pointer_program(&functions);
        let options = AliasOptions { world, ..only(Analysis::PointsTo) };
        let [plain, deferred] = [Evaluation::Plain, Evaluation::Deferred]
            .map(|evaluation| PointsTo::new(&program.module, &options, evaluation).unwrap());
        for access in program.module.facts.accesses.keys() {
            prop_assert_eq!(plain.objects(access), deferred.objects(access));
            prop_assert_eq!(plain.pointees(access), deferred.pointees(access));
        }
        for call in program.module.facts.calls.keys() {
            prop_assert_eq!(plain.callees(call), deferred.callees(call));
        }
        assert_tables_are_faithful(&program, &options);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn unification_knows_no_more_than_burke_nor_burke_than_flow(
        functions in vec(vec(any::<[u8; 3]>(), 4..14), 4),
        world in world(),
        kill in any::<bool>(),
    ) {
        let program = pointer_program(&functions);
        let accesses = &program.module.facts.accesses;
        let oracles = ["steensgaard", "burke", "flow"].map(|name| {
            let options = AliasOptions { world, kill, ..named(name) };
            assert_tables_are_faithful(&program, &options);
            Oracle::new(&program.module, &options)
        });
        for [coarse, fine] in oracles.array_windows() {
            for (a, b) in accesses.keys().flat_map(|a| accesses.keys().map(move |b| (a, b))) {
                let is_kept = !coarse.whole_run(a, b).is_no() || fine.whole_run(a, b).is_no();
                prop_assert!(is_kept, "{a} and {b} in\n{}", program.text);
            }
        }
    }
}
