//! What is worked out for whole classes of accesses must be what a query for each pair would give.

use std::collections::BTreeSet;
use std::fmt::Write;

use aliasc_alias::{
    AliasOptions, AliasPairs, Analysis, AnalysisSet, Answer, Modulus, Observed, Oracle, Reason,
    Reference, WholeRun, alias_pairs,
};
use aliasc_ir::{AccessId, Callee, Module};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::Program;
use crate::properties::seeded;

const DECLARATIONS: &str = r#"type int "int"
    type T "T" reference
    type S "S" reference super(T)
    type A "A" reference element(int)
    field f "f" T
    field g "g" T
    global g0 "" 8 ()
    global g1 "" 8 ()
    global g2 "" 8 ()
    function main "main" -> void {
    start:
        return
    }
"#;

const PATHS: [&str; 6] = [
    "element(A) int",
    "deref int",
    "field(f, T) int",
    "field(f, S) int",
    "field(g, T) S",
    "element(A) int",
];

/// One function that makes pointers in every way, and stores through them at many offsets.
fn stores_through_many_bases(steps: &[[u8; 4]]) -> Module {
    let mut text = String::from(DECLARATIONS);
    let mut code = String::from(
        "function body \"\" -> ptr {\nslot s0 \"\" 8\nslot s1 \"\" 8\nstart(p: ptr, i: i32):
        j: i32 = add i, 1\n",
    );
    let mut pointers = Vec::from(["p", "s0", "s1", "g0", "g1", "g2"].map(String::from));
    for (id, &[kind, pick, offset, more]) in steps.iter().enumerate() {
        let pointer = pointers[usize::from(pick) % pointers.len()].clone();
        let path = PATHS[usize::from(more) % 3];
        _ = writeln!(text, "site n{id} A\naccess w{id} write element {path}");
        _ = writeln!(text, "access r{id} read global deref {}", ["A", "int"][id % 2]);
        let offset = i64::from(offset % 24) * [1, 4, 32][usize::from(more) / 3 % 3] - 8;
        let cell = ["i8", "i32"][usize::from(more) / 9 % 2];
        let at = format!("a{id}: ptr = offset {pointer}, {offset}");
        let value = match kind % 24 {
            0..3 => format!("alloc 32L n{id}"),
            3..6 => format!("load ptr g0 r{id}"),
            6 => "call body(p, i)".into(),
            7 => format!("index {pointer}, {}, 8", ["i", "j"][id % 2]),
            8 => {
                _ = writeln!(code, "jump b{id}({pointer})\nb{id}(p{id}: ptr):");
                pointers.push(format!("p{id}"));
                continue;
            }
            9 | 10 => {
                _ = writeln!(code, "{at}\nstore ptr a{id} w{id}, {}", pointers.last().unwrap());
                continue;
            }
            11 | 12 => {
                let index = format!("e{id}: ptr = index a{id}, {}, 4", ["i", "j"][id % 2]);
                _ = writeln!(code, "{at}\n{index}\nstore {cell} e{id} w{id}, 0");
                continue;
            }
            _ => {
                _ = writeln!(code, "{at}\nstore {cell} a{id} w{id}, 0");
                continue;
            }
        };
        _ = writeln!(code, "p{id}: ptr = {value}");
        pointers.push(format!("p{id}"));
    }
    let mut module = Program::new(&format!("{text}{code}return p\n}}")).module;
    // Accesses with one span would be one reference.
    let facts = std::sync::Arc::make_mut(&mut module.facts);
    facts.accesses.iter_mut().for_each(|(id, access)| access.span.end = id.as_u32());
    module
}

fn pairs_one_by_one(module: &Module, options: &AliasOptions) -> AliasPairs {
    let (oracle, function) = (Oracle::new(module, options), module.functions.values().last());
    let (function, mut pairs) = (function.unwrap(), 0);
    let memories = function.insts().filter_map(|inst| function[inst].memory());
    let in_heap = memories.filter(|it| module.facts.accesses[it.access].kind.is_heap());
    let references = Vec::from_iter(in_heap.map(|it| Reference::of(function, it)));
    let local = oracle.in_function(function);
    for (at, first) in references.iter().enumerate() {
        for second in &references[..at] {
            let is_denied = oracle.whole_run(first.access, second.access).is_no()
                || local.alias(function, first, second).is_no();
            pairs += u64::from(!is_denied);
        }
    }
    AliasPairs { references: references.len() as u64, local: pairs, global: pairs }
}

/// Each function makes the stores that its picks name, and then calls a later one.
fn storing_functions(functions: &[Vec<u8>]) -> Program {
    let (mut text, mut code) = (String::from(DECLARATIONS), String::new());
    for (number, picks) in functions.iter().enumerate() {
        _ = writeln!(code, "function f{number} \"\" -> void {{\nstart:");
        for (at, &pick) in picks.iter().enumerate() {
            let (id, pick) = (format!("{number}_{at}"), usize::from(pick));
            _ = writeln!(text, "access w{id} write field {}", PATHS[pick % 6]);
            _ = writeln!(code, "a{id}: ptr = offset g{}, {}", pick / 6 % 3, pick / 18 % 2 * 8);
            _ = writeln!(code, "store i32 a{id} w{id}, 0");
        }
        let callee = number + 1 + picks.len() % 2;
        code.extend((callee < functions.len()).then(|| format!("call f{callee}()\n")));
        code += "return\n}\n";
    }
    Program::new(&(text + &code).replacen("start:", "start:\ncall f0()\ncall f1()", 1))
}

/// The stores that a direct call runs, in order.
fn stores_run(module: &Module, callee: &Callee) -> Vec<AccessId> {
    let &Callee::Direct(id) = callee else { unreachable!("the calls are direct") };
    let function = &module.functions[id];
    let own = function.insts().filter_map(|inst| Some(function[inst].memory()?.access));
    own.chain(function.calls().flat_map(|(_, call)| stores_run(module, &call.callee))).collect()
}

/// A chain of sound analyses.
fn analyses() -> impl Strategy<Value = AnalysisSet> {
    let sound = Vec::from_iter(AnalysisSet::all().iter());
    let count = sound.len();
    proptest::sample::subsequence(sound, 0..=count).prop_map(AnalysisSet::from_iter)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn alias_pairs_are_those_of_a_query_for_each(
        steps in vec(any::<[u8; 4]>(), 70),
        chain in analyses(),
        bits in 3..=8,
    ) {
        let module = stores_through_many_bases(&steps);
        let alone = [Analysis::Sites, Analysis::ModK, Analysis::Affine].map(AnalysisSet::from);
        // Nothing calls the function, so to `pointsto` no two of its references alias.
        for analyses in alone.into_iter().chain([chain.without(Analysis::PointsTo)]) {
            let mod_k = Modulus::new(1u32 << bits).unwrap();
            let options = AliasOptions { mod_k, ..AliasOptions::default().with(analyses) };
            let expected = pairs_one_by_one(&module, &options);
            prop_assert_eq!(alias_pairs(&module, &options), expected, "{}", analyses);
        }
    }

    #[test]
    fn a_call_is_credited_and_blamed_as_its_stores_are(
        functions in vec(vec(any::<u8>(), 0..4), 6),
        chain in analyses(),
    ) {
        let module = storing_functions(&functions).module;
        let oracle = Oracle::new(&module, &AliasOptions::default().with(chain));
        for (_, call) in module.functions.values().flat_map(|function| function.calls()) {
            for access in module.facts.accesses.keys() {
                let (mut credit, mut blockers) = (AnalysisSet::NONE, Vec::new());
                for store in stores_run(&module, &call.callee) {
                    match oracle.whole_run(store, access) {
                        Answer::No(Reason::Analysis(analysis)) => credit.insert(analysis),
                        _ => blockers.push(store),
                    }
                }
                prop_assert_eq!(oracle.clears_call(call, access), credit);
                prop_assert_eq!(oracle.blocking_store(call, access), blockers.first().copied());
                prop_assert_eq!(oracle.blocking_stores(call, access), blockers);
            }
        }
    }

    #[test]
    fn observed_accesses_met_if_a_set_has_both(sets in vec(vec(0..12u32, 0..5), 0..8)) {
        let ids = |set: &Vec<u32>| Vec::from_iter(set.iter().copied().map(AccessId::from_u32));
        let observed = Observed::from_sets(sets.iter().map(ids));
        let partners = |access: u32| -> BTreeSet<u32> {
            let met = sets.iter().filter(|set| set.contains(&access)).flatten();
            met.copied().chain([access]).collect()
        };
        for (a, b) in (0..14).flat_map(|a| (0..14).map(move |b| (a, b))) {
            let [first, second] = [a, b].map(AccessId::from_u32);
            let shares_key = observed.keys(first).iter().any(|it| observed.keys(second).contains(it));
            prop_assert_eq!(observed.met(first, second), partners(a).contains(&b));
            prop_assert_eq!(shares_key, partners(a).contains(&b));
            let is_one_class = observed.class(first) == observed.class(second);
            prop_assert_eq!(is_one_class, partners(a) == partners(b));
        }
    }
}
