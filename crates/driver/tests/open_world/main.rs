//! A library that was optimised for an open world must work for a client that nothing saw.
//!
//! There is no linker, so library and client are translated together. Then all that the library's
//! own translation lacks is hidden from the optimiser, and put back afterwards.

mod hiding;

use std::mem::discriminant;
use std::path::Path;

use aliasc_driver::alias::{AliasOptions, AnalysisSet, World};
use aliasc_driver::ir::{self, Function, Module, Op};
use aliasc_driver::machine::{self, RunOptions, Streams};
use aliasc_driver::opt::Pass;
use aliasc_driver::{Level, Options, Sources, Strictness, Unit};

use hiding::{Hidden, key};

struct Case {
    folder: &'static str,
    /// The library as a program of its own.
    alone: &'static [&'static str],
    /// The client, and the library.
    together: &'static [&'static str],
}

const JAVA: Case =
    Case { folder: "java", alone: &["Library.java"], together: &["Client.java", "Library.java"] };
const MODULA3: Case = Case { folder: "modula3", alone: &["Alone.m3"], together: &["Client.m3"] };

impl Case {
    fn path(&self, name: &str) -> std::path::PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/open_world").join(self.folder).join(name)
    }

    /// The library alone, and with its client.
    fn units(&self, world: World) -> [Unit; 2] {
        [self.alone, self.together].map(|names| {
            let paths: Vec<_> = names.iter().map(|name| self.path(name)).collect();
            let sources = Sources::read(&paths, &[]).unwrap();
            sources
                .translate_in(world, Strictness::Strict)
                .unwrap_or_else(|error| panic!("{error}"))
        })
    }

    fn expected(&self) -> String {
        std::fs::read_to_string(self.path("Client.out")).unwrap()
    }

    /// The library's functions that it lacks by itself, or whose code the client changes.
    fn depending_on_the_client(&self, world: World) -> Vec<String> {
        let [alone, together] = self.units(world);
        let is_same = |function: &Function| {
            alone.module.functions.values().any(|own| {
                key(&alone, own) == key(&together, function)
                    && own.is_exported == function.is_exported
                    && operations(own).eq(operations(function))
            })
        };
        let functions = together.module.functions.values();
        let own = functions.filter(|function| key(&together, function).0.contains("Library."));
        own.filter(|function| !is_same(function)).map(|function| function.name.clone()).collect()
    }

    fn works_for_an_unseen_client(&self) {
        let [alone, together] = self.units(World::Open);
        let hidden = Hidden::new(&alone, &together);
        let each = AnalysisSet::all().iter().map(AnalysisSet::from);
        for analyses in each.chain([AnalysisSet::NONE, AnalysisSet::all()]) {
            for level in [Level::O1, Level::O2] {
                let module = hidden.optimise(&options(level, analyses, World::Open));
                let output = run(&together, module);
                assert_eq!(output, self.expected(), "at -{level} with {analyses}");
            }
        }
    }

    fn fails_if_optimised_for_a_closed_world(&self) {
        let [alone, together] = self.units(World::Open);
        let hidden = Hidden::new(&alone, &together);
        for level in [Level::O1, Level::O2] {
            // Without these passes the library keeps the functions that the client calls.
            let disabled = [Pass::Inline, Pass::Arguments, Pass::Signatures].into_iter().collect();
            let closed = Options { disabled, ..options(level, AnalysisSet::all(), World::Closed) };
            assert_ne!(run(&together, hidden.optimise(&closed)), self.expected(), "at -{level}");
        }
    }
}

/// What a function does, without the numbers and offsets that a linker would settle.
fn operations(function: &Function) -> impl Iterator<Item = impl PartialEq> {
    let ops = function.insts().map(|inst| &function[inst]);
    ops.filter(|op| !matches!(op, Op::Offset { .. })).map(discriminant)
}

fn options(level: Level, analyses: AnalysisSet, world: World) -> Options {
    let alias = AliasOptions { world, ..AliasOptions::default().with(analyses) };
    Options { level, alias, verify: true, ..Options::default() }
}

/// The output, and then the errors.
fn run(together: &Unit, module: Module) -> String {
    ir::verify(&module).unwrap();
    let unoptimised = options(Level::O0, AnalysisSet::NONE, World::Open);
    let mut linked = together.clone().optimise(&unoptimised);
    linked.module = module;
    let (input, output, error) = (&mut std::io::empty(), &mut Vec::new(), &mut Vec::new());
    let options = RunOptions { max_steps: Some(10_000_000), ..RunOptions::default() };
    machine::run(&linked.generate(), &options, Streams { input, output, error });
    output.append(error);
    String::from_utf8_lossy(output).into_owned()
}

#[test]
fn a_java_library_is_translated_alike_with_and_without_its_client() {
    assert_eq!(JAVA.depending_on_the_client(World::Open), [""; 0]);
    let closed = JAVA.depending_on_the_client(World::Closed);
    for name in ["get", "radius", "put", "divide", "Fragile.get"] {
        assert!(closed.contains(&format!("Library.{name}")), "{name} is not in {closed:?}");
    }
}

#[test]
fn a_modula3_library_is_translated_alike_with_and_without_its_client() {
    assert_eq!(MODULA3.depending_on_the_client(World::Open), [""; 0]);
    let closed = MODULA3.depending_on_the_client(World::Closed);
    for name in ["Get", "Radius", "Pass", "Tick", "Seven"] {
        assert!(closed.contains(&format!("Library.{name}")), "{name} is not in {closed:?}");
    }
}

#[test]
fn a_java_library_works_for_an_unseen_client() {
    JAVA.works_for_an_unseen_client();
}

#[test]
fn a_modula3_library_works_for_an_unseen_client() {
    MODULA3.works_for_an_unseen_client();
}

#[test]
fn a_java_library_optimised_for_a_closed_world_fails_its_client() {
    JAVA.fails_if_optimised_for_a_closed_world();
}

#[test]
fn a_modula3_library_optimised_for_a_closed_world_fails_its_client() {
    MODULA3.fails_if_optimised_for_a_closed_world();
}

#[test]
fn a_unit_can_be_translated_again_for_the_other_world() {
    let [closed, _] = JAVA.units(World::Closed);
    let has_getter =
        |unit: &Unit| unit.module.functions.values().any(|it| it.name == "Library.get");
    let open = closed.in_world(World::Open).unwrap();
    assert_eq!((closed.world(), has_getter(&closed)), (World::Closed, false));
    assert_eq!((open.world(), has_getter(&open)), (World::Open, true));
    assert!(!has_getter(&open.in_world(World::Closed).unwrap()));
}
