//! The IR file tests of `testsuite/ir`: IR in, IR out.
//!
//! A test `NAME.ir` follows `prelude.ir`, and its comments say what to do with it:
//!
//! - `; passes: loads, hoist` names the passes to run, and `; alias: modk` the analyses.
//!   `; level: O1` runs them as that level does.
//! - `; expect f: 1 load, 0 check in loops` says how many instructions of a kind the function `f`
//!   must be left with, in all, `in loops`, `in warm loops` or `at the start`. These are worked out
//!   by reasoning. The slow version of a loop is cold if it only runs on the way to a fault.
//!
//! The output must also equal `NAME.expected`, which `BLESS=1` writes anew.

use std::fs;
use std::path::{Path, PathBuf};

use aliasc_ir::cfg::{Cfg, Dominators, Loops};
use aliasc_ir::text::{parse_module, print_function};
use aliasc_ir::{Callee, Function, Module, Op, Terminator};
use aliasc_opt::{Level, OptOptions, Pass, run_passes};
use libtest_mimic::{Arguments, Failed, Trial};

fn main() -> std::io::Result<std::process::ExitCode> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../testsuite/ir");
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    paths.retain(|path| path.extension() == Some("ir".as_ref()) && !path.ends_with("prelude.ir"));
    paths.sort();
    let trial = |path: PathBuf| {
        let name = format!("ir/{}", path.file_stem().unwrap_or_default().display());
        Trial::test(name, move || run(&path))
    };
    Ok(libtest_mimic::run(&Arguments::from_args(), paths.into_iter().map(trial).collect())
        .exit_code())
}

fn run(path: &Path) -> Result<(), Failed> {
    let (prelude, text) =
        (fs::read_to_string(path.with_file_name("prelude.ir"))?, fs::read_to_string(path)?);
    let directives =
        |start: &'static str| text.lines().filter_map(move |line| line.strip_prefix(start));
    // The test comes first, so that errors have its line numbers and its `main` is the entry.
    let mut module = parse_module(&format!("{text}\n{prelude}"))?;
    aliasc_ir::verify(&module)?;

    let mut options = OptOptions { verify: true, ..OptOptions::default() };
    if let Some(analyses) = directives("; alias:").next() {
        options.alias.analyses = analyses.parse()?;
    }
    if let Some(name) = directives("; level:").next() {
        let level = Level::ALL.into_iter().find(|level| level.name() == name.trim());
        options.level = level.ok_or("there is no such level")?;
    }
    let names = directives("; passes:").flat_map(|list| list.split(','));
    let passes: Vec<Pass> = names.map(|name| name.trim().parse()).collect::<Result<_, _>>()?;
    // Some passes call on others, which would blur what this test is about.
    let is_idle = |pass: &Pass| !passes.contains(pass) && *pass != Pass::Simplify;
    options.disabled = Pass::ALL.iter().copied().filter(is_idle).collect();
    run_passes(&mut module, &passes, &options);
    aliasc_ir::verify(&module)?;

    let defined = module.functions.keys().filter(|&id| !module.functions[id].is_declaration());
    let output = defined.map(|id| print_function(&module, id)).collect::<Vec<_>>().join("\n");
    directives("; expect ").next().ok_or("the test expects nothing")?;
    for expectation in directives("; expect ") {
        check(&module, expectation).map_err(|why| format!("{why}\n\n{output}"))?;
    }

    let expected = path.with_extension("expected");
    if std::env::var_os("BLESS").is_some() {
        fs::write(expected, output)?;
    } else if fs::read_to_string(&expected)? != output {
        return Err(format!("the output is not {}, but\n\n{output}", expected.display()).into());
    }
    Ok(())
}

fn check(module: &Module, expectation: &str) -> Result<(), String> {
    let (name, counts) = expectation.split_once(':').ok_or("expected `function: count kind`")?;
    let function = module
        .functions
        .values()
        .find(|at| at.name == name)
        .ok_or(format!("no function {name}"))?;
    for wanted in counts.split(',').map(str::trim) {
        let (number, what) = wanted.split_once(' ').ok_or("expected `count kind`")?;
        let found = count(function, what)?;
        if number.parse() != Ok(found) {
            return Err(format!("{name} should have {wanted}, but has {found}"));
        }
    }
    Ok(())
}

fn count(function: &Function, what: &str) -> Result<usize, String> {
    let cfg = Cfg::new(function);
    let loops = Loops::new(&cfg, &Dominators::new(function, &cfg));
    let (kind, place) = what.split_once(' ').unwrap_or((what, "anywhere"));
    let mut blocks = cfg.order().to_vec();
    match place {
        "anywhere" => {}
        "in loops" => blocks.retain(|&block| loops.depth(block) > 0),
        "in warm loops" => {
            let is_warm = |id| !function[loops.all[id].header].is_cold;
            blocks.retain(|&block| loops.innermost(block).is_some_and(is_warm));
        }
        "at the start" => blocks.truncate(1),
        _ => return Err(format!("`{place}` is no part of a function")),
    }
    let blocks = blocks.into_iter().map(|block| &function[block]);
    let is_kind: fn(&Op) -> bool = match kind {
        "loop" => return Ok(loops.all.len()),
        "param" => return Ok(function.params().len()),
        "branch" => {
            return Ok(blocks
                .filter(|data| matches!(data.terminator, Terminator::Branch(..)))
                .count());
        }
        "load" => |op| matches!(op, Op::Load(_)),
        "store" => |op| matches!(op, Op::Store(..)),
        "check" => |op| matches!(op, Op::Check { .. }),
        "alloc" => |op| matches!(op, Op::Alloc { .. }),
        "arithmetic" => |op| matches!(op, Op::Unary(..) | Op::Binary(..)),
        "subscript" => |op| matches!(op, Op::Index { .. }),
        "call" => |op| matches!(op, Op::Call(call) if matches!(call.callee, Callee::Direct(_))),
        "dispatch" => {
            |op| matches!(op, Op::Call(call) if matches!(call.callee, Callee::Virtual { .. }))
        }
        _ => return Err(format!("`{kind}` is nothing that can be counted")),
    };
    Ok(blocks.flat_map(|data| &data.insts).filter(|&&inst| is_kind(&function[inst])).count())
}
